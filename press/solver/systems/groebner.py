"""A polynomial system in triangular form, by a Gröbner basis, with the certificate that nothing has changed."""

from collections.abc import Iterator, Sequence

from flint import fmpq_mpoly, fmpq_mpoly_ctx

from press.algebra.arithmetic import over
from press.algebra.costly import reduced_basis
from press.algebra.mode import tick
from press.algebra.order import leading_coefficient
from press.algebra.polynomial import Ring, expand, together
from press.algebra.tidy import difference
from press.terms import ZERO, FaultyStep, Phrase, Step, Term, all_of, equation, num

from .state import Reduction, State, method_step

_MOST_KERNELS, _HIGHEST_DEGREE = 8, 12
_MOST_POINTS = 200  # complex ones, counted with their multiplicities


def groebner_basis(state: State) -> Iterator[Reduction]:
    """An equivalent system in triangular form. Parameters come last in the order, so every value of them is kept."""
    equations, unknowns = state.equations, state.present
    numerators = [together(difference(relation))[0] for relation in equations]
    ring = Ring(numerators, first=unknowns)
    others = ring.kernels[len(unknowns) :]
    if len(equations) < 2 or len(ring.kernels) > _MOST_KERNELS or any(map(state.holds_unknown, others)):
        return
    given = [ring.polynomial(numerator) for numerator in numerators]
    if any(polynomial.total_degree() > _HIGHEST_DEGREE for polynomial in given):
        return
    graded = reduced_basis(given, "degrevlex")
    if (basis := (graded and _in_order_of(ring.context, graded)) or reduced_basis(given)) is None:
        return
    _certify(given, basis, graded)
    reduced = [together(ring.term(polynomial))[0] for polynomial in basis]
    if set(map(_monic, reduced)) != set(map(_monic, numerators)):
        changed = tuple(equation(p) for p in sorted(reduced, key=lambda p: (len(p.letters), p.size)))
        before, after = all_of(state.lines), all_of(changed)
        why = Phrase("a sum of multiples of the equations")
        steps = [Step("groebner_basis", before, line, why, equivalent=False) for line in changed]
        title = Phrase("Eliminate, to put the system in triangular form (a Gröbner basis)")
        yield Reduction([method_step("elimination", title, before, after, steps)], changed)


def _in_order_of(context: fmpq_mpoly_ctx, graded: Sequence[fmpq_mpoly]) -> list[fmpq_mpoly] | None:
    """Where the points are finitely many, linear algebra changes the order (Faugère, Gianni, Lazard and Mora).

    Each monomial in turn either has a new remainder, or leads a member of the new basis.
    """
    source, count = graded[0].context(), context.nvars()
    leaders = [polynomial.monoms()[0] for polynomial in graded]
    if not all(any(sum(leader) == leader[i] for leader in leaders) for i in range(count)):
        return None
    basis: list[fmpq_mpoly] = []
    echelon: list[tuple[fmpq_mpoly, fmpq_mpoly]] = []  # remainders, each with a polynomial that leaves it
    waiting = {(0,) * count: source.constant(1)}
    while waiting:
        tick()
        powers = min(waiting)
        own = rest = _remainder(waiting.pop(powers), graded)
        if any(all(n >= k for n, k in zip(powers, member.monoms()[0], strict=True)) for member in basis):
            continue
        whole = context.from_dict({powers: 1})
        for remainder, polynomial in echelon:
            share = rest[remainder.monomial(0)] / remainder.leading_coefficient()
            rest, whole = rest - share * remainder, whole - share * polynomial
        if rest.is_zero():
            basis.append(whole)
            continue
        echelon.append((rest, whole))
        if len(echelon) > _MOST_POINTS:
            return None
        for i, generator in enumerate(source.gens()):
            waiting[tuple(n + (j == i) for j, n in enumerate(powers))] = own * generator
    return basis


def _remainder(polynomial: fmpq_mpoly, basis: Sequence[fmpq_mpoly]) -> fmpq_mpoly:
    """Long division leaves nothing just where a polynomial is a combination of a Gröbner basis."""
    rest, before = basis[0].context().from_dict(polynomial.to_dict()), None
    while before is None or rest != before:
        tick()
        before = rest
        for divisor in basis:
            rest = rest if divisor.is_zero() else rest % divisor
    return rest


def _certify(given: Sequence[fmpq_mpoly], basis: Sequence[fmpq_mpoly], graded: Sequence[fmpq_mpoly] | None) -> None:
    """Each side is made of the other. The way back goes through the basis in another order, where one is found."""
    pairs = [(given, basis), *([(basis, graded)] if graded else [])]
    if not all(_remainder(polynomial, divisors).is_zero() for members, divisors in pairs for polynomial in members):
        raise FaultyStep("a Gröbner basis does not vanish with the equations that it came from")


def _monic(polynomial: Term) -> Term:
    return polynomial if polynomial is ZERO else expand(over(polynomial, num(leading_coefficient(polynomial))))
