"""What an inequality shows of a term."""

from typing import NamedTuple

from press.terms import Phrase, Term, relation

BELOW, ABOVE = 1, -1  # the side of a term on which a bound lies


class Bound(NamedTuple):
    """The term never passes `value`, and equals it just where all of `tight` holds."""

    value: Term
    tight: tuple[Term, ...] = ()
    claims: tuple[Phrase, ...] = ()  # the argument, a line each


def claim(term: Term, side: int, value: Term) -> Term:
    return relation(">=" if side == BELOW else "<=", term, value)
