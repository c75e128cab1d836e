"""Builds the dictionary, the word model and the letter-to-sound rules."""
