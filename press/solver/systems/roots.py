"""Values that are made of one numbered root: reduce its powers, or give the value a polynomial of its own."""

from contextlib import suppress

from flint import ctx, fmpq_mat, fmpq_poly

from press.algebra.arithmetic import add, mul, power
from press.algebra.balls import numbered_roots, rational_polynomial
from press.algebra.exact import ball
from press.algebra.mode import memo
from press.algebra.neat import length
from press.algebra.polynomial import kernels, together
from press.algebra.rationals import to_fraction
from press.algebra.tidy import tidy
from press.terms import Term, Undecided, app, leaf, num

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
    """If the term is a ratio of polynomials in one root: that root, its polynomial, and the term's remainder by it."""
    if term.letters or len(parts := kernels(term)) != 1 or (root := parts[0]).op != "rootof":
        return None
    with suppress(Undecided):
        modulus = rational_polynomial(*root.args[:2])
        top, bottom = (rational_polynomial(part, root) for part in together(term))
        common, inverse, _ = bottom.xgcd(modulus)
        if common.degree() == 0 and modulus.degree() <= _HIGHEST_DEGREE:
            return root, modulus, (top * inverse / common[0]) % modulus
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
    polynomial = _term(fmpq_poly(least.numer()), variable)
    with ctx.workprec(_PRECISION):
        near = ball(value, _PRECISION)
        places = [k for k, root in enumerate(numbered_roots(polynomial, variable, _PRECISION)) if root.overlaps(near)]
    if len(places) != 1:
        raise Undecided
    return app("rootof", polynomial, variable, num(places[0]))
