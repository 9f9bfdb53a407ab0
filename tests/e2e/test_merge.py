import json
import os
import shutil
import subprocess
from xml.etree import ElementTree

import pytest

JOB = ("2..130", "--no-sieve")


@pytest.fixture(scope="module")
def reports(lehmer):
    return [lehmer.report("certify", *JOB, "--shard", f"{index}/3")[1] for index in (1, 2, 3)]


@pytest.fixture
def shards(reports, tmp_path):
    paths = [tmp_path / f"shard-{index}.json" for index in (1, 2, 3)]
    for path, report in zip(paths, reports):
        path.write_text(json.dumps(report))
    return paths


def edited(path, change):
    """A copy of the report with its results changed, and its counts and outcome made to fit."""
    report = json.loads(path.read_text())
    change(report["results"])
    outcomes = [result["outcome"] for result in report["results"]]
    report["counts"] = dict(
        zip(["passed", "failed", "unchecked"], map(outcomes.count, ["pass", "fail", "unchecked"]))
    )
    report["outcome"] = "fail" if "fail" in outcomes else "incomplete" if "unchecked" in outcomes else "pass"
    copy = path.with_suffix(".edited")
    copy.write_text(json.dumps(report))
    return copy


def findings(report):
    return [
        [result.get(key) for key in ("subject", "outcome", "verdict", "res64")]
        for result in report["results"]
    ]


def not_passed(report):
    return [result for result in report["results"] if result["outcome"] != "pass"]


def test_the_shards_in_any_order_give_the_whole_job(lehmer, shards, tmp_path):
    code, merged = lehmer.report("merge", *reversed(shards))
    assert (code, merged["command"]) == (0, "certify")
    assert findings(merged) == findings(lehmer.report("certify", *JOB)[1])
    primes = [result["exponent"] for result in merged["results"] if result["verdict"] == "prime"]
    assert primes == [2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127]
    (tmp_path / "merged.json").write_text(json.dumps(merged))
    assert lehmer("audit", tmp_path / "merged.json").returncode == 0


@pytest.mark.parametrize(
    "given, missing", [([0, 2], ["shard 2"]), ([0, 0, 0], ["shards 2-3"]), ([1], ["shard 1", "shard 3"])]
)
def test_a_missing_shard_never_passes(lehmer, shards, given, missing):
    code, merged = lehmer.report("merge", *(shards[i] for i in given))
    assert (code, [result["subject"] for result in not_passed(merged)]) == (3, missing)


def test_even_a_shard_with_no_share_is_missed(lehmer, tmp_path):
    paths = [tmp_path / "1.json", tmp_path / "2.json"]
    for index, path in enumerate(paths, 1):
        path.write_text(lehmer("certify", 7, "--shard", f"{index}/2", "--format", "json").stdout)
    assert [lehmer("merge", *given).returncode for given in (paths, paths[:1], paths[1:])] == [0, 3, 3]


def test_a_duplicate_is_reported_and_counts_once(lehmer, shards):
    code, merged = lehmer.report("merge", *shards, shards[1])
    assert (code, merged["counts"]["passed"], merged["merged"]["duplicates"]) == (0, 31, [2])
    assert any("Shard 2 is duplicated" in note for note in merged["notes"])


@pytest.mark.parametrize("change", [{"res64": "0123456789ABCDEF"}, {"verdict": "other"}, {"outcome": "fail"}])
def test_a_conflict_fails_and_is_not_outvoted(lehmer, shards, change):
    other = edited(shards[0], lambda results: results[-1].update(change))
    for paths in ([*shards, other, shards[0]], [other, *shards]):
        code, merged = lehmer.report("merge", *paths)
        [conflict] = not_passed(merged)
        assert (code, conflict["conflict"]["key"]) == (1, *change)
        assert "verdict" not in conflict and str(other) in conflict["summary"]


@pytest.mark.parametrize("outcome, alone, beside_a_pass", [("unchecked", 3, 0), ("fail", 1, 1)])
def test_a_second_run_settles_only_what_was_unchecked(lehmer, shards, outcome, alone, beside_a_pass):
    first_run = edited(shards[0], lambda results: results[0].update(outcome=outcome))
    assert lehmer("merge", first_run, *shards[1:]).returncode == alone
    assert lehmer("merge", first_run, *shards).returncode == beside_a_pass
    assert lehmer("merge", *shards, first_run).returncode == beside_a_pass


