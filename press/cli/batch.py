"""`press batch`."""

import json
import sys
from argparse import ArgumentParser, Namespace
from typing import Any

import press
from press.api.files import read_text

from . import BAD_INPUT, SOLVED, UNSOLVED
from .options import add_display_options, add_solving_options, display_options, solving_options


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="one problem a line, as text or JSON; - is standard input")
    parser.add_argument("--json", action="store_true", help="print one JSON object a line")
    add_solving_options(parser)
    add_display_options(parser, None)


def _problem(line: str) -> dict[str, Any]:
    if not line.startswith("{"):
        return {"input": line}
    try:
        return dict(json.loads(line))
    except ValueError as error:
        raise press.InputError(f"this is not JSON: {error}") from None


def run(options: Namespace) -> int:
    worst = SOLVED
    for number, line in enumerate(map(str.strip, read_text(options.file).split("\n")), 1):
        if not line or line.startswith("#"):
            continue
        problem: dict[str, Any] = {}
        try:
            problem = _problem(line)
            own = {
                name: problem[key]
                for key, name in (("for", "unknowns"), ("domain", "domain"), ("degrees", "degrees"))
                if key in problem
            }
            answer = press.solve(problem.get("input", ""), **solving_options(options) | own)
        except press.InputError as error:
            worst = BAD_INPUT
            print(f"press: line {number}: {error}", file=sys.stderr)
            if options.json:
                print(json.dumps({"id": problem.get("id", number), "status": "error", "message": error.message}))
            continue
        worst = max(worst, SOLVED if answer.status == "solved" else UNSOLVED)
        if options.json:
            print(
                json.dumps(
                    {"id": problem.get("id", number), **answer.to_dict(2 if options.trace is None else options.trace)}
                )
            )
        else:
            print(
                problem["input"], answer.explain(options.trace or 0, **display_options(options)), sep="\n", end="\n\n"
            )
    return worst
