"""Theorem 6.1 with no "sufficiently large": the hierarchy by height holds from height 2, for every α."""

from sympy import And

from symrank import Claim

from .._notation import P, damping, h, m
from ..section_4.regular_trees import closed_forms

sharp = Claim(
    "thm-6.1-sharp",
    And(P(1, h) > P("b", h), P("b", h) > P(2, h), P(m, h) > P(m + 1, h)),
    given=[*damping, h >= 2, m >= 2],
    title="At every height from 2, the chain beats the binomial tree, which beats the m-ary trees in order of arity",
    source="Theorem 6.1",
    reading="The paper claims this for large heights and α > 1/2 only.",
    headline=True,
    beyond=True,
    uses=closed_forms,
)
