"""The rule language: from `.norm` text to a checked program."""
