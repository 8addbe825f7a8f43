"""The question, taken apart, and what a way of answering it gives."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from math import inf
from typing import NamedTuple

from press.algebra.domain import domain
from press.algebra.facts import Facts
from press.solver.cases.regions import Span
from press.solver.parameters.telling.words import note
from press.solver.single import Solver
from press.solver.working.goal import Grain, Toolkit
from press.terms import FALSE, SIGNS, Case, Phrase, Step, Term, Undecided, all_of, negation


@dataclass(frozen=True)
class Question:
    formula: Term
    unknowns: tuple[Term, ...]
    parameters: tuple[Term, ...]
    wanted: int
    toolkit: Toolkit

    @property
    def x(self) -> Term:
        return self.unknowns[0]

    def _has_unknown(self, term: Term) -> bool:
        return any(map(term.has, self.unknowns))

    def has_parameter(self, term: Term) -> bool:
        return any(map(term.has, self.parameters))

    @cached_property
    def given(self) -> list[Term]:
        """The conditions on the parameters alone, within which the answer is sought."""
        return [part for part in self.formula.parts("and") if not self._has_unknown(part)]

    @cached_property
    def main(self) -> Term | None:
        """The equation, if there is just one, in one unknown."""
        parts = [part for part in self.formula.parts("and") if part not in self.given]
        equations = [part for part in parts if part.op == "="]
        is_plain = len(self.unknowns) == 1 == len(equations) and all(part.op in SIGNS for part in parts)
        return equations[0] if is_plain else None

    @cached_property
    def limits(self) -> list[Term]:
        """What else the unknown must meet: the conditions beside the equation, and its domain."""
        sides = [part for part in self.formula.parts("and") if part is not self.main]
        return [part for part in (*domain(self.formula), *sides) if self._has_unknown(part)]

    @cached_property
    def needs(self) -> list[Term]:
        """What the parameters must meet for the problem to be defined."""
        rest = all_of(part for part in self.formula.parts("and") if part not in self.given)
        return [condition for condition in domain(rest) if condition.letters and not self._has_unknown(condition)]

    def undefined(self) -> list[Term]:
        """The ways in which it is not, which leave it with no root. What is given or assumed rules some out."""
        if any(need.op not in SIGNS for need in self.needs):
            raise Undecided("a parameter is raised to a varying power")
        facts = Facts(self.given)
        needs = [need for need in self.needs if not facts.decide(need)]
        return [all_of([*needs[:at], negation(need)]) for at, need in enumerate(needs)]

    def solver(self, *unknowns: Term) -> Solver:
        toolkit = replace(self.toolkit, grain=Grain.COARSE, unknowns=unknowns)
        return Solver(toolkit, unknowns, self.formula.letters | {x.name for x in unknowns})

    @property
    def roots(self) -> str:
        """The number that is asked for, in words."""
        noun = "root" if len(self.unknowns) == 1 else "solution"
        return f"no {noun}" if not self.wanted else f"exactly {self.wanted} {noun}" + "s" * (self.wanted > 1)


class Finding(NamedTuple):
    """The working, and either the cases that it leads to, or the ways, as conditions that are still to be solved."""

    steps: Sequence[Step]
    cases: Sequence[Case] | None = None
    ways: Sequence[Term] = ()
    worked: Term | None = None  # the part of them whose solving is worth showing, if not the whole


def how_many(count: float) -> Phrase:
    return Phrase("∞" if count == inf else str(int(count)))


def case_of(span: Span, a: Term) -> Case:
    return Case({a.name: span.low}) if span.low and span.low is span.high else Case({}, span.conditions(a))


def reading(question: Question, result: Term) -> Step:
    """The last line under a table of counts."""
    if result is FALSE:
        return note(Phrase(f"no range has {question.roots}" if question.wanted else "every range has a root"))
    return Step("read_table", result, result, Phrase(f"for {question.roots}"))
