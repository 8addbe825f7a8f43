"""`press learn`."""

from argparse import ArgumentParser, Namespace

import press

from . import SOLVED
from .options import add_display_options, display_options

EXAMPLES = """\
example:
  press learn 'a*x^2 + b*x + c = 0; a != 0' --for x --save mine.pl
  press solve '(x - 3)(x - 4) = 1' --rules mine.pl --without quadratic"""


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("equation", metavar="EQUATION", help="a general equation, with any conditions after ';'")
    parser.add_argument("--for", dest="unknown", metavar="x", help="the unknown")
    parser.add_argument("--save", required=True, metavar="FILE", help="the rule file to append to")
    parser.add_argument("--name", help="what the method is called in traces (default: learned_1, and so on)")
    parser.add_argument("--complex", action="store_true", help="solve over the complex numbers")
    parser.add_argument("--method", metavar="NAME", help="derive the roots by this method")
    add_display_options(parser, 0)


def run(options: Namespace) -> int:
    answer = press.learn(
        options.equation,
        options.unknown,
        save=options.save,
        name=options.name,
        domain="complex" if options.complex else "real",
        method=options.method,
    )
    print(answer.explain(options.trace, **display_options(options)))
    print(f"Saved in {options.save}; use it with --rules.")
    return SOLVED
