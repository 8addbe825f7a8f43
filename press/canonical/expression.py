"""Sums of words with rational coefficients. Adding needs no conventions; multiplying is in `product`."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping

from press.terms import Fraction, Term, TooLarge

from .kernels import Word
from .limits import MAX_WORDS
from .rational import NOUGHT, UNITY, Rational, constant, summed, variable

_BATCH = 64


class Expression:
    """`form` is a way to print it other than the canonical one, such as in factors."""

    __slots__ = ("_kernels", "form", "parts")

    def __init__(self, parts: Mapping[Word, Rational], form: Term | None = None) -> None:
        self.parts = {word: coefficient for word, coefficient in parts.items() if not coefficient.is_zero}
        self.form = form
        self._kernels: frozenset[Term] | None = None

    @property
    def kernels(self) -> frozenset[Term]:
        """The kernels of the coefficients, and the factors of the words."""
        if self._kernels is None:
            self._kernels = frozenset().union(*self.parts, *(part.kernels for part in self.parts.values()))
        return self._kernels

    @property
    def commutes(self) -> bool:
        return not any(self.parts)

    @property
    def scalar(self) -> Rational:
        """The part that has no word."""
        return self.parts.get((), NOUGHT)

    @property
    def value(self) -> Fraction | None:
        return self.scalar.value if self.commutes else None

    @property
    def kernel(self) -> Term | None:
        """The kernel that this is, if it is one alone."""
        if len(self.kernels) != 1 or len(self.parts) != 1:
            return None
        ((word, part),) = self.parts.items()
        alone = len(part.top) == 1 and part.is_polynomial and part.leading == 1
        return next(iter(self.kernels)) if alone and len(word) + part.top.total_degree() == 1 else None

    @property
    def length(self) -> int:
        return sum(len(part.top) for part in self.parts.values())

    def scaled(self, factor: Rational) -> Expression:
        """Times a factor that shares no index with it."""
        return Expression({word: part * factor for word, part in self.parts.items()})

    def equals(self, other: Expression) -> bool:
        return self is other or not (self - other).parts

    def __neg__(self) -> Expression:
        return Expression({word: -part for word, part in self.parts.items()})

    def __add__(self, other: Expression) -> Expression:
        return total((self, other))

    def __sub__(self, other: Expression) -> Expression:
        return total((self, -other))


def scalar(value: Rational) -> Expression:
    return Expression({(): value})


def number(value: Fraction | int) -> Expression:
    return scalar(constant(value))


def atom(kernel: Term) -> Expression:
    return scalar(variable(kernel))


def word_of(*factors: Term) -> Expression:
    """A word that is in order already."""
    return Expression({factors: UNITY})


def collected(terms: Iterable[tuple[Word, Rational]]) -> Expression:
    """Like terms merge as they come, so memory follows the size of the sum."""
    waiting: dict[Word, list[Rational]] = defaultdict(list)
    for word, part in terms:
        batch = waiting[word]
        batch.append(part)
        if len(batch) > _BATCH or (len(batch) > 1 and len(part.top) > 10_000):
            batch[:] = [summed(batch)]
        if len(waiting) > MAX_WORDS:
            raise TooLarge(f"the result has more than {MAX_WORDS:,} different non-commuting products")
    return Expression({word: summed(batch) for word, batch in waiting.items()})


def total(summands: Iterable[Expression]) -> Expression:
    return collected(term for summand in summands for term in summand.parts.items())
