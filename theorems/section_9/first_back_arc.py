"""Theorem 9.1: one bidirectional arc in a unidirectional tree."""

from sympy import And, Eq

from symrank import Claim
from symrank.pagerank import depth, is_rooted_tree, member, subtree, such_that, sum_over

from .._graph_notation import G, N, P, V, r, v, x
from .._notation import alpha, damping
from ._change import READING, changed, one_way_arc, u
from .any_new_arc import new_arc


def weight(pages, top):
    """Σ n_p α^(p − k) over the levels p of these vertices, where k is the level of `top`."""
    return sum_over(x, pages, alpha ** (depth(G, x) - depth(G, top)))


def outside(pages, top):
    return such_that(x, pages, ~member(x, subtree(G, top)))


def rooted_weight(pages):
    return sum_over(x, pages, alpha ** depth(G, x))


below_u, below_v = subtree(G, u), subtree(G, v)
leaf, loop = (1 - alpha) / N, 1 - alpha**2 / 2

first_back_arc = Claim(
    "thm-9.1",
    And(
        P(u, changed) > P(u),
        P(v, changed) > P(v),
        P(r, changed) < P(r),
        Eq(P(r, changed), leaf * (rooted_weight(outside(V, u)) + rooted_weight(below_u) / (2 - alpha**2))),
        Eq(P(u, changed), leaf / loop * weight(below_u, u)),
        Eq(P(u, changed), P(u) / loop),
        Eq(P(v, changed), leaf / loop * (alpha / 2 * weight(outside(below_u, v), u) + weight(below_v, v))),
    ),
    given=[*damping, is_rooted_tree(G), *one_way_arc],
    title="Making one arc bidirectional raises both its ends and lowers the root",
    source="Theorem 9.1",
    reading=f"{READING} The proof's sums over levels are written as sums over vertices.",
    uses=new_arc,
)
