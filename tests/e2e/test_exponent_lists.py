"""`@file` lists and work files, as people save them. Each exponent here has a small factor."""
import pytest

EXPONENTS = [2699, 100003, 130439]
LIST = "2699\n100003\n130439\n"
AID = "0123456789ABCDEF" * 2


@pytest.mark.parametrize("content", [
    LIST, LIST.encode("utf-16"), LIST.replace("\n", "\r\n\r\n").encode("utf-8-sig"), "My exponents\n" + LIST,
    "2699, 100003 130439", "[2699,100003,130439]", "M2699 # first\n2^100003-1\n130438..130440",
    "2,699\n100,003\n130,439", "2.699\n100\u00a0003\n130'439", '"2,699","100,003","130,439"',
    "note;Exponent\na;2699\nb;100003\n;\nc;130439",
    f"[Worker #1]\nDoubleCheck={AID},FFT2=4M,2699,99,1\nB1=5,B2=9;PRP=100003\n"
    'prp=N/A,1,2,130439,-1,99,0,3,5,"260879"',
], ids=range(12))
def test_lists(lehmer, tmp_path, content):
    path = tmp_path / "list"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    code, report = lehmer.report("certify", f"@{path}")
    assert (code, [entry["exponent"] for entry in report["results"]]) == (0, EXPONENTS)


@pytest.mark.parametrize("content, cause", [
    ("", "no exponent"), ("7\nM52l", "list:2"), ("7\nseven", "list:2"), ("19,937", "one exponent or several"),
    ("7\n#DIV/0!", "list:2"), ("1.23E+07", "spreadsheet"),
    ("PRP=3,2,100,-1", "not about a Mersenne number"), ("Test=", "exponent")])
def test_bad_lists(lehmer, tmp_path, content, cause):
    (tmp_path / "list").write_text(content)
    assert cause in lehmer.refuses("certify", f"@{tmp_path / 'list'}")
