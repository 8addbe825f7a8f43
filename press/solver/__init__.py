"""The loop, case splits, the computing half of methods, the check, and the final form of answers."""
