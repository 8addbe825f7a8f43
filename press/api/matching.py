"""`press.match`: the powerful matcher, for Python."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from press.algebra.domain import domain
from press.algebra.facts import Facts
from press.algebra.mode import working_in
from press.algebra.tidy import tidy
from press.notation import Reading, pretty, read_expression
from press.solver.methods.derivations.equating import Derivation
from press.solver.methods.derivations.stretching import matcher_for
from press.solver.working.goal import Goal
from press.solver.working.move import Move
from press.terms import InputError, OutOfTime, Term, Undecided, Undefined, equation, letter, letters_in

from .solving import toolkit_for

_SECONDS = 10


@dataclass(frozen=True, slots=True)
class Match:
    """expression = multiplier × pattern + addend, with the `bindings` put in, wherever the `conditions` hold."""

    bindings: Mapping[str, Term]
    multiplier: Term
    addend: Term
    change_of_unknown: Term | None  # an equation for the unknown, through which the expression is seen
    conditions: tuple[Term, ...]
    result: Term  # the expression rewritten by the rule; without a right side, in the shape of the pattern
    reasoning: tuple[str, ...]


def match(pattern: str, expression: str, unknown: str = "x") -> Match | None:
    """Fit a pattern, or a rule `left -> right`, to an expression. Capital letters are the pattern's variables.

    An equation stands for its left side minus its right. Gives None if the matcher finds no fit.
    """
    if not all(isinstance(text, str) for text in (pattern, expression, unknown)):
        raise InputError("the pattern, the expression and the unknown are given as text")
    reading, x = Reading(names=[unknown]), letter(unknown)
    sides = [read_expression(side, reading) for side in re.split("->|→", pattern, maxsplit=1)]
    first, *others = (read_expression(side, reading) for side in expression.split("=", 1))
    whole = first - others[0] if others else first
    variables = [name for name in letters_in(sides[0]) if name.name[0].isupper() and not whole.has(name)]
    if not variables or not whole.has(x):
        raise InputError(
            "the pattern has no capital letter of its own" if whole.has(x) else f"{unknown} is not in the expression"
        )
    try:
        with working_in(seconds=_SECONDS):
            left, right, whole = tidy(sides[0]), tidy(sides[-1]), tidy(whole)
            goal = Goal(toolkit_for(), x, equation(whole), Facts(domain(whole)), whole.letters | left.letters)
            matcher = matcher_for(Derivation(Move(goal)))
            found = matcher.match(left, variables, whole, x)
            if found is None:
                return None
            bindings = {variable.name: value for variable, value in found.substitutions.items()}
            reasoning = tuple(line.spell(pretty) for line in matcher.reasoning)
            return Match(
                bindings,
                found.multiplier,
                found.addend,
                found.unknown,
                found.conditions,
                found.applied_to(right),
                reasoning,
            )
    except Undefined:
        raise InputError("the pattern or the expression is undefined") from None
    except (Undecided, OutOfTime):
        return None
