"""The service's worker processes.

A few problems run at a time, and the rest queue. One that turns out to be slow gives up its place, and goes on at a
lower priority in a process that is not used again, so the queue keeps moving.
"""

import asyncio
import multiprocessing
import os
import pickle
import signal
import socket
from collections import deque
from contextlib import suppress
from typing import Any

from press.api.workers import _NO_MEMORY, GRACE

from .operations import lost
from .requests import Reply, Request, Setup, refusal
from .worker import frame, work

MAX_SLOW = 16
PATIENCE = 0.25  # seconds, after which a problem counts as slow
_NICENESS = 5
_LIFETIME = 1000  # requests, after which a fresh worker takes over, so that nothing can build up in one
_LONGEST_START = 60  # seconds
_LATE = "the time limit was reached"

_processes = multiprocessing.get_context("forkserver")


class _Worker:
    def __init__(self, setup: Setup) -> None:
        self.channel, theirs = socket.socketpair()
        with theirs:
            self.process = _processes.Process(target=work, args=(theirs, setup), daemon=True)
            self.process.start()
        self.channel.setblocking(False)
        self.is_ready, self.uses = False, 0

    async def _read(self, size: int) -> bytearray:
        data = bytearray()
        while len(data) < size:
            if not (more := await asyncio.get_running_loop().sock_recv(self.channel, size - len(data))):
                raise ConnectionResetError
            data += more
        return data

    async def _receive(self) -> Any:
        return pickle.loads(await self._read(int.from_bytes(await self._read(8))))

    async def ready(self) -> None:
        if not self.is_ready:
            await asyncio.wait_for(self._receive(), _LONGEST_START)
            self.is_ready = True

    async def ask(self, request: Request) -> Reply:
        """The worker's own timer should end it. The limit here is for one that has been stopped from outside."""
        self.uses += 1
        async with asyncio.timeout(request.options["timeout"] + 2 * GRACE):
            await asyncio.get_running_loop().sock_sendall(self.channel, frame(request))
            reply: Reply = await self._receive()
        return reply

    def step_aside(self) -> None:
        with suppress(OSError):
            os.setpriority(os.PRIO_PROCESS, self.process.pid or 0, min(os.nice(0) + _NICENESS, 19))

    async def cause_of_death(self) -> int:
        """The signal that ended it."""
        await asyncio.to_thread(self.process.join, 1)
        return -(self.process.exitcode or 0)

    def stop(self) -> None:
        if self.process.is_alive():
            self.process.kill()
        self.channel.close()


class Pool:
    def __init__(self, setup: Setup, jobs: int, queue: int) -> None:
        self.setup, self.jobs, self.queue = setup, jobs, queue
        self.places = asyncio.Semaphore(jobs)
        self.waiting = 0
        self.idle: deque[_Worker] = deque()
        self.busy: set[_Worker] = set()
        self.slow: set[_Worker] = set()

    async def start(self) -> None:
        os.environ["PYTHONSAFEPATH"] = "1"  # or the workers would import from whatever folder we were started in
        _processes.set_forkserver_preload([f"{__package__}.warm"])
        self._replenish()
        for worker in self.idle:
            await worker.ready()

    def stop(self) -> None:
        self.jobs = 0
        for worker in (*self.idle, *self.busy, *self.slow):
            worker.stop()

    def state(self) -> dict[str, int]:
        self._replenish()
        return {"workers": len(self.idle) + len(self.busy), "slow": len(self.slow), "waiting": self.waiting}

    def _replenish(self) -> None:
        for dead in [worker for worker in self.idle if not worker.process.is_alive()]:
            self.idle.remove(dead)
            dead.stop()
        while len(self.idle) + len(self.busy) < self.jobs:
            self.idle.append(_Worker(self.setup))

    async def run(self, request: Request) -> Reply:
        if self.places.locked() and self.waiting >= self.queue:
            return refusal(503, "the service is busy: try again in a moment")
        # A worker that was killed from outside is no fault of the problem. The second try gets a new one, since
        # those that are idle may have been killed too, a moment ago.
        reply = await self._try(request, False) or await self._try(request, True)
        return reply or lost(request, "the process that was working on it died")

    async def _take(self, is_new: bool) -> _Worker:
        self.waiting += 1
        try:
            await self.places.acquire()
        finally:
            self.waiting -= 1
        try:
            self._replenish()
            worker = self.idle.popleft()
            if is_new:
                worker.stop()
                worker = _Worker(self.setup)
        except BaseException:
            self.places.release()
            raise
        self.busy.add(worker)
        return worker

    def _vacate(self, worker: _Worker) -> None:
        self.busy.remove(worker)
        self.places.release()

    async def _try(self, request: Request, is_new: bool) -> Reply | None:
        worker, asking, is_reusable = await self._take(is_new), None, False
        try:
            await worker.ready()
            asking = asyncio.create_task(worker.ask(request))
            await asyncio.wait([asking], timeout=PATIENCE)
            if not asking.done():
                if len(self.slow) >= MAX_SLOW:
                    return refusal(503, "the service is busy with other slow problems: try again in a moment")
                self._vacate(worker)
                self.slow.add(worker)
                worker.step_aside()
                self._replenish()
            reply = await asking
            is_reusable = worker in self.busy and worker.uses < _LIFETIME
            return reply
        except TimeoutError:
            return lost(request, _LATE)
        except ConnectionError:
            # flint and GMP abort when they are refused memory.
            reasons: dict[int, str] = {signal.SIGALRM: _LATE, signal.SIGABRT: _NO_MEMORY}
            reason = reasons.get(await worker.cause_of_death())
            return lost(request, reason) if reason else None
        finally:
            if asking and asking.cancel():
                await asyncio.wait([asking])  # the loop must let go of the socket before it is closed
            self.slow.discard(worker)
            if worker in self.busy:
                self._vacate(worker)
            if is_reusable:
                self.idle.append(worker)
            else:
                worker.stop()
                self._replenish()
