import re
from xml.etree import ElementTree

import pytest

SMALL = ("--level", "quick", "--laws", "ring.addition,frobenius.order,agreement.products")


@pytest.mark.slow
def test_every_law_holds_and_is_in_the_manual(lehmer, root):
    code, report = lehmer.report("selftest", "--level", "quick")
    assert (code, report["outcome"]) == (0, "pass")
    for result in report["results"]:
        assert [name for run in result["runs"] for name in run["backends"]] == report["backends"]
        assert all(run["cases"] > 0 for run in result["runs"])
    documented = re.findall(r"^\| `([a-z_0-9]+\.[a-z_]+)` \|", (root / "docs" / "laws.md").read_text(), re.M)
    assert documented == [result["law"] for result in report["results"]]


def test_the_seed_alone_chooses_the_cases(lehmer):
    def counts(*options):
        _, report = lehmer.report(
            "selftest", "--level", "quick", "--laws", "factors.algebraic,verdict.ll", *options
        )
        return [run["cases"] for result in report["results"] for run in result["runs"]], report["seed"]

    first, seed = counts("--seed", "random", "--threads", 1)
    assert counts("--seed", seed, "--threads", 3) == (first, seed)
    assert counts("--seed", 1)[0] != counts("--seed", 2)[0]


def test_options_narrow_the_run(lehmer):
    code, report = lehmer.report(
        "selftest",
        "--laws",
        "norm",
        "--laws",
        "ring.square,norm.alpha",
        "--backends",
        "ntl,ntl",
        "--cases",
        7,
        "--max-exponent",
        "M200",
    )
    assert code == 0
    assert [result["law"] for result in report["results"]] == [
        "ring.square",
        "norm.alpha",
        "norm.multiplicative",
    ]
    for result in report["results"]:
        assert result["runs"] == [
            {"backends": ["ntl"], "outcome": "pass", "cases": 7, "largest_exponent": 200}
        ]
    assert len(lehmer("selftest", "--list", "--laws", "norm").stdout.splitlines()) == 2


def test_a_law_that_was_not_tried_is_unchecked(lehmer):
    done = lehmer("selftest", *SMALL, "--backends", "flint", "--max-exponent", 2, "--format", "junit")
    skipped = [
        case.get("name") for case in ElementTree.fromstring(done.stdout).iterfind(".//testcase[skipped]")
    ]
    assert (done.returncode, skipped) == (3, ["agreement.products", "frobenius.order"])


def test_text_ends_with_the_outcome(lehmer):
    done = lehmer("selftest", *SMALL)
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.endswith("\npass: 3 passed, 0 failed, 0 unchecked\n")


@pytest.mark.parametrize(
    "option, value, cause",
    [
        ("--laws", "rin", "unknown law 'rin'"),
        ("--laws", "ring,", "unknown law ''"),
        ("--backends", "gmp", "unknown backend 'gmp'"),
        ("--level", "9", "unknown level '9'"),
        ("--seed", "2/3", "not a whole number"),
        ("--cases", "0", "too small"),
        ("--max-exponent", "1", "too small"),
    ],
)
def test_bad_options_are_named(lehmer, option, value, cause):
    assert cause in lehmer.refuses("selftest", option, value)
