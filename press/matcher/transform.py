"""What must be done to both sides of a rule to make it fit."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from press.algebra.tidy import substitute, tidy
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

    def binding(self, values: Mapping[Term, Term]) -> Transform:
        """An earlier value may hold the variables that are bound now."""
        if not values:
            return self
        earlier = {name: substitute(value, values) for name, value in self.substitutions.items()}
        return replace(self, substitutions={**earlier, **values})

    def applied_to(self, side: Term) -> Term:
        return tidy(self.multiplier * side.replace(self.substitutions) + self.addend)
