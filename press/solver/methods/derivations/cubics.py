"""Five ways to solve z³ + 3hz + g = 0 (Bundy, Note 69). Each works from a guess in `rules/`."""

from collections.abc import Callable, Iterator
from itertools import chain, combinations

from press.algebra.arithmetic import add, is_radical, minus, mul, negative, over, power
from press.algebra.functions import sqrt
from press.algebra.mode import MODE
from press.algebra.neat import neat
from press.algebra.order import base_and_exponent
from press.algebra.polynomial import Ring, coefficients, expand, factorised, kernels, linear
from press.algebra.tidy import difference, substitute, tidy
from press.prolog import derivations
from press.solver.methods.polynomials import divide_out_surd_root, factorise
from press.solver.working.move import Move
from press.terms import (
    IMAGINARY,
    ONE,
    ZERO,
    Fraction,
    Phrase,
    Term,
    Undecided,
    all_of,
    any_of,
    app,
    equation,
    leaf,
    num,
    relation,
)

from .angles import roots_by_angle
from .equating import Derivation, fitting, kind_of_sum, real_sign, weighted_powers, zero_of
from .specialization import reduced_form, without_linear_term
from .sterling import auxiliary_equation

__all__ = ["cubic", "factorise_instead", "repeated_root"]

_THREE, _THIRD = num(3), num(Fraction(1, 3))


def _cube_root(value: Term) -> Term:
    """The real cube root where there is one, and else the principal one."""
    return negative(power(neat(negative(value)), _THIRD)) if real_sign(value) == -1 else neat(power(value, _THIRD))


def _roots_of_unity() -> list[tuple[Term, Term]]:
    """Each cube root of 1 in the domain, with its reciprocal."""
    if MODE.real:
        return [(ONE, ONE)]
    omega = app("named", leaf("bound", "omega"), tidy((-1 + sqrt(_THREE) * IMAGINARY) / 2), ONE)
    return [(ONE, ONE), (omega, power(omega, num(2))), (power(omega, num(2)), omega)]


def _with_cube_roots(work: Derivation, form: Term, cubes: dict[Term, Term], product: Term) -> list[Term]:
    """The values of `form`, in which two parts have these cubes and this product."""
    (first, first_cube), (second, second_cube) = cubes.items()
    # Real cube roots have a real product, and the product may be complex although its cube is real.
    if MODE.real or None not in map(real_sign, (first_cube, second_cube, product)):
        p, q = _cube_root(first_cube), _cube_root(second_cube)
    else:
        p = work.name("p", _cube_root(first_cube), True)
        q = over(product, p)
    return [substitute(form, {first: mul(up, p), second: mul(down, q)}) for up, down in _roots_of_unity()]


def _from_product_and_cubes(
    work: Derivation, equations: tuple[Term, Term], letters: list[Term], form: Term
) -> list[Term]:
    """The values of `form`, from an equation for pq and a linear one in p³ and q³."""
    q, p = letters
    values, sextic = work.resolvent(equations, letters)
    cube, quadratic = work.in_power(sextic, p, 3)
    first = fitting(work.particular([quadratic], [cube]))[cube]
    rest = substitute(expand(difference(equations[1])), {power(p, _THREE): first, power(q, _THREE): cube})
    second, product = neat(zero_of(rest, cube)), neat(mul(p, values[q]))
    if any(term.has(p) or term.has(q) for term in (second, product)):
        raise Undecided("the guess does not fit")
    work.say("substitute_back", all_of([equation(p**3, first), equation(q**3, second)]), "from {}", equations[1])
    return _with_cube_roots(work, form, {p: first, q: second}, product)


def _cardan(work: Derivation, polynomial: Term) -> list[Term]:
    z = work.x
    form, letters = work.guess("cardan")
    radicals = [kernel for kernel in kernels(form) if is_radical(kernel) and kernel.letters]
    work.say("guess", equation(z, form), "guess the form of the answer")
    cubed = expand(power(form, _THREE))
    work.say("cube", equation(z**3, cubed), "cube both sides")
    plain = add(*(part for part in cubed.parts("add") if not any(map(is_radical, part.parts("mul")))))
    mixed = factorised(over(minus(cubed, plain), form))
    weight = over(mixed, mul(*radicals))
    if weight.letters or [radical.args[1] for radical in radicals] != [_THIRD, _THIRD]:
        raise Undecided("the guess does not fit")
    shaped = add(power(z, _THREE), negative(mul(mixed, z)), negative(plain))
    work.say("resubstitute", equation(shaped), "the mixed terms are {} times {}, which is {}", mixed, form, z)
    linear_terms, constants = work.equate(shaped, polynomial)
    product = neat(over(linear_terms.args[1], negative(weight)))
    both = equation(power(mul(*radicals), _THREE), neat(power(product, _THREE)))
    work.say("cube", both, "cube {}", equation(mul(*radicals), product))
    values = fitting(work.particular([constants, both], letters))
    return _with_cube_roots(work, form, {r: neat(substitute(r.args[0], values)) for r in radicals}, product)


