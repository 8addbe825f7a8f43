"""Applying rules: once and all at the same time, or until nothing changes."""

from collections import Counter
from collections.abc import Callable, Sequence
from itertools import product

from press.canonical.calculus import differentiate
from press.canonical.expression import Expression, atom, scalar, word_of
from press.canonical.functions import build, inverse
from press.canonical.kernels import indices_in, place
from press.canonical.rational import POWERS, Rational, constant
from press.canonical.space import Space
from press.canonical.substitution import everywhere, inside, substitute
from press.scratchpad.mathematics.polynomials import degree, lowerings, shortest
from press.scratchpad.values import Rule
from press.terms import TRUE, InputError, OutOfTime, Term, TooLarge, leaf, letter

from .kernels import Bindings, extended, pattern_of, wilds_in
from .matching import Finder, instantiated

# A rule's right side with these values for its variables, or None if its condition fails.
RightSide = Callable[[Rule, dict[str, Expression]], Expression | None]

_MAX_KERNEL_SIZE = 20_000


class Endless(InputError):
    """A rule, a loop or a procedure was stopped. The message names it."""


def _single_kernel(rule: Rule) -> Term | None:
    """The kernel that a rule replaces wherever it stands, if it is such a rule."""
    kernel = pattern_of(rule.left).target.kernel
    if kernel is None or (kernel in POWERS and wilds_in(kernel.args[1])):
        return None
    return None if rule.exact and not pattern_of(rule.left).word else kernel


def _reaches(expression: Expression, polynomial: Rational) -> bool:
    """Whether it has each kernel of the polynomial, to as high a power."""
    sides = [side for part in expression.parts.values() for side in (part.numerator, part.denominator)]
    return all(
        any(degree(side, kernel) >= degree(polynomial, kernel) for side in sides) for kernel in polynomial.kernels
    )


