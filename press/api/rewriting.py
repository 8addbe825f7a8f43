"""`press.expand`, `press.factor` and `press.simplify`."""

import time
from math import inf
from typing import Any, Literal

from press.algebra.mode import working_in
from press.answer import Answer
from press.notation import Reading
from press.solver import driver
from press.terms import Task

from .problems import read_task, with_names
from .solving import check_settings, read_log_base, refuse_integers, switched_off, toolkit_for


def rewrite(
    task: Task,
    expression: Any,
    *,
    domain: Literal["real", "complex"] = "real",
    degrees: bool = False,
    log_base: str | int | None = None,
    names: bool | str | list[str] | None = None,
    without: str | list[str] | tuple[str, ...] = (),
    timeout: float | None = 10,
) -> Answer:
    check_settings(domain, degrees, timeout)
    refuse_integers(domain)
    real = domain == "real"
    with working_in():
        base = read_log_base(log_base)
    with working_in(real, bool(degrees), inf if timeout is None else timeout):
        started = time.perf_counter()
        problem, symbols = read_task(task, expression, with_names(Reading((), real, bool(degrees), base), names))
        outcome = driver.solve(problem, toolkit_for((), switched_off(without, ()), real))
        return Answer(outcome, time.perf_counter() - started, symbols)


def expand(expression: Any, **options: Any) -> Answer:
    """Multiply out an expression, given as text or in SymPy. docs/expressions.md describes the options."""
    return rewrite("expand", expression, **options)


def factor(expression: Any, **options: Any) -> Answer:
    """Factorise an expression over the rationals. docs/expressions.md describes the options."""
    return rewrite("factor", expression, **options)


def simplify(expression: Any, **options: Any) -> Answer:
    """Simplify fractions, surds, indices and logarithms. docs/expressions.md describes the options."""
    return rewrite("simplify", expression, **options)
