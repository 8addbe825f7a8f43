"""Tidy functions of tidy terms: special values, symmetry, and a function of its own inverse."""

from functools import cache

from press.terms import (
    DISCRETE,
    HALF,
    HYPERBOLIC,
    IMAGINARY,
    INVERSE_HYPERBOLIC,
    INVERSE_TRIGONOMETRIC,
    MINUS_ONE,
    ONE,
    RATIO,
    TRIGONOMETRIC,
    TWO,
    ZERO,
    E,
    Fraction,
    Term,
    Undecided,
    Undefined,
    app,
    integers_in,
    num,
)

from .arithmetic import add, is_surd, known_sign, minus, mul, negative, over, power
from .exact import as_rational, ball, is_surely_zero, nearby_rational, rational
from .mode import MODE, half_turn, memo
from .order import base_and_exponent, split
from .polynomial import expand
from .rationals import bits, exact_log

ODD = frozenset(
    {
        "sin",
        "tan",
        "csc",
        "cot",
        "sinh",
        "tanh",
        "csch",
        "coth",
        "asin",
        "atan",
        "acsc",
        "asinh",
        "atanh",
        "acsch",
        "acoth",
        "sign",
        "erf",
    }
)
EVEN = frozenset({"cos", "sec", "cosh", "sech"})
_AT_ZERO = {"sinh": ZERO, "tanh": ZERO, "cosh": ONE, "sech": ONE, "asinh": ZERO, "atanh": ZERO}


def sqrt(term: Term) -> Term:
    return power(term, HALF)


@cache
def _first_quadrant() -> dict[tuple[str, Fraction], Term]:
    two, three, five, six = (sqrt(num(n)) for n in (2, 3, 5, 6))
    quarter, third = num(Fraction(1, 4)), num(Fraction(1, 3))
    sines = {
        0: ZERO,
        15: mul(quarter, minus(six, two)),
        18: mul(quarter, minus(five, ONE)),
        30: HALF,
        45: mul(HALF, two),
        54: mul(quarter, add(five, ONE)),
        60: mul(HALF, three),
        75: mul(quarter, add(six, two)),
        90: ONE,
    }
    tangents = {
        0: ZERO,
        15: minus(TWO, three),
        22.5: minus(two, ONE),
        30: mul(third, three),
        45: ONE,
        60: three,
        67.5: add(two, ONE),
        75: add(TWO, three),
    }
    return {
        (op, Fraction(angle) / 180): value
        for op, row in (("sin", sines), ("tan", tangents))
        for angle, value in row.items()
    }


def _at_rational_angle(op: str, turns: Fraction) -> Term:
    """The function at a rational number of half turns, brought into the first quadrant."""
    turns %= 2
    signs = (1 if turns <= 1 else -1, 1 if turns <= 0.5 or turns >= 1.5 else -1, 1)
    top, bottom = RATIO[op]
    acute = min(turns % 1, 1 - turns % 1)
    angle = acute if op in ("sin", "tan", "csc") else Fraction(1, 2) - acute
    if op in ("tan", "cot") and angle == Fraction(1, 2):
        raise Undefined
    value = _first_quadrant().get(("tan" if op in ("tan", "cot") else "sin", angle))
    if value is None:
        value = app(op, mul(num(acute), half_turn()))
    elif op in ("sec", "csc"):
        value = power(value, MINUS_ONE)
    return mul(num(signs[top] * signs[bottom]), value)


def _of_inverse(op: str, inverse: Term) -> Term | None:
    """A circular or hyperbolic function of an inverse one, from the sides of the right triangle."""
    if inverse.op == "a" + op:
        return inverse.args[0]
    if not MODE.real:
        return None
    u = inverse.args[0]
    square = power(u, TWO)
    match inverse.op:
        case "asin":
            sides = u, sqrt(minus(ONE, square)), ONE
        case "acos":
            sides = sqrt(minus(ONE, square)), u, ONE
        case "atan":
            sides = u, ONE, sqrt(add(ONE, square))
        case "asinh":
            sides = u, sqrt(add(square, ONE)), ONE
        case "acosh":
            sides = sqrt(minus(square, ONE)), u, ONE
        case "atanh":
            sides = u, ONE, sqrt(minus(ONE, square))
        case _:
            return None
    top, bottom = RATIO[op[:3]]
    return over(sides[top], sides[bottom])


