"""Canonical expressions as terms, laid out as people write them."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from math import prod

from press.algebra.mode import tick
from press.algebra.rationals import common_measure, to_fraction
from press.terms import IMAGINARY, MINUS_ONE, ONE, ZERO, E, Fraction, Term, app, bag, num

from .expression import Expression
from .kernels import Word, is_constant, place
from .limits import factorable
from .rational import POWERS, Monomial, Rational, constant, from_monomial, summed


def _power(base: Term, exponent: Term) -> Term:
    return base if exponent is ONE else app("pow", base, exponent)


def factors_of(monomial: Monomial) -> list[Term]:
    """Constants first, with the powers of one base made one, and √2·√3 made √6."""
    factors = [_power(kernel, num(count)) for kernel, count in monomial]
    if bases := {POWERS[kernel].base for kernel, _ in monomial if kernel in POWERS}:
        exponents: dict[Term, list[Rational]] = defaultdict(list)
        factors = []
        for kernel, count in monomial:
            if power := POWERS.get(kernel):
                exponents[power.base].append(power.measure * constant(Fraction(count, power.degree)))
            elif kernel in bases:
                exponents[kernel].append(constant(count))
            else:
                factors.append(_power(kernel, num(count)))
        surds: dict[Term, list[Fraction]] = defaultdict(list)
        for base, parts in exponents.items():
            exponent = rational_term(summed(parts))
            if base.op == "num" and exponent.op == "num":
                surds[exponent].append(base.value)
            elif exponent is not ZERO:
                factors.append(_power(base, exponent))
        factors = [_power(num(prod(values)), exponent) for exponent, values in surds.items()] + factors
    return sorted(factors, key=lambda factor: not is_constant(factor) or (factor.op == "pow" and factor.args[0] is E))


def scaled_term(coefficient: Fraction, factors: Sequence[Term]) -> Term:
    return bag("mul", [*factors] if coefficient == 1 else [num(coefficient), *factors])


def _word_factors(word: Word) -> list[Term]:
    """Neighbouring gammas share one g, and equal neighbours make a power."""
    factors: list[Term] = []
    for factor in word:
        last = factors[-1] if factors else ZERO
        base, exponent = last.args if last.op == "pow" and last.args[1].is_whole else (last, ONE)
        if factor.op == last.op == "gamma" and factor.args[0] is last.args[0]:
            factors[-1] = app("gamma", *last.args, factor.args[1])
        elif base is factor and exponent.value > 0:
            factors[-1] = app("pow", base, num(exponent.value + 1))
        else:
            factors.append(factor)
    # An inverse must keep its place, and not go below the line.
    return [app("in_place", f) if f.op == "pow" and f.args[1].value < 0 else f for f in factors]


def _monomials(value: Rational, first: Sequence[Term], below: Monomial = ()) -> list[Term]:
    """The terms of the numerator, each divided by `below`. The kernels in `first` lead the order."""
    ring, lowered = value.ring, dict(below)
    order = [ring.position[kernel] for kernel in first if kernel in ring.members]
    order += [at for at, k in enumerate(ring.kernels) if at not in order and (k in value.kernels or k in lowered)]
    kernels = [ring.kernels[at] for at in order]
    rows = [
        ([int(exponents[at]) - lowered.get(k, 0) for at, k in zip(order, kernels, strict=True)], coefficient)
        for exponents, coefficient in value.top.terms()
    ]
    # 1 + √2 and 1 + i, though x + 1.
    signs = [
        -1 if k is IMAGINARY or (k.op == "pow" and k.args[0].op == "num" and is_constant(k)) else 1 for k in kernels
    ]
    if first or -1 in signs:
        rows.sort(key=lambda row: [n * sign for n, sign in zip(row[0], signs, strict=True)], reverse=True)
    terms = []
    for counts, coefficient in rows:
        tick()
        monomial = tuple((kernel, n) for kernel, n in zip(kernels, counts, strict=True) if n)
        terms.append(scaled_term(to_fraction(coefficient), factors_of(monomial)))
    return terms


def content(value: Rational) -> Fraction:
    return common_measure(map(to_fraction, value.top.coeffs()))


def whole_parts(value: Rational) -> tuple[Rational, Rational]:
    """Numerator and denominator with whole coefficients."""
    if value.is_zero:
        return value, value.denominator
    scale = 1 / content(value.denominator)
    scale *= (content(value) * scale).denominator
    return value.numerator * constant(scale), value.denominator * constant(scale)


def _lowered_radicals(value: Rational) -> tuple[Rational, list[Term]]:
    """√u/u is written 1/√u. Gives what is left, and the radicals that go below the line."""
    below: list[Term] = []
    for kernel, count in next(value.ring.split(value.top.term_content(), value.ring.radicals))[0]:
        power = POWERS[kernel]
        if power.whole and power.whole.is_polynomial and power.base is not E and power.base.op != "num":
            whole = power.whole.within(value.ring) if power.whole.kernels <= value.ring.members else None
            if whole and (value.bottom % whole.top).is_zero():
                top = value.top / value.ring.generator(kernel) ** count
                value = Rational(value.ring, top) / Rational(value.ring, value.bottom / whole.top)
                below += factors_of(((kernel, power.degree - count),))
    return value, below


def _summands(value: Rational, first: Sequence[Term], divided: bool) -> list[Term]:
    if value.is_polynomial:
        return _monomials(value, first)
    value, radicals = _lowered_radicals(value)
    rising = [k for k in value.kernels if divided or k is E or (k in POWERS and POWERS[k].base is E)]
    below = next(value.ring.split(value.bottom.term_content(), rising))[0]
    value = Rational(value.ring, value.top, value.bottom / from_monomial(below).within(value.ring).top)
    if value.is_polynomial and not radicals:
        return _monomials(value, first, below)
    top, bottom = whole_parts(value)
    over = bag("add", _monomials(top, first, below))
    under = [*bag("add", _monomials(bottom, first)).parts("mul"), *radicals]
    return [
        bag("mul", [*(f for f in over.parts("mul") if f is not ONE), *(_inverse(f) for f in under if f is not ONE)])
    ]


def _inverse(factor: Term) -> Term:
    if factor.op == "pow" and factor.args[1].op == "num" and factor.args[0] is not E:
        return app("pow", factor.args[0], -factor.args[1])
    return app("pow", factor, MINUS_ONE)


def rational_term(value: Rational) -> Term:
    return bag("add", _summands(value, (), False))


def _in_order(expression: Expression) -> list[tuple[Word, Rational]]:
    def key(item: tuple[Word, Rational]) -> tuple[object, ...]:
        return (-len(item[0]), [place(factor) for factor in item[0]])

    return sorted(expression.parts.items(), key=key)


def _times(summands: list[Term], factors: list[Term]) -> list[Term]:
    if not factors:
        return summands
    return [bag("mul", [*(f for f in bag("add", summands).parts("mul") if f is not ONE), *factors])]


def to_term(expression: Expression, first: Sequence[Term] = (), divided: bool = False) -> Term:
    """With `divided`, the simple factors of a denominator are divided into each term."""
    terms = []
    for word, part in _in_order(expression):
        for summand in _summands(part, first, divided):
            terms += _times([summand], _word_factors(word))
    return bag("add", terms)


def groups(expression: Expression, kernels: Collection[Term]) -> Iterator[tuple[Monomial, Word, Rational]]:
    """Each product of these kernels and a word, with its coefficient."""
    for word, part in _in_order(expression):
        for monomial, coefficient in part.laurent(kernels):
            yield monomial, word, coefficient


def grouped_term(expression: Expression, kernels: Sequence[Term], first: Sequence[Term], divided: bool) -> Term:
    """With the kernels, and the words, outside brackets."""
    rank = {kernel: at for at, kernel in enumerate(kernels)}
    found = sorted(groups(expression, rank), key=lambda group: [-dict(group[0]).get(kernel, 0) for kernel in kernels])
    terms = []
    for monomial, word, coefficient in found:
        outside = factors_of(tuple(sorted(monomial, key=lambda pair: rank[pair[0]]))) + _word_factors(word)
        summands = _summands(coefficient, first, divided)
        terms += _times(summands, outside) if outside else [bag("add", summands)]
    return bag("add", terms)


def separate_terms(expression: Expression) -> list[Expression]:
    """The terms of the numerator, each over the denominator."""
    return [
        Expression({word: part.over_bottom(part.ring.context.term(coefficient, exponents))})
        for word, part in _in_order(expression)
        for exponents, coefficient in part.top.terms()
    ]


def factored_term(value: Rational) -> Term:
    number, found = Fraction(1), []
    for polynomial, direction in ((value.top, 1), (value.bottom, -1)):
        scale, irreducibles = factorable(polynomial).factor()
        number *= to_fraction(scale) ** direction
        pieces = [(rational_term(Rational(value.ring, factor)), int(count), factor) for factor, count in irreducibles]
        pieces.sort(key=lambda piece: (len(piece[2]) > 1, piece[2].total_degree(), place(piece[0])))
        found += [_power(term, num(direction * count)) for term, count, _ in pieces]
    return scaled_term(number, found) if number else ZERO
