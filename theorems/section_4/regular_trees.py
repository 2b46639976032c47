"""Sections 4.1 and 4.2: closed forms for the m-ary tree, the chain and the binomial tree."""

from sympy import Eq, Ne

from symrank import Claim
from symrank.pagerank import m_ary, order

from .._notation import P, alpha, damping, h, m
from .level_formula import level_formula

m_ary_order = Claim(
    "sec-4.1-order",
    Eq(order(m_ary(m, h)), (m ** (h + 1) - 1) / (m - 1)),
    given=[m >= 2, h >= 0],
    title="The number of vertices of the m-ary tree",
    source="Section 4.1",
)

m_ary_rank = Claim(
    "sec-4.1-mary",
    Eq(P(m, h), (1 - alpha) * (m - 1) / (m ** (h + 1) - 1) * ((m * alpha) ** (h + 1) - 1) / (m * alpha - 1)),
    given=[*damping, m >= 2, h >= 0, Ne(m * alpha, 1)],
    title="The root rank of the m-ary tree",
    source="Section 4.1",
    reading="The printed form is 0/0 at mα = 1, so we leave that point out.",
    uses=level_formula,
)

m_ary_singular = Claim(
    "sec-4.1-mary-singular",
    Eq(P(m, h, 1 / m), (h + 1) * (m - 1) ** 2 / (m * (m ** (h + 1) - 1))),
    given=[m >= 2, h >= 0],
    title="The root rank of the m-ary tree at α = 1/m",
    source="Section 4.1",
    beyond=True,
    uses=level_formula,
)

chain_rank = Claim(
    "sec-4.1-chain",
    Eq(P(1, h), (1 - alpha ** (h + 1)) / (h + 1)),
    given=[*damping, h >= 0],
    title="The root rank of the chain",
    source="Section 4.1",
    uses=level_formula,
)

binomial_rank = Claim(
    "sec-4.2-binomial",
    Eq(P("b", h), (1 - alpha) * ((1 + alpha) / 2) ** h),
    given=[*damping, h >= 0],
    title="The root rank of the binomial tree",
    source="Section 4.2",
    uses=level_formula,
)

closed_forms = [level_formula, m_ary_rank, chain_rank, binomial_rank]
