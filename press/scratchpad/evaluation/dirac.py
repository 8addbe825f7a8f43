"""How vectors, gammas and spinors are written. The names mean this once a vector or an index is declared."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from press.canonical import tensors
from press.canonical.expression import Expression, atom, number
from press.canonical.kernels import ADJOINT, SLOTS
from press.canonical.rational import constant
from press.canonical.space import Space
from press.notation.vocabulary import GREEK
from press.scratchpad.language.syntax import elementary_name
from press.scratchpad.values import as_expression, as_whole
from press.terms import ZERO, Fraction, InputError, Term, letter

from .context import Context

CHIRAL = frozenset({"g5", "g6", "g7", "gL", "gR"})
_SLOTTED = frozenset({"g", "delta", "eps"})
NAMES = CHIRAL | _SLOTTED | ADJOINT.keys()


def chiral(space: Space, name: str, line: int) -> Expression:
    g5 = tensors.gamma5(space, tensors.line_number(line))
    if name in ("g5", "g6", "g7"):
        return g5 if name == "g5" else number(1) + (g5 if name == "g6" else -g5)
    # The two metrics' g5 have opposite signs, so that (1 + g5)/2 is left-handed in Pauli's.
    return (number(1) + (g5 if (name == "gL") == space.pauli else -g5)).scaled(constant(Fraction(1, 2)))


def _is_ours(context: Context, name: str) -> bool:
    state = context.state
    return state.particles and name not in state.procedures and state.kinds.get(name) != "operator"


def _line(context: Context, term: Term) -> int:
    if len(term.args) != 2:
        raise InputError("a line of gammas has one number, as in g[1](p)")
    return as_whole(context.value(term.args[1]), "the number of a line")


def lines_written(context: Context, term: Term) -> Iterator[int]:
    """The lines in a sum or product as it is written. g[1](p, p) is on one, though its value has no gamma left."""
    head = term.args[0] if term.op == "apply" else term
    if term.op in ("add", "mul", "pow") and not any(
        name in ADJOINT for name in term.letters - context.state.kinds.keys()
    ):
        for arg in term.args:
            yield from lines_written(context, arg)
    elif head.op == "item" and head.args[0].name in CHIRAL | {"g"} and _is_ours(context, head.args[0].name):
        yield _line(context, head)
    elif term.op == "apply" and head.name == "g" and _is_ours(context, "g"):
        yield 0


def chiral_on_line(context: Context, term: Term) -> Expression | None:
    """g5[2]."""
    target = term.args[0]
    if target.name in CHIRAL and _is_ours(context, target.name) and target not in context.state.values:
        return chiral(context.space, target.name, _line(context, term))
    return None


def _slot(context: Context, term: Term, zero_is_axis: bool = False) -> Expression:
    """A whole number in a slot is a component."""
    value = as_expression(context.raw(term), "a vector or an index")
    if value.value is None or value.value.denominator != 1:
        return value
    if value.value or (zero_is_axis and not context.space.pauli) or term.letters <= context.frame.counters:
        return atom(context.space.axis(int(value.value))) if value.value or term.op != "wild" else value
    return value


def _is_vector(value: object) -> bool:
    return isinstance(value, Expression) and any(kernel.op == "vector" for kernel in value.kernels)


def applied(context: Context, head: Term, arguments: Sequence[Term]) -> Expression | None:
    """None if the call is none of ours."""
    space, state = context.space, context.state
    if not state.particles:
        return None
    on_line = head.op == "item" and head.args[0].name in NAMES
    name = head.args[0].name if on_line else head.name
    is_known = name in context.frame.values or name in state.kinds or letter(name) in state.values or name == "ans"
    if len(arguments) == 1 and name and is_known and not on_line:
        wild = head.op == "wild" and context.in_pattern
        vector = context.raw(head)
        if _is_vector(vector) or (wild and state.kinds.get(name) == "vector"):
            slot = _slot(context, arguments[0], not _names_vector(context, arguments[0]))
            return tensors.dot(space, as_expression(vector, name), slot)
    if head.op == "wild" or not _is_ours(context, name) or name not in _SLOTTED | ADJOINT.keys():
        if state.kinds.get(name) == "vector" and name not in context.frame.values and head.op != "wild":
            raise InputError(f"{name} is a vector, and takes one index")
        return None
    line = tensors.line_number(_line(context, head)) if on_line else ZERO
    if name in ADJOINT:
        return _wave(context, name, line, arguments)
    slots = [_slot(context, argument) for argument in arguments]
    if name == "g":
        return tensors.gamma(space, line, slots)
    if name == "delta" and len(slots) != 2:
        raise InputError(f"delta takes 2 indices, not {len(slots)}")
    return tensors.dot(space, *slots) if name == "delta" else tensors.epsilon(space, slots)


def _names_vector(context: Context, term: Term) -> bool:
    return any(
        context.state.kinds.get(name) == "vector" or letter(name) in context.state.values for name in term.letters
    )


def _wave(context: Context, name: str, line: Term, arguments: Sequence[Term]) -> Expression | None:
    label = [as_expression(context.value(argument), f"an argument of {name}") for argument in arguments[-2:]]
    if name in ("u", "v") and not any(kernel.op in SLOTS for value in label for kernel in value.kernels):
        context.note(f"{name}(…) has no declared vector as its momentum, so it is an undefined function and no spinor")
        return None
    if len(arguments) not in ((3,) if name.startswith("pol") else (2, 3)):
        usual = "mu, m, p" if name.startswith("pol") else "m, p"
        raise InputError(f"{name} takes a mass and a momentum last, as in {name}({usual})")
    return tensors.wave(context.space, name, line, [*(_slot(context, a) for a in arguments[:-2]), *label])


def guessed_kinds(context: Context, term: Term) -> Iterator[tuple[str, str]]:
    """An undeclared name beside a dot is a vector. One in a vector's bracket, or a Greek one in a slot, is an index."""
    state = context.state

    def is_new(part: Term) -> bool:
        known = part.name in state.kinds or part in state.values or part.name in context.frame.values
        known = known or part.name in {*state.space.noncommuting, *state.space.realities, *state.procedures}
        built_in = part.name in ("ans", "pi", "true", "false") or part.name[:1] == "_" or elementary_name(part.name)
        return part.op == "letter" and not known and not built_in

    bound = {part.name for part in term.walk() if part.op == "wild"}
    bound |= {
        p.args[2].name
        for p in term.walk()
        if p.op == "apply" and p.args[0].name in ("sum", "product", "table") and len(p.args) > 2
    }
    for part in term.walk():
        if part.op == "dot":
            yield from ((side.name, "vector") for side in part.args if is_new(side) and side.name not in bound)
        elif part.op == "apply" and state.particles:
            head = part.args[0].args[0] if part.args[0].op == "item" else part.args[0]
            slotted, component = (
                head.name in _SLOTTED and _is_ours(context, head.name),
                state.kinds.get(head.name) == "vector" and len(part.args) == 2,
            )
            for slot in part.args[1:]:
                if (
                    is_new(slot)
                    and slot.name not in bound
                    and (component or (slotted and slot.name.rstrip("0123456789") in GREEK))
                ):
                    yield slot.name, "index"
