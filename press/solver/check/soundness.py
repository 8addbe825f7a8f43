"""Try a rule on numbers, values and domains alike. This can show that a rule is wrong, though not that it is right."""

import time
from collections.abc import Callable, Iterator
from math import inf
from random import Random

from press.algebra.arithmetic import negative, over
from press.algebra.domain import seems_satisfied, undefined_part
from press.algebra.exact import rational
from press.algebra.mode import MODE
from press.algebra.polynomial import linear
from press.algebra.tidy import difference, tidy
from press.prolog import Rewrite, Rule
from press.solver.working.goal import Toolkit
from press.terms import (
    IMAGINARY,
    PI,
    SIGNS,
    E,
    Fraction,
    Term,
    Undecided,
    Undefined,
    all_of,
    any_of,
    equation,
    letter,
    num,
    relations_in,
)

Point = dict[Term, Term]

_NUMBERS = [
    num(Fraction(n, d))
    for n, d in (
        *((n, 1) for n in (0, 0, 1, 1, -1, -1, 2, 2, -2, 3, -3, 4, 5, 6, 8)),
        *((n, 2) for n in (1, -1, 3, -5)),
        *((n, 3) for n in (1, -1, 2, -4)),
        (1, 4),
        (3, 4),
        (-1, 5),
        (-1, 9),
    )
]
_VALUES = [*_NUMBERS, *(PI * Fraction(n, d) for n, d in ((1, 1), (1, 2), (-1, 2), (1, 4), (5, 6), (-1, 3))), E]
_SHAPES: dict[str, Callable[[Fraction], bool]] = {
    "number": lambda n: True,
    "integer": lambda n: n.denominator == 1,
    "even": lambda n: n % 2 == 0,
    "odd": lambda n: n % 2 == 1,
    "written_negative": lambda n: n < 0,
    "above_one": lambda n: n > 1,
    "even_numerator": lambda n: n.numerator % 2 == 0,
    "odd_numerator": lambda n: n.numerator % 2 == 1,
    "even_denominator": lambda n: n.denominator % 2 == 0,
    "odd_denominator": lambda n: n.denominator % 2 == 1,
}
_CLAIMS = ("split", "known", "always", "same", "so_that")
_TURNS = range(-14, 15)


def _applies(rewrite: Rewrite, at: Point) -> bool:
    """Conditions on how a term is written, and not on its value, are no part of the mathematics."""
    for condition in rewrite.conditions:
        if condition.op in _SHAPES:
            value = rational(condition.args[0].replace(at))
            if value is None or not _SHAPES[condition.op](value):
                return False
        elif condition.op in _CLAIMS and not seems_satisfied(_claim(condition), at):
            return False
    return True


def _claim(condition: Term) -> Term:
    return equation(*condition.args) if condition.op == "same" else condition.args[0]


def _forced(relation: Term, at: Point, variables: list[Term], draw: Random) -> Point | None:
    """The point with one variable changed so that the two sides of the relation are equal."""
    for variable in draw.sample(variables, len(variables)):
        rest = {name: value for name, value in at.items() if name is not variable}
        if relation.has(variable) and (line := linear(difference(relation.replace(rest)), variable)):
            return rest | {variable: negative(over(line[1], line[0]))}
    return None


def _points(rewrite: Rewrite, rule: Rule, draw: Random, tries: int) -> Iterator[Point]:
    """Random points, some of them moved onto the solutions of either side."""
    declared = {c.args[0]: c for c in rewrite.conditions if c.op in ("any_integer", "each")}
    variables = [variable for variable in rule.variables if variable not in declared]
    shaped = {name for c in rewrite.conditions if c.op in _SHAPES for name in c.letters}
    movable = [variable for variable in variables if variable.name not in shaped]
    targets = [part for side in (rewrite.left, rewrite.right) for part in relations_in(side) if part.op in SIGNS]
    u, v = letter("U"), letter("V")
    targets += [equation(u, image) for image in (v, -v, PI - v, v + PI, PI / 2 - v)] * (
        {u, v} <= {*variables} and bool(targets)
    )
    for _ in range(tries):
        at = {x: draw.choice(_NUMBERS if x.name in shaped else _VALUES) for x in variables}
        if not MODE.real:
            at |= {x: at[x] + draw.choice(_NUMBERS) * IMAGINARY for x in movable if draw.random() < 0.4}
        at |= {n: num(draw.randint(-1, 1) if c.op == "any_integer" else 0) for n, c in declared.items()}
        try:
            wanted = [claim for c in rewrite.conditions if c.op in _CLAIMS and (claim := _claim(c)).op == "="]
            for target in [*([draw.choice(targets)] if targets and draw.random() < 0.8 else ()), *wanted]:
                at = _forced(target, at, movable, draw) or at
            is_defined = not any(undefined_part(value, {}) for value in at.values())
        except (Undefined, Undecided):
            continue
        if is_defined:
            yield {name: value for name, value in at.items() if name not in declared}


def _right_side(rewrite: Rewrite, at: Point) -> Term:
    """The right side, with its arbitrary integer and its `each` written out."""
    right = rewrite.right
    for condition in rewrite.conditions:
        if condition.op in ("any_integer", "each"):
            count = condition.op == "each" and rational(condition.args[1].replace(at))
            right = any_of(right.replace({condition.args[0]: num(k)}) for k in (range(int(count)) if count else _TURNS))
    return right


def _fault(rewrite: Rewrite, rule: Rule, at: Point) -> str | None:
    """What goes wrong at a point: "" if nothing does, and None if the point tests nothing."""
    left, right = rewrite.left, _right_side(rewrite, at)
    is_defined = undefined_part(left, at) is None
    if left.op not in (*SIGNS, "and"):
        if not is_defined:
            return (
                "the right side is defined where the left is not, so write ~>"
                if rule.equivalent and undefined_part(right, at) is None
                else None
            )
        return "" if seems_satisfied(equation(left, right), at) else "the two sides differ"
    holds = seems_satisfied(left, at)
    follows = seems_satisfied(all_of([right, *(c.args[0] for c in rewrite.conditions if c.op == "provided")]), at)
    if holds and not follows:
        return "it loses a solution"
    is_exact = rule.equivalent or (is_defined and rule.declares & {"provided", "within_domain"})
    if follows and not holds and is_exact:
        return "it adds a false solution" + ", so write ~>" * rule.equivalent
    return "" if holds or follows or (is_defined and not right.args) else None


def counterexample(rule: Rule, toolkit: Toolkit, samples: int, seconds: float = inf) -> tuple[str, int]:
    """Why the rule is wrong, or ""; and the fewest points at which any reading of it was really tested."""
    fewest, deadline = samples, time.monotonic() + seconds
    for original in rule.rewrites:
        rewrite = Rewrite(
            toolkit.unfold(original.left),
            toolkit.unfold(original.right),
            tuple(map(toolkit.unfold, original.conditions)),
        )
        tested = 0
        for at in _points(rewrite, rule, Random(rule.name), 60 * samples):
            try:
                fault = _fault(rewrite, rule, at) if _applies(rewrite, at) else None
            except (Undecided, Undefined):
                continue
            if fault:
                return f"{fault} at {', '.join(f'{name} = {tidy(value)}' for name, value in at.items())}", tested
            tested += fault is not None
            if tested == samples or time.monotonic() > deadline:
                break
        fewest = min(fewest, tested)
    return "", fewest
