"""Segments to candidates, under any grammar: the tree search, and the words that the decoder hears."""

from spokenbasic.recognizer.options import Options

__all__ = ["Options"]
