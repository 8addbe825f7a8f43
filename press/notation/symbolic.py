"""Exchange with SymPy, which is imported only by those who ask for it. No text is ever handed to it."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any

import sympy
from sympy.core.function import AppliedUndef

from press.terms import (
    IMAGINARY,
    INVERSE_TRIGONOMETRIC,
    PI,
    SIGNS,
    TRIGONOMETRIC,
    ZERO,
    E,
    InputError,
    Term,
    all_of,
    any_of,
    app,
    equation,
    letter,
    ln,
    num,
)

from .foreign import fractional_part
from .vocabulary import ARITY, BRACKETED, spelling

_NAMES = {"abs": "Abs", "lambertw": "LambertW", "min": "Min", "max": "Max", "ceil": "ceiling", "mod": "Mod"}
_OURS = {theirs: ours for ours, theirs in _NAMES.items()}
_JOINS = {"add": "Add", "mul": "Mul", "and": "And", "or": "Or"}
_MOST_BITS = 100_000  # SymPy works out every power of numbers, and is not given one that is longer


def from_sympy(expression: Any, special: Callable[[Any], Term | None] = lambda _: None) -> Term:
    """An expression, a relation or a formula. `special` is asked about each part first."""
    if isinstance(expression, bool) or expression is sympy.true or expression is sympy.false:
        return equation(ZERO, 0 if expression else 1)
    if isinstance(expression, int | Fraction):
        return num(expression)
    if not isinstance(expression, sympy.Basic):
        raise InputError(f"a {type(expression).__name__} is not an equation: give text or a SymPy expression")
    if (term := special(expression)) is not None:
        return term
    if expression.is_Symbol:
        return letter(expression.name)
    if expression.is_Rational:
        return num(Fraction(expression.p, expression.q))
    if expression.is_Float:
        return num(Fraction(str(expression)))
    if constant := {sympy.pi: PI, sympy.E: E, sympy.I: IMAGINARY}.get(expression):
        return constant
    kind = type(expression).__name__
    if kind == "Poly":
        return from_sympy(expression.as_expr(), special)
    if isinstance(expression, sympy.erfc | sympy.frac):
        u = from_sympy(expression.args[0], special)
        return 1 - app("erf", u) if kind == "erfc" else fractional_part(u)
    name = {"Add": "add", "Mul": "mul", "Pow": "pow", **_OURS}.get(kind, kind)
    is_known = name in ARITY or (name in BRACKETED and not isinstance(expression, AppliedUndef))
    if not (expression.is_Relational or name in ("add", "mul", "pow", "And", "Or") or is_known):
        raise InputError(f"SymPy's {kind} is not supported")
    args = [from_sympy(arg, special) for arg in (expression.as_ordered_terms() if kind == "Add" else expression.args)]
    if expression.is_Relational:
        return app({"==": "="}.get(expression.rel_op, expression.rel_op), *args)
    match name, args:
        case "And" | "Or", _:
            return all_of(args) if name == "And" else any_of(args)
        case "exp", [u]:
            return E**u
        case "log", [u]:
            return ln(u)
        case "lambertw", [u]:
            return app(name, u, ZERO)
    return app(name, *args)


class RealPower(sympy.Function):  # type: ignore[misc]
    """A power among the real numbers, where (−8)^(1/3) is −2 and (−8)^(1/2) has no value. SymPy's own are complex."""

    @classmethod
    def eval(cls, base: Any, exponent: Any) -> Any:
        if base.is_nonnegative or exponent.is_integer:
            return base**exponent
        if exponent.is_Rational and exponent.q % 2:
            return sympy.sign(base) ** (exponent.p % 2) * abs(base) ** exponent
        if base.is_negative and (exponent.is_Rational or exponent.is_irrational):
            return sympy.nan
        return base**exponent if exponent.is_Rational else None


class NumberedRoot(sympy.Function):  # type: ignore[misc]
    """Root number k of the polynomial with these coefficients. SymPy's own `CRootOf` allows no parameters."""

    @classmethod
    def eval(cls, index: Any, *coefficients: Any) -> Any:
        if not all(coefficient.is_Rational for coefficient in coefficients):
            return None
        polynomial = sympy.Poly(coefficients, sympy.Symbol("x")).sqf_part()
        return (
            sympy.CRootOf(polynomial, index)
            if polynomial.degree() > 0 and index < polynomial.count_roots()
            else sympy.nan
        )


