"""The loop: ask Prolog for a method, make the move, split into cases, and come back if it leads nowhere."""

from collections.abc import Iterator
from dataclasses import replace

from press.algebra.domain import domain
from press.algebra.exact import is_integer, is_zero
from press.algebra.mode import tick
from press.algebra.neat import polish
from press.algebra.polynomial import linear
from press.algebra.tidy import difference
from press.prolog import Entry, Proposal
from press.terms import (
    FALSE,
    TRUE,
    Deferred,
    Phrase,
    Step,
    Term,
    Undecided,
    Undefined,
    alternatives,
    any_of,
    converse,
    equation,
    integers_in,
    letters_in,
    negation,
)

from .check.certificates import certify
from .methods import REQUESTS
from .working.goal import Goal, Leaf, Work
from .working.layout import case_step, choice, method_step, side_by_side, with_roots_read_off
from .working.move import Move

_GOALS = 3000  # the budget of one search
_CONDITIONS = 40  # on one branch


class Search:
    def __init__(self) -> None:
        self.budget = _GOALS
        self.hopeless: set[tuple[Term, tuple[Term, ...]]] = set()

    def solve(self, goal: Goal) -> Work:
        tick()
        relation, x = goal.relation, goal.x
        if not relation.has(x):
            return _without_unknown(goal)
        if relation.args[1] is x and not relation.args[0].has(x):
            relation = converse(relation)
        if relation.args[0] is x and not relation.args[1].has(x):
            leaf = (
                Leaf(relation.args[1], goal.conditions, promises=goal.promises)
                if relation.op == "="
                else Leaf(None, (*goal.conditions, relation))
            )
            return Work([], [leaf])
        self.budget -= 1
        key = (relation, goal.facts.conditions)
        spent = self.budget < 0 or len(goal.conditions) > _CONDITIONS
        work = None if spent or key in self.hopeless else self._by_some_method(goal)
        if work is None:
            self.hopeless.add(key)
        return work or Work([], [Leaf(None, goal.conditions, relation)])

    def _by_some_method(self, goal: Goal) -> Work | None:
        """The first complete solution, or else the first that gets anywhere."""
        best: Work | None = None
        declined: tuple[tuple[int, str], ...] = ()
        try:
            for proposal in goal.toolkit.adviser.proposals(goal.relation, goal.x, goal.fresh("integer")):
                entry = proposal.entry
                reason = (
                    "it finds nothing to do"
                    if entry.computes
                    else "no rule's conditions hold"
                    if proposal.uses
                    else "no rule makes progress"
                )
                for move in self._moves(proposal, goal) if entry.computes or proposal.uses else ():
                    work = self._follow(move, entry, Deferred(choice, entry.index, proposal.plan, declined))
                    if not work.is_stuck or entry.method.final:
                        return work
                    reason = "it leads nowhere"
                    if best is None and not all(leaf.stuck for leaf in work.leaves):
                        best = work
                    if not entry.computes:
                        break
                declined += ((entry.index, reason),)
        except Undecided:
            pass
        return best

    @staticmethod
    def _moves(proposal: Proposal, goal: Goal) -> Iterator[Move]:
        entry, adviser = proposal.entry, goal.toolkit.adviser

        def by_rules() -> Iterator[Move]:
            for use in proposal.uses:
                if (move := Move(goal)).use(use):
                    if "repeatedly" in use.rule.declares:
                        move.repeat(use)
                    yield move

        try:
            for move in REQUESTS[entry.action[0]](Move(goal), *entry.action[1:]) if entry.computes else by_rules():
                circular = move.current is goal.relation or move.current in goal.history
                if circular and not (move.is_final or (move.needs and not move.steps)):
                    continue
                if not entry.computes:
                    yield move
                elif adviser.accepts(entry, goal.relation, move.current, move.x):
                    certify(move)
                    yield move
        except (Undecided, Undefined):
            return

    def _follow(self, move: Move, entry: Entry, why_chosen: Phrase) -> Work:
        """Carry on from a move where its conditions hold, and start again where each of them fails."""
        goal, needs = move.goal, list(move.needs)
        others: list[tuple[Term, Goal]] = []
        while needs:
            need = needs.pop(0)
            others[:0] = goal.branches(negation(need))
            if need.op == "=":  # the relation itself may change, so the move is void
                return self._cases(move.goal, [*goal.branches(need), *others])
            goal = goal.assuming(need)
        if move.is_final:
            work = Work([], [Leaf(None, (*goal.conditions, *move.carried, move.current))])
        elif move.stands_for:
            work = self._in_new_unknown(move, goal, *move.stands_for)
        else:
            work = self.solve_formula(goal, move.current, move.carried)
        steps = (
            with_roots_read_off([method_step(entry, move, why_chosen), *work.steps], goal.x)
            if move.steps
            else work.steps
        )
        if others and move.needs[0].has(goal.x) and move.needs[0].op != "!=":
            steps = [case_step(move.needs[0], move.goal, Work(steps, work.leaves))]
        rest = self._cases(move.goal, others)
        return Work(steps + rest.steps, work.leaves + rest.leaves)

    def _cases(self, goal: Goal, branches: list[tuple[Term, Goal]]) -> Work:
        steps, leaves = [], []
        for condition, branch in branches:
            work = self.solve(branch)
            if branch.relation is not goal.relation and not condition.has(goal.x):
                put_in = Step(
                    "substitute",
                    goal.relation,
                    branch.relation,
                    Phrase("put in {}", condition),
                    conditions=(condition,),
                )
                work = Work([put_in, *work.steps], work.leaves)
            steps.append(case_step(condition, goal, work))
            leaves += work.leaves
        return Work(steps, leaves)

    def solve_formula(self, goal: Goal, formula: Term, carried: tuple[Term, ...] = ()) -> Work:
        """Solve each alternative of a formula that has replaced the goal's relation."""
        ways = alternatives(formula)
        works = [self._conjunction(goal, way, carried) for way in ways]
        steps = side_by_side(goal, ways, works, len(goal.conditions) + len(carried))
        return Work(steps, [leaf for work in works for leaf in work.leaves])

    def _conjunction(self, goal: Goal, relations: tuple[Term, ...], carried: tuple[Term, ...]) -> Work:
        x = goal.x
        if len(relations) == 1:
            return self.solve(goal.next(relations[0], carried))
        if any(not relation.has(x) and goal.facts.decide(relation) is False for relation in relations):
            return Work([], [])
        main = next((relation for relation in relations if relation.op == "=" and relation.has(x)), None)
        open_relations = [] if main else [relation for relation in relations if relation.has(x)]
        carried += tuple(relation for relation in relations if relation is not main and relation not in open_relations)
        if main:
            return self.solve(goal.next(main, carried))
        steps, leaves = [], [Leaf(None, goal.conditions + carried)]
        works, goal = [], replace(goal, taken=goal.taken.union(*(relation.letters for relation in relations)))
        for relation in open_relations:
            works.append(work := self.solve(goal.next(relation, carried)))
            # Each relation counts its own turns, so the next must not use the same letter for its integer.
            goal = replace(goal, taken=goal.taken.union(*(leaf.letters for leaf in work.leaves)))
            leaves = [_both(first, second, x) for first in leaves for second in work.leaves]
        if works:
            known = len(goal.conditions) + len(carried)
            steps = side_by_side(goal, [(relation,) for relation in open_relations], works, known, conjunction=True)
        return Work(steps, leaves)

    def _in_new_unknown(self, move: Move, goal: Goal, unknown: Term, meaning: Term) -> Work:
        """Solve for the new unknown, and then for the old."""
        x, back = goal.x, {unknown: meaning}
        facts = goal.facts.given(*domain(move.current))
        toolkit = goal.toolkit if linear(meaning, x) else replace(goal.toolkit, radicals=False)
        inner = self.solve(Goal(toolkit, unknown, move.current, facts, goal.taken | move.current.letters | {x.name}))
        leaves, works = [], []
        ways: list[tuple[Term, ...]] = []
        for leaf in inner.leaves:
            try:
                conditions = tuple(polish(condition.replace(back), x) for condition in leaf.conditions)
                relation = leaf.value and polish(equation(meaning, leaf.value), x)
                stuck = leaf.stuck and polish(leaf.stuck.replace(back), x)
            except Undefined:
                continue
            if relation is goal.relation:  # the change has gone round in a circle
                relation, stuck = None, relation
            if relation is None:
                leaves.append(Leaf(None, goal.conditions + move.carried + conditions, stuck))
                continue
            taken = goal.taken.union(*(condition.letters for condition in conditions))
            facts = goal.facts.given(*(condition for condition in conditions if not condition.has(x)))
            ways.append((relation,))
            works.append(self.solve(replace(goal, facts=facts, taken=taken).next(relation, move.carried + conditions)))
        steps = list(inner.steps)
        if ways:
            found = any_of(equation(unknown, leaf.value) for leaf in inner.leaves if leaf.value)
            steps.append(
                Step(
                    "substitute_back",
                    found,
                    any_of(way[0] for way in ways),
                    Phrase("go back to {}", x),
                    conditions=(equation(unknown, meaning),),
                )
            )
            steps += side_by_side(goal, ways, works, len(goal.conditions))
        return Work(steps, leaves + [leaf for work in works for leaf in work.leaves])


