"""Count roots on cells: their number can change only at a critical value of the parameters."""

from collections.abc import Iterator, Sequence
from math import inf

from flint import ctx

from press.solver.parameters.changes import Change, is_algebra
from press.solver.parameters.exact.cells import Cell, Decomposition
from press.solver.parameters.exact.formulas import in_powers, is_plain, upright
from press.solver.parameters.exact.points import PRECISION
from press.solver.parameters.exact.values import Values
from press.solver.parameters.study import MOST_CELLS, MOST_EFFORT, Study, decompositions, ink, parameters_of
from press.solver.parameters.telling.critical import critical_values
from press.solver.parameters.telling.meeting import meeting
from press.solver.parameters.telling.ranges import (
    CAPTION,
    Line,
    boundaries_of,
    equations_of,
    ranges,
    sample_of,
    setting_of,
    tabulated,
)
from press.solver.parameters.telling.words import Names, Row, chain, note
from press.terms import Phrase, Step, Term, any_of, equation

from .question import Finding, Question, how_many, reading

Weights = Sequence[tuple[Term, float]]  # for ranges of a new unknown, how many roots each of its values gives
_MOST_CANDIDATES = 5


class _Tally:
    def __init__(self, change: Change, decomposition: Decomposition, weights: Weights, wanted: int) -> None:
        self.letters, self.weights = decomposition.letters, weights
        depth = len(self.letters) - len(change.unknowns)
        top = decomposition.lift(MOST_CELLS, depth)
        is_lone = len(parameters_of(change)) == 1 == len(change.unknowns)
        self.solved = Study.of(change, decomposition, top, len(self.letters)) if is_lone else None
        self.counts: dict[Cell, float] = {}
        self._mark(top, Study.of(change, decomposition, top, 0), depth, wanted)
        self.study = Study.of(change, decomposition, top, depth)

    def count(self, cell: Cell) -> float:
        if cell.point.level + 1 < len(self.letters):
            return sum(self.count(upper) if upper.is_root else inf for upper in cell.above if upper.holds)
        values = Values(self.letters, cell.point)
        return next((weight for where, weight in self.weights if values.holds(where)), 1)

    def _mark(self, cell: Cell, study: Study, depth: int, wanted: int) -> bool:
        """From here on, a cell of the parameters holds if it has that many roots."""
        if cell.point.level + 1 == depth:
            self.counts[cell] = self.count(cell)
            cell.holds = self.counts[cell] == wanted and study.allows(cell)
        else:
            cell.holds = sum(self._mark(upper, study, depth, wanted) for upper in cell.above) > 0
        return cell.holds

    def rows(self, names: Names, title: Phrase) -> tuple[list[Step], list[Row]]:
        """The critical values, and the table."""
        study = self.study
        if len(study.parameters) > 1:
            rows: list[Row] = [
                [setting_of(entry, study), sample_of(entry.sample, study), how_many(self.counts[entry.sample])]
                for entry in study.entries
            ]
            return critical_values(study, boundaries_of(study)), [
                [chain(study.parameters), Phrase("test"), title],
                *rows,
            ]
        line = self.solved and Line(self.solved, names)
        is_simple = line and all(is_plain(poly, self.letters) for poly in line.equations)
        candidates = found if line and is_simple and len(found := line.candidates()) <= _MOST_CANDIDATES else []

        def content(cell: Cell) -> Row:
            weigh = (lambda upper: how_many(self.count(upper))) if self.weights else None
            return [*(line.verdicts(candidates, cell, weigh) if line else ()), how_many(self.counts[cell])]

        heads = [names.of(study.valued(formula), self.letters[-1]) for formula in candidates]
        chosen, rows = ranges(study, names, content)
        return critical_values(study, chosen), [[study.parameters[0], Phrase("test"), *heads, title], *rows]


def by_cells(question: Question, change: Change | None = None, weights: Weights = ()) -> Finding | None:
    change = change or Change(question.formula, question.unknowns)
    if not is_algebra(change.formula) or not parameters_of(change):
        return None
    return change.attempted(lambda form: _tallied(question, form, weights))


def _tallied(question: Question, change: Change, weights: Weights) -> Finding:
    with ctx.workprec(PRECISION):
        tallies = [_Tally(change, found, weights, question.wanted) for found in decompositions(change, MOST_EFFORT)]
        tally = min(tallies, key=lambda tally: ink(tally.study.settings()))
        study, names = tally.study, Names(question.formula.letters | change.formula.letters)
        cases, is_system = study.settings(), len(change.unknowns) > 1
        critical, rows = tally.rows(names, Phrase("solutions" if is_system else "roots"))
        result = any_of(case.formula for case in cases)
        last = reading(question, result)
        if cases and len(study.parameters) > 1:
            last = note(Phrase("the tests find other numbers in all the other ranges"))
        caption = Phrase("each entry is the number of roots that the candidate gives" if weights else CAPTION)
        first = list(_eliminated(study)) if is_system else meeting(study.decomposition.boundaries, tally.letters, False)
        return Finding(
            change.finished([*first, *critical, tabulated(study, names, rows, caption, [last], result)]), cases
        )


def _eliminated(study: Study) -> Iterator[Step]:
    """What is left of a pair of equations when the second unknown is gone."""
    decomposition, depth = study.decomposition, study.levels.stop
    source = {factor: boundary.source for boundary in equations_of(study) for factor in boundary.factors}
    left = [
        equation(in_powers(upright(poly), decomposition.letters))
        for poly in decomposition.polys(depth)
        if any(len({source.get(p) for p in origin.polys} - {None}) == 2 for origin in decomposition.origins[poly])
    ]
    if left and len(study.change.unknowns) == 2:
        why = Phrase("eliminating {} leaves {}", decomposition.letters[-1], any_of(left))
        yield Step("remark", study.change.formula, study.change.formula, why, "note", 1)
