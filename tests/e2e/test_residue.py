"""`residue` against Python's integers and published values."""
import math
import os
import resource

import pytest

BACKENDS = ["schoolbook", "ntl", "flint", "dwt", "ntt"]
STEPS = {"ll": (4, lambda s: s * s - 2), "reix": (5, lambda r: 2 * r * r - 1), "prp": (3, lambda x: x * x)}


def expected(method, p, iterations, seed=None):
    value, step = STEPS[method]
    value = (value if seed is None else seed) % (2**p - 1)
    for _ in range(iterations):
        value = step(value) % (2**p - 1)
    return value


@pytest.mark.parametrize("backend", BACKENDS)
@pytest.mark.parametrize("p", [2, 3, 11, 64, 65, 128, 1277])
def test_whole_runs(lehmer, backend, p):
    for method, iterations in [("ll", p - 2), ("reix", p - 2), ("prp", p)]:
        done = lehmer("residue", p, "--method", method, "--backend", backend, "--full")
        assert done.stdout == f"{expected(method, p, iterations):X}\n"
    a, b, m = 2, 1, 2**p - 1
    for _ in range(p - 1):
        a, b = (a * a + 3 * b * b) % m, 2 * a * b % m
    done = lehmer("residue", p, "--method", "frobenius", "--backend", backend)
    assert done.stdout == f"{a % 2**64:016X} {b % 2**64:016X}\n"


@pytest.mark.parametrize("backend", BACKENDS)
def test_value_published_by_mlucas(lehmer, backend):
    done = lehmer("residue", "M22679", "--iterations", 100, "--backend", backend)
    assert (done.returncode, done.stdout, done.stderr) == (0, "27F79B322B31FDA9\n", "")


@pytest.mark.parametrize("text, seed", [
    ("10", 10), ("010", 10), ("0xfF", 255), ("-4", -4), ("2/3", 2 * pow(3, -1, 2**89 - 1)),
    (str(7**90), 7**90)])
def test_seeds(lehmer, text, seed):
    done = lehmer("residue", "2^89-1", "--seed", text, "--iterations", 9, "--full")
    assert int(done.stdout, 16) == expected("ll", 89, 9, seed)


@pytest.mark.parametrize("arguments, cause", [
    (["0"], "at least 2"),
    (["1"], "at least 2"),
    (["-7"], "at least 2"),
    (["seven"], "not an exponent"),
    ([str(2**64)], "limit is 4294967295"),
    (["2^64"], "not an exponent"),
    ([], "needs P"),
    (["7", "11"], "11"),
    (["7", "--backend", "gmp"], "unknown backend 'gmp'"),
    (["7", "--method", "aks"], "unknown method 'aks'"),
    (["7", "--iterations", "-1"], "--iterations"),
    (["7", "--threads", "0"], "--threads"),
    (["7", "--seed", "4.5"], "seed '4.5'"),
    (["7", "--seed", "1/0"], "divides by zero"),
    (["4", "--seed", "2/3"], "shares a factor"),
    (["7", "--seed", "4", "--method", "frobenius"], "no seed"),
    (["4000000007", "--backend", "ntl"], "beyond the ntl backend"),
])
def test_bad_input(lehmer, arguments, cause):
    assert cause in lehmer.refuses("residue", *arguments)


@pytest.mark.slow
def test_work_too_large_for_memory_is_refused_at_once(lehmer):
    def limit_memory():
        resource.setrlimit(resource.RLIMIT_AS, (2**29, 2**29))

    assert "of memory" in lehmer.refuses("residue", 1000000007, preexec_fn=limit_memory)


def test_the_environment_can_hold_the_transforms_to_their_portable_paths(lehmer):
    environment = {**os.environ, "LEHMER_SIMD": "portable"}
    code, report = lehmer.report("certify", 127, env=environment)
    assert (code, report["results"][0]["verdict"]) == (0, "prime")
    assert all(report["versions"][name].endswith(("portable", "neon")) for name in ["dwt", "ntt"])


@pytest.mark.parametrize("command", [("residue", 127), ("certify", 127), ("selftest",)])
def test_an_unknown_instruction_set_is_refused(lehmer, command):
    assert "choose from" in lehmer.refuses(*command, env={**os.environ, "LEHMER_SIMD": "sse9"})


@pytest.mark.parametrize("backend", BACKENDS)
@pytest.mark.parametrize("name, n, c, b1", [(2, 2, -1, 2), (67, 67, -1, 128), (1277, 1277, -1, 997),
                                            ("F7", 128, 1, 243), ("W1201", 1201, 1, 100)])
def test_stage_one_of_p_minus_one(lehmer, backend, name, n, c, b1):
    done = lehmer("residue", name, "--method", "pm1", "--b1", b1, "--backend", backend, "--full")
    assert done.stdout == f"{pow(3, 2 * n * math.lcm(*range(1, b1 + 1)), 2**n + c):X}\n"


@pytest.mark.parametrize("seed, steps", [(3, 0), (3, 77), (2, 100), (7, 100), (2**31 - 1, 100)])
def test_a_term_of_stage_one_is_a_power_by_the_top_bits(lehmer, seed, steps):
    exponent = 2 * 2203 * math.lcm(*range(1, 101))
    top_bits = exponent >> exponent.bit_length() - 1 - steps
    done = lehmer("residue", 2203, "--method", "pm1", "--b1", 100, "--seed", seed, "--iterations", steps)
    assert done.stdout == f"{pow(seed, top_bits, 2**2203 - 1) % 2**64:016X}\n"


@pytest.mark.parametrize("options, reason", [
    ("--method pm1", "needs its bound"), ("--b1 100", "add --method pm1"), ("--method pm1 --b1 1", "range"),
    ("--method pm1 --b1 1000000000000000", "range"),
    ("--method pm1 --b1 10 --iterations 20", "only 19 steps"),
    ("--method pm1 --b1 10 --seed 2/3", "seed")])
def test_bad_requests_for_stage_one(lehmer, options, reason):
    assert reason in lehmer.refuses("residue", 127, *options.split())
