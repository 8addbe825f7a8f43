"""Traces of expressions, over their lines of gammas."""

from collections.abc import Iterator, Sequence
from functools import reduce
from math import prod

from press.canonical.expression import Expression, scalar, total, word_of
from press.canonical.kernels import COLUMNS, ROWS, Word
from press.canonical.product import (
    chain,
    index_counts,
    indices_of,
    line_of,
    on_line,
    product,
    times,
    with_fresh_indices,
)
from press.canonical.rational import constant
from press.canonical.space import Space
from press.terms import InputError, Term, num

from .tracer import Tracer

_LONGEST_APART = 10
_MOST_PAIRS = 2_000  # of terms, in a product of traces that is worth multiplying out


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
    if space.dimension.value != 4 or len(slots_of(string)) % 2:
        return None
    places = {f.args[1]: at for at, f in enumerate(others) if f.op == "gamma" and f.args[1].op == "index"}
    for at, factor in enumerate(string):
        if factor.op == "gamma" and (there := places.get(factor.args[1])) is not None:
            rest = tuple(on_line(f, others[there].args[0]) for f in string[at + 1 :] + string[:at])
            both = (chain(space, others[:there] + middle + others[there + 1 :]) for middle in (rest, rest[::-1]))
            return total(both).scaled(constant(2))
    return None


def _has_spinors(string: Word) -> bool:
    return any(factor.op in ROWS + COLUMNS for factor in string)


def _over_lines(space: Space, expression: Expression, lines: Sequence[int]) -> Expression:
    """Several lines are given only if they have no spinors, and no other line has gammas."""
    split, finished = [], []
    for word, part in expression.parts.items():
        strings = [taken_apart(word, line)[0] for line in lines]
        others = tuple(factor for factor in word if line_of(factor) not in lines)
        if _has_spinors(strings[0]):
            finished.append(times(space, _closed(space, strings[0]), Expression({others: part})))
        elif spliced := _spliced(space, strings[0], others):
            finished.append(spliced.scaled(part))
        else:
            split.append(([(slots_of(s), len(slots_of(s)) < len(s)) for s in strings], others, part))
    tracer = Tracer(
        space,
        [[slot for slots, _ in traces for slot in slots] for traces, _, _ in split],
        frozenset().union(*(part.kernels for _, _, part in split)),
    )

    def terms() -> Iterator[Expression]:
        yield from finished
        for traces, others, part in split:
            value = scalar(tracer.traces(traces))
            yield value if not others and part.value == 1 else times(space, value, Expression({others: part}))

    return total(terms())


class Traced(Expression):
    """A trace in 4 dimensions that remembers its strings, which are on the lines from 0 to `count` − 1."""

    __slots__ = ("count", "space", "strings")

    def __init__(self, value: Expression, space: Space, strings: Expression, count: int) -> None:
        super().__init__(value.parts)
        self.space, self.strings, self.count = space, strings, count


def _on_lines(expression: Expression, numbers: dict[int, int]) -> Expression:
    """With its lines numbered anew, in the same order."""
    return Expression(
        {tuple(on_line(f, num(numbers[line_of(f)])) for f in word): part for word, part in expression.parts.items()}
    )


def _line_by_line(space: Space, expression: Expression, lines: Sequence[int]) -> Expression:
    for line in lines:
        expression = _over_lines(space, expression, [line])
    return expression


def _other_forms(space: Space, term: Expression, lines: Sequence[int]) -> Iterator[Expression]:
    """In 4 dimensions a trace has many forms. When its lines are short, any of these may have the fewest terms."""
    ((word, part),) = term.parts.items()
    strings = [taken_apart(word, line)[0] for line in lines]
    if all(len(slots_of(string)) <= _LONGEST_APART for string in strings):
        yield _line_by_line(space, term, lines)
        traces = [_over_lines(space, word_of(*string), [line]) for string, line in zip(strings, lines, strict=True)]
        if sum(factor.op == "gamma5" for factor in word) < 2 and prod(t.length for t in traces) < _MOST_PAIRS:
            yield reduce(lambda a, b: times(space, a, b), traces, scalar(part))


def trace(space: Space, expression: Expression, lines: Sequence[int] = ()) -> Expression:
    """Over these lines, or over every line that occurs. A term with no gamma on a line holds its unit matrix."""
    lines = sorted(set(lines)) or lines_in(expression) or [0]
    whole = all(line_of(f) in lines for word in expression.parts for f in word)
    if space.dimension.value == 4 and whole and not any(map(_has_spinors, expression.parts)):
        strings = _on_lines(expression, {line: at for at, line in enumerate(lines)})
        value = _over_lines(space, expression, lines)
        if len(lines) > 1 and len(expression.parts) == 1 and 1 < value.length < _MOST_PAIRS:
            value = min((value, *_other_forms(space, expression, lines)), key=lambda found: found.length)
        return Traced(value, space, strings, len(lines))
    return _line_by_line(space, expression, lines)


def _traced_together(space: Space, a: Traced, b: Traced) -> Expression:
    taken = indices_of(a.strings) | indices_of(b.strings)
    left, right = (
        with_fresh_indices(space, side, {index for index, n in index_counts(side).items() if n == 2}, taken)
        for side in (a.strings, _on_lines(b.strings, {line: a.count + line for line in range(b.count)}))
    )
    return trace(space, product(space, [left, right]), range(a.count + b.count))


def product_of(space: Space, factors: Sequence[Expression]) -> Expression:
    """As `product`. Traces that share indices are taken afresh and together, which is far less work."""
    traces = [factor for factor in factors if isinstance(factor, Traced) and factor.space is space]
    others = [factor for factor in factors if not any(factor is known for known in traces)]
    if not traces or not all(factor.commutes and not indices_of(factor) for factor in others):
        return product(space, factors)
    result: Expression = traces[0]
    for other in traces[1:]:
        shared = indices_of(result) & indices_of(other)
        pairs = result.length * other.length
        if isinstance(result, Traced) and shared and len(result.strings.parts) * len(other.strings.parts) <= pairs:
            result = _traced_together(space, result, other)
        else:
            result = product(space, [result, other])
    if not others:
        return result
    value = product(space, [*others, result])
    if isinstance(result, Traced) and indices_of(result):
        return Traced(value, space, product(space, [*others, result.strings]), result.count)
    return value
