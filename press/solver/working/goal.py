"""A relation to solve, with all that is known on its branch, and what solving it gives.

The search keeps one invariant. Wherever the problem is defined and a goal's conditions hold, the goal's relation is
defined, and is true exactly when the problem is.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum
from itertools import count
from typing import NamedTuple

from press.algebra.arithmetic import minus, negative, over
from press.algebra.facts import Facts
from press.algebra.mode import MODE
from press.algebra.neat import neat
from press.algebra.polynomial import factors, linear
from press.algebra.tidy import difference
from press.prolog import Adviser, Function
from press.terms import (
    CONVERSE,
    ONE,
    TRUE,
    ZERO,
    Step,
    Term,
    Undecided,
    Undefined,
    all_of,
    any_of,
    app,
    equation,
    leaf,
    letters_in,
)

from .hand import Hand
from .polish import polish


class Grain(Enum):
    """How small the steps are. The hardest method in the problem sets it."""

    FINE = "linear problems: a line for each operation"
    MEDIUM = "polynomials, fractions and systems: a linear equation is undone in one line"
    COARSE = "all else: a quadratic is factorised in one line too"
    UNSEEN = "side working that nobody reads"


@dataclass(eq=False)
class Toolkit:
    """What stays the same throughout one problem."""

    adviser: Adviser
    search: Callable[[Goal], Work]  # for methods that solve equations of their own
    functions: Mapping[str, Function] = field(default_factory=dict)
    numeric: bool = True
    digits: int = 6
    grain: Grain = Grain.COARSE
    unknowns: tuple[Term, ...] = ()  # those of the whole problem
    hand: Hand = field(default_factory=lambda: Hand(TRUE))
    keeps_signs: bool = False  # of two roots ±r the caller picks one by its sign, so √(a²) must stay |a|
    radicals: bool = True  # solve cubics and quartics by formula, and not as numbered roots

    @property
    def method(self) -> str:
        return self.adviser.method

    def by_default(self) -> Toolkit:
        """For side working, to which the user's choice of method does not apply."""
        return replace(self, adviser=replace(self.adviser, method=""), radicals=True, keeps_signs=MODE.real)

    def unfold(self, term: Term) -> Term:
        """Write out the functions that rule files define."""
        if not self.functions or not term.args:
            return term
        term = term.map(self.unfold)
        function = self.functions.get(term.op)
        return (
            self.unfold(function.body.replace(dict(zip(function.parameters, term.args, strict=True))))
            if function
            else term
        )

    def unfold_constants(self, term: Term, x: Term) -> Term:
        if not self.functions:
            return term
        return term.map(lambda arg: self.unfold_constants(arg, x)) if term.has(x) else self.unfold(term)


def fresh(op: str, taken: Iterable[str], preferred: str = "") -> Term:
    """A letter, or an integer letter, that is not among `taken`."""
    used = frozenset(taken)
    first = preferred + ("nmkj" if op == "integer" else "uvwts")
    for name in first:
        if name not in used:
            return leaf(op, name)
    return leaf(op, next(name for i in count(1) if (name := f"{first[0]}_{i}") not in used))


class Promise(NamedTuple):
    """The working says that a candidate satisfies this equation, if it is defined there and the conditions hold."""

    equation: Term
    conditions: tuple[Term, ...]


