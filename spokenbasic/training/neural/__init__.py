"""Fine-tunes the phone network and the word decoder."""
