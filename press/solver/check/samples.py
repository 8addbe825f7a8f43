"""Points at which some conditions hold, for testing what has been worked out with letters."""

from collections.abc import Iterator, Sequence
from random import Random

from press.algebra.domain import is_satisfied
from press.algebra.mode import MODE
from press.terms import IMAGINARY, Fraction, Term, Undecided, all_of, letters_in, num

Point = dict[Term, Term]

_TRIES = 12


def sample_points(letters: Sequence[Term], conditions: Sequence[Term], count: int, draw: Random) -> Iterator[Point]:
    """Up to `count` points that give values to these letters and to those of the conditions."""
    pins = {
        c.args[0]: c.args[1]
        for c in conditions
        if c.op == "=" and c.args[0].op == "letter" and not c.args[1].has(c.args[0])
    }
    free = [name for name in letters_in(*letters, *conditions) if name not in pins]
    near = {a: b.value for c in conditions for a, b in _both_ways(c) if a.op == "integer" and b.is_whole}
    for attempt in range(_TRIES if free else 1):
        at = {}
        for name in free:
            if name.op == "integer":
                at[name] = num(draw.randint(-3, 3) + near.get(name, 0))
                continue
            at[name] = num(Fraction(draw.randint(-40 * (attempt > 0), 60), 7))
            if not MODE.real:  # and so away from the branch cuts
                at[name] += IMAGINARY * Fraction(draw.randint(1, 30), 11)
        at |= {name: value.replace(at) for name, value in pins.items()}
        try:
            if any(value.letters for value in at.values()) or not is_satisfied(all_of(conditions), at):
                continue
        except Undecided:
            continue
        yield at
        count -= 1
        if not count:
            return


def _both_ways(condition: Term) -> list[tuple[Term, ...]]:
    return [condition.args, condition.args[::-1]] if len(condition.args) == 2 else []
