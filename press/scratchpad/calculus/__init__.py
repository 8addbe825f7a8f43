"""Series, limits, integrals and sums, of expressions whose factors commute."""
