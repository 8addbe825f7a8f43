"""Mark a chain of expressions, each of which should have the value of the one before."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice, product
from random import Random

from press.algebra.domain import domain, is_satisfied, undefined_part
from press.algebra.mode import MODE, tick
from press.algebra.neat import neat
from press.algebra.tidy import tidy
from press.report.phrasing import join
from press.solver import driver
from press.solver.working.written import flat, shape
from press.terms import (
    FALSE,
    TRUE,
    Fraction,
    OutOfTime,
    Phrase,
    Task,
    Term,
    Undecided,
    Undefined,
    all_of,
    equation,
    letters_in,
    num,
    relation,
)

from .answers import is_worked_out
from .identities import is_identically_zero, is_same_monomial
from .letters import Vocabulary
from .marks import Mark
from .moves import brackets_in, step_taken
from .rounding import invites_rounding, is_near
from .sets import Comparer, Point
from .slips import Diagnosis
from .verdicts import at_point, named
from .working import Setting, with_slip

_TRIALS = [Fraction(n) for n in (2, 3, 1, 5, -1, -2, 0, 4, -3, 7, 10, -10, 100, -100)] + [
    Fraction(n, d) for n, d in ((1, 2), (-1, 2), (1, 3), (3, 4), (-5, 2))
]
_MOST_LETTERS = 5
_TASKS: tuple[Task, ...] = ("simplify", "expand", "factor")


def _points(letters: Sequence[Term]) -> Iterator[Point]:
    """The first few give the letters every choice of signs."""
    draw = Random(1)
    for signs in islice(product((1, -1), repeat=len(letters)), 2**_MOST_LETTERS):
        yield {x: num(sign * (at + 2)) for at, (x, sign) in enumerate(zip(letters, signs, strict=True))}
    for value in _TRIALS * min(len(letters), 3):
        yield {x: num(draw.choice(_TRIALS) if at else value) for at, x in enumerate(letters)}


def _taken_positive(*lines: Term) -> list[Term]:
    """As in any textbook, a letter that has a varying power is positive."""
    powers = (part.args for line in lines for part in line.walk() if part.op == "pow" and part.args[1].letters)
    return [relation(">", x) for x in letters_in(*(base for base, _ in powers))] if MODE.real else []


def _is_monomial(line: Term) -> bool:
    """Whether its sign depends only on the signs of its letters."""
    if line.op == "pow":
        return _is_monomial(line.args[0]) and (bool(line.args[0].letters) or not line.args[1].letters)
    return not line.letters or (line.op in ("letter", "mul", "abs") and all(map(_is_monomial, line.args)))


def _compared(before: Term, after: Term, comparer: Comparer) -> Point | bool:
    """A point at which their values differ; or else whether they are proved equal wherever both have a value."""
    if is_identically_zero(before - after):
        return True
    letters, unequal = (
        letters_in(before, after),
        all_of([relation("!=", before, after), *_taken_positive(before, after)]),
    )
    if not letters:
        return is_satisfied(equation(before, after), {}) or {}
    for point in _points(letters):
        tick()
        with suppress(Undecided, Undefined):
            if is_satisfied(unequal, point):
                return point
    if len(letters) <= _MOST_LETTERS and _is_monomial(before * after) and is_same_monomial(before, after):
        return True
    found = comparer.about(letters[0]).difference(unequal, FALSE)
    return found.witness() or (found.is_known and not found.outcome.cases)


def _is_completed_square(first: Term, line: Term) -> bool:
    """A bracket that the pupil has brought in, squared, and a number."""
    *_, number = terms = flat(line).parts("add")
    is_once = sum(part.op == "letter" for part in line.walk()) == 1
    return len(terms) == 2 and number.op == "num" and is_once and brackets_in(line) > brackets_in(first)


class Chain:
    def __init__(self, setting: Setting) -> None:
        self.setting, self.comparer = setting, setting.comparer
        self.first = self.previous = self.comparer.problem.formula
        self.number = 1

    def mark(self, number: int, line: Term) -> Mark:
        before, source = self.previous, self.number
        self.previous, self.number = line, number
        try:
            return self._mark(number, before, line, f"line {source}" if source < number else "what is before it")
        except (Undecided, Undefined, OutOfTime) as error:
            reason = "the time limit was reached" if isinstance(error, OutOfTime) else str(error)
            return Mark(number, "undecided", Phrase(f"cannot decide: {reason or 'a part of it is undefined'}"))

    def _mark(self, number: int, before: Term, line: Term, source: str) -> Mark:
        if not line.letters and (part := undefined_part(line, {})):
            return Mark(number, "wrong", Phrase("wrong: {} is undefined", part), True)
        found = _compared(before, line, self.comparer)
        if found is False:
            return Mark(number, "undecided", Phrase(f"agrees with {source} at every value tried, but that is no proof"))
        if found is True:
            mark = Mark(number, "equivalent", join([Phrase("equal"), self._domain(before, line)]))
            step = step_taken(before, line, self.comparer)
            return replace(mark, rule=step.name, _reason=step.why) if step else mark
        decimals = [part for part in dict.fromkeys([*line.walk(), *before.walk()]) if part.op == "decimal"]
        rounded = [part for part in decimals if part not in self.first.walk()]
        if not found and invites_rounding(self.first) and is_near(equation(before, line), {}, rounded):
            return Mark(number, "equivalent", Phrase("equal, once rounded"))
        said = [Phrase(f"wrong: it has not the value of {source}")]
        if found:
            pair = (neat(tidy(side.replace(found))) for side in (line, before))
            said = [Phrase("wrong: at "), at_point(found), Phrase(f" this is {{}}, but {source} is {{}}", *pair)]
        letters = tuple(letters_in(before, line)) or self.comparer.problem.unknowns
        comparer = self.comparer.about(*letters)
        slip = None
        with suppress(OutOfTime, Undecided, Undefined):
            slip = Diagnosis(line, comparer, Vocabulary(frozenset(), letters), self.setting.books).slip(before)
        return with_slip(Mark(number, "wrong", join(said), True, witness=named(found)), slip)

    def _domain(self, before: Term, after: Term) -> Phrase:
        """Where one of them has a value, and the other has none."""
        said = []
        for first, second, words in ((before, after, ", provided {}"), (after, before, ", but only where {}")):
            known = all_of(domain(second))
            needed = [
                self._solved(c, known)
                for c in domain(first)
                if c.letters and c.op != "or" and c not in known.parts("and")
            ]
            if (changed := all_of(needed)) is not TRUE:
                said.append(Phrase(words, changed))
        return join(said)

    def _solved(self, condition: Term, known: Term) -> Term:
        """What a condition adds to those that are known."""
        (x, *others) = letters_in(condition)
        one = self.comparer.about(x)
        more = one.difference(known, condition)
        if not more.outcome.cases and more.is_known:
            return TRUE
        if not others and more.cases and more.are_points and not any(case.integers for case in more.cases):
            return all_of(relation("!=", x, case.values[x.name]) for case in more.cases)
        return condition

    def is_finished(self) -> bool:
        """Whether the last line is equal to the first, and is simplified, multiplied out or factorised in full."""
        with suppress(OutOfTime, Undecided, Undefined):
            last = self.previous
            is_rounded = (
                not self.first.letters and last.op == "decimal" and is_near(equation(self.first, last), {}, [last])
            )
            if is_rounded or (_compared(self.first, last, self.comparer) is True and is_worked_out(last)):
                return (
                    is_rounded
                    or _is_completed_square(self.first, last)
                    or any(self._is_final(last, task) for task in _TASKS)
                )
        return False

    def _is_final(self, line: Term, task: Task) -> bool:
        if task == "factor" and (not line.letters or flat(line).op not in ("mul", "pow")):
            return False
        if task == "expand" and any(
            p.op == "pow" and not (p.args[1].is_whole and p.args[1].value > 0) for p in flat(line).walk()
        ):
            return False
        letters = tuple(letters_in(line)) or self.comparer.problem.unknowns
        problem = replace(self.comparer.problem, formula=line, unknowns=letters, task=task)
        result = driver.solve(problem, self.comparer.toolkit).result
        return result is not None and shape(result) is shape(line)
