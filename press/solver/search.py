"""The loop: ask Prolog for a method, make the move, split into cases, and come back if it leads nowhere."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from press.algebra.domain import domain
from press.algebra.exact import is_integer, is_zero
from press.algebra.mode import tick
from press.algebra.polynomial import linear
from press.algebra.tidy import difference
from press.prolog import Entry, Proposal
from press.terms import (
    FALSE,
    SIGNS,
    TRUE,
    Deferred,
    Phrase,
    Step,
    Term,
    Undecided,
    Undefined,
    alternatives,
    any_of,
    app,
    converse,
    equation,
    integers_in,
    letters_in,
    negation,
    relations_in,
)

from .cases.pruning import is_solved_for
from .cases.tables import lone_value
from .check.certificates import certify
from .methods import REQUESTS
from .working.board import Board
from .working.goal import Goal, Grain, Leaf, Work
from .working.layout import (
    case_step,
    choice,
    lines_in,
    method_step,
    side_by_side,
    with_angle_named,
    with_heading_fitted,
    with_roots_read_off,
)
from .working.move import Move
from .working.polish import polish
from .working.tidying import why_finished
from .working.written import finished, is_regrouped, shape

_GOALS = 3000  # the budget of one search
_CONDITIONS = 40  # on one branch
_SEEN_WHEN_TIDY = frozenset({"repeats_a_part", "lone_function"})  # features that the line as written may lack


class Search:
    def __init__(self) -> None:
        self.budget = _GOALS
        self.hopeless: set[tuple[Term, tuple[Term, ...]]] = set()

    def solve(self, goal: Goal) -> Work:
        tick()
        relation, x = goal.relation, goal.x
        if not relation.has(x):
            return _without_unknown(goal)
        if is_solved_for(relation, x):
            return _solved(goal)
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
        features = ["fine"] * (goal.toolkit.grain is Grain.FINE)
        try:
            for proposal in goal.toolkit.adviser.proposals(goal.relation, goal.x, goal.fresh("integer"), features):
                entry = proposal.entry
                reason = (
                    "it finds nothing to do"
                    if entry.kind != "rules"
                    else "no rule's conditions hold"
                    if proposal.uses
                    else "no rule makes progress"
                )
                for move in self._moves(proposal, goal) if entry.kind != "rules" or proposal.uses else ():
                    work = self._follow(move, entry, Deferred(choice, entry.index, proposal.plan, declined))
                    if not work.is_stuck or entry.method.final:
                        return work
                    reason = "it leads nowhere"
                    if best is None and not all(leaf.stuck for leaf in work.leaves):
                        best = work
                    if entry.kind == "rules":
                        break
                declined += ((entry.index, reason),)
        except Undecided:
            pass
        return best

    @staticmethod
    def _moves(proposal: Proposal, goal: Goal) -> Iterator[Move]:
        entry, adviser = proposal.entry, goal.toolkit.adviser
        try:
            for move in _MOVERS[entry.kind](proposal, goal):
                circular = move.current is goal.relation or move.current in goal.history
                is_rewritten = entry.kind == "strategy" and move.current is goal.relation and move.line is not goal.line
                if circular and not (is_rewritten or move.is_final or (move.needs and not move.steps)):
                    continue
                if entry.kind == "rules":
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
            work = Work([], [Leaf(None, (*goal.conditions, *move.carried, move.current), line=move.line)])
        elif move.stands_for:
            work = self._in_new_unknown(move, goal, *move.stands_for)
        else:
            work = self.solve_formula(goal, move.current, move.carried, move.line)
        steps = work.steps
        if move.steps:
            steps = with_heading_fitted(with_roots_read_off([method_step(entry, move, why_chosen), *steps], goal.x))
        if move.angle:
            steps = with_angle_named(steps, move.angle, goal.toolkit.hand)
        if others and move.needs[0].has(goal.x) and move.needs[0].op != "!=":
            steps = [case_step(move.needs[0], move.goal, Work(steps, work.leaves))]
        rest = self._cases(move.goal, others)
        return Work(steps + rest.steps, work.leaves + rest.leaves)

    def _cases(self, goal: Goal, branches: list[tuple[Term, Goal]]) -> Work:
        steps, leaves = [], []
        for condition, branch in branches:
            work = self.solve(branch)
            if branch.relation is not goal.relation and not condition.has(goal.x):
                put_in = Step("put_in", goal.line, branch.line, Phrase("put in {}", condition), conditions=(condition,))
                work = Work([put_in, *work.steps], work.leaves)
            elif not work.steps and condition.op == "=" and condition.has(goal.x):
                work = Work([lone_value(condition, goal)], work.leaves)
            steps.append(case_step(condition, goal, work))
            leaves += work.leaves
        return Work(steps, leaves)

    def solve_formula(
        self, goal: Goal, formula: Term, carried: tuple[Term, ...] = (), line: Term | None = None
    ) -> Work:
        """Solve each alternative of a formula that has replaced the goal's relation, and is written as `line`."""
        ways, lines = alternatives(formula), _lines_of(formula, line, goal)
        works = [self._conjunction(goal, way, carried, lines) for way in ways]
        written = [tuple(lines[relation] for relation in way) for way in ways]
        steps = side_by_side(goal, written, works, len(goal.conditions) + len(carried))
        return Work(steps, [leaf for work in works for leaf in work.leaves])

    def _conjunction(
        self, goal: Goal, relations: tuple[Term, ...], carried: tuple[Term, ...], lines: Mapping[Term, Term]
    ) -> Work:
        x = goal.x
        if len(relations) == 1:
            return self.solve(goal.next(relations[0], carried, lines[relations[0]]))
        if any(not relation.has(x) and goal.facts.decide(relation) is False for relation in relations):
            return Work([], [])
        main = next((relation for relation in relations if relation.op == "=" and relation.has(x)), None)
        open_relations = [] if main else [relation for relation in relations if relation.has(x)]
        carried += tuple(relation for relation in relations if relation is not main and relation not in open_relations)
        if main:
            return self.solve(goal.next(main, carried, lines[main]))
        is_chain = len(open_relations) == 2 and open_relations[0].args[1] is open_relations[1].args[0]
        if is_chain and not open_relations[0].args[0].has(x):  # a < u < b is worked as u > a and u < b
            first = open_relations[0]
            open_relations[0], lines = converse(first), {**lines, converse(first): converse(lines[first])}
        steps, leaves = [], [Leaf(None, goal.conditions + carried)]
        works, goal = [], replace(goal, taken=goal.taken.union(*(relation.letters for relation in relations)))
        for relation in open_relations:
            works.append(work := self.solve(goal.next(relation, carried, lines[relation])))
            # Each relation counts its own turns, so the next must not use the same letter for its integer.
            goal = replace(goal, taken=goal.taken.union(*(leaf.letters for leaf in work.leaves)))
            leaves = [_both(first, second, x) for first in leaves for second in work.leaves]
        if works:
            known = len(goal.conditions) + len(carried)
            steps = side_by_side(
                goal, [(lines[relation],) for relation in open_relations], works, known, conjunction=True
            )
        return Work(steps, leaves)

    def _in_new_unknown(self, move: Move, goal: Goal, unknown: Term, meaning: Term) -> Work:
        """Solve for the new unknown, and then for the old."""
        x, back = goal.x, {unknown: meaning}
        facts = goal.facts.given(*domain(move.current))
        toolkit = goal.toolkit if linear(meaning, x) else replace(goal.toolkit, radicals=False)
        taken = goal.taken | move.current.letters | {x.name}
        inner = self.solve(Goal(toolkit, unknown, move.current, facts, taken, written=move.line))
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
            hand, carried = goal.toolkit.hand, move.carried + conditions
            ways.append((equation(hand.write(meaning, goal.line), hand.recall(leaf.value or x)),))
            works.append(self.solve(replace(goal, facts=facts, taken=taken).next(relation, carried, ways[-1][0])))
        steps = list(inner.steps)
        if ways:
            found = any_of(leaf.formula(unknown, 0) for leaf in inner.leaves if leaf.value)
            definition, after = equation(unknown, ways[0][0].args[0]), any_of(way[0] for way in ways)
            going_back = Board(goal.toolkit, [unknown]).follow("go_back", found, *definition.args)
            if not going_back or shape(going_back[0].after) is not shape(after):
                going_back = [Step("go_back", found, after, Phrase("{} stands for {}", *definition.args))]
            line = replace(going_back[0], before=found, after=after, conditions=(definition,))
            steps.append(Step("going_back", found, after, Phrase("Go back to {}", x), "method", 1, substeps=(line,)))
            steps += side_by_side(goal, ways, works, len(goal.conditions))
        return Work(steps, leaves + [leaf for work in works for leaf in work.leaves])


