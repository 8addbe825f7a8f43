"""A hint that starts from a pupil's last line, and stays with the method that the pupil chose."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations, islice

from press.algebra.domain import domain
from press.prolog import school_methods
from press.solver import driver
from press.solver.working.board import Board
from press.solver.working.hand import Hand
from press.solver.working.written import flat
from press.terms import (
    ZERO,
    Outcome,
    OutOfTime,
    Phrase,
    Task,
    Term,
    Undecided,
    Undefined,
    all_of,
    equation,
    letters_in,
)

from .answers import is_answer, is_isolated, value_of
from .cases import halves
from .chains import Chain
from .hints import Hint, as_a_task, gives_away, is_arithmetic, next_step, solved
from .likeness import Likeness, likeness
from .lines import Line
from .marking import ending_of, gone_through
from .marks import Mark
from .moves import brackets_in, steps_of, unknowns_in
from .strands import Strands
from .systems import System
from .working import Setting, Working

# The second halves of methods that the solver, left to itself, would undo.
_CARRYING_ON = (
    ("Factorise by grouping", "on_left([when(terms(4)), group_in_pairs])"),
    ("Complete the square", "on_left(either([factorise_square, factorise_square_of_difference]))"),
)
_OF_THE_FORMULA = ("b", "D", "Delta")
_LOOK_BACK = 3  # lines


def _worked(setting: Setting, line: Term, method: str = "", unknowns: Sequence[Term] = ()) -> Outcome:
    comparer = setting.comparer
    toolkit = replace(comparer.toolkit, adviser=replace(comparer.toolkit.adviser, method=method))
    wanted = tuple(unknowns or unknowns_in(line, comparer))
    return driver.solve(replace(comparer.problem, formula=line, unknowns=wanted, notes=()), toolkit)


def _about_a_mistake(mark: Mark, before: Hint) -> Hint:
    """`before` is the hint on the line before it."""
    step = mark._reason or (before._reason if before.name != "solved" else Phrase("compare it with the line before"))
    return Hint(
        mark.slip or "mistake", None if mark.slip else before.after, Phrase(f"Look again at line {mark.line}"), step
    )


def _carried_on(setting: Setting, line: Term, earlier: Sequence[Term]) -> Iterator[Hint]:
    """Splitting the middle term and adding a square make a line longer, and so show what the pupil is about."""
    if not earlier or line.op != "=" or earlier[-1].op != "=":
        return
    is_longer = len(flat(line).args[0].parts("add")) > len(flat(earlier[-1]).args[0].parts("add"))
    is_squaring = line.args[1] is not ZERO and likeness(line, earlier[-1], Likeness.COLLECTED) is not None
    unknowns = unknowns_in(line, setting.comparer)
    board = Board(replace(setting.comparer.toolkit, hand=Hand(line)), unknowns)
    for aim, strategy in _CARRYING_ON if (is_longer or is_squaring) and not brackets_in(earlier[-1]) else ():
        for step in board.follow(strategy, line)[:1]:
            yield Hint(step.name, step.after, Phrase(aim), step.why)


def _along_a_method(setting: Setting, line: Term, earlier: Sequence[Term]) -> Iterator[Hint]:
    """The next step of each method that passes through the line, but for the solver's own choice."""
    for past in reversed(earlier[-_LOOK_BACK:]):
        for method in ("", *school_methods()) if past.letters == line.letters and past.op == "=" else ():
            outcome = _worked(setting, past, method)
            if done := [step for step in steps_of(outcome.steps) if likeness(step.after, line, Likeness.WRITTEN) == 0]:
                if not method:
                    break
                yield next_step(outcome, done[-1])


def _from_line(setting: Setting, line: Term, earlier: Sequence[Term], method: str) -> Hint:
    """No hint leads back to a line that the pupil has left, if another can be found."""

    def candidates() -> Iterator[Hint]:
        yield from _carried_on(setting, line, earlier)
        yield from () if method else _along_a_method(setting, line, earlier)
        yield next_step(_worked(setting, line, method))
        yield from (next_step(_worked(setting, line, other)) for other in school_methods())

    for hint in candidates():
        if hint.name and not any(hint.after and likeness(hint.after, past, Likeness.WRITTEN) == 0 for past in earlier):
            return hint
    return next_step(_worked(setting, line, method))


def _check(working: Working) -> Hint:
    ranges = "the range that was given" if working.given and not domain(working.problem) else "line 1"
    return Hint("check", None, Phrase("Look for false roots"), Phrase(f"try each of your values in {ranges}"))


