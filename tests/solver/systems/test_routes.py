"""Each kind of system takes the route that a pupil would, and every line of it follows from the one before."""

import re

import pytest
from answers import cases, table
from replay import Replay

import press

# The system => its solutions => words that its working must have.
ROUTES = table("""
2/(x + y) + 3/(x - y) = 2; 4/(x + y) - 3/(x - y) = 1 => 5/2, -1/2 => Let u = 1/(x + y) and v = 1/(x − y)
2^x + 3^y = 17; 2^(x + 2) - 3^(y + 1) = 5 => 3, 2 => Let u = 2ˣ and v = 3^y
4^x + 2^y = 20; 2^x - 2^y = 0 => 2, 2 => is rejected, since 2
sqrt(x + y) + sqrt(x - y) = 4; x^2 - y^2 = 9 => 5, -4 | 5, 4 => Let u = √(x
sqrt(x) + sqrt(y) = 5; sqrt(x*y) = 6 => 4, 9 | 9, 4 => uv = 6
log(x, 8) + log(y^2, 4) = 5; log(y, 8) + log(x^2, 4) = 7 => 64, 8 => in terms of log₂ x and log₂ y
log(y, x) + log(x, y) = 5/2; x*y = 8 => 2, 4 | 4, 2 => Let t = log
log(x, 2) + log(y, 2) = 5; x - y = 4 => 8, 4 => xy = 32
x^log(y, 10) = 100; x*y = 1000 => 10, 100 | 100, 10 => Take logarithms
2^x*4^y = 32; 3^x/9^y = 3 => 3, 1 => x + 2y = 5
3^x*2^y = 18; 2^x*3^y = 12 => 2, 1 => 6^(x + y) = 216
x + y + x*y = 11; x^2*y + x*y^2 = 30 => 1, 5 | 2, 3 | 3, 2 | 5, 1 => let s = x + y and p = xy
x + y + z = 4; x^2 + y^2 + z^2 = 6; x*y*z = 2 => 1, 1, 2 | 1, 2, 1 | 2, 1, 1 => roots of a cubic
x + y + z = 1; x*y + y*z + x*z = 1; x*y*z = 1 =>  => the other roots are not real
x^2 = 3x + 2y; y^2 = 3y + 2x => -1, 2 | 0, 0 | 2, -1 | 5, 5 => (1) − (2)
x^2 + y^2 = 25; (x - 1)^2 + (y - 2)^2 = 8 => 7/5, 24/5 | 3, 4 => x + 2y = 11
x*y^2 = 12; x*y^5 = 96 => 3, 2 => (2) ÷ (1)
x*y + x + y = 5; y*z + y + z = 11; x*z + x + z = 7 => -3, -4, -5 | 1, 2, 3 => Multiply the equations
x*(y + z) = 5; y*(x + z) = 8; z*(x + y) = 9 => -1, -2, -3 | 1, 2, 3 => Let u = xy
x*y/(x + y) = 1; y*z/(y + z) = 1; x*z/(x + z) = 1 => 2, 2, 2 => Take reciprocals
y = x^3 + 2x - 2; z = y^3 + 2y - 2; x = z^3 + 2z - 2 => 1, 1, 1 => the system is cyclic
x = 2z^2/(1 + z^2); y = 2x^2/(1 + x^2); z = 2y^2/(1 + y^2) => 0, 0, 0 | 1, 1, 1 => is never negative
exp(x) - exp(y) = y - x; x^2 + y^2 = 8 => -2, -2 | 2, 2 => takes no value twice
x^2 + 2y = 7; y^2 + 4z = -7; z^2 + 6x = -14 => -3, -1, -2 => (x + 3)² + (y + 1)² + (z + 2)² = 0
x^2 + y^2 + z^2 = x*y + y*z + x*z; x + 2y + 3z = 12 => 2, 2, 2 => (x − y)²
x^4 + y^4 + 2 = 4x*y => -1, -1 | 1, 1 => AM–GM
9^(x^2 + y) + 9^(x + y^2) = 2/sqrt(3) => -1/2, -1/2 => AM–GM
(x + 4/y)*(y + 1/z)*(z + 1/x) = 16; x > 0; y > 0; z > 0 => 2, 2, 1/2 => AM–GM
x^2 + y^2 <= 2x - 1 => 1, 0 => sum of squares
x^2 - x*y - 2y^2 = 7; x^2 + y^2 = 1 =>  => 7 × (2) − (1)
x^2 + y^2 = 13; x^2 - y^2 = 5 => -3, -2 | -3, 2 | 3, -2 | 3, 2 => put x² = 9 into (1)
x^2 + y^2 = 5; y - x^2 = 3 =>  => put x² = y − 3 into (1)
x^2 + y^2 = 25; x*y = 12 => -4, -3 | -3, -4 | 3, 4 | 4, 3 => y ≠ 0, since y = 0 would give 0 = 12
x + y + z = 6; x - y - z = -4; 2x + y + 3z = 13 => 1, 2, 3 => as well
""")


