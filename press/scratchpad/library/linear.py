"""Matrices."""

from __future__ import annotations

from collections.abc import Callable
from itertools import count

from press.canonical.expression import Expression, atom, number, scalar
from press.canonical.substitution import everywhere
from press.scratchpad.evaluation.evaluator import Evaluator
from press.scratchpad.evaluation.registry import Items, builtin
from press.scratchpad.mathematics import matrices, spectra
from press.scratchpad.values import Matrix, Value, as_expression, as_matrix, as_whole, bare, expressions_in, is_matrix
from press.terms import InputError, Term, letter


@builtin("det(M)", "the determinant")
def _det(_: Evaluator, matrix: Matrix) -> Value:
    return scalar(matrices.determinant(matrix))


@builtin("inverse(M)", "the inverse, which is also M^-1")
def _inverse(_: Evaluator, matrix: Matrix) -> Value:
    return matrices.invert(matrix)


@builtin("transpose(M)", "the transpose")
def _transpose(_: Evaluator, matrix: Matrix) -> Value:
    return matrices.transpose(matrix)


@builtin("rank(M)", "the rank, for general values of its letters")
def _rank(_: Evaluator, matrix: Matrix) -> Value:
    return number(matrices.rank(matrix))


@builtin("unit(n)", "the unit matrix with n rows, or with as many as the square matrix n")
def _unit(_: Evaluator, size: Value) -> Value:
    if not is_matrix(bare(size)):
        return matrices.unit(as_whole(size, "the size of a unit matrix"))
    matrices.require_square(matrix := as_matrix(size, "the argument of unit"), "unit")
    return matrices.unit(len(matrix))


@builtin("rows(M)", "the number of rows")
def _rows(_: Evaluator, matrix: Matrix) -> Value:
    return number(len(matrix))


@builtin("columns(M)", "the number of columns")
def _columns(_: Evaluator, matrix: Matrix) -> Value:
    return number(len(matrix[0]))


def _fresh_names(evaluator: Evaluator, matrix: Matrix) -> Callable[[], Term]:
    state = evaluator.state
    taken = {name for entry in expressions_in(matrix) for kernel in entry.kernels for name in kernel.letters}
    taken |= {*state.kinds, *(key.name for key in state.values)}
    return (letter(name) for n in count(1) if (name := f"lambda{n}") not in taken).__next__


@builtin("eigenvalues(M)", "the list of eigenvalues, with repeats")
def _eigenvalues(evaluator: Evaluator, matrix: Matrix) -> Value:
    return tuple(spectra.eigenvalues(evaluator.space, matrix, _fresh_names(evaluator, matrix), evaluator.note))


def _formula(evaluator: Evaluator, function: Term) -> Expression:
    """The function's value at the eigenvalue. It is a name, or a rule such as t -> exp(a*t)."""
    point = atom(spectra.POINT)
    if function.op == "rule" and function.args[1].op in ("letter", "wild"):
        name = function.args[1].name
        with evaluator.within({name: point}, inherit=True):
            value = as_expression(evaluator.value(function.args[2]), "the function")
        return everywhere(evaluator.space, value, {letter(name): point}.get)
    if function.op not in ("letter", "prime") or function in evaluator.state.values:
        raise InputError("matfunc takes a function's name first, as in matfunc(exp, M), or a rule, as in t -> exp(a*t)")
    head = evaluator.head(function)
    evaluator.state.applied |= head.letters
    return as_expression(evaluator.call_head(head, [point]), "the function")


@builtin("matfunc(f, M[, eigenvalues])", "f(M), for a function's name or a rule such as t -> exp(a*t)")
def _matfunc(evaluator: Evaluator, function: Term, matrix: Matrix, declared: Items | None = None) -> Value:
    space, note = evaluator.space, evaluator.note
    matrices.require_square(matrix, "matfunc")
    if declared is None:
        values = spectra.eigenvalues(space, matrix, _fresh_names(evaluator, matrix), note)
    else:
        values = [as_expression(value, "an eigenvalue") for value in declared]
    return spectra.function_of(space, _formula(evaluator, function), matrix, values, declared is not None, note)
