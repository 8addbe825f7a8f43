"""Ways to turn a system into an easier one: elimination, substitution and new unknowns."""

from collections.abc import Iterator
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
from press.solver.working.goal import fresh
from press.terms import HYPERBOLIC, ONE, ZERO, E, Fraction, Phrase, Step, Term, Undefined, all_of, app, equation, num

_MOST_BY_HAND = 6  # unknowns; a larger linear system is reduced in one step


class Reduction(NamedTuple):
    """`equations` are solved first, and then those that were put by for `later`."""

    step: Step
    equations: tuple[Term, ...]
    later: tuple[Term, ...] = ()
    new_unknowns: tuple[Term, ...] = ()


def method_step(name: str, title: str, before: Term, after: Term, steps: list[Step]) -> Step:
    return Step(name, before, after, Phrase(title), "method", 1, substeps=tuple(steps))


def _row(relation: Term, unknowns: tuple[Term, ...]) -> dict[Term, Fraction] | None:
    """The rational coefficient of each unknown, and of 1, if the equation is linear."""
    row = {rest: coefficient for coefficient, rest in map(split, expand(difference(relation)).parts("add"))}
    return row if row.keys() <= {*unknowns, ONE} else None


def _standard(row: dict[Term, Fraction]) -> Term:
    return equation(add(*(mul(num(c), x) for x, c in row.items() if x is not ONE)), -row.get(ONE, Fraction(0)))


def linear_elimination(equations: tuple[Term, ...], unknowns: tuple[Term, ...]) -> Iterator[Reduction]:
    found = [_row(relation, unknowns) for relation in equations]
    rows = [row for row in found if row is not None]
    if len(equations) < 2 or len(rows) < len(found):
        return
    if len(unknowns) > _MOST_BY_HAND:
        yield _row_reduced(equations, rows, unknowns)
        return
    if any(side in unknowns for relation in equations for side in relation.args):
        return  # one is solved already, so substitution is the natural move
    rows = [{x: c * lcm(*(v.denominator for v in row.values())) for x, c in row.items()} for row in rows]
    before, standard = all_of(equations), [_standard(row) for row in rows]
    steps = [
        Step("standard_form", before, all_of(standard), Phrase("clear fractions, and put the unknowns on the left"))
    ] * (all_of(standard) is not before)
    choices = [
        (x, i) for x in unknowns for i, row in enumerate(rows) if x in row and sum(x in other for other in rows) > 1
    ]
    if not choices:
        return
    x, i = min(
        choices,
        key=lambda c: sum(
            lcm(int(r[c[0]]), int(rows[c[1]][c[0]])) / min(abs(r[c[0]]), abs(rows[c[1]][c[0]])) + 9
            for r in rows
            if c[0] in r
        ),
    )
    remaining = []
    for j, row in enumerate(rows):
        if j == i or x not in row:
            remaining += [standard[j]] * (j != i)
            continue
        b, a = (row[x] / rows[i][x]).as_integer_ratio()
        combined = _standard(
            {y: c for y in row | rows[i] if (c := a * row.get(y, Fraction(0)) - b * rows[i].get(y, Fraction(0)))}
        )
        first, second = (f"{abs(n)} × " * (abs(n) != 1) + "({})" for n in (a, b))
        steps.append(
            Step(
                "eliminate",
                all_of([standard[j], standard[i]]),
                combined,
                Phrase(f"{first} {'−' if b > 0 else '+'} {second}", standard[j], standard[i]),
                equivalent=False,
            )
        )
        remaining.append(combined)
    title = Phrase("Elimination: combine the equations to remove {}", x)
    step = Step("elimination", before, all_of([*remaining, standard[i]]), title, "method", 1, substeps=tuple(steps))
    yield Reduction(step, tuple(remaining), (standard[i],))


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
        "Elimination: reduce the rows",
        before,
        after,
        [Step("row_reduce", before, after, Phrase("Gauss–Jordan elimination"))],
    )
    return Reduction(step, (), tuple(reduced))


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


def shared_part(equations: tuple[Term, ...], unknowns: tuple[Term, ...]) -> Iterator[Reduction]:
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
        before, rest = all_of(equations), all_of(equations[:i] + equations[i + 1 :])
        steps = [Step("rearrange", equations[i], definition, Phrase("rearrange {}", equations[i]))] * (
            definition is not equations[i]
        )
        steps.append(
            Step("substitute", rest, all_of(others), Phrase("put this into {}", rest), conditions=(definition,))
        )
        title = Phrase("Substitution: remove {}", definition.args[0])
        yield Reduction(
            Step("substitution", before, all_of([*others, definition]), title, "method", 1, substeps=tuple(steps)),
            tuple(others),
            (definition,),
        )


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
        yield Reduction(
            method_step(
                "change_of_unknown", "Change of unknowns: make the equations algebraic", before, step.after, [step]
            ),
            changed,
            tuple(definitions),
            new,
        )
