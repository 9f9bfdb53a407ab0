"""Fixtures for the tests that drive the binary as a user does."""
import json
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
SKIPPED_EXIT_CODE = 77


class Lehmer:
    path = os.environ.get("LEHMER", str(ROOT / "build" / "lehmer"))

    def __call__(self, *arguments, timeout=600, **options):
        command = [self.path, *map(str, arguments)]
        return subprocess.run(command, capture_output=True, text=True, errors="replace", timeout=timeout,
                              **options)

    def report(self, command, *arguments, **options):
        """The exit code and the JSON report."""
        done = self(command, "--format", "json", *arguments, **options)
        assert done.stdout, done.stderr
        return done.returncode, json.loads(done.stdout)

    def refuses(self, *arguments, **options):
        """Asserts exit code 2 with one line on standard error, and returns the line."""
        done = self(*arguments, **options)
        assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1), done
        return done.stderr


@pytest.fixture(scope="session")
def lehmer():
    return Lehmer()


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def build_dir():
    return Path(os.environ.get("LEHMER_BUILD_DIR", Path(Lehmer.path).parent))


@pytest.fixture(scope="session")
def shared():
    folder = ROOT.parent / "shared"
    if not folder.is_dir():
        pytest.skip("../shared is absent")
    return folder


@pytest.fixture
def corrupt_gmp(build_dir):
    library = build_dir / "tests" / "libcorrupt_gmp.so"
    if not library.exists():
        pytest.skip("the tests' libraries are not built")
    sanitizer = os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0"
    return {**os.environ, "LD_PRELOAD": str(library), "ASAN_OPTIONS": sanitizer}


def pytest_configure(config):
    config.addinivalue_line("markers", "slow: left out of the sanitizer runs")


def pytest_collection_modifyitems(items):
    if os.environ.get("LEHMER_SANITIZE"):
        items[:] = [item for item in items if not item.get_closest_marker("slow")]


def pytest_sessionfinish(session, exitstatus):
    skipped = session.config.pluginmanager.get_plugin("terminalreporter").stats.get("skipped")
    if exitstatus == 0 and skipped:
        session.exitstatus = 1 if os.environ.get("LEHMER_REQUIRE_ALL") else SKIPPED_EXIT_CODE
