"""Exponential and logarithmic inequalities, brought to algebraic ones by steps that keep the order."""

from collections.abc import Iterator
from functools import partial

from press.algebra.arithmetic import add, minus, mul, negative, over, power
from press.algebra.exact import compare, sign
from press.algebra.facts import Facts
from press.algebra.functions import apply
from press.algebra.neat import neat
from press.algebra.order import base_and_exponent, split
from press.algebra.polynomial import coefficients, expand, factorised, factors, kernels_in, together
from press.algebra.tidy import difference, tidy
from press.solver.cases.regions import region
from press.solver.working.board import listing
from press.solver.working.goal import Goal
from press.solver.working.move import Move
from press.solver.working.written import shape
from press.terms import (
    ONE,
    ZERO,
    E,
    Phrase,
    Step,
    Term,
    Undecided,
    all_of,
    any_of,
    app,
    equation,
    num,
    relation,
)

from .exponentials import by_growth, exponential, relative
from .parts import as_power, common_base, in_base, logarithms_apart, logarithms_in, renamed

__all__ = [
    "fewer_logarithms",
    "in_one_part",
    "logarithms_of_sides",
    "powers_of_the_base",
    "rational_factors",
    "simplest_bases",
]


def fewer_logarithms(move: Move) -> Iterator[Move]:
    """In one base, and with their arguments factorised, several logarithms may prove to be one."""
    x, given = move.x, move.current
    logs = logarithms_in(given, [x])
    if len(logs) < 2 or given.letters != {x.name} or (base := common_base(given, [x])) is None:
        return
    in_one_base = tidy(in_base(given, base, [x]))
    apart = logarithms_apart(in_one_base, [x], move.goal.facts)
    is_one = len(found := logarithms_in(apart, [x])) == 1
    if is_one and not found[0].contains("abs"):
        move.headed("Write every logarithm in terms of {}", found[0])
        move.step("one_base", in_one_base, "change every logarithm to base {}", base)
        yield move.step("logarithms_apart", apart, "by the laws of logarithms", equivalent=False)
    elif given.op != "=" and len({log.args[1] for log in logs}) > 1 and not any(log.args[1].letters for log in logs):
        yield move.headed("Write every logarithm to base {}", base).step("one_base", in_one_base, "change the base")


def simplest_bases(move: Move) -> Iterator[Move]:
    """log_(1/2) u is −log₂ u, and so is log₂(1/u): with unlike bases too, and one logarithm inside another."""
    seen: list[Term] = []

    def changed(term: Term) -> Term:
        term = tidy(term.map(changed)) if term.args else term
        if term.op != "log" or not term.args[0].has(move.x) or term.args[1].op != "num":
            return term
        argument, (base, count) = term.args[0], as_power(term.args[1])
        inverse = next((other for other in seen if together(mul(other, argument)) == (ONE, ONE)), None)
        seen.append(inverse or argument)
        return mul(num((-1 if inverse else 1) / count), app("log", seen[-1], base))

    if len(logarithms_in(move.current, [move.x])) > 1:
        move.headed("Write the logarithms in the simplest bases")
        yield move.step("simplest_bases", changed(move.current), "by the laws of logarithms")


def powers_of_the_base(move: Move) -> Iterator[Move]:
    """x^(log₃ x) is 3^((log₃ x)²). With one term on each side it is shorter to take logarithms."""
    x, table = move.x, {}
    for part in move.current.walk() if len(move.goal.gap.parts("add")) > 2 else ():
        logs = logarithms_in(part.args[1], [x]) if part.op == "pow" and part.args[0].has(x) else []
        if logs and not (base := logs[0].args[1]).letters and move.goal.facts.proves(">", part.args[0]):
            table[part] = app("pow", base, mul(part.args[1], apply("log", part.args[0], base)))
    if table:
        sums = [equation(*pair) for pair in table.items()]
        move.headed("Write the powers with a fixed base")
        yield move.step("fixed_base", move.current.replace(table), listing(len(sums)), *sums)


