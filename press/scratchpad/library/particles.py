"""Traces, strings of gammas, conjugates and spin sums."""

from __future__ import annotations

from press.canonical.expression import Expression, total
from press.canonical.kernels import ON_A_LINE
from press.canonical.substitution import conjugate_afresh
from press.canonical.tensors import line_number
from press.particles import selection, spins, strings, traces
from press.scratchpad.evaluation import dirac
from press.scratchpad.evaluation.evaluator import Evaluator
from press.scratchpad.evaluation.registry import Kernel, builtin
from press.scratchpad.mathematics import matrices
from press.scratchpad.values import Value, as_expression, as_matrix, as_whole, bare
from press.terms import InputError, Term


@builtin("tr(e[, line, …])", "the trace of a matrix, or of the gammas on every line or on the lines given")
def _trace(evaluator: Evaluator, written: Term, *lines: int) -> Value:
    value = evaluator.value(written)
    if isinstance(bare(value), tuple):
        matrices.require_square(matrix := as_matrix(value, "the argument of tr"), "tr")
        return total(row[at] for at, row in enumerate(matrix))
    expression = as_expression(value, "the argument of tr")
    if not evaluator.state.particles and expression.kernels:
        raise InputError("tr takes a matrix, or gammas once their `vectors` or `indices` have been declared")
    for kernel in expression.kernels:
        if (name := (kernel.args[0] if kernel.op == "call" else kernel).name) in dirac.CHIRAL or (
            name == "g" and kernel.op == "call" and "g" not in evaluator.state.kinds
        ):
            raise InputError(
                f"this {name} was written before any vector or index was declared, so it is no gamma matrix"
            )
    if any(factor.op not in ON_A_LINE and factor.op != "call" for word in expression.parts for factor in word):
        raise InputError("the trace of a non-commuting variable is not known")
    chosen = set(lines) or {*traces.lines_in(expression), *dirac.lines_written(evaluator, written)}
    return traces.trace(evaluator.space, expression, [int(line_number(line).value) for line in sorted(chosen)])


@builtin("chisholm(e)", "strings of gammas with their repeated indices and vectors removed", threads=True)
def _chisholm(evaluator: Evaluator, expression: Expression) -> Value:
    return strings.chisholm(evaluator.space, expression)


@builtin("reduce(e)", "strings of gammas in a standard order; in 4 dimensions, of at most two and a g5", threads=True)
def _reduce(evaluator: Evaluator, expression: Expression) -> Value:
    return strings.reduce(evaluator.space, expression)


@builtin("conj(e)", "the complex conjugate, with ordered factors reversed and summed indices renamed", threads=True)
def _conjugate(evaluator: Evaluator, expression: Expression) -> Value:
    return conjugate_afresh(evaluator.space, expression)


@builtin("spinsum(e)", "summed over the spin of each particle that meets its conjugate", threads=True)
def _spin_sum(evaluator: Evaluator, expression: Expression) -> Value:
    return spins.spin_sum(evaluator.space, expression)


@builtin("square(e)", "an amplitude times its conjugate, summed over spins", threads=True)
def _square(evaluator: Evaluator, amplitude: Expression) -> Value:
    return spins.square(evaluator.space, amplitude)


@builtin("chain(e, A, …)", "ordered functions in chains of equal indices, from each A or index", threads=True)
def _chain(evaluator: Evaluator, expression: Expression, start: Kernel, *more: Kernel) -> Value:
    starts: list[Term] = [start, *more]
    for term in starts:
        if term.op != "index" and term.name not in evaluator.space.noncommuting:
            raise InputError(
                f"a chain starts at an index or an ordered function: declare `noncommute {term}`, and the others"
            )
    return selection.in_chains(expression, starts)


@builtin("keep(e, weight >= -6, a = 3, p = 7, …)", "the terms whose weight is within the bound", threads=True)
def _keep(evaluator: Evaluator, expression: Expression, bound: Term, first: Term, *more: Term) -> Value:
    if bound.op not in ("<", "<=", ">", ">=", "=") or bound.args[0].name != "weight":
        raise InputError("the bound is written like weight >= -6 or weight < 3")
    weights = {}
    for term in (item for given in (first, *more) for item in given.parts("list")):
        if term.op != "=" or term.args[0].op != "letter" or term.args[0] in evaluator.state.values:
            raise InputError("a weight is written like a = 3, for a name that has no value")
        weights[term.args[0].name] = as_whole(evaluator.value(term.args[1]), "a weight")
    limit = as_whole(evaluator.value(bound.args[1]), "the bound")
    least = None if bound.op[0] == "<" else limit + (bound.op == ">")
    most = None if bound.op[0] == ">" else limit - (bound.op == "<")
    return selection.by_weight(expression, weights, least, most)
