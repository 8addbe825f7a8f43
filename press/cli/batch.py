"""`press batch`."""

import csv
import io
import json
import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import closing, contextmanager
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from press import Answer, InputError, SetupError
from press.answer import typeset, unanswered
from press.api.many import check_options, in_order, solve_one
from press.api.workers import Lost, supervised
from press.files.batches import read_batch
from press.files.items import Item
from press.report.sheet import printable

from . import BAD_INPUT, DOCUMENTS, SOLVED, exit_status
from .options import add_display_options, add_solving_options, display_options, solving_options

EXAMPLES = """\
examples:
  press batch homework.txt
  press batch questions.csv --format html > worksheet.html
  press batch problems.jsonl --json --jobs 4"""

_COLUMNS = ("id", "input", "status", "answer", "message")
_MOST_JOBS = 256


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="FILE", help="one problem a line, JSON Lines, CSV or xlsx; - is standard input")
    add("--format", choices=("text", "json", "csv", *DOCUMENTS), default="text", help="the last three are worksheets")
    add("--json", dest="format", action="store_const", const="json", help="the same as --format json")
    add("--jobs", type=int, default=1, metavar="N", help="solve N problems at a time (default: 1)")
    add("--scheduler", metavar="ADDRESS", help="solve on the Dask cluster at this address")
    add_solving_options(parser)
    add_display_options(parser, None)


class _Result(NamedTuple):
    """A worker lays out its own answer, since that can take as long as finding it. A worksheet needs it whole."""

    status: int
    message: str
    shown: str | Answer


def _csv_row(cells: Sequence[object]) -> str:
    """A spreadsheet runs a cell that starts like a formula, unless an apostrophe stands in front."""
    texts = [printable(str(cell), 30_000) for cell in cells]
    out = io.StringIO()
    guarded = ["'" + text if text.lstrip().startswith(tuple("=+-@")) else text for text in texts]
    csv.writer(out, quoting=csv.QUOTE_ALL, lineterminator="").writerow(guarded)
    return out.getvalue()


class _Layout:
    def __init__(self, options: Namespace) -> None:
        self.form, self.display, self.particular = options.format, display_options(options), options.particular
        self.level: int = options.trace if options.trace is not None else 0 if self.form == "text" else 2

    def __call__(self, item: Item, answer: Answer) -> _Result:
        shown = answer if self.form in DOCUMENTS else self._text(item, answer)
        return _Result(exit_status(answer, self.particular), answer.message, shown)

    def _text(self, item: Item, answer: Answer) -> str:
        if self.form == "json":
            place = {"line": item.line} if answer.status == "error" else {}
            return json.dumps({"id": item.id, **place, **answer.to_dict(self.level)})
        if self.form == "csv":
            lines = [" ".join(line.split()) for line in answer.explain(0, ascii=True).splitlines()]
            notes = [line for line in lines if line.startswith("Note: ")]
            said = "; ".join(lines[len(notes) :]) if answer.status in ("solved", "partial") else ""
            return _csv_row(
                [item.id, item.source, answer.status, said, "; ".join(filter(None, [answer.message, *notes]))]
            )
        working = answer.explain(self.level, **self.display).splitlines()
        lines = [f"{printable(str(item.id))}. {printable(item.source)}", *(f"    {line}" for line in working)]
        return "\n".join(map(str.rstrip, lines)) + "\n"


def _on_this_machine(
    items: list[Item], settings: dict[str, Any], jobs: int, lay_out: _Layout
) -> Generator[_Result, None, None]:
    def work(index: int) -> _Result:
        return lay_out(items[index], solve_one(items[index].problem, settings))

    with closing(supervised(work, len(items), jobs, settings["timeout"])) as results:
        for item, result in zip(items, results, strict=True):
            yield lay_out(item, unanswered("unsolved", result.reason)) if isinstance(result, Lost) else result


def _on_cluster(
    items: list[Item], settings: dict[str, Any], address: str, lay_out: _Layout
) -> Generator[_Result, None, None]:
    try:
        from distributed import Client
    except ImportError:
        raise SetupError("--scheduler needs Dask: run `pip install distributed`, or install the 'dask' extra") from None
    try:
        client = Client(address, timeout=5, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {printable(address)}: {printable(str(error))}") from None
    settings = settings | {"rules": list(map(os.path.abspath, settings["rules"]))}
    with client:
        if not client.nthreads():
            print("press: the cluster has no workers yet; waiting for one", file=sys.stderr)
        answers = in_order(client.get_executor(pure=False), (item.problem for item in items), settings)
        yield from map(lay_out, items, answers)


@contextmanager
def _progress(total: int) -> Iterator[Callable[[Callable[[], None]], None]]:
    """Gives a function that prints one result, and on a terminal keeps a bar under the results."""
    if not sys.stderr.isatty() or total < 2 or os.environ.get("TERM") == "dumb":
        yield lambda show: show()
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

    # No thread refreshes the bar, since workers are forked.
    with Progress(
        BarColumn(),
        MofNCompleteColumn(),
        TimeRemainingColumn(),
        console=Console(stderr=True),
        auto_refresh=False,
        transient=True,
        redirect_stdout=False,
        redirect_stderr=False,
    ) as bar:
        task = bar.add_task("", total=total)

        def step(show: Callable[[], None]) -> None:
            print("\r\x1b[2K", end="", file=sys.stderr, flush=True)
            show()
            bar.update(task, advance=1, refresh=True)

        yield step


def _show(item: Item, result: _Result) -> None:
    if result.status == BAD_INPUT:
        print(f"press: line {item.line}: {printable(result.message, 2000)}", file=sys.stderr, flush=True)
    if isinstance(result.shown, str):
        print(result.shown, flush=True)


def run(options: Namespace) -> int:
    if not 1 <= options.jobs <= _MOST_JOBS:
        raise InputError(f"--jobs is a whole number from 1 to {_MOST_JOBS}")
    settings, lay_out = solving_options(options), _Layout(options)
    items, remarks = read_batch(options.file)
    check_options(settings)
    for remark in remarks:
        print(f"press: {remark}", file=sys.stderr)
    if options.scheduler:
        results = _on_cluster(items, settings, options.scheduler, lay_out)
    else:
        results = _on_this_machine(items, settings, options.jobs, lay_out)
    if options.format == "csv":
        print(_csv_row(_COLUMNS), flush=True)
    worst, answers = SOLVED, []
    with closing(results), _progress(len(items)) as step:
        for item, result in zip(items, results, strict=True):
            step(partial(_show, item, result))
            worst = max(worst, result.status)
            if isinstance(result.shown, Answer):
                answers.append(result.shown)
    if options.format in DOCUMENTS:
        name = "" if options.file == "-" else Path(options.file).stem.replace("_", " ")
        tags = [(str(item.id), item.source) for item in items]
        print(typeset(answers, options.format, lay_out.level, name[:1].upper() + name[1:] or "Worksheet", tags))
    return worst
