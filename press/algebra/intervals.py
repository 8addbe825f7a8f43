"""Interval arithmetic with rational ends, rounded outwards by Arb. Unlike a ball, an interval may be endless."""

from __future__ import annotations

from collections.abc import Callable
from functools import reduce
from typing import NamedTuple

from flint import arb, ctx, fmpq

from press.terms import INVERSE_TRIGONOMETRIC, TRIGONOMETRIC, E, Fraction, Signs, Term, Undecided, Undefined

from .exact import ball, sign
from .mode import MODE, memo
from .rationals import to_fmpq

_PRECISION = 96
_LONGEST_END = 3 * _PRECISION
_REACH = 8192  # finite ends lie within 2^±_REACH
_HUGE, _TINY = fmpq(2) ** _REACH, fmpq(2) ** -_REACH
_HUGE_BALL, _TINY_BALL = arb(2) ** _REACH, arb(2) ** -_REACH
# Infinity compares as a number beyond every finite end, and is told apart by identity.
INFINITY = _HUGE * 4
MINUS_INFINITY = -INFINITY
_0, _1 = fmpq(0), fmpq(1)


class Interval(NamedTuple):
    """The values that a term takes where it is defined."""

    low: fmpq
    high: fmpq
    nonzero: bool = False  # known to miss 0, even though 0 lies between the ends
    total: bool = True  # the term is defined and continuous throughout

    @property
    def signs(self) -> Signs:
        found = [-1] * (self.low < _0) + [1] * (self.high > _0)
        return frozenset([*found, 0] if self.holds_zero else found)

    @property
    def holds_zero(self) -> bool:
        return bool(self.low <= _0 <= self.high) and not self.nonzero

    def meet(self, other: Interval) -> Interval:
        low, high = max(self.low, other.low), min(self.high, other.high)
        nonzero = self.nonzero or other.nonzero
        if low > high or (nonzero and low == 0 == high):
            raise Undefined
        return Interval(low, high, nonzero, self.total)


EVERYTHING = Interval(MINUS_INFINITY, INFINITY)
_NOT_ZERO = EVERYTHING._replace(nonzero=True)


def _is_endless(end: fmpq) -> bool:
    return end is INFINITY or end is MINUS_INFINITY


def _negated(end: fmpq) -> fmpq:
    return MINUS_INFINITY if end is INFINITY else INFINITY if end is MINUS_INFINITY else -end


def _above(value: arb) -> fmpq:
    if not value.is_finite():
        return INFINITY
    end = value.upper()
    if abs(end) > _HUGE_BALL:
        return INFINITY if end > 0 else -_HUGE
    if abs(end) < _TINY_BALL:
        return _TINY if end > 0 else _0
    return end.fmpq()


def _below(value: arb) -> fmpq:
    return _negated(_above(-value))


def _between(low: fmpq, high: fmpq, nonzero: bool, total: bool) -> Interval:
    """An interval whose ends have been kept short."""
    if low is not MINUS_INFINITY and low.height_bits() > _LONGEST_END and low is not INFINITY:
        low = _below(arb(low))
    if high is not INFINITY and high.height_bits() > _LONGEST_END and high is not MINUS_INFINITY:
        high = _above(arb(high))
    return Interval(low, high, nonzero, total)


def exactly(value: Fraction) -> Interval:
    end = to_fmpq(value)
    return _between(end, end, bool(value), True)


def plus(a: Interval, b: Interval) -> Interval:
    low = MINUS_INFINITY if a.low is MINUS_INFINITY or b.low is MINUS_INFINITY else a.low + b.low
    high = INFINITY if a.high is INFINITY or b.high is INFINITY else a.high + b.high
    alike = (a.low >= _0 and b.low >= _0) or (a.high <= _0 and b.high <= _0)
    return _between(low, high, alike and not (a.holds_zero and b.holds_zero), a.total and b.total)


