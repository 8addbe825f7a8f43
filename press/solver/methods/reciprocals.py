"""The change of unknown that Wien's law needs."""

from collections.abc import Iterator

from press.algebra.arithmetic import mul, over
from press.algebra.tidy import tidy
from press.solver.working.move import Move
from press.terms import E

__all__ = ["reciprocal_exponent"]


def reciprocal_exponent(move: Move) -> Iterator[Move]:
    """With e^(c/x) beside powers of x, the exponent is the natural unknown."""
    x, u = move.x, move.goal.fresh()
    exponents = {part.args[1] for part in move.current.walk() if part.op == "pow" and part.args[0] is E and part.has(x)}
    for exponent in exponents if len(exponents) == 1 else ():
        if not (size := mul(exponent, x)).letters:
            yield move.let(u, exponent, tidy(move.current.replace({x: over(size, u)})))