def _by_rules(proposal: Proposal, goal: Goal) -> Iterator[Move]:
    for use in proposal.uses:
        if (move := Move(goal)).use(use):
            if "repeatedly" in use.rule.declares:
                move.repeat(use)
            if use.rule.rule_set == "isolation_at_once":
                move.put_off(lambda: _in_fine_steps(goal))
            yield move


def _by_strategy(proposal: Proposal, goal: Goal) -> Iterator[Move]:
    move, unknown = Move(goal), goal.fresh()
    strategy, may_settle = proposal.entry.action[0], not _SEEN_WHEN_TIDY.isdisjoint(proposal.entry.pre)
    if move.follow(strategy, unknown, unknown) or (
        may_settle and move.settle().steps and move.follow(strategy, unknown, unknown)
    ):
        if move.line.has(unknown):
            move.renamed(unknown, move.steps[-1].why.terms[0].args[1])
        yield move


def _by_request(proposal: Proposal, goal: Goal) -> Iterator[Move]:
    request, *arguments = proposal.entry.action
    return REQUESTS[request](Move(goal), *arguments)


_MOVERS = {"rules": _by_rules, "strategy": _by_strategy, "compute": _by_request}


def _in_fine_steps(goal: Goal) -> list[Step]:
    """The detail of a step that undid a linear equation at once."""
    finer = replace(goal, toolkit=replace(goal.toolkit, grain=Grain.FINE), history=())
    steps = (step for top in search(replace(finer, written=Move(goal).settle().line)).steps for step in lines_in(top))
    return [replace(step, level=3) for step in steps]