def _circular(op: str, angle: Term) -> Term:
    if angle.letters and angle.size > 4 and integers_in(angle):
        angle = expand(angle)  # so that whole turns drop out
    turns = over(angle, half_turn())
    if turns.op == "num":
        return _at_rational_angle(op, turns.value)
    if angle.op in INVERSE_TRIGONOMETRIC and (value := _of_inverse(op, angle)):
        return value
    for part in angle.parts("add"):
        count, rest = split(over(part, half_turn()))
        if (rest is ONE or rest.op == "integer") and count % (1 if op in ("tan", "cot") else 2) == 0:
            return apply(op, minus(angle, part))
        if rest is ONE and count.denominator == 1:
            return negative(apply(op, minus(angle, part)))
    return app(op, angle)


def _inverse_circular(op: str, value: Term) -> Term:
    angle = app(op, value)
    if value.letters or value.size > 60:
        return angle
    if MODE.real and op in ("asec", "acsc", "acot") and value is not ZERO:
        return apply({"asec": "acos", "acsc": "asin", "acot": "atan"}[op], power(value, MINUS_ONE))
    turns = nearby_rational(angle / half_turn(), 360)
    if turns is None:
        return angle
    special = mul(num(turns), half_turn())
    # The guess lies in the principal range, and its sine is algebraic, which makes that the quicker test.
    is_principal = MODE.real and op != "acot" and not (op == "atan" and turns.denominator == 2)
    return special if is_surely_zero(app(op[1:], special) - value if is_principal else angle - special) else angle


def _log(value: Term, base: Term) -> Term:
    if base in (ZERO, ONE) or value is ZERO or (MODE.real and -1 in (known_sign(value), known_sign(base))):
        raise Undefined
    if value is ONE or value is base:
        return ZERO if value is ONE else ONE
    (inner, exponent), (inner_base, base_exponent) = base_and_exponent(value), base_and_exponent(base)
    if MODE.real or exponent.op == "num" == base_exponent.op:
        if inner is base and (MODE.real or base is E):
            return exponent
        if inner.op == "num" == inner_base.op and inner.value > 0 < inner_base.value:
            ratio = exact_log(inner.value, inner_base.value)
            if ratio is not None:
                return over(mul(num(ratio), exponent), base_exponent)
    if not MODE.real and base is E and not value.letters:
        coefficient, rest = split(value)
        if rest is IMAGINARY or (rest is ONE and coefficient < 0):
            turns = ONE if rest is ONE else HALF if coefficient > 0 else negative(HALF)
            return add(_log(num(abs(coefficient)), E), mul(turns, _PI_I))
    return app("log", value, base)


_PI_I = app("mul", half_turn(), IMAGINARY)


def _absolute(value: Term) -> Term:
    if (direction := known_sign(value)) is not None:
        return mul(num(direction), value)
    coefficient, rest = split(value)
    if coefficient != 1:
        return mul(num(abs(coefficient)), apply("abs", rest))
    if value.op == "abs":
        return value
    if MODE.real and value.op == "pow":
        base, exponent = value.args
        if known_sign(base) == 1 or (
            exponent.op == "num" and (exponent.value.numerator * exponent.value.denominator) % 2 == 0
        ):
            return value
    return app("abs", value)


def is_irrational(term: Term) -> bool:
    """True for the tidy constants that are known to be irrational: a rational combination of one such number."""
    others = [split(part)[1] for part in term.parts("add") if part.op != "num"]
    if len(others) != 1:
        return bool(others) and all(is_surd(other) for other in others)
    core = others[0]
    if core.op == "add":
        return is_irrational(core)
    if core.op == "log":
        return core.args[0].op == "num" and (core.args[1] is E or core.args[1].op == "num")
    base, exponent = base_and_exponent(core)
    if base is E and abs(split(exponent)[0]) == 1 and split(exponent)[1].op == "lambertw":
        return _is_irrational_tower(split(exponent)[1])
    return is_surd(core) or (base.op == "constant" and exponent.op == "num")


def _is_irrational_tower(w: Term) -> bool:
    """t = e^W(r·ln a) has t^t = a^r. If t = p/q and r has the denominator k, then q = 1 or q ≥ 2^(q/k).

    So for k ≤ 60 a rational t has q < 1000, and would be found.
    """
    ratio, log = split(w.args[0])
    if log.op != "log" or log.args[0].op != "num" or log.args[1] is not E or not MODE.real:
        return False
    small = ratio.denominator <= 60 and abs(ratio) * bits(log.args[0].value) < 10_000
    return small and ball(E**w).rel_accuracy_bits() > 50 and nearby_rational(E**w) is None


