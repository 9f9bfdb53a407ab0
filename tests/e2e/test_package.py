"""The installed program, the Debian packages, and the library in another CMake project."""
import re
import shutil
import subprocess

import pytest

pytestmark = pytest.mark.slow


def run(*command, **options):
    done = subprocess.run([str(word) for word in command], capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]
    return done.stdout


@pytest.fixture(scope="module")
def prefix(build_dir, tmp_path_factory):
    """Installed in one place and then moved, so that no path can be built in."""
    folder = tmp_path_factory.mktemp("installed")
    run("cmake", "--install", build_dir, "--prefix", folder / "first")
    return (folder / "first").rename(folder / "moved")


def run_consumer(root, build, *options):
    run("cmake", "-S", root / "tests/api/consumer", "-B", build, "-G", "Ninja", *options)
    run("cmake", "--build", build)
    assert "All tests passed" in run(build / "consumer")


def test_installed_program_needs_no_checkout(prefix, tmp_path):
    assert "prime" in run(prefix / "bin/lehmer", "certify", 127, "--out", "pages", cwd=tmp_path)
    assert "<style>" in (tmp_path / "pages/M127.html").read_text()
    assert (tmp_path / "pages/verify.html").read_bytes() == (prefix / "share/lehmer/verify.html").read_bytes()
    assert (prefix / "share/lehmer/verifier.js").read_text() in (tmp_path / "pages/verify.html").read_text()


def test_manual_page_and_completion_know_the_options(prefix):
    manual = (prefix / "share/man/man1/lehmer.1").read_text()
    assert "lehmer validate" in manual and r"\-\-no\-sieve" in manual

    def completions(*words):
        script = 'source "$0"; COMP_WORDS=(lehmer "$@"); COMP_CWORD=$#; _lehmer; echo "${COMPREPLY[@]}"'
        return run("bash", "-c", script, prefix / "share/bash-completion/completions/lehmer", *words).split()

    assert completions("c") == ["certify", "check"]
    assert completions("certify", "--no") == ["--no-sieve"]
    assert completions("residue", "--backend", "f") == ["flint"]
    assert completions("check", "res") == []


def test_public_headers_include_only_each_other_and_the_standard_library(prefix):
    headers = list((prefix / "include").rglob("*.*"))
    assert headers
    for header in headers:
        run("c++", "-std=c++20", "-fsyntax-only", "-I", prefix / "include", "-x", "c++", header)
        included = re.findall(r"^#include (\S+)", header.read_text(), re.MULTILINE)
        assert all(name.startswith('"lehmer/') or name.strip("<>").isidentifier() for name in included)


def test_find_package(root, prefix, tmp_path):
    run_consumer(root, tmp_path, f"-DCMAKE_PREFIX_PATH={prefix}")


def test_fetch_content_with_clang(root, tmp_path):
    if not shutil.which("clang++") or not (root / ".git").exists():
        pytest.skip("this needs clang++ and a git checkout")
    origin = tmp_path / "origin"
    run("git", "init", "--bare", "--initial-branch=main", origin)
    run("git", "-C", origin, "fetch", "--update-shallow", root, "HEAD:main")
    run_consumer(root, tmp_path / "build", f"-DLEHMER_GIT=file://{origin}", "-DCMAKE_CXX_COMPILER=clang++")


def test_debian_packages(build_dir, tmp_path):
    if not shutil.which("dpkg-shlibdeps"):
        pytest.skip("this needs Debian's dpkg-dev")
    run("cpack", "--config", build_dir / "CPackConfig.cmake", "-B", tmp_path)
    (program,) = tmp_path.glob("lehmer_*.deb")
    depends = run("dpkg-deb", "--field", program, "Depends")
    assert all(f"lib{name}" in depends for name in ["ntl", "flint", "gmp", "hwy", "ssl", "primesieve"])
    assert "-dev" not in depends
    assert "./usr/bin/lehmer\n" in run("dpkg-deb", "--contents", program)
    (library,) = tmp_path.glob("liblehmer-dev_*.deb")
    assert "./usr/include/lehmer/lehmer.hpp\n" in run("dpkg-deb", "--contents", library)