def _lines_of(formula: Term, line: Term | None, goal: Goal) -> dict[Term, Term]:
    """How each relation of a formula stands in the line."""
    if line is not None and line.op in SIGNS and formula.op in SIGNS:
        return {formula: line}
    written = {polish(part, goal.x): part for part in relations_in(line)} if line else {}
    return {part: written.get(part) or goal.toolkit.hand.write(part) for part in relations_in(formula)}


def _solved(goal: Goal) -> Work:
    """The end of a branch, with its value in the neatest form."""
    x, move = goal.x, Move(goal).settle(is_last=True)
    relation = goal.relation if goal.relation.args[0] is x else converse(goal.relation)
    if (own := next((side for side in move.line.args if side.has(x)), x)) is not x:  # x/1
        move.rewrite("tidy", move.line.replace({own: x}), "{}", equation(own, x))
    value = finished(relation.args[1])
    wants_a_decimal = goal.toolkit.hand.decimals or goal.toolkit.hand.has_large
    is_measured = wants_a_decimal and any(part.op == "log" for part in value.walk())
    if value is not relation.args[1] and not is_measured and not is_regrouped(relation.args[1], value):
        why = why_finished(relation.args[1], value)
        move.show("tidy", app(relation.op, x, value), why.template, *why.terms)
    if value.op == "mul" and any(part.op == "log" for part in value.walk()):
        move.follow("fewer_minus_signs")
    relation = app(relation.op, x, value)
    line = move.line if move.line.args[0] is x else converse(move.line)
    goal.toolkit.hand.values[value] = line.args[1]
    if relation.op == "=":
        return Work(list(move.steps), [Leaf(value, goal.conditions, None, goal.promises, line)])
    return Work(list(move.steps), [Leaf(None, (*goal.conditions, relation), line=line)])


def _both(first: Leaf, second: Leaf, x: Term) -> Leaf:
    """Where two branches meet."""
    conditions = tuple(dict.fromkeys(first.conditions + second.conditions))
    extra = [part for leaf in (first, second) for part in (leaf.stuck, leaf.value and equation(x, leaf.value)) if part]
    stuck = first.stuck or second.stuck
    return Leaf(None, conditions + tuple(part for part in extra if part is not stuck), stuck)


def _without_unknown(goal: Goal) -> Work:
    relation, move = goal.relation, Move(goal).settle(is_last=True)
    verdict, steps = goal.facts.decide(relation), list(move.steps)
    if verdict is None and not _has_no_whole_solution(relation):
        return Work(steps, [Leaf(None, (*goal.conditions, relation), line=move.line)])
    if verdict is None:
        why = Phrase("no integer {} makes this true", *integers_in(relation))
    else:
        why = Phrase("this is true whatever {} is" if verdict else "this is false whatever {} is", goal.x)
    steps.append(Step("evaluate", move.line, TRUE if verdict else FALSE, why))
    return Work(steps, [Leaf(None, goal.conditions)] * bool(verdict))


def _has_no_whole_solution(relation: Term) -> bool:
    n = letters_in(relation)[0] if relation.op == "=" and len(relation.letters) == 1 else None
    line = linear(difference(relation), n) if n and n.op == "integer" else None
    try:
        return line is not None and not is_zero(line[0]) and not is_integer(line[1] / line[0])
    except Undecided:
        return False


def search(goal: Goal) -> Work:
    return Search().solve(goal)
