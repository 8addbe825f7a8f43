"""A worked solution, or a worksheet, as one HTML page that needs no script and fetches nothing."""

from collections.abc import Iterator, Sequence
from html import escape
from pathlib import Path

from press.notation import pretty
from press.notation.mathml import mathml
from press.terms import Phrase, Step

from .changes import with_changes
from .graph import Graph, svg
from .outline import Line, lines_of, outline
from .sheet import Entry, Formula, conclusion, printable, question, spell

_POLICY = "default-src 'none'; style-src 'unsafe-inline'"
_DETAIL = 3  # the trace level that a step unfolds into


def _sign(sign: str) -> str:
    if sign in "()[]{}":
        return f'<mo stretchy="false">{sign}</mo>'
    if sign == "−":
        return '<mo form="prefix">−</mo>'
    return mathml.symbol(sign) if sign.isalnum() or sign == "∞" else mathml.operator(sign)


def _formula(formula: Formula) -> str:
    if " ≈ " in formula[1:]:  # a browser does not break a formula, and the decimal should stay in sight
        at = formula.index(" ≈ ", 1)
        return f"{_formula(formula[:at])} {_formula(formula[at:])}"
    parts = (
        "".join(map(_sign, part.replace(" ", ""))) if isinstance(part, str) else f"<mrow>{mathml(part)}</mrow>"
        for part in formula
    )
    return f'<span class="formula"><math>{"".join(parts)}</math></span>'


def _phrase(phrase: Phrase) -> str:
    return spell(phrase, lambda words: escape(words).replace(")  ", ")&emsp;"), _formula)


def _table(step: Step) -> str:
    rows = (
        f"<tr><th>{_phrase(first)}</th>{''.join(f'<td>{_phrase(cell)}</td>' for cell in rest)}</tr>"
        for first, *rest in step.rows
    )
    return f"<table>{''.join(rows)}</table>"


def _content(line: Line) -> str:
    if line.role == "table":
        return _table(line.step)
    if line.role != "step":
        return _phrase(line.text)
    after = line.formula(with_changes(line.step.before, line.step.after))
    return f'<span>{_phrase(after)}</span><span class="why">{_phrase(line.text)}</span>'


def _working(lines: list[Line], level: int) -> Iterator[str]:
    """Each line holds the deeper ones that follow it. A step with none holds the detail that this level leaves out."""
    at = 0
    while at < len(lines):
        line, end = lines[at], at + 1
        while end < len(lines) and lines[end].depth > line.depth and line.role in ("heading", "step"):
            end += 1
        inside, inner_level, state = lines[at + 1 : end], level, " open"
        if not inside and line.role == "step" and level < _DETAIL:
            inside, inner_level, state = list(outline(line.step.substeps, level + 1)), level + 1, ""
        if inside:
            yield f'<details{state}><summary class="{line.role}">{_content(line)}</summary><div class="inside">'
            yield from _working(inside, inner_level)
            yield "</div></details>"
        else:
            yield f'<div class="line {line.role}">{_content(line)}</div>'
        at = end


def _figure(graph: Graph) -> str:
    keys = (
        f'<span class="key {side}">{_formula([curve.term])}</span>'
        for side, curve in zip(("left", "right"), graph.curves, strict=True)
    )
    return f"<figure>{svg(graph)}<figcaption>{''.join(keys)}</figcaption></figure>"


def _solution(entry: Entry, graph: Graph | None, level: int) -> Iterator[str]:
    outcome = entry.outcome
    yield '<div class="solution"><div>'
    yield from (f'<p class="note">Note: {_phrase(note)}</p>' for note in outcome.problem.notes)
    yield from _working(list(lines_of(outcome, level)), level) if level else ()
    yield f'<div class="answer {outcome.status}">'
    yield from (f"<p>{_phrase(line)}</p>" for line in conclusion(outcome))
    yield f"</div></div>{_figure(graph) if graph else ''}</div>"


def document(entries: Sequence[Entry], graphs: Sequence[Graph | None], level: int, title: str | None = None) -> str:
    """With a title it is a worksheet, in which each solution stays folded under its question."""
    body = []
    for entry, graph in zip(entries, graphs, strict=True):
        asked, solution = _phrase(question(entry)), _solution(entry, graph, level)
        if title is None:
            body += [f"<h1>{asked}</h1>", *solution]
        else:
            body.append(f"<section><h2><b>{escape(printable(entry.label))}.</b> {asked}</h2>")
            body += ["<details><summary>Solution</summary>", *solution, "</details></section>"]
    name = escape(printable(question(entries[0]).spell(pretty) if title is None else title))
    page = [
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">',
        f"<title>{name}</title>",
        f"<style>\n{Path(__file__).with_suffix('.css').read_text('ascii')}</style>\n</head>\n<body>\n<main>",
        *[f"<h1>{name}</h1>"] * (title is not None),
        *body,
        "</main>\n</body>\n</html>",
    ]
    # Pure ASCII survives whatever encoding the shell saves it in.
    return "\n".join(page).encode("ascii", "xmlcharrefreplace").decode()
