"""Pieces of HTML for the page. `press.report` typesets them, and escapes whatever a user wrote."""

from collections.abc import Iterable
from typing import Any

from press.report.page import _phrase as phrase
from press.terms import Phrase, Term
from press.tutor.hints import Hint
from press.tutor.marks import Marking


def _formula(term: Term) -> str:
    return phrase(Phrase("{}", term))


def _notes(notes: Iterable[Phrase]) -> str:
    return "".join(f'<p class="note">Note: {phrase(note)}</p>' for note in notes)


def solution(document: str) -> str:
    """The question, the working, the answer and the graph, without the document round them."""
    return document.partition("<main>")[2].rpartition("</main>")[0].strip()


def reading(formula: Term, notes: Iterable[Phrase]) -> str:
    return _formula(formula) + _notes(notes)


def hint(found: Hint) -> str:
    aim = f"<p><b>{phrase(found._aim)}</b></p>" if found._aim else ""
    step = f"<p>Next step: {phrase(found._reason)}</p>" if found._reason else ""
    return aim + step + (f'<div class="written">{_formula(found.after)}</div>' if found.after else "")


def marking(marked: Marking) -> dict[str, Any]:
    """The summary waits for a line that looks like an answer."""
    return {
        "lines": list(map(phrase, marked._lines)),
        "marks": [phrase(mark._comment) for mark in marked.marks],
        "notes": _notes(marked._notes),
        "summary": " ".join(map(phrase, marked._summary)) if marked.ok and marked._is_answer else "",
        "finished": marked.ok and marked.finished,
    }
