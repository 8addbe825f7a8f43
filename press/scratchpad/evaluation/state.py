"""Everything that a session has defined. A statement works on a copy, which is kept only if it succeeds."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from press.canonical.expression import Expression
from press.canonical.space import Space
from press.scratchpad.language.statements import Statement
from press.scratchpad.values import Rule, Solutions, Value
from press.terms import Term

from .settings import Settings


class Stored(NamedTuple):
    value: Value
    space: Space  # as it was when the value was computed
    digits: int = 0  # if it came from rounded numbers, the digits that it prints with
    provisos: tuple[Expression, ...] = ()  # it holds where these are positive


class Procedure(NamedTuple):
    parameters: tuple[str, ...]
    body: tuple[Statement, ...]
    source: str
    is_formula: bool  # whether it was written f(x) := …


@dataclass(slots=True)
class State:
    space: Space = field(default_factory=Space)
    values: dict[Term, Stored] = field(default_factory=dict)  # of letters, and of elements such as P(2)
    procedures: dict[str, Procedure] = field(default_factory=dict)
    kinds: dict[str, str] = field(default_factory=dict)  # "vector", "index", "symbol" or "operator"
    applied: frozenset[str] = frozenset()  # the undefined functions that have been used
    rules: tuple[Rule, ...] = ()  # in the order in which they are tried
    settings: Settings = field(default_factory=Settings)
    grouped: tuple[Term, ...] = ()
    order: tuple[Term, ...] = ()
    particles: bool = False  # whether g, g5, eps, delta and the spinors have their meanings
    answer: Stored | None = None
    solved: Solutions | None = None

    def copy(self) -> "State":
        return replace(self, values=dict(self.values), procedures=dict(self.procedures), kinds=dict(self.kinds))

    def claim(self, names: Iterable[str]) -> None:
        if not self.space.own.issuperset(names := frozenset(names)):
            self.space = replace(self.space, own=self.space.own | names)
