"""Mark working in several unknowns, where each line draws on any of the equations before it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations, islice

from press.algebra.domain import is_satisfied
from press.report.phrasing import join
from press.terms import FALSE, TRUE, Phrase, Term, all_of, alternatives, any_of, equation, relations_in

from .answers import is_answer, is_isolated, is_worked_out, value_of
from .likeness import Likeness, key, likeness
from .lines import Statement
from .marks import Mark
from .sets import Point
from .verdicts import Reached, compared, degree, values
from .working import Ending, Place, Setting, Working, aside

_MOST_WORLDS = 40
_MOST_SOURCES = 14


class System(Working):
    """A line is right if it follows from the problem or, after a slip, from the slip and some other lines."""

    def __init__(self, setting: Setting, unforgiven: frozenset[Place] = frozenset()) -> None:
        super().__init__(setting, unforgiven)
        self.tainted: list[Term] = []  # the mistakes, and what has been drawn from them
        self.owing: list[tuple[Place, int]] = []  # lines that hold at some solutions only, and their places in history
        self.rejected: list[Term] = []
        self.is_endless = False

    @property
    def current(self) -> Reached:
        return self.history[-1]

    def sources(self) -> Sequence[Term]:
        return [self.problem, *islice(self._worlds(), 4)]

    def facts(self) -> list[Term]:
        """The equations so far, the latest first, and each only once however it was rearranged."""
        parts = (part for past in reversed(self.history) for part in past.exact.parts("and"))
        return list({key(part, Likeness.SCALED): part for part in reversed(list(parts))}.values())[::-1]

    def _worlds(self) -> Iterator[Term]:
        """The systems that the pupil may now be solving. The problem's own equations are the likeliest company."""
        own = self.history[0].exact.parts("and")
        for pool in (own, self.facts()):
            for slip in reversed(self.tainted):
                others = [fact for fact in pool if fact is not slip]
                for company in combinations(
                    others, max(0, min(len(others), len(self.unknowns) - len(slip.parts("and"))))
                ):
                    yield all_of([slip, *company, *self.given])

    def _holds_somewhere(self, system: Term, line: Reached) -> bool:
        points = self.comparer.points(system)
        if points is None or not line.meaning.letters <= {x.name for x in self.unknowns}:
            return False
        ways = [all_of([way, *self.given]) for way in line.exact.parts("or")]
        return all(any(is_satisfied(way, point) for point in points) for way in ways) and bool(ways)

    def _follows_through(self, line: Reached) -> bool:
        for world in islice(dict.fromkeys(islice(self._worlds(), 10 * _MOST_WORLDS)), _MOST_WORLDS):
            if self.comparer.is_empty(world):
                parts = world.parts("and")
                if self.comparer.is_empty(line.meaning) or any(self.comparer.implies(p, line.exact) for p in parts):
                    return True
            elif self._holds_somewhere(world, line) or self.comparer.implies(world, line.meaning):
                return True
        return False

    def _in_one_unknown(self, before: Reached, line: Reached) -> Mark | None:
        """While one unknown is being found, each line must follow from the last."""
        held = [x for x in self.unknowns if before.exact.has(x) or line.exact.has(x)]
        is_open = not is_answer(before.written, self.unknowns) and before.exact.letters
        return (
            compared(self.setting.about(*held), before, line)
            if len(held) == 1 and is_open and before.number > 1
            else None
        )

    def claim(self, line: Reached, statement: Statement) -> Mark:
        before = self.current
        if statement.kind == "endless":
            return self._endless(line)
        mark = self._verdict(before, line)
        if mark.mistake or mark.verdict != "undecided":
            sources = self._sources_of(line) if mark.mistake else [before.written]
            shown = replace(line, written=self._faulty_part(line)) if mark.mistake else line
            mark = self.explained(mark, shown, *sources) if sources else mark
        if mark.mistake:
            self.tainted.append(self._faulty_part(line, exact=True))
        self.history.append(line)
        self.is_endless = False
        return mark

    def _verdict(self, before: Reached, line: Reached) -> Mark:
        alone = self._in_one_unknown(before, line)
        if alone and alone.verdict == "equivalent":
            return alone
        mark = compared(self.comparer, self.history[0], line)
        if self.tainted:
            if alone and alone.verdict == "wrong" and self._is_linear():
                return alone
            if mark.mistake and self._follows_through(line):
                self.tainted.append(line.exact)
                return Mark(line.number, "gains", Phrase("follows on from the mistake"))
        if alone and alone.verdict == "wrong" and (mark.mistake or is_isolated(line.written, self.unknowns)):
            is_other_case = self._value_put_in(line) or any(self._is_root_of(past, line) for past in self.history[1:])
            if not is_other_case:
                return alone
        if mark.mistake and self.place not in self.unforgiven:
            is_part = self._holds_somewhere(self.problem, line) or (
                mark.verdict == "loses"
                and self.comparer.points(self.problem) is None
                and not self.comparer.is_empty(line.meaning)
            )
            if self.owing and self.comparer.points(self.problem) is None:
                is_part |= not self.comparer.is_empty(all_of([self.problem, line.meaning]))
            if is_part:
                self.owing.append((self.place, len(self.history)))
                return aside(line.number, "takes one case")
            # A false root of an earlier line may be tried, and then rejected.
            tried = self._value_put_in(line)
            if tried or any(self._is_root_of(past, line) for past in self.history[1:]):
                self.rejected += [tried] if tried and self.comparer.is_empty(line.meaning) else []
                self.owing.append((self.place, len(self.history)))
                return aside(line.number, "takes one case")
        if mark.mistake:
            found = alone if alone and alone.mistake else mark
            if found.verdict == "wrong" and found is mark:
                found = replace(found, _remark=Phrase("wrong: it does not follow from the equations before it"))
            return replace(found, pending=self.place in self.unforgiven)
        if alone and alone.mistake and alone.verdict == "gains":
            return alone
        if len(line.exact.parts("or")) > 1 and self._is_linear() and not self._holds_somewhere(self.problem, line):
            return replace(mark, _remark=Phrase("gains a false root"), mistake=True)
        if self._is_vacuous(line):
            return Mark(line.number, "wrong", Phrase("wrong"), True)
        if mark.verdict == "gains" and before.number > 1 and self.comparer.are_equivalent(before.meaning, line.meaning):
            return aside(line.number, "equivalent")
        return replace(mark, _remark=Phrase("follows from line 1")) if mark._remark.template == "follows" else mark

    def _is_vacuous(self, line: Reached) -> bool:
        """Everything follows from a system with no solution, so there only a false rule can show a mistake."""
        if not line.exact.letters or not self.comparer.is_empty(self.problem):
            return False
        is_restated = any(likeness(fact, line.exact) is not None for fact in self.facts())
        return not is_restated and bool(self.diagnosis(line, *self._sources_of(line), budget=0))

    def _value_put_in(self, line: Reached) -> Term | None:
        """The value, of those found so far, that makes some equation into this line."""
        facts = [part for past in reversed(self.history) for part in past.written.parts("and")]
        letters = (*self.unknowns, *self.vocabulary.defined)
        for part in (way for fact in facts for way in fact.parts("or") if way.op == "="):
            pair = value_of(part, letters)
            for fact in facts if pair and not line.written.has(pair[0]) else ():
                if pair and fact.has(pair[0]) and likeness(fact.replace(dict([pair])), line.written) is not None:
                    return self.vocabulary.in_full(part)
        return None

    def has_empty_case(self) -> bool:
        return any(self.comparer.is_empty(world) for world in (self.problem, *islice(self._worlds(), 4)))

    def _is_linear(self) -> bool:
        degrees = (degree(self.history[0].exact, x) for x in self.unknowns)
        return all(found == 1 for found in degrees) and len(self.comparer.points(self.problem) or ()) == 1

    def _is_root_of(self, past: Reached, line: Reached) -> bool:
        held = [x for x in self.unknowns if past.exact.has(x) or line.exact.has(x)]
        if len(held) != 1 or not line.exact.letters or past.exact in self.tainted:
            return False
        if any(likeness(way, line.exact) is not None for way in past.exact.parts("or")):
            return True
        one = self.setting.about(*held)
        return one.implies(line.exact, past.exact) and not one.is_empty(line.exact)

    def _endless(self, line: Reached) -> Mark:
        systems = [self.problem, *islice(self._worlds(), _MOST_WORLDS)]
        if not any(
            len(c.values) < len(self.unknowns) or c.integers for s in systems for c in self.comparer.solve(s).cases
        ):
            is_known = self.comparer.solve(self.problem).status == "solved"
            remark = "wrong: there are not infinitely many" if is_known else "cannot decide how many there are"
            return Mark(line.number, "wrong" if is_known else "undecided", Phrase(remark), is_known)
        self.is_endless = True
        return aside(line.number, "equivalent")

    def _faulty_part(self, line: Reached, exact: bool = False) -> Term:
        """Of several equations on one line, those that do not follow."""
        written, own = line.written.parts("and"), line.exact.parts("and")
        if len(written) != len(own):
            return line.exact if exact else line.written
        known = all_of([self.problem])
        faulty = [at for at, part in enumerate(own) if not self.comparer.implies(known, part)] or range(len(own))
        return all_of((own if exact else written)[at] for at in faulty)

    def _sources_of(self, line: Reached) -> list[Term]:
        """What a line may have been made from: an equation, one with another put into it, or a pair."""
        before = self.current
        if self._in_one_unknown(before, line):
            return [before.written]
        recent = [part for past in reversed(self.history) for part in past.written.parts("and") if part.op == "="]
        recent = list(dict.fromkeys(recent))[:6]
        solved = [p for p in recent if p.args[0] in self.unknowns and not p.args[1].has(p.args[0])]
        put_in = [
            part.replace({value.args[0]: value.args[1]})
            for value in solved[:2]
            for part in recent
            if part is not value and part.has(value.args[0]) and not line.written.has(value.args[0])
        ]
        held = self._faulty_part(line).letters
        singles = [part for part in recent if part.letters == held]
        pairs = [all_of(pair[::-1]) for pair in combinations([p for p in recent if p not in solved][:4], 2)]
        pairs = [pair for pair in pairs if held < pair.letters]
        return [*singles, *(part for part in put_in if part.letters == held), *pairs][:_MOST_SOURCES]

    def reject(self, line: Reached) -> Mark:
        lost = self.comparer.difference(all_of([self.problem, line.exact]), FALSE)
        self.rejected.append(line.exact)
        if lost.cases and not self.has_slipped:
            return Mark(line.number, "loses", Phrase("rejects a true solution"), True, lost.cases)
        return Mark(line.number, "equivalent", Phrase("rightly rejects {}", line.written))

    def debts(self) -> Iterator[Place]:
        """A case is made good by later lines that hold at the other solutions, in the same unknowns or more."""
        for place, at in self.owing if not self.tainted or self.unforgiven else self.owing[:0]:
            own = self.history[at].exact
            others = [past.exact for past in self.history[self.owing[0][1] :] if past.exact.letters >= own.letters]
            others += [past.exact for past in self.history[at:] if is_isolated(past.written, self.unknowns)]
            if not self.tainted and self.comparer.difference(self.problem, any_of(others)).cases:
                yield place

    def stated(self) -> dict[Term, list[Term]]:
        """The values that the working gives each unknown. A shorter list that loses nothing replaces a longer one."""
        stated: dict[Term, list[Term]] = {x: [] for x in self.unknowns}
        cases = {at for _, at in self.owing}
        for at, past in enumerate(self.history):
            pairs = zip(relations_in(past.written), relations_in(past.exact), strict=False)
            found = [
                value_of(exact, self.unknowns)
                for written, exact in pairs
                if written.op == "=" and is_answer(written, self.unknowns) and not past.has_drifted
            ]
            for x in self.unknowns:
                new = [pair[1] for pair in found if pair and pair[0] is x]
                is_whole = new and at not in cases and self.comparer.implies(self.problem, past.meaning)
                stated[x] = new if is_whole else [*stated[x], *new]
        rejected = [value_of(part, self.unknowns) for part in self.rejected]
        return {x: [v for v in found if (x, v) not in rejected] for x, found in stated.items()}

    def ending(self) -> Ending:
        last = self.current
        if self.is_lost or (len(self.history) == 1 and not self.is_endless):
            return Ending(False)
        if self.is_endless:
            return Ending(not self.has_slipped, True)
        if _is_solved(last.written, self.unknowns) and self.comparer.are_equivalent(
            self.problem, _stated_in(last, self)
        ):
            return Ending(not last.has_drifted, True)
        points, stated = self.comparer.points(self.problem), self.stated()
        is_lopsided = len({way.letters for way in last.exact.parts("or")}) > 1
        if is_lopsided or not is_answer(last.written, self.unknowns) or not all(stated.values()):
            return Ending(False)
        if all(last.exact.has(x) for x in self.unknowns):
            false = self.comparer.difference(last.exact, self.problem)
            if false.cases and false.are_points:
                return Ending(
                    False, True, join([values(false), Phrase(" must be rejected, since line 1 does not hold there.")])
                )
        if points is None:
            whole = all_of(any_of(equation(x, value) for value in found) for x, found in stated.items())
            return Ending(self.comparer.are_equivalent(self.problem, all_of([whole, *self.given])), True)
        return Ending(all(_are_values_of(x, found, points) for x, found in stated.items()), True)


def _stated_in(line: Reached, working: Working) -> Term:
    return all_of([line.exact, *(c for c in working.given if not any(map(c.has, working.unknowns)))])


def _are_values_of(x: Term, found: list[Term], points: list[Point]) -> bool:
    fits = [[is_satisfied(equation(x, value), point) for value in found] for point in points]
    return bool(points) and all(map(any, fits)) and all(map(any, zip(*fits, strict=True)))


def _is_solved(line: Term, unknowns: Sequence[Term]) -> bool:
    """Each alternative gives some unknowns in terms of the others."""
    if line in (TRUE, FALSE) or is_answer(line, unknowns):
        return True
    for way in alternatives(line):
        lefts = [part.args[0] for part in way if part.op == "="]
        rights = [part.args[1] for part in way if part.op == "="]
        if not lefts or not all(x in unknowns and not any(v.has(x) for v in rights) for x in lefts):
            return False
        if len(set(lefts)) < len(lefts) or not all(map(is_worked_out, rights)):
            return False
    return True
