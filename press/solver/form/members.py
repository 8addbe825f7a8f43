"""The members of families that lie in a given stretch."""

from collections.abc import Sequence

from press.algebra.exact import ball
from press.algebra.polynomial import linear
from press.terms import Phrase, Term, Undecided, Undefined, integers_in, num

_MOST_LISTED = 5


def why_chosen(families: Sequence[Term], members: Sequence[Term], bounds: Term) -> Phrase:
    """Say which values of the integer give the members."""
    n, *others = integers_in(*families)
    try:
        lines = [line for family in families if family.letters == {n.name} and (line := linear(family, n))]
        turns = [[_turn(member, *line) for line in lines] for member in members]
    except (Undecided, Undefined):
        turns = []
    firsts = [next((turn for turn in row if turn is not None), None) for row in turns]
    found = sorted({turn for turn in firsts if turn is not None})
    if not members:
        return Phrase("no {} gives {}", n, bounds)
    if others or not found or None in firsts:
        return Phrase("take each {} that gives {}", n, bounds)
    if len(found) > _MOST_LISTED:
        return Phrase("put {} = {} to {}, and keep the values with {}", n, num(found[0]), num(found[-1]), bounds)
    listed = ", ".join(["{}"] * len(found))
    return Phrase(f"put {{}} = {listed}, and keep the values with {{}}", n, *map(num, found), bounds)


def _turn(member: Term, step: Term, start: Term) -> int | None:
    whole = ((ball(member) - ball(start)) / ball(step)).real.unique_fmpz()
    return None if whole is None else int(whole)