def _in_one_unknown(working: Strands, method: str) -> Hint:
    setting, unknowns, vocabulary = working.setting, working.unknowns, working.vocabulary
    earlier = [past.written for past in working.history]
    if not method and any(name.name in _OF_THE_FORMULA for name in vocabulary.defined):
        method = "formula"
    for strand in reversed(working.critical.strands if working.critical else working.strands):
        line = strand.written
        if is_answer(line, unknowns):
            continue
        new = [x for x in letters_in(line) if x in vocabulary.defined]
        if new and is_answer(line, new):
            why = Phrase("{} stands for {}", new[0], vocabulary.defined[new[0]])
            return Hint("put_back", vocabulary.in_full(line), Phrase("Go back to {}", *unknowns), why)
        if not line.letters:
            return Hint(
                "tidy", None, Phrase("Say what this means"), Phrase("is this line true, whatever {} is?", *unknowns)
            )
        if named := _unused_name(working, line):
            return named
        if is_isolated(line, unknowns) and any(vocabulary.counters(line)):
            break
        return _from_line(setting, line, [past for past in earlier if past is not line], method)
    if working.critical:
        return Hint(
            "sign_table",
            None,
            Phrase("Go back to the inequality"),
            Phrase("try a value from each stretch between the critical values"),
        )
    for case in islice(working.owed(), 1):
        is_whole = case.written is working.splits[-1].parent.written or gives_away(case.written, unknowns)
        why = Phrase(f"line {case.number} has solutions that you have not found yet")
        return Hint("case", None if is_whole else case.written, Phrase("Take up another case"), why)
    for parent in working.widened.values():
        left = [
            half
            for half in halves(parent.written)
            if not any(working.comparer.are_equivalent(half, past) for past in earlier)
        ]
        if left:
            return Hint(
                "case", left[0], Phrase("Find the other end"), Phrase(f"line {parent.number} has a second half")
            )
        if halves(parent.written):
            return Hint("intersect", None, Phrase("Put the halves together"), Phrase("keep the values that meet both"))
    if working.given and any(vocabulary.counters(working.current.written)):
        return Hint("restrict", None, Phrase("List the values in the range"), Phrase("try each whole number in turn"))
    return _check(working)


def _unused_name(working: Working, line: Term) -> Hint | None:
    """After `let u = 2^x`, the next line is the equation in u."""
    for name, value in working.vocabulary.defined.items():
        if any(map(value.has, working.unknowns)) and not any(past.written.has(name) for past in working.history):
            steps = steps_of(_worked(working.setting, line).steps)
            news = (s.after.replace({u: name}) for s in steps for u in letters_in(s.after) if not line.has(u))
            fits = (new for new in news if working.comparer.are_equivalent(working.vocabulary.in_full(new), line))
            why = Phrase("write {} for {}", name, value)
            return Hint("change_unknown", next(fits, None), Phrase("Change the unknown"), why)
    return None


