"""The checker that is extracted from the Coq proofs, against `audit` and verify.html."""
import random
import re
import shutil
import struct

import pytest

import llproof
from checker import program_fixture, run  # noqa: F401
from forger import Certificate, forged_proof
from llproof import Ring, lucas_lehmer
from test_forgeries import forged_residue  # noqa: F401
from verify_page import page_fixture  # noqa: F401

# The sanitizer builds have no checker.
pytestmark = pytest.mark.slow


@pytest.fixture
def agreed(lehmer, program, page):
    """The checker's line on a certificate's proof, once `audit` and the page have given the same answer."""
    def answer(made, *options):
        code, report = lehmer.report("audit", made.path, *options)
        done = run(program, "audit", made.proof, *options)
        assert (done.returncode, done.stderr) == (code, ""), (done.stdout, report)
        entry = report["results"][0]
        if not options:
            assert page.check(made.proof) == entry["outcome"], page.text()
        if not options and code == 0:
            assert page.check(made.path, made.proof) == "pass"
            assert f"M{entry['exponent']} is {entry['verdict']}" in page.text()
        if code == 0:
            assert re.fullmatch(f"pass: M{entry['exponent']} is {entry['verdict']}, .* {entry['res64']}\n",
                                done.stdout)
        return done.stdout
    return answer


@pytest.fixture
def certify(lehmer, tmp_path):
    def made(p, power):
        assert lehmer("certify", p, "--no-sieve", "--proof-power", power, "--out", tmp_path).returncode == 0
        return Certificate(tmp_path, p)
    return made


@pytest.mark.parametrize("p, power, version", [
    (71, 1, 1), (89, 1, 1), (137, 1, 2), (137, 2, 1), (521, 3, 2), (523, 6, 1), (1279, 9, 1), (1879, 9, 2),
    (4993, 12, 1)])
def test_honest_proofs_pass(agreed, certify, p, power, version):
    made = certify(p, power)
    assert made.result["proof"]["power"] == power
    assert f"format {version} (about 2^{64 * version - 1} hashes" in agreed(made)
    for options in ([], ["--full"]):
        assert agreed(made, *options).endswith(f" {lucas_lehmer(p) % 2**64:016X}\n")


@pytest.mark.parametrize("folder", ["format1", "format2"])
def test_every_stored_format_passes(agreed, root, folder):
    assert agreed(Certificate(root / "tests/e2e/fixtures" / folder, 521)).startswith("pass: M521 is prime")


@pytest.mark.parametrize("version", [1, 2])
def test_damage_to_any_field_fails(agreed, certify, version):
    made, size, pick = certify(523, 2), 66, random.Random(1).randrange
    honest = forged_proof(523, 2, version=version)
    fields = [(at, 8) for at in range(0, 48, 8)] + [(at, size) for at in range(48, len(honest), size)]
    damaged = [b"", honest[:47], honest[:48], honest[:-1], honest[:-2 * size], honest + b"\0"]
    damaged.append(honest[:8] + bytes([3 - version]) + honest[9:])
    for at, width in fields:
        old = int.from_bytes(honest[at:at + width], "little")
        values = [old ^ 1 << pick(8 * width), old | 1 << 8 * width - 1, 0]
        # The same residue, not reduced.
        values += [old + 2**523 - 1] if width == size else []
        damaged += [honest[:at] + value.to_bytes(width, "little") + honest[at + width:] for value in values]
    for data in damaged:
        made.replace_proof(data)
        assert agreed(made).startswith("fail: ")


@pytest.mark.parametrize("version", [1, 2])
@pytest.mark.parametrize("p, forgery, quick, full", [
    (521, {}, "pass", "pass"),
    (521, {"residue": 12345}, "does not lead", "does not lead"),
    (523, {"residue": 0}, "does not lead", "does not lead"),
    (521, {"error": (2, 1)}, "halved claim", "halved claim"),
    (521, {"error": (2, 0)}, "norm 1", "norm 1"),
    (521, {"error": (0, 0)}, "norm 1", "norm 1"),
    (521, {"wrong_milestone": 1}, "pass", "milestones"),
    # An error of order 2 is cancelled by the forger, and squared away by the tail.
    (521, {"error": (2**521 - 2, 0)}, "pass: M521 is prime", "pass: M521 is prime")])
def test_forgeries_get_the_same_answer(agreed, certify, p, forgery, quick, full, version):
    made = certify(p, 2)
    made.replace_proof(forged_proof(p, 2, version=version, **forgery), forgery.get("residue"))
    assert quick in agreed(made) and full in agreed(made, "--full")


def test_format_2_is_not_accepted_with_the_challenges_of_format_1(agreed, certify, monkeypatch):
    made, wide = certify(521, 2), llproof.challenge
    monkeypatch.setattr(llproof, "challenge", lambda digest, version: wide(digest, 1))
    made.replace_proof(forged_proof(521, 2))
    assert "halved claim" in agreed(made)


