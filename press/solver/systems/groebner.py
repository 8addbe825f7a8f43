"""A polynomial system in triangular form, by a Gröbner basis, with the certificate that nothing has changed."""

from collections.abc import Iterator, Sequence

from flint import fmpq_mpoly

from press.algebra.arithmetic import over
from press.algebra.costly import reduced_basis
from press.algebra.order import leading_coefficient
from press.algebra.polynomial import Ring, expand, together
from press.algebra.tidy import difference
from press.terms import ZERO, FaultyStep, Phrase, Step, Term, all_of, equation, num

from .elimination import Reduction, method_step

_MOST_KERNELS, _HIGHEST_DEGREE = 8, 12


def groebner_basis(equations: tuple[Term, ...], unknowns: tuple[Term, ...]) -> Iterator[Reduction]:
    """An equivalent system in triangular form. Parameters come last in the order, so every value of them is kept."""
    numerators = [together(difference(relation))[0] for relation in equations]
    ring = Ring(numerators, first=unknowns)
    others = ring.kernels[len(unknowns) :]
    if len(equations) < 2 or len(ring.kernels) > _MOST_KERNELS or any(k.has(x) for k in others for x in unknowns):
        return
    given = [ring.polynomial(numerator) for numerator in numerators]
    if any(polynomial.total_degree() > _HIGHEST_DEGREE for polynomial in given):
        return
    if (basis := reduced_basis(given)) is None:
        return
    _certify(given, basis)
    reduced = list(map(ring.term, basis))
    if set(map(_monic, reduced)) != set(map(_monic, numerators)):
        changed = tuple(equation(p) for p in sorted(reduced, key=lambda p: (len(p.letters), p.size)))
        before, after = all_of(equations), all_of(changed)
        why = Phrase("a sum of multiples of the given equations")
        steps = [Step("groebner_basis", before, line, why, equivalent=False) for line in changed]
        title = Phrase("Eliminate, to put the system in triangular form (a Gröbner basis)")
        yield Reduction([method_step("elimination", title, before, after, steps)], changed)


def _lies_in(polynomial: fmpq_mpoly, basis: Sequence[fmpq_mpoly]) -> bool:
    """By long division, which leaves nothing just where a polynomial is a combination of a Gröbner basis."""
    rest, before = basis[0].context().from_dict(polynomial.to_dict()), None
    while before is None or rest != before:
        before = rest
        for divisor in basis:
            rest = rest if divisor.is_zero() else rest % divisor
    return rest.is_zero()


def _certify(given: Sequence[fmpq_mpoly], basis: Sequence[fmpq_mpoly]) -> None:
    """Each side is made of the other. The way back goes through a basis in another order, where one is found."""
    second = reduced_basis(given, "degrevlex")
    if not all(_lies_in(p, basis) for p in given) or (second and not all(_lies_in(p, second) for p in basis)):
        raise FaultyStep("a Gröbner basis does not vanish with the equations that it came from")


def _monic(polynomial: Term) -> Term:
    return polynomial if polynomial is ZERO else expand(over(polynomial, num(leading_coefficient(polynomial))))
