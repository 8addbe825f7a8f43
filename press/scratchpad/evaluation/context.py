"""Where an expression is evaluated: all that a notation or a call needs in order to work out its arguments."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, field

from press.canonical.expression import Expression
from press.canonical.space import Space
from press.scratchpad.values import Value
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
