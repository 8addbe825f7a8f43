"""Intervals of the real line, with exact ends."""

from collections.abc import Sequence
from dataclasses import replace

from press.algebra.arithmetic import negative, over
from press.algebra.exact import compare
from press.algebra.intervals import INFINITY, MINUS_INFINITY, Interval
from press.algebra.neat import neat
from press.algebra.polynomial import linear
from press.algebra.tidy import difference, tidy
from press.solver.cases.regions import Span, ascending, between, without_holes
from press.terms import (
    CONVERSE,
    ZERO,
    Case,
    Term,
    Undecided,
    app,
    num,
)

from .bounds import bounds
from .lines import Range
from .question import Question
from .reals import over_the_reals


def spans_of(cases: Sequence[Case], x: Term) -> list[Span]:
    """None of them has a hole."""
    return without_holes(_span(case.formula, x) for case in cases)


def _span(formula: Term, x: Term) -> Span:
    span = Span(None, None)
    for condition in formula.parts("and"):
        op, (left, end) = condition.op, condition.args
        if left is not x:
            op, (end, left) = CONVERSE[op], condition.args
        if left is not x or end.letters:
            raise Undecided("the floors are fixed on endless families of intervals")
        if op == "!=":
            span = replace(span, holes=tuple(ascending([*span.holes, end])))
        if op in ("=", ">", ">="):
            span = replace(span, low=end, has_low=op != ">")
        if op in ("=", "<", "<="):
            span = replace(span, high=end, has_high=op != "<")
    return span


def spans_where(question: Question, formula: Term, x: Term) -> list[Span]:
    """Where relations without floors hold."""
    parts = formula.parts("and")
    lines = [found for part in parts if part.op != "!=" and (found := linear(difference(part), x))]
    if len(lines) < len(parts):
        solved = over_the_reals(replace(question, is_unseen=True), parts, (x,))
        if solved.missing:
            raise Undecided("it cannot be found where a floor jumps")
        return spans_of(solved.cases, x)
    span: Span | None = Span(None, None)
    for part, (slope, start) in zip(parts, lines, strict=True):
        op = part.op if compare(slope, ZERO) > 0 else CONVERSE[part.op]
        span = span and meet(span, _span(app(op, x, neat(negative(over(start, slope)))), x))
    return [span] if span else []


def meet(a: Span, b: Span) -> Span | None:
    order = compare(a.low, b.low) if a.low and b.low else 1 if a.low else -1
    low, has_low = (a.low, a.has_low and (b.has_low or order > 0)) if order >= 0 else (b.low, b.has_low)
    order = compare(b.high, a.high) if a.high and b.high else 1 if a.high else -1
    high, has_high = (a.high, a.has_high and (b.has_high or order > 0)) if order >= 0 else (b.high, b.has_high)
    if low and high and (order := compare(low, high)) >= 0:
        return Span(low, low, True, True) if not order and has_low and has_high else None
    return Span(low, high, has_low, has_high)


def hull(span: Span) -> Interval:
    low, high = (
        bounds(span.low, {}).low if span.low else MINUS_INFINITY,
        bounds(span.high, {}).high if span.high else INFINITY,
    )
    return Interval(low, high, (span.low is ZERO and not span.has_low) or (span.high is ZERO and not span.has_high))


def halves(span: Span) -> list[Span]:
    """With the point between them. They are cut at 0 if they can be, since poles are mostly there."""
    if not (span.low and span.high) or span.low is span.high:
        raise Undecided("a floor takes too many values")
    if span.low is ZERO and span.has_low:
        return [Span(ZERO, ZERO, True, True), replace(span, has_low=False)]
    if span.high is ZERO and span.has_high:
        return [replace(span, has_high=False), Span(ZERO, ZERO, True, True)]
    quarter = (span.high - span.low) / 4
    is_across = compare(span.low, ZERO) < 0 < compare(span.high, ZERO)
    middle = ZERO if is_across else between(tidy(span.low + quarter), tidy(span.high - quarter))
    left, right = replace(span, high=middle, has_high=False), replace(span, low=middle, has_low=False)
    return [left, Span(middle, middle, True, True), right]


def closed(ends: Range) -> Span:
    low, high = (None if end is None else num(end) for end in ends)
    return Span(low, high, True, True)


def joined_spans(spans: Sequence[Span]) -> list[Span]:
    result: list[Span] = []
    for span in sorted(spans, key=lambda span: (hull(span).low, not span.has_low)):
        last = result[-1] if result else None
        if last and last.high is span.low and (last.has_high or span.has_low):
            result[-1] = replace(last, high=span.high, has_high=span.has_high)
        else:
            result.append(span)
    return result
