"""Points at which a system, or a complex equation, may hold: Newton's method from many starts, and Krawczyk's test."""

from collections.abc import Iterator, Sequence
from random import Random
from typing import Any

from flint import acb, acb_mat, arb, arb_mat

from press.algebra.balls import Ball
from press.algebra.mode import MODE, tick
from press.algebra.tidy import tidy
from press.terms import IMAGINARY, Fraction, Term, alternatives, num

from .enclosures import Balls, Point, enclosure, exactly, gap, slope, value_of
from .line import recognised

Matrix = Any  # arb_mat in the real domain, acb_mat in the complex

_STEPS = 40
_SETTLED = 1e-13
_RADIUS = 1e-11  # of the box that is tested, beside the size of the solution
_FAR = 1e8


def points_in_space(formula: Term, unknowns: Sequence[Term], starts: int, draw: Random) -> Iterator[Point]:
    for _ in range(starts):
        yield exactly({x: num(draw.choice((0, 0, 1, -1, 2))) for x in unknowns})
    ways = alternatives(formula)
    for way in draw.sample(ways, min(len(ways), starts)):
        equations = [part for part in way if part.op == "=" and any(map(part.has, unknowns))]
        seen: list[Balls] = []
        for _ in range(max(2, starts // len(ways))):
            # The system is made square: spare unknowns are given values, and spare equations are left to the test.
            size = min(len(equations), len(unknowns))
            moving = draw.sample(unknowns, size)
            fixed = exactly({x: num(Fraction(draw.randint(-9, 12), 3)) for x in unknowns if x not in moving})
            system = _System(draw.sample(equations, size), moving, fixed.balls)
            found = system.newton([_start(draw) for _ in moving]) if size else []
            if found is None:
                continue
            at = system.at(found)
            if any(all(abs(at[x] - other[x]) < _RADIUS for x in unknowns) for other in seen):
                continue
            seen.append(at)
            simple = {x: guess for x in moving if (guess := _recognised(at[x])) is not None}
            if len(simple) == size:
                yield exactly(fixed.exact | simple)
            if size and (box := system.certified(found)):
                yield Point(system.at(box), fixed.exact, system.equations)


def _start(draw: Random) -> Ball:
    spread = draw.choice((1, 3, 3, 10)) * (30 if MODE.degrees else 1)
    return arb(draw.gauss(0, spread)) if MODE.real else acb(draw.gauss(0, spread), draw.gauss(0, spread))


def _recognised(near: Ball) -> Term | None:
    if MODE.real:
        return recognised(near)
    real, imaginary = recognised(near.real), recognised(near.imag)
    return None if real is None or imaginary is None else tidy(real + imaginary * IMAGINARY)


class _System:
    def __init__(self, equations: Sequence[Term], unknowns: Sequence[Term], fixed: Balls) -> None:
        self.equations, self.unknowns, self.fixed = equations, unknowns, fixed
        self.functions = [enclosure(gap(part)) for part in equations]
        self.slopes = [[slope(gap(part), x) for x in unknowns] for part in equations]
        self.matrix: Matrix = arb_mat if MODE.real else acb_mat

    def at(self, values: Sequence[Ball]) -> Balls:
        return {**self.fixed, **dict(zip(self.unknowns, values, strict=True))}

    def residuals(self, values: Sequence[Ball]) -> Matrix:
        at = self.at(values)
        return self.matrix([[value_of(f, at)] for f in self.functions])

    def jacobian(self, values: Sequence[Ball]) -> Matrix:
        at = self.at(values)
        return self.matrix([[value_of(f, at) for f in row] for row in self.slopes])

    def newton(self, values: list[Ball]) -> list[Ball] | None:
        before = None
        for _ in range(_STEPS):
            tick()
            residuals = self.residuals(values)
            if not all(value.is_finite() for value in residuals.entries()):
                if before is None:
                    return None
                values = [((a + b) / 2).mid() for a, b in zip(values, before, strict=True)]  # back into the domain
                continue
            try:
                steps = self.jacobian(values).mid().solve(residuals.mid()).entries()
            except ZeroDivisionError:
                return None
            before, values = values, [(value - step).mid() for value, step in zip(values, steps, strict=True)]
            if not all(step.is_finite() and abs(value) < _FAR for value, step in zip(values, steps, strict=True)):
                return None
            if all(abs(step) < _SETTLED for step in steps):
                break
        return values

    def certified(self, centre: list[Ball]) -> list[Ball] | None:
        """A box that holds a solution, since Krawczyk's operator maps it into its own interior."""
        unit = arb(0, 1) if MODE.real else acb(arb(0, 1), arb(0, 1))
        offsets = [unit * (_RADIUS * (1 + float(abs(value)))) for value in centre]
        box = [value + offset for value, offset in zip(centre, offsets, strict=True)]
        if not all(value.is_finite() for value in self.residuals(box).entries()):
            return None
        try:
            inverse = self.jacobian(centre).mid().inv().mid()
        except ZeroDivisionError:
            return None
        spread = self.matrix([[offset] for offset in offsets])
        image = (inverse**0 - inverse * self.jacobian(box)) * spread - inverse * self.residuals(centre)
        pairs = zip(offsets, image.entries(), strict=True)
        return box if all(moved.is_finite() and offset.contains_interior(moved) for offset, moved in pairs) else None
