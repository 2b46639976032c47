"""A formula for the root's rank that allows cycles to touch, and any out-degrees."""

from sympy import Eq

from symrank import Claim
from symrank.pagerank import all_in, is_bidirectional_tree, is_cyclical_tree, without

from .._graph_notation import F, G, P, V, formula_r, r, x
from .._notation import damping

shares_are_fractions = all_in(x, without(V, r), (F(x) > 0) & (F(x) <= 1))

bidirectional = Claim(
    "sec-8-bidirectional-root",
    Eq(P(r), formula_r()),
    given=[*damping, is_bidirectional_tree(G)],
    title="Formula R gives the root's rank in every bidirectional tree",
    source="Section 8",
    beyond=True,
    uses="sec-8-cyclical-root",
    hints=shares_are_fractions,
)

cyclical = Claim(
    "sec-8-cyclical-root",
    Eq(P(r), formula_r()),
    given=[*damping, is_cyclical_tree(G)],
    title="Formula R gives the root's rank in every cyclical tree",
    source="Section 8.1",
    beyond=True,
    hints=shares_are_fractions,
)
