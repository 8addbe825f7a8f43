"""What the solver is asked, and what it gives back: problems, steps, cases and outcomes."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal, NamedTuple

from .logic import all_of, equation
from .term import Term, integers_in, letter

Status = Literal["solved", "partial", "unsolved", "error"]
Task = Literal["solve", "expand", "factor", "simplify"]


class Phrase:
    """Words with terms in them. Each `{}` takes the next term, in whatever notation the reader wants."""

    __slots__ = ("template", "terms")

    def __init__(self, template: str = "", *terms: Term) -> None:
        self.template, self.terms = template, terms

    def spell(self, show: Callable[[Term], str], escape: Callable[[str], str] = str) -> str:
        words = self.template.split("{}", len(self.terms))
        shown = [*map(show, self.terms), ""]
        return "".join(escape(word) + term for word, term in zip(words, shown, strict=False))

    def map(self, change: Callable[[Term], Term]) -> Phrase:
        return Phrase(self.template, *map(change, self.terms))

    def __bool__(self) -> bool:
        return bool(self.template)

    def __repr__(self) -> str:
        return self.spell(str)


class Deferred(Phrase):
    """A phrase that only the highest trace levels read, and so is worded when it is first read."""

    __slots__ = ("_source",)

    def __init__(self, word: Callable[..., Phrase], *arguments: object) -> None:
        self._source = word, arguments

    def __getattr__(self, name: str) -> object:
        if name not in Phrase.__slots__:
            raise AttributeError(name)
        word, arguments = self._source
        phrase = word(*arguments)
        self.template, self.terms = phrase.template, phrase.terms
        return getattr(self, name)

    def map(self, change: Callable[[Term], Term]) -> Phrase:
        return Deferred(Phrase.map, self, change)

    def __reduce__(self) -> tuple[type[Phrase], tuple[object, ...]]:
        return Phrase, (self.template, *self.terms)


# Records are never changed. They are not frozen only because a frozen one takes five times as long to make.
@dataclass(slots=True, unsafe_hash=True)
class Step:
    """One move from `before` to `after`, and the reason for it.

    A "method" holds the "rule" steps that it took. A "case" holds the working of one branch. A "note" is a remark
    that changes nothing, and a "table" has `rows`.
    """

    name: str
    before: Term
    after: Term
    why: Phrase
    kind: Literal["method", "rule", "case", "note", "table"] = "rule"
    level: int = 2  # the lowest trace level that shows it
    equivalent: bool = True  # False if it may add false roots
    conditions: tuple[Term, ...] = ()
    substeps: tuple[Step, ...] = ()
    rows: tuple[tuple[Phrase, ...], ...] = ()
    label: str = ""  # the number by which later steps cite `after`
    detail: Callable[[], Sequence[Step]] | None = field(default=None, compare=False, repr=False)  # more substeps

    def unfolded(self) -> Step:
        """The step with the detail that was put off worked out. Call it inside `working_in`."""
        substeps = (*self.substeps, *(self.detail() if self.detail else ()))
        return replace(self, substeps=tuple(step.unfolded() for step in substeps), detail=None) if substeps else self

    def map(self, change: Callable[[Term], Term]) -> Step:
        """The same working, with every term changed."""
        detail = self.detail
        return Step(
            self.name,
            change(self.before),
            change(self.after),
            self.why.map(change),
            self.kind,
            self.level,
            self.equivalent,
            tuple(map(change, self.conditions)),
            tuple([substep.map(change) for substep in self.substeps]),
            self.rows and tuple(tuple(cell.map(change) for cell in row) for row in self.rows),
            self.label,
            detail and (lambda: [step.map(change) for step in detail()]),
        )

    def walk(self) -> Iterator[Step]:
        """This step and every step under it, in order."""
        stack = [self]
        while stack:
            step = stack.pop()
            yield step
            stack += step.substeps[::-1]


@dataclass
class Case:
    """The solutions at which the unknowns take `values` and all of `when` holds. An unknown with no value is free."""

    values: Mapping[str, Term]
    when: tuple[Term, ...] = ()
    exact: bool = True
    decimals: Mapping[str, Term] = field(default_factory=dict)

    @cached_property
    def integers(self) -> tuple[str, ...]:
        return tuple([n.name for n in integers_in(self.formula)])

    @cached_property
    def formula(self) -> Term:
        parts = [equation(letter(name), value) for name, value in self.values.items()]
        return parts[0] if len(parts) == 1 and not self.when else all_of([*parts, *self.when])

    def map(self, change: Callable[[Term], Term]) -> Case:
        return replace(
            self,
            values={name: change(value) for name, value in self.values.items()},
            when=tuple(map(change, self.when)),
        )

    def __repr__(self) -> str:
        return str(self.formula)


class Count(NamedTuple):
    """That there be exactly `number` distinct real solutions for these unknowns."""

    unknowns: tuple[Term, ...]
    number: int


@dataclass(slots=True, unsafe_hash=True)
class Problem:
    """A formula as it was typed, and how to understand it."""

    formula: Term
    unknowns: tuple[Term, ...]
    real: bool = True
    degrees: bool = False
    notes: tuple[Phrase, ...] = ()  # how ambiguous input was read
    task: Task = "solve"  # for any other, `formula` is an expression
    integers: tuple[Term, ...] = ()  # the unknowns that take only whole values
    count: Count | None = None  # if there is one, `unknowns` are the parameters, and they are to bring it about

    @property
    def domain(self) -> str:
        return "complex" if not self.real else "integer" if self.integers == self.unknowns != () else "real"


@dataclass(slots=True, unsafe_hash=True)
class Outcome:
    problem: Problem
    status: Status
    cases: tuple[Case, ...] = ()
    steps: tuple[Step, ...] = ()
    domain: tuple[Term, ...] = ()  # where the problem is defined, for the heading
    assuming: tuple[Term, ...] = ()
    rejected: tuple[Case, ...] = ()
    message: Phrase = field(default_factory=Phrase)
    brief: tuple[Case, ...] = ()  # the cases as people see them, with letters for long parts and fewer digits
    glossary: tuple[Term, ...] = ()  # what those letters stand for
    rounded: tuple[Case, ...] = ()  # intervals again, with decimals for their ends, where that helps
    near_angles: tuple[tuple[Term, Term], ...] = ()  # in degrees: sides of the working, and how they are shown
    exhaustive: bool = False  # the cases are known to cover every value of the parameters
    result: Term | None = None  # the last form of an expression, which is equal to the first in `domain`
    other_methods: tuple[str, ...] | None = None  # if they were asked for
