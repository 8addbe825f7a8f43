"""Pieces of HTML for the page. `press.report` typesets them, and escapes whatever a user wrote."""

from collections.abc import Iterable, Sequence
from typing import Any

from press.algebra.mode import working_in
from press.algebra.tidy import tidy
from press.notation import plain
from press.report.page import _phrase as phrase
from press.terms import FALSE, TRUE, Phrase, Term, letter, relations_in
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
    line = f"<details><summary>Show the line</summary>{_formula(found.after)}</details>" if found.after else ""
    return aim + step + line


def _is_worked_out(value: Term) -> bool:
    """`7 + 2` is not."""
    try:
        with working_in():
            tidied = tidy(value)
    except ArithmeticError:
        return False
    return bool(value.letters) or value.size <= tidied.size or len(plain(value)) <= len(plain(tidied))


def _is_answer(line: Term, problem: Term, unknowns: Sequence[str]) -> bool:
    """Whether a line only gives values or ranges, for as many unknowns as the problem has equations."""
    if line in (TRUE, FALSE):
        return True
    parts = relations_in(line)
    settled = {x for x in map(letter, unknowns) if any(x in part.args for part in parts)}
    for part in parts:
        values = [side for side in part.args if side not in settled]
        if len(values) != 1 or any(map(values[0].has, settled)) or not _is_worked_out(values[0]):
            return False
    return len(settled) >= min(len(unknowns), sum(part.op == "=" for part in problem.parts("and")))


def marking(marked: Marking, unknowns: Sequence[str]) -> dict[str, Any]:
    """The summary waits for a line that looks like an answer, since it may name the root that has to be rejected."""
    is_answer = marked.ok and _is_answer(marked._lines[-1], marked._lines[0], unknowns)
    is_sure = all(mark.verdict != "undecided" for mark in marked.marks)
    return {
        "lines": list(map(_formula, marked._lines)),
        "marks": [phrase(mark._remark) for mark in marked.marks],
        "notes": _notes(marked._notes),
        "summary": " ".join(map(phrase, marked._summary)) if is_answer else "",
        "finished": is_answer and is_sure and len(marked._summary) == 1,
    }
