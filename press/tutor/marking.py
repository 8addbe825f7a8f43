"""Mark working: each line against those before it, and the end against the problem."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from press.report.phrasing import join
from press.terms import OutOfTime, Phrase, Term, Undecided, Undefined

from .chains import Chain
from .lines import Line
from .marks import Mark, Marking
from .strands import Strands
from .systems import System
from .working import Ending, Place, Setting, Working


def _of_line(marks: Sequence[Mark]) -> Mark:
    """A line that says several things gets the mark of the worst, or else of the last that says something new."""
    ranked = sorted(marks, key=lambda mark: (not mark.mistake, mark.verdict != "undecided", mark.verdict != "gains"))
    return ranked[0] if ranked[0].verdict != "equivalent" else marks[0] if marks[0].rule else marks[-1]


def gone_through(setting: Setting, lines: Sequence[Line], unforgiven: frozenset[Place]) -> tuple[list[Mark], Working]:
    working = (Strands if len(setting.comparer.problem.unknowns) == 1 else System)(setting, unforgiven)
    marks = [
        _of_line([working.mark((number, at), statement) for at, statement in enumerate(line.statements)])
        for number, line in enumerate(lines, 2)
    ]
    return marks, working


def _settled(setting: Setting, lines: Sequence[Line]) -> tuple[list[Mark], Working]:
    """A case that is never made good was a mistake after all, so the working is gone through again from there."""
    unforgiven = frozenset[Place]()
    while True:
        marks, working = gone_through(setting, lines, unforgiven)
        debt = None
        with suppress(OutOfTime, Undecided, Undefined):
            # A line that could not be decided may be the one that pays.
            doubt = max((mark.line for mark in marks if mark.verdict == "undecided"), default=0)
            debt = min((place for place in set(working.debts()) - unforgiven if place[0] > doubt), default=None)
        if debt is None:
            return marks, working
        unforgiven |= {debt}


def ending_of(working: Working) -> Ending:
    try:
        return working.ending()
    except (OutOfTime, Undecided, Undefined):
        return Ending(False, remark=Phrase("the last line could not be compared with the problem."))


def _summary(marks: Sequence[Mark], ending: Ending) -> Iterator[Phrase]:
    bad = next((mark for mark in marks if mark.mistake), None)
    doubts = [str(mark.line) for mark in marks if mark.verdict == "undecided" and (not bad or mark.line < bad.line)]
    if bad:
        fault = Phrase("is wrong") if bad.verdict == "wrong" else Phrase(bad._remark.template.partition(":")[0])
        yield join([Phrase(f"First mistake{' found' * bool(doubts)}: line {bad.line} "), fault, Phrase(".")])
    else:
        yield Phrase("No fault was found." if doubts else "Every line follows.")
    if doubts:
        yield Phrase(f"Line{'s' * (len(doubts) > 1)} {', '.join(doubts)} could not be decided.")
    if not bad and not ending.finished:
        lead = "The answer is not finished" if ending.is_answer else "The working is not finished"
        yield join([Phrase(lead + ": "), ending.remark]) if ending.remark else Phrase(lead + ".")


def mark_working(setting: Setting, lines: Sequence[Line], notes: tuple[Phrase, ...]) -> Marking:
    """`lines` follow the comparer's problem. Call this inside `working_in`."""
    marks, working = _settled(setting, lines)
    ending = ending_of(working)
    shown = (Phrase("{}", working.problem), *(line.shown for line in lines))
    return Marking(tuple(marks), ending.finished, shown, notes, tuple(_summary(marks, ending)), ending.is_answer)


def mark_chain(setting: Setting, lines: Sequence[Sequence[Term]], notes: tuple[Phrase, ...]) -> Marking:
    """Each line has one expression or more, which carry on the comparer's. Call this inside `working_in`."""
    chain = Chain(setting)
    marks = [_of_line([chain.mark(number, term) for term in line]) for number, line in enumerate(lines, 2)]
    ending = Ending(chain.is_finished())
    shown = (Phrase("{}", chain.first), *(Phrase(" ".join(["= {}"] * len(line)), *line) for line in lines))
    return Marking(tuple(marks), ending.finished, shown, notes, tuple(_summary(marks, ending)), ending.finished)
