"""Products: words are joined, repeated indices are summed, and two eps become a determinant.

After a product no index of a dot is repeated, and no term holds two eps of one rank. An index that is repeated
between other factors, such as two gammas, stays in the term as a summed one.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache, reduce
from itertools import permutations

from press.algebra.mode import tick
from press.terms import MINUS_ONE, ZERO, InputError, Term, TooLarge, app, num

from .expression import Expression, atom, collected, number, scalar, total, word_of
from .kernels import COLUMNS, ON_A_LINE, ROWS, Word, dot_kernel, fresh_index, indices_in, is_generated, parity, place
from .limits import MAX_WORDS
from .rational import UNITY, Rational, together, variable
from .space import Space


def line_of(factor: Term) -> int:
    """The number of a gamma's line. The other non-commuting factors share the line −1."""
    return int(factor.args[0].value) if factor.op in ON_A_LINE else -1


def on_line(factor: Term, line: Term) -> Term:
    return app(factor.op, line, *factor.args[1:])


def joined(space: Space, left: Word, right: Word) -> tuple[Word, Rational]:
    """The product of a word that is in order and any word: lines apart, g5 first, and closed chains taken out."""
    word, factor = list(left), UNITY
    for new in right:
        line, end = line_of(new), len(word)
        while end and line_of(word[end - 1]) > line:
            end -= 1
        start = end
        while new.op in ("gamma5", *COLUMNS) and start and line_of(word[start - 1]) == line:
            if word[start - 1].op != "gamma" and (new.op == "gamma5" or word[start - 1].op != "gamma5"):
                break
            start -= 1
        before = word[start - 1] if start and line_of(word[start - 1]) == line else ZERO
        if new.op == "gamma5":
            factor = -factor if (end - start) % 2 else factor
            word[start - (before is new) : start] = [] if before is new else [new]
        elif new.op in COLUMNS and before.op in ROWS:
            factor *= variable(app("bilinear", *(on_line(part, ZERO) for part in (*word[start - 1 : end], new))))
            del word[start - 1 : end]
        elif new.op == "gamma" and before is new:
            factor *= space.dot(new.args[1], new.args[1])
            del word[end - 1]
        elif line < 0 and (before is new**MINUS_ONE or new is before**MINUS_ONE):
            del word[end - 1]
        else:
            word.insert(end, new)
    return tuple(word), factor


def chain(space: Space, factors: Word) -> Expression:
    word, factor = joined(space, (), factors)
    return Expression({word: factor})


def eps(slots: Sequence[Term]) -> Expression:
    order = sorted(slots, key=place)
    sign = parity([order.index(slot) for slot in slots])
    if all(slot.op == "axis" for slot in slots):
        return number(sign)
    return atom(app("eps", *order)) if sign == 1 else -atom(app("eps", *order)) if sign else number(0)


def operator(space: Space, head: Term, arguments: Sequence[Term]) -> Expression:
    """An undefined function, with its arguments in the order that its symmetry asks for."""
    args, sign = [num(int(arg.name)) if arg.op == "axis" else arg for arg in arguments], 1
    for kind, positions in space.symmetries.get(head.name, ()):
        if kind.endswith("symmetric") and max(positions, default=0) <= len(args):
            places = [at - 1 for at in positions] or range(len(args))
            order = sorted((args[at] for at in places), key=place)
            sign *= parity([order.index(args[at]) for at in places]) if kind == "antisymmetric" else 1
            for at, arg in zip(places, order, strict=True):
                args[at] = arg
    kernel = app("call", head, *args)
    # A pattern's function may stand for an ordered one, so its place is kept.
    result = word_of(kernel) if head.op == "wild" or not space.noncommuting.isdisjoint(kernel.letters) else atom(kernel)
    return result if sign == 1 else -result if sign else number(0)


def _refilled(kernel: Term, old: Term, new: Term) -> Term:
    if kernel.op in ("bilinear", "conj"):
        return kernel.map(lambda factor: _refilled(factor, old, new))
    return kernel.map(lambda arg: new if arg is old else arg)


def _renamed_kernel(space: Space, kernel: Term, old: Term, new: Term) -> Expression:
    kernel = _refilled(kernel, old, new)
    if kernel.op == "dot":
        return scalar(space.dot(*kernel.args))
    if kernel.op == "eps":
        return eps(kernel.args)
    if kernel.op == "call":
        return operator(space, kernel.args[0], kernel.args[1:])
    return chain(space, kernel.args) if kernel.op == "bilinear" else atom(kernel)


