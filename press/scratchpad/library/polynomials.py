"""Division, elimination and partial fractions."""

from __future__ import annotations

from functools import reduce

from flint import fmpq_mpoly_ctx

from press.algebra import costly
from press.algebra.interruption import interruptible
from press.algebra.rationals import common_measure
from press.canonical.expression import Expression, scalar
from press.canonical.layout import content
from press.canonical.limits import common_factor
from press.canonical.printing import plain
from press.canonical.rational import Rational, cancelling, constant, quotient, together
from press.scratchpad.evaluation.evaluator import Evaluator
from press.scratchpad.evaluation.registry import Items, Kernel, builtin
from press.scratchpad.mathematics import polynomials
from press.scratchpad.mathematics.forms import fractions_term
from press.scratchpad.values import Relation, Value, as_expression, bare
from press.terms import InputError, Term, TooLarge

from .algebra import commuting, kernels_in


def _variable(x: Term | None, usage: str, *values: Rational) -> Term:
    letters = {kernel for value in values for kernel in value.kernels if kernel.op == "letter"}
    if x is None and len(letters) != 1:
        raise InputError(f"name the variable, as in {usage}")
    return x or letters.pop()


def _in_one_variable(usage: str, x: Term | None, *given: Expression) -> tuple[Term, list[Rational]]:
    name = usage.partition("(")[0]
    values = [commuting(expression, name) for expression in given]
    x = _variable(x, usage, *values)
    if not all(polynomials.is_polynomial_in(value, x) for value in values):
        raise InputError(f"{name} needs polynomials in {plain(x)}")
    return x, values


def _common(a: Rational, b: Rational, name: str) -> Rational:
    a, b = together((a, b))
    if not (a.is_polynomial and b.is_polynomial):
        raise InputError(f"{name} needs polynomials")
    if a.is_zero and b.is_zero:
        return a
    common = Rational(a.ring, common_factor(a.top, b.top))
    return common * constant(common_measure(content(p) for p in (a, b) if not p.is_zero) / content(common))


@builtin("gcd(a, b, …)", "the greatest common divisor of polynomials or whole numbers")
def _gcd(_: Evaluator, a: Expression, b: Expression, *more: Expression) -> Value:
    return scalar(reduce(lambda p, q: _common(p, q, "gcd"), (commuting(e, "gcd") for e in (a, b, *more))))


@builtin("lcm(a, b, …)", "their least common multiple", yields=True)
def _lcm(_: Evaluator, a: Expression, b: Expression, *more: Expression) -> Value:
    @cancelling()
    def multiple(p: Rational, q: Rational) -> Rational:
        return p * q if p.is_zero or q.is_zero else p * q / _common(p, q, "lcm")

    found = reduce(multiple, (commuting(expression, "lcm") for expression in (a, b, *more)))
    return scalar(-found if found.leading < 0 else found)


def _division(name: str, a: Expression, b: Expression, x: Term | None) -> tuple[Rational, Rational]:
    if x is None and a.value is not None and b.value:
        whole, rest = divmod(a.value, b.value)
        return constant(whole), constant(rest)
    if b.value == 0:
        raise InputError("division by zero")
    x, (top, bottom) = _in_one_variable(f"{name}(a, b, x)", x, a, b)
    return polynomials.divided(top, bottom, x)


@builtin("quotient(a, b[, x])", "the quotient of polynomials in x, or of whole numbers", yields=True)
def _quotient(_: Evaluator, a: Expression, b: Expression, x: Kernel | None = None) -> Value:
    return scalar(_division("quotient", a, b, x)[0])


@builtin("remainder(a, b[, x])", "what that division leaves", yields=True)
def _remainder(_: Evaluator, a: Expression, b: Expression, x: Kernel | None = None) -> Value:
    return scalar(_division("remainder", a, b, x)[1])


def _eliminated(a: Rational, b: Rational, x: Term) -> Rational:
    m, n = polynomials.degree(a, x), polynomials.degree(b, x)
    if min(m, n) < 1:
        return constant(0) if min(m, n) < 0 else a**n * b**m
    p, q = together((a, b))
    at, top, other = p.ring.position[x], p.top, q.top
    found = interruptible(lambda: top.resultant(other, at).to_dict(), m * n * len(top) * len(other) < 5_000)
    return quotient(p.ring, p.ring.context.from_dict(found), p.ring.one) / (a.denominator**n * b.denominator**m)


@builtin("resultant(a, b[, x])", "the resultant of two polynomials in x", yields=True)
def _resultant(_: Evaluator, a: Expression, b: Expression, named: Kernel | None = None) -> Value:
    x, (p, q) = _in_one_variable("resultant(a, b, x)", named, a, b)
    return scalar(_eliminated(p, q, x))


@builtin("discriminant(p[, x])", "the discriminant of a polynomial in x", yields=True)
def _discriminant(_: Evaluator, polynomial: Expression, named: Kernel | None = None) -> Value:
    x, (p,) = _in_one_variable("discriminant(p, x)", named, polynomial)
    if (n := polynomials.degree(p, x)) < 1:
        raise InputError(f"a discriminant needs a polynomial in which {plain(x)} occurs")
    return scalar(_eliminated(p, p.partial(x), x) / polynomials.coefficient(p, x, n) * (-1) ** (n * (n - 1) // 2))


@builtin("apart(e[, x])", "in partial fractions, over the rationals", threads=True, yields=True, also="partfrac")
def _apart(_: Evaluator, expression: Expression, named: Kernel | None = None) -> Value:
    value = commuting(expression, "apart")
    if value.is_polynomial:
        return expression
    x = _variable(named, "apart(e, x)", value)
    if not polynomials.is_rational_in(value.denominator, x):
        raise InputError(f"apart needs a denominator that is a polynomial in {plain(x)}")
    return Expression(expression.parts, fractions_term(value, x))


@builtin("groebner([p, q], [x, y])", "the reduced Gröbner basis, in the lexical order of the variables", yields=True)
def _groebner(evaluator: Evaluator, items: Items, variables: Term) -> Value:
    def polynomial(item: Value) -> Rational:
        if isinstance(item := bare(item), Relation) and item.op == "=":
            return polynomial(item.left) - polynomial(item.right)
        return commuting(as_expression(item, "a polynomial"), "groebner")

    chosen = list(dict.fromkeys(kernels_in(evaluator, variables, "a variable of groebner")))
    values = [value for value in map(polynomial, items) if not value.is_zero]
    if not all(value.is_polynomial and all(k.op == "letter" or k in chosen for k in value.kernels) for value in values):
        raise InputError("groebner needs polynomials with rational coefficients")
    if not values:
        return ()
    values = list(together(values, chosen))
    ring = values[0].ring
    order = [ring.position[k] for k in (*chosen, *(k for k in ring.kernels if k not in chosen))]
    context = fmpq_mpoly_ctx.get(("g", len(order)), "lex")
    moved = [value.top.project_to_context(context, {at: new for new, at in enumerate(order)}) for value in values]
    if (basis := costly.reduced_basis(moved)) is None:
        raise TooLarge("the basis grows too large")
    basis.sort(key=lambda found: found.monoms()[0], reverse=True)
    scaled = (found / found.leading_coefficient() for found in basis)
    return tuple(scalar(Rational(ring, p.project_to_context(ring.context, dict(enumerate(order))))) for p in scaled)
