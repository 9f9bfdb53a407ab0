"""Real reports of every command: JSON against the schema, JUnit against the JSON, and pages in a browser."""
import json
import sys
from xml.etree import ElementTree

import pytest
from jsonschema import Draft202012Validator

import browser

MARKUP = '<img src=x onerror="document.title=1">&amp;]]>'
TABLE = f"{MARKUP}.csv"
QUICK = ("--level", "quick", "--max-exponent", "70")
PYTHON = (sys.executable, "-S")

# Each with its exit code. They run in one folder, where the first has left certificates.
RUNS = {
    "index": (0, "certify", "2", "15", "3..70", "--out", "out"),
    "certificate": (0, "certify", "521", "--proof", "--out", "out"),
    "matrix": (0, "certify", "127"),
    "one backend": (3, "certify", "13", "--backends", "ntl", "--methods", "prp"),
    "shard": (0, "certify", "2..40", "--shard", "1/2"),
    "audit": (
        2,
        "audit",
        "--full",
        "out/M2.json",
        "out/M11.json",
        "out/M7.json",
        "out/M521.json",
        "absent.json",
    ),
    "check": (1, "check", TABLE, "run.log"),
    "check nothing": (2, "check", "absent.csv"),
    "validate": (1, "validate", *QUICK, "--", *PYTHON, "wrong.py"),
    "selftest": (3, "selftest", *QUICK, "--laws", "norm,agreement.products", "--backends", "ntl"),
    "merge": (3, "merge", "shard.json", "shard.json"),
    "merge nothing": (2, "merge", TABLE),
    "bench": (0, "bench", "127", "--rounds", "1", "--seconds", "0.001"),
}

WRONG_CANDIDATE = f"""import os, sys
os.write(2, b"\\x1b]0;\\xff\\x00" + {MARKUP!r}.encode() + b"W" * 300)
for line in sys.stdin:
    request, *numbers = line.split()
    if request == "hello":
        print("ok ops=ll name=<img>", flush=True)
        continue
    modulus, s = 2 ** int(numbers[0]) - 1, int(numbers[1], 16)
    for _ in range(int(numbers[2])):
        s = (s * s - 2) % 2 ** 64 % modulus
    print(format(s, "x"), flush=True)
"""


@pytest.fixture(scope="module")
def folder(lehmer, tmp_path_factory):
    path = tmp_path_factory.mktemp("reports")
    (path / TABLE).write_text(
        "method,exponent,iterations,res64\nll,11,9,00000000000006C8\nll,7,4,000000000000002A\n"
        "ll,999999937,999999935,0123456789ABCDEF\n"
    )
    (path / "run.log").write_text(
        "".join(
            f"M127 interim LL residue {value:016X} at iteration {k}\n"
            for k, value in [(3, 14), (4, 194), (5, 37635)]
        )
    )
    (path / "wrong.py").write_text(WRONG_CANDIDATE)
    (path / "shard.json").write_text(lehmer(*RUNS["shard"][1:], "--format", "json").stdout)
    for name in "index", "certificate":
        lehmer(*RUNS[name][1:], cwd=path)
    return path


@pytest.fixture(scope="module")
def output(lehmer, folder):
    def run(name, form):
        code, command, *arguments = RUNS[name]
        done = lehmer(command, "--format", form, *arguments, cwd=folder)
        assert done.returncode == code, done
        return done.stdout

    return run


@pytest.fixture(scope="module")
def schema(root):
    text = json.loads((root / "reports" / "report.schema.json").read_text())
    Draft202012Validator.check_schema(text)
    return Draft202012Validator(text)


@pytest.mark.parametrize("name", RUNS)
def test_json_fits_the_schema_and_junit_says_the_same(output, schema, name):
    report = json.loads(output(name, "json"))
    schema.validate(report)
    suite = ElementTree.fromstring(output(name, "junit")).find("testsuite")
    errors = report.get("errors", [])
    elements = {"pass": "system-out", "fail": "failure", "unchecked": "skipped"}
    assert [case[0].tag for case in suite.iter("testcase")] == (
        ["error"] * len(errors) + [elements[result["outcome"]] for result in report["results"]]
    )
    names = [case.get("name") for case in suite.iter("testcase") if case[0].tag != "error"]
    assert names == [result["subject"] for result in report["results"]]
    whole = float(suite.get("time"))
    assert all(0 <= float(case.get("time")) <= whole for case in suite.iter("testcase"))


