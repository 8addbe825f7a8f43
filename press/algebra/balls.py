"""Enclose the value of a constant term in an Arb ball, at the precision in force.

The term is taken to be defined: where a ball straddles the edge of a domain, the part inside is kept.
"""

from collections.abc import Callable
from functools import lru_cache, reduce
from operator import add, mul
from typing import Any

from flint import acb, arb, ctx, fmpq, fmpq_poly

from press.terms import (
    DISCRETE,
    HALF,
    HYPERBOLIC,
    IMAGINARY,
    INVERSE_TRIGONOMETRIC,
    OF_RECIPROCAL,
    PI,
    TRIGONOMETRIC,
    E,
    Fraction,
    Term,
    TooLarge,
    Undecided,
    Undefined,
    app,
)

from .costly import isolated_roots
from .mode import MODE, tick
from .rationals import to_fmpq

Ball = Any  # arb in the real domain, acb in the complex
MAX_DEGREE = 1000
_MOST_BITS = 10**7  # in all the coefficients of a polynomial


def _height(polynomial: fmpq_poly) -> int:
    return int(max(polynomial.numer().height_bits(), polynomial.denom().bit_length()))


def _make_room(degree: int, height: int) -> None:
    if degree > MAX_DEGREE or height > 10**6 or degree * height > _MOST_BITS:
        raise TooLarge("the degree is too high")


def rational_polynomial(term: Term, variable: Term) -> fmpq_poly:
    """Raises `Undecided` unless the term is a polynomial with rational coefficients."""
    if term is variable:
        return fmpq_poly([0, 1])
    if term.op in ("num", "decimal"):
        return fmpq_poly([to_fmpq(term.value)])
    if term.op in ("add", "mul"):
        parts = [rational_polynomial(arg, variable) for arg in term.args]
        tick()
        if term.op == "mul":
            _make_room(sum(part.degree() for part in parts), sum(map(_height, parts)))
        result: fmpq_poly = reduce(add if term.op == "add" else mul, parts)
        return result
    if term.op == "pow" and term.args[1].is_whole:
        base, exponent = rational_polynomial(term.args[0], variable), term.args[1].value.numerator
        if abs(exponent) > MAX_DEGREE:
            raise TooLarge("the degree is too high")
        _make_room(base.degree() * abs(exponent), _height(base) * abs(exponent))
        if exponent >= 0:
            return base**exponent
        if base.degree() == 0:
            return fmpq_poly([1 / base[0]]) ** -exponent
    raise Undecided("not a polynomial with rational coefficients")


def distinct_roots(polynomial: fmpq_poly) -> list[acb]:
    """Balls that isolate the roots. A real root's imaginary part is exactly zero."""
    # With a high degree and huge coefficients, roots can lie so close together that another method does better.
    if polynomial.degree() > 6 and polynomial.degree() * polynomial.numer().height_bits() > 3000:
        raise TooLarge("the roots of this polynomial would take too long to separate")
    return isolated_roots(polynomial)


@lru_cache(maxsize=256)
def numbered_roots(polynomial: Term, variable: Term, precision: int) -> list[acb]:
    """Distinct roots: the real ones ascending, then the rest by real and imaginary part."""
    with ctx.workprec(precision):
        roots = distinct_roots(rational_polynomial(polynomial, variable))
    # Rounding the real parts makes the order of equal ones the same at every precision.
    others = sorted(
        (z for z in roots if z.imag != 0),
        key=lambda z: (float(f"{float(z.real) + 1e-40:.14g}") if abs(float(z.real)) > 1e-17 else 0, float(z.imag)),
    )
    return [z for z in roots if z.imag == 0] + others


@lru_cache(maxsize=256)
def _refined(polynomial: Term, variable: Term, index: int, precision: int) -> acb:
    """One root to many bits, by interval Newton, which is far quicker than finding them all again."""
    root: Ball = numbered_roots(polynomial, variable, 64)[index]
    whole = rational_polynomial(polynomial, variable).numer()
    slope, root = whole.derivative(), root.real if root.imag == 0 else root
    with ctx.workprec(precision + 64 + whole.height_bits() + 2 * whole.degree()):
        while root.rel_accuracy_bits() < precision:
            tick()
            better = root.mid() - whole(root.mid()) / slope(root)
            if not (better.is_finite() and better.rel_accuracy_bits() > root.rel_accuracy_bits()):
                # Known by its place, since roots that lie very close may be numbered otherwise at another precision.
                same = [z for z in numbered_roots(polynomial, variable, precision) if z.overlaps(acb(root))]
                if len(same) != 1:
                    raise Undecided("cannot tell two roots apart")
                return same[0]
            root = better
    return acb(root)


