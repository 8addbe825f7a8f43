"""Sample a problem for its graph. These floats are only drawn: they decide nothing."""

from collections.abc import Iterator
from itertools import pairwise, product
from math import inf, isfinite, nan

from flint import arb, ctx

from press.algebra.balls import Evaluator
from press.algebra.exact import rational, sign
from press.algebra.mode import tick, working_in
from press.notation import pretty
from press.report.graph import ASPECT, Curve, Graph, Point, Range
from press.terms import SIGNS, TRIGONOMETRIC, Case, Outcome, OutOfTime, Term, letter, letters_in, num, relations_in

_SAMPLES, _GRID, _SECONDS = 368, 56, 1
_LARGEST, _LARGEST_TERM = 1e150, 2000
_TURNS = sorted(range(-40, 41), key=abs)


def value_at(term: Term, at: dict[Term, float]) -> float:
    """NaN where there is nothing to draw."""
    tick()
    try:
        ball = Evaluator(sign, rational, {x: arb(value) for x, value in at.items()})(term)
    except (ArithmeticError, ValueError):
        return nan
    value = float(ball.mid()) if ball.is_finite() else nan
    return value if abs(value) < _LARGEST and ball.rad() < 1e-4 * (1 + abs(value)) else nan


def _holds(relation: Term, at: dict[Term, float]) -> bool:
    if relation.op not in SIGNS:
        return (any if relation.op == "or" else all)(_holds(part, at) for part in relation.args)
    difference = value_at(relation.args[0], at) - value_at(relation.args[1], at)
    return (
        isfinite(difference) and (0 if abs(difference) < 1e-12 else 1 if difference > 0 else -1) in SIGNS[relation.op]
    )


def _members(case: Case, terms: list[Term]) -> Iterator[list[float]]:
    """The values of `terms` in a case. A family gives its members nearest to n = 0."""
    integers = [n for n in letters_in(case.formula) if n.op == "integer"]
    for turns in product(_TURNS if len(integers) == 1 else (0, 1, -1), repeat=len(integers)):
        whole = dict(zip(integers, map(num, turns), strict=True))
        at = {letter(name): value_at(value.replace(whole), {}) for name, value in case.values.items()}
        values = [value_at(term.replace(whole), at) for term in terms]
        if all(map(isfinite, values)) and (not at or all(_holds(c.replace(whole), at) for c in case.when)):
            yield values


def _ends(relations: tuple[Term, ...], x: Term) -> list[Term]:
    """The numbers with which x is compared."""
    bounds = [r for r in relations if r.op in SIGNS and x in r.args]
    return [side for r in bounds for side in r.args if not side.has(x)]


def _around(values: list[float], least: float) -> Range:
    """A window with the values well inside it, and the origin too if that is near."""
    low, high = min(values, default=0), max(values, default=0)
    size = max(abs(low), abs(high))
    if high - low > size / 20 or high - low <= size * 1e-9:
        low, high = min(low, 0), max(high, 0)
    margin = max((high - low) * 0.35, min(least, size or least) if low <= 0 <= high else 0)
    return low - margin, high + margin


def _strokes(term: Term, x: Term, xs: list[float], ys: list[float], up: Range) -> list[list[Point]]:
    """The curve, broken at poles and jumps, and followed up to the edges of its domain."""
    strokes: list[list[Point]] = [[]]
    for (a, fa), (b, fb) in pairwise(zip(xs, ys, strict=True)):
        if isfinite(fa):
            strokes[-1].append((a, fa))
        is_steep = abs(fb - fa) > (up[1] - up[0]) / 25 and min(fa, fb) < up[1] and max(fa, fb) > up[0]
        if isfinite(fa) == isfinite(fb) and not is_steep:
            continue
        for _ in range(24):
            middle = (a + b) / 2
            value = value_at(term, {x: middle})
            if isfinite(fa) == isfinite(fb) == isfinite(value):
                is_left = abs(value - fa) > abs(fb - value)
            else:
                is_left = isfinite(value) != isfinite(fa)
            a, fa, b, fb = (a, fa, middle, value) if is_left else (middle, value, b, fb)
        if not abs(fb - fa) < (up[1] - up[0]) / 100:
            strokes[-1] += [(a, fa)] * isfinite(fa)
            strokes.append([(b, fb)] * isfinite(fb))
    strokes[-1] += [(xs[-1], ys[-1])] * isfinite(ys[-1])
    return [stroke for stroke in strokes if len(stroke) > 1]


