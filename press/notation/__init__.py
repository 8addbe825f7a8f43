"""Text and SymPy to terms, and back."""

from .pretty import ascii_text, pretty
from .printer import plain
from .reader import Reading, read_expression, read_formula

__all__ = ["Reading", "ascii_text", "plain", "pretty", "read_expression", "read_formula"]
