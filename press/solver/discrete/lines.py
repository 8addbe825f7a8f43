"""The lines of a working about whole numbers."""

from collections.abc import Iterable, Sequence, Sized
from dataclasses import replace

from press.solver.working.board import listing
from press.terms import FALSE, TRUE, Case, Phrase, Step, Term, all_of, any_of, equation, num, relation

Range = tuple[int | None, int | None]  # both ends belong to it; a missing end is infinite

_LONGEST_LIST = 24


def line(name: str, before: Term, after: Term, why: str, *terms: Term) -> Step:
    return Step(name, before, after, Phrase(why, *terms))


def remark(words: str, *terms: Term) -> Step:
    return Step("remark", TRUE, TRUE, Phrase(words, *terms), "note")


def table(title: Phrase, rows: Iterable[Iterable[Term | str]]) -> Step:
    cells = tuple(tuple(Phrase(c) if isinstance(c, str) else Phrase("{}", c) for c in row) for row in rows)
    return Step("table", TRUE, TRUE, title, "table", rows=cells)


def method(name: str, heading: Phrase | str, *steps: Step) -> Step:
    lines = [step for step in steps if step.kind == "rule"]
    why = Phrase(heading) if isinstance(heading, str) else heading
    is_equivalent = all(step.equivalent for step in lines)
    return Step(name, lines[0].before, lines[-1].after, why, "method", 1, is_equivalent, substeps=steps)


def branch(heading: Phrase, condition: Term, cases: Iterable[Case], steps: Sequence[Step]) -> Step:
    return Step("branch", condition, either(cases), heading, "case", 1, False, (condition,), tuple(steps))


def either(cases: Iterable[Case]) -> Term:
    return any_of(case.formula for case in cases)


def stated(values: dict[Term, Term]) -> Term:
    return all_of(equation(x, value) for x, value in values.items())


def listed(terms: Sequence[Term]) -> Phrase:
    return Phrase(listing(len(terms)), *terms)


def within(x: Term, ends: Range) -> Term:
    low, high = ends
    if low is None:
        return TRUE if high is None else relation("<=", x, high)
    if high is None:
        return relation(">=", x, low)
    if low >= high:
        return equation(x, low) if low == high else FALSE
    return all_of([relation("<=", num(low), x), relation("<=", x, high)])


def joined(ranges: Iterable[Range]) -> list[Range]:
    """The same integers, in order, in as few ranges as possible."""
    result: list[Range] = []
    for low, high in sorted(ranges, key=lambda ends: (ends[0] is not None, ends[0] or 0)):
        if low is not None and high is not None and low > high:
            continue
        if result and ((last := result[-1][1]) is None or low is None or low <= last + 1):
            result[-1] = result[-1][0], None if last is None or high is None else max(last, high)
        else:
            result.append((low, high))
    return result


def summing_up(name: str, before: Term, cases: Sequence[Case], why: Phrase | str) -> Step:
    """A long list is left to the answer, or to the table above it."""
    after, reason = either(cases), Phrase(why) if isinstance(why, str) else why
    return Step(name, before, after, reason, level=2 if after.size <= _LONGEST_LIST or len(cases) == 1 else 3)


def always_said(step: Step) -> list[Step]:
    """The reason for a line that is too long to show is still given."""
    return [step] if step.level <= 2 else [remark(step.why.template, *step.why.terms), step]


def why_these(cases: Sized) -> str:
    return "these are all that work" if len(cases) > 1 else "only this works" if cases else "none works"


def in_one_line(name: str, before: Term, after: Term, why: Phrase, steps: Sequence[Step]) -> Step:
    """The steps become its detail."""
    return Step(name, before, after, why, substeps=tuple(replace(step, level=3) for step in steps))


def common(first: Range, second: Range) -> Range | None:
    lows, highs = ([end for end in pair if end is not None] for pair in zip(first, second, strict=True))
    low, high = max(lows, default=None), min(highs, default=None)
    return None if low is not None and high is not None and low > high else (low, high)
