"""Polynomial normal form over any kernels, by flint.

A kernel is a subterm that is no sum, product or whole power: x, √(x + 1), sin 2x, π. Kernels are treated as
independent letters, so every identity found here is true, and some true ones are not found.
"""

from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache, reduce
from math import comb, lcm, prod

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from press.terms import MINUS_ONE, ONE, ZERO, Fraction, Term, TooLarge, app, bag, num

from .arithmetic import add, mul, negative, power, scaled
from .balls import MAX_DEGREE
from .costly import cancelled, factorisation, product, whole_power
from .mode import memo, tick
from .order import base_and_exponent, leading_coefficient, place_in_sum, split
from .rationals import MAX_BITS, bits, common_measure, to_fmpq, to_fraction

MAX_TERMS = 20_000
MAX_KERNELS = 2_000


def _as_power_of_kernel(term: Term) -> tuple[Term, int]:
    """x^(3/2) is the cube of the kernel √x."""
    if term.op != "pow":
        return term, 1
    base, exponent = term.args
    if exponent.op != "num" or base.op == "num":
        return term, 1
    index = exponent.value.denominator
    return (base if index == 1 else app("pow", base, num(Fraction(1, index)))), exponent.value.numerator


def _power(term: Term, reciprocals: bool) -> tuple[Term, int]:
    if term.op != "pow":
        return term, 1
    base, exponent = _as_power_of_kernel(term)
    return (app("pow", base, MINUS_ONE), -exponent) if exponent < 0 and reciprocals else (base, exponent)


def _gather(term: Term, found: dict[Term, None], reciprocals: bool) -> None:
    for part in term.args if term.op in ("add", "mul") else (term,):
        base = _power(part, reciprocals)[0] if part.op == "pow" else part
        if base.op == "add" or (base is part and base.op == "mul"):
            _gather(base, found, reciprocals)
        elif part.op != "num":
            found[base] = None


@lru_cache(maxsize=16)
def _context(count: int) -> tuple[fmpq_mpoly_ctx, tuple[fmpq_mpoly, ...]]:
    context = fmpq_mpoly_ctx.get(("k", count), "lex")
    return context, context.gens()


class Ring:
    """Polynomials in the kernels of some tidy terms. With `reciprocals`, 1/u is a kernel of its own."""

    def __init__(self, terms: Iterable[Term], reciprocals: bool = False, first: Iterable[Term] = ()) -> None:
        self.reciprocals = reciprocals
        found: dict[Term, None] = {}
        for term in terms:
            _gather(term, found, reciprocals)
        leading = list(first)
        self.kernels = leading + sorted((kernel for kernel in found if kernel not in leading), key=place_in_sum)
        if len(self.kernels) > MAX_KERNELS:
            raise TooLarge("the expression has too many different parts")
        self.context, generators = _context(len(self.kernels))
        self.generator = dict(zip(self.kernels, generators, strict=True))

    def polynomial(self, term: Term) -> fmpq_mpoly:
        """The numerator, over a denominator of 1 if the term is a polynomial."""
        return self.fraction(term)[0]

    def fraction(self, term: Term) -> tuple[fmpq_mpoly, fmpq_mpoly]:
        """Numerator and denominator in lowest terms."""
        top, bottom = self._fraction(term)
        if bottom is None:
            return top, self.context.constant(1)
        top, bottom = cancelled(_checked(top), _checked(bottom))
        leading = bottom.leading_coefficient()
        return top / leading, bottom / leading

    def _fraction(self, term: Term) -> tuple[fmpq_mpoly, fmpq_mpoly | None]:
        if term.op == "num":
            return self.context.constant(to_fmpq(term.value)), None
        if term.op in ("add", "mul"):
            return reduce(_sum if term.op == "add" else _product, map(self._fraction, term.args))
        base, exponent = _power(term, self.reciprocals)
        top, bottom = self._fraction(base) if base.op == "add" else (self.generator[base], None)
        if exponent < 0:
            if top.is_zero():
                raise TooLarge("a denominator vanishes")
            top, bottom = self.context.constant(1) if bottom is None else bottom, top
        if exponent == 1:
            return top, bottom
        return _raised(top, abs(exponent)), None if bottom is None else _raised(bottom, abs(exponent))

    def term(self, polynomial: fmpq_mpoly) -> Term:
        parts = []
        for powers, coefficient in zip(polynomial.monoms(), polynomial.coeffs(), strict=True):
            tick()
            raised = [_kernel_to(k, int(n)) for k, n in zip(self.kernels, powers, strict=True) if n]
            parts.append(mul(num(to_fraction(coefficient)), *raised))
        return add(*parts)


