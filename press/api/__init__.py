"""The functions that `press` offers to Python."""