def _is_huge(base: Any, exponent: Any) -> bool:
    if exponent.has(sympy.UnevaluatedExpr):
        return True
    lengths = [max(abs(n.p), n.q).bit_length() for n in base.atoms(sympy.Rational) if abs(n) != 1]
    size = abs(exponent.evalf(5)) if exponent.is_number else sympy.nan
    return bool(size.is_Float and size * max(lengths, default=int(base.is_number and abs(base) != 1)) > _MOST_BITS)


class Export:
    """Terms as SymPy's expressions and conditions, with the same meaning."""

    def __init__(self, symbols: Mapping[str, Any], real: bool, degrees: bool) -> None:
        self.symbols, self.real, self.degrees = symbols, real, degrees

    def __call__(self, term: Term) -> Any:
        op = term.op
        if op == "num":
            return sympy.Rational(term.value.numerator, term.value.denominator)
        if op == "decimal":
            return sympy.Float(term.name)
        if op == "constant":
            return {PI: sympy.pi, E: sympy.E, IMAGINARY: sympy.I}[term]
        if op == "integer":
            return sympy.Symbol(term.name, integer=True)
        if term.name:
            return self.symbols.get(term.name, sympy.Symbol(term.name))
        args = [self(arg) for arg in term.args]
        if op in SIGNS:
            return self._relation(op, *args)
        if op in ("pow", "root"):
            return self.power(*args) if op == "pow" else self.root(*args)
        if op == "rootof":
            return _root_of(*args)
        if op == "odd_ratio":
            return abs(RealPower(-1, args[0]))
        return self._call(op, args)

    @staticmethod
    def _relation(op: str, left: Any, right: Any) -> Any:
        """An inequality is false where a side is not real. SymPy's would raise an error there."""
        if op in ("=", "!=") or all(side.is_polynomial() and side.is_real is not False for side in (left, right)):
            return sympy.Rel(left, right, "==" if op == "=" else op)
        gap = left - right if op[0] == ">" else right - left
        return sympy.Contains(gap, sympy.Interval(0, sympy.oo, len(op) == 1))

    def power(self, base: Any, exponent: Any) -> Any:
        if _is_huge(base, exponent):
            return sympy.UnevaluatedExpr(sympy.Pow(base, exponent, evaluate=False))
        return RealPower(base, exponent) if self.real else base**exponent

    def root(self, radicand: Any, index: Any) -> Any:
        """An odd root of a real number is real in the complex domain too."""
        return self.power(radicand, 1 / index) if self.real else sympy.real_root(radicand, index)

    def _call(self, op: str, args: list[Any]) -> Any:
        if op not in (*ARITY, *BRACKETED, *_JOINS):  # from a user's rule file
            return sympy.Function(spelling(op))(*args)
        function = getattr(sympy, _JOINS.get(op) or _NAMES.get(op, op))
        if op in ("sinh", "cosh", "factorial", "binomial") and _is_huge(sympy.E, args[0]):
            return sympy.UnevaluatedExpr(function(*args, evaluate=False))
        if self.degrees and op in TRIGONOMETRIC:
            return function(args[0] * sympy.pi / 180)
        is_angle = op in INVERSE_TRIGONOMETRIC or op in ("atan2", "arg")
        return function(*args) * 180 / sympy.pi if self.degrees and is_angle else function(*args)


class _Principal(Export):
    def root(self, radicand: Any, index: Any) -> Any:
        return self.power(radicand, 1 / index)


def to_sympy(term: Term, symbols: Mapping[str, Any], real: bool = True) -> Any:
    """Unless `real`, every root is the principal one."""
    return _Principal(symbols, real, False)(term)


def _root_of(polynomial: Any, variable: Any, index: Any) -> Any:
    """SymPy numbers the real roots as we do, and the complex ones in its own way."""
    if polynomial.free_symbols - {variable}:
        return NumberedRoot(index, *sympy.Poly(polynomial, variable).all_coeffs())
    distinct = sympy.Poly(polynomial, variable).sqf_part()
    if index < distinct.count_roots():
        return sympy.CRootOf(distinct, index)

    def place(root: Any) -> tuple[float, float]:
        value = complex(root.xreplace({part: part.eval_approx(20) for part in root.atoms(sympy.CRootOf)}))
        return float(f"{value.real:.14g}") if abs(value.real) > 1e-17 else 0, value.imag

    others = [root for root in distinct.all_roots(radicals=False) if not root.is_real]
    return sorted(others, key=place)[index - distinct.count_roots()]
