"""The points of an interval at which an expression may fail to be smooth. There may be more than are needed."""

from collections.abc import Iterator
from functools import cmp_to_key, partial

from press.algebra.exact import as_fraction
from press.algebra.mode import working_in
from press.canonical.decimals import enclosure
from press.canonical.layout import rational_term
from press.canonical.printing import plain
from press.canonical.rational import POWERS, UNITY, Rational, variable
from press.canonical.substitution import operands
from press.scratchpad.mathematics.polynomials import (
    by_degree,
    coefficient,
    degree,
    involves,
    irreducibles,
    mirrored,
)
from press.scratchpad.values import Infinite
from press.terms import IMAGINARY, E, Fraction, Term, Undecided, app, leaf, num

from .assumptions import Assumptions
from .circular import WAVES, expanded, pythagoras
from .limits import End
from .scalars import HALF_TURN, ONE_HALF, exponent_of, kernels_with, parts_of, real_and_imaginary
from .series import in_plainer_functions

_MOST_POINTS = 200
_ENTIRE = (*WAVES, "erf", "erfi", "sinintegral", "atan", "asinh", "tanh", "sech")
_AT_ZERO = ("log", "abs", "sign", "root", "cosintegral", "expintegral", "coth", "csch", "acot", "acsch")
_AT_ONE = ("asin", "acos", "acosh", "atanh", "asec", "acsc", "acoth", "asech")


def order(known: Assumptions, a: End, b: End) -> int:
    if isinstance(a, Infinite) or isinstance(b, Infinite):
        gap = (a.sign if isinstance(a, Infinite) else 0) - (b.sign if isinstance(b, Infinite) else 0)
        return (gap > 0) - (gap < 0)
    return known.sign(a - b)


