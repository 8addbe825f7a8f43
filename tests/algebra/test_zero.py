"""A constant is not zero, is zero, or is open. One that is merely small is never taken for zero."""

import pytest

import press
from press.algebra.exact import _is_identity, is_zero
from press.algebra.mode import working_in
from press.notation import Reading, read_expression
from press.terms import Undecided

IDENTITIES = [
    "ln(6) - ln(2) - ln(3)",
    "3^(1 + ln(3)/ln(4/3)) - 4^(ln(3)/ln(4/3))",
    "log(3, 2)*log(8, 3) - 3",
    "2^log(3, 5) - 3^log(2, 5)",
    "sin(1)^2 + cos(1)^2 - 1",
    "sin(3) - 3sin(1) + 4sin(1)^3",
    "tan(1/2) - sin(1)/(1 + cos(1))",
    "4atan(1/5) - atan(1/239) - pi/4",
    "asin(3/5) + asin(5/13) - asin(56/65)",
    "asin(1/3) + acos(1/3) - pi/2",
    "cos(acos(1/7)/3)^3*4 - 3cos(acos(1/7)/3) - 1/7",
    "sqrt(pi^2 + 2pi + 1) - pi - 1",
    "sqrt(2e)*sqrt(3e) - sqrt(6)*e",
    "cbrt(-e^3) + e",
    "asinh(3/4) - ln(2)",
    "acosh(2) - ln(2 + sqrt(3))",
    "2atanh(1/3) - ln(2)",
    "cosh(2) - 2cosh(1)^2 + 1",
    "lambertw(3)*exp(lambertw(3)) - 3",
    "ln(lambertw(2)) + lambertw(2) - ln(2)",
    "abs(1 - pi) - max(e, pi) + 1",
    "atan2(-1, -2) - atan(1/2) + pi",
    "ln(rootof(x^5 - x - 1, x, 0))*5 - ln(rootof(x^5 - x - 1, x, 0) + 1)",
]
COMPLEX_IDENTITIES = ["abs(e^(2i)) - 1", "ln(1 + i) - ln(2)/2 - i*pi/4", "re(e^(1 + i)) - e*cos(1)", "i^i - e^(-pi/2)"]
CASES = [(text, True) for text in IDENTITIES] + [(text, False) for text in COMPLEX_IDENTITIES]


def verdict(text, real=True, degrees=False):
    with working_in(real, degrees):
        try:
            return is_zero(read_expression(text, Reading(real=real, degrees=degrees)))
        except Undecided:
            return None


@pytest.mark.parametrize(("text", "real"), CASES)
def test_an_identity_is_proved(text, real):
    assert verdict(text, real) is True


@pytest.mark.parametrize(("text", "real"), CASES)
def test_an_identity_that_is_spoilt_beyond_the_reach_of_balls_is_not_proved(text, real):
    with working_in(real):
        assert not _is_identity(read_expression(f"{text} + exp(-3000)", Reading(real=real)))


def test_angles_in_degrees():
    assert verdict("atan(1/2) + atan(1/3) - 45", degrees=True) is True


@pytest.mark.parametrize("tiny", ["sin(tan(10^-80)) - tan(sin(10^-80))", "asin(atan(10^-90)) - atan(asin(10^-90))"])
def test_a_small_number_is_told_from_zero(tiny):
    assert verdict(tiny) is False
    assert str(press.solve(f"x*({tiny}) = 0")) == "x = 0"


def test_a_number_too_small_to_see_is_open():
    tiny = "sin(tan(10^-900)) - tan(sin(10^-900))"
    assert verdict(tiny) is None
    assert press.solve(f"x*({tiny}) = 0").status != "solved"
