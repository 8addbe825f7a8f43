"""Antiderivatives in real form: standard forms, substitution and parts, and then SymPy. Each is differentiated back."""

from collections.abc import Iterable, Iterator, Sequence

from press.algebra.mode import tick
from press.canonical.calculus import derived_head
from press.canonical.expression import scalar
from press.canonical.layout import rational_term
from press.canonical.rational import POWERS, UNITY, Monomial, Rational, from_monomial, summed, variable
from press.canonical.substitution import operands
from press.scratchpad.mathematics.polynomials import (
    coefficient,
    degree,
    involves,
    irreducibles,
    is_polynomial_in,
    is_rational_in,
    shortest,
)
from press.scratchpad.mathematics.trigonometry import in_exponentials
from press.terms import IMAGINARY, INVERSE_HYPERBOLIC, INVERSE_TRIGONOMETRIC, E, Fraction, Term, Undecided, app, ln

from .assumptions import Assumptions
from .circular import CIRCULAR, WAVES, in_waves, linearised, pythagoras
from .reduction import of_rational
from .scalars import kernels_with, parts_of
from .series import in_plainer_functions
from .standard import is_quadratic_root, standard
from .substitutions import Change, Changes, rationalised

SAMPLES = tuple(
    Fraction(n, 1009) for n in (311, 97, 743, 1201, 1747, 2903, 4513, 9001, 40009, -211, -829, -1499, -3701, -9973)
)

_DEEPEST = 7
_MOST_TRIALS = 150
# The functions that become simpler when they are differentiated.
_BY_PARTS = (
    "log",
    "erf",
    "erfi",
    "sinintegral",
    "cosintegral",
    "expintegral",
    *INVERSE_TRIGONOMETRIC,
    *INVERSE_HYPERBOLIC,
)


