"""Drop the conditions that follow from others, and write the rest as people do."""

from itertools import permutations

from press.algebra.domain import domain
from press.algebra.facts import Facts
from press.terms import (
    SIGNS,
    Term,
    converse,
    letters_in,
    relation,
)


def is_solved_for(condition: Term, x: Term) -> bool:
    return condition.op in SIGNS and any(a is x and not b.has(x) for a, b in (condition.args, condition.args[::-1]))


def is_proved(condition: Term, facts: Facts) -> bool:
    """Proved to be defined as well as true."""
    return all(facts.decide(part) for part in (*domain(condition), condition))


def without_redundancy(conditions: list[Term]) -> tuple[Term, ...] | None:
    """Drop each condition that follows from the rest. None if they contradict one another."""
    kept = list(conditions)
    for weak in conditions:
        if weak.op in ("<=", ">=") and (hole := relation("!=", *weak.args)) in kept:
            kept = [relation(weak.op[0], *weak.args) if c is weak else c for c in kept if c is not hole]
    kept = list(dict.fromkeys(kept))
    for condition in sorted(kept, key=lambda c: -c.size):
        facts = Facts(other for other in kept if other is not condition)
        verdict = facts.decide(condition)
        if verdict is False:
            return None
        if verdict and is_proved(condition, facts):
            kept.remove(condition)
    return tuple(kept)


def as_chains(conditions: tuple[Term, ...], unknowns: tuple[Term, ...]) -> tuple[Term, ...] | None:
    """Keep the tightest bounds on each letter, written as a < x < b. None if they leave no room."""
    result = list(conditions)
    for x in letters_in(*conditions) if len(conditions) > 1 else ():
        bounds = {
            c: c if c.args[0] is x else converse(c)
            for c in result
            if c.op[0] in "<>" and is_solved_for(c, x) and (x in unknowns or not any(map(c.has, unknowns)))
        }
        facts = Facts(c for c in result if not c.has(x))
        for (c, first), (d, second) in permutations(bounds.items(), 2):
            strict = "=" not in first.op + second.op
            if first.op[0] != second.op[0]:
                if (
                    first.op[0] == ">"
                    and facts.decide(
                        relation(
                            "<" if "=" not in first.op or "=" not in second.op else "<=", first.args[1], second.args[1]
                        )
                    )
                    is False
                ):
                    return None
            elif (
                c in result
                and d in result
                and facts.decide(
                    relation(first.op[0] + "=" * (strict or "=" in second.op), first.args[1], second.args[1])
                )
            ):
                result.remove(d)
        low, high = ([c for c in result if c in bounds and bounds[c].op[0] == side] for side in "><")
        if len(low) == 1 == len(high):
            place = min(result.index(low[0]), result.index(high[0]))
            result = [c for c in result if c not in low + high]
            result[place:place] = converse(bounds[low[0]]), bounds[high[0]]
    return tuple(result)
