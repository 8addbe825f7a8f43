"""Inequalities that isolation cannot finish."""

from collections.abc import Iterator

from press.algebra.neat import neat
from press.algebra.polynomial import coefficients, factorised, factors, from_coefficients, kernels_in
from press.solver.working.move import Move
from press.terms import ZERO, app

__all__ = ["sign_of_quadratic", "sign_table", "signs_of_factors"]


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


def sign_of_quadratic(move: Move) -> Iterator[Move]:
    """A quadratic with parameters has its sign from its leading coefficient and its discriminant."""
    x, op, gap = move.x, move.current.op, move.goal.gap
    kernel, *others = kernels_in(gap, x) or [x]
    found = None if others else coefficients(gap, kernel)
    if found is None or not found.keys() <= {0, 1, 2}:
        return
    kept = {n: neat(c) for n, c in found.items() if not move.goal.facts.proves("=", c)}
    move.step("normal_form", app(op, from_coefficients(kept, kernel), ZERO), "collect the powers of {}", kernel)
    if not {1, 2} <= kept.keys() or move.apply("quadratic_sign"):
        yield move
