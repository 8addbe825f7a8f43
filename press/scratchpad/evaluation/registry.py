"""The table of built-in functions. A parameter's annotation says what its argument must be."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from inspect import Parameter, signature
from typing import Any, NewType, TypeVar

from press.canonical.expression import Expression
from press.canonical.layout import to_term
from press.canonical.printing import plain
from press.scratchpad.values import Relation, Value, as_expression, as_list, as_matrix, as_whole, bare, mapped
from press.terms import InputError, Term

from .context import Context

# A letter or another kernel, to which no rule has been applied. A plain `Term` is the argument as it was written.
Kernel = NewType("Kernel", Term)
Items = tuple[Value, ...]
Body = TypeVar("Body", bound=Callable[..., Value])

_CONVERSIONS: dict[str, Callable[[Value, str], Any]] = {
    "Expression": as_expression,
    "int": as_whole,
    "Items": as_list,
    "Matrix": as_matrix,
    "Value": lambda value, _: value,
}


def as_kernel(context: Context, term: Term, role: str) -> Kernel:
    value = bare(context.raw(term))
    if isinstance(value, Expression) and value.kernel and value.kernel.op != "constant":
        if value.kernel.op == "letter" and context.settled(value) is not value:
            raise InputError(f"{role} must be a variable, and a rule replaces {value.kernel.name}")
        return Kernel(value.kernel)
    if term.op == "letter" and isinstance(value, Expression) and plain(to_term(value)) != term.name:
        raise InputError(f"{role} must be a variable, and {term.name} has the value {plain(to_term(value))[:40]}")
    hint = f"; `symbols {term.name}` makes it one" if term.name in ("e", "i") else ""
    raise InputError(f"{role} must be a variable{hint}")


@dataclass(frozen=True, slots=True)
class Function:
    usage: str
    summary: str
    body: Callable[..., Value]
    threads: bool  # whether it goes through a list or an equation that is its first argument

    def call(self, context: Context, arguments: Sequence[Term]) -> Value:
        name = self.usage.partition("(")[0]
        parameters = list(signature(self.body).parameters.values())[1:]
        endless = parameters[-1].kind is Parameter.VAR_POSITIONAL
        needed = sum(p.default is Parameter.empty for p in parameters) - endless
        if len(arguments) < needed or (len(arguments) > len(parameters) and not endless):
            given = f"{len(arguments)} argument{'s' * (len(arguments) != 1)}"
            raise InputError(f"{name} is written {self.usage}, and cannot take {given}")
        values: list[Any] = []
        for at, argument in enumerate(arguments):
            kind = parameters[min(at, len(parameters) - 1)].annotation.removesuffix(" | None")
            role = f"argument {at + 1} of {name}" if len(parameters) > 1 else f"the argument of {name}"
            if kind in ("Term", "Kernel"):
                values.append(argument if kind == "Term" else as_kernel(context, argument, role))
                continue
            value = context.value(argument)
            through = self.threads and not at and isinstance(bare(value), tuple | Relation)
            values.append(bare(value) if through else _CONVERSIONS[kind](value, role))
        if self.threads:
            return mapped(values[0], lambda first: self.body(context, first, *values[1:]))
        return self.body(context, *values)


FUNCTIONS: dict[str, Function] = {}


def builtin(usage: str, summary: str, threads: bool = False) -> Callable[[Body], Body]:
    def register(body: Body) -> Body:
        FUNCTIONS[usage.partition("(")[0]] = Function(usage, summary, body, threads)
        return body

    return register
