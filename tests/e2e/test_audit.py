"""`audit`, and the short proofs that it reads, against edits and forgeries."""
import json
import re
import shutil
from pathlib import Path

import llproof
import pytest
from forger import CHANGED_CLAIMS, Certificate, forged_proof
from llproof import Ring, lucas_lehmer

FORMAT_1 = Path(__file__).parent / "fixtures" / "format1"


@pytest.fixture(scope="module")
def originals(lehmer, tmp_path_factory):
    folder = tmp_path_factory.mktemp("certificates")
    assert lehmer("certify", 2, 11, 15, 67, 127, "--out", folder).returncode == 0
    assert lehmer("certify", 521, 523, "--no-sieve", "--proof-power", 3, "--out", folder).returncode == 0
    return folder


@pytest.fixture
def certificate(originals, tmp_path):
    shutil.copytree(originals, tmp_path, dirs_exist_ok=True)
    return lambda p: Certificate(tmp_path, p)


def audit(lehmer, *arguments):
    code, report = lehmer.report("audit", *arguments)
    return code, report["results"][0]["summary"]


def test_every_kind_of_certificate_passes(lehmer, originals):
    code, report = lehmer.report("audit", *sorted(originals.glob("*.json")))
    assert code == 0
    assert {r["exponent"]: (r["verdict"], r["checked_by"]) for r in report["results"]} == {
        2: ("prime", "definition"),
        11: ("composite", "factor"),
        15: ("composite", "factor"),
        67: ("composite", "recomputation"),
        127: ("prime", "recomputation"),
        521: ("prime", "short_proof"),
        523: ("composite", "short_proof"),
    }


def test_a_corrupt_gmp_is_not_blamed_on_the_certificate(lehmer, originals, corrupt_gmp):
    code, report = lehmer.report("audit", originals / "M521.json", env=corrupt_gmp)
    assert code == 1 and report["results"][0]["summary"].startswith("flint rejects the proof")
    assert lehmer("audit", originals / "M521.json", "--backend", "ntl", env=corrupt_gmp).returncode == 0


@pytest.mark.parametrize("backend", ["schoolbook", "ntl", "flint", "dwt", "ntt"])
def test_format_1_audits_for_ever(lehmer, backend):
    code, report = lehmer.report("audit", *sorted(FORMAT_1.glob("*.json")), "--backend", backend, "--full")
    assert (code, report["counts"]["passed"]) == (0, 12)
    assert all(result["backends"] == [backend] for result in report["results"])


@pytest.mark.slow
@pytest.mark.parametrize("options", [[], ["--seed", "2/3"], ["--methods", "reix,prp"], ["--proof"]])
def test_a_report_on_standard_output_is_auditable(lehmer, options):
    report = lehmer("certify", "2..140", "--format", "json", *options).stdout
    code, audited = lehmer.report("audit", "-", input=report)
    assert (code, audited["counts"]["passed"]) == (0, 34)


@pytest.mark.slow
@pytest.mark.parametrize("p, power, version", [
    (71, 1, 1), (131, 1, 1), (137, 1, 2), (137, 2, 1), (521, 3, 2), (523, 6, 1), (1277, 7, 2), (1879, 9, 2)])
def test_the_documented_verifier_accepts_what_certify_writes(lehmer, tmp_path, p, power, version):
    assert lehmer("certify", p, "--no-sieve", "--proof-power", power, "--out", tmp_path).returncode == 0
    made = Certificate(tmp_path, p)
    assert llproof.verify(made.proof.read_bytes()) == (p, lucas_lehmer(p))
    assert made.proof.read_bytes()[8] == made.result["proof_version"] == version
    assert (made.result["proof"]["power"], made.result["checksum"]) == (power, llproof.checksum(made.result))
    assert lehmer("audit", made.path, "--full").returncode == 0


@pytest.mark.parametrize("folder, cost", [
    ("format1", "about 2^63 hashes"), ("format2", "about 2^127 hashes")])
def test_every_report_says_what_its_format_costs_a_forger(lehmer, folder, cost):
    path = FORMAT_1.with_name(folder) / "M521.json"
    for form in "text", "json", "junit", "html":
        done = lehmer("audit", path, "--format", form)
        assert (done.returncode, set(re.findall(r"about 2\^\d+ hashes", done.stdout))) == (0, {cost})
    assert lehmer.report("audit", path)[1]["results"][0]["proof_version"] == int(folder[-1])


def test_a_proof_is_the_one_that_python_builds(certificate):
    assert certificate(523).proof.read_bytes() == forged_proof(523, 3)


@pytest.mark.slow
@pytest.mark.parametrize("mend", [False, True])
@pytest.mark.parametrize("p, changes", CHANGED_CLAIMS)
def test_a_changed_claim_fails(lehmer, certificate, p, changes, mend):
    changed = certificate(p)
    changed.result.update(changes)
    assert audit(lehmer, changed.save(mend))[0] == 1


def test_a_changed_whole_residue_fails(lehmer, certificate):
    changed = certificate(67)
    changed.result["residues"]["frobenius_map"]["sha256"] = "0" * 64
    code, summary = audit(lehmer, changed.save())
    assert code == 1 and "residues.frobenius_map.sha256" in summary


@pytest.mark.slow
def test_a_changed_history_or_head_fails(lehmer, certificate):
    changed = certificate(127)
    changed.result["backends"].append("abacus")
    assert audit(lehmer, changed.save(mend=False)) == (
        1,
        "the certificate was changed: its checksum is wrong",
    )
    changed = certificate(11)
    changed.report["counts"]["passed"] = 2
    assert lehmer("audit", changed.save()).returncode == 1


