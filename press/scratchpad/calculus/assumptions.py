"""Signs of expressions in the parameters. One that cannot be proved is assumed, and comes out as a proviso.

Assumptions cannot contradict each other, since some witnesses, which are values for all the parameters, always meet
them. The first witness chooses each open sign, and results are checked numerically there.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from random import Random
from typing import TypeVar

from flint import acb, ctx

from press.algebra import intervals
from press.algebra.balls import point
from press.algebra.intervals import INFINITY, MINUS_INFINITY, Interval
from press.algebra.mode import working_in
from press.algebra.rationals import prime_powers, to_fmpq
from press.canonical.enclosures import enclosure_at, unknowns_in
from press.canonical.expression import scalar
from press.canonical.functions import is_positive, is_real
from press.canonical.kernels import place
from press.canonical.layout import rational_term
from press.canonical.printing import plain
from press.canonical.rational import NOUGHT, POWERS, UNITY, Operand, Rational, cancelling, constant, summed, variable
from press.canonical.space import Space
from press.scratchpad.mathematics.polynomials import irreducibles, mirrored, slope
from press.scratchpad.mathematics.provisos import phrase
from press.scratchpad.values import Infinite
from press.terms import IMAGINARY, ONE, E, Fraction, InputError, Term, Undecided, Undefined

from .scalars import HALF_TURN, ONE_HALF, UNIT, Scalars, exponent_of, rational

Witness = Mapping[Term, Fraction]
Found = TypeVar("Found")

_WITNESSES = 48
_ATTEMPTS = 8
_FAR = (Fraction(1, 7), Fraction(37, 7), Fraction(7001, 7), Fraction(10**12, 7))
_POSITIVE = Interval(to_fmpq(Fraction(0)), INFINITY, True)


class NoValue(InputError):
    """A limit, an integral or a sum does not exist, under what has been assumed."""


def _witnesses(space: Space, parameters: Sequence[Term]) -> list[Witness]:
    """Positive values come first, and the very first fall in alphabetical order: a > b > 1."""
    draw, found = Random(0), []
    for at in range(_WITNESSES if parameters else 1):
        values = [Fraction(draw.randrange(*((20, 97) if at % 3 == 1 else (101, 400))), 97) for _ in parameters]
        values = [v if at < 2 or draw.random() < 0.6 else 1 / v for v in sorted(values, reverse=True)]
        if at > 1:
            draw.shuffle(values)
        flips = [at >= _WITNESSES // 2 and not is_positive(space, p) and draw.random() < 0.5 for p in parameters]
        found.append({p: -v if flip else v for p, v, flip in zip(parameters, values, flips, strict=True)})
    return list(found)


class Assumptions(Scalars):
    def __init__(self, space: Space, witnesses: Sequence[Witness]) -> None:
        super().__init__(space)
        self.witnesses = list(witnesses)
        self.positive: dict[Term, Rational] = {}
        self.nonzero: dict[Term, Rational] = {}
        self.bounded: dict[Term, Interval] = {}  # letters that are no parameters, and of which no more is known

    def ball(self, value: Rational | Term, at: Witness | None = None, precision: int = 128) -> acb:
        """At the first witness. It is not finite where there is no value."""
        term = value if isinstance(value, Term) else rational_term(value)
        with ctx.workprec(precision):
            values = {k: acb(point(v)) for k, v in {**self.witnesses[0], **(at or {})}.items()}
            # Any value will do for a function that is not defined, if it is always the same.
            for unknown in unknowns_in(self.space, term) - values.keys():
                values[unknown] = acb(point(Fraction(Random(plain(unknown)).randrange(30, 200), 101)))
        try:
            return enclosure_at(term, values, precision)
        except (Undecided, Undefined):
            return acb("nan")

    def vanishes(self, value: Rational) -> bool:
        """Whether it is zero to hundreds of digits at several points, so that an identity must be at work."""
        if value.is_zero or len(value.top) == 1 or not any(kernel.args for kernel in value.kernels):
            return value.is_zero
        term = rational_term(value.numerator)
        if not ((ball := self.ball(term, None, 64)).is_finite() and ball.contains(0)):
            return False
        variables = [u for u in unknowns_in(self.space, term) if u.op == "letter" and u not in self.witnesses[0]]
        far = [dict.fromkeys(variables, size) for size in _FAR] if variables else []
        points = [*self.witnesses[:2], *self.witnesses[2:][-4:], *far]
        return all(self.ball(term, at, 1024).contains(0) for at in points)

    def agree(self, a: Rational, b: Rational) -> bool:
        """To many digits at every witness, with the parameters as they are and ten times as large."""
        term = rational_term(a - b)
        points = [{u: v * scale for u, v in witness.items()} for witness in self.witnesses for scale in (1, 10)]
        balls = [self.ball(term, at, 256) for at in points]
        return any(ball.is_finite() for ball in balls) and all(ball.contains(0) for ball in balls)

    def _bounds(self, facts: Iterable[Rational]) -> dict[Term, Interval]:
        bounds = dict(self.bounded)
        for fact in facts:
            if (
                len(fact.kernels) == 1
                and (rate := slope(fact, kernel := next(iter(fact.kernels))).value)
                and kernel.letters
            ):
                edge = to_fmpq((variable(kernel) - fact / rate).leading)
                side = Interval(edge, INFINITY, edge == 0) if rate > 0 else Interval(MINUS_INFINITY, edge, edge == 0)
                bounds[kernel] = bounds.get(kernel, side).meet(side)
        return bounds

    def _enclosed(self, value: Rational, bounds: Mapping[Term, Interval]) -> frozenset[int]:
        term = rational_term(value)
        hidden = {part: ONE for part in term.walk() if part.op == "call" and not part.args[1:]}

        def known(part: Term) -> Interval | None:
            return bounds.get(part) or (_POSITIVE if part.op == "letter" and is_positive(self.space, part) else None)

        try:
            with working_in(real=True):
                if not hidden and not any(part is IMAGINARY for part in term.walk()):
                    return intervals.enclose(term, known).signs
        except (Undecided, Undefined):
            pass
        return frozenset((-1, 0, 1))

    def _proved(self, factor: Rational, facts: Sequence[Rational]) -> int:
        """The sign that it has wherever it is not 0, or 0 if that is open."""
        bounds = self._bounds(facts)
        if len(signs := self._enclosed(factor, bounds) - {0}) == 1:
            return next(iter(signs))
        for fact in facts:
            for side in (1, -1):
                rest = factor * side - fact
                if rest.is_zero or (fact.kernels <= factor.kernels and -1 not in self._enclosed(rest, bounds)):
                    return side
        return 0

    def _sign_at(self, term: Term, witness: Witness) -> int:
        for precision in (64, 1024):
            ball = self.ball(term, witness, precision)
            if ball.is_finite() and ball.imag.contains(0) and not ball.real.contains(0):
                return 1 if ball.real > 0 else -1
        return 0

    def _sign_of_factor(self, factor: Rational, assume: bool) -> int:
        term = rational_term(factor)
        unknowns = unknowns_in(self.space, term)
        if any(self.space.realities.get(name) in ("complex", "imaginary") for name in term.letters):
            raise Undecided(f"{plain(term)[:40]} may be complex, and so has no sign")
        if term in POWERS and unknowns and self.sign(self.of(term.args[0]), assume) > 0:
            return int(IMAGINARY not in term.args[1].walk())
        if unknowns and term.op == "log" and term.args[1] is E and self.sign(self.argument(term), assume) > 0:
            return self.sign(self.argument(term) - 1, assume)
        if unknowns and (term.op in ("atan", "sinh", "tanh", "asinh", "sign") or self.name(term) == "erf"):
            return self.sign(self.argument(term), assume)
        if unknowns and (power := rational_term(factor + 1)) in POWERS and POWERS[power].base is E:
            return self.sign(exponent_of(power), assume)
        if unknowns and (proved := self._proved(factor, list(self.positive.values()))):
            return proved
        for root in (k for k in factor.ring.radicals if k in factor.kernels and exponent_of(k).value == ONE_HALF):
            other = mirrored(factor, root)
            if (
                unknowns
                and (side := self._proved(other, list(self.positive.values())))
                and self.sign(variable(root), assume)
            ):
                return side * self.sign(factor * other, assume)
        if not unknowns or not assume:
            return 0 if unknowns else self._sign_at(term, {})
        if not unknowns.isdisjoint(self.bounded):
            return 0
        signs = [self._sign_at(term, witness) for witness in self.witnesses]
        if side := next(filter(None, signs), 0):
            self.witnesses = [witness for witness, found in zip(self.witnesses, signs, strict=True) if found == side]
            self.positive[rational_term(factor * side)] = factor * side
        return side

    def sign(self, value: Operand, assume: bool = True) -> int:
        """Of a real value. Unless it may `assume`, 0 also stands for a sign that is open."""
        value = rational(value)
        if (number := value.value) is not None:
            return (number > 0) - (number < 0)
        if self.vanishes(value):
            return 0
        scale, factors = irreducibles(value)
        result = 1 if scale > 0 else -1
        for factor, count in factors:
            term = rational_term(factor)
            if count % 2 == 0 and is_real(self.space, term) and self.bounded.keys().isdisjoint(term.walk()):
                if assume and count > 0 and term.letters and 0 in self._enclosed(factor, {}):
                    self.nonzero[term] = factor
            elif side := self._sign_of_factor(factor, assume):
                result *= side
            elif assume:
                raise Undecided(f"cannot tell the sign of {plain(term)[:60]}")
            else:
                return 0
        return result

    def never_vanishes(self, value: Rational, x: Term, low: Rational | Infinite, high: Rational | Infinite) -> bool:
        """Whether interval arithmetic shows it, between these ends."""
        ends = [(variable(x) - end) * side for end, side in ((low, 1), (high, -1)) if isinstance(end, Rational)]
        if isinstance(low, Rational) and low.value is None and self.sign(low, False) > 0:
            ends.append(variable(x))
        return 0 not in self._enclosed(value, self._bounds([*self.positive.values(), *ends]))

    def require_apart_from_zero(self, value: Rational) -> None:
        """Of a value with bounded letters in it, which must not come near 0."""
        for factor, _ in irreducibles(value)[1] if self.bounded and not value.is_zero else ():
            is_bounded = not self.bounded.keys().isdisjoint(rational_term(factor).walk())
            if is_bounded and 0 in self._enclosed(factor, self._bounds(self.positive.values())):
                raise Undecided("cannot find this limit: the expression seems to oscillate")

    @contextmanager
    def tentatively(self, keep_verdict: bool = False) -> Iterator[None]:
        """What is assumed inside is forgotten if the work fails, which is then passed over.

        With `keep_verdict`, a finding that there is no value is not a failure, and goes through.
        """
        before = self.witnesses, dict(self.positive), dict(self.nonzero)
        try:
            yield
        except (Undecided, Undefined, NoValue) as failure:
            if keep_verdict and isinstance(failure, NoValue):
                raise
            self.witnesses, self.positive, self.nonzero = before

    def provisos(self, result: Rational | None = None) -> list[Rational]:
        """Without those that follow from the others, or from the result's having a value."""
        kept = sorted(self.positive.values(), key=lambda fact: (len(fact.top), place(rational_term(fact))))
        for fact in kept[::-1]:
            others = [other for other in kept if other is not fact]
            kept = others if self._proved(fact, others) > 0 else kept
        below = [factor for factor, _ in irreducibles(result.denominator)[1]] if result and self.nonzero else []
        return kept + [
            factor**2
            for factor in self.nonzero.values()
            if not self._proved(factor, kept) and not any(self.same(factor, other) for other in below)
        ]

    def root(self, base: Operand, exponent: Operand = ONE_HALF, assume: bool = True) -> Rational:
        """A power, with the factors taken out whose signs allow it. A square whose sign is open leaves abs."""
        base, exponent = rational(base), rational(exponent)
        ratio = exponent.value
        if base.is_zero or IMAGINARY in base.kernels or (ratio is not None and ratio.denominator == 1):
            return self.power(base, exponent)
        scale, factors = irreducibles(base)
        outside, rest = self.power(abs(scale), exponent), constant(scale / abs(scale))
        for factor, count in factors:
            whole = ratio is None or (ratio * count).denominator == 1
            term = rational_term(factor)
            if not is_real(self.space, term) and term not in POWERS:
                rest *= factor**count
            elif (whole or len(factor.top) == 1 or abs(count) > 1) and (side := self.sign(factor, assume and whole)):
                outside *= self._positive_power(factor * side, exponent * count)
                rest *= side ** abs(count)
            elif abs(count) > 1 and ratio is not None and ratio.denominator == 2:
                pairs = int(count / 2)
                size = factor if pairs % 2 == 0 else self.apply("abs", factor)
                outside, rest = outside * size ** (pairs * ratio.numerator), rest * factor ** (count - 2 * pairs)
            else:
                rest *= factor**count
        return outside * self.power(rest, exponent)

    def _positive_power(self, base: Rational, exponent: Rational) -> Rational:
        term = rational_term(base)
        if term in POWERS and self.sign(inner := self.of(term.args[0]), False) > 0:
            return self.power(inner, self.of(term.args[1]) * exponent)
        return self.power(base, exponent)

    def log(self, value: Operand, assume: bool = True) -> Rational:
        """The principal logarithm, as a sum over primes and over the factors whose signs are known."""
        value = rational(value)
        if value.is_zero or IMAGINARY in value.kernels:
            return self.apply("log", value)
        scale, factors = irreducibles(value)
        terms = [self.apply("log", prime) * count for prime, count in prime_powers(abs(scale)).items()]
        rest = constant(scale / abs(scale))
        for factor, count in factors:
            term = rational_term(factor)
            if not (side := self.sign(factor, assume)):
                rest *= factor**count
                continue
            rest *= side ** abs(count)
            if term in POWERS and self.sign(inner := self.of(term.args[0]), False) > 0:
                terms.append(self.log(inner, assume) * self.of(term.args[1]) * count)
            else:
                terms.append(self.apply("log", factor * side) * count)
        return summed(
            [*terms, NOUGHT if rest.value == 1 else UNIT * HALF_TURN if rest.value else self.apply("log", rest)]
        )

    def settled(self, value: Rational, assume: bool = True) -> Rational:
        """With its radicals, moduli and signs as simple as the assumptions make them."""

        def change(kernel: Term) -> Rational | None:
            if not self.bounded.keys().isdisjoint(kernel.walk()):
                return None
            if kernel in POWERS and POWERS[kernel].base is not E and kernel.args[0].args:
                return self.root(self.settled(self.of(kernel.args[0]), assume), self.of(kernel.args[1]), assume)
            if kernel.op in ("abs", "sign") and is_real(self.space, kernel.args[0]):
                inner = self.settled(self.argument(kernel), assume)
                if side := self.sign(inner, assume):
                    return (inner if kernel.op == "abs" else UNITY) * side
            return None

        return self.rewritten(value, change)


@cancelling()
def under_assumptions(
    space: Space, values: Iterable[Rational], bound: Term | None, work: Callable[[Assumptions], Found]
) -> tuple[Found, Assumptions]:
    """The work is done for positive parameters, or failing that for others. `bound` is no parameter."""
    unknowns = {u for value in values for kernel in value.kernels for u in unknowns_in(space, kernel)}
    unknowns |= {part for unknown in unknowns for arg in unknown.args[1:] for part in arg.walk() if part.op == "letter"}
    parameters = sorted((u for u in unknowns if bound is None or bound not in u.walk()), key=place)
    witnesses, failures = _witnesses(space, parameters), list[tuple[NoValue, Assumptions]]()
    while witnesses and len(failures) < _ATTEMPTS:
        assumptions = Assumptions(space, witnesses)
        try:
            return work(assumptions), assumptions
        except NoValue as failure:
            failures.append((failure, assumptions))
        witnesses = [witness for witness in witnesses if not any(witness is w for w in assumptions.witnesses)]
    first, assumptions = failures[0]
    if provisos := assumptions.provisos():
        raise NoValue(f"{first}, {phrase([scalar(p) for p in provisos]).spell(plain)}")
    raise first
