"""Solving one equation for one unknown, and putting the value into the others."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import takewhile
from typing import NamedTuple

from press.algebra.arithmetic import negative, over
from press.algebra.exact import sign
from press.algebra.facts import Facts
from press.algebra.functions import sqrt
from press.algebra.mode import MODE
from press.algebra.neat import length, neat
from press.algebra.polynomial import coefficients, linear
from press.algebra.tidy import difference, tidy
from press.solver.check.showing import both_sides
from press.solver.search import Search
from press.solver.single import Findings, Solver
from press.solver.working.board import Board, listing
from press.solver.working.goal import Goal, Leaf, pinned, vanishing_factors
from press.solver.working.layout import lines_in
from press.solver.working.move import Move
from press.solver.working.polish import polish
from press.solver.working.written import finished, flat
from press.terms import (
    FALSE,
    TRUE,
    ZERO,
    Phrase,
    Step,
    Term,
    Undecided,
    Undefined,
    all_of,
    any_of,
    equation,
    integers_in,
    relation,
)

from .numbering import SOLVE, SUBJECT, cited
from .roots import has_numbered_root, reduced, shortest
from .state import State, Waiting, headed, note

_ROUTINE = ("linear", "isolation", "tidy")
_LONGEST_SUM = 14  # parts, in a piece of arithmetic that a reason quotes


class Branch(NamedTuple):
    label: Term
    state: State
    steps: list[Step]  # those that lead there
    is_special: bool = False  # it is for a degenerate value of a parameter


def solved_for(solver: Solver, state: State, given: Term, x: Term) -> tuple[Findings, list[Leaf], State]:
    """The working, the values that it gives, and the state with what was learnt on the way."""
    state = replace(state, solved=state.solved | {(given, x)})
    if found := _beside_a_numbered_root(state, given, x):
        return Findings(steps=[found[0]]), found[1], state
    notes, state = _with_divisors_known(state, given, x)
    goal = state.move(given, x).goal
    work = Search().solve(goal)
    findings = Findings(steps=list(work.steps))
    leaves = replace(solver, taken=state.taken).unstuck(work.leaves, goal.relation, x, state.facts, findings, False)
    steps, is_formula = findings.steps, len(state.unknowns_in(given)) > 1
    if steps and (len(state.equations) > 1 or is_formula):
        why = Phrase(SUBJECT, x, cited(goal.line)) if is_formula else Phrase(SOLVE, cited(goal.line), x)
        if steps[0].kind == "method" and steps[0].name in _ROUTINE:
            run = list(takewhile(lambda step: step.kind == "method" and step.name in _ROUTINE, steps))
            lines = (*notes, *(line for step in run for line in step.substeps))
            conditions = tuple(condition for step in run for condition in step.conditions)
            whole = replace(run[0], after=run[-1].after, why=why, conditions=conditions, substeps=lines)
            steps[: len(run)], notes = [replace(whole, equivalent=all(step.equivalent for step in run))], []
        elif is_formula:
            steps.insert(0, Step("choose", goal.line, goal.line, why, "note", 1))
    kept = []
    for leaf in _without_repeats(leaves, x):
        if ground := _broken_limit(state, x, leaf):
            value = leaf.formula(x, 0)
            steps.append(Step("reject", value, FALSE, Phrase("{} is rejected, since {}", value, ground), "note"))
        else:
            kept.append(leaf)
    findings.steps = [*notes, *steps]
    # Each equation counts its own turns, so the next must not use the same letter for its integer.
    return findings, kept, replace(state, taken=state.taken.union(*(leaf.letters for leaf in leaves)))


def _without_repeats(leaves: list[Leaf], x: Term) -> list[Leaf]:
    """Of the branches that end at one number, one whose conditions hold there is enough."""
    values = [leaf.value for leaf in leaves]
    chosen = {
        leaf.value: leaf
        for leaf in leaves
        if leaf.value and not leaf.value.letters and values.count(leaf.value) > 1
        if Facts().decide(all_of(c.replace({x: leaf.value}) for c in leaf.conditions))
    }
    return [leaf for leaf in leaves if not leaf.value or chosen.get(leaf.value, leaf) is leaf]


def _broken_limit(state: State, x: Term, leaf: Leaf) -> Term | None:
    for limit, ground in state.limits if leaf.value and not leaf.value.letters else ():
        if limit.letters == {x.name} and Facts().decide(limit.replace({x: leaf.value or x})) is False:
            return ground
    return None


def _beside_a_numbered_root(state: State, given: Term, x: Term) -> tuple[Step, list[Leaf]] | None:
    """Nobody follows the arithmetic of such roots, so an equation that gives x or x² by them is solved in a line."""
    if not (given.letters and has_numbered_root(given) and _is_read_off(state, given)):
        return None
    found = coefficients(difference(given), x) or {}
    if not state.facts.proves("!=", found[degree := max(found)]):
        return None
    value, hand = reduced(negative(over(found.get(0, ZERO), found[degree]))), state.ledger.toolkit.hand
    if degree == 2 and MODE.real and sign(value) < 0:
        why = Phrase("{} makes {} negative", cited(state.ledger.line(given)), x**2)
        return Step("solve_with_root", given, FALSE, why), []
    values = [value] if degree == 1 else list(dict.fromkeys([negative(sqrt(value)), sqrt(value)]))
    hand.values |= {value: shortest(value, x) for value in values}
    leaves = [Leaf(value, (), line=equation(x, hand.recall(value))) for value in values]
    after = any_of(leaf.formula(x, 0) for leaf in leaves)
    return Step("solve_with_root", given, after, Phrase("from {}", cited(state.ledger.line(given)))), leaves


def _with_divisors_known(state: State, given: Term, x: Term) -> tuple[list[Step], State]:
    """In xy = 12 the coefficient of x cannot vanish, and that needs no case of its own."""
    line, notes = linear(difference(given), x), []
    for factor in vanishing_factors(line[0], state.facts) if line and state.holds_unknown(line[0]) else ():
        with suppress(Undefined, Undecided):
            pin = pinned(factor, state.facts, state.unknowns)
            rest = pin and tidy(given.replace(dict([pin])))
            if pin and rest and not (gap := difference(rest)).letters and state.facts.proves("!=", gap):
                why = Phrase("{}, since {} would give {}", relation("!=", *pin), equation(*pin), state.write(rest))
                notes.append(note(state.ledger.line(given), why))
                known = relation("!=", factor)
                state = replace(state, facts=state.facts.given(known), conditions=(*state.conditions, known))
    return notes, state


def with_values(state: State, choice: Sequence[tuple[Term, Leaf]]) -> Branch | None:
    """The system on one branch of the solution for some unknowns, or None if it is undefined there."""
    at = {x: leaf.value for x, leaf in choice if leaf.value}
    conditions = [(x, c) for x, leaf in choice for c in leaf.conditions]
    new = [c for x, c in conditions if c.op == "=" and state.holds_unknown(c) and not (x in at and c.has(x))]
    kept = tuple(c for _, c in conditions if c not in new)
    special = [c for c in kept if c.op == "=" and not state.holds_unknown(c) and not integers_in(c)]
    label = all_of([*special, _definitions(state, at), *new])
    label = all_of(kept) if label is TRUE else label
    known = [c.replace(at) for c in (*state.facts.conditions, *(c for c in kept if c.op != "="))]
    state = replace(
        state,
        unknowns=tuple(y for y in state.unknowns if y not in at),
        facts=Facts(known),
        taken=state.taken | label.letters,
        promises=state.promises + tuple(promise for _, leaf in choice for promise in leaf.promises),
        conditions=state.conditions + kept,
    )
    try:
        equations, forward = _put_forward(state, at)
        state, back = replace(state, equations=(*new, *equations)), list[Step]()
        # A formula is worked out once, when the unknowns in it have their values.
        is_open = state.equations and any(map(state.holds_unknown, at.values()))
        if is_open and not any(value.has(x) for value in state.values.values() for x in at):
            formulas = (Waiting(equation(*pair), is_formula=True) for pair in at.items())
            state = replace(state, later=(*state.later, *formulas))
        else:
            state, back = _recorded(state, at)
    except Undefined:
        return None
    if any(step.kind == "rule" for step in forward):
        forward = [headed("substitution", Phrase("Substitute for " + listing(len(at)), *at), forward)]
    return Branch(label, state, [*back, *forward], bool(special))


def _put_forward(state: State, at: Mapping[Term, Term]) -> tuple[list[Term], list[Step]]:
    ledger, equations, steps = state.ledger, [], []
    for old in state.equations:
        if (used := _definitions(state, at, old)) is TRUE:
            equations.append(old)
            continue
        now = reduced(state.simplified(old.replace(at)))
        if not now.letters and (verdict := _verdict(state, old, now, at)):
            steps.append(verdict)
            if verdict.after is FALSE:
                return [FALSE], steps
        elif has_numbered_root(used) and _is_read_off(state, now):
            ledger.lines[now] = ledger.line(old) if now.letters else now
            equations.append(now)
        else:
            put = ledger.put(used, old, now)
            if len(state.equations) > 1 and len(state.unknowns_in(now)) > 1 and _is_linear(state, now):
                put += Board(ledger.toolkit, state.unknowns).follow("standard_equation", put[-1].after)
            equations += [now] if has_numbered_root(now) else state.entered([put[-1].after])
            steps += put
    return equations, steps


def _verdict(state: State, old: Term, now: Term, at: Mapping[Term, Term]) -> Step | None:
    """An equation in which no unknown is left is only checked."""
    line, holds = state.ledger.line(old), Facts().decide(now)
    if holds is None or not line.letters <= {x.name for x in at}:
        return None
    sides = None if has_numbered_root(line.replace(at)) else both_sides(line, at, state.ledger.toolkit.hand, holds)
    words = ("{} holds too" if holds else "{} does not hold") + (": " + sides.template if sides else "")
    why = Phrase(words, cited(line), *(sides.terms if sides else ()))
    return Step("evaluate", line, TRUE if holds else FALSE, why, "note")


def _is_linear(state: State, given: Term) -> bool:
    lines = [linear(difference(given), x) for x in state.unknowns_in(given)]
    return all(line and not line[0].letters for line in lines)


def _is_read_off(state: State, given: Term) -> bool:
    unknowns = state.unknowns_in(given)
    if len(given.letters) != 1 or not unknowns:
        return not given.letters
    return (coefficients(difference(given), unknowns[0]) or {}).keys() - {0} in ({1}, {2})


def _recorded(state: State, at: Mapping[Term, Term]) -> tuple[State, list[Step]]:
    """The state with a new value, which is put into the values found before."""
    values, steps = dict(state.values), []
    for y, old in state.values.items():
        if any(map(old.has, at)):
            values[y], working = _worked_out(state, y, old, at)
            steps += working
    back = [headed("back_substitution", Phrase("Substitute back"), steps)] if steps else []
    return replace(state, values=values | dict(at)), back


def _definitions(state: State, at: Mapping[Term, Term], used_in: Term | None = None) -> Term:
    recall, order = state.ledger.toolkit.hand.recall, state.ledger.toolkit.unknowns
    wanted = sorted(
        (x for x in at if not used_in or used_in.has(x)), key=lambda x: order.index(x) if x in order else -1
    )
    return all_of(equation(x, recall(at[x])) for x in wanted)


def _worked_out(state: State, y: Term, formula: Term, at: Mapping[Term, Term]) -> tuple[Term, list[Step]]:
    """Put values into the formula for y."""
    hand, definitions = state.ledger.toolkit.hand, _definitions(state, at, formula)
    value, source = polish(formula.replace(at), y), equation(y, hand.recall(formula))
    value = min(finished(value), neat(value), key=length)
    if has_numbered_root(value) and not value.letters:
        shown, value = shortest(value, y), reduced(value)
        hand.values[value] = shown
        why, used = Phrase("from {}", cited(source)), definitions.parts("and")
        return value, [Step("put_in", source, equation(y, shown), why, conditions=used)]
    put = state.ledger.put(definitions, equation(y, formula), equation(y, value), source)
    numbers = put[0].after.args[1]
    if value.op == "num" and numbers.size <= _LONGEST_SUM and not numbers.letters:
        after = hand.write(equation(y, value))
        last = Step("tidy", put[0].after, after, Phrase("{}", equation(numbers, after.args[1])))
        return value, [put[0], *[last] * (str(after) != str(put[0].after))]
    goal = Goal(state.ledger.toolkit, y, equation(y, value), state.facts, state.taken, written=put[-1].after)
    move = Move(goal).settle(is_last=True)
    steps = [*put, *move.steps]
    if (
        value.letters and str(flat(move.line)) != str(move.line) and not hand.decimals
    ):  # it has brackets that it does not need
        steps.append(Step("tidy", move.line, hand.write(equation(y, value)), Phrase("simplify")))
    hand.values[value] = steps[-1].after.args[1]
    return value, steps


def going_back(state: State) -> tuple[State | None, list[Step]]:
    """Take up what was last put by. There is no state if the values make it undefined."""
    waiting, state = state.later[-1], replace(state, later=state.later[:-1])
    try:
        return (
            _to_formula(state, *waiting.relation.args) if waiting.is_formula else _to_equations(state, waiting.relation)
        )
    except Undefined:
        values = _definitions(state, state.values, waiting.relation)
        why = Phrase("{} is rejected: it makes {} undefined", values, cited(state.ledger.line(waiting.relation)))
        return None, [Step("reject", values, FALSE, why, "note")]


def _to_formula(state: State, y: Term, formula: Term) -> tuple[State, list[Step]]:
    is_known = any(map(formula.has, state.values))
    value, steps = _worked_out(state, y, formula, state.values) if is_known else (formula, [])
    state, more = _recorded(state, {y: value})
    return state, [*([headed("back_substitution", Phrase("Substitute back"), steps)] if steps else []), *more]


def _to_equations(state: State, waiting: Term) -> tuple[State, list[Step]]:
    ledger, equations, steps = state.ledger, list[Term](), []
    is_renamed = False
    for old in waiting.parts("and"):
        now, used = reduced(state.simplified(old.replace(state.values))), _definitions(state, state.values, old)
        name = old.args[1]
        if name in state.values and name not in ledger.toolkit.unknowns and not any(map(old.args[0].has, state.values)):
            after = equation(ledger.line(old).args[0], used.args[1])
            why = Phrase("{} stands for {}", name, after.args[0])
            put, is_renamed = [Step("go_back", used, after, why, conditions=(equation(name, after.args[0]),))], True
        elif has_numbered_root(used) and _is_read_off(state, now):
            put = []
        else:
            put = ledger.put(used, old, now) if used.letters else []
        if not put:
            ledger.lines[now] = ledger.line(old)
        equations += state.entered([put[-1].after]) if put and not has_numbered_root(now) else [now]
        steps += put
    wanted = state.unknowns_in(all_of(step.after for step in steps))
    if len(steps) > 1 and all(step.name == "go_back" and len(step.after.letters) == 1 for step in steps):
        before, after = all_of(step.before for step in steps), all_of(step.after for step in steps)
        conditions = tuple(step.conditions[0] for step in steps)
        steps = [
            Step("go_back", before, after, Phrase("since " + listing(len(steps)), *conditions), conditions=conditions)
        ]
    if is_renamed and wanted:
        title = Phrase("Go back to " + listing(len(wanted)), *wanted)
    else:
        title = Phrase("Substitute back, to find {}", *wanted) if len(wanted) == 1 else Phrase("Substitute back")
    back = [headed("back_substitution", title, steps)] if steps else []
    return replace(state, equations=tuple(equations)), back


def in_one_line(givens: Sequence[Term], working: Sequence[list[Step]]) -> list[Step] | None:
    """Several equations that are each undone at sight share a line."""
    if any(step.name not in _ROUTINE or step.conditions for steps in working for step in steps):
        return None
    chains = [[line for step in steps for line in lines_in(step)] for steps in working]
    if not any(chains) or any(len(chain) > 2 or any(line.after.op != "=" for line in chain) for chain in chains):
        return None
    after = all_of(chain[-1].after if chain else given for given, chain in zip(givens, chains, strict=True))
    reasons = {(line.why.template, line.why.terms) for chain in chains for line in chain}
    why = chains[0][0].why if len(reasons) == 1 and all(chains) else Phrase("solve each")
    detail = tuple(replace(line, level=3) for chain in chains for line in chain)
    step = Step("solve_each", all_of(givens), after, why, equivalent=False, substeps=detail)
    return [headed("isolation", Phrase("Solve each equation"), [step])]