def point(value: Fraction) -> arb:
    top, bottom = value.as_integer_ratio()
    return arb(top) if bottom == 1 else arb(fmpq(top, bottom))


class Evaluator:
    """`sign` and `rational` answer exactly, for the functions that jump."""

    def __init__(
        self,
        sign: Callable[[Term], int],
        rational: Callable[[Term], Fraction | None],
        at: dict[Term, Ball] | None = None,
    ) -> None:
        self.sign, self.rational, self.at = sign, rational, at
        self.known: dict[Term, Ball] = dict(at or {})

    def __call__(self, term: Term) -> Ball:
        if term in self.known:
            return self.known[term]
        op = term.op
        ball: Ball
        if op == "num" or op == "decimal":
            ball = point(term.value)
        elif op == "add" or op == "mul":
            ball = reduce(add if op == "add" else mul, map(self.__call__, term.args))
        else:
            ball = self._evaluate(term)
        self.known[term] = ball = ball if MODE.real or isinstance(ball, acb) else acb(ball)
        return ball

    def _evaluate(self, term: Term) -> Ball:
        tick()  # at the highest precision one function takes a good part of a second
        op, args = term.op, term.args
        if op == "constant":
            return arb.pi() if term is PI else acb(0, 1) if term is IMAGINARY else arb.const_e()
        if op == "named":
            return self(args[1])
        if op == "pow":
            return self._power(args[0], args[1], MODE.real)
        if op == "root":
            return self._power(args[0], args[1] ** -1, MODE.real or self._is_real(args[0]))
        if op == "log":
            return self._log(args[0]) if args[1] is E else self._log(args[0]) / self._log(args[1])
        if op in TRIGONOMETRIC:
            return getattr(self(args[0]) * arb.pi() / 180 if MODE.degrees else self(args[0]), op)()
        if op in HYPERBOLIC:
            return getattr(self(args[0]), op)()
        if op in INVERSE_TRIGONOMETRIC or op in ("atan2", "arg"):
            angle = self._inverse(term)
            return angle * 180 / arb.pi() if MODE.degrees else angle
        if op[:1] == "a" and op[1:] in HYPERBOLIC:
            return self._inverse(term)
        return self._other(term)

    def _is_real(self, term: Term) -> bool:
        imaginary = self(term).imag
        if imaginary == 0 or not imaginary.contains(0):
            return bool(imaginary == 0)
        raise Undecided("cannot tell whether a number is real")

    def _log(self, term: Term) -> Ball:
        ball = self(term)
        if ball == 0 or (MODE.real and ball <= 0):
            raise Undefined
        return ball.log()

    def _power(self, base: Term, exponent: Term, real: bool) -> Ball:
        if base is E:
            return self(exponent).exp()
        ball, ratio = self(base), self.rational(exponent)
        if ball == 0:
            if self(exponent).real <= 0:
                raise Undefined
            return ball if self(exponent).real > 0 else arb.nan()
        if ball.contains(0):
            if not self(exponent).real > 0:
                return arb.nan()
            radius = (ball.abs_upper() ** self(exponent).real).abs_upper() * (
                1 if real else (4 * abs(self(exponent).imag)).exp()
            )
            if real and ratio is not None and ratio.denominator % 2 == 0:
                return arb(0).union(radius)
            return arb(0, radius) if MODE.real else acb(arb(0, radius), arb(0, radius))
        if ratio is not None and ratio.denominator == 1:
            return ball**ratio.numerator
        if real and ball.real < 0:
            if ratio is None:
                raise Undecided("cannot tell whether a power of a negative number is real")
            if ratio.denominator % 2 == 0:
                raise Undefined
            return (-ball) ** point(ratio) * (-1) ** (ratio.numerator % 2)
        return ball.sqrt() if ratio == HALF.value else ball ** self(exponent)

    def _inverse(self, term: Term) -> Ball:
        op, ball = term.op, self(term.args[0])
        if op == "arg":
            return acb(ball).arg() if not MODE.real else arb.pi() * (self.sign(term.args[0]) < 0)
        if op == "atan2":
            y, x = (arb(0) if self.sign(arg) == 0 else self(arg).real for arg in term.args)
            return arb.atan2(y, x)
        if op == "acot" and ball.contains(0):
            return arb.pi() / 2 if self.sign(term.args[0]) == 0 else arb.nan()
        if op in OF_RECIPROCAL:
            op, ball = OF_RECIPROCAL[op], 1 / ball
        value = getattr(ball, op)()
        if value.is_finite() or not MODE.real or not ball.is_finite():
            return value
        low, high = ball.lower(), ball.upper()
        if op != "asinh" and (high < 1 if op == "acosh" else low > 1 or high < -1):
            raise Undefined
        if op == "acosh":
            return arb(0).union(high.acosh())
        if op in ("asin", "acos"):
            return getattr(low.max(arb(-1)), op)().union(getattr(high.min(arb(1)), op)())
        return value

    def _other(self, term: Term) -> Ball:
        op, args = term.op, term.args
        if op == "abs":
            return abs(self(args[0]))
        if op == "sign":
            exactly = MODE.real and self(args[0]).contains(0) and not self.at
            return arb(self.sign(args[0])) if exactly else self(args[0]).sgn()
        if op in ("re", "im"):
            return self(args[0]).real if op == "re" else self(args[0]).imag
        if op in ("min", "max") and MODE.real:
            return reduce(getattr(arb, op), map(self, args))
        if op == "erf":
            return self(args[0]).erf()
        if op in DISCRETE:
            return self._discrete(term)
        if op == "lambertw":
            return self._lambert(self(args[0]), int(args[1].value))
        if op == "rootof":
            roots, index = numbered_roots(args[0], args[1], 64), int(args[2].value)
            if index >= len(roots) or (MODE.real and roots[index].imag != 0):
                raise Undefined
            root = _refined(args[0], args[1], index, ctx.prec) if ctx.prec > 64 else roots[index]
            return root.real if MODE.real else root
        if op == "isolated":
            return self._isolated(*args)
        if op == "odd_ratio":
            raise Undecided("cannot tell whether a power of a negative number is real")
        raise Undecided(f"cannot evaluate {op}")

    def _discrete(self, term: Term) -> Ball:
        if not term.letters and not self.at and (value := self.rational(term)) is not None:
            return point(value)
        op, args = term.op, term.args
        if not MODE.real:
            raise Undecided(f"{op} needs the real domain")
        if op == "mod":
            return self(args[0]) - self(args[1]) * self(app("floor", args[0] / args[1]))
        if op in ("floor", "ceil"):
            return getattr(self(args[0]), op)()
        balls = [self(arg) for arg in args]
        if any(ball < 0 or not ball.contains_integer() for ball in balls):
            raise Undefined
        if op == "factorial":
            return (balls[0] + 1).gamma()
        n, k = balls
        return (n + 1).gamma() * (k + 1).rgamma() * (n - k + 1).rgamma()

    @staticmethod
    def _lambert(ball: Ball, branch: int) -> Ball:
        if not MODE.real:
            return ball.lambertw(branch)
        edge = -arb(-1).exp()
        if ball < edge or branch not in (0, -1) or (branch == -1 and ball >= 0):
            raise Undefined
        if ball > edge:
            return ball.lambertw(branch)
        return arb(-1).union((ball.upper() + 8 * edge.rad() + ball.rad()).lambertw(branch))

    def _isolated(self, function: Term, slope: Term, variable: Term, low: Term, high: Term) -> arb:
        """Narrow the interval, on which the function is monotone, by interval Newton or else by halving."""

        def at(term: Term, ball: arb) -> arb:
            value: arb = Evaluator(self.sign, self.rational, {variable: ball})(term)
            return value

        left, right = point(low.value).lower(), point(high.value).upper()
        rising = self.sign(function.replace({variable: high}))
        for _ in range(4 * ctx.prec):
            tick()
            middle, width = ((left + right) / 2).mid(), right - left
            value = at(function, middle)
            newton = middle - value / at(slope, left.union(right))
            if newton.is_finite():
                left, right = left.max(newton.lower()), right.min(newton.upper())
            if value * rising > 0:
                right = right.min(middle)
            elif value * rising < 0:
                left = left.max(middle)
            elif not right - left < width / 2:
                break
            if not right - left < width:
                break
        return left.union(right)
