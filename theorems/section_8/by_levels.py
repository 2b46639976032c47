"""Theorems 8.2 and 8.3: the root's rank in a bidirectional tree, level by level."""

from sympy import Eq, Implies, Sum

from symrank import Claim, integer, notation
from symrank.pagerank import (
    back_links,
    depth,
    greatest_depth,
    has_disjoint_cycles,
    is_bidirectional_tree,
    path,
    size,
    such_that,
    sum_over,
)

from .._graph_notation import TOUCHING, G, N, P, V, at_most_two_links, r, root_has, v, x
from .._notation import alpha, damping, k

READING = (
    "A bidirectional arc meets a path when they share a vertex; on a path to the root, its upper end then lies on the "
    "path. No out-degree is above 2."
)

q, h = integer("q"), greatest_depth(G)
arcs_met = notation("q(#1)", sum_over(x, path(G, v, r), size(back_links(G, x))), v)


def n(level, arcs):
    """How many vertices of this level have a path to the root that meets so many bidirectional arcs."""
    return notation("n_{#1}^{#2}", size(such_that(v, V, Eq(depth(G, v), level) & Eq(arcs_met, arcs))), level, arcs)


def root_is(term, inner, outer):
    return Eq(P(r), (1 - alpha) / N * Sum(term, inner, outer))


term_0 = n(k, q) * alpha**k / (2 - alpha**2) ** q
term_1 = n(k, q + 1) * alpha**k / ((2 - alpha**2) ** q * (1 - alpha**2))
by_rows, by_columns = [(q, 0, k), (k, 0, h)], [(k, q, h), (q, 0, h)]
vector_form = Implies(root_has(0), root_is(term_0, *by_columns)) & Implies(root_has(1), root_is(term_1, *by_columns))
domain = [*damping, is_bidirectional_tree(G), at_most_two_links, h > 0]

printed_1 = Claim(
    "thm-8.2-1",
    root_is(term_0, *by_rows),
    given=[*domain, root_has(0)],
    title="The root's rank by levels, when the root has no link out",
    source="Theorem 8.2 (1)",
    reading=READING,
    headline=True,
)

corrected_1 = Claim(
    "thm-8.2-1-corrected",
    root_is(term_0, *by_rows),
    given=[*domain, root_has(0), has_disjoint_cycles(G)],
    title="Theorem 8.2 (1) holds when no two cycles touch",
    source="Theorem 8.2 (1)",
    reading=READING,
    corrects=printed_1,
    kind="missing hypothesis",
    cause=TOUCHING,
)

printed_2 = Claim(
    "thm-8.2-2",
    root_is(term_1, *by_rows),
    given=[*domain, root_has(1)],
    title="The root's rank by levels, when the root has one link out",
    source="Theorem 8.2 (2)",
    reading=READING,
)

corrected_2 = Claim(
    "thm-8.2-2-corrected",
    root_is(term_1, *by_rows),
    given=[*domain, root_has(1), has_disjoint_cycles(G)],
    title="Theorem 8.2 (2) holds when no two cycles touch",
    source="Theorem 8.2 (2)",
    reading=READING,
    corrects=printed_2,
    kind="missing hypothesis",
    cause=TOUCHING,
)

printed_vectors = Claim(
    "thm-8.3",
    vector_form,
    given=domain,
    title="The root's rank in vector form",
    source="Theorem 8.3",
    reading=f"Each scalar product is written out as a sum over k. {READING}",
)

corrected_vectors = Claim(
    "thm-8.3-corrected",
    vector_form,
    given=[*domain, has_disjoint_cycles(G)],
    title="Theorem 8.3 holds when no two cycles touch",
    source="Theorem 8.3",
    reading=READING,
    corrects=printed_vectors,
    kind="missing hypothesis",
    cause=TOUCHING,
)
