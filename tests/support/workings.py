"""The table of workings in tests/tutor/workings.txt, whose head explains its form."""

import re
from pathlib import Path
from typing import NamedTuple

import press
from press.notation import plain, pretty
from press.report.outline import outline
from press.terms import any_of

TABLE = Path(__file__).parent.parent / "tutor" / "workings.txt"
_OPTIONS = {"degrees": {"degrees": True}, "complex": {"domain": "complex"}, "base10": {"log_base": 10}}


class Row(NamedTuple):
    lines: list[str]
    slips: dict[int, str | None]  # for each mistake
    finished: bool
    options: dict


def row(text):
    head, _, body = text.partition(": ")
    ending, *words = head.split()
    options = {}
    for word in words:
        options |= _OPTIONS.get(word) or {"unknowns": word.removeprefix("for=")}
    parts = [re.fullmatch(r"(.*?)(?: +!(\w*))?", part.strip()) for part in body.split(" // ")]
    slips = {number: part[2] or None for number, part in enumerate(parts, 1) if part[2] is not None}
    return Row([part[1] for part in parts], slips, {"done": True, "open": False}[ending], options)


def rows(path=TABLE):
    entries = re.sub(r"\n +", " ", path.read_text(encoding="utf-8")).splitlines()
    return [row(text) for text in entries if text and not text.startswith("#")]


def marked(entry):
    """The mistakes with their slips, and whether the working is finished."""
    marking = press.check(entry.lines, **entry.options)
    return {mark.line: mark.slip for mark in marking.marks if mark.mistake}, marking.finished


def copied_out(answer, with_words=True):
    """The solver's working and its answer, as a pupil would copy them from the board."""
    outcome, lines = answer._outcome, []
    for line in outline(outcome.steps, 2):
        said = line.text.spell(pretty)
        if with_words and line.role == "heading" and line.step.kind == "case" and said.startswith("If"):
            lines.append(said)
        if with_words and (named := re.match(r"let (\w+ = [^,;]+)", said)):
            lines.append(named[1])
        if line.role == "step":
            lines.append(pretty(line.step.after))
    return [plain(outcome.problem.formula), *lines, pretty(any_of(case.formula for case in answer.solutions))]
