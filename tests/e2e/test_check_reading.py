"""`check` accounts for every line: what programs print, what people paste, and others' tables."""
import json
import random
import re
import textwrap
import zlib

import pytest

from gimps import check_fixture  # noqa: F401
from gimps import FREE, outcomes, powering, prp_residue, res64, res2048, result, s, told, x

P, PRIME = 1277, 1279
LAST, TYPE_1 = res64(s(P, P - 2)), res64(prp_residue(P))
X800, S800 = res64(x(P, 800)), res64(s(P, 800))
V6 = "2020-05-07 18:27:38 gfx906-0"
NOW = "20250308 10:55:23"
TRUE_LINE = "M127 is prime"
OWL = f"{V6} {P} OK      800  62.65%;  344 us/it; ETA 0d 00:09; {X800} (check 0.16s)"
PRIME95 = f"UID: someone/host, M{P} is not prime. Res64: {LAST}. Wh8: 00000000,617,00000000"
TRACE = [s(11, k) for k in range(10)]


def short(value):
    return f"«{res64(value)}»,«{value % (2**35 - 1)}», «{value % (2**36 - 1)}»"


F8, F9, W = 2**256 + 1, 2**512 + 1, 2**347 + 1
PEPIN = pow(3, 2**255, F8)


def suyama(name, number, factor):
    a, b, c = pow(3, number - 1, number), pow(3, factor - 1, number), number // factor
    d = (a - b) % number
    return (f"Suyama-PRP on cofactors of {name}: using FFT length 1K = 1024 8-byte floats.\n"
            f"Fermat-PRP residue (A)     = 0X{short(a)}\n3^(F-1) residue (B)        = 0X{short(b)}\n"
            f"(A - B) Res64 = 0X«{res64(d)}», C Res64 = 0X«{res64(c)}»\n"
            f"(A - B)/C: Quotient = «{d // c}», Remainder Res64 = 0X«{res64(d % c)}»\n"
            f"Suyama Cofactor-PRP test of {name} / «{factor}» with FFT length 1024 = 1 K:\n"
            f"\t(A - B) mod C has Res64,35m1,36m1: 0X{short(d % c)}.\n"
            f"This cofactor is «COMPOSITE» [C«{len(str(c))}»]. Checking prime-power-ness via GCD(A - B,C)"
            " ... \n"
            "Cofactor is not a prime power.")


