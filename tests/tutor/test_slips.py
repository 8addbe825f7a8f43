"""The false rules: each is false, the solver never meets one, and a teacher may add more."""

import subprocess
import sys
from contextlib import suppress
from random import Random

import pytest

import press
from press.algebra.domain import is_satisfied
from press.algebra.mode import half_turn, working_in
from press.notation import read_expression, read_formula
from press.prolog.slips import false_rules, own_false_books, slipped
from press.solver.working.written import flat
from press.terms import Fraction, Undecided, Undefined, letter, num, relation
from press.tutor.moves import is_expression
from press.tutor.vetting import counterexample

X, Y = letter("x"), letter("y")
# Between them these give every false rule something to work on.
LINES = """
5x + 3 = 2x + 9 | 7 - 2x = 3 | -x = 4 | -3x = 12 | 4x = 20 | x/4 = 3 | 2x/3 = 4 | 12/x = 3 | x^2 = 16 | x^3 = 8
x^4 = 16 | sqrt(x) = 4 | 2^x = 8 | x/2 + 3 = 5 | x/2 + x/3 = 5 | 2x + 6 = 10 | x^2 = 3x | x/(x + 1) = x/(2x - 3)
(x + 2)(x - 3) = 0 | 3x + 2y = 12 and x + 2y = 8 | 3x + 2y = 12 and x - 2y = 8 | 3x + 2y = 12 and 3x - y = 3
2x + 3y = 7 | x^2 = (x - 2)^2 | 3(x - 2) | -2(x - 3) | (x - 3)^2 | (x + 1)^3 | sqrt(x) - 2 = 3
sqrt(x + 5) - sqrt(x) = 1 | 2(x + 1)(x - 3) | 2(x + 1)^2 | 4 + 2(x + 1) | 3 + 4*5 | 2x + 3 | 2x + 3y | 5x - x
3x + 2x | x + x | 9 - 2 + 4 | 2^3 | 3x < 12 | 2(x + 3) | (x + 6)/2 | (x + 5)/x | (x + 4)/(x + 2) | (4x + 6)/(2x + 3)
x/(x + 2) | 1/x + 1/2 = 1/3 | 3/x - 1/2 | 2/(x + 1) = 3/(x - 1) | x/(y/3) | 2(x + 1)/y | ln(x - 2)
ln(x) + ln(x + 1) = ln(6) | ln(x) - ln(x - 1) = ln(2) | ln(x) + ln(3) = 2 | ln(x) - ln(3) = 2 | e^x + e^(2x) = 6
e^x + 2 = 5 | ln(3x) | ln(x)*ln(y) | ln(x)/ln(y) | ln(x/y) | 3ln(x) | ln(x)^3 | ln(x^2) | log(x, 3) = 2 | sin(x + y)
cos(x - y) | tan(x + y) | sin(x) + sin(y) | cos(x) + cos(y) | sin(2x) | cos(2x) | tan(2x) | sin(x)^2 | cos(x)^2
2sin(x) = 3cos(x) | sin(x) = 1/2 | cos(x) = 1/2 | tan(x) = 1 | x^3*x^4 | x^8/x^2 | (x^3)^4 | 2^x*3^y | 3*2^x
2^x + 2^y = 2^3 | 2^(x + 1) | 2^x = 3^4 | (3x)^2 | x^-2 | x^0 | (-3)^2 | sqrt(x^2 + 9) | sqrt(x^2 - 9)
sqrt(x) + sqrt(y) | sqrt(x^2) | sqrt(12) | x^2 + y^2 = 25 | sqrt(4x^2) | 4x^2 = 9 | 3sqrt(x) = 6 | 2sqrt(3)
1/(2 + sqrt(3)) | -2x < 6 | x + 3 < 5 | (1/2)^x < 4 | log(x, 1/2) < 3 | 6/x < 2 | 1/x < 2/(x + 1) | x^2 < 3x | x^2 < 9
(x - 1)(x + 2) < 0 | |x - 1| < 3 | 1 < x + 2 < 5 | |x + 2| = -3 | |x - 3| = x + 1 | x^2 = -4 | (x - 1)(x + 2) = 4
x(x + 1)(x + 2) = 6 | (2x - 1)(x + 3) = 0 | (x + 2)^2 = 0 | (x + 1)(x + 2)(x - 3) = 0 | x^2 + 5x + 6 | x^2 + 5x - 6
x^2 - 9 | x^2 + 9 | 6x + 9 | x^2 + 6x | 2x^2 - 5x + 2 = 0 | 2x^2 - 8 = 0 | 2sqrt(x) = 6 | -2(x + 3) | 2(x + 3)/y
(x + 3)/2
3(x^2 - x + 2) | -2(x^2 + x - 1)
"""
NUMBERS = [num(n) for n in (1, 2, 3, 4, 5, 6, 7, -4, -5, -7)]
VALUES = [Fraction(n, d) for d in (1, 2, 3) for n in range(-9, 17)]
TEACHERS = (
    'format(1).\nslip(root_as_double, sqrt(A*U) = B => A*U = B/2, [], why("the root of {} is not twice it", [A*U])).\n'
)


