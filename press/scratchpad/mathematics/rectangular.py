"""Real and imaginary parts, through the exponential, the circular and hyperbolic functions, and the logarithm."""

from press.canonical.decimals import enclosure
from press.canonical.expression import Expression, atom, scalar
from press.canonical.functions import build, elementary, is_real, power
from press.canonical.kernels import is_constant
from press.canonical.rational import POWERS, Rational, constant, variable
from press.canonical.space import Space
from press.canonical.substitution import substitute
from press.terms import IMAGINARY, E, Fraction, Term, Undecided, Undefined

from .polynomials import lowerings, shortest, slope

Parts = tuple[Rational, Rational]

_UNIT = variable(IMAGINARY)


def _apply(space: Space, op: str, *arguments: Rational) -> Rational:
    return elementary(space, op, [scalar(argument) for argument in arguments]).scalar


def _modulus_squared(parts: Parts) -> Rational:
    value = parts[0] ** 2 + parts[1] ** 2
    angles = {kernel.args[0] for kernel in value.kernels if kernel.op == "sin"}
    pairs = [[k for k in value.ring.kernels if k.op in ("sin", "cos") and k.args[0] is angle] for angle in angles]
    circles = [list(lowerings(variable(p[0]) ** 2 + variable(p[1]) ** 2 - 1, p)) for p in pairs if len(p) == 2]
    return shortest(value, circles)


def _of_kernel(space: Space, kernel: Term) -> Rational | None:
    """As a + i·b with real kernels. None if it is real, and `Undecided` if that is not known."""
    if kernel is IMAGINARY or is_real(space, kernel) or (is_constant(kernel) and enclosure(kernel, 128).imag.is_zero()):
        return None
    op = kernel.op
    if kernel in POWERS and POWERS[kernel].base is E:
        a, b = _parts(space, build(space, kernel.args[1]).scalar)
        return power(space, atom(E), scalar(a)).scalar * (_apply(space, "cos", b) + _UNIT * _apply(space, "sin", b))
    if op in ("sin", "cos", "tan", "sinh", "cosh", "tanh"):
        a, b = _parts(space, build(space, kernel.args[0]).scalar)
        own, other, turn = ("h", "", 1) if op.endswith("h") else ("", "h", -1)
        if op.startswith("tan"):
            top = _apply(space, "sin" + own, a * 2) + _UNIT * _apply(space, "sin" + other, b * 2)
            return top / (_apply(space, "cos" + own, a * 2) + _apply(space, "cos" + other, b * 2))
        sine, cosine = (_apply(space, name + own, a) for name in ("sin", "cos"))
        first, second = (sine, cosine) if op.startswith("sin") else (cosine, sine * turn)
        return first * _apply(space, "cos" + other, b) + _UNIT * second * _apply(space, "sin" + other, b)
    if op == "log" and kernel.args[1] is E:
        a, b = parts = _parts(space, build(space, kernel.args[0]).scalar)
        if not b.is_zero:
            size = power(space, scalar(_modulus_squared(parts)), scalar(constant(Fraction(1, 2)))).scalar
            is_right = a.value is not None and a.value > 0
            angle = _apply(space, "atan", b / a) if is_right else _apply(space, "atan2", b, a)
            return _apply(space, "log", size, variable(E)) + _UNIT * angle
    raise Undecided


def _parts(space: Space, value: Rational) -> Parts:
    def change(kernel: Term) -> Expression | None:
        return None if (found := _of_kernel(space, kernel)) is None else scalar(found)

    top, bottom = (substitute(space, scalar(side), change).scalar for side in (value.numerator, value.denominator))
    if IMAGINARY in top.denominator.kernels | bottom.denominator.kernels:
        raise Undecided
    (a, b), (c, d) = ((side - slope(side, IMAGINARY) * _UNIT, slope(side, IMAGINARY)) for side in (top, bottom))
    if d.is_zero:
        return a / c, b / c
    size = _modulus_squared((c, d))
    return (a * c + b * d) / size, (b * c - a * d) / size


def part_of(space: Space, op: str, argument: Expression) -> Expression:
    """re, im or abs."""
    found = elementary(space, op, [argument])
    kernel = next(iter(found.kernels), None)
    if not (kernel and kernel.op == op and argument.commutes and IMAGINARY in kernel.walk()):
        return found
    try:
        if op != "abs":
            return scalar(_parts(space, argument.scalar)[op == "im"])
        top, bottom = (
            _modulus_squared(_parts(space, side)) for side in (argument.scalar.numerator, argument.scalar.denominator)
        )
    except (Undecided, Undefined):
        return found
    return power(space, scalar(top / bottom), scalar(constant(Fraction(1, 2))))