# True claims. «» marks each part that makes the claim false if it is changed.
LOG_FORMS = [
    f"2^{PRIME}-1 is «prime»! («386» decimal digits)  Time : 1.0 sec.",
    f"2^{PRIME}-1 is «3-PRP»! (0.0013s+0.0001s)",
    f"2^{PRIME}-1 is «Fermat, Lucas and Frobenius PRP»! (P = 5, Q = 3, D = 13)",
    f"2^{PRIME}-1 is «base 3-Fermat PRP»! («386» decimal digits)",
    f"2^{P}-1 is «composite»: RES64: [«{TYPE_1}»] (0.0015s+0.0001s)",
    f"1*2^{P}-1 is «not prime».  LLR Res64: «{LAST}»  Time : 1.0 sec.",
    "2^11-1 has a small factor : «23» !!", "2^11-1 has factors: «23»*«89»", "«23» divides M11",
    "M11 is «composite»: «23» * «89»", "M11 is «not prime», divisible by «89»", "2^7 - 1 = «127» is «prime»",
    "M11 is «composite», residue «1736»", f"M{P}: «composite» (res64 = 0x«{LAST}»)",
    f"M{P} is «composite»\nRes64: «{LAST}»", "Testing M7 ...\n«prime»", "M7: «True»", "p = 11: «composite»",
    "2**7 - 1 is «prime», 2¹¹−1 is «composite»", "**M<sub>7</sub>** is «prime»", "- 2\\^7\\-1 is «prime»",
    "M11 has a factor: «23» (ECM curve 1, B1=50000, B2=5000000)\nCofactor is «a probable prime»!",
    PRIME95.replace(LAST, f"«{LAST}»").replace("not prime", "«not prime»"),
    f"> UID: someone/host, M{P} is «not prime». Res64:\n> «{LAST}». Wh8: 00000000,617,00000000",
    *[form.format(OWL.replace(X800, f"«{X800}»")) for form in
      ["{}", "`{}`", "> > {}", "```text\n{}\n```", '"{}"', "| {} |", "[code]{}[/code]"]],
    f"gfx906-0 {P} OK 800 62.65%; 344 us/it; ETA 0d 00:09; «{X800}»",
    f"{NOW} {P} FFT: 256K 256:2:256 (3.00 bpw)\nOK       800 «{X800}»   83 ETA 00:01; Z=16 (avg 16.0)",
    f"{V6} «CC»     {P} / {P}, «{TYPE_1}»", f"«CC» {P} / {P}, «{TYPE_1}» (raw «{res64(x(P, P))}»)",
    f"{V6} OK loaded: 800/{P}, blockSize 400, «{X800}»",
    f"{V6} OK      800/{P} [62.65%], 2.10 ms/it [2.00, 2.20]; ETA 0d 00:01; «{X800}» (check 1.00s)",
    f"{V6}      800/{P} [62.65%], 2.10 ms/it [2.00, 2.20]; ETA 0d 00:01; «{X800}»",
    f"00000800 / 0000{P} [62.65%], ms/iter: 2.100, ETA: 0d 00:01; «{S800}» error 0.1 (max 0.1)",
    f"{V6} {P} LL      800 loaded: «{S800}»", f"{NOW} {P} {P} is «not prime»: «{LAST}»",
    f"{NOW} {P} OK 800 62.65% «{X800}» 530 us/it + check 0.24s; ETA 00:07 | P1(1M) 3.1% ETA 00:01 {LAST}",
    f"{NOW} {P} proof: {P} proved «composite»",
    f"M{P} Iter# = 800 [62.65% complete] clocks = 00:01.8 [ 0.1854 msec/iter]\nRes64: «{S800}». MaxErr = 0.1",
    f"20.1\n  1  msec/iter = 1.60  radices = 16 32 0\tp = {P}: 800-iter Res mod 2^64, 2^35-1, 2^36-1 = "
    f"«{S800}», «{s(P, 800) % (2**35 - 1)}», «{s(P, 800) % (2**36 - 1)}»",
    f"Mode : PRP\nProgress: 62.57% | Exp: {P} | Iter: 799 | IPS: 38.20 | "
    f"RES64: «{res64(x(P, 800) * pow(9, -1, 2**P - 1) % (2**P - 1))}»",
    f"M( {P} )C, 0x«{LAST}», offset = 617, n = 1K, CUDALucas v2.06",
    result(P, "LL", res64=f"@{LAST}#").replace("@", "«").replace("#", "»"),
    "F8 is «not prime». Program: E21.0.2. Final residue shift count = 0.\n"
    f"Selfridge-Hurwitz residues Res64,Res35m1,Res36m1 = {short(PEPIN)}.",
    f"F8: using FFT length 1K\nF8 Iter# = 200 [78% complete] Res64: «{res64(pow(3, 2**200, F8))}».\n"
    "At iteration 200, shift = 0: Gerbicz check passed.\n"
    "Restarting F8 at iteration = 200, residue shift count = 0.\n"
    f"Res64,Res35m1,Res36m1: {short(pow(3, 2**200, F8))}",
    f"1  msec/iter = 0.07\tp = 8: 100-iter Res mod 2^64, 2^35-1, 2^36-1 = {short(pow(3, 2**100, F8))}",
    f"F8 interim PRP residue «{res64(pow(3, 2**200, F8))}» at iteration 200",
    f"F8 is «not prime».  RES64: «{res64(PEPIN**2 % F8)}». Wh8: 00000000,00000000",
    f'{{"status":"C", "k":1, "b":2, "n":512, "c":1, "known-factors":["«2424833»"], "worktype":"PRP-3", '
    f'"residue-type":5, "res64":"«{res64(pow(3, F9 - 1, F9))}»"}}',
    "F4 = «65537» is «prime»", "F5 has a factor: «641»", ">P101 has a factor: «3»",
    "W347 is «a probable prime»",
    f"(2^349+1)/3 is «composite»: RES64: [«{res64(pow(3, (2**349 - 2) // 3, (2**349 + 1) // 3))}»]",
    "Testing : (2^347+1)/3\nMode : PRP\nPRP on 2^694 - 1 using Marin engine with 64 words\n"
    "[WAGSTAFF MODE] This test will check if (2^347 + 1)/3 is PRP prime\n"
    f"Iter: 300| Res64: «{res64(pow(3, 2**300, 2**694 - 1))}»\n"
    "Wagstaff PRP confirmed: (2^347+1)/3 is «a probable prime».",
    "Testing : (2^349+1)/3\nNot a Wagstaff PRP.", suyama("F9", F9, 2424833),
    suyama("M503", 2**503 - 1, 3213684984979279),
]
OTHER_FORMS = [
    (f"method,exponent,iterations,res64\nprp,F8,255,«{res64(PEPIN)}»\n"
     f"prp,W347,300,«{res64(pow(3, 2**300, W))}»", []),
    (f"number,res64,verdict\nF8,«{res64(PEPIN)}»,«composite»\nW347,,«prime»", []),
    (f"Exponent,User,Residue\n11,a,6C8\n{P},b,«{LAST}»\n1237,c,«{s(1237, 1235) % 2**15:04X}»", []),
    (f"| p | Res64 | Result |\n|--:|---|---|\n| 7 | 0 | «prime» |\n| {P} | `«{LAST}»` | «composite» |", []),
    ("n;is prime\n7;«true»\n11;«false»", []), ("p  residue\n11  «1736»\n23  «6107895»", []),
    (f"PRP results\nexponent\tres64\n11\t{res64(prp_residue(11))}\n{P}\t«{TYPE_1}»", []),
    (f"Size,Low\n11,6C8\n{P},«{LAST}»", ["--column", "exponent=Size,res64=Low"]),
    (f"a,11,6C8\nb,{P},«{LAST}»", ["--column", "exponent=2", "--column", "res64=3"]),
    (f"iter,res64,ms\n1,E,0.1\n800,«{S800}»,0.1", ["--exponent", P]),
    ("# A000043\n1 2\n2 3\n3 5\n4 «7»\n5 «13»\n6 «17»", ["--range", "2..17"]),
    ("1 3\n2 7\n3 31\n4 «127»\n5 «8191»", ["--range", "2..13"]),
    ("2 3\n3 7\n5 31\n7 «127»\n13 «8191»", ["--range", "2..13"]),
    ("Testing M7 ...\nM7 is «prime»\nTesting M11 ...\nM11 is «not prime»", ["--range", "7..11"]),
    ("p,prime\n7,«true»\n11,«false»", ["--range", "7..11"]),
    ("M5 is prime\nM7 is «prime»\nMersenne primes: 3, 5, «7»", ["--range", "3..7"]),
    (", ".join(map(str, TRACE[:5])) + ",\n" + ", ".join(f"«{v}»" for v in TRACE[5:]), ["--exponent", 11]),
    ("\n".join(f"t({k}) = («{TRACE[k - 1]}» ^ 2 - 2) % M_11 = «{TRACE[k]}»" for k in range(3, 4)).join(
        ["t(1) = (4 ^ 2 - 2) % M_11 = 14\nt(2) = (14 ^ 2 - 2) % M_11 = 194\n", ""]), []),
    ("s ← ((4 × 4) − 2) mod 127 = 14\ns ← ((14 × 14) − 2) mod 127 = «67»", []),
    ("s0 = 4\ns1 = 14\ns2 = 14^2 - 2 = «194» ≡ «67» (mod 127)\n«prime»", ["--exponent", 7]),
]
FORMS = [(TRUE_LINE + "\n" + text, []) for text in LOG_FORMS] + OTHER_FORMS
OPPOSITES = {"composite": "prime", "not prime": "prime", "True": "False", "true": "false", "false": "true",
             "CC": "PP", "COMPOSITE": "PROBABLE PRIME"}


