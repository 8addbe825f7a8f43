"""The changes of variable that are worth trying in an integral."""

from collections.abc import Callable, Iterator
from functools import partial
from math import gcd, lcm
from typing import NamedTuple

from press.canonical.layout import rational_term
from press.canonical.rational import POWERS, UNITY, Rational, variable
from press.canonical.substitution import operands
from press.scratchpad.mathematics.polynomials import (
    Lowering,
    by_degree,
    coefficient,
    degree,
    involves,
    is_rational_in,
    mirrored,
)
from press.terms import ONE, E, Fraction, Term, ln

from .assumptions import Assumptions
from .circular import CIRCULAR, WAVES, common_angle, expanded, pair
from .scalars import exponent_of, is_exponential, kernels_with, parts_of
from .series import in_plainer_functions


class Change(NamedTuple):
    """The integrand in a new variable, and the way back from its integral."""

    integrand: Rational
    back: Callable[[Rational], Rational]


class Changes:
    def __init__(self, known: Assumptions, value: Rational, x: Term) -> None:
        self.known, self.value, self.x = known, value, x
        self.t = known.fresh("new variable")
        self.functions = [
            part
            for part in parts_of(value)
            if part.has(x)
            and part.op not in ("add", "mul", "letter")
            and not (part.op == "pow" and part.args[1].is_whole)
        ]
        self.kernels = list(dict.fromkeys(k for part in self.functions for k in kernels_with(known.of(part), x)))

    def _to(self, integrand: Rational, new: Rational) -> Iterator[Change]:
        if not involves(integrand, self.x):
            yield Change(integrand, lambda found: self.known.put(found, {self.t: new}))

    def _inverting(self, new: Rational, old: Rational, table: dict[Term, Rational] | None = None) -> Iterator[Change]:
        """t = new, which is x = old."""
        known = self.known
        return self._to(known.put(self.value, {**(table or {}), self.x: old}) * known.diff(old, self.t), new)

    def _solved(self, inner: Rational, image: Rational) -> Rational | None:
        """x, from (a·x + b)/(c·x + d) = image."""
        x, sides = self.x, (inner.numerator, inner.denominator)
        if not is_rational_in(inner, x) or max(degree(side, x) for side in sides) != 1:
            return None
        (b, a), (d, c) = ([coefficient(side, x, n) for n in (0, 1)] for side in sides)
        return (image * d - b) / (a - image * c)

    def of_a_function(self) -> Iterator[Change]:
        """f(u)·u′, where u is a function in the integrand or an argument of one."""
        known, x, t = self.known, self.x, variable(self.t)
        for kernel in sorted(self.kernels, key=lambda found: (-found.size, found.op != "sin")):
            if (
                (kernel not in POWERS or (POWERS[kernel].spelt is not ONE and not kernel.args[1].has(x)))
                and kernel.op not in ("sign", "abs")
                and not (rate := known.diff(variable(kernel), x)).is_zero
            ):
                yield from self._to(known.put(self.value / rate, {kernel: t}), variable(kernel))
        arguments = {arg: None for kernel in self.kernels for arg in operands(kernel) if arg.has(x)}
        for inner in map(known.of, sorted(arguments, key=lambda found: -found.size)):
            if known.rate(inner, x) is None and not (rate := known.diff(inner, x)).is_zero:
                yield from self._to(self._in_terms_of(self.value / rate, inner), inner)

    def _in_terms_of(self, value: Rational, inner: Rational) -> Rational:
        known, spelt, t = self.known, rational_term(inner), variable(self.t)
        table = {
            kernel: known.of(kernel.map(lambda arg: self.t if arg is spelt else arg))
            for kernel in self.kernels
            if spelt in kernel.args
        }
        value = known.put(value, table)
        for kernel in (k for k in inner.kernels if k.has(self.x) and k not in inner.denominator.kernels):
            if involves(value, self.x) and not any(k.has(self.x) for k in inner.kernels & {*inner.ring.radicals}):
                n = degree(inner, kernel)
                found = Lowering(
                    kernel, n, variable(kernel) ** n - (inner - t) / coefficient(inner, kernel, n)
                ).applied(value)
                if not involves(found, self.x):
                    return found
        return value

    def of_a_power(self) -> Iterator[Change]:
        """x^(k − 1)·f(x^k)."""
        known, x, t = self.known, self.x, variable(self.t)
        lifted = self.value * variable(x)
        pieces = [lifted, *(known.of(arg) for kernel in self.kernels for arg in operands(kernel))]
        k = gcd(*(n for piece in pieces for side in (piece.numerator, piece.denominator) for n in by_degree(side, x)))
        if k > 1 and not involves(integrand := known.put(lifted, {x: known.power(t, Fraction(1, k))}) / (t * k), x):
            table = {ln(self.t): known.apply("log", variable(x)) * k} if is_rational_in(lifted, x) else {}
            yield Change(integrand, lambda found: known.put(found, {**table, self.t: variable(x) ** k}))

    def of_a_radical(self) -> Iterator[Change]:
        """t is the root of a ratio of linear functions, or of a linear function of an exponential."""
        known, t = self.known, variable(self.t)
        for kernel in (k for k in self.kernels if k.op == "root" and k.args[1].is_whole and k.args[1].value > 0):
            if (old := self._solved(known.argument(kernel), t ** int(kernel.args[1].value))) is not None:
                yield from self._inverting(variable(kernel), old, {kernel: t})
        radicals = [k for k in self.kernels if k in POWERS and POWERS[k].spelt is ONE]
        for base in dict.fromkeys(kernel.args[0] for kernel in radicals):
            family = [kernel for kernel in radicals if kernel.args[0] is base]
            index = lcm(*(POWERS[kernel].degree for kernel in family))
            if (old := self._solved(known.of(base), t**index)) is not None:
                table = {kernel: t ** (index // POWERS[kernel].degree) for kernel in family}
                yield from self._inverting(known.power(known.of(base), Fraction(1, index)), old, table)

    def of_an_exponential(self) -> Iterator[Change]:
        known, x, t = self.known, self.x, variable(self.t)
        powers = [k for k in self.kernels if k in POWERS and not POWERS[k].base.has(x)]
        if not powers or len({POWERS[kernel].base for kernel in powers}) > 1:
            return
        base, unit = known.of(POWERS[powers[0]].base), common_angle(map(exponent_of, powers))
        if unit is not None and (rate := known.rate(unit, x)) is not None:
            new, scale = known.power(base, unit), UNITY if is_exponential(powers[0]) else known.apply("log", base)
            table = {kernel: t ** int((exponent_of(kernel) / unit).leading) for kernel in powers}

            def back(found: Rational) -> Rational:
                return known.put(found, {rational_term(known.apply("log", t)): unit * scale, self.t: new})

            if not involves(integrand := known.put(self.value, table) / (t * rate * scale), x):
                yield Change(integrand, back)

    def of_an_inverse(self) -> Iterator[Change]:
        """t is a logarithm or an inverse sine."""
        known, t = self.known, variable(self.t)
        for kernel in self.kernels:
            is_log = kernel.op == "log" and kernel.args[1] is E
            if is_log or kernel.op in ("asin", "acos", "asinh"):
                inner = known.argument(kernel)
                image = known.exp(t) if is_log else known.apply(kernel.op[1:], t)
                if (old := self._solved(inner, image)) is None:
                    continue
                table, there = {kernel: t}, {self.t: variable(kernel)}
                if not is_log:
                    other = known.apply({"asin": "cos", "acos": "sin", "asinh": "cosh"}[kernel.op], t)
                    root = known.power(1 + inner**2 * (1 if kernel.op == "asinh" else -1), Fraction(1, 2))
                    table |= {rational_term(root): other}
                    there |= {rational_term(other): root, rational_term(image): inner}
                integrand = known.put(self.value, {**table, self.x: old}) * known.diff(old, self.t)
                yield Change(integrand, partial(self._from_inverse, there))

    def _from_inverse(self, table: dict[Term, Rational], found: Rational) -> Rational:
        return self.known.put(expanded(self.known, found, False, self.t), table)

    def of_an_angle(self) -> Iterator[Change]:
        """Bioche's rules: t is the cosine, the sine or the tangent, and failing those the tangent of half the angle."""
        known, x, t = self.known, self.x, variable(self.t)
        families = {kernel.op[3:] for kernel in self.kernels if kernel.op in CIRCULAR}
        if len(families) != 1:
            return
        family, value = families.pop(), self.value
        angles = [known.argument(kernel) for kernel in self.kernels if kernel.op in CIRCULAR]
        if (angle := common_angle(angles)) is None or len({rational_term(a) for a in angles}) > 1:
            value = expanded(known, value, True, x)
            angles = [known.of(part.args[0]) for part in parts_of(value) if part.op in CIRCULAR and part.has(x)]
            angle = common_angle(angles) if angles else None
        if angle is None or (rate := known.rate(angle, x)) is None:
            return
        (sine, cosine), sign = pair(known, angle, family), 1 if family else -1
        s, c = rational_term(sine), rational_term(cosine)
        tangent = known.apply("tan" + family, angle)
        ratios = {
            k: known.of(in_plainer_functions(k) or k) for k in self.kernels if k.op in CIRCULAR and k.op not in WAVES
        }
        plain = known.put(value, ratios) / rate
        odd: list[Change] = []
        for kept, other, square, scale in ((c, s, (t**2 - 1) * sign, sign), (s, c, t**2 * sign + 1, 1)):
            lowered = Lowering(other, 2, square).applied(known.put(plain * scale / variable(other), {kept: t}))
            odd += self._to(_without(lowered, other, square), variable(kept))
        slopes = known.put(known.put(value, {rational_term(tangent): t}), ratios) * cosine**2 / rate
        lowered = Lowering(c, 2, square := 1 / (1 - t**2 * sign)).applied(known.put(slopes, {s: t * cosine}))
        even = [
            Change(found, partial(self._from_tangent, angle=angle, family=family))
            for found, _ in self._to(_without(lowered, c, square), t)
        ]
        yield from odd + even
        below = 1 - t**2 * sign
        integrand = known.put(plain, {s: t * 2 / below, c: (1 + t**2 * sign) / below}) * 2 / below
        if not involves(integrand, x) and not odd + even:
            yield Change(integrand, lambda found: self._from_tangent(found, angle / 2, family))

    def _from_tangent(self, found: Rational, angle: Rational, family: str) -> Rational:
        known, t = self.known, variable(self.t)
        log_cosine = known.apply("log", known.apply("cos" + family, angle))
        table = {
            rational_term(known.apply("atan", t)): angle,
            rational_term(known.apply("log", t**2 + 1)): -2 * log_cosine,
        }
        if family:
            table = {rational_term(known.apply("log", t + s)): angle * s - log_cosine for s in (1, -1)}
        return known.put(found, {**table, self.t: known.apply("tan" + family, angle)})

    def of_a_shift(self) -> Iterator[Change]:
        """t is the one linear argument of the functions, or 1/x."""
        known, x = self.known, self.x
        arguments = {arg for kernel in self.kernels for arg in operands(kernel) if arg.has(x)}
        simple = [inner for arg in arguments if (inner := known.of(arg)) and is_rational_in(inner, x)]
        if (
            len(simple) == 1
            and not known.same(simple[0], variable(x))
            and (old := self._solved(simple[0], variable(self.t)))
        ):
            yield from self._inverting(simple[0], old)


def _without(value: Rational, kernel: Term, square: Rational) -> Rational:
    """With a kernel of known square cleared from the denominator, where it stands to the first power."""
    if kernel not in value.denominator.kernels:
        return value
    mirror = mirrored(value.denominator, kernel)
    lowering = Lowering(kernel, 2, square)
    return lowering.applied(value.numerator * mirror) / lowering.applied(value.denominator * mirror)


def rationalised(value: Rational, x: Term | None = None) -> Rational:
    """With no square root, of a function of x or of anything, in the denominator."""
    for kernel in value.ring.radicals:
        if (
            kernel in value.denominator.kernels
            and (not x or kernel.has(x))
            and POWERS[kernel].degree == 2
            and POWERS[kernel].spelt is ONE
        ):
            mirror = mirrored(value.denominator, kernel)
            if not (below := value.denominator * mirror).is_zero:
                value = value.numerator * mirror / below
    return value
