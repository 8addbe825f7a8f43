"""The functions of programming languages and spreadsheets, as terms. Nothing here runs what a user wrote."""

import re
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from press.terms import HALF, IMAGINARY, INVERSE_TRIGONOMETRIC, ONE, PI, TRIGONOMETRIC, TWO, E, Term, app, bag, ln, num

MODULE = re.compile(
    r"(?:(?:np|jnp|numpy|c?math|Math|sp|smp|sy|sym|sympy|mp|mpmath|torch|tf|(?:scipy\.)?special|scipy)\.|std::)"
    r"(?=[A-Za-z])"
)
RELATIONS = {"Eq": "=", "Ne": "!=", "Lt": "<", "Le": "<=", "Gt": ">", "Ge": ">="}
CONSTANTS = {"pi": PI, "PI": PI, "e": E, "E": E, "I": IMAGINARY, "tau": TWO * PI}


class Setting(NamedTuple):
    real: bool
    degrees: bool


class Foreign(NamedTuple):
    fewest: int
    most: int
    build: Callable[..., Term]  # takes the setting, and then the arguments


def from_degrees(setting: Setting, angle: Term) -> Term:
    return angle if setting.degrees else app("mul", angle, PI, num(180) ** num(-1))


def _to_degrees(setting: Setting, angle: Term) -> Term:
    return angle if setting.degrees else app("mul", num(180), angle, PI ** num(-1))


def _of_degrees(name: str, setting: Setting, angle: Term) -> Term:
    return app(name, from_degrees(setting, angle))


def _in_degrees(name: str, setting: Setting, *arguments: Term) -> Term:
    return _to_degrees(setting, app(name, *arguments))


def conjugate(z: Term, real: bool) -> Term:
    return z if real else app("re", z) - IMAGINARY * app("im", z)


def _alias(name: str, count: int) -> Foreign:
    return Foreign(count, count, lambda _, *arguments: app(name, *arguments))


def fractional_part(u: Term) -> Term:
    return u - app("floor", u)


# By name in lower case. They are functions only in front of a bracket, so `power` and `average` are still names.
FOREIGN: dict[str, Foreign] = {
    **{name + "d": Foreign(1, 1, partial(_of_degrees, name)) for name in TRIGONOMETRIC},
    **{name + "d": Foreign(1, 1, partial(_in_degrees, name)) for name in INVERSE_TRIGONOMETRIC},
    "atan2d": Foreign(2, 2, partial(_in_degrees, "atan2")),
    **dict.fromkeys(("radians", "deg2rad"), Foreign(1, 1, from_degrees)),
    **dict.fromkeys(("degrees", "rad2deg"), Foreign(1, 1, _to_degrees)),
    **dict.fromkeys(("pow", "power"), Foreign(2, 2, lambda _, base, exponent: base**exponent)),
    **dict.fromkeys(("conj", "conjugate"), Foreign(1, 1, lambda setting, z: conjugate(z, setting.real))),
    **dict.fromkeys(("nthroot", "surd", "real_root"), _alias("root", 2)),
    **dict.fromkeys(("fabs", "absolute"), _alias("abs", 1)),
    **dict.fromkeys(("maximum", "fmax"), _alias("max", 2)),
    **dict.fromkeys(("minimum", "fmin"), _alias("min", 2)),
    "arctan2": _alias("atan2", 2),
    **{name: _alias(name, 1) for name in ("floor", "ceil", "factorial", "erf")},
    **dict.fromkeys(("binomial", "binom", "choose", "comb", "combin", "nchoosek", "ncr"), _alias("binomial", 2)),
    "ceiling": _alias("ceil", 1),
    "fact": _alias("factorial", 1),
    "mod": _alias("mod", 2),
    "npr": Foreign(2, 2, lambda _, n, r: app("factorial", n) / app("factorial", n - r)),
    "frac": Foreign(1, 1, lambda _, u: fractional_part(u)),
    "erfc": Foreign(1, 1, lambda _, u: ONE - app("erf", u)),
    "real": _alias("re", 1),
    "imag": _alias("im", 1),
    "square": Foreign(1, 1, lambda _, u: u**TWO),
    "exp2": Foreign(1, 1, lambda _, u: TWO**u),
    "expm1": Foreign(1, 1, lambda _, u: E**u - ONE),
    "log1p": Foreign(1, 1, lambda _, u: ln(ONE + u)),
    "hypot": Foreign(2, 2, lambda _, a, b: (a**TWO + b**TWO) ** HALF),
    "rational": Foreign(2, 2, lambda _, top, bottom: top / bottom),
    "sum": Foreign(2, 100, lambda _, *parts: bag("add", parts)),
    "product": Foreign(2, 100, lambda _, *parts: bag("mul", parts)),
    "average": Foreign(2, 100, lambda _, *parts: bag("add", parts) / len(parts)),
}
