"""From `certify --coq` to a theorem that Coq accepts, with nothing but the installed files."""
import re
import shutil
import subprocess

import pytest


@pytest.fixture(scope="module")
def compile_script(build_dir, tmp_path_factory):
    prefix = tmp_path_factory.mktemp("installed here")
    subprocess.run(["cmake", "--install", build_dir / "properties" / "formal", "--prefix", prefix],
                   check=True, capture_output=True)
    return prefix / "share" / "lehmer" / "coq" / "compile.sh"


def run(script, *files, **options):
    return subprocess.run([script, *files], capture_output=True, text=True, timeout=600, **options)


@pytest.mark.slow
def test_installed_library_proves_what_certify_writes_and_nothing_false(
        lehmer, compile_script, build_dir, tmp_path):
    if not (build_dir / "properties" / "formal" / "Certificate.vo").exists() or not shutil.which("coqc"):
        pytest.skip("the build found no Coq with Bignums and Flocq, or LEHMER_FORMAL is off")
    assert lehmer("certify", 2, 11, 15, 101, 127, "--coq", "--out", tmp_path).returncode == 0
    true = (tmp_path / "M127.v").read_text()
    false = true.replace("127", "101")
    (tmp_path / "from Windows.v").write_bytes(true.replace("\n", "\r\n").encode("utf-8-sig"))
    (tmp_path / "false.v").write_text(false)
    (tmp_path / "admitted.v").write_text(false.replace("Qed", "Admitted"))
    (tmp_path / "renamed.v").write_text(true.replace("M127_", "M101_"))
    expected = {
        "M2.v": "proved: prime (2 ^ 2 - 1)",
        "M11.v": "proved: ~ prime (2 ^ 11 - 1)",
        "M15.v": "proved: ~ prime (2 ^ 15 - 1)",
        "M101.v": "proved: ~ prime (2 ^ 101 - 1)",
        "false.v": "NOT proved",
        "admitted.v": "NOT proved",
        "renamed.v": "NOT proved",
        "from Windows.v": "proved: prime (2 ^ 127 - 1)",
    }
    done = run(compile_script, *expected, cwd=tmp_path)
    assert done.stdout.splitlines() == [f"{name}: {line}" for name, line in expected.items()], done.stderr
    assert done.returncode == 1


@pytest.mark.parametrize("files, cause", [
    ([], "usage"), (["absent.v"], "cannot read absent.v"), (["."], "cannot read ."),
    (["empty.v"], "one theorem")])
def test_compile_script_names_bad_input(compile_script, tmp_path, files, cause):
    (tmp_path / "empty.v").touch()
    done = run(compile_script, *files, cwd=tmp_path)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert cause in done.stderr


def test_the_manual_names_only_theorems_and_properties_that_exist(lehmer, root):
    sources = "".join(path.read_text() for path in (root / "properties" / "formal" / "coq").glob("*.v"))
    theorems = set(re.findall(r"Theorem (\w+)", sources))
    laws = {line.split()[0] for line in lehmer("selftest", "--list").stdout.splitlines()}
    groups = {law.split(".")[0] for law in laws}
    tables = re.findall(r"^\| law \|.*?\n\n", (root / "docs" / "formal.md").read_text(), re.M | re.S)
    named = set(re.findall(r"`(.+?)`", "".join(tables)))
    assert {"lucas_lehmer_test", "seeds.count"} <= named
    assert named - theorems - laws - groups == set()