def _end_times(a: fmpq, b: fmpq) -> fmpq:
    if a is INFINITY or b is INFINITY or a is MINUS_INFINITY or b is MINUS_INFINITY:
        return _0 if not a or not b else INFINITY if (a > _0) == (b > _0) else MINUS_INFINITY
    return a * b


def times(a: Interval, b: Interval) -> Interval:
    ends = [_end_times(p, q) for p in ((a.low,) if a.low is a.high else a[:2]) for q in b[:2]]
    which = [*map(id, ends)]
    low = MINUS_INFINITY if id(MINUS_INFINITY) in which else min(ends)
    high = INFINITY if id(INFINITY) in which else max(ends)
    return _between(low, high, not (a.holds_zero or b.holds_zero), a.total and b.total)


def _minus(a: Interval) -> Interval:
    return Interval(_negated(a.high), _negated(a.low), a.nonzero, a.total)


def _hull(a: Interval, b: Interval, total: bool) -> Interval:
    return Interval(min(a.low, b.low), max(a.high, b.high), not (a.holds_zero or b.holds_zero), total)


def _reciprocal(a: Interval) -> Interval:
    if a.low == _0 == a.high:
        raise Undefined
    total = a.total and not a.holds_zero
    if a.low < _0 < a.high:
        return Interval(MINUS_INFINITY, INFINITY, True, False)
    low = _0 if a.high is INFINITY else MINUS_INFINITY if a.high == _0 else 1 / a.high
    high = _0 if a.low is MINUS_INFINITY else INFINITY if a.low == _0 else 1 / a.low
    return _between(low, high, True, total)


def _absolute(a: Interval) -> Interval:
    if a.low >= _0:
        return a
    return _minus(a) if a.high <= _0 else Interval(_0, max(_negated(a.low), a.high), a.nonzero, a.total)


def _restricted(a: Interval, low: fmpq, high: fmpq, closed: bool = True) -> Interval:
    """The part of `a` in a function's domain."""
    if a.high < low or a.low > high or (not closed and (a.high == low or a.low == high)):
        raise Undefined
    inside = a.low >= low and a.high <= high
    if not closed:
        inside = (
            inside
            and (a.low != low or _is_endless(low) or (low == 0 and a.nonzero))
            and (a.high != high or _is_endless(high))
        )
    return Interval(max(a.low, low), min(a.high, high), a.nonzero, a.total and inside)


def _rising(
    function: Callable[[arb], arb],
    a: Interval,
    least: fmpq = MINUS_INFINITY,
    most: fmpq = INFINITY,
    keeps_zero: bool = True,
) -> Interval:
    """The image under a rising function whose values lie between `least` and `most`."""
    low = least if a.low is MINUS_INFINITY else max(least, _below(function(arb(a.low))))
    high = most if a.high is INFINITY else min(most, _above(function(arb(a.high))))
    if keeps_zero:
        low, high = max(low, _0) if a.low >= _0 else low, min(high, _0) if a.high <= _0 else high
    return Interval(low, high, keeps_zero and not a.holds_zero, a.total)


def _exp(a: Interval) -> Interval:
    return _rising(arb.exp, a, _0, keeps_zero=False)._replace(nonzero=True)


def _log(a: Interval) -> Interval:
    return _rising(arb.log, _restricted(a, _0, INFINITY, closed=False), keeps_zero=False)


def _power(a: Interval, exponent: Fraction) -> Interval:
    if exponent < 0:
        return _reciprocal(a) if exponent == -1 else _power(_reciprocal(a), -exponent)
    if exponent.denominator % 2 == 0:
        a = _restricted(a, _0, INFINITY)
    elif exponent.numerator % 2 == 0:
        a = _absolute(a)

    def odd_power(value: arb) -> arb:
        if value == 0:
            return value
        size = abs(value) ** (exponent.numerator if exponent.denominator == 1 else arb(to_fmpq(exponent)))
        return size if value > 0 else -size

    return _rising(odd_power, a)


