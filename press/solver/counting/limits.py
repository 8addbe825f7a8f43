"""One-sided limits, from the leading term c·e^E·tᵖ·(ln t)ʳ as t grows. Where leading terms cancel, it gives up."""

from contextlib import suppress
from functools import cmp_to_key
from math import factorial, inf
from typing import NamedTuple

from press.algebra.arithmetic import add, minus, mul, negative, power
from press.algebra.calculus import derivative
from press.algebra.domain import undefined_part
from press.algebra.exact import sign
from press.algebra.mode import half_turn, tick
from press.algebra.neat import neat
from press.algebra.polynomial import expand, separate
from press.algebra.tidy import tidy
from press.terms import HALF, HYPERBOLIC, ONE, RATIO, TRIGONOMETRIC, ZERO, E, Fraction, Term, Undecided, app, ln, num

Height = Term | float  # a constant, or ±inf
_HIGHEST_ORDER = 6
_NO_LIMIT = "a limit at an end of the domain cannot be found"


class _Leading(NamedTuple):
    scale: Term  # not zero
    exponent: Term = ZERO
    power: Fraction = Fraction(0)
    logarithms: Fraction = Fraction(0)


def limit(term: Term, x: Term, point: Term | None, side: int) -> Height:
    """As x nears the point from above (side 1) or from below (−1). With no point, as it comes from −side·∞."""
    return _Approach(x, point, side).limit(term)


class _Approach(NamedTuple):
    """x is point + side/t, or −side·t."""

    x: Term
    point: Term | None
    side: int

    def limit(self, term: Term) -> Height:
        if not term.has(self.x):
            return neat(term)
        if (value := self._value(term)) is not None:
            return neat(value)
        leading = self.leading(term)
        growth = self._order(leading, _Leading(ONE))
        return ZERO if growth < 0 else inf * sign(leading.scale) if growth else neat(leading.scale)

    def _value(self, term: Term) -> Term | None:
        """Where a term is defined it is continuous, unless it holds a sign."""
        if self.point is None or any(part.op == "sign" for part in term.walk()):
            return None
        at = {self.x: self.point}
        return None if undefined_part(term, at) else tidy(term.replace(at))

    def _order(self, first: _Leading, second: _Leading) -> int:
        """The sign of ln|first/second|, if that is unbounded, and else 0."""
        if (gap := expand(minus(first.exponent, second.exponent))) is not ZERO:
            if self._order((leading := self.leading(gap))._replace(logarithms=Fraction(0)), _Leading(ONE)) <= 0:
                raise Undecided(_NO_LIMIT)
            return sign(leading.scale)
        own, other = first[2:], second[2:]
        return (own > other) - (own < other)

    def leading(self, term: Term) -> _Leading:
        tick()
        if not term.has(self.x):
            if not sign(term):
                raise Undecided(_NO_LIMIT)
            return _Leading(term)
        if term is self.x and self.point is None:
            return _Leading(num(-self.side), power=Fraction(1))
        return self._by_taylor(term) or self._by_parts(term)

    def _by_taylor(self, term: Term) -> _Leading | None:
        for order in range(_HIGHEST_ORDER):
            if (value := self._value(term)) is None:
                return None
            if sign(value):
                return _Leading(mul(value, num(Fraction(self.side**order, factorial(order)))), power=Fraction(-order))
            term = derivative(term, self.x)
        return None

    def _by_parts(self, term: Term) -> _Leading:
        op, args = term.op, term.args
        if op == "add":
            return self._of_sum(term)
        if op == "mul":
            scales, exponents, powers, logarithms = zip(*map(self.leading, args), strict=True)
            return _Leading(mul(*scales), add(*exponents), sum(powers, Fraction(0)), sum(logarithms, Fraction(0)))
        if op == "pow" and args[1].op == "num":
            base, n = self.leading(args[0]), args[1].value
            return _Leading(
                power(base.scale, args[1]), mul(args[1], base.exponent), base.power * n, base.logarithms * n
            )
        if op == "pow":
            return self._of_exponential(tidy(args[1] * ln(args[0])))
        if op == "log":
            return self._of_logarithm(*args)
        if op in TRIGONOMETRIC[2:] or op in HYPERBOLIC:
            u = args[0]
            pair = (
                (app("sin", u), app("cos", u)) if op in TRIGONOMETRIC else (E**u / 2 - E**-u / 2, E**u / 2 + E**-u / 2)
            )
            top, bottom = (self.leading(tidy((*pair, ONE)[at])) for at in RATIO[op[:3]])
            scale, exponent = tidy(top.scale / bottom.scale), minus(top.exponent, bottom.exponent)
            return _Leading(scale, exponent, top.power - bottom.power, top.logarithms - bottom.logarithms)
        inner = self.limit(args[0])
        if isinstance(inner, float) and op == "atan":
            return _Leading(mul(num(1 if inner > 0 else -1), HALF, half_turn()))
        if isinstance(inner, Term) and len(args) == 1 and not undefined_part(value := app(op, inner), {}):
            return self.leading(tidy(value))
        raise Undecided(_NO_LIMIT)

    def _of_sum(self, term: Term) -> _Leading:
        for form in dict.fromkeys([term, expand(term)]):
            parts = [self.leading(part) for part in form.parts("add")]
            top = max(parts, key=cmp_to_key(self._order))
            if sign(scale := add(*(part.scale for part in parts if not self._order(part, top)))):
                return top._replace(scale=scale)
        raise Undecided(_NO_LIMIT)

    def _of_exponential(self, exponent: Term) -> _Leading:
        with suppress(Undecided):
            if isinstance(value := self.limit(exponent), Term):
                return _Leading(power(E, value))
        constant, rest = separate(expand(exponent), self.x, "add")
        return _Leading(power(E, constant), rest)

    def _of_logarithm(self, inside: Term, base: Term) -> _Leading:
        if base is not E:
            top, bottom = self._of_logarithm(inside, E), self.leading(tidy(ln(base)))
            if base.has(self.x):
                raise Undecided(_NO_LIMIT)
            return top._replace(scale=tidy(top.scale / bottom.scale))
        leading = self.leading(inside)
        if leading.exponent is not ZERO:
            self._order(leading, _Leading(ONE))  # the exponent outgrows any logarithm, or this raises
            return self.leading(leading.exponent)
        if leading.power:
            return _Leading(num(leading.power), logarithms=Fraction(1))
        if leading.logarithms:
            raise Undecided(_NO_LIMIT)
        return self.leading(tidy(ln(leading.scale)) if sign(minus(leading.scale, ONE)) else add(inside, negative(ONE)))
