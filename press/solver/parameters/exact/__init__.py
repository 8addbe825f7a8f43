"""Cylindrical decomposition, in exact arithmetic. Nothing here words anything."""
