"""Equations of the laboratory, put into a form in which intervals can isolate their roots.

Real exponents and high powers are kept whole, since as polynomials they would have a degree of a thousand. The unknown
is changed for one of natural size: in Planck's law that is the exponent, whatever the scale of x.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from press.algebra.arithmetic import mul, over, power
from press.algebra.polynomial import expand, linear, together
from press.algebra.rationals import common_measure
from press.algebra.tidy import tidy
from press.terms import MINUS_ONE, TRIGONOMETRIC, ZERO, E, Fraction, Term, TooLarge, Undefined, bag, leaf, num

from .numeric import without_poles

_HIGH = 48  # a degree beyond which algebra is slow, and its working of no use
_HIGHEST_POLYNOMIAL = 120  # up to here a plain polynomial gets numbered roots
_FINEST_ROOT = 12
_NATURAL = 100  # an exponent within this factor of the unknown needs no scaling


class Change(NamedTuple):
    """The old unknown in terms of the new one, which keeps its letter, and the new in terms of the old."""

    old: Term
    new: Term
    is_reciprocal: bool = False


def _is_real_power(term: Term, x: Term) -> bool:
    return (
        term.op == "pow" and term.has(x) and term.args[1].op == "num" and term.args[1].value.denominator > _FINEST_ROOT
    )


def _is_unwieldy(term: Term, x: Term) -> bool:
    is_high = term.op == "pow" and term.args[1].is_whole and abs(term.args[1].value) > _HIGH and term.has(x)
    return is_high or _is_real_power(term, x)


def _apart(function: Term, x: Term, change: Callable[[Term], Term]) -> Term:
    """The function changed, while letters stand in for its unwieldy powers."""
    table, back = dict[Term, Term](), dict[Term, Term]()
    for part in function.walk():
        if _is_unwieldy(part, x):
            is_divisor = part.args[1].is_whole and part.args[1].value < 0
            whole = power(part.args[0], -part.args[1]) if is_divisor else part
            name = back.setdefault(whole, leaf("letter", f"#power{len(back)}"))
            table[part] = name**MINUS_ONE if is_divisor else name
    return tidy(change(tidy(function.replace(table))).replace({name: whole for whole, name in back.items()}))


def _numerator(function: Term) -> Term:
    return expand(together(function)[0])


def _powers(part: Term, x: Term) -> dict[Term, Fraction]:
    factors = (factor for factor in part.parts("mul") if factor.has(x))
    pairs = (
        (f.args[0], f.args[1].value) if f.op == "pow" and f.args[1].op == "num" else (f, Fraction(1)) for f in factors
    )
    return dict(pairs)


def has_high_degree(gap: Term, x: Term) -> bool:
    """Whether this tidy sum is a polynomial of high degree in its powers, with no short way round."""
    if gap.op != "add" or not any(_is_unwieldy(part, x) for part in gap.walk()):
        return False
    try:
        terms = [_powers(part, x) for part in _apart(gap, x, _numerator).parts("add")]
    except (TooLarge, Undefined):
        return False
    bases = {base for powers in terms for base in powers}
    exponents = [n for powers in terms for n in powers.values()]
    if len(terms) < 2 or len(exponents) < 2 or (len(terms) == 2 and len(bases) == 1):
        return False
    if len(bases) == 1 and all(terms):  # the lowest power is a common factor
        exponents = [n - min(exponents) for n in exponents]
    elif any(all(powers.get(base, 0) > 0 for powers in terms) for base in bases):
        return False
    measure = common_measure([abs(n) for n in exponents if n])
    is_plain = bases == {x} and measure.denominator == 1
    return max(map(abs, exponents)) / measure > (_HIGHEST_POLYNOMIAL if is_plain else _HIGH)


def _changes(function: Term, x: Term) -> Iterator[Change]:
    exponents = [part.args[1] for part in function.walk() if part.op == "pow" and part.args[0] is E and part.has(x)]
    for exponent in exponents[:1]:
        if not (size := mul(exponent, x)).has(x):
            yield Change(over(size, x), exponent, True)
        elif (line := linear(exponent, x)) and line[0].op == "num" and not 1 / _NATURAL < abs(line[0].value) < _NATURAL:
            yield Change(over(x, line[0]), mul(line[0], x))
    bases = {part.args[0] for part in function.walk() if _is_real_power(part, x)}
    for base in bases if len(bases) == 1 else ():
        if base is not x and (line := linear(base, x)):
            yield Change(tidy((x - line[1]) / line[0]), base)
    if bases or has_high_degree(function, x):
        yield Change(x, x)


def _cleared(function: Term, x: Term) -> Term:
    """Like `without_poles`, with real and high powers left whole."""
    powers = [_powers(part, x) for part in function.parts("add")]
    lowest = min(found.get(x, Fraction(0)) for found in powers)
    if lowest < 0:
        function = tidy(bag("add", [part * power(x, num(-lowest)) for part in function.parts("add")]))
    if not any(_is_unwieldy(part, x) for part in function.walk()):
        return without_poles(function, x)
    return _apart(function, x, lambda plain: together(plain)[0])


def natural_forms(function: Term, x: Term) -> Iterator[tuple[Change, Term]]:
    """Changes of unknown, each with a function whose zeros hold all that it makes of the zeros of this one."""
    if not any(part.op in TRIGONOMETRIC and part.has(x) for part in function.walk()):
        for change in _changes(tidy(function), x):
            yield change, _cleared(tidy(function.replace({x: change.old})), x)


def roots_of(change: Change, roots: list[Term], x: Term) -> list[Term]:
    return [tidy(change.old.replace({x: root})) for root in roots if not (change.is_reciprocal and root is ZERO)]