def test_a_forged_residue_keeps_the_verdict_and_fails_in_full(agreed, forged_residue):  # noqa: F811
    made = Certificate(forged_residue.parent, 113)
    assert agreed(made).startswith("pass: M113 is composite, with the claimed")
    assert "milestones" in agreed(made, "--full")


@pytest.mark.parametrize("name, p", [("wrong-residue", 1061), ("changed-milestone", 1279)])
def test_forgeries_made_elsewhere(agreed, shared, name, p):
    made = Certificate(shared / "cases" / "proofs" / name, p)
    assert (agreed(made)[:4], agreed(made, "--full")[:4]) == ("pass", "fail")


@pytest.mark.parametrize("data, cause", [
    (forged_proof(121, 1, version=1), "not prime"),
    (forged_proof(169, 1), "not prime"),
    (struct.pack("<8s5Q", b"LEHMERLL", 1, 2**61 - 1, 4, 1, 2**61 - 68), "well-formed"),
    (struct.pack("<8s5Q", b"LEHMERLL", 1, 521, 4, 2**63, 0), "well-formed")],
    ids=["121", "169", "huge p", "huge K"])
def test_a_header_that_certify_never_writes_fails(program, page, tmp_path, data, cause):
    (tmp_path / "proof").write_bytes(data)
    done = run(program, "audit", tmp_path / "proof")
    assert done.returncode == 1 and cause in done.stdout and page.check(tmp_path / "proof") == "fail"


def test_m216091_passes_and_fails_with_one_middle_changed(lehmer, program, certify):
    made, ring = certify(216091, 8), Ring(216091)
    assert lehmer("audit", made.path).returncode == 0
    assert run(program, "audit", made.proof).stdout.startswith("pass: M216091 is prime")
    # The conjugate has norm 1 too, so only the halving can tell.
    data = made.proof.read_bytes()
    at = len(data) - 7 * ring.size
    negated = ring.m - int.from_bytes(data[at:at + ring.size], "little")
    made.replace_proof(data[:at] + ring.encode(negated) + data[at + ring.size:])
    assert "the halved claim is false" in lehmer("audit", made.path).stdout
    assert run(program, "audit", made.proof).stdout == "fail: the halved claim is false\n"


@pytest.mark.parametrize("arguments, requests, cause", [
    ([], "", "usage"), (["audit"], "", "usage"), (["audit", "--full"], "", "usage"),
    (["audit", "absent"], "", "absent"), (["audit", "."], "", "directory"),
    *((["serve"], request, "line 1") for request in
      ["\n", "hello 2", "ll 7 4", "ll 7 4 -1", "ll 1 0 1", "prp 7 0x3 1", "ll 7  1", f"isprime {2**64}",
       "mul 7 3", "frobenius 7 2 1"])])
def test_bad_input_is_named(program, tmp_path, arguments, requests, cause):
    done = run(program, *arguments, input=requests, cwd=tmp_path)
    assert (done.returncode, done.stdout) == (2, "") and cause in done.stderr


def test_products_and_pairs_are_those_of_python(program):
    ring = Ring(89)
    x, y = ring.power((2, 1), 1000)
    requests = f"mul 89 {x:X} {y:x}\nfrobenius 89 {x:x} {y:x} 7\nfrobenius 89 7\n"
    replies = run(program, "serve", input=requests).stdout.splitlines()
    assert [tuple(int(part, 16) for part in reply.split()) for reply in replies] == [
        (x * y % ring.m,), ring.power((x, y), 2**7), ring.power((2, 1), 2**7)]


def test_the_checker_passes_validation(lehmer, program):
    code, report = lehmer.report("validate", "--level", "quick", "--", program, "serve")
    assert (code, report["outcome"]) == (0, "pass")


def test_the_installed_package_builds_the_checker(program, build_dir, root, tmp_path):
    prefix = tmp_path / "installed here"
    assert run("cmake", "--install", build_dir / "properties" / "formal", "--prefix", prefix).returncode == 0
    done = run(prefix / "share/lehmer/checker/build.sh", "my checker", cwd=tmp_path)
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")
    shutil.rmtree(prefix)
    done = run(tmp_path / "my checker", "audit", root / "tests/e2e/fixtures/format1/M521.llproof")
    assert (done.returncode, done.stdout[:19]) == (0, "pass: M521 is prime")


@pytest.mark.parametrize("arguments, cause", [
    ([], "usage"), (["--out", "x"], "usage"), (["."], "cannot write"), (["absent/x"], "cannot write")])
def test_the_build_script_names_bad_input(root, tmp_path, arguments, cause):
    done = run(root / "properties/formal/checker/build.sh", *arguments, cwd=tmp_path)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1) and cause in done.stderr
