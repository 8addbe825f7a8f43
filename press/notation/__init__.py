"""Text and SymPy to terms, and back."""

from .formulas import read_formula
from .pretty import ascii_text, pretty
from .printer import plain
from .reader import read_expression
from .reading import Reading

__all__ = ["Reading", "ascii_text", "plain", "pretty", "read_expression", "read_formula"]
