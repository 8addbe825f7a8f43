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
from press.algebra.order import base_and_exponent, split
from press.algebra.polynomial import expand, kernels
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
        yield from _by_hand(
            equations, unknowns, *min(choices, key=lambda choice: _effort(choice[0], choice[1], rows)), ledger
        )


def _only_holder(x: Term, rows: list[dict[Term, Fraction]]) -> list[Term]:
    holders = {part for row in rows for part in row if part.has(x)}
    return [part for part in holders if base_and_exponent(part)[0] is x and base_and_exponent(part)[1].value >= 1] * (
        len(holders) == 1
    )


def _effort(part: Term, i: int, rows: list[dict[Term, Fraction]]) -> Fraction:
    """How much multiplying it takes to remove a part by row i. Adding is a little easier than subtracting."""
    whole = [row[part] * lcm(*(c.denominator for c in row.values())) for row in rows if part in row]
    pivot = rows[i][part] * lcm(*(c.denominator for c in rows[i].values()))
    ratios = [c / pivot for c in whole]
    return sum((abs(r.numerator) + r.denominator + 20 + Fraction(r > 0, 2) for r in ratios), Fraction(0))


def _by_hand(
    equations: tuple[Term, ...], unknowns: tuple[Term, ...], part: Term, pivot: int, ledger: Ledger
) -> Iterator[Reduction]:
    lines, steps = [ledger.line(relation) for relation in equations], []
    for i, line in enumerate(lines):
        if tidying := Board(ledger.toolkit, unknowns).follow("standard_equation", line):
            why = tidying[0].why
            steps += [replace(tidying[0], why=Phrase("in {}, " + why.template, cited(line), *why.terms)), *tidying[1:]]
            lines[i] = tidying[-1].after
    combining: list[Step] = []
    remaining = []
    for j, line in enumerate(lines):
        if j != pivot and part not in _row(tidy(line)):
            remaining.append(line)
        elif j != pivot:
            pair = app("and", *(lines[k] for k in sorted((pivot, j))))
            if not (worked := Board(ledger.toolkit, [part]).follow("eliminate", pair)):
                return
            shown = [(step.before, step.after) for step in combining]
            combining += [one for one in map(_one_line, worked) if (one.before, one.after) not in shown]
            remaining.append(worked[-1].after)
    before, after = all_of(map(ledger.line, equations)), all_of([*remaining, lines[pivot]])
    methods = [method_step("standard_form", Phrase("Tidy the equations"), before, all_of(lines), steps)] * bool(steps)
    methods.append(method_step("elimination", Phrase("Eliminate {}", part), all_of(lines), after, combining))
    yield Reduction(methods, tuple(remaining), (lines[pivot],))


def _one_line(step: Step) -> Step:
    """A step on a pair of equations shows only the one that it changes, and cites those that it uses."""
    why = step.why.map(lambda term: cited(term) if term.op == "=" else term)
    if step.after.op != "and":
        return replace(step, why=why)
    before, after = next(
        pair for pair in zip(step.before.args, step.after.args, strict=True) if shape(pair[0]) is not shape(pair[1])
    )
    return replace(step, before=before, after=after, why=why)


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
