"""Test a computed step on the spot, by balls, which share nothing with the algebra that made it."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from random import Random

from flint import acb, acb_poly, ctx

from press.algebra.domain import domain, undefined_part
from press.algebra.exact import ball, ball_at, is_zero
from press.algebra.mode import MODE
from press.algebra.polynomial import coefficients
from press.algebra.tidy import difference
from press.solver.working.move import Move
from press.terms import FaultyStep, Fraction, Step, Term, Undecided, Undefined, letters_in, num

from .samples import Point, sample_points

# These steps claim to leave the difference of the sides as it was, up to a constant factor.
_REWRITINGS = frozenset(
    {"factorise", "expand", "normal_form", "scale", "gather", "make_monic", "decompose", "complete_square"}
)
_PLACES = [num(Fraction(n, 113)) for n in (71, 307, -53, 1009, -419, 29)]
_HIGHEST_DEGREE = 24
_PRECISION = 256


def certify(move: Move) -> None:
    """Raises `FaultyStep`. What cannot be evaluated is passed over: the check still tests the candidates."""
    for step in move.steps:
        if step.name in _REWRITINGS and step.kind == "rule" and step.before.op == "=" == step.after.op:
            with suppress(Undecided, Undefined):
                _multiplies_back(step, move)
    if move.stands_for is None and move.goal.relation.op == "=" and move.current.op in ("=", "or"):
        with suppress(Undecided, Undefined):
            _keeps_the_roots(move)


def certify_equal(first: Term, steps: Sequence[Step]) -> None:
    """Raises `FaultyStep` unless each line has the value of the first, at some points where that has one."""
    for at in sample_points(letters_in(first), domain(first), 4, Random(2)):
        for step in steps:
            with suppress(Undecided):
                if undefined_part(step.after, at) or not ball(first.replace(at)).overlaps(ball(step.after.replace(at))):
                    raise FaultyStep(f"the step {step.name} changes the value")


def _settings(move: Move, count: int) -> Iterator[Point]:
    """Values of the parameters at which the move claims to hold."""
    x, relation = move.goal.x, move.goal.relation
    parameters = [name for name in letters_in(relation) if name is not x]
    if not parameters:
        return iter([{}])
    known = [c for c in (*move.goal.facts.conditions, *move.needs) if not c.has(x)]
    return sample_points(parameters, known, count, Random(2))


def _multiplies_back(step: Step, move: Move) -> None:
    x, (old, new) = move.goal.x, (side.args[0] - side.args[1] for side in (step.before, step.after))
    for at in _settings(move, 1) if old.has(x) else ():
        pair, found = (old.replace(at), new.replace(at)), []
        for place in _PLACES:
            with suppress(Undefined):
                values = [ball_at(side, x, place) for side in pair]
                found += [values] * all(value.is_finite() for value in values)
            if len(found) == 2:
                (a, b), (c, d) = found
                if not (a * d).overlaps(b * c):
                    raise FaultyStep(f"the step {step.name} does not multiply back")
                break


def _keeps_the_roots(move: Move) -> None:
    """A polynomial that is split into several, or into its roots, has just the roots that they have."""
    x, parts = move.goal.x, move.current.parts("or")
    if move.carried or any(part.op != "=" for part in parts) or any(need.has(x) for need in move.needs):
        return
    if len(parts) == 1 and parts[0].args[0] is not x:
        return
    before, *after = (coefficients(difference(part), x) for part in (move.goal.relation, *parts))
    polynomials = [found for found in after if found and min(found) >= 0]
    if not before or min(before) < 0 or not 2 <= max(before) <= _HIGHEST_DEGREE or len(polynomials) < len(after):
        return
    for at in _settings(move, 3):
        if undefined_part(move.goal.relation, {**at, x: _PLACES[0]}):
            continue
        if undefined_part(move.current, {**at, x: _PLACES[0]}):
            raise FaultyStep("a formula for the roots has no value where it is said to hold")
        wanted = _roots(before, at)
        given = [root for polynomial in polynomials for root in _roots(polynomial, at)]
        for these, those in ((wanted, given), (given, wanted)):
            if not all(any(map(root.overlaps, those)) for root in these):
                raise FaultyStep("a formula does not give the roots of its polynomial")


def _roots(by_power: dict[int, Term], at: Point) -> Sequence[acb]:
    """The roots in the domain. Raises `Undecided` where they cannot be told apart."""
    terms = [by_power.get(n, num(0)).replace(at) for n in range(max(by_power) + 1)]
    if is_zero(terms[-1]):
        raise Undecided
    with ctx.workprec(_PRECISION):
        balls = [acb(ball(term, _PRECISION)) for term in terms]
        if len(balls) == 2:
            return [-balls[0] / balls[1]]
        try:
            roots: list[acb] = acb_poly(balls).roots(tol=2.0**-80, maxprec=2 * _PRECISION)
        except ValueError:  # a repeated root
            raise Undecided from None
    return [root for root in roots if not MODE.real or root.imag.contains(0)]
