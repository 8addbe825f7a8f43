"""Find the false rule that explains a mistake.

An explanation is some true steps, a false rule, and some tidying. Each part makes it likelier to fit by chance, and so
has a price. The cheapest explanation is given, if it is cheap enough and no other slip explains the line as well.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from press.algebra.domain import domain, is_satisfied
from press.algebra.mode import half_turn, tick
from press.algebra.polynomial import expand
from press.algebra.tidy import difference
from press.prolog.slips import Slipped, own_false_books, slipped
from press.solver.working.hand import Hand
from press.solver.working.written import flat, shape, with_divisions
from press.terms import SIGNS, Fraction, Phrase, Term, Undecided, Undefined, all_of, letters_in, num, relations_in

from .answers import is_isolated
from .letters import Vocabulary
from .likeness import Likeness, key, likeness
from .moves import board_moves, brackets_in, flags_for, is_expression, is_workable, solver_steps, unknowns_in
from .rounding import landmarks
from .sets import Comparer, Point

BUDGET = 5
PLAIN = 1  # the budget where the diagnosis itself decides that a line is a mistake
_TIDYING = {Likeness.WRITTEN: 0, Likeness.COLLECTED: 1, Likeness.EXPANDED: 2, Likeness.MOVED: 3, Likeness.SCALED: 4}
_SOLVING = 5  # the lines have only their solutions in common
_STEP_BEFORE = 3
_RARE = 3
_AGAIN = 2
_ONE_CASE = 1
_PREPARING = ("arithmetic", "brackets", "fractions", "balance", "logarithms")
_NUDGE = Fraction(1, 7)


class Slip(NamedTuple):
    name: str
    sentence: Phrase
    price: int = 0
    unseen: int = 0  # the part of the price that is for steps which the page does not show
    whole: Term | None = None  # what the false rule gives, if the pupil has written only one case of it
    has_stayed: bool = False  # the term that it names is on the same side as before


def _has_fraction_in_front(line: Term) -> bool:
    """½(x + 6) and (x + 6)/2 are one term on the board, and invite different slips."""
    products = (part.args for part in line.walk() if part.op == "mul")
    return any(
        a.value.denominator > 1 and b.op == "add" for args in products for at, a in enumerate(args) for b in args[at:]
    )


@dataclass
class Diagnosis:
    """Of one line that is known to be a mistake. `books` are a teacher's, whose false rules come first."""

    line: Term
    comparer: Comparer
    vocabulary: Vocabulary
    books: Sequence[int] = ()
    given: Sequence[Term] = ()
    budget: int = BUDGET

    def slip(self, *sources: Term) -> Slip | None:
        """`sources` are the lines that it may have been made from."""
        found: list[Slip] = []
        if is_workable(self.line):
            for source in filter(is_workable, sources):
                found += self._explanations(source, 0, self._price(found))
            for source in filter(is_workable, sources) if self._price(found) >= _STEP_BEFORE else ():
                for prepared in self._prepared(source):
                    found += self._explanations(prepared, _STEP_BEFORE, self._price(found), source)
        least = min(((slip.price, slip.unseen) for slip in found if slip.price <= self.budget), default=None)
        best = [slip for slip in found if (slip.price, slip.unseen) == least]
        if len({slip.name for slip in best}) == 1:
            return min(best, key=lambda slip: slip.has_stayed)
        return None if best else next(filter(None, map(self._part_by_part, sources)), None)

    def _price(self, found: Sequence[Slip]) -> int:
        return min([self.budget, *(slip.price for slip in found)])

    def _part_by_part(self, source: Term) -> Slip | None:
        """Two cases that are worked side by side may each have the slip."""
        if source.op not in ("and", "or") or source.op != self.line.op or len(source.args) != len(self.line.args):
            return None
        pairs = [pair for pair in zip(source.args, self.line.args, strict=True) if likeness(*pair) is None]
        found = [replace(self, line=new, given=()).slip(old) for old, new in pairs]
        return found[0] if len({slip and slip.name for slip in found}) == 1 else None

    def _prepared(self, source: Term) -> Iterator[Term]:
        """The lines that a pupil may reach in the head: by any one rule, or by the solver's next two."""
        seen = {key(source, Likeness.WRITTEN)}
        lines = [deed.line for deed in board_moves(source, self.comparer, _PREPARING)]
        for line in [*lines, *(step.after for step in solver_steps(source, self.comparer)[:2])]:
            if key(line, Likeness.WRITTEN) not in seen and line.letters <= source.letters and is_workable(line):
                seen.add(key(line, Likeness.WRITTEN))
                yield line

    @cached_property
    def _is_solved(self) -> bool:
        return not is_expression(self.line) and is_isolated(self.line, letters_in(self.line))

    @cached_property
    def _numbers(self) -> list[Term]:
        sizes = {abs(part.value) for part in flat(self.line).walk() if part.op == "num"}
        return [num(sign * size) for size in sorted(sizes) for sign in (1, -1)][:24]

    def _explanations(self, source: Term, paid: int, budget: int, written: Term | None = None) -> Iterator[Slip]:
        if paid > budget:
            return
        tick()
        written = written or source
        unknowns = unknowns_in(source, self.comparer)
        flags = flags_for(written) + ["fraction_in_front"] * _has_fraction_in_front(written)
        flags += ["system"] * (len(self.comparer.problem.unknowns) > 1 and not is_expression(source))
        books = (*self.books, *own_false_books())
        for made in slipped(books, flat(source), unknowns, flags, self._numbers, half_turn()):
            declares = made.rule.declares
            price = paid + _RARE * ("rare" in declares) + _AGAIN * (made.times - 1)
            if paid and "as_written" in declares:
                continue
            # Nobody factorises, and multiplies out again in the same line.
            if brackets_in(made.line) > brackets_in(source) and not brackets_in(self.line) and not self._is_solved:
                continue
            tidying, whole = self._tidying(made.line, budget - price), None
            if tidying is None and made.line.op == "or" != source.op and self.line.op == "=":
                cases = (self._tidying(case, budget - price - _ONE_CASE) for case in made.line.args)
                least = min((cost for cost in cases if cost is not None), default=None)
                tidying, whole = least + _ONE_CASE if least is not None and self._is_false(written) else None, made.line
            # Two slips may cancel, and a false rule may hold for some numbers.
            if tidying is not None and not self._is_idle(source, made.line):
                price += tidying + (made.times > 1 and tidying > 0) - (made.rule.book in self.books)
                sentence = _sentence(made, written)
                yield Slip(made.rule.name, sentence, price, paid + tidying, whole, self._has_stayed(made, source))

    def _has_stayed(self, made: Slipped, source: Term) -> bool:
        """From x² + 9 = 0, moving either term gives x² = 9 one way round. But the x² is where it was."""
        if not made.reason or source.op not in SIGNS or self.line.op not in SIGNS:
            return False
        sides = zip(flat(source).args, flat(self.line).args, strict=True)
        return any(all(shape(made.reason[0]) in map(shape, side.parts("add")) for side in pair) for pair in sides)

    @staticmethod
    def _is_idle(source: Term, made: Term) -> bool:
        level = likeness(source, made)
        # All lines whose sides differ by a number are multiples of each other.
        if level is Likeness.SCALED and source.op in SIGNS and not expand(difference(source)).letters:
            return False
        return level is not None and len(domain(source)) == len(domain(made))

    def _is_false(self, source: Term) -> bool:
        """Whether the line has a root that the source has not."""
        return bool(self.comparer.difference(self._meaning, self.vocabulary.claim(source)).cases)

    def _tidying(self, made: Term, budget: int) -> int | None:
        """The price of the true steps from a false rule's line to the pupil's, if it is within the budget."""
        level = likeness(made, self.line, min(budget, Likeness.SCALED))
        if level is not None:
            return _TIDYING[level]
        if budget >= _SOLVING and not is_expression(made) and self._has_same_solutions(made):
            return _SOLVING
        return None

    @cached_property
    def _meaning(self) -> Term:
        return all_of([self.vocabulary.claim(self.line), *self.given])

    @cached_property
    def _trials(self) -> list[tuple[Point, bool]]:
        """Points at and beside the ends of the line's solutions, and whether it holds there."""
        if len(self.comparer.problem.unknowns) > 1:
            return []
        points = [p for p in landmarks(self.comparer, self._meaning) if not any(v.letters for v in p.values())][:6]
        is_equation = all(part.op == "=" for part in relations_in(self.line))
        nudges = (0,) if is_equation else (0, _NUDGE, -_NUDGE)
        moved = [{x: value + nudge for x, value in point.items()} for point in points for nudge in nudges]
        return [(point, is_satisfied(self._meaning, point)) for point in moved]

    def _has_same_solutions(self, made: Term) -> bool:
        """Lines and cases with no solutions, or with all, are too easily alike."""
        with suppress(Undecided, Undefined):
            meaning = all_of([self.vocabulary.claim(made), *self.given])
            fits = self._trials and all(is_satisfied(meaning, point) == holds for point, holds in self._trials)
            if fits and self.comparer.are_equivalent(meaning, self._meaning):
                return not any(self.comparer.is_empty(self.vocabulary.claim(way)) for way in made.parts("or"))
        return False


def _sentence(made: Slipped, written: Term) -> Phrase:
    hand = Hand(written)
    sums = {shape(part): part for part in flat(written).walk() if part.op == "add"}
    terms = (term.replace({p: sums[shape(p)] for p in term.walk() if shape(p) in sums}) for term in made.reason)
    return Phrase(made.rule.why, *(hand.write(term if hand.decimals else with_divisions(term)) for term in terms))
