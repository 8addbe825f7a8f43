"""Logarithms of numbers, taken apart into primes and joined again."""

from collections.abc import Iterator

from press.terms import (
    Fraction,
    Term,
    num,
)

from .arithmetic import add, mul, over
from .functions import apply
from .order import split
from .polynomial import expand, kernels, together
from .rationals import bits, common_measure, perfect_power, prime_powers
from .tidy import tidy


def _of_number(kernel: Term) -> bool:
    return kernel.op == "log" and kernel.args[0].op == "num" and kernel.args[0].value > 0


def in_prime_logs(term: Term) -> Term:
    """Each logarithm of a number, as a sum of logarithms of primes."""
    primes = {
        kernel: add(
            *(mul(num(k), apply("log", num(p), kernel.args[1])) for p, k in prime_powers(kernel.args[0].value).items())
        )
        for kernel in kernels(term)
        if _of_number(kernel)
    }
    return tidy(term.replace(primes))


def joined_logs(term: Term) -> Iterator[Term]:
    """Split each logarithm of a number into primes, cancel, and join them again."""
    top, bottom = together(in_prime_logs(term))
    yield over(_joined(top, False), _joined(bottom, False))
    yield over(_joined(top, True), _joined(bottom, True))
    if bottom.op == "num":
        yield _joined(expand(over(top, bottom)), True)


def _joined(total: Term, absorb: bool) -> Term:
    """A sum with its logarithms to each base made one. With `absorb`, a whole factor goes inside too."""
    by_base: dict[Term, list[tuple[Fraction, Fraction]]] = {}
    rest = []
    for part in total.parts("add"):
        coefficient, kernel = split(part)
        if _of_number(kernel):
            by_base.setdefault(kernel.args[1], []).append((kernel.args[0].value, coefficient))
        else:
            rest.append(part)
    for base, powers in by_base.items():
        outside = common_measure(k for _, k in powers)
        if sum(bits(p) * abs(k) for p, k in powers) > 80 * min(outside, Fraction(1)):
            rest += [mul(num(k), apply("log", num(p), base)) for p, k in powers]
            continue
        value = Fraction(1)
        for p, k in powers:
            value *= p ** int(k / outside)
        if value != 1:
            root, exponent = perfect_power(value)
            outside *= exponent
            fits = absorb and root.denominator == 1 and bits(root) * abs(outside.numerator) <= 200
            inside = abs(outside.numerator) if fits else 1
            rest.append(mul(num(outside / inside), apply("log", num(root**inside), base)))
    return add(*rest)
