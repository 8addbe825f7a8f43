"""What must be done to both sides of a rule to make it fit."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from press.algebra.tidy import tidy
from press.terms import ONE, ZERO, Term, equation


@dataclass(frozen=True, slots=True)
class Transform:
    """Substitute, multiply, and add. With a change of `unknown`, the expression is seen through that equation."""

    substitutions: Mapping[Term, Term] = field(default_factory=dict)
    multiplier: Term = ONE
    addend: Term = ZERO
    unknown: Term | None = None
    conditions: tuple[Term, ...] = ()
    pending: tuple[Term, ...] = ()  # equations for the pattern variables, to be solved together

    def equating(self, left: Term, right: Term) -> Transform:
        return self if left is right else replace(self, pending=(*self.pending, equation(left, right)))

    def applied_to(self, side: Term) -> Term:
        return tidy(self.multiplier * side.replace(self.substitutions) + self.addend)
