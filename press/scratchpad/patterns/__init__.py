"""The user's rules at work: finding a pattern in an expression, and rewriting it."""
