"""The built-in functions. Importing a module here enters its functions in the registry."""

from . import algebra, linear, particles, parts

__all__ = ["algebra", "linear", "particles", "parts"]
