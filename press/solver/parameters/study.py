"""A problem of real algebra cut into cells, and its answer read from them as cases."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import permutations

from press.algebra.neat import length, neat
from press.algebra.tidy import tidy
from press.solver.cases.regions import Span
from press.terms import Case, Term, TooLarge, Undecided, Undefined, letters_in

from .changes import Change
from .exact.boundaries import boundaries
from .exact.cells import Cell, Decomposition
from .exact.description import Describer, Description, Stretch
from .exact.formulas import number
from .exact.points import Point

MOST_PARAMETERS = 3
_SLIGHT = 500  # the effort below which another order of the parameters is worth trying too


def parameters_of(change: Change) -> list[Term]:
    return [name for name in letters_in(change.formula) if name not in change.unknowns]


def decompositions(change: Change, most_effort: int) -> list[Decomposition]:
    """For the orders of the parameters that are worth lifting. Raises `Undecided` if there is none."""
    found = []
    parameters = parameters_of(change)
    if len(parameters) > MOST_PARAMETERS:
        raise TooLarge("there are too many parameters")
    for order in permutations(parameters):
        with suppress(TooLarge):
            letters = (*order, *change.unknowns)
            found.append(Decomposition(change.formula, letters, boundaries(change.formula, letters)))
    least = min(found, key=lambda decomposition: decomposition.effort, default=None)
    if least is None or least.effort > most_effort:
        raise TooLarge("there are too many cases")
    return [other for other in found if other is least or other.effort <= _SLIGHT]


def has_numbered_root(term: Term) -> bool:
    return any(part.op == "rootof" for part in term.walk())


def has_parametric_root(term: Term) -> bool:
    return any(part.op == "rootof" and part.letters for part in term.walk())


@dataclass(eq=False)
class Study:
    change: Change
    decomposition: Decomposition
    top: Cell
    describer: Describer
    description: Description

    @classmethod
    def of(cls, change: Change, decomposition: Decomposition, top: Cell, depth: int) -> Study:
        """The first `depth` letters are described."""
        is_positive = change.is_positive and depth == len(decomposition.letters)
        describer = Describer(decomposition, decomposition.letters[:depth], is_positive)
        return cls(change, decomposition, top, describer, describer.describe(top) if top.holds else [])

    @property
    def parameters(self) -> tuple[Term, ...]:
        return self.decomposition.letters[: -len(self.change.unknowns)]

    def rows(self) -> Iterator[list[tuple[Stretch, Span]]]:
        """Each way down the description, with every span as it is written."""
        return self._rows(self.description, {}, 0)

    def _rows(
        self, description: Description, pins: dict[Term, Term], level: int
    ) -> Iterator[list[tuple[Stretch, Span]]]:
        for stretch in description:
            span = stretch.span
            written = {end: self._written(end, point, pins, level) for end, point in stretch.ends.items()}
            low, high = (end and written[end] for end in (span.low, span.high))
            span = replace(span, low=low, high=high, holes=tuple(written[hole] for hole in span.holes))
            if not stretch.inner:
                yield [(stretch, span)]
            pin = {self.decomposition.letters[level]: low} if low and stretch.span.low is stretch.span.high else {}
            for row in self._rows(stretch.inner, pins | pin, level + 1):
                yield [(stretch, span), *row]

    def _written(self, end: Term, point: Point, pins: dict[Term, Term], level: int) -> Term:
        """An end, with the values of the letters that are pinned put in, unless that makes it much longer."""
        if not any(map(end.has, pins)):
            return end
        plain = {name: value for name, value in pins.items() if not has_numbered_root(value)}
        forms = []
        if len(pins) == level:
            with suppress(Undecided):
                forms.append(number(point, self.decomposition.letters))
                if not has_numbered_root(forms[0]) or len(plain) == level:
                    return forms[0]
        if has_numbered_root(end):
            plain = {name: value for name, value in plain.items() if value.op == "num"}
        with suppress(Undefined, Undecided):
            if length(put := neat(tidy(end.replace(plain)))) <= length(end) + 12:
                return min([put, *forms], key=lambda form: (has_parametric_root(form), length(form)))
        return forms[0] if forms else end

    def solutions(self, x: Term) -> list[Case]:
        """The cases for the unknown, in order of the parameters."""
        cases = []
        for *setting, (_, span) in self.rows():
            when = conditions([span for _, span in setting], self.parameters)
            span = self.change.span_back(span)
            is_point = span.low is not None and span.low is span.high
            cases.append(Case({x.name: span.low}, when) if span.low and is_point else Case({}, when + span.conditions(x)))
        return cases

    def settings(self) -> list[Case]:
        """The cases for the parameters, when they are the last letters that are described."""
        cases = []
        for row in self.rows():
            pins: dict[Term, Term] = {}
            when: list[Term] = []
            for name, (_, span) in zip(self.parameters, row, strict=True):
                if span.low and span.low is span.high:
                    pins[name] = span.low.replace(pins)
                else:
                    when += [condition.replace(pins) for condition in span.conditions(name)]
            cases.append(Case({name.name: value for name, value in pins.items()}, tuple(when)))
        return cases


def conditions(spans: Sequence[Span], letters: Sequence[Term]) -> tuple[Term, ...]:
    return tuple(condition for span, name in zip(spans, letters, strict=False) for condition in span.conditions(name))
