"""Simultaneous equations, and complex equations that split into a real pair."""
