"""`press solve`."""

from argparse import ArgumentParser, Namespace

import press

from . import SOLVED, UNSOLVED
from .options import add_display_options, add_solving_options, display_options, solving_options

EXAMPLES = """\
examples:
  press solve 'x^2 - x - 1 = 0'
  press solve 'a*x = b' --trace 0
  press solve 'sin(2x) = 1/2' --degrees --in '[0, 360)'
  press solve 'x^2 + y^2 = 25' 'x + y = 7' --format json
  press solve '(x - 1)/(x + 2) >= 0'"""


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("equations", nargs="+", metavar="EQUATION", help="join several with ';', or give each apart")
    add_solving_options(parser)
    add_display_options(parser, 2)
    parser.add_argument("--format", choices=("text", "json"), default="text")


def run(options: Namespace) -> int:
    answer = press.solve([text.strip() for text in options.equations], **solving_options(options))
    print(
        answer.to_json(options.trace)
        if options.format == "json"
        else answer.explain(options.trace, **display_options(options))
    )
    return SOLVED if answer.status == "solved" or (options.particular and answer.solutions) else UNSOLVED
