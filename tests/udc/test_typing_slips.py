"""Slips of the keyboard in UDC numbers, on the bundled schedule. The expected results are model-labelled."""

import pytest


@pytest.mark.parametrize(
    ("number", "marked", "meant"),
    [
        ("57:62l.39", 5, "57:621.39"),
        ("14l:316.66", 2, "141:316.66"),
        ("55(48O)", 5, "55(480)"),
        ("62O.9:502.3", 2, "620.9:502.3"),
        ("308(l-77)", 4, "308(1-77)"),
        ("37.O61", 3, "37.061"),
    ],
)
def test_a_letter_for_a_digit_is_marked_and_never_moved_as_a_name(udc, number, marked, meant):
    result = udc.check(number)
    assert (result.suggestions, result.repair) == ((meant,), None)
    assert (result.problems[-1].code, result.problems[-1].span) == ("punctuation", (marked, marked + 1))


def test_a_letter_withholds_the_repair_though_no_digit_mends_the_number(udc):
    assert udc.check("45l.39").repair is None


@pytest.mark.parametrize("number", ["929Olaf", "929O", "546*O2", "821.111 O"])
def test_a_name_or_a_formula_is_left_alone(udc, number):
    assert "punctuation" not in [problem.code for problem in udc.check(number).problems]


@pytest.mark.parametrize(
    ("number", "meant"),
    [
        ("37061", "37.061"),
        ("621.38049.771", "621.38.049.771"),
        ("55[480]", "55(480)"),
        ("55480)", "55(480)"),
        ("481-13)", "(481-13)"),
    ],
)
def test_a_lost_point_or_parenthesis_is_offered_back(udc, number, meant):
    result = udc.check(number)
    assert (result.verdict, result.suggestions[0], result.repair) == ("malformed", meant, None)