def _sterling(work: Derivation, polynomial: Term) -> list[Term]:
    form, letters = work.guess("sterling", str.lower)
    changed = substitute(polynomial, {work.x: form})
    work.say("guess", equation(changed), "let {}", equation(work.x, form))
    return _from_product_and_cubes(work, fitting(auxiliary_equation(work, changed, form, letters)), letters, form)


def _cubes(work: Derivation, polynomial: Term) -> list[Term]:
    z = work.x
    form, letters = work.guess("cubes")
    (top_weight, top), (bottom_weight, bottom) = weighted_powers(form, z, 3)
    work.say("guess", equation(polynomial, form), f"guess that it is a {kind_of_sum(form)} of two cubes")
    values = fitting(work.particular(work.equate(form, polynomial), letters, label=letters[-1].name))
    ratio = negative(over(bottom_weight, top_weight))
    value = neat(substitute(ratio, values))
    values |= {k: work.name(k.name, values[k], True) for k in letters[:-1] if top.has(k) or bottom.has(k)}
    quotient = (top / bottom).replace(values)
    work.say(
        "difference_of_cubes",
        equation(quotient**3, value),
        "so the equation says that {}",
        equation((top / bottom) ** 3, ratio),
    )
    root = work.name("r", _cube_root(value), True)
    roots = [mul(unit, root) for unit, _ in _roots_of_unity()]
    work.say("cube_roots", any_of(equation(quotient, r) for r in roots), "take cube roots")
    (a, b), (c, d) = (fitting(linear(line, z)) for line in (top, bottom))
    return [substitute(over(minus(mul(d, r), b), minus(a, mul(c, r))), values) for r in roots]


def _in_elementary_terms(symmetric: Term, roots: list[Term], omega: Term, elementary: dict[Term, Term]) -> Term:
    """A symmetric polynomial in terms of the elementary ones, by cancelling its leading term again and again."""
    ring = Ring([symmetric, *elementary], first=[*roots, omega])
    unit = ring.generator[omega]
    rest, parts = ring.polynomial(symmetric) % (unit**2 + unit + 1), []
    while not rest.is_zero():
        exponents = [*map(int, rest.monoms()[0][: len(roots)]), 0]
        powers = [exponents[i] - exponents[i + 1] for i in range(len(roots))]
        if min(powers) < 0 or rest.monoms()[0][len(roots)]:
            raise Undecided("the guess gives no symmetric function")
        coefficient = ring.term(ring.context.constant(rest.leading_coefficient()))
        rest -= ring.polynomial(
            mul(coefficient, *(power(e, num(n)) for e, n in zip(elementary, powers, strict=True) if n))
        )
        parts.append(
            app("mul", coefficient, *(e**n if n > 1 else e for e, n in zip(elementary, powers, strict=True) if n))
        )
    return app("add", *parts)


def _symmetric(work: Derivation, polynomial: Term) -> list[Term]:
    form, (*roots, omega) = work.guess("symmetric", {"A": "alpha", "B": "beta", "C": "gamma", "W": "omega"}.__getitem__)
    work.taken.discard(omega.name)
    p, q = work.letter("p"), work.letter("q")
    form = expand(form)
    conjugate = add(*(mul(c, power(omega, num(-n % 3))) for n, c in fitting(coefficients(form, omega)).items()))
    conjugate = expand(conjugate)
    product = mul(*(minus(work.x, root) for root in roots))
    work.say("roots", equation(polynomial, product), "call the roots {}, {} and {}", *roots)
    equations = work.equate(product, polynomial)
    elementary = {
        add(*(mul(*chosen) for chosen in combinations(roots, n))): mul(num((-1) ** n), e.args[1])
        for n, e in enumerate(equations, 1)
    }
    work.say(
        "guess", all_of([equation(p, form), equation(q, conjugate)]), "where {} is a complex cube root of 1", omega
    )
    found = []
    for left in (mul(p, q), add(power(p, _THREE), power(q, _THREE))):
        right = _in_elementary_terms(substitute(left, {p: form, q: conjugate}), roots, omega, elementary)
        work.say(
            "symmetric_function",
            equation(left, tidy(right)),
            "this is symmetric in the roots, as {}",
            equation(tidy(omega**2 + omega + 1)),
        )
        found.append(equation(left, neat(substitute(right, elementary))))
    work.say("substitute_into", all_of(found), "put in the coefficients")
    # In p + q two roots have one weight, so a multiple of the sum of the roots leaves the third alone.
    total = substitute(add(form, conjugate), {power(omega, num(2)): -omega - 1})
    weights = [(coefficients(total, root) or {}).get(1, ZERO) for root in roots]
    common = max(weights, key=weights.count)
    root, weight = fitting(next((pair for pair in zip(roots, weights, strict=True) if pair[1] is not common), None))
    value = over(add(p, q), minus(weight, common))
    work.say(
        "add_resolvents",
        equation(root, value),
        "add {}, {} and {}",
        equation(p, form),
        equation(q, conjugate),
        equation(ZERO, mul(negative(common), add(*roots))),
    )
    return _from_product_and_cubes(work, (found[0], found[1]), [q, p], value)


