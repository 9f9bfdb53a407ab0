"""`validate` on `mul` and `frobenius`, and the laws through a candidate."""
import json
import subprocess

import jsonschema
import pytest


@pytest.fixture(scope="module")
def validate(lehmer, root, build_dir):
    schema = json.loads((root / "reports" / "report.schema.json").read_text())

    def run(fault, declarations, *options):
        code, report = lehmer.report("validate", "--level", "quick", *options, "--",
                                     build_dir / "tests" / "faulty", fault, *declarations.split())
        jsonschema.validate(report, schema)
        return code, report, [result for result in report["results"] if result["outcome"] == "fail"]

    return run


def squared(p, a, b, steps):
    for _ in range(steps):
        a, b = (a * a + 3 * b * b) % (2**p - 1), 2 * a * b % (2**p - 1)
    return [a, b]


def numbers(text):
    return [int(word, 16) for word in text.split()]


@pytest.mark.slow
@pytest.mark.parametrize("declarations", [
    "ops=mul,frobenius,length", "ops=frobenius,mul bits=64 start=default exponents=prime min_p=20 max_p=200",
    "ops=mul,frobenius max_p=2", "ops=isprime,mul min_p=24 max_p=28"])
def test_right_candidates_pass_and_are_asked_only_what_they_declared(validate, declarations):
    code, report, _ = validate("none", declarations)
    assert code == 0 and report["cases"]["passed"] == report["cases"]["planned"] > 0


@pytest.mark.slow
@pytest.mark.parametrize("fault, cause, sizes", [
    ("mul_unequal", "unequal_sizes", [129, 1033]), ("mul_short_first", "unequal_sizes", [1, 1001]),
    ("mul_equal", "equal_operands", [701, 701]), ("mul_from_40_limbs", "operand_size", [2497, 2497]),
    ("mul_at_37_limbs", "operand_size", [2305, 2305]), ("mul_ones", "rare_operand", [65, 65]),
    ("mul_zeros", "rare_operand", None), ("mul_large_ones", "rare_operand", [100001, 100001]),
    ("mul_in_64_bits", "overflow", None), ("mul_zero_as_modulus", "zero_as_modulus", None),
    ("mul_folds_once", "reduction", None)])
def test_a_wrong_product_is_named_and_shrunk(validate, fault, cause, sizes):
    code, _, findings = validate(fault, "ops=mul", "--max-failures", 9)
    assert (code, findings[0]["cause"]) == (1, cause)
    assert len(findings) == 1 or fault == "mul_folds_once"  # which leaves zero as M too
    x, y = (int(operand, 16) for operand in findings[0]["operands"])
    assert numbers(findings[0]["expected"]) == [x * y % (2**findings[0]["exponent"] - 1)]
    assert sizes in (None, sorted([x.bit_length(), y.bit_length()]))
    assert validate(fault, "ops=mul", "--case", findings[0]["subject"])[0] == 1


@pytest.mark.parametrize("fault, declarations, cause, words", [
    ("conjugate", "", "conjugate", "wrong sign"), ("swapped", "bits=64", "swapped", "swapped"),
    ("root_of_2", "", "wrong_constant", "a^2 + 2b^2 in place"),
    ("root_of_2", "start=default", "wrong_constant", "a^2 + 2b^2 in place"),
    ("plus_1", "", "wrong_constant", "2a^2 + 1 in place"), ("ab_once", "", "wrong_constant", " ab in place"),
    ("new_a", "", "wrong_step", "new a"), ("one_step_too_many", "", "off_by_iterations", "off by 1"),
    ("bit_lost_in_printing", "", "input_output", "in b, only bit 100"),
    ("b_zero_as_modulus", "", "zero_as_modulus", "in b"), ("b_of_ones", "", "rare_operand", "this start")])
def test_a_wrong_pair_is_named(validate, fault, declarations, cause, words):
    code, _, [finding] = validate(fault, "ops=frobenius max_p=130 " + declarations, "--max-failures", 9)
    assert (code, finding["cause"]) == (1, cause) and words in finding["summary"]
    assert numbers(finding["expected"]) == squared(finding["exponent"], *numbers(finding["start"]),
                                                   finding["iterations"])
    reply = subprocess.run(finding["direct_command"], shell=True, capture_output=True, text=True).stdout
    assert numbers(reply.splitlines()[-1]) == numbers(finding["observed"])


@pytest.mark.parametrize("reply", ["7", "7 4 0", "7,4", "7 x"])
def test_a_pair_must_be_two_numbers(lehmer, reply):
    script = f"read hello; echo ok ops=frobenius; while read line; do echo {reply}; done"
    code, report = lehmer.report("validate", "--case", "frobenius:7:2:1:1", "--", "sh", "-c", script)
    assert (code, report["results"][0]["cause"]) == (1, "unreadable")


@pytest.mark.slow
def test_the_laws_run_through_each_request(validate):
    def laws(ops):
        report = validate("none", f"ops={ops} max_p=70")[1]
        [result] = [result for result in report["results"] if result["subject"] == "laws"]
        return set(result["laws"])

    assert {"ring.multiplication", "ring.distributive", "frobenius.order"} <= laws("mul")
    assert "norm.alpha" in laws("frobenius")
    assert "trace.lucas_lehmer" in laws("ll") and "ring.distributive" not in laws("ll")


@pytest.mark.slow
def test_a_fault_that_only_a_law_meets_fails_the_run(validate):
    code, report, [finding] = validate("mul_feedback", "ops=mul max_p=70")
    assert (code, report["cases"]["failed"], len(finding["laws"])) == (1, 1, 1)


@pytest.mark.slow
def test_a_broken_law_is_shrunk(validate):
    _, _, [finding] = validate("mul_in_64_bits", "ops=mul max_p=100", "--max-failures", 9)
    assert f"breaks the law {finding['laws'][0]} with p = 33," in finding["notes"][-1]
