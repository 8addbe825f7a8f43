"""A real unknown both inside floors and outside them: name the floors, or take each piece on which they are fixed."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from press.algebra.arithmetic import add, minus, mul, negative, over
from press.algebra.exact import compare, floor_of
from press.algebra.intervals import INFINITY, MINUS_INFINITY, Interval
from press.algebra.mode import tick
from press.algebra.neat import neat
from press.algebra.order import split
from press.algebra.polynomial import expand, linear, separate, together
from press.algebra.tidy import difference, tidy
from press.solver.cases.regions import Span, between
from press.solver.form.decimals import decimal
from press.solver.single import Findings
from press.terms import (
    CONVERSE,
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
    relation,
)

from .bounds import Box, bounds, verdict, whole_range
from .lines import branch, either, line, listed, method, remark, summing_up, table
from .periods import period_of
from .question import Question, Values, after, put_into, side_by_side
from .ranges import stretches
from .reals import over_the_reals
from .values import is_whole, jumps_in

_ROUNDING = ("floor", "ceil")
_MOST_PIECES = 1200
_MOST_VALUES = 40  # of a floor, before its window is halved
_MOST_HALVINGS = 30
_MOST_WORKED = 6  # pieces whose working is written out
_MOST_ROWS = 14
_NEAR_ZERO = (10, 3)


def _meaning(jump: Term, n: Term) -> Term:
    u = jump.args[0]
    if jump.op == "floor":
        return all_of([relation("<=", n, u), relation("<", u, add(n, ONE))])
    return all_of([relation("<", minus(n, ONE), u), relation("<=", u, n)])


def name_floors_if_linear(question: Question) -> Findings | None:
    jumps = jumps_in(question.formula, question.reals)
    if len(question.reals) == 1:
        (x,), masks = question.reals, dict(zip(jumps, question.fresh(len(jumps)), strict=True))
        tops = (together(difference(old.replace(masks)))[0] for old in question.equations)
        if len(jumps) != 1 or not any(linear(top, x) for top in tops):
            return None
    return name_floors(question)


def name_floors(question: Question) -> Findings | None:
    """Let n = ⌊u⌋, so that n ≤ u < n + 1."""
    jumps = jumps_in(question.formula, question.reals)
    if not 0 < len(jumps) <= 4 or any(jump.op not in _ROUNDING for jump in jumps):
        return None
    names = dict(zip(jumps, question.fresh(len(jumps)), strict=True))
    meanings = all_of(_meaning(jump, n) for jump, n in names.items())
    definitions = listed([equation(n, jump) for jump, n in names.items()])
    why = Phrase(f"let {definitions.template}, so that {{}}", *definitions.terms, meanings)
    step = Step("name_floor", question.shown, question.shown.replace(names), why)
    later = replace(question, silent=frozenset(part.replace(names) for part in question.silent))
    formula = all_of([question.formula.replace(names), meanings])
    heading = "Give the integer a name" if len(jumps) == 1 else "Give the integers names"
    return later.instead(question.relations, formula, method("floors", heading, step), new=list(names.values()))


def whole_side(question: Question) -> Findings | None:
    """One side is an integer, and so the other, which is linear in the unknown, must be one."""
    if len(question.reals) != 1:
        return None
    (x,), (n,) = question.reals, question.fresh()
    for old in question.equations:
        for side, other in (old.args, old.args[::-1]):
            found = linear(tidy(other), x) if is_whole(side, question.whole) and side.has(x) else None
            if found and not found[0].letters:
                value = neat(over(minus(n, found[1]), found[0]))
                words = "{} is an integer, so let {}"
                step = line("name_integer", old, equation(x, value), words, side, equation(other, n))
                placed = line("put_in", old, equation(tidy(side.replace({x: value})), n), "put this into the equation")
                later = question.about([placed.after, *question.without([old])])
                return after(
                    [method("floors", "Give the integer a name", step, placed)], later.put({x: value}, [], [n])
                )
    return None


class Piece(NamedTuple):
    span: Span
    values: Values  # of the floors, as they were written
    relations: tuple[Term, ...]


def sandwich(question: Question) -> Step | None:
    """An equation with each floor put between its argument and one less."""
    for old in question.equations:
        jumps, gap = jumps_in(tidy(old), question.present), expand(difference(old))
        if not jumps or any(j.op not in _ROUNDING or jumps_in(j.args[0], question.present) for j in jumps):
            continue
        slopes = {rest: slope for slope, rest in map(split, gap.parts("add")) if rest in jumps}
        if len(slopes) < len(jumps) or jumps_in(
            add(gap, *(mul(num(-s), j) for j, s in slopes.items())), question.present
        ):
            continue
        constant, varying = separate(gap, question.present[0], "add")
        shortfalls = [slope if jump.op == "floor" else -slope for jump, slope in slopes.items()]
        middle = expand(tidy(varying.replace({jump: jump.args[0] for jump in jumps})))
        below, above = (num(sum(max(sign * s, 0) for s in shortfalls)) for sign in (1, -1))
        level = negative(constant)
        low = relation("<=" if below is ZERO else "<", minus(middle, below), level)
        high = relation("<=" if above is ZERO else "<", level, add(middle, above))
        u = jumps[0].args[0] if len(jumps) == 1 else question.fresh(1, "u")[0]
        facts = [_around(app(op, u)) for op in _ROUNDING if any(jump.op == op for jump in jumps)]
        why = Phrase(
            " and ".join(["{}"] * len(facts)) + " for every {}" * (len(jumps) > 1), *facts, *[u] * (len(jumps) > 1)
        )
        return Step("bound_floors", old, all_of([low, high]), why, equivalent=False)
    return None


def _around(jump: Term) -> Term:
    u = jump.args[0]
    if jump.op == "floor":
        return all_of([relation("<", minus(u, ONE), jump), relation("<=", jump, u)])
    return all_of([relation("<=", u, jump), relation("<", jump, add(u, ONE))])


def _span(case: Case, x: Term) -> Span:
    if case.values and not case.formula.letters - {x.name}:
        return Span(case.values[x.name], case.values[x.name], True, True)
    span = Span(None, None)
    for condition in case.formula.parts("and"):
        op, (left, end) = condition.op, condition.args
        if left is not x:
            op, (end, left) = CONVERSE[op], condition.args
        if left is not x or end.letters:
            raise Undecided("the floors are fixed on endless families of intervals")
        if op[0] in "<>":
            span = (
                replace(span, low=end, has_low=op == ">=")
                if op[0] == ">"
                else replace(span, high=end, has_high=op == "<=")
            )
    return span


def _spans(question: Question, formula: Term, x: Term) -> list[Span]:
    """Where relations without floors hold, but for holes."""
    lines = [linear(difference(part), x) for part in formula.parts("and")]
    if all(lines):
        spans: list[Span] = [Span(None, None)]
        for part, (slope, start) in zip(formula.parts("and"), filter(None, lines), strict=True):
            op = part.op if compare(slope, ZERO) > 0 else CONVERSE[part.op]
            own = _span(Case({}, (app(op, x, neat(negative(over(start, slope)))),)), x)
            spans = [both for span in spans if (both := _meet(span, own))]
        return spans
    found = over_the_reals(replace(question, is_unseen=True), formula.parts("and"), (x,))
    if found.missing:
        raise Undecided("it cannot be found where a floor jumps")
    return [_span(case, x) for case in found.cases]


def _meet(a: Span, b: Span) -> Span | None:
    order = compare(a.low, b.low) if a.low and b.low else 1 if a.low else -1
    low, has_low = (a.low, a.has_low and (b.has_low or order > 0)) if order >= 0 else (b.low, b.has_low)
    order = compare(b.high, a.high) if a.high and b.high else 1 if a.high else -1
    high, has_high = (a.high, a.has_high and (b.has_high or order > 0)) if order >= 0 else (b.high, b.has_high)
    if low and high and (order := compare(low, high)) >= 0:
        return Span(low, low, True, True) if not order and has_low and has_high else None
    return Span(low, high, has_low, has_high)


def _hull(span: Span) -> Interval:
    low, high = (
        bounds(span.low, {}).low if span.low else MINUS_INFINITY,
        bounds(span.high, {}).high if span.high else INFINITY,
    )
    return Interval(low, high, (span.low is ZERO and not span.has_low) or (span.high is ZERO and not span.has_high))


def _pieces(question: Question, x: Term, piece: Piece, window: Span, halvings: int = 0) -> Iterator[Piece]:
    """The pieces that meet the window, less those on which bounds show that a relation fails."""
    tick()
    if not (seen := _meet(piece.span, window)):
        return
    box = {x: _hull(seen)}
    jumps = [part for part in all_of(piece.relations).walk() if part.op in DISCRETE and part.has(x)]
    if not jumps:
        yield piece
        return
    if (holds := verdict(piece.relations, box)) is False:
        return
    jump = next(jump for jump in jumps if not any(jumps_in(arg, [x]) for arg in jump.args))
    unit = jump.args[1] if jump.op == "mod" else ONE
    inner = app("floor", over(jump.args[0], unit)) if jump.op == "mod" else jump
    low, high = whole_range(bounds(inner, box))
    if holds and (low is None or high is None or high - low > _MOST_WORKED):
        yield Piece(seen, {}, ())
        return
    if jump.op not in (*_ROUNDING, "mod") or halvings > _MOST_HALVINGS or not (seen.low and seen.high):
        raise Undecided("a floor takes too many values")
    if low is None or high is None or (high - low > _MOST_VALUES and seen.low is not seen.high):
        middle = between(seen.low, seen.high) if low is None or high is None else tidy((seen.low + seen.high) / 2)
        halves = replace(seen, high=middle, has_high=False), replace(seen, low=middle, has_low=True)
        # Where the pieces crowd without end, that is best found out at once.
        for half in sorted(halves, key=lambda half: _has_few_values(inner, {x: _hull(half)})):
            yield from _pieces(question, x, piece, half, halvings + 1)
        return
    for k in map(num, range(low, high + 1)):
        value = expand(tidy(jump.args[0] - unit * k)) if jump.op == "mod" else k
        relations = tuple(placed for part in piece.relations if (placed := put_into(part, {jump: value})) is not TRUE)
        for span in _spans(question, _meaning(inner, k), x) if FALSE not in relations or len(jumps) == 1 else ():
            if both := _meet(piece.span, span):
                yield from _pieces(question, x, Piece(both, {**piece.values, jump: value}, relations), window)


def _has_few_values(jump: Term, box: Box) -> bool:
    with suppress(Undefined):
        return None not in whole_range(bounds(jump, box))
    return True


def _all_pieces(
    question: Question, x: Term, windows: Sequence[Span], start: Span, most: int = _MOST_PIECES
) -> list[Piece]:
    found: dict[Span, Piece] = {}
    for window in windows:
        for piece in _pieces(question, x, Piece(start, {}, tuple(map(tidy, question.relations))), window):
            found[piece.span] = piece
            if len(found) > most:
                raise Undecided("the floors cut the line into too many pieces")
    return sorted(found.values(), key=lambda piece: (_hull(piece.span).low, not piece.span.has_low))


def _on_pieces(question: Question, x: Term, pieces: Sequence[Piece]) -> Findings:
    if len(pieces) > _MOST_WORKED or question.is_unseen or not all(piece.values for piece in pieces):
        return _in_a_table(question, x, pieces)
    parts, headings = [], []
    for piece in pieces:
        where, written = all_of(piece.span.conditions(x)), _with_values(question.shown, piece.values)
        silent = frozenset(_with_values(part, piece.values) for part in question.silent)
        found = replace(question.about([written, *silent, where]), silent=silent).solve()
        values = listed([equation(*pair) for pair in piece.values.items()])
        why = values if len(piece.values) <= 4 else Phrase("put in the value of each floor")
        first = Step("put_in", question.shown, written, why, conditions=(where,))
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
        written = put_into(_with_values(question.shown, piece.values), {})
        written = written if written.args else _with_values(question.shown, piece.values)
        rows += [(where, written, either(own.cases) if own.cases else "none")] * (
            bool(own.cases) or len(pieces) <= _MOST_ROWS
        )
    title = "on each piece the floors are fixed"
    if len(rows) < len(pieces):
        title += f"; of the {len(pieces)} pieces, {len(rows) or 'none'} hold{'s' * (len(rows) < 2)} a solution"
    rows = rows if len(rows) <= _MOST_ROWS else [*rows[:3], ("…", "…", "…"), *rows[-2:]]
    shown = table(Phrase(title), [("piece", "it becomes", "solutions"), *rows]) if rows else remark(title)
    result = summing_up("from_pieces", question.shown, found.cases, "from all the pieces")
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
        found = _spans(question, all_of([step.after, *plain]), x) if step else []
        if step and all(span.low and span.high for span in found):
            windows, lines = found, [step, _roughly(step.after, found, x)]
    if windows is None:
        if most < _MOST_PIECES:
            return None
        parts = stretches(question.relations, x, 1, True)
        if any(part.holds is None and None in part[:2] for part in parts):
            return None
        windows, tails = _windows(parts)
        lines = [_roughly(question.shown, [*windows, *tails], x, "bounds on the two sides leave only this")]
        lines += [remark("and they show that it always holds for {}", all_of(s.conditions(x))) for s in tails]
    pieces = _all_pieces(question, x, windows, Span(None, None), most)
    found = _on_pieces(question, x, pieces) if pieces else Findings()
    if windows and not pieces:
        found.steps.append(line("no_piece", lines[-1].after, FALSE, "no values of the floors there make it true"))
    found.cases += [Case({}, span.conditions(x)) for span in tails]
    return after([method("floors", Phrase("Find bounds for {}", x), *lines)], found)


def _windows(parts: Sequence[tuple[int | None, int | None, bool | None]]) -> tuple[list[Span], list[Span]]:
    """The bounded runs of stretches, and the tails that hold throughout."""
    runs: list[tuple[int | None, int | None, bool | None]] = []
    for low, high, holds in parts:
        is_tail = bool(runs) and (runs[-1][0] is None or high is None)
        if runs and runs[-1][1] == low and (not is_tail or (holds and runs[-1][2])):
            runs[-1] = runs[-1][0], high, holds and runs[-1][2]
        else:
            runs.append((low, high, holds))
        while len(runs) > 1 and runs[-1][1] is None and runs[-2][2] and runs[-2][1] == runs[-1][0]:
            runs[-2:] = [(runs[-2][0], None, True)]
    spans = [Span(*(None if end is None else num(end) for end in run[:2]), True, True) for run in runs]
    return [s for s in spans if s.low and s.high], [s for s in spans if not (s.low and s.high)]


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
    found = _on_pieces(own, x, pieces) if (pieces := _all_pieces(own, x, [cycle], cycle)) else Findings()
    spans = _joined([_span(case, x) for case in found.cases])
    if any(condition.op == "!=" for case in found.cases for condition in case.when):
        return None
    shift = mul(period, leaf("integer", question.fresh()[0].name))
    moved = [span.shifted(shift) for span in spans]
    cases = [Case({x.name: s.low}) if s.low and s.low is s.high else Case({}, s.conditions(x)) for s in moved]
    cases = [Case({})] if spans == [cycle] else cases
    first = remark("nothing changes when {} grows by {}, so take {}", x, period, all_of(cycle.conditions(x)))
    last = line("repeat", either(found.cases), either(cases), "and so in every period")
    return question.carry_on(replace(found, cases=cases, steps=[first, *found.steps, last]), repeating)


def _joined(spans: Sequence[Span]) -> list[Span]:
    result: list[Span] = []
    for span in sorted(spans, key=lambda span: (_hull(span).low, not span.has_low)):
        last = result[-1] if result else None
        if last and last.high is span.low and (last.has_high or span.has_low):
            result[-1] = replace(last, high=span.high, has_high=span.has_high)
        else:
            result.append(span)
    return result


def pieces_near_zero(question: Question) -> Findings | None:
    """The last resort, which finds only some solutions."""
    for reach in _NEAR_ZERO if _is_suited(question) else ():
        (x,), window = question.reals, Span(num(-reach), num(reach), True, True)
        with suppress(Undecided):
            pieces = _all_pieces(question, x, [window], window, _MOST_PIECES // 6)
            found = _on_pieces(question, x, pieces) if pieces else Findings()
            why = Phrase("no bound on {} was proved, and only {} was searched", x, all_of(window.conditions(x)))
            return replace(found, missing=[why])
    return None
