"""The keyboard and the screen: with a prompt and a status bar, or as plain lines."""