def _both_sides(outcome: Outcome, x: Term) -> Graph | None:
    stated = relations_in(outcome.problem.formula)
    main = max(stated, key=lambda part: (part.has(x), part.op == "=", part.size))
    roots = [root for case in outcome.cases if case.values for (root,) in _members(case, [x])]
    ends = [v for case in outcome.cases for end in _ends(case.when, x) for (v,) in _members(case, [end])]
    limits = [v for end in _ends(tuple(r for r in stated if r is not main), x) if isfinite(v := value_at(end, {}))]
    shown = sorted(set(roots + ends), key=abs)[: 5 if any(case.integers for case in outcome.cases) else None]
    is_periodic = any(part.op in TRIGONOMETRIC and part.has(x) for part in main.walk())
    across = _around(shown + limits, 200 if is_periodic and outcome.problem.degrees else 2 if shown else 6)
    if len(set(limits)) == 2 and outcome.problem.formula.op == "and":
        margin = (max(limits) - min(limits)) / 12
        across = min(limits) - margin, max(limits) + margin
    xs = [across[0] + (across[1] - across[0]) * (i + 0.01) / _SAMPLES for i in range(_SAMPLES + 1)]
    sides = [[value_at(side, {x: value}) for value in xs] for side in main.args]
    points = [(root, value_at(main.args[1], {x: root})) for root in set(roots) if across[0] < root < across[1]]
    points = [point for point in points if isfinite(point[1])]
    # Only the part near the solutions sets the height, less its extremes, or a pole would flatten all the rest.
    heights = [y for _, y in points]
    reach = (max(shown) - min(shown)) / 4 if len(shown) > 1 else (across[1] - across[0]) / 4
    near = (min(shown) - reach, max(shown) + reach) if shown and not is_periodic else across
    for side in sides:
        ordered = sorted(y for at, y in zip(xs, side, strict=True) if isfinite(y) and near[0] <= at <= near[1])
        heights += [ordered[len(ordered) * k // 100] for k in (8, 92) if ordered]
    if not heights or not any(map(isfinite, sides[0])):
        return None
    up = _around(heights, 0.5)
    left, right = (Curve(side, _strokes(side, x, xs, ys, up)) for side, ys in zip(main.args, sides, strict=True))
    cuts = sorted({*across, *(end for end in ends if across[0] < end < across[1])})
    regions = [case for case in outcome.cases if not case.values and not outcome.problem.integers]
    stretches = [(a, b) for a, b in pairwise(cuts) if regions and _holds(outcome.problem.formula, {x: (a + b) / 2})]
    return Graph((pretty(x), ""), across, up, (left, right), points, stretches)


def _contour(equation: Term, x: Term, y: Term, across: Range, up: Range) -> Curve:
    """Marching squares. A change of sign across a pole is no part of the curve."""
    difference = equation.args[0] - equation.args[1]
    xs, ys = ([low + (high - low) * (i + 0.013) / _GRID for i in range(_GRID + 1)] for low, high in (across, up))
    grid = {point: value_at(difference, {x: point[0], y: point[1]}) for point in product(xs, ys)}
    strokes = []
    for (a, b), (c, d) in product(pairwise(xs), pairwise(ys)):
        crossings = []
        for p, q in pairwise([(a, c), (b, c), (b, d), (a, d), (a, c)]):
            if grid[p] * grid[q] <= 0 and grid[p] != grid[q]:
                t = grid[p] / (grid[p] - grid[q])
                point = p[0] + t * (q[0] - p[0]), p[1] + t * (q[1] - p[1])
                if abs(value_at(difference, {x: point[0], y: point[1]})) <= abs(grid[p] - grid[q]) / 4:
                    crossings.append(point)
        strokes += [crossings[i : i + 2] for i in range(0, len(crossings) - 1, 2)]
    return Curve(equation, strokes)


def _two_curves(outcome: Outcome, x: Term, y: Term) -> Graph | None:
    equations = [part for part in outcome.problem.formula.parts("and") if part.op == "="]
    if len(equations) != 2:
        return None
    points = [(a, b) for case in outcome.cases if len(case.values) == 2 for a, b in _members(case, [x, y])]
    points = sorted(points, key=lambda point: abs(point[0]) + abs(point[1]))[:12]
    across, up = (_around([point[k] for point in points], 6 if points else 8) for k in (0, 1))
    width, height = across[1] - across[0], up[1] - up[0]
    if 0.25 < width / height < 4:  # at one scale a circle looks round
        wider, taller = max(height * ASPECT - width, 0) / 2, max(width / ASPECT - height, 0) / 2
        across, up = (across[0] - wider, across[1] + wider), (up[0] - taller, up[1] + taller)
    first, second = (_contour(equation, x, y, across, up) for equation in equations)
    return Graph((pretty(x), pretty(y)), across, up, (first, second), points, [])


def graph_of(outcome: Outcome) -> Graph | None:
    """Both sides of a problem in one real unknown, or the two curves of a system in two. None if there is no such."""
    problem = outcome.problem
    if (
        problem.task != "solve"
        or not problem.real
        or len(problem.unknowns) not in (1, 2)
        or problem.formula.size > _LARGEST_TERM
    ):
        return None
    if problem.formula.letters != {x.name for x in problem.unknowns}:
        return None
    try:
        with working_in(True, problem.degrees, _SECONDS), ctx.workprec(96):
            draw = _both_sides if len(problem.unknowns) == 1 else _two_curves
            graph = draw(outcome, *problem.unknowns)
    except (OutOfTime, ArithmeticError):
        return None
    is_visible = graph and all(1e-12 * max(abs(a), abs(b), 1e-280) < b - a < inf for a, b in (graph.across, graph.up))
    return graph if is_visible else None
