"""Arrange the working of a search as a tree of steps. Nothing is invented here: steps are only grouped."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cache, lru_cache

from press.algebra.arithmetic import is_radical
from press.algebra.polynomial import linear
from press.algebra.tidy import difference
from press.prolog import Entry, Method, entries, objections, school_methods
from press.terms import FALSE, SIGNS, ZERO, Phrase, Step, Term, all_of, any_of, converse

from .goal import Goal, Grain, Work
from .hand import Hand
from .move import Move
from .reasons import value_and_words
from .written import occurrences

_ROUTINE = frozenset({"isolation", "linear"})
_EXPANDING = ("expand", "multiply_out", "multiply_brackets", "square_a_sum")
_FINDING_ANGLES = ("undo_sine", "undo_cosine", "undo_tangent")
_STANDARD_FORM = "Write it in standard form"
_MOST_IN_A_LINE = 6
_Join = Callable[[Iterable[Term]], Term]


@lru_cache(maxsize=1024)
def choice(index: int, plan: int, declined: tuple[tuple[int, str], ...]) -> Phrase:
    """Why the entry with this index was chosen, and why those above it were not."""
    table, reasons = entries(), defaultdict(list)
    unmet = [
        (i, "it is switched off" if why == "off" else f"it needs {why}")
        for i, why in objections(plan).items()
        if i < index
    ]
    for i, reason in sorted([*unmet, *declined]):
        if "asked" not in reason and table[i].method is not table[index].method:
            reasons[table[i].method.name].append(reason)
    lines = [f"not {name}: {'; '.join(dict.fromkeys(listed))}" for name, listed in reasons.items()]
    met = f", since the problem meets {', '.join(table[index].pre)}" if table[index].pre else ""
    return Phrase("\n".join([*lines, f"{table[index].method.name} is chosen{met}"]))


def _heading(method: Method, move: Move) -> Phrase:
    why = move.heading or _fitting_heading(method.name, move)
    if why and not move.heading:
        return why
    why = why or Phrase(method.heading, *[move.goal.x] * method.heading.count("{}"))
    return Phrase(why.template + f" ({method.title})" * bool(method.title), *why.terms)


def _fitting_heading(method: str, move: Move) -> Phrase | None:
    """A method's own heading would promise too much if the move ends otherwise."""
    x, before, after = move.x, move.goal.relation.args[0], move.current
    if (method == "isolation" and after is FALSE) or (method == "cases" and not after.args):
        return Phrase("Compare the two sides")
    if method == "isolation" and before.op == "abs" and occurrences(before, x) > 1:
        return Phrase("Remove the absolute value signs")
    if after.op not in SIGNS:
        return None
    holders = [factor for part in after.args[0].parts("add") for factor in part.parts("mul") if factor.has(x)]
    is_one_part = len(holders) == 1 and not after.args[1].has(x) and holders[0].args
    if method == "isolation" and occurrences(after, x) > 1:
        if before.op == "pow" and before.args[1].has(x):
            return Phrase("Compare the exponents")
        return Phrase("Get the absolute value on its own" if is_one_part and holders[0].op == "abs" else "Simplify")
    if method == "collection" and is_one_part and is_radical(holders[0]):
        return Phrase("Get {} on its own", holders[0])
    if method in ("quadratic", "polynomial") and linear(difference(after), x):
        return Phrase(
            "Multiply out, and simplify" if any(step.name in _EXPANDING for step in move.steps) else "Simplify"
        )
    if method == "sign_table":
        is_moved = move.goal.relation.args[1] is not ZERO
        words = "Get 0 on the right, and a product or a quotient on the left" if is_moved else "Factorise"
        return Phrase(_STANDARD_FORM if after.args[0].op == "add" else words)
    return None


def _is_by_formula(method: Step) -> bool:
    return any(step.name in school_methods()["formula"].signs for step in method.substeps)


def with_heading_fitted(steps: list[Step]) -> list[Step]:
    """The lines before the quadratic formula only prepare for it."""
    if len(steps) > 1 and steps[0].name == steps[1].name == "quadratic" and _is_by_formula(steps[1]):
        return [replace(steps[0], why=Phrase(_STANDARD_FORM)), *steps[1:]]
    return steps


def method_step(entry: Entry, move: Move, why_chosen: Phrase) -> Step:
    method, before = entry.method, move.goal.line
    why = _heading(method, move)
    equivalent, conditions = True, tuple(map(move.goal.toolkit.hand.write, move.needs))
    for step in move.steps:
        equivalent, conditions = equivalent and step.equivalent, conditions + step.conditions
    conditions = conditions and tuple(dict.fromkeys(conditions))
    substeps = (Step("choice", before, before, why_chosen, "note", 4), *move.steps)
    return Step(method.name, before, move.line, why, "method", 1, equivalent, conditions, substeps)


