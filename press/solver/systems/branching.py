"""Simultaneous equations: solve the easiest for one unknown, substitute, and follow every branch."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from press.algebra.domain import domain
from press.algebra.facts import Facts
from press.algebra.mode import tick
from press.algebra.neat import neat
from press.algebra.polynomial import expand, factorised, factors, linear
from press.algebra.tidy import difference, tidy
from press.solver.check.candidates import Checker
from press.solver.search import Search
from press.solver.single import Findings, Solver, positive_bases
from press.solver.working.goal import Goal, Leaf, Promise
from press.solver.working.layout import without_repeats
from press.solver.working.move import Move
from press.solver.working.polish import polish
from press.solver.working.written import finished
from press.terms import FALSE, TRUE, ZERO, Phrase, Step, Term, Undecided, Undefined, all_of, any_of, equation

from .elimination import (
    Reduction,
    exponential_unknowns,
    linear_elimination,
    lower_degree,
    method_step,
    shared_part,
    without_constants,
)
from .groebner import groebner_basis
from .ledger import Ledger
from .numbering import cited, numbered

_MOST_CHECKED = 4  # unknowns, in a linear system whose check is written out
_STATES = 1500  # the budget of one system
_OPTIONS = 3  # pairs of equation and unknown that are tried before giving up


@dataclass(eq=False)
class State:
    equations: tuple[Term, ...]
    unknowns: tuple[Term, ...]  # those without a value
    facts: Facts
    taken: frozenset[str]
    later: tuple[Term, ...] = ()  # equations that wait until the others are solved, the last put by first
    values: Mapping[Term, Term] = field(default_factory=dict)
    conditions: tuple[Term, ...] = ()
    promises: tuple[Promise, ...] = ()
    solved: frozenset[tuple[Term, Term]] = frozenset()  # equations, each with the unknown that it was solved for

    def holds_unknown(self, term: Term) -> bool:
        return any(term.has(x) for x in self.unknowns)

    def simplified(self, relation: Term) -> Term:
        present = [x for x in self.unknowns if relation.has(x)]
        return (
            _constants_neat(tidy(relation))
            if len(present) > 1
            else polish(relation, present[0])
            if present
            else neat(tidy(relation))
        )

    @property
    def formula(self) -> Term:
        return all_of([*(equation(*pair) for pair in self.values.items()), *self.equations, *self.later])


class Result(NamedTuple):
    steps: list[Step]
    ends: list[State]
    missing: list[Phrase]


_Branch = tuple[Term, State, list[Step]]  # its label, its state, and the steps that lead there


class SystemSearch:
    def __init__(self, solver: Solver, ledger: Ledger) -> None:
        self.solver, self.ledger, self.budget = solver, ledger, _STATES

    def solve(self, state: State) -> Result:
        tick()
        self.budget -= 1
        equations: list[Term] = []
        conditions, steps = list(state.conditions), []
        for relation in state.equations:
            gap = expand(difference(relation))
            verdict = None if state.holds_unknown(gap) else gap is ZERO or state.facts.decide(equation(gap))
            if verdict is not None:
                steps += self._settled(relation, verdict, state)
                if not verdict:
                    return Result(steps, [], [])
            else:
                (equations if state.holds_unknown(relation) else conditions).append(relation)
        state = replace(state, equations=tuple(dict.fromkeys(equations)), conditions=tuple(conditions))
        result = self._advance(state) if state.equations else self._go_back(state)
        return result._replace(steps=steps + result.steps)

    def _settled(self, relation: Term, is_true: bool, state: State) -> list[Step]:
        """An equation in which the unknowns cancel."""
        x = next((x for x in self.solver.unknowns if self.ledger.line(relation).has(x)), self.solver.unknowns[0])
        move = self._move(relation, x, state)
        move.follow("linear")
        if move.line.has(x):
            move.expand().settle(is_last=True)
        line = move.line
        if not is_true:
            why = Phrase("{} is false, so the equations have no common solution", line)
            return [*move.steps, Step("evaluate", line, FALSE, why, "note")]
        why = Phrase("{} is always true, so this equation tells us nothing more", line)
        return [*move.steps, Step("evaluate", line, TRUE, why, "note", 3 - (len(state.unknowns) > len(state.later)))]

    def _move(self, relation: Term, x: Term, state: State) -> Move:
        start, toolkit = polish(relation, x), replace(self.solver.toolkit, radicals=False)
        return Move(Goal(toolkit, x, start, state.facts, state.taken, written=self.ledger.line(relation)))

    def _entered(self, lines: Sequence[Term], state: State) -> tuple[Term, ...]:
        relations = tuple(map(state.simplified, lines))
        self.ledger.lines.update(zip(relations, lines, strict=True))
        return relations

    def _go_back(self, state: State) -> Result:
        if not state.later:
            return Result([], [state], [])
        waiting = state.later[-1]
        try:
            relation = state.simplified(waiting.replace(state.values))
        except Undefined:
            return Result([_undefined(all_of(equation(*pair) for pair in state.values.items()))], [], [])
        hand, steps = self.ledger.toolkit.hand, []
        if used := [equation(x, hand.recall(value)) for x, value in state.values.items() if waiting.has(x)]:
            put = self.ledger.put(all_of(used), waiting, relation)
            (relation,) = self._entered([put[-1].after], state)
            wanted = [x for x in state.unknowns if waiting.has(x)]
            title = Phrase("Substitute back, to find {}", *wanted) if len(wanted) == 1 else Phrase("Substitute back")
            steps.append(method_step("back_substitution", title, put[0].before, put[-1].after, put))
        result = self.solve(replace(state, equations=(relation,), later=state.later[:-1]))
        return result._replace(steps=steps + result.steps)

    def _advance(self, state: State) -> Result:
        best = Result([], [], [Phrase("no method solves {}", all_of(state.equations))])
        try:
            for result in self._attempts(state) if self.budget > 0 else ():
                if not result.missing:
                    return result
                best = result if len(result.ends) > len(best.ends) else best
        except Undecided:
            pass
        return best

    def _attempts(self, state: State) -> Iterator[Result]:
        """From the easiest way to the hardest."""
        equations, unknowns = (
            state.equations,
            tuple(x for x in state.unknowns if any(e.has(x) for e in state.equations)),
        )
        options = (
            sorted(
                ((_difficulty(e, x, unknowns), e, x) for e in equations for x in unknowns if e.has(x)),
                key=lambda option: option[0],
            )
            if len(unknowns) <= 12
            else []
        )

        def by_solving(*ranks: int) -> Iterator[Result]:
            for _, relation, x in [option for option in options if option[0][0] in ranks][
                : _OPTIONS if ranks[0] > 2 else 1
            ]:
                yield self._solve_one(state, relation, x)

        def by_reducing(reductions: Iterator[Reduction]) -> Iterator[Result]:
            for reduction in reductions:
                new = reduction.new_unknowns
                wider = replace(state, unknowns=new + state.unknowns)
                result = self.solve(
                    replace(
                        state,
                        equations=self._entered(reduction.equations, wider),
                        later=state.later + self._entered(reduction.later, wider),
                        unknowns=new + state.unknowns,
                        taken=state.taken | {x.name for x in new},
                        facts=state.facts.given(*domain(all_of(reduction.equations))),
                    )
                )
                yield result._replace(steps=[*reduction.steps, *result.steps])

        yield from by_solving(0)
        if self.solver.toolkit.method != "substitution":
            yield from by_reducing(linear_elimination(equations, unknowns, self.ledger))
        if len(unknowns) > 12:
            options = [((1,), equations[0], x) for x in unknowns if equations[0].has(x)]
        yield from (
            by_solving(1) if len(equations) == 1 or not any(_is_curved(o, equations) for o in options[:1]) else ()
        )
        yield from self._by_factors(state)
        yield from by_reducing(shared_part(equations, unknowns, self.ledger))
        yield from by_solving(1) if len(equations) > 1 and any(_is_curved(o, equations) for o in options[:1]) else ()
        yield from by_solving(2)
        if len(equations) > 1:
            yield from by_reducing(without_constants(equations, unknowns, self.ledger))
            yield from by_reducing(lower_degree(equations, unknowns, self.ledger))
            yield from by_reducing(exponential_unknowns(equations, unknowns, state.taken))
            yield from by_reducing(groebner_basis(equations, unknowns))
        yield from by_solving(3, 4)

    def _by_factors(self, state: State) -> Iterator[Result]:
        for relation in state.equations:
            found = [(factor, n) for factor, n in factors(difference(relation))[1] if n > 0]
            if sum(n for factor, n in found if state.holds_unknown(factor)) > 1:
                ways = [equation(factor) for factor, _ in found if not state.facts.proves("!=", factor)]
                step = Step(
                    "split_equation",
                    relation,
                    any_of(ways),
                    Phrase(
                        "{} is {}, and one of its factors is zero",
                        cited(self.ledger.line(relation)),
                        equation(factorised(difference(relation))),
                    ),
                    equivalent=False,
                )
                states = [
                    replace(state, equations=tuple(way if e is relation else e for e in state.equations))
                    for way in ways
                ]
                yield self._branches([step], list(zip(ways, states, [[]] * len(ways), strict=True)))
                return

    def _branches(self, steps: list[Step], branches: list[_Branch]) -> Result:
        total, shown = Result(steps, [], []), list[list[Step]]()
        for label, state, first in branches:
            result = self.solve(state)
            inner = without_repeats(first + result.steps, shown)
            shown.append(first + result.steps)
            if len(branches) > 1 and inner:
                after = any_of(end.formula for end in result.ends)
                inner = [Step("branch", label, after, Phrase("For {}", label), "case", 1, False, substeps=tuple(inner))]
            total = Result(total.steps + inner, total.ends + result.ends, total.missing + result.missing)
        return total

    def _solve_one(self, state: State, relation: Term, x: Term) -> Result:
        if (relation, x) in state.solved:  # it has come back as the condition of one of its own steps
            return Result([], [], [Phrase("no method solves {}", relation)])
        state = replace(state, solved=state.solved | {(relation, x)})
        goal = self._move(relation, x, state).goal
        start, work = goal.relation, Search().solve(goal)
        found = Findings(steps=list(work.steps))
        leaves = replace(self.solver, taken=state.taken).unstuck(
            work.leaves, start, x, state.facts, found, may_assume=False
        )
        is_formula = sum(map(relation.has, state.unknowns)) > 1
        if (len(state.equations) > 1 or is_formula) and found.steps:
            why = (
                Phrase("Make {} the subject of {}", x, cited(goal.line))
                if is_formula
                else Phrase("Solve {} for {}", cited(goal.line), x)
            )
            first = found.steps[0]
            if first.kind == "method" and first.name in ("linear", "isolation"):
                found.steps[0] = replace(first, why=why)
            elif is_formula:
                found.steps.insert(0, Step("choose", goal.line, goal.line, why, "note", 1))
        others = tuple(other for other in state.equations if other is not relation)
        branches = []
        for leaf in leaves:
            if branch := self._after(state, others, x, leaf):
                branches.append(branch)
            else:
                found.steps.append(_undefined(leaf.formula(x, 0)))
        result = self._branches(found.steps, branches)
        return result._replace(missing=found.missing + result.missing)

    def _after(self, state: State, others: tuple[Term, ...], x: Term, leaf: Leaf) -> _Branch | None:
        """The system on one branch of the solution for x."""
        at, hand = {x: leaf.value} if leaf.value else {}, self.ledger.toolkit.hand
        new = [c for c in leaf.conditions if c.op == "=" and state.holds_unknown(c) and not (at and c.has(x))]
        kept = tuple(c for c in leaf.conditions if c not in new)
        definition = equation(x, hand.recall(leaf.value or x))
        label = all_of([*[definition] * bool(at), *new])
        known = [c.replace(at) for c in (*state.facts.conditions, *(c for c in kept if c.op != "="))]
        state = replace(
            state,
            unknowns=tuple(y for y in state.unknowns if y not in at),
            facts=Facts(known),
            taken=state.taken | label.letters | leaf.letters,
            promises=state.promises + leaf.promises,
        )
        try:
            equations = tuple(state.simplified(other.replace(at)) if other.has(x) else other for other in others)
            values = {
                y: finished(polish(value.replace(at), y)) if value.has(x) else value
                for y, value in state.values.items()
            }
        except Undefined:
            return None
        put = {
            now: self.ledger.put(definition, old, now)
            for old, now in zip(others, equations, strict=True)
            if old is not now
        }
        forward = [step for lines in put.values() for step in lines]
        equations = tuple(self._entered([put[now][-1].after], state)[0] if now in put else now for now in equations)
        back = [
            step
            for y, old in state.values.items()
            if old is not values[y]
            for step in self._worked_back(definition, equation(y, old), equation(y, values[y]), state)
        ]
        titles = (
            ("back_substitution", Phrase("Substitute back"), back),
            ("substitution", Phrase("Substitute for {}", x), forward),
        )
        steps = [
            method_step(name, title, lines[0].before, lines[-1].after, lines) for name, title, lines in titles if lines
        ]
        return (
            label,
            replace(state, equations=(*new, *equations), values=values | at, conditions=state.conditions + kept),
            steps,
        )

    def _worked_back(self, definition: Term, old: Term, new: Term, state: State) -> list[Step]:
        """The steps that put a value into the formula for another unknown."""
        y, hand = old.args[0], self.ledger.toolkit.hand
        put = self.ledger.put(definition, old, new, equation(y, hand.recall(old.args[1])))
        move = Move(Goal(self.solver.toolkit, y, new, state.facts, state.taken, written=put[-1].after)).settle(
            is_last=True
        )
        hand.values[new.args[1]] = move.line.args[1]
        return [*put, *move.steps]


def _undefined(values: Term) -> Step:
    return Step("reject", values, FALSE, Phrase("{} is rejected: it makes another equation undefined", values), "note")


def _is_curved(option: tuple[tuple[int, ...], Term, Term], equations: tuple[Term, ...]) -> bool:
    """Whether substituting would put something that is not linear inside a power or a function."""
    _, relation, x = option
    return (
        relation.size > 3
        and any(part.op == "pow" and part.letters for part in relation.walk())
        and not all(linear(difference(other), x) for other in equations if other.has(x))
    )


def _difficulty(relation: Term, x: Term, unknowns: tuple[Term, ...]) -> tuple[int, ...]:
    """0: no other unknown. 1: linear. 2: linear, with a coefficient that may vanish. 3: one occurrence. 4: the rest."""
    line = linear(difference(relation), x)
    if sum(relation.has(y) for y in unknowns) == 1:
        rank = 0
    elif line:
        rank = 2 if line[0].letters else 1
    else:
        rank = 3 if sum(part is x for part in relation.walk()) == 1 else 4
    is_base = any(part.op == "log" and part.args[1].has(x) for part in relation.walk())
    return rank, is_base, x not in relation.args, not line or abs(line[0].value) != 1, relation.size


def solve_system(solver: Solver, relations: tuple[Term, ...]) -> Findings:
    found, unknowns = Findings(), solver.unknowns
    formula = solver.toolkit.unfold(all_of(relations))
    given = tuple(part for part in formula.parts("and") if part.op != "=")
    facts = Facts([*domain(formula), *given])
    found.assuming = positive_bases(formula, unknowns, facts)
    state = State((), unknowns, facts.given(*found.assuming), solver.taken)
    equations = tuple(state.simplified(relation) for relation in relations if relation.op == "=")
    if not equations:
        return Findings(
            missing=[
                Phrase("inequalities are solved in one unknown only: name it, and the other letters become parameters")
            ]
        )
    lines = [relation for relation in relations if relation.op == "="]
    ledger = Ledger(solver.toolkit, dict(zip(equations, lines, strict=True)))
    result = SystemSearch(solver, ledger).solve(replace(state, equations=equations))
    found.steps, found.missing = numbered(lines, result.steps), result.missing
    checker = Checker(formula, solver.simplifier, solver.toolkit.hand, tuple(found.assuming))
    for end in result.ends:
        conditions = tuple(c.replace(end.values) for c in end.conditions)
        promises = [Promise(part, (*facts.conditions, *conditions)) for part in formula.parts("and") if part.op == "="]
        checker.admit(
            {x: end.values[x] for x in unknowns if x in end.values}, conditions, given, [*promises, *end.promises]
        )
    is_linear = all(linear(difference(e), x) for e in equations for x in unknowns if e.has(x)) and len(result.ends) == 1
    found.take(checker, any_of(end.formula for end in result.ends), is_linear and len(unknowns) <= _MOST_CHECKED)
    return found


def _constants_neat(term: Term) -> Term:
    return tidy(term.map(_constants_neat)) if term.letters else neat(term)
