"""A formula for the root's rank that allows cycles to touch, and any out-degrees."""

from sympy import Eq

from symrank import Claim
from symrank.pagerank import is_bidirectional_tree, is_cyclical_tree

from .._graph_notation import G, P, formula_r, r
from .._notation import damping

bidirectional = Claim(
    "sec-8-bidirectional-root",
    Eq(P(r), formula_r()),
    given=[*damping, is_bidirectional_tree(G)],
    title="Formula R gives the root's rank in every bidirectional tree",
    source="Section 8",
    beyond=True,
)

cyclical = Claim(
    "sec-8-cyclical-root",
    Eq(P(r), formula_r()),
    given=[*damping, is_cyclical_tree(G)],
    title="Formula R gives the root's rank in every cyclical tree",
    source="Section 8.1",
    beyond=True,
)
