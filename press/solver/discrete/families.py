"""The plainest way to count the members of a family."""

from itertools import permutations

from press.algebra.arithmetic import add, mul
from press.algebra.polynomial import linear
from press.terms import ZERO, Case, Fraction, Phrase, Step, Term, converse, integers_in, letter, num

from .lines import within
from .question import plainest

Vector = list[int]


def recounted(case: Case) -> tuple[Case, list[Step]]:
    """The same points, and the line that says so if anything changes."""
    counters = integers_in(case.formula)
    lines = [linear(value, n) for value in case.values.values() for n in counters if value.has(n)]
    if not lines or not all(found and not found[0].letters for found in lines):
        return case, []
    better = _from_zero(case, counters[0]) if len(counters) == 1 else _with_short_steps(case, counters)
    why = Phrase("count from the first of them" if len(counters) == 1 else "count them afresh, to get smaller numbers")
    return (better, [Step("recount", case.formula, better.formula, why)]) if better else (case, [])


def _from_zero(case: Case, n: Term) -> Case | None:
    """x = 1004 + 7n for n ≥ 0, and not x = 3 + 7n for n ≥ 143."""
    ends = [c if c.args[0] is n else converse(c) for c in case.when]
    if not ends or not all(c.args[0] is n and c.args[1].is_whole and c.op in ("<=", ">=") for c in ends):
        return None
    first, plain = max(ends, key=lambda c: c.op == ">="), letter(n.name)
    if (first.op == ">=" and first.args[1].value in (0, 1)) or n in case.values.values():
        return None
    at = {n: first.args[1] + plain if first.op == ">=" else first.args[1] - plain}
    count = int(abs(ends[0].args[1].value - ends[-1].args[1].value)) if len(ends) > 1 else None
    values = {name: plainest(value.replace(at), {plain: n}) for name, value in case.values.items()}
    return Case(values, within(n, (0, count)).parts("and"))


def _with_short_steps(case: Case, counters: tuple[Term, ...]) -> Case | None:
    """Take whole multiples of each step from the other steps and from the start, while that shortens them."""
    values = list(case.values.values())
    origin = [plainest(value.replace(dict.fromkeys(counters, ZERO))) for value in values]
    columns = [origin, *([(linear(value, n) or (ZERO,))[0] for value in values] for n in counters)]
    if case.when or not all(entry.is_whole for column in columns for entry in column):
        return None
    vectors = [[int(entry.value) for entry in column] for column in columns]
    before, last = [*vectors], None
    while last != vectors:
        last = [*vectors]
        for i, j in permutations(range(len(vectors)), 2):
            if j and any(vectors[j]):
                vectors[i] = _less_multiples(vectors[i], vectors[j])
    start, *steps = (list(vector) for vector in vectors)
    for step in steps:  # a class starts from its remainder
        if len(moved := [at for at, entry in enumerate(step) if entry]) == 1:
            step[moved[0]] = abs(step[moved[0]])
            start[moved[0]] %= step[moved[0]]
    if [start, *steps] == before:
        return None
    sums = (
        add(num(start[at]), *(mul(num(s[at]), n) for s, n in zip(steps, counters, strict=True)))
        for at in range(len(start))
    )
    return Case(dict(zip(case.values, map(plainest, sums), strict=True)))


def _less_multiples(vector: Vector, step: Vector) -> Vector:
    pairs = list(zip(vector, step, strict=True))
    times = round(Fraction(sum(a * b for a, b in pairs), sum(b * b for b in step)))
    return [a - times * b for a, b in pairs]
