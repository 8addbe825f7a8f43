"""A worked solution, or a worksheet, in Markdown with `$…$`, as notebooks and forums take it."""

import re
from collections.abc import Iterator, Sequence

from press.terms import Outcome, Phrase, Step

from .outline import lines_of
from .sheet import Entry, Formula, conclusion, printable, question, spell
from .tex import mathematics

# A backslash will not do for these: `\[` and `\\` open mathematics in a notebook, and `<` is markup anywhere.
_ENTITIES = {"<": "&lt;", ">": "&gt;", "&": "&amp;", "[": "&#91;", "]": "&#93;", "\\": "&#92;", "\n": "<br>"}


def _escape(text: str) -> str:
    return re.sub(r"[<>&\[\]\\\n`*_$|#~]", lambda sign: _ENTITIES.get(sign[0], "\\" + sign[0]), text)


def _inline(formula: Formula) -> str:
    # Markdown would take the backslash from `\{` before MathJax saw it.
    return "$" + mathematics(formula).replace(r"\{", r"\lbrace ").replace(r"\}", r"\rbrace").strip() + "$"


def _phrase(phrase: Phrase) -> str:
    return re.sub("  +", " ", spell(phrase, _escape, _inline)).strip()


def _table(step: Step) -> list[str]:
    head, *body = ("| " + " | ".join(map(_phrase, row)) + " |" for row in step.rows)
    return ["", head, "|:--|" + ":-:|" * (len(step.rows[0]) - 1), *body, ""]


def _working(outcome: Outcome, level: int) -> Iterator[str]:
    """Nested lists. An item may be only one level deeper than the last, or it would be taken for code."""
    depths: list[int] = []
    for line in lines_of(outcome, level):
        if line.role == "table":
            depths = []
            yield from _table(line.step)
            continue
        depths = [*(depth for depth in depths if depth < line.depth), line.depth]
        words = _phrase(line.text)
        if line.role == "step":
            words = _phrase(line.formula()) + f" — {words}" * bool(words)
        yield "  " * (len(depths) - 1) + "- " + (f"**{words}**" if line.role == "heading" else words)


def _question(entry: Entry) -> str:
    label = f"**{_escape(printable(entry.label).strip())}.** " if entry.label else ""
    return label + _phrase(question(entry))


def _solution(entry: Entry, level: int) -> Iterator[str]:
    yield _question(entry)
    yield from ("*Note:* " + _phrase(note) for note in entry.outcome.problem.notes)
    if level and (working := "\n".join(_working(entry.outcome, level)).strip()):
        yield working
    yield "**Answer:** " + "  \n".join(map(_phrase, conclusion(entry.outcome)))


def document(entries: Sequence[Entry], level: int, title: str | None = None) -> str:
    """With a title it is a worksheet: the questions, and then their solutions."""
    blocks = []
    if title is not None:
        blocks += ["# " + _escape(printable(title)), *map(_question, entries), "## Solutions"]
    return "\n\n".join([*blocks, *(block for entry in entries for block in _solution(entry, level))])
