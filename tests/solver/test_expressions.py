"""`expand`, `factor` and `simplify`."""

import json
from pathlib import Path

import jsonschema
import pytest
import sympy
from commands import press as run

import press
from press.solver import expressions


@pytest.mark.parametrize(
    ("task", "expression", "result"),
    [
        (press.expand, "(3x - 1)(x + 5)", "3x² + 14x − 5"),
        (press.expand, "(2a - b)^3", "8a³ − 12a²b + 6ab² − b³"),
        (press.expand, "(1 + sqrt(3))(2 - sqrt(3))", "−1 + √3"),
        (press.factor, "6x^2 + x - 2", "(2x − 1)(3x + 2)"),
        (press.factor, "3x^3 - 12x", "3x(x − 2)(x + 2)"),
        (press.factor, "x^2 + 6x + 9 - y^2", "(x + 3 − y)(x + 3 + y)"),
        (press.factor, "12 - x - x^2", "−(x − 3)(x + 4)"),
        (press.factor, "p^4 + 4", "(p² + 2p + 2)(p² − 2p + 2)"),
        (press.factor, "x^5 + x + 1", "(x³ − x² + 1)(x² + x + 1)"),
        (press.factor, "x^2 + 1", "x² + 1"),
        (press.factor, "360", "2³·3²·5"),
        (press.simplify, "(x^2 - 9)/(x^2 + x - 6)", "(x − 3)/(x − 2), where x ≠ 2 and x ≠ −3"),
        (press.simplify, "x/(x - 2) + 2/(2 - x)", "1, where x ≠ 2"),
        (press.simplify, "(x + 1)/2 - (x - 1)/3", "(x + 5)/6"),
        (press.simplify, "sqrt(50) + 6/sqrt(2)", "8√2"),
        (press.simplify, "(3 + sqrt(5))/(3 - sqrt(5))", "(7 + 3√5)/2"),
        (press.simplify, "sqrt(18x^2)", "3√2·|x|"),
        (press.simplify, "(a^2*b^-3)^-2", "b⁶/a⁴, where b ≠ 0 and a ≠ 0"),
        (press.simplify, "27^(2/3)", "9"),
        (press.simplify, "sqrt(x^2*(x - 1))", "|x|√(x − 1), where x ≥ 1"),
        (press.simplify, "(-3)^n*(-3)^n", "(−3)²ⁿ, where |(−1)ⁿ| = 1"),
        (press.simplify, "2ln(x) - ln(y) + ln(3)", "ln(3x²/y), where x > 0 and y > 0"),
        (press.simplify, "log(50, 5) - log(2, 5)", "2"),
    ],
)
def test_result(task, expression, result):
    answer = task(expression)
    assert (answer.status, str(answer)) == ("solved", result)


def test_the_steps_are_those_of_the_rules():
    names = [step.name for step in press.factor("6x^2 + x - 2").steps]
    assert names == ["split_middle_term", "group_in_pairs", "take_out_common_factor"]
    assert str(press.factor("6x^2 + x - 2", without="split_middle_term").steps[-1].name) == "factorise"


def test_sympy_goes_in_and_comes_out():
    x = sympy.Symbol("x", positive=True)
    assert press.expand((x + 1) ** 2).to_sympy() == x**2 + 2 * x + 1


@pytest.mark.parametrize("text", ["x = 1", "x < 2", "x; y", "x +", "", None])
def test_what_is_no_expression_is_refused(text):
    with pytest.raises(press.InputError):
        press.simplify(text)


def test_an_expression_with_no_value_has_no_result():
    answer = press.simplify("x + 1/(x - x)")
    assert (answer.status, answer.result, "undefined" in answer.message) == ("unsolved", None, True)


def test_a_wrong_line_is_not_given_as_a_result(monkeypatch):
    monkeypatch.setattr(expressions, "factorised", lambda term: term + 1)
    assert press.factor("x^5 + x + 1").status == "unsolved"


@pytest.mark.parametrize(
    ("form", "shown"),
    [("text", "= x + 2"), ("latex", "$= x + 2$"), ("markdown", "$= x + 2$"), ("html", "<title>Simplify")],
)
def test_the_command_in_each_format(form, shown):
    done = run("simplify", "(x^2 + 2x)/x", "--format", form)
    assert (done.returncode, shown in done.stdout) == (0, True)


def test_the_json():
    data = press.simplify("(x^2 + 2x)/x").to_dict()
    schema = json.loads((Path(__file__).parents[2] / "docs" / "answer.schema.json").read_text(encoding="utf-8"))
    jsonschema.validate(data, schema | {"additionalProperties": False})
    assert (data["task"], data["result"], data["where"]) == ("simplify", "x + 2", ["x != 0"])
