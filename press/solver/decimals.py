"""Decimals: beside exact values, and in place of roots that have no closed form."""

from decimal import Decimal

from flint import arb

from press.algebra.exact import accurate_ball
from press.algebra.mode import MODE
from press.algebra.polynomial import linear
from press.terms import IMAGINARY, PI, ZERO, Case, Fraction, Term, Undecided, Undefined, app, bag, integers_in, leaf

_STORED_DIGITS = 15


def _spelt(value: arb, digits: int) -> Term:
    if value < 0:
        return -_spelt(-value, digits)
    text = value.str(digits, radius=False, more=True).replace("e+", "e")
    mantissa, _, exponent = text.partition("e")
    if len(exponent) > 6:
        raise Undecided("too large to write out")
    mantissa = mantissa.rstrip("0").rstrip(".") if "." in mantissa and value.is_exact() else mantissa.rstrip(".")
    text = mantissa + f"e{exponent}" * bool(exponent)
    return leaf("decimal", text, Fraction(Decimal(text)))


def decimal(term: Term, digits: int) -> Term:
    """A constant, rounded to this many significant digits."""
    if term.op == "num" and (10**digits * term.value).denominator == 1 and abs(term.value) < 10**digits:
        text = format(Decimal(abs(term.value.numerator)) / term.value.denominator, "f")
        if len(text.replace(".", "").strip("0")) <= min(digits, 20):
            exact = leaf("decimal", text, abs(term.value))
            return exact if term.value >= 0 else -exact
    value = accurate_ball(term, 4 * digits + 40)
    if value == 0:
        return ZERO
    if MODE.real:
        return _spelt(value, digits)
    parts = [] if value.real.contains(0) else [_spelt(value.real, digits)]
    if not value.imag.contains(0):
        imaginary = _spelt(value.imag, digits)
        parts.append(app("mul", *imaginary.parts("mul"), IMAGINARY))
    return bag("add", parts)


def is_exact(term: Term) -> bool:
    return not term.contains("isolated")


def rounded(term: Term, digits: int) -> Term:
    """The term with decimals for whatever has no closed form."""
    if is_exact(term):
        return term
    if term.letters or term.op in ("and", "or", "=", "!=", "<", "<=", ">", ">="):
        return term.map(lambda arg: rounded(arg, digits))
    return decimal(term, digits)


def _beside(value: Term, digits: int, of_fractions: bool) -> Term | None:
    """The decimal form, where it tells the reader something."""
    if all(part.op in ("num", "integer", "add", "mul") or part in (PI, IMAGINARY) for part in value.walk()):
        is_wanted = value.op == "num" and value.value.denominator > (1 if of_fractions else 999)
        return decimal(value, digits) if is_wanted else None
    integers = integers_in(value)
    if len(value.letters) == 1 and integers and (line := linear(value, integers[0])):
        if line[1].op == "num":
            return None
        start = decimal(line[1], digits)
        return bag("add", [*start.parts("add"), *(part for part in value.parts("add") if part.letters)])
    return None if value.letters else decimal(value, digits)


def with_decimals(case: Case, digits: int, of_fractions: bool = False) -> Case:
    """`of_fractions` suits a problem that was itself written in decimals."""
    beside = {}
    for name, value in case.values.items():
        try:
            if near := _beside(value, digits, of_fractions):
                beside[name] = near
        except (Undecided, Undefined):
            continue
    if is_exact(case.formula):
        return Case(case.values, case.when, case.exact, beside) if beside else case
    stored = max(digits, _STORED_DIGITS)
    values = {name: rounded(value, stored) for name, value in case.values.items()}
    return Case(values, tuple(rounded(condition, stored) for condition in case.when), False, beside)
