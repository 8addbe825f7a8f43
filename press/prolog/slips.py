"""Ask Prolog what a pupil might write next, by a false rule or by a true one. Only the marker imports this."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from press.terms import Term, letter

from .board import Deed, _deed
from .books import Rewrite, _pattern_codec, own_book, read_book, text_of
from .codec import Codec
from .engine import RULES, ask


@dataclass(eq=False)
class FalseRule:
    """Several may share a name. `declares` has the kinds of its conditions, such as "rare"."""

    book: int
    name: str
    line: int
    why: str
    declares: frozenset[str]
    variables: tuple[Term, ...]
    rewrite: Rewrite


class Slipped(NamedTuple):
    rule: FalseRule
    times: int  # at how many places it was used
    line: Term
    reason: tuple[Term, ...]


@cache
def own_false_books() -> tuple[int, ...]:
    return tuple(read_book(path, path.read_text(encoding="utf-8")) for path in sorted(RULES.glob("slips/*.pl")))


@cache
def false_rules(book: int) -> tuple[FalseRule, ...]:
    found = []
    for name, line, why, declares, names, left, right in ask(f"marking(entries({book}))"):
        variables = tuple(letter(text_of(codes)) for codes in names)
        codec = _pattern_codec(variables)
        rewrite = Rewrite(codec.decode(left), codec.decode(right), ())
        found.append(FalseRule(book, name, line, text_of(why), frozenset(declares), variables, rewrite))
    return tuple(found)


def _codec(unknowns: Sequence[Term], **atoms: Term) -> Codec:
    codec = Codec(letter(" "), {"p": letter("p"), "q": letter("q"), **atoms}, {})
    codec.opaque = list(unknowns)
    codec.written |= {x: f"u({index})" for index, x in enumerate(unknowns)}
    return codec


def slipped(
    books: Sequence[int],
    line: Term,
    unknowns: Sequence[Term],
    flags: Sequence[str],
    numbers: Sequence[Term],
    half_turn: Term,
) -> list[Slipped]:
    """Every line that a false rule makes of this one. `numbers` are those in the line that the pupil wrote next."""
    codec = _codec(unknowns, half_turn=half_turn, n=letter("n"))
    scene = f"scene([{','.join(flags)}],[{','.join(map(codec.encode, numbers))}])"
    reply = ask(f"marking(slipped([{','.join(map(str, books))}],{scene},{codec.encode(line)}))")
    return [
        Slipped(false_rules(book)[number], times, codec.decode(new), tuple(map(codec.decode, reason)))
        for book, number, times, new, reason in reply or ()
    ]


def moves(rule_sets: Sequence[str], line: Term, unknowns: Sequence[Term], flags: Sequence[str]) -> list[Deed]:
    """What each true rule in these sets of the board makes of the line."""
    own_book()
    codec = _codec(unknowns)
    request = f"marking(moves([{','.join(rule_sets)}],[{','.join(flags)}],{codec.encode(line)}))"
    return [_deed(data, codec) for data in ask(request) or ()]
