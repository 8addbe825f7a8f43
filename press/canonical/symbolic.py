"""Canonical expressions to SymPy and back. Only objects cross, never text."""

from typing import Any

import sympy
from sympy.core.function import AppliedUndef

from press.notation import symbolic
from press.notation.vocabulary import ARITY
from press.terms import InputError, Term, app, letter, num

from . import tensors
from .enclosures import name_of, special_name
from .expression import Expression, atom, number, total
from .functions import build, elementary, is_real, power
from .kernels import FOREIGN
from .layout import to_term
from .printing import plain
from .product import product
from .space import Space

_COMPOUNDS = (sympy.Add, sympy.Mul, sympy.Pow, sympy.Function)
_THEIR_NAMES = {"sinintegral": "Si", "cosintegral": "Ci", "expintegral": "Ei", "euler_gamma": "EulerGamma"}
_OUR_NAMES = {theirs: ours for ours, theirs in _THEIR_NAMES.items()} | {"gamma": "factorial", "erfc": "erf"}


def _principal(term: Term) -> Term:
    """An odd `root` of a real number is real, and SymPy has only the principal one."""
    term = term.map(_principal)
    if term.op == "root" and term.args[1].is_whole and term.args[1].value % 2 and is_real(Space(), term.args[0]):
        return app("sign", term.args[0]) * app("abs", term.args[0]) ** num(1 / term.args[1].value)
    return term


class Exchange:
    """Remembers what each side could not name, so that it comes back as it went."""

    def __init__(self, space: Space | None = None) -> None:
        self.space = space or Space()
        self.theirs: dict[str, Any] = {}  # by the name of the letter, or function, that stands for it
        self.ours: dict[Any, Term] = {}

    def export(self, term: Term) -> Any:
        masks = {}
        for part in term.walk():
            if part.op in FOREIGN or part.op == "letter":
                mask = masks[part] = letter(plain(part))
                if mask.name not in self.theirs:
                    self.theirs[mask.name] = self._counterpart(part)
                    self.ours[self.theirs[mask.name]] = part
        return symbolic.to_sympy(_principal(term.replace(masks)), self.theirs, real=False)

    def _counterpart(self, term: Term) -> Any:
        if term.op == "call" and (special := name_of(self.space, term)) != "call":
            function = getattr(sympy, _THEIR_NAMES.get(special, special))
            return function(*map(self.export, term.args[1:])) if term.args[1:] else function
        if term.op == "call" and term.args[0].op == "letter":
            name = term.args[0].name
            return (self.theirs.get(name + "()") or sympy.Function(name))(*map(self.export, term.args[1:]))
        if term.op == "conj":
            return sympy.conjugate(self.export(term.args[0]), evaluate=False)
        if term.op == "call":  # a derivative depends on its arguments, though SymPy is told no more
            return sympy.Function(plain(term.args[0]))(*map(self.export, term.args[1:]))
        return sympy.Symbol(plain(term))

    def _name(self, item: Any) -> str:
        """A name for a symbol, or for something that has no counterpart here."""
        name = item.name if item.is_Symbol else f"opaque{len(self.theirs)}"
        while self.theirs.setdefault(name, item) != item:
            name += "_"
        return name

    def bring(self, item: Any) -> Expression:
        space = self.space
        if item in self.ours:
            return build(space, self.ours[item])
        if item.is_Symbol:
            return atom(letter(self._name(item)))
        if item is sympy.EulerGamma and "euler_gamma" not in space.own:
            return tensors.call(space, letter("euler_gamma"), [])
        if item.is_Atom or isinstance(item, sympy.CRootOf):
            if item.is_Rational or item.is_Float or item in (sympy.pi, sympy.E, sympy.I):
                return build(space, symbolic.from_sympy(item))
            if not item.is_finite:
                raise InputError(f"{item} is not a finite number")
        elif isinstance(item, _COMPOUNDS) and all(isinstance(arg, sympy.Expr) for arg in item.args):
            return self._compound(item, [self.bring(arg) for arg in item.args])
        self.ours[item] = letter(self._name(item))
        return atom(self.ours[item])

    def _compound(self, item: Any, values: list[Expression]) -> Expression:
        space, name = self.space, type(item).__name__
        if item.is_Add or item.is_Mul:
            return total(values) if item.is_Add else product(space, values)
        if item.is_Pow or isinstance(item, sympy.exp):
            return power(space, self.bring(item.base), values[-1])
        if not isinstance(item, AppliedUndef) and (op := {"LambertW": "lambertw"}.get(name, name.lower())) in ARITY:
            usual = {"log": [self.bring(sympy.E)], "lambertw": [number(0)]}.get(op, []) if len(values) == 1 else []
            return elementary(space, op, values + usual)
        if not isinstance(item, AppliedUndef):
            ours = letter(_OUR_NAMES.get(name, name))
            if special_name(space, ours, len(values)):
                found = tensors.call(space, ours, [values[0] - number(1)] if name == "gamma" else values)
                return found if name != "erfc" else number(1) - found
        self.theirs[name + "()"] = item.func
        return tensors.call(space, letter(name), values)

    def strangers(self) -> list[Any]:
        """What was brought that is neither a symbol nor anything that we know."""
        return [
            item
            for name, item in self.theirs.items()
            if name.startswith("opaque") or (name.endswith("()") and not issubclass(item, AppliedUndef))
        ]


def to_sympy(expression: Expression, exchange: Exchange | None = None) -> Any:
    if not expression.commutes:
        raise InputError("an expression with non-commuting factors cannot be handed to SymPy")
    return (exchange or Exchange()).export(to_term(expression))
