"""Section 6.1: the path tree, and that it beats the binomial tree."""

from sympy import And, Eq, Sum

from symrank import Claim
from symrank.pagerank import order, path_tree

from .._notation import P, alpha, damping, h, k
from ..section_4.level_formula import level_formula
from ..section_4.regular_trees import binomial_rank

path_order = Claim(
    "sec-6.1-order",
    Eq(order(path_tree(h)), 1 + h * (h + 1) / 2),
    given=[h >= 0],
    title="The number of vertices of the path tree",
    source="Section 6.1",
)

share = 2 * (1 - alpha) / (2 + (h + 1) * h)
closed = 1 - (h + 1) * (1 / alpha) ** h + h * (1 / alpha) ** (h + 1)

path_rank = Claim(
    "sec-6.1-formula",
    And(
        Eq(P("ρ", h), share * (1 + Sum((h + 1 - k) * alpha**k, (k, 1, h)))),
        Eq(P("ρ", h), share * (1 + alpha ** (h + 1) * Sum(k * (1 / alpha) ** k, (k, 1, h)))),
        Eq(P("ρ", h), share * (1 + alpha ** (h + 2) / (1 - alpha) ** 2 * closed)),
    ),
    given=[*damping, h >= 0],
    title="Three forms of the path tree's root rank",
    source="Section 6.1",
    uses=level_formula,
)

from_three = Claim(
    "sec-6.1-from-3",
    P("ρ", h) > P("b", h),
    given=[*damping, h >= 3],
    title="From height 3 the path tree beats the binomial tree, for every α",
    source="Section 6.1",
    reading="The paper proves this for large heights, and computes some of the others.",
    beyond=True,
    uses=[level_formula, binomial_rank],
)

below_three = Claim(
    "sec-6.1-small",
    Eq(P("ρ", h), P("b", h)),
    given=[*damping, h >= 0, h < 3],
    title="Below height 3 the two ranks are equal",
    source="Section 6.1",
    reading='The paper says "chain tree" here; we read the path tree.',
    uses=level_formula,
)
