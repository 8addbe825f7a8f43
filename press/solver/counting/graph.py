"""The graph of a function of one letter, cut at its turning points and corners, and how often it takes each value."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from math import inf
from typing import NamedTuple

from press.algebra.calculus import derivative, period
from press.algebra.exact import compare, sign
from press.algebra.neat import neat
from press.algebra.tidy import tidy
from press.solver.cases.regions import Span, ascending, between, region, without_holes
from press.solver.single import Solver
from press.terms import HYPERBOLIC, TRIGONOMETRIC, ZERO, Step, Term, Undecided, all_of

from .limits import Height, limit

# These are continuous wherever they are defined, and smooth but at the points that `_corners` gives.
_CONTINUOUS = frozenset(
    {"letter", "add", "mul", "pow", "log", "abs", "min", "max", "asin", "acos", "atan", "asinh", "acosh", "atanh"}
    | {*TRIGONOMETRIC, *HYPERBOLIC}
)


class Arc(NamedTuple):
    """An open interval on which the function is `formula`, and goes steadily from `start` to `end`."""

    low: Term | None
    high: Term | None
    start: Height
    end: Height
    formula: Term


class Piece(NamedTuple):
    """A stretch between corners, with its stationary points."""

    span: Span
    formula: Term
    slope: Term
    stationary: list[Term]


@dataclass(eq=False)
class Graph:
    function: Term
    x: Term
    cycle: Term | None  # if there is one, this is one period of an endless graph
    pieces: list[Piece] = field(default_factory=list)
    arcs: list[Arc] = field(default_factory=list)
    points: dict[Term, Term] = field(default_factory=dict)  # the ends of arcs that belong to it, with their heights
    working: dict[Term, list[Step]] = field(default_factory=dict)  # for the zeros of a slope

    @cached_property
    def levels(self) -> list[Term]:
        """The heights at which the number of crossings can change."""
        ends = [end for arc in self.arcs for end in (arc.start, arc.end) if isinstance(end, Term)]
        return ascending([*self.points.values(), *ends])

    def place(self, height: Height) -> int:
        """Levels have the odd places, and the intervals between them the even."""
        if isinstance(height, float):
            return -1 if height < 0 else 2 * len(self.levels) + 1
        return next(2 * at + 1 for at, level in enumerate(self.levels) if not compare(level, height))

    @cached_property
    def crossings(self) -> list[float]:
        """How often the heights at each place are taken."""
        found: list[float] = [0] * (2 * len(self.levels) + 1)
        for height in self.points.values():
            found[self.place(height)] += 1
        for arc in self.arcs:
            low, high = sorted(map(self.place, (arc.start, arc.end)))
            if low == high:
                found[low] = inf
            for place in range(low + 1, high):
                found[place] += 1
        return [inf if count and self.cycle else count for count in found]

    def span(self, first: int, last: int) -> Span:
        """The heights from one place to another."""
        ends = [None, *self.levels, None]
        return Span(ends[(first + 1) // 2], ends[last // 2 + 1], first % 2 == 1, last % 2 == 1)


def window(terms: Term, where: Term, x: Term) -> tuple[Term, Term | None]:
    """`where`, or if that and the terms repeat, one period of it, with its length."""
    cycle = period(all_of([terms, where]), x)
    return all_of([*Span(ZERO, cycle, True).conditions(x), where]) if cycle else where, cycle


def spans_of(where: Term, x: Term, solver: Solver) -> list[Span]:
    found = region(where, x, solver.zeros)
    if found.period:
        raise Undecided("the domain has endless pieces, and the graph does not repeat")
    return without_holes(found.spans)


def graph_of(function: Term, where: Term, cycle: Term | None, solver: Solver) -> Graph:
    """The tidy function must be defined wherever `where` holds."""
    (x,) = solver.unknowns
    if any(part.has(x) and part.op not in _CONTINUOUS for part in function.walk()):
        raise Undecided("it holds a function whose turning points are not sought")
    graph = Graph(function, x, cycle)
    spans = spans_of(where, x, solver)
    bounds = Span(spans[0].low, spans[-1].high, True, True).conditions(x) if spans else ()
    corners = [point for part in _corners(function, x) for point in solver.zeros(part, x, bounds)] if spans else []
    for span in spans:
        inner = _inside(corners, span)
        for low, high in pairwise([span.low, *inner, span.high]) if not span.low or span.low is not span.high else ():
            formula = _smooth(function, {x: between(low, high)})
            slope = neat(derivative(formula, x))
            zeros = solver.zeros(slope, x, bounds, graph.working) if slope.has(x) else []
            graph.pieces.append(Piece(Span(low, high), formula, slope, _inside(zeros, Span(low, high))))
            inner = [*inner, *graph.pieces[-1].stationary]
        ends = [end for end, is_in in ((span.low, span.has_low), (span.high, span.has_high)) if end and is_in]
        graph.points |= {point: neat(tidy(function.replace({x: point}))) for point in (*ends, *inner)}
    for piece in graph.pieces:
        for low, high in pairwise([piece.span.low, *piece.stationary, piece.span.high]):
            start, end = (
                graph.points[at] if at in graph.points else limit(piece.formula, x, at, side)
                for at, side in ((low, 1), (high, -1))
            )
            graph.arcs.append(Arc(low, high, start, end, piece.formula))
    return graph


def _inside(points: list[Term], span: Span) -> list[Term]:
    return ascending(
        p for p in points if (not span.low or compare(span.low, p) < 0) and (not span.high or compare(p, span.high) < 0)
    )


def _corners(function: Term, x: Term) -> Iterator[Term]:
    """Functions whose zeros include every point of the domain at which there may be no slope."""
    for part in dict.fromkeys(part for part in function.walk() if part.args and part.has(x)):
        if part.op == "abs" or (part.op == "pow" and not part.args[1].is_whole and part.args[0].has(x)):
            yield part.args[0]
        elif part.op in ("asin", "acos", "acosh"):
            yield tidy(part.args[0] ** 2 - 1)
        elif part.op in ("min", "max"):
            gaps = (tidy(a - b) for at, a in enumerate(part.args) for b in part.args[:at])
            yield from (gap for gap in gaps if gap.has(x))


def _smooth(function: Term, at: dict[Term, Term]) -> Term:
    """What the function is, without moduli, near a point that is no corner."""
    while part := next((p for p in function.walk() if p.op in ("abs", "min", "max") and p.letters), None):
        best, *others = part.args
        for other in others:
            if compare(other.replace(at), best.replace(at)) == (1 if part.op == "max" else -1):
                best = other
        is_turned = part.op == "abs" and sign(best.replace(at)) < 0
        function = tidy(function.replace({part: -best if is_turned else best}))
    return function
