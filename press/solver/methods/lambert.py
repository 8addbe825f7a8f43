"""Bring an equation to the form w·e^w = a, which Lambert's W undoes."""

from collections.abc import Iterator

from press.algebra.arithmetic import add, mul, negative, over, power
from press.algebra.functions import apply
from press.algebra.mode import MODE
from press.algebra.neat import neat
from press.algebra.order import base_and_exponent
from press.algebra.polynomial import factors, kernels_in, linear, separate
from press.solver.working.move import Move
from press.terms import ONE, E, Term, equation, num, relation

from .exponentials import Growth, by_growth, exponential, relative

__all__ = ["lambert_form"]


def lambert_form(move: Move) -> Iterator[Move]:
    x = move.x
    logs = [kernel for kernel in kernels_in(move.goal.gap, x) if kernel.op == "log"]
    yield from _through_logarithm(move, logs) if logs else _line_times_exponential(move)


def _through_logarithm(move: Move, logs: list[Term]) -> Iterator[Move]:
    """With u = log(ax + b), the unknown is an exponential of u."""
    x, u = move.x, move.goal.fresh()
    argument, base = logs[0].args
    line = linear(argument, x)
    if len(logs) == 1 and line and not base.has(x) and move.require(relation("!=", line[0])):
        changed = move.current.replace({logs[0]: u, x: (base**u - line[1]) / line[0]})
        yield move.let(u, logs[0], changed)


def _line_times_exponential(move: Move) -> Iterator[Move]:
    """(x + r)^n·e^(kx) = c, by way of (x + r)·e^(kx/n)."""
    x, facts = move.x, move.goal.facts
    groups = sorted(by_growth(move.goal.gap, x, facts).items(), key=lambda group: not group[1].has(x))
    if len(groups) != 2 or groups[1][1].has(x) or not groups[0][1].has(x):
        return
    (first, varying), (second, constant) = groups
    rates = relative(first, second)
    rate = linear(add(*(mul(num(k), shape, apply("log", prime, E)) for (prime, shape), k in rates)), x)
    content, found = factors(varying)
    holding = [power(factor, num(n)) for factor, n in found if factor.has(x)]
    if len(holding) != 1:
        return
    base, exponent = base_and_exponent(holding[0])
    scale = mul(num(content), *(power(factor, num(n)) for factor, n in found if not factor.has(x)))
    line = linear(base, x)
    if rate is None and base is x and (fork := move.fork()).require(relation("!=", neat(scale))):
        yield from _in_a_power(fork, exponent, rates, neat(negative(over(constant, scale))))
    if (
        line is None
        or rate is None
        or exponent.has(x)
        or (exponent.letters and not MODE.real)
        or not all(move.require(relation("!=", neat(c))) for c in (scale, line[0], rate[0], exponent))
    ):
        return
    value = neat(negative(over(constant, scale)))
    move.step(
        "separate", equation(mul(holding[0], exponential(rates)), value), "bring every factor with {} to the left", x
    )
    if exponent is not ONE:
        t, root = move.goal.fresh(), mul(base, _root_of(rates, exponent))
        if exponent.value < 0:
            value, exponent = power(value, num(-1)), negative(exponent)
        if exponent is ONE:
            yield (
                move.step("take_reciprocals", equation(root, value), "take the reciprocal of both sides")
                if move.require(relation("!=", constant))
                else move
            )
        elif move.require(relation("!=", neat(constant))) and any(
            move.use(use, {t: root}) for use in move.uses("isolation", equation(t**exponent, value), t)
        ):
            yield move
        return
    w, ratio = move.goal.fresh(preferred="w"), neat(over(rate[0], line[0]))
    right = neat(mul(ratio, value, power(E, neat(mul(ratio, line[1])))))
    yield move.let(w, mul(ratio, base), equation(w * E**w, right), "let {} = {}, and scale both sides to match")


def _root_of(rates: Growth, index: Term) -> Term:
    if index.op == "num":
        return exponential(frozenset((key, k / index.value) for key, k in rates))
    return mul(*(power(base, over(n, index)) for base, n in map(base_and_exponent, exponential(rates).parts("mul"))))


def _in_a_power(move: Move, exponent: Term, rates: Growth, value: Term) -> Iterator[Move]:
    """x^p·e^(k·x^m) = c, raised to the power m, is an equation in x^m."""
    x, u = move.x, move.goal.fresh()
    shape, *others = {separate(shape, x)[1] for (_, shape), _ in rates}
    base, index = base_and_exponent(shape)
    if others or base is not x or not (index.is_whole and exponent.is_whole and MODE.real):
        return
    if index.value % 2 == 0:  # the sides must have had one sign
        move.carried += (relation(">=", mul(power(x, exponent), value)),)
    growth = power(exponential(rates), index)
    raised = equation(mul(power(shape, exponent), growth), power(value, index))
    move.step("raise", raised, "separate, and raise both sides to the power {}", index, equivalent=False)
    yield move.let(u, shape, equation(u**exponent * growth.replace({shape: u}), raised.args[1]))
