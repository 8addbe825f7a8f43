"""`press methods`."""

from argparse import ArgumentParser, Namespace

from press.api.reference import method_listing

from . import SOLVED


def add_arguments(parser: ArgumentParser) -> None:
    """There are none."""


def run(options: Namespace) -> int:
    print(method_listing())
    return SOLVED