def logarithms_of_sides(move: Move) -> Iterator[Move]:
    """Where each side is a product of powers of positive things."""
    x, facts, op = move.x, move.goal.facts, move.current.op
    terms = move.goal.gap.parts("add")
    if len(terms) != 2 or move.current.letters != {x.name} or (split(terms[0])[0] > 0) == (split(terms[1])[0] > 0):
        return
    left, right = sorted(terms, key=lambda term: split(term)[0] < 0)
    sides = [[base_and_exponent(f) for f in side.parts("mul") if f is not ONE] for side in (left, negative(right))]
    pairs = [*sides[0], *sides[1]]
    is_plain = all(not u.has(x) for u, _ in pairs)
    if not all(facts.proves(">", u) for u, _ in pairs) or not (is_plain or logarithms_in(move.current, [x])):
        return
    if not any(n.has(x) for _, n in pairs):
        return
    if move.current.args[0] is not left:
        move.step("arrange", app(op, left, negative(right)), "put one term on each side")
    if is_plain and len(roots := {as_power(u)[0] for u, _ in pairs}) == 1 and compare(base := roots.pop(), ONE) > 0:
        exponents = [expand(add(*(mul(num(as_power(u)[1]), n) for u, n in side))) for side in sides]
        powers = app(op, *(app("pow", base, exponent) for exponent in exponents))
        if shape(powers) is not shape(move.line):
            move.rewrite("common_base", powers, "write each side as a power of {}", base)
        move.headed("Compare the exponents")
        yield move.step("compare_exponents", app(op, *exponents), "the base is above 1, so the order is kept")
        return
    base = common_base(add(*(n for _, n in pairs)), [x]) or E
    if compare(base, ONE) > 0:
        images = (add(*(mul(n, apply("log", u, base)) for u, n in side)) for side in sides)
        why = "take logarithms" + " to base {}" * (base is not E) + ", which keeps the order, and bring the powers down"
        yield move.step("take_logarithms", app(op, *images), why, *[base] * (base is not E))


def _of_like_sign(factor: Term, x: Term) -> Term | None:
    """A rational term with the sign of this one: log_a b − c has that of (a − 1)(b − a^c)."""
    if (parts := kernels_in(factor, x)) == [x]:
        return factor
    found = coefficients(factor, parts[0]) if len(parts) == 1 else None
    if not found or found.keys() - {0} != {1} or found[1].op != "num" or parts[0].op not in ("log", "pow"):
        return None
    level, (first, second) = neat(negative(over(found.get(0, ZERO), found[1]))), parts[0].args
    if parts[0].op == "log" and (level.is_whole or not second.letters):
        base, gap = second, minus(first, power(second, level))
    elif parts[0].op == "pow" and not first.letters and sign(first) > 0 and sign(level) > 0:
        base, gap = first, minus(second, neat(apply("log", level, first)))
    else:
        return None
    side = minus(base, ONE) if base.letters else num(compare(base, ONE))
    like = (
        mul(expand(mul(num(sign(found[1])), gap)), side)
        if base.letters
        else expand(mul(num(sign(found[1])), side, gap))
    )
    return like if kernels_in(like, x) == [x] else None


def rational_factors(move: Move) -> Iterator[Move]:
    """Each logarithmic or exponential factor gives way to a rational one with the same sign."""
    x, op = move.x, move.current.op
    content, found = factors(move.goal.gap)
    holding = [(factor, n) for factor, n in found if factor.has(x)]
    if move.current.letters != {x.name} or len(holding) < 2:
        return
    table = {factor: like for factor, _ in holding if (like := _of_like_sign(factor, x))}
    if len(table) == len(holding) and (changed := [pair for pair in table.items() if pair[0] is not pair[1]]):
        how = "factorise" if move.current.args[1] is ZERO else "bring everything to the left, and factorise"
        move.step("factorise", app(op, factorised(move.goal.gap), ZERO), how)
        for pair in changed:
            move.remark("in the domain, {} has the sign of {}", *pair)
        product = mul(num(content), *(power(table.get(factor, factor), num(n)) for factor, n in found))
        move.headed("Replace each factor by a simpler one of the same sign")
        yield move.step("like_signs", app(op, product, ZERO), "the sign of the whole is unchanged", equivalent=False)


