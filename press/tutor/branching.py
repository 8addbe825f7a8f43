"""Working in one unknown may split into cases, which are worked one at a time and gathered again."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from press.algebra.domain import domain
from press.terms import FALSE, TRUE, Phrase, Term, all_of, any_of, letters_in

from .answers import is_answer, is_isolated
from .cases import halves, is_equational, is_inequality, is_narrower, written_cases
from .likeness import likeness
from .marks import Mark
from .verdicts import Reached, compared, has_two_signs
from .working import Place, Setting, Working, aside

_MOST_CASES = 12


@dataclass(slots=True)
class Split:
    """A line whose cases are being worked in turn. Each that is `taken` pays part of the debt of the first."""

    parent: Reached
    start: Term
    place: Place
    taken: list[Term] = field(default_factory=list)


class Branching(Working):
    """The solutions reached so far are those of all the `strands` together."""

    def __init__(self, setting: Setting, unforgiven: frozenset[Place] = frozenset()) -> None:
        super().__init__(setting, unforgiven)
        self.strands = [self.history[0]]  # the one in hand is last
        self.splits: list[Split] = []
        self.widened: dict[Place, Reached] = {}  # lines that a gain has been forgiven since
        self.start, self.may_have_false_roots = self.problem, False  # after a mistake the marking follows through
        self.since = 0  # the place in the history of the last mistake
        self.supposed: list[Term] = []

    def _compared(self, before: Reached, line: Reached) -> Mark:
        start = self.start if self.may_have_false_roots else TRUE
        # After a slip, a root that fails the problem may still be rejected, where checking is part of the method.
        is_checkable = has_two_signs(self.problem) or domain(self.problem)
        if self.has_slipped and is_checkable and all(self._is_solved(each) for each in (before, line)):
            found = compared(self.comparer, before, line, all_of([start, self.problem]))
            if found.verdict == "equivalent":
                return found
        return compared(self.comparer, before, line, start)

    def _is_solved(self, line: Reached) -> bool:
        return is_isolated(line.written, self.unknowns)

    def _together(self, number: int) -> Reached:
        if len(self.strands) == 1:
            return self.strands[0]
        written, exact = (any_of(getattr(s, form) for s in self.strands) for form in ("written", "meaning"))
        return Reached(max(strand.number for strand in self.strands), written, exact, self.given)

    def _new_unknown(self, before: Reached, line: Reached) -> Term | None:
        """The pupil's own letter, if both lines are in that alone."""
        found = letters_in(before.written, line.written)
        is_plain = before.written.letters and line.written.letters and not before.is_rounded and not line.is_rounded
        return found[0] if is_plain and len(found) == 1 and found[0] in self.vocabulary.defined else None

    def _in_new_unknown(self, before: Reached, line: Reached) -> Mark | None:
        """u = −1 and u = −2 both give no x when u = 2^x, but only one of them may follow."""
        if (u := self._new_unknown(before, line)) is None or line.written.contains("decimal"):
            return None
        old, new = (Reached(each.number, each.written, each.written) for each in (before, line))
        mark = compared(self.setting.about(u), old, new)
        return mark if mark.verdict == "wrong" else None

    def _take(self, case: Reached, covering: Term | None = None) -> None:
        self.strands.append(case)
        for split in self.splits:
            split.taken.append(case.meaning if covering is None else covering)

    def _gathering(self, line: Reached) -> Mark | None:
        """A line that brings the cases together again."""
        if len(self.strands) == 1 and not self.splits:
            return None
        is_plain_end = line.written is FALSE and not all(map(self._is_solved, self.strands))
        for before in [self._together(line.number), *(split.parent for split in self.splits[:1])]:
            is_whole = all(self._is_paid(split, line.meaning) for split in self.splits)
            if is_plain_end or not (is_whole or len(line.written.parts("or")) > 1):
                return None
            # With false roots about, the one true case would pass for the whole.
            is_list = len(line.written.parts("or")) > 1 or not is_equational(line.exact)
            is_case = any(self._is_written_case(split.parent, line) for split in self.splits)
            if (
                not is_list
                and not self._is_restated(line)
                and (is_case or not self.comparer.implies(before.meaning, line.meaning))
            ):
                continue
            mark = self._compared(before, line)
            if mark.verdict == "equivalent" and (is_list or self._is_restated(line) or len(self.strands) == 1):
                for split in self.splits:
                    split.taken.append(line.meaning)
                self.splits = [split for split in self.splits if not self._is_paid(split)]
                self.strands, self.supposed = [line], []
                return mark
        return None

    def _is_restated(self, line: Reached) -> bool:
        """Whether every case is at its end, and the line gives one of the ends again."""
        is_done = all(is_answer(strand.written, self.unknowns) for strand in [*self.strands, line])
        return is_done and any(self.comparer.are_equivalent(strand.meaning, line.meaning) for strand in self.strands)

    def _is_paid(self, split: Split, *more: Term) -> bool:
        owed = all_of([split.start, split.parent.meaning]) if self.may_have_false_roots else split.parent.meaning
        return not self.comparer.difference(owed, any_of([*split.taken, *more])).cases

    def _elsewhere(self, line: Reached) -> Mark | None:
        """The line carries on another case, or takes up a new one."""
        for strand in reversed(self.strands[:-1]):
            if not self._is_solved(strand) and self.comparer.are_equivalent(strand.exact, line.exact):
                self.strands.remove(strand)
                self.strands.append(replace(line, conditions=strand.conditions))
                return self.explained(aside(line.number, f"carries on line {strand.number}"), line, strand.written)
        for split in reversed(self.splits):
            if split.parent.conditions == line.conditions and self._is_case_of(split.parent, line):
                before = self.strands[-1]
                if not self._is_solved(before) and self._is_case_of(before, line):
                    return None
                self._take(line)
                return aside(line.number, f"takes another case of line {split.parent.number}")
        # A case with no true root leaves no debt, so the pupil may come back to it unlooked for.
        is_new = self._is_solved(self.strands[-1]) and not self._is_case_of(self.strands[-1], line)
        for past in reversed(self.history[self.since : -1]) if is_new else ():
            if is_narrower(past.written, line.written, self.unknowns[0]) and self._is_written_case(past, line):
                self._take(line)
                self.may_have_false_roots = True
                return aside(line.number, f"takes another case of line {past.number}")
        return None

    def _is_case_of(self, parent: Reached, line: Reached) -> bool:
        if not is_narrower(parent.written, line.written, self.unknowns[0]):
            return False
        if self._is_written_case(parent, line):
            self.may_have_false_roots |= not self.comparer.implies(line.meaning, parent.meaning)
            return True
        ways, exact = line.written.parts("or"), line.exact.parts("or")
        if 1 < len(ways) == len(exact):
            pairs = zip(ways, exact, strict=True)
            return all(self._is_case_of(parent, replace(line, written=way, exact=own)) for way, own in pairs)
        if u := self._new_unknown(parent, line):
            comparer, inner, outer = self.setting.about(u), line.written, parent.written
        elif is_equational(line.exact) and self.given and self.comparer.is_empty(line.meaning):
            comparer, inner, outer = self.comparer, line.exact, parent.exact  # a principal value outside the range
        else:
            comparer, inner, outer = self.comparer, line.meaning, parent.meaning
        if not comparer.implies(inner, outer) or comparer.is_empty(inner):
            return False
        # A stretch of values is a case only if it is the whole of one.
        stretches = (
            {case.formula for case in comparer.solve(each).cases if not case.values} for each in (inner, outer)
        )
        own, whole = stretches
        return own <= whole and not (whole and is_equational(line.exact))

    def _is_written_case(self, parent: Reached, line: Reached) -> bool:
        for case in written_cases(parent.written)[: 3 * _MOST_CASES]:
            exact = self.vocabulary.claim(case)
            if likeness(exact, line.exact) is not None or (
                not line.exact.letters and self.comparer.are_equivalent(exact, line.exact)
            ):
                return True
            if self.comparer.are_equivalent(exact, line.exact) and not self.comparer.is_empty(exact):
                return not self._new_unknown(parent, line)
        return False

    def _case(self, before: Reached, line: Reached, mark: Mark) -> Mark | None:
        """The line takes one case of the line before. The others are owed."""
        if self.place in self.unforgiven or (mark.verdict == "gains" and not is_equational(line.exact)):
            return None
        if mark.verdict == "undecided" or not self._is_case_of(before, line):
            return None
        self.splits.append(Split(self.strands.pop(), self.start, self.place))
        self._take(line)
        is_rejection = mark.verdict == "equivalent" and (self._is_solved(line) or not before.written.contains("abs"))
        return mark if is_rejection else aside(line.number, f"takes one case of line {before.number}")

    def _half(self, before: Reached, line: Reached) -> Mark | None:
        """The two ends of a range may be found one at a time."""
        earlier = [(self.place, past) for past in self.history[self.since : -1] if self._is_solved(before)]
        for place, parent in [*self.widened.items(), (self.place, before), *earlier]:
            if place in self.unforgiven or not is_inequality(line.exact):
                continue
            parts = (self.vocabulary.claim(half) for half in halves(parent.written))
            if any(self.comparer.are_equivalent(part, line.exact) for part in parts):
                mark = self._compared(parent, line)
                if mark.verdict == "gains":
                    self.widened[place], self.strands[-1], self.may_have_false_roots = parent, line, True
                    return replace(mark, mistake=False, _remark=Phrase(f"takes one half of line {parent.number}"))
        return None

    def owed(self) -> Iterator[Reached]:
        """The cases that have not been taken up."""
        for split in reversed(self.splits):
            if not self._is_paid(split):
                parent, taken = split.parent, any_of(split.taken)
                for case in written_cases(parent.written)[:_MOST_CASES]:
                    exact = self.vocabulary.claim(case)
                    if not self.comparer.implies(all_of([exact, *parent.conditions]), taken):
                        yield replace(parent, written=case, exact=exact)
                yield parent

    def _mistake(self, line: Reached, mark: Mark) -> Mark:
        """Put it down to the case that it was most likely meant for, and follow through from it."""
        before = self.strands[-1]
        is_list = len(line.written.parts("or")) > 1 or not is_equational(line.exact)
        unsolved = [strand for strand in self.strands if not is_answer(strand.written, self.unknowns)]
        owed = list(self.owed()) if not unsolved else []
        if len(self.strands) > 1 and not unsolved and not owed and is_list:
            before = self._together(line.number)
            self.strands, self.splits, self.supposed = [before], [], []
            line = replace(line, conditions=self.given)
        elif owed:
            before = owed[0]
            self._take(before, any_of(case.meaning for case in owed[:1]))
        elif unsolved and before not in unsolved:
            before = unsolved[0]
            self.strands.append(self.strands.pop(self.strands.index(before)))
        found = self._in_new_unknown(before, line) or self._compared(before, line)
        mark = found if found.mistake else mark
        sources = [*(parent.written for parent in owed[-1:]), before.written]
        source = next((source for source in sources if self.diagnosis(line, source)), before.written)
        mark, slip = self.explained(mark, line, source), self.diagnosis(line, source)
        if self.place in self.unforgiven:
            mark = replace(mark, pending=True)
        if mark.pending or (len(written_cases(before.written)) > 1 and len(line.written.parts("or")) == 1):
            # A slip in one case leaves the others as they were, and owes nothing more.
            self.splits.append(Split(before, self.start, self.place, [TRUE]))
        if slip and slip.whole:
            whole = Reached(line.number, slip.whole, self.vocabulary.claim(slip.whole), line.conditions)
            self.splits.append(Split(whole, self.start, self.place, [TRUE]))
        self._start_again(line)
        return mark

    def _start_again(self, line: Reached) -> None:
        self.strands[-1], self.widened, self.since = line, {}, len(self.history) - 1
        if len(self.strands) > 1 or any(TRUE not in split.taken for split in self.splits):
            self.start = any_of([self.start, line.meaning])
        else:
            self.start, self.may_have_false_roots = line.meaning, False

    def has_empty_case(self) -> bool:
        cases = (case for past in self.history[self.since :] for case in written_cases(past.written))
        return any(self.comparer.is_empty(self.vocabulary.claim(case)) for case in cases)
