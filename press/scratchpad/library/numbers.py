"""Whole numbers, and the functions that are not elementary."""

from __future__ import annotations

from flint import fmpz

from press.algebra.interruption import interruptible
from press.canonical import tensors
from press.canonical.expression import Expression, number
from press.scratchpad.evaluation.evaluator import Evaluator
from press.scratchpad.evaluation.registry import builtin
from press.scratchpad.values import Value
from press.terms import Fraction, InputError, letter

_QUICK_BITS = 100
_OF_ONE_ARGUMENT = {
    "floor(x)": "the greatest whole number that is not above it",
    "ceiling(x)": "the least whole number that is not below it",
    "zeta(3)": "Riemann's function, of a number above 1",
    "erf(x)": "the error function",
    "erfi(x)": "the imaginary error function, erf(i*x)/i",
    "sinintegral(x)": "Si, the integral of sin(x)/x from 0",
    "cosintegral(x)": "Ci, the integral of cos(x)/x that vanishes at infinity",
    "expintegral(x)": "Ei, the integral of exp(x)/x that vanishes at minus infinity",
}


def _register(usage: str, summary: str) -> None:
    name = usage.partition("(")[0]

    @builtin(usage, summary, threads=True, yields=True, also="ceil" * (name == "ceiling"))
    def _special(evaluator: Evaluator, argument: Expression) -> Value:
        return tensors.call(evaluator.space, letter(name), [argument])


for _usage, _summary in _OF_ONE_ARGUMENT.items():
    _register(_usage, _summary)


@builtin("harmonic(n[, s])", "1 + 1/2 + … + 1/n, or the sum of their s-th powers", yields=True)
def _harmonic(evaluator: Evaluator, n: Expression, order: Expression | None = None) -> Value:
    return tensors.call(evaluator.space, letter("harmonic"), [n, order] if order and order.value != 1 else [n])


@builtin("euler_gamma()", "Euler's constant", yields=True)
def _euler_gamma(evaluator: Evaluator) -> Value:
    return tensors.call(evaluator.space, letter("euler_gamma"), [])


@builtin("factorial(n)", "n!, which is the gamma function of n + 1")
def _factorial(evaluator: Evaluator, n: Expression) -> Value:
    return tensors.call(evaluator.space, letter("factorial"), [n])


@builtin("binomial(n, k)", "the binomial coefficient")
def _binomial(evaluator: Evaluator, n: Expression, k: Expression) -> Value:
    return tensors.call(evaluator.space, letter("binomial"), [n, k])


@builtin("round(x)", "the nearest whole number; a half goes up", threads=True, yields=True)
def _round(evaluator: Evaluator, value: Expression) -> Value:
    return tensors.call(evaluator.space, letter("floor"), [value + number(Fraction(1, 2))])


@builtin("mod(a, b)", "the remainder, for whole numbers")
def _mod(_: Evaluator, a: int, b: int) -> Value:
    if not b:
        raise InputError("division by zero")
    return number(a % b)


@builtin("isprime(n)", "whether it is a prime number", yields=True)
def _is_prime(_: Evaluator, n: int) -> Value:
    return n > 1 and interruptible(lambda: bool(fmpz(n).is_prime()), n.bit_length() < _QUICK_BITS)


@builtin("primefactors(n)", "the list of [prime, exponent] for a positive whole number", yields=True)
def _prime_factors(_: Evaluator, n: int) -> Value:
    if n < 1:
        raise InputError("primefactors needs a positive whole number")
    found = interruptible(lambda: [(int(p), int(k)) for p, k in fmpz(n).factor()], n.bit_length() < _QUICK_BITS)
    return tuple((number(prime), number(count)) for prime, count in sorted(found))
