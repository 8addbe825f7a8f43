"""x⁴ + px² + qx + r = 0 as a product of two quadratics, by way of a cubic resolvent."""

from collections.abc import Iterator

from press.algebra.arithmetic import add, minus, mul, power
from press.algebra.functions import sqrt
from press.algebra.mode import MODE
from press.algebra.neat import neat
from press.algebra.polynomial import coefficients, from_coefficients
from press.algebra.tidy import difference, substitute
from press.solver.move import Move
from press.terms import TWO, ZERO, Term, Undecided, all_of, any_of, app, equation, relation

from .equating import Derivation, real_sign
from .specialization import reduced_form

__all__ = ["quartic"]


def _resolvent_root(work: Derivation, resolvent: Term, variable: Term, square: Term) -> Term:
    """The simplest root at which `square` is positive, if the coefficients are real: the largest is one such."""

    def choose(roots: list[Term]) -> Term:
        if any(root.letters for root in roots):
            by_cosines = any(part.op == "cos" for part in roots[0].walk())  # which come with the largest first
            return roots[0] if not MODE.real or len(roots) == 1 or by_cosines else app("max", *roots)
        good = [root for root in roots if real_sign(substitute(square, {variable: root})) == 1]
        return min(good or roots[:1], key=lambda root: root.size)

    if (root := work.root(resolvent, variable, choose)) is None:
        raise Undecided("the resolvent has no usable root")
    return work.name(variable.name, root)


def _ferrari(work: Derivation, polynomial: Term) -> list[Term]:
    x = work.x
    form, (a, b, m) = work.guess("ferrari")
    work.say("guess", equation(polynomial, form), "guess that it is a difference of two squares")
    values, (resolvent,) = work.eliminate(work.equate(form, polynomial), [a, b])
    root = _resolvent_root(work, resolvent, m, values[a])
    scale = work.name("s", neat(sqrt(neat(substitute(values[a], {m: root})))), True)
    line = add(mul(scale, x), neat(substitute(values[b] * values[a] / scale, {m: root})))
    square = add(power(x, TWO), root)
    work.say("two_squares", equation(square**2, line**2), "the guess, with these values")
    return [minus(square, line), add(square, line)]


def _descartes(work: Derivation, polynomial: Term) -> list[Term]:
    form, (ell, m, k) = work.guess("descartes")
    work.say("guess", equation(polynomial, form), "guess that it is a product of two quadratics")
    values, (sextic,) = work.eliminate(work.equate(form, polynomial), [ell, m])
    square = work.letter("u", "t")
    resolvent = equation(
        from_coefficients({n // 2: neat(c) for n, c in (coefficients(difference(sextic), k) or {}).items()}, square)
    )
    work.say("change_unknown_aside", resolvent, "let {}", equation(square, k**2))
    root = work.name("k", neat(sqrt(_resolvent_root(work, resolvent, square, square))), True)
    values = {name: neat(substitute(value, {k: root})) for name, value in values.items()} | {k: root}
    work.say("substitute_back", all_of(equation(*pair) for pair in values.items()), "substitute back")
    return list(substitute(form, values).args)


def quartic(move: Move, method: str) -> Iterator[Move]:
    polynomial = reduced_form(move, 4)
    if polynomial is None or not move.require(
        relation("!=", neat((coefficients(polynomial, move.x) or {}).get(1, ZERO)))
    ):
        return
    quadratics = (_ferrari if method == "ferrari" else _descartes)(Derivation(move), polynomial)
    yield move.step(
        "two_quadratics", any_of(map(equation, quadratics)), "so one of two quadratics is zero", conditions=move.needs
    )