def plain(text):
    return re.sub("[«»]", "", text)


def falsified(part, rng):
    """Another digit in place of one, or for a verdict its opposite or a word that is no verdict."""
    if part == "CC":
        return OPPOSITES[part]
    if not re.fullmatch("[0-9A-F]+", part):
        return rng.choice([OPPOSITES.get(part, "composite")] * 2 + ["failed", "semiprime", "hardly prime"])
    i = rng.randrange(len(part))
    return part[:i] + rng.choice([d for d in "123456789" if d != part[i]]) + part[i + 1:]


@pytest.mark.slow
@pytest.mark.parametrize("text, options", FORMS, ids=range(len(FORMS)))
def test_a_false_claim_beside_a_true_one_never_exits_0(check, text, options):
    code, report = check(plain(text), options=options)
    assert code == 0 and len(report["results"]) > 1, report
    rng = random.Random(zlib.crc32(text.encode()))
    for part in re.finditer("«(.*?)»", text):
        for false in {falsified(part[1], rng) for _ in range(3)}:
            changed = plain(text[:part.start()] + false + text[part.end():])
            assert check(changed, options=options)[0] != 0, changed


@pytest.mark.parametrize("line", [
    "M7 failed", "M7: 0", "Result for M7: nope", "M7 is hardly prime", "M3, M5 and M11 are prime", "prime",
    "It is not true that M7 is prime", "127 is prime", "7 ok", "M7 = 2^8-1 is prime", "residue: 1736",
    f"M{P} is composite, or so {LAST} says", "Cofactor is a probable prime!", "M7 is prime ... FAILED",
    '{"p": 11, "prime": true}', "isMersennePrime(11) = true", "Testing M11 is prime", "Primes: 2, 3, 11",
    "res64 6C9 for exponent 11", "3 x 2^7-1 is prime", "It is false that M7 is prime", "M7 != prime",
    "M7 prime: N", "lucas_lehmer(11) -> True", "M11 is composite, not divisible by 7", "11: 1",
    "M11 is composite, residue 194 after 2 iterations", "M(67) has 0 factors in range k = [0, 16336320]",
    "M11 is prime, base 2", "W5 is a Mersenne prime", "M1\x001 is composite",
])
def test_what_may_be_a_verdict_is_reported_and_accuses_nobody(check, line):
    code, report = check(f"{line}\n{TRUE_LINE}")
    assert (code, outcomes(report)) == (2, ["unchecked", "pass"])


