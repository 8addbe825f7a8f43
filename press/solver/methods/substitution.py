"""Changes of unknown: a repeated subterm, powers of one thing, symmetric polynomials and compositions."""

from collections.abc import Iterator
from math import gcd

from press.algebra.arithmetic import add, minus, mul, negative, over, power
from press.algebra.neat import neat
from press.algebra.polynomial import coefficients, expand, from_coefficients, linear
from press.algebra.rationals import common_measure
from press.algebra.tidy import tidy
from press.solver.working.move import Move
from press.terms import ONE, TWO, ZERO, Fraction, Term, equation, num, relation

from .exponentials import in_powers_of

__all__ = [
    "composition",
    "disguised_polynomial",
    "related_powers",
    "symmetric_polynomial",
    "unfold",
]

_HIGHEST_COMPOSITION = 40


def disguised_polynomial(move: Move) -> Iterator[Move]:
    x, u = move.x, move.goal.fresh()
    found = coefficients(move.goal.gap, x) or {}
    if 0 in found and (step := gcd(*found)) > 1:
        yield move.let(u, power(x, num(step)), equation(from_coefficients({n // step: c for n, c in found.items()}, u)))


def related_powers(move: Move) -> Iterator[Move]:
    """x, √x and ∜x are all powers of ∜x."""
    x, u = move.x, move.goal.fresh()
    powers = list(
        dict.fromkeys(
            part for part in move.current.walk() if part.op == "pow" and part.has(x) and part.args[1].op == "num"
        )
    )
    radicals = [part for part in powers if not part.args[1].is_whole]
    bases = {part.args[0] for part in radicals}
    if len(bases) != 1 or (len(radicals) == 1 and radicals[0] in move.current.args and radicals[0].args[0] is not x):
        return  # a root that stands alone is better squared
    (base,) = bases
    related = [part for part in powers if part.args[0] is base]
    exponents = [part.args[1].value for part in related]
    alone = any(part is base for part in move.current.replace(dict.fromkeys(related, u)).walk())
    unit = common_measure([*exponents, *[Fraction(1)] * alone])
    unit *= -1 if max(exponents) < 0 and not alone else 1
    table = {part: u ** (part.args[1].value / unit) for part in related} | ({base: u ** (1 / unit)} if alone else {})
    changed = move.current.replace(table)
    if (
        changed.has(x)
        and (len(radicals) > 1 or unit.denominator > 2)
        and (1 / unit).denominator == 1
        and (line := linear(base, x))
        and move.require(relation("!=", line[0]))
    ):
        changed = changed.replace({x: (u ** (1 / unit) - line[1]) / line[0]})
    if not changed.has(x):
        root = power(base, num(unit))
        facts = [equation(part, image.replace({u: root})) for part, image in table.items() if tidy(image) is not u]
        yield in_powers_of(move, root, u, tidy(changed), facts)


def symmetric_polynomial(move: Move) -> Iterator[Move]:
    """If the coefficient of x^(m−j) is k^j times that of x^(m+j), dividing by x^m leaves a polynomial in x + k/x."""
    x, u = move.x, move.goal.fresh()
    found = coefficients(move.goal.gap, x) or {}
    half, odd = divmod(max(found, default=1), 2)
    if odd or 0 not in found or half > _HIGHEST_COMPOSITION:
        return
    above, below = ([found.get(half + side * j, ZERO) for j in range(half + 1)] for side in (1, -1))
    for k in dict.fromkeys([ONE, negative(ONE), *([neat(over(below[1], above[1]))] if above[1] is not ZERO else [])]):
        if (
            k.letters
            or k is ZERO
            or any(expand(minus(below[j], mul(power(k, num(j)), above[j]))) is not ZERO for j in range(1, half + 1))
        ):
            continue
        if not move.require(relation("!=", found[0])):
            return
        sums = [TWO, u]  # x^j + (k/x)^j, as polynomials in u
        while len(sums) <= half:
            sums.append(expand(minus(mul(u, sums[-1]), mul(k, sums[-2]))))
        grouped = add(
            above[0], *(mul(above[j], add(power(x, num(j)), power(over(k, x), num(j)))) for j in range(1, half + 1))
        )
        move.step(
            "divide_by_middle_power",
            equation(grouped),
            "0 is no root, so divide by {} and pair the terms",
            power(x, num(half)),
        )
        move.carried += (relation("!=", x),)
        yield move.let(
            u,
            add(x, over(k, x)),
            equation(expand(add(above[0], *(mul(above[j], sums[j]) for j in range(1, half + 1))))),
        )
        return


def _inner_polynomial(found: dict[int, Term], x: Term, degree: int) -> Term:
    """The monic polynomial of this degree whose power agrees with the given one in its leading terms."""
    top = max(found)
    count, inner = top // degree, power(x, num(degree))
    for k in range(1, max(degree, 2)):
        have = (coefficients(power(inner, num(count)), x) or {}).get(top - k, ZERO)
        missing = neat(over(minus(over(found.get(top - k, ZERO), found[top]), have), num(count)))
        inner = add(inner, mul(missing, power(x, num(degree - k))))
    return inner


def composition(move: Move) -> Iterator[Move]:
    """A polynomial in a polynomial of lower degree; or one that a shift turns into a polynomial in a power."""
    x, u = move.x, move.goal.fresh()
    found = coefficients(move.goal.gap, x) or {}
    top = max(found, default=0)
    if not 2 < top <= _HIGHEST_COMPOSITION or (found[top].letters and len(found) > 3):
        return
    for degree in [*(d for d in range(2, top) if top % d == 0), 1]:
        inner, rest, outer = _inner_polynomial(found, x, degree), found, {}
        while rest and max(rest) % degree == 0:
            n, leading = max(rest) // degree, rest[max(rest)]
            outer[n] = neat(leading)
            rest = coefficients(minus(from_coefficients(rest, x), mul(leading, power(inner, num(n)))), x) or {}
            rest = {k: c for k, c in rest.items() if neat(c) is not ZERO}
        if not rest and inner is not x and (degree > 1 or gcd(*outer) > 1):
            changed = equation(from_coefficients(outer, u))
            move.show("decompose", changed.replace({u: inner}), "write it in powers of {}", inner)
            yield move.let(u, inner, changed)
            return


def unfold(move: Move) -> Iterator[Move]:
    yield move.step("unfold", move.goal.toolkit.unfold(move.current), "by its definition")
