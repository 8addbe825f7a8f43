"""Ways to turn a system into an easier one: elimination, substitution and new unknowns."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain
from math import lcm
from typing import NamedTuple

from flint import fmpq_mat

from press.algebra.arithmetic import add, minus, mul, negative, over, power
from press.algebra.costly import row_reduced
from press.algebra.mode import MODE
from press.algebra.neat import neat
from press.algebra.order import base_and_exponent, leading_coefficient, split
from press.algebra.polynomial import expand, factors, kernels, linear
from press.algebra.rationals import to_fmpq, to_fraction
from press.algebra.tidy import difference, tidy
from press.solver.working.board import Board
from press.solver.working.goal import fresh
from press.solver.working.written import shape
from press.terms import HYPERBOLIC, ONE, ZERO, E, Fraction, Phrase, Step, Term, Undefined, all_of, app, equation, num

from .ledger import Ledger
from .numbering import cited

_MOST_BY_HAND = 6  # unknowns; a larger linear system is reduced in one step


class Reduction(NamedTuple):
    """`equations` are solved first, and then those that were put by for `later`."""

    steps: Sequence[Step]
    equations: tuple[Term, ...]
    later: tuple[Term, ...] = ()
    new_unknowns: tuple[Term, ...] = ()


def method_step(name: str, title: Phrase, before: Term, after: Term, steps: list[Step]) -> Step:
    return Step(name, before, after, title, "method", 1, substeps=tuple(steps))


def _row(relation: Term) -> dict[Term, Fraction]:
    """The rational coefficient of each term."""
    return {rest: coefficient for coefficient, rest in map(split, expand(difference(relation)).parts("add"))}


def linear_elimination(equations: tuple[Term, ...], unknowns: tuple[Term, ...], ledger: Ledger) -> Iterator[Reduction]:
    """Add multiples of one equation to the others. A power such as x² may go in the same way, if x goes with it."""
    rows = [_row(relation) for relation in equations]
    is_linear = all(row.keys() <= {*unknowns, ONE} for row in rows)
    if len(equations) < 2 or any(not part.letters <= {x.name for x in unknowns} for row in rows for part in row):
        return
    if is_linear and len(unknowns) > _MOST_BY_HAND:
        yield _row_reduced(equations, rows, unknowns)
        return
    if ledger.toolkit.method != "elimination" and any(side in unknowns for e in equations for side in e.args):
        return  # one is solved already, so substitution is the natural move
    choices = [
        (part, i)
        for x in unknowns
        for part in _only_holder(x, rows)
        for i, row in enumerate(rows)
        if part in row and sum(part in other for other in rows) > 1
    ]
    if choices and (is_linear or len(equations) == 2):
        has_decimals = bool(ledger.toolkit.hand.decimals)
        part, pivot = min(choices, key=lambda choice: _effort(choice[0], choice[1], rows, has_decimals))
        yield from _by_hand(equations, unknowns, part, pivot, ledger)


def _only_holder(x: Term, rows: list[dict[Term, Fraction]]) -> list[Term]:
    holders = {part for row in rows for part in row if part.has(x)}
    return [part for part in holders if len(holders) == 1 and part.letters == {x.name} and part.op != "mul"]


def _effort(part: Term, i: int, rows: list[dict[Term, Fraction]], has_decimals: bool) -> Fraction:
    """How much work it is to remove a part by row i. Adding is a little easier, and so is losing two parts at once."""
    scales = [1 if has_decimals else lcm(*(c.denominator for c in row.values())) for row in rows]
    effort = Fraction(0)
    for row, scale in zip(rows, scales, strict=True):
        if part in row:
            ratio = row[part] * scale / (rows[i][part] * scales[i])
            gone = sum(row.get(term, 0) * rows[i][part] == c * row[part] for term, c in rows[i].items() if term.letters)
            effort += (
                abs(ratio.numerator) + ratio.denominator + 24 + Fraction(ratio > 0, 2) - 4 * gone * (row is not rows[i])
            )
    return effort


def _by_hand(
    equations: tuple[Term, ...], unknowns: tuple[Term, ...], part: Term, pivot: int, ledger: Ledger
) -> Iterator[Reduction]:
    lines, steps = [ledger.line(relation) for relation in equations], []
    terms = (term for relation in equations for term in _row(relation) if term.letters)
    parts = [*unknowns, *dict.fromkeys(term for term in terms if not _is_power_of(term, unknowns))]
    for i, line in enumerate(lines):
        if tidying := Board(ledger.toolkit, parts).follow("standard_equation", line):
            why = tidying[0].why
            steps += [replace(tidying[0], why=Phrase("in {}, " + why.template, cited(line), *why.terms)), *tidying[1:]]
            lines[i] = tidying[-1].after
    before = all_of(map(ledger.line, equations))
    methods = [method_step("standard_form", Phrase("Tidy the equations"), before, all_of(lines), steps)] * bool(steps)
    holding = [j for j, line in enumerate(lines) if part in _row(tidy(line))]
    worked = {
        j: _combined(lines[min(pivot, j)], lines[max(pivot, j)], part, parts, ledger) for j in holding if j != pivot
    }
    if not all(worked.values()):
        return
    # An equation in one unknown is solved at once. Else any that holds the part will give it later: take the simplest.
    if len(worked) > 1 and (lucky := [j for j in worked if len(worked[j][-1].after.letters) <= 1]):
        worked, later = {lucky[0]: worked[lucky[0]]}, []
    else:
        later = [min((pivot, *holding), key=lambda j: _weight(_row(tidy(lines[j]))))]
    remaining = [
        worked[j][-1].after if j in worked else line for j, line in enumerate(lines) if j != pivot or not later
    ]
    combining = list({(step.before, step.after): step for j in worked for step in worked[j]}.values())
    after = all_of([*remaining, *(lines[j] for j in later)])
    methods.append(method_step("elimination", Phrase("Eliminate {}", part), all_of(lines), after, combining))
    yield Reduction(methods, tuple(remaining), tuple(lines[j] for j in later))


def _weight(row: dict[Term, Fraction]) -> tuple[int, int, Fraction]:
    terms = [term for term in row if term is not ONE]
    return sum(term.size > 1 for term in terms), len(terms), sum((abs(row[term]) for term in terms), Fraction(0))


def lower_degree(equations: tuple[Term, ...], unknowns: tuple[Term, ...], ledger: Ledger) -> Iterator[Reduction]:
    """Two conics combine to an equation of the first degree in one unknown, which can then be substituted for."""
    rows, options = [_row(relation) for relation in equations], []
    is_conic = all(t is ONE or (_is_power_of(t, unknowns) and _degree(t) <= 2) for row in rows for t in row)
    for part in (t for t in rows[0] if t in rows[-1] and _degree(t) == 2) if len(rows) == 2 and is_conic else ():
        combined = expand(tidy(difference(equations[0]) * rows[1][part] - difference(equations[1]) * rows[0][part]))
        for x in unknowns:
            if (
                combined.has(x)
                and (line := linear(combined, x))
                and not any(linear(difference(e), x) for e in equations)
            ):
                options.append((bool(line[0].letters), combined.size, part))
    for *_, part in sorted(options, key=lambda option: option[:2])[:1]:
        lines = [ledger.line(relation) for relation in equations]
        if steps := _combined(lines[0], lines[1], part, unknowns, ledger):
            for strategy in ("standard_equation", "smaller_numbers"):
                steps += Board(ledger.toolkit, unknowns).follow(strategy, steps[-1].after)
            method = method_step("elimination", Phrase("Eliminate {}", part), all_of(lines), steps[-1].after, steps)
            yield Reduction([method], (steps[-1].after, min(lines, key=lambda line: line.size)))


def _degree(term: Term) -> Fraction:
    return sum((base_and_exponent(factor)[1].value for factor in term.parts("mul") if factor.letters), Fraction(0))


def _is_power_of(term: Term, unknowns: tuple[Term, ...]) -> bool:
    return all(base in unknowns and n.value >= 1 for base, n in map(base_and_exponent, term.parts("mul")))


def _combined(first: Term, second: Term, part: Term, parts: Sequence[Term], ledger: Ledger) -> list[Step]:
    """The steps that remove a part from two equations."""
    steps = list(map(_one_line, Board(ledger.toolkit, [part]).follow("eliminate", app("and", first, second))))
    board = Board(ledger.toolkit, parts)
    for ordered in board.follow("in_order", steps[-1].after) if steps else ():
        steps[-1] = replace(steps[-1], after=ordered.after)
    return steps and steps + board.follow("smaller_numbers", steps[-1].after)


def _one_line(step: Step) -> Step:
    """A step on a pair of equations shows only the one that it changes, and cites those that it uses."""
    why = step.why.map(lambda term: cited(term) if term.op == "=" else term)
    if step.after.op != "and":
        return replace(step, why=why)
    before, after = next(
        pair for pair in zip(step.before.args, step.after.args, strict=True) if shape(pair[0]) is not shape(pair[1])
    )
    return replace(step, before=before, after=after, why=why)


def without_constants(equations: tuple[Term, ...], unknowns: tuple[Term, ...], ledger: Ledger) -> Iterator[Reduction]:
    """Two equations with the same degree in every term but the constant combine to one that may factorise."""
    if len(equations) != 2:
        return
    constants = [_row(relation).get(ONE) for relation in equations]
    if not (constants[0] and constants[1]):
        return
    ratio, (first, second) = constants[0] / constants[1], map(difference, equations)
    if ratio > 0 and leading_coefficient(expand(minus(first, mul(num(ratio), second)))) < 0:
        equations, ratio, first, second = equations[::-1], 1 / ratio, second, first
    weights = num(ratio.denominator), num(abs(ratio.numerator))
    combined = expand(minus(mul(weights[0], first), mul(num(ratio.numerator), second)))
    if sum(any(map(factor.has, unknowns)) * n for factor, n in factors(combined)[1]) > 1:
        lines, after = [ledger.line(relation) for relation in equations], equation(combined)
        words = ["{}" if weight is ONE else f"{weight} × {{}}" for weight in weights]
        why = Phrase((" − " if ratio > 0 else " + ").join(words), *map(cited, lines))
        step = Step("eliminate_constant", all_of(lines), after, why, equivalent=False)
        kept = min(lines, key=lambda line: line.size)
        method = method_step("elimination", Phrase("Eliminate the constant"), step.before, after, [step])
        yield Reduction([method], (after, kept))


def _row_reduced(
    equations: tuple[Term, ...], rows: list[dict[Term, Fraction]], unknowns: tuple[Term, ...]
) -> Reduction:
    columns = [*unknowns, ONE]
    matrix, rank = row_reduced(fmpq_mat([[to_fmpq(row.get(x, Fraction(0))) for x in columns] for row in rows]))
    reduced = []
    for i in range(rank):
        (x, _), *rest = ((x, to_fraction(matrix[i, j])) for j, x in enumerate(columns) if matrix[i, j] != 0)
        reduced.append(equation(x, add(*(mul(num(-c), y) for y, c in rest))))
    before, after = all_of(equations), all_of(reduced)
    step = method_step(
        "elimination",
        Phrase("Reduce the rows"),
        before,
        after,
        [Step("row_reduce", before, after, Phrase("Gauss–Jordan elimination"))],
    )
    return Reduction([step], (), tuple(reduced))


def _with_reciprocals(term: Term) -> Term:
    term = term.map(_with_reciprocals)
    partner = {"sec": "cos", "csc": "sin", "sech": "cosh", "csch": "sinh"}.get(term.op)
    return app(partner, *term.args) ** -1 if partner else term


def _in_terms_of(term: Term, part: Term, value: Term) -> Term:
    """Put a value for `part`, and for its whole powers."""
    base, exponent = base_and_exponent(part)
    table = {part: value}
    for found in term.walk():
        if found.op == "pow" and found.args[0] is base and (ratio := over(found.args[1], exponent)).is_whole:
            table[found] = value**ratio
    return tidy(term.replace(table))


def shared_part(equations: tuple[Term, ...], unknowns: tuple[Term, ...], ledger: Ledger) -> Iterator[Reduction]:
    """If an unknown enters only as x², or only as cos x, one equation gives that part for the others."""
    plain = [tidy(_with_reciprocals(relation)) for relation in equations]
    options = []
    for i, relation in enumerate(plain):
        gap = expand(difference(relation))
        for coefficient, part in map(split, gap.parts("add")):
            owners = [x for x in unknowns if part.has(x)]
            value = (
                neat(negative(over(minus(gap, mul(num(coefficient), part)), num(coefficient))))
                if len(owners) == 1
                else ZERO
            )
            if len(owners) != 1 or part in unknowns or value.has(owners[0]):
                continue
            try:
                others = [_in_terms_of(other, part, value) for other in plain[:i] + plain[i + 1 :]]
            except Undefined:
                continue
            if any(other.has(owners[0]) for other in plain[:i] + plain[i + 1 :]) and not any(
                other.has(owners[0]) for other in others
            ):
                options.append((sum(other.size for other in others), i, equation(part, value), others))
    for _, i, definition, others in sorted(options, key=lambda option: option[0])[:1]:
        source, line = ledger.line(equations[i]), ledger.toolkit.hand.write(definition)
        steps = [Step("rearrange", source, line, Phrase("from {}", cited(source)))] * (shape(line) is not shape(source))
        put = [
            ledger.put(line, other, now) for other, now in zip(equations[:i] + equations[i + 1 :], others, strict=True)
        ]
        title = Phrase("Substitute for {}", definition.args[0])
        after = tuple(lines[-1].after for lines in put)
        method = method_step("substitution", title, all_of(equations), all_of([*after, line]), [*steps, *chain(*put)])
        yield Reduction([method], after, (line,))


def exponential_unknowns(
    equations: tuple[Term, ...], unknowns: tuple[Term, ...], taken: frozenset[str]
) -> Iterator[Reduction]:
    """Hyperbolic functions and exponentials of the unknowns are rational in their exponentials."""
    before, table = all_of(equations), {}
    definitions: list[Term] = []
    for x in unknowns:
        if any(
            (part.op in HYPERBOLIC and part.has(x)) or (part.op == "pow" and part.args[0] is E and part.has(x))
            for part in before.walk()
        ):
            u = fresh("letter", taken.union(*(d.letters for d in definitions)))
            table[x] = app("log", u, E)
            definitions.append(equation(E**x, u))
    if not definitions or not (MODE.real or all(part.op != "log" for part in before.walk())):  # ln e^x need not be x
        return

    def algebraic(term: Term) -> Term:
        term = term.map(algebraic)
        if term.op in ("sinh", "cosh"):
            return algebraic((E ** term.args[0] + (1 if term.op == "cosh" else -1) * E ** -term.args[0]) / 2)
        if term.op == "pow" and term.args[0] is E:
            return mul(*(power(E, part) for part in expand(tidy(term.args[1])).parts("add")))
        return term

    changed = tuple(tidy(algebraic(_with_reciprocals(relation).replace(table))) for relation in equations)
    new = tuple(d.args[1] for d in definitions)
    if all(
        not kernel.letters or kernel.op == "letter" for relation in changed for kernel in kernels(difference(relation))
    ):
        lets = all_of(equation(*reversed(d.args)) for d in definitions)
        step = Step("change_unknowns", before, all_of(changed), Phrase("let {}", lets), conditions=lets.parts("and"))
        title = Phrase("Change the unknowns, to make the equations algebraic")
        yield Reduction(
            [method_step("change_of_unknown", title, before, step.after, [step])], changed, tuple(definitions), new
        )
