"""Statements to a checked layout, and each stretch of that to a Python function."""
