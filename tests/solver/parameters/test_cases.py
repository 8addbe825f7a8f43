"""Real algebra with parameters: every value is answered, in ranges that are in order and do not overlap."""

from fractions import Fraction
from random import Random

import parametric
import pytest
import sympy
from answers import table
from replay import Replay

import press


def lines(problem, unknowns="x"):
    answer = press.solve(problem, unknowns)
    assert answer.status == "solved", answer.message
    return " | ".join(
        " ".join(line.split())
        for line in str(answer).splitlines()
        if not line.startswith(("no solution otherwise", "that is"))
    )


def names(answer):
    return [step.name for step in answer.steps]


@pytest.mark.parametrize(
    ("problem", "expected"),
    table("""
    x + sqrt(x + 4) - 2 > a         => x ≥ −4 if a < −6 | x > (2a + 5 − √(4a + 25))/2 if a ≥ −6
    sqrt(x + a) = x                 => x = (1 ± √(1 + 4a))/2 if −1/4 ≤ a ≤ 0 | x = (1 + √(1 + 4a))/2 if a > 0
    (x - a)/(x - 1) > 0             => x < a or x > 1 if a ≤ 1 | x < 1 or x > a if a > 1
    abs(x - 1) + abs(x + 1) = a     => −1 ≤ x ≤ 1 if a = 2 | x = ±a/2 if a > 2
    abs(x^2 + 3) + sqrt(a*x + a) = 0 => no solution
    abs(a*x + a) + abs(2 - x) >= 0  => every real x
    (x - a)*(x - 2) <= 0; a > 0     => a ≤ x ≤ 2 if 0 < a ≤ 2 | 2 ≤ x ≤ a if a > 2
    sqrt(x - a)*sin(x) = 0; 0 <= x <= pi => x = 0 or x = π if a ≤ 0 | x = π or x = a if 0 < a ≤ π
    sqrt(x + pi) + x > a            => x ≥ −π if a < −π | x > (2a + 1 − √(4a + 1 + 4π))/2 if a ≥ −π
    sqrt(2)*x + sqrt(x + a) = 1     => x = (1 − √(8a + 1 + 4√2) + 2√2)/4 if a ≥ −√2/2
    log(x^2 + 2, a) > 1             => every real x if 1 < a < 2 | x < −√(a − 2) or x > √(a − 2) if a ≥ 2
    sqrt(x + a) + x > sqrt(-2)      => no solution
    x*e^x = a                       => x = W₋₁(a) or x = W(a) if −1/e ≤ a < 0 | x = W(a) if a ≥ 0
    4^x - a*2^x + 1 < 0             => log₂((a − √(a² − 4))/2) < x < log₂((a + √(a² − 4))/2) if a > 2
"""),
)
def test_the_cases(problem, expected):
    assert lines(problem) == expected


def test_the_cases_of_a_school_method_no_longer_overlap():
    answer = press.solve("sqrt(x - a) >= x - 2")
    assert [str(case) for case in answer.solutions] == [
        "a <= 2 and a <= x <= (5 + sqrt(9 - 4*a))/2",
        "2 < a <= 9/4 and (5 - sqrt(9 - 4*a))/2 <= x <= (5 + sqrt(9 - 4*a))/2",
    ]
    assert names(answer)[0] == "cases"
    assert names(answer)[-2:] == ["critical_values", "ranges"]


@pytest.mark.parametrize("problem", ["a*x > 1", "a*x^2 + 2x + 1 = 0", "a*x = b", "sqrt(4x + a) > -2"])
def test_working_that_states_its_critical_values_gets_no_table(problem):
    assert "ranges" not in names(press.solve(problem, "x"))


def test_the_general_method_can_be_switched_off():
    assert press.solve("x + sqrt(x + 4) > a", without="critical-values").status == "unsolved"


@pytest.mark.parametrize(
    "problem", ["(x + 3)*sqrt(1 - x) >= a", "x*abs(x + 1) + sqrt(a - x) = 0", "x^3 - 3x > a", "root(x + a, 3) < x"]
)
def test_cubics_and_quartics(problem):
    answer = press.solve(problem)
    assert answer.status == "solved"
    for a in (-4, -2, -1, 0, Fraction(-1, 2), Fraction(1, 4), 2, 3):
        assert parametric.fault_in_cases(problem.replace("3x", "3*x"), answer.to_dict(0), {"a": a}) is None


@pytest.mark.parametrize(
    "problem", ["sqrt(b - 2*x) + abs(a - x) > a", "sqrt(x + a) - 1/(x + b) >= 2", "(-3 - x)*sqrt(b + 4 - x) >= a"]
)
def test_two_parameters(problem):
    answer, draw = press.solve(problem, "x").to_dict(0), Random(problem)
    assert answer["status"] == "solved"
    for values in [{"a": 0, "b": 0}, *({name: draw.randint(-6, 9) for name in "ab"} for _ in range(4))]:
        assert parametric.fault_in_cases(problem, answer, values) is None
        assert len(parametric.settings_that_apply(answer, values)) <= 1


def test_the_judge_of_cases_sees_a_wrong_end():
    answer = {"solutions": [{"values": {}, "when": ["a > 0", "x > a^2"]}]}
    assert parametric.fault_in_cases("sqrt(x) > a", answer, {"a": 2}) is None
    assert parametric.fault_in_cases("sqrt(x) >= a", answer, {"a": 2}) is not None


def test_a_numbered_root_with_a_parameter_goes_to_sympy():
    found = press.solve("x*abs(x + 1) + sqrt(a - x) = 0").to_sympy()
    (root,) = found.subs(sympy.Symbol("a"), 2)
    assert root == -2


def test_a_quintic_is_not_answered_by_numbering_its_roots():
    assert press.solve("x^5 + a*x + 1 = 0").status == "unsolved"


def test_a_branch_with_one_value_puts_it_in():
    assert "If x = 0:\n        put it in: 0 + sign(0) = 0 is true\n" in press.solve("x + sign(x) = 0").explain()
    assert "put it in: 1 + sign(1 − 1) = 3 is false" in press.solve("x + sign(x - 1) = 3").explain()


@pytest.mark.parametrize("problem", ["x + sqrt(x + 4) - 2 > a", "a/(x + 1) + abs(x) + sqrt(x + 2) < 3"])
def test_the_working_replays(problem):
    replay = Replay(press.solve(problem))
    assert (replay.faults, replay.verdicts["replayed"] >= 4) == ([], True)


@pytest.mark.campaign
def test_generated_problems():
    faults = []
    for seed in range(4 * len(parametric.ALGEBRA)):
        draw = Random(seed)
        problem = parametric.filled(parametric.ALGEBRA[seed % len(parametric.ALGEBRA)], draw)
        answer = press.solve(problem, "x").to_dict(0)
        assert answer["status"] == "solved", problem
        for values in ({"a": draw.randint(-3, 3)}, {"a": Fraction(draw.randint(-30, 30), 4)}):
            if fault := parametric.fault_in_cases(problem, answer, values):
                faults.append((problem, fault))
            faults += [(problem, values)] * (len(parametric.settings_that_apply(answer, values)) > 1)
    assert faults == []


def test_integers_are_not_answered_by_real_cells():
    answer = press.solve("x + sqrt(x + 4) > a", "x", domain="integer")
    assert "ranges" not in names(answer)