@pytest.mark.slow
def test_a_change_to_any_field_of_a_proof_fails_with_the_checksums_mended(lehmer, certificate):
    changed = certificate(521)
    right = changed.proof.read_bytes()
    for offset in [*range(0, 48, 4), *range(48, len(right), 33), len(right) - 1]:
        data = bytearray(right)
        data[offset] ^= 1 << offset % 8
        assert audit(lehmer, changed.replace_proof(data))[0] == 1, offset
    for data in right[:-1], right + b"\0", b"", certificate(523).proof.read_bytes():
        assert audit(lehmer, changed.replace_proof(data))[0] == 1
    assert audit(lehmer, changed.replace_proof(right))[0] == 0


@pytest.mark.slow
@pytest.mark.parametrize("order_bits", [1, 2, 3])
def test_a_low_order_factor_gets_through_the_halving_but_changes_no_residue(lehmer, certificate, order_bits):
    error = Ring(521).power((2, 1), 2 ** (521 - order_bits))
    lie = forged_proof(521, 3, error, residue=2)
    with pytest.raises(AssertionError, match="tail"):  # so the norms and the halving held
        llproof.verify(lie)
    code, summary = audit(lehmer, certificate(521).replace_proof(lie, residue=2))
    assert code == 1 and "does not lead to the claimed residue" in summary


@pytest.mark.slow
def test_an_error_that_outlives_the_tail_does_not_get_through_the_halving(lehmer, certificate):
    ring, length = Ring(521), certificate(521).result["proof"]["length"]
    error = ring.power((2, 1), 2**length)  # squares the end, so the residue is that of one more step
    residue = lucas_lehmer(521, 520)
    code, summary = audit(
        lehmer, certificate(521).replace_proof(forged_proof(521, 3, error, residue), residue)
    )
    assert code == 1 and "the halved claim is false" in summary


@pytest.mark.slow
def test_two_has_order_p_and_is_shut_out_by_its_norm(lehmer, certificate):
    code, summary = audit(lehmer, certificate(523).replace_proof(forged_proof(523, 3, (2, 0))))
    assert code == 1 and "norm 1" in summary


@pytest.mark.slow
def test_only_a_full_audit_checks_the_milestones(lehmer, certificate):
    path = certificate(523).replace_proof(forged_proof(523, 3, wrong_milestone=2))
    assert audit(lehmer, path)[0] == 0
    code, report = lehmer.report("audit", path, "--full")
    failed = [r.get("from_iteration") for r in report["results"] if r["outcome"] == "fail"]
    assert (code, failed) == (1, [None, 34, 51])  # the certificate's own result, and two stretches


@pytest.mark.slow
def test_shards_of_a_full_audit_cover_every_step_once(lehmer, originals):
    reports = [
        lehmer.report("audit", originals / "M521.json", "--full", "--shard", f"{i}/3") for i in (1, 2, 3)
    ]
    results = [result for _, report in reports for result in report["results"]]
    steps = [k for r in results for k in range(r.get("from_iteration", 0), r.get("to_iteration", 0))]
    assert ([code for code, _ in reports], sorted(steps), len(results)) == ([0, 0, 0], list(range(519)), 9)


@pytest.mark.slow
def test_a_missing_proof_never_passes(lehmer, certificate):
    alone = certificate(521)
    alone.proof.unlink()
    assert audit(lehmer, alone.path) == (3, f"the proof {alone.proof} is missing")
    assert [lehmer("audit", alone.path, "--full", "--shard", f"{i}/2").returncode for i in (1, 2)] == [3, 2]


def test_a_large_claim_without_evidence_is_unchecked(lehmer):
    claim = {"schema": 1, "command": "certify", "results": [{"exponent": 1257787, "verdict": "prime"}]}
    code, report = lehmer.report("audit", "-", input=json.dumps(claim))
    assert code == 3 and "--full" in report["results"][0]["summary"]


def test_an_unknown_key_is_not_passed(lehmer, certificate):
    changed = certificate(11)
    changed.result["cofactor"] = "prime"
    assert audit(lehmer, changed.save())[0] == 3


@pytest.mark.slow
def test_one_backend_cannot_vouch_for_itself(lehmer, tmp_path):
    lehmer("certify", 127, "--backends", "ntl", "--out", tmp_path)
    assert [audit(lehmer, tmp_path / "M127.json", "--backend", b)[0] for b in ("ntl", "flint")] == [3, 0]


def test_layout_and_encoding_do_not_matter(lehmer, certificate):
    saved = certificate(523)
    saved.path.write_text(json.dumps(saved.report, indent="\t", sort_keys=True), "utf-16", newline="\r\n")
    assert audit(lehmer, saved.path)[0] == 0


@pytest.mark.slow
@pytest.mark.parametrize(
    "old, new, cause",
    [
        ('"certificate_version": 1', '"certificate_version": 2', "certificate_version 2"),
        ('"schema": 1', '"schema": 2', "schema 2"),
        ('"certify"', '"check"', "no report of"),
        ('"verdict"', '"verdict": "prime", "verdict"', "a key twice"),
        ('"verdict"', '"v"', "no verdict"),
        ('"exponent": 11', '"exponent": -11', "without an exponent"),
        ('"results"', '"r"', "no list of results"),
        ("]", "", "JSON is damaged at byte"),
        ('"23"', "[" * 99, "nested over 32 deep"),
        ('"23"', "1e999", "out of range"),
    ],
)
def test_what_is_no_certificate_is_refused(lehmer, originals, old, new, cause):
    assert cause in lehmer.refuses("audit", "-", input=(originals / "M11.json").read_text().replace(old, new))


def test_an_unreadable_file_does_not_stop_the_others(lehmer, originals):
    code, report = lehmer.report("audit", originals / "absent.json", originals / "M11.json")
    assert (code, report["counts"]["passed"], len(report["errors"])) == (2, 1, 1)
