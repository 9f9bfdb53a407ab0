"""`validate` at the standard level against planted faults: each is caught, grouped and named."""
import os
import subprocess
from pathlib import Path

import pytest


def fault(name, cause, largest=200, ops="ll", most_failures=9, quick=False, **expected):
    marks = [] if quick else [pytest.mark.slow]
    return pytest.param(name, cause, largest, ops, most_failures, expected, id=name, marks=marks)


FAULTS = [
    # verdict logic and small exponents
    fault("forgets_2", "prime_called_composite", ops="isprime", exponent=2, quick=True),
    fault("denies_1279", "prime_called_composite", 1300, "isprime", 1, exponent=1279),
    fault("claims_1013", "composite_called_prime", 1100, "isprime", 1, exponent=1013),
    fault("claims_prime_squares", "composite_called_prime", ops="isprime", exponent=49),
    fault("single_exponent", "single_exponent", 1100, most_failures=2, exponent=1013),
    fault("single_composite_exponent", "single_exponent", 800, most_failures=2, exponent=777),
    # integer width
    fault("square_in_32_bits", "overflow", ops="isprime,ll", amount=32, exponent=17),
    fault("square_in_64_bits", "overflow", ops="ll,prp,reix", amount=64, exponent=33, quick=True),
    fault("square_in_64_bits", "overflow", ops="isprime", amount=64, exponent=61),
    fault("square_in_128_bits", "overflow", amount=128, exponent=65),
    fault("square_in_a_double", "overflow", amount=53, exponent=27),
    fault("start_of_64_bits", "truncated", amount=64),
    fault("at_most_256_limbs", "from_exponent", 9000, most_failures=3, exponent=8193),
    # zeroed or stalled state
    fault("missing_minus_2", "missing_subtraction", ops="isprime,ll", first_wrong_iteration=1, quick=True),
    fault("wiped_at_500", "iteration_count", most_failures=3, first_wrong_iteration=501),
    fault("stalls_at_1000", "off_by_iterations", most_failures=2, amount=-1, first_wrong_iteration=1001),
    fault("start_ignored", "wrong_start", amount=4),
    # carries and precision
    fault("top_of_a_transform", "exponent_band", 11000, most_failures=1, exponent=10001,
          bands=[{"from": 10001, "to": 10600, "held_below": 10000, "held_above": 10601}]),
    fault("whole_limbs", "few_bits", most_failures=20, exponent=64),
    fault("lazy_form", "carried_state", first_wrong_iteration=2),
    fault("late_iteration", "iteration_count", 2210, most_failures=1, first_wrong_iteration=2201),
    # rare operands: each is wrong on less than one uniform draw in a thousand
    fault("limb_of_ones", "lost_carry"),
    fault("zero_limb", "high_bits_wrong"),
    fault("minus_4", "rare_operand", most_failures=50, subject="ll:61:M-4:1"),
    fault("carry_through_a_limb", "lost_carry", 260, amount=128),
    fault("end_around_carry", "lost_carry", amount=32),
    fault("lost_borrow", "lost_carry", amount=64, quick=True),
    fault("one_value_in_65536", "lost_carry", most_failures=1),
    fault("one_start_in_2000", "rare_operand", most_failures=1),
    # zero and underflow
    fault("zero_as_modulus", "zero_as_modulus", ops="isprime,ll", exponent=3, start="4", quick=True),
    fault("unsigned_underflow", "underflow", ops="ll,reix"),
    fault("negative_result", "underflow"),
    # the last step and printing
    fault("only_low_64_bits", "truncated", amount=64),
    fault("bit_lost_in_printing", "input_output", iterations=0, exponent=101),
    fault("high_half_scrambled", "input_output", iterations=0, exponent=65),
    fault("misreads_bit_200", "input_output", 300, iterations=0),
    fault("digits_swapped", "input_output", 1000, iterations=0),
    fault("base_7", "carried_state", ops="prp", most_failures=1, start="7"),
    # numbering
    fault("one_step_too_many", "off_by_iterations", ops="ll,prp", amount=1, first_wrong_iteration=0),
    fault("counts_from_2", "off_by_iterations", first_wrong_iteration=1),
    fault("at_least_one_step", "off_by_iterations", iterations=0),
    fault("counter_of_16_bits", "iteration_count", most_failures=1, first_wrong_iteration=65536),
    # state that leaks or flickers
    fault("cache_ignores_start", "state_leak", most_failures=5),
    fault("stale_high_limb", "state_leak", quick=True),
    fault("flicker", "not_repeatable", most_failures=3),
    fault("tires", "not_repeatable"),
]


