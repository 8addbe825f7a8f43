"""`press.check` and `press.hint`."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from math import inf
from typing import TYPE_CHECKING, Any, Literal

from press.algebra.mode import working_in
from press.notation import Reading
from press.terms import InputError, Phrase

from .problems import read_problem, with_names
from .solving import read_log_base, refuse_integers, solve, toolkit_for

if TYPE_CHECKING:
    from press.tutor.hints import Hint
    from press.tutor.marks import Marking


def check(
    lines: Sequence[str] | str,
    unknowns: Any = None,
    *,
    domain: Literal["real", "complex"] = "real",
    interval: str | None = None,
    degrees: bool = False,
    log_base: str | int | None = None,
    names: bool | str | Sequence[str] | None = None,
    timeout: float | None = 10,
) -> Marking:
    """Mark working, given as a list of lines or as one text with several. The first line is the problem.

    `timeout` is for the whole of it. Raises `InputError` if a line cannot be read.
    """
    from press.tutor.lines import read_line, tidied_text
    from press.tutor.marking import mark_working
    from press.tutor.sets import Comparer

    texts = [line for line in lines.splitlines() if line.strip()] if isinstance(lines, str) else lines
    if not isinstance(texts, Sequence) or not all(isinstance(text, str) for text in texts):
        raise InputError("the working is a list of lines of text")
    if len(texts) < 2:
        raise InputError("give the problem, and then at least one line of working")
    refuse_integers(domain)
    solve("0 = 0", domain=domain, timeout=timeout)  # checks these options, and starts Prolog
    with working_in():
        reading = with_names(Reading((), domain == "real", bool(degrees), read_log_base(log_base)), names)
    formulas, notes = [], list[Phrase]()
    number = 1
    try:
        problem, _ = read_problem(tidied_text(texts[0]), unknowns, reading, interval)
        # The problem settles the names for every line.
        known = [*(x.name for x in problem.unknowns), *(name for name in problem.formula.letters if len(name) > 1)]
        reading = replace(reading, names=known, all_names=names is True)
        for number, text in enumerate(texts[1:], 2):
            formula, more = read_line(text, reading)
            formulas.append(formula)
            notes += [Phrase(f"in line {number}, {note.template}", *note.terms) for note in more]
    except InputError as error:
        raise InputError(f"line {number}: {error.message}", error.text, error.position) from None
    with working_in(reading.real, reading.degrees, inf if timeout is None else timeout):
        return mark_working(Comparer(problem, toolkit_for(real=reading.real)), formulas, (*problem.notes, *notes))


def hint(equations: Any, unknowns: Any = None, **options: Any) -> Hint:
    """The next step and its reason, and not the answer. It takes what `solve` takes."""
    from press.tutor.hints import next_step

    return next_step(solve(equations, unknowns, **options)._outcome)
