"""The result of marking a piece of working."""

from dataclasses import dataclass, field
from typing import Any, Literal

from press.notation import plain
from press.report.data import case_data
from press.report.phrasing import join
from press.report.text import Style
from press.terms import Case, Phrase, Term

Verdict = Literal["equivalent", "gains", "loses", "wrong", "undecided"]

_WIDEST_COLUMN = 44
_PLAINLY = Style(unicode=False)


@dataclass(frozen=True, slots=True)
class Mark:
    """The verdict on one line. `witness` holds values at which it and the line before disagree.

    `slip` names the false rule that explains a mistake, and `rule` the true one that a right line used. A mistake is
    `pending` if later lines could still make it good, as when it takes up one factor of two.
    """

    line: int
    verdict: Verdict
    _remark: Phrase
    mistake: bool = False
    lost: tuple[Case, ...] = ()
    gained: tuple[Case, ...] = ()
    witness: dict[str, Term] = field(default_factory=dict)
    slip: str | None = None
    rule: str | None = None
    pending: bool = False
    _reason: Phrase = field(default_factory=Phrase)

    @property
    def message(self) -> str:
        return _PLAINLY.phrase(self._remark)

    @property
    def reason(self) -> str:
        """The sentence of the `slip` or the `rule`, or ""."""
        return _PLAINLY.phrase(self._reason)

    @property
    def _comment(self) -> Phrase:
        """What is written beside the line."""
        return join([self._remark, self._reason], ": ") if self.rule and self._reason else self._remark


@dataclass(frozen=True, slots=True, repr=False)
class Marking:
    """`marks` has one for each line after the first. `finished` working ends on the whole answer, solved."""

    marks: tuple[Mark, ...]
    finished: bool
    _lines: tuple[Phrase, ...]
    _notes: tuple[Phrase, ...]
    _summary: tuple[Phrase, ...]
    _is_answer: bool = False  # the last line has the form of one

    @property
    def first_mistake(self) -> int | None:
        """The number of the first bad line, counting from 1."""
        return next((mark.line for mark in self.marks if mark.mistake), None)

    @property
    def ok(self) -> bool:
        """Whether no mistake was found. Some lines may still be undecided."""
        return self.first_mistake is None

    def explain(self, *, ascii: bool = False, colour: bool = False) -> str:
        style = Style(not ascii, colour)
        lefts = [f"{number:>2}  {style.phrase(line)}" for number, line in enumerate(self._lines, 1)]
        column = max((len(left) for left in lefts if len(left) <= _WIDEST_COLUMN), default=0) + 4
        text = [lefts[0]]
        for left, mark in zip(lefts[1:], self.marks, strict=True):
            hue = "1;31" if mark.mistake else "32" if mark.verdict == "equivalent" else "33"
            start = left.ljust(column) if len(left) < column else left + "\n" + " " * column
            text.append(start + style.paint(style.phrase(mark._comment), hue))
        notes = ["Note: " + style.phrase(note) for note in self._notes]
        return "\n".join([*text, "", *notes, *(style.paint(style.phrase(line), "1") for line in self._summary)])

    def to_dict(self) -> dict[str, Any]:
        marks = [
            {
                "line": mark.line,
                "verdict": mark.verdict,
                "mistake": mark.mistake,
                "message": mark.message,
                "slip": mark.slip,
                "rule": mark.rule,
                "reason": mark.reason,
                "pending": mark.pending,
                "lost": list(map(case_data, mark.lost)),
                "gained": list(map(case_data, mark.gained)),
                "witness": {name: plain(value) for name, value in mark.witness.items()},
            }
            for mark in self.marks
        ]
        return {
            "ok": self.ok,
            "first_mistake": self.first_mistake,
            "finished": self.finished,
            "lines": [line.spell(plain) for line in self._lines],
            "marks": marks,
            "notes": [note.spell(plain) for note in self._notes],
            "summary": " ".join(map(_PLAINLY.phrase, self._summary)),
        }

    def __repr__(self) -> str:
        return self.explain()
