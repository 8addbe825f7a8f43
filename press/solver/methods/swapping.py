"""Function swapping: isolate a radical or an inverse function, and undo it."""

from collections import defaultdict
from collections.abc import Iterator
from math import lcm

from press.algebra.arithmetic import add, is_radical, mul, negative, over, power
from press.algebra.costly import resultant
from press.algebra.mode import MODE
from press.algebra.order import leading_coefficient, split
from press.algebra.polynomial import (
    Ring,
    coefficients,
    collect,
    expand,
    from_coefficients,
    kernels_in,
    separate,
    together,
)
from press.algebra.tidy import difference, tidy
from press.solver.working.move import Move
from press.terms import (
    INVERSE_TRIGONOMETRIC,
    ONE,
    ZERO,
    Fraction,
    Term,
    TooLarge,
    app,
    converse,
    equation,
    num,
)

from .polynomials import multiply_through

__all__ = ["exponentiate", "remove_inverse", "remove_logarithm", "remove_radical"]

_ANGLES = (*INVERSE_TRIGONOMETRIC, "atan2")
_RAISING = {Fraction(1, 2): ("square root", "square"), Fraction(1, 3): ("cube root", "cube")}
_HIGHEST_INDEX = 12
_MOST_RADICALS = 5  # each one doubles the degree


def remove_radical(move: Move) -> Iterator[Move]:
    x = move.x
    if any(part.op == "pow" and part.args[1].value < 0 and part.has(x) for part in move.current.walk()):
        multiply_through(move)
    gap = difference(move.current)
    radicals = sorted(filter(is_radical, kernels_in(expand(gap), x)), key=lambda kernel: -kernel.size)
    if len(radicals) > _MOST_RADICALS:
        return
    for radical in radicals:
        found, index = coefficients(gap, radical), radical.args[1].value.denominator
        if found is None or min(found) < 0 or index > _HIGHEST_INDEX:
            continue
        reduced: dict[int, Term] = defaultdict(lambda: ZERO)
        for n, coefficient in found.items():
            reduced[n % index] = add(
                reduced[n % index], mul(coefficient, power(radical.args[0], num(n // index)) if n >= index else num(1))
            )
        rest = reduced.pop(0, ZERO)
        if len(reduced) == 1:
            ((n, coefficient),) = reduced.items()
            yield from _raise(move, coefficient, radical, n, negative(rest))
        elif reduced:
            yield _by_resultant(move, radical, {**reduced, 0: rest})
        return
    yield move


def _raise(move: Move, coefficient: Term, kernel: Term, n: int, other: Term) -> Iterator[Move]:
    """The rules see u^(n/k) as the k-th root of u^n. Complex ones agree only once raised, so it is not written so."""
    if leading_coefficient(coefficient) < 0:
        coefficient, other = negative(coefficient), negative(other)
    if coefficient.is_whole and all(split(part)[0] % coefficient.value == 0 for part in other.parts("add")):
        coefficient, other = ONE, other if coefficient is ONE else expand(over(other, coefficient))
    root = app("pow", power(kernel.args[0], num(n)), kernel.args[1])
    radical = root if MODE.real else power(kernel, num(n))
    alone, seen = (
        equation(part if coefficient.value == 1 else app("mul", coefficient, part), other) for part in (radical, root)
    )
    turned = converse(tidy(alone)) is move.current
    name, verb = _RAISING.get(kernel.args[1].value, ("root", "raise both sides to a power"))
    is_alone = turned or tidy(alone) is move.current
    which = "a" if any(is_radical(part) and part.has(move.x) for part in other.walk()) else "the"
    move.settle().headed(f"Remove {which} {name}" if is_alone else f"Get a {name} alone, and {verb}")
    if not turned:
        strategies = ["stand_alone", "stand_alone_in_lowest_terms"]
        move.reach(alone, strategies, "isolate_radical", "get {} alone on one side", radical, unknown=radical)
    for use in move.uses("swapping", seen):
        if root.args[0] is use.bindings[0] and move.use(use, turned=turned):
            yield move.expand()
            return


def _by_resultant(move: Move, radical: Term, found: dict[int, Term]) -> Move:
    """Multiply by all the conjugates at once."""
    r, before = move.goal.fresh(), move.current
    pair = [
        together(from_coefficients(found, r))[0],
        together(add(power(r, num(radical.args[1].value.denominator)), negative(radical.args[0])))[0],
    ]
    ring = Ring(pair, first=[r])
    first, second = map(ring.polynomial, pair)
    if len(first) * len(second) > 2000:
        raise TooLarge("the resultant is too large")
    move.carried += (before,)
    return move.step(
        "eliminate_radical",
        equation(expand(ring.term(resultant(first, second)))),
        "multiply by the conjugates of {}",
        radical,
        equivalent=False,
    )


def remove_inverse(move: Move) -> Iterator[Move]:
    x, gap = move.x, move.goal.gap
    inverses = [kernel for kernel in kernels_in(gap, x) if kernel.op in _ANGLES]
    if not inverses:
        if move.exhaust("homogenization", "log"):
            yield move
        return
    constant, varying = separate(gap, x, "add")
    arrangements = []
    if len(inverses) == 2 and all(kernel.op == "atan" for kernel in inverses):
        scale = num(max(split(part)[0] for part in varying.parts("add")))
        arrangements.append(equation(expand(over(varying, scale)), negative(over(constant, scale))))
    for arranged in [*arrangements, *_each_alone(gap, inverses)]:
        attempt = move.fork()
        if converse(arranged) is not move.current:
            why = "get the inverse function alone on one side"
            attempt.reach(arranged, ["stand_alone"], "isolate_inverse", why, unknown=arranged.args[0])
        for use in attempt.uses("swapping"):
            if (swapped := attempt.fork()).use(use):
                swapped.exhaust("compound_angle")
                if not any(part.op in _ANGLES and part.has(x) for part in swapped.current.walk()):
                    yield swapped
                    break


def _each_alone(gap: Term, functions: list[Term]) -> Iterator[Term]:
    """The equation solved for each of these kernels that it is linear in."""
    for kernel in sorted(functions, key=lambda kernel: -kernel.size):
        found = coefficients(gap, kernel)
        if found and {1} <= found.keys() <= {0, 1} and not found[1].letters:
            yield equation(kernel, expand(negative(over(found.get(0, ZERO), found[1]))))


def remove_logarithm(move: Move) -> Iterator[Move]:
    logs = [kernel for kernel in kernels_in(move.goal.gap, move.x) if kernel.op == "log"]
    for arranged in _each_alone(move.goal.gap, logs if len(logs) == 1 else []):
        move.reach(
            arranged, ["stand_alone"], "isolate_logarithm", "get the logarithm alone on one side", unknown=logs[0]
        )
        if move.apply("swapping"):
            yield move


def exponentiate(move: Move) -> Iterator[Move]:
    """The laws of complex logarithms hold only up to whole turns, which the exponential does not see."""
    terms = dict(collect(move.goal.gap, move.x))
    constant = terms.pop(ONE, ZERO)
    bases = {log.args[1] if log.op == "log" else move.x for log in terms}
    if len(bases) != 1 or (base := bases.pop()).letters or any(k.op != "num" for k in terms.values()):
        return
    scale = lcm(*(k.value.denominator for k in terms.values()))
    product = mul(*(power(log.args[0], num(k.value * scale)) for log, k in terms.items()))
    move.carried += (move.current,)
    why = "raise {} to the power of each side" if scale == 1 else f"multiply by {scale}, and raise {{}} to each side"
    yield move.step("exponentiate", equation(product, base ** (constant * -scale)), why, base, equivalent=False)
