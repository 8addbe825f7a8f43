"""The service's OpenAPI description. The answer's schema is the one that the manual publishes."""

import json
from inspect import signature
from typing import NamedTuple

from press.api.many import SETTINGS
from press.api.rewriting import rewrite

from .assets import HERE
from .requests import DISPLAY, HINTING, MAX_BODY, OPTIONS, READING, Data

# A wheel carries the schema inside the package; a checkout has it among the docs.
_ANSWER = [HERE / "answer.schema.json", HERE.parent.parent / "docs" / "answer.schema.json"]
_HOME = "#/components/schemas/"


class Route(NamedTuple):
    summary: str
    takes: str
    gives: str


ROUTES = {
    "solve": Route("Solve an equation, an inequality or a system", "Problem", "Answer"),
    "check": Route("Mark working, line by line", "Working", "Marking"),
    "hint": Route("Give the next step, and not the answer", "Stuck", "Hint"),
    "expand": Route("Multiply out an expression", "Expression", "Answer"),
    "factor": Route("Factorise an expression", "Expression", "Answer"),
    "simplify": Route("Simplify an expression", "Expression", "Answer"),
    "read": Route("Say how an input is read", "Input", "Reading"),
    "problems": Route("List the problems in a worksheet's text or file", "File", "Problems"),
}
_REFUSALS = {
    400: "The body is not JSON, or the Host header is not this service's.",
    403: "The request comes from a page on another site, which was not allowed with --cors.",
    408: "The body took too long to arrive.",
    413: f"The body is over {MAX_BODY // 1024} KB.",
    422: "The input cannot be used.",
    503: "The queue is full. Try again after Retry-After seconds.",
}


def _ref(name: str) -> Data:
    return {"$ref": _HOME + name}


def _a(kind: str | list[str], description: str = "") -> Data:
    return {"type": kind} | ({"description": description} if description else {})


def _list(items: Data, description: str = "") -> Data:
    return _a("array", description) | {"items": items}


def _object(required: Data, optional: Data | None = None) -> Data:
    return {"type": "object", "required": list(required), "properties": required | (optional or {})}


def content(name: str) -> Data:
    return {"content": {"application/json": {"schema": _ref(name)}}}


def responses(route: Route) -> dict[int | str, Data]:
    refusals: dict[int | str, Data]
    refusals = {status: {"description": cause, **content("Error")} for status, cause in _REFUSALS.items()}
    return {200: {"description": f"The {route.gives.lower()}.", **content(route.gives)}, **refusals}


_TEXT, _TEXTS = _a("string"), _list(_a("string"))
_ID = {"id": _a(["string", "integer"], "Any label. It comes back in the reply.")}
_BATCH_KEYS = {
    "for": {"anyOf": [_TEXT, _TEXTS], "description": "The unknowns."},
    "domain": {"enum": ["real", "complex", "integer"]},
    "degrees": _a("boolean", "Angles are in degrees."),
    "interval": _a("string", "Keep the solutions in an interval, such as [0, 2pi)."),
    "names": {"anyOf": [_a("boolean"), _TEXT, _TEXTS], "description": "Runs of letters that are single names."},
    "log_base": _a(["string", "number"], "The base of a bare log. The default is e."),
}
_SHOWN = {
    "html": _a("string", "If `show` asks: a fragment of HTML with MathML, for the styles in /working.css."),
    "text": _a("string", "If `show` asks: what the command prints."),
}


