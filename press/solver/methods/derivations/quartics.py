"""x⁴ + px² + qx + r = 0 as a product of two quadratics, by way of a cubic resolvent."""

from collections.abc import Iterator

from press.algebra.arithmetic import add, minus, mul, power
from press.algebra.functions import sqrt
from press.algebra.mode import MODE
from press.algebra.neat import neat
from press.algebra.polynomial import coefficients, from_coefficients
from press.algebra.tidy import difference, substitute
from press.solver.methods.polynomials import splits
from press.solver.working.move import Move
from press.terms import TWO, ZERO, Term, Undecided, all_of, any_of, app, equation, relation

from .equating import Derivation, real_sign
from .specialization import reduced_form

__all__ = ["quartic"]


def _resolvent_root(work: Derivation, resolvent: Term, variable: Term, square: Term) -> tuple[Term, bool]:
    """The simplest root at which `square` is positive, if the coefficients are real: the largest is one such.

    With parameters a factor may give a root that is not the largest. The search then splits on the sign of `square`,
    and the flag is false where that is negative.
    """
    may_be_negative = False

    def choose(roots: list[Term]) -> Term:
        nonlocal may_be_negative
        if resolvent.letters != {variable.name}:
            is_reducible = splits(difference(resolvent), variable)
            may_be_negative = MODE.real and len(roots) < 3 and is_reducible
            by_cosines = len(roots) == 3 and not is_reducible  # which come with the largest first
            return roots[0] if not MODE.real or len(roots) == 1 or by_cosines else app("max", *roots)
        good = [root for root in roots if real_sign(substitute(square, {variable: root})) == 1]
        if MODE.real and not good:
            raise Undecided("the resolvent has no usable root")
        return min(good or roots[:1], key=lambda root: root.size)

    if (root := work.root(resolvent, variable, choose)) is None:
        raise Undecided("the resolvent has no usable root")
    is_positive = not may_be_negative or work.move.require(relation(">", neat(substitute(square, {variable: root}))))
    return work.name(variable.name, root), is_positive


def _ferrari(work: Derivation, polynomial: Term) -> Term:
    x = work.x
    form, (a, b, m) = work.guess("ferrari")
    work.say("guess", equation(polynomial, form), "guess that it is a difference of two squares")
    values, (resolvent,) = work.eliminate(work.equate(form, polynomial), [a, b])
    root, is_positive = _resolvent_root(work, resolvent, m, values[a])
    square, weight = add(power(x, TWO), root), neat(substitute(values[a], {m: root}))
    if not is_positive:
        line = add(x, neat(substitute(values[b], {m: root})))
        work.say("two_squares", equation(square**2, weight * line**2), "the guess, with these values")
        return all_of([equation(line), equation(square)])
    scale = work.name("s", neat(sqrt(weight)), True)
    line = add(mul(scale, x), neat(substitute(values[b] * values[a] / scale, {m: root})))
    work.say("two_squares", equation(square**2, line**2), "the guess, with these values")
    return any_of([equation(minus(square, line)), equation(add(square, line))])


def _descartes(work: Derivation, polynomial: Term) -> Term:
    form, (ell, m, k) = work.guess("descartes")
    work.say("guess", equation(polynomial, form), "guess that it is a product of two quadratics")
    values, (sextic,) = work.eliminate(work.equate(form, polynomial), [ell, m])
    square = work.letter("u", "t")
    resolvent = equation(
        from_coefficients({n // 2: neat(c) for n, c in (coefficients(difference(sextic), k) or {}).items()}, square)
    )
    work.say("change_unknown_aside", resolvent, "let {}", equation(square, k**2))
    root, is_positive = _resolvent_root(work, resolvent, square, square)
    if not is_positive:
        raise Undecided("the resolvent has no usable root")
    root = work.name("k", neat(sqrt(root)), True)
    values = {name: neat(substitute(value, {k: root})) for name, value in values.items()} | {k: root}
    work.say("substitute_back", all_of(equation(*pair) for pair in values.items()), "substitute back")
    return any_of(map(equation, substitute(form, values).args))


def quartic(move: Move, method: str) -> Iterator[Move]:
    polynomial = reduced_form(move, 4)
    if polynomial is None or not move.require(
        relation("!=", neat((coefficients(polynomial, move.x) or {}).get(1, ZERO)))
    ):
        return
    after = (_ferrari if method == "ferrari" else _descartes)(Derivation(move), polynomial)
    why = (
        "the sides cannot have one sign, so both are zero" if after.op == "and" else "so one of two quadratics is zero"
    )
    yield move.step("two_quadratics", after, why, conditions=move.needs)
