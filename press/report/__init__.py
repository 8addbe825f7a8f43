"""Traces and answers, for people and for programs."""
