"""Other unknowns for a count: one equation put into another, and a part whose values each give several roots."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from press.algebra.arithmetic import add, mul, negative, over, power
from press.algebra.domain import domain
from press.algebra.exact import as_rational, sign
from press.algebra.neat import neat
from press.algebra.polynomial import coefficients, expand, linear, together
from press.algebra.rationals import common_measure
from press.algebra.tidy import difference, tidy
from press.solver.parameters.changes import Change, as_algebra
from press.solver.parameters.exact.values import is_algebraic
from press.solver.parameters.telling.words import Row, section, table
from press.solver.working.goal import fresh
from press.terms import (
    ONE,
    RATIO,
    TRIGONOMETRIC,
    ZERO,
    Phrase,
    Step,
    Term,
    all_of,
    any_of,
    app,
    equation,
    ln,
    num,
    relation,
)

from .graph import graph_of, window
from .question import Finding, Question, how_many
from .tally import by_cells
from .turning import heading_of, sketch

_HIGHEST_MULTIPLE = 6


def with_fewer_unknowns(question: Question) -> tuple[Question, list[Step]]:
    """Each solution of the new problem belongs to exactly one of the old."""
    lines: list[Step] = []
    while len(question.unknowns) > 1 and (found := min(_subjects(question), key=lambda f: f[2].size, default=None)):
        source, y, value = found
        rest = [part for part in question.formula.parts("and") if part is not source]
        needs = [need.replace({y: value}) for need in domain(source) if need not in domain(all_of(rest))]
        after = all_of([*(part.replace({y: value}) for part in rest), *needs])
        others = tuple(x for x in question.unknowns if x is not y)
        if not all(any(map(part.has, others)) for part in after.parts("and") if part not in question.given):
            break
        why = Phrase(
            "put in {}" if y in source.args else "put in {}, from {}",
            equation(y, value),
            *[source] * (y not in source.args),
        )
        lines.append(Step("put_in", question.formula, after, why, conditions=(equation(y, value),)))
        question = replace(question, formula=after, unknowns=others)
    if lines:
        heading = Phrase("Substitute, so that each root gives one solution")
        lines = [section("substitution", heading, lines[0].before, question.formula, lines)]
    if (change := as_algebra(question.formula, question.unknowns)) and change.steps:
        return replace(question, formula=change.formula, unknowns=change.unknowns), [*lines, *change.steps]
    return _in_natural_logarithms(question, lines)


def _in_natural_logarithms(question: Question, steps: list[Step]) -> tuple[Question, list[Step]]:
    """A parameter that is the base of a logarithm or of a power comes out as ln a, where it can be got alone."""
    x, main = question.x, question.main
    if main is None:
        return question, steps
    logs = [p for p in main.walk() if p.op == "log" and question.has_parameter(p.args[1]) and not p.args[1].has(x)]
    after, why = main.replace({p: ln(p.args[0]) / ln(p.args[1]) for p in logs}), "change to natural logarithms"
    for side, other in (main.args, main.args[::-1]):
        if side.op == "pow" and side.args[1].has(x) and relation(">", side.args[0]) in question.given:
            after, why = equation(side.args[1] * ln(side.args[0]), ln(other)), "take logarithms of both sides"
    if after is main:
        return question, steps
    line = Step("natural_logarithms", main, after, Phrase(why))
    steps = [*steps, section("logarithms", Phrase("Bring the parameter out of the base"), main, after, [line])]
    return replace(question, formula=question.formula.replace({main: after})), steps


def _subjects(question: Question) -> Iterator[tuple[Term, Term, Term]]:
    """An equation, an unknown that it gives outright, and its value."""
    for source in (part for part in question.formula.parts("and") if part.op == "="):
        for y in question.unknowns[::-1]:
            if y in source.args and not (value := source.args[source.args[0] is y]).has(y):
                yield source, y, value
            elif (line := linear(difference(source), y)) and not line[0].letters and sign(line[0]):
                yield source, y, neat(negative(over(line[1], line[0])))


def by_new_unknown(question: Question) -> Finding | None:
    x, main = question.x, question.main
    u = fresh("letter", question.formula.letters)
    if main is None or (found := next(_meanings(question, main, u), None)) is None:
        return None
    meaning, changed = found
    own = [limit for limit in question.limits if not question.has_parameter(limit)]
    where, cycle = window(equation(meaning), all_of(own), x)
    graph = graph_of(tidy(meaning), where, cycle, question.solver(x))
    if not all(map(is_algebraic, graph.levels)):
        return None
    runs = [(count, [*places]) for count, places in groupby(range(len(graph.crossings)), graph.crossings.__getitem__)]
    spans = [(graph.span(places[0], places[-1]), count) for count, places in runs]
    weights = [(all_of(span.conditions(u)), count) for span, count in spans if count]
    formula = all_of([changed, any_of(where for where, _ in weights), *question.needs, *question.given])
    definition = equation(u, meaning)
    rows: list[Row] = [
        [u, *(heading_of(span) for span, _ in spans)],
        [Phrase("values of {}", x), *(how_many(n) for _, n in spans)],
    ]
    lines = [
        Step("new_unknown", main, changed, Phrase("let {}", definition), conditions=(definition,)),
        *[sketch(graph, u)] * (meaning.op not in (*TRIGONOMETRIC, "abs", "pow") or meaning.args[0] is not x),
        table(Phrase("how many values of {} each {} gives", x, u), rows),
    ]
    finding = by_cells(question, Change(formula, (u,)), weights)
    first = section("change_of_unknown", Phrase("Change the unknown"), main, changed, lines)
    return finding and finding._replace(steps=[first, *finding.steps])


def _meanings(question: Question, main: Term, u: Term) -> Iterator[tuple[Term, Term]]:
    """Parts in which the whole problem can be written, largest first, each with what the problem then is."""
    x, stated = question.x, all_of([main, *filter(question.has_parameter, question.limits)])
    parts = [part for side in main.args for part in side.walk() if part.args and part.has(x)]
    for part in sorted(dict.fromkeys(parts), key=lambda part: -part.size):
        is_repeated = parts.count(part) > 1 or not is_algebraic(part)
        if is_repeated and not question.has_parameter(part) and not linear(tidy(part), x):
            changed = stated.replace({part: u})
            if not changed.has(x) and is_algebraic(changed):
                yield part, changed
    if stated is not main:
        return
    top = together(difference(main))[0]
    by_power = coefficients(top, x)
    if by_power and max(by_power) > 2 and not any(n % 2 for n in by_power):
        yield x**2, equation(add(*(mul(c, power(u, num(n // 2))) for n, c in by_power.items())))
    elif (
        app("abs", x) in parts
        and (by_power := coefficients(top.replace({app("abs", x): u}), x))
        and not any(n % 2 for n in by_power)
    ):
        yield app("abs", x), equation(add(*(mul(c, power(u, num(n))) for n, c in by_power.items())))
    else:
        yield from ((part, changed) for part, changed in _in_one_wave(top, question, u) if is_algebraic(changed))


def _in_one_wave(term: Term, question: Question, u: Term) -> Iterator[tuple[Term, Term]]:
    """The term in a sine alone, or a cosine alone, by the formulas for multiple angles and by Pythagoras."""
    waves = list(dict.fromkeys(part for part in term.walk() if part.op in TRIGONOMETRIC and part.has(question.x)))
    ratios = [
        ratio
        for wave in waves
        if not (r := expand(over(wave.args[0], waves[0].args[0]))).letters and (ratio := as_rational(r))
    ]
    if not waves or len(ratios) < len(waves) or min(ratios) < 0 or any(map(question.has_parameter, waves)):
        return
    unit, v = common_measure(ratios), fresh("letter", question.formula.letters | {u.name})
    if max(ratios) / unit > _HIGHEST_MULTIPLE:
        return
    angle = expand(mul(num(unit), waves[0].args[0]))
    for op, (sine, cosine) in (("sin", (u, v)), ("cos", (v, u))):
        pairs = [(ZERO, ONE)]
        for _ in range(int(max(ratios) / unit)):
            s, c = pairs[-1]
            pairs.append((expand(tidy(s * cosine + c * sine)), expand(tidy(c * cosine - s * sine))))
        values = {}
        for wave, ratio in zip(waves, ratios, strict=True):
            top, bottom = ((*pairs[int(ratio / unit)], ONE)[at] for at in RATIO[wave.op])
            values[wave] = top / bottom
        by_power = coefficients(together(tidy(term.replace(values)))[0], v)
        if by_power and not any(n % 2 for n in by_power):
            whole = expand(tidy(add(*(mul(c, power(tidy(1 - u**2), num(n // 2))) for n, c in by_power.items()))))
            if not whole.has(question.x):
                yield app(op, angle), equation(whole)
