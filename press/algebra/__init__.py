"""Tidying, polynomial normal form, exact numbers, signs and domains."""
