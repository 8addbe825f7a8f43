"""Load the service on the loopback address: `python benchmarks/service.py [REQUESTS [CLIENTS]]`.

The requests are mixed, some malformed and some too slow, and workers are killed meanwhile. Every reply is compared with
what the library gives. It needs the `dev` extra.
"""

import http.client
import json
import random
import sys
import threading
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from statistics import quantiles
from typing import Any, NamedTuple

import psutil

import press
from press.web.requests import MAX_BODY

sys.path.append(str(Path(__file__).parent.parent / "tests" / "support"))
from serving import STALLING, Service, serving

TEMPLATES = [
    "{a}(x - {b}) + {c} = x",
    "x^2 - {a}x - {b} = 0",
    "{a}x + {b}y = {c}; x - y = {a}",
    "(x - {a})/(x + {b}) >= 0",
    "sqrt(x + {a}) = x - {b}",
    "{a}sin(x) = 1",
    "{a}^x = {b}",
    "ln(x + {a}) + ln(x) = {b}",
]
SHARES = {"solve": 60, "page": 8, "check": 10, "hint": 5, "read": 6, "malformed": 10, "large": 0.5, "slow": 0.5}
SLOW_SECONDS, KILLS = 0.5, 4


class Call(NamedTuple):
    kind: str
    operation: str
    body: str
    status: int
    expected: dict[str, Any]  # keys that the reply must have, with their values


def make_call(kind: str, chance: random.Random) -> Call:
    a, b, c = (chance.randint(2, 40) for _ in range(3))
    text = chance.choice(TEMPLATES).format(a=a, b=b, c=c)
    if kind in ("solve", "page"):
        expected = {key: value for key, value in press.solve(text).to_dict().items() if key != "seconds"}
        return Call(kind, "solve", json.dumps({"input": text, "show": ["html"] * (kind == "page")}), 200, expected)
    if kind == "check":
        lines = [f"{a}(x - {b}) = {c}", f"{a}x - {chance.choice([a * b, b])} = {c}"]
        return Call(kind, kind, json.dumps({"lines": lines}), 200, press.check(lines).to_dict())
    if kind == "hint":
        return Call(kind, kind, json.dumps({"input": text}), 200, {"reason": press.hint(text).reason})
    if kind == "read":
        return Call(kind, kind, json.dumps({"input": text}), 200, {"problem": press.solve(text).to_dict()["problem"]})
    if kind == "slow":
        expected = {"status": "unsolved", "message": "the time limit was reached"}
        return Call(kind, "solve", json.dumps({"input": STALLING, "timeout": SLOW_SECONDS}), 200, expected)
    if kind == "large":
        return Call(kind, "solve", " " * (MAX_BODY + 1), 413, {"status": "error"})
    body, status = chance.choice([('{"input": ', 400), ('{"input": "2x + ("}', 422), ('{"rules": "a.pl"}', 422)])
    return Call(kind, "solve", body, status, {"status": "error"})


class Run:
    def __init__(self, service: Service, calls: list[Call]) -> None:
        self.service, self.calls = service, calls
        self.clients = threading.local()
        self.memory: list[float] = []
        self.kills = 0

    def megabytes(self) -> float:
        """Of the service and its regular workers, with shared pages counted once. A slow problem's ends with it."""
        main, total = psutil.Process(self.service.process.pid), 0
        for process in (main, *main.children(recursive=True)):
            with suppress(psutil.Error):
                total += process.memory_full_info().pss * (process.nice() == main.nice())
        return total / 2**20

    def send(self, number: int) -> tuple[float, bool]:
        call, count = self.calls[number], len(self.calls)
        if number % (count // 10) == count // 10 - 1:
            self.memory.append(self.megabytes())
        if number % (count // KILLS) == count // KILLS // 2:
            min(self.service.workers(), key=psutil.Process.nice).kill()
            self.kills += 1
        if not hasattr(self.clients, "connection"):
            self.clients.connection = http.client.HTTPConnection("127.0.0.1", self.service.port, timeout=60)
        started = time.perf_counter()
        self.clients.connection.request("POST", f"/api/{call.operation}", call.body)
        reply = self.clients.connection.getresponse()
        data = json.loads(reply.read())
        seconds = time.perf_counter() - started
        is_right = reply.status == call.status and all(data.get(key) == value for key, value in call.expected.items())
        if not is_right:
            print(f"wrong: {call.body[:80]} got {reply.status} {str(data)[:200]}")
        return seconds, is_right


def main(count: int = 2000, clients: int = 20) -> int:
    chance = random.Random(1)
    calls = [make_call(kind, chance) for kind in chance.choices(list(SHARES), list(SHARES.values()), k=count)]
    with serving() as service, ThreadPoolExecutor(clients) as threads:
        run, started = Run(service, calls), time.perf_counter()
        results = list(threads.map(run.send, range(count)))
        seconds = time.perf_counter() - started
    cuts, right = quantiles([1000 * taken for taken, _ in results], n=100), sum(ok for _, ok in results)
    print(", ".join(f"{number} {kind}" for kind, number in Counter(call.kind for call in calls).most_common()))
    print(f"{right} of {count} right, from {clients} clients, with {run.kills} workers killed")
    print(f"{count / seconds:.0f} requests a second; median {cuts[49]:.0f} ms, p95 {cuts[94]:.0f} ms")
    print("MB after each tenth:", *(f"{size:.0f}" for size in run.memory))
    return int(right < count)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
