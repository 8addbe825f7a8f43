"""`press.solve_many`."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Iterator, Mapping
from itertools import islice
from typing import TYPE_CHECKING, Any

from press.answer import Answer, unanswered
from press.terms import InputError, SetupError

from .solving import check_roots, solve

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

# The keys of a problem, and the arguments of `solve` that they set.
SETTINGS = {"for": "unknowns", **{key: key for key in ("domain", "degrees", "interval", "log_base", "names", "roots")}}
_IN_FLIGHT = 500


def solve_one(problem: Any, options: Mapping[str, Any]) -> Answer:
    """Bad input is an answer here, so that it costs no other problem."""
    if isinstance(problem, InputError):
        return unanswered("error", problem.message)
    if isinstance(problem, Mapping):
        options = {**options, **{name: problem[key] for key, name in SETTINGS.items() if problem.get(key) is not None}}
        problem = problem.get("input", "")
    try:
        return solve(problem, **options)
    except InputError as error:
        return unanswered("error", error.message)
    except SetupError:
        raise
    except Exception as error:  # an item can be any object at all
        return unanswered("error", f"this item cannot be used ({type(error).__name__}: {str(error)[:200]})")


def check_options(options: Mapping[str, Any]) -> None:
    """A bad option is reported once, and not for every problem."""
    check_roots(options.get("roots"))
    solve("0 = 0", **{name: value for name, value in options.items() if name not in ("unknowns", "interval", "roots")})


def in_order(executor: Executor, problems: Iterable[Any], options: Mapping[str, Any]) -> Iterator[Answer]:
    """The answers, each as soon as those before it are in."""
    from concurrent.futures import Future

    def submit(problem: Any) -> Future[Answer]:
        try:
            return executor.submit(solve_one, problem, dict(options))
        except Exception as error:  # the executor is broken, or cannot send this item
            failed: Future[Answer] = Future()
            failed.set_exception(error)
            return failed

    waiting = iter(problems)
    futures = deque(map(submit, islice(waiting, _IN_FLIGHT)))
    try:
        while futures:
            try:
                answer = futures[0].result()
            except SetupError:
                raise
            except Exception as error:  # each executor has its own way to say that a worker died
                answer = unanswered("unsolved", f"the worker failed ({type(error).__name__}: {str(error)[:200]})")
            futures.popleft()
            futures.extend(map(submit, islice(waiting, 1)))
            yield answer
    finally:
        for future in futures:
            future.cancel()


def solve_many(problems: Iterable[Any], *, executor: Executor | None = None, **options: Any) -> list[Answer]:
    """Solve each problem with the options of `solve`, in this process or on any `concurrent.futures` executor.

    A problem is whatever `solve` takes, or a dict like a line of a JSON Lines file. One that cannot be read gets an
    answer with the status "error".
    """
    if isinstance(problems, str | bytes | Mapping) or not isinstance(problems, Iterable):
        raise InputError("solve_many takes a list of problems; for one problem, use solve")
    check_options(options)
    if executor is None:
        return [solve_one(problem, options) for problem in problems]
    return list(in_order(executor, problems, options))
