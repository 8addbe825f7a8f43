"""Compare the solution sets of lines, by solving "this line and not that one"."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from math import prod
from random import Random

from press.algebra.domain import domain, is_satisfied
from press.algebra.mode import memo, tick
from press.algebra.neat import neat
from press.algebra.polynomial import expand, kernels, together
from press.algebra.tidy import difference, tidy
from press.solver import driver
from press.solver.working.goal import Toolkit
from press.terms import (
    FALSE,
    HALF,
    SIGNS,
    Case,
    InputError,
    Outcome,
    Phrase,
    Problem,
    Term,
    Undecided,
    Undefined,
    all_of,
    alternatives,
    any_of,
    letter,
    letters_in,
    negation,
    num,
)

from .identities import constant_ratio

Point = dict[Term, Term]

_TRIALS = (*map(num, (0, 1, 2, -1, 3, -2, 4, 5, -3, 10, -5, -10)), HALF, -HALF, num(100), num(-100))
_MOST_WAYS = 256
_HIGHEST_POWER = 24  # above it, what two lines share is better cancelled than solved


def _failing(formula: Term) -> Term:
    """Where the formula is false or undefined."""
    if formula.op in ("and", "or"):
        return (any_of if formula.op == "and" else all_of)(map(_failing, formula.args))
    return any_of([*map(_failing, domain(formula)), negation(formula)])


def holds_at(formula: Term, point: Point) -> bool:
    """Raises `Undecided`. An angle that is multiplied out may show itself to be a multiple of π."""
    try:
        return is_satisfied(formula, point)
    except Undecided:
        there = formula.replace(point)
        angles = [part.args[0] for part in there.walk() if part.op in ("sin", "cos")]
        return is_satisfied(there.replace({angle: expand(tidy(angle)) for angle in angles}), {})


def _count_ways(formula: Term) -> int:
    if formula.op not in ("and", "or"):
        return 1
    return (sum if formula.op == "or" else prod)(map(_count_ways, formula.args))


@memo
def is_rearrangement(first: Term, second: Term) -> bool:
    """Whether two relations differ only by a constant factor, once everything is on one side."""
    if first.op not in SIGNS or second.op not in SIGNS or set(domain(first)) != set(domain(second)):
        return False
    try:
        one, other = (
            expand(together(difference(part))[0] if part.op == "=" else difference(part)) for part in (first, second)
        )
        if not one.letters or not other.letters:
            return one is other and first.op == second.op
        ratio = tidy(one.parts("add")[0] / other.parts("add")[0])
        if ratio.op != "num" or expand(tidy(one - ratio * other)) is not num(0):
            is_algebraic = all(part.op == "letter" for part in (*kernels(one), *kernels(other)))
            found = None if is_algebraic else constant_ratio(difference(first), difference(second))
            if found is None:
                return False
            ratio = num(found)
    except (Undefined, Undecided):
        return False
    return SIGNS[first.op] == {sign * (1 if ratio.value > 0 else -1) for sign in SIGNS[second.op]}


@dataclass(frozen=True)
class Difference:
    """The values that meet `inside`, and do not meet `outside`."""

    inside: Term
    outside: Term
    outcome: Outcome

    @property
    def is_known(self) -> bool:
        is_placed = len(self.cases) + len(self.special) == len(self.outcome.cases)
        return self.outcome.status == "solved" and not self.outcome.assuming and is_placed

    def _is_special(self, case: Case) -> bool:
        unknowns = {x.name for x in self.outcome.problem.unknowns}
        return any(
            c.op == "=" and c.letters and not c.letters & unknowns and not set(case.integers) & c.letters
            for c in case.when
        )

    @cached_property
    def cases(self) -> tuple[Case, ...]:
        """Those that need no special value of a parameter. Conditions might never hold, so they need a witness."""
        usual = (case for case in self.outcome.cases if not self._is_special(case))
        return tuple(case for case in usual if not (case.when or self.outcome.assuming) or self._witness(case))

    @property
    def special(self) -> tuple[Case, ...]:
        return tuple(case for case in self.outcome.cases if self._is_special(case))

    @property
    def are_points(self) -> bool:
        return all(len(case.values) == len(self.outcome.problem.unknowns) for case in self.cases)

    def witness(self) -> Point | None:
        """One such value, which has been put into both lines."""
        return next(filter(None, map(self._witness, self.cases)), None)

    def _witness(self, case: Case) -> Point | None:
        for point in self._points(case):
            try:
                if is_satisfied(self.inside, point) and not is_satisfied(self.outside, point):
                    return {x: neat(tidy(value)) for x, value in point.items()}
            except (Undefined, Undecided):
                continue
        return None

    def _points(self, case: Case) -> Iterator[Point]:
        values = {letter(name): value for name, value in case.values.items()}
        free = [x for x in letters_in(case.formula, self.inside, self.outside) if x not in values]
        ends = [side for c in case.when for side in c.args if not side.letters]
        near = [*((a + b) / 2 for a, b in pairwise(ends)), *(end + step for end in ends for step in (1, -1, 0))]
        trials = [*_TRIALS, *near]
        draw = Random(1)
        for attempt in range(len(trials) * len(free) if free else 1):
            # Several letters get different values, and at first not the 0 and 1 that hide mistakes.
            chosen = [trials[attempt]] if len(free) == 1 else draw.choices(trials, k=len(free))
            if attempt == 0 and len(free) > 1:
                chosen = [num(k + 2) for k in range(len(free))]
            at = dict(zip(free, chosen, strict=True))
            yield {x: value.replace(at) for x, value in values.items()} | {
                x: v for x, v in at.items() if x.op == "letter"
            }


@dataclass(frozen=True, slots=True)
class Comparer:
    """Use it inside `working_in`."""

    problem: Problem
    toolkit: Toolkit
    _solved: dict[Term, Outcome] = field(default_factory=dict)
    _compared: dict[tuple[Term, Term], Difference] = field(default_factory=dict)

    def about(self, *unknowns: Term) -> "Comparer":
        return Comparer(replace(self.problem, unknowns=unknowns), self.toolkit)

    def solve(self, formula: Term) -> Outcome:
        if formula not in self._solved:
            outcome = self._solve(formula)
            if outcome.status != "solved":
                tick()  # "not proved" for lack of time must not be taken for "no"
            self._solved[formula] = outcome
        return self._solved[formula]

    def _solve(self, formula: Term) -> Outcome:
        problem = replace(self.problem, formula=formula)
        if formula is FALSE:
            return Outcome(problem, "solved")
        try:
            return driver.solve(problem, self.toolkit)
        except InputError as error:
            return Outcome(problem, "unsolved", message=Phrase(error.message))

    def points(self, formula: Term) -> list[Point] | None:
        """The solutions, if they are finitely many numbers."""
        unknowns = self.problem.unknowns
        if not formula.letters <= {x.name for x in unknowns}:
            return None
        outcome = self.solve(formula)
        are_points = all(len(c.values) == len(unknowns) and not c.when and not c.integers for c in outcome.cases)
        if outcome.status != "solved" or outcome.assuming or not are_points:
            return None
        if any(value.letters for case in outcome.cases for value in case.values.values()):
            return None
        return [{x: case.values[x.name] for x in unknowns} for case in outcome.cases]

    def difference(self, inside: Term, outside: Term) -> Difference:
        if (inside, outside) not in self._compared:
            self._compared[inside, outside] = Difference(inside, outside, self._difference(inside, outside))
        return self._compared[inside, outside]

    def implies(self, inside: Term, outside: Term) -> bool:
        """Whether that is proved, but for special values of a parameter."""
        found = self.difference(inside, outside)
        return not found.cases and found.is_known

    def are_equivalent(self, first: Term, second: Term) -> bool:
        return self.implies(first, second) and self.implies(second, first)

    def is_empty(self, formula: Term) -> bool:
        return self.implies(formula, FALSE)

    def _difference(self, inside: Term, outside: Term) -> Outcome:
        try:
            if _count_ways(inside) > _MOST_WAYS:
                raise Undecided("there are too many alternatives")
            is_plain = inside is outside or is_rearrangement(inside, outside)
            return (not is_plain and self._sifted(inside, outside)) or self.solve(self._remainder(inside, outside))
        except Undecided as error:
            return Outcome(self.problem, "unsolved", message=Phrase(str(error)))

    def _sifted(self, inside: Term, outside: Term) -> Outcome | None:
        """A line with a few solutions is solved once, and they are put into every line that it is compared with."""
        has_equation = all(any(part.op == "=" for part in way) for way in alternatives(inside))
        is_low = all(abs(part.args[1].value) <= _HIGHEST_POWER for part in inside.walk() if part.op == "pow")
        points = self.points(inside) if has_equation and is_low else None
        if points is None or not outside.letters <= {x.name for x in self.problem.unknowns}:
            return None
        outcome = self.solve(inside)
        try:
            kept = [case for case, at in zip(outcome.cases, points, strict=True) if not holds_at(outside, at)]
        except Undecided:
            return None
        return replace(outcome, cases=tuple(kept), brief=())

    @staticmethod
    def _remainder(inside: Term, outside: Term) -> Term:
        """The formula to solve, less the alternatives that plainly cannot hold."""
        ways = []
        for way in alternatives(inside):

            def unmet(part: Term, way: tuple[Term, ...] = way) -> Term:
                if part.op in ("and", "or"):
                    return (any_of if part.op == "and" else all_of)(map(unmet, part.args))
                if any(part is own or is_rearrangement(own, part) for own in way):
                    return FALSE
                return any_of([*(_failing(c) for c in domain(part) if c not in domain(all_of(way))), negation(part)])

            failing = unmet(outside)
            if _count_ways(failing) > _MOST_WAYS:
                raise Undecided("there are too many alternatives")
            ways += [all_of([*way, *more]) for more in alternatives(failing)]
        return any_of(ways)
