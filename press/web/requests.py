"""From the JSON of a request to the arguments of an operation, and from a result or a refusal to a reply."""

import json
from base64 import b64decode
from collections.abc import Mapping
from typing import Any, NamedTuple

from press.api.many import SETTINGS
from press.files.items import item_of, roles_of
from press.terms import InputError

MAX_BODY = 256 * 1024  # bytes
FORMS = ("html", "text", "latex", "markdown")

Data = dict[str, Any]

# What a batch takes on its command line, and a request in its body. Each is given as its JSON Schema.
OPTIONS: dict[str, Data] = {
    "method": {"type": "string", "description": "Solve by this method."},
    "other_methods": {"type": "boolean", "description": "List the other methods that apply."},
    "roots": {"type": "integer", "minimum": 0, "description": "Find the parameters that give this many real roots."},
    "digits": {"type": "integer", "description": "Significant digits in decimals. The default is 6."},
    "exact": {"type": "boolean", "description": "Give no roots that have no closed form."},
    "particular": {"type": "boolean", "description": "Give one solution, and not the general one."},
    "verify": {"type": "boolean", "description": "Search numerically for solutions that the answer lacks."},
    "without": {"type": "array", "items": {"type": "string"}, "description": "Methods and rules to switch off."},
    "timeout": {"type": "number", "description": "Seconds. It can shorten the service's limit, and not lengthen it."},
}
DISPLAY: dict[str, Data] = {
    "trace": {"type": "integer", "minimum": 0, "maximum": 5, "description": "The level of detail. The default is 2."},
    "show": {"type": "array", "items": {"enum": list(FORMS)}, "description": "Add the result in these forms."},
}
READING: dict[str, Data] = {
    "as_expression": {"type": "boolean", "description": "Read it as expand, factor and simplify do."},
}
HINTING: dict[str, Data] = {
    "strength": {
        "type": "integer",
        "minimum": 1,
        "maximum": 3,
        "description": "The aim, the step too, or the line too.",
    },
}
_KINDS: dict[str, tuple[tuple[type, ...], str]] = {
    "string": ((str,), "text"),
    "integer": ((int,), "a whole number"),
    "number": ((int, float), "a number"),
    "boolean": ((bool,), "true or false"),
    "array": ((list,), "a list of texts"),
}


class NotJSON(InputError):
    """The body cannot be parsed at all."""


class Setup(NamedTuple):
    """What the operator chooses, and no request can."""

    rules: tuple[str, ...] = ()
    timeout: float = 10


class Request(NamedTuple):
    operation: str
    given: Any  # the problem, the lines of working, or a file's content and its ending
    options: Data  # keyword arguments of `press.solve`
    id: str | int | None = None
    trace: int = 2
    show: tuple[str, ...] = ()


class Reply(NamedTuple):
    status: int
    body: str

    @classmethod
    def of(cls, data: Mapping[str, Any], status: int = 200) -> "Reply":
        return cls(status, json.dumps(data))


def refusal(status: int, message: str, **more: Any) -> Reply:
    return Reply.of({"status": "error", "message": message, **more}, status)


def bad_input(error: InputError, label: str | int | None = None) -> Reply:
    place = {} if error.position is None else {"text": error.text, "position": error.position}
    named = {} if label is None else {"id": label}
    return refusal(400 if isinstance(error, NotJSON) else 422, error.message, **named, **place)


def _parsed(body: bytes) -> Data:
    try:
        record = json.loads(body)
    except json.JSONDecodeError as error:
        raise NotJSON(f"the body is not JSON: {error.msg.lower()}", error.doc, error.pos) from None
    except UnicodeDecodeError:
        raise NotJSON("the body is not UTF-8 text") from None
    except (ValueError, RecursionError):
        raise NotJSON("the body is nested too deeply, or has a number that is too long") from None
    if not isinstance(record, dict):
        return {"input": record}
    if any(key.strip().lower() == "rules" for key in record):
        raise InputError("a request cannot name rule files: whoever runs the service gives them with --rules")
    return record


def _chosen(record: Data, known: Mapping[str, Data]) -> Data:
    chosen = {key: record[key] for key in known if record.get(key) is not None}
    for key, value in chosen.items():
        types, wanted = _KINDS[known[key]["type"]]
        if type(value) not in types or (isinstance(value, list) and not all(isinstance(item, str) for item in value)):
            raise InputError(f"{key!r} should be {wanted}, not {json.dumps(value)[:40]}")
    return chosen


def _file(record: Data) -> tuple[bytes, str]:
    """A file's name says only whether it is a table."""
    fields = _chosen(record, dict.fromkeys(("text", "base64", "name"), OPTIONS["method"]))
    ending = ".csv" if fields.get("name", "").lower().endswith((".csv", ".tsv")) else ".txt"
    if "text" in fields:
        return fields["text"].encode(errors="replace"), ending
    try:
        return b64decode(fields["base64"], validate=True), ending
    except (KeyError, ValueError):
        raise InputError("give the list under 'text', or a file's bytes under 'base64'") from None


def read_request(operation: str, body: bytes, setup: Setup) -> Request:
    """Raises `InputError` if the body has the wrong shape. The mathematics in it is read later, within the limits."""
    if len(body) > MAX_BODY:
        raise InputError(f"this is too long: the limit is {MAX_BODY // 1024} KB")
    record = _parsed(body)
    options, display = _chosen(record, OPTIONS), _chosen(record, DISPLAY)
    if not options.get("timeout", 1) > 0:
        raise InputError("the time limit is a positive number of seconds")
    options |= {"timeout": min(options.get("timeout", setup.timeout), setup.timeout), "rules": setup.rules}
    if operation == "problems":
        return Request(operation, _file(record), options)
    if unknown := set(display.get("show", ())) - set(FORMS):
        raise InputError(f"'show' takes {', '.join(FORMS)}; not {min(unknown)[:40]!r}")
    if operation == "hint":
        options |= _chosen(record, HINTING)
        operation = "hint_after" if "lines" in record else operation
    if operation in ("check", "hint_after"):
        lines = record.get("lines")
        if not isinstance(lines, list) or not lines or not all(isinstance(line, str) for line in lines):
            raise InputError("the working goes under 'lines', as a list of texts with the problem first")
        record = {"input": lines} | {key: value for key, value in record.items() if key != "input"}
    if operation == "read" and _chosen(record, READING).get("as_expression"):
        operation = "read_expression"
    values = list(record.values())
    item = item_of(0, {field: values[at] for field, at in roles_of(list(record)).items()})
    if isinstance(item.problem, InputError):
        raise item.problem
    options |= {name: item.problem[key] for key, name in SETTINGS.items() if item.problem.get(key) is not None}
    shown = tuple(dict.fromkeys(display.get("show", ())))
    return Request(operation, item.problem["input"], options, item.id, display.get("trace", 2), shown)
