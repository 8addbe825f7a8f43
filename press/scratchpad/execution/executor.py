"""Carrying out statements."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from itertools import count

from press.algebra.mode import tick
from press.canonical.expression import number
from press.canonical.functions import build
from press.canonical.printing import plain
from press.canonical.rational import CANCELLING
from press.scratchpad.evaluation import dirac
from press.scratchpad.evaluation.evaluator import Evaluator, position
from press.scratchpad.evaluation.registry import as_kernel
from press.scratchpad.evaluation.settings import FLAGS
from press.scratchpad.evaluation.state import Procedure, State, Stored
from press.scratchpad.language.statements import DECLARATIONS, SETTINGS, Fault, Line, Statement, read_passage
from press.scratchpad.language.syntax import has_wild
from press.scratchpad.library.parts import glued_name
from press.scratchpad.mathematics.provisos import with_provisos
from press.scratchpad.patterns.rewriting import Endless
from press.scratchpad.values import Rule, Solutions, Value, as_expression, as_list, as_whole, expressions_in
from press.terms import ZERO, InputError, OutOfTime, Term, Undecided, Undefined, letter

from . import declarations, storage
from .declarations import taken_by
from .display import Style, shown
from .manual import help_on

MAX_DEPTH = 400
NOTHING = ""  # the value of a procedure that returns none


class Quit(Exception):
    """The user has finished."""


class _Jump(Exception):
    def __init__(self, kind: str, value: Value = NOTHING) -> None:
        self.kind, self.value = kind, value


def cause_of(error: BaseException, state: State) -> str:
    if isinstance(error, OutOfTime):
        return f"stopped after {state.settings.limits['seconds']} seconds (`limit seconds N` allows more)"
    if isinstance(error, RecursionError):
        return "the expression, or a definition in it, is nested too deeply"
    if isinstance(error, MemoryError | OverflowError):
        return "the result would not fit in memory"
    return str(error) or (
        "this has no value" if isinstance(error, Undefined) else "this is beyond what press can decide"
    )


FAILURES = (InputError, Undefined, Undecided, OutOfTime, RecursionError, MemoryError, OverflowError)


class Executor:
    """For one statement, with everything that is inside it."""

    def __init__(self, state: State, style: Style, emit: Callable[[str], None], note: Callable[[str], None]) -> None:
        self.evaluator = Evaluator(state, self._perform, note)
        self.style, self.emit = style, emit
        self.calls: list[str] = []
        self.loops = 0
        self.last: Value = NOTHING  # what was last computed, for the statistics

    @property
    def state(self) -> State:
        return self.evaluator.state

    def run(self, statements: Iterable[Statement]) -> None:
        for statement in statements:
            try:
                CANCELLING.set(self.state.settings.flags["gcd"])
                self._prepare(statement)
                self._execute(statement)
            except Fault:
                raise
            except FAILURES as error:
                if self.calls and isinstance(error, RecursionError | OutOfTime):
                    raise
                raise Fault(statement.line, cause_of(error, self.state)) from None

    def _prepare(self, statement: Statement) -> None:
        evaluator = self.evaluator
        if not self.calls and not self.loops:
            evaluator.digits = 0
            self.state.claim(taken_by(statement))
        if not self.calls:
            evaluator.provisos = []
        for note in statement.notes:
            evaluator.note(note.spell(plain))
        if statement.kind in ("value", "let", "print", "return") or (
            statement.kind == "assign" and not self._defines(statement)
        ):
            for term in statement.terms:
                for name, kind in (
                    dirac.guessed_kinds(evaluator, term) if self.state.particles and evaluator.rewriting else ()
                ):
                    if name not in self.state.kinds:
                        declarations.declare_kind(self.state, name, kind)
                        evaluator.note(f"{name} is not declared, and is taken as {declarations.a_kind(kind)}")

    def _execute(self, statement: Statement) -> None:
        evaluator, state, kind, terms = self.evaluator, self.state, statement.kind, statement.terms
        if kind == "value":
            self._print(evaluator.value(terms[0]))
        elif kind == "assign":
            self._assign(statement)
        elif kind == "if":
            self.run(statement.body if evaluator.truth(terms[0]) else statement.otherwise)
        elif kind in ("for", "each", "while"):
            self._loop(statement)
        elif kind in ("return", "break", "continue", "local"):
            self._local(kind, terms)
        elif kind == "procedure":
            self._define(terms[0], statement.body, statement.source)
        elif kind == "let":
            for term in terms:
                declarations.add_rule(evaluator, self._rule(term))
        elif kind == "clear":
            declarations.clear(evaluator, terms)
        elif kind in DECLARATIONS:
            declarations.declare(evaluator, kind, terms)
        elif kind in SETTINGS:
            self._setting(kind, statement.words)
        elif kind in ("group", "order"):
            kernels = tuple(dict.fromkeys(as_kernel(evaluator, term, f"what follows {kind}") for term in terms))
            state.grouped, state.order = (kernels, state.order) if kind == "group" else (state.grouped, kernels)
        elif kind == "print":
            values = [evaluator.value(part) for part in terms]
            values[-1:] = [with_provisos(value, evaluator.open_provisos()) for value in values[-1:]]
            self.emit(" ".join(shown(value, state, self.style, evaluator.digits) for value in values))
        else:
            self._command(kind, statement.words[0] if statement.words else "")

    def _rule(self, term: Term) -> Rule:
        rule, written = self.evaluator.rule(term), term.args[1]
        if written.op == "apply" and written.args[0].name == "diff":
            kernel = rule.left.kernel
            if not (kernel and kernel.op == "call" and kernel.args[0].op == "derivative"):
                if rule.left.equals(self.evaluator.pattern(rule.right)):
                    return Rule(number(0), ZERO, "0")
                raise InputError("a derivative rule is for an undefined function, as in `let diff(f(?x), ?x) = 1/?x`")
        return rule

    def _print(self, value: Value) -> None:
        if isinstance(value, str):
            if value:
                self.emit(value)
            return
        stored = self._stored(value)
        self.emit(shown(with_provisos(value, stored.provisos), self.state, self.style, stored.digits))
        self.last, self.state.answer = value, stored

    def _stored(self, value: Value) -> Stored:
        return Stored(value, self.state.space, self.evaluator.digits, self.evaluator.open_provisos())

    def _command(self, kind: str, word: str) -> None:
        state = self.state
        if kind == "quit":
            raise Quit
        if kind == "help":
            self.emit(help_on(word))
        elif kind == "show":
            self.emit("\n".join(storage.definitions(state)) or "nothing is defined")
        elif kind == "steps":
            if state.solved is None:
                raise InputError("there are no steps to show: nothing has been solved yet")
            self.emit(state.solved.answer.explain(2, ascii=self.style.ascii or self.style.plain))
        elif not word:
            raise InputError(f'{kind} needs the name of a file, as in {kind} "work.calc"')
        elif kind == "save":
            storage.save(state, word)
        else:
            reader = Executor(State(), self.style, self.emit, lambda _: None)
            reader.evaluator.rewriting = False
            self.evaluator.state = storage.load(state, word, reader.evaluator, reader.run)

    def _setting(self, kind: str, words: Sequence[str]) -> None:
        settings = self.state.settings
        if kind == "status":
            self.emit(settings.status(settings.chosen(words or ["all"])))
        elif kind == "limit" and not words:
            self.emit(", ".join(f"{name} {value}" for name, value in settings.limits.items()))
        else:
            self.state.settings = new = settings.after(kind, words)
            if new.flags["report"] and (changed := [f for f in FLAGS if new.flags[f] != settings.flags[f]]):
                self.emit(new.status(changed))

    def _local(self, kind: str, terms: Sequence[Term]) -> None:
        if not (self.loops if kind in ("break", "continue") else self.calls):
            raise InputError(
                f"{kind} can stand only inside a {'loop' if kind in ('break', 'continue') else 'procedure'}"
            )
        if kind == "local":
            for term in terms:
                self.evaluator.frame.values[declarations.name_in(term, kind)] = build(self.state.space, term)
            return
        values = tuple(self.evaluator.value(term) for term in terms)
        raise _Jump(kind, values[0] if len(values) == 1 else values or NOTHING)

    def _turns(self, statement: Statement) -> Iterable[Value]:
        evaluator, terms = self.evaluator, statement.terms
        if statement.kind == "each":
            return as_list(evaluator.value(terms[1]), "what follows `in`")
        if statement.kind == "while":
            return self._while(statement)
        first, last, step = (as_expression(evaluator.value(term), "a bound of a loop").value for term in terms[1:])
        if first is None or last is None or not step:
            raise InputError("a loop needs numbers to count from and to, and a step that is not 0")
        return (number(first + turn * step) for turn in range((last - first) // step + 1))

    def _while(self, statement: Statement) -> Iterable[Value]:
        limit = self.state.settings.limits["steps"]
        for turn in count():
            if not self.evaluator.truth(statement.terms[0]):
                return
            if turn == limit:
                heading = statement.source.partition("\n")[0][:60]
                raise Endless(f"the loop `{heading}` was stopped after {limit:,} turns (`limit steps N` allows more)")
            yield NOTHING

    def _loop(self, statement: Statement) -> None:
        frame = self.evaluator.frame
        name = "" if statement.kind == "while" else statement.terms[0].name
        turns, outer = self._turns(statement), frame.values.get(name)
        frame.counters.add(name)
        self.loops += 1
        try:
            for frame.values[name] in turns:
                tick()
                try:
                    self.run(statement.body)
                except _Jump as jump:
                    if jump.kind == "return":
                        raise
                    if jump.kind == "break":
                        break
        finally:
            self.loops -= 1
            frame.counters.discard(name)
            frame.values.pop(name, None)
            if outer is not None:
                frame.values[name] = outer

    def _perform(self, name: str, procedure: Procedure) -> Value:
        loops, self.loops = self.loops, 0
        self.calls.append(name)
        try:
            if len(self.calls) > MAX_DEPTH:
                raise RecursionError
            self.run(procedure.body)
        except _Jump as jump:
            return jump.value
        except Fault as fault:
            raise InputError(fault.cause if fault.cause.startswith("in ") else f"in {name}, {fault}") from None
        except (RecursionError, OutOfTime) as error:
            if len(self.calls) > 1:
                error.add_note(name)
                raise
            inner = getattr(error, "__notes__", [name])[0]
            cause = (
                cause_of(error, self.state)
                if isinstance(error, OutOfTime)
                else "was stopped: its calls go too deep, and seem never to end"
            )
            raise Endless(f"the procedure {inner} {cause}") from None
        finally:
            self.calls.pop()
            self.loops = loops
        return NOTHING

    def _defines(self, statement: Statement) -> bool:
        """Whether this is f(x, y) := …, and not the value of one element such as P(2), or P(m) in a loop over m."""
        target = statement.terms[0]
        if target.op != "apply" or target.args[0].name == "glue":
            return False
        return all(
            arg.op in ("letter", "wild") and arg.name not in self.evaluator.frame.values for arg in target.args[1:]
        )

    def _define(self, heading: Term, body: tuple[Statement, ...], source: str) -> None:
        name, state = declarations.name_in(heading.args[0], "a definition"), self.state
        parameters = tuple(
            declarations.name_in(letter(p.name) if p.op == "wild" else p, "a list of parameters")
            for p in heading.args[1:]
        )
        if len(set(parameters)) < len(parameters):
            raise InputError(f"{name} has two parameters with one name")
        self._require_free(name)
        state.values.pop(letter(name), None)
        state.procedures[name] = Procedure(parameters, body, source, not source.startswith("procedure "))

    def _require_free(self, name: str) -> None:
        if (kind := self.state.kinds.get(name)) in ("vector", "index"):
            raise InputError(
                f"{name} is {declarations.a_kind(kind)}, and cannot be defined; `let {name} = …` replaces it"
            )

    def _assign(self, statement: Statement) -> None:
        target, right = statement.terms
        if self._defines(statement) and "ans" in right.letters:  # the value that it has now
            source = storage.with_values(statement.source, {"ans": self.evaluator.named("ans")})
            self.run(read_passage([Line(statement.line, source)]))
        elif self._defines(statement):
            self._define(target, (Statement("return", statement.line, statement.source, (right,)),), statement.source)
        else:
            self.last = self.evaluator.value(right)
            if self.last == NOTHING and right.op != "text":
                raise InputError("the right side has no value: the procedure returns none")
            self._store(target, self.last)

    def _store(self, target: Term, value: Value) -> None:
        evaluator, state = self.evaluator, self.state
        if target.op == "item":
            subscripts = [as_whole(evaluator.value(term), "a subscript") for term in target.args[1:]]
            self._store(target.args[0], _with_entry(evaluator.raw(target.args[0]), subscripts, value))
            return
        if target.op == "apply" and target.args[0].name == "glue":
            target = letter(glued_name(evaluator, target.args[1:]))
        if target.op == "letter" and target.name in evaluator.frame.values:
            evaluator.frame.values[target.name] = value
            return
        if target.op == "apply" and target.args[0].op == "letter" and not has_wild(target):
            name = declarations.name_in(target.args[0], ":=")
            self._require_free(name)
            if letter(name) in state.values:
                raise InputError(f"{name} has a value, and is not a function; an entry is written {name}[1, 2]")
            state.applied |= {name}
            target = declarations.element(evaluator, target)
        elif target.op == "letter":
            self._require_free(declarations.name_in(target, ":="))
            state.procedures.pop(target.name, None)
        if target.op not in ("letter", "call"):
            raise InputError("only a name, an entry or f(…) can stand before :=; for anything else, use `let`")
        inner = value.cases if isinstance(value, Solutions) else value
        if any(target is part for found in expressions_in(inner) for kernel in found.kernels for part in kernel.walk()):
            raise InputError(f"{plain(target)} has no value yet, so it cannot be defined in terms of itself")
        state.values.pop(target, None)  # a saved file has the values in the order in which they were given
        state.values[target] = self._stored(value)


def _with_entry(whole: Value, subscripts: Sequence[int], value: Value) -> Value:
    if not subscripts:
        return value
    items = as_list(whole, "what has a subscript in [ ]")
    at = position(subscripts[0], len(items))
    return (*items[:at], _with_entry(items[at], subscripts[1:], value), *items[at + 1 :])
