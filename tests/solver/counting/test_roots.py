"""For which values of the parameters there are exactly N roots."""

import json
from math import inf
from random import Random

import parametric
import pytest
import sympy
from answers import table

import press
from press.algebra.mode import working_in
from press.algebra.tidy import tidy
from press.notation import read_expression
from press.solver.counting import answering
from press.solver.counting.limits import limit
from press.solver.counting.question import Finding
from press.terms import Case, Undecided, letter, num


@pytest.mark.parametrize(
    ("problem", "roots", "method", "expected"),
    table("""
    x^2 + a*x + 4 = 0                       => 2 => discriminant    => a < −4 or a > 4
    (a - 1)x^2 + 2a*x + a + 3 = 0           => 1 => discriminant    => a = 1 or a = 3/2
    (a - 1)x^2 + 2a*x + a + 3 = 0           => 2 => discriminant    => a < 3/2 and a ≠ 1
    a*x^2 + a*x = 0                         => 0 => discriminant    => no value of a
    x^2 + a*x + 3 = 0; a > 0                => 0 => discriminant    => 0 < a < 2√3
    x^2 + 2x*log(a, 2) + 1 = 0              => 0 => discriminant    => a ≤ 0 or 1/2 < a < 2
    x^2 + 1 = a                             => 3 => discriminant    => no value of a
    a*x + 1 = x                             => 0 => discriminant    => a = 1
    x^2 + y^2 = 2; y = x + a                => 1 => discriminant    => a = −2 or a = 2
    a*x + y = 1; x + a*y = 1                => 0 => discriminant    => a = −1
    x^3 - 3x = a                            => 2 => turning_points  => a = −2 or a = 2
    x^3 - 3x = a^2 - 2                      => 2 => turning_points  => a = −2 or a = 0 or a = 2
    x^3 - a*x + 2 = 0                       => 3 => turning_points  => a > 3
    abs(x^2 - 4x + 3) = a                   => 2 => turning_points  => a = 0 or a > 1
    abs(x - 1) + abs(x + 1) = a             => 0 => turning_points  => a < 2
    x^(2/3)*(x - 5) = a                     => 3 => turning_points  => −3∛4 < a < 0
    4^x - 2^(x + 1) = a                     => 2 => turning_points  => −1 < a < 0
    e^x = a*x                               => 1 => turning_points  => a < 0 or a = e ≈ 2.71828
    a/x = ln(x)                             => 2 => turning_points  => −1/e < a < 0
    abs(ln(x)) = a*x                        => 3 => turning_points  => 0 < a < 1/e
    (x - a)*ln(x - 1) = 0                   => 1 => turning_points  => a ≤ 1 or a = 2
    a^x = x                                 => 2 => turning_points  => 1 < a < e^(1/e)
    cos(2x) + sin(x) = a; 0 <= x < 2pi      => 4 => turning_points  => 0 < a < 9/8
    sin(x) = a                              => 0 => turning_points  => a < −1 or a > 1
    sin(x) = a                              => 2 => turning_points  => no value of a
    x^4 - 2a*x^2 + a + 2 = 0                => 3 => change_of_unknown => no value of a
    x^4 - a*x^2 + a - 1 = 0                 => 3 => change_of_unknown => a = 1
    x^2 - a*abs(x) + a - 1 = 0              => 4 => change_of_unknown => a > 1 and a ≠ 2
    cos(2x) + a*sin(x) = a^2; 0 <= x <= pi  => 1 => change_of_unknown => no value of a
    4^x - a*2^x + a + 3 = 0                 => 1 => ranges          => a < −3 or a = 6
    x^2 - 2a*x + a + 2 = 0; x > 0           => 2 => ranges          => a > 2
    (x^2 - a*x + 1)/(x - 2) = 0             => 1 => ranges          => a = −2 or a = 2 or a = 5/2
    sqrt(x + a) = x                         => 2 => ranges          => −1/4 < a ≤ 0
    log(a*x, 10) = 2log(x + 1, 10)          => 1 => ranges          => a < 0 or a = 4
    x + sign(x) = a                         => 0 => ranges          => −1 ≤ a ≤ 1 and a ≠ 0
    x^2 <= a                                => 1 => ranges          => a = 0
    x^2 + y^2 = a; abs(x) + abs(y) = 2      => 8 => ranges          => 2 < a < 4
    x^2 + a*x + b = 0; x > 0                => 2 => ranges          => b > 0 and a < −2√b
    sqrt(x - a)*sin(x) = 0; 0 <= x <= pi    => 2 => count_roots     => a < π
"""),
)
def test_the_values_and_the_way_to_them(problem, roots, method, expected):
    answer = press.solve(problem, "x,y" if "y" in problem else "x", roots=int(roots), verify=True)
    assert (answer.status, " ".join(str(answer).splitlines()[0].split())) == ("solved", expected)
    assert method in [step.name for step in answer.steps]
    assert answer.steps[-1].name == "verify"


