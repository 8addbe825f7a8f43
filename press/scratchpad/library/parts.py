"""Taking expressions apart, building names and lists, and asking what something is."""

from __future__ import annotations

import re
from collections.abc import Sequence

from press.canonical.expression import Expression, atom, number, scalar
from press.canonical.functions import build
from press.canonical.layout import separate_terms, to_term, whole_parts
from press.canonical.printing import plain
from press.canonical.rational import NOUGHT
from press.canonical.substitution import operands
from press.scratchpad.evaluation.evaluator import Evaluator, position
from press.scratchpad.evaluation.registry import Items, Kernel, builtin
from press.scratchpad.language.syntax import KEYWORDS
from press.scratchpad.mathematics.spectra import coefficients
from press.scratchpad.values import Relation, Solutions, Value, as_expression, bare, expressions_in, kind_of
from press.terms import HALF, E, InputError, Term, letter

from .algebra import commuting


@builtin("terms(e)", "the number of terms in the numerator")
def _terms(_: Evaluator, value: Value) -> Value:
    if not isinstance(bare(value), Expression | tuple | Relation):
        raise InputError(f"{kind_of(value)} has no terms")
    return number(sum(expression.length for expression in expressions_in(value)))


@builtin("num(e)", "the numerator", threads=True)
def _numerator(_: Evaluator, expression: Expression) -> Value:
    return scalar(whole_parts(commuting(expression, "num"))[0])


@builtin("den(e)", "the denominator", threads=True)
def _denominator(_: Evaluator, expression: Expression) -> Value:
    return scalar(whole_parts(commuting(expression, "den"))[1])


@builtin("coeffs(e, x)", "the coefficients of a polynomial, from the power 0")
def _coefficients(_: Evaluator, expression: Expression, x: Kernel) -> Value:
    lists = {word: coefficients(part, x) for word, part in expression.parts.items()}
    if any(x in factor.walk() for word in lists for factor in word):
        raise InputError(f"{plain(x)} does not commute, so it has no coefficients")
    degrees = range(max(map(len, lists.values()), default=1))
    return tuple(Expression({word: found[n] for word, found in lists.items() if n < len(found)}) for n in degrees)


@builtin("coeff(e, x[, n])", "the coefficient of x^n, or of x; n may be negative", threads=True)
def _coefficient(_: Evaluator, expression: Expression, x: Kernel, degree: int = 1) -> Value:
    if any(x in word for word in expression.parts):
        raise InputError(f"{plain(x)} does not commute, so it has no coefficients")
    found = {}
    for word, part in expression.parts.items():
        by_degree = {dict(monomial).get(x, 0): coefficient for monomial, coefficient in part.laurent([x])}
        if any(x in kernel.walk() for coefficient in by_degree.values() for kernel in coefficient.kernels):
            raise InputError(f"this is not a sum of powers of {plain(x)}")
        found[word] = by_degree.get(degree, NOUGHT)
    return Expression(found)


@builtin("degree(e, x)", "the degree of a polynomial in x")
def _degree(_: Evaluator, expression: Expression, x: Kernel) -> Value:
    return number(len(coefficients(commuting(expression, "degree"), x)) - 1)


@builtin('separate(e, "+")', 'the list of its terms; with "*" its factors, and with "/" or "^" its two sides')
def _separate(evaluator: Evaluator, expression: Expression, sign: Value = "+") -> Value:
    if sign == "+" and not (expression.form and expression.form.op == "add"):
        return tuple(separate_terms(expression))
    if sign == "/":
        return tuple(map(scalar, whole_parts(commuting(expression, "separate"))))
    if sign not in ("+", "*", "^"):
        raise InputError('separate cuts at "+", "*", "/" or "^", written with the quotes')
    term = expression.form or to_term(expression)
    return tuple(_shown_as(evaluator, part) for part in term.parts({"+": "add", "*": "mul"}.get(str(sign), "pow")))


def _shown_as(evaluator: Evaluator, term: Term) -> Expression:
    return Expression(build(evaluator.space, term).parts, term)


def _application(expression: Expression) -> tuple[Term, tuple[Term, ...]]:
    term = to_term(expression)
    if term.op == "pow" and term.args[0] is E:
        return letter("exp"), term.args[1:]
    if term.op == "pow" and term.args[1] is HALF:
        return letter("sqrt"), term.args[:1]
    if term.op == "log" and term.args[1] is E:
        return letter("ln"), term.args[:1]
    if not term.args or term.op in ("add", "mul", "pow"):
        raise InputError(f"{plain(term)[:40]} is not a function of something: separate takes sums and products apart")
    return letter(plain(term.args[0]) if term.op == "call" else "g" if term.op == "gamma" else term.op), operands(term)


@builtin("head(e)", "the name of the function in f(…)")
def _head(_: Evaluator, expression: Expression) -> Value:
    return atom(_application(expression)[0])


@builtin("arguments(e)", "the list of the arguments in f(…)")
def _arguments(evaluator: Evaluator, expression: Expression) -> Value:
    return tuple(build(evaluator.space, term) for term in _application(expression)[1])


@builtin("argument(e, n)", "the n-th argument in f(…)")
def _argument(evaluator: Evaluator, expression: Expression, at: int) -> Value:
    arguments = _application(expression)[1]
    return build(evaluator.space, arguments[position(at, len(arguments))])


def glued_name(evaluator: Evaluator, terms: Sequence[Term]) -> str:
    values = [bare(evaluator.value(term)) for term in terms]
    name = "".join(v if isinstance(v, str) else plain(to_term(as_expression(v, "a part of a name"))) for v in values)
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9]*(_[A-Za-z0-9]+)*", name) or name in KEYWORDS:
        raise InputError(f"{name[:40]!r} is not a name: glue joins names and whole numbers, and starts with a name")
    return name


@builtin("glue(a, b, …)", "the name made of their values, or its value if it has one; it can stand before :=")
def _glue(evaluator: Evaluator, first: Term, *more: Term) -> Value:
    return evaluator.named(glued_name(evaluator, (first, *more)))


def _side(value: Value, left: bool) -> Value:
    value = bare(value)
    if isinstance(value, Solutions | tuple):
        return tuple(_side(item, left) for item in (value.cases if isinstance(value, Solutions) else value))
    if not isinstance(value, Relation):
        raise InputError(f"{kind_of(value)} has no sides")
    return value.left if left else value.right


@builtin("lhs(e)", "the left side of an equation")
def _lhs(_: Evaluator, value: Value) -> Value:
    return _side(value, True)


@builtin("rhs(e)", "the right side of an equation, or of each in a list or a set of solutions")
def _rhs(_: Evaluator, value: Value) -> Value:
    return _side(value, False)


@builtin("length(list)", "the number of entries")
def _length(_: Evaluator, items: Items) -> Value:
    return number(len(items))


@builtin("append(list, e, …)", "the list with more entries")
def _append(_: Evaluator, items: Items, *more: Value) -> Value:
    return (*items, *more)


@builtin("isnumber(e)", "whether it is a rational number")
def _is_number(_: Evaluator, expression: Expression) -> Value:
    return expression.value is not None


@builtin("isinteger(e)", "whether it is a whole number")
def _is_integer(_: Evaluator, expression: Expression) -> Value:
    return expression.value is not None and expression.value.denominator == 1


@builtin("freeof(e, x)", "whether x is absent from it")
def _free_of(_: Evaluator, value: Value, x: Kernel) -> Value:
    return not any(x in kernel.walk() for expression in expressions_in(value) for kernel in expression.kernels)
