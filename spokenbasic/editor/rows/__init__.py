"""Programs without line numbers: their blocks, indentation and scopes, and where a new row goes."""
