"""The classical definite integrals that have no elementary antiderivative: Euler's, Fourier's, Gauss's and Planck's.

Each method states where its integral converges, and raises `Undecided` for any other integrand.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from math import gcd
from typing import NamedTuple

from press.canonical.expression import scalar
from press.canonical.layout import rational_term
from press.canonical.rational import NOUGHT, POWERS, UNITY, Rational, from_monomial, summed, variable
from press.scratchpad.mathematics.polynomials import (
    by_degree,
    coefficient,
    degree,
    involves,
    irreducibles,
    is_polynomial_in,
    is_rational_in,
    partial_fractions,
    slope,
)
from press.scratchpad.mathematics.trigonometry import in_exponentials
from press.scratchpad.values import Infinite
from press.terms import HYPERBOLIC, IMAGINARY, TRIGONOMETRIC, Fraction, Term, Undecided, app, ln

from .assumptions import Assumptions
from .circular import WAVES, common_angle, linearised, pair
from .limits import End, limit
from .reduction import real_factors, reduced
from .scalars import HALF_TURN, ONE_HALF, UNIT, exponent_of, is_exponential, kernels_with, parts_of, real_and_imaginary


def _require(condition: object) -> None:
    if not condition:
        raise Undecided


class Product(NamedTuple):
    """front · x^power · exp(exponent) · Π base^count."""

    front: Rational
    power: Rational
    exponent: Rational
    factors: list[tuple[Rational, Rational]]


class _Tables:
    def __init__(self, known: Assumptions, x: Term) -> None:
        self.known, self.x = known, x

    def gamma(self, z: Rational) -> Rational:
        return self.known.apply("factorial", z - 1)

    def positive(self, *values: Rational) -> None:
        _require(all(IMAGINARY not in value.kernels and self.known.sign(value) > 0 for value in values))

    def product(self, value: Rational) -> Product:
        known, x = self.known, self.x
        power, exponent, front, factors = NOUGHT, NOUGHT, value, dict[Term, tuple[Rational, Rational]]()
        for factor, count in irreducibles(value)[1]:
            if not involves(factor, x):
                continue
            front /= factor**count
            base, times, kernel = factor, UNITY * count, rational_term(factor)
            if kernel in POWERS:
                base, times = known.of(POWERS[kernel].base), exponent_of(kernel) * count
            if not involves(base, x):
                exponent += times * (1 if is_exponential(kernel) else known.log(base))
                continue
            _require(not involves(times, x))
            if known.same(base, variable(x)):
                power += times
                continue
            for key, (other, total) in factors.items():
                if times.value is not None and times.value.denominator == 1 and not involves(ratio := base / other, x):
                    front, factors[key] = front * ratio ** int(times.value), (other, total + times)
                    break
                if total.value is not None and total.value.denominator == 1 and not involves(ratio := other / base, x):
                    front, factors[key] = front * ratio ** int(total.value), (base, total + times)
                    break
            else:
                factors[rational_term(base)] = base, times
        return Product(front, power, exponent, list(factors.values()))

    def monomial(self, value: Rational) -> tuple[Rational, Rational]:
        """c and q in c·x^q."""
        found = self.product(value)
        _require(not found.factors and found.exponent.is_zero and not found.power.is_zero)
        return found.front, found.power

    def binomial(self, base: Rational) -> tuple[Rational, Rational, Rational]:
        """a, b and q in a + b·x^q."""
        groups = dict(base.split([kernel for kernel in base.kernels if kernel.has(self.x)]))
        _require(() in groups and not involves(base.denominator, self.x))
        return groups[()], *self.monomial(base - groups[()])

    def euler(self, value: Rational) -> Rational:
        """From 0 to infinity: x^p·exp(−a·x^q), perhaps times ln x, and x^p·(a + b·x^q)^r."""
        known, (front, power, exponent, factors) = self.known, self.product(value)
        if exponent.is_zero:
            _require(len(factors) == 1)
            (base, r), side = factors[0], 1
            a, b, q = self.binomial(base)
            if r.value is not None and r.value.denominator == 1 and known.sign(a) < 0:
                a, b, side = -a, -b, (-1) ** abs(int(r.value))
            self.positive(a, b, q, s := (power + 1) / q, -r - s)
            scale = front * side * known.root(a, r + s) * known.root(b, -s) / q
            if r.value is None or r.value.denominator != 1 or (s.value or ONE_HALF).denominator == 1:
                return scale * self.gamma(s) * self.gamma(-r - s) / self.gamma(-r)
            for k in range(1, -int(r.value)):
                scale *= (k - s) / k
            return scale * HALF_TURN / known.apply("sin", HALF_TURN * s)
        rate, q = self.monomial(-exponent)
        self.positive(rate, s := (power + 1) / q)
        found = front * self.gamma(s) * known.root(rate, -s) / (q * known.sign(q))
        if not factors:
            return found
        _require(len(factors) == 1 and rational_term(factors[0][0]) is ln(self.x) and factors[0][1].value == 1)
        return found * (self._digamma(s) - known.log(rate)) / q

    def _digamma(self, s: Rational) -> Rational:
        known, twice = self.known, (s * 2).value
        if twice is None or twice.denominator != 1:
            raise Undecided
        first = -known.apply("euler_gamma") - (known.log(4) if twice % 2 else 0)
        return first + sum(Fraction(2, k) for k in range(int(twice) - 2, 0, -2))

    def _statistical(self, power: Rational, rate: Rational, side: int, order: int) -> Rational:
        """The integral of x^power/(u + side) or of x^power·u/(u + side)², where u is exp(rate·x)."""
        known, s = self.known, power + 2 - order
        self.positive(rate, power + 1, *[s - 1] * (side < 0))
        if s.value in (0, 1):
            series = known.log(2) if s.value else UNITY / 2
        else:
            series = known.apply("zeta", s) * (1 if side < 0 else 1 - known.power(2, 1 - s))
        return self.gamma(power + 1) * series * known.root(rate, -power - 1)

    def planck(self, value: Rational) -> Rational:
        """From 0 to infinity: a power of x, times fractions in an exponential whose poles are at ±1."""
        known, x, u = self.known, self.x, self.known.fresh("exponential")
        _require(not any(kernel.op in TRIGONOMETRIC for kernel in kernels_with(value, x)))
        value = (
            in_exponentials(known.space, scalar(value)).scalar
            if any(k.op in HYPERBOLIC for k in value.kernels)
            else value
        )
        powers = [kernel for kernel in kernels_with(value, x) if is_exponential(kernel)]
        if (
            not powers
            or (unit := common_angle(map(exponent_of, powers))) is None
            or (rate := known.rate(unit, x)) is None
        ):
            raise Undecided
        value = known.put(value, {k: variable(u) ** int((exponent_of(k) / unit).leading) for k in powers})
        _require(u in value.denominator.kernels)
        step = gcd(*by_degree(value.numerator, u), *by_degree(value.denominator, u))
        value, rate = known.put(value, {u: known.power(variable(u), Fraction(1, step))}), rate * step
        power = known.diff(value, x) * variable(x) / value
        _require(not involves(power, x) and not involves(power, u))
        whole, poles = partial_fractions(known.put(value, {x: 1}), u)
        _require(whole.is_zero)
        weights: dict[tuple[int, int], Rational] = defaultdict(lambda: NOUGHT)
        for top, base, order in poles:
            side = int(coefficient(base, u, 0).leading)
            _require(order < 3 and side in (1, -1) and known.same(base, variable(u) + side))
            weights[side, 1] += top * side ** (order - 1)
            weights[side, 2] -= top * side * (order - 1)
        return summed([w * self._statistical(power, rate, *key) for key, w in weights.items() if not w.is_zero])

    def _growth(self, value: Rational) -> Iterator[tuple[Rational, Rational]]:
        """The terms of a sum of R(x)·exp(u), with sines and cosines as exponentials."""
        known, x = self.known, self.x
        value = linearised(known, value, x)
        for monomial, factor in value.laurent(kernels_with(value, x)):
            waves = [(k, n) for k, n in monomial if not is_exponential(k)]
            _require(is_rational_in(factor, x) and [(k.op in WAVES, n) for k, n in waves] in ([], [(True, 1)]))
            exponent = summed([exponent_of(k) * n for k, n in monomial if is_exponential(k)])
            if not waves:
                yield factor, exponent
                continue
            op, unit = waves[0][0].op, UNITY if waves[0][0].op.endswith("h") else UNIT
            for side in (1, -1):
                weight = UNITY / 2 if op.startswith("cos") else side / (unit * 2)
                yield factor * weight, exponent + known.argument(waves[0][0]) * unit * side

    def _exp(self, exponent: Rational) -> Rational:
        real, angle = real_and_imaginary(exponent)
        sine, cosine = pair(self.known, angle, "")
        return self.known.exp(real) * (cosine + UNIT * sine)

    def _gauss(self, factor: Rational, exponent: Rational) -> Rational:
        known, x = self.known, self.x
        c, b, a = (coefficient(exponent, x, n) for n in range(3))
        _require(is_polynomial_in(factor, x))
        real, imaginary = real_and_imaginary(a)
        if real.is_zero:  # Fresnel's
            _require(not involves(factor, x) and real_and_imaginary(b)[0].is_zero)
            side = known.sign(imaginary)
            width = known.root(HALF_TURN / (imaginary * side * 2)) * (1 + UNIT * side)
        else:
            self.positive(-real)
            width = known.root(HALF_TURN) / known.root(-a)
        return reduced(factor, slope(exponent, x), x)[1] * width * self._exp(c - b * b / (a * 4))

    def _residues(self, factor: Rational, exponent: Rational) -> Rational:
        """The principal value over the whole line. A pole on it counts half."""
        known, x = self.known, self.x
        rate = slope(exponent, x) / UNIT
        _require(not involves(rate, x) and IMAGINARY not in rate.kernels)
        _require(degree(factor, x) < degree(factor.denominator, x) - rate.is_zero)
        side, terms = known.sign(rate) or 1, []
        for top, base, _ in partial_fractions(reduced(factor, rate * UNIT, x)[1], x)[1]:
            for part in [base] if degree(base, x) < 3 else real_factors(known, base, x):
                c, b, a = (coefficient(part, x, n) for n in range(3))
                if a.is_zero:
                    _require(part is base)  # only then has it been seen to cancel
                    root, weight = -c / b, 1
                else:
                    self.positive(gap := (a * c * 4 - b * b) / (a * a))
                    root, weight = -b / (a * 2) + known.root(gap) * UNIT * side / 2, 2
                residue = known.put(top / slope(base, x), {x: root}) * self._exp(known.put(exponent, {x: root}))
                terms.append(residue * HALF_TURN * UNIT * weight * side)
        return summed(terms)

    def fourier(self, value: Rational) -> Rational:
        """Over the whole line: polynomials times Gaussians and waves, and rational functions times waves."""
        known, x, terms = self.known, self.x, []
        _require(kernels_with(value, x))
        for base, _ in irreducibles(value.denominator)[1]:
            if x in base.kernels and degree(base, x) == 1:
                root = variable(x) - base / slope(base, x)
                _require(all(isinstance(limit(known, value, x, root, side), Rational) for side in (1, -1)))
        for factor, exponent in self._growth(value):
            _require(is_polynomial_in(exponent, x) and degree(exponent, x) < 3)
            terms.append((self._gauss if degree(exponent, x) == 2 else self._residues)(factor, exponent))
        return summed(terms)

    def even(self, value: Rational) -> Rational:
        _require(self.known.same(self.known.put(value, {self.x: -variable(self.x)}), value))
        return value

    def half_fourier(self, value: Rational) -> Rational:
        return self.fourier(self.even(value)) / 2

    def free_energy(self, value: Rational) -> Rational:
        """From 0 to infinity: x^p·ln(1 ± exp(−a·x)), which is Planck's by parts."""
        known, x = self.known, self.x
        logs = [variable(kernel) for kernel in kernels_with(value, x) if kernel.op == "log"]
        _require(len(logs) == 1)
        front, power, exponent, factors = self.product(value / logs[0])
        _require(not factors and exponent.is_zero)
        self.positive(power + 1)
        inner = front * known.power(variable(x), power + 1) / (power + 1)
        found = -self.planck(inner * known.diff(logs[0], x))
        _require(self._finite(limit(known, logs[0], x, Infinite(1))).is_zero)
        return found

    def laplace(self, value: Rational) -> Rational:
        """From 0 to infinity: sums of exp(−a·x)/x, with waves, that have no pole at 0."""
        known, x, weights, terms = self.known, self.x, [], []
        for factor, exponent in self._growth(value):
            _require(not involves(weight := factor * variable(x), x) and known.rate(exponent, x))
            real, imaginary = real_and_imaginary(-slope(exponent, x))
            self.positive(real)
            weights.append(weight := weight * self._exp(coefficient(exponent, x, 0)))
            size = known.log(real) if imaginary.is_zero else known.log(real**2 + imaginary**2) / 2
            terms.append(-weight * (size + UNIT * known.apply("atan", imaginary / real)))
        _require(summed(weights).is_zero)
        return summed(terms)

    def logarithmic(self, value: Rational) -> Rational:
        """From 0 to infinity: ln x times what Euler's integral takes, as its derivative by the power of x."""
        known, x, shift = self.known, self.x, self.known.fresh("shift")
        _require(ln(x) in value.kernels and ln(x) not in value.denominator.kernels)
        ((_, n),), rest = next(value.split([ln(x)]))
        front, power, exponent, factors = self.product(rest)
        _require(known.same(rest * variable(ln(x)) ** n, value) and exponent.is_zero and len(factors) == 1)
        r, (a, b, q) = factors[0][1], self.binomial(factors[0][0])
        _require(r.value is not None and r.value.denominator == 1)
        self.positive(a, b, q, (power + 1) / q, -r - (power + 1) / q)
        s = (power + 1 + variable(shift)) / q
        found = (
            front
            * a ** int(r.leading)
            * known.exp(s * (known.log(a) - known.log(b)))
            * HALF_TURN
            / (q * known.apply("sin", HALF_TURN * s))
        )
        for k in range(1, -int(r.leading)):
            found *= (k - s) / k
        for _ in range(n):
            found = known.diff(found, shift)
        return self._finite(limit(known, found, shift, NOUGHT, 1))

    @staticmethod
    def _finite(end: End) -> Rational:
        if isinstance(end, Infinite):
            raise Undecided
        return end

    def beta(self, value: Rational, high: Rational) -> Rational:
        """From 0 to a root of the bracket: x^p·(a − b·x^q)^r."""
        known, (front, power, exponent, factors) = self.known, self.product(value)
        _require(exponent.is_zero and factors)
        whole = [pair for pair in factors if pair[1].value is not None and pair[1].value.denominator == 1]
        (base, r), *others = [pair for pair in factors if not any(pair is w for w in whole)] or [(NOUGHT, NOUGHT)]
        _require(not others and not base.is_zero)
        rest = front
        for factor, count in whole:
            rest *= factor ** int(count.leading)
        while degree((rest * base).denominator, self.x) < degree(rest.denominator, self.x):
            rest, r = rest * base, r - 1
        a, _, q = self.binomial(base)
        _require(is_polynomial_in(rest, self.x) and known.vanishes(known.settled(known.put(base, {self.x: high}))))
        self.positive(a, q, power + 1, r + 1)
        terms = []
        for n, c in by_degree(rest, self.x).items():
            s = (power + n + 1) / q
            terms.append(c * known.root(high, power + n + 1) * self.gamma(s) / self.gamma(s + r + 1))
        return summed(terms) * known.root(a, r) * self.gamma(r + 1) / q

    def dilogarithmic(self, value: Rational) -> Rational:
        """From 0 to 1: by x = exp(−t), powers of ln x become Euler's and Planck's integrals."""
        known, x = self.known, self.x
        for side in (1, -1):
            if not involves(share := value * variable(x) / known.apply("log", 1 + variable(x) * side), x):
                return share * HALF_TURN**2 / (12 if side > 0 else -6)
        _require(ln(x) in parts_of(value))
        return self.half_line(known.put(value * variable(x), {ln(x): -variable(x), x: known.exp(-variable(x))}))

    def wallis(self, value: Rational) -> Rational:
        """From 0 to a right angle: sin^p·cos^q with p or q not whole, and the logarithm of either."""
        known, (front, power, exponent, factors) = self.known, self.product(value)
        sine, cosine = app("sin", self.x), app("cos", self.x)
        counts = {rational_term(base): count for base, count in factors}
        _require(power.is_zero and exponent.is_zero)
        if len(counts) == 1 and any(counts.get(ln(wave), NOUGHT).value == 1 for wave in (sine, cosine)):
            return -front * HALF_TURN * known.log(2) / 2
        _require(
            counts.keys() <= {sine, cosine} and any((c.value or ONE_HALF).denominator > 1 for c in counts.values())
        )
        p, q = ((counts.get(wave, NOUGHT) + 1) / 2 for wave in (sine, cosine))
        self.positive(p, q)
        return front * self.gamma(p) * self.gamma(q) / (self.gamma(p + q) * 2)

    def first_of(self, value: Rational, *methods: Callable[[Rational], Rational]) -> Rational:
        for method in methods:
            with self.known.tentatively():
                return method(value)
        raise Undecided

    def half_line(self, value: Rational) -> Rational:
        single = (self.euler, self.planck, self.logarithmic, self.free_energy)

        def by_terms(value: Rational) -> Rational:
            varying = [kernel for kernel in value.kernels if kernel.has(self.x)]
            terms = [factor * from_monomial(monomial) for monomial, factor in value.split(varying)]
            return summed([self.first_of(term, *single) for term in terms])

        return self.first_of(value, *single, by_terms, self.half_fourier, self.laplace)


def classical(known: Assumptions, value: Rational, x: Term, low: End, high: End) -> Rational:
    tables = _Tables(known, x)
    if isinstance(low, Infinite):
        if isinstance(high, Infinite):
            return tables.first_of(value, tables.fourier, lambda found: tables.half_line(tables.even(found)) * 2)
        return tables.half_line(known.put(value, {x: high - variable(x)}))
    moved = known.put(value, {x: variable(x) + low})
    if isinstance(high, Infinite):
        return tables.half_line(moved)
    methods: list[Callable[[Rational], Rational]] = [lambda found: tables.beta(found, high - low)]
    methods += [tables.dilogarithmic] * ((high - low).value == 1) + [tables.wallis] * known.same(
        high - low, HALF_TURN / 2
    )
    if known.same(high - low, HALF_TURN) and known.same(
        known.put(moved, {app("cos", x): -variable(app("cos", x))}), moved
    ):
        methods.append(lambda found: tables.wallis(found) * 2)
    return tables.first_of(moved, *methods)
