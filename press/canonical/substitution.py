"""Putting values for kernels, also inside the arguments of other kernels; and complex conjugation, which does so."""

from collections.abc import Callable, Mapping, Sequence
from math import comb, prod

from press.terms import BINDERS, IMAGINARY, ZERO, Term, app

from . import tensors
from .expression import Expression, number, scalar, total, word_of
from .functions import build, elementary, inverse, is_positive, is_real, power
from .kernels import ADJOINT, ON_A_LINE, Word, indices_in
from .limits import height
from .product import index_counts, product, with_fresh_indices
from .rational import Rational, quotient, together
from .space import Space

Change = Callable[[Term], Expression | None]

# The functions f with f(z̄) = conj f(z) everywhere, having no branch cut.
_MIRRORED = frozenset({"sin", "cos", "tan", "sec", "csc", "cot", "sinh", "cosh", "tanh", "sech", "csch", "coth"})
_COMPOSED_AT_ONCE = 3_000_000


def operands(kernel: Term) -> tuple[Term, ...]:
    """The arguments that are expressions: not a function's name, nor a line's number."""
    if kernel.op in BINDERS:
        return ()
    return kernel.args[1:] if kernel.op == "call" or kernel.op in ON_A_LINE else kernel.args


def construct(space: Space, kernel: Term, values: Sequence[Expression]) -> Expression:
    """A kernel like this one, on other operands."""
    op = kernel.op
    if op == "call":
        return tensors.call(space, kernel.args[0], values)
    if op == "dot":
        return tensors.dot(space, *values)
    if op == "eps":
        return tensors.epsilon(space, values)
    if op == "gamma":
        return tensors.gamma(space, kernel.args[0], values)
    if op in ("pol", "polbar"):
        return tensors.wave(space, op, ZERO, values)
    if op in ADJOINT:
        return tensors.wave(space, op, kernel.args[0], [*values[2:], *values[:2]])
    if op == "bilinear":
        return product(space, values)
    if op == "conj":
        return conjugate(space, values[0])
    return power(space, *values) if op == "pow" else elementary(space, op, values)


def inside(
    space: Space, kernel: Term, change: Callable[[Expression], Expression], anew: bool = False
) -> Expression | None:
    """The kernel with each operand changed, or None if none changes and it need not be built `anew`."""
    before = [build(space, operand) for operand in operands(kernel)]
    after = [change(value) for value in before]
    if not before or (not anew and all(old is new for old, new in zip(before, after, strict=True))):
        return None
    return construct(space, kernel, after)


def _is_plain(value: Expression) -> bool:
    """Whether multiplying by it is multiplying polynomials."""
    plain = all(k.op not in ("eps", "vector", "index") and not indices_in(k) for k in value.kernels)
    return plain and value.commutes and value.scalar.is_polynomial


def _composed(polynomial: Rational, values: Mapping[Term, Expression]) -> Rational | None:
    """By flint alone, if the result is sure to be small."""
    if not all(map(_is_plain, values.values())):
        return None
    degrees = dict(zip(polynomial.ring.kernels, map(int, polynomial.top.degrees()), strict=True))
    growth = prod(comb(degrees[k] + max(value.length, 1) - 1, degrees[k]) for k, value in values.items())
    bits = sum(degrees[k] * (height(value.scalar.top) + 1) for k, value in values.items())
    if growth * len(polynomial.top) > _COMPOSED_AT_ONCE or bits > 5_000:
        return None
    kept = polynomial.kernels - values.keys()
    images = dict(zip(values, together([value.scalar for value in values.values()], kept), strict=True))
    ring = next(iter(images.values())).ring
    arguments = [
        images[k].top if k in images else ring.generator(k) if k in kept else ring.one for k in polynomial.ring.kernels
    ]
    return quotient(ring, polynomial.top.compose(*arguments, ctx=ring.context), ring.one)


def _in_polynomial(space: Space, polynomial: Rational, table: Mapping[Term, Expression]) -> Expression:
    values = {kernel: value for kernel, value in table.items() if kernel in polynomial.kernels}
    if not values:
        return scalar(polynomial)
    if composed := _composed(polynomial, values):
        return scalar(composed)
    powers: dict[tuple[Term, int], Expression] = {}

    def raised(pair: tuple[Term, int]) -> Expression:
        if pair not in powers:
            powers[pair] = power(space, values[pair[0]], number(pair[1]))
        return powers[pair]

    return total(
        product(space, [*map(raised, monomial), scalar(coefficient)])
        for monomial, coefficient in polynomial.split(values)
    )


