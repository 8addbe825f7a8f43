"""Finding a rule's product or sum among the terms of an expression.

What is found is replaced by a placeholder kernel, so that no rule sees what another has just written.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from press.algebra.mode import tick
from press.canonical.expression import Expression, collected
from press.canonical.functions import build
from press.canonical.kernels import Word, place
from press.canonical.layout import rational_term
from press.canonical.rational import POWERS, Rational, constant, from_monomial, summed, together, variable
from press.canonical.space import Space
from press.canonical.substitution import everywhere
from press.scratchpad.values import Rule
from press.terms import ONE, ZERO, Fraction, Term, app

from .kernels import Bindings, extended, matches, pattern_of, wilds_in

# The placeholder for a rule's right side, with these bindings and this sign; or None if its condition fails.
Hold = Callable[[Rule, Bindings, int], Term | None]


@dataclass(frozen=True, slots=True)
class _Match:
    bindings: Bindings
    sign: int
    left: dict[Term, int]  # the exponents of the commuting kernels that remain
    places: tuple[int, ...] = ()  # what was taken from the word


def _is_wild_power(kernel: Term) -> bool:
    return kernel in POWERS and bool(wilds_in(kernel.args[1]))


def _base(kernel: Term) -> Term:
    return POWERS[kernel].base if kernel in POWERS else kernel


class Finder:
    """With `absent_powers`, x^?n also matches a term that has no x."""

    def __init__(self, space: Space, hold: Hold, absent_powers: bool) -> None:
        self.space, self.hold, self.absent_powers = space, hold, absent_powers

    def _powers(self, rule: Rule, pattern: Term, found: _Match, absent: bool) -> Iterator[_Match]:
        """A pattern with a variable exponent takes every power of its base."""
        families = defaultdict(list)
        for kernel, count in found.left.items():
            families[_base(kernel)].append((kernel, count))
        if absent and not wilds_in(pattern.args[0]):
            families.setdefault(pattern.args[0], [])
        for base, members in families.items():
            exponent = summed(
                [
                    POWERS[k].measure * constant(Fraction(n, POWERS[k].degree)) if k in POWERS else constant(n)
                    for k, n in members
                ]
            )
            left = {kernel: count for kernel, count in found.left.items() if _base(kernel) is not base}
            whole = app("pow", base, rational_term(exponent) if members else ZERO)
            for bindings, _ in extended(self.space, rule, pattern, whole, found.bindings):
                yield _Match(bindings, found.sign, left, found.places)

    def _factor(self, rule: Rule, pattern: Term, wanted: int, found: _Match, exact: bool) -> Iterator[_Match]:
        for kernel, count in found.left.items():
            if count == wanted or (not exact and count * wanted > 0 and abs(count) > abs(wanted)):
                left = {k: n for k, n in (found.left | {kernel: count - wanted}).items() if n}
                for bindings, sign in extended(self.space, rule, pattern, kernel, found.bindings):
                    yield _Match(bindings, found.sign * sign ** abs(wanted), left, found.places)

    def _ordered(self, rule: Rule, pattern: Term, word: Sequence[Term], found: _Match) -> Iterator[_Match]:
        start = found.places[-1] + 1 if found.places and "unordered" not in rule.words else 0
        adjacent = found.places and rule.words.isdisjoint(("ordered", "unordered"))
        for at in range(start, min(start + 1, len(word)) if adjacent else len(word)):
            if at not in found.places and word[at].op != "held":
                for bindings, sign in extended(self.space, rule, pattern, word[at], found.bindings):
                    yield _Match(bindings, found.sign * sign, found.left, (*found.places, at))
        if pattern.op == "call" and pattern.args[0].op == "wild":
            yield from self._factor(rule, pattern, 1, found, False)

    def _search(self, rule: Rule, exponents: dict[Term, int], word: Sequence[Term], absent: bool) -> Iterator[_Match]:
        pattern = pattern_of(rule.left)
        commuting = sorted(pattern.monomial, key=lambda pair: (_is_wild_power(pair[0]), pair[0].op == "wild"))
        steps = [*((factor, 0) for factor in pattern.word), *commuting]

        def onward(at: int, found: _Match) -> Iterator[_Match]:
            tick()
            if at == len(steps):
                yield found
                return
            kernel, count = steps[at]
            if not count:
                ways = self._ordered(rule, kernel, word, found)
            elif _is_wild_power(kernel):
                ways = self._powers(rule, app("pow", kernel.args[0], _scaled(kernel, count)), found, absent)
            else:
                ways = self._factor(rule, kernel, count, found, rule.exact)
            for way in ways:
                yield from onward(at + 1, way)

        return onward(0, _Match({}, 1, exponents))

    def _in_term(
        self, rules: Sequence[Rule], exponents: dict[Term, int], word: Word, absent: bool
    ) -> tuple[Word, Rational] | None:
        """The term with every match replaced, or None if there is none."""
        factors, held = list(word), defaultdict[Term, int](int)
        bases = set(map(_base, exponents))
        for rule in rules:
            monomial = pattern_of(rule.left).monomial
            # A power is absent only if it was so before any rule took it.
            lacks = absent and not any(_is_wild_power(k) and k.args[0] in bases for k, _ in monomial)
            while pair := next(
                (
                    (m, p)
                    for m in self._search(rule, exponents, factors, lacks)
                    if (p := self.hold(rule, m.bindings, m.sign))
                ),
                None,
            ):
                found, placeholder = pair
                taken = {k: n - found.left.get(k, 0) for k, n in exponents.items() if n != found.left.get(k, 0)}
                repeats = 1 if found.places or not taken else min(exponents[k] // n for k, n in taken.items())
                exponents = {k: rest for k, n in exponents.items() if (rest := n - repeats * taken.get(k, 0))}
                if found.places:
                    factors[max(found.places)] = placeholder
                    factors = [f for at, f in enumerate(factors) if at not in found.places or at == max(found.places)]
                else:
                    held[placeholder] += repeats
                if lacks:
                    bases |= {k.args[0] for k, _ in monomial if _is_wild_power(k)}
                    lacks = False
        if not held and tuple(factors) == word:
            return None
        return tuple(factors), from_monomial((exponents | held).items())

    def _relevant(self, rules: Sequence[Rule], kernels: frozenset[Term]) -> set[Term]:
        patterns = {kernel for rule in rules for kernel in pattern_of(rule.left).target.kernels}
        return {
            kernel
            for kernel in kernels
            for pattern in patterns
            if kernel.op != "held"
            and (
                matches(self.space, pattern.args[0], _base(kernel))
                if _is_wild_power(pattern)
                else matches(self.space, pattern, kernel)
            )
        }

    def products(self, rules: Sequence[Rule], expression: Expression) -> Expression:
        relevant = self._relevant(rules, expression.kernels)
        absent = self.absent_powers and any(_is_wild_power(k) for r in rules for k, _ in pattern_of(r.left).monomial)
        if not relevant and not absent:
            return expression
        # 1/j² is a place for a rule about j², but for a rule about x^?n it is the power −2.
        plain = [r for r in rules if not any(_is_wild_power(k) for k, _ in pattern_of(r.left).monomial)]
        terms, changed = [], False
        for word, part in expression.parts.items():
            for monomial, cofactor in part.laurent(relevant):
                found = self._in_term(rules, dict(monomial), word, absent)
                below = {kernel: -count for kernel, count in monomial if count < 0}
                if not found and below and (inverse := self._in_term(plain, below, (), False)):
                    found = word, from_monomial(pair for pair in monomial if pair[1] > 0) / inverse[1]
                new_word, factor = found or (word, from_monomial(monomial))
                terms.append((new_word, factor * cofactor))
                changed = changed or bool(found)
        return collected(terms) if changed else expression

    def _instances(self, rule: Rule, kernels: Sequence[Term]) -> Iterator[Bindings]:
        """The bindings under which every kernel of a sum's pattern is there."""
        patterns = sorted(
            filter(wilds_in, pattern_of(rule.left).target.kernels), key=lambda k: (k.op == "wild", place(k))
        )

        def onward(at: int, known: Bindings) -> Iterator[Bindings]:
            tick()
            if at == len(patterns):
                yield known
            elif patterns[at] in known:
                yield from onward(at + 1, known)
            else:
                for kernel in [*kernels, ONE] if patterns[at].op == "wild" else kernels:
                    for bindings, _ in extended(self.space, rule, patterns[at], kernel, known):
                        yield from onward(at + 1, bindings)

        return onward(0, {})

    def instances(self, rule: Rule, expression: Expression) -> Iterator[tuple[Bindings, Rational]]:
        """The polynomials that a sum's pattern may stand for in this expression."""
        target = pattern_of(rule.left).target
        for bindings in self._instances(rule, sorted((k for k in expression.kernels if k.op != "held"), key=place)):
            wanted = instantiated(self.space, target, bindings)
            if wanted.length == target.length and wanted.commutes and wanted.scalar.is_polynomial:
                yield bindings, wanted.scalar

    def sums(self, rule: Rule, expression: Expression) -> Expression:
        parts = dict(expression.parts)
        for bindings, wanted in self.instances(rule, expression):
            for word, part in parts.items():
                multiple = _multiple(part, wanted, rule.exact) if wanted.kernels <= part.kernels else None
                if multiple and (placeholder := self.hold(rule, bindings, 1)):
                    parts[word] = part + multiple * (variable(placeholder) - wanted)
        return expression if all(parts[word] is part for word, part in expression.parts.items()) else Expression(parts)


