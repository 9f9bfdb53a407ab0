"""`certify`: verdicts, the matrix, factors, options and bad input."""
import json
import os
import pty
import resource
import subprocess

import pytest
from llproof import Ring, lucas_lehmer

KNOWN_TO_2300 = [2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607, 1279, 2203, 2281]
BACKENDS = ["schoolbook", "ntl", "flint", "dwt", "ntt"]


def res64(value):
    return f"{value % 2**64:016X}"


def one(lehmer, *arguments, **options):
    code, report = lehmer.report("certify", *arguments, **options)
    (result,) = report["results"]
    return code, result


@pytest.mark.slow
def test_the_17_primes_to_2300_are_found_without_the_sieve(lehmer):
    code, report = lehmer.report("certify", "2..2300", "--no-sieve")
    assert (code, len(report["results"])) == (0, 342)
    assert [r["exponent"] for r in report["results"] if r["verdict"] == "prime"] == KNOWN_TO_2300
    assert not any("factor" in r for r in report["results"])


@pytest.mark.slow
def test_residues_and_digits_are_those_of_python(lehmer):
    code, report = lehmer.report("certify", "3..300", "--no-sieve")
    assert code == 0
    for result in report["results"]:
        p = result["exponent"]
        ring, decimal = Ring(p), str(2**p - 1)
        assert result["res64"] == res64(lucas_lehmer(p))
        assert result["verdict"] == ("prime" if p in KNOWN_TO_2300 else "composite")
        assert result["matrix"] == {b: dict(ll="pass", reix="pass", frobenius="pass") for b in BACKENDS}
        for name, term in ("frobenius", ring.power((2, 1), 2 ** (p - 1))), (
            "frobenius_map",
            ring.power((1, 1), ring.m),
        ):
            assert [result["residues"][name][key] for key in ("res64", "res64_b")] == list(map(res64, term))
        assert (result["digits"], result["first_digits"], result["last_digits"]) == (
            len(decimal),
            decimal[:20],
            decimal[-20:],
        )


@pytest.mark.slow
def test_the_sieve_gives_the_least_factor(lehmer):
    _, report = lehmer.report("certify", "3..200")
    for result in report["results"]:
        p = result["exponent"]
        least = next((q for q in range(2 * p + 1, 2 * p * 8192 + 2, 2 * p) if pow(2, p, q) == 1), 2**p - 1)
        assert result.get("factor") == (str(least) if least < 2**p - 1 else None)


@pytest.mark.slow
@pytest.mark.parametrize(
    "p, factor", [(4, 3), (9, 7), (4087, 2**61 - 1), (2**32 - 1, 7), (4294967291, 8589934583)]
)
def test_a_factor_is_confirmed_on_each_backend(lehmer, p, factor):
    code, result = one(lehmer, p)
    assert pow(2, p, factor) == 1
    assert (code, result["verdict"], result["factor"]) == (0, "composite", str(factor))
    assert result["matrix"] == {backend: {"factor": "pass"} for backend in BACKENDS}


def test_exponents_keep_their_order_and_come_once(lehmer, tmp_path):
    (tmp_path / "list.txt").write_text("M13\r\n7\r\n", encoding="utf-16")
    _, report = lehmer.report("certify", "2^31-1", f"@{tmp_path}/list.txt", "5..13", "M2")
    assert [result["exponent"] for result in report["results"]] == [31, 13, 7, 5, 11, 2]


def test_text_shows_the_verdict_and_the_matrix_and_a_pipe_is_quiet(lehmer):
    done = lehmer("certify", 521)
    assert (done.returncode, done.stderr) == (0, "")
    assert "M521  prime" in done.stdout and all(f"  {backend}  " in done.stdout for backend in BACKENDS)


@pytest.mark.slow
def test_a_terminal_shows_progress(lehmer):
    ours, theirs = pty.openpty()
    with subprocess.Popen([lehmer.path, "certify", "216091"], stderr=theirs) as run:
        os.close(theirs)
        seen = b""
        try:
            while b"M216091: " not in seen or not seen.split(b"M216091: ")[1].count(b"ETA"):
                seen += os.read(ours, 100)
        finally:
            run.kill()
            os.close(ours)
    assert b"%" in seen


