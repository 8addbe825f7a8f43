"""`press.solve`."""

import os
import time
from collections.abc import Iterable, Sequence
from functools import cache
from math import inf
from typing import Any, Literal

from press.algebra.domain import is_satisfied
from press.algebra.mode import half_turn, working_in
from press.algebra.polynomial import expand
from press.algebra.tidy import tidy
from press.answer import Answer
from press.files.text import FilePath, read_text
from press.notation import Reading, read_expression
from press.notation.vocabulary import spelling
from press.prolog import Adviser, entries, functions, own_book, read_book, rule, rule_names
from press.solver import driver, laboratory
from press.solver.asked import method_names, with_other_methods, with_remark
from press.solver.form.decimals import decimal
from press.solver.parameters.choice import METHOD as CRITICAL_VALUES
from press.solver.search import search
from press.solver.working.goal import Toolkit
from press.terms import E, InputError, Term, Undecided, all_of, app, leaf, relation

from .problems import read_problem, with_names

MAX_DIGITS = 1000
_COMPLEX = app("domain", leaf("constant", "complex"))


def _several(given: Any) -> list[Any]:
    return list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]


def switched_off(without: str | Iterable[str], books: tuple[int, ...]) -> frozenset[str]:
    if without == ():
        return frozenset()
    names = [
        name.strip().replace("-", "_") for item in _several(without) for name in str(item).split(",") if name.strip()
    ]
    if names:
        known = {CRITICAL_VALUES, *(entry.method.name for entry in entries())}.union(
            *map(rule_names, (own_book(), *books))
        )
        for name in names:
            if name not in known:
                raise InputError(f"there is no method or rule named {name[:40]!r}: `press methods` lists them")
    return frozenset(names)


def read_log_base(base: str | int | None) -> Term:
    if base is None:
        return E
    term = read_expression(str(base))
    try:
        if not term.letters and is_satisfied(all_of([relation(">", term), relation("!=", term, 1)]), {}):
            return term
    except Undecided:
        pass
    raise InputError(f"the base of logarithms is a positive number other than 1, not {str(base)[:40]!r}")


def load_rules(rules: FilePath | Iterable[FilePath]) -> tuple[int, ...]:
    books = tuple(read_book(path, read_text(path)) for path in _several(rules))
    for path, book in zip(_several(rules), books, strict=True):
        if complaint := _unsound(book):
            raise InputError(f"{os.fspath(path)}, {complaint}")
    return books


@cache
def _unsound(book: int) -> str:
    """A wrong rule could lose roots unseen, so a user's rules are tried on numbers before they are trusted."""
    from press.solver.check.soundness import counterexample

    for found in (rule(book, name) for name in rule_names(book)):
        with working_in(real=all(c is not _COMPLEX for c in found.rewrites[0].conditions)):
            if fault := counterexample(found, toolkit_for((book,)), samples=40, seconds=1)[0]:
                return f"line {found.line}: the rule {found.name} is wrong: {fault}"
    return ""


def toolkit_for(
    books: tuple[int, ...] = (),
    without: frozenset[str] = frozenset(),
    real: bool = True,
    method: str = "",
    **settings: Any,
) -> Toolkit:
    """Call this inside `working_in`."""
    adviser = Adviser(
        books, without, real, {"half_turn": half_turn()}, {"expand": lambda term: expand(tidy(term))}, method
    )
    return Toolkit(
        adviser, search, {name: function for book in books for name, function in functions(book).items()}, **settings
    )


def refuse_integers(domain: str) -> None:
    if domain == "integer":
        raise InputError("the integer domain is for solving only: here the domain is 'real' or 'complex'")


def check_settings(domain: str, degrees: bool, timeout: float | None) -> None:
    if domain not in ("real", "complex", "integer"):
        raise InputError(f"the domain is 'real', 'complex' or 'integer', not {str(domain)[:40]!r}")
    if degrees and domain == "complex":
        raise InputError("angles in degrees need the real domain")
    if timeout is not None and not (isinstance(timeout, int | float) and timeout > 0):
        raise InputError("the time limit is a positive number of seconds")
    own_book()


def check_roots(roots: int | None) -> None:
    if roots is not None and (isinstance(roots, bool) or not isinstance(roots, int) or roots < 0):
        raise InputError(f"the number of roots is a whole number, 0 or more; not {str(roots)[:40]!r}")


def solve(
    equations: Any,
    unknowns: Any = None,
    *,
    domain: Literal["real", "complex", "integer"] = "real",
    interval: str | None = None,
    degrees: bool = False,
    log_base: str | int | None = None,
    names: bool | str | Sequence[str] | None = None,
    digits: int = 6,
    exact: bool = False,
    particular: bool = False,
    method: str | None = None,
    rules: FilePath | Iterable[FilePath] = (),
    without: str | Iterable[str] = (),
    timeout: float | None = 10,
    verify: bool = False,
    other_methods: bool = False,
    roots: int | None = None,
) -> Answer:
    """Solve an equation, an inequality or a list of them, given as text or in SymPy.

    Raises `InputError` if the input cannot be read. docs/python.md describes the options.
    """
    check_settings(domain, degrees, timeout)
    if not isinstance(digits, int) or not 1 <= digits <= MAX_DIGITS:
        raise InputError(f"the number of digits is a whole number from 1 to {MAX_DIGITS}")
    check_roots(roots)
    asked = "" if method is None else str(method).replace("_", "-")
    if method is not None and asked not in method_names():
        raise InputError(f"the method to ask for is one of {', '.join(method_names())}; not {str(method)[:40]!r}")
    asked = asked.replace("-", "_")
    books: tuple[int, ...] = ()
    base = E
    if rules != () or log_base is not None:
        with working_in():  # its lock keeps two threads from loading the same rules
            books, base = load_rules(rules), read_log_base(log_base)
    real = domain != "complex"
    with working_in(real, bool(degrees), inf if timeout is None else timeout):
        started = time.perf_counter()
        toolkit = toolkit_for(books, switched_off(without, books), real, asked, numeric=not exact, digits=digits)
        arities = {spelling(op): len(function.parameters) for op, function in toolkit.functions.items()}
        reading = with_names(Reading((), real, bool(degrees), base, arities), names)
        problem, symbols = read_problem(equations, unknowns, reading, interval, domain == "integer")
        if roots is None:
            outcome = laboratory.solve(problem, toolkit)
        else:
            from press.solver.counting.answering import with_roots

            outcome = with_roots(problem, roots, toolkit)
        if other_methods:
            outcome = with_other_methods(outcome, toolkit)
        if asked:
            outcome = with_remark(outcome, asked)
        if verify and outcome.problem.count:
            from press.solver.counting.checking import recounted

            outcome = recounted(outcome, outcome.problem.count, toolkit)
        elif verify:
            from press.solver.check.verify.verdict import verified

            outcome = verified(outcome, toolkit.unfold, lambda near: decimal(near, 6))
        if particular:
            outcome = driver.particular(outcome, digits)
        return Answer(outcome, time.perf_counter() - started, symbols)