def _in_a_system(working: System, method: str) -> Hint:
    setting, unknowns, last = working.setting, working.unknowns, working.current.written
    held = [x for x in unknowns if last.has(x)]
    own = working.history[0].written.parts("and")
    if len(held) == 1 and not is_answer(last, unknowns):
        return _from_line(
            setting, last, [p.written for p in working.history[:-1] if p.written.letters == last.letters], ""
        )
    if not last.letters and last.args:
        return Hint(
            "tidy", None, Phrase("Say what this means"), Phrase("is this line true, whatever the unknowns are?")
        )
    known = {x: found for x, found in working.stated().items() if found}
    if known and len(known) < len(unknowns) and is_answer(last, unknowns):
        point = {x: found[0] for x, found in known.items()}
        facts = [past.written for past in working.history[1:] if past.written.op == "="]
        open_ones = [
            f
            for f in (*own, *facts)
            if any(f.has(x) for x in point) and any(f.has(x) and x not in point for x in unknowns)
        ]
        if open_ones:
            target = min(
                open_ones, key=lambda f: (len(f.letters - all_of(point).letters), f.args[0] not in unknowns, f.size)
            )
            values = all_of(equation(x, v) for x, v in point.items() if target.has(x))
            return Hint(
                "substitute_back",
                target.replace(point),
                Phrase("Substitute back"),
                Phrase("put {} into {}", values, target),
            )
    if len(known) == len(unknowns):
        for _ in working.debts():
            return Hint(
                "case", None, Phrase("Take up another case"), Phrase("there are solutions that you have not found yet")
            )
        return Hint(
            "check", None, Phrase("Pair up the values"), Phrase("give each solution in full, and try it in line 1")
        )
    for side, rest in (last.args, last.args[::-1]) if last.op == "=" and len(working.history) > 1 else ():
        alone = [x for x in held if side.has(x)]
        if len(alone) == 1 and side is not alone[0] and not rest.has(alone[0]) and side.op != "add":
            outcome = _worked(setting, last, unknowns=alone)  # 2y = 12 − 3x is on its way to y = …
            return next_step(replace(outcome, problem=replace(outcome.problem, unknowns=unknowns)))
    # The pupil's latest equations stand for those that they came from.
    latest = [part for past in reversed(working.history) for part in past.written.parts("and") if part.op == "="]
    for system in islice(combinations(dict.fromkeys(latest), len(own)), 30):
        if working.comparer.are_equivalent(all_of([*system, *working.given]), working.problem):
            is_alone = last.op == "=" and last.args[0] in unknowns and not value_of(last, unknowns)
            chosen = method or ("substitution" if is_alone else "elimination")
            if is_alone and (into := next((f for f in system if f is not last and f.has(last.args[0])), None)):
                why = Phrase("put {} into {}", last, into)
                return Hint(
                    "substitute",
                    into.replace({last.args[0]: last.args[1]}),
                    Phrase("Substitute for {}", last.args[0]),
                    why,
                )
            return _unnumbered(_worked(setting, all_of(system[::-1]), chosen, unknowns))
    return _unnumbered(_worked(setting, working.problem, method, unknowns))


def _unnumbered(outcome: Outcome) -> Hint:
    """The pupil has not the solver's numbers for the equations, so they are written out."""
    hint = next_step(outcome)
    labels = {step.label: step.after for top in outcome.steps for step in top.walk() if step.label}
    template, terms, given = "", [], iter(hint._reason.terms)
    for piece in re.split(r"(\(\d+\)|\{\})", hint._reason.template):
        terms += [next(given)] if piece == "{}" else [labels[piece]] if piece in labels else []
        template += "({})" if piece in labels else piece
    return replace(hint, _reason=Phrase(template, *terms))


def hint_after(setting: Setting, lines: Sequence[Line], method: str = "") -> Hint:
    """Call this inside `working_in`. A case that has not been taken up yet is no mistake here."""
    marks, working = gone_through(setting, lines, frozenset())
    if bad := next((mark for mark in marks if mark.mistake), None):
        return _about_a_mistake(bad, hint_after(setting, lines[: bad.line - 2], method))
    try:
        if lines and ending_of(working).finished and not any(working.debts()):
            return solved()
        if isinstance(working, Strands):
            return _in_one_unknown(working, method)
        assert isinstance(working, System)
        return _in_a_system(working, method)
    except (OutOfTime, Undecided, Undefined) as error:
        return Hint("", None, Phrase(f"No hint: {str(error) or 'the time limit was reached'}"), Phrase())


def hint_in_chain(setting: Setting, lines: Sequence[Sequence[Term]]) -> Hint:
    """A pupil who has brought in brackets is factorising."""
    chain = Chain(setting)
    for number, line in enumerate(lines, 2):
        if bad := next((mark for term in line if (mark := chain.mark(number, term)).mistake), None):
            return _about_a_mistake(bad, hint_in_chain(setting, lines[: number - 2]))
    last = chain.previous
    is_factorising = not brackets_in(chain.first) and (brackets_in(last) or flat(last).size > flat(chain.first).size)
    tasks: tuple[Task, ...] = ("factor",) if is_factorising else ("simplify", "expand")
    for task in () if lines and not is_factorising and chain.is_finished() else tasks:
        letters = tuple(letters_in(last)) or setting.comparer.problem.unknowns
        problem = replace(setting.comparer.problem, formula=last, unknowns=letters, task=task)
        steps = list(steps_of(driver.solve(problem, setting.comparer.toolkit).steps))
        if steps:
            aim = {"factor": "Factorise", "simplify": "Simplify", "expand": "Multiply out"}[task]
            step, is_last = steps[0], len(steps) == 1
            why = as_a_task(step) if is_last and is_arithmetic(step) else step.why
            return Hint(step.name, None if is_last else step.after, Phrase(aim), why)
    return solved()
