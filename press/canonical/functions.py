"""Powers and elementary functions. They take principal values, and letters are real unless declared otherwise."""

from collections.abc import Sequence
from functools import lru_cache

from press.algebra.functions import EVEN, ODD
from press.algebra.mode import working_in
from press.algebra.rationals import prime_powers
from press.algebra.tidy import tidy
from press.terms import (
    BINDERS,
    IMAGINARY,
    MINUS_ONE,
    ONE,
    PI,
    ZERO,
    E,
    Fraction,
    InputError,
    Term,
    TooLarge,
    Undefined,
    app,
    num,
)

from .decimals import vanishes
from .expression import Expression, atom, number, scalar, total, word_of
from .kernels import FOREIGN, ON_A_LINE, indices_in, is_constant
from .layout import rational_term, to_term
from .product import chain, operator, product, times
from .rational import POWERS, UNITY, Power, Rational, constant, fractional_power, from_monomial, variable
from .space import Space
from .surds import denested

_MAX_REPEATS = 10_000
_ALWAYS_REAL = frozenset({"abs", "re", "im", "arg"})
_REAL_ON_REALS = frozenset(
    {"add", "mul", "sin", "cos", "tan", "sec", "csc", "cot", "sinh", "cosh", "tanh", "sech", "csch", "coth"}
    | {"atan", "acot", "asinh", "sign", "min", "max", "atan2"}
)


def is_positive(space: Space, term: Term) -> bool:
    """Whether the form of the term shows that it is not negative, and real."""
    if term.op == "num":
        return term.value >= 0
    if term.op in ("add", "mul"):
        return all(is_positive(space, arg) for arg in term.args)
    if term.op == "pow":
        base, exponent = term.args
        even = exponent.is_whole and exponent.value % 2 == 0
        return (even and is_real(space, base)) or (is_positive(space, base) and is_real(space, exponent))
    if is_constant(term) and term.op == "log":
        return term.args[1] is E and term.args[0].op == "num" and term.args[0].value > 1
    return term in (E, PI) or term.op == "abs" or (term.op == "letter" and space.realities.get(term.name) == "positive")


def is_real(space: Space, term: Term) -> bool:
    """Whether the form of the term shows that it is real."""
    if not term.args:
        return term is not IMAGINARY and space.realities.get(term.name, "positive") == "positive"
    if term.op in _REAL_ON_REALS or term.op == "call" or (term.op == "pow" and term.args[1].is_whole):
        return all(is_real(space, arg) for arg in term.args)
    if term.op == "log":
        return all(is_positive(space, arg) for arg in term.args)
    return term.op in _ALWAYS_REAL or (term.op == "dot" and term.args[1].op != "axis") or is_positive(space, term)


def _is_tensor(expression: Expression) -> bool:
    return any(k.op in ("vector", "index") or k.op in ON_A_LINE or indices_in(k) for k in expression.kernels)


def _require_scalar(expression: Expression, role: str) -> None:
    if _is_tensor(expression):
        raise InputError(f"{role} cannot be a vector, a gamma matrix or anything with an index")


def inverse(space: Space, expression: Expression) -> Expression:
    if expression.commutes:
        _require_scalar(expression, "a denominator")
        if any(kernel.op == "eps" for kernel in expression.kernels):
            raise InputError("a denominator cannot hold eps")
        if vanishes(expression.scalar):
            raise Undefined("division by zero")
        return scalar(UNITY / expression.scalar)
    (word, part), *others = expression.parts.items()
    if not others and not _is_tensor(expression):
        undone = (f.args[0] if f.op == "pow" and f.args[1] is MINUS_ONE else f**MINUS_ONE for f in reversed(word))
        return word_of(*undone).scaled(inverse(space, scalar(part)).scalar)
    # A propagator: (p̸ − m)(p̸ + m) is a number.
    partner = expression - scalar(expression.scalar * constant(2))
    if any(map(indices_in, expression.kernels)) or not (norm := times(space, expression, partner)).commutes:
        raise InputError("cannot invert this sum of non-commuting terms")
    return times(space, partner, inverse(space, norm))


