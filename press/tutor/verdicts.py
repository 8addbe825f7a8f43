"""The verdict on one line, from the solutions that it loses and gains, in words that do not give the answer."""

from contextlib import suppress
from dataclasses import dataclass, replace

from press.algebra.domain import domain, is_satisfied, undefined_part
from press.algebra.neat import neat
from press.algebra.polynomial import coefficients, kernels_in, together
from press.algebra.tidy import difference, tidy
from press.report.phrasing import answer_lines, join, listing
from press.solver.working.hand import Hand
from press.terms import (
    INVERSE_TRIGONOMETRIC,
    SIGNS,
    TRUE,
    Case,
    Outcome,
    Phrase,
    Term,
    Undecided,
    Undefined,
    all_of,
    equation,
    relations_in,
)

from .marks import Mark
from .sets import Comparer, Difference, Point

_MOST_SHOWN = 6


@dataclass(frozen=True, slots=True)
class Reached:
    """A line of the working, as it was written and as it is understood."""

    number: int
    written: Term  # it may have a new unknown, a counter or a rounded number
    exact: Term  # in the letters of the problem, with nothing rounded
    conditions: tuple[Term, ...] = ()  # the range that was given, and the case that is being worked
    is_rounded: bool = False
    has_drifted: bool = False  # it was worked out from numbers that were rounded too soon
    is_coarse: bool = False  # it is rounded to one figure, where that will not do

    @property
    def meaning(self) -> Term:
        return all_of([self.exact, *self.conditions])


def is_run_on(first: Reached, second: Reached) -> bool:
    """Whether these are two stages of a line such as `2x = 7 − 1 = 6`."""
    one, other = first.written, second.written
    is_chain = first.number == second.number and one.op == "=" == other.op and one.args[0] is other.args[0]
    return is_chain and not one.args[1].letters and not other.args[1].letters


def values(found: Difference) -> Phrase:
    """The cases of a difference, on one line."""
    cases = found.cases[:_MOST_SHOWN]
    lines = answer_lines(
        Outcome(replace(found.outcome.problem, formula=found.inside), "solved", cases, exhaustive=True)
    )
    said = join([line for line in lines if not line.template.startswith("that is")], " ")
    return Phrase(" ".join(said.template.split()) + ", and more" * (len(found.cases) > len(cases)), *said.terms)


def named(point: Point | None) -> dict[str, Term]:
    return {x.name: value for x, value in (point or {}).items()}


def at_point(point: Point) -> Phrase:
    return listing(equation(x, value) for x, value in point.items())


def _how_it_fails(line: Term, point: Point) -> Phrase:
    with suppress(Undecided, Undefined):
        failing = [part for part in line.parts("and") if not is_satisfied(part, point)]
        if not failing or failing[0].op not in SIGNS:
            return Phrase()
        if part := undefined_part(failing[0], point):
            return Phrase(", where {} is undefined", part)
        left, right = (neat(tidy(side.replace(point))) for side in failing[0].args)
        if left.size + right.size <= 24 and not any(side.op == "letter" for side in failing[0].args):
            return Phrase(", where the left side is {} and the right is {}", left, right)
    return Phrase()


def _amount(found: Difference, one: str, several: str, stretch: str) -> str:
    if not found.are_points:
        return stretch
    return several if len(found.cases) > 1 or found.cases[0].integers else one


def _except(special: list[Case], unknowns: tuple[Term, ...]) -> Phrase:
    names = {x.name for x in unknowns}
    pins = [[c for c in case.when if c.op == "=" and not c.letters & names] for case in special]
    widest = dict.fromkeys(all_of(pin) for pin in pins if not any(set(other) < set(pin) for other in pins))
    return join([Phrase(", except perhaps if "), listing(widest, ", or if ")])


def compared(comparer: Comparer, before: Reached, line: Reached, start: Term = TRUE) -> Mark:
    """A line loses nothing by dropping what fails `start`, the line that the working set out from."""
    unknowns = comparer.problem.unknowns
    lost = dropped = comparer.difference(before.meaning, line.meaning)
    if start is not TRUE and (dropped.outcome.cases or not dropped.is_known):
        lost = comparer.difference(all_of([start, before.meaning]), line.meaning)
    gained = comparer.difference(line.meaning, before.meaning)
    mark = replace(_verdict(comparer, before, line, lost, gained), lost=lost.cases, gained=gained.cases)
    remark = [mark._remark]
    if dropped.cases and mark.verdict == "equivalent":
        is_rejection = len(unknowns) == 1 or dropped.are_points
        remark = [Phrase("rightly rejects "), values(dropped)] if is_rejection else [Phrase("follows")]
    elif line.is_coarse and not mark.mistake:
        remark.append(Phrase(", but rounded too far"))
    elif line.is_rounded and not mark.mistake:
        remark.append(Phrase(", but rounded too soon" if line.has_drifted else ", once rounded"))
    if not mark.mistake and mark.verdict != "undecided" and (special := [*lost.special, *gained.special]):
        remark.append(_except(special, unknowns))
    return replace(mark, _remark=join(remark))


