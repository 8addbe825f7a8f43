"""Inequalities that isolation cannot finish."""

from collections.abc import Iterator

from press.algebra.arithmetic import add, minus, mul, over, power
from press.algebra.neat import neat
from press.algebra.polynomial import coefficients, factorised, factors, from_coefficients, kernels_in
from press.solver.move import Move
from press.terms import TWO, ZERO, app, relation

__all__ = ["sign_table", "signs_of_factors"]


def _suits_a_table(move: Move) -> bool:
    """A table needs critical points that are numbers, and either finitely many of them or a period."""
    x, current = move.x, move.current
    return current.letters == {x.name}


def sign_table(move: Move) -> Iterator[Move]:
    """The table itself is drawn once the domain and the other inequalities are known."""
    if _suits_a_table(move):
        move.is_final = True
        yield move


def signs_of_factors(move: Move) -> Iterator[Move]:
    """With parameters the critical points cannot be put in order, so argue from the sign of each factor."""
    if _suits_a_table(move):
        return
    x, op, gap = move.x, move.current.op, move.goal.gap
    if op == "!=":
        move.is_final = True
        yield move
        return
    holding = [(factor, n) for factor, n in factors(gap)[1] if factor.has(x)]
    if len(holding) > 1 or any(n < 0 for _, n in holding):
        move.step("factorise", app(op, factorised(gap), ZERO), "bring everything to the left, and factorise")
        if move.apply("product_sign"):
            yield move
        return
    found = coefficients(gap, x) if kernels_in(gap, x) == [x] else None
    if found is None or max(found, default=0) > 2:
        return
    if 2 in found and 1 in found and move.require(relation("!=", neat(found[2]))):
        shift = neat(over(found[1], mul(TWO, found[2])))
        rest = neat(minus(found.get(0, ZERO), mul(found[2], power(shift, TWO))))
        yield move.step(
            "complete_square", app(op, add(mul(found[2], power(add(x, shift), TWO)), rest), ZERO), "complete the square"
        )
    else:
        kept = {n: neat(c) for n, c in found.items() if not move.goal.facts.proves("=", c)}
        yield move.step("normal_form", app(op, from_coefficients(kept, x), ZERO), "collect the powers of {}", x)
