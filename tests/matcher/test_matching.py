"""The powerful matcher, as `press.match`."""

import pytest

import press

SQUARE = "U^2 + 2*U*V + V^2 -> (U + V)^2"


@pytest.mark.parametrize(
    ("expression", "unknown", "holder", "shift"),
    [
        ("a*x^2 + b*x + c", "x", "x", "b/(2*a)"),
        ("5^(2y) - 5^(y + 1) + 6", "y", "5^y", "-5/2"),
        ("(3y^2 - 2y - 2)^2 = 21y^2 - 14y - 20", "y", "3*y^2 - 2*y - 2", "-7/2"),
        ("3sin(x)^2 + sin(x)", "x", "sin(x)", "1/6"),
    ],
)
def test_quadratics_are_seen(expression, unknown, holder, shift):
    found = press.match(SQUARE, expression, unknown)
    assert (str(found.bindings["U"]), str(found.bindings["V"])) == (holder, shift)


def test_the_matcher_finds_the_change_of_unknown():
    found = press.match("cos(U)^3 - 3/4*cos(U) -> cos(3U)/4", "z^3 + 3h*z", "z")
    assert (str(found.change_of_unknown), str(found.result)) == ("z = 2*sqrt(-h)*cos(U)", "2*(-h)^(3/2)*cos(3*U)")


def test_several_variables_are_solved_for_at_once():
    found = press.match("(U + A)*(U + B)", "x^2 + 5x + 6")
    assert ({str(found.bindings[name]) for name in "AB"}, str(found.addend)) == ({"2", "3"}, "0")


def test_a_rule_that_cannot_fit_is_declined():
    assert press.match("U^3 + 3U^2*V + 3U*V^2 + V^3", "x^3 + x + 1") is None
    assert press.match(SQUARE, "sin(x) + x") is None


@pytest.mark.parametrize(
    ("pattern", "expression", "bindings"),
    [
        ("(U + A)^3", "x^3 + 3x^2 + 3x + 1", "A = 1, U = x"),
        ("(U + A)^3", "8x^3 + 12x^2 + 6x + 1", "A = 1, U = 2*x"),
        ("(U + A)/(U + B)", "(x + 1)/(x + 2)", "A = 1, B = 2, U = x"),
        ("(U + A)/(U + B)", "1 - 1/(x + 2)", "A = 1, B = 2, U = x"),
        ("(U + A)*(U - A)", "(x + 3)*(x + 1)", "A = -1, U = x + 2"),
        ("U*V + U*W", "x*sin(x) + x*cos(x)", "U = x, V = sin(x), W = cos(x)"),
        ("sin(U)*cos(V) + cos(U)*sin(V)", "cos(2x)*sin(x) + sin(2x)*cos(x)", "U = x, V = 2*x"),
        ("ln(U) + ln(V)", "ln(x) + ln(x + 1)", "U = x, V = x + 1"),
        ("U*V + U*W", "a*x + b*x", "U = x, V = a, W = b"),
        ("U^2 - V^2", "sin(x)^2 - 4x^2", "U = sin(x), V = 2*x"),
        ("A*U^N", "5sin(x)^7", "A = 5, N = 7, U = sin(x)"),
    ],
)
def test_a_pattern_fits_as_it_stands(pattern, expression, bindings):
    found = press.match(pattern, expression)
    assert (str(found.multiplier), str(found.addend), found.conditions) == ("1", "0", ())
    # Where the pattern is symmetric, either naming will do.
    assert sorted(map(str, found.bindings.values())) == sorted(part[4:] for part in bindings.split(", "))


@pytest.mark.parametrize(
    ("pattern", "expression", "result"),
    [
        ("ln(U) + ln(V) -> ln(U*V)", "3ln(x) + 3ln(x + 1) - 2", "3*ln(x*(x + 1)) - 2"),
        ("sin(U)*cos(V) + cos(U)*sin(V) -> sin(U + V)", "a*sin(x)*cos(2x) + a*cos(x)*sin(2x) = 1", "a*sin(3*x) - 1"),
        ("(U + A)^3", "2x^3 + 6x^2 + 6x", "2*(x + 1)^3 - 2"),
    ],
)
def test_a_rule_is_multiplied_and_added_to(pattern, expression, result):
    assert str(press.match(pattern, expression).result) == result


@pytest.mark.parametrize(
    ("pattern", "expression"),
    [
        ("ln(U) + ln(V)", "x + 1"),
        ("sin(U)*cos(V) + cos(U)*sin(V)", "sin(x)*cos(2x) + cos(x)*sin(3x)"),
        ("(U + A)/(U + B)", "(x + 1)/(x^2 + 2)"),
        ("sqrt(U)*sin(V)", "x*sin(x)"),
    ],
)
def test_a_near_miss_is_declined(pattern, expression):
    assert press.match(pattern, expression) is None
