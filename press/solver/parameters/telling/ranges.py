"""The table of cases: a row for each range of the parameters on which nothing changes, and what is found there."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from itertools import groupby

from press.solver.cases.regions import Span
from press.solver.working.rounding import decimal
from press.terms import TRUE, Phrase, Step, Term, all_of, any_of, equation

from ..exact.boundaries import Boundary
from ..exact.cells import Cell
from ..exact.description import Stretch, stretches
from ..exact.formulas import number
from ..exact.polynomials import Poly
from ..exact.values import Values
from ..study import Entry, Study, conditions
from .critical import critical_values, polys_at
from .words import Names, Row, chain, note, section, table

_MOST_CELLS, _MOST_CANDIDATES = 25, 5  # for a table that shows more than the solutions
CAPTION = "nothing changes between critical values, so one test value speaks for its range"
_NOWHERE = "at a test point of each range, the problem is false"


def cases_worked(study: Study, names: Names, answer: Term) -> list[Step]:
    """The critical values, and the table."""
    x, parameters = study.decomposition.letters[-1], study.parameters
    chosen, rows = _with_one_parameter(study, names) if len(parameters) == 1 else _with_several(study, names)
    after = []
    if len(parameters) > 1:
        after.append(note(Phrase("in every other range the test finds no solution" if rows[1:] else _NOWHERE)))
    if study.change.meaning:
        after.append(note(Phrase("then go back by {}", equation(x, study.change.meaning))))
    return [*critical_values(study, chosen), tabulated(study, names, rows, Phrase(CAPTION), after, answer)]


def tabulated(study: Study, names: Names, rows: list[Row], caption: Phrase, after: list[Step], answer: Term) -> Step:
    """The table, between the names that it uses and what follows from it."""
    used = [term for row in rows for cell in row for term in chain([cell]).terms]
    lines = [note(_defined(definition)) for definition in names.definitions(used)]
    lines += [table(caption, rows)] * (len(rows) > 1)
    heading = chain([Phrase("Take each range of"), chain(study.parameters, " and "), Phrase("in turn")], " ")
    return section("ranges", heading, study.change.formula, answer, [*lines, *after])


def _defined(definition: Term) -> Phrase:
    value = definition.args[1]
    return Phrase("write {}", definition) if value.letters else Phrase("write {} ≈ {}", definition, decimal(value, 6))


def ranges(study: Study, names: Names, content: Callable[[Cell], Row]) -> tuple[list[Poly], list[Row]]:
    """For one parameter: the polynomials at whose roots the content changes, and a row for each run of cells."""
    (a,), cells = study.parameters, study.top.above
    contents = {place: content(cell) for place, cell in enumerate(cells) if study.allows(cell)}

    def key(place: int) -> Hashable:
        return place in contents and tuple((p.template, p.terms) for c in contents[place] for p in [chain([c])])

    rows: list[Row] = []
    ends: set[int] = set()
    for is_allowed, run in groupby(range(len(cells)), key):
        places = list(run)
        if is_allowed:
            low, high = places[0] - 1 + places[0] % 2, places[-1] + 1 - places[-1] % 2
            at = {p: names.of(study.name(study.top, p), a, 24) for p in (low, high) if 0 <= p < len(cells)}
            ends |= at.keys()
            where = all_of(Span(at.get(low), at.get(high), low in places, high in places).conditions(a))
            samples = [number(cells[place].point, [a]) for place in places if place % 2 == 0]
            sample = min(samples, key=lambda n: (n.value.denominator, abs(n.value)), default=Phrase(""))
            rows.append([Phrase("every {}", a) if where is TRUE else where, sample, *contents[places[0]]])
    return polys_at(study.top, ends), rows


def equations_of(study: Study) -> list[Boundary]:
    """The pieces of the equations that every solution must meet."""
    parts = study.change.formula.parts("and")
    return [b for b in study.decomposition.boundaries if b.kind == "sides" and b.part.op == "=" and b.part in parts]


class Line:
    """The line of the unknown, over each cell of one parameter."""

    def __init__(self, study: Study, names: Names) -> None:
        self.study, self.names, self.x = study, names, study.decomposition.letters[-1]
        self._points: dict[Cell, dict[int, Term]] = {}
        self.spans: dict[Stretch, list[Span]] = {}
        for (stretch, _), (_, span) in study.rows():
            self.spans.setdefault(stretch, []).append(span)
        self.stretches = {cell: stretch for stretch in study.description for cell in stretch.cells}
        boundaries = study.decomposition.boundaries
        self.sources = list(dict.fromkeys(b.source for b in boundaries if b.kind != "corner" or b.part.op == "sign"))
        self.sources = [source for source in self.sources if source.has(self.x)]
        self.equations = dict.fromkeys(f for b in equations_of(study) for f in b.factors)

    def solutions(self, cell: Cell) -> Phrase | Term:
        spans = self.spans[self.stretches[cell]] if cell in self.stretches else []
        return _solutions(spans, self.x, self.names)

    def candidates(self) -> list[Term]:
        """The formulas for the roots of the equation that hold on some whole range."""
        describer = self.study.describer
        return list(
            dict.fromkeys(
                describer.name(cell, place)
                for cell in sorted(self.study.top.above[::2], key=lambda cell: -len(cell.above))
                for place in sorted(p for poly in self.equations for p in cell.places.get(poly, ()))
            )
        )

    def verdicts(self, candidates: Sequence[Term], cell: Cell, word: Callable[[Cell], Phrase] | None = None) -> Row:
        """What the test says of each. `word` is for one that is kept."""
        places = [self.study.describer.place(formula, cell) if cell.above else None for formula in candidates]
        found = []
        for at, place in enumerate(places):
            if place is None or not cell.above[place].holds:
                found.append(Phrase("–" if place is None else "rejected"))
            elif place in places[:at]:
                found.append(Phrase("the same"))
            else:
                found.append(word(cell.above[place]) if word else Phrase("kept"))
        return found

    def points(self, cell: Cell) -> dict[int, Term]:
        """Those at which the sides are truly equal, or the domain ends, each with its formula."""
        if cell not in self._points:
            letters = self.study.decomposition.letters
            self._points[cell] = {
                place: self.study.describer.name(cell, place)
                for place, upper in enumerate(cell.above)
                if upper.is_root and any(map(Values(letters, upper.point).holds, self.sources))
            }
        return self._points[cell]

    def order(self, cell: Cell) -> Phrase:
        """The points from left to right. At a critical value they have the names that they have on either side."""
        cells, parts = self.study.top.above, []
        at = cells.index(cell)
        beside = [f for side in cells[at - 1 : at + 2 : 2] for f in self.points(side).values()] if cell.is_root else []
        for place, formula in self.points(cell).items():
            same = [name for name in dict.fromkeys(beside) if self.study.describer.place(name, cell) == place]
            parts.append(chain([self.names.of(self.study.valued(name), self.x) for name in same or [formula]], " = "))
        return chain(parts, " < ") if parts else Phrase("none")


def _solutions(spans: Sequence[Span], x: Term, names: Names) -> Phrase | Term:
    def named(end: Term | None) -> Term | None:
        return end and names.of(end, x, 9 if end.letters else 16)

    short = [
        replace(s, low=named(s.low), high=named(s.high), holes=tuple(filter(None, map(named, s.holes)))) for s in spans
    ]
    found = any_of(all_of(span.conditions(x)) for span in short)
    return Phrase("none") if not spans else Phrase("every {}", x) if found is TRUE else found


def _with_one_parameter(study: Study, names: Names) -> tuple[list[Poly], list[Row]]:
    line, (a,) = Line(study, names), study.parameters
    candidates = line.candidates()
    if 0 < len(candidates) <= _MOST_CANDIDATES:
        heads: Row = [names.of(study.valued(formula), line.x) for formula in candidates]
        chosen, rows = ranges(study, names, lambda cell: [*line.verdicts(candidates, cell), line.solutions(cell)])
    else:
        is_ordered = not candidates and len(study.top.above) <= _MOST_CELLS
        heads = [Phrase("critical points, in order")] * is_ordered
        if is_ordered:  # so that the numbers of the names rise from left to right
            line.order(max(study.top.above[::2], key=lambda cell: len(line.points(cell))))
        chosen, rows = ranges(
            study, names, lambda cell: [*([line.order(cell)] if is_ordered else ()), line.solutions(cell)]
        )
    return chosen, [[a, Phrase("test"), *heads, Phrase("solutions")], *rows]


def _with_several(study: Study, names: Names) -> tuple[list[Poly], list[Row]]:
    letters = study.decomposition.letters
    rows: list[Row] = [
        [setting_of(entry, study), sample_of(entry.sample, study), _solutions(entry.spans, letters[-1], names)]
        for entry in study.entries
    ]
    return boundaries_of(study), [[chain(study.parameters), Phrase("test"), Phrase("solutions")], *rows]


def setting_of(entry: Entry, study: Study) -> Phrase | Term:
    where = all_of(conditions(entry.setting, study.parameters))
    return Phrase("always") if where is TRUE else where


def sample_of(cell: Cell, study: Study) -> Phrase:
    """The test point, if it is rational."""
    points = [point for point in cell.point.coordinates() if point.level in study.levels]
    is_rational = all(point.value is not None for point in points)
    return chain([number(point, study.decomposition.letters) for point in points]) if is_rational else Phrase("")


def boundaries_of(study: Study) -> list[Poly]:
    """The polynomials in the parameters whose roots end the cases."""
    found: list[Poly] = []
    for stretch in stretches(study.description):
        for end, point in stretch.ends.items():
            if point.level in study.levels:
                polys = [poly for poly in point.zeros if poly in study.decomposition.origins]
                found += (
                    [min(polys, key=lambda poly: (poly not in study.describer.polys.get(end, ()), poly.degree))]
                    if polys
                    else []
                )
    return sorted(dict.fromkeys(found), key=lambda poly: -poly.level)
