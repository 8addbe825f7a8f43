"""Mark working in one unknown: its steps, its conditions and rejections, and its end."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from press.algebra.domain import domain
from press.algebra.exact import is_zero
from press.algebra.polynomial import expand
from press.algebra.tidy import tidy
from press.report.phrasing import join
from press.terms import FALSE, SIGNS, TRUE, Phrase, Term, all_of, any_of, equation, relations_in

from .answers import is_answer, is_isolated
from .branching import Branching, Split
from .cases import boundary, halves, is_equational, is_inequality
from .likeness import Likeness, likeness
from .lines import Statement
from .marks import Mark
from .rounding import landmarks
from .sets import Difference, Point
from .slips import PLAIN
from .verdicts import Reached, named, values
from .working import Ending, Place, Setting, aside


class Strands(Branching):
    def __init__(self, setting: Setting, unforgiven: frozenset[Place] = frozenset()) -> None:
        super().__init__(setting, unforgiven)
        self.critical: Strands | None = None  # the working for the critical values of an inequality
        self.critical_place: Place | None = None
        self.strays: dict[Place, Term] = {}  # values that an answer should not have, and may yet reject

    @property
    def current(self) -> Reached:
        return self.critical.current if self.critical else self.strands[-1]

    def sources(self) -> Sequence[Term]:
        lines = [*reversed(self.strands), *(split.parent for split in self.splits)]
        return [*(line.meaning for line in lines), *(self.critical.sources() if self.critical else ())]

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
        if mark := self._gathering(line) or (self._short_answer(line) if statement.is_whole else None):
            return mark
        line = replace(line, conditions=(*self.given, *self.supposed))
        mark = self._in_new_unknown(before, line) or self._compared(before, line)
        if mark.verdict == "equivalent" and self._is_lucky(before, line):
            self._start_again(line)
            return self.explained(Mark(line.number, "wrong", Phrase("wrong"), True), line, before.written)
        is_same = mark.verdict == "equivalent" and self.comparer.implies(before.meaning, line.meaning)
        is_same |= mark.verdict == "equivalent" and line.written is FALSE
        is_same |= mark.verdict == "equivalent" and bool(self.strays) and is_inequality(line.exact) and not self.splits
        if is_same and (self.splits or self._is_solved(before)) and self.comparer.is_empty(line.meaning):
            is_same = line.written is FALSE or not self._is_solved(before)
        if not is_same and (
            other := self._elsewhere(line) or self._half(before, line) or self._case(before, line, mark)
        ):
            # The first value may be a principal one, from which those in the range are still to be found.
            is_later = self._is_solved(before) and is_equational(line.exact)
            return (self._kept_stray(before, line, other) if is_later else None) or other
        if mark.mistake:
            return self._mistake(line, mark)
        if mark.verdict == "gains" and self._is_doubtful_gain(before, line):
            if self.place in self.unforgiven:
                return replace(self._mistake(line, replace(mark, mistake=True)), pending=True)
            self.widened[self.place] = before
        self.may_have_false_roots |= mark.verdict != "equivalent"
        self.strands[-1] = line
        return self._kept_stray(before, line, mark) or self.explained(mark, line, before.written)

    def _kept_stray(self, before: Reached, line: Reached, mark: Mark) -> Mark | None:
        """It is let pass as a debt, since a later line may reject it."""
        if (stray := self._stray(before, line, mark)) is None:
            return None
        found, words = stray
        self.strays[self.place] = any_of(case.formula for case in found.cases)
        if self.place not in self.unforgiven:
            return None
        remark = join([Phrase(f"keeps a value outside the {words}: "), values(found)])
        return Mark(
            line.number, "gains", remark, True, gained=found.cases, witness=named(found.witness()), pending=True
        )

    def _short_answer(self, line: Reached) -> Mark | None:
        """`x = 2 only` speaks for every case, and not just for the one in hand."""
        if len(self.strands) == 1 or self.supposed or not self._is_restated(line):
            return None
        mark = self._compared(self._together(line.number), line)
        if not mark.mistake:
            return None
        self.strands, self.splits = [line], []
        self._start_again(line)
        return mark

    def _stray(self, before: Reached, line: Reached, mark: Mark) -> tuple[Difference, str] | None:
        """An answer's values outside the given range, or the poles that it takes in. No step calls for them."""
        if mark.verdict == "undecided" or not is_answer(line.written, self.unknowns):
            return None
        if self.given and self.comparer.points(line.exact):
            found = self.comparer.difference(line.exact, all_of(c for c in self.given if c.has(self.unknowns[0])))
            return (found, "given range") if found.cases else None
        if mark.verdict == "gains" and is_inequality(before.exact):
            found = self.comparer.difference(line.meaning, before.meaning)
            poles = all_of(domain(before.exact))
            if found.cases and found.are_points and not self.comparer.implies(line.meaning, poles):
                return found, "domain"
        return None

    def _is_lucky(self, before: Reached, line: Reached) -> bool:
        """Adding different numbers to the two sides is no step, though a line with no solution may still have none."""
        old, new = before.written, line.written
        if old.op != new.op or old.op not in SIGNS or not new.letters or line.is_rounded or before.is_rounded:
            return False
        if likeness(old, new, Likeness.MOVED) is not None:
            return False
        shifts = [expand(tidy(after - first)) for first, after in zip(old.args, new.args, strict=True)]
        if any(shift.letters for shift in shifts) or is_zero(shifts[0] - shifts[1]):
            return False
        is_trivial = self.comparer.is_empty(before.exact) or self.comparer.implies(TRUE, before.exact)
        return is_trivial and self.diagnosis(line, old, budget=PLAIN) is not None

    def _is_doubtful_gain(self, before: Reached, line: Reached) -> bool:
        """Whether a false rule plainly explains it. An inequality whose domain has only grown is let be."""
        inside = all_of([line.meaning, *(() if is_equational(line.exact) else domain(before.exact))])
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
        is_among_equations = is_equational(self.history[0].exact) and (
            is_equational(before.exact) or not before.exact.args
        )
        is_domain = is_inequality(line.exact) and any(
            likeness(line.exact, part) is not None for part in (*domain(self.problem), all_of(domain(self.problem)))
        )
        is_excluded = line.exact.args and all(part.op == "!=" for part in relations_in(line.exact))
        if not is_inequality(line.exact) or not (
            is_among_equations or statement.kind == "supposed" or is_domain or is_excluded
        ):
            return None
        if statement.kind != "supposed":
            if self.comparer.are_equivalent(before.meaning, line.meaning):
                return None
            if self.comparer.implies(self.start, line.exact):
                if all(map(self._is_solved, self.strands)) and is_equational(before.exact):
                    self._keep(line.exact)
                self.strays = {place: all_of([stray, line.exact]) for place, stray in self.strays.items()}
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

    def _critical_value(self, line: Reached, statement: Statement) -> Mark | None:
        """An inequality may be solved by way of the equation that gives its ends."""
        before = self.strands[-1]
        is_equation = is_equational(line.exact) and all(part.op == "=" for part in relations_in(line.exact))
        if not is_inequality(before.exact) or not (is_equation or (self.critical and line.exact is FALSE)):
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

    def _keep(self, wanted: Term) -> None:
        """Strike out the alternatives that have nothing in common with a condition."""
        for at, strand in enumerate(self.strands):
            written, exact = strand.written.parts("or"), strand.exact.parts("or")
            kept = [not self.comparer.implies(way, wanted) and self._is_apart(way, wanted) for way in exact]
            if any(kept) and len(written) == len(exact):
                forms = (
                    any_of(way for way, out in zip(ways, kept, strict=True) if not out) for ways in (written, exact)
                )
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

    def failed_check(self, number: int, point: Point, line: Reached) -> Mark:
        ((x, value),) = point.items()
        if not self.has_slipped:
            self.reject(Reached(number, equation(x, value), equation(x, value)))
        return super().failed_check(number, point, line)

    def debts(self) -> Iterator[Place]:
        yield from (split.place for split in self.splits if not self._is_paid(split))
        kept = any_of(strand.exact for strand in self.strands if is_answer(strand.written, self.unknowns))
        for place, stray in list(self.strays.items())[:1] if self.unforgiven.isdisjoint(self.strays) else ():
            if self.comparer.difference(all_of([stray, kept]), FALSE).cases:
                yield place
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
            return Ending(False, remark=Phrase(remark * is_equational(self.problem)))
        # An answer must itself keep to the range that was given, though not to its case or to what parameters may be.
        x = self.unknowns[0]
        own = [
            [c for c in s.conditions if not c.has(x) or (c not in self.given and is_inequality(s.exact))]
            for s in strands
        ]
        stated = any_of(all_of([strand.exact, *more]) for strand, more in zip(strands, own, strict=True))
        if stated is TRUE:
            stated = all_of(self.given)
        false = self.comparer.difference(stated, self.problem)
        if false.cases and not self.has_slipped:
            return Ending(
                False, True, join([values(false), Phrase(" must be rejected, since line 1 does not hold there.")])
            )
        if any(strand.has_drifted for strand in strands):
            return Ending(False, True, Phrase("keep more figures on the way, for the last ones are wrong."))
        if any(strand.is_coarse for strand in strands):
            return Ending(False, True, Phrase("give more figures."))
        is_sure = not self.has_slipped and not self.may_have_false_roots and not self.given
        return Ending(
            is_sure or (self.comparer.implies(self.problem, stated) and self.comparer.implies(stated, self.problem)),
            True,
        )
