"""`press hint`."""

from argparse import ArgumentParser, Namespace

import press
from press.api.workers import Lost, confined

from . import SOLVED, UNSOLVED
from .options import add_solving_options, display_options, solving_options

EXAMPLES = """\
examples:
  press hint 'x^2 = 3x'
  press hint 'A = P + P*r*t' --for t"""


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("equations", nargs="+", metavar="EQUATION", help="the line that you have reached")
    add_solving_options(parser)
    parser.add_argument("--ascii", action="store_true", help="print no Unicode")


def run(options: Namespace) -> int:
    given = [text.strip() for text in options.equations]
    hint = confined(lambda: press.hint(given, **solving_options(options)), options.timeout)
    if isinstance(hint, Lost):
        print(f"No hint: {hint.reason}")
        return UNSOLVED
    print(hint.explain(**display_options(options)))
    return SOLVED if hint.name else UNSOLVED
