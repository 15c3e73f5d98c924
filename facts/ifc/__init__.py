"""Reads IFC models. `survey` turns a file into plain data, and `reading` turns that into facts."""