def _odd_ratio(exponent: Term) -> Term:
    """1 for a ratio with an odd denominator, the only powers that a negative number has, and else 0."""
    if not exponent.letters:
        if is_irrational(exponent):
            return ZERO
        if (ratio := as_rational(exponent)) is not None:
            return num(ratio.denominator % 2)
    return app("odd_ratio", exponent)


def _lambert(value: Term, branch: Term) -> Term:
    """W(z) is exact where z = w·e^w for a w that is rational, or a rational multiple of a logarithm in z."""
    term = app("lambertw", value, branch)
    if value.letters or not MODE.real:
        return term
    for unit in (ONE, *(part for part in value.walk() if part.op == "log" or is_surd(part))):
        if (ratio := nearby_rational(term / unit)) is not None:
            w = mul(num(ratio), unit)
            if known_sign(add(w, ONE)) in (0, 1 if branch is ZERO else -1) and is_surely_zero(w * E**w - value):
                return w
    return term


@memo
def apply(op: str, *args: Term) -> Term:
    value = args[0]
    if op == "log":
        return _log(*args)
    if op == "abs":
        return _absolute(value)
    if op == "root":
        if MODE.real or args[1] is TWO or known_sign(value) == 1:
            return power(value, power(args[1], MINUS_ONE))
        return app(op, *args)
    if op == "lambertw":
        return _lambert(*args)
    if op == "odd_ratio":
        return _odd_ratio(value)
    if op in DISCRETE:
        return _discrete(app(op, *args))
    if op == "erf" and value is ZERO:
        return ZERO
    coefficient, rest = split(value)
    if coefficient < 0 and (op in ODD or op in EVEN):
        image = apply(op, mul(num(-coefficient), rest))
        return negative(image) if op in ODD else image
    if op in TRIGONOMETRIC:
        return _circular(op, value)
    if op in INVERSE_TRIGONOMETRIC:
        return _inverse_circular(op, value)
    if op in HYPERBOLIC or op in INVERSE_HYPERBOLIC:
        return _hyperbolic(op, value)
    return _piecewise(op, args)


def _discrete(term: Term) -> Term:
    op, args = term.op, term.args
    if op == "mod" and args[1] is ZERO:
        raise Undefined
    if term.letters:
        return args[0] if op in ("floor", "ceil") and args[0].op in ("floor", "ceil") else term
    if (value := rational(term)) is not None:
        return num(value)
    if op == "mod" and (quotient := apply("floor", over(*args))).is_whole:
        return minus(args[0], mul(args[1], quotient))
    return term


def _hyperbolic(op: str, value: Term) -> Term:
    if value is ZERO and op in ("csch", "coth"):
        raise Undefined
    if value is ZERO and op in _AT_ZERO:
        return _AT_ZERO[op]
    if MODE.real and op in ("asinh", "atanh") and value.op == op[1:]:
        return value.args[0]
    if value is ONE and op in ("acosh", "asech"):
        return ZERO
    if op in HYPERBOLIC and value.op in INVERSE_HYPERBOLIC and (image := _of_inverse(op, value)):
        return image
    if op in HYPERBOLIC and value.op == "log" and value.args[1] is E:
        up, down = value.args[0], power(value.args[0], MINUS_ONE)
        sides = minus(up, down), add(up, down), TWO
        top, bottom = RATIO[op[:3]]
        return over(sides[top], sides[bottom])
    return app(op, value)


def _piecewise(op: str, args: tuple[Term, ...]) -> Term:
    term = app(op, *args)
    if MODE.real and op in ("re", "im"):
        return args[0] if op == "re" else ZERO
    if op in ("min", "max") and len(args) > 2:
        return apply(op, args[0], apply(op, *args[1:]))
    if term.letters:
        return term
    if op == "sign" and (direction := known_sign(args[0])) is not None:
        return num(direction)
    if op in ("min", "max"):
        worse = 1 if op == "min" else -1
        best = (a for a in args if all(known_sign(minus(a, b)) in (0, -worse) for b in args))
        return next(best, term)
    if op in ("atan2", "arg"):
        try:
            turns = as_rational(term / half_turn(), 360)
        except Undecided:
            return term
        return term if turns is None else mul(num(turns), half_turn())
    return term