def _kernel_to(kernel: Term, exponent: int) -> Term:
    if exponent == 1:
        return kernel
    if kernel.op == "pow" and kernel.args[1] is MINUS_ONE:
        return power(kernel.args[0], num(-exponent))
    return power(kernel, num(exponent))


_Pair = tuple[fmpq_mpoly, fmpq_mpoly | None]


def _times(left: fmpq_mpoly, right: fmpq_mpoly | None) -> fmpq_mpoly:
    if right is None:
        return left
    if len(left) * len(right) > 50 * MAX_TERMS:
        raise TooLarge("the expression is too large to multiply out")
    result = product(left, right)
    if len(result) > MAX_TERMS:
        raise TooLarge("the expression is too large to multiply out")
    return result


def _product(left: _Pair, right: _Pair) -> _Pair:
    return _times(left[0], right[0]), right[1] if left[1] is None else _times(left[1], right[1])


def _sum(left: _Pair, right: _Pair) -> _Pair:
    (a, b), (c, d) = left, right
    if b is None or d is None:
        return _times(a, d) + _times(c, b), d if b is None else b
    only_b, only_d = cancelled(_checked(b), _checked(d))
    return _times(a, only_d) + _times(c, only_b), _times(b, only_d)


def _raised(polynomial: fmpq_mpoly, exponent: int) -> fmpq_mpoly:
    length = len(polynomial)
    if exponent == 1 or (length == 1 and polynomial.leading_coefficient() == 1):
        return polynomial**exponent
    height = max((bits(to_fraction(c)) for c in polynomial.coeffs()), default=1)
    if (length > 1 and exponent > MAX_DEGREE) or (height - 1) * exponent > MAX_BITS:
        raise TooLarge("the expression is too large to multiply out")
    terms = min(comb(length + exponent - 1, exponent), prod(int(d) * exponent + 1 for d in polynomial.degrees()))
    if terms > MAX_TERMS:
        raise TooLarge("the expression is too large to multiply out")
    return whole_power(polynomial, exponent, terms)


def _checked(polynomial: fmpq_mpoly) -> fmpq_mpoly:
    """What would only keep flint busy until the time limit is refused at once, so that another method may try."""
    if polynomial.total_degree() > (MAX_DEGREE if len(polynomial) > 1 else 2**31) or len(polynomial) > 5_000:
        raise TooLarge("the degree is too high")
    return polynomial


def _has_bracket(term: Term) -> bool:
    for part in term.args if term.op == "add" else (term,):
        for factor in part.args if part.op == "mul" else (part,):
            if factor.op == "add":
                return True
            if (
                factor.op == "pow"
                and factor.args[0].op == "add"
                and factor.args[1].is_whole
                and factor.args[1].value > 0
            ):
                return True
    return False


@memo
def expand(term: Term) -> Term:
    """Multiply out the brackets of a tidy term, but not those in denominators or inside functions."""
    if term.op == "mul" and len(term.args) == 2 and term.args[0].op == "num" and term.args[1].op == "add":
        term = add(*[mul(term.args[0], part) for part in term.args[1].args])
    elif term.op == "add":
        term = add(*map(expand, term.args)) if _has_bracket(term) else term
    while _has_bracket(term):  # a squared radical may bring a new bracket
        ring = Ring([term], reciprocals=True)
        term = ring.term(ring.polynomial(term))
    return term


@memo
def kernels(term: Term) -> tuple[Term, ...]:
    found: dict[Term, None] = {}
    _gather(term, found, False)
    return tuple(sorted(found, key=place_in_sum) if len(found) > 1 else found)


def kernels_in(term: Term, x: Term) -> list[Term]:
    return [kernel for kernel in kernels(term) if kernel.has(x)]


@memo
def together(term: Term) -> tuple[Term, Term]:
    """Numerator and denominator, multiplied out, with whole coefficients and nothing in common."""
    flat = expand(term) if term.op == "mul" and len(term.args) == 2 and term.args[0].op == "num" else term
    parts = flat.parts("add")
    if not any(
        base.op == "add" or n.value < 0 for part in parts for base, n in map(base_and_exponent, part.parts("mul"))
    ):
        whole = num(lcm(*[split(part)[0].denominator for part in parts]))
        return (flat if whole is ONE else add(*[mul(whole, part) for part in parts])), whole
    ring = Ring([term])
    top, bottom = ring.fraction(term)
    scale = _content(bottom)
    scale /= (_content(top) / scale).denominator
    return expand(ring.term(top / to_fmpq(scale))), expand(ring.term(bottom / to_fmpq(scale)))


