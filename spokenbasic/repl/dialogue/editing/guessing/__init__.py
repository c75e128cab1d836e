"""Guesses the line that an edit in the user's own English words would leave. A guess is only ever offered."""
