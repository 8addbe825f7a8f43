"""A constant as a decimal."""

from decimal import Decimal

from flint import arb

from press.algebra.balls import Ball
from press.algebra.exact import accurate_ball
from press.algebra.mode import MODE
from press.terms import IMAGINARY, ZERO, Fraction, Term, Undecided, bag, leaf

_NEGLIGIBLE = 256  # bits beyond the last digit, past which the smaller part of a complex number is left out


def _spelt(value: arb, digits: int) -> Term:
    if value < 0:
        return -_spelt(value.neg(exact=True), digits)
    text = value.str(digits, radius=False, more=True).replace("e+", "e")
    mantissa, _, exponent = text.partition("e")
    if len(exponent) > 6:
        raise Undecided("too large to write out")
    mantissa = mantissa.rstrip("0").rstrip(".") if "." in mantissa and value.is_exact() else mantissa.rstrip(".")
    text = mantissa + f"e{exponent}" * bool(exponent)
    return leaf("decimal", text, Fraction(Decimal(text)))


def _accurate_in_each_part(term: Term, wanted: int) -> Ball:
    """A complex number can be accurate as a whole while its smaller part has hardly a right digit."""
    accuracy = wanted
    while True:
        value = accurate_ball(term, accuracy)
        rough = [part for part in (value.real, value.imag) if part.rel_accuracy_bits() < wanted]
        if not rough or (accuracy > wanted + _NEGLIGIBLE and all(part.contains(0) for part in rough)):
            return value
        accuracy = 2 * accuracy + _NEGLIGIBLE


def decimal(term: Term, digits: int) -> Term:
    """A constant, rounded to this many significant digits."""
    if term.op == "num" and (10**digits * term.value).denominator == 1 and abs(term.value) < 10**digits:
        figures = str(int(abs(term.value) * 10**digits)).zfill(digits + 1)
        text = f"{figures[:-digits]}.{figures[-digits:]}".rstrip("0").rstrip(".")
        if len(text.replace(".", "").strip("0")) <= min(digits, 20):
            exact = leaf("decimal", text, abs(term.value))
            return exact if term.value >= 0 else -exact
    value = _accurate_in_each_part(term, 4 * digits + 40)
    if value == 0:
        return ZERO
    if MODE.real:
        return _spelt(value, digits)
    parts = [] if value.real.contains(0) else [_spelt(value.real, digits)]
    if not value.imag.contains(0):
        imaginary = _spelt(value.imag, digits)
        factors = [factor for factor in imaginary.parts("mul") if factor.name != "1"]
        parts.append(bag("mul", [*factors, IMAGINARY]))
    return bag("add", parts)
