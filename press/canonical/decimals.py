"""Decimals and zero tests, by Arb balls. No float decides anything."""

from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from zlib import crc32

from flint import acb

from press.algebra.exact import as_fraction, ball
from press.algebra.mode import working_in
from press.terms import IMAGINARY, Fraction, Term, Undecided, Undefined, num

from .enclosures import enclosure_at, unknowns_in
from .expression import Expression
from .kernels import FOREIGN
from .layout import rational_term
from .rational import Rational, constant, from_monomial, summed, variable
from .space import Space


def enclosure(term: Term, precision: int) -> acb:
    with working_in(real=False):
        found = ball(term, precision)
    return found if isinstance(found, acb) else acb(found)


def vanishes(value: Rational) -> bool:
    """Whether it is zero, or so near at every point tried that an identity such as sin² + cos² = 1 must be at work."""
    if value.is_zero:
        return True
    functions = [kernel for kernel in value.ring.used(value.top) if kernel.args and kernel.op not in FOREIGN]
    if len(value.top) == 1 or not functions or len(value.top) > 2_000:
        return False
    term = rational_term(value.numerator)
    unknowns = {part for part in term.walk() if part.op in FOREIGN or part.op in ("letter", "integer")}
    for trial in range(3 if unknowns else 1):
        point = {u: num(Fraction(crc32(f"{u}{trial}".encode()) % 9973 + 1, 4999) * (-1) ** trial) for u in unknowns}
        try:
            if not all(enclosure(term.replace(point), precision).contains(0) for precision in (64, 2048)):
                return False
        except (Undecided, Undefined):
            return False
    return True


def rounded(value: Fraction, digits: int) -> Decimal:
    context = Context(prec=digits, Emax=MAX_EMAX, Emin=MIN_EMIN)
    return context.divide(Decimal(value.numerator), Decimal(value.denominator))


def decimal_value(found: acb, digits: int) -> Rational | None:
    """The ball rounded to `digits`, if it is narrow enough. A part that is lost beside the other is dropped."""
    parts = []
    for part in (found.real, found.imag):
        if part.rel_accuracy_bits() > digits * 10 // 3 + 10 and not part.contains(0):
            if abs(part.mid().man_exp()[1]) > 10**6:
                raise Undecided("the number is too large or too small to write out")
            parts.append(constant(Fraction(rounded(as_fraction(part.mid()), digits))))
        elif part.is_zero() or (part.contains(0) and part.rad() * 10 ** (3 * digits) < found.abs_lower()):
            parts.append(constant(0))
        else:
            return None
    return parts[0] + parts[1] * variable(IMAGINARY)


def _approximate_constant(value: Rational, digits: int) -> Rational:
    if value.value is not None:
        return constant(Fraction(rounded(value.value, digits)))
    if vanishes(value):
        return constant(0)
    term = rational_term(value)
    for doubling in range(2, 9):
        if result := decimal_value(enclosure_at(term, {}, (4 * digits + 20) << doubling), digits):
            return result
    raise Undecided(f"cannot find {digits} digits of {str(term)[:60]}")


def approximate(space: Space, expression: Expression, digits: int) -> Expression:
    """With each numerical coefficient rounded."""

    def polynomial(value: Rational) -> Rational:
        unknowns = [kernel for kernel in value.kernels if unknowns_in(space, kernel)]
        return summed([from_monomial(m) * _approximate_constant(c, digits) for m, c in value.split(unknowns)])

    def fraction(value: Rational) -> Rational:
        if not any(unknowns_in(space, kernel) for kernel in value.denominator.kernels):
            return polynomial(value)
        return polynomial(value.numerator) / polynomial(value.denominator)

    return Expression({word: fraction(part) for word, part in expression.parts.items()})
