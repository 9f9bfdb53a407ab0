"""`vectors` against Python's integers."""
import csv
import json
import math

import pytest

STEPS = {"ll": lambda s: s * s - 2, "reix": lambda r: 2 * r * r - 1, "prp": lambda x: x * x}
REQUEST = ("vectors", "2", "M65", "2^127-1", "1200..1220", "--method", "ll,reix,frobenius", "--method", "prp",
           "--iterations", "0,20,whole", "--seed", "10,-3,0xff,2/11", "--full")


def true_values(vector):
    m = 2**int(vector["exponent"]) - 1
    if vector["method"] == "frobenius":
        a, b = 2, 1
        for _ in range(int(vector["iterations"])):
            a, b = (a * a + 3 * b * b) % m, 2 * a * b % m
        return a, b
    numerator, _, denominator = vector["seed"].partition("/")
    value = int(numerator) * pow(int(denominator or 1), -1, m) % m
    for _ in range(int(vector["iterations"])):
        value = STEPS[vector["method"]](value) % m
    return value, None


@pytest.mark.parametrize("form", ["csv", "json"])
def test_every_field_is_right(lehmer, form):
    text = lehmer(*REQUEST, "--format", form).stdout
    vectors = json.loads(text)["vectors"] if form == "json" else list(csv.DictReader(text.splitlines()))
    assert len(vectors) == 6 * 13 * 3 - 8  # at p = 2, a whole ll or reix test has 0 iterations
    for vector in vectors:
        a, b = true_values(vector)
        assert (vector["res64"], vector["residue"]) == (f"{a % 2**64:016X}", f"{a:X}")
        assert (int(vector["mod35m1"]), int(vector["mod36m1"])) == (a % (2**35 - 1), a % (2**36 - 1))
        pair = (vector.get("res64_b", ""), vector.get("residue_b", ""))
        assert pair == (("", "") if b is None else (f"{b % 2**64:016X}", f"{b:X}"))
        assert len(set(vector["confirmed_by"] if form == "json" else vector["confirmed_by"].split("+"))) == 2


def test_the_bytes_are_fixed(lehmer):
    request = ("vectors", 11, "--backends", "ntl,flint")
    assert lehmer(*request).stdout == (
        "method,exponent,iterations,res64,seed,mod35m1,mod36m1,confirmed_by,vectors_version\n"
        "ll,11,9,00000000000006C8,4,1736,1736,flint+ntl,1\n")
    assert lehmer(*request, "--format", "json").stdout == (
        '{"format": "lehmer-vectors", "version": 1, "vectors": [\n'
        '  {"method": "ll", "exponent": 11, "iterations": 9, "seed": "4", "res64": "00000000000006C8", '
        '"mod35m1": 1736, "mod36m1": 1736, "confirmed_by": ["flint", "ntl"]}\n]}\n')


def test_threads_order_and_repeats_change_nothing(lehmer, tmp_path):
    (tmp_path / "list").write_text("607\r\n89\r\n11\r\n89\r\n")
    assert (lehmer("vectors", 11, 89, 607, "--threads", 1).stdout
            == lehmer("vectors", f"@{tmp_path}/list", "--threads", 4).stdout != "")


def test_the_boundary_set(lehmer):
    rows = csv.DictReader(lehmer("vectors", "--max-exponent", 5000, "--iterations", 20).stdout.splitlines())
    exponents = [int(row["exponent"]) for row in rows]
    assert {2, 31, 32, 33, 61, 63, 64, 65, 67, 4093, 4096, 4099} <= set(exponents) and max(exponents) <= 5000


@pytest.mark.parametrize("name", ["golden.csv", "golden.json"])
def test_check_reads_it_back(lehmer, tmp_path, name):
    golden = tmp_path / name
    assert lehmer(*REQUEST, "--out", golden).returncode == 0
    code, report = lehmer.report("check", golden)
    assert (code, report["counts"]["passed"]) == (0, 226)
    a, b = true_values({"method": "frobenius", "exponent": 1201, "iterations": 20})
    golden.write_text(golden.read_text().replace(f"{b % 2**64:016X}", f"{(b + 1) % 2**64:016X}"))
    assert lehmer.report("check", golden)[1]["counts"]["failed"] == 1


def test_out_writes_through_a_link_and_refuses_a_folder(lehmer, tmp_path):
    (tmp_path / "link.csv").symlink_to("golden.csv")
    assert lehmer("vectors", 11, "--out", tmp_path / "link.csv").returncode == 0
    assert "00000000000006C8" in (tmp_path / "golden.csv").read_text()
    assert "cannot write" in lehmer.refuses("vectors", 11, "--out", tmp_path)


@pytest.mark.parametrize("arguments, message", [
    ("8..10", "8..10"), ("7 --method lucas", "lucas"), ("7 --iterations 1,,2", "--iterations"),
    ("4 --seed 2/3", "2/3"), ("7 --method frobenius --seed 4", "no seed"), ("7 --format html", "html"),
    ("7 --backends flint,flint", "two different"), ("7 --max-exponent 9", "--boundaries")])
def test_bad_usage_leaves_the_old_file(lehmer, tmp_path, arguments, message):
    golden = tmp_path / "golden.csv"
    golden.write_text("old")
    assert message in lehmer.refuses("vectors", *arguments.split(), "--out", golden)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


@pytest.mark.parametrize("form", ["csv", "json"])
def test_stage_one_has_a_row_for_each_bound(lehmer, form):
    request = ["vectors", 67, 1277, "--method", "ll,pm1", "--b1", "10,500", "--full"]
    text = lehmer(*request, "--format", form).stdout
    vectors = json.loads(text)["vectors"] if form == "json" else list(csv.DictReader(text.splitlines()))
    assert [str(vector.get("b1", "")) for vector in vectors] == ["", "10", "500"] * 2
    for vector in vectors[1:3] + vectors[4:]:
        p = int(vector["exponent"])
        exponent = 2 * p * math.lcm(*range(1, int(vector["b1"]) + 1))
        assert (vector["method"], int(vector["iterations"])) == ("pm1", exponent.bit_length() - 1)
        assert int(vector["residue"], 16) == pow(3, exponent, 2**p - 1)
    assert "needs its bound" in lehmer.refuses("vectors", 67, "--method", "pm1")
