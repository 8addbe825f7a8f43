"""Terms as functions of balls, and formulas as true, false or open.

A finite result proves that the term is defined and continuous on the whole ball, and in the complex domain that no
branch cut is met. `Undefined` proves that it has no value there. All else is `UNKNOWN`.
"""

from collections.abc import Callable, Collection, Mapping
from functools import reduce
from operator import add, mul
from typing import NamedTuple

from flint import acb, arb

from press.algebra.balls import Ball, point
from press.algebra.calculus import derivative
from press.algebra.domain import is_satisfied, undefined_part
from press.algebra.exact import ball, rational
from press.algebra.mode import MODE, memo
from press.algebra.tidy import tidy
from press.terms import (
    HYPERBOLIC,
    INVERSE_HYPERBOLIC,
    INVERSE_TRIGONOMETRIC,
    OF_RECIPROCAL,
    SIGNS,
    TRIGONOMETRIC,
    E,
    Fraction,
    Term,
    Undecided,
    Undefined,
    app,
)

Balls = Mapping[Term, Ball]
Enclosure = Callable[[Balls], Ball]

UNKNOWN = arb.nan()
_LARGEST_TERM = 20_000
_LARGEST_EXPONENT = 2**40  # beyond it the size of a power has itself too many digits
_NO_COMPLEX_SLOPE = ("abs", "sign", "re", "im", "arg", "root", "acosh", "asec", "acsc")


class Point(NamedTuple):
    """Each letter lies in its ball, and some are known exactly."""

    balls: Balls
    exact: dict[Term, Term]
    vanishing: Collection[Term] = ()  # the relations whose sides are proved to be equal there


def exactly(values: dict[Term, Term]) -> Point:
    return Point({name: ball(value) for name, value in values.items()}, values)


def gap(relation: Term) -> Term:
    return relation.args[0] - relation.args[1]


def value_of(function: Enclosure, at: Balls) -> Ball:
    try:
        return function(at)
    except Undefined:
        return UNKNOWN


def truth(formula: Term, at: Point, proving: bool = True) -> bool | None:
    """None if it is open. Without `proving`, no effort goes into showing that an equation is true."""
    if formula.op in ("and", "or"):
        deciding, is_open = formula.op == "or", False
        for part in formula.args:
            if (found := truth(part, at, proving)) is deciding:
                return deciding
            is_open |= found is None
        return None if is_open else not deciding
    if formula in at.vanishing:
        return 0 in SIGNS[formula.op]
    try:
        value = enclosure(gap(formula))(at.balls)
        if value.is_finite() and not value.contains(0):
            return (-1 if MODE.real and value < 0 else 1) in SIGNS[formula.op]
        if formula.op == "=" and not proving and value.is_finite():
            return None
        return is_satisfied(formula, at.exact) if formula.letters <= {name.name for name in at.exact} else None
    except Undefined:
        return False
    except Undecided:
        return None


@memo
def slope(term: Term, x: Term) -> Enclosure:
    if not MODE.real and any(part.op in _NO_COMPLEX_SLOPE and part.has(x) for part in term.walk()):
        return _unknown
    try:
        return enclosure(derivative(tidy(term), x))
    except (Undecided, Undefined):
        return _unknown


@memo
def enclosure(term: Term) -> Enclosure:
    op, args = term.op, term.args
    if term.size > _LARGEST_TERM:
        return _unknown
    if not term.letters:
        return _constant(term)
    if not args:
        return lambda at: at[term]
    if op == "named":
        return enclosure(args[1])
    if op in ("add", "mul") or (op in ("min", "max") and MODE.real):
        join = add if op == "add" else mul if op == "mul" else getattr(arb, op)
        return reduce(lambda f, g: lambda at: join(f(at), g(at)), map(enclosure, args))
    if op == "pow" or (op == "root" and MODE.real):
        return _power(args[0], args[1] if op == "pow" else 1 / args[1])
    if op == "log":
        top, base = map(enclosure, args)
        return (lambda at: _log(top(at))) if args[1] is E else lambda at: _log(top(at)) / _log(base(at))
    if op in OF_RECIPROCAL:
        inverse = enclosure(app(OF_RECIPROCAL[op], 1 / args[0]))
        return (lambda at: value_of(inverse, at)) if op == "acot" else inverse  # acot 0 has a value
    function, inner = _function(term), enclosure(args[0])
    return lambda at: function(u) if (u := inner(at)).is_finite() else UNKNOWN


