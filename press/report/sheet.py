"""What the typeset formats share: the entries of a sheet, and phrases cut into words and mathematics."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from press.notation.printer import chains
from press.terms import FALSE, SIGNS, TRUE, Outcome, Phrase, Term, all_of

from .phrasing import answer_lines, heading

_SYMBOLIC = re.compile(r"[≈∈∪∞=<>≤≥(\[{]")
_LABEL = re.compile(r"\([0-9]+\)  ")  # the number of an equation, before the reason for it

Formula = list[Term | str]  # terms, and the signs between them


class Entry(NamedTuple):
    """A problem on a sheet. `source` is its text, which is shown if it could not be read."""

    outcome: Outcome
    label: str = ""
    source: str = ""


def was_read(outcome: Outcome) -> bool:
    return bool(outcome.problem.unknowns)


def printable(text: str, most: int = 200) -> str:
    """A user's text on one line, with nothing in it that a terminal would obey."""
    return "".join(c if c.isprintable() else " " for c in text[:most]) + "…" * (len(text) > most)


def question(entry: Entry) -> Phrase:
    return heading(entry.outcome) if was_read(entry.outcome) else Phrase(printable(entry.source))


def conclusion(outcome: Outcome) -> list[Phrase]:
    return answer_lines(outcome) if was_read(outcome) else [Phrase(f"{outcome.status}: {outcome.message}")]


def _clauses(term: Term) -> Iterator[str | Term]:
    """A formula cut at its words, where a line may break."""
    if term.op == "or" and term is not FALSE:
        for i, part in enumerate(term.args):
            yield from [" or "] * (i > 0)
            yield from _clauses(part)
    elif term.op == "and" and term is not TRUE and all(part.op in SIGNS for part in term.args):
        for i, links in enumerate(chains(term.args)):
            yield from [" and "] * (i > 0)
            yield all_of(links)
    elif term in (TRUE, FALSE):
        yield "always true" if term is TRUE else "no solution"
    else:
        yield term


def runs(phrase: Phrase) -> list[str | Formula]:
    """The phrase as words and formulas in turn. Signs between terms, as in `x ≈ 1.4`, belong to the formula."""
    found: list[str | Formula] = []

    def add(item: str | Term, is_mathematics: bool) -> None:
        if found and isinstance(found[-1], list) and is_mathematics:
            found[-1].append(item)
        elif found and isinstance(found[-1], str) and not is_mathematics:
            found[-1] += str(item)
        else:
            found.append([item] if is_mathematics else str(item))

    depth, template = 0, phrase.template
    if label := _LABEL.match(template):
        add(label[0], False)
    pieces = template[label.end() if label else 0 :].split("{}", len(phrase.terms))
    for piece, term in zip(pieces, [*phrase.terms, None], strict=False):
        is_signs = bool(phrase.terms) and not re.search(r"[A-Za-z:]", piece) and bool(depth or _SYMBOLIC.search(piece))
        if piece:
            add(piece, is_signs)
        if is_signs:
            depth += sum(map(piece.count, "([{")) - sum(map(piece.count, ")]}"))
        for clause in _clauses(term) if term else ():
            add(clause, isinstance(clause, Term))
    return found


def spell(phrase: Phrase, words: Callable[[str], str], formula: Callable[[Formula], str]) -> str:
    return "".join(words(run) if isinstance(run, str) else formula(run) for run in runs(phrase))
