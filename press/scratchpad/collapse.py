"""`press.collapse`."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from press.canonical.expression import Expression, atom
from press.canonical.printing import plain
from press.canonical.space import Space
from press.terms import InputError, Term, letter

from .constants.collapse import collapse as collapsed
from .evaluation.state import State
from .execution.display import Style, exactly
from .session import Session, guarded
from .values import Relation, Value, bare, expressions_in, kind_of


@dataclass(frozen=True, slots=True)
class Collapsed:
    """The parts are SymPy objects if the expression was one, and text in plain notation if it was text."""

    expression: Any
    constants: Mapping[Any, Any]  # what each constant in `expression` stands for
    nonzero: tuple[Any, ...]  # what was assumed not to be 0
    relations: tuple[Any, ...]  # each is 0; there are none if the result is `minimal`
    rank: int  # of the Jacobian
    remarks: tuple[str, ...]

    @property
    def minimal(self) -> bool:
        return len(self.constants) == self.rank

    def __str__(self) -> str:
        return "\n".join([str(self.expression), *(f"  {remark}" for remark in self.remarks)])


def _is_text(given: Any) -> bool:
    return isinstance(given, str) or (isinstance(given, list | tuple) and bool(given) and all(map(_is_text, given)))


def _names(given: Any) -> list[Any]:
    if isinstance(given, str):
        return [name for name in re.split(r"[,\s]+", given.strip("[] ")) if name]
    items = sorted(given, key=str) if isinstance(given, set | frozenset) else given
    return [name for item in items for name in _names(item)] if isinstance(given, Iterable) else [given]


class _Texts:
    def __init__(self) -> None:
        self.session = Session(Style(), print, lambda _: None)

    def bring(self, given: Any) -> Value:
        if isinstance(given, str):
            return bare(self.session.value(given))
        return tuple(map(self.bring, given))

    def name(self, given: Any) -> Term:
        name = given if isinstance(given, str) else getattr(given, "name", "")
        found = self.bring(name) if name else None
        if not (isinstance(found, Expression) and found.kernel and found.kernel.op == "letter"):
            raise InputError(f"{str(given)[:40]!r} cannot be a constant or a variable: give a name")
        return found.kernel

    def export(self, value: Value, like: Any = None) -> Any:
        if isinstance(like, list | tuple) and isinstance(value, tuple):
            return [self.export(item, part) for item, part in zip(value, like, strict=True)]
        return exactly(value)

    def hidden(self) -> set[str]:
        return set()


class _Objects:
    def __init__(self) -> None:
        import sympy

        from press.canonical.symbolic import Exchange

        self.sympy, self.exchange = sympy, Exchange()

    def bring(self, given: Any) -> Value:
        sympy = self.sympy
        if isinstance(given, list | tuple | sympy.Tuple | sympy.MatrixBase):
            return tuple(map(self.bring, given))
        if isinstance(given, dict):
            return self.bring(list(given.values()))
        if isinstance(given, sympy.Equality):
            return Relation("=", self.bring(given.lhs), self.bring(given.rhs))
        if not isinstance(given, sympy.Expr | int | Fraction):
            raise InputError(
                f"a {type(given).__name__} cannot be collapsed: give text, or SymPy expressions or equations"
            )
        return self.exchange.bring(sympy.Rational(given) if isinstance(given, int | Fraction) else given)

    def name(self, given: Any) -> Term:
        if isinstance(given, str):
            return letter(given)
        if not getattr(given, "is_Symbol", False):
            raise InputError(f"{str(given)[:40]!r} cannot be a constant or a variable: give a symbol")
        return letter(next((name for name, item in self.exchange.theirs.items() if item == given), given.name))

    def export(self, value: Value, like: Any = None) -> Any:
        from .mathematics.exchange import exported

        if isinstance(value, tuple):
            parts = like.values() if isinstance(like, dict) else like
            items = [self.export(item, part) for item, part in zip(value, parts, strict=True)]
            if isinstance(like, self.sympy.MatrixBase):
                return self.sympy.Matrix(*like.shape, items)
            return dict(zip(like, items, strict=True)) if isinstance(like, dict) else items
        return exported(value, self.exchange)

    def hidden(self) -> set[str]:
        """The names inside what could not be taken apart, such as an unevaluated integral."""
        opaque = (item for name, item in self.exchange.theirs.items() if name.startswith("opaque"))
        return {symbol.name for item in opaque for symbol in item.free_symbols}


def collapse(expression: Any, constants: Any = None, variables: Any = None) -> Collapsed:
    """Rewrite an expression, an equation or a list of them with the fewest arbitrary constants.

    The `constants` are names or SymPy symbols; by default they are C1, C2, …, as `sympy.dsolve` writes them. Every
    other letter is a variable, unless the `variables` are named: then the rest may go into the new constants.
    """
    side = _Texts() if _is_text(expression) else _Objects()
    with guarded(State()):
        value = side.bring(expression)
        if not isinstance(value, Expression | tuple | Relation):
            raise InputError(f"{kind_of(value)} cannot be collapsed")
        letters = {name for part in expressions_in(value) for kernel in part.kernels for name in kernel.letters}
        usual = sorted(
            (name for name in letters | side.hidden() if re.fullmatch(r"C[0-9]+", name)), key=lambda n: (len(n), n)
        )
        old = [side.name(item) for item in (usual if constants is None else _names(constants))]
        if stuck := sorted(side.hidden() & {name.name for name in old}):
            raise InputError(f"{stuck[0]} is inside an unevaluated integral or the like, where it cannot be rewritten")
        varying = None if variables is None else [side.name(item) for item in _names(variables)]
        if varying is not None:
            varying += [letter(name) for name in letters if name.startswith("opaque")]
        found = collapsed(Space(), value, old, varying, side.hidden())
        return Collapsed(
            expression if found.value is value else side.export(found.value, expression),
            {side.export(atom(name)): side.export(meaning) for name, meaning in found.meanings.items()},
            tuple(map(side.export, found.nonzero)),
            tuple(map(side.export, found.relations)),
            found.rank,
            tuple(remark.spell(plain) for remark in found.remarks()),
        )