def _unknown(_: object) -> Ball:
    return UNKNOWN


def _undefined(_: object) -> Ball:
    raise Undefined


def _constant(term: Term) -> Enclosure:
    try:
        if undefined_part(term, {}):
            return _undefined
        value = ball(term)
        if value.is_finite() and value.contains(0) and rational(term) == 0:
            value *= 0
    except Undefined:
        return _undefined
    except Undecided:
        return _unknown
    return lambda _: value


def _function(term: Term) -> Callable[[Ball], Ball]:
    op, unit = term.op, arb.pi() / 180 if MODE.degrees else 1
    if op in TRIGONOMETRIC or op in HYPERBOLIC:
        scale = unit if op in TRIGONOMETRIC else 1
        return lambda u: getattr(u * scale, op)() if abs(u) < _LARGEST_EXPONENT else UNKNOWN
    if op in INVERSE_TRIGONOMETRIC or op in INVERSE_HYPERBOLIC:
        return lambda u: _inverse(op, u) / (unit if op in INVERSE_TRIGONOMETRIC else 1)
    if op == "abs":
        return abs if MODE.real else lambda u: acb(abs(u))
    if op == "erf":
        return lambda u: u.erf()
    if op == "sign":
        return lambda u: UNKNOWN if u.contains(0) else u.sgn()
    if op in ("re", "im") and not MODE.real:
        return lambda u: acb(u.real if op == "re" else u.imag)
    if op == "lambertw" and MODE.real and term.args[1].is_whole and term.args[1].value in (0, -1):
        return lambda u: u.lambertw(int(term.args[1].value))
    return _unknown


def _inverse(op: str, u: Ball) -> Ball:
    if MODE.real:
        if u < 1 if op == "acosh" else op in ("asin", "acos", "atanh") and abs(u) > 1:
            raise Undefined
    elif (u.real if op in ("atan", "asinh") else u.imag).contains(0) and (op == "acosh" or not abs(u) < 1):
        return UNKNOWN
    return getattr(u, op)()


def _log(u: Ball) -> Ball:
    if MODE.real and u <= 0:
        raise Undefined
    return u.log() if u.real > 0 or not u.imag.contains(0) or (u.imag == 0 and u.real < 0) else UNKNOWN


def _exp(u: Ball) -> Ball:
    return u.exp() if abs(u) < _LARGEST_EXPONENT else UNKNOWN


def _power(base: Term, exponent: Term) -> Enclosure:
    under, over = enclosure(base), enclosure(exponent)
    if base is E:
        return lambda at: _exp(over(at))
    try:
        ratio = rational(exponent)
    except Undefined:
        return _undefined
    if ratio is not None:
        return lambda at: _rational_power(under(at), ratio)
    # A negative base has real powers at scattered exponents, so it is neither defined nor undefined.
    return lambda at: _exp(over(at) * value_of(lambda _: _log(under(at)), at))


def _rational_power(u: Ball, ratio: Fraction) -> Ball:
    top, bottom = ratio.as_integer_ratio()
    if top <= 0 and u == 0:
        raise Undefined
    if not u.is_finite() or abs(top) > _LARGEST_EXPONENT or (top <= 0 and u.contains(0)):
        return UNKNOWN
    if bottom == 1:
        return u * u if top == 2 else u**top
    if not MODE.real or u > 0:
        return _exp(_log(u) * point(ratio))
    if bottom % 2:
        return (-u) ** point(ratio) * (-1 if top % 2 else 1) if u < 0 else arb(0, u.abs_upper() ** point(ratio))
    if u < 0:
        raise Undefined
    return UNKNOWN
