"""`check` on the result lines and logs of each program and release."""
import json
import zlib

import pytest

from gimps import check_fixture  # noqa: F401
from gimps import FREE, outcomes, powering, prp_residue, res64, res2048, result, s, told, x

P = 2699
LAST, TYPE_1 = s(P, P - 2), prp_residue(P)
NOW = "20250308 10:55:23"
V6 = "2020-05-07 18:27:38 Radeon RX 580"
TAG = "Wh8: 00000000,617,00000000"
MLUCAS = "[Jan 02 03:04:05] M2699 Iter# = {} [12.50% complete] clocks = 00:01.8 Res64: {}. AvgMaxErr = 0.01."
PRMERS = "Testing : (2^2699-1)\nMode : "

# Each text has a place for one residue.
LINES = [
    (f"UID: a/b, M2699 is not prime. Res64: @. {TAG}, AID: {'0123456789ABCDEF' * 2}", LAST),
    (f"M2699 is not prime.  RES64: @. {TAG}", TYPE_1),
    *[(f"M2699 is not prime.  Base-7 Type-{t} RES64: @. {TAG}", prp_residue(P, t, 7)) for t in (2, 3, 4)],
    (f"M2699/5399/307687 is not prime.  Type-5 RES64: @. {TAG}", TYPE_1),
    (f"M2699/5399 is not prime.  RES64: @. {TAG}", 0xD9320D79D828A312),
    (f"M2699/5399 is not prime.  Type-2 RES64: @. {TAG}", prp_residue(P, 2, 3, 5399)),
    ("M2699/known_factors is not prime.  RES64: @.\nKnown factors used for PRP test were: 5399,307687",
     prp_residue(P, 1, 3, 5399 * 307687)),
    ("M2699 interim LL residue @ at iteration 1000", 0xAE009E260B6E34D1),
    ("[Worker #1 Jan  2 03:04] M2699 interim PRP residue @ at iteration 1000", 0x406967E980FD30BC),
    ("M2699 interim PRP residue @ at iteration 1000", powering(P, 1000, 5)),
    ("M2699/5399 interim PRP residue @ at iteration 1000", powering(P, 1000, 3, 5399)),
    ("M2699/5399 interim PRP residue @ at iteration 1000", powering(P, 1000)),
    ("M2699 interim We4 residue @ at iteration 1000", s(P, 998)),
    ("M2699 interim We4 residue @ at iteration 1000", powering(P, 1000)),
    (MLUCAS.format(1000, "@"), s(P, 1000)),
    (MLUCAS.format(1000, "@"), x(P, 1000)),
    ("M2699: using FFT length 1K\nThe test will be done in form of a 13-PRP test.\n" + MLUCAS.format(P, "@"),
     x(P, P, 13)),
    ("Restarting M2699 at iteration = 1000. Res64: @, residue shift count = 5", s(P, 1000)),
    (f"M2699 is not prime. Res64: @. Program: E17.1\nM2699 mod 2^36     = {LAST % 2**36}\n"
     f"M2699 mod 2^35 - 1 =  {LAST % (2**35 - 1)}\nM2699 mod 2^36 - 1 = {LAST % (2**36 - 1)}", LAST),
    ("30 iterations of M2699 with FFT length 1024 = 1 K\nPRP-5 Res64: @. AvgMaxErr N/A.", x(P, 30, 5)),
    (f"{NOW} 2699 OK      1000 on-load: blockSize 200, @", x(P, 1000)),
    (f"{NOW} 2699 OK      2800 @   83 ETA 00:01; Z=1650159308834 (avg 1650159308833.7) 2 errors", x(P, 2800)),
    (f"{NOW} 2699        2000 @   40", x(P, 2000)),
    (f"{NOW} 2699        2000 @   40.5 ETA 00:01", s(P, 2000)),
    (f"{NOW} 2699 LL loaded @ 1000 : @", s(P, 1000)),
    (f"{NOW} 2699 CC     2699 / 2699, @", TYPE_1),
    (f"{V6} CC     2698 / 2699, @", prp_residue(P, 4)),
    (f"{V6} 2699 OK  2000  83.73%;  344 us/it; ETA 0d 00:09; @ (check 0.16s)", x(P, 2000)),
    (f"{V6} 2699     2000  83.73%;  344 us/it; ETA 0d 00:09; @", x(P, 2000)),
    (f"{V6} 2699 OK  800  0.11%; 0.53 ms/sq,    0 MULs; ETA 0d 00:07; @ (check 0.24s)", x(P, 800)),
    (f"{NOW} 582c388172fd5d41 2699 OK  800   0.11% @  530 us/it + check 0.24s; ETA 00:07", x(P, 800)),
    (f"{V6} 2699 OK  800 loaded: blockSize 400, @", x(P, 800)),
    (f"{V6} 2699 LL  1000  11.60%;  344 us/it; ETA 0d 00:00; @\n{V6} 2699 OK 1000 (jacobi == -1)",
     s(P, 1000)),
    ("OK     1000 / 2699 [ 0.00%], 2.5 ms/it; ETA 0d 01:02; @ [12:34:56]", x(P, 1000)),
    ("UID: me, M( 2699 )C, 0x@, offset = 0, n = 4096K, gpuowl v0.5", LAST),
    ("M( 2281 )P, 0x@, offset = 0, n = 4096K, gpuowl v0.5", 0),
    ("M( 2699 )C, 0x@, n = 1K, CUDALucas v2.06, estimated total time = 0:01", LAST),
    ("Iteration 1000 / 2699, 0x@, 5K, CUDALucas v2.06, error = 0.01563, real: 0:01", s(P, 1000)),
    ("|  Dec 15  12:46:01  |  M2699  1000  0x@  |  3136K  0.28516   5.3992  539.92s  |", s(P, 1000)),
    (f"{PRMERS}PRP\nIter: 1000| Res64: @", x(P, 1000)),
    (f"{PRMERS}Lucas Lehmer\nIter: 1000| Res64: @", s(P, 1000) + 2),
    ("\r\x1b[32mProgress: 100.00% | Exp: 2699 | Iter: 2699 | ETA: 0d | RES64: @\x1b[0m", TYPE_1),
    ("2^2699 - 1 is composite, res64 = @, time = 4.68 s.", TYPE_1),
    (result(P, "LL", res64="@"), LAST),
    (f"{NOW} 2699 " + result("2699", "PRP-3", res64="@", residue_type="4", fft_length="4096K"),
     prp_residue(P, 4)),
    (json.dumps(json.loads(result(P, "PRP-5", res64="@", residue_type=3)), indent=2), prp_residue(P, 3, 5)),
    (result(P, "PRP-3", res64="@", residue_type=5, known_factors=["5399"], res2048=res2048(TYPE_1)), TYPE_1),
    (json.dumps({"status": "C", "k": 1, "b": 2, "n": P, "c": -1, "worktype": "LL", "res64": "@"}), LAST),
]


