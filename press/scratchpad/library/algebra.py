"""Factors, substitution, solving, numbers and code."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from press.algebra.mode import tick
from press.canonical.decimals import approximate
from press.canonical.expression import Expression
from press.canonical.functions import build
from press.canonical.layout import factored_term
from press.canonical.rational import Rational
from press.canonical.substitution import construct, everywhere
from press.scratchpad.constants.collapse import collapse
from press.scratchpad.evaluation.evaluator import Evaluator
from press.scratchpad.evaluation.registry import Kernel, as_kernel, builtin
from press.scratchpad.language.syntax import text_of
from press.scratchpad.mathematics.roots import numerical_roots
from press.scratchpad.patterns.kernels import pattern_of
from press.scratchpad.patterns.rewriting import Rewriter
from press.scratchpad.values import (
    Relation,
    Result,
    Rule,
    Solutions,
    Value,
    as_expression,
    as_list,
    as_whole,
    bare,
    expressions_in,
    is_matrix,
    kind_of,
    mapped,
)
from press.terms import InputError, Term, letter

from . import solving

_MAX_DIGITS = 10_000


def commuting(expression: Expression, role: str) -> Rational:
    if not expression.commutes:
        raise InputError(f"{role} needs factors that commute")
    return expression.scalar


def kernels_in(evaluator: Evaluator, term: Term, role: str) -> list[Term]:
    """One variable, or a list of them."""
    if term.op == "list":
        return [as_kernel(evaluator, item, role) for item in term.args]
    if not isinstance(value := bare(evaluator.raw(term)), tuple):
        return [as_kernel(evaluator, term, role)]
    kernels = [kernel for item in value if (kernel := as_expression(item, role).kernel)]
    if len(kernels) < len(value):
        raise InputError(f"{role} must be a variable")
    return kernels


@builtin("expand(e)", "the canonical form, which every result has unless it was factorised", threads=True)
def _expand(_: Evaluator, expression: Expression) -> Value:
    return Expression(expression.parts)


@builtin("factor(e)", "irreducible factors over the rationals", threads=True)
def _factor(_: Evaluator, expression: Expression) -> Value:
    return Expression(expression.parts, factored_term(commuting(expression, "factor")))


def _rules_in(value: Value) -> Iterator[Rule]:
    value = bare(value)
    if isinstance(value, Rule):
        yield value
    elif isinstance(value, Relation) and value.op == "=":
        left, right = (
            as_expression(value.left, "the left side of a rule"),
            as_expression(value.right, "the right side of a rule"),
        )
        if not left.kernels:
            raise InputError("the left side of this substitution is a number: does its name have a value already?")
        pattern_of(left)
        yield Rule(left, letter("value"), "…", scope={"value": right})
    elif isinstance(value, Solutions) and len(value.cases) != 1:
        raise InputError(f"there are {len(value.cases)} solutions: choose one, as in ans[1]")
    elif isinstance(value, tuple | Solutions):
        yield from (rule for item in as_list(value, "a list of rules") for rule in _rules_in(item))
    else:
        raise InputError(f"a substitution is written x = 2 or f(?x) = ?x^2, and this is {kind_of(value)}")


def _rules(evaluator: Evaluator, terms: Sequence[Term]) -> list[Rule]:
    for term in terms:
        if (
            term.op == "="
            and term.args[0] in evaluator.state.values
            and term.args[0].name not in evaluator.frame.values
        ):
            name = term.args[0].name
            evaluator.note(f"{name} has a value, so it is that value which is replaced")
    return [rule for term in terms for rule in _rules_in(evaluator.raw(term))]


def _once(evaluator: Evaluator, value: Value, rules: Sequence[Rule]) -> Value:
    if isinstance(bare(value), Solutions):
        value = tuple(as_list(value, "solutions"))
    return mapped(value, Rewriter(evaluator.space, rules, evaluator.right_side, once=True).apply)


@builtin("subs(e, rule, …)", "the rules applied once, all at the same time")
def _subs(evaluator: Evaluator, written: Term, rule: Term, *more: Term) -> Value:
    with evaluator.gathering() as provisos:
        value = evaluator.value(written)
        rules = _rules(evaluator, (rule, *more))
        provisos[:] = [as_expression(_once(evaluator, proviso, rules), "a condition") for proviso in provisos]
        return _once(evaluator, value, rules)


@builtin("stages(e, rule, [rule, rule], repeat(5, rule), …)", "the stages applied one after another")
def _stages(evaluator: Evaluator, written: Term, stage: Term, *more: Term) -> Value:
    with evaluator.gathering() as provisos:
        return _in_stages(evaluator, evaluator.value(written), (stage, *more), provisos)


def _in_stages(evaluator: Evaluator, value: Value, stages: Sequence[Term], provisos: list[Expression]) -> Value:
    for term in stages:
        repeated = term.op == "apply" and term.args[0].name == "repeat" and len(term.args) > 2
        rules = _rules(evaluator, term.args[2:] if repeated else [term])
        for _ in range(as_whole(evaluator.value(term.args[1]), "the number of repeats") if repeated else 1):
            tick()
            provisos[:] = [as_expression(_once(evaluator, proviso, rules), "a condition") for proviso in provisos]
            before, value = value, _once(evaluator, value, rules)
            if value is before:
                break
    return value


@builtin("subsin(e, f, [1, 3], rule, …)", "the rules applied once, in those arguments of f only", threads=True)
def _subsin(
    evaluator: Evaluator, expression: Expression, head: Kernel, places: Value, rule: Term, *more: Term
) -> Value:
    space, rules = evaluator.space, _rules(evaluator, (rule, *more))
    chosen = {as_whole(at, "the number of an argument") for at in (places if isinstance(places, tuple) else (places,))}

    def changed(kernel: Term) -> Expression | None:
        if kernel.op != "call" or kernel.args[0] is not head:
            return None
        values = [build(space, arg) for arg in kernel.args[1:]]
        return construct(
            space,
            kernel,
            [
                as_expression(_once(evaluator, value, rules), "an argument")
                if at in chosen
                else everywhere(space, value, changed)
                for at, value in enumerate(values, 1)
            ],
        )

    return everywhere(space, expression, changed)


def _unknowns(evaluator: Evaluator, terms: Sequence[Term]) -> list[Term]:
    return list(dict.fromkeys(kernel for term in terms for kernel in kernels_in(evaluator, term, "an unknown")))


@builtin("solve(equations, unknowns)", "the real solutions, checked; `steps` then shows the working")
def _solve(evaluator: Evaluator, equations: Term, *unknowns: Term) -> Value:
    return solving.solve(evaluator, equations, _unknowns(evaluator, unknowns), real=True)


@builtin("csolve(equations, unknowns)", "the complex solutions")
def _csolve(evaluator: Evaluator, equations: Term, *unknowns: Term) -> Value:
    return solving.solve(evaluator, equations, _unknowns(evaluator, unknowns), real=False)


def _digits(evaluator: Evaluator, digits: int | None) -> int:
    """From here on the statement's value is a rounded one."""
    digits = evaluator.state.settings.limits["digits"] if digits is None else digits
    if not 1 <= digits <= _MAX_DIGITS:
        raise InputError(f"the number of digits runs from 1 to {_MAX_DIGITS:,}")
    evaluator.rounded_to(digits)
    return digits


