"""Real algebra with parameters: critical values, the cells between them, and the number of roots on each."""
