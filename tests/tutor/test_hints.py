"""Hints: their three strengths, and where they start from."""

import pytest
from commands import press as run

import press


def after(working, **options):
    problem, *lines = working.split(" // ")
    return press.hint(problem, working=lines, **options)


def test_the_three_strengths():
    aim, step, line = (press.hint("5x + 2 = 37", strength=strength) for strength in ("aim", 2, "line"))
    assert str(aim) == "Get x on its own (isolation)" and aim.after is None
    assert (step.reason, step.after) == ("subtract 2 from both sides", None)
    assert (line.aim, line.reason, str(line.after)) == (aim.aim, step.reason, "5*x = 35")
    with pytest.raises(press.InputError, match="aim, step or line"):
        press.hint("x + 1 = 2", strength=4)


@pytest.mark.parametrize(
    ("working", "name", "line"),
    [
        ("x^2 + 6x - 7 = 0 // x^2 + 6x = 7", "add_square_of_half", "x^2 + 6*x + 9 = 7 + 9"),
        ("x^2 + 6x - 7 = 0 // x^2 + 6x + 9 = 16", "factorise_square", "(x + 3)^2 = 16"),
        ("x^2 + 6x - 7 = 0 // D = 36 + 28 = 64", "quadratic_formula", None),
        ("x^2 + 5x + 6 = 0 // x^2 + 2x + 3x + 6 = 0", "group_in_pairs", "x*(x + 2) + 3*(x + 2) = 0"),
        ("(x + 2)(x + 3) = 0 // x = -2", "case", "x + 3 = 0"),
        ("4^x - 5*2^x + 4 = 0 // let t = 2^x", "change_unknown", "t^2 - 5*t + 4 = 0"),
        ("4^x - 5*2^x + 4 = 0 // let t = 2^x // t = 1 or t = 4", "put_back", "2^x = 1 or 2^x = 4"),
        ("sqrt(x + 2) = x // x = 2 or x = -1", "check", None),
        ("3x + 2y = 12; 5x - 3y = 1 // 15x + 10y = 60", "scale_first_equation", "15*x - 9*y = 3"),
        ("3x + 2y = 12; 5x - 3y = 1 // 2y = 12 - 3x", "undo_product", "y = (12 - 3*x)/2"),
        ("2x + y = 12; 5x - 3y = 8 // y = 12 - 2x", "substitute", "5*x - 3*(12 - 2*x) = 8"),
        ("3x + 2y = 12; 5x - 3y = 1 // x = 2", "substitute_back", "3*2 + 2*y = 12"),
        ("x^2 - x - 6 < 0 // x = 3, -2", "sign_table", None),
        ("|x - 2| < 5 // x < 7", "case", "-5 < x - 2"),
        ("2x^2 - 18 // = 2(x^2 - 9)", "factorise_difference_of_squares", None),
        ("3(x - 2) = 9 // 3x - 2 = 9", "partial_distribution", None),
        ("3(x - 2) = 9 // x = 5", "solved", None),
    ],
)
def test_a_hint_stays_with_the_pupils_method(working, name, line):
    hint = after(working)
    assert (hint.name, hint.after and str(hint.after)) == (name, line)


def test_the_last_sum_is_left_to_the_pupil():
    assert after("3x = 111 // x = 111/3").reason == "work out 111/3"


def test_the_command_takes_working_and_a_strength():
    done = run("hint", "x^2 + 6x = 7", "--working", "x^2 + 6x + 9 = 16", "--strength", "aim")
    assert (done.returncode, done.stdout) == (0, "Complete the square\n")
