"""The conventions that products obey: the metric, the dimension, and what was declared of each name."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from press.terms import IMAGINARY, InputError, Term, leaf

from .kernels import dot_kernel
from .rational import NOUGHT, UNITY, Rational, constant, variable

METRICS = ("minkowski", "pauli")


class Symmetry(NamedTuple):
    kind: str  # "symmetric", "antisymmetric", "even", "odd" or "linear"
    positions: tuple[int, ...]  # of the arguments, from 1; none means all


@dataclass(frozen=True, eq=False)
class Space:
    metric: str = "minkowski"
    dimension: Rational = field(default_factory=lambda: constant(4))
    ranges: Mapping[str, Rational] = field(default_factory=dict)  # the indices with a dimension of their own
    noncommuting: frozenset[str] = frozenset()
    symmetries: Mapping[str, tuple[Symmetry, ...]] = field(default_factory=dict)
    realities: Mapping[str, str] = field(default_factory=dict)  # "positive", "imaginary", "complex" or "postponed"
    own: frozenset[str] = frozenset()  # the names that the user has taken, though they are built in

    @property
    def pauli(self) -> bool:
        return self.metric == "pauli"

    @property
    def chirality(self) -> Rational:
        """tr(g5 a b c d)/4, over eps(a, b, c, d)."""
        return UNITY if self.pauli else -variable(IMAGINARY)

    def range_of(self, slot: Term) -> Rational:
        return self.ranges.get(slot.name, self.dimension) if slot.op == "index" else self.dimension

    def require_four_dimensions(self) -> None:
        if self.dimension.value != 4:
            raise InputError(
                "g5 exists only in 4 dimensions: in others no matrix both anticommutes with every gamma "
                "and has a non-zero trace with four of them"
            )

    def axis(self, value: int) -> Term:
        first, count = int(self.pauli), self.dimension.value
        if value < first or (count is not None and value >= first + count):
            last = "" if count is None else f" to {first + count - 1}"
            raise InputError(f"there is no component {value}: in this metric they run from {first}{last}")
        return leaf("axis", str(value))

    def dot(self, a: Term, b: Term) -> Rational:
        """The metric on two slots."""
        if a.op == b.op == "index":
            if not (self.range_of(a) - self.range_of(b)).is_zero:
                raise InputError(f"the indices {a.name} and {b.name} have different dimensions")
            if a is b:
                return self.range_of(a)
        if a.op == b.op == "axis":
            return NOUGHT if a is not b else UNITY if self.pauli or a.name == "0" else -UNITY
        return variable(dot_kernel(a, b))
