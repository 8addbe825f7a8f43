"""Shortening the gamma strings that are not traced."""

from collections.abc import Callable, Iterator

from press.canonical.expression import Expression, number, scalar, total, word_of
from press.canonical.kernels import Word, fresh_index
from press.canonical.product import chain, indices_of, line_of, product, times
from press.canonical.rational import Rational, constant
from press.canonical.space import Space
from press.canonical.substitution import substitute
from press.terms import Fraction, Term, app

from .loops import String
from .tracer import Tracer

# What becomes of a run of gammas, given its line and its slots.
Shorten = Callable[[Term, list[Term]], Expression]


def _gammas(space: Space, line: Term, slots: list[Term]) -> Expression:
    return chain(space, tuple(app("gamma", line, slot) for slot in slots))


def _in_word(space: Space, word: Word, shorten: Shorten) -> Expression:
    result, at = number(1), 0
    while at < len(word):
        end = at
        while end < len(word) and word[end].op == "gamma" and line_of(word[end]) == line_of(word[at]):
            end += 1
        run = word[at:end]
        factor = shorten(run[0].args[0], [gamma.args[1] for gamma in run]) if run else word_of(word[at])
        result, at = product(space, [result, factor]), max(end, at + 1)
    return result


def _each_run(space: Space, expression: Expression, shorten: Shorten) -> Expression:
    """In the words, and between the spinors of closed chains."""
    expression = substitute(
        space, expression, lambda k: _in_word(space, k.args, shorten) if k.op == "bilinear" else None
    )
    return total(
        product(space, [scalar(part), _in_word(space, word, shorten)]) for word, part in expression.parts.items()
    )


def _contracted(space: Space, line: Term, slots: list[Term], ordered: bool) -> Expression:
    """With no slot twice; and, if `ordered`, with the slots in their order."""
    tracer = Tracer(space, [slots])
    known: dict[String, Expression] = {}

    def shorter(string: String) -> Iterator[tuple[Rational, String]]:
        if pair := tracer.nearest_pair(string, False):
            start, end = pair[0], sum(pair)
            for weight, middle in tracer.sandwiched(string[start], string[start + 1 : end]):
                yield Rational(tracer.ring, tracer.ring.one * weight), string[:start] + middle + string[end + 1 :]
        elif ordered and (at := next((at for at in range(1, len(string)) if string[at - 1] > string[at]), 0)):
            a, b = string[at - 1 : at + 1]
            yield Rational(tracer.ring, 2 * tracer.dots[a, b]), string[: at - 1] + string[at + 1 :]
            yield constant(-1), (*string[: at - 1], b, a, *string[at + 1 :])

    def value(string: String) -> Expression:
        if string not in known:
            terms = [value(rest).scaled(weight) for weight, rest in shorter(string)]
            known[string] = total(terms) if terms else _gammas(space, line, [tracer.slots[at] for at in string])
        return known[string]

    return value(tracer.string(slots))


def chisholm(space: Space, expression: Expression) -> Expression:
    """Sum the repeated indices in each string, and bring its repeated vectors together."""
    return _each_run(space, expression, lambda line, slots: _contracted(space, line, slots, False))


def _in_basis(space: Space, line: Term, slots: list[Term], taken: set[Term]) -> Expression:
    """A string is the sum of its projections on 1, g5, γ(μ), g5 γ(μ) and [γ(μ), γ(ν)], which traces find."""
    if len(slots) <= 2:
        return _gammas(space, line, slots)
    unused = set(taken)
    mu, nu = fresh_index(unused), fresh_index(unused)
    tracer, g5 = Tracer(space, [[*slots, mu, nu]]), word_of(app("gamma5", line))

    def along(base: Expression, more: list[Term], chiral: bool, weight: Fraction) -> Expression:
        return times(space, scalar(tracer.trace(slots + more, chiral) * constant(weight)), base)

    quarter, single = Fraction(1, 4), _gammas(space, line, [mu])
    if len(slots) % 2:
        return along(single, [mu], False, quarter) + along(times(space, g5, single), [mu], True, quarter)
    commutator = _gammas(space, line, [mu, nu]) - _gammas(space, line, [nu, mu])
    scalars = along(number(1), [], False, quarter) + along(g5, [], True, quarter)
    return scalars + along(commutator, [nu, mu], False, Fraction(1, 16))


def reduce(space: Space, expression: Expression) -> Expression:
    """Strings in a standard order with no slot twice; in 4 dimensions, of at most two gammas and a g5."""
    if space.dimension.value == 4:
        taken = indices_of(expression)
        expression = _each_run(space, expression, lambda line, slots: _in_basis(space, line, slots, taken))
    return _each_run(space, expression, lambda line, slots: _contracted(space, line, slots, True))
