"""Relations in one unknown, from the first tidying to the checked cases."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial

from press.algebra.arithmetic import mul, negative, over
from press.algebra.calculus import period
from press.algebra.domain import domain
from press.algebra.facts import Facts
from press.algebra.mode import MODE
from press.algebra.neat import neat
from press.algebra.polynomial import factors, linear
from press.algebra.tidy import tidy
from press.terms import (
    INVERSE_TRIGONOMETRIC,
    TRUE,
    ZERO,
    Case,
    Phrase,
    Step,
    Term,
    TooLarge,
    Undecided,
    all_of,
    any_of,
    converse,
    equation,
    integers_in,
    letter,
    negation,
    relations_in,
)

from .cases.conditions import Simplifier
from .cases.pruning import is_solved_for
from .cases.regions import Region, ascending, region
from .cases.tables import sign_table
from .check.candidates import Checker
from .check.isolating import numerically
from .check.scales import has_high_degree
from .check.showing import agreement, confirmation
from .form.decimals import decimal
from .form.members import why_chosen
from .search import Search
from .working.goal import Goal, Grain, Leaf, Promise, Toolkit, Work, fresh
from .working.hand import Hand
from .working.naming import has_names, in_full
from .working.polish import polish

_WIDENING = ("swapping", "attraction", "equal_sides")  # after these a pupil is expected to check
_RAISING = ("undo_square_root", "undo_even_root")
_MOST_CHECKS = 4  # roots whose check is written out
_LONGEST_LIST = 44  # parts, in the angles that lie in an interval
_DEEPEST = 4  # equations solved for the sake of a condition, inside one another


@dataclass(eq=False)
class Findings:
    """What was found of the solutions of one conjunction. They are all there if nothing is `missing`."""

    cases: list[Case] = field(default_factory=list)
    steps: list[Step] = field(default_factory=list)
    rejected: list[Case] = field(default_factory=list)
    assuming: list[Term] = field(default_factory=list)
    missing: list[Phrase] = field(default_factory=list)

    def take(self, checker: Checker, candidates: Term, is_elementary: bool = False) -> None:
        """The check is shown where a teacher would ask for it."""
        self.cases += checker.cases
        self.rejected += checker.rejected
        self.missing += checker.doubts
        if not checker.steps:
            return
        lines = [step for step in checker.steps if step.name != "remark"]
        self.steps += [step for step in checker.steps if step.name == "remark"]
        is_wanted = bool(checker.rejected) or is_elementary or any(map(_widens, self.steps))
        if (
            is_wanted
            and not candidates.contains("integer")
            and not any(
                case.when or not case.values or case.formula.letters - case.values.keys() for case in checker.cases
            )
        ):
            is_needed = bool(checker.rejected) or any(map(_widens, self.steps))
            if shown := _confirmations(checker, is_needed):
                lines = [*(line for line in lines if line.name != "accept"), *shown]
        after = any_of(case.formula for case in checker.cases)
        level = 1 if any(line.level <= 2 for line in lines) else 3
        self.steps.append(Step("check", candidates, after, Phrase("Check"), "method", level, substeps=tuple(lines)))


def _ends(formula: Term, x: Term) -> set[Term]:
    return {part if part.args[0] is x else converse(part) for part in relations_in(formula)}


def _widens(step: Step) -> bool:
    if step.kind == "case":
        return any(inner.name in _RAISING for inner in step.walk())
    is_squared = step.kind == "method" and any(inner.name in _RAISING for inner in step.substeps)
    return is_squared or (step.name in _WIDENING and not step.equivalent)


def _confirmations(checker: Checker, is_needed: bool) -> list[Step]:
    """Where the check is too long to write out, it is only stated, and then only if it `is_needed`."""
    found, is_alone = [], len(checker.cases) + len(checker.rejected) == 1
    for case in {case.formula: case for case in checker.cases}.values():
        at = {letter(name): value for name, value in case.values.items()}
        why = confirmation(checker.formula, at, checker.hand, is_alone) if len(checker.cases) <= _MOST_CHECKS else None
        found.append(Step("accept", case.formula, case.formula, why or Phrase(), "note"))
    if found and not all(step.why for step in found):
        after = any_of(step.after for step in found)
        why = Phrase("each root that is kept satisfies the original equation")
        if len(found) == 1:
            why = agreement(checker.formula, checker.cases[0], checker.hand)
        return [Step("accept", after, after, why, "note")] * is_needed
    return found


def tidied(toolkit: Toolkit, term: Term, x: Term) -> Term:
    return polish(toolkit.unfold_constants(term, x), x)


def positive_bases(formula: Term, unknowns: tuple[Term, ...], facts: Facts) -> list[Term]:
    """A parameter that is raised to a varying power is assumed to be positive, or if complex not to be zero."""
    bases = (c.args[0] for c in domain(formula) if c.op == "or")
    return [c for c in bases if c.letters and not any(c.has(x) for x in unknowns) and facts.decide(c) is None]


@dataclass(eq=False)
class Solver:
    toolkit: Toolkit
    unknowns: tuple[Term, ...]
    taken: frozenset[str]
    depth: int = 0

    @property
    def simplifier(self) -> Simplifier:
        return Simplifier(self.unknowns, self.zeros)

    def zeros(
        self, function: Term, x: Term, bounds: tuple[Term, ...], working: dict[Term, list[Step]] | None = None
    ) -> list[Term]:
        """Where the zeros cannot be read off, how they were found is entered in `working`."""
        if has_names(function) and (function.letters != {x.name} or any(p.op == "cos" for p in function.walk())):
            raise Undecided("the condition is too long to solve")
        with suppress(TooLarge):
            lines = [linear(factor, x) for factor, n in factors(function)[1] if factor.has(x) and n > 0]
            if all(lines):
                return [neat(negative(over(line[1], line[0]))) for line in lines if line]
        if self.depth >= _DEEPEST:
            raise Undecided("a condition cannot be solved")
        toolkit = replace(self.toolkit, numeric=self.toolkit.numeric and x in self.unknowns, radicals=False)
        if working is None:
            toolkit = replace(toolkit, grain=Grain.UNSEEN, hand=Hand(TRUE))
        found = Solver(toolkit, (x,), self.taken | function.letters, self.depth + 1).equation(
            equation(function), bounds
        )
        points = [
            side for case in found.cases for part in case.formula.parts("and") for side in part.args if side is not x
        ]
        if found.missing or any(point.letters for point in points):
            raise Undecided("the critical points cannot all be found, or are endless and do not repeat")
        if working is not None:
            working[function] = (
                [step.map(in_full) for step in found.steps] if any(map(has_names, points)) else found.steps
            )
        return list(map(in_full, points))

    def equation(self, main: Term, given: tuple[Term, ...]) -> Findings:
        """Solve `main`, and keep the solutions that meet the `given` relations."""
        (x,), found = self.unknowns, Findings()
        given = tuple(map(self.toolkit.unfold, given))
        unfolded = self.toolkit.unfold(main)
        formula = all_of([unfolded, *given])
        facts = Facts([*domain(formula), *(part for part in given if part.op != "=" or not part.has(x))])
        found.assuming = positive_bases(formula, self.unknowns, facts)
        facts = facts.given(*found.assuming)
        start = tidied(self.toolkit, main, x)
        goal = Goal(self.toolkit, x, start, facts, self.taken, written=main)
        work = self._numerically_at_once(goal) or Search().solve(goal)
        found.steps = list(work.steps)
        leaves = self.unstuck(work.leaves, start, x, facts, found)
        checker = Checker(formula, self.simplifier, self.toolkit.hand, tuple(found.assuming))
        relied_on = [condition for condition in facts.conditions if condition not in domain(unfolded)]
        for leaf in leaves:
            promises = (Promise(unfolded, (*relied_on, *leaf.conditions)), *leaf.promises) * (main.op == "=")
            checker.admit({x: leaf.value} if leaf.value else {}, leaf.conditions, given, promises)
        if (
            checker.doubts
            and start.op == "="
            and self._is_numeric(start, x)
            and not any(step.name == "numeric" for step in found.steps)
        ):
            # A closed form may be beyond the check, where intervals are not: 2^x = 1000000 − x.
            again = Findings()
            roots = numerically(Goal(self.toolkit, x, start, facts, self.taken), again.steps, again.missing)
            if roots is not None and not again.missing:
                found, leaves = again, [Leaf(root, ()) for root in roots]
                checker = Checker(formula, self.simplifier, self.toolkit.hand)
                for root in roots:
                    checker.admit({x: root}, (), given, [Promise(unfolded, tuple(relied_on))])
        self._drop_unsolved(checker, x)
        checker.cases = [piece for case in checker.cases for piece in self._as_intervals(case, x)]
        if free := [all_of(leaf.conditions) for leaf in leaves if not leaf.value and all_of(leaf.conditions).has(x)]:
            kept = any_of(case.formula for case in checker.cases if not case.values)
            if kept.letters <= {x.name} and not any(step.kind == "case" for step in found.steps):
                found.steps.append(
                    Step("intersect", any_of(free), kept, Phrase("the steps above need {}", any_of(free)))
                )
        candidates = Work([], leaves).formula(x, 0)
        has_fractions = self.toolkit.grain is Grain.MEDIUM and any(step.name == "fractions" for step in work.steps)
        is_elementary = has_fractions or (
            self.toolkit.grain is Grain.FINE and any(s.kind == "method" for s in work.steps)
        )
        found.take(checker, candidates, is_elementary and not self.depth)
        kept = any_of(case.formula for case in checker.cases)
        is_listed = kept.letters <= {x.name} and (checker.cases or not checker.rejected)
        if given and integers_in(candidates) and is_listed:
            points = ascending(case.values[x.name] for case in checker.cases if case.values)
            why = why_chosen([leaf.value for leaf in leaves if leaf.value], points, all_of(given))
            kept = any_of(equation(x, point) for point in points)
            is_long = any(part.op in INVERSE_TRIGONOMETRIC for part in kept.walk()) and kept.size > _LONGEST_LIST
            is_long = is_long and not MODE.degrees  # which are shown as decimals
            found.steps.append(Step("restrict", candidates, self.toolkit.hand.write(kept), why, level=2 + is_long))
            if is_long:  # their exact forms are left to the answer
                words = why.template[0].upper() + why.template[1:] + ": {} ≈ " + ", ".join(["{}"] * len(points))
                said = Phrase(words, *why.terms, x, *(decimal(point, 4) for point in points))
                found.steps.append(Step("remark", kept, kept, said, "note"))
        return found

    def _numerically_at_once(self, goal: Goal) -> Work | None:
        """Real exponents and high powers are not for algebra, unless intervals fail."""
        start, x, found = goal.relation, goal.x, Findings()
        if start.op != "=" or self.toolkit.method or not self._is_numeric(start, x) or not has_high_degree(goal.gap, x):
            return None
        roots = numerically(goal, found.steps, found.missing)
        return None if roots is None or found.missing else Work(found.steps, [Leaf(root, ()) for root in roots])

    def _as_intervals(self, case: Case, x: Term) -> list[Case]:
        """`sin x ≥ 0` as a condition on a free unknown is itself an inequality to solve."""
        if (
            not case.values
            and case.formula.letters == {x.name}
            and any(c.op != "!=" and not is_solved_for(c, x) for c in case.when)
        ):
            with suppress(Undecided):
                return self.cases_of(region(case.formula, x, self.zeros))
        return [case]

    @staticmethod
    def _drop_unsolved(checker: Checker, x: Term) -> None:
        """An equation that is left as a condition on a free unknown has not been solved."""
        for case in checker.cases[:]:
            if unsolved := [c for c in case.when if c.op == "=" and c.has(x) and not case.values]:
                checker.cases.remove(case)
                checker.doubts.append(Phrase("no method solves {}", unsolved[0]))

    def _is_numeric(self, start: Term, x: Term) -> bool:
        return self.toolkit.numeric and MODE.real and start.letters == {x.name}

    def unstuck(
        self, leaves: list[Leaf], start: Term, x: Term, facts: Facts, found: Findings, may_assume: bool = True
    ) -> list[Leaf]:
        """Replace the leaves that are stuck by roots found numerically, or else say what is missing."""
        numeric = self._is_numeric(start, x)
        if numeric and any(leaf.stuck and leaf.stuck.letters != {x.name} for leaf in leaves):
            leaves, found.steps = [Leaf(None, (), start)], []
        result = []
        for leaf in leaves:
            if leaf.stuck is None:
                result.append(leaf)
            elif (
                numeric
                and leaf.stuck.op == "="
                and (
                    roots := numerically(
                        Goal(
                            self.toolkit,
                            x,
                            leaf.stuck,
                            facts.given(*(c for c in leaf.conditions if c.op != "=")),
                            self.taken | leaf.letters,
                        ),
                        found.steps,
                        found.missing,
                    )
                )
                is not None
            ):
                result += [Leaf(root, leaf.conditions) for root in roots]
            elif (
                may_assume
                and len(leaf.conditions) == 1
                and not leaf.conditions[0].has(x)
                and leaf.conditions[0].op == "="  # only a special value may be assumed away
                and len(leaves) > 1
                and leaf.conditions[0].letters <= self.taken
            ):
                found.assuming.append(negation(leaf.conditions[0]))
            else:
                where = [all_of(leaf.conditions)] * bool(leaf.conditions)
                found.missing.append(Phrase("no method solves {}" + " where {}" * len(where), leaf.stuck, *where))
        return result

    def inequalities(self, relations: tuple[Term, ...]) -> Findings:
        """Reduce each by rules as far as they go, and then find where they all hold."""
        (x,), found = self.unknowns, Findings()
        formula = self.toolkit.unfold(all_of(relations))
        given = tuple(part for part in formula.parts("and") if not part.has(x))
        facts = Facts([*domain(formula), *given])
        found.assuming = positive_bases(formula, self.unknowns, facts)
        line = all_of(part for part in relations if part.has(x))
        goal = Goal(self.toolkit, x, TRUE, facts.given(*found.assuming), self.taken)
        work = Search().solve_formula(goal, tidied(self.toolkit, line, x), (), line)
        found.steps += work.steps
        found.missing += [Phrase("no method solves {}", leaf.stuck) for leaf in work.leaves if leaf.stuck]
        ways = [
            [*leaf.conditions, *[equation(x, leaf.value or x)] * bool(leaf.value)]
            for leaf in work.leaves
            if not leaf.stuck
        ]
        if formula.letters <= {x.name} and not found.missing:
            self.by_table(formula, self.toolkit.unfold(any_of(map(all_of, ways))), found)
            return found
        checker = Checker(formula, self.simplifier, self.toolkit.hand, tuple(found.assuming))
        for way in ways:
            checker.admit({}, tuple(way), given)
        found.take(checker, work.formula(x, 0))
        return found

    def by_table(self, formula: Term, reduced: Term, found: Findings) -> None:
        (x,) = self.unknowns
        whole = all_of([reduced, *domain(formula)])
        parts = whole.parts("and")
        cyclic = [part for part in parts if part.has(x) and period(part, x)]
        steady: list[tuple[Term, ...]] = [()]
        working: dict[Term, list[Step]] = {}
        try:
            where = region(whole, x, partial(self.zeros, working=working), formula)
        except Undecided as error:
            if not 0 < len(cyclic) < len(parts):
                found.missing.append(Phrase(str(error)))
                return
            # Periodic intervals, cut short by the other relations.
            where = region(all_of(cyclic), x, self.zeros)
            steady = [
                span.conditions(x) for span in region(all_of(p for p in parts if p not in cyclic), x, self.zeros).spans
            ]
        found.cases += [case for extra in steady for cell in self.cases_of(where) for case in self._within(cell, extra)]
        after = any_of(case.formula for case in found.cases)
        if unsolved := [part for part in relations_in(reduced) if part.has(x) and not is_solved_for(part, x)]:
            written = [line for step in found.steps[-1:] for line in relations_in(step.after)]
            found.steps.append(sign_table(unsolved, x, where, reduced, after, working, written))
        elif _ends(after, x) != _ends(reduced, x) or (
            reduced.op == "and" and (not found.steps or any(s.kind == "case" for s in found.steps))
        ):
            if domain(formula):
                why = Phrase("keep what lies in the domain")
            elif reduced.op == "or":
                why = Phrase("put the parts together")
            else:
                which = "both" if len(relations_in(reduced)) == 2 else "them all"
                why = Phrase(f"the numbers that meet {which}" if found.cases else f"no number meets {which}")
            found.steps.append(Step("intersect", reduced, self.toolkit.hand.write(after), why))

    def _within(self, case: Case, bounds: tuple[Term, ...]) -> list[Case]:
        """Bounds on a family of points become bounds on its integer."""
        (x,) = self.unknowns
        if not (bounds and case.values):
            return [Case(case.values, case.when + bounds)]
        value = case.values[x.name]
        ways = self.simplifier.ways([bound.replace({x: value}) for bound in bounds])
        return [Case({x.name: neat(tidy(value.replace(way.values)))}, way.conditions) for way in ways]

    def cases_of(self, where: Region) -> list[Case]:
        (x,) = self.unknowns
        shift = mul(where.period, fresh("integer", self.taken)) if where.period else ZERO
        spans = [span.shifted(shift) for span in where.spans] if where.period else where.spans
        return [
            Case({x.name: span.low}) if span.low and span.low is span.high else Case({}, span.conditions(x))
            for span in spans
        ]