@dataclass(eq=False)
class Goal:
    toolkit: Toolkit
    x: Term
    relation: Term
    facts: Facts  # the problem's domain and constraints, and what has been assumed
    taken: frozenset[str]
    conditions: tuple[Term, ...] = ()  # what a solution on this branch must meet
    history: tuple[Term, ...] = ()
    widened: Term | None = None  # the relation just after the last step that may have added roots
    written: Term | None = None  # the relation as it stands on the board, if that is known

    @property
    def line(self) -> Term:
        return self.written or self.toolkit.hand.write(self.relation)

    @property
    def gap(self) -> Term:
        """Left side minus right side."""
        return difference(self.relation)

    def fresh(self, op: str = "letter", preferred: str = "") -> Term:
        return fresh(op, self.taken | self.relation.letters, preferred)

    def next(self, relation: Term, carried: tuple[Term, ...] = (), written: Term | None = None) -> Goal:
        return Goal(
            self.toolkit,
            self.x,
            relation,
            self.facts,
            self.taken.union(relation.letters, *[condition.letters for condition in carried]),
            self.conditions + carried,
            (*self.history, self.relation) if self.relation.args else (),
            relation if carried else self.widened,
            written,
        )

    @property
    def promises(self) -> tuple[Promise, ...]:
        """A condition that an early step laid down does not excuse a fault in a later one."""
        if self.widened is None or self.widened.op != "=":
            return ()
        pins = (c for c in self.conditions if c.op == "=" and not c.has(self.x))
        return (Promise(self.widened, (*self.facts.conditions, *pins)),)

    def assuming(self, condition: Term) -> Goal:
        return replace(self, facts=self.facts.given(condition), conditions=(*self.conditions, condition), history=())

    def branches(self, condition: Term) -> Iterator[tuple[Term, Goal]]:
        """The goal under a condition. An equation between parameters is split into factors, and put to use."""
        if condition.op in ("<=", ">=") and self.facts.decide(app(CONVERSE[condition.op], *condition.args)):
            condition = equation(*condition.args)
        if condition.op != "=":
            yield condition, self.assuming(condition)
        elif condition.has(self.x):
            carried = (*self.conditions, self.relation)
            relation = polish(condition, self.x)
            yield (
                condition,
                replace(self, relation=relation, conditions=carried, history=(), widened=relation, written=None),
            )
        else:
            for factor in vanishing_factors(difference(condition), self.facts):
                pin = pinned(factor, self.facts)
                if pin is None:
                    yield equation(factor), self.assuming(equation(factor))
                elif goal := self._with_value(*pin):
                    yield equation(*pin), goal

    def _with_value(self, parameter: Term, value: Term) -> Goal | None:
        at = {parameter: value}
        known = [condition.replace(at) for condition in self.facts.conditions]
        if any(not condition.letters and Facts().decide(condition) is False for condition in known):
            return None
        try:
            relation = polish(self.relation.replace(at), self.x)
        except Undefined:
            return None
        conditions = (*self.conditions, equation(parameter, value))
        return replace(self, relation=relation, facts=Facts(known), conditions=conditions, history=(), written=None)


def vanishing_factors(term: Term, facts: Facts) -> list[Term]:
    """Terms one of which is zero exactly where `term` is."""
    try:
        content, found = factors(term)
    except Undecided:
        return [term]
    if not content:
        return [ZERO]
    vanishing = []
    for factor in (factor for factor, multiplicity in found if multiplicity > 0 and not facts.proves("!=", factor)):
        if factor.op == "log":
            vanishing += vanishing_factors(minus(factor.args[0], ONE), facts)
        elif factor.op == "abs" or (factor.op == "pow" and factor.args[1].op == "num" and factor.args[1].value > 0):
            vanishing += vanishing_factors(factor.args[0], facts)
        else:
            vanishing.append(factor)
    return vanishing


def pinned(term: Term, facts: Facts, first: Iterable[Term] = ()) -> tuple[Term, Term] | None:
    """A letter, and its value, where `term` is zero. The letters in `first` are preferred."""
    for letter in dict.fromkeys([*first, *sorted(letters_in(term), key=lambda found: found.op == "integer")]):
        line = linear(term, letter) if term.has(letter) else None
        if line and facts.proves("!=", line[0]) and (letter.op != "integer" or len(term.letters) == 1):
            return letter, neat(negative(over(line[1], line[0])))
    return None


class Leaf(NamedTuple):
    """The end of a branch: the unknown's value, or None if it is free. Or else the relation that it is `stuck` at."""

    value: Term | None
    conditions: tuple[Term, ...]
    stuck: Term | None = None
    promises: tuple[Promise, ...] = ()
    line: Term | None = None  # the last line of the branch, as it was written

    @property
    def letters(self) -> frozenset[str]:
        return frozenset().union(*(term.letters for term in (self.value, self.stuck, *self.conditions) if term))

    def formula(self, x: Term, known: int) -> Term:
        """What the leaf adds to the first `known` conditions, for showing."""
        if self.stuck or self.value:
            return self.stuck or self.line or equation(x, self.value or x)
        return self.line if self.line and len(self.conditions) == known + 1 else all_of(self.conditions[known:])


class Work(NamedTuple):
    steps: list[Step]
    leaves: list[Leaf]

    @property
    def is_stuck(self) -> bool:
        return any(leaf.stuck for leaf in self.leaves)

    def formula(self, x: Term, known: int) -> Term:
        return any_of(leaf.formula(x, known) for leaf in self.leaves)
