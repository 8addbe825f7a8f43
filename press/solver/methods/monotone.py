"""Functions that only rise or only fall, and so take no value twice."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import combinations

from press.algebra.arithmetic import add, minus, mul, negative, over
from press.algebra.calculus import derivative
from press.algebra.domain import domain, is_satisfied
from press.algebra.facts import Facts
from press.algebra.intervals import INFINITY, MINUS_INFINITY
from press.algebra.order import base_and_exponent, split
from press.algebra.polynomial import expand, kernels, linear
from press.algebra.rationals import to_fraction
from press.algebra.tidy import difference, tidy
from press.solver.working.hand import Hand
from press.solver.working.move import Move
from press.solver.working.written import shape
from press.terms import (
    SIGNS,
    ZERO,
    Fraction,
    Phrase,
    Step,
    Term,
    Undecided,
    Undefined,
    all_of,
    app,
    letters_in,
    num,
    relation,
)

__all__ = ["equal_values"]

_POINTS = [num(Fraction(n, 7)) for n in (3, 10, -5, 24, -17, 101, 1)]
_LARGEST = 80
_KINKED = ("abs", "sign", "min", "max")


def hull(facts: Facts, x: Term) -> Facts:
    """The smallest interval that holds every x that the facts allow."""
    bounds, ends = facts.bounds(x), []
    for end, op in ((bounds.low, ">"), (bounds.high, "<")):
        if end is not INFINITY and end is not MINUS_INFINITY:
            is_strict = facts.decide(relation(op, x, to_fraction(end)))
            ends.append(relation(op if is_strict else op + "=", x, to_fraction(end)))
    return Facts(ends)


def direction(function: Term, x: Term, interval: Facts) -> int:
    """1 if the function is defined and rises throughout the interval, −1 if it falls, and 0 if neither is proved."""
    with suppress(Undecided, Undefined):
        if not function.has(x) or not interval.bounds(function).total:
            return 0
        if any(part.op in ("sign", "atan2", "acot") for part in function.walk()):  # these jump
            return 0
        slope = derivative(function, x)
        signs = interval.signs(slope)
        if signs >= SIGNS["!="] or not signs - {0}:
            return 0
        # An analytic function whose slope keeps its sign, and is not always zero, is strictly monotone.
        moving = all_of([*interval.conditions, relation("!=", slope)])
        is_analytic = not any(part.op in _KINKED or _is_root_of_a_square(part) for part in function.walk())
        if 0 not in signs or (is_analytic and any(is_satisfied(moving, {x: point}) for point in _POINTS)):
            return max(signs - {0})
    return 0


def _is_root_of_a_square(part: Term) -> bool:
    """√(x²) has a kink too."""
    if part.op != "pow" or part.args[1].is_whole or not part.args[0].letters or part.args[0].op == "letter":
        return False
    return len(part.letters) > 1 or not (linear(part.args[0], letters_in(part)[0]) or Facts().proves(">", part.args[0]))


def _kind(part: Term) -> tuple[object, ...]:
    return part.op, *(None if arg.letters else arg for arg in part.args)


def _arguments(gap: Term) -> Iterator[tuple[Term, Term]]:
    """Where two parts are the same function of different things, those things."""
    parts = [factor for term in gap.parts("add") for part in term.parts("mul") for factor in (part, *kernels(part))]
    functions = [p for p in dict.fromkeys(parts) if p.op != "add" and sum(bool(arg.letters) for arg in p.args) == 1]
    for first, second in combinations(functions, 2):
        if _kind(first) == _kind(second):
            inside = [next(arg for arg in part.args if arg.letters) for part in (first, second)]
            yield inside[0], inside[1]
            roots = [_square_root(add(*(part for part in arg.parts("add") if part.letters))) for arg in inside]
            if roots[0] and roots[1]:  # √(u² + 3)
                yield roots[0], roots[1]


def _square_root(square: Term) -> Term | None:
    scale, rest = split(square)
    base, exponent = base_and_exponent(rest)
    size = tidy(num(scale) ** num(Fraction(1, 2))) if scale > 0 else rest
    return mul(size, base) if exponent is num(2) and size.op == "num" else None


def _function(gap: Term, u: Term, v: Term, t: Term) -> Term | None:
    """An f for which the gap is f(u) − f(v)."""
    terms = [part for part in gap.parts("add") if part.letters]
    own = [part.replace({u: t}) for part in terms]
    function = add(*(tidy(part) for part in own if part.letters == {t.name}))
    if not function.has(t) or (step := expand(minus(u, v))) is ZERO:
        return None
    rest = expand(minus(gap, tidy(function.replace({t: u}) - function.replace({t: v}))))
    leading = next((part for part in step.parts("add") if part.letters), step)
    slope = over(add(*(part for part in rest.parts("add") if split(part)[1] is split(leading)[1])), leading)
    return add(function, mul(slope, t)) if expand(minus(rest, mul(slope, step))) is ZERO else None


def same_function(given: Term, line: Term, t: Term, facts: Facts, hand: Hand) -> list[Step]:
    """The steps from f(u) = f(v), or an inequality between them, to the same between u and v."""
    gap = difference(given)
    for first, second in _arguments(gap) if gap.size <= _LARGEST else ():
        for u, v in (
            (first, second),
            (second, first),
            (first, expand(negative(second))),
            (second, expand(negative(first))),
        ):
            with suppress(Undecided, Undefined):
                function = _function(gap, u, v, t)
                if function is None or linear(function, t) or (function.op != "add" and function.size < 5):
                    continue
                where = Facts(c for c in domain(function) if c.op[0] in "<>" and linear(difference(c), t))
                is_inside = all(facts.decide(c.replace({t: arg})) for c in where.conditions for arg in (u, v))
                if is_inside and (way := direction(function, t, where)):
                    if way < 0:  # so that it rises
                        function, u, v = expand(negative(function)), v, u
                    return _steps(given.op, line, (function, t), (u, v), hand)
    return []


def _steps(op: str, line: Term, definition: tuple[Term, Term], arguments: tuple[Term, Term], hand: Hand) -> list[Step]:
    function, t = definition
    sides = hand.write(app(op, *(function.replace({t: argument}) for argument in arguments)))
    steps = [Step("arrange", line, sides, Phrase("rearrange"))] * (shape(sides) is not shape(line))
    consequence = "takes no value twice" if op == "=" else "keeps the order"
    why = Phrase(f"{{}} rises with {{}}, so it {consequence}", hand.write(function), t)
    return [*steps, Step("same_function", sides if steps else line, hand.write(app(op, *arguments)), why)]


def equal_values(move: Move) -> Iterator[Move]:
    goal, t = move.goal, move.goal.fresh(preferred="t")
    if len(goal.relation.letters) == 1 and (
        steps := same_function(goal.relation, move.line, t, goal.facts, goal.toolkit.hand)
    ):
        yield move.headed("Look for the same function on both sides").take(steps)
