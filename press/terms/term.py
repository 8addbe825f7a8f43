"""Immutable terms. Building one never simplifies it, so `x/x` keeps its domain.

Terms are interned: equal terms are the same object, which makes comparing and caching them cheap.
"""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterator, Mapping
from fractions import Fraction
from typing import ClassVar
from weakref import ref

_NO_LETTERS: frozenset[str] = frozenset()
_NOUGHT = Fraction(0)


class Term:
    """An expression, a relation or a formula.

    Leaves have the `op` "num", "decimal" (a number spelt as `name`), "letter", "integer" (a letter that ranges
    over the integers), "constant" or "bound" (the variable inside `rootof`). The rest are "add", "mul", "pow",
    functions by name, relations by their plain sign, "and" and "or".
    """

    __slots__ = ("__weakref__", "args", "letters", "name", "op", "size", "value")

    op: str
    args: tuple[Term, ...]
    name: str
    value: Fraction
    letters: frozenset[str]
    size: int

    # The notation layer, which lies above this one, supplies the way to print.
    show: ClassVar[Callable[[Term], str]] = staticmethod(object.__repr__)

    def has(self, letter: Term) -> bool:
        return letter.name in self.letters

    def walk(self) -> Iterator[Term]:
        """Every subterm, outermost first. A numbered root or a named part counts as a leaf."""
        stack = [self]
        while stack:
            term = stack.pop()
            yield term
            if term.args and term.op not in _CLOSED:
                stack += term.args[::-1]

    def parts(self, op: str) -> tuple[Term, ...]:
        """The term as a bag: its arguments if it is an `op`, and else itself alone."""
        return self.args if self.op == op else (self,)

    def map(self, change: Callable[[Term], Term]) -> Term:
        if not self.args or self.op in BINDERS:
            return self
        return app(self.op, *[change(arg) for arg in self.args])

    def replace(self, table: Mapping[Term, Term]) -> Term:
        """Substitute for subterms, outermost first, and simplify nothing."""
        if not table:
            return self
        # A part that has none of the keys' letters holds none of the keys, unless a key has no letter.
        watched = frozenset().union(*[key.letters for key in table]) if all(key.letters for key in table) else None
        return _replaced(self, dict(table), watched)

    @property
    def is_whole(self) -> bool:
        return self.op == "num" and self.value.denominator == 1

    def __add__(self, other: Operand) -> Term:
        return app("add", self, as_term(other))

    def __radd__(self, other: Operand) -> Term:
        return app("add", as_term(other), self)

    def __sub__(self, other: Operand) -> Term:
        return app("add", self, -as_term(other))

    def __rsub__(self, other: Operand) -> Term:
        return app("add", as_term(other), -self)

    def __neg__(self) -> Term:
        return num(-self.value) if self.op == "num" else app("mul", MINUS_ONE, self)

    def __mul__(self, other: Operand) -> Term:
        return app("mul", self, as_term(other))

    def __rmul__(self, other: Operand) -> Term:
        return app("mul", as_term(other), self)

    def __truediv__(self, other: Operand) -> Term:
        return app("mul", self, app("pow", as_term(other), MINUS_ONE))

    def __rtruediv__(self, other: Operand) -> Term:
        return as_term(other) / self

    def __pow__(self, other: Operand) -> Term:
        return app("pow", self, as_term(other))

    def __repr__(self) -> str:
        return Term.show(self)

    def __reduce__(self) -> tuple[Callable[..., Term], tuple[object, ...]]:
        if self.op == "num":
            return num, (self.value,)
        return (leaf, (self.op, self.name, self.value)) if self.name else (app, (self.op, *self.args))


Operand = Term | Fraction | int

# rootof(polynomial, variable, index), and isolated(function, slope, variable, low, high): the one zero in an interval.
BINDERS = frozenset({"rootof", "isolated"})

_CLOSED = BINDERS | {"named"}  # a part of a long formula that is treated as one letter

