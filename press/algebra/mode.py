"""The setting in which algebra is done: the number system, the unit of angle and the time left.

Arb's precision is one global, so one thread at a time does algebra, inside `working_in`. That also keeps the host
program's settings out of our work, and ours out of the host's.
"""

import gc
import os
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cached_property, lru_cache, partial, update_wrapper
from math import inf
from time import monotonic
from typing import Any, NamedTuple, TypeVar, cast

from flint import ctx

from press.terms import PI, OutOfTime, Term, num
from press.terms.term import _interning

_ALLOCATIONS = 20_000  # between garbage collections
_CACHE_SIZE = 600
_PRECISION = 53  # bits, wherever no other precision is asked for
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


class _Settings(NamedTuple):
    """What we share with the rest of the process."""

    recursion: int
    collection: tuple[int, int, int]
    precision: int
    threads: int

    def apply(self) -> None:
        sys.setrecursionlimit(self.recursion)
        gc.set_threshold(*self.collection)
        ctx.prec = self.precision
        if ctx.threads != self.threads:
            ctx.threads = self.threads


MODE = _Mode()
_lock = threading.RLock()
_outside: list[_Settings] = []  # as each `working_in` found them, the host's first


@contextmanager
def working_in(real: bool = True, degrees: bool = False, seconds: float = inf) -> Iterator[None]:
    with _lock:
        before = MODE.real, MODE.degrees, MODE.deadline
        found = _Settings(sys.getrecursionlimit(), gc.get_threshold(), ctx.prec, ctx.threads)
        _outside.append(found)
        try:
            MODE.set(real, degrees, min(MODE.deadline, monotonic() + seconds))
            # Terms hold no cycles, so it is wasted work to look for them often. flint's threads survive no fork.
            young, middle, old = found.collection
            collection = young and max(young, _ALLOCATIONS), middle, old
            _Settings(max(found.recursion, _RECURSION), collection, _PRECISION, 1).apply()
            yield
        finally:
            MODE.set(*before)
            found.apply()
            _outside.pop()


def _after_fork() -> None:
    """A thread that was at work is not in the child, and will never put back what it changed or held."""
    global _lock
    _interning.release()
    if _lock.acquire(blocking=False):
        _lock.release()
        return
    _lock, MODE.index = threading.RLock(), -1
    MODE.set(True, False, inf)
    while _outside:
        _outside.pop().apply()
    if sys.version_info < (3, 12):  # where each `cached_property` has one lock for all instances
        modules = [module for name, module in sys.modules.items() if name.startswith("press.")]
        for kind in {value for module in modules for value in vars(module).values() if isinstance(value, type)}:
            for member in vars(kind).values():
                if isinstance(member, cached_property):
                    vars(member)["lock"] = threading.RLock()


if hasattr(os, "register_at_fork"):  # a fork waits for no solving, only for the table of terms to be whole
    os.register_at_fork(before=_interning.acquire, after_in_parent=_interning.release, after_in_child=_after_fork)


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
