"""Ask Prolog to follow a strategy on a line as it is written."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from press.terms import Term, letter

from .books import Rule, own_book, rule, text_of
from .codec import Codec
from .engine import ask


class Deed(NamedTuple):
    """One line of a strategy's working. With no rule it sums up its `detail`, with the name and reason in `summary`."""

    rule: Rule | None
    summary: tuple[str, str]
    line: Term
    reasons: list[tuple[Term, ...]]  # the terms of the rule's reason, for each place at which it was used
    detail: list["Deed"]


def worked(
    strategy: str,
    line: Term,
    unknowns: Sequence[Term],
    flags: Sequence[str],
    without: frozenset[str],
    given: Sequence[Term] = (),
) -> list[Deed]:
    """Empty if the strategy does not apply. `flags` starts with the domain; `given` is handed to the rules."""
    spare = (letter(name) for name in "pqrsmnjklabcdfghuvw" if name not in line.letters)
    codec = Codec(letter(" "), dict(zip("pq", spare, strict=False)), {})  # for coefficients that are to be found
    codec.opaque = list(unknowns)
    codec.written |= {x: f"u({index})" for index, x in enumerate(unknowns)}
    setting = f"board([{','.join(without)}],[{','.join(flags)}],[{','.join(map(codec.encode, given))}])"
    own_book()
    return [_deed(data, codec) for data in ask(f"worked({strategy},{setting},{codec.encode(line)})") or ()]


def _deed(data: Any, codec: Codec) -> Deed:
    name, line, reasons, detail = data
    return Deed(
        rule(0, name) if isinstance(name, str) else None,
        ("", "") if isinstance(name, str) else (name[0], text_of(name[1])),
        codec.decode(line),
        [tuple(map(codec.decode, terms)) for terms in reasons],
        [_deed(inner, codec) for inner in detail],
    )
