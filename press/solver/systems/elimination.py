"""Adding multiples of one equation to the others, to remove an unknown or a power of one."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from math import lcm

from flint import fmpq_mat

from press.algebra.arithmetic import add, mul
from press.algebra.costly import row_reduced
from press.algebra.facts import Facts
from press.algebra.order import base_and_exponent
from press.algebra.rationals import to_fmpq, to_fraction
from press.algebra.tidy import tidy
from press.solver.working.board import Board, listing
from press.solver.working.written import shape
from press.terms import ONE, TRUE, Fraction, Phrase, Step, Term, all_of, app, equation, num

from .ledger import Ledger
from .numbering import cited
from .state import Reduction, Row, State, headed, method_step, row

_MOST_BY_HAND = 6  # unknowns; a larger linear system is reduced in one step


def _ratio(first: Row, second: Row) -> Fraction | None:
    ratios = {second[term] / c for term, c in first.items() if c} if first.keys() == second.keys() else set()
    return ratios.pop() if len(ratios) == 1 else None


def without_a_multiple(state: State) -> Iterator[Reduction]:
    """An equation that is a multiple of another is dropped."""
    if not 1 < len(state.equations) <= _MOST_BY_HAND or state.ledger.toolkit.method or _has_one_solved(state):
        return
    for pair in combinations(range(len(state.rows)), 2):
        if not _ratio(*(state.rows[n] for n in pair)):
            continue
        lines, methods = (state.lines, []) if state.has_parameters else in_standard_form(state)
        if ratio := _ratio(*(row(tidy(lines[n])) for n in pair)):
            (i, j), ratio = (pair, ratio) if abs(ratio) >= 1 else (pair[::-1], 1 / ratio)
            how = Phrase("the same as {}") if ratio == 1 else Phrase("{} × {}", state.write(num(ratio)))
            template = "{} is " + how.template + ", so it tells us nothing more"
            why = Phrase(template, cited(lines[j]), *how.terms, cited(lines[i]))
            if len(lines) > 2 and len(set(map(tidy, lines))) == 1:
                why = Phrase("The equations are all the same, so only one is needed")
            yield Reduction([*methods, Step("multiple", lines[j], TRUE, why, "note")], lines[:j] + lines[j + 1 :])
            return


def _has_one_solved(state: State) -> bool:
    """Then substitution is the natural move."""
    return any(side in state.present for given in state.equations for side in given.args)


def is_linear_in_parts(state: State) -> bool:
    """Each unknown stands in one kind of term only: x² and y, say."""
    return all(_only_holder(x, state.rows) for x in state.present)


def linear_elimination(state: State) -> Iterator[Reduction]:
    """A power such as x² may go in the same way as x, if x goes with it."""
    equations, unknowns, rows, toolkit = state.equations, state.present, state.rows, state.ledger.toolkit
    is_linear = all(found.keys() <= {*unknowns, ONE} for found in rows)
    if len(equations) < 2 or state.has_parameters:
        return
    if is_linear and len(unknowns) > _MOST_BY_HAND:
        yield _row_reduced(equations, rows, unknowns)
        return
    if toolkit.method != "elimination" and _has_one_solved(state):
        return
    choices = [
        (part, i)
        for x in unknowns
        for part in _only_holder(x, rows)
        for i, found in enumerate(rows)
        if part in found and sum(part in other for other in rows) > 1
    ]
    if choices and (len(equations) == 2 or is_linear_in_parts(state)):
        part, pivot = min(choices, key=lambda choice: _effort(choice[0], choice[1], rows, bool(toolkit.hand.decimals)))
        yield from _by_hand(state, part, pivot)


def _only_holder(x: Term, rows: list[Row]) -> list[Term]:
    holders = {part for found in rows for part in found if part.has(x)}
    return [part for part in holders if len(holders) == 1 and part.letters == {x.name} and part.op != "mul"]


def _effort(part: Term, i: int, rows: list[Row], has_decimals: bool) -> Fraction:
    """How much work it is to remove a part by row i. Adding is a little easier, and so is losing two parts at once."""
    scales = [1 if has_decimals else lcm(*(c.denominator for c in found.values())) for found in rows]
    effort = Fraction(0)
    for found, scale in zip(rows, scales, strict=True):
        if part in found:
            ratio = found[part] * scale / (rows[i][part] * scales[i])
            gone = sum(
                found.get(term, 0) * rows[i][part] == c * found[part] for term, c in rows[i].items() if term.letters
            )
            effort += (
                abs(ratio.numerator)
                + ratio.denominator
                + 24
                + Fraction(ratio > 0, 2)
                - 4 * gone * (found is not rows[i])
            )
    return effort


def _parts(state: State) -> list[Term]:
    terms = (term for found in state.rows for term in found if term.letters)
    return [*state.present, *dict.fromkeys(term for term in terms if not is_power_of(term, state.present))]


def in_standard_form(state: State) -> tuple[list[Term], list[Step]]:
    """The lines with the unknowns on the left and no brackets, and the working."""
    lines, steps, board = state.lines, [], Board(state.ledger.toolkit, _parts(state))
    for i, line in enumerate(lines):
        if tidying := board.follow("standard_equation", line):
            why = tidying[0].why
            steps += [replace(tidying[0], why=Phrase("in {}, " + why.template, cited(line), *why.terms)), *tidying[1:]]
            lines[i] = tidying[-1].after
    tidied = method_step("standard_form", Phrase("Tidy the equations"), all_of(state.lines), all_of(lines), steps)
    return lines, [tidied] * bool(steps)


def _by_hand(state: State, part: Term, pivot: int) -> Iterator[Reduction]:
    lines, methods = in_standard_form(state)
    holding = [j for j, line in enumerate(lines) if part in row(tidy(line))]
    worked = {
        j: _combined(lines[min(pivot, j)], lines[max(pivot, j)], part, _parts(state), state.ledger)
        for j in holding
        if j != pivot
    }
    if not all(worked.values()):
        return
    if false := [steps for steps in worked.values() if _is_false(tidy(steps[-1].after))]:
        yield Reduction([*methods, headed("elimination", Phrase("Eliminate {}", part), false[0])], [false[0][-1].after])
        return
    solved = next((j for j in worked if len(worked[j][-1].after.letters) == 1), None)
    if len(worked) > 1 and solved is not None:  # its value is worth more than another elimination
        method = headed("elimination", Phrase("Eliminate {}", part), worked[solved])
        yield Reduction([*methods, method], [method.after, *lines[:solved], *lines[solved + 1 :]])
        return
    # Any equation that holds the part will give it later, so take the simplest.
    kept = lines[min((pivot, *holding), key=lambda j: _weight(row(tidy(lines[j]))))]
    remaining = [worked[j][-1].after if j in worked else line for j, line in enumerate(lines) if j != pivot]
    combining = list({(step.before, step.after): step for j in worked for step in worked[j]}.values())
    after = all_of([*remaining, kept])
    methods.append(method_step("elimination", Phrase("Eliminate {}", part), all_of(lines), after, combining))
    if len(remaining) == 1 and any(term.args for term in row(tidy(remaining[0]))) and is_linear_in_parts(state):
        yield Reduction(methods, (*remaining, kept))  # x² is put back, and not each of its roots
    else:
        yield Reduction(methods, remaining, (kept,))


def _is_false(given: Term) -> bool:
    return not given.letters and Facts().decide(given) is False


def _weight(found: Row) -> tuple[int, int, Fraction]:
    terms = [term for term in found if term is not ONE]
    return sum(term.size > 1 for term in terms), len(terms), sum((abs(found[term]) for term in terms), Fraction(0))


def is_power_of(term: Term, unknowns: tuple[Term, ...]) -> bool:
    pairs = map(base_and_exponent, term.parts("mul"))
    return all(base in unknowns and n.is_whole and n.value >= 1 for base, n in pairs)


def _combined(first: Term, second: Term, part: Term, parts: Sequence[Term], ledger: Ledger) -> list[Step]:
    """The steps that remove a part from two equations."""
    steps = list(map(_one_line, Board(ledger.toolkit, [part]).follow("eliminate", app("and", first, second))))
    if not steps:
        return []
    board, last = Board(ledger.toolkit, parts), steps[-1]
    for ordered in board.follow("in_order", last.after):
        last = replace(last, after=ordered.after)
    gone = [x for x in parts if x.op == "letter" and first.has(x) and not part.has(x) and not last.after.has(x)]
    if gone and last.after.letters:
        words = f", which removes {listing(len(gone))} as well"
        last = replace(last, why=Phrase(last.why.template + words, *last.why.terms, *gone))
    return [*steps[:-1], last, *board.follow("smaller_numbers", last.after)]


def _one_line(step: Step) -> Step:
    """A step on a pair of equations shows only the one that it changes, and cites those that it uses."""
    why = step.why.map(lambda term: cited(term) if term.op == "=" else term)
    if step.after.op != "and":
        return replace(step, why=why)
    before, after = next(
        pair for pair in zip(step.before.args, step.after.args, strict=True) if shape(pair[0]) is not shape(pair[1])
    )
    return replace(step, before=before, after=after, why=why)


def _row_reduced(equations: tuple[Term, ...], rows: list[Row], unknowns: tuple[Term, ...]) -> Reduction:
    columns = [*unknowns, ONE]
    matrix, rank = row_reduced(fmpq_mat([[to_fmpq(found.get(x, Fraction(0))) for x in columns] for found in rows]))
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
