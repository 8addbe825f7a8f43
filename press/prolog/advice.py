"""Ask Prolog what to do next."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, lru_cache
from typing import Any

from press.terms import Term, TooLarge

from .books import Entry, Rule, entries, own_book, rule
from .codec import Codec
from .engine import ask


class Use:
    """A rule that matches. Its parts are decoded when asked for, since most uses are turned down by a condition."""

    __slots__ = ("_codec", "_data", "form", "rule")

    def __init__(self, data: Any, codec: Codec) -> None:
        self._data, self._codec = data, codec
        self.rule: Rule = rule(data[0], data[1])
        self.form: str = data[2]

    def _list(self, index: int) -> tuple[Term, ...]:
        return tuple(map(self._codec.decode, self._data[index]))

    @property
    def arranged(self) -> Term | None:
        """The relation with its terms moved across, if the rule needed that."""
        return self._codec.decode(self._data[3]) if self._data[3] else None

    @property
    def result(self) -> Term:
        return self._codec.decode(self._data[4])

    @property
    def questions(self) -> tuple[Term, ...]:
        return self._list(5)

    @property
    def reason_terms(self) -> tuple[Term, ...]:
        return self._list(6)

    @property
    def bindings(self) -> tuple[Term, ...]:
        return self._list(7)


@dataclass(eq=False)
class Proposal:
    entry: Entry
    uses: list[Use]  # empty if the entry is a request, or if no rule makes progress
    plan: int  # for `objections`


@cache
def _planned(plan: int) -> list[Entry]:
    return [entries()[index] for index in ask(f"planned({plan})")]


@cache
def objections(plan: int) -> dict[int, str]:
    """For each entry that was not proposed, "off" or the precondition that failed."""
    return {index: "off" if place < 0 else entries()[index].pre[place] for index, place in ask(f"declined({plan})")}


@dataclass(eq=False)
class Adviser:
    """`atoms` gives the terms for `half_turn`; `hooks` do the computing that rules ask for, such as `expand`."""

    books: tuple[int, ...]
    without: frozenset[str]  # known names of methods and rules
    real: bool
    atoms: Mapping[str, Term]
    hooks: Mapping[str, Callable[[Term], Term]]
    method: str = ""  # a known method that the user asked for
    _codecs: dict[tuple[Term, Term], Codec] = field(default_factory=dict)

    def _setting(self, target: str = "none") -> str:
        return _setting(self.books, self.without, self.real, target)

    def _codec(self, x: Term, integer: Term) -> Codec:
        """Each step's relation shares most of its parts with the last, and the codec keeps their text."""
        if (x, integer) not in self._codecs:
            self._codecs[x, integer] = Codec(x, {**self.atoms, "any_integer": integer}, self.hooks)
        return self._codecs[x, integer]

    def proposals(self, relation: Term, x: Term, integer: Term, features: Sequence[str] = ()) -> Iterator[Proposal]:
        """The entries whose preconditions hold, in turn. `integer` is the letter to use for an arbitrary integer."""
        codec, index = self._codec(x, integer), -1
        features = [*features, *[f"asked({self.method})"] * bool(self.method)]
        setting, text = self._setting(f"[{','.join(features)}]"), codec.encode(relation)
        while True:
            plan, chosen, uses = _answered(f"propose({setting},{index + 1},{text})")
            for entry in _planned(plan):
                if entry.index == chosen:
                    yield Proposal(entry, [Use(data, codec) for data in uses], plan)
                    break
                if entry.index > index:
                    yield Proposal(entry, [], plan)
            else:
                return
            index = chosen

    def uses(
        self, rule_set: str, term: Term, x: Term, integer: Term, towards: str = "", base: Term | None = None
    ) -> list[Use]:
        """The ways in which a rule of this set rewrites the term."""
        codec = self._codec(x, integer)
        target = f"{towards}-({codec.encode(base or x)})" if towards else "none"
        return [
            Use(data, codec) for data in _answered(f"uses({rule_set},{self._setting(target)},{codec.encode(term)})")
        ]

    def rules_of(self, rule_set: str) -> list[Rule]:
        return [rule(book, name) for book, name in _answered(f"rules_of({rule_set},{self._setting()})")]

    def accepts(self, entry: Entry, old: Term, new: Term, x: Term) -> bool:
        """Whether a computed result meets the entry's postconditions."""
        if not entry.post:
            return True
        codec = self._codec(x, x)
        return bool(ask(f"accepts({entry.index},{codec.encode(old)},{codec.encode(new)})"))


@lru_cache(maxsize=256)
def _setting(books: tuple[int, ...], without: frozenset[str], real: bool, target: str) -> str:
    listed = ",".join(map(str, (*books, own_book())))
    return f"setting([{listed}],[{','.join(without)}],{'real' if real else 'complex'},{target})"


@lru_cache(maxsize=512)
def _answered(request: str) -> Any:
    """Small steps such as u + 1 = 0 recur, within a problem and across problems. The reply is never changed."""
    reply = ask(request)
    if reply is None:
        raise TooLarge("matching the rules takes too long")
    return reply
