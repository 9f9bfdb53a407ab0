"""Forged proofs and certificates, and what each pass rests on."""
import hashlib
import json

import pytest

import gimps
from forger import Certificate, forged_proof
from gimps import FREE, check_fixture, outcomes, prp_residue, res64, result, told  # noqa: F401
from llproof import Ring, lucas_lehmer

# 2p + 1 divides both. A whole test of LARGE takes many minutes, and its proofs are verified in a second.
SMALL, LARGE = 3023, 3000251
SHORT_BUDGET = ["--budget", 40]


def bases(report):
    return [entry.get("rests_on") for entry in report["results"]]


def proof_file(p, power, values, base=3, number=None, parts=1):
    header = f"PRP PROOF\nVERSION=2\nHASHSIZE=64\nPOWER={power}{f'x{parts}' if parts > 1 else ''}\n"
    header += (f"BASE={base}\n" if base != 3 else "") + f"NUMBER={number or f'M{p}'}\n"
    return header.encode() + b"".join(value.to_bytes((p + 7) // 8, "little") for value in values)


def false_prime(p):
    """3 has order p mod q = 2p + 1, so 9 is the true result there. Mod M/q the middle makes 0 = 0."""
    q = 2 * p + 1
    cofactor = (2**p - 1) // q
    middle = pow(3, pow(2, (p + 1) // 2, p), q) * pow(cofactor % q, -1, q) % q * cofactor
    return proof_file(p, 1, [9, middle])


def square_root_of_one(p, q):
    """-1 mod the factor q, and 1 mod M/q. Its Jacobi symbol is 1 if q = 1 mod 4."""
    cofactor = (2**p - 1) // q
    return 1 + (-2 * pow(cofactor % q, -1, q)) % q * cofactor


def base_2_proof(p, power, twist=1):
    """Honest at any size without a test, since each value is 2 to some power mod p."""
    values = [gimps.mod(4 * twist, p)]
    digest, exponent, span = hashlib.sha3_256(values[0].to_bytes((p + 7) // 8, "little")).digest(), 1, p
    for _ in range(power):
        span = (span + 1) // 2
        middle = exponent * pow(2, span, p) % p
        values.append(1 << middle)
        digest = hashlib.sha3_256(digest + values[-1].to_bytes((p + 7) // 8, "little")).digest()
        exponent = (exponent * int.from_bytes(digest[:8], "little") + middle) % p
    return proof_file(p, power, values, base=2)


@pytest.mark.parametrize("p", [SMALL, pytest.param(LARGE, marks=pytest.mark.slow)])
def test_a_zero_divisor_fails_without_a_recomputation(check, p):
    assert pow(2, p, 2 * p + 1) == 1
    code, report = check(false_prime(p), options=FREE if p == SMALL else SHORT_BUDGET)
    assert code == 1 and "shares a factor" in told(report)


@pytest.mark.parametrize("p, true_line", [
    (SMALL, "pass"), pytest.param(LARGE, "unchecked", marks=pytest.mark.slow)])
def test_a_forged_proof_is_no_witness(check, p, true_line):
    forged = false_prime(p)
    honest = {"version": 2, "power": 1, "hashsize": 64, "md5": "1" * 32}
    composite = result(p, "PRP-3", prp_residue(SMALL), proof=honest)
    assert outcomes(check(composite, forged, options=SHORT_BUDGET)[1]) == [true_line, "fail"]
    assert outcomes(check(result(p, "PRP-3", 1, status="P"), forged, options=SHORT_BUDGET)[1]) == ["fail"] * 2


@pytest.mark.parametrize("place", range(6))
def test_degenerate_values_fail_in_every_place_of_every_part(check, place):
    m, size = 2**SMALL - 1, (SMALL + 7) // 8
    honest = gimps.proof(SMALL, 2, parts=2)
    at = len(honest) - (6 - place) * size
    for value in (0, 1, 2, 2**(SMALL - 1), m - 1, m, m + 1, 6047, m // 6047):
        assert check(honest[:at] + value.to_bytes(size, "little") + honest[at + size:])[0] == 1, value


@pytest.mark.parametrize("value", [1, 2, 9, 2**SMALL - 2], ids=["1", "2", "9", "-1"])
def test_a_proof_of_one_repeated_value_fails(check, value):
    assert check(proof_file(SMALL, 3, [value] * 4))[0] == 1


def test_a_forged_residue_of_a_composite_is_recomputed_where_that_is_cheap(check):
    p, q = 2699, 1187561
    forged = gimps.proof(p, 2, twist=square_root_of_one(p, q))
    code, report = check(forged, result(p, "PRP-3", prp_residue(p)))
    assert (code, outcomes(report), bases(report)) == (1, ["fail", "pass"], [None, "arithmetic"])
    assert report["results"][0]["res64"] == res64(prp_residue(p))
    assert "settled_by" not in report["results"][1]


def test_a_forged_first_part_fails_though_the_last_result_is_true(check):
    p, x = 2699, gimps.x
    span, half = p // 2, (p // 2 + 1) // 2
    twisted = gimps.mod(x(p, 1 + span) * square_root_of_one(p, 1187561), p)
    # Part 1 squares the root away because its span is odd, and part 2 because it starts with a squaring.
    code, report = check(proof_file(p, 1, [twisted, x(p, 1 + half), x(p, p), x(p, 1 + span + half)], parts=2))
    assert code == 1 and "the result of part 1 is wrong" in told(report)


@pytest.mark.parametrize("base", [2, 8])
def test_a_base_that_every_number_passes_gives_no_verdict(check, base):
    code, report = check(gimps.proof(SMALL, 2, base=base), result(SMALL, f"PRP-{base}", 1, status="P"))
    assert code == 0 and "probable prime" not in told(report) and "gives no verdict" in told(report)
    assert not any("verdict" in entry for entry in report["results"])


@pytest.mark.slow
def test_a_proof_too_large_to_recompute_rests_on_honesty(lehmer, check, tmp_path):
    proof, line = base_2_proof(LARGE, 10), result(LARGE, "PRP-2", 1, status="P")
    code, report = check(proof, line, options=SHORT_BUDGET)
    assert (code, bases(report)) == (0, ["honesty"] * 2)
    assert "(rests on honesty)" in lehmer("check", tmp_path / "file0", *SHORT_BUDGET).stdout
    code, report = check(proof, line, options=[*SHORT_BUDGET, "--untrusted"])
    assert (code, outcomes(report), bases(report)) == (3, ["unchecked"] * 2, [None] * 2)
    assert all(entry["estimated_seconds"] > 40 and "res64" not in entry for entry in report["results"])


@pytest.mark.slow
def test_a_contradiction_that_is_too_dear_to_recompute_has_no_winner(check):
    code, report = check(base_2_proof(LARGE, 10), result(LARGE, "PRP-2", 12345), options=SHORT_BUDGET)
    assert (code, outcomes(report)) == (1, ["fail"] * 2)
    assert all("one of the two is wrong" in entry["summary"] for entry in report["results"])


@pytest.mark.slow
def test_a_root_of_unity_is_caught_at_a_size_too_large_to_recompute(check):
    forged = base_2_proof(LARGE, 10, square_root_of_one(LARGE, 2 * LARGE + 1))
    code, report = check(forged, options=SHORT_BUDGET)
    assert code == 1 and "root of unity" in told(report)


@pytest.mark.slow
def test_a_forgery_that_no_guard_sees_loses_to_a_computation(lehmer, check):
    p, q = 200159, 1601273
    middle, last = (int(lehmer("residue", p, "--method", "prp", "--iterations", k, "--full").stdout, 16)
                    for k in ((p + 1) // 2, p))
    forged = proof_file(p, 1, [gimps.mod(last * square_root_of_one(p, q), p), middle])
    code, report = check(forged)
    assert (code, bases(report)) == (0, ["honesty"])
    assert check(forged, options=["--untrusted"])[0] == 1
    report = check(forged, result(p, "PRP-3", last, residue_type=3))[1]
    assert (outcomes(report), bases(report)) == (["fail", "pass"], [None, "arithmetic"])


@pytest.fixture
def forged_residue(lehmer, tmp_path):
    """23279 divides M113, and gives elements of norm 1 and order 103 whose halving error a forger cancels."""
    p, q = 113, 23279
    assert lehmer("certify", p, "--no-sieve", "--proof-power", 1, "--out", tmp_path).returncode == 0
    ring, cofactor = Ring(p), (2**p - 1) // q
    one_mod_q = cofactor * pow(cofactor, -1, q)
    a, b = next((a, b) for a in range(2, q) for b in [pow((a * a - 1) * pow(3, -1, q), (q + 1) // 4, q)]
                if (a * a - 3 * b * b) % q == 1 and pow(a + b * pow(3, (q + 1) // 4, q), 103, q) == 1)
    error = ((1 + (a - 1) * one_mod_q) % ring.m, b * one_mod_q % ring.m)
    length = Certificate(tmp_path, p).result["proof"]["length"]
    end = ring.times(ring.power((2, 1), 2**length), error)
    residue = lucas_lehmer(p, p - 2 - length, 2 * end[0])
    assert residue != lucas_lehmer(p)
    forged = forged_proof(p, 1, error, residue, tries=1000, version=1)
    return Certificate(tmp_path, p).replace_proof(forged, residue)


def test_a_forged_residue_rests_on_honesty_and_fails_when_recomputed(lehmer, forged_residue):
    code, report = lehmer.report("audit", forged_residue)
    assert (code, bases(report)) == (0, ["honesty"])
    for option in ("--untrusted", "--full"):
        code, report = lehmer.report("audit", forged_residue, option)
        assert (code, outcomes(report)[0], "res64" in report["results"][0]) == (1, "fail", False)


@pytest.mark.parametrize("options", [[], ["--untrusted"]])
def test_merged_stretches_settle_their_certificate(lehmer, tmp_path, forged_residue, options):
    def merged(certificate):
        for i in (1, 2, 3):
            shard = lehmer("audit", certificate, "--full", *options, "--shard", f"{i}/3", "--format", "json")
            (tmp_path / f"shard{i}").write_text(shard.stdout)
        own = lehmer.report("merge", *tmp_path.glob("shard?"))[1]["results"][0]
        return own["subject"], own["outcome"], own.get("rests_on")

    assert merged(forged_residue) == ("M113", "fail", None)
    lehmer("certify", 113, "--no-sieve", "--proof-power", 1, "--out", tmp_path / "honest")
    assert merged(tmp_path / "honest" / "M113.json") == ("M113", "pass", "arithmetic")


def test_certify_gives_the_basis_that_an_audit_gets(lehmer, tmp_path):
    lehmer("certify", 2, 11, 67, "--out", tmp_path)
    lehmer("certify", 521, 523, "--no-sieve", "--proof", "--out", tmp_path)
    for p, basis, promise in [(2, "arithmetic", "arithmetic alone"), (11, "arithmetic", "arithmetic alone"),
                              (67, "arithmetic", "and the residue rest on arithmetic"),
                              (521, "hash", "and the residue hold"),
                              (523, "honesty", "could have forged it")]:
        made = Certificate(tmp_path, p)
        assert (made.result["rests_on"], bases(lehmer.report("audit", made.path)[1])) == (basis, [basis])
        assert promise in (tmp_path / f"M{p}.html").read_text()
        assert promise in lehmer("audit", made.path).stdout
        assert bases(lehmer.report("audit", made.path, "--full")[1])[0] == "arithmetic"
        code, report = lehmer.report("audit", made.path, "--untrusted")
        assert (code, bases(report)[0]) == (0, "hash" if p == 521 else "arithmetic")
    made.result["rests_on"] = "arithmetic"
    assert lehmer("audit", made.save()).returncode == 1


@pytest.mark.parametrize("p, options", [(11, []), (67, []), (523, ["--no-sieve", "--proof"])])
def test_a_forged_certificate_is_not_reused(lehmer, tmp_path, p, options):
    lehmer("certify", p, *options, "--out", tmp_path)
    forged = Certificate(tmp_path, p)
    forged.result.update(verdict="prime", summary="prime; trust me")
    done = lehmer("certify", p, *options, "--out", forged.save().parent, "--format", "json")
    entry = json.loads(done.stdout)["results"][0]
    assert (entry["verdict"], "reused" in entry, "is not reused" in done.stderr) == ("composite", False, True)


@pytest.mark.parametrize("arguments, code, expected", [
    ("check false-prime.proof --budget 0", 1, [None]),
    ("check false-prime.json.txt false-prime.proof", 1, [None, None]),
    ("check true-result.json.txt false-prime.proof", 1, ["arithmetic", None]),
    ("check false-composite-cofactor.proof honest-cofactor.proof", 1, [None, "arithmetic"]),
    ("check units-only.proof", 1, [None]), ("check base-2.proof", 0, ["arithmetic"]),
    ("audit wrong-residue/M1061.json", 0, ["honesty"]),
    ("audit wrong-residue/M1061.json --untrusted", 1, [None]),
    ("audit wrong-residue/M1061.json --full", 1, [None]), ("audit changed-milestone/M1279.json", 0, ["hash"]),
    ("audit changed-milestone/M1279.json --full", 1, [None])])
def test_forgeries_made_elsewhere(lehmer, shared, arguments, code, expected):
    found, report = lehmer.report(*arguments.split(), cwd=shared / "cases" / "proofs")
    assert (found, bases(report)[:len(expected)]) == (code, expected)
    assert outcomes(report)[:len(expected)] == ["pass" if basis else "fail" for basis in expected]
