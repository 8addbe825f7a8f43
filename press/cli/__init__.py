"""The `press` command. Each subcommand is a module with `add_arguments` and `run`, imported only when it is used."""

import argparse
import importlib
import io
import os
import re
import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING, NoReturn

from press import InputError, SetupError, __version__

if TYPE_CHECKING:
    from press import Answer

SOLVED, UNSOLVED, BAD_INPUT, INTERRUPTED = 0, 1, 2, 130
DOCUMENTS = ("latex", "markdown", "html")

COMMANDS = {
    "solve": "solve an equation, an inequality or a system, and show the working",
    "expand": "multiply out an expression, and show the working",
    "factor": "factorise an expression, and show the working",
    "simplify": "simplify fractions, surds, indices and logarithms, and show the working",
    "batch": "solve every problem in a file",
    "check": "mark a pupil's working, line by line",
    "hint": "give the next step and its reason, and not the answer",
    "learn": "solve a general equation once, and save it as a method",
    "bench": "solve a set of problems, and compare with their expected answers",
    "calc": "do algebra in a scratchpad, or run a script of it",
    "methods": "list the methods, in the order in which they are tried",
    "serve": "open a page that solves, marks and makes worksheets, and answer HTTP requests",
    "site": "write that page as a static site, which solves in the browser",
}
_MODULES = dict.fromkeys(("expand", "factor", "simplify"), "rewrite")

_NAME_LIST = re.compile(r"[^\W\d]\w*(, ?[^\W\d]\w*)*")

_EXAMPLES = """\
examples:
  press solve 'log(x+1, 2) + log(x-1, 2) = 3'
  press solve '2sin(x)^2 + sin(x) = 1' --in '[0, 2pi)'
  press solve 'A = P + P*r*t' --for t
  press solve 'x + y = 3; x*y = 2'
  press factor '6x^2 + x - 2'
  press batch homework.txt
  press check 'x^2 = 3x' 'x = 3'

`press COMMAND --help` describes a command. The exit status is 0 if the problem is solved
(even with no solutions), 1 if it is unsolved or solved in part, and 2 for bad input."""


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see `{self.prog} --help`)")


def exit_status(answer: "Answer", particular: bool) -> int:
    """One solution is all that `--particular` asks for."""
    if answer.status == "error":
        return BAD_INPUT
    return SOLVED if answer.status == "solved" or (particular and answer.solutions) else UNSOLVED


def _complain(message: object) -> None:
    """A message may quote a file or its name, and a terminal must obey nothing in them."""
    print("press: " + "".join(c if c.isprintable() or c == "\n" else " " for c in str(message)), file=sys.stderr)


def _protected(arguments: Sequence[str]) -> list[str]:
    """An equation may start with a minus. A space in front keeps argparse from taking it for an option."""

    def is_option(argument: str) -> bool:
        return argument in ("-", "-h", "--") or (
            argument.startswith("--") and argument[2:4].isalpha() and len(argument) > 3
        )

    def protected(argument: str, following: str) -> str:
        if argument == "--names" and (not _NAME_LIST.fullmatch(following) or os.path.exists(following)):
            return "--names="  # what follows is the problem, and no list of names
        return " " + argument if argument.startswith("-") and not is_option(argument) else argument

    return list(map(protected, arguments, [*arguments[1:], ""]))


def _with_command(arguments: Sequence[str]) -> Sequence[str]:
    """`press 'x^2 = 4'` is `press solve 'x^2 = 4'`. A mere word or a file's name is more likely a slip."""
    if not arguments or arguments[0] in (*COMMANDS, "-h", "--help", "--version"):
        return arguments
    if re.fullmatch(r"[A-Za-z][\w.]*", arguments[0]) or os.path.exists(arguments[0]):
        return arguments
    if any(argument in COMMANDS for argument in arguments):
        return arguments
    return ["solve", *arguments] if any(re.search("[^A-Za-z-]", argument) for argument in arguments) else arguments


def _dispatch(arguments: Sequence[str]) -> int:
    layout = argparse.RawDescriptionHelpFormatter
    if not arguments or arguments[0] not in COMMANDS:
        listing = "\n".join(f"  {name:9} {summary}" for name, summary in COMMANDS.items())
        parser = _Parser(
            prog="press",
            usage="press COMMAND [options], or press EQUATION [options] to solve",
            description=f"An equation solver that shows its working.\n\ncommands:\n{listing}",
            epilog=_EXAMPLES,
            formatter_class=layout,
        )
        parser.add_argument("--version", action="version", version=f"press {__version__}")
        if arguments and arguments[0] not in ("-h", "--help", "--version"):
            raise InputError(f"{arguments[0][:60]!r} is not a command: try one of {', '.join(COMMANDS)}")
        parser.parse_args(arguments or ["--help"])
    if any("\ud800" <= c <= "\udfff" for c in "".join(arguments)):  # how Python keeps bytes that it cannot decode
        raise InputError(f"an argument is not {sys.getfilesystemencoding()} text: check the terminal's encoding")
    name = arguments[0]
    command = importlib.import_module(f"press.cli.{_MODULES.get(name, name)}")
    parser = _Parser(
        prog=f"press {name}",
        description=COMMANDS[name].capitalize() + ".",
        epilog=getattr(command, "EXAMPLES", None),
        formatter_class=layout,
        allow_abbrev=False,
    )
    command.add_arguments(parser)
    parser.set_defaults(command=name)
    options = parser.parse_intermixed_args(_protected(arguments[1:]))
    if isinstance(sys.stdout, io.TextIOWrapper):  # a file for another program is UTF-8 whatever the locale
        is_file = getattr(options, "format", "text") != "text"
        sys.stdout.reconfigure(encoding="utf-8" if is_file else None, errors="backslashreplace")
    status: int = command.run(options)
    return status


def main(arguments: Sequence[str] | None = None) -> int:
    try:
        status = _dispatch(_with_command(sys.argv[1:] if arguments is None else arguments))
        sys.stdout.flush()
    except (InputError, SetupError) as error:
        _complain(error)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python complains again as it exits
        return SOLVED
    except OSError as error:  # such as a full disk
        _complain(error.strerror or error)
        return BAD_INPUT
    return status
