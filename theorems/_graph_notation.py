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


# In a cyclical tree each arc from x to a descendant y closes one cycle, and there are no other cycles.
cycle_length = notation("l_{#1,#2}", depth(G, y) - depth(G, x) + 1, x, y)


def cycles_met(top, end):
    """The y for which the arc from `top` to y closes a cycle that meets the path from v to `end`."""
    met = some_in(z, path(G, y, top), member(z, path(G, v, end)))
    return notation("M_{#1}(#2, #3)", such_that(y, back_links(G, top), met), top, v, end)


def over_cycles(end, factor):
    """The product of `factor` over the cycles that meet the path from v to `end` and avoid the root."""
    return product_over(x, without(V, r), product_over(y, cycles_met(x, end), factor))


def printed_root_formula():
    """The root formulas after Theorem 8.4, as one: the root's own cycle, if it has one, gives 1 − α^l."""
    own = product_over(y, back_links(G, r), 1 - alpha ** (depth(G, y) + 1))
    cycles = notation("K(#1)", over_cycles(r, 2 - alpha**cycle_length) * own, v)
    return (1 - alpha) / N * sum_over(v, V, alpha ** depth(G, v) / cycles)


def _carried(share, start, end):
    return product_over(z, without(path(G, start, end), end), share(z))


def _share_passed_up(function):
    returning = sum_over(y, back_links(G, x), _carried(lambda at: value_at(function, at), y, x))
    return alpha / (od(x) - alpha * returning)


def F(page):
    """The share of what reaches a vertex that goes on to its parent."""
    return notation("F(#1)", value_at(from_leaves("F", G, x, _share_passed_up), page), page)


def formula_r():
    """The root's rank in any cyclical tree."""
    returning = sum_over(y, back_links(G, r), alpha * _carried(F, y, r) / od(r))
    return (1 - alpha) / N * sum_over(v, V, _carried(F, v, r)) / (1 - returning)
