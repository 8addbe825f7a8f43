"""The working: it reads as it should, and each step follows from the one before."""

import ast
import itertools
import re
from pathlib import Path

import mpmath
import oracle
import pytest

import press

WORKED = {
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


def is_true(text, at):
    """For some value of the arbitrary integer."""

    def truth(node, point):
        if isinstance(node, ast.BoolOp):
            return (all if isinstance(node.op, ast.And) else any)(truth(part, point) for part in node.values)
        if isinstance(node, ast.Name):
            return node.id == "true"
        return oracle.holds(ast.unparse(node).replace("==", "="), point)

    turns = sorted(range(-40, 41), key=abs) if re.search(r"\bn\b", text) else [0]
    return any(truth(oracle.tree(text), at | {"n": mpmath.mpf(n)}) for n in turns)


def replay(steps, given, checked):
    """Every root of a step's `before` must satisfy its `after`, on the branch that it is on."""
    given = list(given)
    for step in steps:
        given += step["conditions"] * (step["kind"] == "rule")
        replay(step["substeps"], given + step["conditions"], checked)
        if (
            step["kind"] != "rule"
            or step["name"] in ("restrict", "substitute_back")
            or re.search(r"\bn\b|false|true", step["before"])
        ):
            continue
        name = max(re.findall(r"\b[tuvwx]\b", step["before"]), default="")
        for part in step["before"].split(" or ") if name else ():
            for root in oracle.scan(re.sub(rf"\b{name}\b", "x", part), {})[::3]:
                at = {name: root}
                for definition in step["conditions"] * (step["name"] == "change_unknown"):
                    at[definition[0]] = oracle.value(definition[4:], at)
                if all(
                    is_true(condition, at)
                    for condition in given
                    if set(re.findall(r"\b[tuvwx]\b", condition)) <= at.keys()
                ):
                    assert is_true(step["after"], at), step
                    checked.append(step)


@pytest.mark.parametrize("problem", REPLAYED)
def test_each_step_follows_from_the_last(problem):
    answer, checked = press.solve(problem), []
    replay(answer.to_dict(2)["steps"], [str(condition) for condition in answer._outcome.domain], checked)
    assert checked


def test_replay_catches_a_bad_step():
    step = {"kind": "rule", "name": "divide", "before": "x^2 = 3*x", "after": "x = 3", "conditions": [], "substeps": []}
    with pytest.raises(AssertionError):
        replay([step], [], [])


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
    marks = ["x = 3", "Attraction", "difference of two squares", "holds", "not isolation: it needs", "matches"]
    for level, mark in enumerate(marks):
        assert [mark in text for text in texts] == [i >= level for i in range(6)]


def test_a_school_equation_takes_under_ten_lines():
    assert len(press.solve(WORKED["sines"]).explain().split("\n\n")[1].splitlines()) < 10


@pytest.mark.parametrize("name", WORKED)
def test_ascii_is_ascii(name):
    text = press.solve(WORKED[name]).explain(5, ascii=True)
    assert text.isascii()
    assert "?" not in text