def _wave(a: Interval, op: str) -> Interval:
    """The sine or the cosine."""
    if _is_endless(a.low) or _is_endless(a.high) or a.high - a.low > (400 if MODE.degrees else 7):
        return Interval(-_1, _1, False, a.total)
    unit = arb(180) if MODE.degrees else arb.pi()
    turns = [arb(end) / unit for end in a[:2]]
    values = [turn.sin_pi() if op == "sin" else turn.cos_pi() for turn in turns]
    first, last = (turn - (arb(0.5) if op == "sin" else 0) for turn in turns)
    peak, trough = (((first + k) / 2).union((last + k) / 2).contains_integer() for k in (0, 1))
    low = -_1 if trough else max(-_1, min(map(_below, values)))
    high = _1 if peak else min(_1, max(map(_above, values)))
    return Interval(low, high, False, a.total)


def _circular(op: str, a: Interval) -> Interval:
    if op in ("sin", "cos"):
        return _wave(a, op)
    under = _reciprocal(_wave(a, "cos" if op in ("tan", "sec") else "sin"))
    return under if op in ("sec", "csc") else times(_wave(a, "sin" if op == "tan" else "cos"), under)


def _inverse_circular(op: str, a: Interval) -> Interval:
    quarter = _above(arb.pi() / 2)
    if op in ("asec", "acsc", "acot"):
        if op == "acot" and a.low <= 0 <= a.high:
            return Interval(-quarter, quarter, True, False)
        return _inverse_circular({"asec": "acos", "acsc": "asin", "acot": "atan"}[op], _reciprocal(a))
    if op == "atan":
        return _rising(arb.atan, a, -quarter, quarter)
    a = _restricted(a, -_1, _1)
    if op == "asin":
        return _rising(arb.asin, a, -quarter, quarter)
    return _rising(lambda value: (-value).acos(), _minus(a), _0, 2 * quarter, keeps_zero=False)


def _function(op: str, a: Interval) -> Interval:
    if op in TRIGONOMETRIC:
        return _circular(op, a)
    if op in INVERSE_TRIGONOMETRIC:
        angle = _inverse_circular(op, a)
        return times(angle, _around(180 / arb.pi())) if MODE.degrees else angle
    match op:
        case "abs":
            return _absolute(a)
        case "sign":
            ends = [fmpq((end > 0) - (end < 0)) for end in a[:2]]
            return Interval(ends[0], ends[1], a.nonzero, a.total and ends[0] == ends[1])
        case "sinh" | "asinh":
            return _rising(getattr(arb, op), a)
        case "cosh":
            return _rising(arb.cosh, _absolute(a), _1, keeps_zero=False)
        case "tanh" | "erf":
            return _rising(getattr(arb, op), a, -_1, _1)
        case "floor":
            return _floor(a)
        case "ceil":
            return _minus(_floor(_minus(a)))
        case "factorial":
            whole = _restricted(a, _0, INFINITY)
            whole = Interval(max(_1, whole.low), max(_1, whole.high), True, False)  # it rises from 1 onwards
            return _rising(lambda n: (n + 1).gamma(), whole, _1)
        case "atanh":
            return _rising(arb.atanh, _restricted(a, -_1, _1, closed=False))
        case "acosh":
            return _rising(arb.acosh, _restricted(a, _1, INFINITY), _0, keeps_zero=False)
        case "sech" | "csch" | "coth":
            return _reciprocal(_function({"sech": "cosh", "csch": "sinh", "coth": "tanh"}[op], a))
        case "asech" | "acsch" | "acoth":
            return _function({"asech": "acosh", "acsch": "asinh", "acoth": "atanh"}[op], _reciprocal(a))
    return EVERYTHING._replace(total=False)


def _floor(a: Interval) -> Interval:
    low, high = (end if _is_endless(end) else fmpq(end.floor()) for end in a[:2])
    return Interval(low, high, False, a.total and low == high)


