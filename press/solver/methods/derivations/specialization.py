"""Specialization: a linear substitution removes the second term of a polynomial (Bundy, Note 84)."""

from collections.abc import Iterator

from press.algebra.arithmetic import add, minus, mul, over, power
from press.algebra.neat import neat
from press.algebra.polynomial import coefficients, expand, from_coefficients
from press.algebra.tidy import substitute
from press.solver.working.move import Move
from press.solver.working.naming import named
from press.terms import ONE, Term, all_of, equation, num, relation

from .equating import Derivation

__all__ = ["specialize"]

_HIGHEST_DEGREE = 12


def _wants_radicals(move: Move, found: dict[int, Term]) -> bool:
    """On the way to something else, a numbered root is shorter than a formula, where it can be had."""
    return move.goal.toolkit.radicals or any(coefficient.op != "num" for coefficient in found.values())


def monic(move: Move, found: dict[int, Term]) -> Term | None:
    leading = neat(found[max(found)])
    if not move.require(relation("!=", leading)):
        return None
    polynomial = from_coefficients({n: neat(over(c, leading)) for n, c in found.items()}, move.x)
    move.step(
        "make_monic",
        equation(polynomial),
        *(("divide by {}", leading) if leading is not ONE else ("arrange in powers",)),
    )
    return polynomial


def reduced_form(move: Move, degree: int) -> Term | None:
    """The equation as a monic polynomial of this degree, if it has no second term."""
    found = coefficients(move.goal.gap, move.x) or {}
    if max(found, default=0) != degree or degree - 1 in found or not _wants_radicals(move, found):
        return None
    return monic(move, found)


def without_linear_term(move: Move, polynomial: Term) -> Iterator[Move]:
    """Where the case in hand makes the term in x vanish, no guess is needed."""
    if slope := (coefficients(polynomial, move.x) or {}).get(1):
        yield move.step(
            "drop_term", equation(expand(minus(polynomial, mul(slope, move.x)))), "since {}", equation(slope)
        )


def specialize(move: Move) -> Iterator[Move]:
    found = coefficients(move.goal.gap, move.x) or {}
    degree = max(found, default=0)
    if 2 <= degree <= _HIGHEST_DEGREE and degree - 1 in found and _wants_radicals(move, found):
        yield from without_second_term(move, found)


def without_second_term(move: Move, found: dict[int, Term]) -> Iterator[Move]:
    degree = max(found)
    if (polynomial := monic(move, found)) is None:
        return
    work = Derivation(move)
    z = work.letter("z", "y", "w")
    form, (shift,) = work.guess("specialization")
    labels = ["h", "g"] if degree == 3 else [*"pqr", *(f"c_{i}" for i in range(4, degree))][: degree - 1]
    unknowns = [work.letter(label) for label in labels]
    weights = [num(3), ONE] if degree == 3 else [ONE] * len(labels)
    special = add(
        power(z, num(degree)),
        *(mul(w, c, power(z, num(n))) for n, (w, c) in enumerate(zip(weights[::-1], unknowns[::-1], strict=True))),
    )
    work.say("guess", equation(special), "aim for this form, with {}", equation(z, form))
    equations = work.equate(substitute(special, {z: form}), polynomial)
    quiet = Derivation(move.fork())
    if values := quiet.particular(equations, [shift, *unknowns]):
        found_values = [(unknown, values[unknown]) for unknown in (shift, *unknowns)]
        values |= {
            unknown: named(label, values[unknown])
            for unknown, label in zip(unknowns, labels, strict=True)
            if values[unknown].letters
        }
        lines = (
            equation(unknown if values[unknown] is value else values[unknown], value) for unknown, value in found_values
        )
        work.say("solve_in_turn", all_of(lines), "solve these in turn")
        yield move.let(z, substitute(form, values), equation(substitute(special, values)))
