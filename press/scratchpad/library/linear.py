"""Matrices."""

from __future__ import annotations

from collections.abc import Callable
from itertools import count

from press.canonical.expression import Expression, atom, number, scalar
from press.canonical.product import product
from press.canonical.substitution import everywhere
from press.scratchpad.evaluation.evaluator import Evaluator
from press.scratchpad.evaluation.registry import Items, Kernel, builtin
from press.scratchpad.mathematics import matrices, spectra
from press.scratchpad.mathematics.eigenspaces import eigenspaces, primitive
from press.scratchpad.values import Matrix, Value, as_expression, as_matrix, as_whole, bare, expressions_in, is_matrix
from press.terms import InputError, Term, TooLarge, letter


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
    return tuple(spectra.eigenvalues(evaluator.space, matrix, _fresh_names(evaluator, matrix), evaluator.note, {}))


@builtin("eigenvectors(M)", "the list of [eigenvalue, multiplicity, [independent eigenvectors]]", yields=True)
def _eigenvectors(evaluator: Evaluator, matrix: Matrix) -> Value:
    found = eigenspaces(evaluator.space, matrix, _fresh_names(evaluator, matrix), evaluator.note)
    return tuple((value, number(count), basis) for value, count, basis in found)


@builtin("nullspace(M)", "a list of independent vectors v with M*v = 0, for general values of its letters", yields=True)
def _null_space(_: Evaluator, matrix: Matrix) -> Value:
    return tuple(map(primitive, matrices.null_space(matrix)))


@builtin("rref(M)", "the reduced row echelon form", yields=True)
def _echelon(_: Evaluator, matrix: Matrix) -> Value:
    return matrices.echelon(matrix)


@builtin("charpoly(M, x)", "det(x*unit(M) - M)", yields=True)
def _characteristic(_: Evaluator, matrix: Matrix, x: Kernel) -> Value:
    matrices.require_square(matrix, "charpoly")
    return scalar(matrices.determinant(spectra.shifted(matrix, atom(x))) * (-1) ** len(matrix))


@builtin("diag([a, b, c])", "the matrix with this diagonal", yields=True)
def _diagonal(_: Evaluator, items: Items) -> Value:
    entries = [as_expression(item, "an entry") for item in items]
    rows = zip(entries, matrices.unit(len(entries)), strict=True)
    return tuple(tuple(entry if one.parts else one for one in row) for entry, row in rows)


@builtin("kron(A, B)", "the Kronecker product", yields=True)
def _kronecker(evaluator: Evaluator, a: Matrix, b: Matrix) -> Value:
    if max(len(a) * len(b), len(a[0]) * len(b[0])) > matrices.MAX_SIZE:
        raise TooLarge(f"a matrix may have at most {matrices.MAX_SIZE:,} rows")
    return tuple(tuple(product(evaluator.space, [x, y]) for x in above for y in row) for above in a for row in b)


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