@builtin("roots(p, x[, digits])", "every complex root of a polynomial, in decimals")
def _roots(evaluator: Evaluator, polynomial: Value, x: Kernel | None = None, digits: int | None = None) -> Value:
    if isinstance(polynomial, Relation) and polynomial.op == "=":
        polynomial = as_expression(polynomial.left, "a side") - as_expression(polynomial.right, "a side")
    expression = as_expression(polynomial, "the polynomial")
    letters = [kernel for kernel in commuting(expression, "roots").kernels if kernel.op == "letter"]
    if x is None and len(letters) != 1:
        raise InputError("name the variable, as in roots(p, x)")
    return tuple(numerical_roots(evaluator.space, expression, x or letters[0], _digits(evaluator, digits)))


@builtin("numeric(e[, digits])", "with its numbers as decimals")
def _numeric(evaluator: Evaluator, value: Value, digits: int | None = None) -> Value:
    count = _digits(evaluator, digits)
    value = value.cases if isinstance(value, Solutions) else value
    return mapped(value, lambda expression: approximate(evaluator.space, expression, count))


@builtin("collapse(e, constants[, variables])", "with the fewest arbitrary constants")
def _collapse(evaluator: Evaluator, value: Value, constants: Term, variables: Term | None = None) -> Value:
    state, value = evaluator.state, bare(value)
    if isinstance(value, Solutions) and len(value.cases) == 1:
        value = bare(value.cases[0])
    if not isinstance(value, Expression | tuple | Relation):
        raise InputError(f"{kind_of(value)} cannot be collapsed")
    taken = {*state.kinds, *state.procedures, *state.space.noncommuting, *(key.name for key in state.values)}
    taken |= {name for rule in state.rules for kernel in rule.left.kernels for name in kernel.letters}
    varying = kernels_in(evaluator, variables, "a variable of collapse") if variables else None
    found = collapse(evaluator.space, value, kernels_in(evaluator, constants, "a constant of collapse"), varying, taken)
    return Result(found.value, tuple(found.remarks()))


def _code(evaluator: Evaluator, language: str, value: Value, name: Term | None, arguments: Term | None) -> str:
    from press.scratchpad.mathematics.code import source

    value = bare(value)
    entries = list(expressions_in(value))
    shape = (len(value), *[len(entries) // len(value)] * is_matrix(value)) if isinstance(value, tuple) and value else ()
    if (
        not entries
        or isinstance(value, Relation)
        or not (is_matrix(value) or all(isinstance(x, Expression) for x in (value if isinstance(value, tuple) else ())))
    ):
        raise InputError(f"code is written for an expression, a list of them or a matrix, not {kind_of(value)}")
    if name and name.op not in ("letter", "text"):
        raise InputError("the second argument is the name for the function")
    order = kernels_in(evaluator, arguments, "an argument of the function") if arguments else []
    letters = {letter for entry in entries for kernel in entry.kernels for letter in kernel.letters}
    is_complex = any(evaluator.space.realities.get(letter) in ("complex", "imaginary") for letter in letters)
    return source(language, entries, shape, (name.name or text_of(name)) if name else "f", order, is_complex)


@builtin("fortran(e[, name, [x, y]])", "a Fortran function that computes it")
def _fortran(evaluator: Evaluator, value: Value, name: Term | None = None, arguments: Term | None = None) -> Value:
    return _code(evaluator, "Fortran", value, name, arguments)


@builtin("ccode(e[, name, [x, y]])", "a C function that computes it")
def _ccode(evaluator: Evaluator, value: Value, name: Term | None = None, arguments: Term | None = None) -> Value:
    return _code(evaluator, "C", value, name, arguments)


@builtin("python(e[, name, [x, y]])", "a Python function that computes it")
def _python(evaluator: Evaluator, value: Value, name: Term | None = None, arguments: Term | None = None) -> Value:
    return _code(evaluator, "Python", value, name, arguments)
