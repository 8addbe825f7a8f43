"""Relations that repeat, although their sides may not: ⌊2x⌋ = 2⌊x⌋, or n² mod 8 = 1."""

from collections.abc import Sequence
from math import gcd, lcm
from typing import NamedTuple

from press.algebra.arithmetic import over
from press.algebra.calculus import period
from press.algebra.polynomial import linear, together
from press.algebra.tidy import difference
from press.terms import MINUS_ONE, ONE, TRIGONOMETRIC, Fraction, Term, letters_in, num

from .values import is_polynomial, is_whole, jumps_in


class Drift(NamedTuple):
    """The term grows by slope·period whenever x grows by the period, for which 0 means that any will do."""

    period: Fraction
    slope: Fraction


_NOUGHT = Fraction(0)
_LARGEST_MODULUS = 200_000


def _common(*periods: Fraction) -> Fraction:
    known = [abs(length) for length in periods if length]
    return Fraction(lcm(*(p.numerator for p in known)), gcd(*(p.denominator for p in known))) if known else _NOUGHT


def _is_curved(term: Term, x: Term) -> bool:
    """A polynomial, though not a line with a number for its slope. Its other letters are integers too."""
    line = linear(term, x)
    return is_polynomial(term, letters_in(term)) and not (line and line[0].op == "num")


def _drift(term: Term, x: Term, in_integers: bool) -> Drift | None:
    if not term.has(x) or term is x:
        return Drift(_NOUGHT, Fraction(term is x))
    op, args = term.op, term.args
    if op == "mod" and in_integers and args[1].op == "num" and _is_curved(args[0], x):
        return Drift(Fraction((args[1].value * together(args[0])[1].value).numerator), _NOUGHT)
    if op in TRIGONOMETRIC and (turn := period(term, x)) and turn.op == "num":
        return Drift(turn.value, _NOUGHT)
    found = [drift for arg in args if (drift := _drift(arg, x, in_integers))]
    if len(found) < len(args):
        return None
    length, slopes = _common(*(drift.period for drift in found)), [drift.slope for drift in found]
    if op == "add" or not any(slopes):
        return Drift(length, sum(slopes, _NOUGHT))
    if op == "mul" and len(args) == 2 and args[0].op == "num":
        return Drift(length, args[0].value * slopes[1])
    if op in ("floor", "ceil"):
        return Drift(_common(length, 1 / slopes[0]), slopes[0])
    if op == "mod" and args[1].op == "num":
        return Drift(_common(length, over(args[1], num(slopes[0])).value), _NOUGHT)
    if op == "pow" and args[0] is MINUS_ONE and in_integers:
        return Drift(_common(length, 2 / slopes[1]), _NOUGHT)
    return None


def period_of(relations: Sequence[Term], x: Term, in_integers: bool) -> Fraction | None:
    """A period of all the relations, which is an integer if x is one."""
    found = [_drift(difference(part), x, in_integers) for part in relations]
    if not all(drift and drift.period and not drift.slope for drift in found):
        return None
    return _common(*(drift.period for drift in found if drift), Fraction(in_integers))


def whole_step(formula: Term, x: Term) -> int:
    """A step in the integer x that every floor, remainder and power of −1 answers with a whole step, if it can."""
    parts = (
        p for p in formula.walk() if p.op in ("floor", "ceil", "mod") or (p.op == "pow" and p.args[0] is MINUS_ONE)
    )
    return int(_common(Fraction(1), *(drift.period for part in parts if (drift := _drift(part, x, True)))))


def power_cycle(term: Term, x: Term) -> tuple[int, int] | None:
    """A start and a period, if the integer x is only in remainders of whole polynomials in x, aˣ and x!."""
    remainders, starts, periods = jumps_in(term, [x]), [], []
    if term.replace(dict.fromkeys(remainders, ONE)).has(x):
        return None
    for jump in remainders:
        if jump.op != "mod" or not jump.args[1].is_whole or not 1 < jump.args[1].value < _LARGEST_MODULUS:
            return None
        inside, modulus = jump.args[0], int(jump.args[1].value)
        powers = [part for part in inside.walk() if part.op == "pow" and part.args[1].has(x)]
        factorials = [part for part in inside.walk() if part.op == "factorial" and part.has(x)]
        plain = inside.replace(dict.fromkeys([*powers, *factorials], ONE))
        if not is_whole(plain, [x]) or any(part.args and part.op not in ("add", "mul", "pow") for part in plain.walk()):
            return None
        periods += [modulus] * plain.has(x)
        for part in factorials:
            if not (line := linear(part.args[0], x)) or line[0] is not ONE or not line[1].is_whole:
                return None
            starts.append(_first_multiple(modulus) - int(line[1].value))
        for base, exponent in (part.args for part in powers):
            line = linear(exponent, x)
            if not (base.is_whole and base.value and line and all(c.is_whole for c in line) and line[0].value > 0):
                return None
            (slope, offset), (first, length) = (int(c.value) for c in line), _orbit(int(base.value), modulus)
            starts.append(-((offset - first) // slope))
            periods.append(length // gcd(length, slope))
    return (max(starts), lcm(*periods)) if starts else None


def _orbit(base: int, modulus: int) -> tuple[int, int]:
    """The first exponent at which the powers enter their cycle, and its length."""
    seen, power = dict[int, int](), 1
    while power not in seen:
        seen[power], power = len(seen), power * base % modulus
    return seen[power], len(seen) - seen[power]


def _first_multiple(modulus: int) -> int:
    """The least k for which k! is a multiple of it."""
    k, remainder = 1, 1
    while remainder:
        k += 1
        remainder = remainder * k % modulus
    return k
