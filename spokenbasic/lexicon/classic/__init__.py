"""Word graphs over the nine labels of the classic front end, and learning them from speech."""
