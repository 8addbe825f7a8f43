"""A negative base needs a rational exponent, and counting prime factors may show that a root gives it none."""

from collections.abc import Mapping
from contextlib import suppress

from press.algebra.arithmetic import add, mul, over
from press.algebra.balls import rational_polynomial
from press.algebra.exact import ball, sign
from press.algebra.order import base_and_exponent
from press.algebra.rationals import prime_powers
from press.algebra.tidy import difference
from press.terms import Term, Undecided, Undefined, num


def power_without_value(formula: Term, at: Mapping[Term, Term]) -> Term | None:
    """Suppose that u^v has a value, where u is negative and v is linear. Then x is rational, and so is u. If the
    equation makes |u|^v a product of powers of fractions, each prime must divide u a whole number of times."""
    for relation in formula.parts("and") if len(at) == 1 else ():
        with suppress(Undecided, Undefined):
            terms = difference(relation).parts("add") if relation.op == "=" else ()
            if len(terms) == 2 and (found := _impossible_power(terms, *next(iter(at.items())))):
                return found
    return None


def _impossible_power(terms: tuple[Term, ...], x: Term, value: Term) -> Term | None:
    pairs = [
        (*base_and_exponent(factor), num(side))
        for side, term in zip((1, -1), terms, strict=True)
        for factor in term.parts("mul")
    ]
    varying = [pair for pair in pairs if pair[0].op != "num"]
    if len(varying) != 1:
        return None
    base, exponent, _ = varying[0]
    for part in (base, *(n for _, n, _ in pairs)):
        rational_polynomial(part, x)  # or else it need not be rational where x is
    if rational_polynomial(exponent, x).degree() != 1 or sign(base.replace({x: value})) >= 0:
        return None
    counts = [(prime_powers(abs(c.value)), mul(n, side)) for c, n, side in pairs if c.op == "num"]
    for prime in {prime for found, _ in counts for prime in found}:
        times = over(add(*(mul(num(found.get(prime, 0)), n) for found, n in counts)), exponent)
        if not ball(times.replace({x: value})).contains_integer():
            return base**exponent
    return None
