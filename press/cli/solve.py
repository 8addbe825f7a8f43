"""`press solve`."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable

import press
from press.answer import typeset, unanswered
from press.api.workers import Lost, confined

from . import DOCUMENTS, exit_status
from .options import add_display_options, add_solving_options, display_options, solving_options

EXAMPLES = """\
examples:
  press solve 'x^2 - x - 1 = 0'
  press solve 'a*x = b' --trace 0
  press solve 'x^3 - 3x = a' --roots 2
  press solve 'sin(2x) = 1/2' --degrees --in '[0, 360)'
  press solve 'x^2 + y^2 = 25' 'x + y = 7' --format json
  press solve '(x - 1)/(x + 2) >= 0'
  press solve '\\frac{x}{2} + \\sqrt{x} = 4' --format html > working.html"""


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("equations", nargs="+", metavar="EQUATION", help="join several with ';', or give each apart")
    add_solving_options(parser)
    add_display_options(parser, 2)
    add_format_option(parser)


def add_format_option(parser: ArgumentParser) -> None:
    parser.add_argument("--format", choices=("text", "json", *DOCUMENTS), default="text")


def run(options: Namespace) -> int:
    given = [text.strip() for text in options.equations]
    return print_answer(lambda: press.solve(given, **solving_options(options)), "; ".join(given), options)


def print_answer(work: Callable[[], press.Answer], source: str, options: Namespace) -> int:
    """Do the work under the hard limits, and give the exit status."""
    display = display_options(options)

    def report(answer: press.Answer) -> tuple[str, int]:
        if options.format in DOCUMENTS:
            shown = typeset([answer], options.format, options.trace, None, [("", source)])
        elif options.format == "json":
            shown = answer.to_json(options.trace)
        else:
            shown = answer.explain(options.trace, **display)
        return shown, exit_status(answer, getattr(options, "particular", False))

    result = confined(lambda: report(work()), options.timeout)
    shown, status = report(unanswered("unsolved", result.reason)) if isinstance(result, Lost) else result
    print(shown)
    return status
