"""A polynomial system in triangular form, by a Gröbner basis, with the certificate that nothing has changed."""

from collections.abc import Iterator, Sequence

from flint import fmpq_mpoly, fmpq_mpoly_ctx

from press.algebra.arithmetic import is_surd, over, power
from press.algebra.costly import reduced_basis
from press.algebra.mode import tick
from press.algebra.order import leading_coefficient
from press.algebra.polynomial import Ring, expand, factorised, factors, linear, together
from press.algebra.tidy import difference
from press.terms import FALSE, ZERO, FaultyStep, Phrase, Step, Term, all_of, any_of, equation, num

from .state import Reduction, State, headed, method_step

_MOST_KERNELS, _HIGHEST_DEGREE = 8, 12
_MOST_MEMBERS, _MOST_TERMS = 120, 400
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
    for surd in filter(is_surd, others):  # √5 is a letter whose square is 5
        index = surd.args[1].value.denominator
        given.append(ring.generator[surd] ** index - ring.polynomial(power(surd, num(index))))
    graded = reduced_basis(given, "degrevlex") or _by_buchberger(given)
    if (basis := (graded and _in_order_of(ring.context, graded)) or reduced_basis(given)) is None:
        return
    _certify(given, basis, graded)
    reduced = [together(member)[0] for member in map(ring.term, basis) if member is not ZERO]
    alone = next((p for p in reduced if len(p.letters) == 1 and not others), None)
    if alone and sum(n for _, n in factors(alone)[1]) > 1:
        yield _by_its_factors(state, alone)
    elif set(map(_monic, reduced)) != set(map(_monic, numerators)):
        changed = tuple(equation(p) for p in sorted(reduced, key=lambda p: (len(p.letters), p.size)))
        before, after = all_of(state.lines), all_of(changed)
        why = Phrase("a sum of multiples of the equations")
        steps = [Step("groebner_basis", before, line, why, equivalent=False) for line in changed]
        title = Phrase("Eliminate, to put the system in triangular form (a Gröbner basis)")
        yield Reduction([method_step("elimination", title, before, after, steps)], changed, once="triangular")


def _by_its_factors(state: State, polynomial: Term) -> Reduction:
    """The rest of the basis is far shorter for one factor at a time."""
    (x,), before, product = state.unknowns_in(polynomial), all_of(state.lines), equation(factorised(polynomial))
    found = [factor for factor, _ in factors(polynomial)[1]]
    ways = any_of(equation(factor) for factor in found if not state.facts.proves("!=", factor))
    why = "a product is zero only if a factor is" + ", and the others cannot be" * (len(found) > len(ways.parts("or")))
    steps = [
        Step("groebner_basis", before, product, Phrase("a sum of multiples of the equations"), equivalent=False),
        Step("split_equation", product, ways, Phrase(why if ways is not FALSE else "no factor can be zero")),
    ]
    title = Phrase("Eliminate every unknown but {} (by a Gröbner basis)", x)
    return Reduction([headed("elimination", title, steps)], [ways, *state.lines], once="eliminant")


def for_one_factor(state: State) -> Iterator[Reduction]:
    """Beside an irrational root, the other equations are best made linear before it is put in."""
    if state.used & {"eliminant", "triangular"} == {"eliminant"} and state.is_rational and len(state.present) > 1:
        alone = [
            (factor, x)
            for e in state.equations
            for x in state.unknowns_in(e)
            if len(e.letters) == 1
            for factor, _ in factors(difference(e))[1]
        ]
        if alone and not any(linear(factor, x) for factor, x in alone):
            yield from groebner_basis(state)


def _by_buchberger(given: Sequence[fmpq_mpoly]) -> list[fmpq_mpoly] | None:
    """A graded basis. Unlike flint, this takes the lowest pairs first and passes over those that cannot matter."""
    context = fmpq_mpoly_ctx.get(given[0].context().names(), "degrevlex")
    basis: list[fmpq_mpoly] = []
    pairs: dict[tuple[int, int], tuple[int, ...]] = {}  # with the least common multiples of their leading monomials
    waiting = sorted((context.from_dict(p.to_dict()) for p in given), key=lambda p: -p.total_degree())
    while waiting or pairs:
        if waiting:
            polynomial = waiting.pop()
        else:
            i, j = min(pairs, key=lambda pair: sum(pairs[pair]))
            multiple = context.from_dict({pairs.pop((i, j)): 1})
            first, second = (multiple / context.from_dict({basis[k].monomial(0): 1}) * basis[k] for k in (i, j))
            polynomial = first - second
        if (rest := _remainder(polynomial, basis) if basis else polynomial).is_zero():
            continue
        if len(basis) >= _MOST_MEMBERS or len(rest) > _MOST_TERMS:
            return None
        leader = rest.monomial(0)
        new = [tuple(map(max, member.monomial(0), leader)) for member in basis]
        pairs = {p: m for p, m in pairs.items() if not _divides(leader, m) or m in (new[p[0]], new[p[1]])}
        for k, own in enumerate(new):
            is_coprime = sum(own) == sum(leader) + sum(basis[k].monomial(0))
            if not is_coprime and not any(other != own and _divides(other, own) for other in new):
                pairs[k, len(basis)] = own
        basis.append(rest / rest.leading_coefficient())
    return basis


def _divides(first: Sequence[int], second: Sequence[int]) -> bool:
    return all(n <= k for n, k in zip(first, second, strict=True))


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
        if any(_divides(member.monomial(0), powers) for member in basis):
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
