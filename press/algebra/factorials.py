"""Factorials and binomial coefficients, written out as products."""

from math import factorial

from press.terms import Term, app, bag, num

from .arithmetic import minus
from .polynomial import expand
from .tidy import tidy

_LONGEST_PRODUCT = 24


def _falling(top: Term, count: int) -> list[Term]:
    """n, n − 1 and n − 2, for three factors."""
    return [minus(tidy(top), num(k)) for k in range(count)]


def as_product(binomial: Term) -> Term | None:
    """If it is C(n, k) or C(n, n − k) for a small number k. They are equal wherever it is defined."""
    n, k = map(tidy, binomial.args)
    for count in (int(c.value) for c in (k, expand(minus(n, k))) if c.is_whole and 0 <= c.value <= _LONGEST_PRODUCT):
        top = bag("mul", _falling(n, count))
        return top / factorial(count) if count > 1 else top
    return None


def down_to(least: Term, term: Term) -> dict[Term, Term] | None:
    """The term's other factorials that are a few factors times this one. None if one of them is smaller."""
    table = {}
    for part in term.walk():
        if (
            part.op == "factorial"
            and part is not least
            and (gap := expand(tidy(part.args[0] - least.args[0]))).is_whole
        ):
            if not 0 <= gap.value <= _LONGEST_PRODUCT:
                return None
            table[part] = app("mul", *_falling(part.args[0], int(gap.value)), least) if gap.value else least
    return table
