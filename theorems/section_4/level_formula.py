"""Theorem 4.2: the root's rank depends only on how many vertices each level has."""

from sympy import Eq, Sum

from symrank import Claim
from symrank.pagerank import height, level, order, root_rank

from .._notation import T, alpha, damping, k

level_formula = Claim(
    "thm-4.2",
    Eq(root_rank(T, alpha), (1 - alpha) / order(T) * Sum(alpha**k * level(T, k), (k, 0, height(T)))),
    given=damping,
    title="The root's rank from the sizes of the levels, for every rooted tree",
    source="Theorem 4.2",
    headline=True,
)
