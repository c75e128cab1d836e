"""The machine that runs compiled blocks, and the operations that they call."""
