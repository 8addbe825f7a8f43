"""Marking working, and hints."""

import json
from random import Random

import pytest
from commands import press as run

import press
from press.cli import main


def verdicts(working, **options):
    return [mark.verdict + "!" * mark.mistake for mark in press.check(working.split(" | "), **options).marks]


@pytest.mark.parametrize(
    ("working", "expected"),
    [
        ("3(x - 1) = 12 | x - 1 = 4 | so x = 5", "equivalent equivalent"),
        ("3(x - 1) = 12 | 3x - 1 = 12 | x = 13/3", "wrong! equivalent"),
        ("x^2 = 25 | x = 5", "loses!"),
        ("x^2 = 25 | x = ±5 | x = 5, x = -5", "equivalent equivalent"),
        ("x^2 + 9 = 0 | x^2 = 9", "gains!"),
        ("x^2 + 9 = 0 | no real solutions", "equivalent"),
        ("ln(x^2) = 4 | 2 ln x = 4", "loses!"),
        ("sqrt(x + 6) = x | x + 6 = x^2 | x = 3 or -2 | x = 3", "gains equivalent equivalent"),
        ("sqrt(x + 6) = x | x + 6 = x^2 | x = -2", "gains loses!"),
        ("(x^2 - 4)/(x - 2) = 4 | x + 2 = 4 | no solution", "gains equivalent"),
        ("-3x > 6 | x > -2", "wrong!"),
        ("3x > 6 | x > 1", "gains!"),
        ("2/x < 1 | 2 < x", "loses!"),
        ("|x - 3| < 1 | -1 < x - 3 < 1 | 2 < x < 4", "equivalent equivalent"),
        ("2cos x = 1 | x = ±pi/3 + 2pi n", "equivalent"),
        ("2cos x = 1 | x = pi/3 + 2pi n", "loses!"),
        ("2sin x = 1 | x = k pi + (-1)^k pi/6, k ∈ ℤ", "equivalent"),
        ("sin 2x = cos x; 0 <= x < pi | 2 sin x cos x = cos x | sin x = 1/2", "equivalent loses!"),
        ("9^x - 4*3^x + 3 = 0 | let u = 3^x | u = 1 or u = 3 | x = 0, 1", "equivalent equivalent equivalent"),
        ("9^x - 4*3^x + 3 = 0 | u^2 - 4u + 3 = 0", "undecided"),
        ("x^2 = 3 | x = ±1.73", "equivalent"),
        ("x^2 = 3 | x = ±1.74", "wrong!"),
        ("x^2 = 3 | x ≈ 1.73", "loses!"),
        ("a x + b = c | a x = c - b | x = (c - b)/a", "equivalent equivalent"),
        ("a x + b = c | a x = c + b", "wrong!"),
        ("x + y = 5; x - y = 1 | 2x = 6 | y = 2 | x = 3, y = 2", "gains gains equivalent"),
        ("x + y = 5; x - y = 1 | 2x = 4", "wrong!"),
        ("e^x sin x = x^3 + tan x | e^x sin x - tan x - x^3 = 0", "equivalent"),
        ("x^2 = 1 | 1/(x - x) = 1", "loses!"),
    ],
)
def test_verdicts(working, expected):
    assert verdicts(working) == expected.split()


def test_options_reach_every_line():
    assert verdicts("2sin x = 1 | x = 30, 150", degrees=True, interval="[0, 360)") == ["equivalent"]
    assert verdicts("z^2 = -4 | z = 2i", domain="complex") == ["loses!"]
    assert verdicts("log x = 2 | x = 100", log_base=10) == ["equivalent"]


def test_the_lost_roots_are_in_the_data_and_not_in_the_words():
    marking = press.check(["x^2 = 37x", "x = 0"])
    (lost,) = marking.marks
    assert (lost.line, list(map(str, lost.lost)), lost.pending) == (2, ["x = 37"], True)
    assert "37" not in lost.message + marking.to_dict()["summary"]
    (wrong,) = press.check("2(x+1) = 6\n2x + 5 = 6").marks
    assert str(wrong.witness["x"]) == "2" and "x = 1/2 satisfies this line" in wrong.message


def test_a_slip_points_at_the_place():
    mark = press.check(["3(x - 2) = 9", "3x - 2 = 9"]).to_dict()["marks"][0]
    assert (mark["slip"], mark["message"]) == ("partial_distribution", "wrong: the 3 multiplies the -2 as well")


def test_a_right_line_has_its_rule_named():
    lines = ["2(x^2 - 3) = 2x + 6", "2x^2 - 6 = 2x + 6", "x^2 - x - 6 = 0", "(x - 3)(x + 2) = 0", "x = 3 or x = -2"]
    marks = press.check(lines).marks
    assert [mark.rule for mark in marks] == ["multiply_out", None, "factorise_by_sum_and_product", "zero_product"]
    assert marks[0].reason == "multiply out 2(x^2 - 3)"


