"""Keeping some terms, and putting ordered factors in the order of their indices."""

from collections.abc import Mapping, Sequence

from press.canonical.expression import Expression, collected
from press.canonical.kernels import ON_A_LINE, Word, indices_in
from press.canonical.rational import from_monomial
from press.terms import InputError, Term


def _weight(kernel: Term, weights: Mapping[str, int]) -> int:
    """A function's arguments do not count, but the vectors in a dot, an eps or a gamma do."""
    if kernel.op == "call":
        return sum(weights.get(name, 0) for name in kernel.args[0].letters)
    if kernel.op in ("dot", "eps", "gamma", "bilinear", "conj"):
        return sum(_weight(arg, weights) for arg in kernel.args)
    return 0 if kernel.args or kernel.op == "axis" else weights.get(kernel.name, 0)


def by_weight(expression: Expression, weights: Mapping[str, int], least: int | None, most: int | None) -> Expression:
    """The terms whose weight lies between the bounds."""

    def kept(weight: int) -> bool:
        return (least is None or weight >= least) and (most is None or weight <= most)

    terms = []
    for word, part in expression.parts.items():
        heavy = {kernel: weight for kernel in part.kernels if (weight := _weight(kernel, weights))}
        if any(kernel.op == "pow" and not weights.keys().isdisjoint(kernel.letters) for kernel in part.kernels):
            raise InputError("a term has no weight when a weighted name is under a root or in an exponent")
        for monomial, coefficient in part.laurent(heavy):
            if not coefficient.kernels.isdisjoint(heavy):
                raise InputError("a term has no weight when a weighted name is in a sum in its denominator")
            if kept(sum(heavy[k] * n for k, n in monomial) + sum(_weight(factor, weights) for factor in word)):
                terms.append((word, coefficient * from_monomial(monomial)))
    return collected(terms)


def _chained(word: Word, starts: Sequence[Term]) -> Word:
    waiting, ordered = [factor for factor in word if factor.op not in ON_A_LINE], []
    for start in starts:
        while link := next((f for f in waiting if f.op == "call" and start in (f.args[0], *indices_in(f))), None):
            came = start if start.op == "index" else None
            entered = False
            while link:
                waiting.remove(link)
                ordered.append(link)
                indices = indices_in(link)
                if not entered and came:  # a chain that starts at an index leaves by it
                    onward = came
                else:
                    at = indices.index(came) if came in indices else 0
                    onward = indices[at + 1 if at + 1 < len(indices) else at - 1] if indices else start
                link, came, entered = next((f for f in waiting if onward in indices_in(f)), None), onward, True
    return (*ordered, *waiting, *(factor for factor in word if factor.op in ON_A_LINE))


def in_chains(expression: Expression, starts: Sequence[Term]) -> Expression:
    """Ordered functions, taken as elements of matrices, rearranged so that equal indices follow each other.

    A chain starts at each function that has one of the names, or holds one of the indices, in `starts`.
    """
    return collected((_chained(word, starts), part) for word, part in expression.parts.items())
