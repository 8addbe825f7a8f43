"""Computing with values, apart from any session: arithmetic, matrices, roots, and exchange with SymPy and code."""