def _whole_power(space: Space, base: Expression, count: int) -> Expression:
    if count == 0 and not base.parts:
        raise Undefined("0^0 has no value")
    if count < 0:
        base, count = inverse(space, base), -count
    if base.commutes and not _is_tensor(base) and not any(kernel.op == "eps" for kernel in base.kernels):
        return scalar(base.scalar**count)
    if count > _MAX_REPEATS:
        raise TooLarge(f"a non-commuting or tensor expression is raised to powers up to {_MAX_REPEATS:,}")
    if not _is_tensor(base) and all(len(word) == 1 for word in base.parts) and len(base.parts) ** count > 10**6:
        raise TooLarge(f"the result would have {len(base.parts)}^{count} terms, and would not fit in memory")
    return product(space, [base] * count)


def _radical(space: Space, base: Rational, exponent: Fraction) -> Rational:
    if (value := base.value) is None:
        if (root := denested(base, exponent.denominator)) is not None:
            return root**exponent.numerator
        term = rational_term(base)
        if term.op == "pow" and is_positive(space, term.args[0]) and is_real(space, term.args[1]):
            (kernel, count), *others = next(base.laurent(base.kernels))[0]
            if not others:  # (uᵃ)ᵇ = uᵃᵇ for positive u
                if inner := POWERS.get(kernel):
                    return _member(inner, exponent * Fraction(count, inner.degree))
                return fractional_power(Power(kernel, UNITY, ONE, 1, variable(kernel)), exponent * count)
        if len(base.top) == len(base.bottom) == 1 and abs(base.leading) != 1:
            size = constant(abs(base.leading))
            return _radical(space, size, exponent) * _radical(space, base / size, exponent)
        return fractional_power(Power(term, UNITY, ONE, 1, base), exponent)
    result = _turn(space, exponent) if value < 0 else UNITY
    for prime, count in prime_powers(abs(value)).items():
        result *= fractional_power(Power(num(prime), UNITY, ONE, 1, constant(prime)), exponent * count)
    return result


def _member(power: Power, exponent: Fraction) -> Rational:
    """base^(measure·exponent)."""
    if power.whole is None:
        kernel = app("pow", power.base, power.spelt)
        POWERS.setdefault(kernel, power)
        power = power._replace(whole=variable(kernel))
    return fractional_power(power, exponent)


def _turn(space: Space, share: Fraction) -> Rational:
    """exp(iπ·share)."""
    angle = [scalar(constant(share) * variable(PI))]
    return elementary(space, "cos", angle).scalar + variable(IMAGINARY) * elementary(space, "sin", angle).scalar


def power(space: Space, base: Expression, exponent: Expression) -> Expression:
    """A sum in the exponent makes a product of kernels, so that exp(2x + y) is exp(x)²·exp(y)."""
    value = exponent.value
    if value is not None and value.denominator == 1:
        return _whole_power(space, base, int(value))
    _require_scalar(base, "the base of this power")
    _require_scalar(exponent, "an exponent")
    if not (base.commutes and exponent.commutes):
        return word_of(app("pow", to_term(base), to_term(exponent)))
    if not base.parts:
        if value is not None and value < 0:
            raise Undefined("division by zero")
        return base if value is not None else atom(app("pow", ZERO, to_term(exponent)))
    if base.value == 1:
        return base
    term, result = to_term(base), UNITY
    if term.op == "pow" and term.args[0] is E and is_real(space, term.args[1]):
        return power(space, atom(E), times(space, build(space, term.args[1]), exponent))
    for monomial, coefficient in exponent.scalar.split(exponent.kernels):
        share = coefficient.leading
        measure = from_monomial(monomial) * coefficient / constant(share)
        spelt = rational_term(measure)
        if spelt is ONE:
            result *= _radical(space, base.scalar, share)
        elif term is E and set(spelt.parts("mul")) == {PI, IMAGINARY}:
            result *= _turn(space, share)
        elif term is E and spelt.op == "log" and spelt.args[1] is E:
            result *= power(space, build(space, spelt.args[0]), number(share)).scalar
        else:
            result *= _member(Power(term, measure, spelt, 1, None), share)
    return scalar(result)


