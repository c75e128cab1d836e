"""Samples to labelled phone segments."""
