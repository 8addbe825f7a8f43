"""Count roots by turning points: get the parameter alone, and see how often a level line crosses the graph."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from math import inf
from typing import NamedTuple

from press.algebra.arithmetic import negative, over
from press.algebra.exact import compare
from press.algebra.neat import length, neat
from press.algebra.order import leading_coefficient
from press.algebra.polynomial import expand, factorised, kernels, linear, separate, together
from press.algebra.tidy import difference, tidy
from press.solver.cases.regions import Span, ascending, joined
from press.solver.form.decimals import rounded
from press.solver.parameters.telling.words import Row, chain, note, section, table
from press.solver.working.goal import fresh
from press.terms import ONE, TRUE, ZERO, Phrase, Step, Term, Undecided, all_of, any_of, equation, relation

from .graph import Graph, Piece, graph_of, spans_of, window
from .limits import Height
from .question import Finding, Question, case_of, how_many, reading


class Separation(NamedTuple):
    """The equation is divisor·level = top. Where the divisor is not 0, that is level = function."""

    level: Term  # in the parameters alone
    function: Term
    divisor: Term = ONE
    top: Term = ZERO


def separated(question: Question) -> Separation | None:
    x, main = question.x, question.main
    if main is None or any(map(question.has_parameter, question.limits)):
        return None
    for level, function in (main.args, main.args[::-1]):
        if not level.has(x) and not question.has_parameter(function):
            return Separation(level, tidy(function))
    gap = difference(main)
    for form in (gap, expand(gap)):
        rest, function = separate(form, x, "add")
        if not question.has_parameter(function) and rest.letters:
            constant = [part for part in rest.parts("add") if not part.letters]
            level, function = tidy(-rest + sum(constant, ZERO)), tidy(sum(constant, function))
            if leading_coefficient(expand(level)) < 0:
                level, function = expand(negative(level)), expand(negative(function))
            return Separation(level, function)
    top = together(gap)[0]
    for level in (kernel for kernel in kernels(top) if question.has_parameter(kernel) and not kernel.has(x)):
        line = linear(top.replace({level: (h := fresh("letter", question.formula.letters))}), h)
        if line and line[0] is not ZERO and not any(map(question.has_parameter, line)):
            side = -1 if leading_coefficient(line[0]) < 0 else 1
            divisor, other = expand(tidy(side * line[0])), expand(tidy(-side * line[1]))
            ratio = over(other, divisor)
            function = min(neat(ratio), factorised(ratio), key=length)
            if divisor.has(x):
                return Separation(level, function, divisor, other)
            return Separation(level, function) if compare(divisor, ZERO) else None
    return None


def by_turning_points(question: Question) -> Finding | None:
    if (found := separated(question)) is None or question.main is None:
        return None
    x, solver, (level, function, divisor, top) = question.x, question.solver(question.x), found
    where, cycle = window(all_of([equation(function), equation(divisor, top)]), all_of(question.limits), x)
    line, lines, fixed = equation(level, function), [], list[Term]()
    if divisor is not ONE:
        gathered = equation(level * divisor, top)
        if {*map(tidy, gathered.args)} != {*map(tidy, question.main.args)}:
            lines.append(Step("gather", question.main, gathered, Phrase("gather the terms with {}", level)))
        remarks, fixed = _where_it_vanishes(question, found, where)
        needs = (relation("!=", divisor),) * bool(remarks)
        lines += [*remarks, Step("divide_through", gathered, line, Phrase("divide by {}", divisor), conditions=needs)]
        where = all_of([where, *needs])
    elif level not in question.main.args:
        lines.append(Step("gather", question.main, line, Phrase("rearrange, with all that holds {} on one side", x)))
    graph = graph_of(function, where, cycle, solver)
    counts = [count + (inf if cycle and fixed else len(fixed)) for count in graph.crossings]
    runs = [(count, [*places]) for count, places in groupby(range(len(counts)), counts.__getitem__)]
    spans = [(graph.span(places[0], places[-1]), count) for count, places in runs]
    chosen = joined((span, ZERO, count == question.wanted) for span, count in spans)
    ways = [all_of(span.conditions(level)) for span in chosen]
    y = fresh("letter", question.formula.letters, "y")
    caption = Phrase("each crossing is a root" + ", and {} is one more" * bool(fixed), *[any_of(fixed)] * bool(fixed))
    rows: list[Row] = [
        [level, *(heading_of(span) for span, _ in spans)],
        [Phrase("roots"), *(how_many(n) for _, n in spans)],
    ]
    result = any_of(ways)
    steps = [
        *[section("separation", Phrase("Get {} on its own", level), question.main, line, lines)] * bool(lines),
        sketch(graph, y),
        section(
            "crossings",
            Phrase("Count where the line {} meets the graph", equation(y, level)),
            line,
            result,
            [table(caption, rows), reading(question, result)],
        ),
    ]
    if level.op == "letter" and not question.given and not question.needs:
        return Finding(steps, [case_of(span, level) for span in chosen])
    return Finding(steps, ways=ways)


def _where_it_vanishes(question: Question, found: Separation, where: Term) -> tuple[list[Step], list[Term]]:
    """A zero of the divisor is a root for every value of the parameters, or for none."""
    x, remarks, fixed = question.x, [], []
    for span in spans_of(all_of([where, equation(found.divisor)]), x, question.solver(x)):
        if span.low is None or span.low is not span.high:
            raise Undecided("the parameter drops out on a whole interval")
        is_root = not compare(found.top.replace({x: span.low}), ZERO)
        words = "is a root, whatever {} is" if is_root else "is never a root"
        remarks.append(note(Phrase("{} " + words, equation(x, span.low), *[found.level] * is_root)))
        fixed += [equation(x, span.low)] * is_root
    return remarks, fixed


def heading_of(span: Span) -> Phrase:
    """In interval notation."""
    if span.low and span.low is span.high:
        return Phrase("{}", span.low)
    low = Phrase("[{}" if span.has_low else "({}", span.low) if span.low else Phrase("(−∞")
    return chain([low, Phrase("{}]" if span.has_high else "{})", span.high) if span.high else Phrase("∞)")])


def sketch(graph: Graph, y: Term) -> Step:
    """How the turning points were found, and the table of the way in which the function goes."""
    x, is_whole = graph.x, len({piece.formula for piece in graph.pieces}) == 1
    lines: list[Step] = [note(Phrase("it repeats after {}, so take one period", graph.cycle))] if graph.cycle else []
    for _, run in groupby(graph.pieces, lambda piece: piece.formula):
        pieces = list(run)
        where = TRUE if is_whole else all_of(Span(pieces[0].span.low, pieces[-1].span.high).conditions(x))
        lines += _slope(graph, pieces, y, where)
    if graph.arcs or graph.points:
        has_limits = any(end not in graph.points for arc in graph.arcs for end in (arc.low, arc.high))
        caption = Phrase(
            "the values of {}" + ", with its limits in brackets" * (has_limits and _has_finite_limit(graph)), y
        )
        lines.append(table(caption, zip((x, y), *_columns(graph), strict=True)))
    else:
        lines.append(note(Phrase("no {} is allowed, so the graph is empty", x)))
    curve = equation(y, graph.function)
    step = section("turning_points", Phrase("Sketch {}", curve), curve, curve, lines)
    return step.map(lambda term: rounded(term, 6))


def _has_finite_limit(graph: Graph) -> bool:
    ends = [pair for arc in graph.arcs for pair in ((arc.low, arc.start), (arc.high, arc.end))]
    return any(at not in graph.points and isinstance(height, Term) for at, height in ends)


def _slope(graph: Graph, pieces: Sequence[Piece], y: Term, where: Term) -> Iterator[Step]:
    x, (_, formula, slope, _) = graph.x, pieces[0]
    points = any_of(equation(x, point) for piece in pieces for point in piece.stationary)
    start = Phrase("its") if where is TRUE else Phrase("for {}, {}, whose", where, equation(y, formula))
    if not slope.has(x):
        yield note(
            Phrase("it is a straight line") if where is TRUE else Phrase("for {}, {}", where, equation(y, formula))
        )
        return
    form = min(factorised(slope), slope, key=lambda term: length(term) - 4 * (term is not slope))
    words = Phrase("derivative is {}", form)
    there = " there" * (where is not TRUE or any(end for end in (pieces[0].span.low, pieces[-1].span.high)))
    result = Phrase("which is 0 at {}", points) if points.args else Phrase(f"which is never 0{there}")
    inner = graph.working.get(slope, [])
    detail = (
        [
            Step(
                "branch",
                equation(slope),
                inner[-1].after,
                Phrase("Solve {}", equation(slope)),
                "case",
                3,
                False,
                (),
                tuple(inner),
            )
        ]
        if inner
        else []
    )
    yield note(chain([chain([start, words], " "), result]))
    yield from detail


def _height(graph: Graph, at: Term | None, height: Height) -> Phrase:
    if isinstance(height, float):
        return Phrase("∞" if height > 0 else "−∞")
    return Phrase("{}" if at in graph.points else "({})", height)


def _columns(graph: Graph) -> Iterator[tuple[Phrase | Term, Phrase | Term]]:
    """An end that two arcs share has one column if they agree there."""
    ends = {end for arc in graph.arcs for end in (arc.low, arc.high)}
    lone = ascending(point for point in graph.points if point not in ends)
    last = None
    for arc in graph.arcs:
        while lone and arc.low and compare(lone[0], arc.low) < 0:
            yield lone[0], graph.points[lone.pop(0)]
        if not (last and last.high is arc.low and graph.place(last.end) == graph.place(arc.start)):
            yield arc.low or Phrase("−∞"), _height(graph, arc.low, arc.start)
        rise = graph.place(arc.end) - graph.place(arc.start)
        yield Phrase(""), Phrase("rises" if rise > 0 else "falls" if rise else "stays")
        yield arc.high or Phrase("∞"), _height(graph, arc.high, arc.end)
        last = arc
    yield from ((point, graph.points[point]) for point in lone)
