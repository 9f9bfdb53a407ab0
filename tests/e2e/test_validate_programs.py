"""`validate` on unchanged programs, one process a case: most are a line of shell or Python."""
import sys

import pytest

TINY = ("--level", "quick", "--max-exponent", 13)
FEW_RESIDUES = ("--case=ll:13:4:0", "--case=ll:13:4:11", "--case=ll:127:4:3", "--case=ll:607:4:20")


@pytest.fixture(scope="module")
def verdicts(build_dir):
    """A command that runs `prime` or `composite`, with $p set."""
    def command(prime, composite, read="p={p}"):
        test = f"$({build_dir}/tests/faulty none once isprime $p 0 4 0)"
        return "--", "sh", "-c", f"{read}; if {test}; then {prime}; else {composite}; fi"
    return command


def python(printing, start="4", step="s * s - 2"):
    return ("--", sys.executable, "-S", "-c",
            f"p, s = {{p}}, {start}\nfor k in range({{iterations}}): s = ({step}) % (2**p - 1)\n{printing}")


def first(report):
    return report["results"][0]


@pytest.mark.slow
def test_plain_words_are_read(lehmer, verdicts):
    program = verdicts("echo M$p is prime; echo took 0.1 s", "echo M$p is not prime; echo took 1 s")
    assert lehmer("validate", *TINY, *program).returncode == 0
    code, report = lehmer.report("validate", *TINY, *verdicts("echo M$p is prime", "echo M$p is prime"))
    assert (code, first(report)["cause"], first(report)["exponent"]) == (1, "composite_called_prime", 4)


def test_unreadable_output_is_shown_with_the_option_that_reads_it(lehmer, verdicts):
    program = verdicts("echo hooray", "echo alas")
    done = lehmer("validate", *TINY, *program)
    assert done.returncode == 1 and "hooray" in done.stdout and "--prime-regex" in done.stdout
    patterns = ("--prime-regex", "^hoo", "--composite-regex", "alas")
    assert lehmer("validate", *TINY, *patterns, *program).returncode == 0


@pytest.mark.slow
@pytest.mark.parametrize("prime, composite, options, code", [
    ("echo $p", "true", ["--prime-regex", r"\d+"], 0),
    ("echo $p", "exit 7", ["--prime-regex", r"\d+"], 1),
    ("echo prime", "echo composite; exit 1", [], 0),
    ("echo prime; exit 9", "echo composite; exit 9", [], 1),
    ("echo prime; exit 9", "echo composite; exit 9", ["--ignore-exit-code"], 0),
    ("echo prime; echo Bye from your prime friend", "echo composite; echo Bye from your prime friend", [], 0),
    ("echo prime >&2", "echo composite >&2", [], 0),
    ("echo prime; kill -9 $$", "echo composite", ["--ignore-exit-code"], 1),
    ("echo prime; yes Enter p", "echo composite; yes Enter p", ["--case", "isprime:7"], 1),
    ("echo prime; yes Enter p", "echo composite; yes Enter p", ["--first-answer"], 0),
    ("echo prime", "echo composite; [ $p != 9 ] || sleep 600", ["--timeout", "1", "--case", "isprime:9"], 1),
    ("echo prime", "echo composite; [ $p != 9 ] || (sleep 600 &)", ["--case", "isprime:9"], 1),
])
def test_conduct(lehmer, verdicts, prime, composite, options, code):
    assert lehmer("validate", *TINY, *options, *verdicts(prime, composite)).returncode == code


def test_standard_input_from_a_template(lehmer, verdicts):
    program = verdicts("echo $p: yes", "echo $p: no", read="read mode; printf 'Enter a prime: '; read p")
    assert lehmer("validate", *TINY, "--stdin", r"ll\n{p}", *program).returncode == 0


def test_arguments_meet_no_shell(lehmer, tmp_path):
    lehmer("validate", "--case", "isprime:7", "--", "echo", "{p}; touch made", cwd=tmp_path)
    assert not list(tmp_path.iterdir())


@pytest.mark.slow
@pytest.mark.parametrize("printing, options, note", [
    ("print(s)", [], "a residue in decimal"),
    ("print(hex(s))", [], "a residue in hex"),
    ("print('M%d Res64: %016X. 12 ms' % (p, s % 2**64))", [], "a Res64 in hex"),
    ("print(s % 2**64)", [], "a Res64 in decimal"),
    ("print('<%x> 12' % s)", ["--residue-regex", "<(\\w+)>"], "a residue in hex"),
])
def test_the_form_of_a_residue_is_found_out(lehmer, printing, options, note):
    code, report = lehmer.report("validate", *FEW_RESIDUES, *options, *python(printing))
    assert code == 0 and note in report["notes"][0]


@pytest.mark.slow
def test_one_reading_holds_for_the_whole_run(lehmer):
    for printing in ("print(s if p == 607 else '%x' % s)", "print(hex(s % 2**64 if p == 607 else s))"):
        assert lehmer("validate", *FEW_RESIDUES, *python(printing)).returncode == 1


@pytest.mark.slow
@pytest.mark.parametrize("start", ["int('{start}', 16)", "int('{start}')"])
@pytest.mark.parametrize("printing", ["print(s)", "print('%x' % s)"])
def test_the_radix_of_the_start_is_found_out(lehmer, start, printing):
    assert lehmer("validate", "--case", "ll:127:M-4:2", *python(printing, start)).returncode == 0


@pytest.mark.slow
def test_a_prp_program_is_told_from_a_wrong_one(lehmer):
    program = python("print(s)", "3", "s * s")
    assert "--method prp" in lehmer.refuses("validate", *program)
    assert lehmer("validate", "--method", "prp", "--case", "prp:67:3:67", *program).returncode == 0


@pytest.fixture
def mlucas(lehmer, root, tmp_path):
    def run(fault, *cases):
        options = [word for case in cases for word in ("--case", case)]
        mock = root / "tests" / "candidates" / "mock_mlucas.py"
        return lehmer.report("validate", "--profile", "mlucas", *options, "--", sys.executable, "-S", mock,
                             fault, cwd=tmp_path)
    return run


@pytest.mark.slow
def test_the_mlucas_profile(mlucas, tmp_path):
    cases = ("ll:300007:4:19", "prp:300007:3:19:shift=77")
    assert mlucas("none", *cases)[0] == 0
    assert not list(tmp_path.iterdir())
    assert mlucas("declines", cases[0])[0] == 3
    assert first(mlucas("short_residue", "ll:300007:4:1")[1])["cause"] == "short_residue"
    assert first(mlucas("first_radix_set_with_shift", "ll:300007:4:1:shift=5")[1])["cause"] == "shift"


def test_the_mlucas_plan_has_several_shifts(lehmer):
    cases = lehmer("validate", "--profile", "mlucas", "--list", "--", "true").stdout.split()
    assert len({case.partition("shift=")[2] for case in cases}) > 10
    assert {case.split(":")[0] for case in cases} == {"ll", "prp"}
