"""The sign table of an inequality, as a step."""

from collections.abc import Mapping, Sequence
from contextlib import suppress

from press.algebra.arithmetic import power
from press.algebra.domain import is_satisfied, undefined_part
from press.algebra.exact import sign
from press.algebra.order import base_and_exponent
from press.algebra.polynomial import factorised, factors
from press.algebra.tidy import difference
from press.solver.working.goal import Goal
from press.solver.working.layout import lines_in
from press.solver.working.written import shape
from press.terms import MINUS_ONE, ZERO, Phrase, Step, Term, Undecided, Undefined, app, equation, num

from .regions import Region, Span

_MOST_CELLS = 41


def _heading(cell: Span) -> Phrase:
    if cell.low and cell.has_low:
        return Phrase("{}", cell.low)
    ends = [end for end in (cell.low, cell.high) if end]
    return Phrase(f"({'{}' if cell.low else '−∞'}, {'{}' if cell.high else '∞'})", *ends)


def _sign_at(term: Term, at: dict[Term, Term]) -> Phrase:
    try:
        return Phrase("undef." if undefined_part(term, at) else "−0+"[sign(term.replace(at)) + 1])
    except (Undefined, Undecided):
        return Phrase("?")


def _as_a_product(gap: Term, x: Term) -> Term:
    """The expression as it stands, if it has no more factors to find."""
    try:
        holding = [(factor, n) for factor, n in factors(gap)[1] if factor.has(x)]
    except Undecided:
        return gap
    is_whole = len(holding) == sum(factor.has(x) for factor in gap.parts("mul")) and (
        gap.op != "add" or holding[0][1] == 1
    )
    return gap if is_whole or not holding else factorised(gap)


def _factors_in(product: Term) -> list[Term]:
    """A denominator with several brackets gives each of them."""
    factors = []
    for factor in product.parts("mul"):
        under = factor.args[0].parts("mul") if factor.op == "pow" and factor.args[1] is MINUS_ONE else ()
        factors += [part**MINUS_ONE for part in under] if sum(bool(part.letters) for part in under) > 1 else [factor]
    return factors


def _rows_of(product: Term) -> list[Term]:
    """The factors whose signs multiply up to that of the product. A positive number needs no row."""
    rows = []
    for factor in _factors_in(product):
        base, exponent = base_and_exponent(factor)
        if factor.letters or sign(factor) < 0:
            rows.append(power(base, num(abs(exponent.value))) if exponent.op == "num" and factor.letters else factor)
    return rows if len(rows) > 1 else []


def _first_zero(factor: Term, x: Term, found: Region) -> int:
    signs = [_sign_at(factor, {x: point}).template for _, point, _ in found.cells]
    return signs.index("0") if "0" in signs else -1


def sign_table(
    relations: list[Term],
    x: Term,
    found: Region,
    before: Term,
    after: Term,
    working: Mapping[Term, list[Step]],
    written: Sequence[Term] = (),
) -> Step:
    """A row for each factor of each relation, one for their product, and one for the verdict.

    `working` has the steps that found the zeros of a function, if they could not be read off. The factors keep the
    order that they have in the `written` lines.
    """
    steps, functions = [], []
    for relation in relations:
        gap = difference(relation)
        product = _as_a_product(gap, x)
        product = next((line.args[0] for line in written if shape(line.args[0]) is shape(product)), product)
        if shape(arranged := app(relation.op, product, ZERO)) is not shape(relation):
            deeds = ["bring everything to the left"] * (relation.args[1] is not ZERO) + ["factorise"] * (
                product is not gap
            )
            steps.append(Step("factorise", relation, arranged, Phrase(", and ".join(deeds))))
        inner = working.get(gap, [])
        lines = [line for step in inner for line in lines_in(step)]
        if len(found.cells) == 1 and len(lines) == 1:  # it has no zero, for one reason
            said = [line.why for step in inner for line in step.walk() if line.name == "remark" or line is lines[0]]
            steps += [Step("remark", relation, relation, why, "note") for why in said]
        elif inner:
            why_solved = Phrase("For the critical points, solve {}", equation(gap))
            steps.append(Step("branch", equation(gap), inner[-1].after, why_solved, "case", 2, False, (), tuple(inner)))
        functions += [*sorted(_rows_of(product), key=lambda row: _first_zero(row, x, found)), product]
    points = [cell.low for cell, _, _ in found.cells if cell.low and cell.has_low]
    where = (
        "in one period the critical points are "
        if found.period
        else "the critical points are "
        if len(points) > 1
        else "the critical point is "
    )
    note = Phrase(where + ", ".join("{}" for _ in points), *points) if points else Phrase("there is no critical point")
    rows = [[Phrase("{}", x), *(_heading(cell) for cell, _, _ in found.cells)]]
    if (
        len(functions) == 1
        and not found.period
        and all(point.op == "num" or cell.has_low for cell, point, _ in found.cells)
    ):
        trials = (Phrase() if cell.has_low else Phrase("{}", point) for cell, point, _ in found.cells)
        rows.append([Phrase("test value"), *trials])
    rows += [
        [Phrase("{}", f), *(_sign_at(f, {x: point}) for _, point, _ in found.cells)] for f in dict.fromkeys(functions)
    ]
    rows.append([Phrase("holds"), *(Phrase("yes" if holds else "no") for _, _, holds in found.cells)])
    table = tuple(map(tuple, rows)) if 1 < len(found.cells) <= _MOST_CELLS else ()
    conclusion = Phrase("read from the table")
    if len(found.cells) == 1 and len(relations) == 1:
        word = {"+": "positive", "−": "negative"}.get(rows[-2][1].template, "undefined")
        note = Phrase(
            "{} is never zero, so it keeps the sign that it has at {}",
            functions[-1],
            equation(x, found.cells[0][1]),
        )
        conclusion = Phrase(f"{{}} is always {word}", functions[-1])
    steps += [
        Step("critical_points", before, before, note, "table", rows=table),
        Step("read_table", before, after, conclusion),
    ]
    return Step(
        "sign_table",
        before,
        after,
        Phrase("Make a table of signs" if points else "Find the sign"),
        "method",
        1,
        substeps=tuple(steps),
    )


def lone_value(condition: Term, goal: Goal) -> Step:
    """The working of a branch such as x = 0, which holds one value of the unknown: put it in."""
    value = next(side for side in condition.args if side is not goal.x)
    put = goal.line.replace({goal.x: value})
    verdict = "must hold"
    with suppress(Undecided):
        verdict = verdict if put.letters else "is true" if is_satisfied(put, {}) else "is false"
    why = Phrase("put it in: {} " + verdict, put)
    return Step("remark", condition, condition, why, "note")
