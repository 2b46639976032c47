"""Section 7, the numbered list: which queue tree wins at which height (items 2 and 4 to 8)."""

from sympy import Eq, Equivalent, Or

from symrank import Claim, eventually

from .._notation import h, m
from ._list import at_height_2, beats, item
from .queue_list_ranges import range_6

at_height_16 = {"kind": "wrong statement", "cause": "At height 16 the binary queue tree beats the chain again"}

item_2 = Claim(
    "sec-7-item-2",
    beats("b", 1),
    given=[h >= 2, h <= 16],
    title="From height 2 to 16 the binomial queue tree beats the chain",
    **item(2),
)

item_2_corrected = Claim(
    "sec-7-item-2-corrected",
    beats("b", 1),
    given=[h >= 3, h <= 16],
    title="From height 3 to 16 the binomial queue tree beats the chain",
    corrects=item_2,
    **at_height_2,
    **item(2),
)

item_4 = Claim(
    "sec-7-item-4",
    beats(1, 2),
    given=[h >= 15],
    title="From height 15 the chain beats the binary queue tree",
    **item(4),
)

item_4_corrected = Claim(
    "sec-7-item-4-corrected",
    beats(1, 2),
    given=[Eq(h, 15) | (h >= 17)],
    title="The chain wins at height 15 and from 17 on",
    corrects=item_4,
    **at_height_16,
    **item(4),
)

chain_wins_in_the_end = Claim(
    "sec-7-item-4-eventually",
    eventually(h, beats(1, 2)),
    title="The height from which the chain always beats the binary queue tree",
    beyond=True,
    **item(4) | {"uses": item_4_corrected},
)

item_5 = Claim(
    "sec-7-item-5",
    beats(2, 1),
    given=[h >= 2, h <= 14],
    title="From height 2 to 14 the binary queue tree beats the chain",
    **item(5),
)

item_5_corrected = Claim(
    "sec-7-item-5-corrected",
    beats(2, 1),
    given=[((h >= 3) & (h <= 14)) | Eq(h, 16)],
    title="The binary queue tree wins from height 3 to 14, and at 16",
    corrects=item_5,
    **at_height_2,
    **item(5),
)

item_6 = Claim(
    "sec-7-item-6",
    beats(m, m + 1),
    given=[m >= 2, h >= 9],
    title="From height 9 a queue tree of lower arity always wins",
    **item(6) | {"uses": range_6},
)

item_7 = Claim(
    "sec-7-item-7",
    beats(m + 1, m),
    given=[m >= 2, h >= 3, h <= 4],
    title="At heights 3 and 4 a queue tree of higher arity always wins",
    **item(7),
)

item_8 = Claim(
    "sec-7-item-8",
    beats(m, m + 1),
    given=[m >= 7, h >= 5, h <= 8],
    title="At heights 5 to 8 only the arities 2 to 6 are out of order",
    **item(8, "We ask only that from arity 7 on each queue tree beats that of the next arity."),
)

item_8_corrected = Claim(
    "sec-7-item-8-corrected",
    Equivalent(
        beats(m, m + 1),
        Or(*(Eq(h, height) & (m > last) for height, last in [(5, 5), (6, 10), (7, 2), (8, 3)])),
    ),
    given=[m >= 2, h >= 5, h <= 8],
    title="At heights 5, 6, 7 and 8 the order fails exactly up to arity 5, 10, 2 and 3",
    corrects=item_8,
    kind="wrong statement",
    cause="At height 6 the arities up to 10 are out of order",
    **item(8),
)