def _collection(work: Derivation, polynomial: Term) -> list[Term]:
    """A triple angle formula collects z³ + 3hz. Which one serves depends on the signs of h and the discriminant."""
    h, g = _invariants(polynomial, work.x)
    if MODE.real and not work.move.require(relation("<", _discriminant(h, g))):
        if work.move.require(relation(">", h)):
            return roots_by_angle(work, polynomial, ("sinh",))
        return roots_by_angle(work, polynomial, ("cosh",), 1 if work.move.require(relation("<", g)) else -1)
    if MODE.real:
        work.assumed += [relation("<", h)]  # since 4h³ < −g²
        _explain_three_real_roots(work, _discriminant(h, g))
    return roots_by_angle(work, polynomial, ("cos", "sin"))


def _explain_three_real_roots(work: Derivation, discriminant: Term) -> bool:
    """Say why the method that was asked for is not used, if it is one that takes cube roots."""
    asked = work.move.goal.toolkit.method
    if asked == "collection" or asked not in _METHODS:
        return False
    why = (
        f"the discriminant {{}} is negative, so there are three real roots, and the method '{asked}' is not used: "
        "it would need cube roots of complex numbers"
    )
    work.note(Phrase(why, discriminant), 2)
    return True


_METHODS: dict[str, Callable[[Derivation, Term], list[Term]]] = {
    "cardan": _cardan,
    "sterling": _sterling,
    "cubes": _cubes,
    "symmetric": _symmetric,
    "collection": _collection,
}


def _invariants(polynomial: Term, z: Term) -> tuple[Term, Term]:
    found = coefficients(polynomial, z) or {}
    return neat(mul(_THIRD, found.get(1, ZERO))), neat(found.get(0, ZERO))


def _discriminant(h: Term, g: Term) -> Term:
    """Positive for one real root, and negative for three."""
    return neat(tidy(g**2 + 4 * h**3))


def cubic(move: Move, method: str) -> Iterator[Move]:
    polynomial = reduced_form(move, 3)
    if polynomial is None:
        return
    h, g = _invariants(polynomial, move.x)
    discriminant = _discriminant(h, g)
    if not move.require(relation("!=", h)):
        yield from without_linear_term(move, polynomial)
        return
    if not move.require(relation("!=", discriminant)):
        return
    # With three real roots, cube roots would have to be those of complex numbers.
    if method != "collection" and (
        not move.require(relation(">", discriminant))
        if MODE.real
        else real_sign(discriminant) == -1 and move.goal.toolkit.method not in derivations()
    ):
        return
    roots = _METHODS[method](Derivation(move), polynomial)
    if len(roots) == 1:
        why = Phrase("the only real root, since the discriminant {} is positive", discriminant)
    elif method in ("collection", "cubes"):
        why = Phrase("these are all three roots")
    else:
        why = Phrase("the three ways to pair the cube roots so that their product is right")
    yield move.step(
        "roots", any_of(equation(move.x, root) for root in roots), why.template, *why.terms, conditions=move.needs
    )


def factorise_instead(move: Move) -> Iterator[Move]:
    """A cubic with three real roots goes by its factors if it has any, whatever method was asked for."""
    found = coefficients(move.goal.gap, move.x) or {}
    if not {1, 3} <= found.keys() <= {0, 1, 3}:
        return
    discriminant = _discriminant(*_invariants(expand(over(move.goal.gap, found[3])), move.x))
    if move.goal.facts.proves("<", discriminant) and _explain_three_real_roots(Derivation(move), discriminant):
        yield from chain(factorise(move.fork()), divide_out_surd_root(move.fork()))


def repeated_root(move: Move) -> Iterator[Move]:
    polynomial = reduced_form(move, 3)
    if polynomial is None:
        return
    h, g = _invariants(polynomial, move.x)
    if not move.goal.facts.proves("=", _discriminant(h, g)) or not move.require(relation("!=", h)):
        return
    work = Derivation(move)
    form, letters = work.guess("repeated_root", str.lower)
    work.say("guess", equation(polynomial, form), "the discriminant is zero, so a root is repeated")
    values, remaining = work.eliminate(work.equate(form, polynomial), letters[:1])
    by_power = [coefficients(difference(e), letters[1]) or {} for e in remaining]
    if [found.keys() for found in by_power] != [{0, 2}, {0, 3}]:
        return
    square, cube = by_power
    root = neat(tidy(cube[0] / cube[3] / (square[0] / square[2])))
    work.say("divide_equations", equation(letters[1], root), "divide the cube by the square")
    lines = [base_and_exponent(factor) for factor in form.parts("mul") if factor.has(move.x)]
    zeros = [zero_of(line, move.x).replace(values) for line, _ in sorted(lines, key=lambda pair: -pair[1].value)]
    yield move.step(
        "roots", any_of(equation(move.x, substitute(z, {letters[1]: root})) for z in zeros), "read off the roots"
    )
