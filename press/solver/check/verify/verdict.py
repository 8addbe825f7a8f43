"""Search for a solution that a solved outcome lacks, and say what came of it."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import product
from random import Random

from flint import ctx

from press.algebra.balls import Ball
from press.algebra.exact import as_fraction
from press.algebra.mode import MODE, tick
from press.terms import (
    DISCRETE,
    IMAGINARY,
    Fraction,
    Outcome,
    OutOfTime,
    Phrase,
    Step,
    Term,
    Undecided,
    Undefined,
    all_of,
    any_of,
    equation,
    letters_in,
    num,
)

from .enclosures import Point, exactly, truth
from .line import points_on_line
from .membership import is_left_out
from .newton import points_in_space
from .parameters import Values, parameter_values

Change = Callable[[Term], Term]

_PRECISION = 128
# The effort without parameters, and for each choice of them.
_BOXES = (300, 60)
_STARTS = (24, 5)
_GRID = (600, 100)


def verified(outcome: Outcome, unfold: Change, rounded: Change) -> Outcome:
    """Only a proved solution that no case can hold changes the status. An answer that is not `solved` is left alone."""
    if outcome.status != "solved":
        return outcome
    try:
        with ctx.workprec(_PRECISION):
            return _searched(outcome, unfold, rounded)
    except OutOfTime:
        return _unverified(outcome, "the time limit was reached")
    except (Undecided, Undefined, RecursionError, MemoryError):
        return _unverified(outcome, "the problem is beyond the search")
    except (ArithmeticError, LookupError, TypeError, AttributeError) as error:  # the answer must not be lost
        return _unverified(outcome, f"a fault in press stopped the search ({type(error).__name__}); please report it")


def _searched(outcome: Outcome, unfold: Change, rounded: Change) -> Outcome:
    unknowns, draw = outcome.problem.unknowns, Random(0)
    formula = unfold(all_of([outcome.problem.formula, *outcome.assuming]))
    cases = [case.map(unfold) for case in outcome.cases]
    letters = [name for name in letters_in(formula) if name not in unknowns]
    on_line = MODE.real and len(unknowns) == 1
    is_discrete = bool(outcome.problem.integers) or any(p.op in DISCRETE and p.letters for p in formula.walk())
    choices = parameter_values(formula, cases, letters, draw)
    if not choices:
        return _unverified(outcome, "no values of the parameters were found that meet the conditions")
    for values in choices:
        problem, answer = formula.replace(values), [case.map(_substitution(values)) for case in cases]
        if is_discrete:
            points = _on_a_grid(unknowns, outcome.problem.integers, _GRID[bool(letters)])
        elif on_line:
            points = points_on_line(problem, unknowns[0], _BOXES[bool(letters)])
        else:
            points = points_in_space(problem, unknowns, _STARTS[bool(letters)], draw)
        for at in points:
            tick()
            with suppress(Undecided):
                if truth(problem, at, proving=False) is not False and is_left_out(answer, at) and truth(problem, at):
                    message = _disagreement(unknowns, at, values, rounded)
                    return _noted(replace(outcome, status="partial", message=message, exhaustive=False), message)
    how = "an interval search of the real line, finest near 0," if on_line else "Newton's method from many starts"
    how = "a search of simple numbers near 0" if is_discrete else how
    where = f" for {len(choices)} choice{'s' * (len(choices) > 1)} of " + ", ".join(["{}"] * len(letters))
    return _noted(outcome, Phrase(f"verification: {how} found no other solution" + where * bool(letters), *letters))


def _on_a_grid(unknowns: tuple[Term, ...], integers: tuple[Term, ...], most: int) -> Iterator[Point]:
    """Slopes say nothing of integers, or of a function that jumps."""
    reach = max(r for r in range(most) if not r or (2 * r + 1) ** len(unknowns) <= most)
    for choice in product(sorted(range(-reach, reach + 1), key=abs), repeat=len(unknowns)):
        yield exactly({x: num(Fraction(k, 1 if x in integers else 12)) for x, k in zip(unknowns, choice, strict=True)})


def _substitution(values: Values) -> Change:
    return lambda term: term.replace(values)


def _disagreement(unknowns: tuple[Term, ...], at: Point, values: Values, rounded: Change) -> Phrase:
    words, terms = [], []
    for x in unknowns:
        words.append("{} = {}" if x in at.exact else "{} near {}")
        terms += [x, at.exact[x] if x in at.exact else rounded(_middle(at.balls[x]))]
    where = [all_of(equation(name, value) for name, value in values.items())] * bool(values)
    template = f"verification found a solution that this answer lacks: {', '.join(words)}" + ", where {}" * len(where)
    return Phrase(template, *terms, *where)


def _middle(value: Ball) -> Term:
    real, imaginary = (num(0 if part.contains(0) else as_fraction(part)) for part in (value.real, value.imag))
    return real + imaginary * IMAGINARY if imaginary.value else real


def _unverified(outcome: Outcome, reason: str) -> Outcome:
    message = Phrase(f"this answer was not verified: {reason}")
    return _noted(replace(outcome, message=message), message)


def _noted(outcome: Outcome, remark: Phrase) -> Outcome:
    answer = any_of(case.formula for case in outcome.brief or outcome.cases)
    return replace(outcome, steps=(*outcome.steps, Step("verify", answer, answer, remark, "note", 1)))
