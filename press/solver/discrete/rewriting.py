"""Get a floor alone and undo it by the rules, and write factorials and binomial coefficients as products."""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

from press.algebra.arithmetic import add, mul, negative
from press.algebra.factorials import as_product, down_to
from press.algebra.facts import Facts
from press.algebra.polynomial import expand, factors, linear
from press.algebra.tidy import difference, tidy
from press.solver.single import Findings
from press.solver.working.goal import fresh
from press.solver.working.weighing import weigh
from press.terms import (
    DISCRETE,
    MINUS_ONE,
    ONE,
    ZERO,
    Case,
    Phrase,
    Step,
    Term,
    all_of,
    any_of,
    app,
    converse,
    equation,
    integers_in,
    leaf,
    letter,
    relation,
)

from .lines import joined, line, listed, method, remark, within
from .question import Question, after, side_by_side
from .values import is_linear, is_whole, jumps_in, without_idle_jumps

_HEADINGS = {"floor": "Undo the floor", "ceil": "Undo the ceiling", "mod": "Undo the remainder"}


class Rewritten(NamedTuple):
    step: Step
    new: tuple[Term, ...]  # the integers that it brings in


def by_rule(question: Question, rule_set: str, subject: Term, x: Term) -> Rewritten | None:
    toolkit, (n,) = question.desk.toolkit, question.fresh()
    for use in toolkit.adviser.uses(rule_set, tidy(subject), x, leaf("integer", n.name)):
        if weigh(use.questions, Facts(question.relations), toolkit.hand, tidy):
            result = tidy(use.result)
            new = {integer: letter(integer.name) for integer in integers_in(result)}
            why = Phrase(use.rule.why, *(toolkit.hand.write(tidy(term), subject) for term in use.reason_terms))
            step = Step(use.rule.name, subject, toolkit.hand.write(result, subject).replace(new), why)
            return Rewritten(step, tuple(new.values()))
    return None


def idle_jumps(question: Question) -> Findings | None:
    for old in question.relations:
        if (new := without_idle_jumps(old, question.whole)) is not old:
            new = tidy(new) if old in question.silent else new
            parts = [part for part in old.walk() if part.op in DISCRETE or part.args[:1] == (MINUS_ONE,)]
            claims = [equation(p, value) for p in parts if (value := without_idle_jumps(p, question.whole)) is not p]
            why = listed(list(dict.fromkeys(claims))[:3])
            step = Step("whole_parts", old, new, Phrase("for integers, " + why.template, *why.terms))
            return question.instead([old], new, *[step] * (old not in question.silent))
    return None


def whole_arguments(question: Question) -> Findings | None:
    """⌊u⌋ = u, as the domain of a factorial has it, makes u an integer."""
    for old in question.equations:
        jump, u = old.args if old.args[0].op in ("floor", "ceil") else old.args[::-1]
        if jump.op not in ("floor", "ceil") or tidy(jump.args[0]) is not tidy(u):
            continue
        own = "only an integer is its own " + ("floor" if jump.op == "floor" else "ceiling")
        is_counting = any(part.op in ("factorial", "binomial") for part in question.formula.walk())
        why = "only whole numbers have factorials" if old in question.silent and is_counting else own
        for x in question.reals:
            if (found := linear(tidy(u), x)) and abs(found[0].value) == 1 and is_whole(found[1], question.whole):
                later = replace(question.about(question.without([old])), whole=question.whole | {x})
                return after([remark(why + ", so {} is an integer", x)], with_counter(question, x, later.solve()))
        if not jumps_in(u, question.unknowns) and any(map(u.has, question.reals)):
            named = {u: question.fresh()[0]}
            rest = all_of([*(part.replace(named) for part in question.without([old])), equation(u, named[u])])
            why += ", so let {}, an integer"
            step = line("name_integer", question.shown, question.shown.replace(named), why, equation(named[u], u))
            later = replace(question, silent=frozenset(part.replace(named) for part in question.silent))
            return later.instead(question.relations, rest, step, new=[named[u]])
    return None


