"""Nothing that `check` has not read can pass: no part of a line, key, column or file."""
import bz2
import gzip
import io
import json
import lzma
import subprocess
import tarfile
import zipfile

import pytest

from gimps import check_fixture, outcomes, prime95_prp_save, res64, result, told  # noqa: F401

TRUE_LINE = "M127 is prime\n"
F12 = 2**4096 + 1


@pytest.mark.parametrize("true, false", [
    ("M4,423 is prime", "M82,589,933 is composite"),
    ("M11 is composite, residue 1,736", "M11 is composite, residue 1,737"),
    ("A factor of M263 is 23671", "A factor of M263 is 24197"),
    ("M11 has a factor: 23, 89", "M11 has a factor: 23, 97"),
    ("M263 has a factor:\n23,671", "M263 has a factor:\n24197"),
    ("M47 = 140737488355327 = 2351 × 4513 × 13264529", "M47 = 140737488355327 = 2351 × 4513"),
    ("2^263 - 1 = 0 (mod 23671)", "2^263 - 1 = 0 (mod 23673)"),
    ("M107 PRP test: probably prime (residue is 9).", "M107 PRP test: probably prime (residue is 8)."),
    # The factor settles the verdict, at any size.
    ("M200000000 is composite, divisible by 3", "M200000000 is prime"),
    ("exponent,factor\n233,1399\n11,23*89", "exponent,factor\n233,1399\n263,24197"),
    ("p,result,factor,digits\n11,composite,23,4\n7,prime,,3", "p,result,factor\n11,composite,7"),
    (result(11, "LL", 1736, known_factors=["23"]), result(11, "LL", 1736, known_factors=["7"])),
    (result(11, "LL", 1736, factors=["23"]), result(11, "LL", 1736, factors=["7"])),
    ("Mersenne primes up to 10\n2 3 5 7\nFound 4 primes",
     "Mersenne primes up to 10\n2 3 5 7\nFound 9 primes"),
    ("Mersenne primes up to 130\n2,3,5,7,13,17,19,31,61,89\n107,127", "Primes up to 130\n2,3,5,7,13,17,19"),
])
def test_every_part_of_a_claim_is_checked(check, true, false):
    assert (check(true)[0], check(false)[0]) == (0, 1)


