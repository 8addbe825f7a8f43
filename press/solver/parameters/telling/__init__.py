"""The working of the method of critical values, read from the cells."""
