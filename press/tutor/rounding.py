"""Rounded numbers in a line stand for the exact ones that they round."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import product

from press.algebra.domain import undefined_part
from press.algebra.exact import is_surely_zero, rational, sign
from press.algebra.mode import MODE
from press.algebra.polynomial import linear
from press.algebra.tidy import difference, tidy
from press.terms import (
    HALF,
    PI,
    SIGNS,
    ZERO,
    Fraction,
    Term,
    Undecided,
    Undefined,
    any_of,
    app,
    equation,
    integers_in,
    leaf,
    letter,
    num,
    relation,
    relations_in,
)

from .sets import Comparer, Point

_MOST_ROUNDED = 5  # numbers in one relation
_FAR_OUT = Fraction(1, 10)  # of the exact value
_TURNS = (0, 1, -1, 2, -2, 3)


def _places(number: Term) -> int:
    return len(number.name.partition(".")[2])


def _figures(number: Term) -> int:
    return len(number.name.replace(".", "").lstrip("0"))


def is_endless(value: Term) -> bool:
    """Whether a constant has no exact decimal."""
    exact = rational(value)
    return exact is None or 10 ** exact.denominator.bit_length() % exact.denominator != 0


def invites_rounding(line: Term) -> bool:
    """Whether there is anything in a line but sums and products of exact decimals."""
    for part in line.walk():
        is_plain = part.op in ("add", "mul", "and", "or", "letter", "decimal", *SIGNS)
        if part.op == "pow":
            is_plain = part.args[1].is_whole and (part.args[1].value > 0 or not is_endless(part))
        if not is_plain and (part.op != "num" or is_endless(part)):
            return True
    return False


def _lone_number(side: Term) -> Term | None:
    """The number, if the side is only that, perhaps with a sign, in degrees, or times π."""
    factors = [inner for part in side.parts("mul") for inner in part.parts("mul")]
    numbers = [f for f in factors if f.op == "decimal" or (f.is_whole and abs(f.value) > 1)]
    rest = [f for f in factors if f not in numbers and f is not PI and f.value != -1 and f is not num(180) ** -1]
    return numbers[0] if len(numbers) == 1 and not rest else None


def as_rounded(line: Term, least: int) -> Term:
    """The line with each whole number that is alone on a side, and no smaller than `least`, taken for a rounded one."""
    if line.op in ("and", "or"):
        return line.map(lambda part: as_rounded(part, least))
    number = _lone_number(line.args[1]) if line.op in SIGNS else None
    if number is None or not number.is_whole or abs(number.value) < least:
        return line
    spelt = leaf("decimal", str(abs(number.value)), abs(number.value))
    return relation(line.op, line.args[0], line.args[1].replace({number: spelt if number.value > 0 else -spelt}))


def rounded_numbers(part: Term, exact: frozenset[Term], is_invited: bool) -> list[Term]:
    """The decimals in a relation that may be rounded. A lone one always may; the rest need a cause, and two figures."""
    lone = [_lone_number(side) for side, other in (part.args, part.args[::-1]) if other.op == "letter"]
    decimals = dict.fromkeys(p for p in part.walk() if p.op == "decimal" and re.fullmatch(r"[\d.]+", p.name))
    return [d for d in decimals if d in lone or (is_invited and d not in exact and (_figures(d) > 1 or d in part.args))]


def is_near(part: Term, point: Point, numbers: Sequence[Term], slack: Fraction = HALF.value) -> bool:
    """Whether the sides are equal at the point for some numbers that round to these, as a change of sign shows."""
    gap = part.args[0] - part.args[1]
    gaps = [gap] if MODE.real else [app("re", gap), app("im", gap)]
    return 0 < len(numbers) <= _MOST_ROUNDED and all(_changes_sign(each, point, numbers, slack) for each in gaps)


def _changes_sign(gap: Term, point: Point, numbers: Sequence[Term], slack: Fraction) -> bool:
    signs = set()
    with suppress(Undecided, Undefined):
        for ways in product((-1, 1), repeat=len(numbers)):
            moved = {d: num(d.value + way * slack / 10 ** _places(d)) for d, way in zip(numbers, ways, strict=True)}
            there = gap.replace(moved).replace(point)
            if there.letters or undefined_part(there, {}):
                return False
            signs.add(sign(there))
    return 0 in signs or len(signs) > 1


def landmarks(comparer: Comparer, formula: Term) -> list[Point]:
    """The roots of a line and the ends of its ranges, with the first few members of each family."""
    found: list[Point] = []
    for case in comparer.solve(formula).cases:
        points = [{letter(name): value for name, value in case.values.items()}] if case.values else []
        for bound in case.when:
            points += [{x: end} for x, end in (bound.args, bound.args[::-1]) if x in comparer.problem.unknowns]
        for point in points:
            counters = integers_in(*point.values())
            for turn in _TURNS if counters else (0,):
                found.append({x: v.replace(dict.fromkeys(counters, num(turn))) for x, v in point.items()})
    return found


class Unrounder:
    """Makes lines exact, by the roots and ends of the line that they follow."""

    def __init__(self, points: Sequence[Point], exact: frozenset[Term], is_invited: bool, slack: Fraction) -> None:
        self.points, self.exact, self.is_invited, self.slack = points, exact, is_invited, slack

    def line(self, line: Term, counters: Sequence[Term]) -> Term:
        at_first = dict.fromkeys(counters, ZERO)
        return line.replace({part: self._relation(part, at_first) for part in relations_in(line) if part.letters})

    def is_coarse(self, line: Term) -> bool:
        """Whether some number has one figure, where that will not do."""
        near = ((part, list(self._near(part, {}))) for part in relations_in(line) if part.letters)
        return any(points and all(_is_coarse(part, point) for point in points) for part, points in near)

    def _near(self, part: Term, at_first: Point) -> Iterator[Point]:
        numbers = rounded_numbers(part, self.exact, self.is_invited)
        for point in self.points if numbers else ():
            if is_near(part, point | at_first, numbers, self.slack):
                yield {x: value for x, value in point.items() if part.has(x)}

    def _relation(self, part: Term, at_first: Point) -> Term:
        """The relation moved by a constant, so that it passes through the exact point."""
        near = list(self._near(part, at_first))
        if not near or any(_is_exact(part, point | at_first) for point in near):
            return part
        (x, value), *others = near[0].items()
        if part.op == "=" and not others and len(part.letters) == 1 and _is_algebraic(part):
            return any_of(equation(x, point[x]) for point in near)
        gap = difference(part)
        if not others and (found := linear(gap, x)) and not found[0].letters:
            drift = found[1] - found[1].replace(at_first)
            return relation(part.op, tidy(found[0] * (x - value) + drift))
        return relation(part.op, tidy(gap - gap.replace(near[0] | at_first)))


def _is_coarse(part: Term, point: Point) -> bool:
    """0.7 will do for 2/3. But 0.3 will not for 0.25, which is as easily written, nor 0.1 for 1/7, which is far out."""
    for side, other in (part.args, part.args[::-1]):
        number, exact = _lone_number(side), other.replace(point)
        if number is not None and _figures(number) <= 1 and not exact.letters and not _is_exact(part, point):
            meant = tidy(exact / side * number) if number.value else exact
            is_short = not is_endless(meant) and (meant.value * 10 ** (_places(number) + 2)).denominator == 1
            return is_short or sign((meant - number) ** 2 - (meant * _FAR_OUT) ** 2) > 0
    return False


def _is_exact(part: Term, point: Point) -> bool:
    return is_surely_zero(difference(part).replace(point))


def _is_algebraic(part: Term) -> bool:
    """Whether x is only added and multiplied, and at most squared."""
    holders = [inner for side in part.args for inner in side.walk() if inner.letters and inner.args]
    is_polynomial = all(h.op in ("add", "mul") or (h.op == "pow" and h.args[1].is_whole) for h in holders)
    return is_polynomial and (sum(inner.op == "letter" for inner in part.walk()) > 1 or part.args[0].op == "letter")
