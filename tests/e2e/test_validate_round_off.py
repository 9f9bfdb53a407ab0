"""`validate` on a floating-point transform whose limits can be set, and within a budget of time."""
import json
import math
import signal
import subprocess
import sys

import jsonschema
import pytest

# The first two lengths that the transform stretches, which keeps the tests short.
REACH = ("--max-exponent", 12500)


@pytest.fixture(scope="module")
def transform(build_dir):
    return build_dir / "tests" / "transform"


@pytest.fixture(scope="module")
def faulty(build_dir):
    return build_dir / "tests" / "faulty"


def top_of(length, percent):
    return int(length * (25.6 - 0.31 * math.log2(length)) * (1 + percent / 100))


def the_finding(code, report):
    [finding] = [result for result in report["results"] if result["outcome"] == "fail"]
    assert (code, finding["cause"]) == (1, "exponent_band")
    assert finding["exponent"] == finding["bands"][0]["from"]
    assert f"p = {finding['bands'][0]['held_below']} holds" in finding["summary"]
    return finding


def is_at_a_top(band, percent):
    tops = [top_of(2**power, percent) for power in range(8, 14)]
    return any(top * (1 - (percent + 2) / 100) < band["from"] <= band["to"] <= top for top in tops)


def test_the_standard_plan_has_long_runs_on_close_exponents(lehmer, faulty):
    cases = lehmer("validate", "--list", "--", faulty, "none", "ops=prp", "start=default").stdout.split()
    runs = [(int(case.split(":")[1]), int(case.split(":")[3])) for case in cases]
    exponents = sorted({p for p, steps in runs if steps >= 100 + p.bit_length() and p > 2000})
    assert exponents[0] < 2040 and exponents[-1] > 139900
    assert max(high / low for low, high in zip(exponents, exponents[1:])) <= 1.02


@pytest.mark.slow
def test_a_limit_3_percent_too_high_fails_by_default(lehmer, transform):
    bands = the_finding(*lehmer.report("validate", "--", transform, 3))["bands"]
    assert len(bands) >= 2 and all(is_at_a_top(band, 3) for band in bands)


@pytest.mark.slow
def test_a_limit_1_percent_too_high_fails_within_a_budget(lehmer, transform):
    # Only one length ends in this range, so that luck cannot find its top.
    report = lehmer.report("validate", "--min-exponent", 15000, "--max-exponent", 30000, "--budget", 20,
                           "--", transform, 1, "ops=ll", "start=default")
    assert is_at_a_top(the_finding(*report)["bands"][0], 1)


@pytest.mark.slow
@pytest.mark.parametrize("options, arguments", [
    ([], ["ops=ll,length"]),
    (["--min-exponent", 5000, "--length-regex", r"length (\d+)"], ["once", "{p}", "{iterations}"])])
def test_a_limit_a_little_too_high_fails_when_the_lengths_are_told(lehmer, root, transform, options,
                                                                   arguments):
    code, report = lehmer.report("validate", *REACH, *options, "--", transform, 0.3, *arguments)
    band = the_finding(code, report)["bands"][0]
    length = int(band["length"])
    assert is_at_a_top(band, 0.3) and band["to"] > top_of(length, 0)
    assert band["bits_per_word"][0] == pytest.approx(band["from"] / length, abs=0.006)
    assert {"length": "512", "from": top_of(256, 0.3) + 1, "to": top_of(512, 0.3)} in report["lengths"]
    jsonschema.validate(report, json.loads((root / "reports" / "report.schema.json").read_text()))


@pytest.mark.slow
def test_a_sound_limit_passes_and_the_report_says_how_hard_it_was_tried(lehmer, transform):
    code, report = lehmer.report("validate", *REACH, "--", transform, -3, "ops=ll,length")
    assert code == 0
    assert [(entry["from"], entry["to"]) for entry in report["ranges"]] == [
        (64, 1000), (1001, 3000), (3001, 10000), (10001, 12500)]
    assert all(entry["widest_gap_percent"] <= 2 and entry["longest_run"] >= 1000
               for entry in report["ranges"])


@pytest.mark.slow
def test_a_budget_is_spent_on_closer_exponents(lehmer, faulty):
    def ranges(*budget):
        code, report = lehmer.report("validate", "--level", "quick", "--min-exponent", 3001, *budget, "--",
                                     faulty, "none", "ops=ll", "start=default")
        assert code == 0
        return report["ranges"][0]

    assert ranges("--budget", 8)["widest_gap_percent"] < 4.01 < ranges()["widest_gap_percent"]


@pytest.mark.parametrize("reply, code", [("two words", 1), ("skip", 0), ("$p", 0)])
def test_a_length_that_says_nothing(lehmer, reply, code):
    script = ("read hello; echo ok ops=prp,length min_p=3000; while read op p rest; do "
              f"if [ $op = length ]; then echo {reply}; else echo skip; fi; done")
    _, report = lehmer.report("validate", "--level", "quick", "--", "sh", "-c", script)
    assert report["counts"]["failed"] == code and "lengths" not in report


SLEEPY = """import sys, time
for line in sys.stdin:
    request, p = line.split()
    time.sleep(0 if request == 'hello' else int(p)**3 / 1e8)
    prime = int(p) in (2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607)
    print('ok ops=isprime' if request == 'hello' else str(prime).lower(), flush=True)"""


def test_a_budget_that_ends_inside_the_plan_is_no_pass(lehmer):
    code, report = lehmer.report("validate", "--budget", 1.5, "--", sys.executable, "-S", "-c", SLEEPY)
    assert (code, report["cases"]["failed"]) == (3, 0)
    assert "--budget ran out" in report["results"][0]["summary"]


@pytest.mark.slow
def test_a_slow_candidate_is_told_the_cost_and_an_interrupt_gives_a_report(lehmer):
    command = [lehmer.path, "validate", "--format", "json", "--", sys.executable, "-S", "-c", SLEEPY]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True,
                          preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)) as run:
        assert "the plan needs about" in run.stderr.readline()
        run.send_signal(signal.SIGINT)
        report = json.loads(run.stdout.read())
    assert (run.returncode, report["cases"]["failed"]) == (3, 0)
    assert report["cases"]["passed"] > 0 and "interrupted" in report["results"][0]["summary"]


@pytest.mark.slow
def test_a_band_runs_past_exponents_that_hold_by_luck(lehmer, transform):
    bands = the_finding(*lehmer.report("validate", *REACH, "--", transform, 0.3, "ops=ll,length"))["bands"]
    assert {band["to"] for band in bands} <= {top_of(256, 0.3), top_of(512, 0.3)}
