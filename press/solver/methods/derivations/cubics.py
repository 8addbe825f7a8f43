"""Five ways to solve z³ + 3hz + g = 0 (Bundy, Note 69). Each works from a guess in `rules/`."""

from collections.abc import Callable, Iterator
from itertools import combinations

from press.algebra.arithmetic import add, minus, mul, negative, over, power
from press.algebra.functions import sqrt
from press.algebra.mode import MODE, half_turn
from press.algebra.neat import neat
from press.algebra.polynomial import Ring, coefficients, expand, factorised, from_coefficients
from press.algebra.tidy import difference, substitute, tidy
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

from .equating import Derivation, real_sign
from .specialization import reduced_form
from .sterling import auxiliary_equation
from .stretching import stretched

__all__ = ["cubic", "repeated_root"]

_THREE, _THIRD = num(3), num(Fraction(1, 3))


def _solved(values: dict[Term, Term] | None) -> dict[Term, Term]:
    if values is None:
        raise Undecided("the guess does not fit")
    return values


def _cube_root(value: Term) -> Term:
    """The real cube root where there is one, and else the principal one."""
    return negative(power(neat(negative(value)), _THIRD)) if real_sign(value) == -1 else neat(power(value, _THIRD))


def _roots_of_unity() -> list[tuple[Term, Term]]:
    """Each cube root of 1 in the domain, with its reciprocal."""
    if MODE.real:
        return [(ONE, ONE)]
    omega = app("named", leaf("bound", "omega"), tidy((-1 + sqrt(_THREE) * IMAGINARY) / 2), ONE)
    return [(ONE, ONE), (omega, power(omega, num(2))), (power(omega, num(2)), omega)]


def _sums_of_cube_roots(work: Derivation, cubes: tuple[Term, Term], product: Term, scale: Term = ONE) -> list[Term]:
    """scale·(p + q), where p and q are cube roots of these numbers with this product."""
    if MODE.real or None not in map(real_sign, cubes):
        p, q = map(_cube_root, cubes)
    else:
        p = work.name("p", _cube_root(cubes[0]), True)
        q = over(product, p)
    return [mul(scale, add(mul(up, p), mul(down, q))) for up, down in _roots_of_unity()]


