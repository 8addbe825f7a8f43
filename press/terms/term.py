"""Immutable terms. Building one never simplifies it, so `x/x` keeps its domain.

Terms are interned: equal terms are the same object, which makes comparing and caching them cheap.
"""

from __future__ import annotations

import threading
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import TYPE_CHECKING, ClassVar
from weakref import ref

if TYPE_CHECKING:
    from fractions import Fraction as Fraction
else:
    from quicktions import Fraction  # the same class, compiled

_NO_LETTERS: frozenset[str] = frozenset()
_NOUGHT = Fraction(0)


class Term:
    """An expression, a relation or a formula.

    Leaves have the `op` "num", "decimal" (a number spelt as `name`), "letter", "integer" (a letter that ranges
    over the integers), "constant" or "bound" (the variable inside `rootof`). The rest are "add", "mul", "pow",
    functions by name, relations by their plain sign, "and" and "or".
    """

    __slots__ = ("__weakref__", "args", "is_whole", "letters", "marks", "name", "op", "size", "value")

    op: str
    args: tuple[Term, ...]
    name: str
    value: Fraction
    letters: frozenset[str]
    size: int
    is_whole: bool
    marks: int

    # The notation layer, which lies above this one, supplies the way to print.
    show: ClassVar[Callable[[Term], str]] = staticmethod(object.__repr__)

    def has(self, letter: Term) -> bool:
        return letter.name in self.letters

    def contains(self, op: str) -> bool:
        """Whether `walk` would meet this operator, which is one of the few that are looked for often."""
        return self.marks & _MARKS[op] != 0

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
        return app(self.op, *map(change, self.args))

    def replace(self, table: Mapping[Term, Term]) -> Term:
        """Substitute for subterms, outermost first, and simplify nothing."""
        if not table:
            return self
        # A part that has none of the keys' letters holds none of the keys, unless a key has no letter.
        watched = _NO_LETTERS
        for key in table:
            if not key.letters:
                return _replaced(self, dict(table), None)
            watched = watched | key.letters if watched else key.letters
        return _replaced(self, dict(table), watched)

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
_MARKS = {op: 1 << bit for bit, op in enumerate(("abs", "decimal", "integer", "isolated", "named", "odd_ratio"))}

# Functions that jump, or have values only at whole numbers. `contains("discrete")` finds any of them.
DISCRETE = frozenset({"floor", "ceil", "mod", "factorial", "binomial"})
_MARKS |= dict.fromkeys(("discrete", *DISCRETE), 1 << len(_MARKS))

# By operator, and then by arguments, name or value. Holding terms, and sweeping now and then, costs far less than a
# weak reference to each.
_interned: defaultdict[str, dict[object, Term]] = defaultdict(dict)
_interning = threading.RLock()
_SMALLEST_SWEEP = 10_000
_until_sweep = _SMALLEST_SWEEP


def _sweep() -> None:
    """Let go of every term, and take back those that something else holds. Another thread that misses one waits."""
    global _until_sweep
    tables = list(_interned.values())
    held = [ref(term) for table in tables for term in table.values()]
    for table in tables:
        table.clear()
    kept = [term for known in held if (term := known())]
    for term in kept:
        _interned[term.op][term.value.as_integer_ratio() if term.op == "num" else term.name or term.args] = term
    _until_sweep = max(_SMALLEST_SWEEP, len(kept) // 2)


def _intern(key: object, op: str, args: tuple[Term, ...], name: str = "", value: Fraction = _NOUGHT) -> Term:
    global _until_sweep
    term, letters, size, marks = Term(), _NO_LETTERS, 1, 0
    term.op, term.args, term.name, term.value = op, args, name, value
    term.is_whole = op == "num" and value.denominator == 1
    for arg in args:
        size += arg.size
        marks |= arg.marks
        if (more := arg.letters) and more is not letters:
            letters = more if letters <= more else letters if more <= letters else letters | more
    term.letters = frozenset((name,)) if name and op in ("letter", "integer") else letters
    term.size = 1 if op == "named" else size
    term.marks = (0 if op in _CLOSED else marks) | _MARKS.get(op, 0)
    with _interning:
        term = _interned[op].setdefault(key, term)
        _until_sweep -= 1
        if not _until_sweep:
            _sweep()
    return term


def app(op: str, *args: Term) -> Term:
    return _interned[op].get(args) or _intern(args, op, args)


def num(value: Fraction | int) -> Term:
    return _interned["num"].get(key := value.as_integer_ratio()) or _intern(key, "num", (), "", Fraction(value))


def leaf(op: str, name: str, value: Fraction = _NOUGHT) -> Term:
    return _interned[op].get(name) or _intern(name, op, (), name, value)


def _replaced(term: Term, done: dict[Term, Term], watched: frozenset[str] | None) -> Term:
    if term in done:
        return done[term]
    if not term.args or (term.op in BINDERS and not term.letters) or (watched and watched.isdisjoint(term.letters)):
        return term
    args = []
    for arg in term.args:
        args.append(_replaced(arg, done, watched) if arg.args else done.get(arg, arg))
    result = done[term] = app(term.op, *args)
    return result


def letter(name: str) -> Term:
    return _interned["letter"].get(name) or leaf("letter", name)


def as_term(operand: Operand) -> Term:
    return operand if isinstance(operand, Term) else num(operand)


ZERO, ONE, TWO, MINUS_ONE, HALF = num(0), num(1), num(2), num(-1), num(Fraction(1, 2))
PI, E, IMAGINARY = leaf("constant", "pi"), leaf("constant", "e"), leaf("constant", "i")

TRIGONOMETRIC = ("sin", "cos", "tan", "sec", "csc", "cot")
HYPERBOLIC = tuple(name + "h" for name in TRIGONOMETRIC)
INVERSE_TRIGONOMETRIC = tuple("a" + name for name in TRIGONOMETRIC)
INVERSE_HYPERBOLIC = tuple("a" + name for name in HYPERBOLIC)
# Each function as a ratio: 0 stands for the sine, 1 for the cosine and 2 for one.
RATIO = {"sin": (0, 2), "cos": (1, 2), "tan": (0, 1), "cot": (1, 0), "sec": (2, 1), "csc": (2, 0)}
OF_RECIPROCAL = {"asec": "acos", "acsc": "asin", "acot": "atan", "asech": "acosh", "acsch": "asinh", "acoth": "atanh"}


def bag(op: str, parts: Sequence[Term]) -> Term:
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


@lru_cache(maxsize=256)
def integers_in(*terms: Term) -> tuple[Term, ...]:
    return tuple([found for found in letters_in(*terms) if found.op == "integer"])
