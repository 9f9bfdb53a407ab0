"""verify.html in a browser, and its verifier in Node.js. test_checker.py tries it on forged proofs too."""
import json
import shutil
import struct
import subprocess

import pytest

from forger import CHANGED_CLAIMS, forged_proof
from llproof import lucas_lehmer
from test_audit import FORMAT_1, certificate, originals  # noqa: F401
from verify_page import page_fixture  # noqa: F401

pytestmark = pytest.mark.slow

OUTCOMES = ["pass", "fail", "unreadable", "unchecked"]  # by the exit code
MARKUP = '<img src=x onerror="document.title=1">'


@pytest.fixture
def made(certificate):  # noqa: F811
    return certificate


@pytest.fixture
def as_audit(lehmer, page):
    """The page's outcome for a certificate and the proofs beside it, which must be that of `audit`."""
    def outcome(path):
        found = page.check(path, *path.parent.glob(f"{path.stem}.llproof"))
        assert found == OUTCOMES[lehmer("audit", path).returncode], page.text()
        return found
    return outcome


def blank_proof(path, p, power):
    """Of the right size, with norms of 1, and false. All but its first bytes are holes in the file."""
    size, stretches = (p + 7) // 8, min(2**power, 32)
    with open(path, "wb") as file:
        file.write(struct.pack("<8s5Q", b"LEHMERLL", 2, p, 4, power, (p - 2 - 128 * power) >> power << power))
        for i in range(power + 1):
            file.seek(48 + (stretches + 2 * i) * size)
            file.write(b"\1")
        file.truncate(48 + (stretches + 2 + 2 * power) * size)
    return path


@pytest.mark.parametrize("p, words", [
    (2, ["M2 is prime", "Arithmetic alone"]), (11, ["M11 is composite", "factor 23"]), (15, ["factor 2^3-1"]),
    (67, [f"{lucas_lehmer(67) % 2**64:016X}", "recomputed in full"]), (127, ["M127 is prime"]),
    (521, ["M521 is prime", "about 2^127 hashes", "halving 3"]),
    (523, [f"{lucas_lehmer(523) % 2**64:016X}", "could have forged it", "(rests on honesty)"])])
def test_every_kind_of_certificate_passes(as_audit, page, made, p, words):
    assert as_audit(made(p).path) == "pass"
    assert [word for word in words if word not in page.text()] == []
    assert page.tab.evaluate("document.documentElement.scrollWidth") <= 360


def test_what_the_first_release_wrote_passes(page):
    assert page.check(*FORMAT_1.glob("M*"), *FORMAT_1.glob("shards/certify-*")) == "pass"
    assert "11 passed" in page.text()
    assert page.check(FORMAT_1 / "M521.llproof") == "pass" and "about 2^63 hashes" in page.text()


@pytest.mark.parametrize("arguments, outcome", [
    (["2..140"], "pass"), (["3..70", "--no-sieve", "--seed", "2/3"], "pass"),
    ([5, "--seed=-4", "--methods", "ll"], "pass"), (["3..70", "--no-sieve", "--methods", "reix,prp"], "pass"),
    ([67, 127, "--methods", "frobenius"], "pass"), ([89, 521, "--proof"], "pass"),
    ([1399, 4087, 2**32 - 1, 4294967291], "pass"), ([3, 67, 127, "--methods", "prp"], "unchecked")])
def test_a_report_of_many_numbers(lehmer, as_audit, tmp_path, arguments, outcome):
    (tmp_path / "report.json").write_text(lehmer("certify", *arguments, "--format", "json").stdout)
    assert as_audit(tmp_path / "report.json") == outcome


def test_a_changed_claim_fails(page, made):
    for p, changes in [*CHANGED_CLAIMS, (521, dict(rests_on="arithmetic")), (67, dict(residues={}))]:
        changed = made(p)
        changed.result.update(changes)
        assert page.check(changed.save(), *changed.path.parent.glob(f"M{p}.llproof")) == "fail", changes
        assert f"M{p} is" not in page.text()


@pytest.mark.parametrize("change, mend, outcome", [
    (lambda made: made.result["residues"]["frobenius_map"].update(sha256="0" * 64), True, "fail"),
    (lambda made: made.result["residues"].pop("frobenius_map"), True, "fail"),
    (lambda made: made.result.pop("last_digits"), True, "fail"),
    (lambda made: made.result["backends"].append("abacus"), False, "fail"),
    (lambda made: made.report["counts"].update(passed=2), True, "fail"),
    (lambda made: made.result.update(cofactor="prime"), True, "unchecked"),
    (lambda made: made.result.pop("verdict"), True, "unreadable"),
    (lambda made: made.result.update(certificate_version=2), True, "unreadable")])
def test_other_edits_get_the_answer_of_audit(as_audit, made, change, mend, outcome):
    changed = made(67)
    change(changed)
    assert as_audit(changed.save(mend)) == outcome


@pytest.mark.parametrize("claims, outcome", [
    ({"exponent": 61, "verdict": "prime"}, "pass"), ({"exponent": 67, "verdict": "prime"}, "fail"),
    ({"exponent": 9, "verdict": "prime"}, "fail"), ({"exponent": 1257787, "verdict": "prime"}, "unchecked"),
    ({"exponent": 7, "verdict": "composite", "factor": "127"}, "fail"),
    ({"exponent": 7, "verdict": "prime", "seed_symbols": [1, 1]}, "fail"),
    ({"exponent": 7, "verdict": "prime", "residues": {}}, "fail"),
    ({"exponent": 7, "verdict": "prime", "evidence": "by eye"}, "pass"),
    ({"exponent": 7, "verdict": "composite", "seed": "5"}, "fail")])
