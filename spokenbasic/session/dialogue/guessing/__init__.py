"""Guesses the command or the edit that the user's own English words ask for. A guess is only ever offered."""
