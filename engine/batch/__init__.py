"""Judges a portfolio chunk by chunk, here or on a cluster."""
