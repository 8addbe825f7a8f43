"""Hand a question to the methods for real numbers, and cut their answer down to its integers."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import product
from math import gcd, lcm

from press.algebra.arithmetic import add, negative, over
from press.algebra.domain import domain, is_satisfied
from press.algebra.exact import accurate_ball, as_fraction, ball, floor_of
from press.algebra.facts import Facts
from press.algebra.polynomial import expand, linear, together
from press.algebra.tidy import difference, tidy
from press.solver.form.decimals import decimal
from press.solver.single import Findings, Solver
from press.solver.working.goal import Grain
from press.solver.working.naming import in_full
from press.solver.working.written import occurrences
from press.terms import (
    CONVERSE,
    HALF,
    PI,
    Case,
    Phrase,
    Step,
    Term,
    Undecided,
    all_of,
    any_of,
    app,
    converse,
    equation,
    integers_in,
    letter,
    letters_in,
    num,
)

from .lines import Range, either, in_one_line, joined, line, method, within
from .question import Question, after, plainest, put_into, side_by_side
from .values import is_whole, jumps_in

_MOST_LISTED = 4
_UNWIELDY = ("lambert", "numeric", "rootof", "cardan", "ferrari", "specialization")


def over_the_reals(question: Question, relations: Sequence[Term], unknowns: tuple[Term, ...]) -> Findings:
    """No floor may hold these unknowns. One that holds only other letters is a parameter like any other."""
    others = [x for x in letters_in(*relations) if x not in unknowns]
    kept = [part for part in relations if part.contains("discrete") and not any(map(part.has, unknowns))]
    relations = [part for part in relations if part not in kept]
    jumps = jumps_in(all_of(relations), others)
    masks = dict(zip(jumps, question.fresh(len(jumps), "pqrs"), strict=True))
    stated = [part.replace(masks) for part in relations]
    implied = {tidy(condition) for part in stated for condition in domain(part)}
    stated = [part for part in stated if part not in question.silent or tidy(part) not in implied]
    toolkit = replace(question.desk.toolkit, unknowns=unknowns)
    toolkit = replace(toolkit, grain=Grain.UNSEEN) if question.is_unseen else toolkit
    taken = question.taken.union(mask.name for mask in masks.values())
    found = question.desk.real(Solver(toolkit, unknowns, taken), tuple(stated)) if stated else Findings([Case({})])
    back = {mask: jump for jump, mask in masks.items()}

    def unmasked(term: Term) -> Term:
        return in_full(term).replace(back)

    return Findings(
        [Case(case.values, (*kept, *case.when)).map(unmasked) for case in found.cases],
        [step.map(lambda term: term.replace(back)) for step in found.steps] if back else found.steps,
        [case.map(unmasked) for case in found.rejected] if unknowns == question.unknowns else [],
        list(map(unmasked, found.assuming)),
        [phrase.map(unmasked) for phrase in found.missing],
    )


def all_real(question: Question) -> Findings | None:
    """Nothing about whole numbers is left."""
    unknowns = question.present
    if question.reals != unknowns or jumps_in(question.formula, unknowns):
        return None
    if unknowns[1:] and not question.equations and all(len(part.letters) == 1 for part in question.relations):
        found = Findings([Case({})])
        for x in unknowns:  # each has inequalities of its own
            own = question.about(part for part in question.relations if part.has(x)).solve()
            cases = [Case({**a.values, **b.values}, a.when + b.when) for a in found.cases for b in own.cases]
            if any(a.integers and b.integers for a in found.cases for b in own.cases):
                return None
            found = Findings(cases, found.steps + own.steps, missing=found.missing + own.missing)
        return found
    found = over_the_reals(question, question.relations, unknowns)
    is_restated = len(found.cases) == 1 and set(found.cases[0].formula.parts("and")) == set(question.shown.parts("and"))
    return replace(found, steps=[]) if is_restated else found


def cut_down_if_plain(question: Question) -> Findings | None:
    return cut_down(question, _UNWIELDY)


def cut_down(question: Question, barred: Sequence[str] = ()) -> Findings | None:
    """Solve over the reals, and keep the integers."""
    unknowns = question.present
    if jumps_in(question.formula, unknowns):
        return None
    if len(unknowns) > 1 and len(question.equations) < len(unknowns) and not question.has_parameters:
        return None
    found = over_the_reals(question, question.relations, unknowns)
    if any(step.name in barred for top in found.steps for step in top.walk()) or (found.missing and not found.cases):
        return None
    ranges, cases = list[Range](), list[Case]()
    for case in found.cases:
        if case.values or question.has_parameters or unknowns[1:]:
            cases += _whole_members(question, case)
        else:
            ranges += _whole_ranges(case, unknowns[0])
    ranges += [(int(v.value),) * 2 for c in cases if (v := _lone_number(c, unknowns))]
    cases = question.cases_of(unknowns[0], ranges) + [case for case in cases if not _lone_number(case, unknowns)]
    if (
        len(unknowns) == 1
        and question.is_auxiliary(unknowns[0])
        and not question.equations
        and question.shown.op == "and"
        and found.steps
    ):
        why = Phrase("solve for {}", *unknowns)
        found.steps = [in_one_line("solve_for", question.shown, either(found.cases), why, found.steps)]
    if {case.formula for case in cases} == {case.formula for case in found.cases}:
        return replace(found, rejected=[])
    steps = [step for step in found.steps if step.name != "check" or cases or found.rejected]
    kept = Step("keep_integers", either(found.cases), either(cases), _why_kept(question, found.cases, cases))
    if question.is_auxiliary(unknowns[0]):
        why = Phrase("{} is an integer" if cases else "but {} is an integer", unknowns[0])
        if len(cases) > _MOST_LISTED and len(unknowns) == 1 and not any(case.integers for case in cases):
            kept = replace(kept, after=any_of(within(unknowns[0], ends) for ends in joined(ranges)))
        return replace(found, cases=cases, steps=[*steps, replace(kept, why=why)], rejected=[])
    return replace(found, cases=cases, steps=[*steps, method("integers", "Keep the integers", kept)], rejected=[])


def _lone_number(case: Case, unknowns: Sequence[Term]) -> Term | None:
    value = case.values.get(unknowns[0].name)
    return value if value and len(unknowns) == 1 and value.is_whole and not case.when else None


def _why_kept(question: Question, before: Sequence[Case], cases: Sequence[Case]) -> Phrase:
    values = [value for case in before for name, value in case.values.items() if letter(name) in question.whole]
    ends = [side for case in before for condition in case.when for side in condition.args if not side.letters]
    if question.has_parameters:
        return Phrase("a number is an integer just when it is its own floor")
    if any(value.letters for value in values):
        return Phrase("these members are integers" if cases else "no member is an integer")
    odd = list(dict.fromkeys(term for term in (*values, *ends) if not term.is_whole))
    hard = [term for term in odd if term.op != "num" and not term.contains("isolated")]
    if 0 < len(hard) <= 2 and ends:
        terms = (term for end in hard for term in (question.desk.toolkit.hand.recall(end), decimal(end, 4)))
        return Phrase(" and ".join(["{} ≈ {}"] * len(hard)), *terms)
    if ends:
        return Phrase("these are the integers that lie there" if cases else "no integer lies there")
    if len(odd) == 1:
        return Phrase("{} is not an integer", odd[0])
    return Phrase("the others are not integers" if cases else "none is an integer")


def _whole_ranges(case: Case, x: Term) -> list[Range]:
    low: int | None = None
    high: int | None = None
    holes = []
    for condition in case.when:
        op, (left, end) = condition.op, condition.args
        if left is not x:
            op, (end, left) = CONVERSE[op], condition.args
        if left is not x or end.letters or op == "=":
            raise Undecided("the real solutions are not intervals with numbers for ends")
        if op == "!=":
            holes += [floor_of(end)] * (floor_of(end) == -floor_of(negative(end)))
        elif op[0] == ">":
            start = floor_of(end) + 1 if op == ">" else -floor_of(negative(end))
            low = start if low is None else max(low, start)
        else:
            stop = floor_of(end) if op == "<=" else -floor_of(negative(end)) - 1
            high = stop if high is None else min(high, stop)
    holes = sorted(k for k in holes if (low is None or k >= low) and (high is None or k <= high))
    return list(zip([low, *(k + 1 for k in holes)], [*(k - 1 for k in holes), high], strict=True))


def _whole_members(question: Question, case: Case) -> list[Case]:
    values = {letter(name): value for name, value in case.values.items()}
    wanted = [x for x, value in values.items() if x in question.whole and not is_whole(value, question.whole)]
    if not wanted and (question.has_parameters or not case.when or case.integers):
        return [case]
    if question.has_parameters:
        if any(values[x].op == "num" for x in wanted):
            return []
        return [Case(case.values, (*case.when, *(equation(app("floor", values[x]), values[x]) for x in wanted)))]
    if not case.when and len(values) == len(question.present) and not case.integers:
        nearest = {x: _nearest(values[x]) for x in wanted}
        if any(not ball(values[x] - k).contains(0) for x, k in nearest.items()):
            return []
        point = values | nearest
        return [Case({x.name: value for x, value in point.items()})] * is_satisfied(question.formula, point)
    if len(values) == len(question.present) == len(case.integers) == 1:
        return _whole_in_family(question, case)
    raise Undecided("the integers among the real solutions cannot be picked out")


def _nearest(value: Term) -> Term:
    size = abs(as_fraction(ball(value).mid())) + 1
    return num(round(as_fraction(accurate_ball(value + HALF / 7, 24 + int(size).bit_length()).mid())))


def _whole_in_family(question: Question, case: Case) -> list[Case]:
    """Of a + dn. Where π is in it, that must cancel, since π is irrational."""
    ((name, value),), (n,) = case.values.items(), integers_in(case.formula)
    found = linear(value, n)
    if found and not case.when and all(part.op == "num" for part in found):
        scale = lcm(*(part.value.denominator for part in found))
        step, start = (int(part.value * scale) for part in found)
        if start % (common := gcd(step, scale)):
            return []
        first = -(start // common) * pow(step // common, -1, scale // common)
        return [Case({name: plainest(value.replace({n: first % (scale // common) + scale // common * n}))})]
    if found and (rate := over(found[0], PI)).op == "num":
        parts = expand(found[1]).parts("add")
        rest = add(*(part for part in parts if part.op == "num"))
        turns = add(*(over(part, PI) for part in parts if part.op != "num"))
        if turns.op == "num":
            is_member = rest.is_whole and over(turns, rate).is_whole
            return [Case({name: rest})] * (is_member and is_satisfied(question.formula, {letter(name): rest}))
    raise Undecided("the integers in an endless family cannot be picked out")


def real_unknown_first(question: Question) -> Findings | None:
    """It is better to name the floors first, if they would be left in its value."""
    plain = [old for old in question.equations if not jumps_in(old, question.reals)]
    return real_unknown_anyway(question, plain) if plain else None


def real_unknown_anyway(question: Question, equations: Sequence[Term] = ()) -> Findings | None:
    """Solve an equation for an unknown that is real, in terms of the others."""
    equations = equations or question.equations
    choices = [(old, x) for old in equations for x in question.reals if old.has(x) and not jumps_in(old, [x])]
    for old, x in choices:
        found = linear(together(difference(old))[0], x)
        if found and not found[0].letters:
            value = plainest(negative(over(found[1], found[0])))
            steps = [line("make_subject", old, equation(x, value), "solve for {}", x)] * (old.args[0] is not x)
            return after(steps, question.put({x: value}, [old]))
    for old, x in choices:
        solved = over_the_reals(question, [old], (x,))
        if not solved.missing and not solved.assuming:
            return _from_each(question, solved, old)
    return None


def whole_when_isolated(question: Question) -> Findings | None:
    """√x = y + 1 gives an x that is an integer whenever y is."""
    for old in question.equations if not question.reals and not question.has_parameters else ():
        for x in question.unknowns_in(old) if len(old.letters) > 1 and not old.contains("discrete") else ():
            solved = over_the_reals(question, [old], (x,)) if occurrences(old, x) == 1 else Findings()
            is_plain = solved.cases and not solved.missing and not solved.assuming
            if is_plain and all(case.values and is_whole(case.values[x.name], question.whole) for case in solved.cases):
                return _from_each(question, solved, old)
    return None


def _from_each(question: Question, solved: Findings, spent: Term) -> Findings:
    parts = [question.from_case(case, [spent]) for case in solved.cases]
    headings = [(Phrase("For {}", case.formula), case.formula) for case in solved.cases]
    return after([step for step in solved.steps if step.name != "check"], side_by_side(headings, parts))


def integers_first(question: Question) -> Findings | None:
    """Real unknowns are left only in inequalities, between ends that depend on integers."""
    if not question.reals or question.has_parameters or jumps_in(question.formula, question.reals):
        return None
    own = [part for part in question.relations if not any(map(part.has, question.reals))]
    if any(part.op == "=" for part in own):
        return question.carry_on(question.about(own).solve(), own)
    if any(part.op == "=" or sum(map(part.has, question.reals)) > 1 for part in question.without(own)):
        return None
    ways, steps = [tuple(own)], list[Step]()
    for x in question.reals:
        found = over_the_reals(question, [part for part in question.relations if part.has(x)], (x,))
        if found.missing or found.assuming or any(case.values for case in found.cases):
            return None
        ways, steps = [(*way, *case.when) for way in ways for case in found.cases], steps + found.steps
    parts = [_between_integers(question, way) for way in ways]
    headings = [(Phrase("For {}", all_of(way)), all_of(way)) for way in ways]
    return after([step for step in steps if step.name != "check"], side_by_side(headings, parts))


def _between_integers(question: Question, relations: Sequence[Term]) -> Findings:
    """Each real unknown stands alone in its inequalities. There must be room between their other sides."""
    own = [part for part in relations if not any(map(part.has, question.reals))]
    bounds_of = {x: [c if c.args[0] is x else converse(c) for c in relations if c.has(x)] for x in question.reals}
    if any(c.args[0] is not x or c.args[1].has(x) for x, known in bounds_of.items() for c in known):
        raise Undecided("an inequality is not solved")
    room = [
        app("<=" if low.op == ">=" and high.op == "<=" else "<", low.args[1], high.args[1])
        for known in bounds_of.values()
        for low, high in product(known, known)
        if low.op[0] == ">" and high.op[0] == "<"
    ]
    found = question.about([*own, *room]).solve_unseen()
    if all(case.values and not case.formula.letters - case.values.keys() for case in found.cases):
        lines = [line("room", all_of(relations), either(found.cases), "only then is there room between the ends")]
        return question.about(relations).carry_on(replace(found, steps=lines), own)
    cases = []
    for case in found.cases:
        at = {letter(name): value for name, value in case.values.items()}
        facts, values, when = Facts(case.when), dict(case.values), list[Term]()
        for x, known in bounds_of.items():
            ends = _tightest(question, [facts.without_abs(put_into(c, at)) for c in known], case)
            if len(ends) == 2 and ends[0].args[0] is ends[1].args[1] and ends[1].op == "<=":
                values[x.name] = ends[0].args[0]
            else:
                when += ends
        cases.append(Case(values, (*when, *case.when)))
    steps = [line("room", all_of(relations), either(cases), "only then is there room between the ends")]
    return replace(found, cases=cases, steps=steps * any(case.when for case in found.cases))


def _tightest(question: Question, conditions: Sequence[Term], case: Case) -> list[Term]:
    """One end on each side, where the integers are as the case has them."""
    kept = [c for c in conditions if c.op == "!="]
    for side in "<>":
        rivals = [c for c in conditions if c.op[0] == side]
        for best in rivals:
            tests = [app(CONVERSE[side] + "=" * (best.op != side == c.op), best.args[1], c.args[1]) for c in rivals]
            failures = (question.about([*case.when, test]).solve_unseen() for test in tests)
            if not any(found.cases or found.missing for found in failures):
                kept.insert(0, converse(best) if side == ">" and kept else best)
                break
        else:
            if rivals:
                raise Undecided("no one end is the nearest")
    return kept
