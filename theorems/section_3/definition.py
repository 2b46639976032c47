"""Section 3: what the ranks add up to, and PageRank as a sum over walks."""

from sympy import Eq

from symrank import Claim, notation
from symrank.pagerank import member, such_that, sum_over, walk_sum

from .._graph_notation import G, N, P, V, a, od, v, w
from .._notation import alpha, damping

total = sum_over(v, V, P(v))
dangling = notation("D", sum_over(v, such_that(v, V, Eq(od(v), 0)), P(v)))

printed = Claim(
    "sec-3-sum",
    Eq(total, 1),
    given=damping,
    title="The ranks of all pages add up to 1",
    source="Section 3",
    reading="P is equation (1) as it stands, with no correction for pages that have no link out.",
)

corrected = Claim(
    "sec-3-sum-corrected",
    Eq(total, 1 - alpha * dangling / (1 - alpha)),
    given=damping,
    title="The ranks add up to 1, less what the pages without links lose",
    source="Section 3",
    corrects=printed,
    kind="missing hypothesis",
    cause="The ranks add up to 1 only when every page has a link out, and the root of a tree has none",
)

walk_series = Claim(
    "eq-2",
    Eq(P(a), (1 - alpha) / N * sum_over(w, V, walk_sum(G, w, a, alpha))),
    given=[*damping, member(a, V)],
    title="PageRank is a sum over walks",
    source="Equation (2)",
    reading="The walk of length 0 counts.",
)
