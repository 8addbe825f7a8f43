"""The least or greatest value that school inequalities give a term, with the conditions for it to be reached."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cmp_to_key
from itertools import product
from math import prod

from press.algebra.arithmetic import add, mul, negative, over, power
from press.algebra.exact import compare, sign
from press.algebra.facts import Facts
from press.algebra.functions import apply
from press.algebra.intervals import INFINITY, MINUS_INFINITY
from press.algebra.mode import tick
from press.algebra.neat import neat
from press.algebra.order import base_and_exponent
from press.algebra.polynomial import expand, kernels
from press.algebra.rationals import to_fraction
from press.algebra.tidy import tidy
from press.solver.methods.parts import as_power
from press.solver.working.written import shape
from press.terms import (
    HALF,
    ONE,
    TWO,
    ZERO,
    Fraction,
    Phrase,
    Term,
    Undecided,
    Undefined,
    all_of,
    any_of,
    app,
    bag,
    equation,
    num,
    relation,
)

from .estimates import BELOW, Bound, claim
from .means import all_equal, by_cauchy, by_means, geometric_mean, scale_and_rest
from .squares import as_squares

_DIRECTIONS = {"atan": 1, "asin": 1, "sinh": 1, "tanh": 1, "asinh": 1, "acos": -1}
_WAVES = ("sin", "cos")
_MOST_MODULI = 3
_SIMPLE = 64  # an end of an interval with a larger denominator has been rounded


class Bounder:
    def __init__(self, facts: Facts) -> None:
        self.facts = facts
        self.known: dict[tuple[Term, int], Bound | None] = {}

    def bound(self, term: Term, side: int) -> Bound | None:
        """The best that is found for a tidy term, and of those the first."""
        if not term.letters:
            return Bound(term)
        if (term, side) not in self.known:
            tick()
            self.known[term, side], found = None, list[Bound]()
            with suppress(Undecided, Undefined):
                found += self._of_sum(term, side) if term.op == "add" else self._of_product(term, side)
            with suppress(Undecided, Undefined):
                found += self._by_interval(term, side)
            order = cmp_to_key(compare)
            self.known[term, side] = max(found, key=lambda bound: order(mul(num(side), bound.value)), default=None)
        return self.known[term, side]

    def _by_interval(self, term: Term, side: int) -> Iterator[Bound]:
        if term.op in ("add", "mul") and scale_and_rest(term)[1] is not term:
            return
        interval = self.facts.bounds(term)
        end = interval.low if side == BELOW else interval.high
        if end is not INFINITY and end is not MINUS_INFINITY and to_fraction(end).denominator <= _SIMPLE:
            yield _plain(term, side, num(to_fraction(end)))

    def _each(self, terms: Sequence[Term], side: int) -> list[Bound]:
        """Empty unless they all have bounds."""
        found = [bound for term in terms if (bound := self.bound(term, side))]
        return found if len(found) == len(terms) else []

    def _of_product(self, term: Term, side: int) -> Iterator[Bound]:
        scale, rest = scale_and_rest(term)
        if scale is not ONE:
            if inner := self.bound(rest, side * sign(scale)):
                yield inner._replace(value=neat(mul(scale, inner.value)))
            return
        if term.op != "mul":
            yield from self._of_function(term, side)
            return
        bounds = self._each(term.args, side)
        is_positive = side == BELOW or all(self.facts.proves(">=", factor) for factor in term.args)
        if bounds and is_positive and all(sign(bound.value) > 0 for bound in bounds):
            yield _so(term, side, mul(*(bound.value for bound in bounds)), bounds)
        if all(_wave_power(factor) for factor in term.args):
            yield _of_waves(term, side)
        if side == BELOW:
            yield from self._of_brackets(term)
        if (expanded := expand(term)) is not term and (inner := self.bound(expanded, side)):
            yield inner._replace(claims=(Phrase("{}", equation(term, expanded)), *inner.claims))

    def _of_brackets(self, term: Term) -> Iterator[Bound]:
        """(x + 1/y)(y + 1/x): the means of the brackets have a constant product."""
        if not all(self.facts.proves(">", part) for factor in term.args for part in factor.parts("add")):
            return
        brackets = [factor for factor in term.args if factor.op == "add"]
        pieces = (
            (piece, Fraction(1, len(factor.parts("add"))))
            for factor in term.args
            for part in factor.parts("add")
            for piece in part.parts("mul")
        )
        least = mul(*(num(len(bracket.args)) for bracket in brackets), *(power(p, num(n)) for p, n in pieces))
        if brackets and not least.letters:
            each = all_of(claim(bracket, BELOW, geometric_mean(bracket.args)) for bracket in brackets)
            tight = tuple(part for bracket in brackets for part in all_equal(bracket.args, self.facts))
            yield _so(term, BELOW, least, [Bound(least, tight, (Phrase("{}, by the AM–GM inequality", each),))])

    def _of_function(self, term: Term, side: int) -> Iterator[Bound]:
        """A function that only rises or only falls has its extreme where its argument has."""
        if term.op in ("asin", "acos"):
            yield _plain(term, side, apply(term.op, num(-side * _DIRECTIONS[term.op])))
        holders = [arg for arg in term.args if arg.letters]
        if len(holders) != 1 or not (direction := self._direction(term, holders[0])):
            return
        (inside,) = holders
        if inner := self.bound(inside, side * direction):
            # The function must keep its direction all the way from the argument to the bound.
            needs_sign = term.op in ("abs", "cosh", "log") or (term.op == "pow" and inside is term.args[0])
            if not needs_sign or sign(inner.value) > 0:
                yield _so(term, side, tidy(term.replace({inside: inner.value})), [inner])

    def _direction(self, term: Term, inside: Term) -> int:
        if term.op == "log":
            return compare(term.args[1], ONE) if inside is term.args[0] else 0
        if term.op == "pow" and inside is term.args[1]:
            return compare(term.args[0], ONE) if sign(term.args[0]) > 0 else 0
        if term.op in ("pow", "abs", "cosh"):
            exponent = base_and_exponent(term)[1]
            least = self.bound(inside, BELOW)
            is_positive = exponent.value.denominator % 2 == 0 or (least and sign(least.value) >= 0)
            return sign(exponent) if is_positive or self.facts.proves(">=", inside) else 0
        return _DIRECTIONS.get(term.op, 0)

    def _of_sum(self, term: Term, side: int) -> Iterator[Bound]:
        constant = add(*(part for part in term.args if not part.letters))
        terms = [part for part in term.args if part.letters]
        if len(terms) > 1 and (squares := as_squares(expand(mul(num(side), term)))) and squares.weighted:
            value, written = neat(mul(num(side), squares.constant)), squares.written(side)
            steps = [Phrase("{}", equation(term, written))] * (shape(written) is not shape(term))
            why = Phrase("{}, since a square is never negative", claim(term, side, value))
            yield Bound(value, tuple(equation(base) for _, base in squares.weighted), (*steps, why))
        for groups in _partitions(terms):
            if bounds := self._each(groups, side):
                yield _so(term, side, add(constant, *(bound.value for bound in bounds)), bounds)
        signed = [mul(num(side), part) for part in terms]
        together = [*by_means(signed, self.facts), *self._of_exponentials(signed), *self._of_moduli(signed)]
        together += [found._replace(value=negative(found.value)) for found in by_cauchy([*map(negative, signed)])]
        together += [*_of_one_wave(terms, side), *_of_wave_powers(terms, side)]
        for found in together:
            value = add(constant, mul(num(side), found.value))
            yield found._replace(value=neat(value)) if constant is ZERO else _so(term, side, value, [found])
        if (expanded := expand(term)) is not term and (inner := self.bound(expanded, side)):
            yield inner._replace(claims=(Phrase("{}", equation(term, expanded)), *inner.claims))

    def _of_exponentials(self, terms: Sequence[Term]) -> Iterator[Bound]:
        """The geometric mean of powers of one base has the mean of the exponents."""
        scales, powers = zip(*map(scale_and_rest, terms), strict=True)
        if len(terms) < 2 or any(p.op != "pow" or p.args[0].letters or sign(p.args[0]) <= 0 for p in powers):
            return
        base, ratios = powers[0].args[0], [as_power(part.args[0]) for part in powers]
        if len({root for root, _ in ratios}) > 1 or any(sign(scale) < 0 for scale in scales):
            return
        exponents = [mul(num(n / ratios[0][1]), part.args[1]) for (_, n), part in zip(ratios, powers, strict=True)]
        total, count = expand(add(*exponents)), num(len(terms))
        if inner := self.bound(total, compare(base, ONE)):
            least = neat(mul(geometric_mean(scales), power(base, over(inner.value, count))))
            mean = app("mul", geometric_mean(scales), app("pow", base, total / count)) if total.letters else least
            why = Phrase("{}, by the AM–GM inequality", claim(bag("add", terms), BELOW, mean))
            equal = all_equal(exponents if len(set(scales)) == 1 else terms, Facts())
            yield _so(bag("add", terms), BELOW, least, [Bound(least, (), (why,)), inner, Bound(least, equal)])

    def _of_moduli(self, terms: Sequence[Term]) -> Iterator[Bound]:
        """|u| is at least u and at least −u, and the sum may be simpler with one of those in its place."""
        moduli = [rest for scale, rest in map(scale_and_rest, terms) if rest.op == "abs" and sign(scale) > 0]
        for signs in product((1, -1), repeat=len(moduli)) if 0 < len(moduli) <= _MOST_MODULI else ():
            table = {part: expand(mul(num(s), part.args[0])) for part, s in zip(moduli, signs, strict=True)}
            plain = expand(add(*(mul(scale, table.get(rest, rest)) for scale, rest in map(scale_and_rest, terms))))
            if _count(plain) < len(terms) - len(moduli) + (not plain.letters) and (inner := self.bound(plain, BELOW)):
                why = Phrase("{}", all_of(claim(part, BELOW, inside) for part, inside in table.items()))
                first = Bound(ZERO, tuple(relation(">=", inside) for inside in table.values()), (why,))
                yield _so(bag("add", terms), BELOW, inner.value, [first, inner])


def _count(total: Term) -> int:
    return sum(bool(part.letters) for part in total.parts("add"))


def _plain(term: Term, side: int, value: Term) -> Bound:
    """A bound that needs no argument: sin x ≤ 1."""
    is_zero_of_base = value is ZERO and (term.op == "abs" or (term.op == "pow" and term.args[1].value > 0))
    tight = equation(term.args[0] if is_zero_of_base else term, value)
    return Bound(value, (tight,), (Phrase("{}", claim(term, side, value)),))


def _so(term: Term, side: int, value: Term, grounds: Sequence[Bound]) -> Bound:
    """A bound that follows from others, and is reached just where they all are."""
    value, claims = neat(value), [line for ground in grounds for line in ground.claims]
    statement = claim(term, side, value)
    if not claims or shape(claims[-1].terms[0]) is not shape(statement):
        claims.append(Phrase("so {}", statement))
    return Bound(value, tuple(part for ground in grounds for part in ground.tight), tuple(claims))


def _partitions(terms: Sequence[Term]) -> Iterator[list[Term]]:
    """Ways to bound a sum piece by piece: term by term, letter by letter, and like parts together."""
    seen = [[add(*terms)]] * (len(terms) > 1)
    ways: list[Callable[[Term], Iterable[object]]] = [
        lambda t: {t},
        lambda t: t.letters,
        _parts_of,
        lambda t: {_kind(t)},
    ]
    for links in ways:
        groups: list[tuple[set[object], list[Term]]] = []
        for term in terms:
            own = set(links(term))
            joined = [group for group in groups if group[0] & own]
            groups = [group for group in groups if group not in joined]
            groups.append((own.union(*(keys for keys, _ in joined)), [*(t for _, ts in joined for t in ts), term]))
        if (sums := [add(*members) for _, members in groups]) not in seen:
            seen.append(sums)
            yield sums


def _parts_of(term: Term) -> set[Term]:
    return {part.args[0] if part.op in _WAVES else part for part in kernels(term) if part.letters}


def _kind(term: Term) -> frozenset[object]:
    return frozenset((part.op, bool(part.args and part.args[0].letters)) for part in kernels(term) if part.letters)


def _wave_power(term: Term) -> int:
    """The n of sinⁿu or cosⁿu, or 0."""
    base, exponent = base_and_exponent(term)
    return int(exponent.value) if base.op in _WAVES and exponent.is_whole and exponent.value > 0 else 0


def _of_waves(term: Term, side: int) -> Bound:
    """A product of sines and cosines reaches 1 or −1 only where each of them does."""
    ways = (
        all_of(equation(base_and_exponent(factor)[0], s) for factor, s in zip(term.args, signs, strict=True))
        for signs in product((1, -1), repeat=len(term.args))
        if prod(s ** _wave_power(factor) for factor, s in zip(term.args, signs, strict=True)) == -side
    )
    why = Phrase("{}, since each factor lies between −1 and 1", claim(term, side, num(-side)))
    return Bound(num(-side), (any_of(ways),), (why,))


def _as_pair_of_waves(terms: Sequence[Term]) -> tuple[tuple[Term, ...], tuple[Term, ...]] | None:
    """The coefficients and the powers, if the terms are one in sin u and one in cos u."""
    scales, powers = zip(*map(scale_and_rest, terms), strict=True)
    waves = [base_and_exponent(part)[0] for part in powers if _wave_power(part)]
    is_pair = len(terms) == len(waves) == 2 and waves[0].op != waves[1].op and waves[0].args == waves[1].args
    return (scales, powers) if is_pair else None


def _of_one_wave(terms: Sequence[Term], side: int) -> Iterator[Bound]:
    """As the other bounds of whole sums, it is a least value of the sum times `side`."""
    if (pair := _as_pair_of_waves(terms)) and all(part.op in _WAVES for part in pair[1]):
        amplitude = neat(power(add(*(power(scale, TWO) for scale in pair[0])), HALF))
        total, value = bag("add", terms), mul(num(-side), amplitude)
        why = Phrase("{}, since it is one wave of amplitude {}", claim(total, side, value), amplitude)
        yield Bound(negative(amplitude), (equation(total, value),), (why,))


def _of_wave_powers(terms: Sequence[Term], side: int) -> Iterator[Bound]:
    """sin⁵u + cos⁵u is at most sin²u + cos²u."""
    if not (pair := _as_pair_of_waves(terms)) or min(map(_wave_power, pair[1])) < 2:
        return
    size = mul(num(sign(pair[0][0])), pair[0][0])
    if all(scale in (size, negative(size)) for scale in pair[0]):
        limits = [mul(num(-side), size, power(base_and_exponent(part)[0], TWO)) for part in pair[1]]
        changed = [(term, limit) for term, limit in zip(terms, limits, strict=True) if term is not limit]
        each = all_of(claim(term, side, limit) for term, limit in changed)
        total = claim(bag("add", terms), side, mul(num(-side), size))
        claims = Phrase("{}", each), Phrase("so {}, since the squares of a sine and a cosine add up to 1", total)
        yield Bound(negative(size), tuple(equation(*both) for both in changed), claims)
