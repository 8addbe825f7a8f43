"""A session: statements in, text out. A statement that fails changes nothing."""

import re
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

from press.algebra.mode import working_in
from press.canonical.rational import CANCELLING
from press.terms import InputError

from .evaluation.registry import yielding
from .evaluation.state import State
from .execution.declarations import taken_by
from .execution.display import Style
from .execution.executor import FAILURES, Executor, Quit, cause_of
from .language.statements import Fault, Line, Statement, passages, read_passage
from .language.syntax import read
from .values import Value, expressions_in

Write = Callable[[str], None]


@contextmanager
def guarded(state: State) -> Iterator[None]:
    """For algebra outside a statement: it is timed, and every failure is an `InputError`."""
    try:
        with working_in(real=False, seconds=state.settings.limits["seconds"]):
            yield
    except FAILURES as error:
        raise InputError(cause_of(error, state)) from None


class Session:
    """`emit` is given the results, and `note` the remarks on how the input was understood."""

    def __init__(self, style: Style, emit: Write, note: Write) -> None:
        self.state = State()
        self.style, self.emit, self.note = style, emit, note
        self.failed: dict[str, int] = {}  # the names whose last definition failed, with its line

    @contextmanager
    def _executor(self, line: int) -> Iterator[Executor]:
        said: set[str] = set()

        def note(text: str) -> None:
            if text not in said:
                said.add(text)
                self.note(f"line {line}: note: {text}")

        token = CANCELLING.set(self.state.settings.flags["gcd"])
        try:
            with working_in(real=False, seconds=self.state.settings.limits["seconds"]):
                yield Executor(self.state.copy(), self.style, self.emit, note)
        finally:
            CANCELLING.reset(token)

    def _execute(self, statement: Statement) -> None:
        started = time.process_time()
        defined = statement.terms[0].name if statement.kind == "assign" else ""
        with self._executor(statement.line) as executor:
            for name in sorted(
                self.failed.keys() & {n for term in statement.terms[bool(defined) :] for n in term.letters}
            ):
                executor.evaluator.note(
                    f"{name} is not what line {self.failed[name]} meant it to be, since that failed"
                )
            try:
                executor.run([statement])
            except Fault:
                if defined or statement.kind == "value":
                    self.failed[defined or "ans"] = statement.line
                raise
        self.state = executor.state
        self.failed.pop("ans" if statement.kind == "value" else defined, None)
        if self.state.settings.flags["stats"] and (found := list(expressions_in(executor.last))):
            terms = sum(expression.length for expression in found)
            self.emit(f"# {terms:,} term{'s' * (terms != 1)}, {time.process_time() - started:.3f} s")

    def foresee(self, script: str) -> list[list[Line]]:
        """Its passages. A function that the script defines is its own from the first line on."""
        found = list(passages(script))
        for passage in found:
            words = {word for line in passage for word in re.findall(r"\w+", line.text)}
            if yielding(words):
                with suppress(Fault), working_in():  # a fault is reported when its turn comes
                    self.state.claim(name for part in read_passage(passage) for name in taken_by(part, ahead=True))
        return found

    def run(self, passage: list[Line]) -> None:
        """Raises `Fault`, or `Quit`."""
        with working_in():  # for the room to recurse
            statements = read_passage(passage)
        for statement in statements:
            self._execute(statement)

    def value(self, text: str) -> Value:
        with guarded(self.state), self._executor(1) as executor:
            return executor.evaluator.value(read(text))


class Scratchpad:
    """`press calc` from Python. With `plain`, each value is one line of plain notation."""

    def __init__(self, *, plain: bool = True) -> None:
        self._lines: list[str] = []
        self.notes: list[str] = []
        self._session = Session(Style(plain), self._lines.append, self.notes.append)

    def run(self, script: str) -> str:
        """Carry out statements, and return what they print. `notes` then holds the remarks on the input.

        The first statement that fails raises `InputError`, and changes nothing. Those before it stand.
        """
        if not isinstance(script, str):
            raise InputError(f"a script is text, not a {type(script).__name__}")
        self._lines.clear()
        self.notes.clear()
        try:
            for passage in self._session.foresee(script):
                self._session.run(passage)
        except Quit:
            pass
        return "\n".join(self._lines)

    def to_sympy(self, expression: str = "ans") -> Any:
        """The value of an expression as a SymPy expression, relation, matrix or set, or a list of them."""
        from .mathematics.exchange import exported

        with guarded(self._session.state):
            return exported(self._session.value(expression))
