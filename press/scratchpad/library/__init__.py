"""The built-in functions. Importing a module here enters its functions in the registry."""

from . import algebra, calculus, identities, linear, numbers, particles, parts, polynomials, sums, vectors

__all__ = [
    "algebra",
    "calculus",
    "identities",
    "linear",
    "numbers",
    "particles",
    "parts",
    "polynomials",
    "sums",
    "vectors",
]
