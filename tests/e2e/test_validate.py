"""`validate` over the line protocol: the plan, unruly candidates, expected failures and the report."""
import hashlib
import json
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path
from xml.etree import ElementTree

import pytest

SMALL = ("--level", "quick", "--max-exponent", 40)
MERSENNE_EXPONENTS = [2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607, 1279, 2203, 2281, 3217, 4253,
                      4423, 9689, 9941, 11213]


@pytest.fixture(scope="module")
def faulty(build_dir):
    return build_dir / "tests" / "faulty"


@pytest.fixture(scope="module")
def unruly(root):
    return sys.executable, "-S", root / "tests" / "candidates" / "unruly.py"


def causes(report):
    return [result["cause"] for result in report["results"] if result["outcome"] == "fail"]


def plan(lehmer, faulty, declarations, *options):
    return lehmer("validate", "--list", *options, "--", faulty, "none", *declarations.split()).stdout.split()


def is_running(pid):
    try:
        return ") Z" not in Path(f"/proc/{pid}/stat").read_text()
    except (FileNotFoundError, ProcessLookupError):
        return False


@pytest.mark.slow
@pytest.mark.parametrize("language", ["python", "c", "javascript"])
def test_the_example_adapters_pass(lehmer, root, build_dir, language):
    examples = root / "docs" / "examples"
    if language == "javascript" and not shutil.which("node"):
        pytest.skip("node is not installed")
    command = {"python": [sys.executable, examples / "adapter.py"], "c": [build_dir / "tests" / "c_adapter"],
               "javascript": ["node", examples / "adapter.js"]}[language]
    code, report = lehmer.report("validate", "--level", "quick", "--max-exponent", 130, "--", *command)
    assert (code, report["candidate"]["name"]) == (0, f"{language}-example")
    assert {"mul", "frobenius"} <= set(report["candidate"]["limits"]["ops"])
    digest = hashlib.sha256(Path(command[-1]).read_bytes()).hexdigest()
    assert {"path": str(command[-1]), "sha256": digest} in report["candidate"]["files"]


@pytest.mark.slow
@pytest.mark.parametrize("declarations",
                         ["ops=isprime", "ops=ll", "ops=prp start=default", "ops=reix bits=64"])
def test_the_standard_plan_covers_what_it_promises(lehmer, faulty, declarations):
    cases = [case.split(":") for case in plan(lehmer, faulty, declarations)]
    order = [int(case[1]) for case in cases]
    primes = {p for p in range(2, 5001) if all(p % d for d in range(2, int(p**0.5) + 1))}
    assert primes | set(range(2, 301)) <= set(order) | ({2} if "default" in declarations else set())
    assert sum(a > b for a, b in zip(order[:300], order[1:])) > 30
    whole = {int(case[1]) for case in cases if case[0] == "isprime" or int(case[3]) >= int(case[1]) - 2}
    assert set(MERSENNE_EXPONENTS[1:]) <= whole
    if "isprime" not in declarations:
        counts = {int(case[3]) for case in cases}
        assert {0, 1, 2, 3} <= counts and max(counts) > 2**16 and max(order) > 2**17


def test_the_plan_depends_on_the_seed_alone(lehmer, faulty):
    first, again, other = (plan(lehmer, faulty, "ops=ll", *SMALL, "--seed", seed) for seed in (7, 7, 8))
    assert first == again != other


@pytest.mark.parametrize("habit, cause", [
    ("crash", "crash"), ("exit", "crash"), ("garbage", "unreadable"), ("chatter", "unreadable"),
    ("capital", "unreadable"), ("flood", "flood"),
    *(pytest.param(*case, marks=pytest.mark.slow) for case in
      [("hang", "timeout"), ("flood_errors", "timeout"), ("close", "crash")])])
def test_a_breakdown_fails_its_case_and_the_run_goes_on(lehmer, unruly, habit, cause):
    code, report = lehmer.report("validate", "--timeout", 1, "--case", "isprime:7",
                                 "--case", "isprime:23", "--case", "isprime:31", "--", *unruly, habit)
    assert (code, causes(report), report["results"][0]["subject"]) == (1, [cause], "isprime:23")
    assert (report["cases"]["passed"], report["cases"]["failed"]) == (2, 1)
    assert habit != "crash" or "out of cheese" in report["candidate"]["stderr"]


