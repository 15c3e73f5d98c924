"""What can be told about rules without a building: faults, coverage and changes."""