# Plain weak references, swept now and then, cost half of what a WeakValueDictionary does.
_interned: dict[object, ref[Term]] = {}
_interning = threading.RLock()
_SMALLEST_SWEEP = 10_000
_next_sweep = _SMALLEST_SWEEP


def _sweep() -> None:
    """Forget the terms that nobody holds. A key keeps its arguments alive, and they are older, so go backwards."""
    global _next_sweep
    keys = list(_interned)
    while keys:
        if _interned[key := keys.pop()]() is None:
            del _interned[key]
    _next_sweep = len(_interned) + max(_SMALLEST_SWEEP, len(_interned) // 2)


def _intern(key: object, op: str, args: tuple[Term, ...], name: str, value: Fraction) -> Term:
    term = Term()
    term.op, term.args, term.name, term.value = op, args, name, value
    letters, size = frozenset((name,)) if op in ("letter", "integer") else _NO_LETTERS, 1
    for arg in args:
        size += arg.size
        if not arg.letters <= letters:
            letters = letters | arg.letters if letters else arg.letters
    term.letters, term.size = letters, 1 if op == "named" else size
    with _interning:
        if (known := _interned.get(key)) is not None and (other := known()) is not None:
            return other
        _interned[key] = ref(term)
        if len(_interned) > _next_sweep:
            _sweep()
    return term


def app(op: str, *args: Term) -> Term:
    known = _interned.get(key := (op, args))
    return (known and known()) or _intern(key, op, args, "", _NOUGHT)


def num(value: Fraction | int) -> Term:
    known = _interned.get(key := value.as_integer_ratio())
    return (known and known()) or _intern(key, "num", (), "", value if type(value) is Fraction else Fraction(value))


def leaf(op: str, name: str, value: Fraction = _NOUGHT) -> Term:
    known = _interned.get(key := (op, name))
    return (known and known()) or _intern(key, op, (), name, value)


def _replaced(term: Term, done: dict[Term, Term], watched: frozenset[str] | None) -> Term:
    result = done.get(term)
    if result is None:
        if not term.args or term.op in BINDERS or (watched is not None and watched.isdisjoint(term.letters)):
            return term
        result = done[term] = app(term.op, *[_replaced(arg, done, watched) for arg in term.args])
    return result


def letter(name: str) -> Term:
    return leaf("letter", name)


def as_term(operand: Operand) -> Term:
    return operand if isinstance(operand, Term) else num(operand)


ZERO, ONE, TWO, MINUS_ONE, HALF = num(0), num(1), num(2), num(-1), num(Fraction(1, 2))
PI, E, IMAGINARY = leaf("constant", "pi"), leaf("constant", "e"), leaf("constant", "i")

TRIGONOMETRIC = ("sin", "cos", "tan", "sec", "csc", "cot")
HYPERBOLIC = tuple(name + "h" for name in TRIGONOMETRIC)
INVERSE_TRIGONOMETRIC = tuple("a" + name for name in TRIGONOMETRIC)
INVERSE_HYPERBOLIC = tuple("a" + name for name in HYPERBOLIC)


def bag(op: str, parts: list[Term] | tuple[Term, ...]) -> Term:
    """A sum or a product of `parts` as they stand."""
    if len(parts) == 1:
        return parts[0]
    return app(op, *parts) if parts else ZERO if op == "add" else ONE


def ln(term: Term) -> Term:
    return app("log", term, E)


def letters_in(*terms: Term) -> list[Term]:
    """The letters and integer letters in these terms, in alphabetical order."""
    found: dict[str, Term] = {}
    stack = list(terms)
    while stack:
        term = stack.pop()
        if not term.letters <= found.keys():
            if term.args:
                stack += term.args
            else:
                found[term.name] = term
    return [found[name] for name in sorted(found)]


def integers_in(*terms: Term) -> list[Term]:
    return [found for found in letters_in(*terms) if found.op == "integer"]
