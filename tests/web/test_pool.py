"""The workers: slow problems, deaths, a full queue, and the end."""

import asyncio
import json
import os
import signal
import subprocess
from concurrent.futures import ThreadPoolExecutor

import psutil
from serving import STALLING, serving, wait_until

from press.web import pool
from press.web.requests import Setup, read_request


def root(service):
    return service.post("solve", {"input": "3x = 21"}).data["solutions"][0]["values"]["x"]


def stalled(service):
    """A slow problem's worker runs at a lower priority."""
    return [worker for worker in service.workers() if worker.nice() > os.nice(0)]


def test_slow_problems_hold_up_nobody_and_a_killed_one_is_tried_again(service):
    with ThreadPoolExecutor() as clients:
        slow = [clients.submit(service.post, "solve", {"input": STALLING, "id": i}) for i in range(2)]
        killed = []
        for _ in range(2):
            wait_until(lambda: not any(map(psutil.Process.is_running, killed)) and service.health()["slow"] == 2)
            wait_until(lambda: len(stalled(service)) == 2)
            assert root(service) == "7" and not any(reply.done() for reply in slow)
            for worker in (killed := stalled(service)):
                worker.kill()
    for i, reply in enumerate(slow):
        assert (reply.result().data["id"], reply.result().data["status"]) == (i, "unsolved")
        assert "died" in reply.result().data["message"]


def test_the_time_limit_holds_inside_flint(service):
    status, data, _ = service.post("solve", {"input": STALLING, "timeout": 0.2})
    assert (status, data["status"], data["message"]) == (200, "unsolved", "the time limit was reached")


def test_idle_workers_that_die_are_replaced(service):
    wait_until(lambda: len(service.workers()) == 2)
    for worker in service.workers():
        worker.kill()
    assert root(service) == "7" and service.health()["workers"] == 2


def test_a_request_cannot_lengthen_the_time_limit():
    assert read_request("solve", b'{"input": "x = 1", "timeout": 1e99}', Setup(timeout=3)).options["timeout"] == 3


def test_a_full_queue_and_too_many_slow_problems_are_refused(monkeypatch):
    monkeypatch.setattr(pool, "MAX_SLOW", 0)
    monkeypatch.setattr(pool, "_processes", pool.multiprocessing.get_context("fork"))
    request = read_request("solve", json.dumps({"input": STALLING}).encode(), Setup())

    async def three_at_once():
        workers = pool.Pool(Setup(), jobs=1, queue=1)
        try:
            return [await reply for reply in asyncio.as_completed([workers.run(request) for _ in range(3)])]
        finally:
            workers.stop()

    replies = asyncio.run(three_at_once())
    assert [(reply.status, "slow" in reply.body) for reply in replies] == [(503, False), (503, True), (503, True)]


def test_ctrl_c_ends_the_service_and_its_workers_in_silence():
    with serving(stderr=subprocess.PIPE, start_new_session=True) as service:
        others = psutil.Process(service.process.pid).children(recursive=True)
        os.killpg(service.process.pid, signal.SIGINT)
        assert (service.process.wait(), service.process.stderr.read()) == (130, "")
    wait_until(lambda: not any(other.is_running() and other.status() != psutil.STATUS_ZOMBIE for other in others))
