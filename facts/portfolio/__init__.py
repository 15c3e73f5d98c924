"""The facts of many buildings, read a chunk at a time."""
