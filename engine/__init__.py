"""Evaluates a program over a store of facts, and rebuilds derivations from the columns."""
