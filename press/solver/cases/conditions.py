"""Simplify a conjunction of conditions into the separate ways in which it can hold."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import ceil, floor
from typing import NamedTuple

from press.algebra.arithmetic import add, mul, negative, over, power
from press.algebra.calculus import period
from press.algebra.domain import is_satisfied, is_true
from press.algebra.exact import as_rational, compare, floor_of, is_integer
from press.algebra.facts import Facts
from press.algebra.functions import is_irrational
from press.algebra.intervals import INFINITY, MINUS_INFINITY
from press.algebra.mode import MODE, tick
from press.algebra.neat import length, neat
from press.algebra.order import split
from press.algebra.polynomial import expand, factors, kernels, linear
from press.algebra.rationals import to_fraction
from press.algebra.tidy import difference, tidy
from press.solver.working.goal import pinned, vanishing_factors
from press.terms import (
    CONVERSE,
    FALSE,
    SIGNS,
    TRUE,
    ZERO,
    Term,
    Undecided,
    Undefined,
    all_of,
    alternatives,
    integers_in,
    letter,
    letters_in,
    num,
    relation,
)

from .pruning import as_chains, is_solved_for, without_redundancy
from .regions import Span, Zeros, region

MOST_MEMBERS = 2000  # of a family that are listed one by one
MOST_RESIDUES = 720

# Conditions, and a substitution that goes with them.
_Option = tuple[list[Term], dict[Term, Term]]
_Branch = tuple[list[Term], dict[Term, Term], frozenset[Term]]


class Way(NamedTuple):
    """Letters are replaced by their `values`, and the `conditions` on the others hold."""

    values: dict[Term, Term]
    conditions: tuple[Term, ...]


@dataclass(eq=False)
class Simplifier:
    unknowns: tuple[Term, ...]
    zeros: Zeros

    def ways(
        self, conditions: Sequence[Term], values: dict[Term, Term] | None = None, done: frozenset[Term] = frozenset()
    ) -> Iterator[Way]:
        """The conditions must include their own domain, first. `done` holds what has been simplified already."""
        tick()
        values = values or {}
        plain: list[Term] = []
        choices: list[Term] = []
        try:
            for condition in all_of(conditions).parts("and"):
                if not condition.letters:
                    if not is_satisfied(condition, {}):
                        return
                    continue
                for part in tidy(condition).parts("and"):
                    if not part.letters and not is_true(part):
                        return
                    if part.letters:
                        (choices if part.op == "or" else plain).append(part)
        except Undefined:
            return
        plain = list(dict.fromkeys(plain))
        if choices:
            facts, (choice, *rest) = Facts(plain), choices
            options = (
                [()]
                if facts.decide(choice)
                else [way for way in alternatives(choice) if facts.decide(all_of(way)) is not False]
            )
            for option in options:
                yield from self.ways([*plain, *option, *rest], values, done)
        elif (branches := self._branches(plain, done)) is not None:
            for more, replaced, finished in branches:
                yield from self._put(more, replaced, values, finished)
        elif (kept := without_redundancy(plain)) is not None and (kept := as_chains(kept, self.unknowns)) is not None:
            yield Way(values, kept)

    def _put(
        self, conditions: list[Term], at: dict[Term, Term], values: dict[Term, Term], done: frozenset[Term]
    ) -> Iterator[Way]:
        try:
            values = {name: neat(tidy(value.replace(at))) for name, value in values.items()} | {
                name: value for name, value in at.items() if name not in values
            }
        except Undefined:
            return
        yield from self.ways([condition.replace(at) for condition in conditions] if at else conditions, values, done)

    def _branches(self, conditions: list[Term], done: frozenset[Term]) -> list[_Branch] | None:
        """The next simplification: for each branch, its conditions, a substitution, and what is then done."""
        n, *others = letters_in(*conditions) or [ZERO]
        if n.op == "integer" and not others and (members := _members(n, conditions)) is not None:
            return [(conditions, {n: num(k)}, frozenset()) for k in members]  # a family in an interval
        for i, condition in sorted(enumerate(conditions), key=lambda pair: pair[1].op != "="):
            if condition in done:
                continue
            before, after = conditions[:i], conditions[i + 1 :]
            facts = Facts(before + after)
            if condition.op != "=":
                if (simpler := self._simpler(condition, facts)) != [condition]:
                    return [([*before, *simpler, *after], {}, done.union(simpler))]
                done |= {condition}
                continue
            branches: list[_Branch] = []
            for factor in [ZERO] if facts.decide(condition) else vanishing_factors(difference(condition), facts):
                pin = pinned(factor, facts, self.unknowns)
                if pin is None:
                    shaped = self._shaped(factor, "=")
                    branches.append(([*before, shaped, *after], {}, done | {shaped}))
                elif pin[0].op != "integer" or is_integer(pin[1]):
                    branches.append((before + after, dict([pin]), frozenset[Term]()))
            return branches
        for x in sorted(letters_in(*conditions), key=lambda found: found.op != "integer"):
            own = [condition for condition in conditions if condition.letters == {x.name}]
            others = [condition for condition in conditions if condition not in own]
            mark = relation("=", x, all_of(own))
            if (
                mark not in done
                and (found := self._of_integer(x, own, others) if x.op == "integer" else self._of_letter(x, own))
                is not None
            ):
                return [
                    (
                        [*others, *kept],
                        at,
                        frozenset()
                        if at
                        else done.union((c for c in kept if c.op != "="), [relation("=", x, all_of(kept))]),
                    )
                    for kept, at in found
                ]
        return None

    def _simpler(self, condition: Term, facts: Facts) -> list[Term]:
        """An inequality without the factors whose sign is known."""
        op = condition.op
        for x in self.unknowns:
            if is_solved_for(condition, x):
                return [neat(condition)]
        scale, size = split(condition.args[0])
        if op in ("<", "<=") and size.op == "abs" and scale > 0 and MODE.real:
            inside, bound = mul(num(scale), size.args[0]), condition.args[1]
            return [
                c
                for end in (relation(op, negative(bound), inside), relation(op, inside, bound))
                for c in self._simpler(end, facts)
            ]
        for index in integers_in(condition) if op == "!=" and len(condition.letters) > 1 else ():
            if residues(condition, index) == 2:  # cos(a + πn) is ±cos a
                even, odd = (difference(condition.replace({index: num(k)})) for k in (0, 1))
                if even is negative(odd):
                    return self._simpler(relation(op, even), facts) if even.letters else [relation(op, even)]
        try:
            content, found = factors(_gap(condition))
        except Undecided:
            return [condition]
        if not content or (not MODE.real and op != "!="):
            return [condition] if content else [TRUE if 0 in SIGNS[op] else FALSE]
        if op == "!=":
            return [self._shaped(factor, op) for factor, _ in found if factor.letters or not Facts().proves(op, factor)]
        kept, besides, turned = [], [], content < 0
        for factor, n in found:
            signs = facts.signs(factor)
            if n < 0 or 0 not in SIGNS[op]:
                signs -= {0}
            if n % 2 == 0:
                signs = frozenset(map(abs, signs))
            if signs in ({1}, {-1}):
                turned ^= signs == {-1}
                besides += [self._shaped(factor, "!=")] * bool(factor.letters)
            else:
                kept.append(power(factor, num(n)))
        product = mul(*kept)
        if len(kept) == 1 and product.op == "pow" and product.args[1].value == -1 and 0 not in SIGNS[op]:
            product = product.args[0]
        simpler = self._shaped(product, CONVERSE[op] if turned else op)
        is_better = (
            len(condition.letters) == 1
            or length(simpler) <= length(condition) + 1
            or any(map(condition.has, self.unknowns))
        )
        return [*besides, simpler] if is_better else [neat(condition)]

    def _shaped(self, gap: Term, op: str) -> Term:
        """`gap op 0` as people write it: x > 2, a ≠ b, b² − 4ac ≥ 0."""
        for x in [*self.unknowns, *(letters_in(gap) if len(gap.letters) == 1 else ())]:
            if gap.has(x) and (line := linear(gap, x)) and not line[0].letters:
                turned = op not in ("=", "!=") and compare(line[0], ZERO) < 0
                return relation(CONVERSE[op] if turned else op, x, neat(negative(over(line[1], line[0]))))
        varying = [part for part in gap.parts("add") if part.letters]
        pivot = next((part for part in varying if split(part)[1].op == "abs"), varying[0] if varying else gap)
        if len(varying) > 1 and not any(split(part)[1].op in ("abs", "letter") for part in varying):
            pivot = min(varying, key=lambda part: abs(split(part)[0]))  # b² − 4ac
        if split(pivot)[0] < 0:
            gap, op, varying, pivot = negative(gap), CONVERSE[op], list(map(negative, varying)), negative(pivot)
        simple = len(varying) == 2 and any(split(part)[1].op in ("abs", "letter") for part in varying)
        left = pivot if simple and len(gap.args) == 2 else add(*varying)
        return relation(op, left, add(left, negative(gap)))

    def _of_letter(self, x: Term, own: list[Term]) -> list[_Option] | None:
        """Conditions on one letter, as intervals."""
        solved = all(is_solved_for(condition, x) for condition in own)
        if not MODE.real or (solved and (len(own) < 2 or all(condition.op == "!=" for condition in own))):
            return None
        steady = [condition for condition in own if not period(condition, x)]
        for chosen in (own, steady) if 0 < len(steady) < len(own) else (own,):
            try:
                found = region(all_of(chosen), x, self.zeros)
            except Undecided:
                continue
            if not found.period:
                rest = [condition for condition in own if condition not in chosen]
                return [([*span.conditions(x), *rest], {}) for span in found.spans]
        return None

    def _off_the_beat(self, condition: Term, x: Term) -> list[Term] | None:
        """The integer roots of an equation with an irrational period T: r + (s + m)·T is rational only if m = −s."""
        cycle = period(condition, x)
        if cycle is None or not is_irrational(cycle):
            return None
        found = []
        window = Span(ZERO, cycle, True, True).conditions(x)
        for span in region(all_of([condition, *window]), x, self.zeros).spans:
            if (root := span.low) is None or root is not span.high:
                return None
            rational = add(*(part for part in expand(root).parts("add") if part.op == "num"))
            turns = as_rational((root - rational) / cycle)
            if turns is None:
                return None
            found += [rational] * (turns.denominator == 1 and rational.is_whole)
        return list(dict.fromkeys(found))

    def _of_integer(self, n: Term, own: list[Term], others: list[Term]) -> list[_Option] | None:
        """Conditions on an arbitrary integer: a few values, residue classes, or ranges."""
        members = _members(n, own + others)
        if members is not None:
            return [(own, {n: num(k)}) for k in members]
        cycles = {condition: residues(condition, n) for condition in own}
        if cyclic := [condition for condition in own if cycles[condition]]:
            if (modulus := residues(all_of(cyclic), n)) is None:
                raise Undecided("its conditions repeat only after too long")
            good = [k for k in range(modulus) if is_satisfied(all_of(cyclic), {n: num(k)})]
            rest = [condition for condition in own if condition not in cyclic]
            if len(good) < modulus:
                return [(rest, {n: add(mul(num(modulus), n), num(k))}) for k in good]
            found_for_rest = self._of_integer(n, rest, others)
            return [(rest, {})] if found_for_rest is None else found_for_rest
        if not own:
            return None
        if not MODE.real:
            return _complex_holes(n, own)
        real = letter(n.name)
        for condition in own:
            if condition.op == "=" and (lone := self._off_the_beat(condition.replace({n: real}), real)) is not None:
                return [(own, {n: k}) for k in lone]
        try:
            found = region(all_of(own).replace({n: real}), real, self.zeros)
        except Undecided:
            return None
        if found.period:
            return None
        result: list[_Option] = []
        for span in map(_whole, found.spans):
            if span.low and span.high and span.high.value - span.low.value < MOST_MEMBERS:
                members = range(int(span.low.value), int(span.high.value) + 1)
                result += [([], {n: num(k)}) for k in members if num(k) not in span.holes]
            else:
                result.append((list(span.conditions(n)), {}))
        return result


def _complex_holes(n: Term, own: list[Term]) -> list[_Option] | None:
    """An integer is never equal to what is no integer."""
    kept = [c for c in own if not (c.op == "!=" and c.args[0] is n) or c.args[1].letters or is_integer(c.args[1])]
    return None if kept == own else [(kept, {})]


def residues(condition: Term, n: Term) -> int | None:
    """How many consecutive integers it takes for a condition on `n` to start repeating itself."""
    cycle = period(condition, n)
    ratio = as_rational(cycle) if cycle else None
    return ratio.numerator if ratio and ratio.numerator <= MOST_RESIDUES else None


def _members(n: Term, conditions: list[Term]) -> range | None:
    """A short range that holds every integer that meets the conditions, from those that are linear in it."""
    if not MODE.real:
        return None
    facts, lows, highs = Facts(condition for condition in conditions if not condition.has(n)), [], []
    for condition in conditions:
        line = linear(difference(condition), n) if condition.op != "!=" and condition.has(n) else None
        if line and not line[0].letters:
            try:
                bounds = facts.bounds(expand(negative(over(line[1], line[0]))))
            except Undefined:
                return range(0)
            signs = SIGNS[condition.op if compare(line[0], ZERO) > 0 else CONVERSE[condition.op]]
            if -1 not in signs and bounds.low is not MINUS_INFINITY:
                lows.append(ceil(to_fraction(bounds.low)))
            if 1 not in signs and bounds.high is not INFINITY:
                highs.append(floor(to_fraction(bounds.high)))
    return range(max(lows), min(highs) + 1) if lows and highs and min(highs) - max(lows) < MOST_MEMBERS else None


def _whole(span: Span) -> Span:
    """The integers in a span."""
    low, high = span.low, span.high
    if low:
        below = floor_of(low)
        low = num(below + (not span.has_low or compare(low, num(below)) > 0))
    if high:
        below = floor_of(high)
        high = num(below - (not span.has_high and compare(high, num(below)) == 0))
    holes = tuple(num(k) for hole in span.holes if not compare(hole, num(k := floor_of(hole))))
    return Span(low, high, True, True, holes)


def _gap(condition: Term) -> Term:
    gap = difference(condition)
    return neat(gap) if any(kernel.op == "cos" for kernel in kernels(gap)) else gap  # sin² + cos² is 1
