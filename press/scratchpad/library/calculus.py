"""Derivatives, series, limits, integrals and sums. The methods are imported when they are first needed."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from math import factorial
from typing import TYPE_CHECKING, NoReturn, TypeVar

from press.canonical.calculus import differentiate
from press.canonical.expression import Expression, atom, number, scalar, total
from press.canonical.functions import power
from press.canonical.printing import plain
from press.canonical.product import product
from press.canonical.rational import Rational, summed, variable
from press.canonical.substitution import at_point
from press.notation.vocabulary import INFINITY
from press.scratchpad.evaluation.evaluator import Evaluator
from press.scratchpad.evaluation.registry import Kernel, as_kernel, builtin
from press.scratchpad.language.syntax import text_of
from press.scratchpad.mathematics.forms import in_factors, neatest, series_term
from press.scratchpad.mathematics.polynomials import by_degree, involves, is_polynomial_in
from press.scratchpad.mathematics.provisos import phrase
from press.scratchpad.values import Infinite, Relation, Value, as_expression, as_whole, bare, mapped
from press.terms import ZERO, Fraction, InputError, Term, Undecided, Undefined, letter

from .algebra import commuting

if TYPE_CHECKING:
    from press.scratchpad.calculus.assumptions import Assumptions

Found = TypeVar("Found")
End = Rational | Infinite

_SIDES = {"+": 1, "right": 1, "plus": 1, "above": 1, "-": -1, "left": -1, "minus": -1, "below": -1, "+-": 0}


def end_of(evaluator: Evaluator, term: Term, role: str) -> End:
    """Here inf, infinity and oo are infinity, unless the user has given them a meaning."""
    value = bare(evaluator.value(term))
    if isinstance(value, Infinite):
        return value
    found = commuting(as_expression(value, role), role)
    names = [name for name in (*INFINITY, "minf", "Infinity", "Inf") if name not in evaluator.state.kinds]
    for name in (name for name in names if involves(found, letter(name))):
        if not (ratio := (found / variable(letter(name))).value):
            raise InputError(f"{role} may be {name} or -{name}, but there is no arithmetic with infinity")
        return Infinite(1 if (ratio > 0) == (name != "minf") else -1)
    return found


def worked(evaluator: Evaluator, given: Sequence[End], x: Term | None, work: Callable[[Assumptions], Found]) -> Found:
    """What has to be assumed on the way becomes a proviso of the statement."""
    from press.scratchpad.calculus.assumptions import under_assumptions

    values = [value for value in given if isinstance(value, Rational)]
    found, known = under_assumptions(evaluator.space, values, x, work)
    evaluator.provisos += map(scalar, known.provisos(found if isinstance(found, Rational) else None))
    return found


def with_conditions_on(evaluator: Evaluator, x: Term, work: Callable[[], Value]) -> tuple[Value, list[Rational]]:
    """The value, and the provisos on x that came with it. Whoever binds x must see that they hold."""
    with evaluator.gathering() as found:
        value = bare(work())
        bound = [proviso.scalar for proviso in found if involves(proviso.scalar, x)]
        found[:] = [proviso for proviso in found if not involves(proviso.scalar, x)]
    return value, bound


def unmet(provisos: Sequence[Rational]) -> NoReturn:
    from press.scratchpad.calculus.assumptions import NoValue

    raise NoValue(f"the inner result holds only {phrase([scalar(proviso) for proviso in provisos]).spell(plain)}")


def _through(value: Value, name: str, work: Callable[[Expression], Value]) -> Value:
    return mapped(value if isinstance(value, tuple | Relation) else as_expression(value, f"argument 1 of {name}"), work)


def _by_words(expression: Expression, x: Term, name: str, work: Callable[[Rational], Expression]) -> Expression:
    """A linear operation passes by gammas and other ordered factors that are constant."""
    if expression.commutes:
        return work(expression.scalar)
    if any(x in factor.walk() for word in expression.parts for factor in word):
        raise InputError(f"{name} needs factors that commute, or that are free of {plain(x)}")
    return Expression({word: work(part).scalar for word, part in expression.parts.items()})


@builtin("diff(e, x, 2, y)", "the derivative; a number repeats the variable before it", threads=True, also="df")
def _diff(evaluator: Evaluator, expression: Expression, first: Kernel, *more: Term) -> Value:
    orders: list[tuple[Term, int | None]] = [(first, None)]
    for term in more:
        value = as_expression(evaluator.raw(term), "a variable of diff")
        if value.value is None or orders[-1][1] is not None or (term in evaluator.state.values and len(more) > 1):
            orders.append((as_kernel(evaluator, term, "a variable of diff"), None))
        elif (order := as_whole(value, "the order of a derivative")) < 0:
            raise InputError("the order of a derivative cannot be negative")
        else:
            if term in evaluator.state.values:
                evaluator.note(f"{term.name} has the value {order}, and is taken as the order of the derivative")
            orders[-1] = (orders[-1][0], order)
    for x, count in orders:
        for _ in range(1 if count is None else count):
            if not expression.parts:
                break
            # A rule for f′ must be used before f′ is differentiated in its turn.
            expression = as_expression(evaluator.settled(differentiate(evaluator.space, expression, x)), "a derivative")
    return expression


def _by_derivatives(
    evaluator: Evaluator, expression: Expression, x: Term, centre: Expression, degree: int
) -> Expression:
    space, terms = evaluator.space, []
    for order in range(degree + 1):
        if order:
            expression = as_expression(evaluator.settled(differentiate(space, expression, x)), "a derivative")
        step = power(space, atom(x) - centre, number(order))
        terms.append(
            product(space, [at_point(space, expression, x, centre), step, number(Fraction(1, factorial(order)))])
        )
    return total(terms)


def _expansion(evaluator: Evaluator, expression: Expression, x: Term, centre: End, degree: int) -> Expression:
    from press.scratchpad.calculus.taylor import expansion

    value = commuting(expression, "a series")
    if x.op != "letter":
        raise Undecided("a series is in powers of a letter")
    terms, side = worked(evaluator, [value, centre], x, lambda known: expansion(known, value, x, centre, degree))
    step = variable(x) * centre.sign if isinstance(centre, Infinite) else (variable(x) - centre) * (side or 1)
    terms = [(-n if isinstance(centre, Infinite) else n, c) for n, c in terms]
    if isinstance(centre, Infinite) and all(n.denominator == 1 for n, _ in terms):
        step, terms = variable(x), [(n, c * centre.sign ** abs(int(n))) for n, c in terms]
    if side:
        evaluator.provisos.append(scalar(step))
    found = summed([power(evaluator.space, scalar(step), number(n)).scalar * c for n, c in terms])
    return Expression({(): found}, series_term(terms, step, x))


def _centre(evaluator: Evaluator, term: Term, x: Term) -> End:
    centre = end_of(evaluator, term, "the point")
    if isinstance(centre, Rational) and involves(centre, x):
        raise InputError(f"the point cannot depend on {plain(x)}")
    return centre


@builtin("taylor(e, x, a, n)", "the series about x = a, up to the power n; a may be inf or a pole", threads=True)
def _taylor(evaluator: Evaluator, expression: Expression, x: Kernel, point: Term, degree: int) -> Value:
    centre = end_of(evaluator, point, "the point")
    is_plain = expression.commutes and not evaluator.state.rules and not any(k.op == "call" for k in expression.kernels)

    def by_derivatives() -> Expression | None:
        with suppress(Undefined, Undecided):
            return (
                None
                if isinstance(centre, Infinite)
                else _by_derivatives(evaluator, expression, x, scalar(centre), degree)
            )
        return None

    if (not is_plain or (isinstance(centre, Rational) and involves(centre, x))) and (found := by_derivatives()):
        return found
    try:
        with evaluator.gathering() as provisos:
            found = _expansion(evaluator, expression, x, centre, degree)
    except Undecided:
        if found := by_derivatives():
            return found
        raise
    if not is_polynomial_in(found.scalar, x):
        return found
    # Derivatives leave the constants as they were typed: ln(2a) is not taken apart.
    has_functions = not provisos and any(kernel.args for kernel in found.kernels)
    return (by_derivatives() if has_functions else None) or Expression(found.parts)


@builtin("series(e, x, a, n)", "the same, printed power by power", threads=True, yields=True)
def _series(
    evaluator: Evaluator, expression: Expression, x: Kernel, point: Term | None = None, degree: int = 5
) -> Value:
    centre = _centre(evaluator, point or ZERO, x)
    try:
        return _expansion(evaluator, expression, x, centre, degree)
    except Undecided:
        return _taylor(evaluator, expression, x, point or ZERO, degree)


def _side(evaluator: Evaluator, term: Term | None) -> int:
    if term is None:
        return 0
    word = text_of(term) if term.op == "text" else term.name
    if word in _SIDES:
        return _SIDES[word]
    value = bare(evaluator.value(term))
    if not isinstance(value, Expression) or value.value not in (1, -1):
        raise InputError('the side of a limit is "+" or "-", written with the quotes')
    return as_whole(value, "a side")


@builtin('limit(e, x, a[, "+"])', 'the limit at a or inf; from the right with "+", from the left with "-"', yields=True)
def _limit(evaluator: Evaluator, written: Term, x: Kernel, point: Term, way: Term | None = None) -> Value:
    from press.scratchpad.calculus.limits import holds_near, limit

    given, provisos = with_conditions_on(evaluator, x, lambda: evaluator.value(written))
    centre, side = _centre(evaluator, point, x), _side(evaluator, way)
    if x.op != "letter":
        raise InputError("the variable of a limit must be a letter")

    def found(known: Assumptions, value: Rational) -> End:
        sides = [s for s in ([side] if side else [1, -1]) if all(holds_near(known, p, x, centre, s) for p in provisos)]
        return limit(known, value, x, centre, sum(sides)) if sides else unmet(provisos)

    def of(value: Rational) -> Value:
        end = worked(evaluator, [value, centre, *provisos], x, lambda known: found(known, value))
        return end if isinstance(end, Infinite) else in_factors(end)

    def each(expression: Expression) -> Value:
        if expression.commutes:
            return of(expression.scalar)
        return _by_words(expression, x, "limit", lambda value: as_expression(of(value), "a coefficient"))

    return _through(given, "limit", each)


def _integral(evaluator: Evaluator, value: Rational, x: Term, ends: Sequence[End]) -> Expression:
    finite = [scalar(end) for end in ends if isinstance(end, Rational)]
    if is_polynomial_in(value, x) and len(finite) == len(ends):
        found = scalar(summed([c * variable(x) ** (n + 1) / (n + 1) for n, c in by_degree(value, x).items()]))
        low, high = [at_point(evaluator.space, found, x, end) for end in finite] or (number(0), found)
        return high - low
    from press.scratchpad.calculus.antiderivatives import antiderivative
    from press.scratchpad.calculus.definite import definite

    if ends:
        value, x = _apart_from(evaluator, value, x, ends)
        return neatest(worked(evaluator, [value, *ends], x, lambda known: definite(known, value, x, *ends)))
    value, inner = _apart_from(evaluator, value, x, ())
    result = worked(evaluator, [value], inner, lambda known: antiderivative(known, value, inner))
    return neatest(result, x) if inner is x else at_point(evaluator.space, scalar(result), inner, atom(x))


def _apart_from(evaluator: Evaluator, value: Rational, x: Term, ends: Sequence[End]) -> tuple[Rational, Term]:
    """The variable gets a name of its own, if it is also in an end, or is a kernel such as f(t)."""
    if x.op == "letter" and not any(isinstance(end, Rational) and involves(end, x) for end in ends):
        return value, x
    name = letter(f"{plain(x)} ")
    return at_point(evaluator.space, scalar(value), x, atom(name)).scalar, name


def _require_between(evaluator: Evaluator, proviso: Rational, x: Term, ends: Sequence[End]) -> None:
    from press.scratchpad.calculus.definite import holds_between

    value, x = _apart_from(evaluator, proviso, x, ends)
    worked(evaluator, [value, *ends], x, lambda known: holds_between(known, value, x, *ends) or unmet([proviso]))


@builtin(
    "integrate(e, x[, a, b])", "an antiderivative, checked by differentiating, or the integral from a to b", also="int"
)
def _integrate(evaluator: Evaluator, written: Term, x: Kernel, *limits: Term) -> Value:
    if len(limits) not in (0, 2):
        raise InputError("integrate takes two limits, or none")
    given, provisos = with_conditions_on(evaluator, x, lambda: evaluator.value(written))
    ends = [end_of(evaluator, term, "a limit of an integral") for term in limits]
    for proviso in provisos:
        _require_between(evaluator, proviso, x, ends) if ends else evaluator.provisos.append(scalar(proviso))

    def each(expression: Expression) -> Value:
        return _by_words(expression, x, "integrate", lambda value: _integral(evaluator, value, x, ends))

    return _through(given, "integrate", each)


@builtin("residue(e, x, a)", "the coefficient of 1/(x - a) in the series about a", threads=True, yields=True)
def _residue(evaluator: Evaluator, expression: Expression, x: Kernel, centre: Expression) -> Value:
    from press.scratchpad.calculus.taylor import expansion

    value, point = commuting(expression, "residue"), commuting(centre, "residue")
    terms, side = worked(evaluator, [value, point], x, lambda known: expansion(known, value, x, point, -1))
    if side or any(power.denominator > 1 or involves(found, x) for power, found in terms):
        raise InputError("there is no residue: the point is not a pole")
    return in_factors(summed([found for power, found in terms if power == -1]))


@builtin("provided(e, a > 0, …)", "e, with conditions that stay with it as those of an integral do", yields=True)
def _provided(evaluator: Evaluator, value: Value, condition: Value, *more: Value) -> Value:
    for found in map(bare, (condition, *more)):
        if not isinstance(found, Relation) or found.op not in ("<", ">"):
            raise InputError("a condition of provided is written a > b or a < b")
        gap = as_expression(found.left, "a side") - as_expression(found.right, "a side")
        evaluator.provisos.append(scalar(commuting(gap if found.op == ">" else -gap, "a condition")))
    return value
