"""The true cells of a decomposition as few stretches as possible: neighbours that one formula serves are joined."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from itertools import groupby

from press.algebra.mode import tick
from press.algebra.neat import length
from press.solver.cases.regions import Span
from press.terms import ZERO, Term

from .cells import Cell, Decomposition
from .formulas import closed_forms, enclosure, is_defined, number, numbered
from .points import Point, place_among
from .polynomials import Poly, variable


@dataclass(eq=False)
class Stretch:
    """A span of one letter, with ends in the letters before it, and what holds of the later letters along it."""

    span: Span
    inner: Description
    cells: list[Cell]  # those that it was read from
    ends: dict[Term, Point] = field(default_factory=dict)  # what its ends are there


Description = list[Stretch]


class Fit(IntEnum):
    """How well a description that was made for one cell serves for another."""

    WRONG = 0
    LOOSE = 1  # it is right, but ends coincide, or a hole lies outside
    EXACT = 2


class Describer:
    """If the last letter `is_positive`, no formula but 0 is used for an end that is 0, which has no logarithm."""

    def __init__(self, decomposition: Decomposition, letters: Sequence[Term], is_positive: bool = False) -> None:
        self.decomposition, self.letters = decomposition, tuple(letters)
        self.anchor = variable(len(letters) - 1) if is_positive else None
        self.formulas: dict[Poly, list[Term]] = {}
        self.polys: dict[Term, list[Poly]] = {}  # of which each formula gives a root
        self._places: dict[tuple[Term, Cell], int | None] = {}

    def describe(self, cell: Cell) -> Description:
        if cell.point.level + 1 == len(self.letters):
            return []
        inners = self._inners(cell.above)
        runs: list[tuple[Description, int, int, list[int]]] = []
        for place, inner in enumerate(inners):
            if inner is None:
                continue
            # A lone root that differs from both its neighbours is a hole in their span.
            last = next((run for run in runs[-2:] if run[0] is inner and place - run[2] <= 2 - place % 2), None)
            if last:
                runs[runs.index(last)] = (inner, last[1], place, [*last[3], *range(last[2] + 1, place)])
            else:
                runs.append((inner, place, place, []))
        return [self._stretch(cell, *run) for run in runs]

    def _inners(self, cells: list[Cell]) -> list[Description | None]:
        """A description for each true cell, which is the same object for those that share one."""
        if cells[0].point.level + 1 == len(self.letters):
            whole: Description = []
            return [whole if cell.holds else None for cell in cells]
        found: list[Description | None] = [None] * len(cells)
        for place in range(0, len(cells), 2):
            if cells[place].holds:
                last = found[place - 2] if place else None
                is_same = last is not None and self.fit(last, cells[place]) is Fit.EXACT
                found[place] = last if is_same else self.describe(cells[place])
        for place in range(1, len(cells), 2):
            if cells[place].holds:
                near = [(self.fit(n, cells[place]), n) for n in (found[place - 1], found[place + 1]) if n is not None]
                fit, best = max(near, key=lambda pair: (pair[0], -_size(pair[1])), default=(Fit.WRONG, None))
                found[place] = best if fit else self.describe(cells[place])
        return found

    def _stretch(self, cell: Cell, inner: Description, first: int, last: int, holes: list[int]) -> Stretch:
        low, high = first - 1 + first % 2, last + 1 - last % 2
        names = {place: self.name(cell, place) for place in (low, *holes, high) if 0 <= place < len(cell.above)}
        span = Span(names.get(low), names.get(high), low == first, high == last, tuple(map(names.__getitem__, holes)))
        cells = [cell.above[place] for place in range(first, last + 1) if place not in holes]
        return Stretch(span, inner, cells, {name: cell.above[place].point for place, name in names.items()})

    def name(self, cell: Cell, place: int) -> Term:
        """The shortest formula for a root over a cell."""
        if cell.point.level < 0:
            return number(cell.above[place].point, self.letters)
        polys = [poly for poly, places in cell.places.items() if place in places]
        if self.anchor in polys:
            polys = [self.anchor]
        lowest = next(groupby(sorted(polys, key=lambda poly: poly.degree), lambda poly: poly.degree))[1]
        return min((self._name_by(poly, cell, place) for poly in lowest), key=length)

    def _name_by(self, poly: Poly, cell: Cell, place: int) -> Term:
        if poly not in self.formulas:
            self.formulas[poly] = closed_forms(poly, self.letters, poly not in self.decomposition.origins)
            for formula in self.formulas[poly]:
                self.polys.setdefault(formula, []).append(poly)
        for formula in self.formulas[poly]:
            if self._place_by(poly, formula, cell) == place:
                return formula
        formula = numbered(poly, self.letters, cell.places[poly].index(place))
        self.polys.setdefault(formula, []).append(poly)
        return formula

    def place(self, formula: Term, cell: Cell) -> int | None:
        """Which root over the cell the formula gives, if it gives one throughout."""
        if (formula, cell) not in self._places:
            poly = next((poly for poly in self.polys[formula] if poly in cell.places), None)
            found = None if poly is None else self._place_by(poly, formula, cell)
            if self.anchor in cell.places and formula is not ZERO and found in cell.places[self.anchor]:
                found = None
            self._places[formula, cell] = found
        return self._places[formula, cell]

    def _place_by(self, poly: Poly, formula: Term, cell: Cell) -> int | None:
        places = cell.places[poly]
        if formula.op == "rootof":
            index = int(formula.args[2].value)
            return places[index] if index < len(places) else None
        if poly.degree == 1:
            return places[0]
        if not places or not is_defined(formula, self.letters, cell.point):
            return None
        return places[
            place_among(
                lambda: enclosure(formula, self.letters, cell.point),
                lambda: [cell.above[place].point.ball() for place in places],
            )
        ]

    def fit(self, description: Description, cell: Cell) -> Fit:
        tick()
        if not cell.holds or not cell.above or cell.point.level + 1 == len(self.letters):
            return Fit.EXACT if cell.holds else Fit.WRONG
        is_last, fit = cell.point.level + 2 == len(self.letters), Fit.EXACT
        covered: set[int] = set()
        for stretch in description:
            found = self._covered(stretch.span, cell)
            if found is None or (is_last and not found[0]) or (not is_last and covered.intersection(found[0])):
                return Fit.WRONG
            places, is_plain = found
            if not is_plain or any(place + step in covered for place in places for step in (-is_last, 0, is_last)):
                fit = Fit.LOOSE
            covered.update(places)
            for place in places:
                if not (fit := min(fit, self._fit_above(stretch.inner, cell.above[place]))):
                    return fit
        return fit if covered == {place for place, upper in enumerate(cell.above) if upper.holds} else Fit.WRONG

    def _fit_above(self, description: Description, cell: Cell) -> Fit:
        """A description is expected to be loose at the ends of its span."""
        fit = self.fit(description, cell)
        return Fit.EXACT if fit and cell.is_root else fit

    def _covered(self, span: Span, cell: Cell) -> tuple[list[int], bool] | None:
        """The places in a span, and whether it is as plain as it looks. None if an end has no value."""
        ends = [end for end in (span.low, span.high, *span.holes) if end]
        places = {end: place for end in ends if (place := self.place(end, cell)) is not None}
        if len(places) < len(set(ends)):
            return None
        first = places[span.low] + (not span.has_low) if span.low else 0
        last = places[span.high] - (not span.has_high) if span.high else len(cell.above) - 1
        holes = {places[hole] for hole in span.holes}
        is_plain = len({*places.values()}) == len(places) and first <= last and all(first < h < last for h in holes)
        return [place for place in range(first, last + 1) if place not in holes], is_plain


def _size(description: Description) -> int:
    return sum(end.size for stretch in stretches(description) for end in stretch.ends) + len(description)


def stretches(description: Description) -> Iterator[Stretch]:
    for stretch in description:
        yield stretch
        yield from stretches(stretch.inner)
