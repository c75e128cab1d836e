"""A line of text to tokens, and tokens to statements."""