def case_step(condition: Term, goal: Goal, work: Work) -> Step:
    """The branch on which `condition` holds. A degenerate value of a parameter is left to the finer trace."""
    after = work.formula(goal.x, len(goal.conditions))
    is_degenerate = not any(map(condition.has, (goal.x, *goal.toolkit.unknowns))) and (
        condition.op == "=" or not work.leaves
    )
    condition = goal.toolkit.hand.write(condition)
    why = Phrase("If {}", condition)
    return Step(
        "case", goal.line, after, why, "case", 3 if is_degenerate else 1, False, (condition,), tuple(work.steps)
    )


def lines_in(step: Step) -> list[Step]:
    """The lines of a method, without its heading."""
    return [inner for inner in (step.substeps if step.kind == "method" else [step]) if inner.kind == "rule"]


def _rules(work: Work) -> list[Step] | None:
    """The rule steps of a branch that runs straight through routine methods."""
    if any(step.conditions or not (step.kind == "rule" or step.name in _ROUTINE) for step in work.steps):
        return None
    return [rule for step in work.steps for rule in lines_in(step)]


def _is_linear(term: Term, x: Term) -> bool:
    return all(
        not part.has(x) or part.op in ("add", "mul", "letter") or (part.op == "pow" and part.args[1].is_whole)
        for side in term.args
        for part in side.walk()
    )


def side_by_side(
    goal: Goal, ways: list[tuple[Term, ...]], works: list[Work], known: int, conjunction: bool = False
) -> list[Step]:
    """The working of several relations. Where it is routine, they share a line, as they would on paper."""
    if len(works) == 1:
        return works[0].steps
    x, join = goal.x, _chained if conjunction else any_of
    branches = [
        Step(
            "branch",
            all_of(way),
            work.formula(x, known),
            Phrase("Solve {}" if conjunction else "For {}", all_of(way)),
            "case",
            1,
            all(step.equivalent for step in work.steps),
            (),
            tuple(work.steps),
        )
        for way, work in zip(ways, works, strict=True)
    ]
    busy = [branch for branch in branches if branch.substeps]
    found = [_rules(work) for work in works]
    chains = [chain for chain in found if chain is not None]
    if not busy or len(chains) < len(found):
        return busy
    before, after = (join(getattr(branch, side) for branch in branches) for side in ("before", "after"))
    detail = tuple(Step(b.name, b.before, b.after, b.why, "case", 3, b.equivalent, (), b.substeps) for b in busy)
    equivalent = all(branch.equivalent for branch in branches)
    if any(step.name in _FINDING_ANGLES for chain in chains for step in chain) and len(busy) > 1:
        return busy  # their families and reasons are too many for one line
    if together := _in_step(chains, [branch.before for branch in branches], join, equivalent):
        lines = together
    elif conjunction or any(len(chain) > 2 for chain in chains) or len(busy) > _MOST_IN_A_LINE:
        return busy
    elif all(len(work.leaves) == 1 and _is_linear(way[0], x) for work, way in zip(works, ways, strict=True)):
        if goal.toolkit.grain is not Grain.COARSE and any(len(chain) > 1 for chain in chains):
            return busy
        names = {rule.name for chain in chains for rule in chain}
        name = names.pop() if len(names) == 1 else "solve_each"
        lines = [Step(name, before, after, Phrase("solve each for {}", x), equivalent=equivalent, substeps=detail)]
    else:
        return busy
    heading = next((step for branch in busy for step in branch.substeps if step.kind == "method"), None)
    if heading is None:
        return lines
    return [Step(heading.name, before, after, heading.why, "method", 1, equivalent, substeps=tuple(lines))]


def _is_tidying(step: Step) -> bool:
    return step.name == "tidy" or not step.why.template.replace("and", "").strip("{}=;, ")


def _reason(step: Step) -> tuple[object, ...]:
    """What must agree for steps to share a line. The values that they state may differ."""
    words = value_and_words(step.why)[1]
    return (step.name, words) if words else (step.name, step.why.template, step.why.terms)


