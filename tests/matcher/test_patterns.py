"""The matcher recovers an instance of every pattern in `rules/`, however it is shuffled or multiplied out."""

from functools import cache
from random import Random

import pytest

import press
from press.algebra.domain import undefined_part
from press.algebra.exact import ball
from press.algebra.mode import working_in
from press.algebra.polynomial import expand, kernels
from press.algebra.tidy import tidy
from press.notation import read_expression
from press.prolog import board_sets, own_book, rule, rule_names
from press.terms import SIGNS, Fraction, Undecided, Undefined, app, letter, letters_in, num

X = letter("x")
HOLDING = ["x", "2x", "x + 1", "3x - 2", "x/2", "x^2", "x^2 + x + 1", "sin(x)", "exp(x)", "x + cos(x)", "k*x", "1/x"]
FREE = ["2", "3", "5", "-4", "1/2", "-2/3", "a", "b", "a + 1", "2b"]
WHOLE = ["2", "3", "5"]


@cache
def patterns():
    """Each expression on the left of a rule, and each side of a relation there, that has a variable."""
    found = {}
    for rewritten in (rule(own_book(), name) for name in rule_names(own_book())):
        # Rules on the board fit what is written, and never go to the matcher. test_reach.py sees each of them fit.
        for rewrite in rewritten.rewrites if rewritten.rule_set not in board_sets() else ():
            for side in rewrite.left.args if rewrite.left.op in SIGNS else [rewrite.left]:
                with working_in():
                    if expand(tidy(side)).letters:
                        found[str(side)] = side
    return found


def shuffled(term, draw):
    args = [shuffled(arg, draw) for arg in term.args]
    if term.op in ("add", "mul"):
        draw.shuffle(args)
    return app(term.op, *args) if args else term


def points(term, draw):
    """Three places at which the term has a value, if they can be found."""
    tries = (
        {name: num(Fraction(draw.randint(-40, 40) or 1, draw.choice([11, 97]))) for name in map(letter, "xabk")}
        for _ in range(60)
    )
    return [at for at, _ in zip((at for at in tries if not undefined_part(term, at)), range(3), strict=False)]


def instance(pattern, draw):
    """The pattern with values put in, as it stands and multiplied out, and some points of its domain."""
    variables = letters_in(pattern)
    holders = [v for v in variables if v.name[0] in "UVW"] or sorted(variables, key=lambda v: v.name[0] not in "PQR")[
        :1
    ]
    exponents = {part.args[1] for part in pattern.walk() if part.op == "pow"}
    functions = [part for part in tidy(pattern).walk() if part.args and part.op not in ("add", "mul", "pow")]
    for _ in range(200):
        values = {}
        for v in variables:
            holds = v in holders or (v.name[0] in "PQR" and v not in exponents and draw.random() < 0.5)
            values[v] = read_expression(draw.choice(HOLDING if holds else WHOLE if v in exponents else FREE))
        term = pattern.replace(values)
        try:
            # Tidying turns ln(exp(x)) into x, which is no longer an instance of ln(U).
            stays = all(tidy(part.replace(values)).op == part.op for part in functions)
            if stays and expand(tidy(term)).has(X) and (where := points(term, draw)):
                is_polynomial = set(kernels(tidy(pattern))) <= set(variables)
                return [term, expand(tidy(term))] if is_polynomial else [term], where
        except (Undefined, Undecided):
            continue
    raise AssertionError(f"no instance of {pattern} has a value")


def failures(pattern, draw):
    with working_in():
        forms, where = instance(pattern, draw)
    for form in forms:
        text = str(shuffled(form, draw))
        found = press.match(str(pattern), text)
        if found is None:
            yield f"{text} is not matched"
            continue
        back = found.multiplier * pattern.replace({letter(k): v for k, v in found.bindings.items()}) + found.addend
        with working_in():
            gaps = [ball((back - form).replace(at), 300) for at in where]
            if found.change_of_unknown or not all(abs(gap) < 1e-30 for gap in gaps):
                yield f"{text} comes back as {back}"


@pytest.mark.parametrize("text", patterns())
def test_an_instance_of_each_pattern_is_recovered(text):
    draw, pattern = Random(text), patterns()[text]
    assert [fault for _ in range(3) for fault in failures(pattern, draw)] == []
