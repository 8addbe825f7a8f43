"""The options that the solving commands share."""

import os
import sys
from argparse import ArgumentParser, Namespace
from typing import Any

from press.terms import InputError

_NAMES = "every run of letters is one name, or those listed are (default: the input decides)"


def add_reading_options(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("--for", dest="unknowns", metavar="x[,y]", help="the unknowns (default: the only letter, or else x)")
    add("--in", dest="interval", metavar="INTERVAL", help="keep the solutions in an interval, such as '[0, 2pi)'")
    add_meaning_options(parser)


def add_meaning_options(parser: ArgumentParser) -> None:
    """Those that bear on an expression as much as on an equation."""
    add = parser.add_argument
    add("--complex", action="store_true", help="work over the complex numbers")
    add("--degrees", action="store_true", help="angles are in degrees")
    add("--log-base", metavar="B", help="the base of a bare log (default: e)")
    add("--names", nargs="?", const=True, type=lambda text: text or True, metavar="Re,Rs", help=_NAMES)
    add("--no-names", dest="names", action="store_const", const=False, help="every run of letters is a product")
    add("--timeout", type=float, default=10, metavar="SECONDS", help="the time limit for a problem (default: 10)")


def reading_options(options: Namespace) -> dict[str, Any]:
    """The keyword arguments that `press.check` shares with `press.solve`."""
    return {"unknowns": options.unknowns, "interval": options.interval} | meaning_options(options)


def meaning_options(options: Namespace) -> dict[str, Any]:
    names = ("degrees", "log_base", "names", "timeout")
    return {name: getattr(options, name) for name in names} | {"domain": "complex" if options.complex else "real"}


def add_solving_options(parser: ArgumentParser) -> None:
    add_reading_options(parser)
    add = parser.add_argument
    add("--integer", action="store_true", help="the unknowns are integers")
    add("--roots", type=int, metavar="N", help="find the parameters for which there are exactly N distinct real roots")
    add("--digits", type=int, default=6, metavar="N", help="significant digits in decimals (default: 6)")
    add("--exact", action="store_true", help="give no roots that have no closed form")
    add("--particular", action="store_true", help="give one solution, and not the general one")
    add("--verify", action="store_true", help="search numerically for solutions that the answer lacks")
    add("--method", metavar="NAME", help="use this method, such as factoring, formula, elimination or cardan")
    add("--other-methods", action="store_true", help="list the other methods that apply")
    add("--rules", action="append", default=[], metavar="FILE", help="use the rules in this file too")
    add("--without", action="append", default=[], metavar="METHOD", help="switch off a method or a rule")


def solving_options(options: Namespace) -> dict[str, Any]:
    """The keyword arguments of `press.solve`."""
    names = (
        "roots",
        "digits",
        "exact",
        "particular",
        "verify",
        "method",
        "other_methods",
        "rules",
        "without",
    )
    if options.integer and options.complex:
        raise InputError("give --integer or --complex, and not both")
    domain = {"domain": "integer"} if options.integer else {}
    return {name: getattr(options, name) for name in names} | reading_options(options) | domain


def add_display_options(parser: ArgumentParser, level: int | None) -> None:
    parser.add_argument(
        "--trace",
        type=int,
        choices=range(6),
        default=level,
        metavar="N",
        help="0 the answer, 1 the methods, 2 the steps, 3 every rule, 4 the choice of methods, 5 the matching",
    )
    parser.add_argument("--ascii", action="store_true", help="print no Unicode")


def display_options(options: Namespace) -> dict[str, bool]:
    """The keyword arguments of `Answer.explain` that suit standard output."""
    unicode = (sys.stdout.encoding or "").lower().replace("-", "").startswith("utf")
    colour = sys.stdout.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"
    return {"ascii": options.ascii or not unicode, "colour": colour}
