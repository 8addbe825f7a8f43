"""The true steps that can be taken from a line, and which of them a pupil took."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from press.algebra.mode import MODE
from press.prolog import Deed
from press.prolog.slips import moves
from press.solver import driver
from press.solver.working.board import Board
from press.solver.working.hand import Hand
from press.solver.working.written import flat
from press.terms import HALF, SIGNS, Phrase, Step, Term, converse, letters_in

from .likeness import Likeness, key, likeness
from .sets import Comparer

_SETS = (
    "arithmetic",
    "brackets",
    "fractions",
    "balance",
    "polynomials",
    "factorising",
    "surds",
    "indices",
    "logarithms",
)
_LONGEST_LINE = 120  # nobody works a longer one by hand


def is_expression(line: Term) -> bool:
    return line.op not in (*SIGNS, "and", "or")


def brackets_in(line: Term) -> int:
    """How many sums with letters in them are multiplied or raised to a power."""
    holders = (part.args for part in line.walk() if part.op in ("mul", "pow"))
    return sum(arg.op == "add" and bool(arg.letters) for args in holders for arg in args)


def flags_for(line: Term) -> list[str]:
    """What the board must know of a line."""
    return [
        "real" if MODE.real else "complex",
        *["decimals"] * line.contains("decimal"),
        *["expression"] * is_expression(line),
    ]


def unknowns_in(line: Term, comparer: Comparer) -> Sequence[Term]:
    """Those of the problem, or else the letters that the pupil has brought in."""
    own = [x for x in comparer.problem.unknowns if line.has(x)]
    return own or letters_in(line) or comparer.problem.unknowns


def is_workable(line: Term) -> bool:
    powers = (part.args for part in line.walk() if part.op == "pow" and part.args[0].letters)
    return line.size <= _LONGEST_LINE and all(abs(n.value) <= (12 if base.args else 60) for base, n in powers)


def board_moves(line: Term, comparer: Comparer, sets: Sequence[str] = _SETS) -> list[Deed]:
    return moves(sets, flat(line), unknowns_in(line, comparer), flags_for(line)) if is_workable(line) else []


def steps_of(steps: Sequence[Step]) -> Iterator[Step]:
    """The lines of some working, in order."""
    for step in steps:
        if step.kind != "rule":
            yield from steps_of(step.substeps)
        elif step.level <= 2 and step.after is not step.before:
            yield step


def solver_steps(line: Term, comparer: Comparer, method: str = "") -> list[Step]:
    """How the solver goes on from a line in one unknown."""
    unknowns = tuple(unknowns_in(line, comparer))
    if len(unknowns) > 1 or is_expression(line) or not is_workable(line):
        return []
    if unknowns == comparer.problem.unknowns and not method:
        return list(steps_of(comparer.solve(line).steps))
    toolkit = replace(comparer.toolkit, adviser=replace(comparer.toolkit.adviser, method=method))
    return list(steps_of(driver.solve(replace(comparer.problem, formula=line, unknowns=unknowns), toolkit).steps))


def step_taken(before: Term, after: Term, comparer: Comparer) -> Step | None:
    """The rule that makes one line into the other, but for arithmetic done in passing."""
    if not is_workable(before) or not is_workable(after):
        return None
    deeds = [(deed.rule.name, deed.line) for deed in board_moves(before, comparer) if deed.rule]
    deeds.sort(key=lambda deed: not deed[0].startswith("add_"))  # nobody subtracts −6
    if key(before, Likeness.WRITTEN) == key(after, Likeness.WRITTEN):
        is_turned = before.op in SIGNS and before is not after and flat(converse(before)) is flat(after)
        return _on_the_board("swap_sides", before, comparer) if is_turned else None
    for level in (Likeness.WRITTEN, Likeness.COLLECTED):
        is_tidying = key(before, level) == key(after, level)
        for name, line in deeds:
            is_apt = not is_tidying or name in ("collect_like_terms", "work_out", "add_numbers")
            if is_apt and key(line, level) == key(after, level) and (step := _on_the_board(name, before, comparer)):
                return step
        for step in solver_steps(before, comparer)[:1]:
            if not is_tidying and key(step.after, level) == key(after, level):
                return step
    has_root = any(part.op == "pow" and part.args[1] is HALF for part in after.walk())
    for step in solver_steps(before, comparer, "formula")[:1] if has_root and after.op == "or" else ():
        if "formula" in step.name and likeness(step.after, after, Likeness.EXPANDED) is not None:
            return step
    return None


def _on_the_board(rule: str, line: Term, comparer: Comparer) -> Step | None:
    board = Board(replace(comparer.toolkit, hand=Hand(line)), unknowns_in(line, comparer), is_expression(line))
    steps = board.follow(f"everywhere({rule})", line)
    # A reason that leans on a remark before it, as the factor theorem's does, makes no sense alone.
    return None if not steps else steps[0] if len(steps) == 1 else replace(steps[-1], why=Phrase("factorise"))
