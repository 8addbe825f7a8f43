"""The working for a relation whose sides can meet only at an extreme, in any number of unknowns."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from press.algebra.arithmetic import add, minus, mul, power
from press.algebra.exact import ball, compare
from press.algebra.facts import Facts
from press.algebra.order import split
from press.algebra.polynomial import expand, kernels, linear
from press.algebra.rationals import common_measure
from press.algebra.tidy import difference, tidy
from press.solver.working.board import listing
from press.solver.working.hand import Hand
from press.solver.working.move import Move
from press.solver.working.written import shape
from press.terms import (
    CONVERSE,
    FALSE,
    HALF,
    ONE,
    SIGNS,
    TWO,
    ZERO,
    Fraction,
    Phrase,
    Step,
    Term,
    Undecided,
    Undefined,
    all_of,
    app,
    equation,
    letters_in,
    num,
)

from .estimates import ABOVE, BELOW, Bound
from .extremes import Bounder
from .squares import as_squares

__all__ = ["meet_at_extreme", "squares_and_a_number", "waves_at_extreme"]

_ALGEBRAIC = ("=", "num", "letter", "add", "mul", "pow")
_LARGEST = 120  # parts in the relation
_PROBES = [num(Fraction(n, 97)) for n in (31, 1009, -53, 241, -787, 131, 9001, 397, -211, 7, 563, -9901)]


class Meeting(NamedTuple):
    heading: Phrase
    steps: list[Step]
    formula: Term  # what the relation comes to


def _sign_at(term: Term, at: dict[Term, Term]) -> int:
    """0 if it is not plain."""
    try:
        value = ball(term.replace(at))
    except (Undecided, Undefined):
        return 0
    return int(value > 0) - int(value < 0)


def _possible_sides(relation: Term, facts: Facts) -> list[int]:
    """A few values show most differences to take both signs, and so spare the search for a bound.

    An inequality that holds nearly everywhere is left to the table of signs.
    """
    sides, letters = {BELOW, ABOVE} - SIGNS[relation.op], letters_in(relation)
    limits = [c for c in facts.conditions if c.op[0] in "<>" and c.letters <= relation.letters]
    for i in range(len(_PROBES)):
        at = {x: _PROBES[(i + j * (i % 4)) % len(_PROBES)] for j, x in enumerate(letters)}
        found = -_sign_at(difference(relation), at)
        if found in sides and all(_sign_at(difference(c), at) in SIGNS[c.op] for c in limits):
            sides.remove(found)
        if not sides:
            break
    return sorted(sides, reverse=True)


def meeting(relation: Term, line: Term, facts: Facts, hand: Hand) -> Meeting | None:
    """`line` is the tidy `relation` as it is written."""
    bounder = Bounder(facts)
    for side in _possible_sides(relation, facts) if relation.size <= _LARGEST else ():
        if found := _by_squares(relation, line, side, hand) or _by_bounds(relation, line, side, bounder, hand):
            return found
    return None


def _by_squares(relation: Term, line: Term, side: int, hand: Hand) -> Meeting | None:
    gap = expand(mul(num(side), difference(relation)))
    squares, how = as_squares(gap), Phrase("complete the squares")
    constant = add(*(part for part in gap.parts("add") if not part.letters))
    for angle in [part.args[0] for part in kernels(gap) if part.op in ("sin", "cos") and part.letters][:1]:
        one = add(*(power(app(wave, angle), TWO) for wave in ("sin", "cos")))
        if not squares or compare(squares.constant, ZERO) < 0:
            squares = as_squares(expand(add(gap, mul(constant, minus(one, ONE)))))
            how = Phrase("complete the squares, using {}", hand.write(equation(one, ONE)))
    if not squares or len(squares.weighted) < 2 or (room := compare(squares.constant, ZERO)) < 0:
        return None
    op = relation.op if side == BELOW else CONVERSE[relation.op]
    written = hand.write(app(op, squares.written(), ZERO))
    after = FALSE
    if room:
        why = Phrase("a square is never negative, so the left side is at least {}", hand.write(squares.constant))
    elif 0 not in SIGNS[op]:
        why = Phrase("a square is never negative")
    else:
        after = all_of(app("=", base, ZERO) for _, base in squares.weighted)
        why = Phrase("no square is negative, so each must be zero")
    last = Step("each_square", written, hand.write(after), why)
    if shape(written) is shape(line):
        return Meeting(Phrase("Look at the squares"), [last], after)
    return Meeting(Phrase("Write it as a sum of squares"), [Step("complete_squares", line, written, how), last], after)


def _arrangements(relation: Term) -> Iterator[tuple[Term, Term]]:
    yield relation.args[0], relation.args[1]
    if relation.args[1].letters:
        yield difference(relation), ZERO


def _by_bounds(relation: Term, line: Term, side: int, bounder: Bounder, hand: Hand) -> Meeting | None:
    for left, right in _arrangements(relation):
        first = bounder.bound(left, side)
        second = first and bounder.bound(right, -side)
        if not (first and second) or (room := side * compare(first.value, second.value)) < 0:
            continue
        claims = {(why.template, why.terms): why for why in (*first.claims, *second.claims)}.values()
        phrases = _joined([why.map(lambda term: hand.write(term, line)) for why in claims])
        notes = [Step("bound", line, line, why, "note") for why in phrases]
        if room or 0 not in SIGNS[relation.op]:
            after, why = FALSE, "the sides never meet" if relation.op == "=" else "so the inequality never holds"
        else:
            after, why = _conditions(first, second), "the sides meet only where each of these is an equality"
        if relation in after.parts("and"):
            return None
        steps = [*notes, Step("at_the_extreme", line, hand.write(after), Phrase(why))]
        return Meeting(Phrase("See what values each side can take"), steps, after)
    return None


def _joined(claims: list[Phrase]) -> list[Phrase]:
    """Bounds that need no reason share a line."""
    joined: list[Phrase] = []
    for is_bare, run in groupby(claims, lambda why: why.template == "{}" and why.terms[0].op != "="):
        phrases = list(run)
        joined += [Phrase(listing(len(phrases)), *(why.terms[0] for why in phrases))] if is_bare else phrases
    return joined


def _conditions(first: Bound, second: Bound) -> Term:
    """The simplest comes first, since the others need only be checked."""
    tight = [tidy(part) for part in (*first.tight, *second.tight)]
    return all_of(sorted(tight, key=lambda part: any(inner.op not in _ALGEBRAIC for inner in part.walk())))


def meet_at_extreme(move: Move) -> Iterator[Move]:
    goal = move.goal
    if goal.relation.op == "=" and _squares_to_a_quadratic(goal.gap, goal.x):
        return
    found = (
        meeting(goal.relation, move.line, goal.facts, goal.toolkit.hand) if len(goal.relation.letters) == 1 else None
    )
    if found:
        move.heading = found.heading
        yield move.take(found.steps)


def _squares_to_a_quadratic(gap: Term, x: Term) -> bool:
    """One or two square roots of linear terms are removed by squaring, as at school."""
    roots = [part for part in kernels(gap) if part.op == "pow" and part.args[1] is HALF and part.has(x)]
    rest = expand(tidy(gap.replace(dict.fromkeys(roots, ONE))))
    return 0 < len(roots) <= 2 and all(
        not part.has(x) or linear(part, x) for part in (rest, *(root.args[0] for root in roots))
    )


def waves_at_extreme(move: Move) -> Iterator[Move]:
    """With sin x beside sin 5x, the multiple angle formulas are the longer way."""
    speeds = [split(wave.args[0])[0] for wave in kernels(move.goal.gap) if wave.op in ("sin", "cos") and wave.letters]
    if speeds and max(map(abs, speeds)) > 2 * common_measure(speeds):
        yield from meet_at_extreme(move)


def squares_and_a_number(move: Move) -> Iterator[Move]:
    """No identity is needed to see that 5cos²x + sin²x + 2 is not 0."""
    terms = [split(part) for part in move.goal.gap.parts("add")]
    squares = [rest for _, rest in terms if rest.op == "pow" and rest.args[1] is TWO]
    if len({c > 0 for c, _ in terms}) == 1 and {rest for _, rest in terms} - set(squares) == {ONE}:
        yield from meet_at_extreme(move)
