"""A problem that is given in SymPy: its matrices, pieces and units, and what else may stand for a letter."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any

import sympy
from sympy.core.function import AppliedUndef

from press.terms import SIGNS, TWO, ZERO, InputError, Term, all_of, any_of, app, equation, leaf, letter, negation, num

from .foreign import conjugate
from .symbolic import from_sympy

_SIGN_TESTS = {
    "is_positive": ">",
    "is_negative": "<",
    "is_nonnegative": ">=",
    "is_nonpositive": "<=",
    "is_nonzero": "!=",
}
_MOST_PIECES = 256


def _is_matrix(given: Any) -> bool:
    return isinstance(given, sympy.MatrixBase | sympy.MatrixExpr)


def _entries(matrix: Any) -> list[Any]:
    try:
        return list(matrix if isinstance(matrix, sympy.MatrixBase) else matrix.as_explicit())
    except ValueError:
        raise InputError("a matrix needs a fixed size") from None


def members(given: Any) -> list[Any]:
    """The entries of a matrix, a tuple or a set, or the equations between the entries of two matrices."""
    if isinstance(given, set | frozenset | sympy.FiniteSet):
        return sorted(given, key=str)
    if isinstance(given, sympy.Equality) and all(map(_is_matrix, given.args)):
        if given.lhs.shape != given.rhs.shape:
            raise InputError("the matrices on the two sides differ in shape")
        return [sympy.Eq(a, b, evaluate=False) for a, b in zip(*map(_entries, given.args), strict=True)]
    return _entries(given) if _is_matrix(given) else list(given) if isinstance(given, sympy.Tuple) else [given]


def _is_letter(part: Any) -> bool:
    if isinstance(part, sympy.Derivative):
        return _is_letter(part.expr) and not part.expr.is_Symbol
    kinds = (sympy.Symbol, AppliedUndef, sympy.Indexed, sympy.matrices.expressions.matexpr.MatrixElement)
    return isinstance(part, kinds)


def name_of(unknown: Any) -> str:
    if not _is_letter(unknown):
        raise InputError(f"an unknown is a name or a SymPy symbol, not a {type(unknown).__name__}")
    return str(unknown.name if isinstance(unknown, sympy.Symbol) else unknown)


def _decimal(number: Any) -> Term:
    """A Float as its writer typed it. One that is whole, as in `x**2.0`, is that whole number."""
    value = Fraction(str(number))
    if value.denominator == 1 and abs(value) < 10**15:
        return num(value)
    size = leaf("decimal", sympy.sstr(abs(number), full_prec=False).replace(".0e", "e"), abs(value))
    return -size if value < 0 else size


def _conversions(quantities: list[Any]) -> dict[Any, Any]:
    """Units stay as they are, unless some can be made from the others. Then all go into the base units of the SI."""
    from sympy.physics import units
    from sympy.physics.units.systems.si import SI, dimsys_SI

    powers = {unit: dimsys_SI.get_dimensional_dependencies(SI.get_quantity_dimension(unit)) for unit in quantities}
    table = {unit: unit.scale_factor for unit in quantities if not powers[unit] or unit in (units.degree, units.radian)}
    rest = [unit for unit in quantities if unit not in table]
    dimensions = list({dimension for unit in rest for dimension in powers[unit]})
    if sympy.Matrix([[powers[unit].get(d, 0) for d in dimensions] for unit in rest]).rank() < len(rest):
        base = [units.meter, units.kilogram, units.second, units.ampere, units.kelvin, units.mole, units.candela]
        table |= {unit: units.convert_to(unit, base) for unit in rest}
        if stuck := [unit for unit in rest if not table[unit].atoms(units.Quantity) <= set(base)]:
            raise InputError(f"the unit {stuck[0]} cannot be put into the base units of the SI")
    return table


def _is_unit(part: Any) -> bool:
    return any(kind.__name__ == "Quantity" for kind in type(part).__mro__)  # importing SymPy's units is slow


class Intake:
    """Reads the SymPy parts of one problem, and keeps what each letter stands for."""

    def __init__(self, items: Sequence[Any], unknowns: Sequence[Any], real: bool) -> None:
        self.real, self.units = real, set[str]()
        self.symbols: dict[str, Any] = {}
        self.integers: set[str] = set()  # the unknowns that are declared so
        self.unknowns = {name_of(x): x for x in unknowns}
        parts = (part for item in items if isinstance(item, sympy.Basic) for part in sympy.preorder_traversal(item))
        quantities = sorted(set(filter(_is_unit, parts)), key=str)
        self.conversions = _conversions(quantities) if quantities else {}

    def formula(self, item: Any) -> Term:
        if not isinstance(item, sympy.Basic):
            return self._relation(item)
        item = item.xreplace(self.conversions) if self.conversions else item
        if isinstance(item, sympy.And | sympy.Or):
            return (all_of if isinstance(item, sympy.And) else any_of)(map(self.formula, item.args))
        if isinstance(item, sympy.Not | sympy.ITE | sympy.Xor | sympy.Implies) and item.to_nnf() != item:
            return self.formula(item.to_nnf())
        return any_of(self._pieces(item))

    def term(self, item: Any) -> Term:
        return from_sympy(item, self._special)

    def _relation(self, item: Any) -> Term:
        term = self.term(item)
        return term if term.op in (*SIGNS, "and", "or") else equation(term)

    def _pieces(self, item: Any) -> Iterator[Term]:
        """A relation with a function in pieces is one relation for each piece, where that piece applies."""
        steps = item.atoms(sympy.Piecewise, sympy.Heaviside)
        if not steps:
            yield self._relation(item)
            return
        if 2 ** len(steps) > _MOST_PIECES:
            raise InputError("there are too many functions in pieces")
        step = next(part for part in sympy.preorder_traversal(item) if part in steps)
        if isinstance(step, sympy.Heaviside):
            u, at_zero = step.args
            pieces = [(0, sympy.Lt(u, 0)), (1, sympy.Gt(u, 0)), (at_zero, sympy.true)]
        else:
            pieces = [piece.args for piece in step.args]
        earlier: list[Term] = []
        for value, condition in pieces:
            applies = [] if condition is sympy.true else [self.formula(condition)]
            if value is not sympy.nan:
                with sympy.evaluate(False):
                    piece = item.xreplace({step: sympy.Integer(value) if isinstance(value, int) else value})
                yield all_of([*earlier, *applies, self.formula(piece)])
            earlier += map(_opposite, applies)

    def _special(self, part: Any) -> Term | None:
        if part.is_Float:
            return _decimal(part)
        if part is sympy.I and self.real:
            raise InputError("the imaginary unit needs the complex domain")
        if isinstance(part, sympy.conjugate):
            return conjugate(self.term(part.args[0]), self.real)
        if isinstance(part, sympy.Derivative) and not _is_letter(part) and (done := part.doit()) != part:
            return self.term(done)
        if not _is_letter(part) and not _is_unit(part):
            return None
        name = str(part) if _is_unit(part) else name_of(part)
        known = self.symbols.setdefault(name, part)
        if known != part and (type(known), type(part)) != (sympy.Symbol, sympy.Symbol):
            raise InputError(f"two different things are both called {name}: rename one")
        if _is_unit(part):
            self.units.add(name)
        return letter(name)

    def check_unknowns(self, chosen: Sequence[Term]) -> None:
        """f(x) is a letter like any other, so long as it does not vary with an unknown."""
        self.symbols |= self.unknowns
        for x in chosen:
            unknown = self.symbols.get(x.name, sympy.Symbol(x.name))
            if unknown.is_integer and not self.real:
                raise InputError(f"{x.name} is declared an integer, so it cannot be solved for in the complex domain")
            if unknown.is_integer and (unknown.is_prime or unknown.is_composite):
                raise InputError(f"{x.name} is declared prime or composite, which press cannot take into account")
            if unknown.is_integer:
                self.integers.add(x.name)
            for name, other in self.symbols.items():
                is_its_derivative = isinstance(other, sympy.Derivative) and not unknown.is_Symbol
                if name != x.name and name not in self.units and not is_its_derivative and other.has(unknown):
                    raise InputError(f"{name} depends on the unknown {x.name}: write out its formula, or solve for it")

    def assumptions(self) -> list[Term]:
        """The signs that the symbols were declared with. A unit is positive."""
        found = []
        for name, symbol in sorted(self.symbols.items()):
            signs = [">"] if name in self.units else [op for test, op in _SIGN_TESTS.items() if getattr(symbol, test)]
            found += [app(op, letter(name), ZERO) for op in signs[:1]]
            if name in self.integers and (symbol.is_even or symbol.is_odd):
                found.append(equation(app("mod", letter(name), TWO), int(bool(symbol.is_odd))))
        return found


def _opposite(formula: Term) -> Term:
    if formula.op in SIGNS:
        return negation(formula)
    return (any_of if formula.op == "and" else all_of)(map(_opposite, formula.args))
