"""Sums and products with symbolic ends. Each closed form is compared with the sum itself at some whole numbers."""

from collections.abc import Iterator
from functools import reduce
from math import prod
from operator import add, mul
from random import Random

from press.algebra.mode import tick
from press.canonical.layout import rational_term
from press.canonical.printing import plain
from press.canonical.rational import (
    NOUGHT,
    POWERS,
    UNITY,
    Monomial,
    Rational,
    constant,
    from_monomial,
    summed,
    variable,
)
from press.canonical.substitution import operands
from press.scratchpad.mathematics.polynomials import (
    coefficient,
    degree,
    involves,
    irreducibles,
    is_polynomial_in,
    is_rational_in,
    partial_fractions,
    slope,
)
from press.scratchpad.values import Infinite
from press.terms import IMAGINARY, MINUS_ONE, Fraction, InputError, Term, Undecided, Undefined

from . import quadrature
from .assumptions import Assumptions, NoValue
from .circular import linearised, pair
from .factorials import absorbed, aligned, in_factorials
from .limits import End, limit
from .reduction import some_root
from .scalars import HALF_TURN, exponent_of, kernels_with
from .substitutions import rationalised

_LONGEST_SHIFT = 500


def _whole(value: Rational) -> int | None:
    return int(value.value) if value.value is not None and value.value.denominator == 1 else None