def _special_value(term: Term) -> Term:
    """The solver's tidying knows the special values. Its real domain knows more of them."""
    try:
        if not any(part is IMAGINARY or (part.op == "pow" and not is_real(Space(), part)) for part in term.walk()):
            with working_in(real=True):
                return tidy(term)
    except Undefined:
        pass
    try:
        with working_in(real=False):
            return tidy(term)
    except Undefined:
        raise Undefined(f"{str(term)[:60]} has no value") from None


def _real_and_imaginary(space: Space, value: Rational) -> tuple[Rational, Rational] | None:
    if IMAGINARY in value.denominator.kernels or not all(is_real(space, k) for k in value.kernels - {IMAGINARY}):
        return None
    imaginary = value.partial(IMAGINARY) if IMAGINARY in value.kernels else constant(0)
    return value - imaginary * variable(IMAGINARY), imaginary


def elementary(space: Space, op: str, arguments: Sequence[Expression], settled: bool = False) -> Expression:
    """If it is `settled`, special values have been looked for."""
    for argument in arguments:
        _require_scalar(argument, f"the argument of {op}")
    term = app(op, *map(to_term, arguments))
    if not all(argument.commutes for argument in arguments):
        return word_of(term)
    inner = term.args[0]
    if op == "log" and term.args[1] is E and inner.op == "pow" and inner.args[0] is E and is_real(space, inner.args[1]):
        return build(space, inner.args[1])
    if (
        op == "root"
        and term.args[1].value in (3, 5, 7)
        and is_constant(inner)
        and IMAGINARY not in arguments[0].kernels
    ):
        for side in (1, -1):
            if (root := denested(arguments[0].scalar * side, int(term.args[1].value))) is not None:
                return scalar(root * side)
    if op in ("re", "im", "abs") and (parts := _real_and_imaginary(space, arguments[0].scalar)):
        if op != "abs":
            return scalar(parts[op == "im"])
        if not parts[1].is_zero:
            return power(space, scalar(parts[0] ** 2 + parts[1] ** 2), number(Fraction(1, 2)))
    if not settled and is_constant(term) and (special := _special_value(term)) is not term:
        return build(space, special, settled=True)
    if (op in ODD or op in EVEN or op == "abs") and arguments[0].scalar.leading < 0 and not is_constant(term):
        image = atom(app(op, to_term(-arguments[0])))
        return -image if op in ODD else image
    return atom(term)


@lru_cache(maxsize=4096)
def build(space: Space, term: Term, settled: bool = False) -> Expression:
    """A term as a canonical expression. The arguments of the kernels that are ours alone must be canonical."""
    op, args = term.op, term.args
    if op in ("num", "decimal"):
        return number(term.value)
    if op == "in_place":
        return build(space, args[0])
    if op == "call":
        return operator(space, args[0], args[1:])
    if op == "gamma":
        return chain(space, tuple(app(op, args[0], slot) for slot in args[1:]))
    if op in ON_A_LINE or (op in ("letter", "conj") and not space.noncommuting.isdisjoint(term.letters)):
        return word_of(term)
    if not args or op in FOREIGN or op in BINDERS:
        return atom(term)
    arguments = [build(space, arg, settled) for arg in args]
    if op == "add":
        return total(arguments)
    if op == "mul":
        return product(space, arguments)
    return power(space, *arguments) if op == "pow" else elementary(space, op, arguments, settled)