def test_a_bare_claim_gets_the_answer_of_audit(as_audit, tmp_path, claims, outcome):
    (tmp_path / "bare.json").write_text(json.dumps({"schema": 1, "command": "certify", "results": [claims]}))
    assert as_audit(tmp_path / "bare.json") == outcome


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_layout_and_encoding_do_not_matter(as_audit, made, encoding):
    saved = made(523)
    saved.path.write_text(json.dumps(saved.report, indent="\t", sort_keys=True), encoding, newline="\r\n")
    assert as_audit(saved.path) == "pass"


def test_a_certificate_needs_its_own_proof_which_may_come_later_or_be_renamed(page, made, tmp_path):
    prime = made(521)
    page.open()
    assert page.check(prime.path) == "unchecked" and "add M521.llproof" in page.text()
    assert page.check(prime.proof) == "pass"
    assert page.check(prime.path, made(523).proof) == "unchecked"
    assert page.check(prime.path, shutil.copy(prime.proof, tmp_path / "download")) == "pass"
    assert page.check(prime.path, FORMAT_1 / "M521.llproof") == "fail" and "SHA-256 differs" in page.text()
    prime.result["digits"] = 1
    assert page.check(prime.save()) == "fail"


def test_damaged_huge_and_unrelated_files_get_a_clear_answer(page, made, tmp_path):
    text = made(11).path.read_text()
    for data, size, outcome, words in [
            ("", None, "unreadable", "it is empty"), ("hello", 2**33, "unreadable", "neither"),
            ("\0\xff\0", None, "unreadable", "neither"), ("{", 2**33, "unreadable", "too large"),
            ("PRP PROOF\n", None, "unreadable", "GIMPS"), ('{"a": 1}', None, "unreadable", "no certificate"),
            (text[:-9], None, "unreadable", "cut short"), ("LEHMERLL\3", 2**33, "fail", "of version 3"),
            (text.replace('"verdict"', '"v\\u0065rdict": "prime", "verdict"'), None, "unreadable", "twice"),
            (text.replace('"23"', "[" * 99 + "]" * 99), None, "unreadable", "nested")]:
        with open(tmp_path / "file", "w", encoding="latin-1") as file:
            file.write(data)
            file.truncate(size)
        assert page.check(tmp_path / "file") == outcome and words in page.text(), page.text()
    assert page.check(blank_proof(tmp_path / "file", 136279841, 10)) == "unchecked"
    assert "too large for a browser" in page.text()


def test_a_files_text_stays_text_and_nothing_is_fetched(page, made, tmp_path):
    changed, named = made(11), tmp_path / f"{MARKUP}\u202e{'W' * 150}"
    changed.result[MARKUP] = 1
    named.write_text(MARKUP)
    assert page.open() == [page.path.as_uri()]
    for files, shown in ([named], 1), ([named, changed.save()], 2):
        assert page.check(*files) == "unreadable"
        assert page.text().count(MARKUP) == shown and "\\u202E" in page.text()
        assert page.tab.evaluate("document.images.length === 0 && document.body.scrollWidth <= 360")
    asked = [event["params"]["request"]["url"] for event in page.tab.events if "request" in event["params"]]
    assert all(address.startswith("blob:") or address == page.path.as_uri() for address in asked)


def test_dropped_files_are_checked_and_failures_come_first(page, made):
    forged = made(523)
    forged.replace_proof(forged_proof(523, 3, residue=0), 0)
    page.start(lambda: page.tab.drop(forged.path.with_name("M11.json"), forged.path, forged.proof))
    assert page.outcome() == "fail" and page.text().index("M523") < page.text().index("M11")
    assert "only as good as they are" in page.text()


def test_a_keyboard_chooses_files_and_cancels_work_that_shows_its_progress(page, made, tmp_path):
    tab = page.tab
    page.open()
    tab.call("Page.setInterceptFileChooserDialog", enabled=True)
    tab.press("Tab", 9)
    tab.press("Enter", 13, "\r")
    while not any(event["method"] == "Page.fileChooserOpened" for event in tab.events):
        tab.events.append(tab.receive())
    # With one halving, this would take hours.
    for key in ("Enter", 13, "\r"), ("Escape", 27):
        page.choose(blank_proof(tmp_path / "long.llproof", 1257787, 1))
        tab.wait_for("document.querySelector('progress').value > 0 && document.querySelector('li.done')")
        assert "halving 1" in page.text()
        tab.press(*key)
        assert page.outcome() == "cancelled"
    assert page.check(made(127).path) == "pass"
    assert tab.evaluate("document.activeElement.innerText") == "M127 is prime"


def test_node_runs_the_verifier(root, tmp_path):
    node = shutil.which("node") or pytest.skip("no Node.js")

    def answer(*arguments):
        done = subprocess.run([node, root / "reports/browser/verifier.js", *arguments], capture_output=True)
        return done.returncode, (done.stdout or done.stderr).decode()

    for version in 1, 2:
        (tmp_path / "proof").write_bytes(forged_proof(523, 2, version=version))
        code, line = answer(tmp_path / "proof")
        assert (code, line[:23]) == (0, "pass: M523 is composite") and f"2^{64 * version - 1} hashes" in line
        assert line.endswith(f"{lucas_lehmer(523) % 2**64:016X}\n")
        (tmp_path / "proof").write_bytes(forged_proof(523, 2, error=(2, 1), version=version))
        assert answer(tmp_path / "proof") == (1, "fail: the halved claim is false\n")
    assert [answer()[0], answer(tmp_path / "absent")[0]] == [2, 2]
