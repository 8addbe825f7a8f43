"""x⁴ + px² + qx + r = 0 as a product of two quadratics, by way of a cubic resolvent."""

from collections.abc import Iterator

from press.algebra.arithmetic import add, minus, mul, negative, over
from press.algebra.functions import sqrt
from press.algebra.mode import MODE
from press.algebra.neat import neat
from press.algebra.polynomial import coefficients, linear
from press.algebra.tidy import difference, substitute
from press.solver.methods.polynomials import splits
from press.solver.working.move import Move
from press.terms import ONE, ZERO, Term, Undecided, all_of, any_of, app, equation, relation

from .equating import Derivation, fitting, kind_of_sum, real_sign, weighted_powers
from .specialization import reduced_form, without_linear_term

__all__ = ["quartic"]


def _resolvent_root(work: Derivation, resolvent: Term, variable: Term, square: Term) -> tuple[Term, bool]:
    """The simplest root at which `square` is positive, if the coefficients are real, as it is where it is largest.

    With parameters a factor may give a root that is not the one. The search then splits on the sign of `square`,
    and the flag is false where that is negative.
    """
    may_be_negative = False
    rises = real_sign(fitting(linear(square, variable))[0]) == 1

    def choose(roots: list[Term]) -> Term:
        nonlocal may_be_negative
        if resolvent.letters != {variable.name}:
            is_reducible = splits(difference(resolvent), variable)
            may_be_negative = MODE.real and len(roots) < 3 and is_reducible
            if not MODE.real or len(roots) == 1:
                return roots[0]
            waves = {part.op for root in roots for part in root.walk()} & {"sin", "cos"}
            if len(roots) == 3 and not is_reducible and waves == {"cos"}:  # the largest comes first, then the smallest
                return roots[0 if rises else 1]
            return app("max" if rises else "min", *roots)
        good = [root for root in roots if real_sign(substitute(square, {variable: root})) == 1]
        if MODE.real and not good:
            raise Undecided("the resolvent has no usable root")
        return min(good or roots[:1], key=lambda root: root.size)

    if (root := work.root(resolvent, variable, choose)) is None:
        raise Undecided("the resolvent has no usable root")
    is_positive = not may_be_negative or work.move.require(relation(">", neat(substitute(square, {variable: root}))))
    return work.name(variable.name, root), is_positive


def _values(
    work: Derivation, form: Term, letters: list[Term], polynomial: Term, weight: Term = ONE
) -> tuple[dict[Term, Term], Term, bool]:
    """The guess's letters in terms of the last, its value, and whether that makes `weight` positive."""
    last = letters[-1]
    values, resolvent = work.resolvent(work.equate(form, polynomial), letters)
    if max(fitting(coefficients(difference(resolvent), last))) == 3:
        return values, *_resolvent_root(work, resolvent, last, substitute(weight, values))
    square, cubic = work.in_power(resolvent, last, 2)
    root, is_positive = _resolvent_root(work, cubic, square, square)
    if not is_positive or weight.letters:
        raise Undecided("the resolvent has no usable root")
    return values, work.name(last.name.lower(), neat(sqrt(root)), True), True


def _ferrari(work: Derivation, polynomial: Term) -> Term:
    x = work.x
    form, letters = work.guess("ferrari")
    (outer, square), (inner, line) = sorted(weighted_powers(form, x, 2), key=lambda pair: bool(linear(pair[1], x)))
    weight = negative(over(inner, outer))  # so that square² = weight·line²
    work.say("guess", equation(polynomial, form), f"guess that it is a {kind_of_sum(form)} of two squares")
    values, root, is_positive = _values(work, form, letters, polynomial, weight)

    def known(term: Term) -> Term:
        return neat(substitute(term.replace(values), {letters[-1]: root}))

    square = substitute(square.replace(values), {letters[-1]: root})
    slope, intercept = fitting(linear(line, x))
    if not is_positive:
        line = add(mul(known(slope), x), known(intercept))
        work.say("two_squares", equation(square**2, known(weight) * line**2), "the guess, with these values")
        return all_of([equation(line), equation(square)])
    scale = work.name("s", neat(sqrt(known(weight))), True)
    line = add(mul(scale, known(slope), x), known(intercept * weight / scale))
    work.say("two_squares", equation(square**2, line**2), "the guess, with these values")
    return any_of([equation(minus(square, line)), equation(add(square, line))])


def _descartes(work: Derivation, polynomial: Term) -> Term:
    form, letters = work.guess("descartes")
    work.say("guess", equation(polynomial, form), "guess that it is a product of two quadratics")
    values, root, _ = _values(work, form, letters, polynomial)
    values = {name: neat(substitute(value, {letters[-1]: root})) for name, value in values.items()}
    values[letters[-1]] = root
    work.say("substitute_back", all_of(equation(*pair) for pair in values.items()), "substitute back")
    return any_of(equation(factor) for factor in substitute(form, values).parts("mul") if factor.has(work.x))


def quartic(move: Move, method: str) -> Iterator[Move]:
    polynomial = reduced_form(move, 4)
    if polynomial is None:
        return
    if not move.require(relation("!=", neat((coefficients(polynomial, move.x) or {}).get(1, ZERO)))):
        yield from without_linear_term(move, polynomial)
        return
    after = (_ferrari if method == "ferrari" else _descartes)(Derivation(move), polynomial)
    why = (
        "the sides cannot have one sign, so both are zero" if after.op == "and" else "so one of two quadratics is zero"
    )
    yield move.step("two_quadratics", after, why, conditions=move.needs)