def solved(system):
    return press.solve(system, [x for x in "xyz" if x in re.sub("[a-z]{2,}", "", system)])


@pytest.mark.parametrize(("system", "points", "words"), ROUTES)
def test_route(system, points, words):
    answer = solved(system)
    found = " | ".join(", ".join(map(str, case.values.values())) for case in answer.solutions)
    assert (answer.status, found) == ("solved", points)
    assert words in answer.explain()
    assert "Gröbner" not in answer.explain()
    assert Replay(answer).faults == []


@pytest.mark.parametrize("system", [row[0] for row in ROUTES])
def test_every_number_is_cited_and_every_citation_has_its_line(system):
    steps = [step for top in solved(system).steps for step in top.walk()]
    labels = {step.label: step.name for step in steps if step.label}
    cited = {label for step in steps if step.level <= 2 for label in re.findall(r"\(\d+\)", step.why.template)}
    assert {label for label, name in labels.items() if name != "given"} <= cited <= labels.keys()


def test_a_multiple_of_an_equation_is_dropped_at_once():
    working = solved("x + y - z = 1; x - y + 2z = 2; 3x + 3y - 3z = 3").explain()
    assert "(3) is 3 × (1), so it tells us nothing more" in working
    assert "0 = 0" not in working


def test_the_check_has_a_line_for_each_equation():
    assert "in (1), 2 + 3 = 5\n    in (2), 2·2 − 3 = 1\n" in solved("x + y = 5; 2x - y = 1").explain()


def test_squares_of_hyperbolic_functions_eliminate_an_unknown():
    answer = solved("sinh(x) = cosh(y); cosh(x) + sinh(y) = 2")
    assert "cosh²x − sinh²x = 1" in answer.explain()
    assert [[str(value)[:6] for value in case.decimals.values()] for case in answer.solutions] == [["0.9624", "0.4812"]]


def test_each_value_is_a_root_of_its_own_polynomial():
    assert cases("x^2 + y^2 = 4; y = x^2 + x - 1").split(" | ")[0] == (
        "x = rootof(x^4 + 2*x^3 - 2*x - 3, x, 0) and y = rootof(y^4 + 2*y^3 - 4*y^2 - 6*y + 5, y, 0)"
    )


def test_the_cyclic_five_roots_of_bjorck():
    letters = "abcdf"
    sums = [" + ".join("*".join((letters * 2)[i : i + k]) for i in range(5)) + " = 0" for k in range(1, 5)]
    answer = press.solve("; ".join([*sums, "a*b*c*d*f = 1"]), list(letters))
    assert (answer.status, len(answer.solutions)) == ("solved", 10)


@pytest.mark.parametrize(
    "system",
    [
        "2^x + 3^y = a; 2^x - 3^y = b",
        "sqrt(x) + sqrt(y) = a; sqrt(x) - sqrt(y) = b",
        "x^2 + y^2 = a; (x - b)^2 + y^2 = 4",
    ],
)
def test_the_range_of_a_new_unknown_is_a_condition_on_the_parameters(system):
    answer = press.solve(system, "x,y")
    assert answer.status == "solved"
    assert all(case.when for case in answer.solutions)


def test_two_circles_with_parameters_meet_on_a_line():
    answer = press.solve("(x - a)^2 + (y - b)^2 = r^2; x^2 + y^2 = 1", "x,y")
    assert answer.status == "solved"
    assert "Subtract one equation from the other" in answer.explain()


def test_parameters_leave_the_unknown_of_higher_degree_free():
    answer = press.solve("x - a*x^2 - x*y + b*z = 0; x*y + c*y = (b + 1)*z", "x,y,z")
    assert answer.status == "solved"
    assert len(str(answer)) < 2000
