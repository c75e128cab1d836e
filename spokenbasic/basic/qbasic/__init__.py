"""QBasic: its own scanner and names, and its blocks and procedures laid out for the common machine."""
