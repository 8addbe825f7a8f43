"""Arrange the working of a search as a tree of steps. Nothing is invented here: steps are only grouped."""

from collections import defaultdict
from dataclasses import replace
from functools import lru_cache

from press.prolog import Entry, entries, objections
from press.terms import FALSE, Phrase, Step, Term, all_of, any_of

from .goal import Goal, Work
from .move import Move

_ROUTINE = frozenset({"isolation", "linear"})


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


def method_step(entry: Entry, move: Move, why_chosen: Phrase) -> Step:
    method, before = entry.method, move.goal.relation
    why = Phrase(f"{method.title}: {method.aim}", *[move.goal.x] * method.aim.count("{}"))
    equivalent, conditions = True, move.needs
    for step in move.steps:
        equivalent, conditions = equivalent and step.equivalent, conditions + step.conditions
    conditions = conditions and tuple(dict.fromkeys(conditions))
    substeps = (Step("choice", before, before, why_chosen, "note", 4), *move.steps)
    return Step(method.name, before, move.current, why, "method", 1, equivalent, conditions, substeps)


def case_step(condition: Term, goal: Goal, work: Work) -> Step:
    """The branch on which `condition` holds."""
    after = work.formula(goal.x, len(goal.conditions))
    return Step(
        "case", goal.relation, after, Phrase("If {}", condition), "case", 1, False, (condition,), tuple(work.steps)
    )


def _rules(work: Work) -> list[Step] | None:
    """The rule steps of a branch that runs straight through routine methods."""
    if any(step.kind != "method" or step.name not in _ROUTINE or step.conditions for step in work.steps):
        return None
    return [rule for step in work.steps for rule in step.substeps if rule.kind == "rule"]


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
    x, join = goal.x, all_of if conjunction else any_of
    branches = [
        Step(
            "branch",
            all_of(way),
            work.formula(x, known),
            Phrase("For {}", all_of(way)),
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
    reasons = dict.fromkeys(tuple((rule.why.template, rule.why.terms) for rule in chain) for chain in chains)
    equivalent = all(branch.equivalent for branch in branches)
    if len(reasons) == 1:
        rows = list(zip(*chains, strict=True))
        lines = [
            Step(
                row[0].name,
                join(s.before for s in row),
                join(s.after for s in row),
                row[0].why,
                equivalent=equivalent,
                substeps=detail * (row is rows[-1]),
            )
            for row in rows
        ]
    elif all(
        len(work.leaves) == 1 and all(_is_linear(relation, x) for relation in way)
        for work, way in zip(works, ways, strict=True)
    ):
        lines = [
            Step("solve_each", before, after, Phrase("solve each for {}", x), equivalent=equivalent, substeps=detail)
        ]
    elif all(len(chain) <= 1 for chain in chains) and len(busy) <= 3:
        rules = list({(rule.why.template, rule.why.terms): rule for chain in chains for rule in chain}.values())
        parts = [
            Phrase("{} is impossible, as " + r.why.template, r.before, *r.why.terms) if r.after is FALSE else r.why
            for r in rules
        ]
        why = Phrase("; ".join(part.template for part in parts), *(term for part in parts for term in part.terms))
        lines = [Step("solve_each", before, after, why, equivalent=equivalent, substeps=detail)]
    else:
        return busy
    heading = busy[0].substeps[0]
    return [Step(heading.name, before, after, heading.why, "method", 1, equivalent, substeps=tuple(lines))]


def with_roots_read_off(steps: list[Step], x: Term) -> list[Step]:
    """Nobody writes `x − 2 = 0 or x − 3 = 0` between (x − 2)(x − 3) = 0 and its roots."""
    if len(steps) != 2 or steps[0].substeps[-1].name != "zero_product" or steps[1].name not in _ROUTINE:
        return steps
    split, each = steps
    if each.before is not split.after or not all(
        _is_linear(part, x) and part.args[0].op != "pow" for part in split.after.parts("or")
    ):
        return steps
    *earlier, rule = split.substeps
    detail = (replace(rule, level=3), replace(each, level=3))
    line = Step(rule.name, rule.before, each.after, rule.why, equivalent=False, substeps=detail)
    return [replace(split, after=each.after, substeps=(*earlier, line))]
