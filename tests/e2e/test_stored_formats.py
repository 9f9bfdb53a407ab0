"""What release 1.0.0 stored, and every later release must open. The fixtures are never made again."""
import json
import shutil
import sys
from pathlib import Path

import pytest
from forger import forged_proof
from llproof import lucas_lehmer

FORMAT_1 = Path(__file__).parent / "fixtures" / "format1"


@pytest.mark.parametrize("p, seed, options", [
    (4423, 4, ["--proof-power", 4]),
    pytest.param(11213, 4, [], marks=pytest.mark.slow),
    pytest.param(19937, 10, ["--methods", "ll,prp", "--seed", 10, "--backends", "schoolbook,ntl"],
                 marks=pytest.mark.slow)])
def test_a_stopped_run_resumes(lehmer, tmp_path, p, seed, options):
    for file in (FORMAT_1 / "runs").glob(f"M{p}.*"):
        shutil.copy(file, tmp_path)
    done = lehmer("certify", p, *options, "--out", tmp_path, "--format", "json")
    assert done.returncode == 0 and "resuming at iteration" in done.stderr and "damaged" not in done.stderr
    result = json.loads(done.stdout)["results"][0]
    assert (result["verdict"], result["seed"]) == ("prime", str(seed))
    assert not list(tmp_path.glob("*.checkpoint"))


@pytest.mark.slow
@pytest.mark.parametrize("spoiled, version", [(0, 1), (1, 1), (16, 2)])
def test_a_proof_is_finished_in_the_format_of_its_sound_points(lehmer, tmp_path, spoiled, version):
    for file in (FORMAT_1 / "runs").glob("M4423.*"):
        shutil.copy(file, tmp_path)
    with open(tmp_path / "M4423.proof4.points", "r+b") as points:
        points.write(bytes(spoiled * (2 * 553 + 32)))
    code, report = lehmer.report("certify", 4423, "--proof-power", 4, "--out", tmp_path)
    assert (code, "begun in that format" in str(report["results"][0].get("notes"))) == (0, version == 1)
    assert (tmp_path / "M4423.llproof").read_bytes() == forged_proof(4423, 4, version=version)


def test_a_reused_proof_of_format_1_gets_a_page_that_says_so(lehmer, tmp_path):
    for file in FORMAT_1.glob("M521.*"):
        shutil.copy(file, tmp_path)
    assert "For a proof of format 2" in lehmer("certify", 521, "--proof", "--out", tmp_path).stdout
    for name in "M521.html", "index.html":
        page = (tmp_path / name).read_text()
        assert "about 2^63 hashes" in page and 'href="verify.html"' in page
    assert "FLINT 2.9.0 on GMP 6.2.1" in (tmp_path / "M521.html").read_text()


@pytest.mark.parametrize("p, options", [(11, []), (15, []), (127, []), (521, ["--proof-power", 3])])
def test_a_certificate_is_reused(lehmer, tmp_path, p, options):
    for file in FORMAT_1.glob(f"M{p}.*"):
        shutil.copy(file, tmp_path)
    done = lehmer("certify", p, *options, "--out", tmp_path, "--format", "json")
    assert (done.returncode, json.loads(done.stdout)["results"][0]["reused"]) == (0, True)
    assert (tmp_path / f"M{p}.json").read_bytes() == (FORMAT_1 / f"M{p}.json").read_bytes()
    assert lehmer("audit", "-", input=done.stdout, cwd=tmp_path).returncode == 0


@pytest.mark.parametrize("name, rows", [("golden.csv", 53), ("golden.json", 10)])
def test_a_vector_file_is_checked_whole(lehmer, name, rows):
    code, report = lehmer.report("check", FORMAT_1 / "vectors" / name)
    assert (code, report["counts"]["passed"]) == (0, rows)


def test_an_expected_failure_list_still_names_its_cases(lehmer, root):
    done = lehmer("validate", "--level", "quick", "--max-exponent", 40, "--expected-failures",
                  FORMAT_1 / "expected-failures.txt", "--", sys.executable, "-S",
                  root / "docs/examples/first_try.py", "{p}", "{iterations}")
    assert done.returncode == 0


@pytest.mark.parametrize("command, results", [("certify", 7), ("audit", 10), ("check", 11)])
def test_shard_reports_merge(lehmer, command, results):
    code, report = lehmer.report("merge", *(FORMAT_1 / "shards").glob(f"{command}-*.json"))
    assert (code, report["command"], report["counts"]["passed"]) == (0, command, results)


def test_merged_certificates_are_audited(lehmer):
    merged = lehmer("merge", *(FORMAT_1 / "shards").glob("certify-*.json"), "--format", "json").stdout
    code, report = lehmer.report("audit", "-", input=merged)
    assert (code, report["results"][-1]["res64"]) == (0, f"{lucas_lehmer(523) % 2**64:016X}")
