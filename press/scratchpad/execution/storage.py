"""`save` and `load`. The file is a script of definitions under a line that gives its version."""

from __future__ import annotations

import os
import re
import tempfile
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from pathlib import Path

from press.canonical.expression import Expression
from press.canonical.layout import rational_term
from press.canonical.printing import plain
from press.files.text import read_text
from press.scratchpad.evaluation.evaluator import Evaluator
from press.scratchpad.evaluation.registry import yielding
from press.scratchpad.evaluation.settings import Settings
from press.scratchpad.evaluation.state import State
from press.scratchpad.language.claims import called
from press.scratchpad.language.statements import DECLARATIONS, SETTINGS, Statement, passages, read_passage
from press.scratchpad.language.syntax import tokens
from press.scratchpad.values import Infinite, Relation, Result, Rule, Solutions, Value
from press.terms import InputError

from .declarations import a_kind, add_rule
from .display import exactly

VERSION = 2  # in version 1, the names of the functions that yield are all the user's own
_HEADING = "# press calc definitions, version"
_DEFINITIONS = DECLARATIONS | SETTINGS | {"assign", "let", "procedure", "group", "order"}
_PLURALS = {"vector": "vectors", "index": "indices", "symbol": "symbols", "operator": "operator"}


def with_values(source: str, values: Mapping[str, Value]) -> str:
    """The text with these names written out."""
    for token in reversed(tokens(source)):
        if token.kind == "name" and token.text in values:
            rest = re.sub(r"^\w+", "", source[token.position :])
            source = f"{source[: token.position]}({_written(values[token.text])}){rest}"
    return source


def _rule(rule: Rule) -> str:
    return f"{rule.heading} = {with_values(rule.source, rule.scope)}"


def _written(value: Value) -> str:
    if isinstance(value, Result):
        return _written(value.value)
    if isinstance(value, tuple | Solutions):
        return f"[{', '.join(map(_written, value if isinstance(value, tuple) else value.cases))}]"
    if isinstance(value, Relation):
        return f"({_written(value.left)} {value.op} {_written(value.right)})"
    if isinstance(value, Rule):
        return f"({_rule(value)})"
    if isinstance(value, Infinite):
        raise InputError("an infinite limit cannot be saved: clear the name that holds it")
    if isinstance(value, str):
        if "\n" in value or '"' in value:
            raise InputError("a text of several lines, such as code, cannot be saved: clear the name that holds it")
        return f'"{value}"'
    return exactly(Expression(value.parts) if isinstance(value, Expression) else value)


def _declarations(state: State) -> Iterator[str]:
    space = state.space
    if state.particles:
        yield f"metric {space.metric}"
    for kind, word in _PLURALS.items():
        ranges = {name: f" = {plain(rational_term(size))}" for name, size in space.ranges.items()}
        if names := [name + ranges.get(name, "") for name, found in state.kinds.items() if found == kind]:
            yield f"{word} {', '.join(names)}"
    if space.noncommuting:
        yield f"noncommute {', '.join(sorted(space.noncommuting))}"
    yield from (f"{reality} {name}" for name, reality in space.realities.items())
    for name, symmetries in space.symmetries.items():
        for kind, positions in symmetries:
            yield f"{kind} {name}" + f"({', '.join(map(str, positions))})" * bool(positions)


def definitions(state: State) -> Iterator[str]:
    """Statements that lead to this state. What could change the reading of a value comes after it."""
    yield from _declarations(state)
    dimension, current = plain(rational_term(state.space.dimension)), "4"
    if dimension != current and not any("g5" in rule.heading for rule in state.rules):
        yield f"dimension {(current := dimension)}"
    yield from map(_rule, reversed(state.rules))
    yield from (
        f"{word} {', '.join(map(plain, kernels))}"
        for word, kernels in (("group", state.grouped), ("order", state.order))
        if kernels
    )
    for key, stored in state.values.items():
        if state.particles and (own := plain(rational_term(stored.space.dimension))) != current:
            yield f"dimension {(current := own)}"
        text = _written(stored.value)
        name = plain(key)
        if key.op == "call" and all(arg.op in ("letter", "vector", "index") for arg in key.args[1:]):
            name = f"{name[:-1]} + 0)"  # or it would define a function
        text = f"numeric({text}, {stored.digits})" if stored.digits else text
        conditions = "".join(f", {exactly(proviso)} > 0" for proviso in stored.provisos)
        yield f"{name} := " + (f"provided({text}{conditions})" if conditions else text)
    if current != dimension:
        yield f"dimension {dimension}"
    yield from (procedure.source for procedure in state.procedures.values())
    yield from state.settings.statements()


