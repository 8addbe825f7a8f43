"""Quartics that a contestant does not multiply out."""

from collections.abc import Iterator

from press.algebra.arithmetic import add, minus, mul, over, power
from press.algebra.order import base_and_exponent, split
from press.algebra.polynomial import coefficients, expand, linear, separate
from press.algebra.tidy import tidy
from press.solver.working.move import Move
from press.terms import ONE, TWO, ZERO, Term, bag, equation, num, relation

__all__ = ["about_the_middle", "brackets_over_a_power", "paired_brackets"]


def paired_brackets(move: Move) -> Iterator[Move]:
    """In (x + 1)(x + 2)(x + 3)(x + 4) = c, the outer brackets and the inner ones both give x² + 5x."""
    x, (left, right) = move.x, move.current.args
    scale, product = separate(left, x)
    brackets = product.parts("mul")
    if right.has(x) or right is ZERO or len(brackets) != 4 or product.letters != {x.name}:
        return
    if not all(linear(bracket, x) for bracket in brackets):
        return
    for partner in brackets[1:]:
        pairs = (brackets[0], partner), [bracket for bracket in brackets[1:] if bracket is not partner]
        quadratics = [expand(mul(*pair)) for pair in pairs]
        (first, constant), (second, other) = (separate(q, x, "add")[::-1] for q in quadratics)
        ratio = over(*((coefficients(part, x) or {})[2] for part in (second, first)))
        if expand(minus(second, mul(ratio, first))) is ZERO:
            u, common = move.goal.fresh(), min(first, second, key=lambda part: abs(split(part.parts("add")[0])[0]))
            scales = (num(1), ratio) if common is first else (over(num(1), ratio), num(1))
            lines = [add(mul(k, u), c) for k, c in zip(scales, (constant, other), strict=True)]
            sums = [equation(bag("mul", pair), q) for pair, q in zip(pairs, quadratics, strict=True)]
            move.headed("Multiply the brackets in pairs")
            move.step("pair_brackets", equation(mul(scale, *quadratics), right), "{} and {}", *sums)
            yield move.let(u, common, equation(mul(scale, *lines), right), "let {} = {}")
            return


def brackets_over_a_power(move: Move) -> Iterator[Move]:
    """Four brackets that equal cx² pair into terms in x + k/x; and where they equal cx⁴, they are brackets in 1/x."""
    x, (left, right), u = move.x, move.current.args, move.goal.fresh()
    (scale, product), (size, monomial) = separate(left, x), separate(right, x)
    lines = [line for bracket in product.parts("mul") if (line := linear(bracket, x)) and line[1] is not ZERO]
    if not len(lines) == len(product.parts("mul")) == 4 or move.current.letters != {x.name}:
        return
    if monomial is power(x, num(4)):
        part, brackets = over(ONE, x), [add(slope, mul(intercept, u)) for slope, intercept in lines]
    elif monomial is power(x, TWO) and (found := _with_equal_ends(product.args, x, u)):
        part, brackets, quadratics = found
        move.step("pair_brackets", equation(mul(scale, *quadratics), right), "multiply the brackets in pairs")
    else:
        return
    changed = equation(mul(scale, *brackets), size)
    divided = equation(mul(scale, *(expand(tidy(bracket.replace({u: part}))) for bracket in brackets)), size)
    move.step("divide_by_middle_power", divided, "0 is no root, so divide each bracket by {}", x)
    move.carried += (relation("!=", x),)
    yield move.let(u, part, changed, "let {} = {}")


def _with_equal_ends(brackets: tuple[Term, ...], x: Term, u: Term) -> tuple[Term, list[Term], list[Term]] | None:
    """A part x + k/x, the two products of pairs in terms of it once they are divided by x, and those products."""
    for partner in brackets[1:]:
        pairs = (brackets[0], partner), [bracket for bracket in brackets[1:] if bracket is not partner]
        quadratics = [expand(mul(*pair)) for pair in pairs]
        found = [coefficients(quadratic, x) or {} for quadratic in quadratics]
        if len(ratios := {over(c[0], c[2]) for c in found}) == 1:
            return add(x, over(ratios.pop(), x)), [add(mul(c[2], u), c.get(1, ZERO)) for c in found], quadratics
    return None


def about_the_middle(move: Move) -> Iterator[Move]:
    """In (x + 3)⁴ + (x + 5)⁴ = c, the odd powers of x + 4 cancel."""
    x, (left, right) = move.x, move.current.args
    powers = [base_and_exponent(term) for term in left.parts("add")]
    if right.has(x) or len(powers) != 2 or powers[0][1] is not powers[1][1] or powers[0][1] not in (num(4), num(6)):
        return
    lines = [line for base, _ in powers if (line := linear(base, x)) and line[0].op == "num"]
    if len(lines) == 2 and abs(lines[0][0].value) == abs(lines[1][0].value):
        size, u = num(abs(lines[0][0].value)), move.goal.fresh()
        shift = over(add(*(over(mul(size, intercept), slope) for slope, intercept in lines)), TWO)
        if shift is not ZERO:
            bases = (expand(tidy(base.replace({x: (u - shift) / size}))) for base, _ in powers)
            changed = equation(add(*(power(base, powers[0][1]) for base in bases)), right)
            yield move.let(u, add(mul(size, x), shift), changed, "let {} = {}, which lies midway")
