"""Traces and answers for a terminal."""

from collections.abc import Callable
from dataclasses import dataclass

from press.notation import ascii_text, pretty
from press.terms import Outcome, Phrase, Term

from .outline import Line, lines_of
from .phrasing import answer_lines, heading

_INDENT = "    "
_WIDEST_COLUMN, _WIDEST_LINE = 48, 116
_ASCII = str.maketrans(
    {
        "−": "-",
        "–": "-",
        "·": "*",
        "×": "*",
        "≈": "~=",
        "≡": "==",
        "∞": "oo",
        "∪": "U",
        "∈": "in",
        "θ": "t",
        "α": "alpha",
        "β": "beta",
        "φ": "phi",
        "δ": "delta",
        "ö": "oe",
        "π": "pi",
        "²": "^2",
        "³": "^3",
        "Δ": "D",
        "ω": "w",
        "→": "->",
        "±": "+/-",
    }
)


@dataclass(frozen=True, slots=True)
class Style:
    unicode: bool = True
    colour: bool = False

    def term(self, term: Term) -> str:
        show: Callable[[Term], str] = pretty if self.unicode else ascii_text
        return show(term)

    def phrase(self, phrase: Phrase) -> str:
        text = phrase.spell(self.term)
        return text if self.unicode else text.translate(_ASCII).encode("ascii", "replace").decode()

    def paint(self, text: str, code: str) -> str:
        return f"\x1b[{code}m{text}\x1b[0m" if self.colour and text else text


def _table(line: Line, style: Style) -> list[str]:
    cells = [[style.phrase(cell) for cell in row] for row in line.step.rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return [
        (
            row[0].ljust(widths[0])
            + " | "
            + "  ".join(cell.center(width) for cell, width in zip(row[1:], widths[1:], strict=True))
        ).rstrip()
        for row in cells
    ]


def working(lines: list[Line], style: Style) -> list[str]:
    lefts = [_INDENT * line.depth + style.phrase(line.formula()) if line.role == "step" else "" for line in lines]
    column = max((len(left) for left in lefts if len(left) <= _WIDEST_COLUMN), default=0) + 4
    text = []
    for line, left in zip(lines, lefts, strict=True):
        indent, words = _INDENT * line.depth, style.phrase(line.text)
        if line.role == "heading":
            text.append(indent + style.paint(words, "1;34"))
        elif line.role == "note":
            text += [indent + style.paint(part, "2" if line.step.level > 2 else "33") for part in words.split("\n")]
        elif line.role == "table":
            text += [indent + row for row in _table(line, style)]
        elif len(left) > _WIDEST_COLUMN and len(left) + len(words) > _WIDEST_LINE:
            text += [left, " " * max(column, len(indent) + 8) + style.paint(words, "2")]
        else:
            text.append((left + "    ").ljust(column) + style.paint(words, "2"))
    return text


def explain(outcome: Outcome, level: int, style: Style) -> str:
    answer = [
        style.paint(style.phrase(line), "1;32" if outcome.status == "solved" else "1;33")
        for line in answer_lines(outcome)
    ]
    notes = ["Note: " + style.phrase(note) for note in outcome.problem.notes]
    if level == 0:
        return "\n".join([*notes, *answer])
    top = [style.paint(style.phrase(heading(outcome)), "1"), *notes]
    blocks = (top, working(list(lines_of(outcome, level)), style), answer)
    return "\n\n".join("\n".join(block) for block in blocks if block)
