"""Mark working: each line against the one before it, and against the problem that it set out from."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from press.algebra.domain import domain, is_satisfied, undefined_part
from press.algebra.neat import neat
from press.algebra.polynomial import coefficients, kernels_in
from press.algebra.tidy import difference, tidy
from press.report.phrasing import answer_lines, join, listing
from press.solver.cases.pruning import is_solved_for
from press.terms import (
    SIGNS,
    Case,
    Outcome,
    OutOfTime,
    Phrase,
    Term,
    Undecided,
    Undefined,
    all_of,
    equation,
    relations_in,
)

from .lines import Vocabulary, rounded_values
from .marks import Mark, Marking
from .sets import Comparer, Difference, Point

_MOST_SHOWN = 6


def _values(found: Difference) -> Phrase:
    """The cases of a difference, on one line."""
    cases = found.cases[:_MOST_SHOWN]
    lines = answer_lines(
        Outcome(replace(found.outcome.problem, formula=found.inside), "solved", cases, exhaustive=True)
    )
    said = join([line for line in lines if not line.template.startswith("that is")], " ")
    return Phrase(" ".join(said.template.split()) + ", and more" * (len(found.cases) > len(cases)), *said.terms)


def _degree(line: Term, x: Term) -> int | None:
    """The highest power of x, if the line is made of polynomial relations."""
    degree = 0
    for part in relations_in(line):
        if domain(part) or not set(kernels_in(difference(part), x)) <= {x}:
            return None
        degree = max([degree, *(coefficients(difference(part), x) or ())])
    return degree


def _how_it_fails(line: Term, point: Point) -> Phrase:
    failing = [part for part in line.parts("and") if not is_satisfied(part, point)]
    if not failing or failing[0].op not in SIGNS:
        return Phrase()
    if part := undefined_part(failing[0], point):
        return Phrase(", where {} is undefined", part)
    left, right = (neat(tidy(side.replace(point))) for side in failing[0].args)
    if left.size + right.size > 24 or any(side.op == "letter" for side in failing[0].args):
        return Phrase()
    return Phrase(", where the left side is {} and the right is {}", left, right)


class _Marker:
    def __init__(self, comparer: Comparer) -> None:
        self.comparer, self.unknowns = comparer, comparer.problem.unknowns
        first = comparer.problem.formula
        self.vocabulary = Vocabulary(first.letters | {x.name for x in self.unknowns}, self.unknowns)
        # The range that is given with an equation holds on every line, and need not be written again.
        stated = first.parts("and")
        has_equation = any(part.op in ("=", "or") for part in stated)
        self.given = [part for part in stated if has_equation and part.op not in ("=", "or")]
        # After a mistake the marking follows through, from the mistaken line.
        self.start = self.previous = first
        self.start_number = self.previous_number = 1
        self.may_have_false_roots = False

    def mark(self, number: int, line: Term) -> Mark:
        try:
            if self.vocabulary.define(line):
                return Mark(number, "equivalent", Phrase("names a new unknown"))
            claim = all_of([self.vocabulary.claim(line), *self.given])
            mark, claim = self._compare(number, line, claim)
        except (Undecided, Undefined, OutOfTime) as error:
            reason = "the time limit was reached" if isinstance(error, OutOfTime) else str(error)
            return Mark(number, "undecided", Phrase(f"cannot decide: {reason or 'a part of it is undefined'}"))
        if mark.mistake:
            self.start, self.start_number, self.may_have_false_roots = claim, number, False
        elif mark.verdict != "equivalent":
            self.may_have_false_roots = True
        self.previous, self.previous_number = claim, number
        return mark

    def _compare(self, number: int, line: Term, claim: Term) -> tuple[Mark, Term]:
        """The mark, and the claim with rounded values standing for the roots that they round."""
        dropped = self.comparer.difference(self.previous, claim)
        rounded = self._rounded(line) if dropped.cases or not dropped.is_known else {}
        if rounded:
            claim = claim.replace(rounded)
            dropped = self.comparer.difference(self.previous, claim)
        # A line loses nothing by dropping a false root.
        lost = dropped
        if self.may_have_false_roots and (dropped.outcome.cases or not dropped.is_known):
            lost = self.comparer.difference(all_of([self.start, self.previous]), claim)
        gained = self.comparer.difference(claim, self.previous)
        mark = self._verdict(number, claim, lost, gained)
        remark = [mark._remark]
        if dropped.cases and mark.verdict == "equivalent":
            is_rejection = len(self.unknowns) == 1 or dropped.are_points
            remark = [Phrase("rightly rejects "), _values(dropped)] if is_rejection else [self._follows()]
        elif rounded and not mark.mistake:
            remark.append(Phrase(", once rounded"))
        if not mark.mistake and mark.verdict != "undecided" and (special := [*lost.special, *gained.special]):
            remark.append(self._except(special))
        return replace(mark, _remark=join(remark), lost=lost.cases, gained=gained.cases), claim

    def _follows(self) -> Phrase:
        return Phrase(f"follows from line {self.start_number}")

    def _rounded(self, line: Term) -> dict[Term, Term]:
        table = {}
        for value, stretch in rounded_values(line).items():
            near = all_of([self.previous, stretch])
            if self.comparer.difference(near, value).cases and all(c.values for c in self.comparer.solve(near).cases):
                table[value] = near
        return table

    def _except(self, special: list[Case]) -> Phrase:
        names = {x.name for x in self.unknowns}
        pins = [[c for c in case.when if c.op == "=" and not c.letters & names] for case in special]
        widest = dict.fromkeys(all_of(pin) for pin in pins if not any(set(other) < set(pin) for other in pins))
        return join([Phrase(", except perhaps if "), listing(widest, ", or if ")])

    def _verdict(self, number: int, claim: Term, lost: Difference, gained: Difference) -> Mark:
        before = f"line {self.previous_number}"
        if lost.cases and gained.cases:
            return self._wrong(number, claim, lost, gained)
        if lost.cases:
            witness = _named(lost.witness())
            return Mark(number, "loses", join([Phrase("loses "), _values(lost)]), True, witness=witness)
        if gained.cases:
            return self._gains(number, claim, lost, gained)
        if not lost.is_known or not gained.is_known:
            doubt = f"follows from {before}" if not lost.is_known else "gains false roots, though it loses none"
            return Mark(number, "undecided", Phrase(f"cannot decide whether it {doubt}"))
        return Mark(number, "equivalent", Phrase("equivalent"))

    def _wrong(self, number: int, claim: Term, lost: Difference, gained: Difference) -> Mark:
        before = f"line {self.previous_number}"
        for found, holds, fails, line in (
            (lost, before, "this line", claim),
            (gained, "this line", before, self.previous),
        ):
            if point := found.witness():
                values = listing(equation(x, value) for x, value in point.items())
                shown = [
                    Phrase("wrong: "),
                    values,
                    Phrase(f" satisfies {holds} but not {fails}"),
                    _how_it_fails(line, point),
                ]
                return Mark(number, "wrong", join(shown), True, witness=_named(point))
        one = replace(lost, outcome=replace(lost.outcome, cases=lost.cases[:1]))
        shown = [Phrase("wrong: "), _values(one), Phrase(f" satisfies {before} but not this line")]
        return Mark(number, "wrong", join(shown), True)

    def _gains(self, number: int, claim: Term, lost: Difference, gained: Difference) -> Mark:
        witness = _named(gained.witness())
        if not lost.is_known:
            doubt = Phrase("; cannot decide whether it loses any")
            return Mark(number, "undecided", join([Phrase("gains "), _values(gained), doubt]), witness=witness)
        if len(self.unknowns) > 1 and not gained.are_points:
            return Mark(number, "gains", self._follows(), witness=witness)
        several = len(gained.cases) > 1 or bool(gained.cases[0].integers)
        what = "false values: " if not gained.are_points else "the false roots " if several else "the false root "
        return Mark(
            number, "gains", join([Phrase("gains " + what), _values(gained)]), self._is_slip(claim), witness=witness
        )

    def _is_slip(self, claim: Term) -> bool:
        """Squaring and clearing fractions may gain roots. From one polynomial to another no higher, nothing does."""
        if len(self.unknowns) > 1 or self.previous.op == "and":
            return False
        before, after = (_degree(line, self.unknowns[0]) for line in (self.previous, claim))
        return before is not None and after is not None and after <= before

    def closing(self, last: Term) -> Iterator[Phrase]:
        """What is left to do, after working with no mistake in it."""
        is_answer = all(any(is_solved_for(part, x) for x in self.unknowns) for part in relations_in(last))
        if not self.may_have_false_roots and not (is_answer and self.given):
            return
        # An answer must itself keep to the range that was given.
        stated = all_of(part for part in self.previous.parts("and") if part not in self.given or last.op == "and")
        try:
            false = self.comparer.difference(stated if is_answer else self.previous, self.start)
            if false.cases and (false.are_points or len(self.unknowns) == 1):
                lead = "The answer is not finished: " if is_answer else "Check at the end: "
                yield join(
                    [Phrase(lead), _values(false), Phrase(" must be rejected, since line 1 does not hold there.")]
                )
        except OutOfTime:
            yield Phrase("There was no time left to look for false roots in the last line.")


def _named(point: Point | None) -> dict[str, Term]:
    return {x.name: value for x, value in (point or {}).items()}


def _summary(marks: Sequence[Mark]) -> Iterator[Phrase]:
    bad = next((mark for mark in marks if mark.mistake), None)
    doubts = [str(mark.line) for mark in marks if mark.verdict == "undecided" and (not bad or mark.line < bad.line)]
    if bad:
        fault = Phrase("is wrong") if bad.verdict == "wrong" else bad._remark
        yield join([Phrase(f"First mistake{' found' * bool(doubts)}: line {bad.line} "), fault, Phrase(".")])
    else:
        yield Phrase("No fault was found." if doubts else "Every line follows.")
    if doubts:
        yield Phrase(f"Line{'s' * (len(doubts) > 1)} {', '.join(doubts)} could not be decided.")


def mark_working(comparer: Comparer, lines: Sequence[Term], notes: tuple[Phrase, ...]) -> Marking:
    """`lines` follow the comparer's problem. Call this inside `working_in`."""
    marker = _Marker(comparer)
    marks = tuple(marker.mark(number, line) for number, line in enumerate(lines, 2))
    summary = list(_summary(marks))
    if not any(mark.mistake for mark in marks):
        summary += marker.closing(lines[-1])
    return Marking(marks, (comparer.problem.formula, *lines), notes, tuple(summary))
