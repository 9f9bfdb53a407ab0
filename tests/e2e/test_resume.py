"""`certify --out`: checkpoints, kills, a full disk, locks, and certificates that are already there."""
import fcntl
import json
import random
import resource
import signal
import struct
import subprocess
import time

import pytest
from llproof import Ring, lucas_lehmer, sha256

P = 4423
PROOF_RUN = [P, "--proof-power", 6]
CHECKPOINT, PREVIOUS, POINTS = (
    f"M{P}.proof6.{name}" for name in ("checkpoint", "checkpoint.previous", "points")
)


def contents(folder):
    return {file.name: file.read_bytes() for file in folder.iterdir()}


def flip_byte(file, offset):
    data = bytearray(file.read_bytes())
    data[offset] ^= 0x10
    file.write_bytes(data)


def started(lehmer, *arguments):
    command = [lehmer.path, "certify", *map(str, arguments)]
    return subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )


def checkpoint(p, job, iteration, *values, version=1):
    body = (
        struct.pack("<8s3Q", b"LEHMERCK", version, p, len(job)) + job.encode() + struct.pack("<Q", iteration)
    )
    body += Ring(p).encode(*values)
    return body + sha256(body)


@pytest.fixture(scope="module")
def unbroken(lehmer, tmp_path_factory):
    folder = tmp_path_factory.mktemp("unbroken")
    assert lehmer("certify", *PROOF_RUN, "--out", folder).returncode == 0
    return contents(folder)


@pytest.fixture
def stopped(lehmer, tmp_path):
    """A folder whose run met a full disk about halfway."""

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (40_000, 40_000))

    done = lehmer("certify", *PROOF_RUN, "--out", tmp_path, preexec_fn=limit)
    assert done.returncode == 3 and f"cannot write {tmp_path / POINTS}" in done.stdout
    assert not (tmp_path / f"M{P}.json").exists()
    return tmp_path


@pytest.fixture
def resume(lehmer, stopped, unbroken):
    def run():
        done = lehmer("certify", *PROOF_RUN, "--out", stopped)
        assert done.returncode == 0 and contents(stopped) == unbroken
        return done.stderr

    return run


def test_a_finished_run_leaves_only_its_results(unbroken):
    assert set(unbroken) == {
        ".lock", "index.html", "verify.html", f"M{P}.html", f"M{P}.json", f"M{P}.llproof"}


@pytest.mark.slow
def test_the_same_command_resumes_after_a_full_disk(stopped, resume):
    saved = (stopped / CHECKPOINT).read_bytes()
    (iteration,) = struct.unpack_from("<Q", saved, 38)
    assert saved == checkpoint(P, "proof6", iteration, *Ring(P).power((2, 1), 2**iteration))
    assert (
        iteration > 0
        and resume() == f"lehmer: M{P}: resuming at iteration {iteration} from {stopped / CHECKPOINT}\n"
    )


@pytest.mark.slow
@pytest.mark.parametrize("offset", [0, 8, 38, 500, -1])
def test_a_damaged_checkpoint_gives_way_to_the_older(stopped, resume, offset):
    flip_byte(stopped / CHECKPOINT, offset)
    messages = resume()
    assert f"{CHECKPOINT} is damaged" in messages and f"from {stopped / PREVIOUS}" in messages


@pytest.mark.slow
def test_with_both_checkpoints_damaged_the_run_starts_again(stopped, resume):
    (stopped / CHECKPOINT).write_bytes(b"")
    (stopped / PREVIOUS).write_bytes((stopped / PREVIOUS).read_bytes()[:-40])
    messages = resume()
    assert messages.count("is damaged") == 2 and "resuming" not in messages


def test_a_damaged_point_is_computed_again(stopped, resume):
    flip_byte(stopped / POINTS, 5000)
    assert "stored point 5 is damaged" in resume()


@pytest.mark.slow
def test_lost_points_are_computed_again(stopped, resume):
    (stopped / POINTS).unlink()
    assert "resuming" in resume()


@pytest.mark.slow
def test_a_newer_checkpoint_is_refused_and_kept(lehmer, stopped):
    newer = checkpoint(P, "proof6", 1, 7, 4, version=2)
    (stopped / CHECKPOINT).write_bytes(newer)
    done = lehmer("certify", *PROOF_RUN, "--out", stopped)
    assert (
        done.returncode == 2 and "version 2" in done.stderr and (stopped / CHECKPOINT).read_bytes() == newer
    )


@pytest.mark.slow
def test_a_wrong_checkpoint_with_a_right_checksum_gives_no_verdict(lehmer, stopped):
    (stopped / CHECKPOINT).write_bytes(checkpoint(P, "proof6", 1000, 7, 4))
    code, report = lehmer.report("certify", *PROOF_RUN, "--out", stopped)
    assert (code, "verdict" in report["results"][0]) == (1, False)


@pytest.mark.parametrize("slip, code", [(0, 0), (1, 1)])
def test_the_matrix_resumes_and_holds_a_checkpoint_to_the_laws(lehmer, tmp_path, slip, code):
    job, ring = "matrix-" + sha256(b"4,ll,frobenius,ntl,flint").hex()[:16], Ring(67)
    terms = [lucas_lehmer(67, 30) + slip, *ring.power((2, 1), 2**30), *ring.power((1, 1), 2**30 - 1)]
    (tmp_path / f"M67.{job}.checkpoint").write_bytes(checkpoint(67, job, 30, *terms))
    done = lehmer("certify", 67, "--methods", "ll,frobenius", "--backends", "ntl,flint", "--out", tmp_path)
    assert done.returncode == code and "resuming at iteration 30" in done.stderr
    assert ("the trace law fails" if slip else f"{lucas_lehmer(67) % 2**64:016X}") in done.stdout