def _statements(text: str) -> Iterator[Statement]:
    return (statement for passage in passages(text) for statement in read_passage(passage))


def _file(state: State) -> str:
    """In the oldest version that can hold it."""
    lines = list(definitions(state))
    used = yielding(word for line in lines for word in re.findall(r"(\w+)\s*\(", line))
    used -= {*state.kinds, *state.procedures, *(key.name for key in state.values)}
    if used <= state.space.own:
        return "\n".join([f"{_HEADING} 1", *lines, ""])
    declared = (f"operator {name}" for name in sorted(used & state.space.own))
    return "\n".join([f"{_HEADING} {VERSION}", *declared, *lines, ""])


def save(state: State, name: str) -> None:
    text = _file(state)
    try:
        path = Path(name).expanduser().resolve()
        if path.exists() and not (path.is_file() and (not path.stat().st_size or read_text(path).startswith(_HEADING))):
            raise InputError(f"{name} exists, and was not written by save, so it is left alone")
        with tempfile.TemporaryDirectory(dir=path.parent, prefix=".press-") as folder:
            with open(draft := Path(folder, "draft"), "w", encoding="utf-8") as file:
                file.write(text)
                file.flush()
                os.fsync(file.fileno())
            if path.exists():
                draft.chmod(path.stat().st_mode)
            draft.replace(path)
    except InputError:
        raise
    except (OSError, ValueError, RuntimeError) as error:
        raise InputError(f"cannot write {name}: {getattr(error, 'strerror', None) or error}") from None


def load(state: State, name: str, reader: Evaluator, run: Callable[[Iterable[Statement]], None]) -> State:
    """The state with the file's definitions added.

    `run` carries them out in the state of `reader`, apart from this one, so that they mean what they meant.
    """
    text = read_text(os.path.expanduser(name) if name != "-" else "./-")
    version = re.match(rf"{_HEADING} ([0-9]{{1,9}})\s", text)
    if not version:
        raise InputError(f"{name} was not written by save; `press calc {name}` runs a script")
    if not 1 <= int(version[1]) <= VERSION:
        raise InputError(f"{name} is of version {version[1]}, and this press reads up to version {VERSION}")
    try:
        statements = list(_statements(text))
        if int(version[1]) == 1:
            reader.state.claim(yielding(word for statement in statements for word in called(statement)))
        for statement in statements:
            if statement.kind not in _DEFINITIONS:
                raise InputError(f"line {statement.line}: this is not a definition")
            run([statement])
    except InputError as error:
        raise InputError(f"in {name}, {error}") from None
    loaded, rules = reader.state, reader.state.rules
    reader.state = _merged(state, loaded, name)
    for rule in reversed(rules):
        add_rule(reader, rule)
    return reader.state


def _merged(state: State, loaded: State, name: str) -> State:
    ours, theirs = state.space, loaded.space
    for word in sorted(state.kinds.keys() | loaded.kinds.keys()):
        here, there = (_meaning(side, word) for side in (state, loaded))
        if here and there and here != there and {here, there} & {"a vector", "an index"}:
            raise InputError(f"{word} is {there} in {name}, and {here} here: `clear {word}` first")
    if state.particles and loaded.particles and ours.metric != theirs.metric:
        raise InputError(f"{name} is in the {theirs.metric} metric, and this session is not")
    space = replace(
        theirs if loaded.particles else ours,
        ranges={**ours.ranges, **theirs.ranges},
        noncommuting=ours.noncommuting | theirs.noncommuting,
        symmetries={**ours.symmetries, **theirs.symmetries},
        realities={**ours.realities, **theirs.realities},
        own=ours.own | theirs.own,
    )
    settings = replace(
        loaded.settings,
        labels={**state.settings.labels, **loaded.settings.labels},
        states={**state.settings.states, **loaded.settings.states},
    )
    kept = {
        key: stored
        for key, stored in state.values.items()
        if key not in loaded.values and key.name not in loaded.procedures
    }
    return replace(
        state,
        space=space,
        values=kept | loaded.values,
        procedures=state.procedures | loaded.procedures,
        kinds=state.kinds | loaded.kinds,
        applied=state.applied | loaded.applied,
        settings=state.settings if loaded.settings == Settings() else settings,
        grouped=loaded.grouped or state.grouped,
        order=loaded.order or state.order,
        particles=state.particles or loaded.particles,
    )


def _meaning(state: State, name: str) -> str:
    defined = name in state.procedures or any(key.name == name for key in state.values)
    return "defined" if defined else a_kind(state.kinds[name]) if name in state.kinds else ""
