"""The interpreter's hooks for a real terminal: its screen and its keys."""
