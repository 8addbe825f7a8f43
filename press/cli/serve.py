"""`press serve`."""

import os
import re
import webbrowser
from argparse import ArgumentParser, Namespace
from importlib.util import find_spec
from threading import Thread

from press import InputError, SetupError
from press.api.many import check_options
from press.web.requests import Setup

EXAMPLES = """\
examples:
  press serve
  press serve --host 0.0.0.0 --port 8080 --no-browser
  press serve --allow-host maths.example.org --cors https://tutor.example.org"""

_MOST_JOBS, _LONGEST = 256, 3600


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--host", default="127.0.0.1", help="the address to listen on (default: 127.0.0.1, this machine alone)")
    add("--port", type=int, default=8000, help="the port, or 0 for any that is free (default: 8000)")
    add("--no-browser", action="store_true", help="do not open the page")
    add("--allow-host", action="append", default=[], metavar="NAME", help="answer to this host name too")
    add("--cors", action="append", default=[], metavar="ORIGIN", help="let pages from this origin call, or * for all")
    add("--rules", action="append", default=[], metavar="FILE", help="use the rules in this file too")
    add("--timeout", type=float, default=10, metavar="SECONDS", help="the time limit for a request (default: 10)")
    add("--jobs", type=int, metavar="N", help="solve N problems at a time (default: the cores, from 2 to 8)")
    add("--queue", type=int, default=100, metavar="N", help="let N more requests wait (default: 100)")


def _check(options: Namespace) -> None:
    if not 0 <= options.port < 2**16:
        raise InputError("--port is a whole number from 0 to 65535")
    if options.jobs is not None and not 1 <= options.jobs <= _MOST_JOBS:
        raise InputError(f"--jobs is a whole number from 1 to {_MOST_JOBS}")
    if options.queue < 0:
        raise InputError("--queue is a whole number, 0 or more")
    if not 0 < options.timeout <= _LONGEST:
        raise InputError(f"--timeout is a positive number of seconds, at most {_LONGEST}")
    for origin in options.cors:
        if not re.fullmatch(r"\*|https?://[^/\s]+/?", origin):
            raise InputError(f"--cors takes an origin, such as https://tutor.example.org, and not {origin[:60]!r}")
    for name in options.allow_host:
        if not re.fullmatch(r"[\w.-]+", name):
            raise InputError(f"--allow-host takes a name, such as maths.example.org, and not {name[:60]!r}")
    if not hasattr(os, "fork"):
        raise SetupError("the service needs Linux or macOS; `press site` makes a page that runs anywhere")
    if not (find_spec("fastapi") and find_spec("uvicorn")):
        raise SetupError("the service needs FastAPI: run `pip install fastapi uvicorn`, or install the 'web' extra")


def run(options: Namespace) -> int:
    _check(options)
    from press.web.pool import Pool
    from press.web.service import application, listen, serve

    setup = Setup(tuple(map(os.path.abspath, options.rules)), options.timeout)
    check_options({"rules": setup.rules})
    pool = Pool(setup, options.jobs or min(max(os.cpu_count() or 2, 2), 8), options.queue)
    origins = [origin.rstrip("/").lower() for origin in options.cors]
    with listen(options.host, options.port) as listener:
        host, port = listener.getsockname()[:2]
        host = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
        address = f"http://{f'[{host}]' if ':' in host else host}:{port}/"

        def announce() -> None:
            print(f"press is at {address} (Ctrl-C stops it)", flush=True)
            if not options.no_browser:  # a browser may not return until it is closed
                Thread(target=webbrowser.open, args=(address,), daemon=True).start()

        serve(application(pool, origins, announce), listener, options.host, options.allow_host, origins)
    return 0