def _scaled(kernel: Term, count: int) -> Term:
    power = POWERS[kernel]
    return rational_term(power.measure * constant(Fraction(count, power.degree)))


def instantiated(space: Space, pattern: Expression, bindings: Bindings) -> Expression:
    def value(kernel: Term) -> Expression | None:
        if kernel.op == "call" and kernel.args[0] in bindings:
            return instantiated(space, build(space, app("call", bindings[kernel.args[0]], *kernel.args[1:])), bindings)
        return build(space, bindings[kernel]) if kernel in bindings else None

    return everywhere(space, pattern, value) if bindings else pattern


def _multiple(value: Rational, wanted: Rational, exact: bool) -> Rational | None:
    """The c for which c·wanted is among the terms of the value; or, unless `exact`, is worth taking out of them."""
    value, wanted = together((value, wanted))
    left = value.top.to_dict()
    (first, lead), *others = wanted.top.terms()
    found = {}
    for exponents in list(left):
        shift = tuple(a - b for a, b in zip(exponents, first, strict=True))
        if (
            exponents not in left
            or min(shift) < 0
            or (exact and any(n for n, m in zip(shift, wanted.top.degrees(), strict=True) if m))
        ):
            continue
        ratio = left[exponents] / lead
        needed = {tuple(a + b for a, b in zip(shift, term, strict=True)): ratio * c for term, c in others}
        if all(left.get(term) == c for term, c in needed.items()):
            found[shift] = ratio
            for term in (exponents, *needed):
                del left[term]
    if found:
        return value.over_bottom(value.ring.context.from_dict(found))
    if exact:
        return None
    multiple, rest = divmod(value.top, wanted.top)
    shorter = not multiple.is_zero() and len(multiple) + len(rest) < len(value.top)
    return value.over_bottom(multiple) if shorter else None
