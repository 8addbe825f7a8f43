"""Signs and zero tests of constant terms, as they stand, with no rule and no tidying.

A ball that excludes zero proves a sign. An algebraic number is proved to be zero once its ball is below the
separation bound of Burnikel, Funke, Mehlhorn, Schirra and Schmitt, and any other by the laws of exponentials and
logarithms, in `vanishing`. A number that is merely small is left undecided.
"""

from math import lcm, log2, prod
from operator import sub

from flint import arb, ctx

from press.terms import DISCRETE, IMAGINARY, PI, SIGNS, TRIGONOMETRIC, ZERO, Fraction, Term, Undecided, Undefined

from .balls import Ball, Evaluator, rational_polynomial
from .counting import residue, value_at
from .mode import MODE, memo, tick
from .rationals import MAX_BITS, bits

_PRECISION = 128
_MOST_BALLS = 3000
_MAX_PROOF_BITS = 20_000
_MAX_PRECISION = 2**17
_MARGIN = 384
_PROOF_PRECISION = 1024
_LAST_LOOK = 2**14  # bits, at a small number that is not proved to be zero
_OPEN = "cannot tell whether a number is zero"


@memo
def rational(term: Term) -> Fraction | None:
    """The value of a term made of numbers, sums, products and whole powers."""
    op = term.op
    if op in ("num", "decimal"):
        return term.value
    if op not in ("add", "mul", "pow") or term.letters:
        return _discrete_value(term) if op in DISCRETE and not term.letters else None
    values = []
    for arg in term.args:
        if (value := rational(arg)) is None:
            return None
        values.append(value)
    result = values[0]
    if op == "pow":
        if result == 0 and values[1] <= 0:
            raise Undefined
        small = values[1].denominator == 1 and bits(result) * abs(values[1]) <= MAX_BITS
        return result ** values[1].numerator if small else None
    for value in values[1:]:
        tick()
        result = result + value if op == "add" else result * value
    return result


def _discrete_value(term: Term) -> Fraction | None:
    try:
        values = [value for arg in term.args if (value := rational(arg)) is not None]
        if len(values) == len(term.args):
            return Fraction(value_at(term.op, *values))
        if term.op == "mod" and (modulus := rational(term.args[1])) and modulus.denominator == 1:
            return Fraction(residue(term.args[0], int(modulus), rational))
        if not MODE.real or term.op == "mod":
            return None
        if term.op in ("floor", "ceil"):
            return Fraction(floor_of(term.args[0]) if term.op == "floor" else -floor_of(-term.args[0]))
        if not all(map(is_integer, term.args)):
            raise Undefined
        return Fraction(value_at(term.op, *map(floor_of, term.args)))
    except Undecided:
        return None


def _evaluator() -> Evaluator:
    return Evaluator(sign, _exponent)


def _exponent(term: Term) -> Fraction | None:
    return term.value if term.op == "num" else rational(term)


@memo
def _usual_evaluator() -> Evaluator:
    """One for each mode. It keeps the balls of parts, since a root is asked about in many forms."""
    return _evaluator()


def ball(term: Term, precision: int = _PRECISION) -> Ball:
    evaluate = _usual_evaluator() if precision == _PRECISION else _evaluator()
    if term in evaluate.known:
        return evaluate.known[term]
    tick()
    if len(evaluate.known) > _MOST_BALLS:
        evaluate.known.clear()
    before, ctx.prec = ctx.prec, precision
    try:
        return evaluate(term)
    finally:
        ctx.prec = before


def ball_at(term: Term, x: Term, point: Term) -> Ball:
    with ctx.workprec(_PRECISION):
        return Evaluator(sign, _exponent, {x: ball(point)})(term)


def accurate_ball(term: Term, accuracy: int) -> Ball:
    """A ball with at least this many correct bits, or exactly zero."""
    precision = max(accuracy + 32, _PRECISION)
    while (found := ball(term, precision)).rel_accuracy_bits() < accuracy or not found.is_finite():
        if found.contains(0) and is_zero(term):
            return found * 0 if found.is_finite() else arb(0)
        precision *= 2
        if precision > _MAX_PRECISION:
            raise Undecided("a number cannot be evaluated")
    return found


@memo
def _closer_look(term: Term, least: int = 0) -> Ball | bool:
    """A ball round the value that excludes zero, or else whether the value is proved to be zero.

    Short of a proof, the value vanishes to `least` bits, and to some hundreds beyond the scale of its parts.
    """
    precision, enough, bound = 512, None, None  # enough for most zeros at once; Python's overhead is the greater cost
    while precision <= _MAX_PRECISION:
        tick()
        with ctx.workprec(precision):
            evaluate = _evaluator()
            value = evaluate(term)
            if value.is_finite():
                if not value.contains(0):
                    return value
                if enough is None:
                    bound = _separation(term)
                    enough = bound or max(least, _MARGIN + 4 * _scale(evaluate.known))
                if value == 0 or value.abs_upper() < arb(2) ** -enough:
                    return bool(bound or value == 0)
            elif precision > 4096 + 4 * min(_scale(evaluate.known), 5000):
                break
        precision = max(2 * precision, min((enough or 0) + 64, _MAX_PRECISION))
    raise Undecided(_OPEN)