class _Search:
    """Each method yields an integral, or nothing, or raises `Undecided`."""

    def __init__(self, known: Assumptions) -> None:
        self.known = known
        self.open: list[Term] = []
        self.trials = 0

    def integral(self, value: Rational, x: Term) -> Rational:
        tick()
        if not involves(value, x):
            return value * variable(x)
        radicals = [k for k in kernels_with(value.denominator, x) if k in value.ring.radicals and k.args[0] is not E]
        if len(radicals) > 1 or any(is_quadratic_root(self.known, kernel, x) for kernel in radicals):
            value = rationalised(value, x)
        shape = rational_term(value / value.leading).replace({x: app("list")})
        self.trials += 1
        if shape in self.open or len(self.open) > _DEEPEST or self.trials > _MOST_TRIALS:
            raise Undecided
        self.open.append(shape)
        try:
            if is_rational_in(value, x):
                changes = Changes(self.known, value, x)
                for integrand, back in changes.of_a_power() if involves(value.denominator, x) else ():
                    return back(of_rational(self.known, integrand, changes.t))
                return of_rational(self.known, value, x)
            for method in (
                self._piecewise,
                self._tabled,
                self._by_terms,
                self._by_change,
                self._by_parts,
                self._rewritten,
            ):
                with self.known.tentatively():
                    for found in method(value, x):
                        return found
                    raise Undecided
            raise Undecided
        finally:
            self.open.pop()

    def _piecewise(self, value: Rational, x: Term) -> Iterator[Rational]:
        """The sign of a linear function is constant on each side of its root, where the two integrals are joined."""
        known = self.known
        for part in parts_of(value):
            if part.op in ("abs", "sign") and (rate := known.rate(inner := known.argument(part), x)):
                size, sign = app("abs", part.args[0]), app("sign", part.args[0])
                sides = [self.integral(known.put(value, {size: inner * s, sign: s}), x) for s in (1, -1)]
                above, below = sides
                with known.tentatively():  # there is nothing to join at a pole
                    ends = [known.put(side, {x: variable(x) - inner / rate}) for side in sides]
                    if all((ball := known.ball(end)).is_finite() and ball.imag.contains(0) for end in ends):
                        above, below = above - ends[0], below - ends[1]
                moduli = {
                    ln(rational_term(inner / scale)): known.apply("log", variable(size)) for scale in (UNITY, rate)
                }
                above, below = known.put(above, moduli), known.put(below, moduli)
                odd = (above - below) / 2
                by_size = odd / inner * variable(size)
                yield (above + below) / 2 + (by_size if is_polynomial_in(odd, x) else odd * variable(sign))

    def _tabled(self, value: Rational, x: Term) -> Iterator[Rational]:
        known = self.known
        angles = {kernel.args[0] for kernel in kernels_with(value, x) if kernel.op in CIRCULAR}
        if len(angles) == 1 and (rate := known.rate(angle := known.of(angles.pop()), x)):
            plain = in_waves(known, value, x)
            for below, first, second, side in (("cos", "sec", "tan", 1), ("sin", "csc", "cot", -1)):
                if not involves(share := plain * known.apply(below, angle), x):
                    yield (
                        share * side / rate * known.apply("log", known.apply(first, angle) + known.apply(second, angle))
                    )
        for kernel in kernels_with(value, x):
            if kernel.op == "call" and kernel.args[0].op == "derivative":
                yield from self._undone(value, kernel, x)

    def _undone(self, value: Rational, kernel: Term, x: Term) -> Iterator[Rational]:
        """By parts, with the derivative of an undefined function."""
        known, (name, *positions) = self.known, kernel.args[0].args
        for at in range(len(positions)):
            head = name
            for position in positions[:at] + positions[at + 1 :]:
                head = derived_head(head, int(position.value))
            lower = known.of(app("call", head, *operands(kernel)))
            if not (rate := known.diff(lower, x)).is_zero and is_polynomial_in(share := value / rate, x):
                yield share * lower - self.integral(known.diff(share, x) * lower, x)

    def _groups(self, value: Rational, x: Term) -> list[tuple[Monomial, Rational]]:
        return list(value.laurent(kernels_with(value, x)))

    def _by_terms(self, value: Rational, x: Term) -> Iterator[Rational]:
        groups = self._groups(value, x)
        if len(groups) == 1:
            if is_rational_in(groups[0][1], x):
                yield standard(self.known, groups[0][1], groups[0][0], x)
            return
        found, left = [], []
        for monomial, factor in groups if is_rational_in(groups[0][1].denominator, x) else ():
            left.append(factor * from_monomial(monomial))
            with self.known.tentatively():
                found.append(self.integral(left[-1], x))
                left.pop()
        if found:
            yield summed([*found, self.integral(summed(left), x)])

    def _by_change(self, value: Rational, x: Term) -> Iterator[Rational]:
        changes = Changes(self.known, value, x)
        for way in (changes.of_a_function, changes.of_a_power, changes.of_a_radical, changes.of_an_exponential):
            yield from self._changed(way(), changes.t)
        if not self._is_even_in_waves(value, x):
            found = (shortest(f, pythagoras(self.known, f)) for f in self._changed(changes.of_an_angle(), changes.t))
            yield from sorted(found, key=self.known.size)

    def _changed(self, changes: Iterable[Change], t: Term) -> Iterator[Rational]:
        for integrand, back in changes:
            with self.known.tentatively():
                yield back(self.integral(integrand, t))

    def _is_even_in_waves(self, value: Rational, x: Term) -> bool:
        """Whether it is a product of sines and cosines that reads best in multiple angles."""
        kernels = kernels_with(value, x)
        if not all(kernel.op in WAVES for kernel in kernels) or involves(value.denominator, x):
            return False
        is_even = all(count % 2 == 0 for monomial, _ in self._groups(value, x) for _, count in monomial)
        return is_even or len({kernel.args[0] for kernel in kernels}) > 1

    def _by_parts(self, value: Rational, x: Term) -> Iterator[Rational]:
        known, groups = self.known, self._groups(value, x)
        chosen = [k for k in kernels_with(value.numerator, x) if known.name(k) in _BY_PARTS]
        for kernel in (k for k in chosen if k not in value.denominator.kernels):
            ((_, count),), rest = next(value.split([kernel]))
            inner = self.integral(rest, x)
            first = inner * variable(kernel) ** count
            if kernel in inner.kernels and count == 1:  # the integral may come back on the other side
                share = (inner * known.diff(variable(kernel), x) / value).value
                if share is not None and share != -1:
                    yield first / (1 + share)
            yield first + self.integral(value - known.diff(first, x), x)
        if len(groups) == 1 and not chosen:
            kernels = kernels_with(value, x)
            is_wave_product = all(k.op in WAVES or k in POWERS for k in kernels) and not involves(value.denominator, x)
            polynomial = UNITY
            for part, count in irreducibles(value)[1]:
                polynomial *= part**count if count > 0 and is_polynomial_in(part, x) else 1
            if involves(polynomial, x) and not is_wave_product and any(k.op in CIRCULAR for k in kernels):
                inner = self.integral(value / polynomial, x)
                yield polynomial * inner - self.integral(known.diff(polynomial, x) * inner, x)

    def _other_forms(self, value: Rational, x: Term) -> Iterator[Rational]:
        known, kernels = self.known, kernels_with(value, x)
        yield (
            linearised(known, value, x) if not any(k.op in WAVES for k in kernels_with(value.denominator, x)) else value
        )
        yield rationalised(value, x)
        yield known.rewritten(value, lambda k: self._natural(k) if k.has(x) else None)
        if any(kernel.op.endswith("h") and kernel.op in CIRCULAR for kernel in kernels):
            hyperbolic = {
                k: in_exponentials(known.space, scalar(variable(k))).scalar
                for k in kernels
                if k.op in CIRCULAR and k.op.endswith("h")
            }
            yield known.put(value, hyperbolic)
        yield in_waves(known, value, x)

    def _natural(self, kernel: Term) -> Rational | None:
        """A logarithm to the base e, or a power with its square factors outside."""
        known = self.known
        if kernel.op == "log" and kernel.args[1] is not E:
            return known.apply("log", known.argument(kernel)) / known.apply("log", known.of(kernel.args[1]))
        if kernel.op in ("asec", "acsc"):
            return known.of(in_plainer_functions(kernel) or kernel)
        if kernel not in POWERS or not kernel.args[0].args:
            return None
        base, exponent = map(known.of, kernel.args)
        if not base.is_polynomial and known.sign(base.denominator, False) > 0:
            return known.root(base.numerator, exponent, False) / known.root(base.denominator, exponent, False)
        return known.root(base, exponent, False)

    def _rewritten(self, value: Rational, x: Term) -> Iterator[Rational]:
        for other in self._other_forms(value, x):
            if not self.known.same(other, value):
                with self.known.tentatively():
                    yield self.integral(other, x)
        changes = Changes(self.known, value, x)
        for way in (changes.of_an_inverse, changes.of_a_shift):
            yield from self._changed(way(), changes.t)


