"""Parakeet CTC 0.6B: its input, and its weights as an int8 graph."""
