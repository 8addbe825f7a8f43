"""Cut the space of some letters into cells, on each of which a formula is true throughout or false throughout.

The projection and the lifting are Lazard's (McCallum, Parusiński and Paunescu, "Validity proof of Lazard's method for
CAD construction", 2019). Over each cell the roots of the next letter's polynomials keep their number and their order.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cmp_to_key
from itertools import combinations
from typing import Literal, NamedTuple

from press.algebra.domain import domain
from press.algebra.mode import tick
from press.terms import TRUE, Term, TooLarge, Undecided, all_of

from .boundaries import Boundary
from .points import Point, Rational, Root, between, compare
from .polynomials import Poly, discriminant, resultant
from .values import Values


class Origin(NamedTuple):
    """Why the zeros of `value` are critical."""

    kind: Literal["discriminant", "resultant", "leading", "trailing"]
    polys: tuple[Poly, ...]
    value: Poly


@dataclass(eq=False)
class Cell:
    """`above` cuts the next letter's line: intervals at the even places, and the roots between them at the odd."""

    point: Point
    is_root: bool = False
    holds: bool = False  # somewhere in it or above it
    above: list[Cell] = field(default_factory=list)
    places: dict[Poly, list[int]] = field(default_factory=dict)  # in `above`, of the roots of each polynomial
    sources: dict[Poly, Poly] = field(default_factory=dict)  # what each of those is, away from this cell


def _origins(polys: Sequence[Poly]) -> Iterator[Origin]:
    for poly in polys:
        if poly.degree > 1:
            yield Origin("discriminant", (poly,), discriminant(poly))
        yield Origin("leading", (poly,), poly.coefficients[-1])
        # It guards against a polynomial that vanishes identically, which an irreducible one in two letters cannot.
        present = list(filter(None, poly.coefficients))
        if sum(degree > 0 for degree in poly.degrees) > 2 and all(c.level >= 0 for c in present):
            yield Origin("trailing", (poly,), present[0])
    for pair in combinations(polys, 2):
        yield Origin("resultant", pair, resultant(*pair, pair[0].level))


def _residue(poly: Poly, point: Point) -> Poly:
    """What stands in for a polynomial that vanishes identically over a point: its first derivative that does not."""
    for start in point.coordinates():
        while start.annuls(poly):
            poly = poly.derivative(start.level)
    return poly


def _split(polys: Sequence[Poly], point: Point) -> list[Poly]:
    """Where the first letter is fixed at a rational number, polynomials may have factors, whose roots are simpler."""
    first = point.coordinates()[0] if point.level > 0 else point
    if first is point or not first.zeros or first.value is None:
        return []
    fixed = (Poly(poly.flint.subs({0: first.value})) for poly in polys if poly.degree > 2)
    return [f for poly in fixed if poly for f in poly.factors if f.level == point.level + 1 and f.degree < poly.degree]


def _complexity(root: Point) -> int:
    return root.poly.degree if isinstance(root, Root) else 0


class Decomposition:
    """The projection is made at once, and the cells by `lift`."""

    def __init__(
        self, formula: Term, letters: Sequence[Term], boundaries: Sequence[Boundary], bounds: Term = TRUE
    ) -> None:
        self.bounds = bounds  # on the first letter, outside which nothing is lifted
        self.formula, self.letters, self.boundaries = formula, tuple(letters), boundaries
        self.origins: dict[Poly, list[Origin]] = {f: [] for boundary in boundaries for f in boundary.factors}
        for level in range(len(letters) - 1, 0, -1):
            for origin in _origins(self.polys(level)):
                for factor in origin.value.factors:
                    self.origins.setdefault(factor, []).append(origin)
        self._levels = [self.polys(level) for level in range(len(letters))]
        # What is false for the first letters alone spares us the cells above.
        needs = [*(() if formula.op == "or" else domain(formula)), *formula.parts("and")]
        needs = list(formula.parts("and")) if any(part.op == "or" for part in formula.walk()) else needs
        names = [name.name for name in letters]
        self._early = [all_of(c for c in needs if c.letters <= {*names[:n]}) for n in range(len(letters))]
        self._budget = 0
        # If an equation is asked for, and no piece of it is an identity, every solution is a zero of one of these.
        main = next((part for part in formula.parts("and") if part.op == "=" and part.has(letters[-1])), None)
        own = [boundary for boundary in boundaries if boundary.source is main]
        self._equation = {f for b in own for f in b.factors} if own and all(b.stages[-1] for b in own) else None

    def polys(self, level: int) -> list[Poly]:
        return [poly for poly in self.origins if poly.level == level]

    @property
    def effort(self) -> int:
        """A measure of how many cells there will be."""
        total = 1
        for polys in self._levels:
            total *= 1 + sum(1 + poly.degree.bit_length() for poly in polys)
        return total

    def lift(self, most_cells: int, depth: int = 0) -> Cell:
        """Call this at the precision of `points`. The first `depth` letters are cut even where the formula is false.

        The result is the cell of no letter, or the one that the `bounds` pick out.
        """
        self._budget = most_cells
        self._early[:depth] = [TRUE] * depth
        top = self._lifted(Cell(Point()))
        if self.bounds is TRUE:
            return top
        within = [cell for cell in top.above if Values(self.letters, cell.point).holds(self.bounds)]
        if len(within) != 1:
            raise Undecided("a constant lies too close to a critical value")
        return within[0]

    def _lifted(self, cell: Cell) -> Cell:
        tick()
        self._budget -= 1
        if self._budget < 0:
            raise TooLarge("there are too many cases")
        level, values = cell.point.level + 1, Values(self.letters, cell.point)
        if level == len(self.letters):
            cell.holds = values.holds(self.formula)
        elif (level != 1 or values.holds(self.bounds)) and values.holds(self._early[level]):
            self._cut(cell)
            cell.holds = sum(self._lifted(upper).holds for upper in self._hopeful(cell)) > 0
        return cell

    def _hopeful(self, cell: Cell) -> list[Cell]:
        if (
            cell.point.level + 2 < len(self.letters)
            or self._equation is None
            or any(map(cell.point.annuls, self._equation))
        ):
            return cell.above
        polys = {cell.point.trimmed(poly) for poly in self._equation if poly.level > cell.point.level}
        return [cell.above[place] for place in {place for poly in polys for place in cell.places.get(poly, ())}]

    def _cut(self, cell: Cell) -> None:
        point, found = cell.point, []
        sources = self._levels[point.level + 1]
        for source in (*sources, *_split(sources, point)):
            poly = point.trimmed(source) or point.trimmed(_residue(source, point))
            if poly.level > point.level and poly not in cell.sources:
                cell.sources[poly], cell.places[poly] = source, []
                found += [(root, poly) for root in point.roots(poly)]
        order = cmp_to_key(compare)
        found.sort(key=lambda pair: order(pair[0]))
        groups: list[list[tuple[Point, Poly]]] = []
        for root, poly in found:
            if not groups or compare(groups[-1][0][0], root):
                groups.append([])
            groups[-1].append((root, poly))
            cell.places[poly].append(2 * len(groups) - 1)
        last = None
        for group in groups:
            root = min((root for root, _ in group), key=_complexity)
            root.zeros += [zero for _, poly in group for zero in {poly, cell.sources[poly]} if zero not in root.zeros]
            cell.above += [Cell(Rational(point, between(last, root))), Cell(root, is_root=True)]
            last = root
        cell.above.append(Cell(Rational(point, between(last, None))))
