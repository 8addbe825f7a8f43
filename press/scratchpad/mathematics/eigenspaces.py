"""Eigenvectors. Those of an eigenvalue with no formula are polynomials in it."""

from collections.abc import Callable, Sequence
from functools import reduce

from press.algebra.rationals import common_measure
from press.canonical.decimals import vanishes
from press.canonical.expression import Expression, atom, scalar
from press.canonical.layout import content, rational_term, to_term
from press.canonical.limits import common_factor
from press.canonical.printing import plain
from press.canonical.rational import NOUGHT, POWERS, UNITY, Rational, cancelling, together
from press.canonical.space import Space
from press.canonical.substitution import at_point
from press.scratchpad.values import Matrix, as_matrix, expressions_in, mapped
from press.terms import E, Term, Undecided

from . import arithmetic, matrices
from .polynomials import degree, modulo
from .spectra import POINT, Note, eigenvalues, shifted
from .trigonometry import in_exponentials, in_sines, is_phase

Vector = tuple[Expression, ...]


@cancelling()
def primitive(vector: Sequence[Rational]) -> Vector:
    """The multiple that has no denominators and no common factor, and whose first entry has no minus in front."""
    if any(entry.kernels for entry in vector) and not any(k.letters for entry in vector for k in entry.kernels):
        # Among irrational numbers, the shortest multiple that has an entry 1.
        multiples = ([entry / unit for entry in vector] for unit in vector if not vanishes(unit))
        return tuple(
            map(scalar, min(multiples, key=lambda found: sum(len(plain(rational_term(x)).lstrip("-")) for x in found)))
        )
    for at in range(len(vector)):
        scale = vector[at].denominator
        vector = [entry * scale for entry in vector]
    vector = together(vector)
    common = Rational(vector[0].ring, reduce(common_factor, (entry.top for entry in vector)))
    if all(kernel.letters for kernel in common.kernels):
        vector = [entry / common for entry in vector]
    size = common_measure(content(entry) for entry in vector if not entry.is_zero)
    first = next(entry for entry in vector if not entry.is_zero)
    return tuple(scalar(entry / (size if first.leading > 0 else -size)) for entry in vector)


def _modulo_basis(matrix: Matrix, minimal: Rational) -> list[list[Rational]]:
    """The null space of M − λ, among the polynomials in λ that are taken modulo an irreducible one."""
    rows, pivots = [[entry.scalar for entry in row] for row in shifted(matrix, atom(POINT))], list[int]()
    for column in reversed(range(len(rows))):
        top = len(pivots)
        usable = [at for at in range(top, len(rows)) if not vanishes(rows[at][column])]
        if usable:
            chosen = min(usable, key=lambda at: degree(rows[at][column], POINT))
            rows[top], rows[chosen] = rows[chosen], rows[top]
            pivot = [modulo(entry / rows[top][column], minimal, POINT) for entry in rows[top]]
            rows = [
                [modulo(x - row[column] * y, minimal, POINT) for x, y in zip(row, pivot, strict=True)] for row in rows
            ]
            rows[top] = pivot
            pivots.append(column)
    return [
        [-rows[pivots.index(at)][free] if at in pivots else UNITY if at == free else NOUGHT for at in range(len(rows))]
        for free in range(len(rows))
        if free not in pivots
    ]


def _basis(space: Space, matrix: Matrix, value: Expression, minimal: Rational | None) -> list[Vector]:
    if minimal is not None:
        return [tuple(at_point(space, x, POINT, value) for x in primitive(v)) for v in _modulo_basis(matrix, minimal)]
    if not any(kernel in POWERS and POWERS[kernel].base is E for kernel in value.kernels):
        return [primitive(vector) for vector in matrices.null_space(shifted(matrix, value))]
    turned = as_matrix(mapped(matrix, lambda entry: in_exponentials(space, entry)), "a matrix")
    found = matrices.null_space(shifted(turned, value))
    had_phases = any(is_phase(kernel) for entry in expressions_in(matrix) for kernel in entry.kernels)
    return [primitive([x if had_phases else in_sines(space, scalar(x)).scalar for x in vector]) for vector in found]


def eigenspaces(
    space: Space, matrix: Matrix, fresh: Callable[[], Term], note: Note
) -> list[tuple[Expression, int, tuple[Vector, ...]]]:
    """Each eigenvalue once, with its multiplicity and a basis."""
    minimal: dict[Term, Rational] = {}
    distinct: list[list[Expression]] = []
    for value in eigenvalues(space, matrix, fresh, note, minimal):
        same = next((group for group in distinct if arithmetic.are_equal(group[0], value)), None)
        distinct.append([value]) if same is None else same.append(value)
    found = []
    for value, *repeats in distinct:
        if not (basis := _basis(space, matrix, value, minimal.get(to_term(value)))):
            raise Undecided("cannot find the eigenvectors of this matrix")
        found.append((value, 1 + len(repeats), tuple(basis)))
    return found
