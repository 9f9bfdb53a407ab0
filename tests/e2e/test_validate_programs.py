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


def test_an_unknown_wording_is_learnt_and_shown(lehmer, verdicts):
    yes, no = "echo we found $p to give a prime", "echo we found $p to give a composite"
    code, report = lehmer.report("validate", *TINY, *verdicts(yes, no))
    assert code == 0 and "A whole line 'we found # to give a prime' is read as prime." in report["notes"]
    assert lehmer("validate", *TINY, *verdicts(no, yes)).returncode == 1
    assert lehmer("validate", *TINY, *verdicts(f"{yes} $([ $p != 5 ] || echo hardly)", no)).returncode == 1


@pytest.mark.parametrize("status, code", [("P", 0), ("C", 1)])
def test_a_result_is_read_as_check_reads_it(lehmer, verdicts, status, code):
    line = """echo '{{"status":"{}", "exponent":'$p', "worktype":"PRP-3"}}'"""
    assert lehmer("validate", *TINY, *verdicts(line.format(status), line.format("C"))).returncode == code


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


def whole_test(printing, start="4", step="s * s - 2", steps="p - 2"):
    """Prints, with `s` the last value and `word` the right verdict."""
    return ("--", sys.executable, "-S", "-c",
            f"p = {{p}}; m = 2**p - 1; s = {start}\nfor k in range({steps}): s = ({step}) % m\n"
            f"word = 'prime' if p in (2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127) else 'composite'\n"
            f"other = 'composite' if p == 61 else word\n{printing}")


WHOLE_TESTS = [f"--case=isprime:{p}" for p in (3, 9, 29, 61, 71, 103)]
BOTH = "print('M%d is %s. Res64: %016X' % (p, word, s % 2**64))"


@pytest.mark.slow
@pytest.mark.parametrize("program, cause", [
    (whole_test(BOTH), None),
    (whole_test(BOTH, "10"), None),
    (whole_test(BOTH, "3", "s * s", "p"), None),
    (whole_test("s = s and (s * s - 2) % m\n" + BOTH), "off_by_iterations"),
    (whole_test("s ^= (p == 71) << 9\n" + BOTH), "few_bits"),
    (whole_test("print(word); print('s =', s)"), None),
    (whole_test("print(word); print('s =', s ^ (p == 103) << 90)"), "few_bits"),
    (whole_test("print(word); print('Result:', int(s == 0)); print('job', 7 * p)"), None),
    (whole_test("print(hex(s % 2**64))"), None),
    (whole_test("print(s)"), None),
    (whole_test("print(s or m if p == 61 else s)"), "zero_as_modulus"),
    (whole_test("print('a: Res64: %X' % (s ^ (p == 71))); print('b: Res64: %X' % s)"), "few_bits"),
    (whole_test("print('one: M%d is' % p, other); print('two: M%d is' % p, word)"), "contradiction"),
    (whole_test("print(other == 'prime'); print(word == 'prime')"), "contradiction"),
    (whole_test("print(p, 'is prime' * (p != 9)); print('M%d is' % p, word)"), None),
    (whole_test("print('M7 is prime' * (p > 7)); print('M%d is' % p, word)"), None),
    (whole_test("print('M%d is probably prime' % p); print('M%d is' % p, word)"), None),
])
def test_all_that_a_whole_test_prints_counts(lehmer, program, cause):
    code, report = lehmer.report("validate", *WHOLE_TESTS, *program)
    assert (code, first(report).get("cause")) == (1 if cause else 0, cause)


@pytest.mark.slow
def test_a_number_beside_the_verdict_can_be_ignored(lehmer):
    program = whole_test("print(word, 'residue', 12345)")
    assert "--ignore-residues" in lehmer("validate", "--case=isprime:29", *program).stdout
    assert lehmer("validate", "--case=isprime:29", "--ignore-residues", *program).returncode == 0


@pytest.mark.slow
@pytest.mark.parametrize("bound, code", [(1000, 0), (60, 1)])
def test_a_verdict_beside_a_residue_counts(lehmer, bound, code):
    program = python(f"print('Res64: %X' % s); print('prime' if s == 0 and p < {bound} else 'composite')")
    done, report = lehmer.report("validate", "--case=ll:61:4:59", "--case=ll:61:4:20", *program)
    assert (done, first(report).get("cause")) == (code, "prime_called_composite" if code else None)


@pytest.mark.slow
def test_a_test_in_doubles_is_told_from_its_verdicts(lehmer):
    program = ("--", "awk", "BEGIN { m = 2^{p} - 1; s = 4; hit = {p} == 2; for (i = 2; i < {p}; i++) "
               "{ s = (s * s - 2) % m; if (s == 0) hit = 1 }; print hit ? \"prime\" : \"composite\" }")
    _, report = lehmer.report("validate", "--level", "quick", "--max-exponent", 130, *program)
    assert [first(report)[key] for key in ("cause", "amount", "exponent")] == ["overflow", 53, 31]
    assert report["counts"]["failed"] == 1


@pytest.mark.parametrize("most", [4, 5, 7])
@pytest.mark.parametrize("printing", ["print(s)", "print('%x' % s)"])
def test_tiny_exponents_alone_show_the_radix(lehmer, most, printing):
    assert lehmer("validate", "--level", "quick", "--max-exponent", most, *python(printing)).returncode == 0


def test_a_fault_of_mersenne_primes_is_not_one_of_small_exponents(lehmer):
    program = python("print(s or 2**p - 1)")
    done = lehmer("validate", "--level", "quick", "--max-exponent", 11, *program)
    assert done.returncode == 1 and "--min-exponent" not in done.stdout
