"""What can be asked for. The service's workers and the browser's both answer with `respond`."""

from collections.abc import Callable
from functools import partial
from inspect import signature
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from press.algebra.mode import working_in
from press.answer import Answer, unanswered
from press.api.problems import read_problem, read_task, with_names
from press.api.rewriting import rewrite
from press.api.solving import check_settings, load_rules, read_log_base, solve
from press.api.tutoring import check, hint
from press.api.workers import Lost, _attempt
from press.files.batches import read_batch
from press.files.items import Item
from press.notation import Reading, plain
from press.notation.latex import latex
from press.notation.vocabulary import spelling
from press.prolog import functions
from press.terms import InputError, SetupError, Task
from press.tutor.wording import problem_text

from . import fragments
from .line import number_line
from .requests import Data, Reply, Request, bad_input, refusal

MAX_PROBLEMS = 300  # on one worksheet


def _taken_by(function: Callable[..., Any], request: Request) -> Data:
    return {name: value for name, value in request.options.items() if name in signature(function).parameters}


def _shown(request: Request, **forms: Callable[[], Any]) -> Data:
    return {form: forms[form]() for form in request.show if form in forms}


def _worked(answer: Answer, request: Request) -> Data:
    level = request.trace
    return answer.to_dict(level) | _shown(
        request,
        html=lambda: fragments.solution(answer.to_html(level)),
        text=lambda: answer.explain(level),
        latex=lambda: answer.to_latex(level),
        markdown=lambda: answer.to_markdown(level),
    )


def _solve(request: Request) -> Data:
    answer = solve(request.given, **request.options)
    line = number_line(answer._outcome) if "html" in request.show else None
    return _worked(answer, request) | ({"number_line": line} if line else {})


def _expression(request: Request) -> str:
    if not isinstance(request.given, str):
        raise InputError("give one expression, and not a list")
    return request.given


def _rewrite(task: Task, request: Request) -> Data:
    return _worked(rewrite(task, _expression(request), **_taken_by(rewrite, request)), request)


def _check(request: Request) -> Data:
    marking = check(request.given, **_taken_by(check, request))
    return marking.to_dict() | _shown(request, html=lambda: fragments.marking(marking), text=marking.explain)


def _hint(request: Request) -> Data:
    found = hint(request.given, **request.options)
    data = {"name": found.name, "aim": found.aim, "reason": found.reason, "after": found.after and plain(found.after)}
    return data | _shown(request, html=lambda: fragments.hint(found), text=found.explain)


def _hint_after(request: Request) -> Data:
    problem, *lines = request.given
    return _hint(request._replace(given=problem_text(problem), options=request.options | {"working": lines}))


def _reading(options: Data) -> Reading:
    real, degrees = options.get("domain", "real") != "complex", options.get("degrees", False)
    check_settings(options.get("domain", "real"), degrees, options["timeout"])
    with working_in():
        books, base = load_rules(options["rules"]), read_log_base(options.get("log_base"))
    arities = {spelling(op): len(found.parameters) for book in books for op, found in functions(book).items()}
    return with_names(Reading((), real, degrees, base, arities), options.get("names"))


def _read(request: Request) -> Data:
    options, is_expression = request.options, request.operation == "read_expression"
    reading = _reading(options | {"rules": ()} if is_expression else options)
    with working_in(reading.real, reading.degrees, options["timeout"]):
        if is_expression:
            problem, _ = read_task("simplify", _expression(request), reading)
        else:
            interval, in_integers = options.get("interval"), options.get("domain") == "integer"
            problem, _ = read_problem(request.given, options.get("unknowns"), reading, interval, in_integers)
    data = {
        "problem": plain(problem.formula),
        "latex": latex(problem.formula),
        "for": [] if is_expression else [x.name for x in problem.unknowns],
        "notes": [note.spell(plain) for note in problem.notes],
    }
    return data | _shown(request, html=lambda: fragments.reading(problem.formula, problem.notes))


def _listed(item: Item) -> Data:
    found = {"message": item.problem.message} if isinstance(item.problem, InputError) else {"problem": item.problem}
    return {"id": item.id, "line": item.line, "source": item.source, **found}


def _problems(request: Request) -> Data:
    content, ending = request.given
    with TemporaryDirectory() as folder:
        path = Path(folder, "problems" + ending)
        path.write_bytes(content)
        try:
            items, remarks = read_batch(path)
        except InputError as error:
            raise InputError(error.message.replace(str(path), "this list")) from None
        except ModuleNotFoundError:  # the static site has no openpyxl
            raise InputError("this page cannot open a workbook: save it as CSV") from None
    if len(items) > MAX_PROBLEMS:
        raise InputError(f"this list has {len(items)} problems, and the limit is {MAX_PROBLEMS}")
    return {"problems": list(map(_listed, items)), "remarks": remarks}


OPERATIONS: dict[str, Callable[[Request], Data]] = {
    "solve": _solve,
    "check": _check,
    "hint": _hint,
    "hint_after": _hint_after,
    "expand": partial(_rewrite, "expand"),
    "factor": partial(_rewrite, "factor"),
    "simplify": partial(_rewrite, "simplify"),
    "read": _read,
    "read_expression": _read,
    "problems": _problems,
}


def _reply(request: Request, data: Data) -> Reply:
    return Reply.of(data if request.id is None else {"id": request.id, **data})


def lost(request: Request, reason: str) -> Reply:
    """The reply when a limit was reached. As on the command line, a problem is then unsolved, which is no error."""
    if request.operation not in ("solve", "expand", "factor", "simplify"):
        return bad_input(InputError(f"this could not be done: {reason}"), request.id)
    return _reply(request, unanswered("unsolved", reason).to_dict())


def respond(request: Request) -> Reply:
    result = _attempt(lambda _: _reply(request, OPERATIONS[request.operation](request)), 0)
    if isinstance(result, InputError):
        return bad_input(result, request.id)
    if isinstance(result, SetupError):
        return refusal(500, str(result))
    return lost(request, result.reason) if isinstance(result, Lost) else result