class Rewriter:
    """With `once`, no rule is applied to what a rule has written."""

    def __init__(self, space: Space, rules: Sequence[Rule], right_side: RightSide, once: bool) -> None:
        self.space, self.right_side, self.once = space, right_side, once
        self.singles = [(rule, kernel) for rule in rules if (kernel := _single_kernel(rule))]
        self.sums = [rule for rule in rules if pattern_of(rule.left).is_sum]
        self.products = [rule for rule in rules if not _single_kernel(rule) and rule not in self.sums]
        self.placeholders: dict[object, Term | None] = {}
        self.held: dict[Term, Expression] = {}
        self.known: dict[tuple[Term, bool], Expression | None] = {}
        self.last: Rule | None = None
        # Exact powers are looked at only when the other rules have finished changing them.
        early = [rule for rule in rules if not rule.exact]
        self.early = Rewriter(space, early, right_side, once) if not once and 0 < len(early) < len(rules) else None

    def _replacement(self, rule: Rule, bindings: Bindings, sign: int) -> Expression | None:
        """What the target of the rule's pattern is equal to."""
        values = {variable.name: build(self.space, term) for variable, term in bindings.items()}
        if self.once:
            values = {name: self.apply(value, False) for name, value in values.items()}
        previous, self.last = self.last, rule
        pattern, value = pattern_of(rule.left), self.right_side(rule, values)
        if value is None:
            self.last = previous
            return None
        if pattern.inverted:
            value = inverse(self.space, value)
        if pattern.rest.parts:
            value -= instantiated(self.space, pattern.rest, bindings)
        return value if sign == pattern.scale else value.scaled(constant(sign / pattern.scale))

    def _hold(self, rule: Rule, bindings: Bindings, sign: int) -> Term | None:
        key = (rule, frozenset(bindings.items()), sign)
        if key not in self.placeholders:
            value = self._replacement(rule, bindings, sign)
            self.placeholders[key] = None
            if value:
                self.placeholders[key] = placeholder = leaf("held", f"held{len(self.held)}")
                self.held[placeholder] = value
        elif self.placeholders[key]:
            self.last = rule
        return self.placeholders[key]

    def _by_rule(self, kernel: Term, outermost: bool) -> Expression | None:
        for rule, pattern in self.singles:
            if outermost or "outer" not in rule.words:
                for bindings, sign in extended(self.space, rule, pattern, kernel, {}):
                    value = self._replacement(rule, bindings, sign)
                    if value and kernel.op == "index" and value.value is not None and value.value.denominator == 1:
                        return atom(self.space.axis(int(value.value)))
                    if value and value.kernel is not kernel:
                        return value
        return self._derivative(kernel) if kernel.op == "call" and kernel.args[0].op == "derivative" else None

    def _derivative(self, kernel: Term) -> Expression | None:
        """A rule for f(?x), or for y(x), settles the derivatives too."""
        (function, *positions), arguments = kernel.args[0].args, kernel.args[1:]
        for rule, pattern in self.singles:
            slots = pattern.args[1:]
            if (
                pattern.op != "call"
                or pattern.args[0] is not function
                or not len(set(slots)) == len(slots) == len(arguments)
            ):
                continue
            general = all(slot.op == "wild" for slot in slots)
            if rule.condition is TRUE and (general or (slots == arguments and all(s.op == "letter" for s in slots))):
                points = [letter(f"argument {at}") for at in range(len(slots))]
                value = self._replacement(rule, dict(zip(slots, points, strict=True)) if general else {}, 1)
                for at in positions:
                    value = value and differentiate(
                        self.space, value, (points if general else slots)[int(at.value) - 1]
                    )
                table = {point: build(self.space, term) for point, term in zip(points, arguments, strict=True)}
                return value and everywhere(self.space, value, table.get)
        return None

    def _within(self, kernel: Term, outermost: bool) -> Expression | None:
        if kernel.op == "bilinear":
            opened = word_of(*kernel.args)
            return None if (changed := self.apply(opened, False)) is opened else changed
        # A vector or an index in a slot stands in the term itself, and not inside a function.
        slots = outermost and kernel.op in ("dot", "eps", "gamma")
        return inside(
            self.space, kernel, lambda value: self._kernels(value, True) if slots else self.apply(value, False)
        )

    def _kernel(self, kernel: Term, outermost: bool) -> Expression | None:
        if kernel.op == "held":
            return self.held[kernel]
        if (kernel, outermost) not in self.known:
            if kernel.size > _MAX_KERNEL_SIZE and self.last:
                raise TooLarge("the arguments keep growing")
            steps = (self._by_rule, self._within) if self.once else (self._within, self._by_rule)
            self.known[kernel, outermost] = steps[0](kernel, outermost) or steps[1](kernel, outermost)
        return self.known[kernel, outermost]

    def _kernels(self, expression: Expression, outermost: bool) -> Expression:
        return substitute(self.space, expression, lambda kernel: self._kernel(kernel, outermost))

    def _marked(self, expression: Expression, outermost: bool, absent_powers: bool) -> Expression:
        finder = Finder(self.space, self._hold, absent_powers)
        for rule in self.sums:
            if outermost or "outer" not in rule.words:
                expression = finder.sums(rule, expression)
        products = [rule for rule in self.products if outermost or "outer" not in rule.words]
        return finder.products(products, expression) if products else expression

    def apply(self, expression: Expression, outermost: bool = True) -> Expression:
        """One pass. If no rule applies, the very same expression comes back."""
        if self.sums or self.products:
            marked = self._marked(expression, outermost, self.once and outermost)
            parts = dict(marked.parts)
            for word, part in marked.parts.items():
                if len(part.bottom) > 1:
                    below = scalar(part.denominator)
                    if (changed := self._marked(below, outermost, False)) is not below:
                        parts[word] = part.numerator / changed.scalar
            expression = marked if all(parts[w] is part for w, part in marked.parts.items()) else Expression(parts)
        return self._kernels(expression, outermost)

    def _returns(self, start: Term) -> bool:
        """Whether replacing this kernel leads back to it."""
        seen, waiting = set[Term](), [start]
        while waiting:
            value = self.known.get((waiting.pop(), True))
            found = {part for kernel in value.kernels for part in kernel.walk()} - seen if value else set()
            if start in found:
                return True
            seen |= found
            waiting += found
        return False

    def _shortened(self, expression: Expression, seen: Expression) -> Expression:
        """By the rules for sums, taken as equations. A power of a sum hides it from `apply`.

        A rule counts if all of its powers were in the expression as it was first `seen`, or are so now.
        """
        finder, relations = Finder(self.space, self._hold, False), {}
        for rule, source in product((rule for rule in self.sums if not rule.exact), (seen, expression)):
            for bindings, wanted in finder.instances(rule, source):
                value = self._replacement(rule, bindings, 1) if _reaches(source, wanted) else None
                # A right side with the same kernels is a step in a direction, which an equation would forget.
                if value and value.commutes and value.scalar.is_polynomial and value.kernels.isdisjoint(wanted.kernels):
                    ways = list(lowerings(wanted - value.scalar, sorted(wanted.kernels, key=place)))
                    if ways and not any(map(indices_in, wanted.kernels | value.kernels)):
                        relations[rule, wanted.kernels] = ways
        parts = {word: shortest(part, list(relations.values())) for word, part in expression.parts.items()}
        return expression if all(parts[word] is part for word, part in expression.parts.items()) else Expression(parts)

    def exhaust(self, expression: Expression, passes: int) -> Expression:
        replaced, given = Counter[Term](), expression
        try:
            for _ in range(passes):
                before = self.early.exhaust(expression, passes) if self.early else expression
                expression = self.apply(before)
                if expression is before or (expression.length == before.length and expression.equals(before)):
                    expression = self._shortened(before, given) if self.sums else before
                    if expression is before:
                        return before
                replaced.update(kernel for kernel in before.kernels if self.known.get((kernel, True)))
                if any(replaced[kernel] == 3 and self._returns(kernel) for kernel in before.kernels):
                    raise self._stopped("never ends: what it writes is rewritten to its left side again")
        except (TooLarge, OutOfTime, RecursionError) as error:
            if self.last is None:
                raise
            causes = {OutOfTime: "the time limit has passed", RecursionError: "it is nested too deeply"}
            raise self._stopped(f"was stopped: {causes.get(type(error), error)}") from None
        raise self._stopped(f"was stopped after {passes:,} passes, and seems never to end")

    def _stopped(self, cause: str) -> Endless:
        assert self.last is not None
        return Endless(f"the rule `{str(self.last)[:100]}` {cause} (`clear {self.last.written}` removes it)")
