"""What a step is, and how it is recorded: goals, moves, and the tree of the working."""
