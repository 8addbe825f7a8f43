"""From a term to its value, under the definitions and settings of a session."""
