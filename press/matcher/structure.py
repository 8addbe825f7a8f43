"""Match a pattern to an expression part by part, where any number of its variables may hold the unknown.

The search proposes generously, and its caller keeps only what gives the expression back.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations

from press.algebra.arithmetic import add, minus, mul, negative, over, power
from press.algebra.mode import memo, tick
from press.algebra.order import base_and_exponent
from press.algebra.polynomial import coefficients, collect, expand, factorised, kernels_in, linear, separate, together
from press.algebra.tidy import substitute, tidy
from press.terms import ONE, ZERO, Term, Undecided, Undefined, num

from .radicals import exact_root, leading_root
from .transform import Transform

Pair = tuple[Term, Term]  # a part of the pattern, and what it must equal

_MOST_STEPS = 1500
_MOST_FACTORS = 6  # whose subsets are tried


@memo
def _multiplied_out(term: Term) -> Term:
    return expand(tidy(term.map(_multiplied_out))) if term.args and term.op != "named" else term


def are_equal(left: Term, right: Term) -> bool:
    """Whether multiplying out, inside functions too, shows them to be equal."""
    return left is right or together(minus(_multiplied_out(left), _multiplied_out(right)))[0] is ZERO


class Structure:
    """One search. The `holders` may hold x. The `constants` may not, and equations for them may be left pending."""

    def __init__(self, holders: Sequence[Term], constants: Sequence[Term], x: Term) -> None:
        self.holders, self.constants, self.x = holders, constants, x
        self.names = {variable.name for variable in (*holders, *constants)}
        self.varying = {variable.name for variable in (*holders, x)}
        self.steps = _MOST_STEPS

    def _is_open(self, term: Term) -> bool:
        return not self.names.isdisjoint(term.letters)

    def _varies(self, term: Term) -> bool:
        return not self.varying.isdisjoint(term.letters)

    def _split(self, term: Term, op: str) -> Pair:
        """A sum or a product as its constant part and the rest."""
        join, parts = add if op == "add" else mul, term.parts(op)
        return join(*(p for p in parts if not self._varies(p))), join(*(p for p in parts if self._varies(p)))

    def _hardness(self, part: Term) -> tuple[bool, int]:
        return any(map(part.has, self.holders)), self._split(part, "mul")[1].size

    def _choices(self, pair: Pair) -> int:
        """Pairs that leave the least choice go first, since what they bind narrows the others."""
        pattern = pair[0]
        if not (pattern.args and self._is_open(pattern) and self._varies(pattern)):
            return 0
        return {"pow": 2, "mul": 3, "add": 4}.get(pattern.op, 1)

    def fits(self, pairs: list[Pair], found: Transform) -> Iterator[Transform]:
        tick()
        self.steps -= 1
        if not pairs:
            yield found
        elif self.steps > 0:
            try:
                pairs = [(substitute(pattern, found.substitutions), term) for pattern, term in pairs]
                (pattern, term), *rest = sorted(pairs, key=self._choices)
                if not self._is_open(pattern):
                    yield from self.fits(rest, found) if are_equal(pattern, term) else ()
                elif not self._varies(pattern):
                    yield from () if term.has(self.x) else self.fits(rest, self._equating(pattern, term, found))
                else:
                    for bindings, parts in self._ways(pattern, term):
                        yield from self.fits([*parts, *rest], found.binding(bindings))
            except (Undefined, Undecided):
                return

    def _equating(self, pattern: Term, term: Term, found: Transform) -> Transform:
        """An equation that is linear in its only variable is solved at once."""
        variable, *others = (v for v in self.constants if pattern.has(v))
        if not others and (line := linear(pattern, variable)) and line[0].op == "num":
            return found.binding({variable: over(minus(term, line[1]), line[0])})
        if others and pattern.op == term.op == "log" and all(arg in self.constants for arg in pattern.args):
            return found.binding(dict(zip(pattern.args, term.args, strict=True)))  # one equation cannot give both
        return found.equating(pattern, term)

    def _ways(self, pattern: Term, term: Term) -> Iterator[tuple[dict[Term, Term], list[Pair]]]:
        """Each way to go on: some bindings, and smaller pairs."""
        if not pattern.args:
            yield {pattern: term}, []
            return
        if pattern.op not in ("add", "mul", "pow"):
            if pattern.op == term.op and len(pattern.args) == len(term.args):
                yield {}, list(zip(pattern.args, term.args, strict=True))
            return
        shapes = collect(pattern, self.x)
        if not any(map(pattern.has, self.holders)) and not any(map(self._is_open, shapes)):
            theirs = collect(term, self.x)
            yield {}, [(shapes.get(shape, ZERO), theirs.get(shape, ZERO)) for shape in {**shapes, **theirs}]
            if pattern.op == "add":
                return
        split = {"add": self._sums, "mul": self._products, "pow": self._powers}[pattern.op]
        for parts in split(pattern, term):
            yield {}, parts
        for bindings in self._by_algebra(pattern, term):
            yield bindings, [(pattern, term)]
        if pattern.op == "add" and self._split(product := factorised(pattern), "mul")[1].op != "add":
            yield {}, [(product, term)]

    def _sums(self, pattern: Term, term: Term) -> Iterator[list[Pair]]:
        known = add(*(part for part in pattern.args if not self._is_open(part)))
        if known is not ZERO:
            yield [(minus(pattern, known), minus(term, known))]
            return
        constant, varying = self._split(pattern, "add")
        hardest = max(varying.parts("add"), key=self._hardness)
        shape = self._split(hardest, "mul")[1]
        for form in dict.fromkeys([term, expand(term)]):
            if hardest is varying:
                yield list(zip((constant, varying), separate(form, self.x, "add"), strict=True))
                continue
            partners = [part for part in form.parts("add") if part.has(self.x)]
            for partner in partners:
                yield [(hardest, partner), (minus(pattern, hardest), minus(form, partner))]
            # Like terms may have been collected, and then a partner shows the shape but not the coefficient.
            for partner in partners if shape.args and any(map(shape.has, self.holders)) else ():
                yield [(shape, separate(partner, self.x)[1]), (pattern, term)]
        like: dict[Term, list[Term]] = defaultdict(list)
        for coefficient, kind in (self._split(part, "mul") for part in varying.parts("add")):
            like[kind].append(coefficient)
        if len(like) < len(varying.parts("add")):
            yield [(add(constant, *(mul(add(*weights), kind) for kind, weights in like.items())), term)]

    def _products(self, pattern: Term, term: Term) -> Iterator[list[Pair]]:
        known = mul(*(part for part in pattern.args if not self._is_open(part)))
        constant, varying = self._split(pattern, "mul")
        hardest = max(varying.parts("mul"), key=lambda part: part.size)
        if term is ZERO:  # a term that is missing has the coefficient 0
            yield [(constant, ZERO)]
            return
        for form in dict.fromkeys([term, factorised(term)]):
            if known is not ONE:
                yield [(over(pattern, known), over(form, known))]
            elif hardest is varying:
                yield list(zip((constant, varying), separate(form, self.x), strict=True))
            else:
                for partner in self._divisors(form, hardest):
                    yield [(hardest, partner), (over(pattern, hardest), over(form, partner))]

    def _divisors(self, term: Term, pattern: Term) -> Iterator[Term]:
        """What a factor of the pattern might stand for: a function is one factor, and the rest may be several."""
        coefficient, rest = separate(term, self.x)
        parts = [] if rest is ONE else list(rest.parts("mul"))
        bases = [base for base, n in map(base_and_exponent, parts) if n.is_whole and n.value > 1]
        # Powers of one base have been merged into one.
        merged = [power(b, e) for b, n in map(base_and_exponent, parts) if n.op == "add" for e in n.args]
        yield from dict.fromkeys([*parts, *bases, *merged])
        if (not pattern.args or pattern.op in ("add", "pow")) and len(parts) <= _MOST_FACTORS:
            for size in range(1, len(parts) + 1):
                for chosen in combinations(parts, size):
                    yield from [mul(*chosen)] * (size > 1) + [mul(coefficient, *chosen)] * (coefficient is not ONE)

    def _powers(self, pattern: Term, term: Term) -> Iterator[list[Pair]]:
        base, exponent = pattern.args
        for form in dict.fromkeys([term, factorised(term)]):
            if form.op == "pow":
                yield list(zip(pattern.args, form.args, strict=True))
            if exponent.op == "num" and (root := exact_root(form, exponent)):
                yield [(base, root)]
                if exponent.value.numerator % 2 == 0:
                    yield [(base, negative(root))]
        if self._is_open(exponent):
            yield [(base, term), (exponent, ONE)]
        if term is ONE:
            yield [(base, ONE)]

    def _by_algebra(self, pattern: Term, term: Term) -> Iterator[dict[Term, Term]]:
        """Values for a variable in which the pattern is a polynomial. They may hold other variables."""
        holders = [holder for holder in self.holders if pattern.has(holder)]
        for holder in holders:
            by_power = coefficients(pattern, holder) if kernels_in(pattern, holder) == [holder] else None
            if not by_power or min(by_power) < 0 or self._varies(leading := by_power[degree := max(by_power)]):
                continue
            if degree == 1:
                yield {holder: over(minus(term, by_power.get(0, ZERO)), leading)}
            elif len(holders) == 1 and (found := leading_root(term, degree, self.x)):
                coefficient, root = found
                scale = None if self._is_open(leading) else exact_root(over(coefficient, leading), num(degree))
                yield {holder: mul(scale or ONE, root)}
                if not scale and degree - 1 not in by_power:  # an open leading coefficient takes up the scale
                    scale, leading = ONE, coefficient
                if scale:  # then the second term of the polynomial fixes the constant in the root
                    second = expand(minus(term, mul(coefficient, power(root, num(degree)))))
                    top, share = next(iter(collect(power(root, num(degree - 1)), self.x).items()))
                    total = over(collect(second, self.x).get(top, ZERO), mul(share, power(scale, num(degree - 1))))
                    shift = over(minus(total, by_power.get(degree - 1, ZERO)), mul(num(degree), leading))
                    yield {holder: expand(add(mul(scale, root), shift))}
