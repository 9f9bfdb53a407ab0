"""Holds the rooms and layers of docs/architecture.md, by reading the includes. The linker cannot."""
import posixpath
import re

import pytest

ROOMS = {"backends": [], "reports": [], "properties": ["backends"],
         "verify": ["backends", "properties", "reports"]}
LAYERS = ["base", "model", "engine", "evidence", "formats", "settle", "jobs", "front"]  # lowest first
BACKENDS = ["schoolbook", "ntl", "flint", "dwt", "ntt"]
# The start of a library's headers, and the backends that may include them.
LIBRARIES = {"NTL/": ["ntl"], "flint/": ["flint"], "hwy/": ["dwt", "ntt"]}
NAME_NO_BACKEND = ("verify/jobs/", "verify/evidence/", "verify/formats/", "verify/settle/")

LINUX_ONLY = re.compile(
    r'\b(prctl|pipe2|ppoll|F_OFD_\w+|sched_\w+|clock_getcpuclockid|le64toh)\b|"/(proc|sys)\b')

INCLUDE = re.compile(r'^[ \t]*#[ \t]*include[ \t]*[<"]([^>"]+)[>"]', re.MULTILINE)
# Comments and character literals are matched too, so that a quote in one starts no string.
TOKEN = re.compile(r'''//.*|/\*[\s\S]*?\*/|'(?:\\.|[^'\\])'|R"(\w*)\(([\s\S]*?)\)\1"|"((?:\\.|[^"\\\n])*)"''')


def include_fault(path, header):
    """Why the file may not include the header, or None."""
    mine, theirs = path.split("/"), header.split("/")
    for start, owners in LIBRARIES.items():
        if header.startswith(start) and not (mine[0] == "backends" and mine[1] in owners):
            return f"includes {start} outside its backend"
    if theirs[0] not in [*ROOMS, "tests", "lehmer"]:
        return None
    if theirs[0] == "lehmer":  # the public headers
        theirs = ["verify", "front"]
    if theirs[0] not in [mine[0], *ROOMS[mine[0]]]:
        return f"includes the room {theirs[0]}"
    if mine[0] != "backends" == theirs[0] and len(theirs) > 2 and theirs[1] != "methods":
        return f"includes the backend {theirs[1]}"
    # Backends share no arithmetic. The transforms borrow only schoolbook's Jacobi symbol.
    if mine[0] == theirs[0] == "backends" and len(mine) > 2 < len(theirs):
        if theirs[1] not in (mine[1], "methods", "schoolbook"):
            return f"includes the backend {theirs[1]}"
    if mine[0] == theirs[0] == "verify":
        if theirs[1] not in LAYERS[:LAYERS.index(mine[1]) + 1]:
            return f"includes the layer {theirs[1]}"
        if mine[1] == theirs[1] == "jobs" and mine[2] != theirs[2]:
            return f"includes the job {theirs[2]}"
    return None


def faults(path, text, paths=()):
    """`paths` are the files that exist, which an include may name from its own folder."""
    if path.startswith("verify/") and path.split("/")[1] not in LAYERS:
        return ["is in no layer"]
    found = []
    for header in INCLUDE.findall(text):
        beside = posixpath.normpath(posixpath.join(posixpath.dirname(path), header))
        relative = header.startswith(".") or beside in paths
        found.append(include_fault(path, beside if relative else posixpath.normpath(header)))
    if not path.startswith("verify/base/system/linux.") and LINUX_ONLY.search(text):
        found.append("needs Linux")
    if path.startswith(NAME_NO_BACKEND):
        strings = " ".join(raw + plain for _, raw, plain in TOKEN.findall(INCLUDE.sub("", text)))
        found += [f"names the backend {name}" for name in BACKENDS if re.search(rf"\b{name}\b", strings)]
    return [fault for fault in found if fault]


def test_the_tree_keeps_its_architecture(root):
    sources = {file.relative_to(root).as_posix(): file.read_text()
               for room in ROOMS for file in (root / room).rglob("*.[ch]pp")}
    assert {path.split("/")[1] for path in sources if path.startswith("verify/")} == set(LAYERS)
    found = [f"{path} {fault}" for path, text in sources.items() for fault in faults(path, text, sources)]
    assert not found, "\n".join(found)


def test_every_backend_is_listed_here(root):
    folders = {file.relative_to(root).parts[1] for file in (root / "backends").glob("*/*.cpp")}
    assert folders - {"methods"} <= set(BACKENDS)


@pytest.mark.parametrize("path, text, fault", [
    ("backends/ring.cpp", '#include "verify/base/text.hpp"', "includes the room verify"),
    ("reports/html.cpp", '#include "backends/ring.hpp"', "includes the room backends"),
    ("properties/law.cpp", '#include "reports/report.hpp"', "includes the room reports"),
    ("verify/base/a.cpp", '#include "tests/support/catch.hpp"', "includes the room tests"),
    ("verify/base/a.cpp", '#include "verify/model/claim.hpp"', "includes the layer model"),
    ("verify/model/a.cpp", "#  include <verify/engine/a.hpp>", "includes the layer engine"),
    ("verify/engine/a.cpp", '#include "../evidence/a.hpp"', "includes the layer evidence"),
    ("verify/evidence/b/a.cpp", '#include "verify/formats/log.hpp"', "includes the layer formats"),
    ("verify/formats/a.cpp", '#include "verify/jobs/check/a.hpp"', "includes the layer jobs"),
    ("verify/jobs/check/a.cpp", "#include <lehmer/residue.hpp>", "includes the layer front"),
    ("verify/jobs/check/a.cpp", '#include "verify/jobs/audit/a.hpp"', "includes the job audit"),
    ("verify/base/system/posix.cpp", "pipe2(ends, 0);", "needs Linux"),
    ("verify/base/a.cpp", 'read("/proc/meminfo");', "needs Linux"),
    ("verify/extra/a.cpp", "", "is in no layer"),
    ("verify/engine/a.cpp", '#include "backends/dwt/dwt.hpp"', "includes the backend dwt"),
    ("verify/base/a.cpp", "#include <flint/fmpz.h>", "includes flint/ outside its backend"),
    ("backends/flint/a.cpp", "#include <NTL/ZZ.h>", "includes NTL/ outside its backend"),
    ("backends/ring.hpp", "#include <hwy/highway.h>", "includes hwy/ outside its backend"),
    ("verify/jobs/check/a.cpp", 'find_backend("flint");', "names the backend flint"),
    ("verify/formats/a.cpp", """f('"', "redone on ntl");""", "names the backend ntl"),
    ("verify/evidence/a.cpp", 'f(R"(\n"dwt")");', "names the backend dwt"),
    ("verify/jobs/check/a.cpp", '#include "verify/jobs/check/b/c.hpp"\n// not "flint"', None),
    ("verify/engine/a.cpp", '#include "backends/methods/method.hpp"\n#include "verify/base/a.hpp"', None),
    ("verify/front/a.cpp", '#include "verify/jobs/audit/a.hpp"\nhelp("such as flint");', None),
])
def test_a_violation_is_caught(path, text, fault):
    assert faults(path, text) == ([fault] if fault else [])
