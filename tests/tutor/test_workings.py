"""Marking, against a table that a teacher can read, and against workings that the solver and the false rules make."""

from itertools import islice
from random import Random

import pytest
from slipping import garbled_workings, problem, slipped_workings
from workings import copied_out, marked, rows

import press

ROWS = rows()
HARDER = [
    "x^4 + 7x^2 - 18 = 0",
    "(3x - 1)(x^2 + x + 4) = 0",
    "2x/(x - 4) + 1 = 8/(x - 4)",
    "ln(3x - 7) + ln(x - 4) = 2ln(3x - 1) - ln 3",
    "|x - 3| + |x + 1| = 8",
    "2cos(x)^2 + 3cos(x) - 2 = 0; 0 <= x < 2pi",
    "6sin(x)^2 - 5sin(x) + 1 = 0",
    "(2x + 1)(x^2 - 3x - 1) = 0",
    "sin(3x) = 0.7; 0 <= x < 2pi",
    "(5x - 2)/3 <= 1; (x + 7)/2 <= 6",
    "(x - 4)/(x + 1) >= 2",
    "4x - 3y = 5; 3x + 5y = 11",
    "x^2 + y^2 = 10; y = x^2 - 4",
    "x^2 + y^2 = 9; y = x^2 + 3",
    "3x - y = 2; 6x - 2y = 4",
]


@pytest.mark.parametrize(
    "part", [slice(0, None, 3), *(pytest.param(slice(at, None, 3), marks=pytest.mark.campaign) for at in (1, 2))]
)
def test_the_table(part):
    faults = [(row.lines, found) for row in ROWS[part] if (found := marked(row)) != (row.slips, row.finished)]
    assert faults == []


@pytest.mark.parametrize("count", [10, pytest.param(100, marks=pytest.mark.campaign)])
def test_the_solvers_own_working_is_right_and_finished(count):
    draw = Random(count)
    for text in [*HARDER, *(problem(draw) for _ in range(count))]:
        marking = press.check(copied_out(press.solve(text)))
        assert marking.ok and marking.finished, marking
        assert all(mark.verdict != "undecided" for mark in marking.marks), marking


@pytest.mark.parametrize("count", [20, pytest.param(200, marks=pytest.mark.campaign)])
def test_a_false_rule_at_a_random_line_is_marked_and_named(count):
    named = 0
    for lines, name in islice(slipped_workings(count), count):
        marking = press.check(lines)
        assert marking.first_mistake == len(lines), marking
        named += marking.marks[-1].slip == name
    assert named >= 0.95 * count


@pytest.mark.campaign
def test_a_number_changed_at_random_seldom_passes_for_a_slip():
    marks = [press.check(lines).marks[-1] for lines in islice(garbled_workings(1), 150)]
    assert all(mark.mistake for mark in marks)
    assert sum(mark.slip not in (None, "arithmetic") for mark in marks) <= 0.03 * len(marks)


@pytest.mark.parametrize(
    ("lines", "start"),
    [
        (["x^2 + 9 = 0", "x^2 = 9"], "9 changes"),
        (["9 + x^2 = 0", "x^2 = 9"], "9 changes"),
        (["x^2 + 9 = 0", "x^2 - 9 = 0"], "9 changes"),
        (["0 = x^2 + 9", "9 = x^2"], "9 changes"),
        (["x^2 + 9 = 0", "9 = x^2"], "x^2 changes"),
        (["3x + 5 = 0", "3x = 5"], "5 changes"),
    ],
)
def test_the_term_that_moved_is_the_one_named(lines, start):
    assert press.check(lines).marks[0].reason.startswith(start)


def test_a_line_is_not_said_to_disagree_with_itself():
    assert press.check(["2x + 1 = 7", "2x = 6 = 3"]).marks[0].message == "wrong: 6 is not equal to 3"
