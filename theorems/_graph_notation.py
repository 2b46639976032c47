"""The variables of sections 3 and 8 to 10, and the notions that their formulas share."""

from sympy import Eq

from symrank import notation
from symrank.pagerank import (
    ROOT,
    all_in,
    back_links,
    depth,
    from_leaves,
    graph,
    member,
    order,
    out_degree,
    path,
    product_over,
    rank,
    some_in,
    such_that,
    sum_over,
    value_at,
    vertex,
    vertices,
    without,
)

from ._notation import alpha

G = graph("G")
a, u, v, w, x, y, z = vertex("a u v w x y z")
r = ROOT
V, N = vertices(G), order(G)

TOUCHING = "The formulas treat each cycle alone, and fail when two cycles share a vertex"
at_most_two_links = all_in(x, V, out_degree(G, x) <= 2)


def od(page):
    return out_degree(G, page)


def P(page, digraph=G):
    return rank(digraph, page, alpha)


def root_has(links):
    return Eq(od(r), links)


def meets(first, second):
    """Two sets of vertices share one."""
    return some_in(z, first, member(z, second))


# In a cyclical tree each arc from x to a descendant y closes one cycle, and there are no other cycles.
cycle = path(G, y, x)
cycle_length = depth(G, y) - depth(G, x) + 1


def over_cycles(tops, walk, factor):
    """The product of `factor` over the cycles that meet `walk` and have their top vertex x in `tops`."""
    return product_over(x, tops, product_over(y, such_that(y, back_links(G, x), meets(cycle, walk)), factor))


def printed_root_formula():
    """The root formulas after Theorem 8.4, as one: the root's own cycle, if it has one, gives 1 − α^l."""
    own = product_over(y, back_links(G, r), 1 - alpha ** (depth(G, y) + 1))
    others = over_cycles(without(V, r), path(G, v, r), 2 - alpha**cycle_length)
    return (1 - alpha) / N * sum_over(v, V, alpha ** depth(G, v) / (others * own))


def formula_r():
    """The root's rank in any cyclical tree. F(x) is the share of what reaches x that goes on to its parent."""

    def carried(share, start, end):
        return product_over(z, without(path(G, start, end), end), share(z))

    def step(function):
        returning = sum_over(y, back_links(G, x), carried(lambda at: value_at(function, at), y, x))
        return alpha / (od(x) - alpha * returning)

    def F(page):
        return notation("F(#1)", value_at(from_leaves("F", G, x, step), page), page)

    returning = sum_over(y, back_links(G, r), alpha * carried(F, y, r) / od(r))
    return (1 - alpha) / N * sum_over(v, V, carried(F, v, r)) / (1 - returning)
