"""The answer to an inequality on a number line, as inline SVG. As on a blackboard, it is in order and not to scale."""

from html import escape
from math import isfinite
from typing import NamedTuple

from press.algebra.mode import working_in
from press.notation import pretty
from press.plotting import value_at
from press.terms import CONVERSE, Case, Outcome, Term, relations_in

_WIDTH, _HEIGHT, _LEVEL, _MARGIN = 368, 64, 24, 8
_MOST_MARKS, _LETTER_WIDTH = 8, 8


class _Piece(NamedTuple):
    """A stretch, or one point. An end that is None is at infinity."""

    low: Term | None
    high: Term | None
    closed: tuple[Term, ...]
    holes: tuple[Term, ...] = ()


def _piece(case: Case, x: Term) -> _Piece | None:
    if case.values:
        value = case.values[x.name]
        return None if case.when else _Piece(value, value, (value,))
    ends: dict[str, Term] = {}
    closed, holes = [], []
    for condition in case.when:
        if condition.op not in CONVERSE or condition.op == "=" or x not in condition.args:
            return None
        left, right = condition.args
        sign, end = (condition.op, right) if left is x else (CONVERSE[condition.op], left)
        if sign == "!=":
            holes.append(end)
        elif ends.setdefault(sign[0], end) is not end:
            return None
        elif sign.endswith("="):
            closed.append(end)
    return _Piece(ends.get(">"), ends.get("<"), tuple(closed), tuple(holes))


def _label(mark: Term, value: float, room: float) -> str:
    exact = pretty(mark)
    return exact if len(exact) * _LETTER_WIDTH < room else f"≈{value:.4g}".replace("-", "−")


def _drawn(pieces: list[_Piece], values: dict[Term, float], name: str) -> str:
    room = _WIDTH / (len(values) + 1)
    place = {mark: round(room * (i + 1), 1) for i, mark in enumerate(sorted(values, key=values.__getitem__))}
    left, right = _MARGIN, _WIDTH - _MARGIN
    parts = [f'<path class="axis" d="M{left} {_LEVEL}H{right}"/>']
    for piece in pieces:
        start, end = place[piece.low] if piece.low else left, place[piece.high] if piece.high else right
        arrows = f"M{left + 8} {_LEVEL - 6}l-8 6 8 6" * (not piece.low)
        arrows += f"M{right - 8} {_LEVEL - 6}l8 6 -8 6" * (not piece.high)
        parts.append(f'<path class="held" d="M{start} {_LEVEL}H{end}{arrows}"/>')
    said = []
    for mark, at in place.items():
        is_in, label = any(mark in piece.closed for piece in pieces), escape(_label(mark, values[mark], room))
        parts.append(f'<circle class="{"closed" if is_in else "open"}" cx="{at}" cy="{_LEVEL}" r="6"/>')
        parts.append(f'<text x="{at}" y="{_LEVEL + 26}" text-anchor="middle">{label}</text>')
        said.append(f"{label} is {'included' if is_in else 'left out'}")
    parts.append(f'<text x="{right}" y="{_LEVEL + 26}" text-anchor="end" font-style="italic">{escape(name)}</text>')
    description = "; ".join(["The answer on a number line", *said])
    return f'<svg viewBox="0 0 {_WIDTH} {_HEIGHT}" role="img" aria-label="{description}">{"".join(parts)}</svg>'


def number_line(outcome: Outcome) -> str | None:
    """None unless the whole answer is a few stretches and points, with numbers for their ends."""
    problem = outcome.problem
    if outcome.status != "solved" or problem.domain != "real" or len(problem.unknowns) != 1 or not outcome.cases:
        return None
    (x,) = problem.unknowns
    if all(case.values for case in outcome.cases) and any(part.op == "=" for part in relations_in(problem.formula)):
        return None
    pieces = [piece for case in outcome.cases if (piece := _piece(case, x))]
    marks = {mark for piece in pieces for mark in (piece.low, piece.high, *piece.holes) if mark}
    if len(pieces) < len(outcome.cases) or len(marks) > _MOST_MARKS or any(mark.letters for mark in marks):
        return None
    with working_in(True, problem.degrees):
        values = {mark: value_at(mark, {}) for mark in marks}
    # Floats only put the marks in order, and must be far enough apart to be sure of it.
    if not all(map(isfinite, values.values())) or len({f"{value:.3e}" for value in values.values()}) < len(values):
        return None
    return _drawn(pieces, values, pretty(x))