class _Summation:
    def __init__(self, known: Assumptions, k: Term, low: Rational, high: End) -> None:
        self.known, self.k, self.low, self.high = known, k, low, high

    def shifted(self, value: Rational, by: int = 1) -> Rational:
        return self.known.put(value, {self.k: variable(self.k) + by})

    def _between_ends(self, partial: Rational) -> Rational:
        """T(high + 1) − T(low), where the term is T(k + 1) − T(k)."""
        known, k = self.known, self.k
        last = (
            limit(known, partial, k, self.high)
            if isinstance(self.high, Infinite)
            else known.put(partial, {k: self.high + 1})
        )
        if isinstance(last, Infinite):
            raise Undecided
        return last - known.put(partial, {k: self.low})

    def _geometric(self, polynomial: Rational, ratio: Rational) -> Rational:
        """The Q with ratio·Q(k + 1) − Q(k) = polynomial."""
        k, found = self.k, NOUGHT
        while not polynomial.is_zero:
            tick()
            n = degree(polynomial, k)
            lead = coefficient(polynomial, k, n)
            part = (
                lead * variable(k) ** (n + 1) / (n + 1) if ratio.value == 1 else lead * variable(k) ** n / (ratio - 1)
            )
            found, polynomial = found + part, polynomial - (self.shifted(part) * ratio - part)
        return found

    def _harmonic(self, z: Rational) -> Rational:
        """By Gauss's theorem, for a fraction."""
        known, value = self.known, z.value
        if value is None or value.denominator == 1 or value.denominator > 12 or abs(value) > _LONGEST_SHIFT:
            return known.apply("harmonic", z)
        whole, part = divmod(value, 1)
        angle, q = HALF_TURN * part, part.denominator
        found = (
            1 / constant(part)
            - known.log(2 * q)
            - HALF_TURN / 2 * known.apply("cos", angle) / known.apply("sin", angle)
        )
        for m in range(1, (q + 1) // 2):
            found += known.apply("cos", angle * (2 * m)) * known.log(known.apply("sin", HALF_TURN * Fraction(m, q))) * 2
        return (
            found
            + sum(1 / (part + at) for at in range(1, whole + 1))
            - sum(1 / (part + at) for at in range(whole + 1, 1))
        )

    def _tail(self, first: Rational, power: Rational) -> Rational:
        """The sum of 1/(first + j)^power over j from 0, for a first that is whole or a half."""
        known, value = self.known, first.value
        if value is None or value.denominator > 2 or abs(value) > _LONGEST_SHIFT:
            raise Undecided
        start = Fraction(1, value.denominator)
        whole = known.apply("zeta", power) * (1 if start == 1 else known.power(2, power) - 1)
        passed = (min(start, value) + at for at in range(int(abs(value - start))))
        return whole + summed([known.power(point, -power) for point in passed]) * (1 if value < start else -1)

    def _over_quadratic(self, value: Rational) -> Rational:
        """The series of 1/(j² + a²), over whole or half-odd j, from the partial fractions of coth and tanh."""
        known, k, inverse = self.known, self.k, 1 / value
        c, b, a = (coefficient(inverse, k, n) for n in range(3))
        if not (isinstance(self.high, Infinite) and is_polynomial_in(inverse, k) and degree(inverse, k) == 2):
            raise Undecided
        first, square = (self.low + b / (a * 2)).value, c / a - (b / (a * 2)) ** 2
        if first is None or first.denominator > 2 or abs(first) > _LONGEST_SHIFT:
            raise Undecided
        side, start = known.sign(square), Fraction(1, first.denominator)
        size, name = some_root(known, square * side), "cot" if start == 1 else "tan"
        whole = HALF_TURN / (size * 2) * known.apply(name + "h" * (side > 0), HALF_TURN * size)
        whole = whole * side - 1 / (square * 2) if start == 1 else whole
        passed = summed([1 / (square + (min(start, first) + at) ** 2) for at in range(int(abs(first - start)))])
        return (whole + (passed if first < start else -passed)) / a

    def _rational(self, value: Rational) -> Rational:
        """Fractions whose denominators are shifts of one another telescope. What is left needs harmonic or zeta."""
        known, k = self.known, self.k
        whole, poles = partial_fractions(value, k)
        partial, left, firsts = self._geometric(whole, UNITY), NOUGHT, list[Rational]()
        for top, base, order in poles:
            part, n = top / base**order, degree(base, k)
            centre = coefficient(base, k, n - 1) / coefficient(base, k, n) / n
            shift = next((gap for other in firsts if (gap := _whole(centre - other)) is not None), 0)
            if abs(shift) > _LONGEST_SHIFT:
                raise Undecided
            firsts.append(centre - shift)
            steps = range(-shift, 0) if shift > 0 else range(-shift)
            partial += summed([self.shifted(part, at) for at in steps]) * (1 if shift > 0 else -1)
            left += self.shifted(part, -shift)
        terms = [self._between_ends(partial)]
        for top, base, order in partial_fractions(left, k)[1]:
            if degree(base, k) > 1:
                terms.append(self._over_quadratic(top / base**order))
                continue
            weight, start = top / slope(base, k) ** order, base / slope(base, k) - variable(k)
            if order > 1 and isinstance(self.high, Rational):
                last, first = (known.apply("harmonic", end + start, order) for end in (self.high, self.low - 1))
                terms.append(weight * (last - first))
            elif order > 1:
                terms.append(weight * self._tail(start + self.low, constant(order)))
            else:  # in a series that converges, the logarithms at the upper end cancel
                last = NOUGHT if isinstance(self.high, Infinite) else known.apply("harmonic", self.high + start)
                terms.append(weight * (last - self._harmonic(self.low + start - 1)))
        return summed(terms)

    def _of_waves(self, polynomial: Rational, ratio: Rational, wave: Term) -> Rational:
        """The T that sums ratio^k·polynomial·wave, without its ratio^k."""
        known, k = self.known, self.k
        if (rate := known.rate(angle := known.argument(wave), k)) is None:
            raise Undecided
        if ratio.value == 1 and not involves(polynomial, k):
            sine, cosine = pair(known, angle - rate / 2, "")
            return polynomial * (sine if wave.op == "cos" else -cosine) / (known.apply("sin", rate / 2) * 2)
        if involves(polynomial, k):
            raise Undecided
        before = self.shifted(variable(wave), -1)
        return polynomial * (before * ratio - variable(wave)) / (ratio**2 - ratio * known.apply("cos", rate) * 2 + 1)

    def _beside_one(self, ratio: Rational) -> int:
        """The sign of |ratio| − 1."""
        side = 0 if IMAGINARY in ratio.kernels else self.known.sign(ratio, False)
        return self.known.sign((ratio * side if side else self.known.apply("abs", ratio)) - 1)

    def _binomial(self, polynomial: Rational, growth: Rational, kernel: Term) -> Rational:
        """The binomial theorem. A factor k is the operator r·d/dr on (1 + r)^n."""
        known, k, r = self.known, self.k, self.known.fresh("ratio")
        (n, lower), ratio = map(known.of, operands(kernel)), self.shifted(growth) / growth
        is_whole_row = self.low.is_zero and isinstance(self.high, Rational) and known.same(self.high, n)
        if not (is_whole_row and known.same(lower, variable(k)) and is_polynomial_in(polynomial, k)) or involves(
            ratio, k
        ):
            raise Undecided
        share, terms = UNITY, []
        for m in range(degree(polynomial, k) + 1):
            terms.append(coefficient(polynomial, k, m) * share)
            share = (slope(share, r) + share * n / (variable(r) + 1)) * variable(r)
        if (ratio + 1).is_zero:
            if known.sign(n - degree(polynomial, k)) <= 0:
                raise Undecided
            return NOUGHT
        return known.put(growth, {k: 0}) * known.power(ratio + 1, n) * known.put(summed(terms), {r: ratio})

    def _of_group(self, monomial: Monomial, factor: Rational) -> Rational:
        known, k = self.known, self.k
        if not is_rational_in(factor, k):
            raise Undecided
        if not monomial:
            return self._rational(factor)
        waves = [kernel for kernel, count in monomial if kernel.op in ("sin", "cos") and count == 1][:1]
        growth = from_monomial(part for part in monomial if part[0] not in waves)
        if is_polynomial_in(factor, k) and not involves(ratio := self.shifted(growth) / growth, k):
            partial = growth * (self._of_waves(factor, ratio, *waves) if waves else self._geometric(factor, ratio))
            if isinstance(self.high, Infinite) and (side := self._beside_one(ratio)):
                if side > 0:
                    raise NoValue("the sum diverges")
                return -known.put(partial, {k: self.low})
            return self._between_ends(partial)
        value = factor * from_monomial(monomial)
        if isinstance(self.high, Infinite) and not waves and (self.shifted(growth) / growth).value == -1:
            even, odd = (known.put(factor, {k: variable(k) * 2 + self.low + at}) for at in (0, 1))
            return known.put(growth, {k: self.low}) * _Summation(known, k, NOUGHT, self.high)._rational(even - odd)
        if chosen := [kernel for kernel, count in monomial if known.name(kernel) == "binomial" and count == 1]:
            return self._binomial(factor, from_monomial(monomial) / variable(chosen[0]), chosen[0])
        power = -known.diff(value, k) * variable(k) / value
        if isinstance(self.high, Infinite) and not involves(power, k) and known.sign(power - 1) > 0:
            return known.put(value, {k: 1}) * self._tail(self.low, power)
        raise Undecided

    def _telescoped(self, value: Rational) -> Rational:
        """g(k + 1) − g(k), as it stands."""
        known, k = self.known, self.k
        value = known.rewritten(value, lambda kernel: self._logarithms(kernel) if kernel.op == "log" else None)
        groups = [factor * from_monomial(monomial) for monomial, factor in value.laurent(kernels_with(value, k))]
        partial = NOUGHT
        for group in groups:
            if any(known.same(self.shifted(group), -other) for other in groups):
                partial -= group
        if not known.same(self.shifted(partial) - partial, value):
            raise Undecided
        return self._between_ends(partial)

    def _logarithms(self, kernel: Term) -> Rational:
        scale, factors = irreducibles(self.known.argument(kernel))
        base = self.known.of(kernel.args[1])
        return summed([self.known.apply("log", f, base) * n for f, n in [(constant(scale), 1), *factors]])

    def proposals(self, value: Rational) -> Iterator[Rational]:
        known, k = self.known, self.k
        with known.tentatively(keep_verdict=True):
            plain_value = linearised(known, value, k)
            yield summed([self._of_group(*group) for group in plain_value.laurent(kernels_with(plain_value, k))])
        with known.tentatively():
            yield self._telescoped(rationalised(value, k))
        from .asking import sums

        yield from sums(known, value, k, self.low, self.high)

    def require_no_pole(self, value: Rational) -> None:
        for base, _ in irreducibles(value.denominator)[1]:
            if is_polynomial_in(base, self.k) and degree(base, self.k) == 1:
                root = variable(self.k) - base / slope(base, self.k)
                if (gap := _whole(root - self.low)) is not None and gap >= 0:
                    beyond = isinstance(self.high, Rational) and gap and self.known.sign(root - self.high) > 0
                    if not beyond:
                        raise NoValue(f"the term for {plain(self.k)} = {plain(rational_term(root))} has no value")
                elif gap is None and _whole(root) is not None and self.known.sign(self.low - root) <= 0:
                    raise NoValue(f"the term for {plain(self.k)} = {plain(rational_term(root))} has no value")

    def require_convergence(self, value: Rational) -> None:
        """By the ratio test, and by comparison with 1/k. What passes may still diverge."""
        known, k, diverges = self.known, self.k, False
        with known.tentatively():
            ratio = aligned(known, in_factorials(known, self.shifted(value) / value))
            end = limit(known, ratio, k, Infinite(1))
            diverges = isinstance(end, Infinite) or self._beside_one(end) > 0
            if not diverges and isinstance(end, Rational) and end.value != 1 and end.value != -1:
                return
        signs = {kernel: 1 for kernel in value.kernels if kernel in POWERS and POWERS[kernel].base is MINUS_ONE}
        with known.tentatively():
            if signs and len(list(value.laurent(signs))) == 1:
                end = limit(known, known.put(value, signs), k, Infinite(1))
                diverges |= isinstance(end, Infinite) or not known.vanishes(end)
        for weight in (UNITY, variable(k), variable(k) * known.apply("log", variable(k))):
            with known.tentatively():
                try:
                    end = limit(known, value * weight, k, Infinite(1))
                    diverges |= isinstance(end, Infinite) or not known.vanishes(end)
                except NoValue:
                    diverges |= weight is UNITY
                    raise
            if diverges:
                raise NoValue("the sum diverges")

    def holds(self, claimed: Rational, value: Rational, is_product: bool = False) -> bool:
        """At several whole values of the letters in the ends."""
        known, k, draw, agreed = self.known, self.k, Random(0), 0
        ends = [self.low, self.high] if isinstance(self.high, Rational) else [self.low]
        letters = sorted(
            {u for end in ends for kernel in end.kernels for u in kernel.walk() if u.op == "letter"}, key=str
        )
        for trial in range(60):
            whole = {u: Fraction(trial if len(letters) == 1 else draw.randrange(1, 9)) for u in letters}
            first, last = (_whole(known.put(end, whole)) for end in (ends[0], ends[-1]))
            if first is None or last is None or not 0 <= last - first < 200:
                continue
            if any(known.ball(fact, whole).real <= 0 for fact in known.positive.values()):
                continue
            try:
                total, term = known.put(claimed, whole), known.put(value, whole)
                if len(ends) == 1:
                    if letters and not first:
                        continue
                    return quadrature.sums_to(known, total, term, k, first)
                terms = [known.put(term, {k: at}) for at in range(first, last + 1)]
            except Undefined:
                continue
            if not known.ball(total - reduce(mul if is_product else add, terms), None, 256).contains(0):
                return False
            if (agreed := agreed + 1) == 6:
                break
        return agreed > 0


def _neat(known: Assumptions, value: Rational, count: End) -> Rational:
    """With one factorial of each family, and one power to the exponent `count`, which is whole."""
    powers = [
        k for k in value.kernels if k in POWERS and isinstance(count, Rational) and known.same(exponent_of(k), count)
    ]
    if isinstance(count, Rational) and len(powers) > 1:
        terms = []
        for monomial, factor in value.laurent(powers):
            base = prod((known.of(POWERS[kernel].base) ** n for kernel, n in monomial), start=UNITY)
            terms.append(factor * known.power(base, count))
        value = min(value, summed(terms), key=known.size)
    return min(value, absorbed(known, aligned(known, value)), key=known.size)


def closed_sum(known: Assumptions, value: Rational, k: Term, low: End, high: End) -> Rational:
    if isinstance(low, Infinite):
        if low.sign > 0:
            raise InputError("a sum cannot start at inf")
        turned = known.put(value, {k: -variable(k)})
        if isinstance(high, Rational):
            return closed_sum(known, turned, k, -high, Infinite(1))
        if high.sign > 0:
            return closed_sum(known, value, k, NOUGHT, high) + closed_sum(known, turned, k, UNITY, high)
    if isinstance(low, Infinite) or (isinstance(high, Infinite) and high.sign < 0):
        raise InputError("a sum cannot end at -inf")
    work = _Summation(known, k, low, high)
    work.require_no_pole(value)
    if value.is_zero:
        return value
    if isinstance(high, Infinite):
        work.require_convergence(value)
    for found in work.proposals(value):
        if work.holds(found, value):
            return _neat(known, found, high)
    raise Undecided("cannot find this sum in closed form")


def closed_product(known: Assumptions, value: Rational, k: Term, low: End, high: End) -> End:
    if isinstance(low, Infinite) or (isinstance(high, Infinite) and high.sign < 0):
        raise InputError("a product starts at a whole number, and ends at one or at inf")
    last = variable(known.fresh("last")) if isinstance(high, Infinite) else high
    work, found, rest = _Summation(known, k, low, last), UNITY, value
    _Summation(known, k, low, high).require_no_pole(value)
    for factor, count in irreducibles(value)[1]:
        if not involves(factor, k):
            continue
        if (kernel := rational_term(factor)) in POWERS and not POWERS[kernel].base.has(k):
            exponent = closed_sum(known, exponent_of(kernel) * count, k, low, last)
            found, rest = found * known.power(known.of(POWERS[kernel].base), exponent), rest / factor**count
        elif (rate := known.rate(factor, k)) is not None:
            start = factor / rate - variable(k)
            if (first := _whole(start + low)) is not None and first <= 0:
                raise Undecided("a factor of this product may be 0")
            found *= (known.apply("factorial", last + start) / known.apply("factorial", low + start - 1)) ** count
            rest /= (factor / rate) ** count
    found = _neat(known, found * known.power(rest, last - low + 1), last)
    if involves(rest, k) or not work.holds(found, value, True):
        raise Undecided("cannot find this product in closed form")
    return limit(known, found, rational_term(last), high) if isinstance(high, Infinite) else found
