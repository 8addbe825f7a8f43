"""The matching of one kernel of a pattern with one kernel of an expression."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import permutations

from press.canonical.expression import Expression, number, scalar
from press.canonical.functions import build
from press.canonical.kernels import Word, parity, place
from press.canonical.layout import to_term
from press.canonical.rational import UNITY, Monomial, constant
from press.canonical.space import Space
from press.prolog.bags import bag_matches
from press.scratchpad.values import Rule
from press.terms import ONE, ZERO, Fraction, InputError, Term, app

Bindings = Mapping[Term, Term]

_MAX_PERMUTED = 6


@dataclass(frozen=True)
class Pattern:
    """What is looked for: `scale` · `target` + `rest` is the rule's left side, or its reciprocal if `inverted`."""

    target: Expression
    scale: Fraction
    rest: Expression
    inverted: bool
    monomial: Monomial  # with `word`, the factors of a target that is one product
    word: Word

    @property
    def is_sum(self) -> bool:
        return self.target.length > 1


@lru_cache(maxsize=1024)
def pattern_of(left: Expression) -> Pattern:
    inverted = left.commutes and len(left.scalar.bottom) > 1
    target, rest = left, number(0)
    if inverted:
        target = scalar(UNITY / left.scalar)
    elif not left.commutes and left.length > 1:
        # a·b − b·a = 1 puts products in order, by replacing the word that comes last.
        word = max(left.parts, key=lambda word: (len(word), [place(factor) for factor in word]))
        target = Expression({word: left.parts[word]})
        rest = left - target
    if not target.kernels or (target.kernel or ZERO).op == "wild":
        raise InputError("the left side of a rule must hold a name or a function, and not only a number or a ?variable")
    ((word, part),) = target.parts.items()
    if len(part.bottom) > 1 or (len(part.top) > 1 and (word or not part.is_polynomial)):
        raise InputError("the left side of a rule must be a product or a polynomial: multiply out its denominator")
    if len(part.top) > 1:
        return Pattern(target, Fraction(1), rest, inverted, (), ())
    ((monomial, scale),) = part.laurent(part.kernels)
    return Pattern(target.scaled(UNITY / constant(scale.leading)), scale.leading, rest, inverted, monomial, word)


@lru_cache(maxsize=4096)
def wilds_in(term: Term) -> tuple[Term, ...]:
    return tuple(dict.fromkeys(part for part in term.walk() if part.op == "wild"))


def _arrangements(space: Space, kernel: Term) -> Iterator[tuple[Term, int]]:
    """The ways to write a kernel, each with its sign."""
    places, alternating = list(range(len(kernel.args))) if kernel.op in ("dot", "eps") else [], kernel.op == "eps"
    for kind, positions in space.symmetries.get(kernel.args[0].name, ()) if kernel.op == "call" else ():
        if kind.endswith("symmetric") and max(positions, default=0) < len(kernel.args):
            places, alternating = list(positions or range(1, len(kernel.args))), kind == "antisymmetric"
    for order in permutations(places) if 1 < len(places) <= _MAX_PERMUTED else [tuple(places)]:
        moved = dict(zip(places, order, strict=True))
        args = [kernel.args[moved.get(at, at)] for at in range(len(kernel.args))]
        yield app(kernel.op, *args) if args else kernel, parity(order) if alternating else 1


def _number_in(term: Term, op: str) -> Fraction:
    return next((part.value for part in term.parts(op) if part.op == "num"), Fraction(op == "mul"))


def _is_natural(pattern: Term, bindings: Bindings) -> bool:
    """The solver lets ?a + ?b match x, and 2·?a match x. A rule that rewrites would then never end."""
    for part in pattern.walk():
        values = [bindings[arg] for arg in part.args if arg.op == "wild"] if part.op in ("add", "mul") else []
        if len(values) > 1 and (ZERO if part.op == "add" else ONE) in values:
            return False
        own = _number_in(part, part.op) if values else Fraction(0)
        for found in (_number_in(value, part.op) for value in values if value.op != "num" or part.op == "mul"):
            if part.op == "add" and own * found < 0:
                return False
            if part.op == "mul" and own != 1 and (found < 0 or (own != -1 and found.denominator > 1)):
                return False
    return True


@lru_cache(maxsize=1 << 15)
def matches(space: Space, pattern: Term, kernel: Term) -> tuple[tuple[Bindings, int], ...]:
    """Each way in which the kernel is the pattern, with the sign that it then has."""
    variables = wilds_in(pattern)
    if not variables or pattern.op == "wild":
        return (({pattern: kernel} if variables else {}, 1),) if variables or pattern is kernel else ()
    if pattern.op != kernel.op or len(pattern.args) != len(kernel.args) or not pattern.letters <= kernel.letters:
        return ()
    if kernel.op == "call" and pattern.args[0].op == "wild" and kernel.args[0].op != "letter":
        return ()
    return tuple(
        ({variable: to_term(build(space, value)) for variable, value in bindings.items()}, sign)
        for arranged, sign in _arrangements(space, kernel)
        for bindings in bag_matches(pattern, variables, arranged)
        if _is_natural(pattern, bindings)
    )


def _fits(rule: Rule, pattern: Term, variable: Term, value: Term) -> bool:
    kind = rule.kinds.get(variable.name)
    if kind == "vector":
        return any(part.op == "vector" for summand in value.parts("add") for part in summand.parts("mul"))
    return kind != "index" or pattern.op != "dot" or value.op != "vector"


def extended(space: Space, rule: Rule, pattern: Term, kernel: Term, known: Bindings) -> Iterator[tuple[Bindings, int]]:
    """The matches that agree with what is known."""
    for bindings, sign in matches(space, pattern, kernel):
        if all(known.get(v, value) is value and _fits(rule, pattern, v, value) for v, value in bindings.items()):
            yield {**known, **bindings}, sign
