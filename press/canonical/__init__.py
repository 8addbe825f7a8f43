"""Canonical expressions, for the scratchpad and the particle algebra.

An `Expression` is a sum of words of non-commuting factors, each times a `Rational`: a quotient of flint polynomials
whose variables are kernels, such as x, sin x, f(x, y) and p.q.
"""