def _verdict(comparer: Comparer, before: Reached, line: Reached, lost: Difference, gained: Difference) -> Mark:
    number = line.number
    source = "what is before it" if before.number == number else f"line {before.number}"
    if lost.cases and gained.cases:
        # The pupil's own false value shows the fault, and a lost one would give the answer.
        said = [Phrase(f"wrong: it does not follow from {source}")]
        point = gained.witness()
        if is_run_on(before, line):
            said = [Phrase("wrong: {} is not equal to {}", before.written.args[1], line.written.args[1])]
        elif point:
            fails = _how_it_fails(before.meaning, point)
            shown = join([at_point(point), Phrase(f" satisfies this line but not {source}"), fails])
            said = [Phrase("wrong: "), shown.map(Hand(line.written).write)]
        return Mark(number, "wrong", join(said), True, witness=named(lost.witness() or point))
    if lost.cases:
        what = _amount(lost, "a solution", "solutions", "solutions")
        return Mark(number, "loses", Phrase(f"loses {what}"), True, witness=named(lost.witness()))
    if gained.cases:
        witness = named(gained.witness())
        what = "gains " + _amount(gained, "a false root", "false roots", "false values")
        if not lost.is_known:
            return Mark(number, "undecided", Phrase(f"{what}; cannot decide whether it loses any"), witness=witness)
        if len(comparer.problem.unknowns) > 1 and not gained.are_points:
            return Mark(number, "gains", Phrase("follows"), witness=witness)
        return Mark(number, "gains", Phrase(what), _is_needless(comparer, before, line), witness=witness)
    if not lost.is_known or not gained.is_known:
        doubt = f"follows from {source}" if not lost.is_known else "gains false roots, though it loses none"
        return Mark(number, "undecided", Phrase(f"cannot decide whether it {doubt}"))
    return Mark(number, "equivalent", Phrase("equivalent"))


def degree(line: Term, x: Term) -> int | None:
    """The highest power of x once fractions are cleared, if the line has no function or root of x."""
    highest = 0
    for part in relations_in(line):
        top, bottom = together(difference(part))
        if not {*kernels_in(top, x), *kernels_in(bottom, x)} <= {x}:
            return None
        highest = max([highest, *(coefficients(top, x) or ())])
    return highest


def has_two_signs(line: Term) -> bool:
    """Whether it has a root, a modulus or an inverse function, undoing which forgets a sign or a range."""
    return any(
        part.op in ("abs", "root", "sign", "acosh", "min", "max", *INVERSE_TRIGONOMETRIC)
        or (part.op == "pow" and bool(part.args[0].letters) and not tidy(part.args[1]).is_whole)
        for part in line.walk()
        if part.letters
    )


def _is_unwrapped(line: Term, x: Term) -> bool:
    """Whether each relation is like cos 2x = ½, with x in one place and nothing squared."""
    is_raised = any(part.op in ("pow", "abs") and part.args[0].has(x) for part in line.walk())
    return not is_raised and all(sum(inner is x for inner in part.walk()) == 1 for part in relations_in(line))


def _is_needless(comparer: Comparer, before: Reached, line: Reached) -> bool:
    """Squaring, clearing fractions and dropping logarithms may gain roots. No other step should."""
    x, *others = comparer.problem.unknowns
    if others or sum(part.op in ("=", "or") for part in before.exact.parts("and")) > 1:
        return False
    if before.exact.op == "and" and any(part.op == "=" for part in relations_in(before.exact)):
        return False
    with suppress(Undecided, Undefined):
        shown = line.written if line.written.has(x) else line.exact
        old, new = degree(before.exact, x), degree(shown, x)
        new = 1 if new is None and _is_unwrapped(shown, x) else new
        is_range = before.exact.op[0] in "<>"  # its moduli can be removed without a false value
        bare = before.exact.replace({p: p.args[0] for p in before.exact.walk() if p.op == "abs" and is_range})
        if new is None or has_two_signs(bare) or new > (1 if old is None else max(old, 1)):
            return False
        defined = [condition for condition in domain(before.exact) if condition.has(x)]
        return bool(comparer.difference(all_of([line.meaning, *defined]), before.meaning).cases)
    return False
