"""Section 8: the walks round one cycle."""

from sympy import Eq, Sum, oo

from symrank import Claim, integer

from .._notation import alpha, damping, j

length = integer("l")

loop_sums = Claim(
    "sec-8-loop-sums",
    Eq(Sum(alpha ** (j * length) / 2**j, (j, 0, oo)), 1 / (1 - alpha**length / 2))
    & Eq(Sum(alpha ** (j * length), (j, 0, oo)), 1 / (1 - alpha**length)),
    given=[*damping, length >= 2],
    title="The sum over the walks round one cycle, away from the root and through it",
    source="Sections 8 and 8.1",
)
