"""Derivatives and periods."""

from collections.abc import Callable, Iterable

from press.terms import (
    HALF,
    HYPERBOLIC,
    IMAGINARY,
    ONE,
    PI,
    TRIGONOMETRIC,
    ZERO,
    E,
    Term,
    Undecided,
    Undefined,
    app,
    bag,
    ln,
    num,
)

from .arithmetic import mul, over
from .domain import domain
from .exact import as_rational
from .functions import apply
from .mode import MODE, half_turn, memo
from .neat import neat
from .polynomial import linear
from .tidy import tidy

_SLOPES: dict[str, Callable[[Term], Term]] = {
    "sin": lambda u: app("cos", u),
    "cos": lambda u: -app("sin", u),
    "tan": lambda u: app("cos", u) ** -2,
    "cot": lambda u: -(app("sin", u) ** -2),
    "sec": lambda u: app("sin", u) / app("cos", u) ** 2,
    "csc": lambda u: -app("cos", u) / app("sin", u) ** 2,
    "sinh": lambda u: app("cosh", u),
    "cosh": lambda u: app("sinh", u),
    "tanh": lambda u: app("cosh", u) ** -2,
    "coth": lambda u: -(app("sinh", u) ** -2),
    "sech": lambda u: -app("tanh", u) / app("cosh", u),
    "csch": lambda u: -app("coth", u) / app("sinh", u),
    "asin": lambda u: (1 - u**2) ** -HALF,
    "acos": lambda u: -((1 - u**2) ** -HALF),
    "atan": lambda u: 1 / (1 + u**2),
    "acot": lambda u: -1 / (1 + u**2),
    "asec": lambda u: (u**2 - 1) ** -HALF / app("abs", u),
    "acsc": lambda u: -((u**2 - 1) ** -HALF) / app("abs", u),
    "asinh": lambda u: (u**2 + 1) ** -HALF,
    "acosh": lambda u: (u**2 - 1) ** -HALF,
    "atanh": lambda u: 1 / (1 - u**2),
    "acoth": lambda u: 1 / (1 - u**2),
    "erf": lambda u: 2 * E ** -(u**2) / PI**HALF,
    "abs": lambda u: app("sign", u),
}


@memo
def derivative(term: Term, x: Term) -> Term:
    """The derivative of a tidy term, where it has one."""
    if not term.has(x):
        return ZERO
    if term is x:
        return ONE
    op, args = term.op, term.args
    if op == "add":
        return tidy(bag("add", [derivative(arg, x) for arg in args]))
    if op == "mul":
        return tidy(bag("add", [mul(*args[:i], derivative(arg, x), *args[i + 1 :]) for i, arg in enumerate(args)]))
    u, inner = args[0], derivative(args[0], x)
    if op == "pow":
        if not args[1].has(x):
            return tidy(args[1] * u ** (args[1] - 1) * inner)
        return tidy(term * (derivative(args[1], x) * ln(u) + args[1] * inner / u))
    if op == "log":
        if args[1].has(x):
            return derivative(tidy(ln(u) / ln(args[1])), x)
        return tidy(inner / u / ln(args[1]))
    if op == "lambertw":
        return tidy(inner * E**-term / (1 + term))
    if op not in _SLOPES:
        raise Undecided(f"cannot differentiate {op}")
    unit = PI / 180 if MODE.degrees else ONE
    scale = unit if op in TRIGONOMETRIC else 1 / unit if op[1:] in TRIGONOMETRIC else ONE
    return tidy(_SLOPES[op](u) * inner * scale)


def common_period(periods: Iterable[Term]) -> Term | None:
    """The least common multiple of some positive constants, if they have one."""
    common, *others = periods
    for other in others:
        quotient = over(other, common)
        ratio = None if quotient.letters else as_rational(quotient)
        if ratio is None:
            return None
        common = mul(common, num(ratio.numerator))
    return common


def _line(term: Term, x: Term) -> tuple[Term, Term] | None:
    """Slope and intercept, if the term is a line for every x. x²/x and (√x)² are not."""
    try:
        return None if any(condition.has(x) for condition in domain(term)) else linear(tidy(term), x)
    except Undefined:
        return None


@memo
def period(term: Term, x: Term) -> Term | None:
    """A period in x of a term or formula that holds x: of its domain as well as its values. It need not be least."""
    if term.op in TRIGONOMETRIC and (line := _line(term.args[0], x)):
        if line[0].letters:
            return None
        turn = over(mul(num(1 if term.op in ("tan", "cot") else 2), half_turn()), line[0])
        if MODE.real:
            return apply("abs", turn)
        return num(abs(turn.value)) if turn.op == "num" else None
    base, exponent = term.args if term.op == "pow" else (E, term.args[0]) if term.op in HYPERBOLIC else (x, x)
    if not MODE.real and not base.has(x) and (line := _line(exponent, x)):
        turn = neat(tidy(2 * PI * IMAGINARY / (line[0] * ln(base))))
        ratio = None if turn.letters else as_rational(turn)
        return None if ratio is None else num(abs(ratio))
    periods = [period(arg, x) for arg in term.args if arg.has(x)]
    if not periods or None in periods:
        return None
    return common_period(found for found in periods if found)
