"""Vectors as lists, and their calculus in Cartesian coordinates."""

from __future__ import annotations

from press.canonical.calculus import differentiate
from press.canonical.expression import Expression, total
from press.canonical.product import product
from press.scratchpad.evaluation.evaluator import Evaluator
from press.scratchpad.evaluation.registry import Items, builtin
from press.scratchpad.values import Value, as_expression
from press.terms import InputError, Term

_CYCLE = ((1, 2), (2, 0), (0, 1))


def _entries(items: Items, name: str, count: int | None = None) -> list[Expression]:
    if count is not None and len(items) != count:
        raise InputError(f"{name} needs lists of {count} entries here, and one has {len(items)}")
    return [as_expression(item, f"an entry of a list in {name}") for item in items]


def _coordinates(items: Items, name: str, count: int | None = None) -> list[Term]:
    kernels = [kernel for entry in _entries(items, name, count) if (kernel := entry.kernel)]
    if len(kernels) < len(items):
        raise InputError(f"the second list in {name} holds the variables")
    return kernels


def _slope(evaluator: Evaluator, expression: Expression, x: Term) -> Expression:
    return as_expression(evaluator.settled(differentiate(evaluator.space, expression, x)), "a derivative")


@builtin("dot(u, v)", "the scalar product of two lists, with no conjugate", yields=True)
def _dot(evaluator: Evaluator, u: Items, v: Items) -> Value:
    pairs = zip(_entries(u, "dot"), _entries(v, "dot", len(u)), strict=True)
    return total(product(evaluator.space, pair) for pair in pairs)


@builtin("cross(u, v)", "their vector product", yields=True)
def _cross(evaluator: Evaluator, u: Items, v: Items) -> Value:
    a, b, space = _entries(u, "cross", 3), _entries(v, "cross", 3), evaluator.space
    return tuple(product(space, [a[j], b[k]]) - product(space, [a[k], b[j]]) for j, k in _CYCLE)


@builtin("grad(e, [x, y, z])", "the list of partial derivatives", yields=True)
def _gradient(evaluator: Evaluator, expression: Expression, variables: Items) -> Value:
    return tuple(_slope(evaluator, expression, x) for x in _coordinates(variables, "grad"))


@builtin("divergence(v, [x, y, z])", "the divergence of a list", yields=True)
def _divergence(evaluator: Evaluator, field: Items, variables: Items) -> Value:
    pairs = zip(_entries(field, "divergence"), _coordinates(variables, "divergence", len(field)), strict=True)
    return total(_slope(evaluator, entry, x) for entry, x in pairs)


@builtin("curl(v, [x, y, z])", "its curl", yields=True)
def _curl(evaluator: Evaluator, field: Items, variables: Items) -> Value:
    v, x = _entries(field, "curl", 3), _coordinates(variables, "curl", 3)
    return tuple(_slope(evaluator, v[k], x[j]) - _slope(evaluator, v[j], x[k]) for j, k in _CYCLE)


@builtin("laplacian(e, [x, y, z])", "the sum of the second derivatives", threads=True, yields=True)
def _laplacian(evaluator: Evaluator, expression: Expression, variables: Items) -> Value:
    return total(_slope(evaluator, _slope(evaluator, expression, x), x) for x in _coordinates(variables, "laplacian"))


@builtin("jacobian([f, g], [x, y])", "the matrix with the gradient of each entry as a row", yields=True)
def _jacobian(evaluator: Evaluator, field: Items, variables: Items) -> Value:
    coordinates = _coordinates(variables, "jacobian")
    return tuple(tuple(_slope(evaluator, entry, x) for x in coordinates) for entry in _entries(field, "jacobian"))


@builtin("hessian(e, [x, y])", "the matrix of second derivatives", yields=True)
def _hessian(evaluator: Evaluator, expression: Expression, variables: Items) -> Value:
    return _jacobian(
        evaluator, tuple(_slope(evaluator, expression, x) for x in _coordinates(variables, "hessian")), variables
    )
