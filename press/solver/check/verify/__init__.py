"""A second opinion on a finished answer: a search for the solutions that it lacks, by code that uses no rule."""
