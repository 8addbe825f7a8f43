"""Collection by the powerful matcher, which stretches an identity until it fits."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from press.algebra.mode import half_turn
from press.algebra.tidy import substitute
from press.matcher import Matcher, Solution, Transform
from press.prolog import Rule
from press.solver.working.move import Move
from press.terms import ONE, PI, SIGNS, ZERO, Phrase, Term, all_of, equation

from .equating import Derivation

__all__ = ["match_identity"]

_HIGHEST = 24  # the matcher multiplies out, and no identity has a higher power


def matcher_for(work: Derivation, first_root: bool = False) -> Matcher:
    """A matcher that solves for its variables with the solver itself."""

    def solve(equations: tuple[Term, ...], variables: tuple[Term, ...]) -> Solution | None:
        aside = Derivation(work.move.fork())
        aside.assumed, aside.taken = list(work.assumed), aside.taken | all_of(equations).letters
        values = aside.particular(equations, variables, lambda roots: roots[0 if first_root else -1])
        return None if values is None else Solution(values, aside.move.needs[len(work.move.needs) :])

    return Matcher(solve, tuple(c for c in work.facts.conditions if not c.has(work.x) and c.op != "="))


class Identity(NamedTuple):
    """A rule, read in the direction in which it collects."""

    rule: Rule
    left: Term
    right: Term


def identities(move: Move, *rule_sets: str) -> Iterator[Identity]:
    """The rules of these sets that are identities with no conditions but relations, which the matcher can weigh."""
    for rule in (rule for name in rule_sets for rule in move.goal.toolkit.adviser.rules_of(name)):
        rewrite = rule.rewrites[0]
        if rewrite.left.op not in SIGNS and rule.declares <= {"domain", "split", "known"}:
            left, right = (side.replace({PI: half_turn()}) for side in (rewrite.left, rewrite.right))
            if rule.equivalent and _occurrences(right) > _occurrences(left):
                left, right = right, left
            yield Identity(rule, left, right)


def _occurrences(side: Term) -> int:
    return sum(part.op == "letter" and part.name[0] in "UVW" for part in side.walk())


def _meets_conditions(work: Derivation, rule: Rule, values: Mapping[Term, Term]) -> bool:
    for condition in (c for c in rule.rewrites[0].conditions if c.op != "domain"):
        claim = substitute(condition.args[0], values)
        may_split = condition.op == "split" and not claim.letters & work.own
        if not (work.move.require(claim) if may_split else work.facts.decide(claim)):
            return False
    return True


def fitted(
    work: Derivation, identity: Identity, expression: Term, first_root: bool = False, angle: Term | None = None
) -> tuple[Term, Transform] | None:
    """The right side of the identity, once it has been made to fit. With an `angle`, the unknown is changed to that."""
    rule = identity.rule
    renamed = {v: angle or work.letter(v.name) for v in rule.variables}
    left, right = (substitute(side, renamed) for side in (identity.left, identity.right))
    matcher = matcher_for(work, first_root)
    transform = matcher.match(left, list(renamed.values()), expression, work.x, angle is not None)
    work.note(Phrase("the powerful matcher tries {} → {}", left, right), 5)
    for line in matcher.reasoning:
        work.note(line, 5)
    if (
        transform is None
        or not all(map(work.move.require, transform.conditions))
        or not _meets_conditions(work, rule, {v: new.replace(transform.substitutions) for v, new in renamed.items()})
    ):
        work.taken -= {v.name for v in renamed.values()}
        return None
    work.say("identity", equation(identity.left, identity.right).replace(renamed), rule.why)
    return transform.applied_to(right), transform


def how_bent(transform: Transform) -> Phrase:
    """What was done to the identity."""
    settings = (
        [transform.unknown] if transform.unknown else [equation(*pair) for pair in transform.substitutions.items()]
    )
    deeds = [("put {}", all_of(settings)), ("multiply by {}", transform.multiplier), ("add {}", transform.addend)]
    kept = [(words, term) for (words, term), idle in zip(deeds, (None, ONE, ZERO), strict=True) if term is not idle]
    return Phrase("in that identity " + ", ".join(words for words, _ in kept), *(term for _, term in kept))


def match_identity(move: Move) -> Iterator[Move]:
    gap = move.goal.gap
    is_modest = gap.size < 200 and all(abs(part.args[1].value) <= _HIGHEST for part in gap.walk() if part.op == "pow")
    for identity in identities(move, "identities") if gap.op == "add" and is_modest else ():
        work = Derivation(move.fork())
        if found := fitted(work, identity, gap):
            how, name = how_bent(found[1]), identity.rule.name
            yield work.move.step(name, equation(found[0]), how.template, *how.terms, conditions=work.move.needs)
        move.steps = tuple(step for step in work.move.steps if step.kind == "note")
