"""A real unknown both inside floors and outside them: take each piece on which the floors are fixed."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from press.algebra.arithmetic import mul, over
from press.algebra.exact import floor_of
from press.algebra.mode import tick
from press.algebra.polynomial import expand
from press.algebra.tidy import tidy
from press.solver.cases.regions import Span
from press.solver.form.decimals import decimal
from press.solver.single import Findings
from press.terms import (
    DISCRETE,
    FALSE,
    ONE,
    TRUE,
    ZERO,
    Case,
    Phrase,
    Step,
    Term,
    Undecided,
    Undefined,
    all_of,
    any_of,
    app,
    equation,
    leaf,
    num,
)

from .bounds import Box, bounds, verdict, whole_range
from .floors import ROUNDING, meaning, sandwich
from .lines import Range, branch, either, line, listed, method, remark, summing_up, table
from .periods import period_of
from .question import Question, Values, after, put_into, side_by_side
from .ranges import Stretch, stretches
from .spans import closed, halves, hull, joined_spans, meet, spans_of, spans_where
from .values import jumps_in

_MOST_PIECES = 1200
_MOST_VALUES = 40  # of a floor, before its window is halved
_MOST_HALVINGS = 30
_MOST_WORKED = 4  # pieces whose working is written out
_MOST_ROWS = 14
_NEAR_ZERO = (10, 3)


class Piece(NamedTuple):
    span: Span
    values: Values  # of the floors, as they were written
    relations: tuple[Term, ...]


def _pieces(
    question: Question, x: Term, piece: Piece, window: Span, prunes: bool, halvings: int = 0
) -> Iterator[Piece]:
    """The pieces that meet the window. If it `prunes`, it leaves out those that bounds on the sides rule out."""
    tick()
    if not (seen := meet(piece.span, window)):
        return
    box = {x: hull(seen)}
    jumps = [part for part in all_of(piece.relations).walk() if part.op in DISCRETE and part.has(x)]
    if not jumps:
        yield piece
        return
    if (holds := verdict([part for part in piece.relations if prunes or not jumps_in(part, [x])], box)) is False:
        return
    jump = min((jump for jump in jumps if not any(jumps_in(arg, [x]) for arg in jump.args)), key=lambda jump: jump.size)
    unit = jump.args[1] if jump.op == "mod" else ONE
    inner = app("floor", over(jump.args[0], unit)) if jump.op == "mod" else jump
    low, high = whole_range(bounds(inner, box))
    count = _MOST_PIECES if low is None or high is None else high - low
    if prunes and holds and count > _MOST_WORKED:
        yield Piece(seen, {}, ())
    elif jump.op not in (*ROUNDING, "mod") or halvings > _MOST_HALVINGS or (count > _MOST_VALUES and not prunes):
        raise Undecided("a floor takes too many values")
    elif count > _MOST_VALUES:
        # Where the pieces crowd without end, that is best found out at once.
        for half in sorted(halves(seen), key=lambda half: _has_few_values(inner, {x: hull(half)})):
            yield from _pieces(question, x, piece, half, prunes, halvings + 1)
    else:
        for k in map(num, range(low or 0, (high or 0) + 1)):
            value = expand(tidy(jump.args[0] - unit * k)) if jump.op == "mod" else k
            relations = tuple(put_into(part, {jump: value}) for part in piece.relations)
            if FALSE not in relations or (len(set(jumps)) == 1 and not prunes):
                spans = (meet(piece.span, span) for span in spans_where(question, meaning(inner, k), x))
                for span in filter(None, spans):
                    later = Piece(span, {**piece.values, jump: value}, tuple(c for c in relations if c is not TRUE))
                    yield from _pieces(question, x, later, window, prunes)


def _has_few_values(jump: Term, box: Box) -> bool:
    with suppress(Undefined):
        return None not in whole_range(bounds(jump, box))
    return True


def _all_pieces(
    question: Question, x: Term, windows: Sequence[Span], start: Span, most: int, prunes: bool
) -> list[Piece]:
    found: dict[Span, Piece] = {}
    for window in windows:
        for piece in _pieces(question, x, Piece(start, {}, tuple(map(tidy, question.relations))), window, prunes):
            found[piece.span] = piece
            if len(found) > most:
                raise Undecided("the floors cut the line into too many pieces")
    return sorted(found.values(), key=lambda piece: (hull(piece.span).low, not piece.span.has_low))


def _on_pieces(question: Question, x: Term, pieces: Sequence[Piece]) -> Findings:
    most = _MOST_WORKED if question.equations else 1
    if len(pieces) > most or question.is_unseen or not all(piece.values for piece in pieces):
        return _in_a_table(question, x, pieces)
    parts, headings = [], []
    for piece in pieces:
        where, written = all_of(piece.span.conditions(x)), _with_values(question.shown, piece.values)
        silent = frozenset(_with_values(part, piece.values) for part in question.relations if part in question.silent)
        found = replace(question.about([written, *silent, where]), silent=silent).solve()
        values = listed(
            [equation(*pair) for pair in sorted(piece.values.items(), key=lambda pair: (pair[0].size, str(pair[0])))]
        )
        why = values if len(piece.values) <= 4 else Phrase("put in the value of each floor")
        first = Step("put_in", question.shown, written, why, conditions=(where,))
        if not any(part.has(x) for part in written.parts("and")):
            why = Phrase("this is true on the whole piece" if found.cases else "this is false")
            found.steps = [Step("evaluate", written, either(found.cases), why)]
        parts.append(replace(found, steps=[first, *_without_confirmations(found.steps)]))
        headings.append((Phrase("If {}", where), where))
    if len(pieces) == 1:
        return replace(parts[0], steps=[branch(Phrase("So {}", where), where, parts[0].cases, parts[0].steps)])
    return side_by_side(headings, parts)


def _without_confirmations(steps: Sequence[Step]) -> Iterator[Step]:
    """On a piece, all that needs saying of the check is which roots lie off it."""
    for step in steps:
        yield from (inner for inner in step.substeps if inner.name == "reject") if step.name == "check" else [step]


def _in_a_table(question: Question, x: Term, pieces: Sequence[Piece]) -> Findings:
    found, rows = Findings(), list[tuple[Term | str, ...]]()
    for piece in pieces:
        where = all_of(piece.span.conditions(x))
        own = Findings() if FALSE in piece.relations else question.about([*piece.relations, where]).solve_unseen()
        found.cases += own.cases
        found.missing += own.missing
        written = _with_values(
            all_of(part for part in question.shown.parts("and") if jumps_in(part, [x])), piece.values
        )
        written = tidied if (tidied := put_into(written, {})).args else written
        rows += [(where, written, either(own.cases) if own.cases else "none")] * (
            bool(own.cases) or len(pieces) <= _MOST_ROWS
        )
    title = "on each piece the floors are fixed"
    if len(rows) < len(pieces):
        title += f"; of the {len(pieces)} pieces, {len(rows) or 'none'} hold{'s' * (len(rows) < 2)} a solution"
    rows = rows if len(rows) <= _MOST_ROWS else [*rows[:3], ("...", "...", "..."), *rows[-2:]]
    shown = table(Phrase(title), [("piece", "it becomes", "solutions"), *rows]) if rows else remark(title)
    first, last = pieces[0].span, pieces[-1].span
    covered = all_of([question.shown, *Span(first.low, last.high, first.has_low, last.has_high).conditions(x)])
    result = summing_up("from_pieces", covered, found.cases, "from all the pieces")
    return replace(found, steps=[method("pieces", "Take each piece in turn", shown, result)])


def _with_values(term: Term, values: Values) -> Term:
    """The term as it was written, with the values of its floors, the innermost first."""
    if not term.contains("discrete") or not term.letters:
        return term
    term = term.map(lambda arg: _with_values(arg, values))
    return values.get(tidy(term), term) if term.op in DISCRETE else term


def _is_suited(question: Question) -> bool:
    has_jumps = bool(jumps_in(question.formula, question.reals))
    return has_jumps and len(question.reals) == len(question.present) == 1 and not question.has_parameters


def few_pieces(question: Question) -> Findings | None:
    """The floor is all but given by its bounds."""
    return bounded_pieces(question, 2) if _is_suited(question) and sandwich(question) else None


def bounded_pieces(question: Question, most: int = _MOST_PIECES) -> Findings | None:
    if not _is_suited(question):
        return None
    (x,), step = question.reals, sandwich(question)
    plain = [part for part in question.relations if not jumps_in(part, [x])]
    windows, tails, lines = None, list[Span](), list[Step]()
    with suppress(Undecided):
        spans = spans_where(question, all_of([step.after, *plain]), x) if step else []
        if step and all(span.low and span.high for span in spans):
            windows, lines = spans, [step, _roughly(step.after, spans, x)]
    if windows is None:
        parts = stretches(question.relations, x, 1, True) if most == _MOST_PIECES else [Stretch(None, None, None)]
        if any(part.holds is None and None in part[:2] for part in parts):
            return None
        windows, tails = _windows(parts)
        lines = [remark("bounds on the two sides show that it holds for {}", all_of(s.conditions(x))) for s in tails]
        step = _roughly(question.shown, [*windows, *tails], x, "bounds on the two sides leave only this")
        rest = any_of(all_of(span.conditions(x)) for span in windows)
        lines += [remark("elsewhere it can hold only if {}", rest)] if tails and windows else []
        lines.append(replace(step, level=3) if tails else step)
    found = _within(question, x, windows, Span(None, None), most)
    found.cases += [Case({}, span.conditions(x)) for span in tails]
    return after([method("floors", Phrase("Find bounds for {}", x), *lines)], found)


def _within(question: Question, x: Term, windows: Sequence[Span], start: Span, most: int = _MOST_PIECES) -> Findings:
    """A few pieces are all shown. Of many, those that bounds rule out are passed over."""
    try:
        pieces, steps = _all_pieces(question, x, windows, start, min(most, _MOST_ROWS), False), []
    except Undecided:
        if most <= _MOST_ROWS:
            raise
        pieces = _all_pieces(question, x, windows, start, most, True)
        steps = [remark("cut this where a floor jumps, and pass over the pieces that bounds on the sides rule out")]
    return after(steps, _on_pieces(question, x, pieces) if pieces else Findings())


def _windows(parts: list[Stretch]) -> tuple[list[Span], list[Span]]:
    """The bounded runs of stretches, and the tails that hold throughout."""
    tails: list[Range] = []
    if parts and parts[0].low is None:
        end = parts.pop(0).high
        while parts and parts[0].holds and parts[0].low == end:
            end = parts.pop(0).high
        tails.append((None, end))
    if parts and parts[-1].high is None:
        end = parts.pop().low
        while parts and parts[-1].holds and parts[-1].high == end:
            end = parts.pop().low
        tails.append((end, None))
    runs: list[Range] = []
    for low, high, _ in parts:
        runs.append((runs.pop()[0] if runs and runs[-1][1] == low else low, high))
    return list(map(closed, runs)), list(map(closed, tails))


def _roughly(before: Term, spans: Sequence[Span], x: Term, why: str = "") -> Step:
    """The spans, with awkward ends rounded outwards."""

    def outwards(end: Term | None, direction: int) -> Term | None:
        if end is None or (end.op == "num" and end.value.denominator < 100):
            return end
        rounded = num(-direction * floor_of(end * (-100 * direction))) / 100
        return decimal(tidy(rounded), len(str(abs(floor_of(end)))) + 2)

    wider = [replace(span, low=outwards(span.low, -1), high=outwards(span.high, 1)) for span in spans]
    why = why or "solve these inequalities" + ", and round outwards" * (wider != list(spans))
    formula = any_of(all_of(span.conditions(x)) for span in wider)
    return Step("bound_unknown", before, formula, Phrase(why), equivalent=False)


def periodic_pieces(question: Question) -> Findings | None:
    """Solve over one period."""
    if not _is_suited(question):
        return None
    (x,) = question.reals
    repeating = [part for part in question.relations if period_of([part], x, False)]
    if not repeating or jumps_in(all_of(question.without(repeating)), [x]):
        return None
    period, own = num(period_of(repeating, x, False) or 1), question.about(repeating)
    cycle = Span(ZERO, period, True, False)
    found = _within(own, x, [cycle], cycle)
    spans = joined_spans(spans_of(found.cases, x))
    shift = mul(period, leaf("integer", question.fresh()[0].name))
    moved = [span.shifted(shift) for span in spans]
    cases = [Case({x.name: s.low}) if s.low and s.low is s.high else Case({}, s.conditions(x)) for s in moved]
    cases = [Case({})] if spans == [cycle] else cases
    first = remark("nothing changes when {} grows by {}, so take {}", x, period, all_of(cycle.conditions(x)))
    last = line("merge", either(found.cases), either(cases), "and the same in every period")
    return question.carry_on(replace(found, cases=cases, steps=[first, *found.steps, last]), repeating)


def pieces_near_zero(question: Question) -> Findings | None:
    """The last resort, which finds only some solutions."""
    for reach in _NEAR_ZERO if _is_suited(question) else ():
        (x,), window = question.reals, Span(num(-reach), num(reach), True, True)
        with suppress(Undecided):
            found = _within(question, x, [window], window, _MOST_PIECES // 6)
            why = Phrase("no bound on {} was proved, and only {} was searched", x, all_of(window.conditions(x)))
            return replace(found, missing=[why])
    return None
