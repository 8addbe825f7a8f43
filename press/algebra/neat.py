"""The textbook form of a value: one fraction, simplest surds, rational denominators, logarithms joined.

Several equal forms are made, and the shortest wins. Like tidying, this never shrinks the domain.
"""

from collections.abc import Callable, Iterator
from math import isqrt

from press.terms import (
    BINDERS,
    HALF,
    IMAGINARY,
    INVERSE_TRIGONOMETRIC,
    MINUS_ONE,
    ONE,
    SIGNS,
    TWO,
    ZERO,
    E,
    Fraction,
    Term,
    TooLarge,
    Undecided,
    app,
    integers_in,
    ln,
    num,
)

from .arithmetic import add, is_radical, is_surd, known_sign, minus, mul, negative, over, power
from .exact import as_fraction, as_rational, ball, floor_of, is_zero
from .functions import apply, sqrt
from .logarithms import joined_logs
from .mode import MODE, half_turn, memo
from .order import base_and_exponent, leading_coefficient, split
from .polynomial import coefficients, expand, factorised, factors, kernels, together
from .rationals import bits, common_measure, perfect_power, prime_powers
from .tidy import tidy

_AS_LOGARITHM: dict[str, Callable[[Term], Term]] = {
    "asinh": lambda u: ln(u + (u**2 + 1) ** HALF),
    "acosh": lambda u: ln(u + (u**2 - 1) ** HALF),
    "atanh": lambda u: ln((1 + u) / (1 - u)) / 2,
}
LARGEST_NEAT = 600  # beyond this size a term is past being made pretty


@memo
def length(term: Term) -> float:
    """Roughly how much ink the term takes."""
    if term.op == "named":
        return 1
    if term.op == "num":
        top, bottom = term.value.as_integer_ratio()
        ink = [1 + int(0.3 * (n.bit_length() - 1)) for n in (abs(top), bottom) if n > 1]
        return sum(ink) + (bottom > 1) + 0.6 * (top < 0) + 0.2
    if term.op == "pow" and term.args[1] in (MINUS_ONE, HALF):
        return 1 + length(term.args[0]) + (term.args[0].op == "add")
    own = {"add": len(term.args) - 1, "mul": sum(arg.op == "add" for arg in term.args), "pow": 0.5}
    return own.get(term.op, 2 if term.args else 1) + sum(map(length, term.args))


@memo
def neat(term: Term) -> Term:
    """The neatest form that we can find of a tidy term."""
    if term.size == 1 or term.op in BINDERS or term.size > LARGEST_NEAT:
        return term
    if term.op in SIGNS or term.op in ("and", "or"):
        return tidy(term.map(neat))
    if is_monomial(term):
        return term
    term = neat_within(term)
    try:
        if progression := as_progression(term, neat):
            return progression
        if not term.letters and (value := _recognised(term)):
            return value
        return min(_forms(term), key=lambda form: length(form[0]) + form[1])[0]
    except Undecided:
        return term


@memo
def is_monomial(term: Term) -> bool:
    """A number times letters, constants and surds is as neat as it gets."""
    return all(not factor.args or is_surd(factor) for factor in term.parts("mul"))


def as_progression(term: Term, form: Callable[[Term], Term]) -> Term | None:
    """a + d·n, with a and d each put in a form."""
    for n in integers_in(term) if term.letters else ():
        *start, last = term.parts("add")
        if n in last.parts("mul") and is_monomial(last) and not any(part.has(n) for part in start):
            return add(form(add(*start)), last)
        found = coefficients(term, n)
        if found and found.keys() <= {0, 1} and 1 in found:
            return add(form(found.get(0, ZERO)), mul(form(found[1]), n))
    return None


@memo
def neat_within(term: Term) -> Term:
    """Make neat the inside of each kernel."""
    if term.size == 1 or term.op in BINDERS:
        return term
    if term.op in ("add", "mul") or (term.op == "pow" and term.args[1].is_whole):
        return _with_tangents(tidy(term.map(neat_within)))
    term = tidy(term.map(neat))
    if term.op == "pow":
        base, exponent = term.args
        return _radical(base, exponent) if exponent.op == "num" else _exponential(base, exponent)
    if term.op in ("sin", "cos") and (turn := _quarter_turn(term)):
        return turn
    if term.op in _AS_LOGARITHM and term.args[0].op == "num" and MODE.real:
        return neat(tidy(_AS_LOGARITHM[term.op](term.args[0])))
    return _logarithm(*term.args) if term.op == "log" else term


