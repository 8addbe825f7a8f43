"""Borning's powerful matcher: it bends a rule until the rule fits an expression."""

from .matching import Matcher, Solution, Solve
from .transform import Transform

__all__ = ["Matcher", "Solution", "Solve", "Transform"]
