"""Where a formula in one real letter is true: cut the line at its critical points, and test each cell."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cmp_to_key
from itertools import pairwise

from press.algebra.arithmetic import add, mul, negative, over
from press.algebra.calculus import period
from press.algebra.domain import domain, is_satisfied
from press.algebra.exact import compare, floor_of
from press.algebra.neat import neat
from press.algebra.polynomial import linear
from press.algebra.tidy import difference, tidy
from press.terms import (
    DISCRETE,
    HALF,
    ZERO,
    Fraction,
    Term,
    Undecided,
    Undefined,
    all_of,
    equation,
    num,
    relation,
    relations_in,
)

# The zeros of a function of a letter, and the ends of any stretch on which it vanishes, within some bounds.
Zeros = Callable[[Term, Term, tuple[Term, ...]], list[Term]]


@dataclass(frozen=True, slots=True)
class Span:
    """An interval, perhaps with holes. A missing end is infinite."""

    low: Term | None
    high: Term | None
    has_low: bool = False
    has_high: bool = False
    holes: tuple[Term, ...] = ()

    def conditions(self, x: Term) -> tuple[Term, ...]:
        if self.low and self.low is self.high:
            return (equation(x, self.low),)
        ends = []
        if self.low:
            op = "<=" if self.has_low else "<"
            ends.append(relation(op, self.low, x) if self.high else relation(op.replace("<", ">"), x, self.low))
        if self.high:
            ends.append(relation("<=" if self.has_high else "<", x, self.high))
        return (*ends, *(relation("!=", x, hole) for hole in self.holes))

    def shifted(self, by: Term) -> "Span":
        low, high = (end and neat(add(end, by)) for end in (self.low, self.high))
        return replace(self, low=low, high=high, holes=tuple(neat(add(hole, by)) for hole in self.holes))


@dataclass(frozen=True, slots=True)
class Region:
    spans: tuple[Span, ...]
    period: Term | None  # if there is one, the spans repeat
    cells: tuple[tuple[Span, Term, bool], ...]  # each with the point that was tested, and the verdict


def ascending(points: Iterable[Term]) -> list[Term]:
    """Distinct constants in order, each in its shortest form."""
    ordered = sorted(sorted(dict.fromkeys(points), key=lambda point: point.size), key=cmp_to_key(compare))
    return ordered[:1] + [after for before, after in pairwise(ordered) if compare(before, after)]


def between(low: Term | None, high: Term | None) -> Term:
    """A simple rational number strictly between two constants."""
    if (low is None or compare(low, ZERO) < 0) and (high is None or compare(high, ZERO) > 0):
        return ZERO
    if low is None or (high is not None and compare(high, ZERO) <= 0):
        return -between(high and negative(high), low and negative(low))
    scale = 1
    while True:
        point = num(Fraction(floor_of(low * scale) + 1, scale))
        if high is None or compare(point, high) < 0:
            return point
        scale *= 2 if scale < 1024 else scale


def _boundaries(formula: Term, x: Term) -> list[Term]:
    """Functions whose zeros include every point at which the truth of the formula can change."""
    relations = relations_in(all_of([formula, *domain(formula)]))
    found = [difference(part) for part in relations if part.has(x) and part.args[0].op != "odd_ratio"]
    for part in formula.walk():
        if part.has(x) and part.op in ("sign", "acot", "atan2", "arg"):
            found += [tidy(arg) for arg in part.args if arg.has(x)]
    return [function for function in dict.fromkeys(found) if function.has(x)]


def _window(parts: Iterable[Term], x: Term) -> Span:
    """The closed interval that the linear inequalities among `parts` allow."""
    lows: list[Term] = []
    highs: list[Term] = []
    for part in parts:
        if part.op in ("<", "<=", ">", ">=") and (line := linear(difference(part), x)):
            from_below = (compare(line[0], ZERO) > 0) == (part.op[0] == ">")
            (lows if from_below else highs).append(neat(negative(over(line[1], line[0]))))
    return Span(ascending(lows)[-1] if lows else None, ascending(highs)[0] if highs else None, True, True)


def region(formula: Term, x: Term, zeros: Zeros, original: Term | None = None) -> Region:
    """Raises `Undecided` if the critical points cannot all be found. Cells are tested in `original`, if it is given."""
    original = original or formula
    if formula.contains("discrete") and any(part.op in DISCRETE and part.has(x) for part in formula.walk()):
        raise Undecided("a floor or a remainder jumps between the critical points")
    if any(
        part.op != "or" and part.has(x) and any(inner.op == "odd_ratio" for inner in part.walk())
        for part in formula.parts("and")
    ):
        raise Undecided("a negative number is raised to a varying power")
    window, cycle = _window(formula.parts("and"), x), None
    if not (window.low and window.high) and formula.has(x) and (cycle := period(formula, x)):
        window = Span(ZERO, cycle, True, True)
    if window.low and window.high and compare(window.low, window.high) > 0:
        return Region((), None, ())
    bounds = window.conditions(x)
    try:
        found = [point for function in _boundaries(formula, x) for point in zeros(function, x, bounds)]
    except Undefined:
        raise Undecided("a part of the condition is undefined") from None
    points = ascending(
        [
            *(end for end in (window.low, window.high) if end),
            *(p for p in found if is_satisfied(all_of(bounds), {x: p})),
        ]
    )
    ends = [None] * (not window.low) + points + [None] * (not window.high)
    cells = [(Span(point, point, True, True), point) for point in ends[:1] if point]
    for low, high in pairwise(ends):
        cells += [
            (Span(low, high), between(low, high)),
            *[(Span(high, high, True, True), high or ZERO)] * (high is not None),
        ]
    tested = tuple((cell, point, _holds(original, x, point, cell)) for cell, point in cells)
    spans = joined(tested)
    return Region(*_wrapped(spans, cycle), tested) if cycle else Region(tuple(spans), None, tested)


def _holds(formula: Term, x: Term, point: Term, cell: Span) -> bool:
    """A negative base has powers only at scattered exponents, so one point does not speak for its cell."""
    at = {x: point}
    if not cell.has_low:
        for part in formula.parts("and"):
            if not any(condition.op == "or" for condition in domain(part)) and not is_satisfied(part, at):
                return False
        for condition in (*domain(formula), *formula.parts("and")):
            for test in relations_in(condition):
                if (
                    test.args[0].op == "odd_ratio"
                    and test.has(x)
                    and is_satisfied(relation("<", condition.args[0].args[0]), at)
                ):
                    raise Undecided("a negative number is raised to a varying power")
    return is_satisfied(formula, at)


def joined(cells: Iterable[tuple[Span, Term, bool]]) -> list[Span]:
    spans: list[Span] = []
    for cell, _, holds in cells:
        last = spans[-1] if spans else None
        if not holds:
            continue
        if last and last.high is cell.low:
            hole = () if last.has_high or cell.has_low or cell.low is None else (cell.low,)
            spans[-1] = replace(last, high=cell.high, has_high=cell.has_high, holes=last.holes + hole)
        else:
            spans.append(cell)
    return spans


def without_holes(spans: Iterable[Span]) -> list[Span]:
    pieces = []
    for span in spans:
        ends = [span.low, *span.holes, span.high]
        pieces += [
            Span(low, high, span.has_low and low is span.low, span.has_high and high is span.high)
            for low, high in pairwise(ends)
        ]
    return pieces


def _wrapped(found: list[Span], cycle: Term) -> tuple[tuple[Span, ...], Term | None]:
    """Spans of [0, cycle] as spans of the circle, with the shortest period that they have."""
    spans = without_holes(found)
    if spans and spans[-1].high is cycle and spans[-1].has_high:
        if len(spans) == 1 and spans[0].low is ZERO:
            return (Span(None, None),), None
        last = spans.pop().shifted(negative(cycle))
        spans[0] = replace(spans[0], low=last.low, has_low=last.has_low)
    for count in range(len(spans), 1, -1):
        step, each = neat(over(cycle, num(count))), len(spans) // count
        if len(spans) % count == 0 and all(
            _same(a.shifted(step), b) for a, b in zip(spans, spans[each:], strict=False)
        ):
            spans, cycle = spans[:each], step
            break
    if len(spans) == 1 and spans[0].low and compare(spans[0].low, mul(HALF, cycle)) > 0:
        spans = [spans[0].shifted(negative(cycle))]
    return tuple(spans), cycle if spans else None


def _same(a: Span, b: Span) -> bool:
    ends = ((a.low, b.low), (a.high, b.high))
    return (a.has_low, a.has_high) == (b.has_low, b.has_high) and all(p and q and not compare(p, q) for p, q in ends)
