"""Run work in child processes, so that the limits on time and memory hold inside flint and Prolog too.

Neither library can be interrupted while it computes. A child can: the kernel ends it when its timer runs out, and
the parent, which only waits, answers Ctrl-C at once. Children are forked, and so start with everything loaded.
"""

import gc
import os
import pickle
import select
import signal
import sys
from collections import deque
from collections.abc import Callable, Generator
from contextlib import suppress
from typing import Generic, NamedTuple, NoReturn, TypeVar

from press.algebra.interruption import stay_in_process
from press.terms import InputError, SetupError

Result = TypeVar("Result")

MAX_MEMORY = 900 * 2**20
GRACE = 1.5  # seconds in which the solver may notice the time limit itself, and say how far it got
_LONGEST_TIMER = 10**8
_LOOK_AHEAD = 500  # results that may wait in memory for a slow one before them
_NO_MEMORY = "the memory limit was reached"


class Lost(NamedTuple):
    """Stands for a result that never came."""

    reason: str


def _attempt(work: Callable[[int], Result], index: int) -> Result | Lost | InputError | SetupError:
    try:
        return work(index)
    except (InputError, SetupError) as error:
        return error
    except MemoryError:
        return Lost(_NO_MEMORY)
    except RecursionError:
        return Lost("the expression is nested too deeply")
    except Exception as error:
        return Lost(f"press met a fault of its own ({type(error).__name__}: {str(error)[:200]})")


def _confine() -> None:
    import resource

    stay_in_process()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGALRM, signal.SIG_DFL)
    nowhere = os.open(os.devnull, os.O_WRONLY)
    for stream in (1, 2):  # flint prints as it aborts
        os.dup2(nowhere, stream)
    for kind, most in ((resource.RLIMIT_CORE, 0), (resource.RLIMIT_DATA, MAX_MEMORY)):
        with suppress(ValueError, OSError):  # the limit is lower already
            resource.setrlimit(kind, (most, most))
    sys.setrecursionlimit(max(sys.getrecursionlimit(), 6000))  # to print and pickle the deepest terms


def _serve(work: Callable[[int], object], seconds: float | None, orders: int, replies: int) -> NoReturn:
    try:
        _confine()
        with open(replies, "wb") as out:
            while order := os.read(orders, 8):
                if seconds is not None and 0 < seconds < _LONGEST_TIMER:
                    signal.setitimer(signal.ITIMER_REAL, seconds + GRACE)
                reply = pickle.dumps(_attempt(work, int.from_bytes(order)))
                signal.setitimer(signal.ITIMER_REAL, 0)
                out.write(len(reply).to_bytes(8) + reply)
                out.flush()
    finally:
        os._exit(0)  # never return into the parent's code


class _Worker:
    def __init__(self, work: Callable[[int], object], seconds: float | None, others: list["_Worker"]) -> None:
        orders, self.orders = os.pipe()
        self.replies, replies = os.pipe()
        self.index: int | None = None
        self.pid = os.fork()
        if not self.pid:
            for worker in (self, *others):  # so that each child sees its pipe close when the parent goes
                os.close(worker.orders)
                os.close(worker.replies)
            _serve(work, seconds, orders, replies)
        os.close(orders)
        os.close(replies)

    def send(self, index: int) -> None:
        self.index = index
        with suppress(BrokenPipeError):  # its death is noticed where the reply should be
            os.write(self.orders, index.to_bytes(8))

    def receive(self) -> bytes | None:
        with open(self.replies, "rb", closefd=False) as pipe:
            size = int.from_bytes(pipe.read(8))
            reply = pipe.read(size)
        return reply if size and len(reply) == size else None

    def stop(self) -> int:
        """The signal that ended it."""
        os.kill(self.pid, signal.SIGKILL)
        os.close(self.orders)
        os.close(self.replies)
        return -os.waitstatus_to_exitcode(os.waitpid(self.pid, 0)[1])


class _Pool(Generic[Result]):
    def __init__(self, work: Callable[[int], Result], count: int, jobs: int, seconds: float | None) -> None:
        self.work, self.jobs, self.seconds = work, jobs, seconds
        self.waiting = deque(range(count))
        self.workers: list[_Worker] = []
        self.done: dict[int, Result | Lost | InputError | SetupError] = {}
        self.retried: set[int] = set()

    def result(self, index: int) -> Result | Lost | InputError | SetupError:
        while index not in self.done:
            self._hand_out(index + _LOOK_AHEAD)
            for ready in select.select([worker.replies for worker in self.workers], [], [])[0]:
                self._collect(next(worker for worker in self.workers if worker.replies == ready))
        self._hand_out(index + _LOOK_AHEAD)
        return self.done.pop(index)

    def _hand_out(self, horizon: int) -> None:
        while self.waiting and self.waiting[0] < horizon:
            idle = next((worker for worker in self.workers if worker.index is None), None)
            if idle is None and len(self.workers) == self.jobs:
                return
            if idle is None:
                self.workers.append(idle := _Worker(self.work, self.seconds, self.workers))
            idle.send(self.waiting.popleft())

    def _collect(self, worker: _Worker) -> None:
        index, worker.index = worker.index, None
        reply = worker.receive()
        if reply and index is not None:
            self.done[index] = pickle.loads(reply)
            return
        self.workers.remove(worker)
        cause = worker.stop()
        if index is None:
            return
        if cause == signal.SIGALRM:
            self.done[index] = Lost("the time limit was reached")
        elif cause == signal.SIGABRT:  # what flint and GMP do when they are refused memory
            self.done[index] = Lost(_NO_MEMORY)
        elif index in self.retried or cause == signal.SIGSEGV:
            self.done[index] = Lost("the process that was working on it died")
        else:  # killed from outside, which is no fault of the problem
            self.retried.add(index)
            self.waiting.appendleft(index)


def supervised(
    work: Callable[[int], Result], count: int, jobs: int, seconds: float | None
) -> Generator[Result | Lost, None, None]:
    """`work(0)`, `work(1)` and so on, in order, each within the limits. Call it from a process with one thread."""
    gc.freeze()  # a collection would touch, and so copy, every page that parent and child share
    pool = _Pool(work, count, jobs, seconds)
    try:
        for index in range(count):
            result = pool.result(index) if hasattr(os, "fork") else _attempt(work, index)
            if isinstance(result, InputError | SetupError):
                raise result
            yield result
    finally:
        for worker in pool.workers:
            worker.stop()


def confined(work: Callable[[], Result], seconds: float | None) -> Result | Lost:
    """One piece of work within the limits."""
    (result,) = supervised(lambda _: work(), 1, 1, seconds)
    return result
