"""Takes what the computer itself plays out of what its microphone hears."""