def filled(text, residue):
    return residue.join(text.rsplit("@", 1))


@pytest.mark.parametrize("text, value", LINES, ids=range(len(LINES)))
def test_each_line_passes_only_as_it_is(check, text, value):
    right = res64(value)
    code, report = check(filled(text, right.lower()))
    assert (code, outcomes(report)) == (0, ["pass"]), report
    assert check(filled(text, res64(value ^ 0x100)))[0] == 1
    assert check(filled(text, right[:-1] + "G"))[0] == 2
    # A sentence may drop leading zeros, so there a lost digit makes a wrong value.
    assert check(filled(text, right[1:]))[0] == (1 if "known_factors" in text or ", time =" in text else 2)


@pytest.mark.slow
def test_no_mangled_character_makes_a_wrong_line_pass_or_vanish(lehmer, tmp_path):
    """A wrong line, with any one character lost or changed, is still reported."""
    lost = []
    for text, value in LINES:
        wrong = filled(text, res64(value ^ 0xABC00))
        if "\n" in wrong or len(wrong) > 250:
            continue
        mangled = [wrong[:i] + c + wrong[i + 1:] for i in range(len(wrong)) for c in ("", "q")]
        path = tmp_path / "log"
        path.write_text("\n".join(mangled).replace("\r", ""))
        entries = lehmer.report("check", path, "--budget", 0.1)[1]["results"]
        reported = {entry["line"] for entry in entries if entry["outcome"] != "pass"}
        lost += [line for n, line in enumerate(mangled, 1) if n not in reported]
    assert not lost, "\n".join(lost)


