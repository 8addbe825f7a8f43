"""A teacher's worksheet as the bare problems in it, with no titles, labels, instructions or marks."""

import re
from typing import NamedTuple

from press.notation.vocabulary import ALIASES, ARITY, GREEK

from .items import Item, fault, roles_of
from .labels import Line, side_by_side, undressed

RELATION = re.compile(r"[=<>≤≥≠∈]|\\(le|ge|ne|lt|gt)(?!ft|wpage|wline)")
_LAYOUT = re.compile(
    r"[-=_*~+|:. –—]{3,}|\\(begin|end)\{(enumerate|itemize|document|questions|parts|multicols)\}.*"
    r"|\\(documentclass|usepackage|(sub)*section|title|author|date|maketitle|newpage|vspace|(big|med|small)skip)\b.*"
)
_HEADING = re.compile(
    r"(section|part|exercises?|ex|problems?|questions?|homework|hw|worksheet|set|unit|week|day|year|chapter|page|"
    r"extension|challenge|bonus|total|name|date|class|end)\b(?!\s*[-+*/^=<>(])",
    re.IGNORECASE,
)
_NAME = r"(?:\$|\\\()?\\?[^\W\d]\w*(?:\$|\\\))?"
_NAMES = rf"{_NAME}(?:(?:, ?| and |, and ){_NAME}){{0,9}}"
_OBJECT = (
    r"(?: (?:each(?: of)?|the|these|this|following|simultaneous(?:ly)?|linear|quadratic|system(?: of)?|pair of|"
    r"equations?|inequality|inequalities|formulae?|formulas|below|exactly|algebraically)\b)*"
)
_INSTRUCTION = re.compile(
    rf"(?:(?:solve|rearrange)(?!\w|[(\[]){_OBJECT}(?: for (?P<solve>{_NAMES})(?=[:,.]|$| [\w$\\(]))?"
    r"(?: in\b| if\b)?"
    rf"|(?:find|calculate|determine|work out) (?:the values? of |all )?(?P<find>{_NAMES})"
    r"(?:,? (?:if|when|where|given(?: that)?|such that|for which|from|in)\b|(?=[:.]|$))"
    rf"|make (?P<make>{_NAME}) the subject(?: of\b| in\b)?{_OBJECT})\s*[:,]?\s*",
    re.IGNORECASE,
)
_FOR = re.compile(
    rf",? (?:for (?P<solve>{_NAMES})|to make (?P<make>{_NAME}) the subject)(?=\s*[.:]?$|,? (?:where|for) )"
)
_RANGE = re.compile(r",?(?:^| )(?:for|in the (?:range|interval)) (?=[^=<>≤≥]{0,40}(?:[<>≤≥∈]|\\[lg]e))")
_ODD_SPACE = re.compile("[\u00a0\u2000-\u200a\u202f\u3000]")
_LONGEST = 2000  # characters of a line that may hold words


class _Task(NamedTuple):
    text: str
    unknowns: str = ""
    is_instruction: bool = False


def _is_prose(text: str) -> bool:
    """Words with no relation among them, which no one would set equal to zero."""
    text = text.strip("*_ ")
    words = re.findall(r"(?<![\\\w.])[^\W\d_]{4,}(?![(\[\w])", text[:500])
    has_word = bool(_HEADING.match(text)) or any(
        not any(name in word.lower() for name in (*GREEK, "sqrt")) and word.lower() not in (*ARITY, *ALIASES)
        for word in words
    )
    if re.match(r"Solving |(\w+ ){0,3}of the form ", text):
        return True
    return has_word and not RELATION.search(text) and not re.search(r"[+*^]", text)


def _task(text: str) -> _Task:
    """`Solve 2x = 4 for x.` as the equation and its unknown."""
    if len(text) > _LONGEST:
        return _Task(text)
    opening = _INSTRUCTION.match(text)
    named = opening[opening.lastgroup] if opening and opening.lastgroup else ""
    text = text[opening.end() :] if opening else text
    if closing := _FOR.search(text):
        named, text = closing["solve"] or closing["make"], text[: closing.start()] + text[closing.end() :]
    if opening or closing:
        text = _RANGE.sub("; ", text).rstrip(".:? ")
    return _Task(text, re.sub(r"\\[()]|[$\\]", "", named.replace(" and ", ",")).replace(",,", ","), bool(opening))


def _is_heading(line: Line, task: _Task, all_are_listed: bool) -> bool:
    """Whether words between the questions are a heading. Others may be a question that cannot be read."""
    if task.is_instruction:
        return not re.search("[0-9]", task.text)
    is_column = "input" in roles_of([line.text])
    is_plain = line.text.endswith(":") or bool(_HEADING.match(line.text.strip("*_ "))) or line.text.startswith("**")
    return is_column or is_plain or (all_are_listed and not line.is_listed)


def _is_question(task: _Task) -> bool:
    return bool(task.text) and not task.text.startswith(";") and not _is_prose(task.text)


def _text_of(item: Item) -> str | None:
    text = item.problem.get("input") if isinstance(item.problem, dict) else None
    return (_ODD_SPACE.sub(" ", text).strip() or None) if isinstance(text, str) else None


def without_dressing(items: list[Item], remarks: list[str]) -> list[Item]:
    pieces = [
        (item, piece)
        for item in items
        if not _LAYOUT.fullmatch(_text_of(item) or "")
        for piece in side_by_side(_text_of(item) or "")
    ]
    texts = [text for _, text in pieces]
    asks = [_is_question(_task(line.text)) for line in undressed(texts, [False] * len(texts), [])]
    lines = undressed(texts, asks, remarks)
    all_are_listed = all(line.is_listed for line, wanted in zip(lines, asks, strict=True) if wanted)
    kept: list[Item] = []
    parent, standing = "", _Task("")  # the number and the instruction over the questions that follow
    for (item, text), line in zip(pieces, lines, strict=True):
        task, labels = _task(line.text), line.labels
        if labels and labels[0][:1].isdigit():
            if parent:
                standing = _Task("") if standing.is_instruction else standing
            parent = labels[0] if len(labels) > 1 or not _is_question(task) else ""
        elif labels:
            labels = (parent, *labels)
        if not text or not isinstance(item.problem, dict):
            kept.append(item)
        elif _is_question(task):
            kept.append(_problem(item, "".join(labels), task, standing))
        elif (
            not task.text
            or task.text.startswith(";")
            or _is_heading(line, task, all_are_listed)
            or not (kept or line.is_listed)
        ):
            remarks.append(f"line {item.line} was taken for a title")
            # An instruction that has a number holds only under that number.
            standing = _Task(task.text if task.text.startswith(";") else "", task.unknowns, bool(line.labels))
        else:
            kept.append(fault(item.line, text, "this is words, and no equation: start a comment with #"))
    return kept


def _problem(item: Item, label: str, task: _Task, standing: _Task) -> Item:
    assert isinstance(item.problem, dict)
    text = task.text + standing.text
    unknowns = task.unknowns or (standing.unknowns if standing.unknowns.split(",")[0] in text else "")
    problem = ({"for": unknowns} if unknowns else {}) | item.problem | {"input": text}
    return Item(item.line, (label or None) if item.id is None else item.id, text, problem)
