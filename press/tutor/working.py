"""What all marking of equations shares: new letters, rounded numbers, side calculations and the pupil's own checks."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

from press.algebra.domain import is_satisfied
from press.algebra.exact import is_zero
from press.algebra.tidy import difference
from press.report.phrasing import join
from press.solver.working.written import shape
from press.terms import (
    FALSE,
    HALF,
    SIGNS,
    TRUE,
    Fraction,
    OutOfTime,
    Phrase,
    Term,
    Undecided,
    Undefined,
    all_of,
    app,
    letters_in,
    relations_in,
)

from .answers import is_answer, is_isolated, value_of
from .discriminant import stated_discriminant
from .identities import is_identically_zero
from .letters import Unexplained, Vocabulary
from .likeness import Likeness, likeness
from .lines import Statement
from .marks import Mark
from .moves import step_taken
from .rounding import Unrounder, as_rounded, invites_rounding, is_endless, is_near, landmarks, rounded_numbers
from .sets import Comparer, Point
from .slips import BUDGET, PLAIN, Diagnosis, Slip
from .verdicts import Reached, is_run_on

Place = tuple[int, int]  # a line, and a statement in it
_A_UNIT_OUT = Fraction(3, 2)  # in the last place


@dataclass(frozen=True)
class Setting:
    """What stays the same however often the working is gone through."""

    comparer: Comparer
    books: tuple[int, ...] = ()
    slips: dict[tuple[Term, tuple[Term, ...], int], Slip | None] = field(default_factory=dict)
    comparers: dict[Term, Comparer] = field(default_factory=dict)

    def about(self, x: Term) -> Comparer:
        """For lines that hold just this unknown."""
        return self.comparers.setdefault(x, self.comparer.about(x))


@dataclass(frozen=True, slots=True)
class Ending:
    """Where the working has got to. `remark` says what is left to do."""

    finished: bool
    is_answer: bool = False
    remark: Phrase = field(default_factory=Phrase)


def aside(number: int, remark: str) -> Mark:
    return Mark(number, "equivalent", Phrase(remark))


def with_slip(mark: Mark, slip: Slip | None) -> Mark:
    if slip is None:
        return mark
    lead = Phrase("wrong") if mark.verdict == "wrong" else mark._remark
    return replace(mark, _remark=join([lead, slip.sentence], ": "), slip=slip.name, _reason=slip.sentence)


class Working(ABC):
    """Goes through the working once. A line that takes one case is let pass, as a debt, unless it is `unforgiven`."""

    def __init__(self, setting: Setting, unforgiven: frozenset[Place] = frozenset()) -> None:
        self.setting, self.comparer, self.unforgiven = setting, setting.comparer, unforgiven
        self.problem = first = self.comparer.problem.formula
        self.unknowns = self.comparer.problem.unknowns
        self.vocabulary = Vocabulary(first.letters | {x.name for x in self.unknowns}, self.unknowns)
        self.decimals = frozenset(part for part in first.walk() if part.op == "decimal")  # these are exact
        # The range that is given with an equation holds on every line, and need not be written again.
        stated = first.parts("and")
        has_equation = any(part.op in ("=", "or") for part in stated)
        self.given = tuple(part for part in stated if has_equation and part.op not in ("=", "or"))
        own = all_of(part for part in stated if part not in self.given)
        self.history = [Reached(1, own, own, self.given)]
        self.miscalculated: dict[Term, Term] = {}  # the wrong results of side calculations, and what they should be
        self.misled: list[Term] = []  # the lines that a wrong discriminant leads to
        self.place: Place = (1, 0)
        self.has_slipped = self.is_lost = False  # it is lost after a line that could not be understood

    @property
    @abstractmethod
    def current(self) -> Reached:
        """The line that the next one most likely carries on."""

    @abstractmethod
    def claim(self, line: Reached, statement: Statement) -> Mark: ...

    @abstractmethod
    def reject(self, line: Reached) -> Mark: ...

    @abstractmethod
    def sources(self) -> Sequence[Term]:
        """The lines whose roots a rounded number may stand for."""

    @abstractmethod
    def has_empty_case(self) -> bool:
        """Whether some case has no solution, and so may come to a line such as 1 = 0."""

    @abstractmethod
    def debts(self) -> Iterator[Place]:
        """The lines that were let pass, and never made good."""

    @abstractmethod
    def ending(self) -> Ending: ...

    def mark(self, place: Place, statement: Statement) -> Mark:
        self.place = place
        try:
            mark = self._mark(place[0], statement)
        except (Undecided, Undefined, OutOfTime) as error:
            reason = "the time limit was reached" if isinstance(error, OutOfTime) else str(error)
            self.is_lost = True
            return Mark(place[0], "undecided", Phrase(f"cannot decide: {reason or 'a part of it is undefined'}"))
        self.has_slipped |= mark.mistake
        return mark

    def _mark(self, number: int, statement: Statement) -> Mark:
        if statement.kind == "words":
            return aside(number, "a remark")
        self.vocabulary.name_coefficients(statement.formula, self.current.written)
        if wrong := self._discriminant(number, statement):
            return wrong
        written = self.vocabulary.define(statement.formula)
        if written is TRUE and statement.formula is not TRUE:
            quadratic = self.vocabulary.quadratic(statement.formula, self.current.written)
            if quadratic and likeness(quadratic, self.current.written) is None:
                source, mark = self.current.number, self.claim(self._reached(number, quadratic, statement), statement)
                remark = Phrase(f"wrong: these are not the coefficients of line {source}")
                return replace(mark, _remark=remark, slip=None, _reason=Phrase()) if mark.mistake else mark
            is_constant = self.vocabulary.with_constants(statement.formula) is not statement.formula
            return aside(number, "names a value" if is_constant else "names a new unknown")
        has_lost_letters = bool(written.letters)
        written = self.vocabulary.with_constants(written)
        is_constant = not written.letters and written not in (TRUE, FALSE)
        if is_constant and (apart := self._constant(number, written, statement, has_lost_letters)):
            return apart
        if statement.kind == "check" and all(is_isolated(part, self.unknowns) for part in relations_in(written)):
            return aside(number, "a check")
        try:
            line = self._reached(number, written, statement)
        except Unexplained as error:
            return self._unexplained(number, written, statement, error)
        if statement.kind == "rejected":
            mark = self.reject(line)
        else:
            is_carried = self._carries_a_slip(line) or self._ends_a_run(line)
            mark = self._identity(line) or self.claim(line, statement)
            mark = aside(number, "follows on from the mistake") if is_carried and mark.mistake else mark
        self.is_lost = False
        return mark

    def _discriminant(self, number: int, statement: Statement) -> Mark | None:
        """Under a quadratic, Δ is not a name that the pupil may give to anything."""
        said = stated_discriminant(statement.formula, self.current.written, self.vocabulary)
        if said is None:
            return None
        earlier, defined = self.vocabulary.in_full(said.name), self.vocabulary.defined
        if any(_are_equal(said.value, right) for right in said.right):
            if not _are_equal(said.value, earlier):
                defined.pop(said.name, None)
            return None
        is_repeated = any(likeness(said.leads_to[0], line) is not None for line in self.misled)
        self.misled += said.leads_to
        if said.name.op == "letter":
            defined[said.name] = said.value
        if is_repeated:
            return aside(number, "follows on from the mistake")
        mark = Mark(number, "wrong", Phrase(f"wrong: this is not the discriminant of line {self.current.number}"), True)
        if earlier.letters or said.value.args:
            return mark
        return with_slip(mark, Diagnosis(said.value, self.comparer, self.vocabulary, self.setting.books).slip(earlier))

    def _carries_a_slip(self, line: Reached) -> bool:
        """Whether the line would be right, but for a number that a side calculation got wrong."""
        if any(self.comparer.are_equivalent(all_of([led, *self.given]), line.meaning) for led in self.misled):
            return True
        mended = line.exact.replace(self.miscalculated)
        return mended is not line.exact and self.comparer.are_equivalent(mended, self.current.exact)

    def _ends_a_run(self, line: Reached) -> bool:
        """`2x = 6 = 3` misuses the sign, but the x = 3 that comes of it is no second mistake."""
        found, last = value_of(line.written, self.unknowns), self.history[-1]
        run = [past for past in self.history[1:] if is_run_on(past, last)]
        if len(run) < 2 or not found or found[1].letters or not is_zero(found[1] - last.written.args[1]):
            return False
        return any(self.comparer.are_equivalent(past.exact, line.exact) for past in self.history[-len(run) - 1 : -1])

    def _unexplained(self, number: int, written: Term, statement: Statement, error: Unexplained) -> Mark:
        """A new unknown that no line names is taken for the part of the line before that makes this one follow."""
        before = self.current.exact
        parts = (part for part in before.walk() if part.args and part.letters and part.op not in (*SIGNS, "and", "or"))
        guesses = [*dict.fromkeys(parts)][:24] if len(written.letters - self.vocabulary.letters) == 1 else []
        guesses += [
            part.args[0] ** x for part in guesses if part.op == "pow" for x in self.unknowns if part.args[1].has(x)
        ]
        for guess in sorted(dict.fromkeys(guesses), key=lambda part: part.size):
            line = written.replace({error.letter: guess})
            is_pair = line.op == "=" == before.op and line.letters <= self.vocabulary.letters
            if is_pair and any(is_identically_zero(difference(line) + s * difference(before)) for s in (1, -1)):
                self.vocabulary.defined[error.letter] = guess
                self.claim(self._reached(number, written, statement), statement)
                return Mark(number, "undecided", Phrase("follows if {} stands for {}: say so", error.letter, guess))
        raise error

    def _identity(self, line: Reached) -> Mark | None:
        """`4^x = (2^x)²` is a remark on the way, unless a slip explains it or the problem is an identity too."""
        exact, before = line.exact, self.current
        if exact.op != "=" or not exact.letters or shape(line.written.args[0]) is shape(line.written.args[1]):
            return None
        if not is_identically_zero(exact.args[0] - exact.args[1]) or self.comparer.implies(exact, before.exact):
            return None
        if self.diagnosis(line, before.written, budget=PLAIN):
            return None
        return Mark(line.number, "gains", Phrase("an identity"))

    def _reached(self, number: int, written: Term, statement: Statement) -> Reached:
        line = Reached(number, written, self.vocabulary.claim(written), self.given)
        full = self.vocabulary.in_full(written)
        is_whole_rounded = statement.rounding or any(abs(p.value) >= 100 and p.is_whole for p in full.walk())
        if not full.contains("decimal") and not (is_whole_rounded and self._has_endless_root(statement)):
            return line
        full = as_rounded(full, 0 if statement.rounding else 100)
        slack = Fraction(1) if statement.rounding == "cut" else HALF.value
        exact = self._unrounded(full, self.sources(), slack)
        before = self.current
        if exact is not None:
            is_coarse = self._unrounder(self.sources(), slack).is_coarse(full)
            if is_coarse and not statement.rounding:
                return replace(line, is_coarse=True)
            # A pupil who has given the answer may then round it at will.
            is_coarse &= before.is_coarse or not is_answer(before.written, self.unknowns)
            line = replace(line, exact=exact, is_rounded=True, is_coarse=is_coarse)
        if exact is not None and self._is_near_throughout(full, before, slack):
            return replace(line, exact=before.exact)
        if before.is_rounded and not self.comparer.implies(line.meaning, all_of([before.meaning, *self.given])):
            typed = self.vocabulary.claim(before.written)
            follows = self._unrounded(full, [typed], slack) or self.vocabulary.claim(full)
            if self.comparer.are_equivalent(all_of([follows, *self.given]), all_of([typed, *self.given])):
                has_drifted = self._unrounded(full, self.sources(), _A_UNIT_OUT) is None
                line = replace(line, exact=before.exact, is_rounded=True, has_drifted=has_drifted)
        return line

    def _is_near_throughout(self, line: Term, before: Reached, slack: Fraction) -> bool:
        """In 5cos(x − 0.927) = 2 every root is a little out, each by its own amount."""
        if (
            line.op != "="
            or len(self.unknowns) > 1
            or is_isolated(line, self.unknowns)
            or any(self.vocabulary.counters(line))
        ):
            return False
        points, numbers = landmarks(self.comparer, before.meaning), rounded_numbers(line, frozenset(), True)
        own = landmarks(self.comparer, all_of([line, *before.conditions]))
        return 1 < len(points) == len(own) and all(is_near(line, point, numbers, slack) for point in points)

    def _has_endless_root(self, statement: Statement) -> bool:
        """A whole number is taken for a rounded one if the pupil says so, or it has three figures and rounds a surd."""
        points = (point for source in self.sources() for point in landmarks(self.comparer, source))
        return bool(statement.rounding) or any(is_endless(v) and v.op != "num" for p in points for v in p.values())

    def _unrounded(self, line: Term, sources: Sequence[Term], slack: Fraction) -> Term | None:
        if not any(rounded_numbers(part, self.decimals, True) for part in relations_in(line)):
            return None
        found = self._unrounder(sources, slack).line(line, [*self.vocabulary.counters(line)])
        return None if found is line else self.vocabulary.claim(found)

    def _unrounder(self, sources: Sequence[Term], slack: Fraction) -> Unrounder:
        points = [point for source in dict.fromkeys(sources) for point in landmarks(self.comparer, source)]
        is_invited = any(past.is_rounded or invites_rounding(past.written) for past in self.history)
        is_invited |= any(value.args and not value.letters for point in points for value in point.values())
        return Unrounder(points, self.decimals, is_invited, slack)

    def _constant(self, number: int, written: Term, statement: Statement, had_letters: bool) -> Mark | None:
        """A line with no letter is a check or a side calculation, unless it is what the equation has come to."""
        points = self._stated_points(statement)
        is_plain = all(not side.args for part in relations_in(written) for side in part.args)
        is_apart = had_letters or statement.kind != "claim" or is_isolated(self.current.written, self.unknowns)
        is_true = all(_holds(part) for part in written.parts("and")) or _holds(written)
        if not is_apart and (not is_true or (is_plain and not points)):
            return None
        if not is_apart and self.comparer.implies(TRUE, self.current.meaning):
            return None
        if (
            not is_apart
            and not points
            and self.diagnosis(Reached(number, written, written), self.current.written, budget=PLAIN)
        ):
            return None
        if is_true and len(self.history) == 1 and is_plain and statement.kind == "claim" and not had_letters:
            return Mark(number, "gains", Phrase("true whatever the unknown is"))
        for point in points:
            if failed := self._is_substitution(written, point, is_true):
                return self.failed_check(number, point, failed)
        if is_true or statement.kind == "rejected":
            return aside(number, "a check" if points else "a side calculation")
        is_claim = statement.kind == "claim" and not had_letters
        if not is_apart or (is_claim and (len(self.history) == 1 or (is_plain and self.has_empty_case()))):
            return None
        false = next(part for part in relations_in(written) if not _holds(part))
        self.miscalculated[false.args[1]] = false.args[0]
        slip = Diagnosis(false.args[1], self.comparer, self.vocabulary, self.setting.books).slip(false.args[0])
        return with_slip(
            Mark(number, "wrong", Phrase("wrong: this is not true"), True), slip if false.op == "=" else None
        )

    def failed_check(self, number: int, point: Point, line: Reached) -> Mark:
        return aside(number, f"a check, which line {line.number} fails")

    def _stated_points(self, statement: Statement) -> list[Point]:
        """The values that a check may be putting in, the latest first."""
        points: list[Point] = []
        latest: Point = {}
        for formula in [*(past.written for past in self.history), statement.tried]:
            for way in formula.parts("or"):
                found = [value_of(part, self.unknowns) for part in way.parts("and") if part.op == "="]
                if pairs := dict(filter(None, found)):
                    latest = latest | pairs
                    points.append(latest)
        complete = [point for point in reversed(points) if len(point) == len(self.unknowns)]
        return complete[: 1 if statement.tried is not TRUE else 8]

    def _is_substitution(self, written: Term, point: Point, is_true: bool) -> Reached | None:
        """The line that the point fails, if this one is that line with the point put in."""
        shown = [
            p for p in relations_in(written) if p.op in SIGNS and (p.op == "!=" or (not is_true and not _holds(p)))
        ]
        for past in self.history if shown else ():
            for part in relations_in(past.meaning):
                with suppress(Undecided, Undefined):
                    there = part.replace(point)
                    if there.letters or is_satisfied(there, {}):
                        continue
                    if likeness(shown[0], app(shown[0].op, *there.args), Likeness.WRITTEN) is not None:
                        return past
                    pairs = (zip(shown[0].args, order, strict=True) for order in (there.args, there.args[::-1]))
                    if any(all(is_zero(a - b) for a, b in pair) for pair in pairs):
                        return past
        return None

    def diagnosis(self, line: Reached, *sources: Term, budget: int = BUDGET) -> Slip | None:
        """Running out of time here costs only the name."""
        key, known = (line.written, sources, budget), self.setting.slips
        if key not in known:
            known[key] = None
            with suppress(OutOfTime, Undecided, Undefined):
                known[key] = replace(self._diagnosis(line, sources), budget=budget).slip(*sources)
        return known[key]

    def _diagnosis(self, line: Reached, sources: Sequence[Term]) -> Diagnosis:
        """Lines that are all in one letter are compared in that, be it a new unknown or one of a system's."""
        x, *others = letters_in(line.written, *sources) or self.unknowns
        if not others and (x,) != self.unknowns and (x in self.unknowns or x in self.vocabulary.defined):
            return Diagnosis(line.written, self.setting.about(x), Vocabulary(x.letters, (x,)), self.setting.books)
        is_family = any(self.vocabulary.counters(line.written))
        shown = line.exact if line.is_rounded and not is_family else line.written
        return Diagnosis(shown, self.comparer, self.vocabulary, self.setting.books, self.given)

    def explained(self, mark: Mark, line: Reached, *sources: Term) -> Mark:
        """A mistake with its slip, or a right line with its rule."""
        if mark.mistake:
            if line.is_coarse and not line.is_rounded:
                return replace(mark, _remark=Phrase("wrong: one significant figure is not enough here"))
            if mark.verdict == "wrong" and not line.is_rounded and self._is_misrounded(line):
                return replace(mark, _remark=Phrase("wrong: it is close, but not rounded correctly"))
            return with_slip(mark, self.diagnosis(line, *sources))
        if mark.verdict != "undecided" and not line.is_rounded:
            with suppress(OutOfTime, Undecided, Undefined):
                if step := step_taken(sources[0], line.written, self.comparer):
                    return replace(mark, rule=step.name, _reason=step.why)
        return mark

    def _is_misrounded(self, line: Reached) -> bool:
        if not line.written.contains("decimal") or not is_isolated(line.written, self.unknowns):
            return False
        exact = self._unrounded(self.vocabulary.in_full(line.written), self.sources(), _A_UNIT_OUT)
        points = [point for source in self.sources() for point in landmarks(self.comparer, source)]
        is_endless_root = any(is_endless(value) for point in points for value in point.values())
        return exact is not None and is_endless_root and not exact.contains("decimal")


def _are_equal(first: Term, second: Term) -> bool:
    if first.letters or second.letters:
        return is_identically_zero(first - second)
    return _holds(app("=", first, second))


def _holds(formula: Term) -> bool:
    """Of constants, which may be rounded."""
    if formula.op in ("and", "or"):
        return (all if formula.op == "and" else any)(map(_holds, formula.args))
    decimals = list(dict.fromkeys(part for part in formula.walk() if part.op == "decimal"))
    is_invited = invites_rounding(formula) or sum(len(d.name) > 3 for d in decimals) > 0
    return is_satisfied(formula, {}) or (formula.op == "=" and is_invited and is_near(formula, {}, decimals))