@pytest.mark.slow
def test_the_matrix_resumes_after_ctrl_c(lehmer, tmp_path):
    with started(lehmer, 86243, "--full", "--out", tmp_path) as run:
        while run.poll() is None and not list(tmp_path.glob("*.checkpoint")):
            time.sleep(0.05)
        run.send_signal(signal.SIGINT)
    with started(lehmer, 86243, "--full", "--out", tmp_path) as run:
        resumed = any("resuming at iteration" in line for line in run.stderr)
        run.kill()
    assert resumed


@pytest.mark.slow
def test_20_kills_change_nothing(lehmer, tmp_path):
    start = time.monotonic()
    assert lehmer("certify", 19937, "--out", tmp_path / "unbroken").returncode == 0
    seconds, moments, kills, folders = time.monotonic() - start, random.Random(20), 0, [tmp_path / "0"]
    while kills < 20:
        with started(lehmer, 19937, "--out", folders[-1]) as run:
            time.sleep(seconds * moments.random() ** 3)  # mostly early, so that one run takes many kills
            run.kill()
        if run.returncode == -signal.SIGKILL:
            kills += 1
        else:
            folders.append(tmp_path / str(len(folders)))
    for folder in folders:
        assert lehmer("certify", 19937, "--out", folder).returncode == 0
        assert contents(folder) == contents(tmp_path / "unbroken")


@pytest.mark.slow
def test_a_second_run_waits_for_the_first(lehmer, tmp_path, unbroken):
    with open(tmp_path / ".lock", "w") as lock:
        fcntl.lockf(lock, fcntl.LOCK_EX, 1, P)
        runs = [started(lehmer, *PROOF_RUN, "--out", tmp_path, "--format", "json") for _ in range(2)]
        assert all("waiting for another run" in run.stderr.readline() for run in runs)
        assert set(contents(tmp_path)) == {".lock"}
    results = [json.loads(run.communicate()[0])["results"][0] for run in runs]
    assert sorted("reused" in result for result in results) == [False, True]
    assert contents(tmp_path) == unbroken


@pytest.mark.slow
@pytest.mark.parametrize(
    "first, second, reused",
    [
        ([], [], True),
        (["--proof"], ["--proof"], True),
        ([], ["--backends", "ntl,dwt", "--methods", "ll"], True),
        (["--backends", "ntl,dwt"], [], False),
        (["--methods", "ll"], [], False),
        (["--proof"], ["--full"], False),
        ([], ["--proof"], False),
        ([], ["--seed", 10], False),
        (["--backends", "ntl"], ["--backends", "ntl"], False),
        (["--proof"], ["--proof-power", 2], False),
    ],
)
def test_a_certificate_is_reused_only_if_it_shows_what_is_asked(lehmer, tmp_path, first, second, reused):
    lehmer("certify", 521, "--out", tmp_path, *first)
    _, report = lehmer.report("certify", 521, "--out", tmp_path, *second)
    assert ("reused" in report["results"][0], report["results"][0]["verdict"]) == (reused, "prime")


@pytest.mark.slow
@pytest.mark.parametrize("name", ["M523.json", "M523.llproof"])
def test_a_changed_certificate_is_made_again(lehmer, tmp_path, name):
    command = ["certify", 523, "--no-sieve", "--proof", "--out", tmp_path]
    lehmer(*command)
    before = contents(tmp_path)
    (tmp_path / name).write_bytes(before[name].replace(b"composite", b"prime").replace(b"LEHMER", b"LUCAS "))
    assert lehmer(*command).returncode == 0 and contents(tmp_path) == before


def test_a_certificate_that_is_to_be_replaced_is_not_audited(lehmer, tmp_path):
    lehmer("certify", 521, "--proof", "--out", tmp_path)
    (tmp_path / "M521.llproof").unlink()
    done = lehmer("certify", 521, "--full", "--out", tmp_path)
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.slow
def test_a_factor_from_the_deep_sieve_is_reused(lehmer, tmp_path):
    results = [lehmer.report("certify", 1399, "--out", tmp_path)[1]["results"][0] for _ in range(2)]
    assert [(result["factor"], "reused" in result) for result in results] == [
        ("28875361", False),
        ("28875361", True),
    ]


@pytest.mark.slow
def test_a_passed_test_is_not_lost_to_a_lesser_run(lehmer, tmp_path):
    lehmer("certify", 11, "--no-sieve", "--out", tmp_path)
    before = contents(tmp_path)
    assert lehmer("certify", 11, "--out", tmp_path).returncode == 0
    assert (
        lehmer(
            "certify", 11, "--no-sieve", "--methods", "prp", "--backends", "ntl", "--out", tmp_path
        ).returncode
        == 3
    )
    assert contents(tmp_path) == before


@pytest.mark.slow
def test_a_newer_certificate_is_not_overwritten(lehmer, tmp_path):
    lehmer("certify", 7, "--out", tmp_path)
    newer = (tmp_path / "M7.json").read_text().replace('"certificate_version": 1', '"certificate_version": 2')
    (tmp_path / "M7.json").write_text(newer)
    done = lehmer("certify", 7, "--out", tmp_path)
    assert done.returncode == 2 and "version 2" in done.stderr and (tmp_path / "M7.json").read_text() == newer
