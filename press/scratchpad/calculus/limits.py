"""Limits, by Gruntz's algorithm: expand in the subexpression that varies most rapidly, and go on with the lead.

What stays bounded and has no limit, such as sin x, becomes a letter with known bounds. So does the remainder of an
asymptotic formula.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import reduce

from flint import fmpq

from press.algebra.intervals import Interval
from press.algebra.mode import tick
from press.canonical.layout import rational_term
from press.canonical.printing import plain
from press.canonical.rational import NOUGHT, Rational, from_monomial, summed, variable
from press.canonical.substitution import operands
from press.scratchpad.mathematics.polynomials import involves, shortest
from press.scratchpad.values import Infinite
from press.terms import HALF, IMAGINARY, PI, ZERO, E, Term, Undecided, Undefined, app, letter, ln, num

from .assumptions import Assumptions, NoValue
from .circular import WAVES, pythagoras
from .scalars import kernels_with, parts_of, rational, real_and_imaginary
from .series import Expander, Exponent, deep_enough, in_plainer_functions

End = Rational | Infinite

_DEEPEST = 40
# For a large positive u, with a remainder b between −2 and 2.
_ASYMPTOTIC: dict[str, Callable[[Term, Term], Term]] = {
    "erf": lambda u, b: 1 - E ** -(u**2) / (PI**HALF * u) * (1 - 1 / (2 * u**2) + b / u**4),
    "erfi": lambda u, b: E ** (u**2) / (PI**HALF * u) * (1 + 1 / (2 * u**2) + b / u**4),
    "sinintegral": lambda u, b: PI / 2 + b / u,
    "cosintegral": lambda u, b: b / u,
    "expintegral": lambda u, b: E**u / u * (1 + 1 / u + 2 * b / u**2),
    "factorial": lambda u, b: (2 * PI) ** HALF * E ** ((u + HALF) * ln(u) - u) * (1 + 1 / (12 * u) + b / u**2),
    "harmonic": lambda u, b: ln(u) + app("call", letter("euler_gamma")) + 1 / (2 * u) + b / u**2,
    "zeta": lambda u, b: 1 + b * E ** (-u * ln(num(2))),
}


def _is_exponential(term: Term) -> bool:
    return term.op == "pow" and term.args[0] is E


class _AtInfinity:
    """Limits as the letter x grows."""

    def __init__(self, known: Assumptions, x: Term) -> None:
        self.known, self.x = known, x
        self.leads: dict[Term, tuple[Exponent, Rational] | None] = {}
        self.prepared: dict[Term, Term] = {}
        self.angles: dict[Term, tuple[Term, Term]] = {}  # with the letters for their sines and cosines
        self.waves: set[Term] = set()
        self.is_complex = False  # whether a root or a logarithm of something negative was met
        self.depth = 0

    def _bounded(self, low: int, high: int) -> Term:
        self.known.bounded[found := self.known.fresh("bounded")] = Interval(fmpq(low), fmpq(high))
        return found

    def _wave(self, op: str, angle: Term) -> Term:
        """Angles whose difference has a limit share their letters."""
        for other, (sine, cosine) in self.angles.items():
            gap = self.known.of(angle) - self.known.of(other)
            if gap.is_zero:
                return sine if op == "sin" else cosine
            if gap.value is not None or not self.known.witnesses[0]:
                with self.known.tentatively():
                    if not self.is_unbounded(angle - other):
                        s, c = app("sin", angle - other), app("cos", angle - other)
                        return sine * c + cosine * s if op == "sin" else cosine * c - sine * s
        self.angles[angle] = self._bounded(-1, 1), self._bounded(-1, 1)
        self.waves.update(self.angles[angle])
        return self.angles[angle][op == "cos"]

    def _exponential(self, exponent: Term) -> Term:
        if IMAGINARY in exponent.walk():
            real, angle = map(rational_term, real_and_imaginary(self.known.of(exponent)))
            if self.is_unbounded(angle):
                return E**real * (self._wave("cos", angle) + IMAGINARY * self._wave("sin", angle))
            return E**real * (app("cos", angle) + IMAGINARY * app("sin", angle))
        return E**exponent

    def _power(self, base: Term, exponent: Term) -> Term:
        if base is E:
            return self._exponential(exponent)
        if exponent.is_whole or (not exponent.has(self.x) and IMAGINARY in base.walk()):
            return base**exponent
        nonzero = dict(self.known.nonzero)
        side = 1 if IMAGINARY in base.walk() else self.sign(base)
        if exponent.value > 0:  # such a root is continuous where its base is 0
            self.known.nonzero = nonzero
        self.is_complex |= side < 0
        if not exponent.has(self.x) or not side:
            return base**exponent if side else ZERO
        return self._exponential(exponent * (ln(base) if side > 0 else ln(-base) + IMAGINARY * PI))

    def _at_large(self, term: Term, name: str, u: Term, side: int) -> Term:
        if name in ("sinh", "cosh"):
            return (E**u + (1 if name == "cosh" else -1) * E**-u) / 2
        if name in ("floor", "ceiling"):
            self.waves.add(part := self._bounded(0, 1))
            return u - part if name == "floor" else u + part
        if name == "harmonic" and len(term.args) > 2:
            if not (s := term.args[2]).is_whole or s.value < 2:
                raise Undecided("cannot tell how this harmonic sum behaves at infinity")
            return (
                rational_term(self.known.apply("zeta", s.value)) - u ** (1 - s) / (s - 1) + self._bounded(-2, 2) / u**s
            )
        if name in _ASYMPTOTIC and (side > 0 or name == "expintegral"):
            return _ASYMPTOTIC[name](u, self._bounded(-2, 2))
        if name in ("erf", "erfi", "sinintegral"):
            return -_ASYMPTOTIC[name](-u, self._bounded(-2, 2))
        if name == "atan":
            return side * PI / 2 - app("atan", 1 / u)
        if name in ("asinh", "acosh"):
            return side * ln(side * u + (u**2 + (1 if name == "asinh" else -1)) ** HALF)
        if name == "atanh":
            return term
        if (plainer := in_plainer_functions(term)) is not None:
            return self.prepare(plainer)
        raise Undecided(f"cannot tell how {plain(term.args[0]) if term.op == 'call' else name} behaves at infinity")

    def _function(self, term: Term) -> Term:
        name, u = self.known.name(term), operands(term)[0]
        if name in ("min", "max"):
            side = 1 if name == "max" else -1
            return reduce(lambda a, b: a if self.sign(a - b) == side else b, term.args)
        if name == "binomial":
            n, k = operands(term)
            top, first, second = (app("call", letter("factorial"), v) for v in (n, k, n - k))
            return self.prepare(top / first / second)
        if name in ("abs", "sign") or (name == "root" and term.args[1].is_whole and term.args[1].value % 2):
            side = self.sign(u)
            return side * (u if name == "abs" else num(1) if name == "sign" else (side * u) ** (1 / term.args[1]))
        if name == "root":
            return self._power(u, 1 / term.args[1])
        if name == "log" and term.args[1] is E:
            if IMAGINARY not in u.walk() and self.sign(u) < 0:
                self.is_complex = True
                return ln(-u) + IMAGINARY * PI
            return term
        if name in ("log", "acot", "asec", "acsc", "acoth", "asech", "acsch"):
            return self.prepare(in_plainer_functions(term) or term)
        if name in ("sin", "cos") and IMAGINARY not in u.walk():
            return self._wave(name, u) if self.is_unbounded(u) else term
        for argument in operands(term):
            if isinstance(end := self.limit(argument), Infinite):
                if IMAGINARY in argument.walk():
                    raise Undecided(f"cannot tell how {name} behaves at a complex infinity")
                return self._at_large(term, name, argument, end.sign)
        if name in ("asin", "acos", "atanh", "acosh") and IMAGINARY not in u.walk():
            self.is_complex |= self.sign(u - 1 if name == "acosh" else 1 - u**2) < 0
        if name in ("floor", "ceiling"):
            return self._step(name, u)
        return term

    def _step(self, name: str, u: Term) -> Term:
        centre, outward = self.limit(u), -1 if name == "floor" else 1
        assert isinstance(centre, Rational)
        if (value := self.known.apply(name, centre).value) is None:
            raise Undecided(f"cannot tell where {name} jumps")
        return num(value + outward * (centre.value == value and self.sign(u - num(value)) == outward))

    def prepare(self, term: Term) -> Term:
        """In exponentials, logarithms, constant powers, and functions of arguments that have finite limits."""
        if not term.has(self.x) or term is self.x:
            return term
        if term not in self.prepared:
            inner = term.map(self.prepare)
            if inner.op in ("add", "mul") or not inner.has(self.x):
                self.prepared[term] = inner
            else:
                self.prepared[term] = self._power(*inner.args) if inner.op == "pow" else self._function(inner)
        return self.prepared[term]

    def _ratio(self, top: Term, bottom: Term) -> End:
        ratio = self.known.of(top) / self.known.of(bottom)
        return self.limit(top / bottom) if involves(ratio, self.x) else ratio

    def _most_rapid(self, term: Term) -> list[Term]:
        if term is self.x or not term.has(self.x):
            return [term] * (term is self.x)
        groups = [self._most_rapid(arg) for arg in term.args]
        if _is_exponential(term) and self.is_unbounded(term.args[1]):
            groups.append([term])
        return reduce(self._more_rapid, groups)

    def _more_rapid(self, a: list[Term], b: list[Term]) -> list[Term]:
        if not a or not b or set(a) & set(b):
            return list(dict.fromkeys(a + b))
        top, bottom = (ln(found) if found is self.x else found.args[1] for found in (a[0], b[0]))
        ratio = self._ratio(top, bottom)
        return a if isinstance(ratio, Infinite) else b if ratio.is_zero else a + b

    def _lead(self, term: Term) -> tuple[Exponent, Rational] | None:
        """n and c in c·wⁿ, where w tends to 0 more rapidly than c varies. None if the term is 0."""
        known, x = self.known, self.x
        rapid = self._most_rapid(term)
        if x in rapid:
            table = {ln(x): x, x: E**x}
            term, rapid = term.replace(table), [found.replace(table) for found in rapid]
        chosen = min(rapid, key=lambda found: found.size).args[1]
        log_small, small = -self.sign(chosen) * chosen, known.fresh("small")

        def rewritten(part: Term) -> Term:
            if part not in rapid:
                return part.map(rewritten) if part.has(x) else part
            share = self._ratio(part.args[1], log_small)
            if isinstance(share, Infinite):
                raise Undecided("cannot compare two rates of growth")
            rest = known.of(part.args[1]) - share * known.of(log_small)
            power = small ** rational_term(share)
            return power if rest.is_zero else power * E ** (rewritten(part.args[1]) - rational_term(share) * log_small)

        def expander(depth: int) -> Expander:
            return Expander(known, small, known.of(log_small), lambda value: self.sign(rational_term(value)), depth)

        series, _ = deep_enough(expander, rewritten(term), lambda found: bool(found.terms), 2)
        return series.terms[0] if series.terms else None

    def lead(self, term: Term) -> tuple[Exponent, Rational] | None:
        tick()
        if term not in self.leads:
            self.depth += 1
            if self.depth > _DEEPEST:
                raise Undecided("the expression is nested too deeply for its limit to be found")
            self.leads[term] = None if self.known.vanishes(self.known.of(term)) else self._lead(term)
            self.depth -= 1
        return self.leads[term]

    def sign(self, term: Term) -> int:
        """In the end."""
        if not term.has(self.x):
            self.known.require_apart_from_zero(self.known.of(term))
            return self.known.sign(self.known.of(term))
        if term is self.x or _is_exponential(term):
            return 1
        return self.sign(rational_term(lead[1])) if (lead := self.lead(term)) else 0

    def is_unbounded(self, term: Term) -> bool:
        """This needs no sign of a coefficient."""
        if term is self.x or not term.has(self.x) or not (lead := self.lead(term)):
            return term is self.x
        side = self.known.sign(rational(lead[0]))
        return side < 0 if side else self.is_unbounded(rational_term(lead[1]))

    def limit(self, term: Term) -> End:
        if not term.has(self.x):
            return self.known.of(term)
        if term is self.x:
            return Infinite(1)
        if not (lead := self.lead(term)) or (side := self.known.sign(rational(lead[0]))) > 0:
            return NOUGHT
        if not side:
            return self.limit(rational_term(lead[1]))
        if IMAGINARY in lead[1].kernels:
            raise NoValue("there is no limit: the value is complex, and does not stay bounded")
        return Infinite(self.sign(rational_term(lead[1])))

    def _limit_of(self, value: Rational) -> End:
        found = self.limit(self.prepare(rational_term(value)))
        if isinstance(found, Rational) and (
            left := {p for k in found.kernels for p in k.walk()} & self.known.bounded.keys()
        ):
            if len(left) == 1 and left <= self.waves:
                raise NoValue("there is no limit: the expression oscillates")
            raise Undecided("cannot find this limit: the expression seems to oscillate")
        return found

    def whole_limit(self, value: Rational) -> End:
        """Term by term if that will do, since comparing the terms may take assumptions that the limit does not."""
        growing = kernels_with(value, self.x)
        groups = [coefficient * from_monomial(monomial) for monomial, coefficient in value.laurent(growing)]
        if len(groups) > 1 and self.known.witnesses[0]:
            with self.known.tentatively():
                apart = _AtInfinity(self.known, self.x)
                ends = [apart._limit_of(group) for group in groups]
                if len(finite := [end for end in ends if isinstance(end, Rational)]) < len(ends):
                    raise Undecided
                return summed(finite)
        return self._limit_of(value)


class _Approach:
    """To a point, from above if the side is 1."""

    def __init__(self, known: Assumptions, value: Rational, x: Term, point: End, side: int) -> None:
        large = known.fresh("large")
        known.space = replace(known.space, realities={**known.space.realities, large.name: "positive"})
        moved = variable(large) * point.sign if isinstance(point, Infinite) else point + side / variable(large)
        self.known, self.work, self.value = known, _AtInfinity(known, large), known.put(value, {x: moved})

    def is_real(self) -> bool:
        """Whether every root and logarithm is, on the way."""
        self.work.prepare(rational_term(self.value))
        return not self.work.is_complex and not any(p is IMAGINARY for p in parts_of(self.value))

    def is_positive(self) -> bool:
        return self.work.sign(self.work.prepare(rational_term(self.value))) > 0

    def limit(self) -> End:
        found = self.work.whole_limit(self.value)
        return found if isinstance(found, Infinite) else self.known.settled(found, False)


def _is_continuous(part: Term) -> bool:
    """Wherever it has a value."""
    return part.op in ("letter", "add", "mul", "abs", *WAVES) or (
        part.op == "pow" and (part.args[0] is E or part.args[1].is_whole)
    )


def holds_near(known: Assumptions, proviso: Rational, x: Term, point: End, side: int) -> bool:
    return _Approach(known, proviso, x, point, side).is_positive()


def spelt(end: End) -> str:
    return str(end) if isinstance(end, Infinite) else plain(rational_term(end))[:60]


def limit(known: Assumptions, value: Rational, x: Term, point: End, side: int = 0) -> End:
    """From above if the side is 1. From both sides if it is 0; but from one alone, if the value is real only there."""
    if not involves(value, x):
        return value
    if isinstance(point, Rational) and all(_is_continuous(part) for part in parts_of(value) if part.has(x)):
        with suppress(Undefined):
            return known.settled(known.put(value, {x: point}), False)
    value = shortest(value, pythagoras(known, value))
    if side or isinstance(point, Infinite):
        return _Approach(known, value, x, point, side).limit()
    ways = [_Approach(known, value, x, point, way) for way in (-1, 1)]
    ends = [way.limit() for way in [way for way in ways if way.is_real()] or ways]
    below, above = ends[0], ends[-1]
    if above == below or (
        isinstance(above, Rational) and isinstance(below, Rational) and known.vanishes(above - below)
    ):
        return above
    raise NoValue(f"there is no limit: it is {spelt(below)} from the left, and {spelt(above)} from the right")
