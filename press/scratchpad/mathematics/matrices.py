"""Matrices of canonical expressions, by row reduction."""

from collections.abc import Sequence
from functools import cache

from flint import fmpq_mat

from press.algebra.rationals import bits, to_fmpq, to_fraction
from press.canonical.decimals import vanishes
from press.canonical.expression import Expression, number, scalar, total
from press.canonical.kernels import indices_in
from press.canonical.limits import require_room
from press.canonical.product import product
from press.canonical.rational import NOUGHT, UNITY, Rational, constant, summed, together
from press.canonical.space import Space
from press.scratchpad.values import Matrix
from press.terms import Fraction, InputError, TooLarge

Rows = list[list[Rational]]

MAX_SIZE = 1_000
_BY_MINORS = 9  # up to this size, 2ⁿ minors cost less than the gcds of elimination


def size(matrix: Matrix) -> str:
    return f"{len(matrix)} by {len(matrix[0])}"


def require_square(matrix: Matrix, role: str) -> None:
    if len(matrix) != len(matrix[0]):
        raise InputError(f"{role} needs a square matrix, and this one is {size(matrix)}")


def unit(count: int) -> Matrix:
    if count < 1:
        raise InputError("a matrix has at least one row")
    if count > MAX_SIZE:
        raise TooLarge(f"a matrix may have at most {MAX_SIZE:,} rows")
    zero, one = number(0), number(1)
    return tuple(tuple(one if row == column else zero for column in range(count)) for row in range(count))


def transpose(matrix: Matrix) -> Matrix:
    return tuple(zip(*matrix, strict=True))


def _numerical(rows: Sequence[Sequence[Expression | Rational]]) -> fmpq_mat | None:
    values = [entry.value for row in rows for entry in row]
    known = [to_fmpq(value) for value in values if value is not None]
    return fmpq_mat(len(rows), len(rows[0]), known) if len(known) == len(values) else None


def _from_flint(matrix: fmpq_mat) -> Rows:
    return [[constant(to_fraction(entry)) for entry in row] for row in matrix.tolist()]


def _matrix(rows: Rows) -> Matrix:
    return tuple(tuple(map(scalar, row)) for row in rows)


def multiply(space: Space, a: Matrix, b: Matrix) -> Matrix:
    if len(a[0]) != len(b):
        raise InputError(f"a {size(a)} matrix cannot multiply a {size(b)} one")
    if len(b) > 3 and (left := _numerical(a)) is not None and (right := _numerical(b)) is not None:
        require_room(len(a) * len(b[0]), 0, max(bits(x.value or Fraction(0)) for row in a + b for x in row))
        return _matrix(_from_flint(left * right))
    columns = transpose(b)
    return tuple(
        tuple(total(product(space, pair) for pair in zip(row, column, strict=True)) for column in columns) for row in a
    )


def _entries(matrix: Matrix, role: str) -> Rows:
    flat = [entry for row in matrix for entry in row]
    if not all(entry.commutes for entry in flat) or any(
        kernel.op in ("vector", "index", "eps") or indices_in(kernel) for entry in flat for kernel in entry.kernels
    ):
        raise InputError(f"{role} needs entries that commute and have no indices")
    joined, width = together([entry.scalar for entry in flat]), len(matrix[0])
    return [list(joined[at : at + width]) for at in range(0, len(joined), width)]


def row_reduced(given: Rows) -> tuple[Rows, list[int], Rational]:
    """The reduced echelon form, its pivot columns, and the determinant of the steps undone."""
    rows, pivots, scale = [list(row) for row in given], list[int](), UNITY
    for column in range(len(rows[0]) if rows else 0):
        top = len(pivots)
        usable = sorted(range(top, len(rows)), key=lambda at: len(rows[at][column].top) + len(rows[at][column].bottom))
        chosen = next((at for at in usable if not vanishes(rows[at][column])), None)
        if chosen is None:
            continue
        rows[top], rows[chosen] = rows[chosen], rows[top]
        pivot = rows[top][column]
        scale *= pivot if chosen == top else -pivot
        rows[top] = [entry / pivot for entry in rows[top]]
        for at, row in enumerate(rows):
            if at != top and not row[column].is_zero:
                rows[at] = [x if y.is_zero else x - row[column] * y for x, y in zip(row, rows[top], strict=True)]
        pivots.append(column)
    return rows, pivots, scale


def determinant(matrix: Matrix) -> Rational:
    require_square(matrix, "det")
    if (numbers := _numerical(matrix)) is not None:
        return constant(to_fraction(numbers.det()))
    rows = _entries(matrix, "det")
    if len(rows) > _BY_MINORS:
        _, pivots, scale = row_reduced(rows)
        return scale if len(pivots) == len(rows) else NOUGHT

    @cache
    def minor(columns: tuple[int, ...]) -> Rational:
        row = rows[-len(columns)]
        if len(columns) == 1:
            return row[columns[0]]
        return summed(
            [
                (-row[column] if at % 2 else row[column]) * minor(columns[:at] + columns[at + 1 :])
                for at, column in enumerate(columns)
                if not row[column].is_zero
            ]
        )

    return minor(tuple(range(len(rows))))


def rank(matrix: Matrix) -> int:
    numbers = _numerical(matrix)
    return len(row_reduced(_entries(matrix, "rank"))[1]) if numbers is None else int(numbers.rank())


def echelon(matrix: Matrix) -> Matrix:
    return _matrix(row_reduced(_entries(matrix, "rref"))[0])


def null_space(matrix: Matrix) -> Rows:
    """A basis, with one vector for each column that has no pivot."""
    rows, pivots, _ = row_reduced(_entries(matrix, "nullspace"))
    columns = range(len(matrix[0]))
    return [
        [-rows[pivots.index(at)][free] if at in pivots else UNITY if at == free else NOUGHT for at in columns]
        for free in columns
        if free not in pivots
    ]


def invert(matrix: Matrix) -> Matrix:
    require_square(matrix, "an inverse")
    count, numbers = len(matrix), _numerical(matrix)
    if numbers is not None and numbers.det():
        return _matrix(_from_flint(numbers.inv()))
    if numbers is None:
        beside = tuple(row + ones for row, ones in zip(matrix, unit(count), strict=True))
        rows, pivots, _ = row_reduced(_entries(beside, "an inverse"))
        if pivots[-1] < count:
            return _matrix([row[count:] for row in rows])
    raise InputError("the matrix has no inverse: its determinant is 0")


def raise_to(space: Space, matrix: Matrix, exponent: int) -> Matrix:
    require_square(matrix, "a power")
    if exponent < 0:
        return raise_to(space, invert(matrix), -exponent)
    if exponent < 2:
        return matrix if exponent else unit(len(matrix))
    half = raise_to(space, matrix, exponent // 2)
    whole = multiply(space, half, half)
    return multiply(space, whole, matrix) if exponent % 2 else whole
