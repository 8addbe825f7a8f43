"""Relations whose sides meet only at an extreme: sums of squares, AM–GM, Cauchy–Schwarz, and bounded functions."""
