"""A finished result as text or JSON."""
