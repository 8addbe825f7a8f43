"""Angles in degrees, as people write them: with their sign, and as decimals. The data keeps them exact and bare."""

from collections.abc import Mapping
from dataclasses import replace

from press.terms import (
    INVERSE_TRIGONOMETRIC,
    MINUS_ONE,
    SIGNS,
    TRIGONOMETRIC,
    Outcome,
    Phrase,
    Step,
    Term,
    app,
    bag,
)


def _is_outside(x: Term, term: Term) -> bool:
    return term is x or (term.op not in TRIGONOMETRIC and any(_is_outside(x, arg) for arg in term.args))


def is_angle(outcome: Outcome, x: Term) -> bool:
    equations = (part for part in outcome.problem.formula.parts("and") if part.op == "=")
    return outcome.problem.degrees and not any(_is_outside(x, part) for part in equations)


def in_degrees(value: Term) -> Term:
    """The numbers in a sum get the sign, and so do multiples of an integer."""
    if value.op in ("add", "plusminus"):
        return value.map(in_degrees)
    factors = value.parts("mul")
    if factors[0] is MINUS_ONE and len(factors) == 2 and factors[1].op == "decimal":
        return -app("degrees", factors[1])
    if factors[0].op not in ("num", "decimal") or any(factor.op != "integer" for factor in factors[1:]):
        return value
    sign = [MINUS_ONE] * (factors[0].value < 0)
    return bag("mul", [*sign, app("degrees", -factors[0] if sign else factors[0]), *factors[1:]])


class Signing:
    """Puts the sign on whatever is an angle. It does nothing unless every unknown is one."""

    def __init__(self, outcome: Outcome) -> None:
        problem = outcome.problem
        has_waves = any(part.op in TRIGONOMETRIC for part in problem.formula.walk()) if problem.degrees else False
        self.is_wanted = has_waves and problem.task == "solve" and all(is_angle(outcome, x) for x in problem.unknowns)
        self.angles = problem.unknowns
        self.near: Mapping[Term, Term] = dict(outcome.near_angles)

    def _is_of_angles(self, relation: Term) -> bool:
        return relation.op in SIGNS and any(
            side.op in INVERSE_TRIGONOMETRIC or any(_is_outside(x, side) for x in self.angles) for side in relation.args
        )

    def term(self, term: Term) -> Term:
        if not self.is_wanted or not term.args or term.op in INVERSE_TRIGONOMETRIC:
            return term
        signed = term.map(self.term)
        return signed.map(in_degrees) if term.op in TRIGONOMETRIC or self._is_of_angles(term) else signed

    def _reason(self, step: Step) -> Phrase:
        why, terms = step.why, [self.term(term) for term in step.why.terms]
        words = why.template.split("{}")
        is_balanced = self._is_of_angles(step.before.parts("or")[0])
        for at, before in enumerate(words[: len(terms)]):
            inverse = any(part.op in INVERSE_TRIGONOMETRIC for part in terms[at - 1].walk()) if at else False
            if (before in (" = ", " ≈ ") and inverse) or (is_balanced and before in ("add ", "subtract ")):
                terms[at] = in_degrees(terms[at])
        return Phrase(why.template, *terms)

    def step(self, step: Step) -> Step:
        if not self.is_wanted or step.level > 3:
            return step
        near = self.term(step.after.replace(self.near))
        return replace(step, after=near, why=self._reason(step), substeps=tuple(map(self.step, step.substeps)))
