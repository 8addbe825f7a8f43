"""Series in a small positive quantity. The exponents may be fractions, or depend on parameters."""

from collections.abc import Callable, Iterable, Iterator
from functools import cmp_to_key, reduce
from itertools import count
from typing import NamedTuple

from press.algebra.mode import tick
from press.canonical.layout import rational_term
from press.canonical.rational import NOUGHT, UNITY, Rational, constant, summed
from press.canonical.substitution import operands
from press.terms import HALF, IMAGINARY, PI, E, Fraction, Term, Undecided, Undefined, app, ln, num

from .assumptions import Assumptions
from .scalars import HALF_TURN, UNIT, rational, real_and_imaginary

Exponent = Fraction | Rational
Pair = tuple[Exponent, Rational]

_NIL = Fraction(0)
_OF_RECIPROCAL = {"acot": "atan", "asec": "acos", "acsc": "asin", "acoth": "atanh", "asech": "acosh", "acsch": "asinh"}
_WITH_CUTS = ("asin", "acos", "atanh", "atan", "asinh", "acosh", "cosintegral", "expintegral", "lambertw")
_RATIOS = {"tan": ("sin", "cos"), "cot": ("cos", "sin"), "sec": ("", "cos"), "csc": ("", "sin")}
_IN_LOGARITHMS: dict[str, Callable[[Term], Term]] = {
    "asinh": lambda u: ln(u + (u**2 + 1) ** HALF),
    "acosh": lambda u: ln(u + (u + 1) ** HALF * (u - 1) ** HALF),
    "atanh": lambda u: (ln(1 + u) - ln(1 - u)) / 2,
}


class Shallow(Undecided):
    """More terms are needed."""


class Series(NamedTuple):
    terms: tuple[Pair, ...]  # by rising exponent
    order: Exponent | None = None  # of what is left out, if anything is

    @property
    def start(self) -> Exponent | None:
        return self.terms[0][0] if self.terms else self.order


def _exponent(value: Exponent) -> Exponent:
    return value if not isinstance(value, Rational) or value.value is None else value.value


def in_plainer_functions(term: Term) -> Term | None:
    """tan as sin/cos, acot as atan, and a logarithm to any base as natural ones."""
    op, u = term.op, term.args[0]
    if op.removesuffix("h") in _RATIOS:
        top, bottom = (app(f + "h" * op.endswith("h"), u) if f else num(1) for f in _RATIOS[op.removesuffix("h")])
        return top / bottom
    if op in _OF_RECIPROCAL:
        return app(_OF_RECIPROCAL[op], 1 / u)
    return ln(u) / ln(term.args[1]) if op == "log" and term.args[1] is not E else None


