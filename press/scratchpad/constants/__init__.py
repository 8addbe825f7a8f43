"""Rewriting an expression with the fewest arbitrary constants."""
