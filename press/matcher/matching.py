"""Match a pattern to an expression, by adding to the rule, multiplying it, and solving for its variables."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import permutations
from random import Random
from typing import NamedTuple

from press.algebra.arithmetic import add, is_surd, minus, mul, over
from press.algebra.domain import domain, is_satisfied
from press.algebra.facts import Facts
from press.algebra.mode import tick
from press.algebra.neat import neat
from press.algebra.polynomial import coefficients, collect, expand, factors, kernels_in, separate
from press.algebra.tidy import substitute, tidy
from press.terms import (
    ONE,
    ZERO,
    Fraction,
    Phrase,
    Term,
    Undecided,
    Undefined,
    all_of,
    equation,
    letter,
    letters_in,
    num,
    relation,
)

from .description import Description, complexity, features
from .structure import Structure, are_equal
from .transform import Transform
from .views import View, views


class Solution(NamedTuple):
    values: dict[Term, Term]
    conditions: tuple[Term, ...]


# One particular solution of some equations for some variables, or None.
Solve = Callable[[tuple[Term, ...], tuple[Term, ...]], Solution | None]

_LARGEST_BAG = 6  # of factors that hold the unknown


def _new_letters(preferred: str, *terms: Term) -> tuple[Term, Term]:
    taken = frozenset().union(*(term.letters for term in terms))
    names = (*preferred, *(f"{preferred[0]}_{i}" for i in range(len(taken))))
    first, second, *_ = (letter(name) for name in names if name not in taken)
    return first, second


def _surds(*terms: Term) -> set[Term]:
    return {part for term in terms for part in term.walk() if is_surd(part)}


class Matcher:
    """Its `reasoning` grows as it works. `known` holds what may be taken for granted about the parameters."""

    def __init__(self, solve: Solve, known: tuple[Term, ...] = ()) -> None:
        self.solve, self.known = solve, known
        self.reasoning: list[Phrase] = []
        self.memo: dict[tuple[Term, Term, Term], Transform | None] = {}

    def _say(self, template: str, *terms: Term) -> None:
        if not self.reasoning or (self.reasoning[-1].template, self.reasoning[-1].terms) != (template, terms):
            self.reasoning.append(Phrase(template, *terms))

    def match(
        self, pattern: Term, variables: Sequence[Term], expression: Term, x: Term, may_change_unknown: bool = True
    ) -> Transform | None:
        """A transform that makes the pattern equal to the expression.

        Variables that start with U, V or W are the first to stand for what holds x, and then those with P, Q or R.
        """
        key = (pattern, expression, x)
        if key in self.memo:
            self._say("this match has been tried before")
        else:
            self.memo[key] = next(self._matches(pattern, list(variables), expression, x, may_change_unknown), None)
        return self.memo[key]

    def _matches(
        self, pattern: Term, variables: list[Term], expression: Term, x: Term, may_change_unknown: bool
    ) -> Iterator[Transform]:
        """The plainest come first: the rule as it stands, then bent, and then with more freedom for its variables."""
        holders = [v for v in variables if v.name[0] in "UVW"]
        loose = [v for v in variables if v.name[0] in "UVWPQR"] or variables
        for chosen in dict.fromkeys([tuple(holders), tuple(holders[:1])]) if holders else ():
            yield from self._by_structure(pattern, variables, chosen, expression, x, strict=True)
        likeliest = sorted(variables, key=lambda v: (v not in holders, v.name[0] not in "XYZ"))
        in_turn = [(u, [v for v in variables if v is not u]) for u in likeliest]
        for u, others in in_turn:
            yield from self._with_holder(pattern, u, others, expression, x)
        for may_bend in (False, True):
            yield from self._by_structure(pattern, variables, loose, expression, x, may_bend=may_bend)
        for u, others in in_turn if may_change_unknown else ():
            yield from self._with_new_unknown(pattern, u, others, expression, x)

    def _by_structure(
        self,
        pattern: Term,
        variables: list[Term],
        holders: Sequence[Term],
        expression: Term,
        x: Term,
        strict: bool = False,
        may_bend: bool = False,
    ) -> Iterator[Transform]:
        """If `strict`, every holder holds x, and the match brings no conditions and no new surds."""
        multiplier, addend = _new_letters("mn", pattern, expression) if may_bend else (ONE, ZERO)
        constants = [v for v in variables if v not in holders] + [multiplier, addend] * may_bend
        bent = add(*(mul(multiplier, part) for part in pattern.parts("add")), addend)
        facts = Facts([*self.known, *domain(expression)])
        for found in Structure(holders, constants, x).fits([(bent, expression)], Transform()):
            try:
                if (solution := self._completed(found, holders, constants, x)) is None:
                    continue
                values = {v: solution.values[v] for v in variables}
                holding = [values[v].has(x) for v in holders]
                transform = Transform(values, multiplier.replace(solution.values), addend.replace(solution.values))
                if not (all if strict else any)(holding) or not are_equal(transform.applied_to(pattern), expression):
                    continue
                if strict and _surds(*values.values()) - _surds(expression):
                    continue
                needed = [c for c in domain(pattern.replace(values)) if c not in facts.conditions]
                conditions = (*solution.conditions, *(tidy(c) for c in needed if not facts.decide(tidy(c))))
                if any(strict or (c.has(x) and c.op != "!=") or facts.decide(c) is False for c in conditions):
                    continue
            except (Undefined, Undecided):
                continue
            self._say("match {} with {} part by part", expression, pattern)
            self._say("take {}", all_of(equation(*pair) for pair in values.items()))
            yield replace(transform, conditions=conditions)

    def _completed(self, found: Transform, holders: Sequence[Term], constants: list[Term], x: Term) -> Solution | None:
        """Values for the variables that are still open. A holder that nothing constrains may as well be x."""
        found = found.binding({v: x for v in holders if v not in found.substitutions})
        pending = [substitute(e, found.substitutions) for e in found.pending]
        still_open = tuple(v for v in constants if v not in found.substitutions)
        solution = self.solve(tuple(pending), still_open) if still_open else Solution({}, ())
        return solution and Solution(dict(found.binding(solution.values).substitutions), solution.conditions)

    def _with_holder(
        self, pattern: Term, u: Term, variables: list[Term], expression: Term, x: Term
    ) -> Iterator[Transform]:
        t, _ = _new_letters("tvsw", pattern, expression)
        facts = Facts(domain(expression))
        with suppress(Undefined):
            for meaning, seen in self._views(expression, x, t, pattern, u):
                for transform in self._solved(substitute(pattern, {u: t}), variables, seen, t):
                    conditions = (substitute(condition, {t: meaning}) for condition in transform.conditions)
                    yield replace(
                        transform,
                        substitutions={u: meaning, **transform.substitutions},
                        conditions=tuple(condition for condition in conditions if not facts.decide(condition)),
                    )

    def _with_new_unknown(
        self, pattern: Term, u: Term, variables: list[Term], expression: Term, x: Term
    ) -> Iterator[Transform]:
        """cos³U has the features of z³ once z is v·cos U, where v stretches the cosine to reach z."""
        t, v = _new_letters("tvsw", pattern, expression)
        function, *others = kernels_in(pattern, u) or [u]
        if others or function is u or function.letters != u.letters:
            return
        if variables and max(coefficients(pattern, function) or [1]) == 1:  # it would fit any line, and say nothing
            return
        for meaning, seen in self._views(expression, x, t, pattern, u):
            if kernels_in(seen, t) == [t]:
                self._say("change the unknown: let {}", equation(meaning, v * function))
                for transform in self._solved(substitute(pattern, {function: t / v}), [*variables, v], seen, t):
                    scale = transform.substitutions[v]
                    kept = {name: value for name, value in transform.substitutions.items() if name is not v}
                    yield replace(transform, substitutions=kept, unknown=equation(meaning, mul(scale, function)))

    def _views(self, expression: Term, x: Term, t: Term, pattern: Term, u: Term) -> Iterator[View]:
        functions = kernels_in(pattern, u)
        degree = max(coefficients(pattern, functions[0]) or {1: ONE}) if len(functions) == 1 else 1
        for view in views(expression, x, t, max(degree, 1)):
            if view.meaning is not x:
                self._say("see {} as {}, where {}", expression, view.expression, equation(t, view.meaning))
            yield view

    def _solved(self, pattern: Term, variables: list[Term], expression: Term, t: Term) -> Iterator[Transform]:
        pattern, expression = expand(pattern), expand(expression)
        ours, theirs = features(expression, t), features(pattern, t)
        hardest = max(theirs.parts("add"), key=lambda part: complexity(part, t))
        if hardest not in ours.parts("add") or not set(ours.parts("add")) <= set(theirs.parts("add")):
            self._say("the features {} and {} differ", tidy(ours), tidy(theirs))
            return
        self._say(
            "the features {} and {} match fuzzily, so try {} against {}", tidy(ours), tidy(theirs), pattern, expression
        )
        for transform in self._sums(Description(expression), Description(pattern), t, Transform()):
            # Spare variables are better spent on leaving the rule as it is.
            spare = len(variables) - len(transform.pending)
            unadded = transform.equating(transform.addend, ZERO)
            attempts = [transform, unadded, unadded.equating(transform.multiplier, ONE)]
            for attempt in reversed(attempts[: 1 + max(0, spare)]):
                if (done := self._finished(attempt, variables, pattern)) and self._is_sound(done, pattern, expression):
                    yield done
                    break

    def _finished(self, transform: Transform, variables: list[Term], pattern: Term) -> Transform | None:
        if transform.pending:
            self._say("solve {} for " + ", ".join("{}" for _ in variables), all_of(transform.pending), *variables)
        try:
            solution = self.solve(transform.pending, tuple(variables))
            if solution is None:
                self._say("that has no solution")
                return None
            multiplier, addend = (
                neat(substitute(term, solution.values)) for term in (transform.multiplier, transform.addend)
            )
        except Undefined:
            return None
        if solution.values:
            self._say("take {}", all_of(equation(*pair) for pair in solution.values.items()))
        conditions = list(solution.conditions)
        for needed in domain(pattern):
            condition = substitute(needed, solution.values)
            for part in (
                [relation("!=", f) for f, _ in factors(condition.args[0])[1]] if condition.op == "!=" else [condition]
            ):
                if part.op == "!=" and part.args[0].op == "pow":
                    part = relation("!=", part.args[0].args[0])
                conditions += [part] * (not Facts([*self.known, *conditions]).decide(part))
        return Transform(solution.values, multiplier, addend, None, tuple(conditions))

    def _is_sound(self, transform: Transform, pattern: Term, expression: Term) -> bool:
        """A particular solution may be spurious, so the bent pattern must come out equal to the expression."""
        try:
            bent = transform.applied_to(pattern)
            if neat(expand(minus(bent, expression))) is ZERO:
                return True
            draw = Random(1)
            verdicts: list[bool] = []
            conditions = all_of([*self.known, *transform.conditions])
            for _ in range(40):
                at = {
                    name: num(Fraction(draw.randint(-30, 30) or 1, 7))
                    for name in letters_in(bent, expression, conditions)
                }
                if len(verdicts) < 4 and is_satisfied(conditions, at):
                    verdicts.append(is_satisfied(equation(bent, expression), at))
        except (Undefined, Undecided):
            return False
        if not (verdicts and all(verdicts)):
            self._say("that solution is spurious")
        return bool(verdicts) and all(verdicts)

    def _match(self, ours: Description, theirs: Description, t: Term, transform: Transform) -> Iterator[Transform]:
        tick()
        left, right = ours.term, theirs.term
        if left is right:
            yield transform
        elif not left.has(t) and not right.has(t):
            yield transform.equating(left, right)
        elif left is t or right is t or {left.op, right.op} & {"add", "mul"}:
            yield from self._sums(ours, theirs, t, transform) if features(left, t) is features(right, t) else ()
        elif left.op == right.op and len(left.args) == len(right.args):
            yield from self._in_turn(
                [(ours.part(a, left.op), theirs.part(b, left.op)) for a, b in zip(left.args, right.args, strict=True)],
                t,
                transform,
            )

    def _in_turn(
        self, pairs: list[tuple[Description, Description]], t: Term, transform: Transform
    ) -> Iterator[Transform]:
        if not pairs:
            yield transform
            return
        for first in self._match(*pairs[0], t, transform):
            yield from self._in_turn(pairs[1:], t, first)

    def _sums(self, ours: Description, theirs: Description, t: Term, transform: Transform) -> Iterator[Transform]:
        """Two bags of terms. A term that is missing has the coefficient 0."""
        left, right = (dict(collect(side.term, t)) for side in (ours, theirs))
        constants = left.pop(ONE, ZERO), right.pop(ONE, ZERO)

        def pair_off(waiting: list[Term], free: list[Term], transform: Transform) -> Iterator[Transform]:
            scale = transform.multiplier if ours.may_add else ONE
            if not waiting:
                for shape in free:
                    transform = transform.equating(ZERO, right[shape])
                rest = minus(constants[0], mul(scale, constants[1]))
                if ours.may_add and rest is not ZERO:
                    self._say("deal with the constant terms by adding {} to both sides of the rule", rest)
                yield replace(transform, addend=rest) if ours.may_add else transform.equating(*constants)
                return
            shape, first = waiting[0], len(waiting) == len(left)
            for partner in (partner for partner in free if features(partner, t) is features(shape, t)):
                pair = (
                    ours.part(mul(left[shape], shape), "add", first),
                    theirs.part(mul(right[partner], partner), "add", first),
                )
                for matched in self._products(*pair, t, transform):
                    yield from pair_off(waiting[1:], [other for other in free if other is not partner], matched)

        yield from pair_off(sorted(left, key=lambda shape: complexity(shape, t), reverse=True), list(right), transform)

    def _products(self, ours: Description, theirs: Description, t: Term, transform: Transform) -> Iterator[Transform]:
        """Two bags of factors. A factor that is missing is 1."""
        self._say("match {} with {}", ours.term, theirs.term)
        (have, left), (want, right) = separate(ours.term, t), separate(theirs.term, t)
        if ours.may_multiply:
            transform = replace(transform, multiplier=over(have, want))
            if have is not want:
                self._say(
                    "deal with the other factors by multiplying both sides of the rule by {}", transform.multiplier
                )
        else:
            transform = transform.equating(have, mul(transform.multiplier, want) if ours.is_summand else want)
        factors = left.parts("mul")
        if len(factors) == len(right.parts("mul")) <= _LARGEST_BAG:
            for partners in permutations(right.parts("mul")):
                if all(features(a, t) is features(b, t) for a, b in zip(factors, partners, strict=True)):
                    yield from self._in_turn(
                        [(ours.part(a, "mul"), theirs.part(b, "mul")) for a, b in zip(factors, partners, strict=True)],
                        t,
                        transform,
                    )
