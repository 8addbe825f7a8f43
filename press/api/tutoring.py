"""`press.check` and `press.hint`."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from inspect import signature
from math import inf
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from press.algebra.mode import working_in
from press.files.text import FilePath
from press.notation import Reading, read_expression
from press.terms import InputError, OutOfTime, Phrase, Term

from .problems import read_problem, read_task, with_names
from .solving import check_settings, load_rules, read_log_base, refuse_integers, solve, switched_off, toolkit_for

if TYPE_CHECKING:
    from press.tutor.hints import Hint
    from press.tutor.lines import Line
    from press.tutor.marks import Marking
    from press.tutor.working import Setting

_TO_READ = 1  # second, at least


class _Page(NamedTuple):
    """Working as it was read. An expression is carried on by a `chain`, and anything else by `lines`."""

    setting: Setting
    lines: list[Line]
    chain: list[list[Term]]
    notes: tuple[Phrase, ...]


def _texts(lines: Sequence[str] | str) -> Sequence[str]:
    texts = [line for line in lines.splitlines() if line.strip()] if isinstance(lines, str) else lines
    if not isinstance(texts, Sequence) or not all(isinstance(text, str) for text in texts):
        raise InputError("the working is a list of lines of text")
    return texts


@contextmanager
def _in_line(number: int) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"line {number}: {error.message}", error.text, error.position) from None
    except OutOfTime:
        raise InputError(f"line {number}: the time limit was reached while it was being read") from None


def _is_in_degrees(texts: Sequence[str]) -> bool:
    """A problem that is set in degrees is answered in them, with the sign or without."""
    is_angle = re.search(r"°|\\circ", texts[0]) and re.search("sin|cos|tan|sec|csc|cot", texts[0])
    return bool(is_angle) and not any(re.search("π|pi", text) for text in texts)


def _refuse_true_slips(rules: Sequence[FilePath], books: Sequence[int]) -> None:
    from press.tutor.vetting import complaint

    for path, book in zip(rules, books, strict=True):
        if found := complaint(book):
            raise InputError(f"{os.fspath(path)}, {found}")


@contextmanager
def _reading(
    texts: Sequence[str],
    unknowns: Any = None,
    domain: str = "real",
    interval: str | None = None,
    degrees: bool = False,
    log_base: str | int | None = None,
    names: Any = None,
    rules: FilePath | Iterable[FilePath] = (),
    timeout: float | None = 10,
    without: str | Iterable[str] = (),
) -> Iterator[_Page]:
    """The block runs inside `working_in`."""
    from press.tutor.lines import LineReader, for_lines
    from press.tutor.sets import Comparer
    from press.tutor.wording import chain_start, has_relation, links, problem_text
    from press.tutor.working import Setting

    refuse_integers(domain)
    check_settings(domain, degrees, timeout)
    rules = [rules] if isinstance(rules, str | os.PathLike) else list(rules)
    with working_in():
        books, base = load_rules(rules), read_log_base(log_base)
        _refuse_true_slips(rules, books)
    real, first = domain == "real", problem_text(texts[0])
    is_degrees = bool(degrees) or (real and _is_in_degrees(texts))
    seconds = inf if timeout is None else timeout
    with working_in(real, is_degrees, max(seconds, _TO_READ)):
        toolkit = toolkit_for(books, switched_off(without, books), real)
        arities = {name: len(function.parameters) for name, function in toolkit.functions.items()}
        reading = with_names(Reading((), real, is_degrees, base, arities), names)
        is_bare, start = not has_relation(first), chain_start(first, texts[1])
        is_chain = bool(start)
        with _in_line(1):
            if is_chain:
                problem, _ = read_task("simplify", start[0], reading)
            else:
                problem, _ = read_problem(first, unknowns, reading, interval)
        problem = replace(problem, formula=toolkit.unfold(problem.formula), task="solve")
        reader = LineReader(problem, for_lines(reading, problem, names is True), is_bare, toolkit.unfold)
        page, notes = _Page(Setting(Comparer(problem, toolkit), books), [], [], ()), list(problem.notes)
        for number, text in enumerate(texts[1:], 2):
            with _in_line(number):
                if is_chain:
                    members = [*(start[1:] if number == 2 else ()), *links(text)]
                    page.chain.append([toolkit.unfold(read_expression(link, reader.reading)) for link in members])
                else:
                    page.lines.append(reader.line(text))
            notes += [Phrase(f"in line {number}, {note.template}", *note.terms) for note in reader.notes]
        if is_bare and not is_chain and not has_relation(texts[1]):
            notes.append(Phrase("each expression was set equal to 0; to carry one on, start the next line with ="))
    with working_in(real, is_degrees, seconds):
        yield page._replace(notes=tuple(notes))


def check(
    lines: Sequence[str] | str,
    unknowns: Any = None,
    *,
    domain: Literal["real", "complex"] = "real",
    interval: str | None = None,
    degrees: bool = False,
    log_base: str | int | None = None,
    names: bool | str | Sequence[str] | None = None,
    rules: FilePath | Iterable[FilePath] = (),
    timeout: float | None = 10,
) -> Marking:
    """Mark working, given as a list of lines or as one text with several. The first line is the problem.

    `timeout` is for the whole of it. Raises `InputError` if a line cannot be read.
    """
    from press.tutor.marking import mark_chain, mark_working

    texts = _texts(lines)
    if len(texts) < 2:
        raise InputError("give the problem, and then at least one line of working")
    with _reading(texts, unknowns, domain, interval, degrees, log_base, names, rules, timeout) as page:
        if page.chain:
            return mark_chain(page.setting, page.chain, page.notes)
        return mark_working(page.setting, page.lines, page.notes)


def hint(
    equations: Any,
    unknowns: Any = None,
    *,
    working: Sequence[str] | str = (),
    strength: int | str = "line",
    **options: Any,
) -> Hint:
    """The next step, and not the answer. It takes what `solve` takes.

    `working` has the pupil's lines so far. `strength` is "aim", "step" or "line", or 1 to 3.
    """
    from press.tutor.guidance import hint_after, hint_in_chain
    from press.tutor.hints import next_step, read_strength, weakened

    level, lines = read_strength(strength), _texts(working)
    if not lines:
        return weakened(next_step(solve(equations, unknowns, **options)._outcome), level)
    first = "; ".join(_texts([equations] if isinstance(equations, str) else equations))
    # This refuses a wrong option as `solve` would.
    solve("x = 0", **{name: value for name, value in options.items() if name not in ("interval", "names")})
    settings = {name: value for name, value in options.items() if name in signature(_reading).parameters}
    method = str(options.get("method") or "").replace("-", "_")
    with _reading([first, *lines], unknowns, **settings) as page:
        found = hint_in_chain(page.setting, page.chain) if page.chain else hint_after(page.setting, page.lines, method)
        return weakened(replace(found, _notes=page.notes), level)
