"""What a floor says of its argument: give it a name, or put it between bounds."""

from dataclasses import replace

from press.algebra.arithmetic import add, minus, over
from press.algebra.neat import neat
from press.algebra.order import split
from press.algebra.polynomial import expand, linear, together
from press.algebra.tidy import difference, tidy
from press.solver.single import Findings
from press.terms import (
    ONE,
    ZERO,
    Phrase,
    Step,
    Term,
    all_of,
    app,
    equation,
    num,
    relation,
)

from .lines import line, listed, method, remark
from .question import Question, after, side_by_side
from .rewriting import with_counter
from .values import is_whole, jumps_in

ROUNDING = ("floor", "ceil")


def meaning(jump: Term, n: Term) -> Term:
    u = jump.args[0]
    if jump.op == "floor":
        return all_of([relation("<=", n, u), relation("<", u, add(n, ONE))])
    return all_of([relation("<", minus(n, ONE), u), relation("<=", u, n)])


def name_floors_if_linear(question: Question) -> Findings | None:
    jumps = jumps_in(question.formula, question.reals)
    if len(question.reals) == 1:
        (x,), masks = question.reals, dict(zip(jumps, question.fresh(len(jumps)), strict=True))
        tops = (together(difference(old.replace(masks)))[0] for old in question.equations)
        if len(jumps) != 1 or not any(linear(top, x) for top in tops):
            return None
    return name_floors(question)


def name_floors(question: Question) -> Findings | None:
    """Let n = ⌊u⌋, so that n ≤ u < n + 1."""
    jumps = jumps_in(question.formula, question.reals)
    if not 0 < len(jumps) <= 4 or any(jump.op not in ROUNDING for jump in jumps):
        return None
    names = dict(zip(jumps, question.fresh(len(jumps)), strict=True))
    meanings = all_of(meaning(jump, n) for jump, n in names.items())
    definitions = listed([equation(n, jump) for jump, n in names.items()])
    why = Phrase(f"let {definitions.template}, so that {{}}", *definitions.terms, meanings)
    step = Step("name_floor", question.shown, question.shown.replace(names), why)
    later = replace(question, silent=frozenset(part.replace(names) for part in question.silent))
    formula = all_of([question.formula.replace(names), meanings])
    heading = "Give the integer a name" if len(jumps) == 1 else "Give the integers names"
    return later.instead(question.relations, formula, method("floors", heading, step), new=list(names.values()))


def whole_side(question: Question) -> Findings | None:
    """One side is an integer, and so the other, which is linear in the unknown, must be one."""
    if len(question.reals) != 1:
        return None
    (x,), (n,) = question.reals, question.fresh()
    for old in question.equations:
        for side, other in (old.args, old.args[::-1]):
            found = linear(tidy(other), x) if is_whole(side, question.whole) and side.has(x) else None
            if found and other is x:
                later = replace(question.about(question.relations), whole=question.whole | {x})
                return after(
                    [remark("{} is an integer, and so {} must be one", side, x)],
                    with_counter(question, x, later.solve()),
                )
            if found and not found[0].letters:
                value = neat(over(minus(n, found[1]), found[0]))
                step = line(
                    "name_integer", old, equation(x, value), "{} is an integer, so let {}", side, equation(other, n)
                )
                placed = line("put_in", old, equation(tidy(side.replace({x: value})), n), "put this into the equation")
                later = question.about([placed.after, *question.without([old])])
                return after(
                    [method("floors", "Give the integer a name", step, placed)], later.put({x: value}, [], [n])
                )
    return None


def sandwich(question: Question) -> Step | None:
    """An equation with each floor put between its argument and one less."""
    unknowns = question.present
    for old in question.equations:
        left, right = old.args[::-1] if jumps_in(old.args[1], unknowns) else old.args
        side, level = (expand(difference(old)), ZERO) if jumps_in(right, unknowns) else (expand(tidy(left)), right)
        jumps = jumps_in(side, unknowns)
        slopes = {rest: slope for slope, rest in map(split, side.parts("add")) if rest in jumps}
        others = [part for part in side.parts("add") if split(part)[1] not in slopes]
        if not jumps or any(jumps_in(part, unknowns) for part in (*others, *(jump.args[0] for jump in jumps))):
            continue
        if any(jump.op not in ROUNDING for jump in jumps):
            continue
        shortfalls = [slope if jump.op == "floor" else -slope for jump, slope in slopes.items()]
        middle = expand(tidy(side.replace({jump: jump.args[0] for jump in jumps})))
        below, above = (add(*(num(sign * s) for s in shortfalls if sign * s > 0)) for sign in (1, -1))
        low = relation("<=" if below is ZERO else "<", minus(middle, below), level)
        high = relation("<=" if above is ZERO else "<", level, add(middle, above))
        is_short = len(jumps) == 1 and jumps[0].size < 5
        u = jumps[0].args[0] if is_short else question.fresh(1, "uvw")[0]
        facts = [_around(app(op, u)) for op in ROUNDING if any(jump.op == op for jump in jumps)]
        words = " and ".join(["{}"] * len(facts))
        why = Phrase(words, *facts) if is_short else Phrase(words + " for every {}", *facts, u)
        return Step("bound_floors", old, all_of([low, high]), why, equivalent=False)
    return None


def _around(jump: Term) -> Term:
    u = jump.args[0]
    if jump.op == "floor":
        return all_of([relation("<", minus(u, ONE), jump), relation("<=", jump, u)])
    return all_of([relation("<=", u, jump), relation("<", jump, add(u, ONE))])


def whole_or_not(question: Question) -> Findings | None:
    """A number's floor and ceiling are both itself, or else they are one apart."""
    jumps = jumps_in(question.formula, question.reals)
    for up in jumps:
        if up.op == "ceil" and (down := app("floor", u := up.args[0])) in jumps:
            ways = {equation(down, u): {up: u, down: u}, relation("<", down, u): {up: down + 1}}
            parts = []
            for where, table in ways.items():
                why = listed([equation(*pair) for pair in table.items()])
                step = Step("put_in", question.shown, question.shown.replace(table), why)
                silent = frozenset([where, *(part.replace(table) for part in question.silent)])
                later = replace(question.about([question.formula.replace(table), where]), silent=silent)
                parts.append(after([step], later.solve()))
            headings = [Phrase("If {} is an integer", u), Phrase("If {} is not an integer", u)]
            return side_by_side(list(zip(headings, ways, strict=True)), parts)
    return None