@pytest.mark.parametrize("name", ["3*2^7-1", "3 * 2^7 - 1", "3.2^7-1", "M7+2", "2^7-1 + 2", "2^(7-1)",
                                  "12^7-1"])
def test_no_part_of_another_number_is_taken_for_a_mersenne_number(check, name):
    code, report = check(f"{name} is prime")
    assert code == 3 and "not a Mersenne number" in told(report)


@pytest.mark.parametrize("text, number, options", [
    ("M127 is prime ({} digits)", 2**127 - 1, []), ("M3 is prime ({} digits)", 7, ["--range", "3..3"]),
    ("M127 is prime, {} digits", 2**127 - 1, []), ("M127 is prime with {} decimal digits.", 2**127 - 1, []),
    ("(2^347+1)/3 is 3-PRP! ({} decimal digits)", W // 3, []),
    ("Suyama Cofactor-PRP test of M113 / 3391 / 23279 / 65993 / 1868569 with FFT length 1024 = 1 K:\n"
     "This cofactor is PROBABLE PRIME [PRP{}].", (2**113 - 1) // (3391 * 23279 * 65993 * 1868569), [])],
    ids=["sentence", "list", "comma", "with", "wagstaff", "mlucas"])
def test_a_count_of_digits_is_checked(check, text, number, options):
    digits = len(str(number))
    assert check(text.format(digits), options=options)[0] == 0
    code, report = check(text.format(digits + 1), options=options)
    assert code == 1 and f"has {digits} digits, not {digits + 1}" in told(report)


def test_a_count_of_other_digits_accuses_nobody(check):
    assert check("M7 is prime, and gives the perfect number 8128 (4 digits)")[0] != 1
    assert check("M11 is composite, 2 digits in its least factor")[0] != 1


def test_lines_that_claim_nothing(check):
    lines = [
        "PRP: 2^9689-1 2500/9688",
        "Mersenne prime search", "Testing M7 ...", "Running on device 'Apple M2', PRP mode", "Mode : PRP",
        "Progress: 0.00% | Exp: 100003 | Iter: 0 | Elapsed: 0.00s | IPS: 0.00 | ETA: 0d 0h 0m 0s | RES64: ",
        "[Backup] 67.90% | Elapsed: 300.00s | IPS: 10.00 | RES64: A:0000000000000002 B:0000000000000001",
        f"{V6} 90166123    73860000 81.91%;  996 us/sq; ETA 0d 04:31; xxxxxxxxxxxxxxxx",
        f"{NOW} 582c388172fd5d41 96359411 FFT: 5M 1K:10:256 (18.38 bpw)",
        f"{V6} device 0, unique id '582c388172fd5d41'", f"{V6} proof level 0 : M {LAST}, h {TYPE_1}",
        f'{V6} OpenCL args "-DEXP=107760617u -DWEIGHT_STEP=0x8.d4807f0eebed108p-3"',
        "[Dec 20 04:44] Stopping PRP test of M86243 at iteration 100 [0.11%]",
        "M86243 stage 1 is 12.00% complete.",
        "Test 1, 3100 Lucas-Lehmer iterations of M21871519 using FMA3 FFT length 1120K.",
        "Prime95 64-bit version 30",
        "Trial factoring M86243 to 2^40 is 1.00% complete.", "Gerbicz error check passed at iteration 85849.",
        "Starting M86243 fft length = 5K", "This residue is correct.",
        "Starting probable prime test of 2^127-1",
        "Starting Lucas Lehmer Riesel prime test of 2^127-1", "Generating proof for M86243.  Proof power = 5",
        "Timing 25 iterations of 2048K FFT length.", "Using 2 threads. Primes found so far: 3",
    ]
    code, report = check("\n".join([TRUE_LINE, *lines]), options=["--show-lines"])
    assert [line["text"] for line in report["lines"] if line["taken"] != "nothing"] == [TRUE_LINE]
    assert code == 0 and "notes" not in report


def test_each_line_is_shown(check, lehmer):
    text = f"```\nhello\n\nM{P} is not prime. Res64:\n{LAST}.\nM7 failed\nTest=86243\n```\n"
    report = check(text, options=["--show-lines"])[1]
    assert [(line["line"], line["taken"]) for line in report["lines"]] == [
        (1, "nothing"), (2, "nothing"), (4, "claim"), (5, "claim"), (6, "not_understood"), (7, "nothing"),
        (8, "nothing")]
    assert "the rest of the line above" in lehmer("check", "-", "--show-lines", input=text).stdout


@pytest.mark.parametrize("line", [
    "FATAL ERROR: Rounding was 0.5, expected less than 0.4", f"{V6} 3 sequential errors, will stop.",
    "FATAL ERROR: Final result was 1DE12CE6, expected: 19F967B4.", "[Gerbicz Li] Check FAILED! iter=1000",
    f"{V6} {P} Consistent error {LAST}, will stop.", f"{V6} {P} EE 800 (jacobi == 1)",
    f"{NOW} GPU read failed: {LAST} (gpu) != {TYPE_1} (host)",
    "Illegal residue: 0x0000000000000002. See the forum",
    f"M{P} Roundoff warning on iteration      100, maxerr =   0.437500000000",
    "Gerbicz check iteration 1000000 failed! Restarting from scratch.",
])
def test_a_report_of_an_error_is_quoted(check, line):
    code, report = check(f"{TRUE_LINE}\n{line}")
    assert code == 0 and line in report["notes"][0]


@pytest.mark.parametrize("width", [40, 57, 72, 80])
@pytest.mark.parametrize("line", [
    OWL, PRIME95,
    f"[Worker #1 Jan  2 03:04] M{P} interim PRP residue {res64(powering(P, 1000))} at iteration 1000",
    result(2699, "PRP-3", prp_residue(2699), res2048=res2048(prp_residue(2699)),
           timestamp="2025-01-02 03:04:05"),
], ids=range(4))
def test_wrapped_lines(check, line, width):
    by_mailer = "\n".join("> " + piece for piece in textwrap.wrap(line, width, break_long_words=False))
    by_terminal = "\n".join(line[i:i + 80] for i in range(0, len(line), 80))
    code, report = check("\n".join([by_mailer, TRUE_LINE, by_terminal]))
    assert (code, outcomes(report)) == (0, ["pass"] * 3)


@pytest.mark.parametrize("line", ["Found: M11", "Exponent 11 passed the Lucas-Lehmer test", "s(5) = 123"])
def test_a_line_that_may_state_a_result_prevents_a_pass(check, line):
    assert check(f"{TRUE_LINE}\n{line}")[0] == 2


def test_a_list_with_a_line_that_is_not_understood_lacks_nothing(check):
    for text in ["M3 is prime\nM5 is prime\nM7 failed",
                 "2^3 is prime: 7\n2^5 is prime: 31\n2^7 is prime: 127"]:
        code, report = check(text, options=["--range", "3..7"])
        assert code == 2 and "missing" not in told(report)


def test_a_table_that_cannot_be_read_gets_one_message(check):
    code, report = check(f"Size,Low\n{P},{LAST}\n{P},{LAST}\n", TRUE_LINE)
    assert (code, len(report["errors"])) == (2, 1) and "--column exponent=NAME" in report["errors"][0]
    code, report = check(f"exponent,res64,second opinion\n{P},{LAST},{TYPE_1}")
    assert code == 3 and TYPE_1 in told(report)


def test_no_message_asks_for_an_option_that_was_given(lehmer):
    assert "--exponent" not in lehmer.refuses("check", "-", "--exponent", 11, input="hello\n")
    assert "exponent=NAME" in lehmer.refuses("check", "-", "--column", "size", input="hello\n")


def test_a_gerbicz_check_says_that_the_test_is_prp(check):
    log = f"M{P} Iter# = 800 [62%] Res64: {X800}.\nAt iteration 800, shift = 1: Gerbicz check passed."
    assert check(log, options=FREE)[1]["results"][0]["method"] == "prp"


def test_a_last_line_that_was_taken_back(check):
    log = [f"CC {PRIME} / {PRIME}, {LAST}", f"EE 2000 {TYPE_1} 83",
           f"OK 1000 on-load: blockSize 1000, {res64(x(PRIME, 1000))}", f"PP {PRIME} / {PRIME}, {res64(1)}",
           f"OK 2000 {res64(x(PRIME, 2000))} 83"]
    assert check("\n".join(f"{NOW} {PRIME} {line}" for line in log))[0] == 0
    assert check("\n".join(f"{NOW} {PRIME} {line}" for line in log if "EE" not in line[:2]))[0] == 1


def test_prime95_winds_its_label_back_when_it_runs_a_stretch_twice(check):
    line = f"M{P} interim PRP residue {{}} at iteration {{}}\n"
    log = "".join(line.format(res64(powering(P, k)), label) for k,
                  label in [(300, 300), (600, 0), (900, 900)])
    assert outcomes(check(log)[1]) == ["pass", "unchecked", "pass"]


def test_prmers_seals_what_it_does_not_print(check):
    sealed = f"11;LL;;23;{res64(1736).lower()};;0;128;gerbicz:0;prmers;1;;;Linux;unknown;then"
    line = json.loads(result(11, "LL", 1736, "prmers", fft_length=128, errors={"gerbicz": 0},
                             timestamp="then",
                             os={"os": "Linux"}, known_factors=["23"],
                             checksum={"version": 1, "checksum": f"{zlib.crc32(sealed.encode()):08X}"}))
    assert (check(json.dumps(line))[0], check(json.dumps({**line, "known-factors": ["89"]}))[0]) == (0, 1)


def test_the_work_lines_of_prmers(lehmer, tmp_path):
    (tmp_path / "work").write_text("Test=1,2,127,-1\nDoubleCheck=1,2,521,-1\n")
    report = lehmer.report("certify", f"@{tmp_path / 'work'}")[1]
    assert [entry["exponent"] for entry in report["results"]] == [127, 521]


def test_a_save_file_of_a_fermat_number(check):
    def save(value):
        checks = value % 2**64, value % (2**35 - 1), value % (2**36 - 1)
        return b"\1\3" + b"".join(number.to_bytes(size, "little") for number, size in
                                  zip([200, value, *checks, 0], [8, 33, 8, 5, 5, 19]))

    right = save(pow(3, 2**200, F8))
    assert [check(data)[0] for data in (right, save(pow(3, 2**201, F8)), right[:20] + right[21:])] == [0, 1,
                                                                                                       2]


CASES = [
    ("check/skipped-verdicts.txt", 1), ("check/skipped-cofactor.txt", 3), ("check/wrapped.txt", 1),
    ("check/unknown-word.txt --range 3..7", 2), ("check/unread-list.txt --range 3..7", 2),
    ("check/progress-lines.txt --range 3..7", 0), ("check/b-file.txt --range 2..31", 0),
    ("check/commas.txt --exponent 17", 0), ("check/worked-trace.txt --exponent 11", 0),
    ("check/prime95-doublecheck.txt", 3), ("check/mlucas.cfg --budget 0", 3),
    ("check/prmers-2025.log check/prpll-redone-final.log check/prmers-seal.json.txt check/gpuowl6-final.log",
     0),
    ("check/prmers-ll-backup.log check/backticks.txt check/brackets.txt check/results-export.csv", 0),
    ("check/mlucas-cofactor.stat plus-one", 0),
]


@pytest.mark.slow
@pytest.mark.parametrize("arguments, code", CASES)
def test_the_shared_cases(lehmer, shared, arguments, code):
    assert lehmer("check", *arguments.split(), cwd=shared / "cases").returncode == code
