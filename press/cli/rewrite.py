"""`press expand`, `press factor` and `press simplify`."""

from argparse import ArgumentParser, Namespace

from press.api.rewriting import rewrite

from .options import add_display_options, add_meaning_options, meaning_options
from .solve import add_format_option, print_answer

EXAMPLES = """\
examples:
  press expand '(2x - 3)(x + 4)'
  press factor '6x^2 + x - 2'
  press simplify '(x^2 - 9)/(x^2 + x - 6)'
  press simplify 'sqrt(50) + 6/sqrt(2)' --format latex"""


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("expression", metavar="EXPRESSION")
    add_meaning_options(parser)
    parser.add_argument("--without", action="append", default=[], metavar="RULE", help="switch off a rule")
    add_display_options(parser, 2)
    add_format_option(parser)


def run(options: Namespace) -> int:
    given, settings = options.expression.strip(), meaning_options(options)
    return print_answer(lambda: rewrite(options.command, given, without=options.without, **settings), given, options)
