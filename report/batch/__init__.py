"""A batch's results: counts, a table of buildings and a table of verdicts."""
