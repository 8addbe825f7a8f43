"""Keep the time limit inside flint, which nothing can interrupt once it is called.

A call that is not sure to be quick is made in a forked child, which is ended at the deadline. A fork costs some
milliseconds, so callers first look at the size of what they ask.
"""

import gc
import os
import select
from collections.abc import Callable
from contextlib import suppress
from math import inf
from time import monotonic
from typing import Any, NoReturn, TypeVar

from flint import acb, arb, fmpq_mat, fmpq_mpoly, fmpq_mpoly_ctx, fmpq_poly, fmpz_mpoly, fmpz_mpoly_ctx

from press.terms import OutOfTime, TooLarge

from .mode import MODE, tick

Result = TypeVar("Result")

_LONGEST_WAIT = 10**6  # seconds; a limit beyond this is as good as none
_forks = hasattr(os, "fork")


def stay_in_process() -> None:
    """For a process that is itself ended at the time limit."""
    global _forks
    _forks = False


def interruptible(work: Callable[[], Result], is_quick: bool = False) -> Result:
    """`work()`, or `OutOfTime`. It may return flint's balls, polynomials and matrices, and must not ask Prolog."""
    tick()
    if is_quick or not _forks or MODE.deadline == inf or MODE.deadline - monotonic() > _LONGEST_WAIT:
        return work()
    import pickle
    import signal

    reader, writer = os.pipe()
    try:
        pid = os.fork()
    except OSError:
        os.close(reader)
        os.close(writer)
        return work()
    if not pid:
        _reply(work, writer)
    try:
        os.close(writer)
        result, error = pickle.loads(_read(reader, int.from_bytes(_read(reader, 8))))
    finally:
        os.close(reader)
        with suppress(ChildProcessError, ProcessLookupError):  # the host may have its children reaped for it
            if not os.waitpid(pid, os.WNOHANG)[0]:
                os.kill(pid, signal.SIGKILL)
                os.waitpid(pid, 0)
    if error:
        raise error
    return result  # type: ignore[no-any-return]


def _read(pipe: int, size: int) -> bytearray:
    data, waiting = bytearray(), select.poll()
    waiting.register(pipe, select.POLLIN)
    while len(data) < size:
        if not waiting.poll(1000 * max(0, MODE.deadline - monotonic())):
            raise OutOfTime
        if not (more := os.read(pipe, min(size - len(data), 2**20))):
            tick()
            raise TooLarge("it needs too much memory")  # flint aborts when it is refused any
        data += more
    return data


def _reply(work: Callable[[], object], pipe: int) -> NoReturn:
    import io
    import pickle
    import signal

    try:
        gc.disable()  # the host's finalizers are not ours to run
        signal.signal(signal.SIGALRM, signal.SIG_DFL)
        signal.pthread_sigmask(signal.SIG_SETMASK, ())
        signal.setitimer(signal.ITIMER_REAL, max(0, MODE.deadline - monotonic()) + 1)  # in case the host dies first
        os.closerange(0, pipe)  # nor are its files and sockets ours to hold open
        os.closerange(pipe + 1, min(os.sysconf("SC_OPEN_MAX"), 2**16))
        reply: tuple[object, Exception | None]
        try:
            reply = work(), None
        except Exception as error:
            reply = None, error
        pickler = pickle.Pickler(data := io.BytesIO())
        pickler.dispatch_table = _PACKING
        pickler.dump(reply)
        with open(pipe, "wb") as out:
            out.write(data.tell().to_bytes(8) + data.getvalue())
    finally:
        os._exit(0)  # never return into the host's code


def _unpacked(kind: Any, names: tuple[str, ...], order: Any, terms: Any) -> Any:
    return kind.get(names, order).from_dict(terms)


def _packed(kind: Any, polynomial: Any) -> tuple[Any, ...]:
    context = polynomial.context()
    return _unpacked, (kind, context.names(), context.ordering(), polynomial.to_dict())


# flint's types have no pickles of their own.
_PACKING: dict[type, Callable[[Any], Any]] = {
    arb: lambda ball: (arb, (ball.mid().man_exp(), ball.rad().man_exp())),
    acb: lambda ball: (acb, (ball.real, ball.imag)),
    fmpq_poly: lambda polynomial: (fmpq_poly, (polynomial.coeffs(),)),
    fmpq_mat: lambda matrix: (fmpq_mat, (matrix.nrows(), matrix.ncols(), matrix.entries())),
    fmpq_mpoly: lambda polynomial: _packed(fmpq_mpoly_ctx, polynomial),
    fmpz_mpoly: lambda polynomial: _packed(fmpz_mpoly_ctx, polynomial),
}