def test_a_chain_remarks_on_its_domain():
    assert press.check(["(x^2 - 4)/(x - 2)", "= x + 2"]).marks[0].message == "equal, provided x != 2"
    assert press.check(["ln(x^2)", "= 2ln x"]).marks[0].message == "equal, but only where x > 0"


def test_bare_lines_are_equations_with_a_note():
    marking = press.check(["x^2 - 4", "2x^2 - 8"]).to_dict()
    assert marking["ok"] and "start the next line with =" in marking["notes"][0]


@pytest.mark.parametrize("line", ["x => 3", "x = 12 : 4", "x = 1,5", "{1, 2", "not"])
def test_a_doubtful_line_is_refused(line):
    with pytest.raises(press.InputError, match="line 2"):
        press.check(["2x = 3", line])


def test_final_fails_unfinished_working():
    codes = [main(["check", *flag, "2x + 1 = 7", last]) for flag in ([], ["--final"]) for last in ("2x = 6", "x = 3")]
    assert codes == [0, 0, 1, 0]


def test_special_values_of_a_parameter_are_stated():
    assert press.check(["a*x = b", "x = b/a"]).marks[0].message == "equivalent, except perhaps if a = 0 and b = 0"


def test_a_false_root_in_the_last_line_is_pointed_out():
    marking = press.check(["sqrt(x + 6) = x", "x + 6 = x^2", "x = 3 or x = -2"])
    assert marking.ok and "x = −2 must be rejected" in str(marking)


def test_an_answer_must_keep_to_the_range():
    (mark,) = press.check(["x^2 = 16; x > 0", "x = ±4"]).marks
    assert (mark.verdict, mark.mistake, mark.pending) == ("gains", True, True)
    assert mark.message == "keeps a value outside the given range: x = -4"
    mended = press.check(["x^2 = 16; x > 0", "x = ±4", "x = 4"])
    assert mended.ok and mended.finished


def test_no_time_means_no_verdict():
    assert verdicts("x^3 = 31x + 30 | x^3 - 30x = 31", timeout=1e-9) == ["undecided"]


def test_a_case_is_no_loss_while_a_later_line_is_undecided():
    assert verdicts("x^2 = 25 | x = 5 | w = 7q") == ["equivalent", "undecided"]


def test_verdicts_agree_with_known_roots():
    draw = Random(6)
    for _ in range(40):
        first, second = ({draw.randint(-2, 2) for _ in range(draw.randint(1, 3))} for _ in range(2))
        lines = ["*".join(f"(x - ({root}))" for root in roots) + " = 0" for roots in (first, second)]
        (mark,) = press.check(lines).marks
        assert {case.values["x"].value for case in mark.lost} == first - second
        assert {case.values["x"].value for case in mark.gained} == second - first


def test_the_command_exits_1_only_on_a_mistake():
    faulted = run("check", "2(x+1) = 6", "2x + 1 = 6")
    assert faulted.returncode == 1 and "line 2 is wrong" in faulted.stdout
    warned = run("check", "-", "--format", "json", given="sqrt(x+2) = x\nx + 2 = x^2\n")
    assert (warned.returncode, json.loads(warned.stdout)["marks"][0]["gained"]) == (0, [{"values": {"x": "-1"}}])
    unread = run("check", "x = 1", "x = 1", "x = ")
    assert unread.returncode == 2 and unread.stderr.startswith("press: line 3: ")


def test_a_hint_is_one_step():
    hint = press.hint("5x + 2 = 37")
    assert (hint.reason, str(hint.after)) == ("subtract 2 from both sides", "5*x = 35")


@pytest.mark.parametrize(
    "text", ["x + 12 = 49", "x^2 = 1369", "2x + x = 111", "ln(x/37) = 0", "x = 30 + 7", "(x^2 - 1369)/x > 0"]
)
def test_a_hint_never_gives_the_answer(text):
    hint = press.hint(text)
    assert hint.name and hint.reason
    assert "x = 37" not in str(hint) and "−37" not in str(hint)


def test_the_hint_command():
    done = run("hint", "x^2 = 7x", "--ascii")
    assert (done.returncode, done.stdout.splitlines()[-1].strip()) == (0, "x^2 - 7x = 0")


def test_a_hint_starts_from_the_line_as_it_is_written():
    assert press.hint("x^2 - 2x = 3").reason == "subtract 3 from both sides"
    assert press.hint("x^2 - x - x = 3").reason == "collect like terms"