def _both(first: Leaf, second: Leaf, x: Term) -> Leaf:
    """Where two branches meet."""
    conditions = tuple(dict.fromkeys(first.conditions + second.conditions))
    extra = [part for leaf in (first, second) for part in (leaf.stuck, leaf.value and equation(x, leaf.value)) if part]
    stuck = first.stuck or second.stuck
    return Leaf(None, conditions + tuple(part for part in extra if part is not stuck), stuck)


def _without_unknown(goal: Goal) -> Work:
    relation = goal.relation
    verdict = goal.facts.decide(relation)
    if verdict is None and _has_no_whole_solution(relation):
        why = Phrase("no integer {} makes this true", *integers_in(relation))
        return Work([Step("evaluate", relation, FALSE, why)], [])
    if verdict is None:
        return Work([], [Leaf(None, (*goal.conditions, relation))])
    step = Step(
        "evaluate",
        relation,
        TRUE if verdict else FALSE,
        Phrase("this is true whatever {} is" if verdict else "this is false whatever {} is", goal.x),
    )
    return Work([step], [Leaf(None, goal.conditions)] * verdict)


def _has_no_whole_solution(relation: Term) -> bool:
    n = letters_in(relation)[0] if relation.op == "=" and len(relation.letters) == 1 else None
    line = linear(difference(relation), n) if n and n.op == "integer" else None
    try:
        return line is not None and not is_zero(line[0]) and not is_integer(line[1] / line[0])
    except Undecided:
        return False


def search(goal: Goal) -> Work:
    return Search().solve(goal)
