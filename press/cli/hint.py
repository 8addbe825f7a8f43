"""`press hint`."""

from argparse import ArgumentParser, Namespace

import press
from press.api.workers import Lost, confined
from press.files.text import read_text

from . import SOLVED, UNSOLVED
from .options import add_solving_options, display_options, solving_options

EXAMPLES = """\
examples:
  press hint 'x^2 = 3x'
  press hint 'A = P + P*r*t' --for t
  press hint 'x^2 + 6x = 7' --working 'x^2 + 6x + 9 = 16' --strength step"""


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "equations", nargs="+", metavar="EQUATION", help="the problem, or the line that you have reached"
    )
    parser.add_argument(
        "--working", nargs="+", default=[], metavar="LINE", help="your lines so far; - is standard input"
    )
    parser.add_argument("--strength", default="line", metavar="HOW", help="aim, step or line (default: line)")
    add_solving_options(parser)
    parser.add_argument("--ascii", action="store_true", help="print no Unicode")


def run(options: Namespace) -> int:
    given = [text.strip() for text in options.equations]
    working = read_text("-") if options.working == ["-"] else [line.strip() for line in options.working]
    settings = solving_options(options)
    hint = confined(lambda: press.hint(given, working=working, strength=options.strength, **settings), options.timeout)
    if isinstance(hint, Lost):
        print(f"No hint: {hint.reason}")
        return UNSOLVED
    print(hint.explain(**display_options(options)))
    return SOLVED if hint.name else UNSOLVED
