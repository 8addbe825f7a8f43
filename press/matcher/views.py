"""Ways to see an expression as a function of one thing, which the rule's variable can then stand for."""

from collections.abc import Iterator
from typing import NamedTuple

from press.algebra.arithmetic import add, minus, mul, over, power
from press.algebra.polynomial import coefficients, expand, kernels_in, separate
from press.algebra.tidy import tidy
from press.terms import ZERO, Term, num

from .description import complexity


class View(NamedTuple):
    meaning: Term
    expression: Term  # in a stand-in for `meaning`


def views(expression: Term, x: Term, t: Term, degree: int) -> Iterator[View]:
    """`degree` is the pattern's highest power: the most complex term should be that power of the meaning."""
    outer = kernels_in(expression, x)
    meanings = [x, *(arg for kernel in outer if kernel.op != "pow" for arg in kernel.args if arg.has(x)), *outer]
    for part in sorted(expression.parts("add"), key=lambda part: complexity(part, x), reverse=True):
        varying = separate(part, x)[1]
        if varying.op == "pow":
            base, exponent = varying.args
            meanings.append(
                power(
                    base,
                    expand(over(separate(expand(exponent), x, "add")[1] if exponent.has(x) else exponent, num(degree))),
                )
            )
    for meaning in dict.fromkeys(meanings):
        if meaning.has(x) and (seen := _in_terms_of(expression, meaning, x, t)) is not None:
            yield View(meaning, seen)


def _in_terms_of(expression: Term, meaning: Term, x: Term, t: Term) -> Term | None:
    table = {meaning: t}
    base, unit = meaning.args if meaning.op == "pow" else (meaning, num(1))
    for part in expression.walk():
        if part.op == "pow" and part.args[0] is base and part.has(x):
            constant, varying = separate(expand(part.args[1]), x, "add") if unit.has(x) else (ZERO, part.args[1])
            if (count := over(varying, unit)).is_whole:
                table[part] = mul(power(base, constant), power(t, count))
    seen = tidy(expression.replace(table))
    if seen.has(x) and meaning.op == "add":
        seen = _divided_out(seen, meaning, x, t)
    return None if seen.has(x) else seen


def _divided_out(term: Term, polynomial: Term, x: Term, t: Term) -> Term:
    """Write what remains of x in powers of a polynomial, as far as long division allows."""
    divisor = coefficients(polynomial, x)
    while divisor and (found := coefficients(term, x)) and (top := max(found)) > 0 and top % max(divisor) == 0:
        count = num(top // max(divisor))
        scale = over(found[top], power(divisor[max(divisor)], count))
        reduced = expand(add(term, mul(scale, minus(power(t, count), power(polynomial, count)))))
        if max(coefficients(reduced, x) or {0: ZERO}) >= top:
            break
        term = reduced
    return term
