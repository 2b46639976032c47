"""Section 7, the numbered list: items 1 and 3, and the damping factors for which the corrected list is true."""

from sympy import And, Eq, Implies, Rational

from symrank import Claim

from .._notation import Q, alpha, h, m
from ..section_4.level_formula import level_formula
from ._list import at_height_2, beats, item
from .queue_list_ranges import near_usual, range_1, range_3, range_6

item_1 = Claim(
    "sec-7-item-1",
    beats(1, "b") & beats("b", 2),
    given=[h >= 17],
    title="From height 17 the binomial queue tree ranks between the chain and the binary one",
    **item(1) | {"uses": [range_1, range_3]},
)

item_3 = Claim(
    "sec-7-item-3",
    beats("b", 2),
    given=[h > 1],
    title="Above height 1 the binomial queue tree beats the binary one",
    **item(3) | {"uses": range_3},
)

item_3_corrected = Claim(
    "sec-7-item-3-corrected",
    beats("b", 2),
    given=[h >= 3],
    title="From height 3 the binomial queue tree beats the binary one",
    corrects=item_3,
    **at_height_2,
    **item(3) | {"uses": range_3},
)


def corrected_list(damping_factor):
    """Items 1 to 7. The second half of item 1 is part of item 3."""
    items = [
        (h >= 17, 1, "b"),
        ((h >= 3) & (h <= 16), "b", 1),
        (h >= 3, "b", 2),
        (Eq(h, 15) | (h >= 17), 1, 2),
        (((h >= 3) & (h <= 14)) | Eq(h, 16), 2, 1),
        (h >= 9, m, m + 1),
        ((h >= 3) & (h <= 4), m + 1, m),
    ]
    return And(*(Implies(heights, beats(first, second, damping_factor)) for heights, first, second in items))


too_low, too_high = Rational("0.8457"), Rational("0.8578")
item_2_fails = Q("b", 15, too_low) < Q(1, 15, too_low)
item_1_fails = Q(1, 18, too_high) < Q("b", 18, too_high)

alpha_range = Claim(
    "sec-7-alpha-range",
    corrected_list(alpha) & item_2_fails & item_1_fails,
    given=[*near_usual, m >= 2],
    title="The corrected list is true for α from 0.8458 to 0.8577, and neither at 0.8457 nor at 0.8578",
    source="Section 7, items 1 to 7",
    reading="The list names no damping factor. Item 2 fails at 0.8457 for h = 15, and item 1 at 0.8578 for h = 18.",
    beyond=True,
    uses=[level_formula, range_1, range_3, range_6],
)
