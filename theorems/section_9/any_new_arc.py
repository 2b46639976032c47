"""How one more arc changes the ranks of any digraph. The theorems of section 9 follow from it."""

from sympy import Eq, Piecewise

from symrank import Claim, notation
from symrank.pagerank import arc, member, same, walk_sum, with_arc

from .._graph_notation import G, P, V, a, od, u, v
from .._notation import alpha, damping

changed = notation("G'", with_arc(G, u, v))
gain = alpha * walk_sum(G, v, a, alpha) - walk_sum(G, u, a, alpha) + Piecewise((1, same(u, a)), (0, True))

new_arc = Claim(
    "sec-9-new-arc",
    Eq(P(a), P(a, changed) - P(u, changed) * gain / (od(u) + 1)),
    given=[*damping, member(a, V), member(u, V), member(v, V), ~same(u, v), ~arc(G, u, v)],
    title="What a new arc from u to v changes in the rank of any vertex a, in any digraph",
    source="Section 9",
    beyond=True,
)