class Expander:
    """`log_small` is the logarithm of the letter `small`, and `sign` gives that of a coefficient.

    An endless series is cut `depth` powers after its start.
    """

    def __init__(
        self, known: Assumptions, small: Term, log_small: Rational, sign: Callable[[Rational], int], depth: int
    ) -> None:
        self.known, self.small, self.log_small, self.sign, self.depth = known, small, log_small, sign, depth
        self.done: dict[Term, Series] = {}
        self.sided = False  # whether a negative `small` might have another series

    def compare(self, a: Exponent, b: Exponent) -> int:
        if isinstance(a, Rational) or isinstance(b, Rational):
            return self.known.sign(rational(a) - b)
        return (a > b) - (a < b)

    def _least(self, orders: Iterable[Exponent | None]) -> Exponent | None:
        return min((order for order in orders if order is not None), key=cmp_to_key(self.compare), default=None)

    def _made(self, pairs: Iterable[Pair], order: Exponent | None) -> Series:
        groups: dict[Fraction | Term, tuple[Exponent, list[Rational]]] = {}
        for exponent, value in pairs:
            key = rational_term(exponent) if isinstance(exponent, Rational) else exponent
            groups.setdefault(key, (exponent, []))[1].append(value)
        sums = [(exponent, summed(values)) for exponent, values in groups.values()]
        kept = [(e, v) for e, v in sums if not v.is_zero and (order is None or self.compare(e, order) < 0)]
        rank = cmp_to_key(self.compare)
        kept.sort(key=lambda pair: rank(pair[0]))
        for at in range(len(kept) - 1, 0, -1):  # ln 4/ln 2 is 2, though it is spelt otherwise
            if self.compare(kept[at][0], kept[at - 1][0]) == 0:
                kept[at - 1 : at + 1] = [(kept[at - 1][0], kept[at - 1][1] + kept[at][1])]
        while kept and self.known.vanishes(kept[0][1]):
            del kept[0]
        return Series(tuple(kept), order)

    def add(self, *summands: Series) -> Series:
        return self._made((pair for s in summands for pair in s.terms), self._least(s.order for s in summands))

    def times(self, a: Series, b: Series, cut: Exponent | None = None) -> Series:
        tick()
        if a.start is None or b.start is None:
            return Series(())
        ends = [_exponent(p.order + start) for p, start in ((a, b.start), (b, a.start)) if p.order is not None]
        order = self._least([*ends, cut])
        pairs = ((_exponent(m + n), p, q) for m, p in a.terms for n, q in b.terms)
        return self._made(((e, p * q) for e, p, q in pairs if order is None or self.compare(e, order) < 0), order)

    @staticmethod
    def scaled(series: Series, factor: Rational, shift: Exponent = _NIL) -> Series:
        terms = tuple((_exponent(e + shift), v * factor) for e, v in series.terms if not factor.is_zero)
        return Series(terms, None if series.order is None else _exponent(series.order + shift))

    def _composed(self, coefficients: Iterator[Rational], small: Series) -> Series:
        """Σ cₖ·smallᵏ."""
        total, start = [self._made([(_NIL, next(coefficients))], None)], small.start
        if start is None:
            return total[0]
        if self.compare(start, _NIL) <= 0:
            raise Shallow
        reach = _exponent(start * self.depth) if isinstance(start, Rational) or start < 1 else Fraction(self.depth)
        order, power = self._least([small.order, reach]), Series(((_NIL, UNITY),))
        while (power := self.times(power, small, order)).terms:
            total.append(self.scaled(power, next(coefficients)))
        return self.add(*total, Series((), order))

    def _factored(self, series: Series) -> tuple[Exponent, Rational, Series]:
        """n, c and h in c·smallⁿ·(1 + h)."""
        if not series.terms:
            raise Undefined("division by zero") if series.order is None else Shallow
        exponent, lead = series.terms[0]
        if any(kernel.has(letter) for kernel in lead.kernels for letter in self.known.bounded):
            self.sign(lead)  # which fails if it can come near 0
        return exponent, lead, self.scaled(Series(series.terms[1:], series.order), 1 / lead, -exponent)

    def _is_below_the_cut(self, term: Term) -> bool:
        """Whether it comes to the negative axis from below, where principal values are those from above."""
        (_, lead), *rest = (series := self(term)).terms
        if IMAGINARY not in term.walk() or IMAGINARY in lead.kernels or self.sign(lead) > 0:
            return False
        self.sided = True
        heights = [height for _, value in rest if not (height := real_and_imaginary(value)[1]).is_zero]
        if not heights and series.order is not None:
            raise Shallow
        return bool(heights) and self.sign(heights[0]) < 0

    def _power(self, term: Term, exponent: Rational) -> Series:
        base, ratio = self(term), exponent.value
        is_whole = ratio is not None and ratio.denominator == 1
        if is_whole and ratio is not None and 0 < ratio <= self.depth:
            return reduce(self.times, [base] * int(ratio))
        if not base.terms and self.known.sign(exponent) > 0:
            return Series((), None if base.order is None else _exponent(exponent * base.order))
        start, lead, rest = self._factored(base)
        if not is_whole:
            self.sided |= self.compare(start, _NIL) != 0

        def binomials() -> Iterator[Rational]:
            value = UNITY
            for k in count():
                yield value
                value = value * (exponent - k) / (k + 1)

        front = self.known.root(lead, exponent, assume=False)
        if not is_whole and self._is_below_the_cut(term):
            front *= self.known.exp(UNIT * HALF_TURN * exponent * -2)
        return self.scaled(self._composed(binomials(), rest), front, _exponent(exponent * start))

    def _logarithm(self, term: Term) -> Series:
        start, lead, rest = self._factored(self(term))
        if IMAGINARY not in lead.kernels and self.log_small.kernels & lead.kernels and self.sign(lead) < 0:
            first = self.known.log(-lead, False) + UNIT * HALF_TURN
        else:
            first = self.known.log(lead, False)
        first -= UNIT * HALF_TURN * 2 * self._is_below_the_cut(term)
        self.sided |= self.compare(start, _NIL) != 0
        values = (constant(Fraction((-1) ** (k + 1), k)) if k else first + self.log_small * start for k in count())
        return self._composed(values, rest)

    def _centred(self, series: Series) -> tuple[Rational, Series] | None:
        """Its limit and the rest, or None if it grows without bound."""
        if series.terms and (side := self.compare(series.terms[0][0], _NIL)) <= 0:
            return None if side else (series.terms[0][1], Series(series.terms[1:], series.order))
        if series.order is not None and self.compare(series.order, _NIL) <= 0:
            raise Shallow
        return NOUGHT, series

    def _smooth(self, function: Callable[[Term], Term], centre: Rational, rest: Series) -> Series:
        known, u = self.known, self.known.fresh("point")

        def derivatives() -> Iterator[Rational]:
            value = known.of(function(u))
            for k in count(1):
                yield known.put(value, {u: centre})
                value = known.diff(value, u) / k

        return self._composed(derivatives(), rest)

    def _at_singularity(self, name: str, u: Term, series: Series, centre: Rational | None) -> Term | None:
        """The function by others, where it has no Taylor series. A centre of None is infinity."""
        edge = None if centre is None else centre.value
        if name == "atan" and centre is None:
            self.sided = True
            return self.sign(series.terms[0][1]) * PI / 2 - app("atan", 1 / u)
        if name in ("asin", "acos") and edge is not None and abs(edge) == 1:
            angle = num(edge) * (PI / 2 - 2 * app("asin", ((1 - num(edge) * u) / 2) ** HALF))
            return angle if name == "asin" else PI / 2 - angle
        if name == "asinh" and centre is None and self.sign(series.terms[0][1]) < 0:
            return -_IN_LOGARITHMS[name](-u)
        if name in _IN_LOGARITHMS and (centre is None or (name != "asinh" and edge in (1, -1))):
            return _IN_LOGARITHMS[name](u)
        if name == "factorial" and edge is not None and edge.denominator == 1 and edge < 0:
            return rational_term(self.known.apply(name, self.known.of(u) + 1)) / (u + 1)
        return None

    def _jumping(self, name: str, series: Series) -> Series:
        self.sided = True
        if name in ("abs", "sign"):
            if any(IMAGINARY in value.kernels for _, value in series.terms):
                raise Undecided(f"cannot expand {name} of a complex value")
            side = constant(self.sign(self._factored(series)[1]) if series.start is not None else 0)
            return self.scaled(series, side) if name == "abs" else self._made([(_NIL, side)], None)
        if not (centred := self._centred(series)):
            raise Undecided(f"{name} has no series at infinity")
        (centre, rest), outward = centred, -1 if name == "floor" else 1
        value = self.known.apply(name, centre)
        if value.value is None:
            raise Undecided(f"cannot tell where {name} jumps")
        if self.known.same(value, centre) and rest.start is not None and self.sign(self._factored(rest)[1]) == outward:
            value += outward
        return self._made([(_NIL, value)], None)

    def _function(self, term: Term) -> Series:
        name, arguments = self.known.name(term), operands(term)
        if (plainer := in_plainer_functions(term)) is not None and (
            name.removesuffix("h") not in _RATIOS or self._is_pole(term)
        ):
            return self(plainer)
        varying = {argument for argument in arguments if argument.has(self.small)}
        if name == "binomial":
            top, low = (self.known.of(argument) for argument in arguments)
            n, k, rest = (rational_term(self.known.apply("factorial", v)) for v in (top, low, top - low))
            return self(n / k / rest)
        if len(varying) != 1 or name in ("min", "max", "arg", "re", "im", "conj", "atan2", "root"):
            raise Undecided(f"cannot expand {name if name != 'call' else 'a function of several variables'} here")
        series = self(u := varying.pop())
        if name == "log":
            return self._logarithm(u)
        if name in ("abs", "sign", "floor", "ceiling"):
            return self._jumping(name, series)
        centred = self._centred(series)
        if (other := self._at_singularity(name, u, series, centred and centred[0])) is not None:
            return self(other)
        if not centred:
            raise Undecided("the expression has no series in powers there")
        if IMAGINARY in u.walk() and name in _WITH_CUTS and self._is_on_cut(name, centred[0]):
            raise Undecided("the point lies on a branch cut")
        if name in ("cosintegral", "expintegral") and centred[0].is_zero:
            return self._exponential_integral(name, u)
        return self._smooth(lambda point: term.map(lambda arg: point if arg is u else arg), *centred)

    def _is_on_cut(self, name: str, centre: Rational) -> bool:
        along, across = real_and_imaginary(centre)[:: -1 if name in ("atan", "asinh") else 1]
        return across.is_zero and (name not in _WITH_CUTS[:5] or self.sign(along**2 - 1) >= 0)

    def _is_pole(self, term: Term) -> bool:
        if not (centred := self._centred(self(term.args[0]))):
            return True
        below = _RATIOS[term.op.removesuffix("h")][1] + "h" * term.op.endswith("h")
        return self.known.vanishes(self.known.apply(below, centred[0]))

    def _exponential_integral(self, name: str, u: Term) -> Series:
        def coefficients() -> Iterator[Rational]:
            yield self.known.apply("euler_gamma")
            value = Fraction(1)
            for k in count(1):
                value /= k
                yield constant(value / k * (1 if name == "expintegral" else (1, 0, -1, 0)[k % 4]))

        size = app("abs", u) if name == "expintegral" and IMAGINARY not in u.walk() else u
        return self.add(self._logarithm(size), self._composed(coefficients(), self(u)))

    def _exponential(self, exponent: Series) -> Series:
        centred = self._centred(exponent)
        if not centred or any(kernel.has(self.small) for kernel in centred[0].kernels):
            raise Undecided("the expression has no series in powers there")
        return self._smooth(lambda point: E**point, *centred)

    def _expanded(self, term: Term) -> Series:
        if not term.has(self.small):
            return self._made([(_NIL, self.known.of(term))], None)
        if term is self.small:
            return Series(((Fraction(1), UNITY),))
        if term.op == "add":
            return self.add(*map(self, term.args))
        if term.op == "mul":
            return reduce(self.times, map(self, term.args))
        if term.op == "root" and term.args[1].is_whole:
            size = self(app("abs", term.args[0]) ** (1 / term.args[1]))
            return self.times(self(app("sign", term.args[0])), size) if term.args[1].value % 2 else size
        if term.op != "pow":
            return self._function(term)
        base, exponent = term.args
        if not exponent.has(self.small):
            return self._power(base, self.known.of(exponent))
        return self._exponential(self(exponent if base is E else exponent * ln(base)))

    def __call__(self, term: Term) -> Series:
        if term not in self.done:
            self.done[term] = self._expanded(term)
        return self.done[term]


def deep_enough(
    make: Callable[[int], Expander], term: Term, is_enough: Callable[[Series], bool], depth: int
) -> tuple[Series, Expander]:
    """The series, at the first of some rising depths that is enough."""
    for extra in (0, 1, 3, 6, 12, 24):
        expander = make(depth + extra)
        try:
            if (series := expander(term)).order is None or is_enough(series):
                return series, expander
        except Shallow:
            continue
    raise Undecided("every term of the series that was tried cancels")