def _remainder(a: Interval, modulus: Interval) -> Interval:
    """It lies between 0 and the modulus."""
    quotient = _floor(times(a, _reciprocal(modulus)))
    within = Interval(min(modulus.low, _0), max(modulus.high, _0), False, False)
    return plus(a, _minus(times(modulus, quotient))).meet(within) if quotient.low == quotient.high else within


def _binomial(n: Interval, k: Interval) -> Interval:
    """It is 0 where k > n, and at least n where 0 < k < n."""
    n, k = _restricted(n, _0, INFINITY), _restricted(k, _0, INFINITY)
    if k.low > n.high:
        return Interval(_0, _0, False, False)
    least = n.low if k.low > 0 and k.high < n.low else _1 if k.high <= n.low else _0
    return Interval(least, INFINITY if n.high > 200 else fmpq(2) ** int(n.high.ceil()), False, False)


def _around(value: arb) -> Interval:
    return Interval(_below(value), _above(value), not value.contains(0))


def is_vouched_nonzero(term: Term) -> bool:
    return term.op == "named" and term.args[2].value == 1


@memo
def _constant(term: Term) -> Interval:
    if term.op == "num":
        return exactly(term.value)
    try:
        found = _around(ball(term))
        if found.holds_zero:
            direction = sign(term)
            return found.meet(
                Interval(_0 if direction >= 0 else found.low, _0 if direction <= 0 else found.high, direction != 0)
            )
    except Undecided:
        return EVERYTHING._replace(total=False)
    return found


def enclose(term: Term, known: Callable[[Term], Interval | None]) -> Interval:
    """Bounds on a tidy term. `known` gives what is known of any subterm. Raises `Undefined` if it has no value."""
    with ctx.workprec(_PRECISION):
        return _enclosed(term, known, {})


def _enclosed(part: Term, known: Callable[[Term], Interval | None], done: dict[Term, Interval]) -> Interval:
    if not part.letters:
        return _constant(part)
    if part not in done:
        if part.size == 1:
            found = _NOT_ZERO if is_vouched_nonzero(part) else EVERYTHING
        else:
            found = _combined(part, [_enclosed(arg, known, done) for arg in part.args])
        given = known(part)
        done[part] = found if given is None else found.meet(given)
    return done[part]


def _combined(part: Term, args: list[Interval]) -> Interval:
    op = part.op
    if op in ("add", "mul"):
        return reduce(plus if op == "add" else times, args)
    if op == "pow":
        return _general_power(part, *args)
    if op == "log":
        return _log(args[0]) if part.args[1] is E else times(_log(args[0]), _reciprocal(_log(args[1])))
    if op in ("min", "max"):
        pick = min if op == "min" else max
        return Interval(pick(a.low for a in args), pick(a.high for a in args), False, all(a.total for a in args))
    if op in ("mod", "binomial"):
        return _remainder(*args) if op == "mod" else _binomial(*args)
    if op == "lambertw":
        return _lambert(args[0], part.args[1].value == 0)
    return _function(op, args[0]) if len(args) == 1 else EVERYTHING._replace(total=False)


def _lambert(a: Interval, principal: bool) -> Interval:
    edge = -arb(-1).exp()
    if principal:
        image = _rising(arb.lambertw, _restricted(a, _below(edge), INFINITY), -_1)
        return image._replace(total=image.total and a.low >= _above(edge))
    return Interval(MINUS_INFINITY, -_1, True, False)


def _general_power(term: Term, base: Interval, exponent: Interval) -> Interval:
    if term.args[1].op == "num":
        return _power(base, term.args[1].value)
    if term.args[0] is E:
        return _exp(exponent)
    if base.low == 0 == base.high:
        return Interval(_0, _0, False, False)
    size = _exp(times(exponent, _log(_absolute(base))))._replace(nonzero=not base.holds_zero)
    if base.holds_zero:
        size = size._replace(low=_0)
    # A negative base has powers of both signs, at scattered exponents.
    return size if base.low >= 0 else _hull(size, _minus(size), False)
