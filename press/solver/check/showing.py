"""The check as a pupil writes it: the root put into each side."""

from collections.abc import Mapping

from press.algebra.neat import neat
from press.algebra.tidy import tidy
from press.solver.form.decimals import decimal
from press.solver.working.hand import Hand
from press.terms import Phrase, Term, Undecided, app, equation

_LONGEST_SIDE = 60
_LONGEST_VALUE = 7


def put_in(term: Term, at: Mapping[Term, Term], hand: Hand) -> Term:
    """The term as it was typed, with values for its letters. A minus before a letter stays a sign of its own."""
    if term in at:
        return hand.recall(at[term])
    return app(term.op, *(put_in(arg, at, hand) for arg in term.args)) if term.args and term.letters else term


def both_sides(relation: Term, at: Mapping[Term, Term], hand: Hand, agree: bool) -> Phrase | None:
    """`3(9 − 2) + 4 = 25 and 2·9 + 7 = 25`, or None if that would be too long to help."""
    if any(side.size > _LONGEST_SIDE for side in relation.replace(at).args):
        return None
    try:
        sides = [(put_in(side, at, hand), _worth(side.replace(at), hand)) for side in relation.args]
    except Undecided:
        return None
    if agree:
        shortest = min((worth for _, worth in sides), key=lambda worth: (not worth[1], worth[0].size))
        sides = [(side, shortest) for side, _ in sides]
    claims = [Phrase("{} = {}" if is_exact else "{} ≈ {}", side, value) for side, (value, is_exact) in sides]
    idle = [side is value or tidy(side) is side is tidy(value) for side, (value, _) in sides]
    if not any(idle):
        joint = " and " if agree else ", but "
        return Phrase(claims[0].template + joint + claims[1].template, *claims[0].terms, *claims[1].terms)
    if all(idle):
        return Phrase("{}", app("=" if agree else "!=", sides[0][0], sides[1][0]))
    claim, plain = (claims[0], sides[1][0]) if idle[1] else (claims[1], sides[0][0])
    return claim if agree else Phrase(claim.template + ", not {}", *claim.terms, plain)


def _worth(side: Term, hand: Hand) -> tuple[Term, bool]:
    value = neat(tidy(side))
    return (hand.write(value), True) if value.size <= _LONGEST_VALUE else (decimal(value, 4), False)


def confirmation(formula: Term, at: Mapping[Term, Term], hand: Hand, is_alone: bool) -> Phrase | None:
    """The check of a root in every equation of the problem."""
    claims = [both_sides(part, at, hand, True) for part in formula.parts("and") if part.op == "="]
    found = [claim for claim in claims if claim]
    if not found or len(found) < len(claims):
        return None
    values = [equation(x, hand.recall(value)) for x, value in at.items() if not is_alone]
    template = ", ".join("{}" for _ in values) + ": " * bool(values) + "; ".join(claim.template for claim in found)
    return Phrase(template, *values, *(term for claim in found for term in claim.terms))
