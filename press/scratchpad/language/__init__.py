"""How a script is written: its expressions and its statements, read into terms."""
