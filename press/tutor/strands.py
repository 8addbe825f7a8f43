"""Mark working in one unknown, which may split into cases that are worked one at a time."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from press.algebra.domain import domain
from press.report.phrasing import join
from press.terms import FALSE, TRUE, Phrase, Term, all_of, any_of, equation, letters_in, relations_in

from .answers import is_answer, is_isolated
from .cases import boundary, halves, written_cases
from .likeness import likeness
from .lines import Statement
from .marks import Mark
from .rounding import landmarks
from .sets import Point
from .slips import PLAIN
from .verdicts import Reached, compared, has_two_signs, values
from .working import Ending, Place, Setting, Working, aside

_MOST_CASES = 12


@dataclass(slots=True)
class Split:
    """A line whose cases are being worked in turn. Each that is `taken` pays part of the debt of the first."""

    parent: Reached
    start: Term
    place: Place
    taken: list[Term] = field(default_factory=list)


def _is_equation(line: Term) -> bool:
    return bool(line.args) and all(any(part.op == "=" for part in relations_in(way)) for way in line.parts("or"))


def _is_inequality(line: Term) -> bool:
    return bool(line.args) and all(part.op != "=" for part in relations_in(line))


class Strands(Working):
    """The solutions reached so far are those of all the `strands` together."""

    def __init__(self, setting: Setting, unforgiven: frozenset[Place] = frozenset()) -> None:
        super().__init__(setting, unforgiven)
        self.strands = [self.history[0]]  # the one in hand is last
        self.splits: list[Split] = []
        self.widened: dict[Place, Reached] = {}  # lines that a gain has been forgiven since
        self.start, self.may_have_false_roots = self.problem, False  # after a mistake the marking follows through
        self.since = 0  # the place in the history of the last mistake
        self.supposed: list[Term] = []
        self.critical: Strands | None = None  # the working for the critical values of an inequality
        self.critical_place: Place | None = None

    @property
    def current(self) -> Reached:
        return self.critical.current if self.critical else self.strands[-1]

    def sources(self) -> Sequence[Term]:
        lines = [*reversed(self.strands), *(split.parent for split in self.splits)]
        return [*(line.meaning for line in lines), *(self.critical.sources() if self.critical else ())]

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

    def claim(self, line: Reached, statement: Statement) -> Mark:
        before = self.strands[-1]
        if statement.kind == "endless":
            return self._endless(line)
        if mark := self._condition(line, statement) or self._critical_value(line, statement):
            return mark
        if self.critical and self.critical.has_slipped and self._uses_critical_values(line):
            self._start_again(line)
            self.critical = None
            return aside(line.number, "follows from the critical values")
        self.critical = None
        self.history.append(line)
        if mark := self._gathering(line):
            return mark
        line = replace(line, conditions=(*self.given, *self.supposed))
        mark = self._in_new_unknown(before, line) or self._compared(before, line)
        is_same = mark.verdict == "equivalent" and self.comparer.implies(before.meaning, line.meaning)
        is_same |= mark.verdict == "equivalent" and line.written is FALSE
        if is_same and (self.splits or self._is_solved(before)) and self.comparer.is_empty(line.meaning):
            is_same = line.written is FALSE or not self._is_solved(before)
        if not is_same and (other := self._elsewhere(line) or self._half(before, line) or self._case(before, line, mark)):
            return other
        if mark.mistake:
            return self._mistake(line, mark)
        if mark.verdict == "gains" and self._is_doubtful_gain(before, line):
            if self.place in self.unforgiven:
                return replace(self._mistake(line, replace(mark, mistake=True)), pending=True)
            self.widened[self.place] = before
        self.may_have_false_roots |= mark.verdict != "equivalent"
        self.strands[-1] = line
        return self.explained(mark, line, before.written)

    def _new_unknown(self, before: Reached, line: Reached) -> Term | None:
        """The pupil's own letter, if both lines are in that alone."""
        found = letters_in(before.written, line.written)
        is_plain = before.written.letters and line.written.letters and not before.is_rounded and not line.is_rounded
        return found[0] if is_plain and len(found) == 1 and found[0] in self.vocabulary.defined else None

    def _in_new_unknown(self, before: Reached, line: Reached) -> Mark | None:
        """u = −1 and u = −2 both give no x when u = 2^x, but only one of them may follow."""
        if (u := self._new_unknown(before, line)) is None or line.written.contains("decimal"):
            return None
        mark = compared(self.setting.about(u), *(Reached(r.number, r.written, r.written) for r in (before, line)))
        return mark if mark.verdict == "wrong" else None

    def _is_doubtful_gain(self, before: Reached, line: Reached) -> bool:
        """Whether a false rule plainly explains it. An inequality whose domain has only grown is let be."""
        inside = all_of([line.meaning, *(() if _is_equation(line.exact) else domain(before.exact))])
        is_plain = self.diagnosis(line, before.written, budget=PLAIN)
        return bool(is_plain and self.comparer.difference(inside, before.meaning).cases)

    def _endless(self, line: Reached) -> Mark:
        before = self._together(line.number)
        cases = self.comparer.solve(before.meaning).cases
        is_everything = self.comparer.implies(all_of(domain(before.meaning)), before.meaning)
        if is_everything or not any(case.integers or not case.values for case in cases):
            return self.claim(replace(line, exact=before.exact if is_everything else TRUE), Statement(TRUE))
        return aside(line.number, "true, but which are they?")

    def _condition(self, line: Reached, statement: Statement) -> Mark | None:
        """An inequality among equations says where the problem is defined, rejects a root, or opens a case."""
        before = self.strands[-1]
        is_among_equations = _is_equation(self.history[0].exact) and (_is_equation(before.exact) or not before.exact.args)
        is_domain = _is_inequality(line.exact) and any(
            likeness(line.exact, part) is not None for part in (*domain(self.problem), all_of(domain(self.problem)))
        )
        is_excluded = line.exact.args and all(part.op == "!=" for part in relations_in(line.exact))
        if not _is_inequality(line.exact) or not (is_among_equations or statement.kind == "supposed" or is_domain or is_excluded):
            return None
        if statement.kind != "supposed":
            if self.comparer.are_equivalent(before.meaning, line.meaning):
                return None
            if self.comparer.implies(self.start, line.exact):
                if all(map(self._is_solved, self.strands)) and _is_equation(before.exact):
                    self._keep(line.exact)
                return Mark(line.number, "gains", Phrase("a condition that every solution meets"))
            if not self.problem.contains("abs") or not is_among_equations:
                return None
        if self.place in self.unforgiven and statement.kind != "supposed":
            return None
        return self._suppose(line)

    def _suppose(self, line: Reached) -> Mark:
        """A case lies inside the one before it, unless they have nothing in common."""
        is_first = not self.supposed
        while self.supposed and self.comparer.is_empty(all_of([*self.supposed, line.exact])):
            self.supposed.pop()
        is_inside = is_first or self.supposed == [c for c in self.strands[-1].conditions if c not in self.given]
        if is_inside and self.place not in self.unforgiven:
            self.splits.append(Split(self.strands[-1], self.start, self.place))
        parent = self.strands.pop() if is_inside else self._parent_within(self.supposed)
        self.supposed.append(line.exact)
        case = replace(parent, conditions=(*self.given, *self.supposed))
        self._take(case)
        if self.place in self.unforgiven:
            mark = self._compared(parent, replace(case, number=line.number))
            return replace(mark, pending=mark.mistake)
        return aside(line.number, "takes one case")

    def _parent_within(self, supposed: list[Term]) -> Reached:
        parents = (split.parent for split in reversed(self.splits))
        return next((p for p in parents if p.conditions == (*self.given, *supposed)), self.history[0])

    def _take(self, case: Reached, covering: Term | None = None) -> None:
        self.strands.append(case)
        for split in self.splits:
            split.taken.append(case.meaning if covering is None else covering)

    def _critical_value(self, line: Reached, statement: Statement) -> Mark | None:
        """An inequality may be solved by way of the equation that gives its ends."""
        before = self.strands[-1]
        is_equation = _is_equation(line.exact) and all(part.op == "=" for part in relations_in(line.exact))
        if not _is_inequality(before.exact) or not (is_equation or (self.critical and line.exact is FALSE)):
            return None
        if self.critical is None:
            if self.place in self.unforgiven or not self._compared(before, line).mistake:
                return None
            ends = boundary(before.exact)
            problem = replace(self.comparer.problem, formula=ends)
            self.critical = Strands(replace(self.setting, comparer=replace(self.comparer, problem=problem)))
            self.critical.vocabulary = self.vocabulary
            self.critical.strands = [Reached(before.number, boundary(before.written), ends)]
            self.critical_place = None if statement.kind == "critical" else self.place
        self.critical.place = self.place
        mark = self.critical.claim(line, Statement(line.written))
        self.critical.has_slipped |= mark.mistake
        return mark if mark.mistake else replace(mark, _remark=Phrase("finds the critical values"))

    def _uses_critical_values(self, line: Reached) -> bool:
        assert self.critical
        found = any_of(strand.meaning for strand in self.critical.strands)
        ends = [equation(x, end) for point in landmarks(self.comparer, line.meaning) for x, end in point.items()]
        return bool(ends) and self.comparer.implies(any_of(ends), found)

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
            is_list = len(line.written.parts("or")) > 1 or not _is_equation(line.exact)
            is_case = any(self._is_written_case(split.parent, line) for split in self.splits)
            if not is_list and not self._is_restated(line) and (is_case or not self.comparer.implies(before.meaning, line.meaning)):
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
            if self._is_written_case(past, line):
                self._take(line)
                self.may_have_false_roots = True
                return aside(line.number, f"takes another case of line {past.number}")
        return None

    def _is_case_of(self, parent: Reached, line: Reached) -> bool:
        if self._is_written_case(parent, line):
            self.may_have_false_roots |= not self.comparer.implies(line.meaning, parent.meaning)
            return True
        if u := self._new_unknown(parent, line):
            comparer, inner, outer = self.setting.about(u), line.written, parent.written
        elif _is_equation(line.exact) and self.given and self.comparer.is_empty(line.meaning):
            comparer, inner, outer = self.comparer, line.exact, parent.exact  # a principal value outside the range
        else:
            comparer, inner, outer = self.comparer, line.meaning, parent.meaning
        if not comparer.implies(inner, outer) or comparer.is_empty(inner):
            return False
        # A stretch of values is a case only if it is the whole of one.
        stretches = ({case.formula for case in comparer.solve(each).cases if not case.values} for each in (inner, outer))
        return next(stretches) <= next(stretches) and (_is_equation(parent.exact) or not _is_equation(line.exact))

    def _is_written_case(self, parent: Reached, line: Reached) -> bool:
        for case in written_cases(parent.written)[: 3 * _MOST_CASES]:
            exact = self.vocabulary.claim(case)
            if likeness(exact, line.exact) is not None or (not line.exact.letters and self.comparer.are_equivalent(exact, line.exact)):
                return True
            if self.comparer.are_equivalent(exact, line.exact) and not self.comparer.is_empty(exact):
                return not self._new_unknown(parent, line)
        return False

    def _case(self, before: Reached, line: Reached, mark: Mark) -> Mark | None:
        """The line takes one case of the line before. The others are owed."""
        if self.place in self.unforgiven or (mark.verdict == "gains" and not _is_equation(line.exact)):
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
            if place in self.unforgiven or not _is_inequality(line.exact):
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
        is_list = len(line.written.parts("or")) > 1 or not _is_equation(line.exact)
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

    def _keep(self, wanted: Term) -> None:
        """Strike out the alternatives that have nothing in common with a condition."""
        for at, strand in enumerate(self.strands):
            written, exact = strand.written.parts("or"), strand.exact.parts("or")
            kept = [not self.comparer.implies(way, wanted) and self._is_apart(way, wanted) for way in exact]
            if any(kept) and len(written) == len(exact):
                forms = (any_of(way for way, out in zip(ways, kept, strict=True) if not out) for ways in (written, exact))
                self.strands[at] = replace(strand, written=next(forms), exact=next(forms))

    def _is_apart(self, way: Term, wanted: Term) -> bool:
        return self.comparer.is_empty(all_of([way, wanted]))

    def _was_written(self, line: Reached) -> bool:
        """Whether some line so far has this one among its alternatives."""
        ways = (way for past in [*self.history, *self.strands] for way in past.exact.parts("or"))
        return any(
            likeness(way, line.exact) is not None
            or (self._is_solved(line) and is_isolated(way, self.unknowns) and self.comparer.implies(line.exact, way))
            for way in ways
        )

    def reject(self, line: Reached) -> Mark:
        if not self._was_written(line) and (mark := self.claim(line, Statement(line.written))).mistake:
            return mark
        start = all_of([self.start, self.problem]) if self.has_slipped else self.start
        lost = self.comparer.difference(all_of([start, line.exact, *self.supposed]), FALSE)
        for at, strand in enumerate(self.strands):
            written, exact = strand.written.parts("or"), strand.exact.parts("or")
            if len(written) == len(exact):
                kept = [
                    (way, own)
                    for way, own in zip(written, exact, strict=True)
                    if likeness(own, line.exact) is None
                    and (self.comparer.is_empty(own) or not self.comparer.implies(own, line.exact))
                ]
                self.strands[at] = replace(strand, written=any_of(w for w, _ in kept), exact=any_of(e for _, e in kept))
        if lost.cases:
            self.start, self.may_have_false_roots = self._together(line.number).meaning, False
            return Mark(line.number, "loses", Phrase("rejects a true solution"), True, lost.cases)
        if not lost.is_known:
            return Mark(line.number, "undecided", Phrase("cannot decide whether it may be rejected"))
        return Mark(line.number, "equivalent", Phrase("rightly rejects {}", line.written))

    def has_empty_case(self) -> bool:
        cases = (case for past in self.history[self.since :] for case in written_cases(past.written))
        return any(self.comparer.is_empty(self.vocabulary.claim(case)) for case in cases)

    def failed_check(self, number: int, point: Point, line: Reached) -> Mark:
        ((x, value),) = point.items()
        if not self.has_slipped:
            self.reject(Reached(number, equation(x, value), equation(x, value)))
        return super().failed_check(number, point, line)

    def debts(self) -> Iterator[Place]:
        yield from (split.place for split in self.splits if not self._is_paid(split))
        if self.critical and self.critical_place:
            yield self.critical_place
        if self.widened and self.comparer.difference(self._together(0).meaning, self.start).cases:
            place, parent = next(iter(self.widened.items()))
            parts = [self.vocabulary.claim(half) for half in halves(parent.written)]
            taken = [part for part in parts if any(self.comparer.are_equivalent(part, p.exact) for p in self.history)]
            if not parts or len(taken) < len(parts):
                yield place

    def ending(self) -> Ending:
        strands = self.strands
        if self.is_lost or self.critical or not all(is_answer(strand.written, self.unknowns) for strand in strands):
            remark = "check the answers at the end." if self.may_have_false_roots and not self.widened else ""
            return Ending(False, remark=Phrase(remark * _is_equation(self.problem)))
        # An answer must itself keep to the range that was given, though not to its case or to what parameters may be.
        x = self.unknowns[0]
        own = [[c for c in s.conditions if not c.has(x) or (c not in self.given and _is_inequality(s.exact))] for s in strands]
        stated = any_of(all_of([strand.exact, *more]) for strand, more in zip(strands, own, strict=True))
        if stated is TRUE:
            stated = all_of(self.given)
        false = self.comparer.difference(stated, self.problem)
        if false.cases and not self.has_slipped:
            return Ending(False, True, join([values(false), Phrase(" must be rejected, since line 1 does not hold there.")]))
        if any(strand.has_drifted for strand in strands):
            return Ending(False, True, Phrase("keep more figures on the way, for the last ones are wrong."))
        is_sure = not self.has_slipped and not self.may_have_false_roots and not self.given
        return Ending(is_sure or (self.comparer.implies(self.problem, stated) and self.comparer.implies(stated, self.problem)), True)