def test_the_answer_is_a_set_of_parameters():
    answer = press.solve("x^3 - 3x = a", roots=3)
    data = json.loads(answer.to_json())
    assert (data["for"], data["roots"], data["roots_for"]) == (["a"], 3, ["x"])
    assert data["solutions"] == [{"values": {}, "when": ["-2 < a", "a < 2"]}]
    assert answer.to_sympy() == sympy.Interval.open(-2, 2)
    assert all("exactly 3 real roots" in text for text in (answer.to_html(), answer.to_latex(), answer.to_markdown()))


def test_the_general_quadratic():
    found = press.solve("a*x^2 + b*x + c = 0", roots=1).solutions
    assert [str(case) for case in found] == ["c = b^2/(4*a) and a != 0", "a = 0 and b != 0"]


@pytest.mark.parametrize(
    ("problem", "options", "cause"),
    [
        ("x^2 = 4", {"roots": 2}, "parameter"),
        ("x^2 = a", {"roots": -1}, "whole number"),
        ("x^2 = a", {"roots": 1.5}, "whole number"),
        ("x^2 = a", {"roots": True}, "whole number"),
        ("x^2 = a", {"roots": 2, "domain": "complex"}, "real domain"),
        ("x^2 = a", {"roots": 2, "domain": "integer"}, "real domain"),
    ],
)
def test_a_question_that_makes_no_sense(problem, options, cause):
    with pytest.raises(press.InputError, match=cause):
        press.solve(problem, **options)


@pytest.mark.parametrize("problem", ["sin(x) = a*x", "x/0 = a", "x + floor(x) = a"])
def test_giving_up(problem):
    answer = press.solve(problem, roots=3)
    assert (answer.status, "fault" in answer.message) == ("unsolved", False)


def test_verification_withdraws_a_wrong_count(monkeypatch):
    monkeypatch.setattr(answering, "by_discriminant", lambda question: Finding([], [Case({"a": num(1)})]))
    assert press.solve("x^2 = a", roots=1).status == "solved"
    assert press.solve("x^2 = a", roots=1, verify=True).status == "unsolved"


@pytest.mark.parametrize(
    ("function", "point", "side", "expected"),
    [
        ("x^9*e^(-x)", None, -1, "0"),
        ("x^3*e^(-x)", None, 1, -inf),
        ("(2x^2 + 1)/(x - 3x^2)", None, 1, "-2/3"),
        ("ln(x)/root(x, 9)", None, -1, "0"),
        ("ln(e^x + 1)/x", None, -1, "1"),
        ("tanh(x) + atan(x)", None, 1, "-1 - pi/2"),
        ("x^x", 0, 1, "1"),
        ("x*e^(1/x)", 0, 1, inf),
        ("e^(1/x)/x", 0, -1, "0"),
        ("(1 - cos(x))/x^2", 0, -1, "1/2"),
        ("x/ln(x)", 1, -1, -inf),
        ("1/tan(x)", 0, 1, inf),
        ("log(x, 1/2)", 0, 1, inf),
    ],
)
def test_limits(function, point, side, expected):
    with working_in():
        found = limit(tidy(read_expression(function)), letter("x"), None if point is None else num(point), side)
        assert found == (tidy(read_expression(expected)) if isinstance(expected, str) else expected)


@pytest.mark.parametrize("function", ["sin(x)", "x*(2 + sin(x))", "sqrt(x^2 + x) - x"])
def test_a_limit_is_never_guessed(function):
    with working_in(), pytest.raises(Undecided):
        limit(tidy(read_expression(function)), letter("x"), None, -1)


@pytest.mark.campaign
def test_counts_agree_with_the_roots_at_critical_values_and_between(monkeypatch):
    """`monkeypatch` switches off the search for missing roots, which other tests make."""
    results = {}
    for seed in range(200):
        draw = Random(seed)
        problem = parametric.filled(parametric.COUNTS[seed % len(parametric.COUNTS)], draw)
        results[seed, problem] = parametric.fault_in_count(problem, draw)
    assert {key: fault for key, (fault, _) in results.items() if fault} == {}
    assert sum(critical for _, critical in results.values()) > 350


def test_the_working_keeps_to_what_is_assumed():
    working = press.solve("a^x = 2", roots=0).explain()
    assert "assuming a > 0" in working and "undefined" not in working
    assert "undefined: a ≤ 0" in press.solve("x ln(a) = 2", roots=0).explain()
