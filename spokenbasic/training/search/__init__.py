"""Fits the units and scores of spoken term search."""
