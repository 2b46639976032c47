"""What the items of the numbered list in Section 7 share."""

from .._notation import Q, h, usual
from ..section_4.level_formula import level_formula


def beats(first, second, damping_factor=usual):
    return Q(first, h, damping_factor) > Q(second, h, damping_factor)


def item(number, reading=""):
    return {
        "source": f"Section 7, item {number}",
        "reading": f"The list names no damping factor; we take 0.85. {reading}".strip(),
        "uses": level_formula,
    }


at_height_2 = {"kind": "boundary case", "cause": "At height 2 all queue trees are the same tree"}
