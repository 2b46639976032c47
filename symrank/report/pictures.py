"""Pictures that a theorem module declares, at module level, from the expressions of its claims."""


class Picture:
    """The base of the picture declarations."""

    title: str
