"""Solving one equation for one unknown, and putting the value into the others."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from press.algebra.arithmetic import negative, over
from press.algebra.facts import Facts
from press.algebra.polynomial import linear
from press.algebra.tidy import difference, tidy
from press.solver.search import Search
from press.solver.single import Findings, Solver
from press.solver.working.board import Board, listing
from press.solver.working.goal import Goal, Leaf, pinned, vanishing_factors
from press.solver.working.move import Move
from press.solver.working.polish import polish
from press.solver.working.written import finished, shape
from press.terms import FALSE, Phrase, Step, Term, Undecided, Undefined, all_of, equation, relation

from .numbering import SOLVE, SUBJECT, cited
from .roots import has_numbered_root, reduced, shortest
from .state import State, Waiting, headed, note

_LONGEST_SUM = 14  # parts, in a piece of arithmetic that a reason quotes


class Branch(NamedTuple):
    label: Term
    state: State
    steps: list[Step]  # those that lead there


def solved_for(solver: Solver, state: State, given: Term, x: Term) -> tuple[Findings, list[Leaf], State]:
    """The working, the values that it gives, and the state with what was learnt on the way."""
    state = replace(state, solved=state.solved | {(given, x)})
    if found := _beside_a_numbered_root(state, given, x):
        return Findings(steps=[found[0]]), [found[1]], state
    notes, state = _with_divisors_known(state, given, x)
    goal = state.move(given, x).goal
    work = Search().solve(goal)
    findings = Findings(steps=list(work.steps))
    leaves = replace(solver, taken=state.taken).unstuck(work.leaves, goal.relation, x, state.facts, findings, False)
    steps, is_formula = findings.steps, len(state.unknowns_in(given)) > 1
    if steps and (len(state.equations) > 1 or is_formula):
        why = Phrase(SUBJECT, x, cited(goal.line)) if is_formula else Phrase(SOLVE, cited(goal.line), x)
        if steps[0].kind == "method" and steps[0].name in ("linear", "isolation"):
            steps[0], notes = replace(steps[0], why=why, substeps=(*notes, *steps[0].substeps)), []
        elif is_formula:
            steps.insert(0, Step("choose", goal.line, goal.line, why, "note", 1))
    kept = []
    for leaf in leaves:
        if ground := _broken_limit(state, x, leaf):
            value = leaf.formula(x, 0)
            steps.append(Step("reject", value, FALSE, Phrase("{} is rejected, since {}", value, ground), "note"))
        else:
            kept.append(leaf)
    findings.steps = [*notes, *steps]
    # Each equation counts its own turns, so the next must not use the same letter for its integer.
    return findings, kept, replace(state, taken=state.taken.union(*(leaf.letters for leaf in leaves)))


def _broken_limit(state: State, x: Term, leaf: Leaf) -> Term | None:
    for limit, ground in state.limits if leaf.value and not leaf.value.letters else ():
        if limit.letters == {x.name} and Facts().decide(limit.replace({x: leaf.value or x})) is False:
            return ground
    return None


def _beside_a_numbered_root(state: State, given: Term, x: Term) -> tuple[Step, Leaf] | None:
    """Nobody follows the arithmetic of such roots, so a linear equation in them is solved in a line."""
    if given.letters != {x.name} or not has_numbered_root(given) or not (line := linear(difference(given), x)):
        return None
    if not state.facts.proves("!=", line[0]):
        return None
    value = reduced(negative(over(line[1], line[0])))
    state.ledger.toolkit.hand.values[value] = shown = shortest(value, x)
    source, after = state.ledger.line(given), equation(x, shown)
    return Step("solve_with_root", given, after, Phrase("from {}", cited(source))), Leaf(value, (), line=after)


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
                state = replace(state, facts=state.facts.given(relation("!=", factor)))
    return notes, state


def with_value(branch: Branch, x: Term, leaf: Leaf) -> Branch | None:
    """The system on one branch of the solution for x, or None if it is undefined there."""
    state = branch.state
    at, hand = {x: leaf.value} if leaf.value else {}, state.ledger.toolkit.hand
    new = [c for c in leaf.conditions if c.op == "=" and state.holds_unknown(c) and not (at and c.has(x))]
    kept = tuple(c for c in leaf.conditions if c not in new)
    definition = equation(x, hand.recall(leaf.value or x))
    label = all_of([branch.label, *[definition] * bool(at), *new])
    known = [c.replace(at) for c in (*state.facts.conditions, *(c for c in kept if c.op != "="))]
    state = replace(
        state,
        unknowns=tuple(y for y in state.unknowns if y not in at),
        facts=Facts(known),
        taken=state.taken | label.letters | leaf.letters,
        promises=state.promises + leaf.promises,
        conditions=state.conditions + kept,
    )
    try:
        equations, forward = _put_forward(state, definition, at)
        state, back = replace(state, equations=(*new, *equations)), list[Step]()
        # A formula is worked out once, when the unknowns in it have their values.
        is_open = leaf.value and state.holds_unknown(leaf.value) and state.equations
        if is_open and not any(value.has(x) for value in state.values.values()):
            state = replace(state, later=(*state.later, Waiting(equation(x, at[x]), is_formula=True)))
        else:
            state, back = _recorded(state, at)
    except Undefined:
        return None
    steps = [headed("substitution", Phrase("Substitute for {}", x), forward)] if forward else []
    return Branch(label, state, [*branch.steps, *back, *steps])


def _put_forward(state: State, definition: Term, at: Mapping[Term, Term]) -> tuple[list[Term], list[Step]]:
    x, ledger, equations, steps = definition.args[0], state.ledger, [], []
    for old in state.equations:
        if not (at and old.has(x)):
            equations.append(old)
            continue
        now = reduced(state.simplified(old.replace(at)))
        if has_numbered_root(at[x]) and _is_read_off(state, now):
            ledger.lines[now] = ledger.line(old) if now.letters else now
            equations.append(now)
            continue
        put = ledger.put(definition, old, now)
        if len(state.equations) > 1 and len(state.unknowns_in(now)) > 1 and _is_linear(state, now):
            put += Board(ledger.toolkit, state.unknowns).follow("standard_equation", put[-1].after)
        equations += state.entered([put[-1].after])
        steps += put
    return equations, steps


def _is_linear(state: State, given: Term) -> bool:
    lines = [linear(difference(given), x) for x in state.unknowns_in(given)]
    return all(line and not line[0].letters for line in lines)


def _is_read_off(state: State, given: Term) -> bool:
    return len(given.letters) <= 1 and _is_linear(state, given)


def _recorded(state: State, at: Mapping[Term, Term]) -> tuple[State, list[Step]]:
    """The state with a new value, which is put into the values found before."""
    values, steps = dict(state.values), []
    for y, old in state.values.items():
        if any(map(old.has, at)):
            values[y], working = _worked_out(state, y, old, at)
            steps += working
    back = [headed("back_substitution", Phrase("Substitute back"), steps)] if steps else []
    return replace(state, values=values | dict(at)), back


def _definitions(state: State, term: Term, at: Mapping[Term, Term]) -> Term:
    return all_of(equation(x, state.ledger.toolkit.hand.recall(value)) for x, value in at.items() if term.has(x))


def _worked_out(state: State, y: Term, formula: Term, at: Mapping[Term, Term]) -> tuple[Term, list[Step]]:
    """Put values into the formula for y."""
    hand, definitions = state.ledger.toolkit.hand, _definitions(state, formula, at)
    value, source = finished(polish(formula.replace(at), y)), equation(y, hand.recall(formula))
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
        return value, [put[0], *[last] * (shape(after) is not shape(put[0].after))]
    goal = Goal(state.ledger.toolkit, y, equation(y, value), state.facts, state.taken, written=put[-1].after)
    move = Move(goal).settle(is_last=True)
    hand.values[value] = move.line.args[1]
    return value, [*put, *move.steps]


def going_back(state: State) -> tuple[State | None, list[Step]]:
    """Take up what was last put by. There is no state if the values make it undefined."""
    waiting, state = state.later[-1], replace(state, later=state.later[:-1])
    try:
        return (
            _to_formula(state, *waiting.relation.args) if waiting.is_formula else _to_equations(state, waiting.relation)
        )
    except Undefined:
        values = _definitions(state, waiting.relation, state.values)
        why = Phrase("{} is rejected: it makes {} undefined", values, cited(state.ledger.line(waiting.relation)))
        return None, [Step("reject", values, FALSE, why, "note")]


def _to_formula(state: State, y: Term, formula: Term) -> tuple[State, list[Step]]:
    is_known = any(map(formula.has, state.values))
    value, steps = _worked_out(state, y, formula, state.values) if is_known else (formula, [])
    state, more = _recorded(state, {y: value})
    return state, [*([headed("back_substitution", Phrase("Substitute back"), steps)] if steps else []), *more]


def _to_equations(state: State, waiting: Term) -> tuple[State, list[Step]]:
    ledger, equations, steps = state.ledger, [], []
    is_renamed = False
    for old in waiting.parts("and"):
        now, used = reduced(state.simplified(old.replace(state.values))), _definitions(state, old, state.values)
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
    if is_renamed and wanted:
        title = Phrase("Go back to " + listing(len(wanted)), *wanted)
    else:
        title = Phrase("Substitute back, to find {}", *wanted) if len(wanted) == 1 else Phrase("Substitute back")
    back = [headed("back_substitution", title, steps)] if steps else []
    return replace(state, equations=tuple(equations)), back