@pytest.mark.parametrize("line", [
    "M{} is prime! Wh8: 00000000,00000000", "M{} is a probable prime (5-PRP)! Wh8: 00000000,2468,00000000",
    "M{} is a known MERSENNE PRIME.", "M{} is a (probable) new MERSENNE PRIME!!!",
    "2^{} - 1 is prime, time = 2 s.",
    "M( {} )P, offset = 617, n = 1K, CUDALucas v2.06", "M{} PRP test: probably prime (residue is 9).",
    NOW + " {0} {0} is PRIME!", NOW + " {0} PP {0} / {0}, 0000000000000001",
    '{{"status":"P", "exponent":{}, "worktype":"PRP-3"}}',
])
def test_verdicts(check, line):
    assert check(line.format(2281))[0] == 0
    assert check(line.format(2281), options=FREE)[0] == 3
    assert check(line.format(P))[0] == 1
    assert check(line.format(57885167), options=FREE)[0] == 1


def test_cofactor_verdicts(check):
    factors = ["5399", "307687", "1187561", "7570504839257", "1987104667810711"]
    assert check(result(P, "PRP-3", status="P", known_factors=factors))[0] == 0
    assert check(result(P, "PRP-3", status="P", known_factors=factors[:-1]))[0] == 1
    assert check(result(P, "PRP-3", TYPE_1, residue_type=5, known_factors=factors))[0] == 1
    assert check(result(P, "PRP-3", TYPE_1, residue_type=5, known_factors=["5399", "30..."]))[0] == 3


def test_factors(check):
    for line in ["M2699 has a factor: {} (TF:12-13)", result(P, "P-1", status="F", factors=["{}"])]:
        assert check(line.replace("{}", "5399"))[1]["results"][0]["factor"] == "5399"
        assert [check(line.replace("{}", f))[0] for f in ("307687", "5401", "1", "0")] == [0, 1, 1, 1]


@pytest.mark.parametrize("line", [
    "M2699/5399 has a factor: {}", "M2699/5399 is composite, divisible by {}", "M2699 has a factor: 5399*{}",
    "M2699 is composite: 5399 * {}", result(P, "ECM", status="F", factors=["{}"], known_factors=["5399"])])
def test_a_further_factor_divides_what_the_others_leave(check, line):
    assert (2**2699 - 1) % (5399 * 307687) == 0 != (2**2699 - 1) % 5399**2
    assert check(line.replace("{}", "307687"))[0] == 0
    code, report = check(line.replace("{}", "5399"), options=FREE)
    assert (code, outcomes(report)[0]) == (1, "fail")


def test_the_last_factor_may_be_all_that_the_known_ones_leave(check):
    assert check(result(29, "ECM", status="F", factors=["2089"], known_factors=["233", "1103"]))[0] == 0


def test_a_factor_may_come_twice_where_its_square_divides(check):
    assert (2**21 - 1) % 49 == 0
    assert check("M21/7 has a factor: 7\nM21 has a factor: 7*7")[0] == 0


def test_quirks_pass_with_a_note(check):
    type_1 = prp_residue(P, 1, 3, 5399)
    for line, note in [
        (result(P, "PRP-3", type_1, residue_type=2, known_factors=["5399"]), "type-1 value"),
        (result(2281, "LL", 2**64 - 1, "prmers", "P"), "zero left as"),
        (f"M2699 interim PRP residue {res64(powering(P, 1000, 13))} at iteration 1000\n"
         f"M2699 is not prime.  Base-13 RES64: {res64(prp_residue(P, 1, 13))}.", "base 13"),
    ]:
        code, report = check(line)
        assert code == 0 and note in report["results"][0]["notes"][0]
    assert check(result(P, "PRP-3", type_1, "Mlucas", residue_type=2, known_factors=["5399"]))[0] == 1
    assert check(result(P, "PRP-3", TYPE_1, residue_type=2, errors={"gerbicz": 0}))[0] == 1


def test_masked_and_padded_residues(check):
    assert "partial match" in check(result(P, "LL", res64="0A651C3F695DE6__"))[1]["results"][0]["summary"]
    assert check(result(P, "LL", res64="0b651c3f695de6xx"))[0] == 1
    assert check(result(P, "LL", res64=" A651C3F695DE632"))[0] == 0


