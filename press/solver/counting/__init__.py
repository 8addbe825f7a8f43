"""For which values of its parameters a problem has a given number of roots."""
