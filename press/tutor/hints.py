"""The next step of a solution, with the answer held back."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import dropwhile

from press.notation import plain
from press.report.outline import Line, outline
from press.report.text import Style
from press.solver.cases.pruning import is_solved_for
from press.terms import FALSE, TRUE, InputError, Outcome, Phrase, Step, Term, relations_in

STRENGTHS = ("aim", "step", "line")
# For methods whose working opens with what they have found.
_FIRST_STEPS = {
    "sign_table": "find where each factor is 0, and then its sign on each side of those points",
    "factorisation": "try the divisors of the constant term, to find a root",
}
_SOLVED = Phrase("This is solved already.")


@dataclass(frozen=True, slots=True, repr=False)
class Hint:
    """`name` is the rule or method, or "" if there is no hint. `after` is None where it would give the answer away."""

    name: str
    after: Term | None
    _aim: Phrase
    _reason: Phrase
    _notes: tuple[Phrase, ...] = ()

    @property
    def aim(self) -> str:
        return self._aim.spell(plain)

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


def solved(notes: tuple[Phrase, ...] = ()) -> Hint:
    return Hint("solved", None, _SOLVED, Phrase(), notes)


def read_strength(strength: int | str) -> int:
    """From 1, the aim, to 3, the line."""
    word = str(strength)
    if word not in (*STRENGTHS, "1", "2", "3"):
        raise InputError(f"the strength of a hint is aim, step or line, or 1 to 3; not {word[:40]!r}")
    return STRENGTHS.index(word) + 1 if word in STRENGTHS else int(word)


def weakened(hint: Hint, strength: int) -> Hint:
    hint = hint if strength > 2 else replace(hint, after=None)
    return hint if strength > 1 else replace(hint, _reason=Phrase())


def _is_answer(formula: Term, unknowns: Sequence[Term]) -> bool:
    return any(is_solved_for(formula, x) for x in unknowns)


def gives_away(after: Term, unknowns: Sequence[Term]) -> bool:
    """Whether a line settles an unknown. `x = 3 − y`, on the way through a system, does not."""
    return after in (TRUE, FALSE) or any(
        sum(map(part.has, unknowns)) <= 1 and (_is_answer(part, unknowns) or not part.letters)
        for part in relations_in(after)
    )


def is_arithmetic(step: Step) -> bool:
    """Whether its reason is only some sums, with their results."""
    return bool(step.why.terms) and not set(step.why.template) - set("{}, and;=") and step.why.terms[0].op == "="


def as_a_task(step: Step) -> Phrase:
    return Phrase("work out {}", step.why.terms[0].args[0])


def _lines_after(outcome: Outcome, done: Step | None) -> list[Line]:
    """The working from a step on, under the heading that stands over that step."""
    lines = list(outline(outcome.steps, 2))
    if done is None:
        return lines
    rest = list(dropwhile(lambda line: line.role != "step" or line.step.before is not done.before, lines))
    headings = [line for line in lines[: len(lines) - len(rest)] if line.role == "heading"]
    return [*headings[-1:], *rest[1:]]


def next_step(outcome: Outcome, done: Step | None = None) -> Hint:
    """The first step of the working, or the one after `done`."""
    problem = outcome.problem
    parts = relations_in(problem.formula)
    is_done = all(
        _is_answer(part, problem.unknowns) and all(side.size == 1 for side in part.args) and len(part.letters) == 1
        for part in parts
    )
    if is_done and (problem.formula.op != "and" or len(parts) == len(problem.formula.letters)):
        return solved(problem.notes)
    aim, name, tidying = Phrase(), "", Phrase("Tidy the line")
    for line in _lines_after(outcome, done):
        if line.role == "step" and line.step.after is not line.step.before:
            after = None if gives_away(line.step.after, problem.unknowns) else line.step.after
            if after is None and is_arithmetic(line.step):
                return Hint(line.step.name, None, Phrase("Work out the numbers"), as_a_task(line.step), problem.notes)
            return Hint(line.step.name, after, aim or tidying, line.step.why, problem.notes)
        if line.step.label and line.step.kind == "note":  # it only numbers an equation
            continue
        if line.role != "heading":  # the remarks of a method are its findings
            break
        if line.step.name != "check":
            aim, name = line.text, line.step.name
    if aim:
        return Hint(name, None, aim, Phrase(_FIRST_STEPS.get(name, "")), problem.notes)
    if outcome.status != "solved":
        return Hint("", None, Phrase("No hint: " + outcome.message.template, *outcome.message.terms), Phrase())
    return Hint(
        "tidy", None, tidying, Phrase("simplify each side, mind where it is defined, and compare"), problem.notes
    )
