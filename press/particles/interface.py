"""`Spacetime` and `Quantity`: the particle algebra with Python's operators."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from fractions import Fraction
from typing import Any

from press.algebra.mode import working_in
from press.canonical import tensors
from press.canonical.expression import Expression, atom, number
from press.canonical.functions import inverse, power
from press.canonical.layout import to_term
from press.canonical.printing import long_polynomial, plain
from press.canonical.rational import constant, variable
from press.canonical.space import METRICS, Space
from press.canonical.substitution import conjugate_afresh, everywhere
from press.terms import IMAGINARY, InputError, Undecided, Undefined, leaf, letter

from . import spins, strings, traces


@contextmanager
def _working() -> Iterator[None]:
    try:
        with working_in(real=False):
            yield
    except (Undefined, Undecided) as error:
        raise InputError(str(error) or "the expression has no value") from None


class Quantity:
    """An immutable expression. `p @ q` is a dot product, and `p(mu)` or `p(0)` a component."""

    __slots__ = ("_home", "_value")
    __hash__ = None  # type: ignore[assignment]

    def __init__(self, home: Spacetime, value: Expression) -> None:
        self._home, self._value = home, value

    def _with(self, operation: Callable[..., Expression], *operands: Operand) -> Quantity:
        return self._home._make(operation, *operands)

    def __add__(self, other: Operand) -> Quantity:
        return self._with(lambda _, a, b: a + b, self, other)

    __radd__ = __add__

    def __sub__(self, other: Operand) -> Quantity:
        return self._with(lambda _, a, b: a - b, self, other)

    def __rsub__(self, other: Operand) -> Quantity:
        return -self + other

    def __neg__(self) -> Quantity:
        return Quantity(self._home, -self._value)

    def __mul__(self, other: Operand) -> Quantity:
        return self._with(lambda space, *factors: traces.product_of(space, factors), self, other)

    def __rmul__(self, other: Operand) -> Quantity:
        return self * other

    def __truediv__(self, other: Operand) -> Quantity:
        return self * self._with(inverse, other)

    def __rtruediv__(self, other: Operand) -> Quantity:
        return self._with(inverse, self) * other

    def __pow__(self, exponent: Operand) -> Quantity:
        return self._with(power, self, exponent)

    def __matmul__(self, other: Quantity) -> Quantity:
        return self._with(tensors.dot, self, other)

    def __call__(self, slot: Quantity | int) -> Quantity:
        return self._home.delta(self, slot)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Quantity | int | Fraction) and not (self - other)._value.parts

    @property
    def terms(self) -> int:
        return self._value.length

    def subs(self, *pairs: tuple[Quantity, Operand]) -> Quantity:
        """Put values, all at once, for symbols, vectors, indices, dot products or components."""
        table = {}
        for old, new in pairs:
            if not (kernel := self._home._unwrap(old).kernel):
                raise InputError(f"{old} is not a single symbol, vector, index, dot product or component")
            table[kernel] = self._home._unwrap(self._home._slot(new) if kernel.op == "index" else new)
        return self._with(lambda space, value: everywhere(space, value, table.get), self)

    def to_sympy(self) -> Any:
        """Dot products and the like become symbols that are named as they print."""
        from press.canonical.symbolic import to_sympy

        with _working():
            return to_sympy(self._value)

    def __repr__(self) -> str:
        with _working():
            return long_polynomial(self._value) or plain(to_term(self._value))


Operand = Quantity | Fraction | int


class Spacetime:
    """A metric and a dimension, and the names declared in them. The dimension is a whole number or a name."""

    def __init__(self, metric: str = "minkowski", dimension: int | str = 4) -> None:
        if metric not in METRICS:
            raise InputError(f"the metric is 'minkowski' or 'pauli', not {str(metric)[:40]!r}")
        self._names: set[str] = {"i"}
        if isinstance(dimension, str):
            self._space = Space(metric, variable(letter(self._declared(dimension)[0])))
        elif isinstance(dimension, int) and dimension > 0:
            self._space = Space(metric, constant(dimension))
        else:
            raise InputError(f"the dimension is a positive whole number or a name, not {str(dimension)[:40]!r}")
        self.i = Quantity(self, atom(IMAGINARY))
        self.dimension = Quantity(self, Expression({(): self._space.dimension}))

    def _declared(self, names: str) -> list[str]:
        found = re.split(r"[,\s]+", names.strip())
        for at, name in enumerate(found):
            if not re.fullmatch(r"[^\W\d_]\w*", name):
                raise InputError(f"{name[:40]!r} is not a name")
            if name in self._names or name in found[:at]:
                raise InputError(f"{name} is declared twice" if name != "i" else "i is the imaginary unit")
        self._names.update(found)
        return found

    def _unwrap(self, operand: Operand) -> Expression:
        if isinstance(operand, int | Fraction):
            return number(operand)
        if not isinstance(operand, Quantity):
            raise InputError(f"a {type(operand).__name__} cannot be used here: give a Quantity, an int or a Fraction")
        if operand._home is not self:
            raise InputError("these quantities belong to different Spacetimes")
        return operand._value

    def _make(self, operation: Callable[..., Expression], *operands: Operand) -> Quantity:
        with _working():
            return Quantity(self, operation(self._space, *map(self._unwrap, operands)))

    def _slot(self, slot: Operand) -> Operand:
        return Quantity(self, atom(self._space.axis(slot))) if isinstance(slot, int) else slot

    def _leaves(self, kind: str, names: str) -> tuple[Quantity, ...]:
        return tuple(Quantity(self, atom(leaf(kind, name))) for name in self._declared(names))

    def vectors(self, names: str) -> tuple[Quantity, ...]:
        return self._leaves("vector", names)

    def indices(self, names: str) -> tuple[Quantity, ...]:
        return self._leaves("index", names)

    def symbols(self, names: str, kind: str = "real") -> tuple[Quantity, ...]:
        """`kind` is "real", "positive", "imaginary" or "complex"."""
        if kind not in ("real", "positive", "imaginary", "complex"):
            raise InputError(f"a symbol is real, positive, imaginary or complex, not {str(kind)[:40]!r}")
        symbols = self._leaves("letter", names)
        declared: Mapping[str, str] = {str(symbol): kind for symbol in symbols if kind != "real"}
        self._space = replace(self._space, realities={**self._space.realities, **declared})
        return symbols

    def delta(self, a: Quantity | int, b: Quantity | int) -> Quantity:
        return self._make(tensors.dot, self._slot(a), self._slot(b))

    def eps(self, *slots: Quantity | int) -> Quantity:
        return self._make(lambda space, *values: tensors.epsilon(space, values), *map(self._slot, slots))

    def g(self, *slots: Quantity | int, line: int = 0) -> Quantity:
        """A string of gammas."""
        on = tensors.line_number(line)
        return self._make(lambda space, *values: tensors.gamma(space, on, values), *map(self._slot, slots))

    def g5(self, line: int = 0) -> Quantity:
        return self._make(lambda space: tensors.gamma5(space, tensors.line_number(line)))

    def _wave(self, op: str, mass: Operand, momentum: Quantity, index: Quantity | None, line: int) -> Quantity:
        on, slots = tensors.line_number(line), () if index is None else (self._slot(index),)
        return self._make(lambda space, *values: tensors.wave(space, op, on, values), *slots, mass, momentum)

    def u(self, mass: Operand, momentum: Quantity, index: Quantity | None = None, line: int = 0) -> Quantity:
        """A particle's spinor: of spin 3/2 if it has an index. Its `conj` is ubar."""
        return self._wave("u", mass, momentum, index, line)

    def v(self, mass: Operand, momentum: Quantity, index: Quantity | None = None, line: int = 0) -> Quantity:
        """An antiparticle's spinor."""
        return self._wave("v", mass, momentum, index, line)

    def ubar(self, mass: Operand, momentum: Quantity, index: Quantity | None = None, line: int = 0) -> Quantity:
        return self._wave("ubar", mass, momentum, index, line)

    def vbar(self, mass: Operand, momentum: Quantity, index: Quantity | None = None, line: int = 0) -> Quantity:
        return self._wave("vbar", mass, momentum, index, line)

    def pol(self, index: Quantity, mass: Operand, momentum: Quantity) -> Quantity:
        """The polarisation vector of a particle of spin 1."""
        return self._wave("pol", mass, momentum, index, 0)

    def tr(self, value: Operand, *lines: int) -> Quantity:
        """The trace over these lines, or over all."""
        return self._make(lambda space, expression: traces.trace(space, expression, lines), value)

    def chisholm(self, value: Quantity) -> Quantity:
        return self._make(strings.chisholm, value)

    def reduce(self, value: Quantity) -> Quantity:
        return self._make(strings.reduce, value)

    def conj(self, value: Operand) -> Quantity:
        return self._make(conjugate_afresh, value)

    def spinsum(self, value: Quantity) -> Quantity:
        return self._make(spins.spin_sum, value)

    def square(self, amplitude: Quantity) -> Quantity:
        return self._make(spins.square, amplitude)
