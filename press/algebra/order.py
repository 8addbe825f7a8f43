"""The order of the terms of a sum and the factors of a product. It is canonical, and it is a textbook's."""

from typing import Any

from press.terms import HYPERBOLIC, IMAGINARY, ONE, PI, TRIGONOMETRIC, Fraction, Term, bag

from .mode import memo

Key = tuple[Any, ...]

# Letters that usually stand for unknowns go last in a product and first in a sum.
_VARIABLES = frozenset({*"tuvwxyz", "theta"})
_RANK = {
    op: rank
    for rank, op in enumerate(
        ("num", "constant", "integer", "letter", "bound", "add", "mul", "pow", *TRIGONOMETRIC, *HYPERBOLIC)
    )
}
UNIT = Fraction(1)


@memo
def split(term: Term) -> tuple[Fraction, Term]:
    """A tidy term's numerical coefficient, and the rest of it."""
    if term.op == "num":
        return term.value, ONE
    if term.op == "mul" and term.args[0].op == "num":
        return term.args[0].value, bag("mul", term.args[1:])
    return UNIT, term


def base_and_exponent(term: Term) -> tuple[Term, Term]:
    return (term.args[0], term.args[1]) if term.op == "pow" else (term, ONE)


@memo
def structure(term: Term) -> Key:
    coefficient, rest = split(term)
    return _RANK.get(rest.op, 99), rest.op, rest.name, tuple(map(structure, rest.args)), -coefficient


@memo
def _degree(term: Term, main: bool) -> Fraction | int:
    if term.op == "bound":
        return 1
    if not (term.letters & _VARIABLES if main else term.letters) and term.op != "mul" and term.op != "pow":
        return 0
    if term.op == "mul":
        return sum(_degree(factor, main) for factor in term.args)
    if term.op == "add":
        return max(_degree(part, main) for part in term.args)
    if term.op == "pow":
        base, exponent = term.args
        if exponent.op != "num":
            return int(bool(term.letters & _VARIABLES if main else term.letters))
        inner = _degree(base, main)
        return inner * exponent.value.numerator if exponent.is_whole else min(inner, 1) * exponent.value
    return 1


@memo
def place_in_sum(rest: Term) -> Key:
    """Descending powers, then the number, surds, the imaginary part, and multiples of arbitrary integers."""
    factors = rest.parts("mul")
    main, total = _degree(rest, True), _degree(rest, False)
    if any(factor.op == "integer" for factor in factors):
        group = 4
    elif main or rest.letters:
        is_root = not main and any(base_and_exponent(factor)[1].value.denominator > 1 for factor in factors)
        group = 0 if main >= 0 and total >= 0 and not is_root else 2
    else:
        group = 3 if IMAGINARY in factors else 1 if rest is ONE else 2
    return group, -main, -total, tuple(map(place_in_product, factors))


@memo
def place_in_product(factor: Term) -> Key:
    """Surds, π, i, letters, brackets, exponentials, radicals, functions."""
    base, exponent = base_and_exponent(factor)
    if exponent.op != "num":
        group = 7
    elif base.op == "num":
        group = 0
    elif base.op == "constant":
        group = 1 if base is PI else 2
    elif base.size == 1:
        group = 5 if base.name in _VARIABLES else 3
    elif base.op == "add":
        group = 6 if base.letters & _VARIABLES else 4 if base.letters else 2
    else:
        group = 9
    if base.size > 1 and exponent.op == "num" and not exponent.is_whole:
        group = 8
    return group, structure(base), structure(exponent)


@memo
def leading_coefficient(term: Term) -> Fraction:
    """The coefficient of the term of a tidy sum that comes first in the canonical order."""
    return min(map(split, term.parts("add")), key=lambda pair: place_in_sum(pair[1]))[0]
