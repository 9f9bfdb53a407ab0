"""What `check` says of whole runs: where they go wrong, how they compare, and which save file to keep."""
import json
import os
import pty
import random
import re
import select
import signal
import subprocess

import pytest
from jsonschema import Draft202012Validator

import gimps
from gimps import check_fixture  # noqa: F401
from gimps import FREE, outcomes, res64, s, told, x

P, BIG = 2699, 332192831
NOW = "20250308 10:55:23"
BAD, OTHER = 0x8D3CA53E027BEE88, 0x2F3D17CE247F9460


def prpll(*lines, p=P):
    return "".join(f"{NOW} {p} {mark} {k} {res64(value)} 83\n" for mark, k, value in lines)


def mlucas(p, values):
    """Its progress lines do not tell LL from PRP."""
    return "".join(f"[Jan 02 03:04:05] M{p} Iter# = {k} [1.00% complete] Res64: {res64(value)}.\n"
                   for k, value in values.items())


def loaded(k):
    return f"{NOW} {P} OK {k} on-load: blockSize 200, {res64(x(P, k))}\n"


def summaries(report, kind):
    return [entry for entry in report.get("summaries", []) if entry["kind"] == kind]


def noise(count, seed=1):
    generator = random.Random(seed)
    return [generator.getrandbits(63) | 1 << 63 for _ in range(count)]


def test_a_run_is_summed_up_before_its_lines(lehmer):
    log = prpll(*[("OK", k, x(P, k) ^ (k > 1000) << 40) for k in range(10, 2600, 10)])
    [run] = summaries(lehmer.report("check", "-", input=log)[1], "run")
    assert (run["outcome"], run["last_right_iteration"], run["first_wrong_iteration"]) == ("fail", 1000, 1010)
    assert run["res64"] == res64(x(P, 1010)) and "points_to" not in run
    head, lines = lehmer("check", "-", input=log).stdout.split("\n\n", 1)
    assert "Right up to iteration 1000" in head and "First wrong at iteration 1010" in head
    assert res64(x(P, 1010)) in head and "158 later lines" in head
    assert lines.count("FAIL") == 3 and "156 more failed" in lines


def test_a_free_check_does_not_call_its_find_the_first_error(check):
    log = prpll(*[("OK", 1000 * k, v) for k, v in enumerate([*noise(3), 0, 0], 1)], p=BIG)
    [run] = summaries(check(log, options=FREE)[1], "run")
    assert run["first_wrong_iteration"] == 4000 and "last_right_iteration" not in run
    assert "First known to be wrong" in told(run) and "Right" not in told(run)


@pytest.mark.parametrize("second, cause", [(BAD, "software"), (OTHER, "hardware")])
def test_repeated_errors_suggest_their_cause(check, second, cause):
    log = loaded(400) + prpll(("EE", 800, BAD)) + loaded(400) + prpll(("EE", 800, second))
    code, report = check(log)
    [run] = summaries(report, "run")
    assert (code, run["points_to"], run["res64"]) == (1, cause, res64(x(P, 800)))
    code, report = check(log, options=FREE)
    assert (code, summaries(report, "run")[0]["points_to"]) == (3, cause) and "wrong" not in told(report)


def test_a_run_that_recovered_passes_and_says_so(check):
    code, report = check(loaded(400) + prpll(("EE", 800, BAD)) + loaded(400) + prpll(("OK", 800, x(P, 800))))
    [run] = summaries(report, "run")
    assert (code, run["outcome"], run["points_to"]) == (0, "pass", "hardware") and "1 line" in told(run)
    assert report["results"][1]["res64"] == res64(x(P, 800))


def test_a_wrong_value_that_is_only_loaded_again_suggests_nothing(check):
    restart = f"Restarting M{P} at iteration = 2000. Res64: {res64(BAD)}, residue shift count = 5\n"
    code, report = check(mlucas(P, {1000: s(P, 1000), 2000: BAD}) + restart)
    assert (code, outcomes(report)) == (1, ["pass", "fail", "fail"]) and "points" not in told(report)


