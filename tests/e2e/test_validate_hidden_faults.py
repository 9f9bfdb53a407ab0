"""No fault hides another from `validate`, and each is told in its own terms."""
import sys

import pytest

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def faulty(build_dir):
    return build_dir / "tests" / "faulty"


@pytest.fixture(scope="module")
def validate(lehmer, faulty):
    def run(fault, ops="ll"):
        code, report = lehmer.report("validate", "--level", "quick", "--", faulty, fault, f"ops={ops}")
        assert code == 1
        failed = [result for result in report["results"] if result["outcome"] == "fail"]
        findings = {result["cause"]: result for result in failed}
        assert len(findings) == len(failed)
        return findings, report

    return run


def outcome_of(report, subject):
    return next((result["outcome"] for result in report["results"] if result["subject"] == subject), None)


@pytest.mark.parametrize("faults, ops, causes", [
    ("even_exponents+lost_borrow", "ll", {"exponent_class", "lost_carry"}),
    ("even_exponents+zero_as_modulus", "ll", {"exponent_class", "zero_as_modulus"}),
    ("square_in_64_bits+unsigned_underflow", "ll", {"overflow", "underflow"}),
    ("band_at_3000+limb_of_ones", "ll", {"exponent_band", "lost_carry"}),
    ("mul_dies+lost_borrow", "ll,mul", {"crash", "lost_carry"}),
    ("mul_equal+mul_unequal+mul_ones", "mul", {"equal_operands", "unequal_sizes", "rare_operand"})])
def test_each_fault_is_found(validate, faults, ops, causes):
    assert set(validate(faults, ops)[0]) == causes


@pytest.mark.parametrize("other, only", [
    ("even_exponents", "even"), ("dies_at_even_exponents", "even"), ("below_1500", "small")])
def test_a_band_is_found_beside_a_fault_of_many_exponents(validate, other, only):
    findings, report = validate(other + "+band_at_3000")
    [band] = findings.pop("exponent_band")["bands"]
    assert band["from"] == 2801 and 3067 <= band["to"] <= 3071  # which are the ends of its primes
    assert [finding["only_exponents"] for finding in findings.values()] == [only]
    assert outcome_of(report, "round_off") is None


def test_a_family_that_was_not_tried_is_unchecked(lehmer, faulty):
    _, report = lehmer.report("validate", "--level", "quick", "--max-failures", 1, "--", faulty,
                              "missing_minus_2", "ops=ll")
    families = [entry["family"] for entry in report["coverage"] if entry["cases"]["failed"] == 0]
    assert "whole_runs" in families and {outcome_of(report, family) for family in families} == {"unchecked"}


@pytest.mark.parametrize("faults, ops, first_of_length", [
    ("three_lengths", "ll,length", {"8": 96, "32": 384, "128": 1536}),
    ("three_lengths+even_exponents", "ll,length", {"8": 97, "32": 385, "128": 1537}),
    ("three_lengths", "mul,length", {"32": 384})])
def test_whole_lengths_are_named(validate, faults, ops, first_of_length):
    bands = validate(faults, ops)[0]["exponent_band"]["bands"]
    assert [(band["length"], band["from"], band["to"]) for band in bands] == [
        (length, first, 24 * int(length) - 1) for length, first in first_of_length.items()]


def test_a_fault_that_begins_inside_a_length_is_not_one_of_lengths(validate):
    [finding] = validate("middle_bit", "ll,length")[0].values()
    assert (finding["cause"], finding["exponent"]) == ("from_exponent", 601)


def test_the_digits_that_differ_are_shown(lehmer, faulty):
    lines = lehmer("validate", "--case", "ll:2000:3:1", "--case", "ll:2000:M/3:0", "--", faulty,
                   "misreads_bit_200", "ops=ll").stdout.splitlines()
    facts = {label.strip(): value.strip() for label, _, value in (line.partition(": ") for line in lines)}
    fives = "5" * 16
    assert facts["expected"] == f"{fives}...{fives}5...{fives} (500 digits)"
    assert facts["observed"] == f"{fives}...55555555455555555...{fives} (500 digits)"
    assert facts["they differ in"] == "digit 51, counted from the right"


SLOW = """import sys, time
for line in sys.stdin:
    request, p, *words = line.split()
    if request == 'hello':
        print('ok ops=prp', flush=True)
        continue
    time.sleep(0.01)
    print(f'{pow(int(words[0], 16), 2**int(words[1]), 2**int(p) - 1):x}', flush=True)"""


def test_a_budget_is_spread_over_the_whole_range(lehmer):
    code, report = lehmer.report("validate", "--budget", 4, "--max-exponent", 20000, "--",
                                 sys.executable, "-S", "-c", SLOW)
    [spread] = [entry for entry in report["coverage"] if entry["family"] == "spread"]
    assert (code, spread["cases"]["passed"], spread["max_exponent"]) == (3, 8, 19997)
