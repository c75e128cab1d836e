"""The one exception that the command line prints without a traceback."""


class SpokenBasicError(Exception):
    """A fault in the user's input or machine. The message names the file and the cause."""
