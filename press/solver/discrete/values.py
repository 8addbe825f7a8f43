"""Which terms take only whole values, and quick exact arithmetic at whole points."""

import operator
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import partial
from math import prod

from flint import fmpz, fmpz_poly

from press.algebra.arithmetic import add, minus, over
from press.algebra.balls import MAX_DEGREE
from press.algebra.counting import value_at
from press.algebra.domain import is_satisfied
from press.algebra.order import split
from press.algebra.polynomial import Ring, expand, kernels, together
from press.algebra.rationals import MAX_BITS, bits
from press.algebra.tidy import difference, tidy
from press.terms import DISCRETE, MINUS_ONE, ONE, TWO, Fraction, Term, TooLarge, Undefined, app, num

Point = Sequence[int]
Number = Fraction | int

_LONGEST_TO_FACTORISE = 110  # bits
_MOST_DIVISORS = 500
_OPERATIONS: dict[str, Callable[..., Number]] = {
    **{op: partial(value_at, op) for op in DISCRETE},
    "add": lambda *values: sum(values),
    "mul": lambda *values: prod(values),
    "abs": abs,
    "min": min,
    "max": max,
}
_TESTS = {"=": operator.eq, "!=": operator.ne, "<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}


def is_whole(term: Term, whole: Collection[Term]) -> bool:
    """Whether the term is plainly an integer wherever it is defined, given that these letters are."""
    op = term.op
    if op in ("floor", "ceil", "factorial", "binomial", "sign", "integer"):
        return True
    if op in ("add", "mul", "mod", "abs", "min", "max"):
        return all(is_whole(arg, whole) for arg in term.args)
    if op == "pow":
        base, exponent = term.args
        is_natural = exponent.is_whole and exponent.value >= 0
        return is_whole(base, whole) if is_natural else base.value == -1 and is_whole(exponent, whole)
    return term.is_whole or term in whole


def jumps_in(term: Term, letters: Collection[Term]) -> list[Term]:
    """The outermost floors, remainders and factorials that hold any of these letters."""
    if not term.contains("discrete") or not any(map(term.has, letters)):
        return []
    if term.op in DISCRETE:
        return [term]
    return list(dict.fromkeys(found for arg in term.args for found in jumps_in(arg, letters)))


def is_polynomial(term: Term, whole: Collection[Term]) -> bool:
    """In these letters, with rational coefficients."""
    return all(kernel in whole for kernel in kernels(term)) and together(term)[1].op == "num"


def is_linear(term: Term, whole: Collection[Term]) -> bool:
    return all(not part.letters or split(part)[1] in whole for part in expand(term).parts("add"))


def polynomial_of(equality: Term, whole: Collection[Term]) -> Term | None:
    """A polynomial with whole coefficients that is zero just where the equation holds, if it is defined."""
    gap = difference(equality)
    return together(gap)[0] if equality.op == "=" and all(kernel in whole for kernel in kernels(gap)) else None


def _degree(part: Term) -> Fraction | int:
    return part.args[1].value if part.op == "pow" else 1


def monomials(polynomial: Term, letters: Sequence[Term]) -> dict[tuple[int, ...], int]:
    """The whole coefficients, by the exponents of the letters."""
    if max(map(_degree, polynomial.walk())) > MAX_DEGREE:
        raise TooLarge("the degree is too high")
    found = Ring([polynomial], first=letters).polynomial(polynomial)
    return {tuple(map(int, powers)): int(c.p) for powers, c in zip(found.monoms(), found.coeffs(), strict=True)}


def whole_roots(coefficients: list[int]) -> list[int] | None:
    """Of a polynomial, given from its constant upwards. None if it is zero throughout."""
    while coefficients and not coefficients[-1]:
        coefficients.pop()
    if len(coefficients) < 3:
        if len(coefficients) < 2:
            return [] if coefficients else None
        root, remainder = divmod(-coefficients[0], coefficients[1])
        return [] if remainder else [root]
    return sorted(int(root) for root, _ in fmpz_poly(coefficients).roots())


def factorised_number(n: int) -> list[tuple[int, int]]:
    if abs(n).bit_length() > _LONGEST_TO_FACTORISE:
        raise TooLarge("a number is too large to factorise")
    return sorted((int(p), int(count)) for p, count in fmpz(n).factor())


def divisors(n: int) -> list[int]:
    """The positive ones, ascending."""
    found = [1]
    for p, count in factorised_number(n):
        found = [d * p**k for d in found for k in range(count + 1)]
        if len(found) > _MOST_DIVISORS:
            raise TooLarge("a number has too many divisors to try")
    return sorted(found)


class _Irrational(Exception):
    pass


def _power(base: Number, exponent: Number) -> Number:
    k = exponent.numerator
    if exponent.denominator != 1 or (abs(k) > 8 and (bits(Fraction(base)) - 1) * abs(k) > MAX_BITS):
        raise _Irrational
    if not base and k <= 0:
        raise Undefined
    result: Number = (base if k >= 0 else Fraction(base)) ** k
    return result


def _valuer(term: Term, letters: Sequence[Term]) -> Callable[[Point], Number]:
    if term.op in ("num", "decimal"):
        value: Number = int(term.value) if term.value.denominator == 1 else term.value
        return lambda _: value
    if term in letters:
        return operator.itemgetter(letters.index(term))
    if term.op != "pow" and term.op not in _OPERATIONS:
        raise _Irrational
    combine, parts = _OPERATIONS.get(term.op, _power), [_valuer(arg, letters) for arg in term.args]
    return lambda at: combine(*[part(at) for part in parts])


def is_rational_arithmetic(relations: Sequence[Term]) -> bool:
    """Whether testing a point is cheap."""
    parts: Iterator[Term] = (part for relation in relations for side in relation.args for part in side.walk())
    return all(
        part.args[1].value.denominator == 1 if part.op == "pow" else part.op in _OPERATIONS
        for part in parts
        if part.args or part.op == "constant"
    )


def tester(relations: Sequence[Term], letters: Sequence[Term]) -> Callable[[Point], bool]:
    """Whether the relations are defined and true where the letters have some whole values."""
    tests = [_test(relation, letters) for relation in sorted(relations, key=lambda relation: relation.size)]
    return lambda at: all(test(at) for test in tests)


def _test(relation: Term, letters: Sequence[Term]) -> Callable[[Point], bool]:
    def in_full(at: Point) -> bool:
        return is_satisfied(relation, dict(zip(letters, map(num, at), strict=True)))

    try:
        holds, (left, right) = _TESTS[relation.op], [_valuer(side, letters) for side in relation.args]
    except (_Irrational, KeyError):
        return in_full

    def quickly(at: Point) -> bool:
        try:
            return bool(holds(left(at), right(at)))
        except Undefined:
            return False
        except _Irrational:
            return in_full(at)

    return quickly


def without_idle_jumps(term: Term, whole: Collection[Term]) -> Term:
    """⌊n + 1/2⌋ is n, (6n + x) mod 3 is x mod 3, and (−1)^(2n) is 1. A change must take some letter out."""
    if not term.letters or not term.args:
        return term
    term = term.map(lambda arg: without_idle_jumps(arg, whole))
    is_sign = term.op == "pow" and term.args[0] is MINUS_ONE
    if not is_sign and (term.op not in ("floor", "ceil", "mod") or (term.op == "mod" and term.args[1].letters)):
        return term
    unit = TWO if is_sign else tidy(term.args[1]) if term.op == "mod" else ONE
    inside = expand(tidy(term.args[is_sign]))
    multiples = add(*(part for part in inside.parts("add") if part.letters and is_whole(over(part, unit), whole)))
    rest = expand(minus(inside, multiples))
    if rest.letters and (rest.letters == inside.letters or term.op in ("floor", "ceil")):
        return term
    value = tidy(MINUS_ONE**rest if is_sign else app(term.op, rest, *term.args[1:]))
    return value if is_sign or term.op == "mod" else add(multiples, value)


def integer_roots(polynomial: Term, x: Term) -> list[int] | None:
    """None if it is zero throughout."""
    by_power = {powers[0]: c for powers, c in monomials(together(polynomial)[0], [x]).items()}
    return whole_roots([by_power.get(k, 0) for k in range(max(by_power, default=0) + 1)])
