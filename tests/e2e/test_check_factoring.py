"""`check` on trial factoring and P-1. The true values come from Python's integers and published factors."""
import json
import math
import struct
import zlib

import pytest

# Its k is 3 * 3 * 1483, but 3^(2P * 1483) is already 1 or -1 mod this factor.
P, FACTOR = 2309, 61636447


@pytest.fixture
def check(lehmer, tmp_path):
    """Checks files that it writes first, and gives the exit code and the results."""
    def run(*texts, options=(), **named):
        files = {**{f"file{i}.txt": text for i, text in enumerate(texts)}, **named}
        for name, data in files.items():
            (tmp_path / name).write_bytes(data if isinstance(data, bytes) else data.encode() + b"\n")
        code, report = lehmer.report("check", *options, *files, cwd=tmp_path)
        return code, report["results"]
    return run


def result(program, **fields):
    usual = {"status": "NF", "exponent": P, "worktype": "P-1", "program": {"name": program}}
    return json.dumps({**usual, **fields})


def plain_exponent(n, b1):
    return 2 * n * math.lcm(*range(1, b1 + 1))


def mlucas_exponent(n, b1):
    def takes_for_prime(m):
        prime = all(m % d for d in range(2, math.isqrt(m) + 1))
        return prime or math.gcd(m, 15) > 1 and pow(2, m - 1, m) == 1
    primes = [m for m in range(2, 2 * b1) if takes_for_prime(m)]
    group = 64 // b1.bit_length()
    count = -(-sum(m < b1 for m in primes) // group) * group
    return 4 * n * math.prod(max(m**e for e in range(1, 20) if e == 1 or m**e <= b1) for m in primes[:count])


def term(exponent, steps, modulus):
    return pow(3, exponent >> exponent.bit_length() - 1 - steps, modulus)


@pytest.mark.parametrize("line, factor", [
    ("no factor for M2699 from 2^12 to 2^13 [mfaktc 0.24.1 71bit_mul24]", "5399"),
    ("no factor for M2699 from 2^13 to 2^18 [mfaktc 0.24.1 71bit_mul24]", None),
    ("M101 no factor to 2^30, Wh8: 00000000", None),
    ("no factor for W83 from 2^33 to 2^34 [mfaktc 0.24.1 71bit_mul24]", "13455809771"),
    ("M31 no factor to 2^31, Wh8: 00000000", None),
    (result("mfaktc", worktype="TF", exponent=1000099, bitlo=40, bithi=41, rangecomplete=True),
     "1872347344039"),
    (result("Mlucas", B1=2, B2=1483), str(FACTOR)),
    (result("Mlucas", B1=100, B2=1482), None),
    (result("gpuowl", worktype="PM1", B1=1483), str(FACTOR)),
    (result("Prime95", b1=1482), None),
    (result("Prime95", b1=2000, **{"known-factors": [str(FACTOR)]}), None),
    (result("Prime95", exponent=67, b1=10000), "193707721"),
    (result("Prime95", exponent=13, b1=10000), None),
    (result("Mlucas", exponent=256, B1=10000), None),
    ("M257 found no factor (P-1, B1=120000, B2=1100000, e=6, n=1K CUDAPm1 v0.20)",
     "1155685395246619182673033"),
    ("Testing exponent : 2309\nStart a P-1 factoring : Stage 2 Bounds: B1 = 100, B2 = 2000\n"
     "No factor P-1 (stage 2) until B2 = 2000", str(FACTOR))])
def test_no_factor_fails_only_for_a_factor_that_the_bounds_guarantee(check, line, factor):
    code, (found,) = check(line)
    assert (code, found["kind"], found.get("factor")) == (1 if factor else 0, "no_factor", factor)


def test_a_missed_factor_is_explained(check):
    _, (found,) = check(result("Mlucas", B1=100, B2=20000))
    assert "its k is 13347, and stage 2 finds it from B1 = 2 and B2 = 1483" in found["summary"]


def test_mlucas_may_leave_out_a_prime_b1(check):
    # 326023 = 2 * 811 * 3 * 67 + 1 divides M811.
    assert mlucas_exponent(811, 67) % 67 != 0 == mlucas_exponent(P, 1483) % 1483
    assert check(result("Mlucas", exponent=811, B1=67))[0] == 0
    assert check(result("gpuowl", exponent=811, B1=67))[0] == 1
    assert check(result("Mlucas", B1=1483))[0] == 1


def test_prime95_text_takes_its_known_factors_from_its_json_or_work_line(check):
    text = f"M{P} completed P-1, B1=2000, Wi8: 00000000"
    code, (alone,) = check(text)
    assert (code, alone["factor"]) == (3, str(FACTOR))
    assert check(text, result("Prime95", b1=2000, **{"known-factors": [str(FACTOR)]}))[0] == 0
    assert check(text, f'Pminus1=1,2,{P},-1,2000,2000,"{FACTOR}"')[0] == 0
    assert check(text, f"Pminus1=1,2,{P},-1,2000,2000")[0] == 1
    assert check(text, f'Pminus1=1,2,{P},-1,2000,2000,"0"')[0] == 1
    assert check(text, f'Pminus1=1,2,{P},-1,5000,5000,"{FACTOR}"')[0] == 3
    assert [found["outcome"] for found in check(text, result("Prime95", b1=2000))[1]] == ["fail", "fail"]


def test_a_gap_before_stage_two_is_no_fault(check):
    assert check(result("Mlucas", B1=100, B2=20000), f"Pminus1=1,2,{P},-1,100,20000,0,1500")[0] == 0


def test_prmers_goes_on_after_a_factor_in_stage_one(check):
    lines = f"Testing exponent : {P}\nP-1 factor stage 1 found: {FACTOR}\n"
    assert check(lines + result("prmers", worktype="PM1", b1=2000, b2=3000))[0] == 0
    assert check(lines + result("prmers", worktype="PM1", b1=100, b2=3000))[0] == 1


def test_prime95_reports_no_smaller_factor(check):
    none = "M2699 no factor to 2^30, Wh8: 00000000"
    code, (_, found) = check("M2699 has a factor: 5399 (TF:0-30)\n" + none)
    assert code == 0 and "no smaller factor" in found["notes"][0]
    assert check("M2699 has a factor: 307687 (TF:0-30)\n" + none)[1][1]["factor"] == "5399"
    assert check("M2699 has a factor: 5399 (P-1, B1=100)\n" + none)[0] == 1
    assert check(none)[0] == 1


def test_free_checks_at_any_size(check):
    factor = "M86000867 has a factor: 36586897833643599702744049 (P-1, B1=10000, B2=20000000)"
    for line, code in [(result("gpuowl", exponent=86000867, B1=8147, B2=16593509), 1),
                       (result("gpuowl", exponent=86000867, B1=8146, B2=16593509), 3),
                       ("no factor for M86000867 from 2^84 to 2^85", 1),
                       ("no factor for M86000867 from 2^83 to 2^84", 3)]:
        assert check(factor, line, options=["--budget", 0])[0] == code, line
    # Trial factoring finds a composite factor too.
    composite = "M100004893 has a factor: 1144111954647505122199"
    code, (found, _) = check(composite, "no factor for M100004893 from 2^69 to 2^70")
    parts = [int(part["factor"]) for part in found["prime_factors"]]
    assert (code, math.prod(parts)) == (1, 1144111954647505122199)
    # 2p + 1 divides, since it is prime and p = 3 mod 4.
    p = next(p for p in range(100000003, 100010000, 4) if pow(2, p, 2 * p + 1) == 1 == pow(2, p - 1, p))
    for line in [result("gpuowl", exponent=p, B1=10**6), f"no factor for M{p} from 2^1 to 2^80"]:
        assert check(line, options=["--budget", 0])[1][0]["factor"] == str(2 * p + 1)


@pytest.mark.parametrize("line, reason", [
    ("no factor for M1277 from 2^60 to 2^50", "reversed"),
    ("no factor for M1277 from 2^100 to 2^200", "2^96"),
    ("no factor for M1277 from 2^70 to 2^71", "needs about"),
    ("no factor for M1276 from 2^2 to 2^3", "prime"),
    (result("Mlucas", exponent=1277, B1=1000, B2=500), "reversed"),
    (result("Mlucas", exponent=1277, B1=0), "below 2"),
    (result("Mlucas", exponent=1277, B1=10**18), "needs about"),
    (result("Mlucas", exponent=1277, B1=100, B2=2**64 - 1), "needs about"),
    (result("mfaktc", worktype="TF", bitlo=1, bithi=9, rangecomplete=False), "not complete"),
    (result("Prime95", worktype="ECM", b1=1000), "curves")])
def test_what_cannot_be_checked_has_its_reason(check, line, reason):
    code, (found,) = check(line)
    assert code == 3 and reason in found["summary"]


def test_the_checksum_of_mfaktc(check):
    crc = zlib.crc32(b"1277;TF;;;20;21;1;;;mfaktc;0.24.1;k;d;Linux;x86_64;2025-01-02 03:04:05")
    line = json.dumps({"exponent": 1277, "worktype": "TF", "status": "NF", "bitlo": 20, "bithi": 21,
                       "rangecomplete": True, "timestamp": "2025-01-02 03:04:05",
                       "program": {"name": "mfaktc", "version": "0.24.1", "kernel": "k", "details": "d"},
                       "os": {"os": "Linux", "architecture": "x86_64"},
                       "checksum": {"version": 1, "checksum": f"{crc:08X}"}})
    assert check(line)[0] == 0
    assert check(line.replace('"bithi": 21', '"bithi": 22'))[0] == 1


def test_what_a_factor_is(check):
    _, (prime, composite) = check(f"M{P} has a factor: {FACTOR}\nM29 has a factor: {233 * 1103}")
    assert prime["prime_factors"] == [{"factor": str(FACTOR), "k": "13347", "b1": "2", "b2": "1483"}]
    assert (prime["factor_is_prime"], composite["factor_is_prime"]) == (True, False)
    assert [part["k"] for part in composite["prime_factors"]] == ["4", "19"]


def prime95_save(n, c, state, fields, value):
    count = -(-value.bit_length() // 32)
    body = struct.pack(f"<I{len(fields)}QII", state, *fields, 1, count) + value.to_bytes(4 * count, "little")
    total = sum(struct.unpack(f"<{len(body) // 4}I", body)) + count
    return struct.pack("<IIdIIi12sdI", 0x317A394B, 8, 1, 2, n, c, b"S1", 0.5, total % 2**32) + body


@pytest.mark.parametrize("n, c", [(1277, -1), (512, 1)])
def test_prime95_save_files(check, n, c):
    exponent = plain_exponent(n, 5000)
    for state, fields, steps in [(5, (5000, 5000), exponent.bit_length() - 1), (0, (5000, 10**8, 700), 700)]:
        value = term(exponent, steps, 2**n + c)
        code, (found,) = check(save=prime95_save(n, c, state, fields, value))
        assert (code, found["method"], found["b1"], found["iterations"]) == (0, "pm1", 5000, steps)
        assert check(save=prime95_save(n, c, state, fields, value ^ 1 << 100))[0] == 1
    assert check(save=prime95_save(n, c, 0, (5000, 10**8, exponent.bit_length()), 3))[0] == 1
    assert check(save=prime95_save(n, c, 0, (5000, 4000, 700), 3))[0] == 3


def test_a_stage_one_of_mlucas(check):
    exponent, modulus = mlucas_exponent(1277, 1000), 2**1277 - 1
    steps = exponent.bit_length() - 1

    def save(value):
        return (struct.pack("<BBQ", 3, 1, 900) + value.to_bytes(160, "little")
                + struct.pack("<Q", value % 2**64)
                + b"".join((value % (2**bits - 1)).to_bytes(5, "little") for bits in (35, 36)) + bytes(19))

    def product(of):
        bits = int(bin(of)[3:][::-1], 2)
        total = sum(bits >> shift for shift in range(0, steps, 64)) % 2**64
        return struct.pack("<BBII", 3, 1, 1000, steps) + bits.to_bytes(-(-steps // 8), "little") \
            + struct.pack("<Q", total)

    def log(wrong):
        return "Product of Stage 1 prime powers with b1 = 1000 is 9 bits (1 limbs), vs estimated 9. " \
            "Setting PRP_BASE = 3.\n" + "".join(
                f"M1277 S1 bit = {k} Res64: {term(exponent, k, modulus) % 2**64 ^ (k >= wrong):016X}.\n"
                for k in (500, 1000, steps)) + "Stage 1: No factor found."

    right = term(exponent, 900, modulus)
    assert check(p1277=save(right))[0] == 3
    assert check(log(steps + 1), p1277=save(right))[0] == 0
    assert check(p1277=save(right), **{"p1277.s1_prod": product(exponent)})[0] == 0
    assert check(p1277=save(right + 1), **{"p1277.s1_prod": product(exponent)})[0] == 1
    assert check(**{"p1277.s1_prod": product(exponent ^ 1 << 500)})[0] == 1
    code, results = check(log(1000))
    assert (code, results[1]["first_wrong_iteration"], results[1]["last_right_iteration"]) == (1, 1000, 500)


@pytest.mark.parametrize("form", ["csv", "json"])
def test_golden_files_of_stage_one_are_read(lehmer, check, form):
    text = lehmer("vectors", 1277, "--method", "ll,pm1", "--b1", 500, "--format", form).stdout
    assert check(text)[0] == 0
    assert check(text.replace("500,", "503,"))[0] == 1


@pytest.mark.slow
@pytest.mark.parametrize("folder, most_unchecked", [
    ("prime95-pm1", 9), ("prime95-pm1-stopped", 0), ("prime95-tf", 0), ("mlucas-stage-1", 0),
    ("mlucas-factor", 0)])
def test_real_runs(lehmer, shared, folder, most_unchecked):
    _, report = lehmer.report("check", "--budget", 30, shared / "cases" / "factoring" / folder)
    assert report["counts"]["failed"] == 0 and report["counts"]["unchecked"] <= most_unchecked


@pytest.mark.parametrize("count, bits, code", [(1, 42, 0), (2, 42, 3), (0, 42, 3), (1, 41, 3), (1, 43, 3)])
def test_a_count_of_factors_needs_the_factors(lehmer, count, bits, code):
    text = ("M101 has a factor: 7432339208719 [TF:42:43:mfaktc 0.21 barrett76_mul32_gs]\n"
            f"found {count} factors for M101 from 2^{bits} to 2^{bits + 1} "
            "[mfaktc 0.21 barrett76_mul32_gs]\n")
    assert lehmer("check", "-", input=text).returncode == code
