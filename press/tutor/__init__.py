"""Mark working line by line, and give hints."""