class Range:
    """The open interval from `low` up to `high`."""

    def __init__(self, known: Assumptions, x: Term, low: End, high: End) -> None:
        self.known, self.x, self.low, self.high = known, x, low, high

    def holds(self, point: Rational) -> bool:
        known = self.known
        if isinstance(self.low, Rational) and isinstance(self.high, Rational) and not point.is_polynomial:
            return known.sign((point - self.low) * (self.high - point)) > 0  # with no need of the denominator's sign
        return order(known, point, self.low) > 0 and order(known, point, self.high) < 0

    def _edges(self, part: Term) -> Iterator[Rational]:
        """Expressions whose zeros hold the singular points of one function."""
        known, name = self.known, self.known.name(part)
        inner = known.of(operands(part)[0])
        is_complex = any(found is IMAGINARY for found in part.walk())
        if name == "pow":
            if not part.args[0].has(self.x) or (part.args[1].is_whole and part.args[1].value > 0):
                return
            if is_complex and not part.args[1].is_whole and IMAGINARY in part.args[0].walk():
                raise Undecided("the path may cross a branch cut")
            yield inner
        elif is_complex and name not in (*WAVES, "erf", "erfi", "abs"):
            raise Undecided("the path may cross a branch cut")
        elif name in ("tan", "sec", "cot", "csc"):
            yield known.apply("cos" if name in ("tan", "sec") else "sin", inner)
        elif name in _AT_ZERO and not any(other.has(self.x) for other in operands(part)[1:]):
            yield inner
        elif name in _AT_ONE:
            yield from (inner - 1, inner + 1, *[inner] * (name not in _AT_ONE[:4]))
        elif name in ("min", "max"):
            yield from (known.of(a) - known.of(b) for at, a in enumerate(part.args) for b in part.args[:at])
        elif name in ("floor", "ceiling"):
            yield known.apply("sin", inner * HALF_TURN)
        elif name not in _ENTIRE and name != "call":
            raise Undecided(f"cannot tell where {name} is smooth")

    def singular_points(self, value: Rational) -> list[Rational]:
        """In rising order."""
        known, x = self.known, self.x
        parts = [p for p in parts_of(value) if p.has(x) and p.args and p.op not in ("add", "mul", "derivative")]
        edges = [value.denominator, *(edge for part in parts for edge in self._edges(part))]
        factors = {rational_term(f): f for edge in edges for f, _ in irreducibles(edge)[1] if involves(f, x)}
        found: list[Rational] = []
        for point in (point for factor in factors.values() for point in self._zeros(factor)):
            if not any(known.vanishes(point - other) for other in found):
                found.append(point)
        return sorted(found, key=cmp_to_key(partial(order, known)))

    def zeros(self, value: Rational) -> Iterator[Rational]:
        for factor, count in irreducibles(value)[1]:
            if count > 0 and involves(factor, self.x):
                yield from self._zeros(factor)

    def _zeros(self, factor: Rational) -> list[Rational]:
        known, x = self.known, self.x
        if IMAGINARY in factor.kernels and not any(IMAGINARY in k.walk() for k in factor.kernels - {IMAGINARY}):
            real, imaginary = real_and_imaginary(factor)
            return list(self.zeros(imaginary if not involves(imaginary, x) or real.is_zero else real))
        varying = [kernel for kernel in factor.kernels if kernel.has(x)]
        if varying != [x] and known.never_vanishes(factor, x, self.low, self.high):
            return []
        with known.tentatively():
            if len(varying) == 1:
                levels = self._real_roots(factor, varying[0])
                return [point for level in levels for point in self._where(varying[0], level)]
            return list(self.zeros(self._eliminated(factor)))
        if not rational_term(factor).letters - {x.name}:
            return self._solved(factor)
        raise Undecided(f"cannot tell where {plain(rational_term(factor))[:60]} is 0")

    def _eliminated(self, factor: Rational) -> Rational:
        """A multiple of it with fewer functions of x."""
        known, x = self.known, self.x
        kernels = kernels_with(factor, x)
        for kernel in kernels:
            is_square_root = kernel in POWERS and exponent_of(kernel).value == ONE_HALF
            if is_square_root and not (norm := factor * mirrored(factor, kernel)).is_zero:
                return norm
        if not known.same(plainer := expanded(known, factor, True, x), factor):
            return plainer
        for ways in pythagoras(known, factor):
            if all(way.kernel in kernels for way in ways):
                for way in ways:
                    if way.kernel not in (lowered := way.applied(factor)).kernels:
                        return lowered
                lowered = ways[0].applied(factor)
                return ways[0].applied(lowered * mirrored(lowered, ways[0].kernel))
        raise Undecided

    def _real_roots(self, polynomial: Rational, u: Term) -> list[Rational]:
        known, terms, n = self.known, by_degree(polynomial, u), degree(polynomial, u)
        if n == 1:
            return [-coefficient(polynomial, u, 0) / terms[1]]
        if n == 2:
            c, b, a = (coefficient(polynomial, u, k) for k in range(3))
            side = known.sign(gap := b * b - a * c * 4)
            return [(known.root(gap) * s - b) / (a * 2) for s in (-1, 1)] if side >= 0 else []
        if terms.keys() == {0, n}:
            side = known.sign(level := -terms[0] / terms[n])
            signs = (side,) if n % 2 else (-1, 1) if side > 0 else ()
            return [known.root(level * side, Fraction(1, n)) * s for s in signs]
        if not any(k % 2 for k in terms):
            halved = sum((c * variable(u) ** (k // 2) for k, c in terms.items()), UNITY * 0)
            squares = [square for square in self._real_roots(halved, u) if known.sign(square) >= 0]
            return [known.root(square) * s for square in squares for s in (-1, 1)]
        if polynomial.kernels != {u}:
            raise Undecided
        spelt = rational_term(polynomial).replace({u: (bound := leaf("bound", "x"))})
        roots = (app("rootof", spelt, bound, num(at)) for at in range(n))
        return [variable(root) for root in roots if enclosure(root, 64).imag.is_zero()]

    def _where(self, kernel: Term, level: Rational) -> list[Rational]:
        """The points at which a function of x has this value."""
        known = self.known
        if kernel is self.x:
            return [level] if self.holds(level) else []
        inner, op = known.of(operands(kernel)[0]), kernel.op
        if kernel in POWERS:
            if not POWERS[kernel].base.has(self.x):
                return (
                    list(self.zeros(exponent_of(kernel) * known.log(inner) - known.log(level)))
                    if known.sign(level) > 0
                    else []
                )
            if not involves(exponent_of(kernel), self.x):
                side = known.sign(level)
                return (
                    list(self.zeros(inner - known.root(level, 1 / exponent_of(kernel)) if side else inner))
                    if side >= 0
                    else []
                )
        if op == "log" and kernel.args[1] is E:
            return list(self.zeros(inner - known.exp(level)))
        if op == "abs":
            return list(self.zeros(inner**2 - level**2))
        if op in ("sinh", "atan", "asin", "asinh", "atanh"):
            return list(self.zeros(inner - known.apply(op[1:] if op[0] == "a" else "asinh", level)))
        if op in ("cosh", "tanh"):
            if known.sign(level - 1 if op == "cosh" else 1 - level**2) < (op == "tanh"):
                return []
            return list(self.zeros(inner**2 - known.apply("a" + op, level) ** 2))
        if op in ("sin", "cos", "tan"):
            if op != "tan" and known.sign(1 - level**2) < 0:
                return []
            first = known.apply("a" + op, level)
            angles = (first, HALF_TURN - first if op == "sin" else -first if op == "cos" else first + HALF_TURN)
            return [point for angle in angles for point in self._turns(inner, angle)]
        if (plainer := in_plainer_functions(kernel)) is None:
            raise Undecided
        return list(self.zeros(known.of(plainer) - level))

    def _turns(self, inner: Rational, angle: Rational) -> Iterator[Rational]:
        """The points at which a linear function is the angle, give or take whole turns."""
        known, x = self.known, self.x
        if (rate := known.rate(inner, x)) is None or isinstance(self.low, Infinite) or isinstance(self.high, Infinite):
            raise Undecided
        turns = [(known.put(inner, {x: end}) - angle) / (HALF_TURN * 2) for end in (self.low, self.high)]
        near = sorted(as_fraction(known.ball(turn).real).__floor__() for turn in turns)
        if near[1] - near[0] > _MOST_POINTS:
            raise Undecided
        for k in range(near[0] - 1, near[1] + 3):
            if self.holds(point := variable(x) + (angle + HALF_TURN * (2 * k) - inner) / rate):
                yield point

    def _solved(self, factor: Rational) -> list[Rational]:
        """By the solver, which says whether it has found every root."""
        from press.answer import Answer
        from press.api.solving import toolkit_for
        from press.prolog import own_book
        from press.solver import driver
        from press.terms import Problem, all_of, equation, letter

        x, term = letter("x"), rational_term(factor)
        ends = [(end, op) for end, op in ((self.low, ">"), (self.high, "<")) if isinstance(end, Rational)]
        sides = [app(op, x, rational_term(end)) for end, op in ends if not rational_term(end).letters]
        if not any(part.op == "call" or part is IMAGINARY for part in term.walk()):
            own_book()
            with working_in(real=True):
                problem = Problem(all_of([equation(term.replace({self.x: x})), *sides]), (x,), True)
                answer = Answer(
                    driver.solve(problem, toolkit_for((), frozenset(), True, numeric=True, digits=10)), 0, {}
                )
            cases = answer.solutions
            if answer.status == "solved" and all(c.exact and not c.integers and "x" in c.values for c in cases):
                return [point for case in cases if self.holds(point := self.known.of(case.values["x"]))]
        raise Undecided(f"cannot tell exactly where {plain(term)[:60]} is 0")