def _real_samples(known: Assumptions, value: Rational, x: Term, samples: Sequence[Fraction]) -> list[Fraction]:
    """Those at which every function in the value is real, if there are any; and else those where it has a value."""
    valued = [at for at in samples if known.ball(value, {x: at}, 64).is_finite()]
    parts = [part for part in parts_of(value) if part.has(x) and IMAGINARY not in part.walk()]
    return [at for at in valued if all(known.ball(part, {x: at}, 64).imag.contains(0) for part in parts)] or valued


def is_antiderivative(
    known: Assumptions, found: Rational, value: Rational, x: Term, samples: Sequence[Fraction]
) -> bool:
    """By the canonical form, or else to hundreds of digits at the samples."""
    flat = {part: known.fresh("sign") for part in parts_of(found) if part.op == "sign"}
    steady = known.put(found, {part: variable(name) for part, name in flat.items()})
    gap = known.put(known.diff(steady, x), {name: variable(part) for part, name in flat.items()}) - value
    if gap.is_zero:
        return True
    balls = [
        known.ball(gap, {**witness, x: at}, 512)
        for witness in (known.witnesses[0], known.witnesses[-1])
        for at in samples
        if witness is known.witnesses[0] or known.ball(value, {**witness, x: at}, 64).imag.contains(0)
    ]
    return any(ball.is_finite() for ball in balls) and all(ball.contains(0) for ball in balls)


def _tidied(known: Assumptions, found: Rational, x: Term, samples: Sequence[Fraction], is_minus: bool) -> Rational:
    """Without constant terms, and with each logarithm real where it can be."""
    for kernel in kernels_with(found, x):
        if kernel.op != "log" or kernel.args[1] is not E or kernel in found.denominator.kernels:
            continue
        if involves(found.partial(kernel), x) or any(kernel in other.walk() for other in found.kernels - {kernel}):
            continue
        inner = known.argument(kernel)
        scale, factors = irreducibles(inner)
        for factor, count in factors:
            inner /= 1 if involves(factor, x) else factor**count
        inner /= abs(scale)
        signs = [ball.real > 0 for at in samples if (ball := known.ball(inner, {x: at}, 64)).imag.contains(0)]
        is_usual = is_polynomial_in(inner, x) and coefficient(inner, x, degree(inner, x)).leading > 0  # as x − 1 is
        if signs and not signs[0] and (is_minus or not is_usual or not any(signs)):
            inner = -inner
        found = known.put(found, {kernel: known.apply("log", inner)})
    if involves(found.denominator, x):
        return found
    varying = [kernel for kernel in found.kernels if kernel.has(x)]
    return summed([part * from_monomial(monomial) for monomial, part in found.split(varying) if monomial])


def _proposals(known: Assumptions, value: Rational, x: Term, ask: bool) -> Iterator[Rational]:
    with known.tentatively():
        yield _Search(known).integral(value, x)
    if ask:
        from .asking import integrals

        yield from integrals(known, value, x)


def antiderivative(
    known: Assumptions, value: Rational, x: Term, samples: Sequence[Fraction] = SAMPLES, ask: bool = True
) -> Rational:
    """It is checked at the samples. Unless it may `ask` SymPy, the search is short."""
    for found in _proposals(known, value, x, ask):
        real = _real_samples(known, value, x, samples)
        is_minus = value.leading < 0 and is_rational_in(value, x) and known.ball(value, {x: SAMPLES[1]}).real > 0
        with known.tentatively():
            found = min(found, known.settled(found, False), key=known.size)
            found = _tidied(known, shortest(found, pythagoras(known, found)), x, real, bool(is_minus))
            if is_antiderivative(known, found, value, x, real):
                return found
    raise Undecided("cannot find an integral of this in the functions that are known here")
