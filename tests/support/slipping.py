"""Seeded school workings, and the same with one false rule used at some line."""

import re
from random import Random

from workings import copied_out

import press
from press.algebra.mode import half_turn, working_in
from press.notation import pretty, read_formula
from press.prolog.slips import own_false_books, slipped
from press.solver.working.written import flat, with_divisions
from press.terms import letter, num

X = letter("x")
_PROBLEMS = (
    "{a}x + {p} = {q}",
    "{a}x + {p} = {b}x + {q}",
    "{a}(x + {p}) = {q}",
    "{a}(x + {p}) - {b}(x + {q}) = {r}",
    "{r} - (x + {p}) = {a}x",
    "{a}({b}x + {p}) + {q} = {c}x + {r}",
    "x/{a} + {p} = {q}",
    "x/{a} + x/{b} = {c}",
    "(x + {p})/{a} = (x + {q})/{b}",
    "({a}x + {p})/{a} = {q}",
    "{p} - {a}x < {q}",
    "{a}(x + {p}) >= {b}x + {q}",
    "(x + {p})^2 = {s}",
    "{a}x^2 = {q}x",
    "(x + {p})(x + {q}) = 0",
    "(x + {p})(x + {q}) = {c}x + {r}",
    "x^2 + {u}x + {v} = 0",
    "{a}x^2 + {p}x - {c} = 0",
    "{a}/(x + {p}) = {b}/(x + {q})",
    "sqrt({a}x + {p}) = {c}",
    "|{a}x + {p}| = {c}",
    "ln(x + {a}) = ln({b}) + ln({c})",
    "ln(x) + ln(x + {a}) = ln({c})",
    "{a}*{b}^x = {s}",
)


def problem(draw):
    a, b, c = draw.sample(range(2, 10), 3)
    p, q, r = (size * draw.choice((1, -1)) for size in draw.sample(range(1, 16), 3))
    text = draw.choice(_PROBLEMS).format(a=a, b=b, c=c, p=p, q=q, r=r, s=c * c, u=p + q or 1, v=p * q)
    return text.replace("+ -", "- ")


def _slips_of(text, draw):
    """What the false rules make of a line. A slip in arithmetic needs some wrong numbers to choose from."""
    with working_in():
        line, numbers = flat(read_formula(text)[0]), [num(draw.randint(-20, 40)) for _ in range(6)]
        made = slipped(own_false_books(), line, [X], ["real"], numbers, half_turn())
        return [(one.rule.name, pretty(with_divisions(one.line))) for one in made if one.times == 1]


def _solutions(text):
    answer = press.solve(text, "x")
    return str(answer) if answer.status == "solved" else None


def slipped_workings(seed):
    """Endless (lines, name): right working up to some line, and then a false rule that changes the solutions."""
    draw = Random(seed)
    while True:
        lines = copied_out(press.solve(problem(draw)))[:-1]
        lines = lines[: draw.randint(1, len(lines))]
        found = _slips_of(lines[-1], draw) if "x" in lines[-1] and "no" not in lines[-1] else []
        if not found:
            continue
        name = draw.choice(sorted({name for name, _ in found}))
        wrong = draw.choice([line for own, line in found if own == name])
        if _solutions(wrong) not in (None, _solutions(lines[-1]), _solutions(lines[0])):
            yield [*lines, wrong], name


def garbled_workings(seed):
    """Endless right workings whose last line has one number changed at random, by no rule at all."""
    draw = Random(seed)
    while True:
        lines = copied_out(press.solve(problem(draw)))[:-1]
        lines = lines[: draw.randint(2, max(2, len(lines)))]
        numbers = list(re.finditer(r"\d+", lines[-1]))
        if len(lines) > 1 and numbers:
            old = draw.choice(numbers)
            new = draw.choice([n for n in range(2, 40) if abs(n - int(old[0])) > 2])
            wrong = f"{lines[-1][: old.start()]}{new}{lines[-1][old.end() :]}"
            if _solutions(wrong) not in (None, _solutions(lines[-1])):
                yield [*lines[:-1], wrong]