def test_the_checksum_of_prmers(check):
    sealed = f"2699;LL;;;{res64(LAST).lower()};;0;128;gerbicz:0;prmers;1;;;Linux;x86_64;then"
    line = result(P, "LL", LAST, "prmers", fft_length=128, errors={"gerbicz": 0}, timestamp="then",
                  os={"os": "Linux", "architecture": "x86_64"},
                  checksum={"version": 1, "checksum": f"{zlib.crc32(sealed.encode()):08X}"})
    assert (check(line)[0], check(line.replace("128", "256"))[0]) == (0, 1)


def prpll_log(*lines):
    return "\n".join(f"{NOW} 2699 {mark} {k} {res64(value)} 83" for mark, k, value in lines)


def test_a_wrong_log_shows_where_it_went_wrong(check):
    lines = [("OK", k, x(P, k if k < 1500 else k + 17)) for k in range(400, 2400, 400)]
    code, report = check(prpll_log(*lines))
    assert (code, outcomes(report)) == (1, ["pass"] * 3 + ["fail"] * 2)
    first = report["results"][3]
    assert (first["last_right_iteration"], first["first_wrong_iteration"]) == (1200, 1600)
    assert (first["diagnosis"]["cause"], first["diagnosis"]["amount"]) == ("off_by_iterations", 17)
    assert check(prpll_log(("OK", 900, x(P, 800))))[1]["results"][0]["diagnosis"]["amount"] == -100


def test_a_run_cannot_change_its_method(check):
    assert outcomes(check(prpll_log(("", 400, s(P, 400)), ("", 800, x(P, 800))))[1]) == ["pass", "fail"]


def test_lines_that_were_redone(check):
    failed = [("OK", 400, x(P, 400)), ("", 600, 0xBAD0BAD0BAD), ("EE", 800, 0)]
    code, report = check(prpll_log(*failed, ("", 600, x(P, 600)), ("OK", 800, x(P, 800))))
    assert (code, [entry.get("redone") for entry in report["results"]]) == (0, [None, True, True, None, None])
    assert outcomes(check(prpll_log(failed[0], failed[2]))[1]) == ["pass", "fail"]
    line = "M2699 interim LL residue {} at iteration 1000\n"
    bad, good = line.format(res64(s(P, 5))), line.format(res64(s(P, 998)))
    assert check(bad + "Iteration: 1200/2699, ERROR: Jacobi error check failed!\n" + good)[0] == 0
    assert check(bad + good)[0] == 1


BIG = 332192831
SOME = 0x123456789ABCDEF1


@pytest.mark.parametrize("contents, cause", [
    ([f"{NOW} {BIG} OK 2000 0000000000000000"], "zeroed"),
    ([f"Iteration 10000 / {BIG}, 0x0000000000000002, 5K"], "stuck"),
    ([f"{NOW} {BIG} 2000 {res64(SOME)}\n{NOW} {BIG} 4000 {res64(SOME)}"], "repeats"),
    ([result(BIG, "LL", SOME, status="P")], "the status says prime"),
    ([result(BIG, "PRP-3", 9, residue_type=3)], "the status says composite"),
    ([result(82589933, "LL", SOME)], "known Mersenne prime"),
    ([result(BIG, "PRP-3", SOME, res2048=res2048(SOME + 1))], "res2048 ends in"),
    ([result(BIG, "PRP-3", SOME, known_factors=["7"])], "does not divide"),
    ([result(BIG, "LL", SOME), f"M( {BIG} )C, 0x{res64(SOME + 1)}, n = 1K"], "contradicts"),
    ([result(BIG, "LL", SOME), result(BIG, "PRP-3", status="P")], "contradicts"),
    ([result(BIG, "PRP-3", SOME), result(BIG, "PRP-3", 9 * SOME + 9, residue_type=3)], "contradicts"),
])
def test_free_checks_find_faults_at_any_size(check, contents, cause):
    code, report = check(*contents, options=FREE)
    assert code == 1 and cause in told(report)