def _in_step(chains: list[list[Step]], lines: list[Term], join: _Join, equivalent: bool) -> list[Step]:
    """Branches that do the same things, but for some tidying, as one. Empty if they do not."""
    steps, chains = [], [list(chain) for chain in chains]
    while any(chains):
        tidying = {at: chain[0] for at, chain in enumerate(chains) if chain and _is_tidying(chain[0])}
        row = tidying or {at: chain[0] for at, chain in enumerate(chains) if chain}
        if not tidying and (len(row) < len(chains) or len(set(map(_reason, row.values()))) > 1):
            return []
        before = join(lines)
        lines = [chains[at].pop(0).after if at in row else line for at, line in enumerate(lines)]
        steps.append(_as_one(list(row.values()), before, join(lines), equivalent))
    return steps


def _as_one(row: Sequence[Step], before: Term, after: Term, equivalent: bool) -> Step:
    """The same step on several relations."""
    why = row[0].why
    if len(distinct := {(s.why.template, s.why.terms): s.why for s in row}.values()) > 1:
        why = Phrase("; ".join(part.template for part in distinct), *(t for part in distinct for t in part.terms))
        if words := value_and_words(row[0].why)[1]:
            why = Phrase(", ".join(value_and_words(part)[0].template for part in distinct) + words, *why.terms)
    if after.op == "and" and len(after.args) == 2 and after.args[0].args[1] is after.args[1].args[0]:
        why = Phrase(why.template.replace("both sides", "all three parts"), *why.terms)
    details = [step.detail for step in row if step.detail]
    detail = (lambda: [step for more in details for step in more()]) if details else None
    name = row[0].name if all(step.name == row[0].name for step in row) else "tidy"
    return Step(name, before, after, why, equivalent=equivalent, detail=detail)


def _chained(relations: Iterable[Term]) -> Term:
    """u > a and u < b, as a < u < b."""
    whole = all_of(relations)
    if whole.op == "and" and len(whole.args) == 2 and all(part.op[0] in "<>" for part in whole.args):
        first, second = whole.args
        if first.args[0] is second.args[0] and first.op[0] != second.op[0]:
            low, high = (first, second) if first.op[0] == ">" else (second, first)
            return all_of([converse(low), high])
    return whole


def with_roots_read_off(steps: list[Step], x: Term) -> list[Step]:
    """Nobody writes `x − 2 = 0 or x − 3 = 0` between (x − 2)(x − 3) = 0 and its roots."""
    if len(steps) != 2 or steps[0].substeps[-1].name != "zero_product" or steps[1].name not in _ROUTINE:
        return steps
    split, each = steps
    if each.before is not split.after or not all(
        _is_read_at_sight(part.args[0], x) for part in split.after.parts("or")
    ):
        return steps
    *earlier, rule = split.substeps
    detail = (replace(rule, level=3), replace(each, level=3))
    line = Step(rule.name, rule.before, each.after, rule.why, equivalent=False, substeps=detail)
    return [replace(split, after=each.after, substeps=(*earlier, line))]


def _is_read_at_sight(factor: Term, x: Term) -> bool:
    return [part for part in factor.parts("add") if part.has(x)] == [x]


def without_repeats(steps: list[Step], earlier: Sequence[list[Step]]) -> list[Step]:
    """Where a branch ends as an earlier one did, that working is said in a line and kept as its detail."""
    for other in earlier:
        start = len(steps)
        for own, known in zip(steps[::-1], other[::-1], strict=False):
            if own.kind != "method" or (own.before, own.after) != (known.before, known.after):
                break
            start -= 1
        if len(lines := [line for step in steps[start:] for line in lines_in(step)]) > 1:
            detail, is_equivalent = tuple(replace(s, level=3) for s in steps[start:]), all(s.equivalent for s in lines)
            line = Step("as_before", lines[0].before, lines[-1].after, Phrase("as before"), substeps=detail)
            conditions = tuple(dict.fromkeys(c for step in lines for c in step.conditions))
            return [*steps[:start], replace(line, equivalent=is_equivalent, conditions=conditions)]
    return steps


def with_angle_named(steps: list[Step], definition: Term, hand: Hand) -> list[Step]:
    """Carry α from the step that brings it in, which is the last of the first method."""
    name, angle = definition.args
    table = {angle: name, hand.write(angle): name}
    method, *later = steps
    at = max(i for i, step in enumerate(method.substeps) if step.name == "remark") + 1
    named = cache(lambda term: term.replace(table))
    own = [step.map(named) for step in method.substeps[at:]]
    own[0] = replace(own[0], before=method.substeps[at].before, conditions=(*own[0].conditions, hand.write(definition)))
    method = replace(method, after=own[-1].after, substeps=(*method.substeps[:at], *own))
    return [method, *(step.map(named) for step in later)]
