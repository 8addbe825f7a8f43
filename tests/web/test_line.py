"""The number line."""

import re

import pytest

import press
from press.web.line import number_line


def drawn(problem):
    """From left to right: `=` for a stretch that is held and `.` for one that is not, `[a]` if a is in, else `(a)`."""
    svg = number_line(press.solve(problem)._outcome)
    held = [tuple(map(float, ends)) for ends in re.findall(r'class="held" d="M([\d.]+) \d+H([\d.]+)', svg)]

    def stretch(at):
        return "=" if any(low < at < high for low, high in held) else "."

    marks = re.findall(r'<circle class="(\w+)" cx="([\d.]+)".*?middle">(.*?)<', svg)
    return stretch(9) + "".join(
        (f"[{label}]" if kind == "closed" else f"({label})") + stretch(float(at) + 1) for kind, at, label in marks
    )


@pytest.mark.parametrize(
    ("problem", "line"),
    [
        ("-2x < 6", ".(−3)="),
        ("(x - 1)/(x + 2) >= 1/2", "=(−2).[4]="),
        ("x^2 <= 2", ".[−√2]=[√2]."),
        ("1 < 2x <= 5", ".(1/2)=[5/2]."),
        ("(x - 1)^2 > 0", "=(1)="),
        ("x^2 (x - 1) >= 0", ".[0].[1]="),
        ("(x - 3)^2 <= 0", ".[3]."),
        ("x^2 + 1 > 0", "="),
    ],
)
def test_ends_are_open_or_closed_as_the_answer_says(problem, line):
    assert drawn(problem) == line


@pytest.mark.parametrize("problem", ["x^2 = 4", "sin x > 0", "a*x > 1", "x^2 < 0", "1 < x < 1 + 10^-30"])
def test_what_cannot_be_drawn_truly_is_not_drawn(problem):
    assert number_line(press.solve(problem)._outcome) is None