def _from_product_and_cubes(
    work: Derivation, equations: tuple[Term, Term], letters: list[Term], scale: Term = ONE
) -> list[Term]:
    """Solve pq = …, p³ + q³ = … as far as p³."""
    q, p = letters
    values, (sextic,) = work.eliminate(equations, [q])
    cube = work.letter("u", "t")
    quadratic = equation(
        from_coefficients({n // 3: c for n, c in (coefficients(difference(sextic), p) or {}).items()}, cube)
    )
    work.say("change_unknown_aside", quadratic, "let {}", equation(cube, p**3))
    first = _solved(work.particular([quadratic], [cube]))[cube]
    second = neat(minus(negative(substitute(difference(equations[1]), {p: ZERO, q: ZERO})), first))
    work.say("substitute_back", all_of([equation(p**3, first), equation(q**3, second)]), "from {}", equations[1])
    return _sums_of_cube_roots(work, (first, second), neat(mul(p, values[q])), scale)


def _cardan(work: Derivation, polynomial: Term) -> list[Term]:
    z = work.x
    form, letters = work.guess("cardan")
    work.say("guess", equation(z, form), "guess the form of the answer")
    cubed = expand(power(form, _THREE))
    work.say("cube", equation(z**3, cubed), "cube both sides")
    plain = add(*(part for part in cubed.parts("add") if part in letters))
    product = factorised(over(minus(cubed, plain), form))
    shaped = add(power(z, _THREE), negative(mul(product, z)), negative(plain))
    work.say("resubstitute", equation(shaped), "the mixed terms are {} times {}, which is {}", product, form, z)
    linear_terms, constants = work.equate(shaped, polynomial)
    product = neat(over(linear_terms.args[1], num(-3)))
    both = equation(mul(*letters), neat(power(product, _THREE)))
    work.say("cube", both, "cube {}", equation(over(linear_terms.args[0], num(-3)), product))
    values = _solved(work.particular([constants, both], letters))
    return _sums_of_cube_roots(work, (values[letters[1]], values[letters[0]]), product)


def _sterling(work: Derivation, polynomial: Term) -> list[Term]:
    form, letters = work.guess("sterling", str.lower)
    changed = substitute(polynomial, {work.x: form})
    work.say("guess", equation(changed), "let {}", equation(work.x, form))
    if (equations := auxiliary_equation(work, changed, form, letters)) is None:
        raise Undecided("the search finds no auxiliary equation")
    return _from_product_and_cubes(work, equations, letters)


def _cubes(work: Derivation, polynomial: Term) -> list[Term]:
    z = work.x
    form, letters = work.guess("cubes")
    work.say("guess", equation(polynomial, form), "guess that it is a difference of two cubes")
    values = _solved(work.particular(work.equate(form, polynomial), letters, label="L"))
    b, a, k, ell = letters
    ratio = neat(over(values[b], values[a]))
    values[k] = work.name("K", values[k], True)
    work.say(
        "difference_of_cubes",
        equation(((z - values[k]) / (z - values[ell])) ** 3, ratio),
        "so the equation says that {}",
        equation(((z - k) / (z - ell)) ** 3, b / a),
    )
    root = work.name("r", _cube_root(ratio), True)
    roots = [mul(unit, root) for unit, _ in _roots_of_unity()]
    work.say("cube_roots", any_of(equation((z - values[k]) / (z - values[ell]), r) for r in roots), "take cube roots")
    return [over(minus(values[k], mul(values[ell], r)), minus(ONE, r)) for r in roots]


def _in_elementary_terms(symmetric: Term, roots: list[Term], omega: Term, elementary: dict[Term, Term]) -> Term:
    """A symmetric polynomial in terms of the elementary ones, by cancelling its leading term again and again."""
    ring = Ring([symmetric, *elementary], first=[*roots, omega])
    unit = ring.generator[omega]
    rest, parts = ring.polynomial(symmetric) % (unit**2 + unit + 1), []
    while not rest.is_zero():
        exponents = [*map(int, rest.monoms()[0][: len(roots)]), 0]
        powers = [exponents[i] - exponents[i + 1] for i in range(len(roots))]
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
    swapped = substitute(form, {roots[1]: roots[2], roots[2]: roots[1]})
    product = mul(*(minus(work.x, root) for root in roots))
    work.say("roots", equation(polynomial, product), "call the roots {}, {} and {}", *roots)
    equations = work.equate(product, polynomial)
    elementary = {
        add(*(mul(*chosen) for chosen in combinations(roots, n))): mul(num((-1) ** n), e.args[1])
        for n, e in enumerate(equations, 1)
    }
    work.say("guess", all_of([equation(p, form), equation(q, swapped)]), "where {} is a complex cube root of 1", omega)
    found = []
    for left in (mul(p, q), add(power(p, _THREE), power(q, _THREE))):
        right = _in_elementary_terms(substitute(left, {p: form, q: swapped}), roots, omega, elementary)
        work.say(
            "symmetric_function",
            equation(left, tidy(right)),
            "this is symmetric in the roots, as {}",
            equation(tidy(omega**2 + omega + 1)),
        )
        found.append(equation(left, neat(substitute(right, elementary))))
    work.say("substitute_into", all_of(found), "put in the coefficients")
    work.say(
        "add_resolvents",
        equation(roots[0], (p + q) / 3),
        "add {}, {} and {}",
        equation(p, form),
        equation(q, swapped),
        equation(ZERO, next(iter(elementary))),
    )
    return _from_product_and_cubes(work, (found[0], found[1]), [q, p], _THIRD)


def _collection(work: Derivation, polynomial: Term) -> list[Term]:
    """A triple angle formula collects z³ + 3hz. Which one serves depends on the signs of h and the discriminant."""
    h, g = _invariants(polynomial, work.x)
    function, side = "cos", 1
    if MODE.real and not work.move.require(relation("<", _discriminant(h, g))):
        function = "sinh" if work.move.require(relation(">", h)) else "cosh"
        side = -1 if function == "cosh" and not work.move.require(relation("<", g)) else 1
    elif MODE.real:
        work.assumed += [relation("<", h)]  # since 4h³ < −g²
    change, collected, u = stretched(work, polynomial, function, side)
    tripled = app(function, mul(_THREE, u))
    value = neat(negative(over(g, (coefficients(collected, tripled) or {})[1])))
    if function == "cos":
        # The discriminant has settled that the cosine lies in its range.
        work.say("isolate", equation(tripled, value), "isolate the cosine")
        angle = work.name("theta", neat(tidy(app("acos", value))))
        angles = [neat(tidy((angle + 2 * k * half_turn()) / 3)) for k in (0, 1, -1)]
        work.say(
            "angles",
            any_of(equation(u, a) for a in angles),
            "every other such angle has the same cosine as one of these",
        )
    else:
        if function == "cosh":
            work.assumed.append(relation(">=", value, 1))  # since the discriminant is positive
        angles = [_solved(work.particular([equation(collected)], [u]))[u]]
    return [substitute(change, {u: angle}) for angle in angles]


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
    if not (move.require(relation("!=", h)) and move.require(relation("!=", discriminant))):
        return
    # With three real roots, cube roots would have to be those of complex numbers.
    if method != "collection" and (
        not move.require(relation(">", discriminant))
        if MODE.real
        else real_sign(discriminant) == -1 and not move.goal.toolkit.method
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
    values, (square, cube) = work.eliminate(work.equate(form, polynomial), letters[:1])
    first, second = (coefficients(difference(e), letters[1]) or {} for e in (square, cube))
    if first.keys() != {0, 2} or 3 not in second:
        return
    root = neat(tidy(second.get(0, ZERO) / second[3] / (first[0] / first[2])))
    work.say("divide_equations", equation(letters[1], root), "divide the cube by the square")
    yield move.step(
        "roots",
        any_of(equation(move.x, r) for r in (root, substitute(values[letters[0]], {letters[1]: root}))),
        "read off the roots",
    )
