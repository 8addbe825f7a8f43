"""Run `press serve` on a free port of the loopback address, and call it as a client does.

`python tests/support/serving.py COMMAND` tries the service of an installed `press`.
"""

import http.client
import json
import re
import subprocess
import sys
import time
from contextlib import closing, contextmanager
from typing import Any, NamedTuple

import psutil
from commands import PRESS

# Two of its roots are so close that flint, in one call that nothing interrupts, takes minutes to part them.
STALLING = "x^6 = 2(10^900 x - 1)^2"


class Reply(NamedTuple):
    status: int
    data: Any
    headers: Any


class Service(NamedTuple):
    process: subprocess.Popen
    port: int

    @property
    def address(self):
        return f"http://127.0.0.1:{self.port}/"

    def send(self, method, path, body=None, headers=None):
        with closing(http.client.HTTPConnection("127.0.0.1", self.port, timeout=100)) as connection:
            connection.request(method, path, body, headers or {})
            reply = connection.getresponse()
            text = reply.read().decode()
        is_json = reply.headers["Content-Type"] == "application/json"
        return Reply(reply.status, json.loads(text) if is_json else text, reply.headers)

    def post(self, operation, request, **headers):
        body = request if isinstance(request, bytes) else json.dumps(request)
        return self.send("POST", f"/api/{operation}", body, {"Content-Type": "application/json", **headers})

    def health(self):
        return self.send("GET", "/api/health").data

    def workers(self):
        """They are the children of the process that forks them."""
        return [worker for child in psutil.Process(self.process.pid).children() for worker in child.children()]


def wait_until(condition):
    for _ in range(6000):
        if found := condition():
            return found
        time.sleep(0.01)
    raise AssertionError("it never happened")


@contextmanager
def serving(*arguments, program=PRESS, **settings):
    command = [*program, "serve", "--port", "0", "--no-browser", *map(str, arguments)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, **settings) as process:
        try:
            yield Service(process, int(re.search(r"127\.0\.0\.1:(\d+)/", process.stdout.readline())[1]))
        finally:
            process.terminate()


if __name__ == "__main__":
    with serving(program=sys.argv[1:]) as installed:
        for path in ("/", "/main.js", "/style.css", "/working.css", "/openapi.json"):
            assert installed.send("GET", path).status == 200, path
        assert "<mn>7</mn>" in installed.post("solve", {"input": "3x = 21", "show": ["html"]}).data["html"]
