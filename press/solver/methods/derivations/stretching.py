"""Collection by the powerful matcher, which stretches an identity until it fits."""

from collections.abc import Iterator

from press.algebra.tidy import tidy
from press.matcher import Matcher, Solution, Transform
from press.prolog import Rule
from press.solver.working.move import Move
from press.terms import ONE, ZERO, Phrase, Term, Undecided, all_of, equation

from .equating import Derivation

__all__ = ["match_identity"]


def matcher_for(work: Derivation, first_root: bool = False) -> Matcher:
    """A matcher that solves for its variables with the solver itself."""

    def solve(equations: tuple[Term, ...], variables: tuple[Term, ...]) -> Solution | None:
        aside = Derivation(work.move.fork())
        aside.assumed, aside.taken = list(work.assumed), aside.taken | all_of(equations).letters
        values = aside.particular(equations, variables, lambda roots: roots[0 if first_root else -1])
        return None if values is None else Solution(values, aside.move.needs[len(work.move.needs) :])

    return Matcher(solve, tuple(c for c in work.facts.conditions if not c.has(work.x) and c.op != "="))


def _fitted(
    work: Derivation, rule: Rule, expression: Term, first_root: bool = False, holder: Term | None = None
) -> tuple[Term, Transform] | None:
    """The right side of the rule, once it has been made to fit. With a `holder`, the unknown is changed to that."""
    renamed = {v: holder if holder and v.name[0] in "UVW" else work.letter(v.name) for v in rule.variables}
    left, right = (tidy(side.replace(renamed)) for side in (rule.rewrites[0].left, rule.rewrites[0].right))
    matcher = matcher_for(work, first_root)
    transform = matcher.match(left, list(renamed.values()), expression, work.x, holder is not None)
    work.note(Phrase("the powerful matcher tries {} → {}", left, right), 5)
    for line in matcher.reasoning:
        work.note(line, 5)
    if transform is None or not all(map(work.move.require, transform.conditions)):
        work.taken -= {v.name for v in renamed.values()}
        return None
    work.say("identity", equation(rule.rewrites[0].left, rule.rewrites[0].right).replace(renamed), rule.why)
    return transform.applied_to(right), transform


def _how(transform: Transform) -> Phrase:
    """What was done to the identity."""
    settings = (
        [transform.unknown] if transform.unknown else [equation(*pair) for pair in transform.substitutions.items()]
    )
    deeds = [("put {}", all_of(settings)), ("multiply by {}", transform.multiplier), ("add {}", transform.addend)]
    kept = [(words, term) for (words, term), idle in zip(deeds, (None, ONE, ZERO), strict=True) if term is not idle]
    return Phrase("in that identity " + ", ".join(words for words, _ in kept), *(term for _, term in kept))


def match_identity(move: Move) -> Iterator[Move]:
    gap = move.goal.gap
    for rule in move.goal.toolkit.adviser.rules_of("identities") if gap.op == "add" and gap.size < 200 else ():
        work = Derivation(move.fork())
        if found := _fitted(work, rule, gap):
            how = _how(found[1])
            yield work.move.step(rule.name, equation(found[0]), how.template, *how.terms, conditions=work.move.needs)
        move.steps = tuple(step for step in work.move.steps if step.kind == "note")


def stretched(work: Derivation, polynomial: Term, function: str, side: int) -> tuple[Term, Term, Term]:
    """Collect a reduced cubic by the triple angle formula for `function`.

    Gives the unknown in terms of an angle, the cubic in terms of it, and the angle's letter.
    """
    u = work.letter("u", "t")
    for rule in work.move.goal.toolkit.adviser.rules_of("triple_angle"):
        if any(part.op == function for part in rule.rewrites[0].left.walk()) and (
            found := _fitted(work, rule, polynomial, side < 0, u)
        ):
            collected, transform = found
            if transform.unknown:
                how = _how(transform)
                work.say(rule.name, equation(collected), how.template, *how.terms)
                return transform.unknown.args[1], collected, u
    raise Undecided("no triple angle formula fits")