def _divided_by_a_power(move: Move) -> None:
    """9^x, 6^x and 4^x, divided by 4^x, are powers of (3/2)^x."""
    groups = by_growth(move.goal.gap, move.x, move.goal.facts)
    if len(groups) > 2 and frozenset() not in groups and len({key for rates in groups for key, _ in rates}) == 2:
        lowest = min(groups, key=lambda rates: base_and_exponent(exponential(rates))[0].value)
        divided = add(*(mul(c, exponential(relative(rates, lowest))) for rates, c in groups.items()))
        after = app(move.current.op, divided, ZERO)
        move.step("divide_by_exponential", after, "divide by {}, which is positive", exponential(lowest))


def _zeros(goal: Goal, function: Term, u: Term, _bounds: tuple[Term, ...]) -> list[Term]:
    work = goal.toolkit.search(Goal(goal.toolkit, u, equation(function), Facts(), goal.taken | {u.name}))
    if not all(leaf.value and not leaf.conditions for leaf in work.leaves):
        raise Undecided
    return [leaf.value for leaf in work.leaves if leaf.value]


def in_one_part(move: Move) -> Iterator[Move]:
    """An inequality that is rational in 2^x, or in log x, is solved for that part first."""
    x, goal, hand = move.x, move.goal, move.goal.toolkit.hand
    if move.current.letters != {x.name} or move.current.op == "!=":
        return
    _divided_by_a_power(move)
    renaming = renamed([move.current], [x], goal.taken | {x.name}, 1)
    if not renaming or not renaming.meanings:
        return
    ((u, part),), (changed,) = renaming.meanings.items(), renaming.relations
    found = [(factor, n) for factor, n in factors(difference(changed))[1] if factor.has(u)]
    if part.op not in ("log", "pow") or not found or any(_degree(factor, u) > 2 for factor, _ in found):
        return
    definition, before = hand.write(equation(u, part)), move.settle().line
    product = app(changed.op, factorised(difference(changed)), ZERO)
    steps = [Step("new_unknown", before, hand.write(changed), Phrase("let {}", definition), conditions=(definition,))]
    if len(found) > 1 and shape(product) is not shape(changed):
        how = "factorise" if changed.args[1] is ZERO else "bring everything to the left, and factorise"
        steps.append(Step("factorise", steps[-1].after, hand.write(product), Phrase(how)))
    where = partial(region, x=u, zeros=partial(_zeros, goal))
    spans = any_of(all_of(span.conditions(u)) for span in where(changed).spans)
    why = "from the signs of the factors" if len(found) > 1 else f"solve for {u.name}"
    steps.append(Step("signs_in_part", steps[-1].after, hand.write(spans), Phrase(why)))
    if spans.letters:
        after, back = hand.write(spans.replace({u: part})), Phrase("{} stands for {}", *definition.args)
        steps.append(Step("go_back", steps[-1].after, after, back, conditions=(definition,)))
    if spans.letters and Facts().proves(">", part):
        positive = [span.conditions(u) for span in where(all_of([changed, relation(">", u)])).spans]
        if (kept := any_of(all_of(c for c in span if ZERO not in c.args) for span in positive)) is not spans:
            after, always = hand.write(kept.replace({u: part})), Phrase("{} is always positive", definition.args[1])
            steps.append(Step("positive_part", steps[-1].after, after, always))
    yield move.headed("Change the unknown").take(steps)


def _degree(polynomial: Term, u: Term) -> int:
    return max(coefficients(polynomial, u) or {3: ZERO})