def _renamed_word(space: Space, word: Word, old: Term, new: Term) -> Expression:
    factors = (
        _renamed_kernel(space, factor, old, new)
        if factor.op == "call"
        else chain(space, (_refilled(factor, old, new),))
        for factor in word
    )
    return reduce(lambda a, b: _plain(space, a, b), factors, number(1))


def _apart(expression: Expression, wanted: Callable[[Term], bool]) -> tuple[Expression, dict[Term, Expression]]:
    """The terms without a wanted kernel, and the cofactor of each such kernel. A term with two goes to the first."""
    rest: dict[Word, Rational] = {}
    cofactors: dict[Term, dict[Word, Rational]] = {}
    for word, part in expression.parts.items():
        top = part.top
        for kernel in filter(wanted, part.ring.used(top)):
            multiple, top = divmod(top, part.ring.generator(kernel))
            cofactors.setdefault(kernel, {})[word] = part.over_bottom(multiple)
        rest[word] = part.over_bottom(top)
    return Expression(rest), {kernel: Expression(parts) for kernel, parts in cofactors.items()}


def _absorbed(space: Space, expression: Expression, index: Term, slot: Term) -> Iterator[Expression]:
    """The terms of expression·delta(index, slot)."""
    rest, cofactors = _apart(expression, lambda kernel: index in indices_in(kernel))
    for kernel, cofactor in cofactors.items():
        yield times(space, cofactor, _renamed_kernel(space, kernel, index, slot))
    for word, part in rest.parts.items():
        if any(index in indices_in(factor) for factor in word):
            yield times(space, scalar(part), _renamed_word(space, word, index, slot))
        else:
            yield times(space, Expression({word: part}), scalar(space.dot(index, slot)))


def renamed(space: Space, expression: Expression, old: Term, new: Term) -> Expression:
    """With a summed index called by a name that is not in use."""
    rest, cofactors = _apart(expression, lambda kernel: old in indices_in(kernel))
    terms = [_plain(space, scalar(part), _renamed_word(space, word, old, new)) for word, part in rest.parts.items()]
    for kernel, cofactor in cofactors.items():
        terms.append(_plain(space, _renamed_kernel(space, kernel, old, new), renamed(space, cofactor, old, new)))
    return total(terms)


def _plain(space: Space, a: Expression, b: Expression) -> Expression:
    if len(a.parts) * len(b.parts) > 8 * MAX_WORDS:
        raise TooLarge(f"the result could have {len(a.parts) * len(b.parts):,} terms, and would not fit in memory")

    def terms() -> Iterator[tuple[Word, Rational]]:
        for left, x in a.parts.items():
            for right, y in b.parts.items():
                word, factor = joined(space, left, right) if left and right else (left or right, UNITY)
                yield word, x * y if factor is UNITY else x * y * factor

    return collected(terms())


@lru_cache(maxsize=4096)
def _determinant(space: Space, first: Term, second: Term) -> Expression:
    """The product of two eps. Its sign is that of the metric's determinant."""
    rank = len(first.args)
    negative = not space.pauli and rank == space.dimension.value and rank % 2 == 0
    negative = negative and not any(slot.name in space.ranges for slot in first.args + second.args)
    return total(
        reduce(
            lambda a, b: times(space, a, b),
            (scalar(space.dot(slot, second.args[at])) for slot, at in zip(first.args, order, strict=True)),
            number(-parity(order) if negative else parity(order)),
        )
        for order in permutations(range(rank))
    )


def indices_of(expression: Expression) -> set[Term]:
    return {index for kernel in expression.kernels if kernel.args for index in indices_in(kernel)}


def _widened(a: Expression, b: Expression, shared: set[Term]) -> tuple[Expression, Expression]:
    """Both in one ring, which has the dots that summing will make."""
    left, right = (
        {slot for k in side.kernels if k.op == "dot" and not shared.isdisjoint(k.args) for slot in k.args}
        for side in (a, b)
    )
    slots = left | right
    parts = together([*a.parts.values(), *b.parts.values()], [dot_kernel(x, y) for x in slots for y in slots])
    return Expression(dict(zip(a.parts, parts, strict=False))), Expression(
        dict(zip(b.parts, parts[len(a.parts) :], strict=True))
    )


