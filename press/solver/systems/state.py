"""A system on one branch of the search, and what a method makes of it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from press.algebra.arithmetic import is_surd
from press.algebra.facts import Facts
from press.algebra.neat import neat
from press.algebra.order import split
from press.algebra.polynomial import expand, kernels
from press.algebra.tidy import difference, tidy
from press.solver.working.goal import Goal, Promise, fresh
from press.solver.working.move import Move
from press.solver.working.polish import polish
from press.terms import Fraction, Phrase, Step, Term, all_of, equation

from .ledger import Ledger

Row = dict[Term, Fraction]


class Waiting(NamedTuple):
    """What is put by until the other equations are solved: one equation, several, or the formula for an unknown."""

    relation: Term
    is_formula: bool = False


@dataclass(eq=False)
class State:
    ledger: Ledger
    equations: tuple[Term, ...]
    unknowns: tuple[Term, ...]  # those without a value
    facts: Facts
    taken: frozenset[str]
    later: tuple[Waiting, ...] = ()  # the last to be put by is taken up first
    values: Mapping[Term, Term] = field(default_factory=dict)
    conditions: tuple[Term, ...] = ()
    promises: tuple[Promise, ...] = ()
    solved: frozenset[tuple[Term, Term]] = frozenset()  # equations, each with the unknown that it was solved for
    limits: tuple[tuple[Term, Term], ...] = ()  # inequalities that reject a value at once, each with its ground
    used: frozenset[str] = frozenset()  # marks that earlier methods have left

    def holds_unknown(self, term: Term) -> bool:
        return any(term.has(x) for x in self.unknowns)

    def unknowns_in(self, term: Term) -> list[Term]:
        return [x for x in self.unknowns if term.has(x)]

    @cached_property
    def present(self) -> tuple[Term, ...]:
        return tuple(x for x in self.unknowns if any(relation.has(x) for relation in self.equations))

    @cached_property
    def rows(self) -> list[Row]:
        return list(map(row, self.equations))

    @cached_property
    def has_parameters(self) -> bool:
        return any(not relation.letters <= {x.name for x in self.present} for relation in self.equations)

    @cached_property
    def is_rational(self) -> bool:
        """In the unknowns, and with nothing worse than surds in the coefficients."""
        return all(part in self.present or is_surd(part) for e in self.equations for part in kernels(difference(e)))

    @property
    def lines(self) -> list[Term]:
        return list(map(self.ledger.line, self.equations))

    def lines_but(self, *relations: Term) -> list[Term]:
        return [self.ledger.line(other) for other in self.equations if other not in relations]

    def write(self, term: Term, model: Term | None = None) -> Term:
        return self.ledger.toolkit.hand.write(term, model)

    def new_letters(self, preferred: str) -> list[Term]:
        found: list[Term] = []
        for name in preferred:
            found.append(fresh("letter", self.taken | {x.name for x in found}, name))
        return found

    def simplified(self, relation: Term) -> Term:
        present = self.unknowns_in(relation)
        if len(present) > 1:
            return _constants_neat(tidy(relation))
        return polish(relation, present[0]) if present else neat(tidy(relation))

    def entered(self, lines: Sequence[Term]) -> tuple[Term, ...]:
        """The tidy equations for some lines, which the ledger remembers."""
        relations = tuple(map(self.simplified, lines))
        self.ledger.lines.update(zip(relations, lines, strict=True))
        return relations

    def move(self, relation: Term, x: Term) -> Move:
        toolkit = replace(self.ledger.toolkit, radicals=False)
        return Move(Goal(toolkit, x, polish(relation, x), self.facts, self.taken, written=self.ledger.line(relation)))

    @property
    def formula(self) -> Term:
        waiting = (entry.relation for entry in self.later)
        return all_of([*(equation(*pair) for pair in self.values.items()), *self.equations, *waiting])


class Reduction(NamedTuple):
    """`equations` are solved first, and then those that were put by for `later`. An "or" among them splits the work."""

    steps: Sequence[Step]
    equations: Sequence[Term]
    later: tuple[Term, ...] = ()
    new_unknowns: tuple[Term, ...] = ()
    limits: tuple[tuple[Term, Term], ...] = ()
    once: str = ""  # a mark for later steps, which keeps a method from going round in a circle


def method_step(name: str, title: Phrase, before: Term, after: Term, steps: Sequence[Step]) -> Step:
    return Step(name, before, after, title, "method", 1, substeps=tuple(steps))


def headed(name: str, title: Phrase, steps: Sequence[Step]) -> Step:
    return method_step(name, title, steps[0].before, steps[-1].after, steps)


def note(line: Term, why: Phrase) -> Step:
    return Step("remark", line, line, why, "note")


def row(relation: Term) -> Row:
    """The rational coefficient of each term."""
    return {rest: coefficient for coefficient, rest in map(split, expand(difference(relation)).parts("add"))}


def _constants_neat(term: Term) -> Term:
    return tidy(term.map(_constants_neat)) if term.letters else neat(term)