def test_failed_loads_of_a_right_save_file(check):
    def failed(value):
        return f"{NOW} {P} EE 1000 on-load: {res64(value)} vs. {res64(x(P, 1000))}\n"

    code, report = check(failed(BAD) + failed(OTHER))
    assert (code, outcomes(report)) == (1, ["pass", "fail"] * 2)
    assert summaries(report, "run")[0]["points_to"] == "hardware"
    assert check(failed(BAD) + loaded(1000))[0] == 0


@pytest.mark.parametrize("write", [
    lambda values: prpll(*[("OK", k, v) for k, v in values.items()], p=BIG),
    lambda values: mlucas(BIG, values)])
def test_two_logs_are_compared_for_free(check, write):
    one = dict(zip(range(1000, 7000, 1000), noise(6)))
    same = {k: one[k] for k in (2000, 4000, 6000)}
    code, report = check(write(one), write(same), options=FREE)
    [both] = summaries(report, "comparison")
    assert (code, both["outcome"], both["last_agreeing_iteration"]) == (3, "unchecked", 6000)

    code, report = check(write(one), write({**same, 4000: BAD, 6000: OTHER}), options=FREE)
    [both] = summaries(report, "comparison")
    assert (code, both["last_agreeing_iteration"], both["first_differing_iteration"]) == (1, 2000, 4000)
    assert "At least one" in told(both) and "first_wrong_iteration" not in told(report)
    assert report["results"][3]["disputed_by"] == report["results"][7]["subject"]


def test_a_log_and_its_results_file_are_not_called_two_runs(check):
    log = mlucas(BIG, dict(zip((1000, 2000), noise(2))))
    report = check(log, log, names=["screen.log", "results.txt"], options=FREE)[1]
    assert (len(summaries(report, "run")), summaries(report, "comparison")) == (2, [])


def test_logs_that_may_be_of_different_tests_accuse_nobody(check):
    ll, prp = ({k: term(P, k) for k in (1000, 2000)} for term in (s, x))
    code, report = check(mlucas(P, ll), mlucas(P, prp), options=FREE)
    assert code == 3 and "If they are" in told(summaries(report, "comparison"))
    assert not re.search(r"\bLL\b|PRP|\"method\"", told(report))
    code, report = check(mlucas(P, ll), mlucas(P, prp))
    assert (code, summaries(report, "comparison")) == (0, [])


def test_a_computation_tells_which_of_two_logs_is_wrong(check):
    right = {k: x(P, k) for k in (1000, 2000)}
    code, report = check(mlucas(P, right), mlucas(P, {**right, 2000: BAD}))
    assert outcomes(report) == ["pass", "pass", "pass", "fail"]
    assert re.search("file1:2 is wrong, and [^ ]*file0:2 is right", told(summaries(report, "comparison")))


def test_a_wrong_line_of_no_known_test_gets_the_value_of_each(check):
    code, report = check(mlucas(P, {1000: BAD}))
    assert code == 1 and res64(s(P, 1000)) in told(report) and res64(x(P, 1000)) in told(report)
    assert "method" not in report["results"][0]


