"""Section 7, the numbered list: the items that speak of all large heights, for a range of damping factors."""

from sympy import Rational

from symrank import Claim

from .._notation import alpha, h, m
from ..section_4.level_formula import level_formula
from ._list import beats

near_usual = [alpha >= Rational("0.8458"), alpha <= Rational("0.8577")]


def for_range(number, first, second, given, title):
    """An item that speaks of all large heights, for each damping factor in the range."""
    return Claim(
        f"sec-7-alpha-range-item-{number}",
        beats(first, second, alpha),
        given=[*near_usual, *given],
        title=f"{title}, for α from 0.8458 to 0.8577",
        source=f"Section 7, item {number}",
        beyond=True,
        uses=level_formula,
    )


range_1 = for_range(1, 1, "b", [h >= 17], "From height 17 the chain beats the binomial queue tree")
range_3 = for_range(3, "b", 2, [h >= 3], "From height 3 the binomial queue tree beats the binary one")
range_6 = for_range(6, m, m + 1, [m >= 2, h >= 9], "From height 9 a queue tree of lower arity always wins")
