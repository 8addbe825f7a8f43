"""Eigenvalues, and functions of matrices.

f(M) is p(M) for the polynomial p that agrees with f at each eigenvalue, and with its derivatives too where the
eigenvalue repeats in the minimal polynomial. That covers Jordan blocks, and needs no eigenvectors.
"""

from collections.abc import Callable, Sequence
from functools import cache, reduce
from math import factorial, prod

from press.algebra.rationals import prime_powers
from press.canonical.calculus import differentiate
from press.canonical.decimals import enclosure
from press.canonical.expression import Expression, atom, number, scalar
from press.canonical.functions import build, inverse, is_real, power
from press.canonical.kernels import is_constant
from press.canonical.layout import content, rational_term, to_term
from press.canonical.limits import factorable
from press.canonical.printing import plain
from press.canonical.product import product
from press.canonical.rational import NOUGHT, Rational, constant
from press.canonical.space import Space
from press.canonical.substitution import at_point, everywhere
from press.canonical.surds import is_surd
from press.scratchpad.values import Matrix, Relation, as_matrix, expressions_in, mapped
from press.terms import IMAGINARY, PI, E, Fraction, InputError, Term, Undefined, app, leaf, letter, num

from . import arithmetic, matrices
from .trigonometry import in_exponentials, in_sines, is_phase

Note = Callable[[str], None]

POINT = letter("the eigenvalue")


def _scaled(space: Space, factor: Expression, matrix: Matrix) -> Matrix:
    return tuple(tuple(product(space, [factor, entry]) for entry in row) for row in matrix)


def shifted(matrix: Matrix, value: Expression) -> Matrix:
    """M − value."""
    return tuple((*row[:at], row[at] - value, *row[at + 1 :]) for at, row in enumerate(matrix))


def coefficients(value: Rational, x: Term) -> list[Rational]:
    """Of a polynomial, from the power 0."""
    inner = any(kernel is not x and x in kernel.walk() for kernel in value.kernels)
    if inner or x in value.denominator.kernels:
        raise InputError(f"this is not a polynomial in {plain(x)}")
    found = {monomial[0][1] if monomial else 0: part for monomial, part in value.split([x])}
    if max(found, default=0) > 10**6:
        raise InputError("the degree is too high for a list of coefficients")
    return [found.get(degree, NOUGHT) for degree in range(max(found, default=0) + 1)]


