"""What an expression can stand for. A tuple is a list, and a list of equal lists is a matrix."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from press.answer import Answer
from press.canonical.expression import Expression
from press.canonical.layout import to_term
from press.canonical.printing import plain
from press.terms import TRUE, InputError, Phrase, Term


@dataclass(frozen=True, slots=True)
class Relation:
    op: str
    left: Value
    right: Value


@dataclass(frozen=True, slots=True)
class Infinite:
    """A limit, or an end of a range. There is no arithmetic with it."""

    sign: int

    def __str__(self) -> str:
        return "inf" if self.sign > 0 else "-inf"


@dataclass(frozen=True, slots=True)
class Result:
    """A value that comes with remarks, which are printed after it. In arithmetic it is just the value."""

    value: Value
    remarks: tuple[Phrase, ...]


@dataclass(frozen=True, slots=True)
class Solutions:
    """An answer of the solver. Each case is an equation or a list of them, and has its conditions as remarks."""

    answer: Answer
    cases: tuple[Result, ...]


@dataclass(frozen=True, eq=False)
class Rule:
    """`left` = `right`, where the right side is evaluated at each use, with the local names in `scope`."""

    left: Expression
    right: Term
    source: str  # of the right side and the condition
    condition: Term = TRUE
    words: frozenset[str] = frozenset()  # "match", "ordered", "unordered", "outer"
    scope: Mapping[str, Value] = field(default_factory=dict)
    kinds: Mapping[str, str] = field(default_factory=dict)  # the pattern variables named after a vector or an index

    written: str = field(init=False)  # the left side, ready for a message when time has run out

    def __post_init__(self) -> None:
        object.__setattr__(self, "written", plain(to_term(self.left)))

    @property
    def exact(self) -> bool:
        return "match" in self.words

    @property
    def heading(self) -> str:
        words = ["match" if self.exact else "let", *sorted(self.words - {"let", "match"})]
        return f"{' '.join(words)} {self.written}"

    def __str__(self) -> str:
        return f"{self.heading} = {self.source}"


if TYPE_CHECKING:
    Value = Expression | tuple["Value", ...] | Relation | Result | Solutions | Rule | Infinite | bool | str
else:
    Value = object

Matrix = tuple[tuple[Expression, ...], ...]

_KINDS = {
    "Expression": "an expression",
    "tuple": "a list",
    "Relation": "an equation",
    "Solutions": "a set of solutions",
    "Rule": "a rule",
    "Infinite": "infinity",
    "bool": "a truth value",
    "str": "a text",
}


def bare(value: Value) -> Value:
    return bare(value.value) if isinstance(value, Result) else value


def is_matrix(value: Value) -> bool:
    return (
        isinstance(value, tuple)
        and all(isinstance(row, tuple) and all(isinstance(entry, Expression) for entry in row) for row in value)
        and len({len(row) for row in value if isinstance(row, tuple)} - {0}) == 1
        and all(value)
    )


def kind_of(value: Value) -> str:
    return "a matrix" if is_matrix(value) else _KINDS[type(bare(value)).__name__]


def as_expression(value: Value, role: str) -> Expression:
    if isinstance(found := bare(value), Expression):
        return found
    hint = ": take one with [1], and its value with rhs" if isinstance(found, Solutions) else ""
    raise InputError(f"{role} must be an expression, not {kind_of(value)}{hint}")


def as_whole(value: Value, role: str) -> int:
    found = bare(value)
    if not isinstance(found, Expression) or found.value is None or found.value.denominator != 1:
        raise InputError(f"{role} must be a whole number")
    return int(found.value)


def as_list(value: Value, role: str) -> tuple[Value, ...]:
    found = bare(value)
    if isinstance(found, Solutions):
        return found.cases
    if not isinstance(found, tuple):
        raise InputError(f"{role} must be a list, not {kind_of(value)}")
    return found


def as_matrix(value: Value, role: str) -> Matrix:
    if not is_matrix(bare(value)):
        raise InputError(f"{role} must be a matrix: a list of rows of one length, such as [[1, 2], [3, 4]]")
    return tuple(tuple(as_expression(entry, role) for entry in as_list(row, role)) for row in as_list(value, role))


def mapped(value: Value, change: Callable[[Expression], Value]) -> Value:
    """With every expression in it changed. If none changes, the very same value comes back."""
    if isinstance(value, Expression):
        return change(value)
    if isinstance(value, tuple):
        items = tuple(mapped(item, change) for item in value)
        return value if all(new is old for new, old in zip(items, value, strict=True)) else items
    if isinstance(value, Relation):
        left, right = mapped(value.left, change), mapped(value.right, change)
        return value if left is value.left and right is value.right else Relation(value.op, left, right)
    if isinstance(value, Result):
        inner = mapped(value.value, change)
        return value if inner is value.value else Result(inner, value.remarks)
    return value


def expressions_in(value: Value) -> Iterator[Expression]:
    if isinstance(value, Expression):
        yield value
    elif isinstance(value, tuple | Relation | Result):
        parts = (
            value
            if isinstance(value, tuple)
            else (value.value,)
            if isinstance(value, Result)
            else (value.left, value.right)
        )
        for part in parts:
            yield from expressions_in(part)