@pytest.fixture(scope="module")
def faulty(build_dir):
    return build_dir / "tests" / "faulty"


def failures(report):
    return [result for result in report["results"] if result["outcome"] == "fail"]


def shell(lehmer, command):
    environment = {**os.environ, "PATH": f"{Path(lehmer.path).parent}:{os.environ['PATH']}"}
    return subprocess.run(command, shell=True, capture_output=True, text=True, env=environment)


def test_a_bit_that_is_wrong_half_the_time_is_no_band(lehmer, faulty):
    _, report = lehmer.report("validate", "--max-exponent", 200, "--max-failures", 20, "--seed", 3,
                              "--", faulty, "bit_lost_in_printing", "ops=ll")
    [finding] = failures(report)
    assert finding["exponent"] == 101 and "only bit 100 is wrong" in finding["summary"]


@pytest.mark.parametrize("name, cause, largest, ops, most_failures, expected", FAULTS)
def test_each_fault_is_one_finding(lehmer, faulty, name, cause, largest, ops, most_failures, expected):
    code, report = lehmer.report("validate", "--max-exponent", largest, "--max-failures", most_failures,
                                 "--", faulty, name, f"ops={ops}")
    assert (code, report["outcome"]) == (1, "fail")
    [finding] = failures(report)
    assert finding["cause"] == cause
    assert {key: finding.get(key) for key in expected} == expected
    assert len(finding["case_ids"]) == report["cases"]["failed"]
    if cause != "not_repeatable":
        assert shell(lehmer, finding["reproduce"]).returncode == 1
        assert shell(lehmer, finding["reproduce"].replace(name, "none")).returncode == 0


@pytest.mark.slow
def test_a_count_is_not_blamed_if_another_start_passes_it(lehmer, faulty):
    _, report = lehmer.report("validate", "--case", "ll:1277:10:1275", "--", faulty, "last_step_from_10",
                              "ops=ll")
    [finding] = failures(report)
    assert (finding["subject"], finding["cause"]) == ("ll:1277:10:1275", "carried_state")


def test_a_named_case_keeps_its_exponent(lehmer, faulty):
    cases = ["--case", "ll:1013:4:1011", "--case", "ll:1013:4:100"]
    [finding] = failures(lehmer.report("validate", *cases, "--", faulty, "two_exponents", "ops=ll")[1])
    assert (finding["subject"], finding["cause"]) == ("ll:1013:4:4", "single_exponent")
    assert "only" not in finding["summary"]  # 31 is wrong too


@pytest.mark.slow
def test_a_wiped_res64_is_not_taken_for_a_power_of_two(lehmer, faulty):
    _, report = lehmer.report("validate", "--max-exponent", 1100, "--", faulty, "zeroed_at_1013", "ops=prp",
                              "bits=64", "start=default")
    assert [(finding["cause"], finding["exponent"]) for finding in failures(report)] == [("zeroed", 1013)]


@pytest.mark.slow
def test_verdicts_are_asked_on_every_small_prime_beside_residues(lehmer, faulty):
    _, report = lehmer.report("validate", "--max-exponent", 2400, "--", faulty, "claims_2357",
                              "ops=isprime,ll", "start=default")
    [finding] = failures(report)
    assert (finding["subject"], finding["cause"]) == ("isprime:2357", "composite_called_prime")


@pytest.mark.parametrize("name, ops, only, option", [
    ("odd_exponents_only", "ll", "even", "--prime-exponents"),
    ("prime_exponents_only", "ll", "composite", "--prime-exponents"),
    ("from_23", "ll", "small", "--min-exponent 23"),
    ("refuses_below_23", "isprime", "small", "--min-exponent 23"),
    ("forgets_2", "isprime", "small", "--min-exponent 3")])