def own_rules():
    return [rule for book in own_false_books() for rule in false_rules(book)]


def is_changed(old, new):
    """Whether the two differ at some point. Equations are compared by their solutions."""
    if is_expression(old) or Y.name in old.letters or old.op != "=":
        draw = Random(1)
        points = [{X: num(2), Y: num(3)}, {X: num(2), Y: num(1)}, {X: num(5), Y: num(Fraction(-3, 2))}]
        for point in [*points, *({X: num(x), Y: num(draw.randint(1, 5))} for x in VALUES)]:
            with suppress(Undecided, Undefined):
                if is_expression(old) and is_satisfied(relation("=", old, old), point) != is_satisfied(
                    relation("=", old, new), point
                ):
                    return True
                if not is_expression(old) and is_satisfied(old, point) != is_satisfied(new, point):
                    return True
        return False
    return str(press.solve(str(old), "x")) != str(press.solve(str(new), "x"))


def test_every_false_rule_is_seen_to_spoil_a_line():
    with working_in():
        waiting = set(own_rules())
        for text in (text for row in LINES.strip().splitlines() for text in row.split(" | ")):
            line = flat(read_formula(text)[0] if set(text) & set("=<") else read_expression(text))
            flags = ["real", "expression"] if is_expression(line) else ["real", "system"]
            for made in slipped(own_false_books(), line, [X, Y], flags, NUMBERS, half_turn()):
                if made.rule in waiting and made.times == 1 and is_changed(line, made.line):
                    waiting.remove(made.rule)
    assert sorted((rule.name, rule.line) for rule in waiting) == []


def test_a_sentence_has_a_place_for_each_of_its_terms():
    with working_in():
        line = flat(read_formula("5(x - 2)/3 - (x + 1)^2 = 2x")[0])
        made = slipped(own_false_books(), line, [X], ["real"], NUMBERS, half_turn())
    assert made and all(one.rule.why.count("{}") == len(one.reason) for one in made)


def test_solving_loads_no_false_rule():
    code = (
        "import sys, press; press.solve('3(x - 2) = 9'); from press.prolog.engine import _engine;"
        "assert not _engine().prove('current_predicate(press_slips:false_rule/4)');"
        "assert not any('tutor' in name or 'slips' in name for name in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_a_teacher_adds_a_false_rule(tmp_path):
    path = tmp_path / "mine.pl"
    path.write_text(TEACHERS)
    lines = ["sqrt(5x) = 14", "5x = 7"]
    assert press.check(lines).marks[0].slip is None
    (mark,) = press.check(lines, rules=path).marks
    assert (mark.slip, mark.reason) == ("root_as_double", "the root of 5x is not twice it")
    assert str(press.solve(lines[0], rules=path)) == str(press.solve(lines[0]))


@pytest.mark.parametrize(
    ("entry", "complaint"),
    [
        ('slip(fine, A*(U + B) => A*U + A*B, "no").', "line 2: the false rule fine holds at every value tried"),
        ('slip(fine, U + A = B => U = B - A, "no").', "holds at every value tried"),
        ('slip(odd, U + A => U = A, "no").', "line 2"),
        ('slip(odd, U + A => U*B, "no").', "B is not on the left"),
        ('slip(odd, U + A => U*A, [shell("ls")], "no").', "not in the vocabulary"),
        ('slip(odd, U + A <=> U*A, "no").', "a false rule is slip"),
    ],
)
def test_a_bad_false_rule_is_refused(tmp_path, entry, complaint):
    path = tmp_path / "mine.pl"
    path.write_text(f"format(1).\n{entry}\n")
    with pytest.raises(press.InputError, match=complaint):
        press.check(["x + 1 = 2", "x = 1"], rules=path)


def test_our_own_false_rules_pass_the_teachers_test():
    with working_in():
        assert [rule.name for rule in own_rules() if counterexample(rule) is None] == []
