"""Lark files to state transition networks, and what can come next."""
