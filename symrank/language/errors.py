"""The error for input that a user can mend."""


class InputError(ValueError):
    """Bad input. The message names the cause and is shown as it is, without a traceback."""
