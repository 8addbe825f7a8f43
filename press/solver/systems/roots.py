"""Values that are made of one numbered root: reduce its powers, or give the value a polynomial of its own."""

from contextlib import suppress

from flint import fmpq_mat, fmpq_poly

from press.algebra.arithmetic import add, mul, power
from press.algebra.balls import numbered_roots, rational_polynomial
from press.algebra.exact import ball
from press.algebra.mode import memo
from press.algebra.neat import length
from press.algebra.polynomial import kernels, together
from press.algebra.rationals import to_fraction
from press.algebra.tidy import tidy
from press.terms import HALF, Fraction, Term, Undecided, app, leaf, num

_HIGHEST_DEGREE = 40
_PRECISION = 512


def has_numbered_root(term: Term) -> bool:
    return any(part.op == "rootof" for part in term.walk())


def _term(polynomial: fmpq_poly, x: Term) -> Term:
    return add(
        *(mul(num(to_fraction(c)), power(x, num(n))) for n, c in enumerate(polynomial.coeffs()) if c and n),
        num(to_fraction(polynomial[0])),
    )


def _residue(term: Term) -> tuple[Term, fmpq_poly, fmpq_poly] | None:
    """Where the term is a ratio of polynomials in one root, or in the square root of one: that number, a polynomial
    that it satisfies, and the term's remainder by that."""
    parts = kernels(term)
    roots = {part.args[0] if part.op == "pow" and part.args[1] is HALF else part for part in parts}
    if term.letters or len(roots) != 1 or (root := roots.pop()).op != "rootof":
        return None
    index, t = 1 if parts == (root,) else 2, root.args[1]
    powers = {
        part: t ** (index * part.args[1].value) for part in term.walk() if part.op == "pow" and part.args[0] is root
    }
    with suppress(Undecided):
        modulus = rational_polynomial(root.args[0].replace({t: t**index}), t)
        top, bottom = (rational_polynomial(part, t) for part in together(tidy(term.replace(powers | {root: t**index}))))
        common, inverse, _ = bottom.xgcd(modulus)
        if common.degree() == 0 and modulus.degree() <= _HIGHEST_DEGREE:
            return power(root, num(Fraction(1, index))), modulus, (top * inverse / common[0]) % modulus
    return None


def reduced(term: Term) -> Term:
    """A tidy term, with no power of a numbered root as high as the degree of its polynomial."""
    if not has_numbered_root(term):
        return term
    if found := _residue(term):
        return _term(found[2], found[0])
    return tidy(term.map(reduced))


@memo
def shortest(value: Term, x: Term) -> Term:
    """A value for x, as an answer gives it."""
    if value.op == "rootof" or not has_numbered_root(value):
        return value
    if not (found := _residue(value)):
        return tidy(value.map(lambda part: shortest(part, x)))
    root, modulus, residue = found
    forms = [value, _term(residue, root)]
    with suppress(Undecided):
        forms += [_as_a_root(value, modulus, residue, x)] if residue.degree() > 0 else []
    return min(forms, key=length)


def _as_a_root(value: Term, modulus: fmpq_poly, residue: fmpq_poly, x: Term) -> Term:
    """Multiplying by the value is a linear map of the remainders, and the value is a root of its least polynomial."""
    size, variable = modulus.degree(), leaf("bound", x.name)
    images = [residue.left_shift(n) % modulus for n in range(size)]
    least = fmpq_mat([[image[n] for n in range(size)] for image in images]).minpoly()
    near, found = ball(value, _PRECISION), []
    for factor, _ in least.numer().factor()[1]:
        polynomial = _term(fmpq_poly(factor), variable)
        roots = numbered_roots(polynomial, variable, _PRECISION)
        found += [(factor, polynomial, k) for k, root in enumerate(roots) if root.overlaps(near)]
    if len(found) != 1:
        raise Undecided
    factor, polynomial, place = found[0]
    if factor.degree() == 1:
        return num(Fraction(-int(factor[0]), int(factor[1])))
    return app("rootof", polynomial, variable, num(place))
