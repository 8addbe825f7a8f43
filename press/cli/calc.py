"""`press calc`."""

import sys
from argparse import ArgumentParser, Namespace

from press.files.text import read_text
from press.scratchpad.execution.display import Style
from press.scratchpad.execution.executor import Quit
from press.scratchpad.language.statements import Fault
from press.scratchpad.session import Session

from . import BAD_INPUT, INTERRUPTED, SOLVED
from .options import display_options

EXAMPLES = """\
examples:
  press calc
  press calc work.calc
  echo 'factor(x^4 - 1)' | press calc --plain -

A script goes on after a statement that fails, and then ends with the status 2.
Type `help` in the scratchpad for its statements and functions."""


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "file", nargs="?", metavar="FILE", help="a script, or - for standard input (default: interactive)"
    )
    parser.add_argument(
        "--plain", action="store_true", help="print each value on one line, in notation that reads back in"
    )
    parser.add_argument("--ascii", action="store_true", help="print no Unicode")


def _write(text: str) -> None:
    encoding = sys.stdout.encoding or "ascii"
    print(text.encode(encoding, "replace").decode(encoding))


def _complain(text: str) -> None:
    sys.stdout.flush()
    print(f"press: {text}", file=sys.stderr)


def run(options: Namespace) -> int:
    style = Style(options.plain, display_options(options)["ascii"])
    if options.file is None and sys.stdin.isatty():
        from press.scratchpad.terminal import converse

        converse(style, _write)
        return SOLVED
    session, status = Session(style, _write, _complain), SOLVED
    for passage in session.foresee(read_text(options.file or "-")):
        try:
            session.run(passage)
        except Fault as fault:
            _complain(str(fault))
            status = BAD_INPUT
        except KeyboardInterrupt:
            _complain(f"line {passage[0].number}: interrupted")
            return INTERRUPTED
        except Quit:
            break
    return status
