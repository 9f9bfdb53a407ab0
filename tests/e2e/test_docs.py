"""The examples in the README and the manual run as written, and their links lead somewhere."""
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def examples(page):
    """Each command of the page's console blocks, with its output, in which ... stands for anything."""
    blocks = re.findall(r"^```console\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)
    return re.findall(r"^\$ (.*)\n((?:[^$].*\n)*)", "".join(blocks), re.MULTILINE)


@pytest.mark.slow
@pytest.mark.parametrize("page", ["README.md", "docs/mathematics.md"])
def test_examples_print_what_is_shown(lehmer, tmp_path, page):
    (tmp_path / "docs").symlink_to(ROOT / "docs")
    path = f"{Path(lehmer.path).parent}:{Path(sys.executable).parent}:{os.environ['PATH']}"
    assert examples(ROOT / page)
    for command, shown in examples(ROOT / page):
        done = subprocess.run(command, shell=True, cwd=tmp_path, env={**os.environ, "PATH": path},
                              capture_output=True, text=True)
        pattern = ".*".join(re.escape(part) for part in re.split(r" \.\.\. |\.\.\.\n", shown))
        assert re.fullmatch(pattern, done.stdout, re.DOTALL), command + "\n" + done.stdout + done.stderr
        assert done.returncode == (1 if shown.startswith("FAIL") else 0)


def test_links_lead_to_files_and_the_readme_lists_every_page():
    for page in PAGES:
        for target in re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text()):
            assert (page.parent / target).exists(), f"{page.name} links to {target}"
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in PAGES[0].read_text()] == []
