"""Exchange with SymPy, which is imported only by those who ask for it. No text is ever handed to it."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

import sympy

from press.terms import (
    IMAGINARY,
    PI,
    SIGNS,
    ZERO,
    Case,
    E,
    InputError,
    Outcome,
    Term,
    all_of,
    any_of,
    app,
    equation,
    leaf,
    letter,
    ln,
    num,
)

from .vocabulary import ARITY

_NAMES = {"abs": "Abs", "lambertw": "LambertW", "min": "Min", "max": "Max"}
_OURS = {theirs: ours for ours, theirs in _NAMES.items()}


def symbols_in(*objects: Any) -> dict[str, Any]:
    return {symbol.name: symbol for found in objects for symbol in getattr(found, "free_symbols", ())}


def from_sympy(expression: Any) -> Term:
    """An expression, a relation or a formula."""
    if isinstance(expression, bool) or expression in (sympy.true, sympy.false):
        return equation(ZERO, 0 if expression else 1)
    if isinstance(expression, int | Fraction):
        return num(expression)
    if not isinstance(expression, sympy.Basic):
        raise InputError(f"a {type(expression).__name__} is not an equation: give text or a SymPy expression")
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
        return from_sympy(expression.as_expr())
    name = {"Add": "add", "Mul": "mul", "Pow": "pow", **_OURS}.get(kind, kind)
    if not (expression.is_Relational or name in ("add", "mul", "pow", "And", "Or") or name in ARITY):
        raise InputError(f"SymPy's {kind} is not supported")
    args = [from_sympy(arg) for arg in (expression.as_ordered_terms() if kind == "Add" else expression.args)]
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


def assumptions(symbols: Mapping[str, Any]) -> list[Term]:
    """The signs that SymPy's symbols were declared with."""
    tests = {"is_positive": ">", "is_negative": "<", "is_nonnegative": ">=", "is_nonpositive": "<=", "is_nonzero": "!="}
    found = []
    for name, symbol in sorted(symbols.items()):
        if symbol.is_integer:
            raise InputError(f"{name} is declared an integer, and press solves over the real or complex numbers")
        found += [app(op, letter(name), ZERO) for test, op in tests.items() if getattr(symbol, test)][:1]
    return found


def to_sympy(term: Term, symbols: Mapping[str, Any], real: bool = True, degrees: bool = False) -> Any:
    def convert(part: Term) -> Any:
        op = part.op
        if op == "num":
            return sympy.Rational(part.value.numerator, part.value.denominator)
        if op == "decimal":
            return sympy.Float(part.name)
        if op == "constant":
            return {PI: sympy.pi, E: sympy.E, IMAGINARY: sympy.I}[part]
        if part.name:
            return (
                sympy.Symbol(part.name, integer=True)
                if op == "integer"
                else symbols.get(part.name, sympy.Symbol(part.name))
            )
        args = [convert(arg) for arg in part.args]
        if op in SIGNS:
            return sympy.Rel(*args, "==" if op == "=" else op)
        if op in ("pow", "root"):
            base, exponent = args[0], args[1] if op == "pow" else 1 / args[1]
            if real and exponent.is_Rational and exponent.q % 2 and exponent.q > 1 and not base.is_nonnegative:
                return sympy.sign(base) ** (exponent.p % 2) * abs(base) ** exponent  # SymPy's odd roots are complex
            return base**exponent
        if op == "rootof":
            return _root_of(*args)
        function = getattr(sympy, {"add": "Add", "mul": "Mul", "and": "And", "or": "Or", **_NAMES}.get(op, op))
        if degrees and op in ("sin", "cos", "tan", "sec", "csc", "cot"):
            return function(args[0] * sympy.pi / 180)
        return (
            function(*args) * 180 / sympy.pi
            if degrees and op in ("asin", "acos", "atan", "asec", "acsc", "acot", "atan2")
            else function(*args)
        )

    return convert(term)


def _root_of(polynomial: Any, variable: Any, index: Any) -> Any:
    """SymPy numbers the real roots as we do, and the complex ones in its own way."""
    distinct = sympy.Poly(polynomial, variable).sqf_part()
    if index < distinct.count_roots():
        return sympy.CRootOf(distinct, index)
    others = [root for root in distinct.all_roots(radicals=False) if not root.is_real]
    values = {root: complex(root.eval_approx(20) if hasattr(root, "eval_approx") else root) for root in others}
    return sorted(others, key=lambda root: (round(values[root].real, 12), values[root].imag))[
        index - distinct.count_roots()
    ]


def solution_set(outcome: Outcome, symbols: Mapping[str, Any]) -> Any:
    """The union of the cases: of numbers for one unknown, and of tuples for several."""
    return sympy.Union(*(_case_set(outcome, case, symbols) for case in outcome.cases))


def _case_set(outcome: Outcome, case: Case, symbols: Mapping[str, Any]) -> Any:
    problem = outcome.problem

    def convert(term: Term) -> Any:
        return to_sympy(term, symbols, problem.real, problem.degrees)

    unknowns = [convert(x) for x in problem.unknowns]
    line = sympy.S.Reals if problem.real else sympy.S.Complexes
    values = [convert(case.values.get(x.name, x)) for x in problem.unknowns]
    integers = [convert(leaf("integer", name)) for name in case.integers]
    bound = dict.fromkeys(integers, sympy.S.Integers) | {x: line for x in unknowns if x.name not in case.values}
    rest = []
    for condition in case.when:
        owner = next(
            (x for x in bound if condition.letters == {x.name} and any(side.name == x.name for side in condition.args)),
            None,
        )
        if owner is None or not problem.real:
            rest.append(convert(condition))
        else:
            bound[owner] = sympy.Intersection(
                bound[owner], convert(condition).subs(owner, sympy.Dummy(real=True)).as_set()
            )
    point, variables = (values[0], unknowns[0]) if len(values) == 1 else (sympy.Tuple(*values), sympy.Tuple(*unknowns))
    inner = [condition for condition in rest if condition.free_symbols & set(integers)]
    if inner:
        names = sympy.Tuple(*bound)
        allowed = sympy.ConditionSet(names, sympy.And(*inner), sympy.ProductSet(*bound.values()))
        found = sympy.ImageSet(sympy.Lambda((names,), point), allowed)
    elif point in bound:
        found = bound[point]
    else:
        found = sympy.ImageSet(sympy.Lambda(tuple(bound), point), *bound.values()) if bound else sympy.FiniteSet(point)
    outer = [condition for condition in rest if condition not in inner]
    return sympy.ConditionSet(variables, sympy.And(*outer), found) if outer else found
