"""A problem of real algebra cut into cells, and its answer read from them as cases."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import permutations
from typing import NamedTuple

from press.algebra.neat import length, neat
from press.algebra.tidy import tidy
from press.solver.cases.regions import Span
from press.terms import TRUE, Case, Term, TooLarge, Undecided, Undefined, all_of, letters_in

from .changes import Change
from .exact.boundaries import boundaries
from .exact.cells import Cell, Decomposition
from .exact.description import Describer, Description, Stretch
from .exact.formulas import number
from .exact.points import Point
from .exact.values import Values

MOST_PARAMETERS = 3
MOST_EFFORT, MOST_CELLS = 60_000, 60_000
_SLIGHT = 500  # the effort below which another order of the parameters is worth trying too


def parameters_of(change: Change) -> list[Term]:
    return [name for name in letters_in(change.formula) if name not in (*change.unknowns, *(change.constant or ()))]


def decompositions(change: Change, most_effort: int) -> list[Decomposition]:
    """For the orders of the parameters that are worth lifting. Raises `Undecided` if there is none."""
    found = []
    parameters = parameters_of(change)
    if len(parameters) > MOST_PARAMETERS:
        raise TooLarge("there are too many parameters")
    first, bounds = ([change.constant.letter], change.constant.bounds) if change.constant else ([], TRUE)
    whole = all_of([change.formula, bounds])
    for order in permutations(parameters):
        with suppress(TooLarge):
            letters = (*first, *order, *change.unknowns)
            found.append(Decomposition(change.formula, letters, boundaries(whole, letters), bounds))
    least = min(found, key=lambda decomposition: decomposition.effort, default=None)
    if least is None or least.effort > most_effort:
        raise TooLarge("there are too many cases")
    return [other for other in found if other is least or other.effort <= _SLIGHT]


def studied(change: Change, x: Term, most_effort: int) -> Study:
    """With the parameters in the order that gives the shortest answer. Call this at the precision of `points`."""
    found = [
        Study.of(change, decomposition, decomposition.lift(MOST_CELLS), len(decomposition.letters))
        for decomposition in decompositions(change, most_effort)
    ]
    return min(found, key=lambda study: ink(study.solutions(x))) if len(found) > 1 else found[0]


def ink(cases: Iterable[Case]) -> float:
    return sum(length(case.formula) for case in cases)


def has_numbered_root(term: Term) -> bool:
    return any(part.op == "rootof" for part in term.walk())


def has_parametric_root(term: Term) -> bool:
    return any(part.op == "rootof" and part.letters for part in term.walk())


class Entry(NamedTuple):
    setting: tuple[Span, ...]  # of each parameter
    spans: list[Span]  # of the unknown
    sample: Cell


def _is_continued(last: Entry, entry: Entry) -> bool:
    first, second = last.setting[0], entry.setting[0]
    touches = first.high is not None and first.high is second.low and first.has_high != second.has_low
    return touches and (last.setting[1:], last.spans) == (entry.setting[1:], entry.spans)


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
        return cls(change, decomposition, top, describer, describer.describe(top) if top.holds and depth else [])

    @property
    def levels(self) -> range:
        """Those of the parameters."""
        return range(self.top.point.level + 1, len(self.decomposition.letters) - len(self.change.unknowns))

    @property
    def parameters(self) -> tuple[Term, ...]:
        return tuple(self.decomposition.letters[level] for level in self.levels)

    def name(self, cell: Cell, place: int) -> Term:
        """The formula for a root over a cell, as the answer has it."""
        return self.valued(self.describer.name(cell, place))

    def valued(self, formula: Term) -> Term:
        return self.change.constant.answer(formula) if self.change.constant else formula

    def rows(self) -> Iterator[list[tuple[Stretch, Span]]]:
        """Each way down the description, with every span as it is written."""
        return self._rows(self.description, {}, self.levels.start)

    def _rows(
        self, description: Description, pins: dict[Term, Term], level: int
    ) -> Iterator[list[tuple[Stretch, Span]]]:
        for stretch in description:
            span = stretch.span
            written = {end: self.valued(self._written(end, at, pins, level)) for end, at in stretch.ends.items()}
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
            return forms[0] if forms else end
        with suppress(Undefined, Undecided):
            if length(put := neat(tidy(end.replace(plain)))) <= length(end) + 12:
                return min([put, *forms], key=lambda form: (has_parametric_root(form), length(form)))
        return forms[0] if forms else end

    @cached_property
    def entries(self) -> list[Entry]:
        """One for each setting of the parameters. Those that differ only in touching ranges of the first are one."""
        count, found = len(self.parameters), dict[tuple[Stretch, ...], Entry]()
        for row in self.rows():
            cells = row[count - 1][0].cells if count else [self.top]
            sample = next((cell for cell in cells if not cell.is_root), cells[0])
            entry = Entry(tuple(span for _, span in row[:count]), [], sample)
            found.setdefault(tuple(stretch for stretch, _ in row[:count]), entry).spans.extend(
                s for _, s in row[count:]
            )
        joined: list[Entry] = []
        for entry in found.values():
            at = next((at for at, last in enumerate(joined) if count > 1 and _is_continued(last, entry)), None)
            if at is None:
                joined.append(entry)
            else:
                (first, *rest), second = joined[at].setting, entry.setting[0]
                both = replace(first, high=second.high, has_high=second.has_high, holes=first.holes + second.holes)
                joined[at] = joined[at]._replace(setting=(both, *rest))
        return joined

    def solutions(self, x: Term) -> list[Case]:
        """The cases for the unknown, in order of the parameters."""
        cases = []
        for entry in self.entries:
            when = conditions(entry.setting, self.parameters)
            for span in map(self.change.span_back, entry.spans):
                value = span.low if span.low is span.high else None
                cases.append(Case({x.name: value}, when) if value else Case({}, when + span.conditions(x)))
        return cases

    def is_exhaustive(self) -> bool:
        """Whether there is a solution at all values of the parameters that the problem allows."""
        return all(cell.holds or not self.allows(cell) for cell in self.settings_of(self.top))

    def settings_of(self, cell: Cell) -> Iterator[Cell]:
        """The cells of the parameters. One that is plainly false before the last parameter is not cut further."""
        if cell.point.level + 1 == self.levels.stop or not cell.above:
            yield cell
        else:
            for upper in cell.above:
                yield from self.settings_of(upper)

    def allows(self, cell: Cell) -> bool:
        """Whether the cell meets the conditions that the problem puts on its parameters alone."""
        known = {name.name for name in self.decomposition.letters[: cell.point.level + 1]}
        given = all_of(part for part in self.change.formula.parts("and") if part.letters <= known)
        return Values(self.decomposition.letters, cell.point).holds(given)

    def settings(self) -> list[Case]:
        """The cases for the parameters, when they are the last letters that are described."""
        cases = []
        for entry in self.entries:
            pins: dict[Term, Term] = {}
            when: list[Term] = []
            for name, span in zip(self.parameters, entry.setting, strict=True):
                if span.low and span.low is span.high:
                    pins[name] = span.low.replace(pins)
                else:
                    when += [condition.replace(pins) for condition in span.conditions(name)]
            cases.append(Case({name.name: value for name, value in pins.items()}, tuple(when)))
        return cases


def conditions(spans: Sequence[Span], letters: Sequence[Term]) -> tuple[Term, ...]:
    return tuple(condition for span, name in zip(spans, letters, strict=False) for condition in span.conditions(name))
