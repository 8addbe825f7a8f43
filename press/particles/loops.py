"""Summing the indices of traces in 4 dimensions, by Chisholm's and Kahane's identities.

A loop is tr((1 ± g5)/2 · S). Each summed index turns loops into one product of loops, where it would turn traces into
a sum of traces. So the work grows with the number of indices, and not with 2 to that power.
"""

from collections import defaultdict
from collections.abc import Collection, Sequence
from itertools import combinations, product
from math import prod

from press.algebra.mode import tick
from press.terms import Fraction

String = tuple[int, ...]
Trace = tuple[String, bool]  # and whether g5 stands in front
Loop = tuple[String, int]  # and the sign in its projector


def least_rotation(string: String) -> tuple[String, int]:
    """A trace is the same from any starting point, and backwards. With g5 in front it has the sign that is given."""
    first = min(string, default=0)
    turns = ((s[at:] + s[:at], (-1) ** at) for s in (string, string[::-1]) for at in range(len(s)) if s[at] == first)
    return min(turns, default=(string, 1))


def _opened(loop: Loop, index: int) -> Loop:
    """Turned so that the index comes first, and without it."""
    string, sign = loop
    at = string.index(index)
    return string[at + 1 :] + string[:at], -sign if at % 2 else sign


def _summed(loops: list[Loop], indices: Collection[int]) -> tuple[int, list[Loop]]:
    weight = 1
    for index in indices:
        (rest, sign), *other = (_opened(loop, index) for loop in loops if index in loop[0])
        loops = [loop for loop in loops if index not in loop[0]]
        weight *= 2
        if other:
            ((string, side),) = other
            loops.append(((string[::-1] if side == sign else string) + rest, sign))
        elif (at := rest.index(index)) % 2:
            weight = -weight
            loops.append((rest[:at][::-1] + rest[at + 1 :], sign))
        else:
            loops += [(rest[:at], -sign), (rest[at + 1 :], sign)]
    return weight, loops


def _halves(loop: Loop) -> list[tuple[Trace, int]]:
    """Twice the loop, as traces with their signs."""
    string, turn = least_rotation(loop[0])
    return [((string, False), 1)] + [((string, True), turn * loop[1])] * (len(set(string)) >= 4)


def _joined(loops: list[Loop]) -> list[list[Loop]]:
    """Two loops of one handedness are traces of 2 × 2 matrices, and tr A·tr B = tr AB + tr AB̃, with B reversed."""
    for (i, (a, side)), (j, (b, other)) in combinations(enumerate(loops), 2):
        shared = [slot for slot in a if slot in b]
        if len(shared) > 2:
            # A turn by one place changes the handedness.
            b = b[1:] + b[:1] if side != other else b
            rest = [loop for at, loop in enumerate(loops) if at not in (i, j)]
            return [[*rest, (a + string, side)] for string in (b, b[::-1])]
    return [loops]


def without_summed_indices(
    traces: Sequence[Trace], indices: Collection[int], join: bool = False
) -> dict[tuple[Trace, ...], Fraction]:
    """A product of traces of even length, as a weighted sum of such products. It may `join` two that share vectors."""
    found: dict[tuple[Trace, ...], Fraction] = defaultdict(Fraction)
    for signs in product((1, -1), repeat=len(traces)):
        weight, summed = _summed([(string, sign) for (string, _), sign in zip(traces, signs, strict=True)], indices)
        weight *= prod(sign for (_, chiral), sign in zip(traces, signs, strict=True) if chiral)
        for loops in _joined(summed) if join else [summed]:
            for choice in product(*map(_halves, loops)):
                tick()
                key = tuple(sorted(trace for trace, _ in choice))
                found[key] += Fraction(weight * prod(sign for _, sign in choice), 2 ** len(loops))
    return {key: weight for key, weight in found.items() if weight}
