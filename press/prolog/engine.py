"""The one bridge to SWI-Prolog: a single predicate, text in and text out, callable from any thread."""

import atexit
import importlib.util
import json
import locale
import os
import sys
import threading
from collections.abc import Callable
from ctypes import byref, c_char_p, c_int, c_size_t, c_void_p
from functools import cache
from pathlib import Path
from typing import Any

from press.terms import SetupError

from .image import load

_PACKAGE = Path(__file__).resolve().parent.parent
# A wheel carries the rules inside the package; a checkout has them beside it.
RULES = _PACKAGE / "rules" if (_PACKAGE / "rules").is_dir() else _PACKAGE.parent / "rules"

_MISSING = (
    "SWI-Prolog 9 is not installed: run `apt install swi-prolog-nox`, `brew install swi-prolog` or `dnf install pl`"
)
_SYSTEM_VERSION = 1
_lock = threading.RLock()


def hold_over_forks(lock: "threading.RLock") -> None:
    """A fork waits for the lock, so that the child gets neither half a query nor a lock that nobody will release."""
    if hasattr(os, "register_at_fork"):
        os.register_at_fork(before=lock.acquire, after_in_parent=lock.release, after_in_child=lock.release)


hold_over_forks(_lock)


def _check_home(home: str, source: str) -> None:
    """Without its boot file, SWI-Prolog aborts the whole process."""
    if not any(Path(home).glob("boot*.prc")):
        raise SetupError(
            f"{source} is {home!r}, which is not SWI-Prolog's home, having no boot.prc: correct or unset it"
        )


def _load_bindings() -> Any:
    """pyswip's ctypes layer alone. Importing the package would start Prolog with the user's init.pl."""
    for variable in ("SWI_HOME_DIR", "SWIPL"):  # SWI-Prolog takes the first of these that names a folder
        if os.path.isdir(home := os.environ.get(variable, "")):
            _check_home(home, variable)
            break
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
    if core.SWI_HOME_DIR and os.environ.get("SWI_HOME_DIR") == core.SWI_HOME_DIR:
        _check_home(core.SWI_HOME_DIR, "SWI_HOME_DIR")
    return core


class _Attachment:
    """A Prolog engine for one thread, given back when the thread ends. Engines cannot be shared between C stacks."""

    def __init__(self, core: Any) -> None:
        self.core, self.ident = core, threading.get_ident()
        core.PL_thread_attach_engine(None)

    def __del__(
        self, ident: Callable[[], int] = threading.get_ident, is_finalizing: Callable[[], bool] = sys.is_finalizing
    ) -> None:
        if ident() == self.ident and not is_finalizing():
            with _lock:
                self.core._lib.PL_thread_destroy_engine()


class _Engine:
    def __init__(self) -> None:
        self.core = core = _load_bindings()
        self.local = threading.local()

        def bound(name: str, result: Any, *arguments: Any) -> Any:
            """Indexing the library gives a binding of our own, without the checks that pyswip wraps round its."""
            function = core._lib[name]
            function.restype, function.argtypes = result, arguments
            return function

        self.open_frame = bound("PL_open_foreign_frame", c_size_t)
        self.new_terms = bound("PL_new_term_refs", c_size_t, c_size_t)
        self.put_text = bound("PL_put_chars", c_int, c_size_t, c_int, c_size_t, c_char_p)
        self.call = bound("PL_call_predicate", c_int, c_void_p, c_int, c_void_p, c_size_t)
        self.get_text = bound("PL_get_string", c_int, c_size_t, c_void_p, c_void_p)
        self.reply = c_char_p()
        self.to_reply = byref(self.reply)
        if not core.PL_is_initialised(None, None):
            arguments = ["press", "-q", "-O", "--no-signals", "--no-packs", "--no-tty", "-f", "none", "-F", "none"]
            arguments += [f"--home={core.SWI_HOME_DIR}"] * bool(core.SWI_HOME_DIR)
            if not core.PL_initialise(len(arguments), arguments):
                raise SetupError("SWI-Prolog would not start")
        self.prove("set_prolog_flag(gc_thread, false)")
        if not load(self.prove, RULES, bound("PL_version_info", c_int, c_int)(_SYSTEM_VERSION)):
            raise SetupError(f"the rules in {RULES} would not load")
        self.predicate = core.PL_predicate("answer", 3, "press_bridge")

    def prove(self, goal: str) -> bool:
        core, frame = self.core, self._frame()
        try:
            term = core.PL_new_term_ref()
            return bool(core.PL_chars_to_term(f"catch(({goal}), _, fail)", term) and core.PL_call(term, None))
        finally:
            core.PL_discard_foreign_frame(frame)

    def _frame(self) -> object:
        if self.core.PL_thread_self() < 0:
            self.local.attachment = _Attachment(self.core)
        return self.open_frame()

    def ask(self, request: str, attachment: str | None) -> bytes | None:
        core, frame = self.core, self._frame()
        try:
            first, data = self.new_terms(3), request.encode()
            self.put_text(first, core.PL_STRING, len(data), data)
            if attachment is not None:
                data = attachment.encode(errors="replace")
                self.put_text(first + 1, core.PL_STRING | core.REP_UTF8, len(data), data)
            answered = self.call(None, core.PL_Q_NODEBUG, self.predicate, first)
            return self.reply.value if answered and self.get_text(first + 2, self.to_reply, None) else None
        finally:
            core.PL_discard_foreign_frame(frame)


@cache
def _engine() -> _Engine:
    """SWI-Prolog sets the locale from the environment as it starts."""
    hosts = locale.setlocale(locale.LC_ALL)
    try:
        return _Engine()
    finally:
        locale.setlocale(locale.LC_ALL, hosts)


_decode = json.JSONDecoder().raw_decode


def ask(request: str, attachment: str | None = None) -> Any:
    """The decoded reply, or None if the request failed or ran out of inferences."""
    with _lock:
        reply = _engine().ask(request, attachment)
    return _decode(reply.decode())[0] if reply else None
