"""The bridge to the rules and the strategy in `rules/`."""

from .advice import Adviser, Proposal, Use, objections
from .books import (
    Entry,
    Function,
    Method,
    Rewrite,
    Rule,
    derivations,
    entries,
    functions,
    guess,
    helper_sets,
    own_book,
    read_book,
    rule,
    rule_names,
)

__all__ = [
    "Adviser",
    "Entry",
    "Function",
    "Method",
    "Proposal",
    "Rewrite",
    "Rule",
    "Use",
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
]
