"""A worked solution, or a worksheet with its solutions, as a whole LaTeX document."""

import re
import unicodedata
from collections.abc import Iterator, Sequence

from press.notation.latex import MATH_SIGNS, latex
from press.terms import Outcome, Phrase, Step

from .outline import lines_of
from .sheet import Entry, Formula, conclusion, printable, question, spell

_PREAMBLE = r"""\documentclass[11pt]{article}
\usepackage{amsmath}
\usepackage[margin=2.2cm]{geometry}
\setlength{\parindent}{0pt}
\setlength{\lineskiplimit}{4pt}
\setlength{\lineskip}{5pt}
% A line of the working at a depth; a step has its reason on the right, or below if there is no room.
\newcommand{\worked}[2]{{\leftskip=#1em \rightskip=0pt plus 1fil \parfillskip=0pt #2\par}\smallskip}
\newsavebox{\reason}
\newcommand{\step}[3]{\sbox{\reason}{\small\itshape #3}%
  \worked{#1}{#2\nobreak\hfill\penalty50\hskip2em\hbox{}\nobreak\hfill
    \ifdim\wd\reason<.7\linewidth\usebox{\reason}\else\unhcopy\reason\fi}}
\renewcommand{\arraystretch}{1.7}
\begin{document}"""
_ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0308\u0327\u030c\u030a", "`'^~\"cvr", strict=True))
_IN_TEXT = {
    **{sign: "\\" + sign for sign in "&%#"},
    **{sign: rf"\texttt{{\char{ord(sign)}}}" for sign in '\\$_^~"'},
    **{
        "–": "--",
        "—": "---",
        "’": "'",
        "‘": "`",
        "“": "``",
        "”": "''",
        "ß": r"\ss{}",
        "ø": r"\o{}",
        "\n": r"\newline ",
    },
}
_LONG_NUMBER = re.compile(r"[0-9]{40}(?=[0-9])")
_WIDEST_TABLE = 9


def _character(c: str) -> str:
    if c in _IN_TEXT:
        return _IN_TEXT[c]
    if c in MATH_SIGNS:
        return rf"\ensuremath{{{MATH_SIGNS[c]}}}"
    base, *marks = list(unicodedata.normalize("NFKD", c))
    if c.isascii():
        return c if c.isprintable() else " "
    if base.isascii() and base.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        return rf"\{_ACCENTS[marks[0]]}{{{base}}}"
    return f"[U+{ord(c):04X}]"  # pdfLaTeX has no glyph for it


def escape(text: str) -> str:
    """Text that LaTeX prints and never obeys."""
    return "".join(map(_character, text))


def _signs(text: str) -> str:
    return "".join(MATH_SIGNS[c] + " " * (c not in "−{}") if c in MATH_SIGNS else c for c in text)


def mathematics(formula: Formula) -> str:
    """The inside of a `$…$`."""
    return re.sub(
        " +", " ", "".join(_signs(part) if isinstance(part, str) else latex(part) for part in formula)
    ).strip()


def _inline(formula: Formula) -> str:
    text = _LONG_NUMBER.sub(lambda digits: digits[0] + "\\allowbreak%\n", mathematics(formula))
    return rf"$\displaystyle {text}$" if r"\frac" in text else f"${text}$"


def _phrase(phrase: Phrase) -> str:
    return spell(phrase, lambda words: re.sub("  +", r"\\quad ", escape(words)), _inline)


def _table(step: Step) -> Iterator[str]:
    """A table too wide for the page is cut into several, each with the first column."""
    for start in range(1, len(step.rows[0]), _WIDEST_TABLE):
        rows = [[row[0], *row[start : start + _WIDEST_TABLE]] for row in step.rows]
        head, *body = ("{}" + " & ".join(map(_phrase, row)) + r" \\" for row in rows)
        columns = "l|" + "c" * (len(rows[0]) - 1)
        yield "\n".join([rf"{{\small\begin{{tabular}}{{{columns}}}", head + r" \hline", *body, r"\end{tabular}}"])


def _working(outcome: Outcome, level: int) -> Iterator[str]:
    for line in lines_of(outcome, level) if level else ():
        indent, words = min(line.depth, 10) * 1.5, _phrase(line.text)
        if line.role == "step":
            yield rf"\step{{{indent:g}}}{{{_phrase(line.formula())}}}{{{words}}}"
        elif line.role == "table":
            yield from (rf"\worked{{{indent:g}}}{{{table}}}" for table in _table(line.step))
        else:
            shown = rf"\textbf{{{words}}}" if line.role == "heading" else rf"\leavevmode {words}"
            yield rf"\worked{{{indent:g}}}{{{shown}}}"


def _question(entry: Entry) -> str:
    label = rf"\textbf{{{escape(printable(entry.label))}.}}\quad " if entry.label else ""
    return rf"\worked{{0}}{{{label}{_phrase(question(entry))}}}\medskip"


def _solution(entry: Entry, level: int) -> Iterator[str]:
    yield _question(entry)
    for note in entry.outcome.problem.notes:
        yield rf"\worked{{0}}{{\emph{{Note:}} {_phrase(note)}}}"
    yield from _working(entry.outcome, level)
    yield r"\medskip"
    for i, line in enumerate(conclusion(entry.outcome)):
        label = r"\textbf{Answer}" * (i == 0)
        yield rf"\worked{{5}}{{\leavevmode\llap{{\makebox[5em][l]{{{label}}}}}{_phrase(line)}}}"
    yield r"\bigskip"


def document(entries: Sequence[Entry], level: int, title: str | None = None) -> str:
    """With a title it is a worksheet: the questions, and then their solutions from a new page."""
    lines = [_PREAMBLE]
    if title is not None:
        lines += [rf"\section*{{{escape(printable(title))}}}", *map(_question, entries)]
        lines += [r"\newpage", r"\section*{Solutions}"]
    lines += [line for entry in entries for line in _solution(entry, level)]
    return "\n".join([*lines, r"\end{document}"])


def _notebook_words(words: str) -> str:
    safe = re.sub(r"[\\{}$&%#_^~<>]", " ", words)
    return "".join(
        r" \quad " if part.startswith("  ") else rf"\text{{{part}}}" for part in re.split("(  +)", safe) if part
    )


def notebook_answer(outcome: Outcome) -> str:
    """The answer as one formula, for MathJax."""
    lines = [spell(line, _notebook_words, mathematics) for line in (*outcome.problem.notes, *conclusion(outcome))]
    if len(lines) == 1:
        return rf"$\displaystyle {lines[0]}$"
    return r"$\displaystyle \begin{aligned} " + r" \\ ".join("&" + line for line in lines) + r" \end{aligned}$"
