"""Vectors, indices, gamma matrices and spinors, from Python. docs/particles.md states the conventions."""

from .interface import Quantity, Spacetime

__all__ = ["Quantity", "Spacetime"]
