"""Where an expression is evaluated: all that a notation or a call needs in order to work out its arguments."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from press.canonical.expression import Expression
from press.canonical.space import Space
from press.scratchpad.mathematics.provisos import still_open
from press.scratchpad.values import Value, as_expression
from press.terms import Term

from .state import State


@dataclass(slots=True)
class Frame:
    """The local names. A counter's 0 is a component, where another 0 would be the zero vector."""

    values: dict[str, Value] = field(default_factory=dict)
    counters: set[str] = field(default_factory=set)
    # In f(x) := d, the x in the value of d is the parameter. These are the letters that stand for something so.
    parameters: dict[Term, Expression] = field(default_factory=dict)


class Context(ABC):
    """The definitions and the local names. `note` tells the user how something was understood."""

    def __init__(self, state: State, note: Callable[[str], None]) -> None:
        self.state, self.note = state, note
        self.frame = Frame()
        self.in_pattern = False
        self.provisos: list[Expression] = []  # what must be positive for the values that have been used to hold

    @property
    def space(self) -> Space:
        return self.state.space

    @abstractmethod
    def raw(self, term: Term) -> Value:
        """The value of a term, before the standing rules are applied."""

    @abstractmethod
    def settled(self, value: Value) -> Value:
        """With the standing rules applied."""

    def value(self, term: Term) -> Value:
        return self.settled(self.raw(term))

    @contextmanager
    def gathering(self) -> Iterator[list[Expression]]:
        """Gives the provisos that arise inside, so that they can be changed as the value is."""
        outer, self.provisos = self.provisos, []
        try:
            yield self.provisos
        finally:
            outer += self.provisos
            self.provisos = outer

    def open_provisos(self) -> tuple[Expression, ...]:
        """Raises `InputError` if one has come out false."""
        settled = [as_expression(self.settled(proviso), "a condition") for proviso in self.provisos]
        return still_open(self.space, settled)