def test_residue_types_of_a_fermat_number(check):
    def line(kind, value):
        return json.dumps({"status": "C", "k": 1, "b": 2, "n": 4096, "c": 1, "worktype": "PRP-3",
                           "res64": res64(value), "residue-type": kind})

    assert check(line(3, pow(3, F12 - 1, F12)) + "\n" + line(4, pow(3, F12 // 2, F12)))[0] == 0
    assert check(line(3, pow(3, F12 + 1, F12)))[0] == 1


@pytest.mark.parametrize("more", [
    {"verdict": "prime"}, {"k": 3}, {"residue-type": 3}, {"errors": {"residue": 7}}, {"digits": 5},
    {"checksum": {"version": 2, "checksum": "00000000"}}])
def test_a_key_that_is_not_read_leaves_its_result_unchecked(check, more):
    assert check(json.dumps({**json.loads(result(11, "LL", 1736, "prmers")), **more}))[0] == 3


def test_a_column_that_is_not_read_leaves_its_row_unchecked(check):
    table = "exponent,res64,User name,cofactor\n11,6C8,r2d2,89"
    code, report = check(table)
    assert code == 3 and "ignore=4" in told(report)
    assert check(table, options=["--column", "ignore=cofactor"])[0] == 0
    assert check("exponent,res64,note\n11,6C8,so M11 is prime")[0] == 3


def test_a_form_teaches_one_whole_line(check, lehmer):
    forms = ["--form", "candidate {exponent} fell to {factor}", "--form", "[{ignore}] job M{exponent} queued",
             "--form", "step {iteration}: 0x{res64} in {ignore}ms", "--form", "ll({exponent}) -> {verdict}"]
    log = "candidate 11 fell to 23\n[w-1] job M11 queued\nstep 2: 0x00000000000000C2 in 7ms\nll(7) -> True"
    code, report = check(log)
    assert code == 2 and "--form" in report["errors"][0]
    code, report = check(log, options=forms)
    assert (code, outcomes(report)) == (0, ["pass"] * 3)
    for true, false in [("to 23", "to 29"), ("C2", "C3"), ("True", "False")]:
        assert check(log.replace(true, false), options=forms)[0] == 1
    for true, more in [("to 23", "to 23 or 29"), ("True", "True?"), ("queued", "queued as prime")]:
        assert check(log.replace(true, more), options=forms)[0] == 2
    assert "{size}" in lehmer.refuses("check", "-", "--form", "{size}", input=log)


def test_two_forms_that_differ_leave_a_line_unread(check):
    assert check(TRUE_LINE, options=["--form", "M{exponent} is {verdict}"])[0] == 0
    code, report = check(TRUE_LINE + "M11 is prime", options=["--form", "M11 is {ignore}"])
    assert code == 2 and "two ways" in report["errors"][0]


def test_a_line_that_is_not_understood_never_makes_another_fail(check):
    assert check("Testing exponent : 11\nNow M23 ~~\nP-1 factor stage 1 found: 47")[0] == 2


def test_gzip(check):
    assert check(gzip.compress(b"M7 is prime\n") + gzip.compress(b"M11 is prime\n"))[0] == 1
    assert check(gzip.compress(prime95_prp_save(1277, 2, 81)))[0] == 0
    packed = gzip.compress(b"M7 is prime\nM263 has a factor: 23671", 0)
    for damaged in (packed[:-10], packed[:-8] + bytes(8), packed + b"M11 is prime"):
        code, report = check(damaged)
        assert code == 2 and "gzip" in report["errors"][0] and set(outcomes(report)) == {"pass"}


def archive(open_it, add):
    data = io.BytesIO()
    with open_it(data) as packed:
        add(packed)
    return data.getvalue()


def zipped(name):
    return archive(lambda data: zipfile.ZipFile(data, "w"), lambda z: z.writestr(name, "M11 is prime"))


@pytest.mark.parametrize("data, name", [
    (bz2.compress(b"M11 is prime"), "bzip2"), (lzma.compress(b"M11 is prime"), "xz"),
    (zipped("results.txt"), "ZIP"), (zipped("xl/workbook.xml"), "xlsx"),
    (archive(lambda data: tarfile.open(fileobj=data, mode="w:gz"), lambda t: t.addfile(tarfile.TarInfo("a"))),
     "tar"),
    (b"M11 is prime\n" + bytes(16), "not text"), (b"hello\n" * 200 + bytes(16), "known form"),
    ("M7 is prime\n".encode("utf-16") + b"M11 is prime\r\n", "known form"),
], ids=range(8))
def test_a_file_of_a_folder_that_is_not_read_is_an_error(lehmer, tmp_path, data, name):
    (tmp_path / "screen.log").write_text(TRUE_LINE)
    (tmp_path / ".results").write_bytes(data)
    code, report = lehmer.report("check", tmp_path)
    assert code == 2 and name in report["errors"][0]


def test_a_whole_folder_of_prime95(lehmer, tmp_path):
    line = f"UID: a/b, M11 is not prime. Res64: {res64(1736)}. Wh8: 00000000,3,00000000"
    files = {"results.txt": line, "prime.txt": "[Windows]\nW3=0 0 1200 400 0 -1 -1 -1 -1\nOutputComposites=1",
             "mprime": "\x7fELF\2\1", "prime.spl": "\0\0\0\0",
             "prime.log": f"Got assignment {'0A' * 16}: PRP M4451\nSending result to server: {line}\n"
                          "Sending expected completion date for M4451: Mar  4 2025"}
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    code, report = lehmer.report("check", tmp_path)
    assert (code, outcomes(report)) == (0, ["pass"] * 2)
    (tmp_path / "prime.log").write_text(files["prime.log"].replace("6C8", "6C9"))
    assert lehmer("check", tmp_path).returncode == 1


def test_standard_error_spells_out_control_and_direction_characters(lehmer):
    for done in (lehmer("check", "-", input="M7 \u202eis prime\u0085"),
                 lehmer("check", "no\x1b[2Jfile\u202e"),
                 lehmer("residue", "7\u202e")):
        assert done.returncode == 2 and "\\u202E" in done.stderr and done.stderr.isascii()


@pytest.mark.slow
def test_the_shared_cases_of_reading(root, build_dir, shared):
    done = subprocess.run([shared / "cases" / "run", shared / "cases" / "reading"], cwd=root, text=True,
                          env={"LEHMER": str(build_dir / "lehmer"), "PATH": "/usr/bin"}, capture_output=True)
    assert done.returncode == 0, done.stdout
