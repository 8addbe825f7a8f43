"""The functions that are not elementary: erf, floor, factorial and their like.

Their kernels are calls, as those of undefined functions are. So a name that the user has taken loses only its
special values, its slope and its decimals.
"""

from collections.abc import Sequence
from math import comb, factorial, prod

from flint import fmpq

from press.algebra.exact import floor_of
from press.algebra.mode import working_in
from press.algebra.rationals import to_fraction
from press.terms import HALF, IMAGINARY, PI, E, Fraction, InputError, Undefined, app, letter

from .enclosures import name_of
from .expression import Expression, atom, number, scalar
from .functions import build, power
from .kernels import is_constant
from .layout import to_term
from .limits import require_room
from .rational import UNITY
from .space import Space

ARGUMENT = letter("u")
SLOPES = {
    "erf": 2 * E ** -(ARGUMENT**2) / PI**HALF,
    "erfi": 2 * E ** (ARGUMENT**2) / PI**HALF,
    "sinintegral": app("sin", ARGUMENT) / ARGUMENT,
    "cosintegral": app("cos", ARGUMENT) / ARGUMENT,
    "expintegral": E**ARGUMENT / ARGUMENT,
}
_ODD = ("erf", "erfi", "sinintegral")
_MOST_FACTORS = 1_000


def _factorial(space: Space, value: Fraction) -> Expression | None:
    whole = value.__floor__()
    require_room(1, 0, abs(whole) * whole.bit_length())
    if value == whole:
        if whole < 0:
            raise Undefined("a negative whole number has no factorial")
        return number(factorial(whole))
    if abs(whole) > _MOST_FACTORS or (whole == 0 and value.denominator != 2):
        return None
    part = value - whole
    steps = (part + k for k in range(min(whole, 0) + 1, max(whole, 0) + 1))
    scale = prod(steps, start=Fraction(1)) ** (1 if whole > 0 else -1)
    if value.denominator == 2:
        return scalar(power(space, atom(PI), number(part)).scalar * (scale / 2))
    return scalar(atom(app("call", letter("factorial"), to_term(number(part)))).scalar * scale)


def _binomial(n: Expression, k: Expression) -> Expression | None:
    top, low = n.value, k.value
    if low is None and (rest := (n - k).value) is not None and rest.denominator == 1:
        low = rest
    if low is None or low.denominator != 1:
        return None
    if low < 0:
        return number(0)
    if top is not None and top.denominator == 1 and top >= 0:
        require_room(1, 0, 8 * int(min(low, top - low)) * int(top).bit_length())
        return number(comb(int(top), int(low)))
    if low > _MOST_FACTORS:
        return None
    return scalar(prod(((n.scalar - at) / (at + 1) for at in range(int(low))), start=UNITY))


def _rounded(space: Space, name: str, argument: Expression) -> Expression | None:
    term, side = to_term(argument), 1 if name == "floor" else -1
    if is_constant(term):
        try:
            with working_in(real=True):
                if IMAGINARY not in term.walk():
                    return number(side * floor_of(side * term))
        except Undefined:
            pass
        raise InputError(f"{name} needs a real number")
    if name_of(space, term) in ("floor", "ceiling"):
        return argument
    whole = sum(part.value.__floor__() for part in term.parts("add") if part.op == "num")
    return atom(app("call", letter(name), to_term(argument - number(whole)))) + number(whole) if whole else None


def special_value(space: Space, name: str, arguments: Sequence[Expression]) -> Expression | None:
    """None if the call stays as it is."""
    if not arguments or not all(argument.commutes for argument in arguments):
        return None
    argument, value = arguments[0], arguments[0].value
    if name == "binomial":
        return _binomial(*arguments)
    if name in ("floor", "ceiling"):
        return _rounded(space, name, argument)
    if name in _ODD and argument.scalar.leading <= 0:
        return -build(space, app("call", letter(name), to_term(-argument))) if argument.parts else argument
    if value is None:
        return None
    if name == "factorial":
        return _factorial(space, value)
    if value == {"zeta": 1, "cosintegral": 0, "expintegral": 0}.get(name):
        raise Undefined(f"{name}({value}) has no value")
    if value.denominator != 1 or abs(value) > _MOST_FACTORS:
        return None
    n = int(value)
    if name == "harmonic":
        if n < 0:
            raise Undefined(f"harmonic({n}) has no value")
        order = arguments[-1].value if len(arguments) > 1 else Fraction(1)
        if order is None or order.denominator != 1 or abs(order) > _MOST_FACTORS:
            return None
        return number(sum((Fraction(k) ** -int(order) for k in range(1, n + 1)), Fraction(0)))
    if name == "zeta" and n > 0 and n % 2 == 0:
        return scalar((atom(PI).scalar * 2) ** n * abs(to_fraction(fmpq.bernoulli(n))) / (2 * factorial(n)))
    return None
