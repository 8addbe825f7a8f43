"""The working at a trace level, as lines that any format can lay out."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Literal, NamedTuple

from press.terms import Phrase, Step, Term, all_of, equation

from .phrasing import join, plus_minus


class Line(NamedTuple):
    depth: int
    role: Literal["heading", "step", "note", "table"]
    step: Step
    text: Phrase  # a heading, a note, or the reason for a step


def reason(step: Step) -> Phrase:
    """Why a step was taken, with the open conditions that it depends on."""
    if step.conditions and step.name not in ("change_unknown", "change_unknowns", "substitute", "substitute_back"):
        return join([step.why, Phrase(", if {}", all_of(step.conditions))])
    return step.why


def _rules_under(step: Step) -> list[Step]:
    return [inner for inner in step.walk() if inner is not step and inner.level <= 2 and inner.kind != "method"]


def outline(steps: Sequence[Step], level: int, depth: int = 0, stated: tuple[Term, ...] = ()) -> Iterator[Line]:
    """`stated` holds the conditions of the cases that we are inside, which need not be said again."""
    previous, after_case = None, False
    for step in steps:
        if step.level > level:
            continue
        if step.kind == "method":
            if level == 1:
                yield Line(depth, "step", step, step.why)
                continue
            if step.name == "cases" and stated:  # the heading of the case has said it
                yield from outline(step.substeps, level, depth, stated)
                previous = None
                continue
            if previous is None or (previous.name, previous.why.terms) != (step.name, step.why.terms):
                yield Line(depth, "heading", step, step.why)
            yield from outline(step.substeps, level, depth + 1, stated)
        elif step.kind == "case":
            yield Line(depth, "heading", step, join([step.why, Phrase(":")]))
            rules = _rules_under(step)
            inner = (
                rules
                if level == 2 and len(rules) <= 2 and all(rule.kind == "rule" for rule in rules)
                else step.substeps
            )
            yield from outline(inner, level, depth + 1, stated + step.conditions)
        elif step.kind == "rule":
            if after_case and step.name in ("restrict", "merge", "substitute_back", "intersect"):
                yield Line(depth, "heading", step, Phrase("Together:"))
            is_stated = all(condition in stated for condition in step.conditions)
            yield Line(max(depth, 1), "step", _abridged(step), step.why if is_stated else reason(step))
            yield from outline(step.substeps, level, max(depth, 1) + 1, stated)
        else:
            yield Line(depth, "note", step, step.why)
            if step.rows:
                yield Line(depth, "table", step, Phrase())
        previous, after_case = step if step.kind == "method" else None, step.kind == "case"


def _abridged(step: Step) -> Step:
    """Two long alternatives that differ in one sign are written once, with ±."""
    if step.after.op == "or" and len(step.after.args) == 2 and step.after.size > 20:
        first, second = step.after.args
        if (
            first.op == "=" == second.op
            and first.args[0] is second.args[0]
            and (both := plus_minus(first.args[1], second.args[1]))
        ):
            return replace(step, after=equation(first.args[0], both))
    return step
