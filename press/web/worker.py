"""A worker process of the service. It is forked from one that has imported this module, and so starts warm."""

import gc
import pickle
import signal
import socket
from contextlib import suppress

from press.api.solving import solve
from press.api.workers import GRACE, _confine
from press.terms import InputError

from .operations import respond
from .requests import Request, Setup


def frame(message: object) -> bytes:
    data = pickle.dumps(message)
    return len(data).to_bytes(8) + data


def work(channel: socket.socket, setup: Setup) -> None:
    """Say that we are ready, and then answer until the service goes. The kernel ends us if time runs out."""
    _confine()
    with suppress(InputError):  # each request will report it
        solve("0 = 0", rules=setup.rules)
    with suppress(ConnectionError), channel.makefile("rb") as orders:
        channel.sendall(frame(None))
        while size := int.from_bytes(orders.read(8)):
            request: Request = pickle.loads(orders.read(size))
            signal.setitimer(signal.ITIMER_REAL, request.options["timeout"] + GRACE)
            reply = frame(respond(request))
            signal.setitimer(signal.ITIMER_REAL, 0)
            channel.sendall(reply)


def warm_up() -> None:
    for problem in ("x^2 - 5x + 6 = 0", "2sin(x) < 1", "x + y = 3; x - y = 1"):
        respond(Request("solve", problem, {}, show=("html", "text", "latex")))
    respond(Request("check", ["2x = 4", "x = 2"], {}))
    gc.freeze()  # a collection would touch, and so copy, every page that the workers share
