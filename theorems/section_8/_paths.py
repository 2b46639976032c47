"""What Theorems 8.1 and 8.4 count on the path from v to a."""

from sympy import Eq, UnevaluatedExpr

from symrank import notation
from symrank.pagerank import path, paths, size, such_that, sum_over, without

from .._graph_notation import G, N, V, a, od, v, x
from .._notation import alpha

READING = (
    "The path of length 0 counts, and a vertex with no path to a adds nothing. A cycle meets a path when they share a "
    "vertex. n counts the path's vertices of out-degree 2, the last aside. No out-degree is above 2."
)

rho = path(G, v, a)
upstream = notation("U(#1)", such_that(v, V, paths(G, v, a) >= 1), a)
length = notation("l(#1, #2)", size(rho) - 1, v, a)
n = notation("n(#1, #2)", size(such_that(x, without(rho, a), Eq(od(x), 2))), v, a)


def by_paths(loops):
    """The rank of a, where `loops` is the divisor that the cycles on a path contribute."""
    return (1 - alpha) / N * sum_over(v, upstream, alpha**length / UnevaluatedExpr(2**n * loops))
