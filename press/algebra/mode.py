"""The setting in which algebra is done: the number system, the unit of angle and the time left.

Arb's precision is one global, so one thread at a time does algebra, inside `working_in`.
"""

import gc
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache, partial, update_wrapper
from math import inf
from time import monotonic
from typing import Any, TypeVar, cast

from press.terms import PI, OutOfTime, Term, num

_ALLOCATIONS = 20_000  # between garbage collections
_CACHE_SIZE = 600
_RECURSION = 6000  # room for the deepest term that the reader accepts


_memos: list[tuple[Any, list[Callable[..., object]]]] = []


class _Mode:
    __slots__ = ("deadline", "degrees", "index", "real")

    def __init__(self) -> None:
        self.index = 0
        self.set(True, False, inf)

    def set(self, real: bool, degrees: bool, deadline: float) -> None:
        self.real, self.degrees, self.deadline = real, degrees, deadline
        if (index := 2 * (not real) + degrees) != self.index:
            self.index = index
            for remembered, caches in _memos:
                remembered.__setstate__((caches[index], (), None, remembered.__dict__))


MODE = _Mode()
_lock = threading.RLock()


@contextmanager
def working_in(real: bool = True, degrees: bool = False, seconds: float = inf) -> Iterator[None]:
    with _lock:
        before, depth = (MODE.real, MODE.degrees, MODE.deadline), sys.getrecursionlimit()
        MODE.set(real, degrees, min(MODE.deadline, monotonic() + seconds))
        sys.setrecursionlimit(max(depth, _RECURSION))
        thresholds = gc.get_threshold()
        if thresholds[0]:  # terms hold no cycles, so it is wasted work to look for them so often
            gc.set_threshold(max(thresholds[0], _ALLOCATIONS), *thresholds[1:])
        try:
            yield
        finally:
            MODE.set(*before)
            sys.setrecursionlimit(depth)
            gc.set_threshold(*thresholds)


def tick() -> None:
    if monotonic() > MODE.deadline:
        raise OutOfTime


def half_turn() -> Term:
    return num(180) if MODE.degrees else PI


Function = TypeVar("Function", bound=Callable[..., object])


def memo(function: Function) -> Function:
    """Remember results, apart for each mode, in bounded memory.

    A hit runs no Python: the result is a `partial`, which a change of mode points at that mode's cache.
    """
    caches: list[Callable[..., object]] = [lru_cache(_CACHE_SIZE)(function) for _ in range(4)]
    remembered = update_wrapper(partial(caches[MODE.index]), function)
    _memos.append((remembered, caches))
    return cast(Function, remembered)
