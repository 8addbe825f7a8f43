"""One problem of a file, with the options that its keys or columns set."""

import json
import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from press.terms import InputError

# The names that each field may go by, best first, in lower case with letters only.
FIELDS = {
    "input": ("input", "equation", "equations", "eq", "eqn", "inequality", "formula", "expression", "latex",
              "problem", "problems", "question", "questions", "exercise"),
    "id": ("id", "label", "name", "no", "number", "#", "problem", "question", "exercise"),
    "for": ("for", "solvefor", "unknown", "unknowns", "variable", "variables"),
    "domain": ("domain",),
    "degrees": ("degrees",),
    "interval": ("interval", "in"),
    "log_base": ("logbase",),
    "names": ("names",),
}  # fmt: skip
_TRUTH = {**dict.fromkeys(("true", "yes", "y", "1"), True), **dict.fromkeys(("false", "no", "n", "0"), False)}
_ABSENT = frozenset({"", "-", "n/a", "na", "null", "none", "nan"})


class Item(NamedTuple):
    """A problem with its line in the file, or else why that line cannot be used."""

    line: int
    id: str | int | None
    source: str
    problem: dict[str, Any] | InputError


def key_of(name: str) -> str:
    return re.sub(r"[^a-z0-9#]", "", name[:100].lower())


def roles_of(names: list[str]) -> dict[str, int]:
    """Which of these keys or columns holds each field."""
    keys = list(map(key_of, names))
    roles: dict[str, int] = {}
    for field, known in FIELDS.items():
        places = [keys.index(name) for name in known if name in keys and keys.index(name) not in roles.values()]
        if places:
            roles[field] = places[0]
    return roles


def _setting(field: str, value: Any) -> Any:
    if field == "degrees":
        if (truth := _TRUTH.get(str(value).strip().lower())) is None:
            raise InputError(f"'degrees' is true or false, not {str(value)[:40]!r}")
        return truth
    if field == "names" and str(value).strip().lower() in _TRUTH:
        return _TRUTH[str(value).strip().lower()]
    if field == "log_base" and isinstance(value, int | float):
        return str(value)
    is_list = (
        field in ("input", "for", "names") and isinstance(value, list) and all(isinstance(item, str) for item in value)
    )
    if not is_list and not isinstance(value, str):
        raise InputError(f"{field!r} should be text, not {json.dumps(value)[:40]}")
    return value.strip().lower() if field == "domain" else value


def item_of(line: int, fields: Mapping[str, Any]) -> Item:
    label = fields.get("id")
    if label is not None and type(label) not in (str, int):
        label = json.dumps(label)
    given = fields.get("input")
    source = "; ".join(map(str, given)) if isinstance(given, list) else str(given or "")
    try:
        if given is None:
            raise InputError("there is no equation: it goes under 'input'")
        problem = {
            field: _setting(field, value)
            for field, value in fields.items()
            if field == "input"
            or (field != "id" and value and str(value).strip().lower() not in _ABSENT)
            or value is False
        }
    except InputError as error:
        return Item(line, label, source, error)
    return Item(line, None if label == "" else label, source, problem)


def fault(line: int, source: str, message: str) -> Item:
    return Item(line, None, source, InputError(message))