@pytest.mark.slow
def test_the_matrix_can_be_narrowed(lehmer):
    code, result = one(lehmer, 67, "--backends", "flint,ntl", "--methods", "frobenius", "--methods", "prp")
    assert result["matrix"] == {backend: dict(frobenius="pass", prp="pass") for backend in ("ntl", "flint")}
    assert (code, result["verdict"], result["res64"]) == (0, "composite", res64(lucas_lehmer(67)))


@pytest.mark.slow
@pytest.mark.parametrize("arguments", [[127], [11], [15], [521, "--proof"]])
@pytest.mark.parametrize("backends", ["ntl", "dwt,dwt"])
def test_one_backend_is_not_cross_checked(lehmer, arguments, backends):
    code, result = one(lehmer, *arguments, "--backends", backends)
    assert (code, result["outcome"], result["cross_checked"]) == (3, "unchecked", False)
    assert "not cross-checked" in result["summary"]


@pytest.mark.parametrize("arguments, version, note", [
    ([89, "--proof"], 1, "does not fit so small an exponent"),
    ([521, "--proof-power", 5], 1, "It fits with --proof-power 3"),
    ([521, "--proof"], 2, "not kept")])
def test_a_proof_has_format_1_only_where_format_2_does_not_fit(lehmer, arguments, version, note):
    code, result = one(lehmer, *arguments)
    assert (code, result["verdict"], result["proof_version"]) == (0, "prime", version)
    assert f"format {version}, about 2^{64 * version - 1} hashes" in result["summary"]
    assert note in result["notes"][0]


def test_prp_alone_proves_a_composite_but_no_prime(lehmer):
    code, result = one(lehmer, 127, "--methods", "prp")
    assert (code, result["probable_prime"], "verdict" in result) == (3, True, False)
    code, result = one(lehmer, 67, "--methods", "prp")
    assert (code, result["verdict"], "res64" in result) == (0, "composite", False)


@pytest.mark.slow
@pytest.mark.parametrize("seed, value", [("10", 10), ("0x34", 52), ("2/3", 2 * pow(3, -1, 2**67 - 1))])
def test_a_seed_starts_ll_and_res64_stays_that_of_seed_4(lehmer, seed, value):
    code, report = lehmer.report("certify", 67, 127, "--seed", seed)
    composite, prime = report["results"]
    assert (code, composite["verdict"], prime["verdict"], prime["seed_symbols"]) == (
        0,
        "composite",
        "prime",
        [1, 1],
    )
    assert composite["residues"]["ll"]["res64"] == res64(lucas_lehmer(67, s=value))
    assert composite["res64"] == res64(lucas_lehmer(67))


@pytest.mark.slow
def test_exactly_the_seeds_that_reach_zero_are_accepted(lehmer):
    accepted = [s for s in range(31) if lehmer("certify", 5, "--seed", s).returncode != 2]
    assert accepted == [s for s in range(31) if lucas_lehmer(5, s=s) == 0]


@pytest.mark.slow
@pytest.mark.parametrize(
    "arguments, cause",
    [
        ([0], "at least 2"),
        ([1], "at least 2"),
        (["--", "-7"], "at least 2"),
        (["seven"], "not an exponent"),
        ([2**64], "too large"),
        (["9..3"], "reversed"),
        (["24..28"], "no prime"),
        (["@absent.txt"], "absent.txt"),
        ([7, "--backends", "gmp"], "unknown backend 'gmp'"),
        ([7, "--backends", "ntl,"], "unknown backend ''"),
        ([7, "--methods", "aks"], "unknown method"),
        ([127, "--seed", 5], "Jacobi"),
        ([7, "--seed", "1/127"], "Jacobi"),
        ([7, "--seed", "x"], "seed"),
        ([7, "--seed", 10, "--methods", "reix"], "--seed is for ll"),
        ([7, "--proof", "--full"], "--full"),
        ([7, "--proof-power", 13], "limit is 12"),
        ([7, "--coq"], "--out"),
        ([7, "--shard", "0/2"], "shard"),
        ([7, "--out", __file__], "cannot make the folder"),
        ([], "EXPONENT"),
    ],
)
def test_bad_input_is_refused_in_one_line(lehmer, arguments, cause):
    assert cause in lehmer.refuses("certify", *arguments)


