"""Users' files, read by declared type into one columnar store."""
