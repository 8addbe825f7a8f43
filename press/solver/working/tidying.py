"""The reason for a line that only tidies the one before."""

from collections.abc import Iterator

from press.algebra.arithmetic import add, over
from press.algebra.neat import neat
from press.algebra.order import split
from press.algebra.polynomial import expand
from press.algebra.tidy import tidy
from press.terms import (
    INVERSE_TRIGONOMETRIC,
    SIGNS,
    TRIGONOMETRIC,
    Phrase,
    Term,
    Undecided,
    Undefined,
    bag,
    equation,
    num,
)

from .board import listing
from .hand import Hand
from .reasons import by_stages, filled
from .written import CLOSED, flat, has_parameter, is_divisor, is_fraction, shape, simplified

_LONGEST_REMARK = 44  # parts, in the equations that explain a tidying


def _changes(term: Term, kept: set[Term]) -> Iterator[Term]:
    """An equation for each of the innermost parts that tidying changes."""
    if not term.args or term.op in CLOSED or shape(term) in kept:
        return
    inner = [change for arg in term.args for change in _changes(arg, kept)]
    if inner or term.op in SIGNS or term.op in ("and", "or"):
        yield from inner
    elif shape(value := simplified(term)) is not shape(term):
        yield _changed_part(term, value)


def _changed_part(term: Term, value: Term) -> Term:
    if term.op == "add":
        kept = set(map(shape, term.args)) & set(map(shape, value.parts("add")))
        term, value = (bag("add", [p for p in side.parts("add") if shape(p) not in kept]) for side in (term, value))
    return equation(term, value)


def why_tidied(line: Term, after: Term, hand: Hand) -> Phrase:
    return _why_tidied(line.replace({own: tidied for tidied, own in hand.forms.items()}), after, hand).map(hand.write)


def _why_tidied(line: Term, after: Term, hand: Hand) -> Phrase:
    try:
        found = dict.fromkeys(_changes(flat(line), set(shape(after).walk())))
    except (Undefined, Undecided):
        found = {}
    changes = [change for change in found if shape(change.args[0]) not in map(shape, _spellings(change, hand))]
    if len(changes) > 2 and all(c.args[0].op in TRIGONOMETRIC and not c.letters for c in changes):
        return Phrase("put in the exact values")
    if not changes or sum(change.size for change in changes) > _LONGEST_REMARK:
        return Phrase("simplify")
    if all(is_fraction(change.args[0]) and change.args[1].op == "add" for change in changes):
        return Phrase("divide each term by {}", num(1 / abs(changes[0].args[0].args[0].value)))
    if all(change.args[0].op == "add" and is_fraction(change.args[1]) for change in changes):
        return Phrase("write it as one fraction")
    changed = flat(flat(line).replace({change.args[0]: change.args[1] for change in changes}))
    has_like_terms = any(len(tidy(part).parts("add")) < len(part.args) for part in changed.walk() if part.op == "add")
    is_collected = has_like_terms and all(change.args[0].op != "add" for change in changes)
    return filled(listing(len(changes)) + ", and collect like terms" * is_collected, [*map(by_stages, changes)])


def _spellings(change: Term, hand: Hand) -> list[Term]:
    return [change.args[1], *[hand.write(change.args[1])] * hand.has_large]


def why_finished(value: Term, neatest: Term) -> Phrase:
    if any(part.op == "log" for part in value.walk()):
        is_short = not value.letters and value.size + neatest.size <= _LONGEST_REMARK // 3
        return Phrase("{}", equation(value, neatest)) if is_short else Phrase("by the laws of logarithms")
    angles = [part for part in expand(value).parts("add") if split(part)[1].op in INVERSE_TRIGONOMETRIC]
    if len(angles) > 1:
        total = expand(over(add(*angles), num(split(angles[0])[0])))
        if (special := neat(total)).size < total.size:
            return Phrase("{}", equation(total, special))
    if has_parameter(value):
        is_joined = value.op == "add" and any(map(is_divisor, flat(neatest).parts("mul")))
        return Phrase("write it as one fraction" if is_joined else "simplify")
    change = _changed_part(value, neatest)
    return by_stages(change) if change.size <= _LONGEST_REMARK else Phrase("simplify")