@pytest.mark.slow  # a sanitizer cannot live under an address-space limit
def test_what_will_not_fit_is_left_unchecked_and_the_rest_goes_on(lehmer):
    def limit():
        resource.setrlimit(resource.RLIMIT_AS, (2**29, 2**29))

    code, report = lehmer.report("certify", 136279841, 127, "--no-sieve", "--threads", 1, preexec_fn=limit)
    huge, small = report["results"]
    assert (code, huge["outcome"], "verdict" in huge, small["verdict"]) == (3, "unchecked", False, "prime")
    assert "memory" in huge["summary"]


@pytest.mark.slow
def test_long_work_is_announced_first(lehmer):
    command = [lehmer.path, "certify", "2976221", "--no-sieve", "--full"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as run:
        line = run.stderr.readline()
        run.kill()
    assert "M2976221 will take about" in line and "days" in line


@pytest.mark.slow
def test_shards_cover_the_range_once_and_share_an_index(lehmer, tmp_path):
    command = [lehmer.path, "certify", "2..400", "--format", "json", "--out", tmp_path, "--shard"]
    runs = [subprocess.Popen([*command, f"{i}/3"], stdout=subprocess.PIPE) for i in (1, 2, 3)]
    reports = [json.loads(run.communicate()[0]) for run in runs]
    primes = [p for p in range(2, 401) if all(p % d for d in range(2, p))]
    assert sorted(result["exponent"] for report in reports for result in report["results"]) == primes
    costs = [sum("residues" in r and r["exponent"] ** 2 for r in report["results"]) for report in reports]
    assert max(costs) < 1.5 * min(costs)
    index = (tmp_path / "index.html").read_text()
    assert all(f'href="M{p}.html"' in index and (tmp_path / f"M{p}.html").exists() for p in primes)


def test_coq_writes_a_theorem_for_each_verdict(lehmer, tmp_path):
    assert lehmer("certify", 7, 11, "--out", tmp_path, "--coq").returncode == 0
    assert "~ prime (2 ^ 11 - 1)" in (tmp_path / "M11.v").read_text()
    assert ": prime (2 ^ 7 - 1)" in (tmp_path / "M7.v").read_text()


@pytest.mark.slow
@pytest.mark.parametrize("backend", BACKENDS)
def test_only_flint_multiplies_with_gmp(lehmer, corrupt_gmp, backend):
    done = lehmer("residue", 9697, "--iterations", 60, "--backend", backend, env=corrupt_gmp)
    assert done.returncode == 0
    assert (done.stdout.strip() == res64(lucas_lehmer(9697, 60))) == (backend != "flint")


def test_a_corrupt_gmp_fails_certify_and_flint_is_named(lehmer, corrupt_gmp):
    code, result = one(lehmer, 4423, env=corrupt_gmp)
    assert (code, "verdict" in result) == (1, False)
    assert [side["backends"] for side in result["disagreement"]["sides"]] == [
        ["flint"],
        ["schoolbook", "ntl", "dwt", "ntt"],
    ]
    first = result["disagreement"]["iteration"]
    assert f"from schoolbook, ntl, dwt and ntt in ll, first at iteration {first}" in result["summary"]
    for k in first - 1, first:
        done = lehmer("residue", 4423, "--iterations", k, "--backend", "flint", "--full", env=corrupt_gmp)
        assert (int(done.stdout, 16) == lucas_lehmer(4423, k)) == (k < first)


@pytest.mark.slow
def test_a_corrupt_gmp_fails_a_short_proof_too(lehmer, corrupt_gmp):
    code, result = one(lehmer, 4423, "--proof", env=corrupt_gmp)
    assert (
        code == 1 and "flint rejects the proof" in result["summary"] and "ntl accepts it" in result["summary"]
    )


@pytest.mark.parametrize("options", [["--seed", "2/3"], ["--methods", "reix"]])
def test_the_command_on_a_page_repeats_the_work(lehmer, options):
    page = lehmer("certify", 23, "--no-sieve", *options).stdout
    command = page.split("Re-check with:")[1].splitlines()[0].split()
    assert lehmer(*command[1:]).stdout == page
