"""The methods of contests and entrance exams, in one unknown; and seeded problems of all their kinds."""

from fractions import Fraction
from random import Random

import contests
import oracle
import pytest
from answers import cases, table
from replay import Replay

import press

# The problem => its answer => words that its working must have.
ROUTES = table("""
sqrt(x - 1) + sqrt(3 - x) = x^2 - 4x + 6 => x = 2 => Cauchy–Schwarz
2cos(x/3) = 2^x + 2^(-x) => x = 0 => AM–GM
cos(x) >= x^2 + 1 => x = 0 => the sides meet only
2^(x^2 - x) - 2^(x + 3) = -x^2 + 2x + 3 => x = -1 | x = 3 => t + 2^t rises
(x + 1)*(1 + sqrt((x + 1)^2 + 2)) + 2x*(1 + sqrt(4x^2 + 2)) = 0 => x = -1/3 => takes no value twice
sqrt(x) + sqrt(x + 69) + sqrt(x + 300) = 43 => x = 100 => only rises
(x + 1)*(x + 2)*(x + 3)*(x + 4) = 24 => x = -5 | x = 0 => let u = x² + 5x
(x + 3)^4 + (x + 5)^4 = 16 => x = -5 | x = -3 => let u = x + 4
3^(log(x, 3)^2) + x^log(x, 3) = 162 => x = 1/9 | x = 9 => fixed base
9^log(x - 1, 10) <= (x^2 - 1)^log(3, 10) => x > 1 => their logarithms are equal
4^log(x + 1, 10) >= (x^2 - 4)^log(2, 10) => x >= 2 => their logarithms are equal
x^2*log(3 - x, 4) >= log(x^2 - 6x + 9, 2) => x <= -2 | x = 2 => in terms of log₂(3 − x)
log(x + 2, x) > 2 => 1 < x < 2 => (base − 1)
log(3 - x, x + 1)*log(x + 4, 5 - x) <= 0 => -1 < x < 0 | 2 <= x < 3 => has the sign of x(2 − x)
log(log(x, 3), 2) < log(log(1/x, 1/3), 1/2) => 1 < x < 3 => simplest bases
4^x - 3*2^x + 2 < 0 => 0 < x < 1 => 1 < u < 2
4^x + 2^x >= 6 => x >= 1 => is always positive
x^log(x, 10) > 100x => 0 < x < 1/10 | x > 100 => take logarithms to base 10
""")


@pytest.mark.parametrize(("problem", "expected", "words"), ROUTES)
def test_route(problem, expected, words):
    assert cases(problem) == expected
    answer = press.solve(problem)
    assert words in answer.explain()
    assert Replay(answer).faults == []


@pytest.mark.parametrize(
    "problem",
    [
        "a*x^p + b*x = 0",
        "a*x^p + b*x^3 = 0",
        "p*x^(p - 1)*exp(-a*x) = b*x^p*exp(-a*x)",
        "x^p*exp(x) = a",
        "x*exp(b*x^2) = a",
    ],
)
def test_powers_with_parameters(problem):
    answer = press.solve(problem, "x", digits=20).to_dict(0)
    assert answer["status"] == "solved"
    for a, b, p in (("2", "-3", "2"), ("-1/4", "1", "3"), ("1/2", "1/3", "-1/2")):
        assert oracle.fault_in_equation(problem, answer, {"a": Fraction(a), "b": Fraction(b), "p": Fraction(p)}) is None


def test_large_coefficients_get_numbered_roots_unless_radicals_are_asked_for():
    quartic = "12345x^4 - 6789x^3 + x = 1"
    assert cases(quartic).count("rootof") == 2
    assert "rootof" not in cases(quartic, method="ferrari")


def test_a_root_of_the_sizes_is_rejected_where_a_negative_base_has_no_such_power():
    answer = press.solve("3x^(x - 1) = 2^x")
    assert (answer.status, len(answer.rejected)) == ("solved", 2)
    assert "a negative base and an irrational exponent" in answer.explain()
    assert "x = -2" in cases("x^x = 1/4")


@pytest.mark.campaign
@pytest.mark.parametrize("start", range(4))
def test_seeded_problems(start):
    found = [make(Random(template), template) for make, template in contests.TEMPLATES[start::4]]
    assert [(text, fault) for text, _, fault in found if fault] == []
    assert sum(answer.status == "solved" for _, answer, _ in found) >= 0.9 * len(found)