def with_counter(question: Question, x: Term, found: Findings) -> Findings:
    """Among real unknowns, one that is an integer must be said to be one wherever it is left free."""
    cases = []
    for case in found.cases:
        n = fresh("integer", question.taken | case.formula.letters)
        own = case if x.name in case.values else Case({x.name: x, **case.values}, case.when)
        cases.append(case if own is case else own.map(partial(Term.replace, table={x: n})))
    return replace(found, cases=cases)


def products(question: Question) -> Findings | None:
    """C(n, 2) is n(n − 1)/2, and n!/(n − 2)! is n(n − 1)."""
    for old in question.relations:
        jumps = jumps_in(old, question.present)
        if table := {jump: found for jump in jumps if jump.op == "binomial" and (found := as_product(jump))}:
            heading, steps = "Write out the binomial coefficient" + "s" * (len(table) > 1), [_written_out(old, table)]
        else:
            heading, steps = "Cancel the factorials", _cancelled(old, [j for j in jumps if j.op == "factorial"])
        if steps:
            shown = [method("counting", heading, *steps)] * (old not in question.silent)
            return question.instead([old], steps[-1].after, *shown)
    return None


def _written_out(old: Term, table: dict[Term, Term]) -> Step:
    return Step("falling_product", old, old.replace(table), listed([equation(*pair) for pair in table.items()]))


def _cancelled(old: Term, jumps: list[Term]) -> list[Step]:
    """No steps, unless a factorial goes altogether."""
    for least in jumps:
        if (table := down_to(least, old)) is None:
            continue
        written, kernel = old.replace(table), tidy(least)
        gap = difference(written)
        if gap is ZERO or not any(kernel in factor.walk() for factor, _ in factors(gap)[1] if factor is not kernel):
            is_divided = any(kernel in side.walk() for side in tidy(written).args)
            why = "divide both sides by {}, which is positive" if is_divided else "cancel {}"
            last = line("cancel_factorial", written, tidy(written.replace({least: ONE})), why, least)
            return [_written_out(old, table), last] if table else [last]
    return []


def undo(question: Question) -> Findings | None:
    """A floor stands alone on one side, and no unknown on the other."""
    done: dict[Term, Rewritten] = {}
    for old in question.relations:
        turned = converse(old) if old.args[1].op in _HEADINGS and not question.unknowns_in(old.args[0]) else old
        jump, value = turned.args
        unknowns = question.unknowns_in(jump.args[0]) if jump.op in _HEADINGS else ()
        if not unknowns or question.unknowns_in(value):
            continue
        if old.op == "!=" and jump.op != "mod":
            sides = any_of(app(op, jump, value) for op in "<>")
            steps = [line("either_side", old, sides, "it is less or more")] * (old not in question.silent)
            return question.instead([old], sides, *steps)
        is_real = any(map(jump.has, question.reals)) or question.has_parameters
        if jump.op == "mod" and (question.unknowns_in(jump.args[1]) or not is_real):
            continue
        first = next(iter(done.values()), None)
        if first is None or (old.op != "=" and first.step.before.op != "=" and first.step.before.args[0] is jump):
            done |= {old: found} if (found := by_rule(question, "rounding", turned, unknowns[0])) else {}
    if not done:
        return None
    (step, new), results = next(iter(done.values())), [found.step.after for found in done.values()]
    if len(results) == 2 and results[0].op[0] == ">" and results[1].op[0] == "<":
        results[0] = converse(results[0])
    whole = replace(step, before=all_of(done), after=all_of(results))
    heading = _HEADINGS[step.before.args[0].op]
    steps = [method("rounding", heading, whole)] * any(old not in question.silent for old in done)
    return question.instead(done, whole.after, *steps, new=new)


def divisibility(question: Question) -> Findings | None:
    """u mod v = r, with an unknown in v, says that v divides u − r."""
    for old in question.equations:
        jump, r = old.args if old.args[0].op == "mod" else old.args[::-1]
        if jump.op == "mod" and question.unknowns_in(v := jump.args[1]) and (r := tidy(r)).op == "num":
            (k,) = question.fresh(1, "kqj")
            size = [relation(">" if r.value > 0 else "<", v, r)] * bool(r.value)
            result = all_of([equation(jump.args[0], add(mul(k, tidy(v)), r)), *size])
            step = line("name_quotient", old, result, "let the integer {} be the quotient", k)
            return question.instead([old], result, method("rounding", _HEADINGS["mod"], step), new=[k])
    return None