def test_free_checks_pass_nothing_and_raise_no_false_alarm(check):
    line = "M2281 interim LL residue {} at iteration {}"
    near_the_end = [line.format(res64(s(2281, k - 2)), k) for k in range(2275, 2284)]
    code, report = check(result(BIG, "PRP-3", SOME), result(BIG, "PRP-3", 9 * SOME + 8, residue_type=3),
                         "\n".join(near_the_end), options=FREE)
    assert (code, set(outcomes(report))) == (3, {"unchecked"})


@pytest.mark.parametrize("line, name", [
    (result(P, "P-1", status="NF"), "P-1"), ("M2699 completed P-1, B1=100, B2=1000, Wh8: 1234ABCD", "P-1"),
    ("M2699 no factor from 2^60 to 2^61, Wh8: 1234ABCD", "trial factoring"),
    ('{"worktype":"Cert", "exponent":2699, "sha3-hash":"00", "squarings":1000}', "Cert"),
    (f"{NOW} 2699 400 / 1000 {res64(SOME)} 83", "Cert"),
    (f"[2025-01-02 03:04:05] M2699 S1 bit = 1000 [1.0% complete] Res64: {res64(SOME)}.", "P-1"),
    (f"F40/1169 is not prime.  RES64: {res64(SOME)}. {TAG}", "Fermat"),
    ('{"status":"C", "k":1, "b":2, "n":1099511627776, "c":1, "worktype":"PRP-3"}', "Fermat"),
    (f"3*2^100-1 is not prime.  RES64: {res64(SOME)}. {TAG}", "not a Mersenne number"),
])
def test_work_that_is_not_covered_is_named(check, line, name):
    code, report = check(line)
    assert code == 3 and name in report["results"][0]["summary"]


@pytest.mark.parametrize("line", [
    result(P, "LL", LAST)[:-20], result(P, "LL", LAST)[1:], result(P, "LL", rex64=res64(SOME)),
    result(P, "LL", LAST).replace("{", '{"res64": "0123456789ABCDEF", ', 1),
    result(P, "LL", LAST, status="?"),
    '{"worktype":' + "[" * 10000, f"M2699 is not prime. Rex64: {res64(SOME)}.", f"Res64: {res64(SOME)}.",
    "100 iterations of M2699 with FFT length 1024", f"Iter: 1000| Res64: {res64(SOME)}",
    f"M2699 is not prime. Res64: {res64(LAST)}. M2699 is prime! Wh8: 00000000,00000000",
], ids=range(11))
def test_a_damaged_line_is_reported_with_its_number(check, line):
    code, report = check(f"hello\n\n{line}\nM7 is prime")
    assert code in (1, 2) and ":3" in report["errors"][0] and outcomes(report)[-1] == "pass"


@pytest.mark.slow
def test_an_endless_line_is_reported_and_passed_over(check):
    code, report = check("a" * (33 << 20) + "\nM7 is prime")
    assert (code, outcomes(report)) == (2, ["unchecked", "pass"])


def test_a_folder(lehmer, tmp_path):
    files = {"results.txt": "M7 is prime", "worktodo.txt": "Test=86243,99,1", "prime.txt": "WorkerThreads=1",
             "readme.txt": "M11 is prime! Wh8: 0,0", "sub/old.log": "M11 is composite"}
    (tmp_path / "sub").mkdir()
    (tmp_path / "sub" / "loop").symlink_to(tmp_path)
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    code, report = lehmer.report("check", tmp_path, tmp_path / "results.txt")
    assert (code, outcomes(report), len(report["files_without_claims"])) == (0, ["pass"] * 2, 3)
    assert lehmer.report("check", tmp_path / "results.txt", tmp_path / "worktodo.txt")[0] == 0
    (tmp_path / "c86243").write_bytes(bytes(100))
    assert lehmer.report("check", tmp_path)[0] == 2


@pytest.mark.parametrize("shift", [0, 1000])
def test_an_unexplained_mismatch_points_to_its_shift(lehmer, shift):
    log = (f"100 iterations of M22679 with FFT length 1024 = 1 K, final residue shift count = {shift}\n"
           "Res64: C4F67D178AF751C8. AvgMaxErr = 0.1. MaxErr = 0.25. Program: E21.0.2\n")
    done = lehmer("check", "-", input=log)
    assert done.returncode == 1 and "27F79B322B31FDA9" in done.stdout
    assert ("The run was shifted" in done.stdout) == (shift != 0)
