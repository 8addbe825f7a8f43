"""The working: it reads as it should, and each step follows from the one before."""

import itertools
from pathlib import Path

import pytest
from replay import Replay

import press
from press.report.outline import outline

WORKED = {
    "critical_values": "x + sqrt(x + 4) - 2 > a",
    "ranges": "sqrt(x + a) = x",
    "logarithms": "log(x + 1, 2) + log(x - 1, 2) = 3",
    "linear": "3(x - 2) + x/2 = 4 - x",
    "fractions": "x/(x - 2) + 1/(x + 1) = 6/(x^2 - x - 2)",
    "general_quadratic": "a*x^2 + b*x + c = 0",
    "exponentials": "5^(2x) - 5^(x + 1) + 6 = 0",
    "logarithm_method": "3^(x + 1)*2^x = 7^(2 - x)",
    "radicals": "sqrt(2x + 3) - sqrt(x + 1) = 1",
    "absolute_values": "abs(x + 1) + abs(x - 2) = 5",
    "sines": "2sin(x)^2 + sin(x) = 1; 0 <= x < 2pi",
    "double_angle": "cos(2x) + 5cos(x) = 2",
    "harmonic_form": "sin(x) - sqrt(3)*cos(x) = 1",
    "sums_to_products": "cos(x) + cos(3x) + cos(5x) = 0",
    "half_angle": "sin(x)*cos(x) + 2cos(x) + sin(x)^2 = 1 + sin(x)",
    "inverse_functions": "asin(x) = acos(2x)",
    "hyperbolic": "3cosh(x) + sinh(x) = 3",
    "symmetric_polynomial": "x^4 + x^3 - 3x^2 + x + 1 = 0",
    "lambert": "x*2^x = 8",
    "monotonicity": "3^x + 4^x = 5^x",
    "cardan": "x^3 + 3x^2 + 6x + 2 = 0",
    "ferrari": "x^4 + 8x - 7 = 0",
    "sign_table": "(x - 1)/(x + 2) >= 1/2",
    "elimination": "3x + 2y = 7; 5x - 3y = -1",
    "substitution": "x^2 + y^2 = 25; x + y = 7",
    "numerical": "cos(x) = x",
}
REPLAYED = [
    text
    for name, text in WORKED.items()
    if name not in ("general_quadratic", "cardan", "ferrari", "elimination", "substitution", "numerical", "sign_table")
]


@pytest.mark.parametrize("name", WORKED)
def test_golden_trace(name, stored):
    stored(Path(__file__).parent / "golden" / f"{name}.txt", press.solve(WORKED[name]).explain() + "\n")


@pytest.mark.parametrize("name", [name for name in WORKED if name not in ("cardan", "ferrari", "numerical")])
def test_each_step_follows_from_the_last(name):
    replay = Replay(press.solve(WORKED[name]))
    assert replay.faults == []
    assert replay.verdicts["replayed"] >= 0.7 * replay.verdicts.total()


@pytest.mark.parametrize("problem", REPLAYED)
def test_the_steps_of_a_method_join_up(problem):
    for method in (step for top in press.solve(problem).steps for step in top.walk() if step.kind == "method"):
        rules = [step for step in method.substeps if step.kind == "rule"]
        assert all(first.after is second.before for first, second in itertools.pairwise(rules))


def test_joining_logs_adds_a_root_that_the_check_rejects():
    answer = press.solve(WORKED["logarithms"])
    widening = [
        step.name for top in answer.steps for step in top.substeps if step.kind == "rule" and not step.equivalent
    ]
    assert (widening, str(answer.rejected), str(answer.solutions)) == (["join_logs"], "(x = -3,)", "(x = 3,)")


def test_each_level_adds_to_the_one_below():
    texts = [press.solve(WORKED["logarithms"]).explain(level) for level in range(6)]
    marks = ["x = 3", "(attraction)", "difference of two squares", "holds", "not isolation: it needs", "matches"]
    for level, mark in enumerate(marks):
        assert [mark in text for text in texts] == [i >= level for i in range(6)]


def test_a_school_equation_takes_no_more_than_a_dozen_steps():
    assert sum(line.role == "step" for line in outline(press.solve(WORKED["sines"]).steps, 2)) <= 12


@pytest.mark.parametrize("name", WORKED)
def test_ascii_is_ascii(name):
    text = press.solve(WORKED[name]).explain(5, ascii=True)
    assert text.isascii()
    assert "?" not in text
