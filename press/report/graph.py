"""Draw a graph as inline SVG. It takes its colours from the page, and so follows dark mode."""

from collections.abc import Iterator
from html import escape
from math import ceil, floor, log10
from typing import NamedTuple

from press.terms import Term

Point = tuple[float, float]
Range = tuple[float, float]

_DESCRIPTION = "A graph of the problem, with its solutions marked"
_WIDTH, _HEIGHT, _MOST_LABELS = 368, 300, 4
ASPECT = _WIDTH / _HEIGHT


class Curve(NamedTuple):
    term: Term
    strokes: list[list[Point]]


class Graph(NamedTuple):
    """Two curves in a window. The solutions are `points`, and `stretches` of the horizontal axis."""

    names: tuple[str, str]
    across: Range
    up: Range
    curves: tuple[Curve, Curve]
    points: list[Point]
    stretches: list[Range]


def _ticks(window: Range) -> list[float]:
    low, high = window
    unit = 10.0 ** floor(log10((high - low) / 7))
    step = next(unit * k for k in (1, 2, 5, 10) if (high - low) / (unit * k) <= 8)
    return [k * step for k in range(ceil(low / step), floor(high / step) + 1)]


def _number(value: float, digits: int = 6) -> str:
    return f"{value + 0:.{digits}g}".replace("e+0", "e").replace("e+", "e").replace("-", "−")


class _Drawing:
    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        # An axis that is out of sight has its numbers along the edge.
        self.origin = min(max(self.x(0), 0), _WIDTH), min(max(self.y(0), 0), _HEIGHT)

    def x(self, value: float) -> float:
        low, high = self.graph.across
        return round((value - low) / (high - low) * _WIDTH, 1)

    def y(self, value: float) -> float:
        low, high = self.graph.up
        return round(min(max((high - value) / (high - low), -9), 10) * _HEIGHT, 1)

    def axes(self) -> Iterator[str]:
        across, up = _ticks(self.graph.across), _ticks(self.graph.up)
        for name, xs, ys in (("grid", across, up), ("axis", [0.0] * (0 in across), [0.0] * (0 in up))):
            lines = [*(f"M{self.x(x)} 0V{_HEIGHT}" for x in xs), *(f"M0 {self.y(y)}H{_WIDTH}" for y in ys)]
            yield f'<path class="{name}" d="{"".join(lines)}"/>'
        left, top = self.origin
        below = min(top + 13, _HEIGHT - 4)
        beside = f'x="{left - 4}" text-anchor="end"' if left > 40 else f'x="{left + 4}"'
        for x in across:
            if x and 14 < self.x(x) < _WIDTH - 24:
                yield f'<text x="{self.x(x)}" y="{below}" text-anchor="middle">{_number(x)}</text>'
        for y in up:
            if y and 20 < self.y(y) < _HEIGHT - 18:
                yield f'<text {beside} y="{self.y(y) + 4}">{_number(y)}</text>'
        first, second = map(escape, self.graph.names)
        yield f'<text x="{_WIDTH - 4}" y="{below}" text-anchor="end" font-style="italic">{first}</text>'
        yield f'<text {beside} y="12" font-style="italic">{second}</text>'

    def curves(self) -> Iterator[str]:
        for side, curve in zip(("left", "right"), self.graph.curves, strict=True):
            strokes = ("M" + " ".join(f"{self.x(x)},{self.y(y)}" for x, y in stroke) for stroke in curve.strokes)
            yield f'<path class="{side}" d="{"".join(strokes)}"/>'

    def solutions(self) -> Iterator[str]:
        for low, high in self.graph.stretches:
            width = round(self.x(high) - self.x(low), 1)
            yield f'<rect class="stretch" x="{self.x(low)}" y="0" width="{width}" height="{_HEIGHT}"/>'
        first, second = self.graph.names
        taken: Point = -_WIDTH, 0
        for x, y in sorted(self.graph.points):
            label = f"({_number(x, 4)}, {_number(y, 4)})" if second else _number(x, 4)
            title = label if second else f"{escape(first)} ≈ {_number(x)}"
            yield f'<circle cx="{self.x(x)}" cy="{self.y(y)}" r="5"><title>{title}</title></circle>'
            if len(self.graph.points) <= _MOST_LABELS:
                left, top = min(max(self.x(x), 30), _WIDTH - 30), max(self.y(y) - 11, 12)
                is_crowded = left - taken[0] < 8 * len(label) and abs(top - taken[1]) < 24
                taken = left, top + 32 * is_crowded
                yield f'<text class="value" x="{left}" y="{taken[1]:.1f}" text-anchor="middle">{label}</text>'


def svg(graph: Graph) -> str:
    drawing = _Drawing(graph)
    parts = "".join([*drawing.axes(), *drawing.curves(), *drawing.solutions()])
    return f'<svg viewBox="0 0 {_WIDTH} {_HEIGHT}" role="img" aria-label="{_DESCRIPTION}">{parts}</svg>'
