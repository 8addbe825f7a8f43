"""The one bridge to SWI-Prolog: a single predicate, text in and text out, callable from any thread."""

import atexit
import importlib.util
import json
import sys
import threading
import weakref
from ctypes import byref, c_char_p, c_int, c_void_p
from functools import cache
from pathlib import Path
from typing import Any

from press.terms import SetupError

_PACKAGE = Path(__file__).resolve().parent.parent
# A wheel carries the rules inside the package; a checkout has them beside it.
RULES = _PACKAGE / "rules" if (_PACKAGE / "rules").is_dir() else _PACKAGE.parent / "rules"

_MISSING = (
    "SWI-Prolog 9 is not installed: run `apt install swi-prolog-nox`, `brew install swi-prolog` or `dnf install pl`"
)
_CVT_STRING = 0x2
_lock = threading.RLock()


def _load_bindings() -> Any:
    """pyswip's ctypes layer alone. Importing the package would start Prolog with the user's init.pl."""
    package = importlib.util.find_spec("pyswip")
    spec = (
        package
        and package.origin
        and importlib.util.spec_from_file_location("press_pyswip_core", Path(package.origin).with_name("core.py"))
    )
    if not spec or not spec.loader:
        raise SetupError("pyswip is not installed: run `pip install pyswip`")
    core, exit_function = importlib.util.module_from_spec(spec), sys.exit
    try:
        spec.loader.exec_module(core)
    except Exception as error:  # its own exceptions cannot be named without importing it
        raise SetupError(_MISSING) from error
    finally:
        sys.exit = exit_function
    atexit.unregister(core.cleanupProlog)  # it can crash while another thread is in a query, and frees only memory
    return core


class _Loan:
    """An engine for one thread, freed when the thread ends. It cannot be shared: it remembers that thread's C stack."""

    def __init__(self, library: Any) -> None:
        self.engine = library.PL_create_engine(None)
        weakref.finalize(self, library.PL_destroy_engine, self.engine).atexit = False


class _Engine:
    def __init__(self) -> None:
        self.core = core = _load_bindings()
        library = core._lib
        library.PL_create_engine.restype, library.PL_create_engine.argtypes = c_void_p, [c_void_p]
        library.PL_set_engine.restype, library.PL_set_engine.argtypes = c_int, [c_void_p, c_void_p]
        self.set_engine = library.PL_set_engine
        self.get_chars = library["PL_get_chars"]
        self.get_chars.argtypes = [core.term_t, c_void_p, c_int]
        if not core.PL_is_initialised(None, None):
            arguments = ["press", "-q", "-O", "--no-signals", "--no-packs", "--no-tty", "-f", "none", "-F", "none"]
            arguments += [f"--home={core.SWI_HOME_DIR}"] * bool(core.SWI_HOME_DIR)
            if not core.PL_initialise(len(arguments), arguments):
                raise SetupError("SWI-Prolog would not start")
        library.PL_destroy_engine.argtypes = [c_void_p]
        self.of_thread = threading.local()
        self._start()
        self.predicate = core.PL_predicate("answer", 3, "press_bridge")

    def _start(self) -> None:
        path = ",".join(str(ord(c)) for c in str(RULES / "engine" / "bridge.pl"))
        goal = f"set_prolog_flag(gc_thread, false), atom_codes(File, [{path}]), use_module(File, [])"
        core = self.core
        borrowed = self._enter()
        frame = core.PL_open_foreign_frame()
        try:
            term = core.PL_new_term_ref()
            if not (core.PL_chars_to_term(goal, term) and core.PL_call(term, None)):
                raise SetupError(f"the rules in {RULES} would not load")
        finally:
            self._leave(frame, borrowed)

    def _enter(self) -> bool:
        borrowed: bool = self.core.PL_thread_self() < 0
        if borrowed:
            if not hasattr(self.of_thread, "loan"):
                self.of_thread.loan = _Loan(self.core._lib)
            self.set_engine(self.of_thread.loan.engine, None)
        return borrowed

    def _leave(self, frame: object, borrowed: bool) -> None:
        self.core.PL_discard_foreign_frame(frame)
        if borrowed:
            self.set_engine(None, None)

    def ask(self, request: str, attachment: str) -> bytes | None:
        core = self.core
        borrowed = self._enter()
        frame = core.PL_open_foreign_frame()
        try:
            arguments = core.PL_new_term_refs(3)
            for offset, text in enumerate((request, attachment)):
                data = text.encode()
                core.PL_put_chars(arguments + offset, core.PL_STRING | core.REP_UTF8, len(data), data)
            reply = c_char_p()
            if core.PL_call_predicate(None, core.PL_Q_NODEBUG, self.predicate, arguments):
                self.get_chars(arguments + 2, byref(reply), _CVT_STRING | core.REP_UTF8)
            return reply.value
        finally:
            self._leave(frame, borrowed)


_engine = cache(_Engine)


def ask(request: str, attachment: str = "") -> Any:
    """The decoded reply, or None if the request failed or ran out of inferences."""
    with _lock:
        reply = _engine().ask(request, attachment)
    return json.loads(reply) if reply else None