def _requests() -> Data:
    settings = {
        key: _BATCH_KEYS.get(key, {"description": "As in a line of a batch."}) for key in SETTINGS if key not in OPTIONS
    }
    rewriting = {key: schema for key, schema in (settings | OPTIONS).items() if key in signature(rewrite).parameters}
    given = {"anyOf": [_TEXT, _TEXTS], "description": "The problem. A list is a system."}
    lines = _list(_TEXT, "The problem, and then each line of working.") | {"minItems": 2}
    file = {
        "text": _a("string", "Problems in any of the formats of a batch."),
        "base64": _a("string", "Or else the bytes of such a file."),
        "name": _a("string", "The file's name. Only its ending is used."),
    }
    return {
        "Problem": _object({"input": given}, _ID | settings | OPTIONS | DISPLAY)
        | {"examples": [{"input": "2sin(x) = 1", "degrees": True, "interval": "[0, 360)"}]},
        "Working": _object({"lines": lines}, _ID | settings | {"timeout": OPTIONS["timeout"], "show": DISPLAY["show"]})
        | {"examples": [{"lines": ["x^2 = 3x", "x = 3"]}]},
        "Expression": _object({"input": _TEXT}, _ID | rewriting | DISPLAY) | {"examples": [{"input": "(x + 1)^2 - 1"}]},
        "Input": _object({"input": given}, _ID | settings | READING | {"show": DISPLAY["show"]})
        | {"examples": [{"input": "1/2x = 3"}, {"input": "a/b + 1", "as_expression": True}]},
        "Stuck": {
            "anyOf": [
                _object({"input": given}, _ID | settings | OPTIONS | HINTING | DISPLAY),
                _object({"lines": lines | {"minItems": 1}}, _ID | settings | OPTIONS | HINTING | DISPLAY),
            ],
            "description": "A problem, or the working so far.",
            "examples": [{"input": "x^2 = 3x"}, {"lines": ["3(x - 2) = 9", "3x - 6 = 9"]}],
        },
        "File": _object({}, file) | {"examples": [{"text": "2x + 3 = 7\nx^2 = 9"}]},
    }


def _answers() -> Data:
    text = next(path for path in _ANSWER if path.exists()).read_text(encoding="utf-8")
    answer = json.loads(text.replace("#/$defs/", _HOME))
    del answer["$schema"]
    answer["properties"] |= _SHOWN | {
        "latex": _a("string", "If `show` asks: a LaTeX document."),
        "markdown": _a("string", "If `show` asks."),
        "number_line": _a("string", "With `html`, for an inequality: an SVG element."),
    }
    return {**answer.pop("$defs"), "Answer": answer}


def _marking() -> Data:
    mark = {
        "line": _a("integer"),
        "verdict": {"enum": ["equivalent", "gains", "loses", "wrong", "undecided"]},
        "mistake": _a("boolean"),
        "message": _TEXT,
        "slip": _a(["string", "null"], "The false rule that explains a mistake."),
        "rule": _a(["string", "null"], "The rule that a right line used."),
        "reason": _a("string", "The sentence of the slip or the rule."),
        "pending": _a("boolean", "Later lines could still make the mistake good, as by taking up the other factor."),
        "lost": _list(_ref("case")),
        "gained": _list(_ref("case")),
        "witness": _ref("values"),
    }
    marking = {
        "ok": _a("boolean", "No mistake was found."),
        "first_mistake": _a(["integer", "null"], "The number of the first bad line, from 1."),
        "finished": _a("boolean", "The working ends on the whole answer, in solved form."),
        "lines": _TEXTS,
        "marks": _list(_object(mark), "One for each line after the first."),
        "notes": _TEXTS,
        "summary": _TEXT,
    }
    pieces = {"lines": _TEXTS, "marks": _TEXTS, "notes": _TEXT, "summary": _TEXT, "finished": _a("boolean")}
    return _object(marking, _ID | _SHOWN | {"html": _object(pieces) | {"description": "If `show` asks: fragments."}})


def components() -> Data:
    hint = {
        "name": _a("string", "The rule or method. It is empty if there is no hint."),
        "aim": _a("string", "What to aim for."),
        "reason": _a("string", "The step, or at strength 1 the aim."),
        "after": _a(["string", "null"], "The next line, unless that would give the answer away."),
    }
    reading = {"problem": _a("string", "In plain notation."), "latex": _TEXT, "for": _TEXTS, "notes": _TEXTS}
    listed = _object(
        _ID | {"line": _a("integer"), "source": _TEXT},
        {"problem": _ref("Problem"), "message": _a("string", "Why the line cannot be used, if there is no problem.")},
    )
    place = {"text": _a("string", "The text at fault."), "position": _a("integer", "Where in it: characters, from 0.")}
    health = {
        "status": {"const": "ok"},
        "version": _TEXT,
        "workers": _a("integer", "Processes that take problems from the queue."),
        "slow": _a("integer", "Slow problems that are running beside them."),
        "waiting": _a("integer", "Requests in the queue."),
    }
    return {
        **_requests(),
        **_answers(),
        "Marking": _marking(),
        "Hint": _object(hint, _ID | _SHOWN),
        "Reading": _object(reading, _ID | {"html": _SHOWN["html"]}),
        "Problems": _object({"problems": _list(listed), "remarks": _TEXTS}),
        "Health": _object(health),
        "Error": _object({"status": {"const": "error"}, "message": _a("string", "The cause.")}, _ID | place),
    }
