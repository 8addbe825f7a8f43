"""The functions that are linear in their slots: dots, eps, gammas, spinors, and undefined functions declared so."""

from collections import Counter
from collections.abc import Callable, Sequence
from itertools import product as choices
from math import prod

from press.terms import InputError, Term, TooLarge, app, num

from .enclosures import special_name
from .expression import Expression, number, scalar, total, word_of
from .kernels import ADJOINT, SLOTS, indices_in
from .layout import to_term
from .limits import MAX_WORDS
from .product import chain, eps, index_counts, operator, product, require_paired
from .rational import variable
from .space import Space
from .special import special_value


def components(value: Expression, role: str) -> list[tuple[Expression, Term]]:
    """An index, or a sum of vectors, as coefficients and slots."""
    if (kernel := value.kernel) and kernel.op in SLOTS:
        return [(number(1), kernel)]
    vectors = [k for k in value.kernels if k.op == "vector"] or [k for k in value.kernels if k.op in ("axis", "wild")]
    found = list(value.scalar.split(vectors)) if value.parts else []
    if not value.commutes or any(len(monomial) != 1 or monomial[0][1] != 1 for monomial, _ in found):
        raise InputError(f"{role} takes vectors and indices, and {str(to_term(value))[:40]} is neither")
    return [(scalar(coefficient), monomial[0][0]) for monomial, coefficient in found]


def _linear(
    space: Space, role: str, arguments: Sequence[Expression], make: Callable[[list[Term]], Expression]
) -> Expression:
    sums = [components(argument, role) for argument in arguments]
    if prod(map(len, sums)) > MAX_WORDS:
        raise TooLarge(f"{role} of these sums would have more than {MAX_WORDS:,} terms")

    def term(choice: tuple[tuple[Expression, Term], ...]) -> Expression:
        made = make([slot for _, slot in choice])
        weights = [weight for weight, _ in choice if weight.value != 1]
        return product(space, [*weights, made]) if weights else made

    return total(map(term, choices(*sums)))


def dot(space: Space, a: Expression, b: Expression) -> Expression:
    return _linear(space, "a dot product", (a, b), lambda slots: scalar(space.dot(*slots)))


def epsilon(space: Space, arguments: Sequence[Expression]) -> Expression:
    def make(slots: list[Term]) -> Expression:
        ranges = [space.range_of(slot) for slot in slots if slot.op == "index"] or [space.dimension]
        # Three indices of dimension 3 may have been summed with vectors or given values.
        own = all(slot.op != "index" for slot in slots) and any(r.value == len(slots) for r in space.ranges.values())
        if not own and any(found.value != len(slots) for found in ranges):
            if any(found.value is None for found in ranges):
                raise InputError("eps has one slot for each dimension, so it needs a dimension that is a number")
            raise InputError(f"eps has one slot for each dimension: {ranges[0].value}, not {len(slots)}")
        if len(slots) > 6:
            raise TooLarge("eps may have at most 6 slots")
        return eps(slots)

    require_paired(sum((index_counts(argument) for argument in arguments), _slot_counts(arguments)))
    return _linear(space, "eps", arguments, make)


def _slot_counts(arguments: Sequence[Expression]) -> Counter[Term]:
    return Counter(kernel for argument in arguments if (kernel := argument.kernel) and kernel.op == "index")


def gamma(space: Space, line: Term, arguments: Sequence[Expression]) -> Expression:
    def make(slots: list[Term]) -> Expression:
        if not (space.range_of(slots[0]) - space.dimension).is_zero:
            raise InputError(f"the index {slots[0].name} has a dimension of its own, which is not that of the gammas")
        return word_of(app("gamma", line, slots[0]))

    return product(space, [_linear(space, "g", [argument], make) for argument in arguments])


def gamma5(space: Space, line: Term) -> Expression:
    space.require_four_dimensions()
    return word_of(app("gamma5", line))


def _label(op: str, mass: Expression, momentum: Expression) -> tuple[Term, Term]:
    """What tells one particle from another."""
    is_vector = all(slot.op in ("vector", "wild") for _, slot in components(momentum, f"the momentum of {op}"))
    if not is_vector or not mass.commutes or any(k.op in ("vector", "index") or indices_in(k) for k in mass.kernels):
        raise InputError(f"the last two arguments of {op} are a mass and a momentum, as in {op}({_USUAL[op[0]]})")
    return to_term(mass), to_term(momentum)


_USUAL = {"u": "m, p", "v": "m, p", "p": "mu, m, p"}


def wave(space: Space, op: str, line: Term, arguments: Sequence[Expression]) -> Expression:
    """A spinor, u(m, p) or u(mu, m, p), or a polarisation vector, pol(mu, m, p)."""
    assert op in ADJOINT
    *slots, mass, momentum = arguments
    label = _label(op, mass, momentum)
    if op.startswith("pol"):
        return _linear(space, op, slots, lambda filled: scalar(variable(app(op, *filled, *label))))
    return _linear(space, op, slots, lambda filled: chain(space, (app(op, line, *label, *filled),)))


def call(space: Space, head: Term, arguments: Sequence[Expression]) -> Expression:
    """An undefined function, with the signs taken out of its even and odd arguments, and its linear ones expanded."""
    if (name := special_name(space, head, len(arguments))) and (known := special_value(space, name, arguments)):
        return known
    values, sign, linear = list(arguments), 1, set[int]()
    for kind, positions in space.symmetries.get(head.name, ()):
        for at in (at - 1 for at in positions or range(1, len(values) + 1) if at <= len(values)):
            if kind == "linear" and any(kernel.op == "vector" for kernel in values[at].kernels):
                linear.add(at)
            elif kind == "odd" and not values[at].parts:
                return number(0)
            elif kind in ("even", "odd") and values[at].scalar.leading < 0:
                values[at], sign = -values[at], -sign if kind == "odd" else sign
    for value in values:
        if any(map(indices_in, value.kernels)) or (
            value.kernel is None and any(k.op == "index" for k in value.kernels)
        ):
            raise InputError(f"an index must stand alone as an argument of {head.name or 'a function'}")
    require_paired(_slot_counts(values))
    places = sorted(linear)

    def make(slots: list[Term]) -> Expression:
        filled = dict(zip(places, slots, strict=True))
        return operator(space, head, [filled.get(at) or to_term(value) for at, value in enumerate(values)])

    result = _linear(space, head.name, [values[at] for at in places], make)
    return result if sign == 1 else -result


def line_number(value: int) -> Term:
    if value < 0:
        raise InputError("the number of a line of gammas cannot be negative")
    return num(value)