@memo
def _is_identity(term: Term) -> bool:
    from .vanishing import is_proved_zero  # few problems need it

    with ctx.workprec(_PROOF_PRECISION):
        return is_proved_zero(term, _evaluator())


def _apart_from_zero(term: Term) -> Ball | None:
    """A ball round the value that excludes zero, or None if the value is zero. Raises `Undecided`."""
    found = _closer_look(term)
    if found is False:
        found = _is_identity(term) or _closer_look(term, _LAST_LOOK)
    if found is False:
        raise Undecided(_OPEN)
    return None if found is True else found


def seems_zero(term: Term) -> bool:
    """No proof. It serves to test what has been proved by other means, and never to decide."""
    value = rational(term)
    return isinstance(_closer_look(term), bool) if value is None else value == 0


def is_zero(term: Term) -> bool:
    value = rational(term)
    return _apart_from_zero(term) is None if value is None else value == 0


@memo
def sign(term: Term) -> int:
    """The sign of a real constant. Raises `Undefined` or `Undecided`."""
    if (value := rational(term)) is not None:
        return (value > 0) - (value < 0)
    found = near if MODE.real and (near := ball(term)).is_finite() and not near.contains(0) else _apart_from_zero(term)
    if found is None:
        return 0
    if not MODE.real and (found.imag != 0 or found.real.contains(0)):
        raise Undecided("a complex number has no sign")
    return 1 if found.real > 0 else -1


def compare(left: Term, right: Term) -> int:
    if left is right:
        return 0
    if (first := rational(left)) is not None and (second := rational(right)) is not None:
        return (first > second) - (first < second)
    if MODE.real and (a := ball(left)).is_finite() and (b := ball(right)).is_finite() and not a.overlaps(b):
        return 1 if a > b else -1
    return sign(left if right is ZERO else left - right)


def holds(relation: Term) -> bool:
    """Whether a relation between constants is true."""
    left, right = relation.args
    if relation.op in ("=", "!="):
        if (first := rational(left)) is not None and (second := rational(right)) is not None:
            return (first == second) == (relation.op == "=")
        if relation.op == "!=" and MODE.real:  # which is seldom false, so a rough look settles it
            return compare(left, right) != 0
        return (left is right or is_zero(left if right is ZERO else left - right)) == (relation.op == "=")
    return compare(left, right) in SIGNS[relation.op]


def _scale(values: dict[Term, Ball]) -> int:
    """How far, in bits, the parts of an expression lie from 1, counting those that hide inside a function."""
    scale = 2  # enough for π and e
    for term, value in values.items():
        if term.op in ("num", "decimal"):
            scale = max(scale, bits(term.value))
        elif term.op != "constant" and value.is_finite() and not value.contains(0):
            mantissa, exponent = value.abs_upper().man_exp()
            scale = max(scale, abs(int(exponent) + mantissa.bit_length()))
        if term.op in ("tanh", "coth", "erf") or (term.op in ("tan", "cot") and not MODE.real):
            # tanh 200 is 1 − 2e^−400, and no part of it is small.
            size = values[term.args[0]].abs_upper() ** (2 if term.op == "erf" else 1)
            scale = max(scale, int(as_fraction(size)) + 1 if size < _MAX_PRECISION else _MAX_PRECISION)
        elif term.op == "isolated":
            inside = Evaluator(sign, _exponent, {term.args[2]: value})
            inside(term.args[0])
            scale = max(scale, _scale(inside.known))
    return min(scale, _MAX_PRECISION)


@memo
def _turns(angle: Term) -> Fraction | None:
    """An angle as a rational number of half turns."""
    if MODE.degrees:
        value = rational(angle)
        return None if value is None else value / 180
    if angle is PI or rational(angle) == 0:
        return Fraction(angle is PI)
    if angle.op == "add":
        parts = [_turns(arg) for arg in angle.args]
        return None if None in parts else sum((part for part in parts if part), Fraction(0))
    if angle.op == "mul":
        others = [arg for arg in angle.args if rational(arg) is None]
        if len(others) == 1 and (turns := _turns(others[0])) is not None:
            for arg in angle.args:
                turns *= 1 if (value := rational(arg)) is None else value
            return turns
    return None


