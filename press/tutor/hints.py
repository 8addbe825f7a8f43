"""The next step of a solution, with the answer held back."""

from dataclasses import dataclass

from press.notation import plain
from press.report.outline import Line, outline
from press.report.text import Style
from press.solver.cases.pruning import is_solved_for
from press.terms import FALSE, TRUE, Outcome, Phrase, Term, relations_in


@dataclass(frozen=True, slots=True, repr=False)
class Hint:
    """`name` is the rule or method, or "" if there is no hint. `after` is None where it would give the answer away."""

    name: str
    after: Term | None
    _aim: Phrase
    _reason: Phrase
    _notes: tuple[Phrase, ...] = ()

    @property
    def reason(self) -> str:
        return (self._reason or self._aim).spell(plain)

    def explain(self, *, ascii: bool = False, colour: bool = False) -> str:
        style = Style(not ascii, colour)
        lines = ["Note: " + style.phrase(note) for note in self._notes]
        lines += [style.paint(style.phrase(self._aim), "1;34")] * bool(self._aim)
        lines += ["Next step: " + style.phrase(self._reason)] * bool(self._reason)
        return "\n".join([*lines, *(["    " + style.term(self.after)] if self.after else [])])

    def __repr__(self) -> str:
        return self.explain()


def _is_answer(formula: Term, unknowns: tuple[Term, ...]) -> bool:
    return any(is_solved_for(formula, x) for x in unknowns)


def _gives_away(line: Line, outcome: Outcome) -> bool:
    """Whether a line settles an unknown. `x = 3 − y`, on the way through a system, does not."""
    unknowns = outcome.problem.unknowns
    return line.step.after in (TRUE, FALSE) or any(
        sum(map(part.has, unknowns)) <= 1 and (_is_answer(part, unknowns) or not part.letters)
        for part in relations_in(line.step.after)
    )


def next_step(outcome: Outcome) -> Hint:
    problem = outcome.problem
    parts = relations_in(problem.formula)
    is_done = all(
        _is_answer(part, problem.unknowns) and all(side.size == 1 for side in part.args) and len(part.letters) == 1
        for part in parts
    )
    if is_done and (problem.formula.op != "and" or len(parts) == len(problem.formula.letters)):
        return Hint("solved", None, Phrase("This is solved already."), Phrase(), problem.notes)
    aim, name = Phrase(), ""
    for line in outline(outcome.steps, 2):
        if line.role == "step" and line.step.after is not line.step.before:
            after = None if _gives_away(line, outcome) else line.step.after
            return Hint(line.step.name, after, aim, line.step.why, problem.notes)
        if line.step.label and line.step.kind == "note":  # it only numbers an equation
            continue
        if line.role != "heading":  # the remarks of a method are its findings
            break
        if line.step.name != "check":
            aim, name = line.text, line.step.name
    if aim:
        return Hint(name, None, aim, Phrase(), problem.notes)
    if outcome.status != "solved":
        return Hint("", None, Phrase("No hint: " + outcome.message.template, *outcome.message.terms), Phrase())
    return Hint(
        "tidy", None, Phrase(), Phrase("simplify each side, mind where it is defined, and compare"), problem.notes
    )
