"""From sound to lines for the dialogue, live or from a recording."""