_Height = tuple[
    float, float
]  # logarithms of bounds on the conjugates of two algebraic integers, whose ratio is a number


def _separation(term: Term) -> int | None:
    """For an algebraic term, k such that the term is zero if it is smaller than 2^-k."""
    degrees: dict[object, int] = {}
    try:
        top, low = _height(term, degrees, {})
    except Undecided:
        return None
    degree = prod(degrees.values())
    if degree > _MAX_PROOF_BITS:
        return None
    bound = int(((degree - 1) * top + low) * 1.001) + 8  # the excess covers the rounding of these logarithms
    return bound if bound <= _MAX_PROOF_BITS else None


def _height(part: Term, degrees: dict[object, int], known: dict[Term, _Height]) -> _Height:
    """Enters in `degrees` that of each extension of the rationals that it meets."""
    if part in known:
        return known[part]
    op, args = part.op, part.args
    found: _Height
    if (value := rational(part)) is not None:
        found = log2(abs(value.numerator) or 1), log2(value.denominator)
    elif op in ("add", "mul"):
        tops, lows = zip(*[_height(arg, degrees, known) for arg in args], strict=True)
        bottom = sum(lows)
        found = sum(tops) if op == "mul" else max(map(sub, tops, lows)) + bottom + log2(len(args)), bottom
    elif op in ("pow", "root") and (exponent := rational(args[1])) and bits(exponent) < 20:
        exponent = exponent if op == "pow" else 1 / exponent
        top, low = _height(args[0], degrees, known)
        index = degrees[args[0], exponent.denominator, op] = exponent.denominator
        top = (top + (index - 1) * low) / index
        count = abs(exponent.numerator)
        found = (count * top, count * low) if exponent > 0 else (count * low, count * top)
    elif op == "named" or (op == "abs" and MODE.real):
        found = _height(args[op == "named"], degrees, known)
    elif part is IMAGINARY:
        degrees[part], found = 2, (0, 0)
    elif op in TRIGONOMETRIC and (turns := _turns(args[0])) is not None:
        degrees["circle"], found = lcm(degrees.get("circle", 1), turns.denominator), (1, 1)
    elif op == "rootof":
        coefficients = [abs(int(c)) for c in rational_polynomial(args[0], args[1]).numer().coeffs()]
        degrees[part] = len(coefficients) - 1
        found = log2(coefficients[-1] + max(coefficients)), log2(coefficients[-1])
    else:
        raise Undecided
    known[part] = found
    return found


def as_fraction(exact: arb) -> Fraction:
    mantissa, exponent = exact.mid().man_exp()
    if abs(exponent) > 10 * MAX_BITS:
        raise Undecided("a number is too large or too small")
    top, shift = int(mantissa), int(exponent)
    return Fraction(top << shift) if shift >= 0 else Fraction(top, 1 << -shift)


@memo
def nearby_rational(term: Term, largest_denominator: int = 1000) -> Fraction | None:
    """A small fraction that a constant may equal, as far as its ball shows."""
    try:
        if (value := rational(term)) is not None:
            return value
        near = ball(term)
        if not (near.is_finite() and near.imag.contains(0) and near.abs_upper() < 2**40):
            return None
        guess = as_fraction(near.real).limit_denominator(largest_denominator)
    except Undecided:
        return None
    with ctx.workprec(_PRECISION):
        return guess if (near.real * guess.denominator - guess.numerator).contains(0) else None


def is_surely_zero(term: Term) -> bool:
    try:
        return is_zero(term)
    except Undecided:
        return False


@memo
def as_rational(term: Term, largest_denominator: int = 1000) -> Fraction | None:
    """The value of a constant, if it is proved to be a small fraction. None does not mean that it is irrational."""
    guess = nearby_rational(term, largest_denominator)
    return guess if guess is not None and is_surely_zero(term - guess) else None


def is_integer(term: Term) -> bool:
    """Raises `Undecided`."""
    if (value := rational(term)) is not None:
        return value.denominator == 1
    near = ball(term)
    if near.is_finite() and not (near.imag.contains(0) and near.real.contains_integer()):
        return False
    size = as_fraction(accurate_ball(term, 8).real)
    return is_zero(term - round(as_fraction(accurate_ball(term, 16 + int(size).bit_length()).real)))


def floor_of(term: Term) -> int:
    if (value := rational(term)) is not None:
        return value.__floor__()
    if (near := ball(term).real).is_finite() and abs(near) < 2**40 and not near.contains_integer():
        return as_fraction(near).__floor__()
    size = as_fraction(accurate_ball(term, 8).real)
    nearest = round(as_fraction(accurate_ball(term, 16 + int(size).bit_length()).real))
    return nearest if sign(term - nearest) >= 0 else nearest - 1
