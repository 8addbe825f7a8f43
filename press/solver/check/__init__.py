"""The check: candidates put into the problem as it was typed, roots isolated by intervals, rules tried on numbers."""
