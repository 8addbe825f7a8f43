"""`press site`."""

import shlex
import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from press.web.site import write_site

EXAMPLES = """\
examples:
  press site public

Copy the folder to any web host. The first run fetches Pyodide, SWI-Prolog and flint, with npm and pip."""


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("folder", metavar="FOLDER", help="a new or empty folder, or a site to bring up to date")


def run(options: Namespace) -> int:
    size = write_site(Path(options.folder), lambda news: print(f"press: {news}", file=sys.stderr))
    print(f"The site is in {options.folder} ({size / 10**6:.0f} MB). Copy it to any web host, or try it here:")
    print(f"    python3 -m http.server --bind 127.0.0.1 --directory {shlex.quote(options.folder)}")
    return 0
