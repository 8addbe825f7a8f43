"""Tidy sums, products and powers of tidy terms.

Each result equals what it replaces wherever that was defined. It may be defined at more points, and never at fewer.
"""

from press.terms import HALF, IMAGINARY, MINUS_ONE, ONE, ZERO, E, Fraction, Term, Undecided, Undefined, app, bag, num

from .exact import sign
from .mode import MODE, memo, tick
from .order import UNIT, base_and_exponent, place_in_product, place_in_sum, split
from .rationals import MAX_BITS, Power, bits, surds


def scaled(coefficient: Fraction, rest: Term) -> Term:
    """`coefficient` times a tidy term that has none."""
    if rest is ONE:
        return num(coefficient)
    number = num(coefficient)
    return rest if number is ONE else app("mul", number, *rest.parts("mul"))


@memo
def add(*terms: Term) -> Term:
    tick()
    totals: dict[Term, Fraction] = {}
    untouched: dict[Term, Term] = {}  # the parts that have no like term, by what follows the coefficient
    for term in terms:
        for part in term.args if term.op == "add" else (term,):
            coefficient, rest = split(part)
            if rest in totals:
                tick()
                totals[rest] += coefficient
                untouched.pop(rest, None)
            else:
                totals[rest], untouched[rest] = coefficient, part
    kept = []
    for rest, total in totals.items():
        if rest.op == "add" and abs(total) == 1:
            return add(*[mul(num(total), rest) for rest, total in totals.items() if total])
        if total:
            kept.append(rest)
    if len(kept) > 1:
        kept.sort(key=place_in_sum)
        if len(kept) == 2 and totals[kept[0]].numerator < 0 < totals[kept[1]].numerator and not _stays_last(kept[1]):
            kept.reverse()  # 1 − x, not −x + 1
    return bag("add", [untouched.get(rest) or scaled(totals[rest], rest) for rest in kept])


def _stays_last(rest: Term) -> bool:
    return any(
        factor.op == "integer" or factor is IMAGINARY or (factor.op == "pow" and factor.args[1] is HALF)
        for factor in rest.parts("mul")
    )


def negative(term: Term) -> Term:
    return mul(MINUS_ONE, term)


@memo
def minus(left: Term, right: Term) -> Term:
    return left if right is ZERO else add(left, mul(MINUS_ONE, right))


@memo
def over(top: Term, bottom: Term) -> Term:
    return mul(top, power(bottom, MINUS_ONE))


def is_radical(term: Term) -> bool:
    return term.op == "pow" and term.args[1].op == "num" and not term.args[1].is_whole


@memo
def is_surd(term: Term) -> bool:
    if term.op != "pow":
        return False
    base, exponent = term.args
    return (
        base.op == "num" == exponent.op and base.value > 0 and not exponent.is_whole and not _too_large(base, exponent)
    )


def _too_large(base: Term, exponent: Term) -> bool:
    return abs(exponent.value) * bits(base.value) > MAX_BITS and abs(base.value) != 1


@memo
def mul(*terms: Term) -> Term:
    coefficient = UNIT
    radicals: list[Term] = []
    by_base: dict[Term, list[Term]] = {}
    for term in terms:
        for factor in term.args if term.op == "mul" else (term,):
            if factor.op == "num":
                tick()
                coefficient = factor.value if coefficient is UNIT else coefficient * factor.value
            elif factor.op != "pow":
                by_base.setdefault(factor, []).append(factor)
            elif is_surd(factor):
                radicals.append(factor)
            else:
                by_base.setdefault(factor.args[0], []).append(factor)
    if coefficient is not UNIT and not coefficient:
        return ZERO
    if len(radicals) > 1:
        merged = _surd_term([(radical.args[0].value, radical.args[1].value) for radical in radicals])
        scale, rest = split(merged)
        coefficient, radicals = coefficient * scale, [] if rest is ONE else list(rest.parts("mul"))
    factors, changed = radicals, False
    for base, same in by_base.items():
        factor = same[0] if len(same) == 1 else power(base, add(*(base_and_exponent(f)[1] for f in same)))
        changed |= len(same) > 1
        factors.append(factor)
    if changed:
        return mul(num(coefficient), *factors)
    if len(factors) == 1 and factors[0].op == "add" and coefficient == -1:
        return add(*map(negative, factors[0].args))
    if len(factors) > 1:
        factors.sort(key=place_in_product)
    if coefficient is not UNIT and coefficient != 1:
        factors.insert(0, num(coefficient))
    return bag("mul", factors)


def _surd_term(powers: list[Power]) -> Term:
    coefficient, radicals = surds(powers)
    factors = sorted((app("pow", num(base), num(exponent)) for base, exponent in radicals), key=place_in_product)
    return scaled(coefficient, bag("mul", factors))


def known_sign(term: Term) -> int | None:
    """The sign of a real constant, if it can be found."""
    if term.letters or not MODE.real:
        return None if term.op != "num" else (term.value > 0) - (term.value < 0)
    try:
        return sign(term)
    except Undecided:
        return None


@memo
def power(base: Term, exponent: Term) -> Term:
    if exponent is ONE:
        return base
    if base is ZERO and (direction := known_sign(exponent)) is not None:
        if direction <= 0:
            raise Undefined
        return ZERO
    if exponent is ZERO or base is ONE:
        return ONE
    if exponent.op == "num":
        return _rational_power(base, exponent)
    for factor in exponent.parts("mul"):
        if factor.op == "log" and factor.args[1] is base:
            rest = mul(*(other for other in exponent.parts("mul") if other is not factor))
            if rest.op == "num" or factor.args[0].op == "num":
                return power(factor.args[0], rest)
    if base.op == "pow" and MODE.real and (base.args[0] is E or known_sign(base.args[0]) == 1):
        return power(base.args[0], mul(base.args[1], exponent))
    return app("pow", base, exponent)


def _rational_power(base: Term, exponent: Term) -> Term:
    value, whole = exponent.value, exponent.is_whole
    if base.op == "num":
        return _number_to_power(base, exponent)
    if base is IMAGINARY and whole:
        return (ONE, base, MINUS_ONE, scaled(Fraction(-1), base))[value.numerator % 4]
    if base.op == "mul" and whole:
        return mul(*(power(factor, exponent) for factor in base.args))
    if base.op == "pow":
        inner, first = base.args
        if (
            whole
            or (inner is E and (MODE.real or first.op == "num"))
            or (known_sign(inner) == 1 and (MODE.real or first.op == "num"))
        ):
            return power(inner, mul(first, exponent))
        if MODE.real and first.op == "num":
            even = first.value.numerator % 2 == 0
            return power(app("abs", inner) if even and inner.op != "abs" else inner, mul(first, exponent))
    if MODE.real:
        if base.op == "abs" and value.numerator % 2 == 0:
            return power(base.args[0], exponent)
        if value.denominator % 2 == 0 and known_sign(base) == -1:
            raise Undefined
    return app("pow", base, exponent)


def _number_to_power(base: Term, exponent: Term) -> Term:
    value = exponent.value
    if _too_large(base, exponent) and (base.value > 0 or not MODE.real):
        return app("pow", base, exponent)
    if base.value < 0 and (MODE.real or exponent.is_whole):
        if value.denominator % 2 == 0:
            raise Undefined
        return mul(MINUS_ONE if value.numerator % 2 else ONE, power(-base, exponent))
    if exponent.is_whole:
        return num(base.value**value.numerator)
    if base.value > 0:
        return _surd_term([(base.value, value)])
    if value.denominator == 2:
        return mul(power(IMAGINARY, num(value.numerator)), power(-base, exponent))
    return app("pow", base, exponent)