def _square_root(space: Space, value: Rational) -> Expression:
    """Either root, with the square factors outside."""
    scale, factors = value.top.factor_squarefree()
    outside = Rational(value.ring, reduce(lambda a, b: a * b, (f ** (n // 2) for f, n in factors), value.ring.one))
    if value.is_zero or not scale:
        return number(0)
    inside = value / (outside * outside)
    if all(c < 0 for c in inside.top.coeffs()):
        outside, inside = outside * atom(IMAGINARY).scalar, -inside
    square = prod((Fraction(p) ** (n // 2) for p, n in prime_powers(content(inside)).items()), start=Fraction(1))
    outside, inside = outside * square, inside / square**2
    return power(space, scalar(inside), number(Fraction(1, 2))).scaled(outside)


def _roots(space: Space, factor: Rational, fresh: Callable[[], Term], note: Note) -> list[Expression]:
    """Of an irreducible polynomial."""
    found = coefficients(factor, POINT)
    if len(found) < 3:
        return [scalar(-found[0] / found[1])] if len(found) == 2 else []
    if len(found) == 3:
        c, b, a = found
        root = _square_root(space, b * b - constant(4) * a * c)
        return [(sign - scalar(b)).scaled(constant(Fraction(1, 2)) / a) for sign in (root, -root)]
    if factor.kernels == {POINT}:
        bound = leaf("bound", "x")
        polynomial = rational_term(factor).replace({POINT: bound})
        return [atom(app("rootof", polynomial, bound, num(at))) for at in range(len(found) - 1)]
    names = [fresh() for _ in found[1:]]
    text = plain(rational_term(factor).replace({POINT: letter("lambda")}))
    note(f"{', '.join(map(plain, names))} stand for the roots in lambda, taken as distinct, of {text[:300]}")
    return list(map(atom, names))


def _over_its_surds(space: Space, factor: Rational) -> list[tuple[Rational, int]]:
    """flint takes √2 and i as letters, and so misses factors."""
    others = factor.kernels - {POINT}
    if not others or not all(map(is_surd, others)) or len(others) > 2 or len(coefficients(factor, POINT)) < 4:
        return [(factor, 1)]
    from .exchange import algebraic_factors

    return [(found.scalar, count) for found, count in algebraic_factors(space, scalar(factor), POINT)]


def _in_radicals(space: Space, factor: Rational, numbered: list[Expression]) -> list[Expression]:
    """The roots of a biquadratic or of a binomial cubic, in the order of their numbers."""
    found = coefficients(factor, POINT)
    shape = [at for at, part in enumerate(found) if not part.is_zero]
    if factor.kernels != {POINT} or shape not in ([0, 2, 4], [0, 4], [0, 3]):
        return numbered
    if shape == [0, 3]:
        first = power(space, scalar(-found[0] / found[3]), number(Fraction(1, 3)))
        roots = [first.scaled(power(space, number(-1), number(Fraction(2 * k, 3))).scalar) for k in range(3)]
    else:
        gap = _square_root(space, found[2] ** 2 - found[0] * found[4] * 4).scalar
        squares = [(gap * side - found[2]) / (found[4] * 2) for side in (1, -1)]
        halves = [power(space, scalar(square), number(Fraction(1, 2))) for square in squares]
        roots = [*halves, *(-half for half in halves)]
    matched = [[r for r in roots if enclosure(to_term(r - root), 256).contains(0)] for root in numbered]
    return [near[0] for near in matched] if all(len(near) == 1 for near in matched) else numbered


def _triangular(matrix: Matrix) -> bool:
    return any(
        all(not any(x.parts for x in row[:at]) for at, row in enumerate(m))
        for m in (matrix, matrices.transpose(matrix))
    )


def eigenvalues(
    space: Space,
    matrix: Matrix,
    fresh: Callable[[], Term],
    note: Note,
    minimal: dict[Term, Rational] | None = None,
) -> list[Expression]:
    """Each as often as it occurs. Those with no formula are numbered roots or `fresh` names.

    If `minimal` is given, the roots of factors above degree 2 are entered there, in radicals where those are short.
    """
    matrices.require_square(matrix, "an eigenvalue")
    if _triangular(matrix):
        return [row[at] for at, row in enumerate(matrix)]

    def factors(entries: Matrix) -> list[tuple[Rational, int]]:
        polynomial = matrices.determinant(shifted(entries, atom(POINT)))
        return [(Rational(polynomial.ring, f), int(n)) for f, n in factorable(polynomial.top).factor()[1]]

    # A rotation's polynomial has linear factors once it is written in exponentials.
    turned = mapped(matrix, lambda entry: in_exponentials(space, entry))
    found = factors(as_matrix(turned, "a matrix"))
    if turned is not matrix and any(len(coefficients(factor, POINT)) > 2 for factor, _ in found):
        found = factors(matrix)
    values = []
    for factor, count in ((part, n * m) for whole, n in found for part, m in _over_its_surds(space, whole)):
        roots = _roots(space, factor, fresh, note)
        if minimal is not None and len(roots) > 2:
            roots = _in_radicals(space, factor, roots)
            minimal |= {to_term(root): factor for root in roots}
        values += [root for root in roots for _ in range(count)]
    return values


def _annihilates(space: Space, matrix: Matrix, values: Sequence[Expression]) -> bool:
    start = matrices.unit(len(matrix))
    result = reduce(lambda a, value: matrices.multiply(space, a, shifted(matrix, value)), values, start)
    return all(arithmetic.are_equal(entry, number(0)) for entry in expressions_in(result))


def _checked(space: Space, matrix: Matrix, declared: Sequence[Expression], note: Note) -> list[Expression]:
    """Names that are not in the matrix are taken on trust. Anything else must be right."""
    letters = {name for entry in expressions_in(matrix) for kernel in entry.kernels for name in kernel.letters}
    names = [k for value in declared if (k := value.kernel) and k.op == "letter" and k.name not in letters]
    known = [value for value in declared if value.kernel not in names]
    for value in known:
        if not arithmetic.are_equal(scalar(matrices.determinant(shifted(matrix, value))), number(0)):
            raise InputError(f"{plain(to_term(value))[:60]} is not an eigenvalue of the matrix")
    if names and len(declared) == len(matrix):
        note(
            f"{', '.join(map(plain, dict.fromkeys(names)))} taken on trust as eigenvalues, distinct if their names are"
        )
        return list(declared)
    for copies in range(1, len(matrix) + 1):  # a repeated eigenvalue may have been given once
        if not names and _annihilates(space, matrix, [*declared] * copies):
            return [*declared] * copies
    raise InputError(f"an eigenvalue is missing: the matrix has {len(matrix)}, counting repeats")


def _nodes(space: Space, matrix: Matrix, values: Sequence[Expression]) -> list[Expression]:
    """Equal values together, and no more of each than the minimal polynomial has."""
    nodes: list[Expression] = []
    for value in values:
        at = next((at for at, node in enumerate(nodes) if arithmetic.are_equal(node, value)), None)
        nodes.insert(*((len(nodes), value) if at is None else (at, nodes[at])))
    for at in range(len(nodes) - 1, 0, -1):
        if nodes[at] is nodes[at - 1] and _annihilates(space, matrix, nodes[:at] + nodes[at + 1 :]):
            del nodes[at]
    return nodes


def _unwound(space: Space, value: Expression, note: Note) -> Expression:
    """ln exp(ix) is ix on one turn of the circle, and that is said."""

    def angle(kernel: Term) -> Expression | None:
        if (
            kernel.op != "log"
            or kernel.args[1] is not E
            or kernel.args[0].op != "pow"
            or kernel.args[0].args[0] is not E
        ):
            return None
        exponent = build(space, kernel.args[0].args[1])
        turn = product(space, [exponent, -atom(IMAGINARY)])
        size = to_term(turn if turn.scalar.leading > 0 else -turn)
        if not is_real(space, size):
            return None
        if is_constant(size):
            sides = (build(space, app("abs", size)), atom(PI))
            return exponent if arithmetic.holds(space, Relation("<", *sides)) else None
        note(f"this is the principal logarithm only for -pi < {plain(size)} < pi")
        return exponent

    return everywhere(space, value, angle)


def function_of(
    space: Space, formula: Expression, matrix: Matrix, values: Sequence[Expression], declared: bool, note: Note
) -> Matrix:
    """`formula` is the function's value at POINT."""
    matrices.require_square(matrix, "matfunc")
    had_phases = any(is_phase(kernel) for entry in expressions_in(matrix) for kernel in entry.kernels)
    if any(is_phase(kernel) for value in values for kernel in value.kernels):
        matrix = as_matrix(mapped(matrix, lambda entry: in_exponentials(space, entry)), "a matrix")
    nodes = _nodes(space, matrix, _checked(space, matrix, values, note) if declared else values)

    @cache
    def derivative(order: int) -> Expression:
        return differentiate(space, derivative(order - 1), POINT) if order else formula

    @cache
    def difference(first: int, last: int) -> Expression:
        """Newton's divided difference."""
        if nodes[first] is not nodes[last]:
            step = inverse(space, nodes[last] - nodes[first])
            return product(space, [difference(first + 1, last) - difference(first, last - 1), step])
        try:
            value = at_point(space, derivative(last - first), POINT, nodes[first])
        except Undefined:
            what = "a derivative that the Jordan block needs" if last > first else "the function"
            raise InputError(f"{what} has no value at the eigenvalue {plain(to_term(nodes[first]))[:60]}") from None
        return _unwound(space, value, note).scaled(constant(Fraction(1, factorial(last - first))))

    basis, terms = matrices.unit(len(matrix)), []
    for at, node in enumerate(nodes):
        terms.append(_scaled(space, difference(0, at), basis))
        basis = matrices.multiply(space, basis, shifted(matrix, node)) if at + 1 < len(nodes) else basis
    result = arithmetic.add(terms)
    return as_matrix(result if had_phases else mapped(result, lambda entry: in_sines(space, entry)), "a matrix")
