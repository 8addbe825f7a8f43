"""The result of `press.solve`, and of `expand`, `factor` and `simplify`."""

import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from press.algebra.mode import working_in
from press.report import text
from press.report.sheet import Entry, conclusion, was_read
from press.terms import TRUE, Case, InputError, Outcome, Phrase, Problem, Status, Step, Term

LEVELS = range(6)
_DETAIL = 3  # the level from which a step shows the finer ones inside it
Laid = TypeVar("Laid")


def _checked(level: int) -> int:
    if level not in LEVELS:
        raise InputError(f"the trace level is a whole number from 0 to 5, not {level!r}")
    return level


def _with_room(lay_out: Callable[[], Laid]) -> Laid:
    """Printing the deepest terms takes more stack than Python allows by default, as solving them does."""
    try:
        return lay_out()
    except RecursionError:
        with working_in():
            return lay_out()


class Answer:
    """The solutions of a problem, whether they are all of them, and the working."""

    __slots__ = ("_outcome", "_symbols", "seconds")

    def __init__(self, outcome: Outcome, seconds: float, symbols: Mapping[str, Any]) -> None:
        self._outcome, self._symbols = outcome, symbols
        self.seconds = seconds

    @property
    def status(self) -> Status:
        """ "solved" if the solutions are all there are, "partial" if there may be more, or "unsolved".

        Only `solve_many` gives "error", for a problem that cannot be read.
        """
        return self._outcome.status

    @property
    def solutions(self) -> tuple[Case, ...]:
        """The solution set is the union of these cases."""
        return self._outcome.cases

    @property
    def steps(self) -> tuple[Step, ...]:
        return self._at(max(LEVELS)).steps

    def _at(self, level: int) -> Outcome:
        """The outcome with all that this trace level shows. The finest detail is worked out when it is first wanted."""
        outcome = self._outcome
        if _checked(level) >= _DETAIL and any(step.detail for top in outcome.steps for step in top.walk()):
            with working_in(outcome.problem.real, outcome.problem.degrees):
                self._outcome = replace(outcome, steps=tuple(step.unfolded() for step in outcome.steps))
        return self._outcome

    def __reduce__(self) -> tuple[type["Answer"], tuple[object, ...]]:
        return Answer, (self._at(_DETAIL), self.seconds, self._symbols)

    @property
    def rejected(self) -> tuple[Case, ...]:
        """The candidates that the check threw out."""
        return self._outcome.rejected

    @property
    def assuming(self) -> tuple[Term, ...]:
        """Conditions on the parameters, outside which the answer says nothing."""
        return self._outcome.assuming

    @property
    def result(self) -> Term | None:
        """What `expand`, `factor` or `simplify` made of an expression."""
        return self._outcome.result

    @property
    def where(self) -> tuple[Term, ...]:
        """Conditions under which the problem is defined. For an expression they give its excluded values."""
        return self._outcome.domain

    @property
    def other_methods(self) -> tuple[str, ...]:
        """The other values of `method` that apply, if `other_methods=True` asked for them."""
        return self._outcome.other_methods or ()

    @property
    def message(self) -> str:
        """Why the problem is not solved in full, or "" if it is."""
        return _with_room(lambda: self._outcome.message.spell(str))

    def explain(self, level: int = 2, *, ascii: bool = False, colour: bool = False) -> str:
        """The working, from the answer alone (0) to the matching of each rule (5)."""
        style = text.Style(not ascii, colour)
        if not was_read(self._outcome):
            return "\n".join(map(style.phrase, conclusion(self._outcome)))
        return _with_room(lambda: text.explain(self._at(level), level, style))

    def to_dict(self, level: int = 2) -> dict[str, Any]:
        from press.report import data

        described = _with_room(lambda: data.outcome_data(self._at(level), level))
        return {"seconds": round(self.seconds, 6), **described}

    def to_json(self, level: int = 2) -> str:
        return json.dumps(self.to_dict(level))

    def to_latex(self, level: int = 2) -> str:
        """The working as a LaTeX document."""
        return typeset([self], "latex", level)

    def to_markdown(self, level: int = 2) -> str:
        return typeset([self], "markdown", level)

    def to_html(self, level: int = 2) -> str:
        """The working and a graph, as one self-contained page."""
        return typeset([self], "html", level)

    def to_sympy(self) -> Any:
        """The solutions as a SymPy set, or the `result` as an expression. Raises `ValueError` if there is neither."""
        from press.algebra.domain import domain
        from press.notation.sets import solution_set
        from press.notation.symbolic import to_sympy

        if self.status in ("unsolved", "error"):
            raise ValueError(f"the problem is unsolved: {self.message}")
        problem = self._outcome.problem
        if self.result:
            return to_sympy(self.result, self._symbols, problem.real)
        defined: tuple[Term, ...] = ()
        if self.assuming:
            with working_in(problem.real, problem.degrees):
                defined = domain(problem.formula)
        return _with_room(lambda: solution_set(self._outcome, self._symbols, defined))

    def _repr_latex_(self) -> str:
        from press.report.tex import notebook_answer

        return _with_room(lambda: notebook_answer(self._outcome))

    def __str__(self) -> str:
        """The answer alone, with no notes."""
        return _with_room(lambda: "\n".join(map(text.Style().phrase, conclusion(self._outcome))))

    def __repr__(self) -> str:
        return f"<Answer {self.status}: {'; '.join(self.explain(0).splitlines())}>"


def unanswered(status: Status, message: str, seconds: float = 0) -> Answer:
    """What stands for a problem that could not be read, or whose process was lost."""
    return Answer(Outcome(Problem(TRUE, ()), status, message=Phrase(message)), seconds, {})


def typeset(
    answers: Sequence[Answer], form: str, level: int, title: str | None = None, tags: Sequence[tuple[str, str]] = ()
) -> str:
    """A document in "latex", "markdown" or "html". A worksheet has a title, and a label and source for each answer."""
    entries = [
        Entry(answer._at(_DETAIL if form == "html" else level), *tag)
        for answer, tag in zip(answers, tags or [("", "")] * len(answers), strict=True)
    ]
    if form == "html":
        from press.plotting import graph_of
        from press.report import page

        graphs = [graph_of(entry.outcome) for entry in entries]
        return _with_room(lambda: page.document(entries, graphs, _checked(level), title))
    from press.report import markdown, tex

    document = tex.document if form == "latex" else markdown.document
    return _with_room(lambda: document(entries, _checked(level), title))
