"""The table of built-in functions. A parameter's annotation says what its argument must be."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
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


class Misfit(InputError):
    """The arguments are not those of the function, in number or in kind."""

    def __init__(self, function: Function, message: str) -> None:
        super().__init__(message)
        self.function = function


@dataclass(frozen=True, slots=True)
class Function:
    usage: str
    summary: str
    body: Callable[..., Value]
    threads: bool  # whether it goes through a list or an equation that is its first argument
    yields: bool  # whether any use of the name for something else hides it, as scripts from before it need

    def call(self, context: Context, arguments: Sequence[Term]) -> Value:
        name = self.usage.partition("(")[0]
        parameters = list(signature(self.body).parameters.values())[1:]
        endless = any(p.kind is Parameter.VAR_POSITIONAL for p in parameters)
        needed = sum(p.default is Parameter.empty for p in parameters) - endless
        if len(arguments) < needed or (len(arguments) > len(parameters) and not endless):
            given = f"{len(arguments)} argument{'s' * (len(arguments) != 1)}"
            raise Misfit(self, f"{name} is written {self.usage}, and cannot take {given}")
        values: list[Any] = []
        for at, argument in enumerate(arguments):
            kind = parameters[min(at, len(parameters) - 1)].annotation.removesuffix(" | None")
            role = f"argument {at + 1} of {name}" if len(parameters) > 1 else f"the argument of {name}"
            if kind == "Kernel" and argument.op == "num":
                raise Misfit(self, f"{role} must be a variable")
            if kind in ("Term", "Kernel"):
                values.append(argument if kind == "Term" else as_kernel(context, argument, role))
                continue
            value = context.value(argument)
            through = self.threads and not at and isinstance(bare(value), tuple | Relation)
            try:
                values.append(bare(value) if through else _CONVERSIONS[kind](value, role))
            except InputError as error:
                raise Misfit(self, str(error)) from None
        if self.threads:
            return mapped(values[0], lambda first: self.body(context, first, *values[1:]))
        return self.body(context, *values)


FUNCTIONS: dict[str, Function] = {}


def builtin(
    usage: str, summary: str, threads: bool = False, yields: bool = False, also: str = ""
) -> Callable[[Body], Body]:
    """`also` gives the names that other systems have for it, with the same arguments."""

    def register(body: Body) -> Body:
        FUNCTIONS[usage.partition("(")[0]] = Function(usage, summary, body, threads, yields)
        FUNCTIONS.update(dict.fromkeys(also.split(), Function(usage, summary, body, threads, True)))
        return body

    return register


def yielding(names: Iterable[str]) -> frozenset[str]:
    return frozenset(name for name in names if name in FUNCTIONS and FUNCTIONS[name].yields)
