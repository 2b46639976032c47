"""Remark 4.3: only the level sizes matter."""

from sympy import Eq

from symrank import Claim, for_all
from symrank.pagerank import height, level, root_rank, rooted_tree

from .._notation import T, alpha, damping, k
from .level_formula import level_formula

U = rooted_tree("U")
same_sizes = for_all(k, Eq(level(T, k), level(U, k)), given=[k >= 0, k <= height(T)])

same_levels = Claim(
    "rem-4.3",
    Eq(root_rank(T, alpha), root_rank(U, alpha)),
    given=[*damping, Eq(height(T), height(U)), same_sizes],
    title="Trees with the same level sizes have the same root rank",
    source="Remark 4.3",
    uses=level_formula,
)
