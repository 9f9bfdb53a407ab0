"""Each command with a report prints it when it is told to stop. `test_validate.py` has that of `validate`."""
import json
import re
import signal
import subprocess
import time
from pathlib import Path

import jsonschema
import pytest


def catches(pid, number):
    caught = re.search(r"SigCgt:\s*(\w+)", Path(f"/proc/{pid}/status").read_text())[1]
    return int(caught, 16) >> (number - 1) & 1


def stopped(lehmer, number, *arguments):
    with subprocess.Popen([lehmer.path, *map(str, arguments), "--format", "json"], stdout=subprocess.PIPE,
                          preexec_fn=lambda: signal.signal(number, signal.SIG_DFL)) as run:
        while run.poll() is None and not catches(run.pid, number):
            time.sleep(0.005)
        run.send_signal(number)
        report = json.loads(run.stdout.read())
    return run.returncode, report


@pytest.mark.linux
@pytest.mark.parametrize("number, command", [
    (signal.SIGTERM, "certify 6972593 13466917"), (signal.SIGHUP, "certify 6972593"),
    (signal.SIGINT, "certify 6972593"), (signal.SIGTERM, "selftest --level thorough"),
    (signal.SIGHUP, "bench 521 607 --rounds 1000 --seconds 0.05"),
    (signal.SIGTERM, "bench 250013 --b1 100000 --rounds 100"), (signal.SIGTERM, "check --budget 9999 TABLE")])
def test_the_report_so_far_is_printed(lehmer, root, tmp_path, number, command):
    table = tmp_path / "table.csv"
    table.write_text("method,exponent,iterations,res64\nll,1257787,1000000,0123456789ABCDEF\n")
    code, report = stopped(lehmer, number, *(table if word == "TABLE" else word for word in command.split()))
    assert (code, report["outcome"]) == (3, "incomplete")
    jsonschema.validate(report, json.loads((root / "reports" / "report.schema.json").read_text()))


@pytest.mark.linux
@pytest.mark.slow
def test_an_interrupted_audit_is_unchecked(lehmer, tmp_path):
    assert lehmer("certify", 19937, "--out", tmp_path).returncode == 0
    code, report = stopped(lehmer, signal.SIGTERM, "audit", tmp_path / "M19937.json", "--full",
                           "--backend", "schoolbook")
    assert (code, report["counts"]["failed"]) == (3, 0)
