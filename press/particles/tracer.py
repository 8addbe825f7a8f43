"""The traces of strings of slots.

Inside a `Tracer` a string is a tuple of small numbers and a scalar is a flint polynomial in the dots of its slots.
Every identity used is written with the metric alone, so it holds in both conventions.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from itertools import combinations, combinations_with_replacement, permutations
from math import comb, factorial, prod
from operator import add

from flint import fmpq, fmpq_mpoly

from press.algebra.mode import tick
from press.canonical.kernels import parity, place
from press.canonical.limits import multiplied, require_room
from press.canonical.product import eps
from press.canonical.rational import Rational, constant, ring_of, summed, together
from press.canonical.space import Space
from press.terms import Fraction, Term, TooLarge

from .loops import String, Trace, least_rotation, without_summed_indices

Weighted = Iterator[tuple[fmpq_mpoly | int, String]]
Chiral = dict[String, fmpq_mpoly]  # the coefficient of each tr(g5 a b c d)/4

MAX_GAMMAS = 200
_LONGEST_PAIRED = 8  # up to this length, the identities of 4 dimensions shorten nothing
_LONGEST_SEARCHED = 12
_MOST_DEPENDENT = 6  # different slots; more have too many Gram determinants to try
_LONGEST_JOINED = 14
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
        self.known_chiral: dict[String, Chiral] = {}
        self.minors: dict[tuple[String, String], fmpq_mpoly] = {}
        self.held = 0
        # In one string of distinct slots the longest subtraces, which are nearly all of the memory, are met only once.
        alone = len(counted) == 1 and set(counted[0].values()) == {1} and not self.four
        self.used_once = max(len(self.slots) - 2, 8) if alone else MAX_GAMMAS + 1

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

    def _ways_to_shorten(self, string: String, shortest: int) -> Iterator[tuple[int, Weighted]]:
        """By a slot that occurs twice, each with the sign that the turn gives to g5.

        In 4 dimensions, strings of `shortest` gammas or more have traces whose length depends on the way.
        """
        pairs = [self.nearest_pair(string, True) or (0, 0)]
        if self.four and shortest <= len(string) <= _LONGEST_SEARCHED and pairs[0][1] > 2:
            pairs = [
                (at, gap)
                for at, slot in enumerate(string)
                if (gap := (string[at + 1 :] + string[: at + 1]).index(slot) + 1) <= len(string) // 2
            ]
        for start, gap in pairs:
            turned = string[start:] + string[:start]
            shorter = self.sandwiched(turned[0], turned[1:gap])
            yield (-1) ** start, iter([(weight, inner + turned[gap + 1 :]) for weight, inner in shorter])

    def _paired(self, string: String) -> Weighted:
        """The first gamma is paired with each of the others."""
        for at in range(1, len(string)):
            dot = self.dots[string[0], string[at]]
            yield dot if at % 2 else -dot, string[1:at] + string[at + 1 :]

    def _triple(self, string: String) -> Weighted:
        """In 4 dimensions abc = (a.b)c − (a.c)b + (b.c)a + [abc], and [abc] is eps(a, b, c, μ) g5 γ(μ)."""
        a, b, c, *rest = string
        yield self.dots[a, b], (c, *rest)
        yield -self.dots[a, c], (b, *rest)
        yield self.dots[b, c], (a, *rest)

    def _determinant(self, rows: String, columns: String) -> fmpq_mpoly:
        """Of the dots. For four slots each, it is the product of two eps."""
        if len(rows) == 1:
            return self.dots[rows[0], columns[0]]
        if (rows, columns) not in self.minors:
            self.minors[rows, columns] = _sum(
                (-1) ** at * self.dots[rows[0], slot] * self._determinant(rows[1:], columns[:at] + columns[at + 1 :])
                for at, slot in enumerate(columns)
            )
        return self.minors[rows, columns]

    def _with_eps(self, four: String, string: String) -> fmpq_mpoly:
        """eps(four) times the trace of g5 and the string, in the Pauli metric."""
        parts = self.chiral(string).items()
        return _sum([self.zero, *(part * self._determinant(four, slots) for slots, part in parts)])

    def _two_eps(self, three: String, d: int, e: int) -> Iterator[tuple[fmpq_mpoly, int]]:
        """eps(a, b, c, μ) eps(μ, d, e, ν) γ(ν), as a sum of the gammas a, b and c."""
        for at, slot in enumerate(three):
            minor = self._determinant(three[:at] + three[at + 1 :], (d, e))
            yield minor if at % 2 else -minor, slot

    def _antisymmetric(self, three: String, rest: String) -> fmpq_mpoly:
        """The trace of [abc] and the rest. The γ(μ) in [abc] makes a triple with the next two gammas."""
        if len(rest) == 3:
            return -4 * self._determinant(three, rest)
        d, e, tail = rest[0], rest[1], rest[2:]
        terms = [
            self.dots[d, e] * self._antisymmetric(three, tail),
            self._with_eps((*three, d), (e, *tail)),
            -self._with_eps((*three, e), (d, *tail)),
        ]
        return _sum(terms + [weight * self.even((slot, *tail)) for weight, slot in self._two_eps(three, d, e)])

    def _by_triples(self, string: String) -> fmpq_mpoly:
        shorter = [weight * self.even(rest) for weight, rest in self._triple(string)]
        return _sum([*shorter, self._antisymmetric(string[:3], string[3:])])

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
            if self.four and len(string) > _LONGEST_PAIRED:
                found = self._by_triples(string)
            else:
                found = _sum(weight * self.even(rest) for weight, rest in self._paired(string))
        elif (least := least_rotation(string)[0]) != string:
            found = self.even(least)
        else:
            ways = self._ways_to_shorten(string, _LONGEST_PAIRED + 2)
            found = min((_sum(weight * self.even(rest) for weight, rest in way) for _, way in ways), key=len)
        if len(string) < self.used_once:
            self._keep(len(found))
            self.known[string] = found
        return found

    def _chiral_antisymmetric(self, three: String, rest: String) -> Iterator[tuple[fmpq_mpoly | int, Chiral]]:
        """The trace of g5, [abc] and the rest, as a weighted sum."""

        def along(at: int) -> Chiral:
            four = (*three, rest[at])
            return {tuple(sorted(four)): parity(four) * (-1) ** at * self.even(rest[:at] + rest[at + 1 :])}

        if len(rest) + 3 <= _LONGEST_PAIRED:
            yield from ((1, along(at)) for at in range(len(rest)))
            return
        d, e, tail = rest[0], rest[1], rest[2:]
        yield from ((1, along(0)), (1, along(1)))
        yield from ((self.dots[d, e] * weight, part) for weight, part in self._chiral_antisymmetric(three, tail))
        yield from ((weight, self.chiral((slot, *tail))) for weight, slot in self._two_eps(three, d, e))

    def chiral(self, string: String) -> Chiral:
        """The trace with g5 in front."""
        if len(string) < 4 or string in self.known_chiral:
            return self.known_chiral.get(string, {})
        if len(set(string)) < len(string):
            ways = self._ways_to_shorten(string, _LONGEST_PAIRED)
            found = min((_chiral_sum((sign * w, self.chiral(s)) for w, s in way) for sign, way in ways), key=_length)
        else:
            shorter = [(weight, self.chiral(rest)) for weight, rest in self._triple(string)]
            found = _chiral_sum([*shorter, *self._chiral_antisymmetric(string[:3], string[3:])])
        self.known_chiral[string] = found
        self._keep(_length(found))
        return found

    def _product(self, traces: Sequence[Trace]) -> Chiral:
        """Each two eps make a determinant. What has no eps is under the key ()."""
        found: Chiral = {(): self.ring.one}
        for string, chiral in sorted(traces, key=lambda trace: (not trace[1], len(trace[0]))):
            _require_room_for(self, string)
            if not chiral and found.get(()) is self.ring.one:  # a product with 1 would copy the whole trace
                found = {(): self.even(string)}
            elif not chiral:
                found = {four: multiplied(part, self.even(string)) for four, part in found.items()}
            elif () in found:
                found = {four: multiplied(part, found[()]) for four, part in self.chiral(string).items()}
            elif found:
                found = {(): _sum(multiplied(part, self._with_eps(four, string)) for four, part in found.items())}
        return found

    def _weighted(self, products: dict[tuple[Trace, ...], Fraction]) -> Chiral:
        return _chiral_sum((fmpq(*weight.as_integer_ratio()), self._product(part)) for part, weight in products.items())

    def _vanishing(self, slots: Counter[int]) -> Iterator[fmpq_mpoly]:
        """Five vectors are dependent. These are their Gram determinants, times the dots of the other slots."""
        for rows, columns in combinations_with_replacement(combinations(sorted(slots), 5), 2):
            if (used := Counter(rows + columns)) <= slots:
                rest = sorted((slots - used).elements())
                for pairs in {
                    tuple(sorted(map(tuple, map(sorted, zip(p[::2], p[1::2], strict=True)))))
                    for p in permutations(rest)
                }:
                    yield prod((self.dots[a, b] for a, b in pairs), start=self._determinant(rows, columns))

    def _shortened(self, trace: fmpq_mpoly, slots: Counter[int]) -> fmpq_mpoly:
        """Less each multiple of a vanishing polynomial that cancels more terms than it brings."""
        if not (5 <= len(slots) <= _MOST_DEPENDENT and 10 <= slots.total() <= 14 and len(trace) > 36):
            return trace
        zeros, before = [(zero, zero.to_dict()) for zero in self._vanishing(slots)], None
        while trace is not before:
            before, terms = trace, trace.to_dict()
            for zero, own in zeros:
                ratios = Counter(terms[monomial] / c for monomial, c in own.items() if monomial in terms)
                for ratio, cancelled in ratios.most_common(1):
                    if cancelled > len(own) - ratios.total():
                        terms = (trace := trace - zero * ratio).to_dict()
        return trace

    def traces(self, lines: Sequence[tuple[Sequence[Term], bool]]) -> Rational:
        """The product of the traces of these strings, each with or without g5 in front."""
        if any(len(slots) > MAX_GAMMAS for slots, _ in lines):
            raise TooLarge(f"a trace may hold at most {MAX_GAMMAS} gammas")
        if any(len(slots) % 2 for slots, _ in lines):
            return constant(0)
        if any(chiral for _, chiral in lines):
            self.space.require_four_dimensions()
        traces = tuple((self.string(slots), chiral) for slots, chiral in lines)
        counts = Counter(slot for string, _ in traces for slot in string if self.slots[slot].op == "index")
        repeated = frozenset(slot for slot, count in counts.items() if count == 2)
        if self.four and repeated:
            forms = [without_summed_indices(traces, repeated)]
            if sum(len(string) for string, _ in traces) - 2 * len(repeated) <= _LONGEST_JOINED:
                joined = without_summed_indices(traces, repeated, True)
                forms += [joined] * (joined != forms[0])
            found = min(map(self._weighted, forms), key=_length)
        else:
            found = self._product(traces)
        even = found.pop((), self.zero)
        if self.four and len(lines) > 1:
            even = self._shortened(even, Counter(s for string, _ in traces for s in string if s not in repeated))
        plain = Rational(self.ring, even)
        if not found:
            return plain
        signs = [eps([self.slots[at] for at in four]).scalar * self.space.chirality for four in found]
        parts = together([*signs, *(Rational(self.ring, coefficient) for coefficient in found.values())])
        return summed([plain, *(sign * part for sign, part in zip(parts, parts[len(signs) :], strict=False))])

    def trace(self, slots: Sequence[Term], chiral: bool) -> Rational:
        return self.traces([(slots, chiral)])


def _length(trace: Chiral) -> int:
    return sum(map(len, trace.values()))


def _chiral_sum(terms: Iterable[tuple[fmpq_mpoly | fmpq | int, Chiral]]) -> Chiral:
    parts = defaultdict(list)
    for weight, term in terms:
        for four, part in term.items():
            parts[four].append(part * weight)
    return {four: found for four, summands in parts.items() if not (found := _sum(summands)).is_zero()}


def _sum(polynomials: Iterable[fmpq_mpoly]) -> fmpq_mpoly:
    """Like a binary counter: sums of equal length merge as soon as there are two, so few terms are held or copied."""
    waiting: list[fmpq_mpoly] = []
    for count, polynomial in enumerate(polynomials, 1):
        while count % 2 == 0:
            polynomial, count = waiting.pop() + polynomial, count // 2
        waiting.append(polynomial)
    return reduce(add, reversed(waiting))


def _require_room_for(tracer: Tracer, string: String) -> None:
    counts = [count for slot, count in Counter(string).items() if tracer.slots[slot].op != "index" or count == 1]
    length, dots = sum(counts), comb(len(counts) + 1, 2)
    if length > 12:
        # In 4 dimensions two more gammas bring about six times as many terms.
        pairings = 6 ** (length // 2) // 8 if tracer.four else prod(range(1, length, 2))
        terms = min(pairings // prod(map(factorial, counts)), comb(dots + length // 2 - 1, length // 2))
        require_room(terms, _COPIES * dots)
