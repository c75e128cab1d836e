"""Finding faults: breakpoints, steps, values, and answers about errors and about the language."""
