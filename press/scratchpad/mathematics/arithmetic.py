"""Sums, products, powers and comparisons of values: of expressions, lists, matrices and equations."""

from collections.abc import Sequence
from functools import reduce

from press.algebra.exact import sign
from press.algebra.mode import working_in
from press.canonical.decimals import vanishes
from press.canonical.expression import Expression, total
from press.canonical.functions import is_real, power
from press.canonical.kernels import is_constant
from press.canonical.layout import to_term
from press.canonical.product import product
from press.canonical.space import Space
from press.particles.traces import Traced, product_of
from press.scratchpad.values import (
    Relation,
    Value,
    as_expression,
    as_matrix,
    as_whole,
    bare,
    is_matrix,
    kind_of,
    mapped,
)
from press.terms import SIGNS, InputError, Undecided

from . import matrices


def _sides(value: Value) -> tuple[Value, Value]:
    if isinstance(value, Relation) and value.op != "=":
        raise InputError("an inequality cannot be used in arithmetic")
    return (value.left, value.right) if isinstance(value, Relation) else (value, value)


def add(values: Sequence[Value]) -> Value:
    values = [bare(value) for value in values]
    if any(isinstance(value, Relation) for value in values):
        return Relation("=", *(add(side) for side in zip(*map(_sides, values), strict=True)))
    lists = [value for value in values if isinstance(value, tuple)]
    if not lists:
        return total(as_expression(value, "a term of a sum") for value in values)
    others = [value for value in values if not isinstance(value, tuple)]
    if any(not isinstance(other, Expression) or other.parts for other in others):
        hint = ": multiply it by unit(n)" if is_matrix(lists[0]) else ""
        raise InputError(f"{kind_of(others[0])} cannot be added to {kind_of(lists[0])}{hint}")
    if len({len(items) for items in lists}) > 1:
        raise InputError("lists or matrices of different sizes cannot be added")
    return tuple(add(column) for column in zip(*lists, strict=True))


def _times(space: Space, a: Value, b: Value) -> Value:
    if isinstance(a, Relation) or isinstance(b, Relation):
        return Relation("=", *(_times(space, x, y) for x, y in zip(_sides(a), _sides(b), strict=True)))
    if not isinstance(a, tuple):
        left = as_expression(a, "a factor")
        return mapped(b if isinstance(b, tuple) else as_expression(b, "a factor"), lambda x: product(space, [left, x]))
    if not isinstance(b, tuple):
        right = as_expression(b, "a factor")
        return mapped(a, lambda x: product(space, [x, right]))
    if not (is_matrix(a) or is_matrix(b)):
        raise InputError("two lists cannot be multiplied; a matrix is a list of rows of one length")
    # A plain list is a row on the left and a column on the right.
    rows = as_matrix(a if is_matrix(a) else (a,), "a factor")
    columns = as_matrix(b if is_matrix(b) else tuple((entry,) for entry in b), "a factor")
    result = matrices.multiply(space, rows, columns)
    return result if is_matrix(a) and is_matrix(b) else tuple(entry for row in result for entry in row)


def multiply(space: Space, values: Sequence[Value]) -> Value:
    values = [bare(value) for value in values]
    factors = [value for value in values if isinstance(value, Expression)]
    if len(factors) == len(values):
        return product_of(space, factors)
    return reduce(lambda a, b: _times(space, a, b), values)


def raise_to(space: Space, base: Value, exponent: Value) -> Value:
    base = bare(base)
    if isinstance(base, Relation):
        return Relation("=", *(raise_to(space, side, exponent) for side in _sides(base)))
    if isinstance(base, tuple):
        role = "the power of a matrix (matfunc takes other functions of one)"
        return matrices.raise_to(space, as_matrix(base, "a list that is raised to a power"), as_whole(exponent, role))
    if is_matrix(bare(exponent)):
        raise InputError("the exponential of a matrix is written matfunc(exp, M)")
    if isinstance(base, Traced) and as_expression(exponent, "an exponent").value == 2:
        return product_of(space, [base, base])
    return power(space, as_expression(base, "the base of a power"), as_expression(exponent, "an exponent"))


def are_equal(a: Value, b: Value) -> bool:
    """As expressions, and not for some value of their letters."""
    a, b = bare(a), bare(b)
    if isinstance(a, Expression) and isinstance(b, Expression):
        return all(map(vanishes, (a - b).parts.values()))
    if isinstance(a, tuple) and isinstance(b, tuple):
        return len(a) == len(b) and all(map(are_equal, a, b))
    if isinstance(a, Relation) and isinstance(b, Relation):
        return a.op == b.op and are_equal((a.left, a.right), (b.left, b.right))
    return a == b


def holds(space: Space, value: Value) -> bool:
    """Raises `Undecided` for an inequality between things that are not real numbers."""
    value = bare(value)
    if isinstance(value, bool):
        return value
    if not isinstance(value, Relation):
        raise InputError(f"a condition must be a comparison, such as n > 0, and this is {kind_of(value)}")
    if value.op in ("=", "!="):
        return are_equal(value.left, value.right) == (value.op == "=")
    left, right = (as_expression(side, "a side of an inequality") for side in (value.left, value.right))
    difference = left - right
    if (number := difference.value) is not None:
        return (number > 0) - (number < 0) in SIGNS[value.op]
    if not (is_constant(term := to_term(difference)) and is_real(space, term)):
        raise Undecided(f"cannot tell whether {str(to_term(left))[:40]} {value.op} {str(to_term(right))[:40]}")
    with working_in(real=True):
        return sign(term) in SIGNS[value.op]