def test_it_gives_up_after_a_few_breakdowns(lehmer, unruly):
    code, report = lehmer.report("validate", *SMALL, "--", *unruly, "always_crash")
    assert (code, causes(report), report["cases"]["failed"]) == (1, ["crash"], 6)
    assert report["cases"]["not_run"] > 0 and report["counts"]["passed"] == 0


@pytest.mark.parametrize("habit, code", [("crlf", 0), ("noisy", 0), ("rude_exit", 0), ("skip", 3),
                                         ("babble", 1), pytest.param("linger", 1, marks=pytest.mark.slow)])
def test_other_habits(lehmer, unruly, habit, code):
    timeout = 0.5 if habit == "linger" else 10
    assert lehmer("validate", *SMALL, "--timeout", timeout, "--", *unruly, habit).returncode == code


@pytest.mark.linux
@pytest.mark.parametrize("habit, cause", [("daemon", "leftover_processes"), ("exit_leaving_child", "crash")])
def test_processes_left_behind_fail_and_are_ended(lehmer, unruly, tmp_path, habit, cause):
    pids = tmp_path / "pids"
    code, report = lehmer.report("validate", "--case", "isprime:23", "--", *unruly, habit, pids)
    assert (code, causes(report)) == (1, [cause])
    assert not any(is_running(pid) for pid in pids.read_text().split())


@pytest.mark.parametrize("name", ["INT", "TERM", "HUP"])
def test_an_interrupt_gives_a_report_and_ends_the_candidate_even_as_it_starts(lehmer, tmp_path, name):
    pid = tmp_path / "pid"
    script = f"echo $$ > {pid}; kill -{name} $PPID; exec sleep 600"
    run = subprocess.run([lehmer.path, "validate", "--format", "json", "--", "sh", "-c", script],
                         stdout=subprocess.PIPE,
                         preexec_fn=lambda: signal.signal(getattr(signal, "SIG" + name), signal.SIG_DFL))
    assert (run.returncode, json.loads(run.stdout)["interrupted"]) == (3, True)
    for _ in range(1000):
        if not is_running(pid.read_text().strip()):
            return
        time.sleep(0.01)
    pytest.fail("the candidate still runs")


@pytest.mark.parametrize("greeting", ["hello", "ok", "ok ops=", "ok ops=lucas", "ok ops=ll bits=32",
                                      "ok ops=length", "ok ops=ll min_p=x", "ok ops=ll min_p=9 max_p=8"])
def test_a_bad_greeting_fails(lehmer, greeting):
    code, report = lehmer.report("validate", "--", "sh", "-c", f"read line; echo {greeting}; cat")
    assert (code, causes(report), report["results"][0]["output"]) == (1, ["unreadable"], greeting)


def test_asking_nothing_is_no_pass(lehmer, faulty):
    assert lehmer("validate", "--", "true").returncode == 1
    assert lehmer("validate", *SMALL, "--", faulty, "none", "ops=ll", "min_p=60").returncode == 3
    assert lehmer("validate", "--", faulty, "none", "ops=ll", "max_p=2", "start=default").returncode == 3


def test_expected_failures_are_strict(lehmer, faulty, tmp_path):
    known = tmp_path / "known.txt"

    def run(name, option="--expected-failures"):
        return lehmer.report("validate", *SMALL, option, known, "--", faulty, name, "ops=isprime,ll")

    assert run("unsigned_underflow", "--write-failures")[0] == 1
    listed = known.read_text().splitlines()
    assert listed[0] == "lehmer-expected-failures 1" and "ll:31:0:1" in listed
    assert run("unsigned_underflow")[0] == 0
    code, report = run("none")
    assert (code, causes(report)) == (1, ["unexpected_pass"] * (len(listed) - 1))

    known.write_text("# the test needs an odd p\r\n  isprime:M2  \r\n", encoding="utf-16")
    assert [run(name)[0] for name in ("forgets_2", "none", "missing_minus_2")] == [0, 1, 1]
    known.write_text("ll:*:0\n")
    assert [run(name)[0] for name in ("at_least_one_step", "none")] == [0, 1]
    known.write_text("ll:37:random5:17\n")  # in no plan, and run all the same
    assert run("none")[0] == 1
    known.write_text("isprime:127\n")  # out of reach
    assert run("none")[0] == 3


