"""The page in the browser: a front end of `Session`, and the server that carries it."""
