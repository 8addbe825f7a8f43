"""The working at a trace level, as lines that any format can lay out."""

import operator
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import takewhile
from typing import Literal, NamedTuple

from press.terms import IMAGINARY, SIGNS, Outcome, Phrase, Step, Term, all_of, bag, equation

from .degrees import Signing
from .phrasing import join, plus_minus

# The conditions of these steps say what a letter stands for, which their reasons say already.
_DEFINING = frozenset(
    {"change_unknown", "change_unknowns", "new_unknown", "name_repeated_part", "name_power"}
    | {"substitute", "substitute_back", "put_back", "go_back", "put_in", "as_before"}
)
_ROUTINE = ("linear", "isolation")
_UNHEADED = (*_ROUTINE, "back_substitution")  # at the start of a case, whose own heading is enough
_SUMMING_UP = ("restrict", "merge", "substitute_back", "go_back", "intersect")


class Line(NamedTuple):
    depth: int
    role: Literal["heading", "step", "note", "table"]
    step: Step
    text: Phrase  # a heading, a note, or the reason for a step

    def formula(self, after: Term | None = None) -> Phrase:
        """The line of a step. One that carries on an expression starts with an equals sign."""
        is_expression = all(term.op not in (*SIGNS, "and", "or") for term in (self.step.before, self.step.after))
        return Phrase("= {}" if is_expression else "{}", after or self.step.after)


def reason(step: Step) -> Phrase:
    """Why a step was taken, with the open conditions that it depends on."""
    conditions = [c for c in step.conditions if not _defines_an_angle(c, step)] * (step.name not in _DEFINING)
    return join([step.why, Phrase(", provided {}", all_of(conditions))]) if conditions else step.why


def _defines_an_angle(condition: Term, step: Step) -> bool:
    return condition.op == "=" and condition.args[0].op == "letter" and not step.before.has(condition.args[0])


def _without_heading(step: Step) -> Sequence[Step]:
    return step.substeps if step.kind == "method" else [step]


def lines_of(outcome: Outcome, level: int) -> Iterator[Line]:
    steps = [*map(Signing(outcome).step, outcome.steps)]
    if outcome.near_angles and any(map(operator.is_not, steps, outcome.steps)):
        formula, remark = outcome.problem.formula, "Angles are shown to two decimal places, and are worked with exactly"
        steps.insert(0, Step("rounding", formula, formula, Phrase(remark), "note", 1))
    return outline(steps, level)


def outline(steps: Sequence[Step], level: int, depth: int = 0, stated: tuple[Term, ...] = ()) -> Iterator[Line]:
    """`stated` holds the conditions of the cases that we are inside, which need not be said again."""
    previous, after_case = None, False
    steps = [step for step in steps if step.level <= level]
    for at, step in enumerate(steps):
        if step.kind == "method":
            if level == 1:
                yield Line(depth, "step", step, step.why)
                continue
            if step.name == "cases" and stated:  # the heading of the case has said it
                yield from outline(step.substeps, level, depth, stated)
                previous = None
                continue
            if not _continues(previous, steps[at:], level):
                yield Line(depth, "heading", step, step.why)
            yield from outline(step.substeps, level, depth + 1, stated)
        elif step.kind == "case":
            yield Line(depth, "heading", step, join([step.why, Phrase(":")]))
            routine = list(takewhile(lambda first: first.name in _UNHEADED or first.kind == "rule", step.substeps))
            inner = [*(line for first in routine for line in _without_heading(first)), *step.substeps[len(routine) :]]
            yield from outline(step.substeps if level == 1 else inner, level, depth + 1, stated + step.conditions)
        elif step.kind == "rule":
            if after_case and step.name in _SUMMING_UP:
                yield Line(
                    depth, "heading", step, Phrase("In the interval:" if step.name == "restrict" else "Together:")
                )
            is_stated = all(condition in stated for condition in step.conditions)
            inset = depth + 1 if previous and level > 1 else max(depth, 1)
            brief = _abridged(step)
            yield Line(inset, "step", brief, _labelled(step, brief.why if is_stated else reason(brief)))
            yield from outline(step.substeps, level, inset + 1, stated)
        elif step.label:
            yield Line(max(depth, 1), "step", step, Phrase(step.label))
        else:
            yield Line(depth + (previous is not None and step.name == "evaluate"), "note", step, step.why)
            if step.rows:
                yield Line(depth, "table", step, Phrase())
        previous = step if step.kind == "method" else previous if step.kind == "rule" and not after_case else None
        after_case = step.kind == "case" or step.name == "check"


def _labelled(step: Step, why: Phrase) -> Phrase:
    return join([Phrase(step.label), why], "  ")


def _continues(previous: Step | None, steps: Sequence[Step], level: int) -> bool:
    """Whether the first of these methods can do without a heading: it is the last one again, or a line to finish it."""
    if previous is None:
        return False
    step = steps[0]
    if (previous.why.template, previous.why.terms) == (step.why.template, step.why.terms):
        return True
    if step.substeps and step.substeps[-1].name in ("zero_product", "nonzero_factor"):
        return True
    run = list(takewhile(lambda later: later.name in _ROUTINE and later.kind == "method", steps))
    lines = sum(inner.level <= level and inner.kind == "rule" for method in run for inner in method.substeps)
    return bool(run) and (previous.name in (*_ROUTINE, "going_back") or lines <= 2)


def _abridged(step: Step) -> Step:
    """Alternatives that differ in one sign are written once, with ±, unless they are short and plain."""
    if step.after.op != "or" or len(step.after.args) % 2:
        return step
    pairs = [step.after.args[at : at + 2] for at in range(0, len(step.after.args), 2)]
    if not any(part.op == "=" and _is_unwieldy(part.args[1]) for part in step.after.args):
        return step
    parts = [part for pair in pairs for part in _either(*pair)]
    if len(parts) == len(step.after.args):
        return step
    why = step.why
    if why.template in ("{} and {}", "{}; {}") and all(term.op == "=" for term in why.terms):
        left, right = map(plus_minus, why.terms[0].args, why.terms[1].args)
        why = Phrase("{}", equation(left, right)) if left and right else why
    return replace(step, after=bag("or", parts), why=why)


def _either(first: Term, second: Term) -> list[Term]:
    is_pair = first.op == "=" == second.op and first.args[0] is second.args[0]
    both = plus_minus(first.args[1], second.args[1]) if is_pair else None
    return [equation(first.args[0], both)] if both else [first, second]


def _is_unwieldy(value: Term) -> bool:
    has_root = any(part is IMAGINARY or (part.op == "pow" and not part.args[1].is_whole) for part in value.walk())
    return value.size > 8 or value.contains("integer") or has_root