def _in_term(space: Space, word: Word, part: Rational, table: Mapping[Term, Expression]) -> Expression:
    if table.keys().isdisjoint(part.kernels):
        factors = [scalar(part)]
    else:
        factors = [_in_polynomial(space, part.numerator, table)]
        if not part.is_polynomial:
            factors.append(inverse(space, _in_polynomial(space, part.denominator, table)))
    if table.keys().isdisjoint(word):
        return product(space, [*factors, word_of(*word)]) if word else product(space, factors)
    return product(space, factors + [table.get(factor) or word_of(factor) for factor in word])


def substitute(space: Space, expression: Expression, change: Change) -> Expression:
    """All at once, for the kernels that `change` has a value for. With none, the very same expression comes back."""
    table = {kernel: value for kernel in expression.kernels if (value := change(kernel))}
    if not table:
        return expression
    return total(_in_term(space, word, part, table) for word, part in expression.parts.items())


def everywhere(space: Space, expression: Expression, change: Change, anew: bool = False) -> Expression:
    """As `substitute`, and within the arguments of the kernels that are not replaced."""

    def deep(kernel: Term) -> Expression | None:
        return change(kernel) or inside(space, kernel, lambda value: everywhere(space, value, change, anew), anew)

    return substitute(space, expression, deep)


def at_point(space: Space, expression: Expression, x: Term, value: Expression) -> Expression:
    return everywhere(space, expression, {x: value}.get)


def _conjugate_call(space: Space, kernel: Term) -> Expression:
    head = kernel.args[0]
    (name,) = head.letters or {""}
    reality = space.realities.get(name)
    if reality == "postponed":
        return build(space, app("conj", kernel))
    if reality == "complex":
        head = head.args[0] if head.op == "conj" else app("conj", head)
    image = tensors.call(space, head, [conjugate(space, build(space, arg)) for arg in operands(kernel)])
    return -image if reality == "imaginary" else image


def _conjugate_kernel(space: Space, kernel: Term) -> Expression | None:
    """None if it is real. A chain of gammas goes to its Dirac adjoint, γ⁰ Γ† γ⁰."""
    op = kernel.op
    if kernel is IMAGINARY or (op == "letter" and space.realities.get(kernel.name) == "imaginary"):
        return -build(space, kernel)
    if op == "conj":
        return build(space, kernel.args[0])
    if op == "call":
        return _conjugate_call(space, kernel)
    if op == "bilinear":
        return _reversed_word(space, kernel.args)
    if op in ("dot", "eps", "gamma", "gamma5", *ADJOINT):
        # In the Pauli metric the fourth component of a vector is imaginary, and so are eps and every gamma.
        flips = space.pauli * (sum(a.op == "axis" and a.name == "4" for a in kernel.args) + (op in ("eps", "gamma")))
        image = build(space, app(ADJOINT.get(op, op), *kernel.args))
        return -image if (flips + (op == "gamma5")) % 2 else image if op in ADJOINT else None
    if is_real(space, kernel):
        return None
    if op in _MIRRORED or (op == "pow" and (kernel.args[1].is_whole or is_positive(space, kernel.args[0]))):
        return inside(space, kernel, lambda value: conjugate(space, value))
    return build(space, app("conj", kernel))


def _reversed_word(space: Space, word: Word) -> Expression:
    return product(space, [_conjugate_kernel(space, factor) or word_of(factor) for factor in reversed(word)])


def conjugate(space: Space, expression: Expression) -> Expression:
    """The order of non-commuting factors is reversed."""
    table = {
        kernel: image
        for kernel in frozenset().union(*(part.kernels for part in expression.parts.values()))
        if (image := _conjugate_kernel(space, kernel))
    }
    return total(
        product(space, [_in_term(space, (), part, table), _reversed_word(space, word)])
        for word, part in expression.parts.items()
    )


def conjugate_afresh(space: Space, expression: Expression) -> Expression:
    """The conjugate with new names for its summed indices, so that it can multiply the original."""
    counts = index_counts(expression)
    summed = {index for index, count in counts.items() if count == 2}
    return with_fresh_indices(space, conjugate(space, expression), summed, set(counts))