def one_jump(question: Question) -> Findings | None:
    """The unknowns of a relation are all inside one floor, so solve for that first."""
    for old in question.relations:
        jumps = jumps_in(old, question.present)
        if len(jumps) != 1 or (jumps[0] in old.args and not question.unknowns_in(old.replace({jumps[0]: ZERO}))):
            continue
        (jump,), (n,) = jumps, question.fresh(1, "nmk" if is_whole(jumps[0], question.whole) else "u")
        named = old.replace({jump: n})
        if question.unknowns_in(named):
            continue
        is_integer = is_whole(jump, question.whole) and named.letters == {n.name}
        inner = question.about([named], [n])
        found = (inner if is_integer else replace(inner, whole=question.whole)).solve()
        if found.missing or found.assuming or any(case.integers for case in found.cases):
            continue
        formula = _in_ranges(found.cases, n).replace({n: jump})
        if linear(difference(named), n):
            steps = [step.map(partial(Term.replace, table={n: jump})) for step in found.steps]
            steps = [step for step in steps if step.name != "check"]
        else:
            naming = line("name_part", old, named, "let {}" + ", which is an integer" * is_integer, equation(n, jump))
            back = line("go_back", any_of(case.formula for case in found.cases), formula, "{} stands for {}", n, jump)
            steps = [
                method("change_of_unknown", "Change the unknown", replace(naming, conditions=(equation(n, jump),)))
            ]
            steps += [*found.steps, *[back] * bool(found.cases)]
        return question.instead([old], formula, *steps * (old not in question.silent))
    return None


def _in_ranges(cases: list[Case], n: Term) -> Term:
    """n = 2 or n = 3 is 2 ≤ n ≤ 3, for an integer that is a floor."""
    numbers = [case for case in cases if not case.when and case.values.get(n.name, n).is_whole]
    ranges = joined((int(case.values[n.name].value),) * 2 for case in numbers)
    return any_of([*(within(n, ends) for ends in ranges), *(case.formula for case in cases if case not in numbers)])


def remainders_by_floors(question: Question) -> Findings | None:
    for old in question.relations:
        for jump in jumps_in(old, question.reals):
            if jump.op == "mod" and (found := by_rule(question, "remainders", old, question.unknowns_in(jump)[0])):
                step = method("rounding", "Write the remainder with a floor", found.step)
                return question.instead([old], found.step.after, step)
    return None


def each_sign(question: Question) -> Findings | None:
    """Take the bars off an absolute value."""
    bars = next((part for part in question.formula.walk() if part.op == "abs" and question.unknowns_in(part)), None)
    if bars is None:
        return None
    parts, headings = [], []
    for op, value in ((">=", bars.args[0]), ("<", negative(tidy(bars.args[0])))):
        where, plain = relation(op, bars.args[0]), {bars: value}
        later = replace(question, silent=frozenset(part.replace(plain) for part in question.silent))
        step = line("remove_bars", question.shown, question.shown.replace(plain), "{}", equation(bars, value))
        parts.append(after([step], later.about([question.formula.replace(plain), where]).solve()))
        headings.append((Phrase("If {}", where), where))
    return side_by_side(headings, parts)


def cancel_unknowns(question: Question) -> Findings | None:
    """m ≤ m + n − 2 says nothing of m."""
    results: dict[Term, Term] = {}
    for old in question.relations:
        if old.op != "=" and len(old.letters) > 1 and is_linear(gap := difference(old), question.whole):
            results |= {old: relation(old.op, expand(gap))} if expand(gap).letters < old.letters else {}
    if not results:
        return None
    step = line("cancel_unknown", all_of(results), all_of(results.values()), "cancel what is on both sides")
    return question.instead(results, step.after, step)
