"""Every line of the working, substeps too, follows from the one before, on seeded problems."""

import re
from random import Random
from types import SimpleNamespace

import campaign
import pytest
from replay import Replay

import press
from press.notation import read_formula
from press.terms import Phrase

SCHOOL = [
    "",
    "#(x + #) - #(x - #) ~ #x + #",
    "# - (#x + #) ~ #*#",
    "(x + #)/# - (#x - #)/# ~ #",
    "#x/# + #/# ~ x - #/#",
    "#/10*x + 0.5(x + #) ~ #",
    "(#x + #)*(x + #) ~ 0",
    "#x^2 + #x + # ~ 0",
    "(x + #)^2 = #x + #",
    "x*(x + #) = #(x + #)",
    "x^3 + #x^2 = #x",
    "(x + 2)*(x^2 + #x + #) = #(x + 2)*x",
    "#/(x + #) = #/(x + #)",
    "#/x + #/(x + #) = #",
    "(x + #)/(#x + #) ~ #",
    "#x + #y = #; #x + #y = #",
    "y = #x + #; #x + #y = #",
    "x/# + y/# = #; #(x + y) = #x + #",
    "x + y + z = #; #x + #y + z = #; #x + y + #z = #",
    "a*x + # = #x + b",
    "(x + a)/# = b*x",
    "",
][1:-1]
EXPRESSIONS = [
    "",
    "(#x + #)*(#x + #y) - #(x + #)^2",
    "(x + #)^3*#x",
    "#x^2 + #x*y + #y^2",
    "#(x + #)^2 + #(x + #)",
    "(x^2 + #x)/(#x) + #/(x + #)",
    "(#/x + #)/(# + #/x^2)",
    "(#x^2*y^#)^#/(#x^#*y)",
    "sqrt(8)*# + #/sqrt(12) + sqrt(72x^3)",
    "(# + sqrt(2))/(# + sqrt(3))",
    "#ln(x) + #ln(y) + ln(x^2)",
    "4^(x + #)*8^(#x)/2^x",
    "",
][1:-1]


def filled(template, draw):
    text = re.sub("#", lambda _: f"({draw.choice([-6, -4, -3, -2, -1, 1, 2, 3, 4, 6, 9])})", template)
    return text.replace("~", draw.choice(["=", "=", "<", ">="]))


def assert_replays(answers, share):
    replays = [Replay(answer) for answer in answers if answer.status == "solved"]
    assert [fault for replay in replays for fault in replay.faults] == []
    assert len(replays) >= 0.9 * len(answers)
    replayed, shown = (
        sum(map(count, replays)) for count in (lambda r: r.verdicts["replayed"], lambda r: r.verdicts.total())
    )
    assert replayed >= share * shown > 0


@pytest.mark.parametrize("template", SCHOOL)
def test_school_problems(template):
    draw, unknowns = Random(template), [x for x in "xyz" if x in template]
    assert_replays([press.solve(filled(template, draw), unknowns) for _ in range(3)], 0.8)


@pytest.mark.parametrize("method", ["factoring", "formula", "completing-the-square"])
def test_set_methods(method):
    draw = Random(method)
    assert_replays([press.solve(filled("#x^2 + #x = #", draw), method=method) for _ in range(5)], 0.9)


@pytest.mark.parametrize("task", [press.expand, press.factor, press.simplify])
def test_expressions(task):
    draw = Random(task.__name__)
    assert_replays([task(filled(template, draw)) for template in EXPRESSIONS * 3], 1)


@pytest.mark.parametrize("table", ["TRIGONOMETRIC", "OTHERS", "PARAMETRIC"])
def test_harder_problems(table):
    draw = Random(table)
    problems = [campaign._filled(draw, campaign._pick(draw, getattr(campaign, table))) for _ in range(10)]
    assert_replays([press.solve(problem, "x") for problem in problems], 0.8)


@pytest.mark.parametrize(
    ("before", "after", "fault"),
    [
        ("x^2 = 3x", "x = 3", "loses"),
        ("x = 3", "x^2 = 9", "adds"),
        ("-2x < 6", "x < -3", "adds"),
        ("3(x - 2) = 9", "3x - 2 = 9", "loses"),
        ("sin(x) = 1/2", "x = pi/6", "loses"),
    ],
)
def test_a_false_line_is_caught(before, after, fault):
    answer = press.solve(before)
    false = press.Step("slip", read_formula(before)[0], read_formula(after)[0], Phrase("a slip"))
    assert fault in " ".join(Replay(SimpleNamespace(steps=[false], to_dict=answer.to_dict, assuming=())).faults)