def test_the_latest_good_save_file_is_named(lehmer, root, tmp_path):
    for k in (400, 800, 1200):
        (tmp_path / f"{P}-{k}.prp").write_bytes(gimps.mlucas_save(P, k, x(P, k + k // 1200), 3))
    (tmp_path / "gpuowl.log").write_text(prpll(("OK", 400, x(P, 400)), ("", 1000, 0)))
    report = lehmer.report("check", tmp_path, "--exponent", P)[1]
    [saves] = summaries(report, "save_files")
    assert saves["latest_good"].endswith("-800.prp") and "latest_unopposed" not in saves
    Draft202012Validator(json.loads((root / "reports" / "report.schema.json").read_text())).validate(report)
    # Nothing is computed, but the log is zeroed before the last file.
    [saves] = summaries(lehmer.report("check", tmp_path, "--exponent", P, *FREE)[1], "save_files")
    assert saves["latest_unopposed"].endswith("-800.prp") and "latest_good" not in saves


def test_a_save_file_that_the_next_does_not_follow_from_is_not_recommended(check):
    far = 10**12
    saves = [gimps.gpuowl_ll_save(P, far + k, s(P, term), 13) for k, term in [(0, 100), (500, 601)]]
    [summary] = summaries(check(*saves)[1], "save_files")
    assert summary["outcome"] == "fail" and "latest" not in str(summary.keys())


@pytest.mark.parametrize("low, high, factor, code", [
    (12, 13, 5399, 1), (13, 14, 5399, 0), (11, 12, 5399, 0), (13, 14, 8193, 1), (30, 31, 5399 * 307687, 0)])
def test_a_factor_refutes_a_range_without_one(check, low, high, factor, code):
    found, report = check(f"no factor for M{P} from 2^{low} to 2^{high}\nM{P} has a factor: {factor}")
    assert (found, outcomes(report)[0] == "fail") == (code, (low, factor) == (12, 5399))


def test_no_estimate_is_below_the_budget_that_it_did_not_fit(check):
    rows = "".join(f"ll,{p},{p - 2},{res64(BAD)}\n" for p in range(30001, 30400, 2))
    report = check("method,exponent,iterations,res64\n" + rows, options=["--budget", 0.3])[1]
    assert "too little of the budget was left" in told(report)
    assert all(int(ms) > 300 for ms in re.findall(r"needs? about (\d+)[.\d]* ms", told(report)))


def test_a_terminal_shows_faults_at_once_and_ctrl_c_prints_the_rest(lehmer, tmp_path):
    (tmp_path / "log").write_text("M7 is prime\nM2976221 is not prime\n")
    ours, theirs = pty.openpty()
    job = subprocess.Popen([lehmer.path, "check", "log", "--format", "json", "--budget", "1e6"], cwd=tmp_path,
                           stdout=subprocess.PIPE, stderr=theirs,
                           preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    try:
        shown = b""
        while b"ETA" not in shown:
            assert select.select([ours], [], [], 120)[0], shown
            shown += os.read(ours, 4096)
        assert b"log:2: called composite, but M2976221 is a known Mersenne prime" in shown
        job.send_signal(signal.SIGINT)
        report = json.loads(job.communicate(timeout=120)[0])
    finally:
        job.kill()
        os.close(ours)
        os.close(theirs)
    assert (job.returncode, outcomes(report), report["interrupted"]) == (1, ["pass", "fail"], True)


def test_a_page_has_short_paths_and_a_line_for_each_run(lehmer, tmp_path):
    for name, last in ("one", x(P, 800)), ("two", BAD):
        (tmp_path / name).mkdir()
        (tmp_path / name / "gpuowl.log").write_text(prpll(("OK", 400, x(P, 400)), ("OK", 800, last)))
    page = lehmer("check", tmp_path, "--format", "html").stdout
    assert page.count('class="line"') == 2 and page.count(str(tmp_path)) == 2
    assert "<b>two/gpuowl.log:2</b>" in page and 'title="wrong up to 800"' in page


def test_merged_shards_keep_their_summaries(lehmer, tmp_path):
    log = prpll(("OK", 400, x(P, 400)), ("OK", 800, BAD)) + mlucas(521, {1: 14, 2: 194})
    for i in 1, 2:
        shard = lehmer("check", "-", "--shard", f"{i}/2", "--format", "json", input=log)
        (tmp_path / f"shard{i}").write_text(shard.stdout)
    merged = lehmer.report("merge", *tmp_path.iterdir())[1]["summaries"]
    whole = lehmer.report("check", "-", input=log)[1]["summaries"]
    assert len(whole) == 2 and sorted(merged, key=str) == sorted(whole, key=str)


@pytest.mark.parametrize("arguments, words", [
    ("same-error-twice.log", ["D47CB3BD3A03DD9E", "same wrong value came twice"]),
    ("bad-loads.log", ["saved at iteration 1000", "a different value each time"]),
    ("run-a.log run-b.log --budget 0", ["last agree at iteration 20000", "first differ at iteration 40000"]),
    ("no-factor.txt", ["71 bits"])])
def test_reports_that_people_brought(lehmer, shared, arguments, words):
    done = lehmer("check", *arguments.split(), cwd=shared / "cases" / "check")
    assert done.returncode == 1 and all(part in done.stdout for part in words), done.stdout
