"""Sterling's search for an auxiliary equation, by Form-Eqn, Pack and Unpack (Bundy, Note 83)."""

from collections import deque
from collections.abc import Iterator
from itertools import combinations
from math import gcd

from press.algebra.arithmetic import add, negative, over
from press.algebra.order import base_and_exponent
from press.algebra.polynomial import coefficients, expand, factorised, factors, linear, together
from press.algebra.tidy import substitute
from press.terms import Phrase, Term, all_of, equation

from .equating import Derivation

_MOST_STATES = 400


def _holds(term: Term, letters: list[Term]) -> bool:
    return any(map(term.has, letters))


def _packings(total: Term, letters: list[Term]) -> Iterator[Term]:
    """Two terms with a factor in common become one."""
    for first, second in combinations(total.parts("add"), 2):
        shared = set.intersection(*({f for f, _ in factors(part)[1]} for part in (first, second)))
        if any(_holds(factor, letters) for factor in shared):
            yield add(total, negative(first), negative(second), factorised(add(first, second)))


def _unpackings(total: Term) -> Iterator[Term]:
    for part in total.parts("add"):
        if expand(part) is not part:
            yield add(total, negative(part), expand(part))


def _objection(auxiliary: Term, improved: Term, guess: Term, letters: list[Term]) -> str:
    """Why an auxiliary equation is useless, or "" if it is not."""
    q, p = letters
    if not _holds(factorised(over(auxiliary, guess)), letters):
        return "it would fix the unknown at 0"
    if not _holds(improved, letters):
        return "it would leave a condition on the coefficients alone"
    if any(part.has(p) and part.has(q) for part in improved.parts("add")):
        return "the two letters would still be mixed"
    line = linear(auxiliary, q)
    powers = line and coefficients(together(substitute(improved, {q: -line[1] / line[0]}))[0], p)
    if not powers or len(powers) < 2 or (max(powers) - min(powers)) // gcd(*(n - min(powers) for n in powers)) > 2:
        return "what is left would be no easier"
    return ""


def auxiliary_equation(work: Derivation, changed: Term, guess: Term, letters: list[Term]) -> tuple[Term, Term] | None:
    """An auxiliary equation, and the improved equation that it leaves. The search is breadth first."""
    waiting: deque[tuple[Term, list[tuple[str, Term]]]] = deque([(changed, [])])
    seen, tried = {changed}, set()
    while waiting and len(seen) < _MOST_STATES:
        total, route = waiting.popleft()
        for part in total.parts("add"):
            for base in (base_and_exponent(factor)[0] for factor in part.parts("mul")):
                if base.op != "add" or not _holds(base, letters):
                    continue
                improved = add(
                    *(o for o in total.parts("add") if base not in (base_and_exponent(f)[0] for f in o.parts("mul")))
                )
                if (base, improved) in tried:
                    continue
                tried.add((base, improved))
                if objection := _objection(base, improved, guess, letters):
                    work.note(Phrase("Form-Eqn rejects {} for {}: " + objection, equation(base), equation(total)), 4)
                    continue
                for name, state in route:
                    work.say(
                        name,
                        equation(state),
                        "Pack: take out a common factor" if name == "pack" else "Unpack: multiply out",
                    )
                work.say(
                    "form_equation",
                    all_of([equation(base), equation(improved)]),
                    "Form-Eqn: with two letters for one, we may make a factor zero",
                )
                return equation(base), equation(improved)
        for name, states in (("pack", _packings(total, letters)), ("unpack", _unpackings(total))):
            for state in states:
                repeated = state in seen
                work.note(
                    Phrase(f"{name.title()} gives {{}}" + ", which has been seen before" * repeated, equation(state)), 4
                )
                if not repeated:
                    seen.add(state)
                    waiting.append((state, [*route, (name, state)]))
    return None