def _contracted(space: Space, a: Expression, b: Expression, index: Term, from_left: bool) -> Iterator[Expression]:
    """The terms of a·b, with the dots on one side that hold the index absorbed into the other side."""
    giver, taker = (a, b) if from_left else (b, a)
    rest, cofactors = _apart(giver, lambda kernel: kernel.op == "dot" and index in kernel.args)
    yield times(space, rest, taker) if from_left else times(space, taker, rest)
    for kernel, cofactor in cofactors.items():
        taken = total(_absorbed(space, taker, index, kernel.args[kernel.args[0] is index]))
        yield times(space, cofactor, taken) if from_left else times(space, taken, cofactor)


def _paired(space: Space, a: Expression, b: Expression, rank: int) -> Iterator[Expression]:
    """The terms of a·b, when both hold an eps of this rank."""
    (a_rest, lefts), (b_rest, rights) = (_apart(x, lambda k: k.op == "eps" and len(k.args) == rank) for x in (a, b))
    yield times(space, a_rest, b)
    yield times(space, a - a_rest, b_rest)
    for first, left in lefts.items():
        inner = total(times(space, _determinant(space, first, second), right) for second, right in rights.items())
        yield times(space, left, inner)


def times(space: Space, a: Expression, b: Expression) -> Expression:
    """The product of two expressions in which, between them, no index occurs more than twice."""
    tick()
    if not (a.parts and b.parts):
        return number(0)
    if shared := (found := indices_of(b)) and found & indices_of(a):
        for from_left in (True, False) if a.length < b.length else (False, True):
            dots = [k for k in (a if from_left else b).kernels if k.op == "dot" and not shared.isdisjoint(k.args)]
            if dots:
                index = min(shared.intersection(slot for k in dots for slot in k.args), key=place)
                if a.length * b.length > 50 and min(a.length, b.length) > 1:
                    a, b = _widened(a, b, shared)
                return total(_contracted(space, a, b, index, from_left))
    ranks = {len(k.args) for k in b.kernels if k.op == "eps"}
    if ranks and (ranks := ranks.intersection(len(k.args) for k in a.kernels if k.op == "eps")):
        return total(_paired(space, a, b, min(ranks)))
    return _plain(space, a, b)


def index_counts(expression: Expression) -> Counter[Term]:
    """The most times that each index occurs in one term."""
    counts = Counter(indices_of(expression))
    if not counts:
        return counts
    for word, part in expression.parts.items():
        in_word = Counter(index for factor in word for index in indices_in(factor))
        counts |= in_word
        tensors = [kernel for kernel in part.kernels if kernel.op != "dot" and indices_in(kernel)]
        for monomial, _ in part.ring.split(part.top, tensors):
            counts |= in_word + Counter(index for kernel, n in monomial for index in indices_in(kernel) * n)
    return counts


def with_fresh_indices(space: Space, expression: Expression, old: set[Term], taken: set[Term]) -> Expression:
    for index in sorted(old, key=place):
        if index.name not in space.ranges:  # a generated index could not keep that dimension
            expression = renamed(space, expression, index, fresh_index(taken))
    return expression


def require_paired(counts: Counter[Term]) -> None:
    for index, count in counts.items():
        if count > 2:
            raise InputError(
                f"the index {index.name} is used {count} times in one product: twice is a sum, and the most"
            )


def product(space: Space, factors: Sequence[Expression]) -> Expression:
    """The product as a user wrote it, which is checked."""
    bare = [min(found, key=place) for f in factors if (found := [k for k in f.kernels if k.op in ("vector", "index")])]
    if len(bare) > 1:
        a, b = (slot.name for slot in bare[:2])
        raise InputError(f"{a} and {b} cannot be multiplied: their dot product is written {a}.{b}")
    counts = [index_counts(factor) for factor in factors]
    if any(counts):
        factors, everywhere = list(factors), sum(counts, Counter())
        taken = set(everywhere)
        for at, count in enumerate(counts):
            clashing = {index for index, n in count.items() if n == 2 < everywhere[index] and is_generated(index)}
            factors[at] = with_fresh_indices(space, factors[at], clashing, taken)
            everywhere.subtract(dict.fromkeys(clashing, 2))
        require_paired(everywhere)
    return reduce(lambda a, b: times(space, a, b), factors) if factors else number(1)
