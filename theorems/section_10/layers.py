"""The end of section 10: ranks computed one strong component at a time."""

from sympy import Eq

from symrank import Claim, notation
from symrank.pagerank import member, paths, predecessors, such_that, sum_over, walk_sum

from .._graph_notation import G, N, P, V, a, od, w, x
from .._notation import alpha, damping

component = notation("C(#1)", such_that(x, V, (paths(G, x, a) >= 1) & (paths(G, a, x) >= 1)), a)
earlier = such_that(x, predecessors(G, w), ~member(x, component))
inflow = (1 - alpha) / N + alpha * sum_over(x, earlier, P(x) / od(x))

layers = Claim(
    "sec-10-layers",
    Eq(P(a), sum_over(w, component, inflow * walk_sum(G, w, a, alpha))),
    given=[*damping, member(a, V)],
    title="The ranks can be found one strong component at a time, sources first",
    source="Section 10, last paragraph",
    reading=(
        "The right side solves the component C(a) alone: its walks never leave C(a), and the only ranks it uses are "
        "those of vertices in earlier components."
    ),
)
