"""The bridge to the rules and the strategy in `rules/`."""

from .advice import Adviser, Proposal, Use, objections
from .board import Deed, worked
from .books import (
    Entry,
    Function,
    Method,
    Rewrite,
    Rule,
    board_sets,
    derivations,
    entries,
    functions,
    guess,
    helper_sets,
    own_book,
    read_book,
    rule,
    rule_names,
    school_methods,
)

__all__ = [
    "Adviser",
    "Deed",
    "Entry",
    "Function",
    "Method",
    "Proposal",
    "Rewrite",
    "Rule",
    "Use",
    "board_sets",
    "derivations",
    "entries",
    "functions",
    "guess",
    "helper_sets",
    "objections",
    "own_book",
    "read_book",
    "rule",
    "rule_names",
    "school_methods",
    "worked",
]
