"""Expand, factorise or simplify an expression, by the strategies that also work on equations."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from flint import fmpz

from press.algebra.domain import domain
from press.algebra.exact import sign
from press.algebra.factorials import down_to
from press.algebra.facts import Facts
from press.algebra.mode import MODE
from press.algebra.neat import length, neat
from press.algebra.order import base_and_exponent
from press.algebra.polynomial import expand, factorised, factors
from press.algebra.tidy import tidy
from press.terms import (
    HYPERBOLIC,
    INVERSE_TRIGONOMETRIC,
    MINUS_ONE,
    TRIGONOMETRIC,
    Phrase,
    Problem,
    Step,
    Term,
    TooLarge,
    all_of,
    app,
    bag,
    equation,
    letters_in,
    num,
)

from .check.certificates import certify_equal
from .working.board import Board
from .working.goal import Toolkit
from .working.tidying import why_tidied
from .working.written import flat, is_divisor, shape, with_divisions

_LARGEST_NUMBER = 10**30
_UNKNOWN_TO_RULES = {*TRIGONOMETRIC, *HYPERBOLIC, *INVERSE_TRIGONOMETRIC}
_WORTH_A_LINE = 1.5  # by how much a form must be shorter


def _expanded(line: Term) -> tuple[Term, Phrase] | None:
    """What is left of the task when the rules have done all that they can, and the reason for it."""
    whole = expand(tidy(line))
    return (
        None
        if shape(whole) is shape(line)
        else (whole, Phrase("multiply out") if whole is not tidy(line) else Phrase())
    )


def _factorised(line: Term) -> tuple[Term, Phrase] | None:
    if line.is_whole and 1 < abs(line.value) < _LARGEST_NUMBER:
        primes = [num(int(p)) ** num(n) if n > 1 else num(int(p)) for p, n in fmpz(line.value.numerator).factor()]
        return bag("mul", [*[MINUS_ONE] * (line.value < 0), *primes]), Phrase("divide by each prime in turn")
    brackets = [part.args[0] if part.op == "pow" else part for part in flat(line).parts("mul")]
    with suppress(TooLarge):
        if any(sum(abs(n) for _, n in factors(tidy(part))[1]) > 1 for part in brackets if part.op == "add"):
            return factorised(tidy(line)), Phrase("factorise; multiplying out confirms it")
    return None


def _simplified(line: Term) -> tuple[Term, Phrase] | None:
    """The neatest form is tried only where the rules know little, since it would undo their multiplying out."""
    plain = tidy(line)
    has_more = any(part.op in _UNKNOWN_TO_RULES for part in line.walk()) or _is_not_in_lowest_terms(plain)
    best = min((plain, neat(plain) if has_more else plain), key=length)
    return (best, Phrase()) if length(best) + _WORTH_A_LINE <= length(line) else None


def _is_not_in_lowest_terms(term: Term) -> bool:
    divisors = [part for part in term.walk() if is_divisor(part) and part.letters]
    with suppress(TooLarge):
        left = sum(-n for _, n in factors(term)[1] if n < 0) if divisors else 0
        return left < sum(abs(n) for part in divisors for _, n in factors(part)[1])
    return False


def _has_negative_index(part: Term) -> bool:
    return part.op == "pow" and not is_divisor(part) and is_divisor(flat(part))


class _Task(NamedTuple):
    strategy: str
    rest: Callable[[Term], tuple[Term, Phrase] | None]
    step: str  # the name of the step that does the rest
    done: str  # what is said if there is nothing to do


_TASKS = {
    "expand": _Task("expand_fully", _expanded, "expand", "There is nothing to multiply out."),
    "factor": _Task("factorise_fully", _factorised, "factorise", "No factor with rational coefficients is found."),
    "simplify": _Task("simplify", _simplified, "tidy", "No rule makes it simpler."),
}


def _factorials_cancelled(line: Term) -> list[Step]:
    for least in (part for part in line.walk() if part.op == "factorial" and part.letters):
        if (table := down_to(least, line)) and not any(
            tidy(least) in f.walk() for f, _ in factors(tidy(line.replace(table)))[1]
        ):
            written, claims = line.replace(table), all_of(equation(*pair) for pair in table.items())
            return [
                Step("falling_product", line, written, Phrase("{}", claims)),
                Step("cancel_factorial", written, tidy(written.replace({least: num(1)})), Phrase("cancel {}", least)),
            ]
    return []


def rewrite(problem: Problem, toolkit: Toolkit) -> tuple[Term, list[Step]]:
    """The last line, which has the value of the first where both have one, and the steps that lead to it."""
    task, line = _TASKS[problem.task], problem.formula
    steps = _factorials_cancelled(line) if problem.task == "simplify" and line.contains("discrete") else []
    line = steps[-1].after if steps else line
    steps += Board(toolkit, letters_in(line), is_expression=True).follow(task.strategy, line)
    line = steps[-1].after if steps else line
    if not steps and any(map(_has_negative_index, line.walk())):
        steps.append(Step("tidy", line, with_divisions(flat(line)), Phrase("a negative index means a reciprocal")))
        line = steps[-1].after
    if (rest := task.rest(line)) and shape(rest[0]) is not shape(line):
        why = rest[1] or why_tidied(line, rest[0], toolkit.hand)
        steps.append(Step(task.step, line, toolkit.hand.write(rest[0], line), why))
        line = steps[-1].after
    ends_in_a_letter = line.op == "mul" and base_and_exponent(line.args[-1])[0].op == "letter"
    if steps and problem.task == "simplify" and ends_in_a_letter and shape(ordered := tidy(line)) is shape(line):
        steps[-1] = replace(steps[-1], after=(line := toolkit.hand.write(ordered, line)))  # 2x(x − 2), not 2(x − 2)x
    certify_equal(problem.formula, steps)
    return line, steps or [Step("nothing_to_do", line, line, Phrase(task.done), "note", 1)]


def conditions_for(*forms: Term) -> list[Term]:
    """Where they all have a value. A letter with a varying power is taken to be positive."""
    needed = [part.args[0] if part.op == "or" else part for form in forms for part in domain(form)]
    powers = (part for part in forms[0].walk() if part.op == "pow" and part.args[1].letters and MODE.real)
    negative = [part for part in powers if not part.args[0].letters and sign(part.args[0]) < 0]
    is_real = [equation(app("abs", MINUS_ONE ** part.args[1]), 1) for part in negative]
    open_conditions = (part for part in needed if part.letters and not Facts().decide(tidy(part)))
    return list(dict.fromkeys([*open_conditions, *is_real]))