def _with_tangents(term: Term) -> Term:
    """(sin u)/cos u is tan u, which is defined at the same points."""
    for sine in term.args if term.op == "mul" else ():
        if sine.op == "sin" and (secant := app("cos", *sine.args) ** MINUS_ONE) in term.args:
            return mul(apply("tan", *sine.args), *(other for other in term.args if other not in (sine, secant)))
    return term


def _polar(value: Term, exponent: Term) -> Term | None:
    """A power of a complex number whose angle is rational, and whose size is a root of a rational."""
    turns = as_rational(app("arg", value) / half_turn(), 120)
    for index in (2, 6, 8, 10) if turns is not None else ():
        if size := as_rational(app("abs", value) ** index):
            angle, radius = mul(num(turns or 0), exponent, half_turn()), power(num(size), over(exponent, num(index)))
            return add(mul(radius, apply("cos", angle)), mul(radius, IMAGINARY, apply("sin", angle)))
    return None


def _gaussian(root: Term) -> Term | None:
    """∛(2 + 11i) is 2 + i."""
    near = ball(root)
    if not (near.is_finite() and near.abs_upper() < 2**40):
        return None
    real, imaginary = (num(as_fraction(part).limit_denominator(100)) for part in (near.real, near.imag))
    guess = add(real, mul(imaginary, IMAGINARY))
    return guess if ball(guess).overlaps(near) and is_zero(root - guess) else None


def _quarter_turn(wave: Term) -> Term | None:
    """sin(π/2 − u) is cos u."""
    angle = expand(wave.args[0])
    for part in angle.args if angle.op == "add" and not integers_in(angle) else ():
        turns = over(part, half_turn())
        if turns.op == "num" and turns.value.denominator == 2:
            rest, sine = minus(angle, part), apply("sin", part)
            return mul(sine, apply("cos", rest)) if wave.op == "sin" else negative(mul(sine, apply("sin", rest)))
    return None


def _recognised(term: Term) -> Term | None:
    """A constant in disguise that is rational, or a rational angle."""
    parts = [kernel for kernel in kernels(term) if kernel.args and not is_surd(kernel)]
    if not parts or (term.size < 4 and term.op != "log"):
        return None
    if (value := as_rational(term)) is not None:
        return num(value)
    if not MODE.real and sum(part.op in ("sin", "cos") for part in parts) > 1 and IMAGINARY in kernels(term):
        return _polar(term, ONE)
    inverses = sum(part.op in INVERSE_TRIGONOMETRIC for part in parts)
    if inverses and (turns := as_rational(term / half_turn(), 360)):
        return mul(num(turns), half_turn())
    if inverses and term.op in ("add", "mul") and MODE.real and (tangent := as_rational(app("tan", term), 200)):
        angle = apply("atan", num(tangent))
        angle = add(angle, mul(num(floor_of((term - angle) / half_turn() + HALF)), half_turn()))
        return angle if length(angle) < length(term) else None
    return None


def _forms(term: Term) -> Iterator[tuple[Term, float]]:
    """Equal forms, each with a handicap."""
    if term.op not in ("add", "mul") and not (term.op == "pow" and term.args[1].is_whole):
        yield term, 0
        return
    top, bottom = _rationalised(*together(term))
    reduced = _by_pythagoras(top), _by_pythagoras(bottom)
    if reduced != (top, bottom):
        top, bottom = together(over(*reduced))
    parts = kernels(top)
    has_radical = any(map(is_radical, parts))
    if IMAGINARY in parts and not bottom.letters and not term.letters:
        imaginary = coefficients(over(top, bottom), IMAGINARY) or {}
        if imaginary.keys() <= {0, 1} and imaginary:
            yield add(neat(imaginary.get(0, ZERO)), mul(neat(imaginary.get(1, ZERO)), IMAGINARY)), 0
            return
    yield _fraction(top, bottom, has_radical), 0
    if top is ZERO:
        return
    if not term.letters and any(kernel.op == "log" for kernel in kernels(term)):
        yield from ((form, 0.1) for form in joined_logs(term))
    if has_radical and top.op == "add":
        if term.letters and any(map(is_radical, (product := factorised(over(top, bottom))).parts("mul"))):
            yield product, 0
        is_mixed = term.letters and term.op == "add" and any(together(part)[1] is ONE for part in term.args)
        yield term, 0 if is_mixed else 8 if term.letters else 16  # (1 + √5)/2, though 1/2 + √5/2 is hardly longer
        return
    if term.letters or bottom.op != "num" or len(parts) > 2:
        yield factorised(over(top, bottom)), 0.3 if term.letters else 1.5
    yield term, 4 if is_stacked(term) else -0.1 if term.letters else 0.2
    if bottom.op != "add":
        yield expand(over(top, bottom)), 0.5


