"""Try every integer that proved bounds leave. With no such bounds, try the small ones, and say so."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product
from math import prod

from press.algebra.arithmetic import add, over
from press.algebra.mode import tick
from press.algebra.polynomial import expand
from press.algebra.tidy import difference
from press.solver.single import Findings
from press.terms import FALSE, SIGNS, Case, Phrase, Step, Term, Undecided, all_of, any_of, app, equation, num, relation

from .bounds import Box, interval, verdict
from .floors import sandwich
from .lines import Range, common, either, joined, line, method, remark, summing_up, table, why_these, within
from .question import Question, after, put_into, side_by_side
from .ranges import Limits, limits, size, stretches, why_limited
from .tables import values_table
from .values import (
    Point,
    is_linear,
    is_rational_arithmetic,
    monomials,
    polynomial_of,
    tester,
    whole_roots,
)

_MOST_POINTS = (4000, 400_000)  # to try, if a test is costly, and if it is cheap
_MOST_SOLUTIONS = 1000
_MOST_VALUES = 150  # of one unknown, each with a problem of its own
_FEW = 8
_MOST_ROWS = 16
_NEAR_ZERO = (500, 4000)  # points in all
_REACHES = (1, 2, 3, 5, 7, 10, 30, 100)
_MOST_EXAMPLES = 40
_CORNERS = (1, 2, 3, 4, 5, 6, 8, 12, 16, 24, 32, 64)


def _is_suited(question: Question) -> bool:
    return not question.reals and not question.has_parameters


def along_the_line(question: Question) -> Findings | None:
    """One unknown."""
    if not _is_suited(question) or len(question.present) != 1:
        return None
    (x,), is_cheap = question.present, is_rational_arithmetic(question.relations)
    is_tame = is_cheap and not any(
        p.op in ("factorial", "pow") and p.args[-1].args and p.args[-1].has(x) for p in question.formula.walk()
    )
    parts = stretches(question.relations, x, 100 if is_tame else 2, False)
    if any(part.holds is None and None in part[:2] for part in parts):
        return None
    holds, found = tester(question.relations, [x]), [(low, high) for low, high, known in parts if known]
    tried = [range(low, high + 1) for low, high, known in parts if not known and low is not None and high is not None]
    if sum(map(len, tried)) > _MOST_POINTS[is_cheap]:
        return None
    for values in tried:
        tick()
        found += [(k, k) for k in values if holds([k])]
    cases = question.cases_of(x, found)
    return Findings(cases, [] if question.is_unseen else [_working_on_line(question, x, joined(found), cases)])


def _working_on_line(question: Question, x: Term, found: list[Range], cases: list[Case]) -> Step:
    """The values are shown between the points beyond which bounds settle the matter."""
    low, high = (_settled_from(question, x, found, direction) for direction in (-1, 1))
    given = limits(tuple(part for part in question.relations if part in question.silent or part.size <= 3), (x,))
    first, last = given.ranges[x] if given.ranges else (None, None)
    lines = [step] if (step := sandwich(question)) else []
    if low is not None and high is not None:
        start, stop = low if first is None else max(low, first), high if last is None else min(high, last)
        start = first if first is not None and stop - first < _FEW else start
        main = max(question.shown.parts("and"), key=lambda part: (part.op == "=", part.size))
        lines += [_why_settled(question, main, x, (None, start - 1))] if start != first else []
        lines += [_why_settled(question, main, x, (stop + 1, None))] if stop != last else []
        if 0 <= stop - start < _MOST_ROWS:
            lines.append(
                values_table(
                    Phrase("try the rest" if lines else "try each value"),
                    question.relations,
                    main,
                    x,
                    range(start, stop + 1),
                )
            )
        elif start <= stop:
            lines.append(remark("try each integer with {}", within(x, (start, stop))))
    why = "put these together" if any(case.when for case in cases) else why_these(cases)
    return method("search", "Search within bounds", *lines, summing_up("from_search", question.shown, cases, why))


def _why_settled(question: Question, main: Term, x: Term, ends: Range) -> Step:
    """For n ≥ 7, n! ≥ 5040 > 720."""
    where, direction = within(x, ends), 1 if ends[1] is None else -1
    start = (ends[0] if ends[1] is None else ends[1]) or 0
    box, far = {x: interval(ends)}, (x, direction) if start * direction > 0 else None
    holds, others = tester(question.relations, [x])([start]), [c for c in question.shown.parts("and") if c is not main]
    # One relation that fails is reason enough, but one that holds is not, if there are others.
    for part, op in product([main] * (not others) if holds else [main, *others], ("<", ">", "<=", ">=", "=")):
        claim = app(op, *part.args)
        is_telling = SIGNS[op] <= SIGNS[part.op] if holds else not SIGNS[op] & SIGNS[part.op]
        if is_telling and verdict([claim], box):
            return remark("if {}, then {}", where, claim)
        if is_telling and verdict([claim], box, far):
            return remark("if {}, then {}, since the term that grows fastest is already ahead", where, claim)
    return remark(f"if {{}}, bounds on the sides show that it {'always' if holds else 'never'} holds", where)


def _settled_from(question: Question, x: Term, found: list[Range], direction: int) -> int | None:
    """The outermost integer that has to be tried."""
    edges = [end * direction for ends in found for end in ends if end is not None]

    def is_settled(start: int) -> bool:
        ends = (start, None) if direction > 0 else (None, -start)
        return verdict(question.relations, {x: interval(ends)}, (x, direction) if start > 0 else None) is not None

    start, step = max(edges, default=0) + 1, 1
    while not is_settled(start):
        start, step = start + step, step * 2 if step > 1 or start > max(edges, default=0) + _FEW else 1
        if step > 1 << 70:
            return None
    while not edges and start > -_FEW and is_settled(start - 1):
        start -= 1
    return (start - 1) * direction


def _points(question: Question, ranges: Mapping[Term, Range], most: int) -> Iterator[Point] | None:
    """The solutions in a box, if there are not too many points to try. An equation may give the widest unknown."""
    unknowns, holds = question.present, tester(question.relations, question.present)
    polynomials = [found for part in question.equations if (found := polynomial_of(part, question.whole))]
    solvable = [x for x in unknowns if any(found.has(x) for found in polynomials)]
    last = max(solvable, key=lambda x: (size(ranges[x]) is None, size(ranges[x]) or 0, unknowns.index(x)), default=None)
    sizes = [size(ranges[x]) for x in unknowns if x is not last]
    if None in sizes or prod(filter(None, sizes)) > most:
        return None
    axes = [range(1) if x is last else range(ranges[x][0] or 0, (ranges[x][1] or 0) + 1) for x in unknowns]
    if last is None:
        return (at for at in _ticking(product(*axes)) if holds(at))
    terms, place = monomials(next(found for found in polynomials if found.has(last)), unknowns), unknowns.index(last)
    parts = [(powers[place], c, (*powers[:place], 0, *powers[place + 1 :])) for powers, c in terms.items()]
    degree = max(part[0] for part in parts)

    def completed(at: Point) -> Iterator[Point]:
        coefficients = [0] * (degree + 1)
        for k, c, powers in parts:
            coefficients[k] += c * prod(map(pow, at, powers))
        roots: Sequence[int] | None = whole_roots(coefficients)
        if roots is None:
            low, high = ranges[last]
            if low is None or high is None or high - low > most:
                raise Undecided("an unknown is free there")
            roots = range(low, high + 1)
        return ((*at[:place], root, *at[place + 1 :]) for root in roots)

    return (full for at in _ticking(product(*axes)) for full in completed(at) if holds(full))


def _ticking(points: Iterator[Point]) -> Iterator[Point]:
    for at in points:
        tick()
        yield at


def _cases(question: Question, points: Iterator[Point]) -> list[Case]:
    cases = []
    for at in points:
        cases.append(Case({x.name: num(k) for x, k in zip(question.present, at, strict=True)}))
        if len(cases) > _MOST_SOLUTIONS:
            raise Undecided("there are too many solutions to list")
    return cases


def in_a_small_box(question: Question) -> Findings | None:
    return in_a_box(question, _MOST_ROWS)


def in_a_box(question: Question, most: int | None = None) -> Findings | None:
    """Several unknowns."""
    if not _is_suited(question) or len(question.present) < 2:
        return None
    found = limits(question.relations, question.present)
    if found.ranges is None:
        step = line("out_of_range", question.shown, FALSE, "bounds on the terms leave no integers")
        return Findings([], [method("search", "Look for bounds", step)])
    points = _points(question, found.ranges, most or _MOST_POINTS[is_rational_arithmetic(question.relations)])
    if points is None:
        return None
    cases, ranges = _cases(question, points), found.ranges
    if question.is_unseen:
        return Findings(cases)
    bounded = sorted((x for x in question.present if size(ranges[x])), key=lambda x: size(ranges[x]) or 0)
    tried = bounded[: len(question.present) - bool(question.equations)]
    lines = [why_limited(question.relations, found, tried[0])]
    if tried[1:]:
        lines.append(remark("in the same way, {}", all_of(within(x, ranges[x]) for x in tried[1:])))
    lines.append(_box_table(question, tried[0], ranges[tried[0]], cases))
    lines.append(summing_up("from_search", question.shown, cases, why_these(cases)))
    return Findings(cases, [method("search", "Search within bounds", *lines)])


def _box_table(question: Question, x: Term, ends: Range, cases: list[Case]) -> Step:
    values = [num(k) for k in range(ends[0] or 0, (ends[1] or 0) + 1)]
    title = Phrase("try each value of {}", x)
    if len(values) > _MOST_ROWS:
        values = list(dict.fromkeys(sorted((case.values[x.name] for case in cases), key=lambda value: value.value)))
        title = Phrase("try each value of {}; only these lead to integers", x)
    if not 0 < len(values) <= _MOST_ROWS or len(cases) > 4 * _MOST_ROWS:
        return remark("try each value of {}", x)
    main = all_of(
        question.equations or [c for c in question.shown.parts("and") if len(c.letters) > 1] or [question.shown]
    )
    others = [y.name for y in question.present if y is not x]
    rows: list[list[Term | str]] = [[x, "it becomes", "in integers"]]
    for value in values:
        own = [Case({name: case.values[name] for name in others}) for case in cases if case.values[x.name] is value]
        rows.append([value, put_into(main, {x: value}), either(own) if own else "none"])
    return table(title, rows)


def one_at_a_time(question: Question) -> Findings | None:
    """Some unknown is bounded, or they cannot all be large at once. Each value then leaves an easier problem."""
    if not _is_suited(question) or len(question.present) < 2 or not question.equations:
        return None
    found = limits(question.relations, question.present)
    ranges = found.ranges or {}
    bounded = [x for x in ranges if (size(ranges[x]) or _MOST_VALUES + 1) <= _MOST_VALUES]
    if bounded:
        x = min(bounded, key=lambda x: size(ranges[x]) or 0)
        small, first = {x: ranges[x]}, why_limited(question.relations, found, x)
    elif small := _not_all_large(question, found) or {}:
        claim = any_of(within(x, ends) for x, ends in small.items())
        first = remark("if every unknown were large, bounds on the terms would keep the sides apart, so {}", claim)
    else:
        return None
    choices = [(x, num(k)) for x, (low, high) in small.items() for k in range(low or 0, (high or 0) + 1)]
    later = replace(question, is_unseen=question.is_unseen or len(choices) > 4 * _FEW)
    parts = [later.put({x: value}, []) for x, value in choices]
    result = side_by_side([(Phrase("If {}", equation(*pair)), equation(*pair)) for pair in choices], parts)
    result.cases = list({case.formula: case for case in result.cases}.values())
    if later.is_unseen:
        result.steps = [
            remark("solve it for each such value"),
            summing_up("from_search", question.shown, result.cases, why_these(result.cases)),
        ]
    return after([first], result)


def _not_all_large(question: Question, found: Limits) -> dict[Term, Range] | None:
    """Ranges, in at least one of which its unknown lies."""
    ranges = found.ranges or {}
    for corner in _CORNERS if 0 < len(ranges) <= 4 else ():
        outside = [(None, -corner), (corner, None)]
        tails = [[both for tail in outside if (both := common(tail, ends))] for ends in ranges.values()]
        boxes = (dict(zip(ranges, map(interval, choice), strict=True)) for choice in product(*tails))
        if all(_is_barred(question, box) for box in boxes):
            for x, (low, _) in ranges.items():  # the least unknown, if the problem puts them in order
                order = (*(part for part in question.relations if part.op != "="), relation(">=", x, corner))
                lows = [ends[0] for ends in (limits(order, question.present).ranges or {}).values()]
                if low is not None and lows and all(end is not None and end >= corner for end in lows):
                    return {x: (low, corner - 1)}
            return {x: both for x, ends in ranges.items() if (both := common((1 - corner, corner - 1), ends))}
    return None


def _is_barred(question: Question, box: Box) -> bool:
    """Divided by one of its terms, an equation may plainly fail: xyz = x + y + z does, by xyz."""
    sums = [terms for part in question.equations if len(terms := expand(difference(part)).parts("add")) <= _MOST_ROWS]
    return verdict(question.relations, box) is False or any(
        verdict([equation(leader)], box) is False
        and verdict([equation(add(*(over(term, leader) for term in terms)))], box) is False
        for terms in sums
        for leader in terms
    )


def as_they_stand(question: Question) -> Findings | None:
    """Inequalities in several unknowns, with too many solutions to list, are their own answer."""
    if question.equations or question.reals or len(question.present) < 2 or question.formula.contains("discrete"):
        return None
    is_plain = all(is_linear(difference(part), question.whole) for part in question.relations)
    if not is_plain and any(map(question.is_auxiliary, question.present)):
        return None
    return Findings([Case({}, question.relations)]) if near_zero(question).cases else None


def near_zero(question: Question) -> Findings:
    """The last resort, which finds only some solutions."""
    unknowns, cases = question.present, list[Case]()
    if not _is_suited(question):
        raise Undecided("there is nothing to try")
    is_solvable = len(unknowns) > 1 and any(polynomial_of(part, question.whole) for part in question.equations)
    most = _NEAR_ZERO[is_rational_arithmetic(question.relations)]
    reach = max(r for r in _REACHES if r == 1 or (2 * r + 1) ** (len(unknowns) - is_solvable) <= most)
    points = _points(question, dict.fromkeys(unknowns, (-reach, reach)), most)
    for at in sorted(points or (), key=lambda at: sum(map(abs, at)))[:_MOST_EXAMPLES]:
        cases.append(Case({x.name: num(k) for x, k in zip(unknowns, at, strict=True)}))
    lines = (
        remark(
            f"try the integers from −{reach} to {reach}"
            + f", and keep the smallest {_MOST_EXAMPLES} solutions" * (len(cases) == _MOST_EXAMPLES)
        ),
        summing_up("from_search", question.shown, cases, "these work" if cases else "none works"),
    )
    ranges = limits(question.relations, unknowns).ranges or {}
    cause = (
        "the bounds leave too much to try" if all(map(size, ranges.values())) else "no bound on the unknowns was proved"
    )
    why = Phrase(cause + ", and only small values were tried")
    return Findings(cases, [method("small_values", "Try small values", *lines)], missing=[why])
