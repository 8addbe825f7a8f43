"""The one bridge to SWI-Prolog: a single predicate, text in and text out, callable from any thread."""

import atexit
import importlib.util
import json
import sys
import threading
from collections.abc import Callable
from ctypes import byref, c_char_p, c_int, c_size_t, c_void_p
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


class _Attachment:
    """A Prolog engine for one thread, given back when the thread ends. Engines cannot be shared between C stacks."""

    def __init__(self, core: Any) -> None:
        self.core, self.ident = core, threading.get_ident()
        core.PL_thread_attach_engine(None)

    def __del__(
        self, ident: Callable[[], int] = threading.get_ident, is_finalizing: Callable[[], bool] = sys.is_finalizing
    ) -> None:
        if ident() == self.ident and not is_finalizing():
            self.core._lib.PL_thread_destroy_engine()


class _Engine:
    def __init__(self) -> None:
        self.core = core = _load_bindings()
        self.local = threading.local()
        # Indexing the library gives bindings of our own, without the argument types that pyswip declares.
        self.mark_buffers = core._lib["PL_mark_string_buffers"]
        self.release_buffers = core._lib["PL_release_string_buffers_from_mark"]
        self.get_chars = core._lib["PL_get_chars"]
        self.get_chars.argtypes = [core.term_t, c_void_p, c_int]
        if not core.PL_is_initialised(None, None):
            arguments = ["press", "-q", "-O", "--no-signals", "--no-packs", "--no-tty", "-f", "none", "-F", "none"]
            arguments += [f"--home={core.SWI_HOME_DIR}"] * bool(core.SWI_HOME_DIR)
            if not core.PL_initialise(len(arguments), arguments):
                raise SetupError("SWI-Prolog would not start")
        path = ",".join(str(ord(c)) for c in str(RULES / "engine" / "bridge.pl"))
        frame = self._frame()
        try:
            term = core.PL_new_term_ref()
            goal = f"set_prolog_flag(gc_thread, false), atom_codes(File, [{path}]), use_module(File, [])"
            if not (core.PL_chars_to_term(goal, term) and core.PL_call(term, None)):
                raise SetupError(f"the rules in {RULES} would not load")
        finally:
            core.PL_discard_foreign_frame(frame)
        self.predicate = core.PL_predicate("answer", 3, "press_bridge")

    def _frame(self) -> object:
        if self.core.PL_thread_self() < 0:
            self.local.attachment = _Attachment(self.core)
        return self.core.PL_open_foreign_frame()

    def ask(self, request: str, attachment: str) -> bytes | None:
        core, frame, mark = self.core, self._frame(), c_size_t()
        self.mark_buffers(byref(mark))  # or each reply's buffer is kept for ever
        try:
            arguments = core.PL_new_term_refs(3)
            for offset, text in enumerate((request, attachment)):
                data = text.encode(errors="replace")
                core.PL_put_chars(arguments + offset, core.PL_STRING | core.REP_UTF8, len(data), data)
            reply = c_char_p()
            if core.PL_call_predicate(None, core.PL_Q_NODEBUG, self.predicate, arguments):
                self.get_chars(arguments + 2, byref(reply), _CVT_STRING | core.REP_UTF8)
            return reply.value
        finally:
            self.release_buffers(mark)
            core.PL_discard_foreign_frame(frame)


_engine = cache(_Engine)


def ask(request: str, attachment: str = "") -> Any:
    """The decoded reply, or None if the request failed or ran out of inferences."""
    with _lock:
        reply = _engine().ask(request, attachment)
    return json.loads(reply) if reply else None