def test_the_option_that_leaves_the_failures_out_is_named(lehmer, faulty, name, ops, only, option):
    arguments = ("--level", "quick", "--max-exponent", 300, "--", faulty, name, f"ops={ops}", "start=default")
    [finding] = failures(lehmer.report("validate", *arguments)[1])
    assert (finding["only_exponents"], finding["suggested_option"]) == (only, option)
    assert lehmer("validate", *option.split(), *arguments).returncode == 0


@pytest.mark.parametrize("name, findings", [
    ("denies_2_7_61", [("prime_called_composite", [2]), ("prime_called_composite", [7, 61])]),
    ("two_refusals", [("crash", [2]), ("crash", [61])])])
def test_p_2_takes_no_other_fault_with_it(lehmer, faulty, name, findings):
    _, report = lehmer.report("validate", "--level", "quick", "--max-exponent", 130, "--", faulty, name,
                              "ops=isprime")
    assert [(finding["cause"], finding["exponents"]) for finding in failures(report)] == findings
    assert "notes" not in failures(report)[1]


def test_the_values_of_a_finding_are_true(lehmer, faulty):
    _, report = lehmer.report("validate", "--level", "quick", "--", faulty, "lost_borrow", "ops=ll")
    [finding] = failures(report)
    value = int(finding["start"], 16)
    for _ in range(finding["iterations"]):
        value = (value * value - 2) % (2**finding["exponent"] - 1)
    assert int(finding["expected"], 16) == value
    replies = shell(lehmer, finding["direct_command"]).stdout.split()
    assert replies[-1].upper() == finding["observed"] != finding["expected"]


@pytest.mark.slow
@pytest.mark.parametrize("name, declarations, cause", [
    ("carry_through_a_limb", "bits=64", "few_bits"),
    ("lost_borrow", "bits=64 exponents=prime min_p=100", "rare_operand"),
    ("limb_of_ones", "start=default", "lost_carry"),
    ("zero_as_modulus", "bits=64 start=default min_p=100", "zero_as_modulus")])
def test_faults_are_found_within_narrow_limits(lehmer, faulty, name, declarations, cause):
    code, report = lehmer.report("validate", "--max-exponent", 260, "--max-failures", 1, "--", faulty, name,
                                 "ops=ll", *declarations.split())
    assert (code, [finding["cause"] for finding in failures(report)]) == (1, [cause])


@pytest.mark.parametrize("name, cause",
                         [("still_shifted", "still_shifted"), ("shift_wraps", "shift"), ("none", None)])
@pytest.mark.slow
def test_shifts(lehmer, faulty, name, cause):
    code, report = lehmer.report("validate", "--max-exponent", 70, "--max-failures", 8,
                                 "--", faulty, name, "once", "ll", "{p}", "{iterations}", "4", "{shift}")
    assert [finding["cause"] for finding in failures(report)] == ([cause] if cause else [])
    assert code == (1 if cause else 0)


@pytest.mark.parametrize("level, declarations", [
    pytest.param("standard", "ops=isprime,ll,reix,prp max_p=700", marks=pytest.mark.slow),
    ("quick", "ops=isprime,ll,reix,prp bits=64 start=default exponents=prime max_p=300"),
    ("quick", "ops=reix min_p=2 max_p=2"),
    ("quick", "ops=prp,isprime min_p=31 max_p=31 start=default"),
    ("quick", "ops=ll min_p=24 max_p=28 bits=64"),
    pytest.param("quick", "ops=ll,prp min_p=20000 exponents=prime", marks=pytest.mark.slow),
])
def test_right_candidates_pass_and_are_asked_only_what_they_declared(lehmer, faulty, level, declarations):
    code, report = lehmer.report("validate", "--level", level, "--", faulty, "none", *declarations.split())
    assert (code, report["outcome"]) == (0, "pass"), report["results"]
    assert report["cases"]["passed"] == report["cases"]["planned"] > 0