def test_results_are_counted(lehmer, shards, reports):
    def overlap(results):
        results[0] = reports[1]["results"][0]

    def add_one(results):
        results.append({**results[0], "subject": "M131"})

    for change, code in [(list.pop, 3), (overlap, 3), (add_one, 1)]:
        assert lehmer("merge", edited(shards[0], change), *shards[1:]).returncode == code


@pytest.mark.parametrize(
    "job, cause",
    [
        (("2..60", "--shard", "3/3"), "its input or options differ"),
        ((*JOB, "--shard", "3/4"), "one of 4 shards, not of 3"),
    ],
)
def test_a_foreign_shard_fills_no_gap(lehmer, shards, job, cause):
    shards[2].write_text(lehmer("certify", *job, "--format", "json").stdout)
    code, merged = lehmer.report("merge", *reversed(shards))
    assert (code, [result["subject"] for result in not_passed(merged)]) == (2, ["shard 3"])
    assert cause in merged["errors"][0]


@pytest.mark.parametrize(
    "damage, cause",
    [
        (lambda text: "", "is empty"),
        (lambda text: text[:-9], "cut short"),
        (lambda text: "[" * 100000, "not a lehmer report"),
        (lambda text: '{"a":' * 100000, "nested over 32 deep"),
        (lambda text: text.replace('"verdict"', '"verdict": "prime", "verdict"', 1), "a key twice"),
        (lambda text: text.replace('"schema": 1', '"schema": 2'), "schema '2'"),
        (lambda text: text.replace('"shard":', '"other":'), "without --shard"),
        (lambda text: text.replace('"index": 1', '"index": 4'), "no shard 4 of 3"),
        (lambda text: text.replace('"index": 1', '"index": "1"'), "'index' is missing or of the wrong type"),
        (lambda text: text.replace('"outcome": "pass"', '"outcome": "fail"', 1), "do not fit"),
        (lambda text: text.replace('"failed": 0', '"failed": 1', 1), "do not fit"),
    ],
)
def test_a_damaged_report_is_named(lehmer, shards, damage, cause):
    shards[0].write_text(damage(shards[0].read_text()))
    assert cause in lehmer.refuses("merge", shards[0])
    done = lehmer("merge", *shards, "--format", "junit")
    suite = ElementTree.fromstring(done.stdout).find("testsuite")
    assert (done.returncode, suite.get("errors"), suite.get("skipped")) == (2, "1", "1")


def test_a_report_saved_by_powershell_is_read(lehmer, shards, reports):
    shards[0].write_text(json.dumps(reports[0], indent=2), encoding="utf-16", newline="\r\n")
    assert lehmer("merge", *shards).returncode == 0


def test_the_shards_of_a_full_audit_join(lehmer, tmp_path):
    lehmer("certify", 521, "--proof", "--out", tmp_path)
    audit = ("audit", "--full", tmp_path / "M521.json")
    paths = [tmp_path / "1.json", tmp_path / "2.json"]
    for index, path in enumerate(paths, 1):
        path.write_text(lehmer(*audit, "--shard", f"{index}/2", "--format", "json").stdout)
    code, merged = lehmer.report("merge", *paths)
    assert (code, findings(merged)) == (0, findings(lehmer.report(*audit)[1]))


def test_the_gnu_parallel_recipe(lehmer, root, tmp_path):
    if not shutil.which("parallel"):
        pytest.skip("GNU parallel is not installed")

    def recipe(*arguments):
        environment = {
            **os.environ,
            "LEHMER": lehmer.path,
            "PARALLEL_HOME": str(tmp_path),
            "PARALLEL": "--jobs 2",
        }
        return subprocess.run(
            [root / "docs/examples/parallel.sh", tmp_path / "the shards", *arguments],
            env=environment,
            capture_output=True,
            text=True,
            timeout=300,
        )

    done = recipe("4", "certify", *JOB)
    assert (done.returncode, done.stdout.splitlines()[-1]) == (0, "pass: 31 passed, 0 failed, 0 unchecked")
    table = tmp_path / "a table.csv"
    table.write_text("method,exponent,iterations,res64\nll,11,9,00000000000006C8\nll,7,4,0000000000000070\n")
    done = recipe("2", "check", table)
    assert (done.returncode, done.stdout.splitlines()[-1]) == (1, "fail: 1 passed, 1 failed, 0 unchecked")
    assert recipe("2", "certify", "nonsense").returncode == 2
