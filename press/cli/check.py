"""`press check`."""

import json
from argparse import ArgumentParser, Namespace

import press
from press.api.workers import Lost, confined
from press.files.text import read_text

from .options import add_reading_options, display_options, reading_options

EXAMPLES = """\
examples:
  press check 'x^2 = 3x' 'x = 3'
  press check 'sqrt(x+2) = x' 'x + 2 = x^2' 'x = 2 or x = -1' 'x = 2'
  press check '(x + 2)^2' '= x^2 + 4'
  press check --final - < working.txt

The exit status is 1 if there is a mistake, 0 if none was found, and 2 for bad input.
With --final it is also 1 if the working is not finished."""


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("lines", nargs="+", metavar="LINE", help="the problem, and then each line of working; - is standard input")
    add_reading_options(parser)
    add("--final", action="store_true", help="working that stops short of the whole answer fails too")
    add("--rules", action="append", default=[], metavar="FILE", help="use the true and false rules in this file too")
    add("--format", choices=("text", "json"), default="text")
    add("--ascii", action="store_true", help="print no Unicode")


def run(options: Namespace) -> int:
    lines = [line.strip() for line in options.lines]
    given = read_text("-") if lines == ["-"] else lines[0] if len(lines) == 1 else lines
    marking = confined(lambda: press.check(given, rules=options.rules, **reading_options(options)), options.timeout)
    if isinstance(marking, Lost):
        raise press.InputError(f"this working cannot be marked: {marking.reason}")
    print(json.dumps(marking.to_dict()) if options.format == "json" else marking.explain(**display_options(options)))
    return int(not marking.ok or (options.final and not marking.finished))
