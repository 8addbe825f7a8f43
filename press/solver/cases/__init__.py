"""Case splits: conditions on letters, regions of the line, and sign tables."""
