"""Given values, measured numbers, real exponents and high powers."""

from fractions import Fraction

import pytest

import press

BOLTZMANN = "E = 1.380649e-23*T*3/2"


def test_the_formula_is_rearranged_before_the_values_go_in():
    answer = press.solve(f"{BOLTZMANN}; E = 6.2e-21", "T")
    working = answer.explain()
    lines = ["T = 2E/(3·1.380649e-23)", "T = 2·6.2e-21/(3·1.380649e-23)", "T ≈ 299.376"]
    assert sorted(lines, key=working.index) == lines and str(answer) == "T ≈ 299.376"
    (case,) = answer.to_dict()["solutions"]
    assert Fraction(case["values"]["T"]) == 2 * Fraction("6.2e-21") / (3 * Fraction("1.380649e-23"))
    assert case["when"] == ["E = 6.2e-21"]


@pytest.mark.parametrize(
    ("problem", "unknowns", "answer"),
    [
        ("Vout = Vin*R2/(R1+R2); Vout = 3; Vin = 5; R1 = 1000", "R2", "R2 = 1500"),
        ("V = I*R; I = 2", "R", "R = V/2"),
        ("x + y = a; x - y = b; a = 3; b = 2a", "x,y", "x = 9/2, y = −3/2"),
        ("A = pi*r^2; A = 20.5; r > 0", "r", "r ≈ 2.55448"),
        ("a*x = b; a = 0; b = 0", "x", "every real x"),
        ("a*x = b; a = 0; b = 1", "x", "no solution"),
        ("x/a = 1; a = 0", "x", "no solution"),
        ("a*x = 1; a = 2; a = 3", "x", "no solution"),
        (BOLTZMANN, "T", "T ≈ 4.82865e22·E"),
        ("1.25e-3*x = 1e-5", "x", "x = 0.008"),
        ("2x = 2469135.78", "x", "x = 1234567.89"),
        ("x^0.283 = 2", "x", "x ≈ 11.5800"),
        ("1.602e-19*x^2 + 3.3e-10*x = 1.380649e-23", "x", "x ≈ −2.05993e9  or  x ≈ 4.18378e-14"),
    ],
)
def test_the_answer(problem, unknowns, answer):
    found = press.solve(problem, unknowns)
    assert str(found) == answer and "00000000" not in found.explain()


def test_exact_keeps_the_fraction():
    assert str(press.solve("1.380649e-23*T = 6.2e-21", exact=True)).startswith("T = 620000000/1380649")


def test_roots_that_are_close_are_told_apart():
    assert str(press.solve("(x - 1.00000001)(x - 1.00000002) = 0")) == "x = 1.00000001  or  x = 1.00000002"


@pytest.mark.parametrize(
    ("problem", "roots"),
    [
        ("1/x^0.283 + 1/x^1.297 = 1", [2.853018]),
        ("2/(x + 1.5)^0.31 - 1/(x + 1.5)^1.77 = 1", [-0.5, 7.232635]),
        ("(1+r)^360 - 1 = 500r", [0, 0.0017409]),
        ("1200 = 200000*r*(1+r)^360/((1+r)^360 - 1)", [-1.98401, 0.00500583]),
        *((f"{c}*exp({c}/x) = 5*x*(exp({c}/x) - 1)", [c / 4.965114]) for c in (2, 1.44e-12)),
        ("(7e9/x)^3/(exp(7e9/x) - 1) = 1; x > 0", [7e9 / 4.567037, 7e9 / 1.545007]),
        ("(4e-15*f)^3/(exp(4e-15*f) - 1) = 1; f > 0", [1.545007 / 4e-15, 4.567037 / 4e-15]),
    ],
)
def test_roots_are_isolated_at_any_scale(problem, roots):
    answer = press.solve(problem)
    found = [float(Fraction(*case.get("decimals", case["values"]).values())) for case in answer.to_dict(0)["solutions"]]
    assert (answer.status, found) == ("solved", pytest.approx(roots, rel=1e-5, abs=0))
    assert max(map(len, answer.explain().splitlines())) < 200


def test_a_high_power_with_a_short_way_round_keeps_its_closed_form():
    assert str(press.solve("x^200 - 5x^100 + 6 = 0; x > 0").solutions) == "(x = 2^(1/100), x = 3^(1/100))"