@pytest.mark.parametrize("command", [
    ["certify", 1279], ["selftest", "--level", "quick", "--laws", "agreement", "--max-exponent", 200],
    ["validate", "--case", "isprime:107", "--", "sh", "-c", "sleep 0.01; echo prime", "{p}"]],
    ids=lambda c: c[0])
def test_junit_tells_the_time_that_a_result_took(lehmer, command):
    suites = ElementTree.fromstring(lehmer(command[0], "--format", "junit", *command[1:]).stdout)
    assert 0 < max(float(case.get("time")) for case in suites.iter("testcase")) <= float(suites.get("time"))


def test_stored_certificates_fit_the_schema(schema, folder, root):
    paths = [*folder.glob("out/*.json"), *root.glob("tests/e2e/fixtures/format?/*.json")]
    assert len(paths) > 20
    for path in paths:
        schema.validate(json.loads(path.read_text()))


def test_reports_on_other_programs_files_fit_the_schema(lehmer, schema, shared):
    _, report = lehmer.report("check", "--budget", "0.5", shared / "samples")
    assert {"result", "interim", "save_file", "proof"} <= {result["kind"] for result in report["results"]}
    schema.validate(report)


def test_reports_of_a_faulty_build_fit_the_schema(lehmer, schema, corrupt_gmp):
    code, report = lehmer.report("selftest", "--level", "quick", "--laws", "ring.integers", env=corrupt_gmp)
    [failed] = [run for run in report["results"][0]["runs"] if run["outcome"] == "fail"]
    assert (code, failed["backends"]) == (1, ["flint"]) and failed["counterexample"]["exponent"] < 200
    schema.validate(report)
    schema.validate(lehmer.report("certify", 607, env=corrupt_gmp)[1])


@pytest.mark.parametrize(
    "change",
    [
        lambda report: report.update(surprise=1),
        lambda report: report["results"][0].update(surprise=1),
        lambda report: report["results"][0].update(res64="6c8"),
        lambda report: report["results"][0].update(outcome="unchecked"),
        lambda report: report.update(command="selftest"),
        lambda report: report.pop("counts"),
    ],
)
def test_the_schema_refuses_what_no_report_holds(schema, folder, change):
    report = json.loads((folder / "out" / "M7.json").read_text())
    change(report)
    assert not schema.is_valid(report)


@pytest.mark.slow
def test_pages_in_a_browser(output, folder):
    paper = "getComputedStyle(document.body).backgroundColor"
    texts = {}
    with browser.running(folder / "profile") as tab:
        for name in "certificate index audit check validate selftest merge bench matrix".split():
            page = folder / f"{name}.html"
            page.write_text(output(name, "html"))
            assert tab.open(page, width=360, scheme="dark") == [page.as_uri()], name
            assert tab.evaluate("document.documentElement.scrollWidth") <= 360, name
            assert tab.evaluate("document.querySelectorAll('script, img').length") == 0, name
            assert tab.evaluate(paper) == "rgb(20, 23, 27)"
            if name in ("index", "check", "validate"):
                mark = "document.querySelector('.plot use, .line i')"
                assert tab.evaluate(mark + ".getBoundingClientRect().width") > 3
            texts[name] = tab.evaluate("document.body.innerText")

        tab.open(page, width=700, scheme="dark", media="print")
        assert tab.evaluate(paper) == "rgb(255, 255, 255)"
        assert tab.evaluate("document.querySelector('h1').innerText") == "M127 is prime"
        tab.open(folder / "out" / "index.html", width=1000)
        links = tab.evaluate("[...document.links].map(link => link.getAttribute('href'))")
    assert len(links) > 20 and all((folder / "out" / link).is_file() for link in links)
    assert MARKUP in texts["check"] and MARKUP in texts["validate"]
