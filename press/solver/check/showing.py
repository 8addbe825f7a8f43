"""The check as a pupil writes it: the root put into each side."""

from collections.abc import Mapping, Sequence
from contextlib import suppress

from press.algebra.domain import domain, undefined_part
from press.algebra.facts import Facts
from press.algebra.neat import neat
from press.algebra.tidy import difference, tidy
from press.solver.form.decimals import decimal
from press.solver.working.hand import Hand
from press.solver.working.instances import solved_if_linear
from press.solver.working.written import is_divisor, shape
from press.terms import ZERO, Case, Phrase, Step, Term, Undecided, Undefined, app, equation, letter

_LONGEST_SIDE = 60
_LONGEST_VALUE = 7


def put_in(term: Term, at: Mapping[Term, Term], hand: Hand) -> Term:
    """The term as it was typed, with values for its letters. A minus before a letter stays a sign of its own."""
    if term in at:
        return hand.recall(at[term])
    return app(term.op, *(put_in(arg, at, hand) for arg in term.args)) if term.args and term.letters else term


def both_sides(relation: Term, at: Mapping[Term, Term], hand: Hand, agree: bool) -> Phrase | None:
    """`3(9 − 2) + 4 = 25 and 2·9 + 7 = 25`, or None if that would be too long to help."""
    if any(side.size > _LONGEST_SIDE for side in relation.replace(at).args):
        return None
    try:
        # Where the sides agree, the shorter is the one to work out.
        shorter = min(relation.args, key=lambda side: (bool(side.letters), side.size))
        shared = _worth(shorter.replace(at), hand) if agree else None
        sides = [(put_in(side, at, hand), shared or _worth(side.replace(at), hand)) for side in relation.args]
    except Undecided:
        return None
    claims = [_claim(side, value, is_exact, hand) for side, (value, is_exact) in sides]
    idle = [
        side is value
        or ((not typed.letters or side.op == "log") and shape(side) is shape(value))
        or (side.size <= _LONGEST_VALUE and tidy(side) is side is tidy(value))
        for typed, (side, (value, _)) in zip(relation.args, sides, strict=True)
    ]
    if not any(idle):
        joint = " and " if agree else ", but "
        return Phrase(claims[0].template + joint + claims[1].template, *claims[0].terms, *claims[1].terms)
    if all(idle):
        return Phrase("{}", app("=" if agree else "!=", sides[0][0], sides[1][0]))
    claim, plain = (claims[0], sides[1][0]) if idle[1] else (claims[1], sides[0][0])
    return claim if agree else Phrase(claim.template + ", not {}", *claim.terms, plain)


def _claim(side: Term, value: Term, is_exact: bool, hand: Hand) -> Phrase:
    """In a sum of logarithms the arguments are worked out first."""
    sign = "=" if is_exact else "≈"
    logs = [part for part in side.walk() if part.op == "log"]
    table = {
        log: app("log", hand.write(tidy(log.args[0])), log.args[1]) for log in logs if tidy(log.args[0]).op == "num"
    }
    if len(logs) > 1 and shape(stage := side.replace(table)) not in (shape(side), shape(value)):
        return Phrase(f"{{}} = {{}} {sign} {{}}", side, stage, value)
    return Phrase(f"{{}} {sign} {{}}", side, value)


def _worth(side: Term, hand: Hand) -> tuple[Term, bool]:
    value = neat(tidy(side))
    if side.op == "log" and value.op != "num" and tidy(side.args[0]).op == "num":
        return hand.write(side.map(tidy)), True
    return (hand.write(value), True) if value.size <= _LONGEST_VALUE else (decimal(value, 4), False)


def why_undefined(relation: Term, part: Term, at: dict[Term, Term], hand: Hand) -> Phrase:
    """The plainest of the parts that have no value at a point. `part` is one of them."""
    with suppress(Undecided, Undefined):
        smaller = (other for other in relation.walk() if other.args and other.size < part.size)
        part = min([part, *(other for other in smaller if undefined_part(other, at) is other)], key=lambda p: p.size)
        if is_divisor(part) and part.args[1].is_whole:
            return Phrase("it makes the denominator {} zero", part.args[0])
        worked = app(part.op, *(hand.write(neat(tidy(arg.replace(at)))) if arg.letters else arg for arg in part.args))
        if worked.size < _LONGEST_SIDE:
            return Phrase("{} becomes {}, which is undefined", part, worked)
    return Phrase("the problem is undefined there")


def confirmation(formula: Term, at: Mapping[Term, Term], hand: Hand, is_alone: bool) -> Phrase | None:
    """The check of a root in every equation of the problem."""
    sums = [value for value in at.values() if any(part.op == "add" for part in value.walk())]
    if sums and (formula.size > _LONGEST_VALUE * 2 or any(hand.recall(v).contains("decimal") for v in sums)):
        return None  # nobody puts (−1 + √17)/8 back in by hand
    claims = [both_sides(part, at, hand, True) for part in formula.parts("and") if part.op == "="]
    found = [claim for claim in claims if claim]
    if not found or len(found) < len(claims):
        return None
    values = [equation(x, hand.recall(value)) for x, value in at.items() if not is_alone]
    template = ", ".join("{}" for _ in values) + ": " * bool(values) + "; ".join(claim.template for claim in found)
    return Phrase(template, *values, *(term for claim in found for term in claim.terms))


def agreement(formula: Term, root: Case, hand: Hand) -> Phrase:
    """The check of a root that is too long to put in by hand."""
    equations, shown = [part for part in formula.parts("and") if part.op == "="], root.map(hand.recall).formula
    with suppress(Undecided, Undefined):
        if len(equations) == 1:
            at = {letter(name): value for name, value in root.values.items()}
            value, is_exact = _worth(min(equations[0].args, key=lambda side: side.size).replace(at), hand)
            return Phrase("{} makes both sides " + "about " * (not is_exact) + "{}", shown, value)
    return Phrase("{} satisfies the original equation" + "s" * (len(equations) > 1), shown)


def kept_in_domain(formula: Term, at: Mapping[Term, Term], known: Sequence[Term], hand: Hand) -> list[Step]:
    """Where a condition on the parameters comes from: r ≠ 0, so C/(2π) ≠ 0."""
    if len(at) != 1 or any(value.contains("integer") or value.size > _LONGEST_SIDE // 2 for value in at.values()):
        return []
    ((x, value),), conditions = at.items(), domain(formula)
    facts, notes = Facts([*known, *(c for c in conditions if not c.has(x))]), []
    for condition in (c for c in conditions if c.op == "!=" and c.has(x)):
        with suppress(Undecided, Undefined):
            if facts.decide(app("!=", neat(difference(condition.replace(at))), ZERO)) is None:
                shown = solved_if_linear(tidy(condition))
                why = Phrase("The problem needs {}, so {}", shown, put_in(shown, at, hand))
                notes.append(Step("remark", equation(x, value), equation(x, value), why, "note"))
    return notes
