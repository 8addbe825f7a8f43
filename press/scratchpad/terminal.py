"""The scratchpad at a terminal: line editing, history and completion."""

import os
import re
import sys
from collections.abc import Callable, Iterator
from pathlib import Path

from prompt_toolkit import PromptSession
from prompt_toolkit.completion import CompleteEvent, Completer, Completion
from prompt_toolkit.document import Document
from prompt_toolkit.history import FileHistory, History, InMemoryHistory
from prompt_toolkit.shortcuts import CompleteStyle

from press.notation.vocabulary import ARITY
from press.version import __version__

from .evaluation.registry import FUNCTIONS
from .evaluation.settings import FLAGS
from .execution.display import Style
from .execution.executor import Quit
from .language.statements import SETTINGS, STATEMENT_WORDS, Fault, is_complete, passages
from .session import Session


class _Names(Completer):
    def __init__(self, session: Session) -> None:
        self.session = session

    def get_completions(self, document: Document, complete_event: CompleteEvent) -> Iterator[Completion]:
        before, state = document.text_before_cursor, self.session.state
        typed = re.split(r"\W", before)[-1].lstrip("0123456789")
        earlier = before.removesuffix(typed).split()
        if earlier and earlier[0] in SETTINGS:
            names = {*FLAGS, *state.settings.labels, *state.settings.states, "all", "except"}
        else:
            names = {*FUNCTIONS, *ARITY, *state.procedures, *state.kinds, *(key.name for key in state.values), "ans"}
            names |= STATEMENT_WORDS | {"procedure", "while"} if earlier in ([], ["help"]) else set()
        yield from (Completion(name, -len(typed)) for name in sorted(names) if name and name.startswith(typed))


def _history() -> History:
    try:
        folder = Path(os.environ.get("XDG_STATE_HOME") or Path.home() / ".local" / "state", "press")
        folder.mkdir(parents=True, exist_ok=True)
        os.close(os.open(folder / "history", os.O_WRONLY | os.O_CREAT, 0o600))
    except (OSError, RuntimeError):
        return InMemoryHistory()
    return FileHistory(folder / "history")


def _typed(prompt: PromptSession[str], number: int) -> str:
    """One statement, on as many lines as it needs."""
    label = f"{number}> "
    text = prompt.prompt(label)
    while not is_complete(text):
        # In a script a line goes on only if the next is indented. At a prompt, nobody should have to do that.
        indent = " " * len(text) if text.rstrip()[-1] in ",([" else ""
        text += "\n" + indent + prompt.prompt("... ".rjust(len(label)))
    return text


def converse(style: Style, write: Callable[[str], None]) -> None:
    def complain(text: str) -> None:
        sys.stdout.flush()
        print(text, file=sys.stderr)

    session = Session(style, write, complain)
    prompt: PromptSession[str] = PromptSession(
        history=_history(), completer=_Names(session), complete_style=CompleteStyle.READLINE_LIKE
    )
    write(f"press calc {__version__}. Type `help` to learn more, and `quit` or Ctrl-D to leave.")
    number = 1
    while True:
        running = False
        try:
            text = _typed(prompt, number)
            first, running = number, True
            number += text.count("\n") + bool(text.strip())
            for passage in passages("\n" * (first - 1) + text):
                session.run(passage)
        except Fault as fault:
            complain(str(fault))
        except KeyboardInterrupt:
            if running:
                complain("\ninterrupted; everything defined before this statement stands")
        except (EOFError, Quit):
            return
