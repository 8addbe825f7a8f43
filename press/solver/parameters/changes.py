"""Problems that become real algebra: by a new unknown for a power or a logarithm, or by joining logarithms."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple, TypeVar

from press.algebra.arithmetic import add, mul, negative, over, power
from press.algebra.domain import domain
from press.algebra.exact import as_rational, compare
from press.algebra.functions import apply
from press.algebra.neat import neat
from press.algebra.order import split
from press.algebra.polynomial import expand, linear
from press.algebra.rationals import common_measure
from press.algebra.tidy import difference, tidy
from press.solver.cases.pruning import is_solved_for
from press.solver.cases.regions import Span
from press.solver.working.goal import fresh
from press.terms import (
    CONVERSE,
    FALSE,
    ONE,
    TRUE,
    ZERO,
    E,
    Phrase,
    Step,
    Term,
    Undecided,
    Undefined,
    all_of,
    app,
    bag,
    converse,
    equation,
    num,
    relation,
)

from .constants import Constant, irrationals, with_a_letter
from .exact.values import is_algebraic

Found = TypeVar("Found")
_SIGN_OF_A_LOGARITHM = "; a base below 1 reverses the order, hence the first factor"


class Change(NamedTuple):
    """The problem as a `formula` of real algebra. If there is a `meaning`, it is in a new unknown that rises with x."""

    formula: Term
    unknowns: tuple[Term, ...]
    steps: tuple[Step, ...] = ()
    meaning: Term | None = None
    back: Callable[[Term], Term] | None = None
    constant: Constant | None = None

    def lettered(self) -> "Change":
        formula, constant = with_a_letter(self.formula)
        return self._replace(formula=formula, constant=constant)

    def attempted(self, work: Callable[["Change"], Found]) -> Found:
        """With a letter for its constant. If that fails, a surd can still be cleared like any radical."""
        try:
            return work(self.lettered())
        except Undecided:
            if not is_algebraic(self.formula) or not self.lettered().constant:
                raise
        return work(self)

    def finished(self, steps: Sequence[Step]) -> list[Step]:
        return [_without_numbers(step.map(self.constant.put)) if self.constant else step for step in steps]

    @property
    def is_positive(self) -> bool:
        return self.meaning is not None and self.meaning.op == "pow"

    def span_back(self, span: Span) -> Span:
        if (back := self.back) is None:
            return span
        low = None if self.is_positive and span.low is ZERO else span.low and back(span.low)
        low = ZERO if low is None and not self.is_positive else low
        return replace(span, low=low, high=span.high and back(span.high), holes=tuple(map(back, span.holes)))


def _without_numbers(step: Step) -> Step:
    """A condition on a constant alone need not be stated."""
    conditions = tuple(condition for condition in step.conditions if condition.letters)
    return replace(step, conditions=conditions, substeps=tuple(map(_without_numbers, step.substeps)))


def is_algebra(formula: Term) -> bool:
    """But perhaps for one constant."""
    if is_algebraic(formula):
        return True
    with suppress(Undecided, Undefined):
        return is_algebraic(formula.replace(dict.fromkeys(irrationals(formula), ONE))) and is_algebraic(
            with_a_letter(formula)[0]
        )
    return False


def as_algebra(formula: Term, unknowns: tuple[Term, ...]) -> Change | None:
    if is_algebra(formula):
        return Change(formula, unknowns)
    if len(unknowns) > 1 or any(part.op == "or" for part in formula.walk()):
        return None
    for attempt in (_in_a_power, _in_a_logarithm, _without_logarithms):
        with suppress(Undecided, Undefined):
            if (change := attempt(formula, unknowns[0])) and is_algebra(change.formula):
                return change
    return None


def _in_a_power(formula: Term, x: Term) -> Change | None:
    """4ˣ and 2¹⁻ˣ are multiples of whole powers of 2ˣ."""
    powers = list(dict.fromkeys(part for part in formula.walk() if part.op == "pow" and part.args[1].has(x)))
    lines = [linear(tidy(part.args[1]), x) for part in powers]
    if not powers or not all(lines) or any(p.args[0].letters or compare(p.args[0], ZERO) <= 0 for p in powers):
        return None
    factors = [neat(power(tidy(p.args[0]), line[0])) for p, line in zip(powers, lines, strict=True) if line]
    if any(factor.letters or not compare(factor, ONE) for factor in factors):
        return None
    ratios = [as_rational(app("log", factor, factors[0])) for factor in factors]
    if not all(ratios):
        return None
    unit = common_measure(filter(None, ratios)) * compare(factors[0], ONE)
    base, u = neat(power(factors[0], num(unit))), fresh("letter", formula.letters)
    table = {
        part: bag("mul", [*[scale] * (scale is not ONE), power(u, num(ratio / unit))])
        for part, line, ratio in zip(powers, lines, ratios, strict=True)
        if line and ratio
        for scale in [neat(power(tidy(part.args[0]), line[1]))]
    }

    def bound(op: str, end: Term) -> Term:
        return relation(op, u, neat(power(base, end)))

    meaning = power(base, x)
    why = Phrase("let {}, which takes each positive value once", equation(u, meaning))
    return _changed(formula, x, table, bound, [relation(">", u)], u, meaning, why, lambda end: _logarithm(end, base))


def _logarithm(value: Term, base: Term) -> Term:
    return neat(apply("log", value, base))


def _in_a_logarithm(formula: Term, x: Term) -> Change | None:
    """log₄ x and log₂ 8x³ are linear in log₂ x."""
    logs = list(dict.fromkeys(part for part in formula.walk() if part.op == "log" and part.has(x)))
    if not logs or any(part.args[1].letters for part in logs) or all(part.args[0] is not x for part in logs):
        return None
    base, u = tidy(next(part.args[1] for part in logs if part.args[0] is x)), fresh("letter", formula.letters)
    base = base if compare(base, ONE) > 0 else power(base, num(-1))
    table = {}
    for part in logs:
        scale, rest = split(tidy(part.args[0]))
        exponent = ONE if rest is x else rest.args[1] if rest.op == "pow" and rest.args[0] is x else x
        if scale <= 0 or exponent.op != "num":
            return None
        own = tidy(part.args[1])
        table[part] = add(_logarithm(num(scale), own), mul(exponent, _logarithm(base, own), u))

    def bound(op: str, end: Term) -> Term:
        if compare(end, ZERO) > 0:
            return relation(op, u, _logarithm(end, base))
        return TRUE if op in (">", ">=", "!=") else FALSE

    meaning = app("log", x, base)
    why = Phrase("let {}, which takes each value once", equation(u, meaning))
    return _changed(formula, x, table, bound, [], u, meaning, why, lambda end: neat(power(base, end)))


def _changed(
    formula: Term,
    x: Term,
    table: dict[Term, Term],
    bound: Callable[[str, Term], Term],
    reach: list[Term],
    u: Term,
    meaning: Term,
    why: Phrase,
    back: Callable[[Term], Term],
) -> Change | None:
    parts = []
    for part in formula.parts("and"):
        if is_solved_for(part, x) and part.letters == {x.name}:
            solved = part if part.args[0] is x else converse(part)
            parts.append(bound(solved.op, tidy(solved.args[1])))
        else:
            parts.append(part.replace(table))
    changed = all_of([*parts, *reach])
    if changed.has(x) or not changed.has(u):
        return None
    line = Step("new_unknown", formula, changed, why, conditions=(equation(u, meaning),))
    method = Step("change_of_unknown", formula, changed, Phrase("Change the unknown"), "method", 1, substeps=(line,))
    return Change(changed, (u,), (method,), meaning, back)


def _without_logarithms(formula: Term, x: Term) -> Change | None:
    parts = [part if is_algebra(part) else _joined(part) for part in formula.parts("and")]
    if None in parts:
        return None
    needs = [need for need in domain(formula) if need.letters]
    changed = all_of([*filter(None, parts), *needs])
    has_sign = any(
        p.op == "log" and p.args[1].letters for part in formula.parts("and") if part.op != "=" for p in part.walk()
    )
    why = Phrase("join the logarithms and remove them, keeping their domain" + _SIGN_OF_A_LOGARITHM * has_sign)
    line = Step("remove_logarithms", formula, changed, why)
    heading = Phrase("Remove the logarithms")
    return Change(changed, (x,), (Step("logarithms", formula, changed, heading, "method", 1, substeps=(line,)),))


def _joined(given: Term) -> Term | None:
    """A sum of multiples of logarithms and a number, as a relation between two products."""
    terms = [split(part) for part in expand(difference(given)).parts("add")]
    logs = [(weight, part) for weight, part in terms if part.op == "log" and part.letters]
    if not logs or any(part is not ONE and (weight, part) not in logs for weight, part in terms):
        return None
    base = next((part.args[1] for _, part in logs if part.args[1] is not E), E)
    if any(part.args[1] is not base and (base.letters or part.args[1].letters) for _, part in logs):
        return None
    weights = [w if base.letters else w * (as_rational(app("log", base, part.args[1])) or 0) for w, part in logs]
    if not all(weights):
        return None
    unit = common_measure(weights)
    rest = over(add(*(num(weight) for weight, part in terms if part is ONE)), num(unit))
    left, right = (
        [power(part.args[0], num(side * w / unit)) for w, (_, part) in zip(weights, logs, strict=True) if side * w > 0]
        for side in (1, -1)
    )
    sides: Sequence[Term] = mul(*left), mul(power(base, negative(rest)), *right)
    if base.letters and given.op not in ("=", "!="):  # the logarithm rises or falls as its base is above or below 1
        return relation(given.op, (base - 1) * (sides[0] - sides[1]))
    return app(given.op if base.letters or compare(base, ONE) > 0 else CONVERSE[given.op], *sides)
