"""Pausing a run, looking into it, and going on with it after an edit."""
