"""The result of `press.solve`."""

import json
from collections.abc import Mapping
from typing import Any

from press.report import data, text
from press.terms import Case, InputError, Outcome, Status, Step, Term

LEVELS = range(6)


def _checked(level: int) -> int:
    if level not in LEVELS:
        raise InputError(f"the trace level is a whole number from 0 to 5, not {level!r}")
    return level


class Answer:
    """The solutions of a problem, whether they are all of them, and the working."""

    __slots__ = ("_outcome", "_symbols", "seconds")

    def __init__(self, outcome: Outcome, seconds: float, symbols: Mapping[str, Any]) -> None:
        self._outcome, self._symbols = outcome, symbols
        self.seconds = seconds

    @property
    def status(self) -> Status:
        """ "solved" if the solutions are all there are, "partial" if there may be more, or "unsolved"."""
        return self._outcome.status

    @property
    def solutions(self) -> tuple[Case, ...]:
        """The solution set is the union of these cases."""
        return self._outcome.cases

    @property
    def steps(self) -> tuple[Step, ...]:
        return self._outcome.steps

    @property
    def rejected(self) -> tuple[Case, ...]:
        """The candidates that the check threw out."""
        return self._outcome.rejected

    @property
    def assuming(self) -> tuple[Term, ...]:
        """Conditions on the parameters, outside which the answer says nothing."""
        return self._outcome.assuming

    @property
    def message(self) -> str:
        """Why the problem is not solved in full, or "" if it is."""
        return self._outcome.message.spell(str)

    def explain(self, level: int = 2, *, ascii: bool = False, colour: bool = False) -> str:
        """The working, from the answer alone (0) to the matching of each rule (5)."""
        return text.explain(self._outcome, _checked(level), text.Style(not ascii, colour))

    def to_dict(self, level: int = 2) -> dict[str, Any]:
        return {"seconds": round(self.seconds, 6), **data.outcome_data(self._outcome, _checked(level))}

    def to_json(self, level: int = 2) -> str:
        return json.dumps(self.to_dict(level))

    def to_sympy(self) -> Any:
        """The solutions as a SymPy set. Raises `ValueError` if the problem is unsolved."""
        from press.notation.symbolic import solution_set

        if self.status == "unsolved":
            raise ValueError(f"the problem is unsolved: {self.message}")
        return solution_set(self._outcome, self._symbols)

    def __str__(self) -> str:
        return self.explain(0)

    def __repr__(self) -> str:
        return f"<Answer {self.status}: {'; '.join(self.explain(0).splitlines())}>"
