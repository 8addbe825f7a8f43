"""Traces of gamma strings.

Inside a `Tracer` a string is a tuple of small numbers and a scalar is a flint polynomial in the dots of its slots.
Every identity used is written with the metric alone, so it holds in both conventions.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from itertools import combinations_with_replacement
from math import comb, factorial, prod
from operator import add

from flint import fmpq_mpoly

from press.algebra.mode import tick
from press.canonical.expression import Expression, scalar, total
from press.canonical.kernels import COLUMNS, ROWS, Word, parity, place
from press.canonical.limits import require_room
from press.canonical.product import chain, eps, line_of, on_line, times
from press.canonical.rational import Rational, constant, ring_of, summed, together
from press.canonical.space import Space
from press.terms import InputError, Term, TooLarge

String = tuple[int, ...]
Weighted = Iterator[tuple[fmpq_mpoly | int, String]]

_MAX_GAMMAS = 200
_COPIES = 4  # a trace is built beside its partial sum, the next summand and the remembered subtraces


class Tracer:
    """For these strings. `spare` kernels join the ring, so that a large trace need not be moved to meet them."""

    def __init__(self, space: Space, strings: Iterable[Sequence[Term]], spare: Iterable[Term] = ()) -> None:
        self.space, self.four = space, space.dimension.value == 4
        counted = [Counter(string) for string in strings]
        self.slots = sorted({slot for counts in counted for slot in counts}, key=place)
        self.number = {slot: at for at, slot in enumerate(self.slots)}
        pairs = {
            pair
            for kept in {frozenset(s for s, n in counts.items() if s.op != "index" or n == 1) for counts in counted}
            for pair in combinations_with_replacement(sorted(map(self.number.__getitem__, kept)), 2)
        }
        dots = {(a, b): space.dot(self.slots[a], self.slots[b]) for a, b in pairs}
        self.ring = ring_of(frozenset(spare).union(space.dimension.kernels, *(dot.kernels for dot in dots.values())))
        self.dots = {key: dot.within(self.ring).top for (a, b), dot in dots.items() for key in ((a, b), (b, a))}
        self.dimension = space.dimension.within(self.ring).top
        self.zero = self.ring.context.constant(0)
        self.known: dict[String, fmpq_mpoly] = {(): self.ring.context.constant(4)}
        self.known_chiral: dict[String, dict[String, fmpq_mpoly]] = {}
        self.held = 0
        # In one string of distinct slots the longest subtraces, which are nearly all of the memory, are met only once.
        alone = len(counted) == 1 and set(counted[0].values()) == {1}
        self.used_once = max(len(self.slots) - 2, 8) if alone else _MAX_GAMMAS + 1

    def string(self, slots: Sequence[Term]) -> String:
        return tuple(self.number[slot] for slot in slots)

    def nearest_pair(self, string: String, cyclic: bool) -> tuple[int, int] | None:
        """Where a slot first occurs, and how far on it occurs again. Summed indices come before vectors."""
        last: dict[int, int] = {}
        found = []
        for at, slot in enumerate(string + string if cyclic else string):
            if slot in last and at - last[slot] < len(string):
                found.append((self.slots[slot].op != "index", at - last[slot], last[slot]))
            last[slot] = at
        return min(found)[:0:-1] if found else None

    def sandwiched(self, outer: int, inner: String) -> Weighted:
        """a·S·a as a sum of shorter strings."""
        sign = -1 if len(inner) % 2 else 1
        if self.slots[outer].op != "index":
            yield sign * self.dots[outer, outer], inner
            for at, slot in enumerate(inner):
                yield (-2 if at % 2 else 2) * self.dots[outer, slot], (*inner[:at], *inner[at + 1 :], outer)
        elif self.four and sign < 0:  # Chisholm's identities
            yield -2, inner[::-1]
        elif self.four and inner:
            yield 2, (inner[-1], *inner[:-1])
            yield 2, (*inner[-2::-1], inner[-1])
        else:
            yield sign * self.dimension, inner
            for at, slot in enumerate(inner):
                yield sign * (2 if at % 2 else -2), (slot, *inner[:at], *inner[at + 1 :])

    def _paired(self, string: String) -> Weighted:
        """The first gamma is paired with each of the others."""
        for at in range(1, len(string)):
            dot = self.dots[string[0], string[at]]
            yield dot if at % 2 else -dot, string[1:at] + string[at + 1 :]

    def _keep(self, terms: int) -> None:
        tick()
        self.held += terms + 4
        require_room(self.held, len(self.ring.kernels))

    def even(self, string: String) -> fmpq_mpoly:
        """The trace of an even number of gammas."""
        found = self.known.get(string)
        if found is not None:
            return found
        if len(set(string)) == len(string):
            found = _sum(weight * self.even(rest) for weight, rest in self._paired(string))
        elif (least := _least_rotation(string)) != string:
            found = self.even(least)
        else:
            start, gap = self.nearest_pair(string, True) or (0, 0)
            turned = string[start:] + string[:start]
            found = _sum(w * self.even(s + turned[gap + 1 :]) for w, s in self.sandwiched(turned[0], turned[1:gap]))
        if len(string) < self.used_once:
            self._keep(len(found))
            self.known[string] = found
        return found

    def chiral(self, string: String) -> dict[String, fmpq_mpoly]:
        """The trace with g5 in front: the coefficient of each tr(g5 a b c d)/4."""
        if len(string) < 4 or string in self.known_chiral:
            return self.known_chiral.get(string, {})
        found: dict[String, fmpq_mpoly] = {}
        if pair := self.nearest_pair(string, True):
            start, gap = pair
            turned, sign = string[start:] + string[:start], -1 if start % 2 else 1
            shorter = [(sign * w, s + turned[gap + 1 :]) for w, s in self.sandwiched(turned[0], turned[1:gap])]
        else:
            # abc = (a.b)c − (a.c)b + (b.c)a + eps(a, b, c, μ) g5 γ(μ), in the Pauli metric.
            a, b, c, rest = *string[:3], string[3:]
            shorter = [(self.dots[a, b], (c, *rest)), (-self.dots[a, c], (b, *rest)), (self.dots[b, c], (a, *rest))]
            for at, d in enumerate(rest):
                sign = parity((a, b, c, d)) * (-1 if at % 2 else 1)
                found[tuple(sorted((a, b, c, d)))] = sign * self.even(rest[:at] + rest[at + 1 :])
        for weight, rest in shorter:
            for slots, coefficient in self.chiral(rest).items():
                found[slots] = found.get(slots, self.zero) + weight * coefficient
        self._keep(sum(map(len, found.values())))
        self.known_chiral[string] = found
        return found

    def trace(self, slots: Sequence[Term], chiral: bool) -> Rational:
        if len(slots) % 2:
            return constant(0)
        if not chiral:
            return Rational(self.ring, self.even(self.string(slots)))
        self.space.require_four_dimensions()
        found = self.chiral(self.string(slots))
        signs = [eps([self.slots[at] for at in four]).scalar * self.space.chirality for four in found]
        parts = together(
            [*signs, *(Rational(self.ring, coefficient) for coefficient in found.values())] or [constant(0)]
        )
        return summed([sign * part for sign, part in zip(parts[: len(signs)], parts[len(signs) :], strict=False)])


def _sum(polynomials: Iterable[fmpq_mpoly]) -> fmpq_mpoly:
    """Like a binary counter: sums of equal length merge as soon as there are two, so few terms are held or copied."""
    waiting: list[fmpq_mpoly] = []
    for count, polynomial in enumerate(polynomials, 1):
        while count % 2 == 0:
            polynomial, count = waiting.pop() + polynomial, count // 2
        waiting.append(polynomial)
    return reduce(add, reversed(waiting))


def _least_rotation(string: String) -> String:
    """A trace is the same from any starting point, and backwards."""
    first = min(string)
    return min(s[at:] + s[:at] for s in (string, string[::-1]) for at in range(len(s)) if s[at] == first)


def _require_room_for(slots: Sequence[Term]) -> None:
    if len(slots) > _MAX_GAMMAS:
        raise TooLarge(f"a trace may hold at most {_MAX_GAMMAS} gammas")
    counts = [count for slot, count in Counter(slots).items() if slot.op != "index" or count == 1]
    length, dots = sum(counts), comb(len(counts) + 1, 2)
    if length > 12 and length % 2 == 0:
        pairings = prod(range(1, length, 2)) // prod(map(factorial, counts))
        require_room(min(pairings, comb(dots + length // 2 - 1, length // 2)), _COPIES * dots)


def lines_in(expression: Expression) -> list[int]:
    return sorted({line_of(factor) for word in expression.parts for factor in word} - {-1})


def taken_apart(word: Word, line: int) -> tuple[Word, Word]:
    """The factors on a line, and the others."""
    return tuple(f for f in word if line_of(f) == line), tuple(f for f in word if line_of(f) != line)


def slots_of(string: Word) -> list[Term]:
    return [factor.args[1] for factor in string if factor.op == "gamma"]


def _closed(space: Space, string: Word) -> Expression:
    """tr(A u ū B) = ū B A u."""
    spinors = [at for at, factor in enumerate(string) if factor.op in ROWS + COLUMNS]
    if len(spinors) != 2 or string[spinors[0]].op not in COLUMNS or string[spinors[0] + 1].op not in ROWS:
        raise InputError("a trace needs a matrix, and this line starts or ends in a spinor")
    return chain(space, string[spinors[1] :] + string[: spinors[1]])


def _spliced(space: Space, string: Word, others: Word) -> Expression | None:
    """In 4 dimensions γ(μ) tr(γ(μ) S) = 2(S + S reversed), so a trace that shares an index with a line joins it."""
    if space.dimension.value != 4 or len(slots_of(string)) % 2 or any(f.op in ROWS + COLUMNS for f in string):
        return None
    places = {f.args[1]: at for at, f in enumerate(others) if f.op == "gamma" and f.args[1].op == "index"}
    for at, factor in enumerate(string):
        if factor.op == "gamma" and (there := places.get(factor.args[1])) is not None:
            rest = tuple(on_line(f, others[there].args[0]) for f in string[at + 1 :] + string[:at])
            both = (chain(space, others[:there] + middle + others[there + 1 :]) for middle in (rest, rest[::-1]))
            return total(both).scaled(constant(2))
    return None


def trace_of_line(space: Space, expression: Expression, line: int) -> Expression:
    split, joined = [], []
    for word, part in expression.parts.items():
        string, others = taken_apart(word, line)
        if spliced := _spliced(space, string, others):
            joined.append(spliced.scaled(part))
        else:
            split.append((string, others, part))
    strings = [slots_of(string) for string, _, _ in split]
    for slots in strings:
        _require_room_for(slots)
    tracer = Tracer(space, strings, frozenset().union(*(part.kernels for _, _, part in split)))

    def terms() -> Iterator[Expression]:
        yield from joined
        for (string, others, part), slots in zip(split, strings, strict=True):
            if any(factor.op in ROWS + COLUMNS for factor in string):
                value = _closed(space, string)
            else:
                value = scalar(tracer.trace(slots, len(slots) < len(string)))
            yield value if not others and part.value == 1 else times(space, value, Expression({others: part}))

    return total(terms())


def trace(space: Space, expression: Expression, lines: Sequence[int] = ()) -> Expression:
    """Over these lines, or over every line that occurs. A term with no gamma on a line holds its unit matrix."""
    for line in lines or lines_in(expression) or [0]:
        expression = trace_of_line(space, expression, line)
    return expression