def _content(polynomial: fmpq_mpoly) -> Fraction:
    return common_measure(map(to_fraction, polynomial.coeffs())) if len(polynomial) else Fraction(1)


def _split_up(polynomial: fmpq_mpoly) -> tuple[fmpq, list[tuple[fmpq_mpoly, int]]]:
    """flint takes minutes to factorise s^40 + c^40 − 1, and seconds for x^999 − 10^300.

    Such polynomials only lose their repeated factors.
    """
    degree = polynomial.total_degree()
    is_hard = degree > 20 and (
        sum(own > 6 for own in polynomial.degrees()) > 1
        or (degree > 200 and len(polynomial) < 10 and max(c.height_bits() for c in polynomial.coeffs()) > 64)
    )
    return factorisation(polynomial, not is_hard)


def _is_of_first_degree(term: Term) -> bool:
    """A number plus multiples of kernels has no factor but its content."""
    for part in term.parts("add"):
        if (rest := split(part)[1]).op in ("add", "mul") or _as_power_of_kernel(rest)[1] != 1:
            return False
    return term.op != "num"


@memo
def factors(term: Term) -> tuple[Fraction, tuple[tuple[Term, int], ...]]:
    """The numerical factor, and the irreducible ones with their multiplicities, negative for the denominator's."""
    tick()
    if _is_of_first_degree(term):
        parts = [*map(split, term.parts("add"))]
        content = common_measure([coefficient for coefficient, _ in parts]) * (
            1 if leading_coefficient(term) > 0 else -1
        )
        return content, ((add(*[scaled(coefficient / content, rest) for coefficient, rest in parts]), 1),)
    ring = Ring([term])
    content, found = Fraction(1), []
    for polynomial, direction in zip(ring.fraction(term), (1, -1), strict=True):
        if polynomial.is_one():
            continue
        constant, irreducibles = _split_up(_checked(polynomial))
        content *= to_fraction(constant) ** direction
        for irreducible, count in irreducibles:
            factor = ring.term(irreducible)
            if factor is not ZERO and leading_coefficient(factor) < 0:
                factor, content = negative(factor), content * (-1) ** (int(count) % 2)
            found.append((factor, direction * int(count)))
    return content, tuple(found)


@memo
def factorised(term: Term) -> Term:
    content, found = factors(term)
    return mul(num(content), *(power(factor, num(count)) for factor, count in found))


def separate(term: Term, x: Term, op: str = "mul") -> tuple[Term, Term]:
    """A tidy product, or sum, as the part without x and the part with it."""
    free: list[Term] = []
    holding: list[Term] = []
    for part in term.parts(op):
        (holding if x.name in part.letters else free).append(part)
    join = mul if op == "mul" else add
    return join(*free), join(*holding)


@memo
def collect(term: Term, x: Term) -> dict[Term, Term]:
    """The term multiplied out: each product that holds x, or 1, with its coefficient."""
    groups: dict[Term, list[Term]] = defaultdict(list)
    for part in expand(term).parts("add"):
        if part is not ZERO:
            coefficient, rest = separate(part, x)
            groups[rest].append(coefficient)
    return {rest: add(*parts) for rest, parts in groups.items()}


@memo
def coefficients(term: Term, kernel: Term) -> dict[int, Term] | None:
    """The polynomial normal form in a kernel: coefficients by power, which may be negative.

    None if the kernel occurs in any other way.
    """
    groups: dict[int, list[Term]] = defaultdict(list)
    for part in expand(term).parts("add"):
        degree, rest = 0, []
        for factor in part.parts("mul"):
            base, exponent = _as_power_of_kernel(factor)
            if base is kernel:
                degree += exponent
            elif factor.args and kernel.letters <= factor.letters and any(inner is kernel for inner in factor.walk()):
                return None
            else:
                rest.append(factor)
        if part is not ZERO:
            groups[degree].append(bag("mul", rest))
    return {degree: add(*groups[degree]) for degree in sorted(groups, reverse=True)}


def from_coefficients(by_power: dict[int, Term], kernel: Term) -> Term:
    return add(
        *(mul(coefficient, power(kernel, num(degree)) if degree else ONE) for degree, coefficient in by_power.items())
    )


@memo
def linear(term: Term, x: Term) -> tuple[Term, Term] | None:
    """Slope and intercept, if the term is linear in x."""
    try:
        found = coefficients(term, x) if kernels_in(term, x) == [x] else None
    except TooLarge:
        return None
    if found is None or not {1} <= found.keys() <= {0, 1}:
        return None
    return found[1], found.get(0, ZERO)