@pytest.mark.parametrize("candidate", ["exit 1", "read line; echo ok ops=isprime,ll"])
def test_a_run_that_stops_early_keeps_the_recorded_failures(lehmer, tmp_path, candidate):
    known = tmp_path / "known.txt"
    known.write_text("isprime:2\n")
    options = [*SMALL, "--max-failures", 1, "--write-failures", known]
    done = lehmer("validate", *options, "--", "sh", "-c", candidate)
    assert (done.returncode, known.read_text()) == (1, "isprime:2\n")
    assert "left as it is" in done.stderr


@pytest.mark.parametrize("text, message",
                         [("lehmer-expected-failures 2\n", "version 2"), ("\nll 11 4 9\n", ":2:")])
def test_a_bad_list_is_refused(lehmer, tmp_path, text, message):
    (tmp_path / "list").write_text(text)
    assert message in lehmer.refuses("validate", "--expected-failures", tmp_path / "list", "--", "true")


def test_vary_runs_the_plan_under_each_setting(lehmer, faulty):
    code, report = lehmer.report("validate", *SMALL, "--vary", "mode=none,forgets_2,right",
                                 "--", faulty, "{mode}", "ops=isprime")
    assert (code, report["results"][0]["subject"]) == (1, "isprime:2@mode=forgets_2")
    assert report["cases"]["planned"] == 3 * len(plan(lehmer, faulty, "ops=isprime", *SMALL))


def test_the_report_says_what_was_not_covered(lehmer, faulty):
    arguments = ("validate", *SMALL, "--", faulty, "none", "ops=ll", "bits=64", "exponents=prime", "min_p=5")
    gaps = "\n".join(lehmer.report(*arguments)[1]["not_covered"])
    for gap in ("isprime, prp, reix, frobenius, mul", "below 5", "above 37",
                "composite exponents", "low 64", "shifts"):
        assert gap in gaps and gap in lehmer(*arguments).stdout


def test_junit(lehmer, faulty):
    done = lehmer("validate", "--format", "junit", *SMALL, "--", faulty, "forgets_2", "ops=isprime")
    [case] = ElementTree.fromstring(done.stdout).findall(".//testcase[failure]")
    assert case.get("name") == "isprime:2"


@pytest.mark.parametrize("arguments, message", [
    ("", "needs COMMAND"), ("-- ./no-such-program", "no-such-program"), ("--level slow -- true", "level"),
    ("--max-exponent 1 -- true", "exponent"), ("--timeout 0 -- true", "--timeout"),
    ("--min-exponent 9 --max-exponent 8 -- true", "above"), ("--case ll:7 -- true", "case id"),
    ("--case mul:7:1 -- true", "case id"), ("--case frobenius:7:2:2:1 -- true", "not 1 mod M"),
    ("--case frobenius:7:4:1 -- true", "norm 1"), ("--case mul:7:random1_0:1 -- true", "bits"),
    ("--method mul -- true {p} {iterations}", "--method"),
    ("--case ll:7:banana:1 -- true", "banana"), ("--vary a -- true {a}", "name=a,b,c"),
    ("--vary a=1 -- true", "{a}"), ("--vary p=1 -- true {p}", "{p}"), ("-- true {iterations}", "{p}"),
    ("--prime-regex ( -- true {p}", "regular expression"), ("--prime-regex yes -- true", "{p}"),
    ("--method prp -- true {p}", "{iterations}"), ("--profile prime95 -- true", "mlucas, prpll"),
    ("--budget -1 -- true", "--budget"), ("--length-regex x -- true", "{p}"),
    ("--write-failures /no/such/folder -- true", "cannot write")])
def test_bad_usage(lehmer, arguments, message):
    assert message in lehmer.refuses("validate", *arguments.split())
