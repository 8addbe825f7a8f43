"""The solver under Pyodide, in the web worker of the static site. device/worker.js is its other half."""

from functools import cache
from typing import Protocol

from press.algebra import tower
from press.algebra.interruption import stay_in_process
from press.api.workers import GRACE
from press.prolog import engine
from press.terms import InputError, SetupError

from .lattice import Lattice
from .operations import respond
from .requests import Request, Setup, bad_input, read_request


class Prolog(Protocol):
    """SWI-Prolog in WebAssembly, which has files of its own."""

    def write(self, path: str, text: str) -> None: ...
    def load(self, path: str) -> bool: ...
    def ask(self, request: str, attachment: str) -> str: ...


class _Engine:
    """Takes the place of the native engine behind the bridge."""

    def __init__(self, prolog: Prolog) -> None:
        self.prolog = prolog
        for path in engine.RULES.rglob("*.pl"):
            prolog.write(f"/rules/{path.relative_to(engine.RULES)}", path.read_text(encoding="utf-8"))
        if not prolog.load("/rules/engine/bridge.pl"):
            raise SetupError("the rules would not load")

    def ask(self, request: str, attachment: str | None) -> bytes:
        return self.prolog.ask(request, attachment or "").encode()


def start(prolog: Prolog) -> float:
    """Returns the seconds after which the page should end a worker that has not answered."""
    stay_in_process()
    engine._engine = cache(lambda: _Engine(prolog))  # type: ignore[arg-type, return-value]
    vars(tower)["fmpz_mat"] = Lattice
    warming = respond(Request("solve", "x^2 = 2", {}, show=("html", "text", "latex")))
    if warming.status != 200 or '"status": "solved"' not in warming.body:
        raise SetupError(warming.body)
    return Setup().timeout + GRACE


def answer(operation: str, body: str) -> str:
    try:
        return respond(read_request(operation, body.encode(), Setup())).body
    except InputError as error:
        return bad_input(error).body
