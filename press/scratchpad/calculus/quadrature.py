"""Numerical values, with which closed forms are compared. They can refute a form, and never give one."""

from collections.abc import Callable
from functools import cache
from typing import Any

import mpmath
from flint import acb

from press.canonical.layout import rational_term
from press.canonical.rational import Rational
from press.scratchpad.values import Infinite
from press.terms import Fraction, Term

from .assumptions import Assumptions
from .limits import End

_BITS = 64
_TRUSTED = 1e-9  # the estimated error of a value that counts, beside its size
_TOLERANCE = 1e-4


def _plain(ball: acb) -> Any:
    return mpmath.mpc(*(mpmath.mpf(tuple(map(int, part.mid().man_exp()))) for part in (ball.real, ball.imag)))


def _exact(number: Any) -> Fraction:
    negative, mantissa, exponent, _ = mpmath.mpf(number)._mpf_
    return Fraction(-int(mantissa) if negative else int(mantissa)) * Fraction(2) ** int(exponent)


def _position(known: Assumptions, end: End) -> Any:
    return end.sign * mpmath.inf if isinstance(end, Infinite) else _plain(known.ball(end)).real


def _function(known: Assumptions, value: Rational, x: Term) -> Callable[[Any], Any]:
    """At the first witness. It is 0 where it has no value."""
    term = rational_term(value)

    def at(point: Any) -> Any:
        for precision in (2 * _BITS, 12 * _BITS):
            ball = known.ball(term, {x: _exact(point)}, precision)
            if ball.is_finite() and ((ball.contains(0) and precision > 2 * _BITS) or ball.rel_accuracy_bits() > _BITS):
                return _plain(ball) if ball.abs_upper() > 2**-1000 and not ball.contains(0) else mpmath.mpf(0)
        return mpmath.mpf(0)

    return at


def _is_near(known: Assumptions, claimed: Rational, found: Any, scale: Any) -> bool:
    """The scale is that of the terms, which may cancel."""
    ball = known.ball(claimed)
    return bool(ball.is_finite() and abs(_plain(ball) - found) <= _TOLERANCE * (abs(found) + scale / 10**4))


def agrees(known: Assumptions, claimed: Rational, value: Rational, x: Term, points: list[End]) -> bool | None:
    """With the integral through these points. None if the quadrature does not settle, or has missed a narrow peak."""
    with mpmath.workprec(_BITS):
        f, nodes = cache(_function(known, value, x)), [_position(known, point) for point in points]
        scale = min(mpmath.quad(lambda at: abs(f(at)), nodes, maxdegree=3), 1)
        for degree in (4, 7):
            found, error = mpmath.quad(f, nodes, error=True, maxdegree=degree)
            # Two halves that diverge can cancel, but their errors do not.
            if error <= _TOLERANCE * min(abs(found) + scale, 1) and _is_near(known, claimed, found, scale):
                return True
        ball = known.ball(claimed)
        if _is_near(known, claimed, found, scale):
            return None
        is_settled = error < min(_TRUSTED * (abs(found) + scale), _TOLERANCE)
        return False if not ball.is_finite() or (is_settled and scale > _TRUSTED * min(abs(_plain(ball)), 1)) else None


def sums_to(known: Assumptions, claimed: Rational, value: Rational, k: Term, first: int) -> bool:
    """Whether the accelerated series comes to this."""
    with mpmath.workprec(_BITS):
        term, found = rational_term(value), None

        def f(n: Any) -> Any:
            return _plain(known.ball(term, {k: Fraction(int(n))}, 512))

        for method in ("richardson+shanks", "levin"):
            try:
                found = mpmath.nsum(f, [first, mpmath.inf], method=method, maxterms=150)
            except (ZeroDivisionError, ValueError):
                continue
            if _is_near(known, claimed, found, abs(f(first)) + abs(f(first + 1))):
                return True
        return False
