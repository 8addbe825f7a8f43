"""Isolate every real root of a function with no closed form, by interval arithmetic."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from heapq import heappop, heappush
from itertools import pairwise

from flint import fmpq

from press.algebra.arithmetic import add, known_sign, mul, over
from press.algebra.calculus import derivative
from press.algebra.domain import is_satisfied
from press.algebra.exact import as_fraction, ball, compare, sign
from press.algebra.intervals import INFINITY, MINUS_INFINITY, Interval, enclose, plus, times
from press.algebra.mode import half_turn, tick
from press.algebra.polynomial import coefficients, collect, expand, kernels_in, together
from press.algebra.rationals import to_fraction
from press.algebra.tidy import tidy
from press.terms import (
    ONE,
    SIGNS,
    ZERO,
    E,
    Fraction,
    Term,
    TooLarge,
    Undecided,
    Undefined,
    app,
    bag,
    equation,
    leaf,
    ln,
    num,
)

_BOXES = 12_000
_LONG_RUN = 64  # boxes side by side, after which we ask whether halving can help at all
_FALLBACK = fmpq(50)  # how far to look when a tail cannot be ruled out
_NARROWEST = fmpq(1, 2**48)
_TAILS = [fmpq(2) ** k for k in (*range(11), 12, 16, 24, 32, 64, 256, 1024)]
_HIGHEST_ORDER = 12
_STRICT = (SIGNS["<"], SIGNS[">"])
_RATIOS = {"tan": ("sin", "cos"), "cot": ("cos", "sin"), "sec": ("", "cos"), "csc": ("", "sin")}

Box = tuple[fmpq, fmpq]


@dataclass(slots=True)
class Isolation:
    roots: list[Term] = field(default_factory=list)
    low: Term | None = None  # set if the search had to stop there
    high: Term | None = None
    unresolved: list[Box] = field(default_factory=list)  # the stretches that may hold other roots, ascending
    searched: tuple[Term, Term] = (ZERO, ZERO)

    @property
    def is_complete(self) -> bool:
        return not (self.low or self.high or self.unresolved)


def without_poles(function: Term, x: Term) -> Term:
    """A function that is zero wherever this one is, with its denominators cleared."""

    def ratio(term: Term) -> Term:
        term = term.map(ratio)
        if term.op not in _RATIOS or not term.has(x):
            return term
        top, bottom = (app(op, *term.args) if op else ONE for op in _RATIOS[term.op])
        return top / bottom

    plain = tidy(ratio(function))
    # High powers stay whole: multiplied out, their terms would nearly cancel, and intervals cannot see that.
    bases = dict.fromkeys(
        p.args[0] for p in plain.walk() if p.op == "pow" and p.args[0].op == "add" and abs(p.args[1].value) > 4
    )
    stand_ins = {base: leaf("letter", f"#{i}") for i, base in enumerate(bases)}
    top, bottom = (
        tidy(part.replace({v: k for k, v in stand_ins.items()})) for part in together(tidy(plain.replace(stand_ins)))
    )
    return top if bottom.has(x) else plain


def without_logarithm(function: Term, x: Term) -> Term | None:
    """For c·log u + v, the function u − b^(−v/c): it has the same zeros, and its dominant term is easier to see."""
    for kernel in kernels_in(function, x):
        found = coefficients(function, kernel) if kernel.op == "log" and not kernel.args[1].has(x) else None
        if found and found.keys() == {0, 1} and found[1].op == "num":
            return tidy(kernel.args[0] - kernel.args[1] ** expand(tidy(-found[0] / found[1])))
    return None


class Isolator:
    def __init__(self, function: Term, x: Term) -> None:
        self.f, self.x = function, x
        self.slope = derivative(function, x)
        self.result = Isolation()
        self.is_crowded = False  # in a long run, it costs too much to try each box for a multiple root

    def over(self, term: Term, low: fmpq, high: fmpq) -> Interval | None:
        """None if the term is defined nowhere between `low` and `high`."""
        box = Interval(low, high)
        try:
            return enclose(term, lambda part: box if part is self.x else None)
        except Undefined:
            return None

    def sign_at(self, term: Term, point: Term) -> int:
        return sign(term.replace({self.x: point}))

    def isolate(self, low: fmpq, high: fmpq) -> Isolation:
        result = self.result
        if low is MINUS_INFINITY:
            start = min(high, fmpq(0))
            low = next((start - size for size in _TAILS if self._keeps_sign(self.f, start - size, -1)), low)
            if low is MINUS_INFINITY:
                low = start - _FALLBACK
                result.low = num(to_fraction(low))
        if high is INFINITY:
            start = max(low, fmpq(0))
            high = next((start + size for size in _TAILS if self._keeps_sign(self.f, start + size, 1)), high)
            if high is INFINITY:
                high = start + _FALLBACK
                result.high = num(to_fraction(high))
        result.searched = num(to_fraction(low)), num(to_fraction(high))
        self._search(low, high)
        result.unresolved = [(run[0][0], run[-1][1]) for run in _runs(sorted(result.unresolved))]
        result.roots = list(dict.fromkeys(result.roots))
        return result

    def _search(self, low: fmpq, high: fmpq) -> None:
        """Halve first the run of boxes that has cost least, so that a hard stretch cannot starve the others."""
        waiting, left = [(1, [(low, high)])], _BOXES
        while waiting:
            cost, run = heappop(waiting)
            if len(run) >= _LONG_RUN:
                run = self._without_dominated(run)
            if len(run) > left or self._is_hopeless(run, high - low):
                self.result.unresolved += run
                continue
            left -= len(run)
            self.is_crowded = len(run) >= _LONG_RUN
            for rest in _runs([half for box in run for half in self._examine(*box)]):
                heappush(waiting, (cost + len(rest), rest))

    def _without_dominated(self, run: list[Box]) -> list[Box]:
        """Beside an essential singularity the terms are too large for intervals, but their ratios are not."""
        try:
            f = expand(self.f)
        except TooLarge:
            f = self.f
        sides = [box for box in run if box[1] <= 0], [box for box in run if box[1] > 0]
        kept = (side for side in sides if side and not self._has_dominant_term(f, (side[0][0], side[-1][1])))
        return [box for side in kept for box in side]

    def _is_hopeless(self, run: list[Box], whole: fmpq) -> bool:
        """Whether the sides cannot be told apart even at single points, or roots crowd into a short stretch."""
        if len(run) < _LONG_RUN:
            return False
        values = [self.over(self.f, end, end) for _, end in run[1 : -1 : len(run) // 16]]
        signs = [value.signs for value in values if value and not value.holds_zero]
        is_short = (run[-1][1] - run[0][0]) * 256 < min(whole, fmpq(4))
        changes = sum(a != b for a, b in pairwise(signs))
        return (all(values) and not signs) or (is_short and changes > 3)

    def _has_dominant_term(self, f: Term, box: Box) -> bool:
        """Whether a sum is seen to have no zero once it is divided by one of its terms."""
        for part in f.args[:8] if f.op == "add" else ():
            scale = self.over(part, *box)
            if scale and scale.signs in _STRICT and part.has(self.x):
                ratio = self.over(add(*(_as_one_exponential(over(other, part), self.x) for other in f.args)), *box)
                if ratio is None or ratio.signs in _STRICT:
                    return True
        return False

    def _keeps_sign(self, f: Term, end: fmpq, direction: int, order: int = 0, wanted: int = 0) -> bool:
        """Whether f has no zero beyond `end`: by its bounds, by its dominant term, or by moving away from zero."""
        tail = (end, INFINITY) if direction > 0 else (MINUS_INFINITY, end)
        values = self.over(f, *tail)
        if values is None or not values.holds_zero:
            return not wanted or (values is not None and values.signs == {wanted})
        start = self.over(f, end, end)
        if start is None or start.signs not in _STRICT or (wanted and start.signs != {wanted}) or f.size > 400:
            return False
        if self._has_dominant_term(f, tail):
            return True
        if order == _HIGHEST_ORDER or not values.total or not _is_smooth(f):
            return False
        return self._keeps_sign(expand(derivative(f, self.x)), end, direction, order + 1, min(start.signs) * direction)

    def _examine(self, low: fmpq, high: fmpq) -> Iterator[Box]:
        """Settle a box, or yield its halves."""
        tick()
        values = self.over(self.f, low, high)
        if values is None or not values.holds_zero:
            return
        middle, (a, b) = (low + high) / 2, (num(to_fraction(end)) for end in (low, high))
        slope = self.over(self.slope, low, high) if values.total else None
        is_wide = max(abs(low), abs(high)) > 64 * max(fmpq(1), min(abs(low), abs(high)))
        if slope and slope.signs in _STRICT and not is_wide:  # a root is narrowed by halving, which is slow from afar
            left, right = self.sign_at(self.f, a), self.sign_at(self.f, b)
            if left * right <= 0:
                self.result.roots.append(a if left == 0 else b if right == 0 else self._root(a, b))
            return
        if slope and (centre := self.over(self.f, middle, middle)):
            if not plus(centre, times(slope._replace(nonzero=False), Interval(low - middle, high - middle))).holds_zero:
                return
            at_origin = low <= 0 <= high
            if (
                high - low <= fmpq(1, 4)
                and (at_origin or not self.is_crowded)
                and self._has_only_a_multiple_root(low, high)
            ):
                return
        if high - low <= _NARROWEST * max(fmpq(1), abs(middle)):
            self.result.roots += [guess for guess in guesses(to_fraction(middle), 12) if self._is_root(guess, a, b)]
            self.result.unresolved.append((low, high))
            return
        if low < 0 < high:
            middle = fmpq(0)
        elif is_wide:
            size = (max(abs(low), abs(high)).floor().bit_length() + min(abs(low), abs(high)).floor().bit_length()) // 2
            middle = fmpq(2) ** size * (1 if high > 0 else -1)
        yield low, middle
        yield middle, high

    def _is_root(self, guess: Term, low: Term, high: Term) -> bool:
        try:
            return compare(low, guess) <= 0 <= compare(high, guess) and is_satisfied(equation(self.f), {self.x: guess})
        except Undecided:
            return False

    def _root(self, low: Term, high: Term) -> Term:
        """The one root between two numbers, exactly if it is simple."""
        variable = leaf("bound", self.x.name)
        root = app(
            "isolated", *(term.replace({self.x: variable}) for term in (self.f, self.slope)), variable, low, high
        )
        near = as_fraction(ball(root))
        close = (guess for guess in guesses(near, 100) if abs(as_fraction(ball(guess)) - near) < Fraction(1, 2**40))
        return next((guess for guess in close if self._is_root(guess, low, high)), root)

    def _has_only_a_multiple_root(self, low: fmpq, high: fmpq) -> bool:
        """If k derivatives vanish at a point, and the next one has no zero in the box, that point is the only root."""
        a, b = num(to_fraction(low)), num(to_fraction(high))
        for guess in guesses((a.value + b.value) / 2, 6):
            if self._is_root(guess, a, b):
                term = self.slope
                for _ in range(_HIGHEST_ORDER):
                    values = self.over(term, low, high)
                    if values and values.total and values.signs in _STRICT:
                        self.result.roots.append(guess)
                        return True
                    if (
                        not (values and values.total and _is_smooth(term))
                        or term.size > 600
                        or self.sign_at(term, guess)
                    ):
                        break
                    term = derivative(term, self.x)
        return False


def _runs(boxes: list[Box]) -> list[list[Box]]:
    """Ascending boxes, grouped where they touch."""
    runs: list[list[Box]] = []
    for box in boxes:
        if runs and runs[-1][-1][1] == box[0]:
            runs[-1].append(box)
        else:
            runs.append([box])
    return runs


def guesses(near: Fraction, denominator: int) -> list[Term]:
    turns = near / as_fraction(ball(half_turn()).real)
    found = [
        num(round(near)),
        num(near.limit_denominator(denominator)),
        mul(num(turns.limit_denominator(denominator)), half_turn()),
    ]
    root = (
        tidy(num((near**2).limit_denominator(denominator)) ** Fraction(1, 2) * (1 if near > 0 else -1))
        if abs(near) < 1000
        else ZERO
    )
    return list(dict.fromkeys([*found, root, E]))


def _as_one_exponential(product: Term, x: Term) -> Term:
    """2^x/3^x is bounded as e^(x·(ln 2 − ln 3)), and not as one endless interval over another."""
    powers = [f for f in product.parts("mul") if f.op == "pow" and f.args[1].has(x) and known_sign(f.args[0]) == 1]
    if len(powers) < 2:
        return product
    exponent = collect(tidy(bag("add", [power.args[1] * ln(power.args[0]) for power in powers])), x)
    return mul(
        *(f for f in product.parts("mul") if f not in powers),
        app("pow", E, add(*(mul(c, shape) for shape, c in exponent.items()))),
    )


def _is_smooth(term: Term) -> bool:
    return not any(part.op in ("sign", "min", "max") for part in term.walk())