def _by_pythagoras(total: Term) -> Term:
    """The sum with sin² + cos² put to use, if that makes it shorter."""
    for cosine in (kernel for kernel in kernels(total) if kernel.op == "cos"):
        sine, found = app("sin", *cosine.args), coefficients(total, cosine)
        if found and max(found) > 1 and min(found) >= 0 and sine in kernels(total):
            parts = (c * cosine ** (n % 2) * (1 - sine**2) ** (n // 2) for n, c in found.items())
            total = min(total, expand(add(*map(tidy, parts))), key=length)
    return total


def _fraction(top: Term, bottom: Term, has_radical: bool) -> Term:
    if bottom.op == "add":
        shorter = length(negative(top)) + length(negative(bottom)) < length(top) + length(bottom) - 0.01
        if leading_coefficient(bottom) < 0 if has_radical else shorter:
            top, bottom = negative(top), negative(bottom)
        bottom = min(bottom, factorised(bottom), key=length)
    if top.op == "add" and not has_radical and bottom is not ONE and all(split(part)[0] < 0 for part in top.args):
        return mul(MINUS_ONE, negative(top), power(bottom, MINUS_ONE))
    return over(top, bottom)


def _rationalised(top: Term, bottom: Term) -> tuple[Term, Term]:
    """Clear square roots of numbers, and i, from a constant denominator, by its conjugates."""
    for _ in range(4):
        parts = kernels(bottom)
        if not parts or not all(k is IMAGINARY or (is_surd(k) and k.args[1] is HALF) for k in parts):
            break
        if IMAGINARY in parts:
            flipped = [IMAGINARY]
        else:
            prime = min(prime_powers(parts[0].args[0].value))
            flipped = [kernel for kernel in parts if kernel.args[0].value % prime == 0]
        conjugate = tidy(bottom.replace({kernel: -kernel for kernel in flipped}))
        top, bottom = expand(mul(top, conjugate)), expand(mul(bottom, conjugate))
    return together(over(top, bottom))


def _radical(base: Term, exponent: Term) -> Term:
    """Take out of a radical whatever constant factors can be taken out, and undo nested square roots."""
    whole = power(base, exponent)
    if base.op == "num" or exponent.is_whole:
        return whole
    index = exponent.value.denominator
    if not base.letters and index == 2 and (root := _denested(expand(base))):
        return expand(power(root, num(exponent.value.numerator)))
    if not MODE.real and not base.letters and not ball(base).imag.contains(0):
        return _gaussian(whole) or _polar(base, exponent) or whole
    if not MODE.real and index == 2 and not base.letters and ball(base).imag == 0 and ball(base).real < 0:
        return mul(power(IMAGINARY, num(exponent.value.numerator)), _radical(neat(negative(base)), exponent))
    if MODE.real and index % 2 and (split(base)[0] < 0 if base.letters else known_sign(base) == -1):
        return mul(
            num((-1) ** (exponent.value.numerator % 2)),
            (power(negative(base), exponent) if base.letters else _radical(neat(negative(base)), exponent)),
        )
    if MODE.real and base.op == "mul" and all(known_sign(factor) == 1 for factor in base.args):
        return min(whole, mul(*(power(factor, exponent) for factor in base.args)), key=length)
    try:
        top, bottom = together(base)
    except TooLarge:
        return whole
    if index > 3 or top is ZERO:
        return whole
    content = common_measure(split(part)[0] for part in top.parts("add")) / common_measure(
        split(part)[0] for part in bottom.parts("add")
    )
    outside = split(power(num(content), num(Fraction(1, index))))[0]
    if base.letters:  # √(x/2) is left alone
        over_root, under_root = (split(power(num(n), num(Fraction(1, index))))[0] for n in content.as_integer_ratio())
        outside = over_root / (under_root if under_root**index == content.denominator else 1)
    if outside == 1:
        return whole
    inside = neat(mul(num(outside**-index), base))
    return mul(num(outside**exponent.value.numerator), power(inside, exponent))


def _denested(value: Term) -> Term | None:
    """√(a + b) = √((a + d)/2) ± √((a − d)/2), where a is rational, b is a surd and d = √(a² − b²) is rational."""
    rational = add(*(part for part in value.parts("add") if part.op == "num"))
    surd = minus(value, rational)
    square = power(surd, TWO)
    if square.op != "num" or surd.op == "add":
        return None
    gap = rational.value**2 - square.value
    if gap < 0 or (square.value > 0 and rational.value <= 0):
        return None
    root = Fraction(isqrt(gap.numerator), isqrt(gap.denominator))
    if root**2 != gap:
        return None
    first, second = (sqrt(num((rational.value + side * root) / 2)) for side in (1, -1))
    return add(first, second if split(surd)[0] > 0 else negative(second))


def formal_root(radicand: Term) -> Term:
    """A square root of either sign, with squares taken out: what may stand after ±."""
    content, found = factors(radicand)
    inside = mul(
        num(content), *(factor if count > 0 else power(factor, MINUS_ONE) for factor, count in found if count % 2)
    )
    # Where a square in the numerator vanishes the root is real whatever the rest is, so that square must stay.
    if MODE.real and inside.letters and any(count > 1 and factor.letters for factor, count in found):
        return sqrt(radicand)
    outside = [power(factor, num(int(count / 2))) for factor, count in found if abs(count) > 1]
    return mul(*outside, sqrt(inside)) if outside else sqrt(radicand)


def _exponential(base: Term, exponent: Term) -> Term:
    """e^(a + ln u) is u·e^a."""
    whole = power(base, exponent)
    if known_sign(base) != 1 and base is not E:
        return whole
    parts = expand(exponent).parts("add")
    logs = [part for part in parts if split(part)[1].op == "log" and split(part)[1].args[1] is base]
    if not logs:
        return whole
    return mul(*(power(base, part) for part in logs), power(base, add(*(p for p in parts if p not in logs))))


def _logarithm(value: Term, base: Term) -> Term:
    whole = app("log", value, base)
    if whole.letters or not MODE.real:
        return (not whole.letters and base is E and _polar_logarithm(value)) or whole
    if base.op == "num" and base.value < 1:
        return neat(negative(apply("log", value, num(1 / base.value))))
    if base.op == "num" and not base.is_whole:
        return neat(over(apply("log", value, E), apply("log", base, E)))
    if value.op == "num":
        if bits(value.value) > 64 and abs((pair := perfect_power(value.value))[1]) > 1:
            return mul(num(pair[1]), _logarithm(num(pair[0]), base))
        if bits(value.value) > 64 and max(primes := prime_powers(value.value)) < 2**32:
            return add(*(mul(num(k), apply("log", num(p), base)) for p, k in primes.items()))
        return negative(apply("log", num(1 / value.value), base)) if value.value.numerator == 1 else whole
    if known_sign(minus(value, ONE)) == -1 and length(inverse := neat(power(value, MINUS_ONE))) < length(value) - 1:
        return negative(apply("log", inverse, base))
    if all(known_sign(base_and_exponent(factor)[0]) == 1 for factor in value.parts("mul")):
        pairs = [base_and_exponent(factor) for factor in value.parts("mul")]
        if all(inner.op != "add" for inner, _ in pairs):
            apart = add(*(mul(exponent, apply("log", inner, base)) for inner, exponent in pairs))
            if apart is not whole and (len(pairs) == 1 or length(neat(apart)) < length(whole) + 2):
                return neat(apart)
    return whole


def _polar_logarithm(value: Term) -> Term | None:
    """ln|z| + i·arg z, where the angle is a rational number of turns and the size is simple."""
    turns = as_rational(app("arg", value) / half_turn(), 12)
    if not turns:
        return None
    angle = mul(num(turns), half_turn())
    size = neat(expand(mul(value, tidy(E ** -(IMAGINARY * angle)))))
    if any(part is IMAGINARY for part in size.walk()):
        return None
    base, exponent = base_and_exponent(size) if is_surd(size) else (size, ONE)
    return add(mul(exponent, apply("log", base, E)), mul(IMAGINARY, angle))


def is_stacked(term: Term) -> bool:
    """Whether a fraction has fractions inside it."""

    def divides(part: Term) -> bool:
        return any(base_and_exponent(factor)[1].value < 0 for factor in part.parts("mul"))

    sums = (
        base for factor in term.parts("mul") if (base := base_and_exponent(factor)[0]).op == "add" and base is not term
    )
    return divides(term) and any(divides(part) for total in sums for part in total.args)
