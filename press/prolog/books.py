"""Rule files and the table of methods, as Prolog describes them."""

import itertools
import os
import threading
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, Literal, NamedTuple

from press.terms import PI, InputError, SetupError, Term, Undecided, leaf, letter

from .codec import Codec
from .engine import RULES, ask, hold_over_forks

_LARGEST_FILE = 2_000_000
_reading = threading.RLock()
hold_over_forks(_reading)


@dataclass(eq=False)
class Method:
    name: str
    heading: str  # what it does; {} stands for the unknown
    title: str  # its name in PRESS or in the books, if that is worth giving
    final: bool  # the search never comes back to try another method in its place


@dataclass(eq=False)
class Entry:
    """A row of the table of methods."""

    index: int
    method: Method
    kind: Literal["strategy", "rules", "compute"]
    action: tuple[str, ...]  # the strategy, the set of rules, or the request with its arguments
    pre: tuple[str, ...]
    post: tuple[str, ...]


@dataclass(eq=False)
class Rewrite:
    """One reading of a rule, with its variables as letters. A condition is a term whose `op` names it."""

    left: Term
    right: Term
    conditions: tuple[Term, ...]


@dataclass(eq=False)
class Rule:
    name: str
    rule_set: str
    line: int
    equivalent: bool
    why: str
    variables: tuple[Term, ...]
    rewrites: tuple[Rewrite, ...]
    declares: frozenset[str]
    heading: str = ""  # these come before the reason, and take the first of its terms
    remark: str = ""


@dataclass(eq=False)
class Function:
    """A function that a rule file defines."""

    parameters: tuple[Term, ...]
    body: Term


# What the operations on a right side come to, as mathematics.
_OPERATIONS: dict[str, Callable[..., Term]] = {
    **dict.fromkeys(("expand", "collect", "descending", "literally", "put", "rename"), lambda *terms: terms[-1]),
    **dict.fromkeys(("termwise", "each_by_each"), lambda first, second: first * second),
}


class _Words(dict[str, Term]):
    def __missing__(self, word: str) -> Term:
        return leaf("constant", word)


def _pattern_codec(variables: tuple[Term, ...], angle: Term = PI) -> Codec:
    codec = Codec(letter("x"), {"half_turn": angle}, _OPERATIONS)
    codec.atoms, codec.opaque = _Words(codec.atoms), list(variables)
    return codec


def text_of(codes: list[int]) -> str:
    """Words from a rule file, with nothing in them that a terminal would obey."""
    return "".join(c if c.isprintable() else " " for c in map(chr, codes))


@cache
def _table() -> Any:
    return ask("methods")


@cache
def entries() -> tuple[Entry, ...]:
    rows, headings, *_ = _table()
    methods = {name: Method(name, text_of(aim), text_of(title), bool(final)) for name, aim, title, final in headings}
    return tuple(
        Entry(index, methods[name], kind, tuple(action), tuple(pre), tuple(post))
        for index, (name, kind, action, pre, post) in enumerate(rows)
    )


def helper_sets() -> dict[str, str]:
    return {name: text_of(purpose) for name, purpose in _table()[2]}


def board_sets() -> dict[str, str]:
    return {name: text_of(purpose) for name, purpose in _table()[4]}


class SchoolMethod(NamedTuple):
    signs: frozenset[str]  # the names of steps that show that it was used
    scope: str  # what it is for


@cache
def school_methods() -> dict[str, SchoolMethod]:
    """The methods that a teacher may set."""
    return {name: SchoolMethod(frozenset(signs), text_of(scope)) for name, signs, scope in _table()[5]}


@cache
def rule(book: int, name: str) -> Rule:
    rule_set, line, equivalent, words, names, variants = ask(f"describe({book},{name})")
    variables = tuple(letter(text_of(codes)) for codes in names)
    codec = _pattern_codec(variables)
    rewrites = []
    for variant in variants:
        left, right, *conditions = map(codec.decode, variant)
        rewrites.append(Rewrite(left, right, tuple(conditions)))
    declares = frozenset(condition.op for condition in rewrites[0].conditions)
    heading, remark, why = map(text_of, words)
    return Rule(name, rule_set, line, bool(equivalent), why, variables, tuple(rewrites), declares, heading, remark)


@cache
def rule_names(book: int) -> tuple[str, ...]:
    return tuple(ask(f"names({book})"))


@cache
def functions(book: int) -> dict[str, Function]:
    found = {}
    for name, arity, body in ask(f"functions({book})"):
        parameters = tuple(leaf("bound", f"p{i}") for i in range(arity))
        found[name] = Function(parameters, _pattern_codec(parameters).decode(body))
    return found


def _refusal(book: int, text: str) -> str | None:
    reply = ask(f"read({book})", text)
    if reply is None:
        return "it is too large or too deeply nested"
    return f"line {reply[0]}: {text_of(reply[1])[:300]}" if reply else None


def own_book() -> int:
    with _reading:
        return _own_book()


@cache
def _own_book() -> int:
    for path in () if ask("names(0)") else sorted(RULES.glob("*.pl")):  # an image holds them already
        if path.name != "methods.pl" and (problem := _refusal(0, path.read_text(encoding="utf-8"))):
            raise SetupError(f"{path}, {problem}")
    return 0


_numbers = itertools.count(1)
_read: dict[str, int] = {}


def read_book(path: str | os.PathLike[str], text: str) -> int:
    """The number of the book that holds the rules in `text`, which came from `path`."""
    own_book()
    if len(text) > _LARGEST_FILE or "\0" in text:
        raise InputError(f"{Path(path)} is not a rule file: it is too large, or not text")
    with _reading:
        if text not in _read:
            book = next(_numbers)
            if problem := _refusal(book, text):
                raise InputError(f"{Path(path)}, {problem}")
            _read[text] = book
        return _read[text]


def derivations() -> list[str]:
    """The methods that a user may ask for."""
    return list(_table()[3])


@cache
def guess(method: str) -> tuple[Term, tuple[Term, ...]]:
    """The first guess of a method, in the unknown U, and the letters to be found."""
    own_book()
    reply = ask(f"guess({method})")
    if reply is None:
        raise Undecided(f"the rules hold no guess for {method}")
    form, names, wanted = reply
    return _pattern_codec(tuple(map(letter, names))).decode(form), tuple(map(letter, wanted))
