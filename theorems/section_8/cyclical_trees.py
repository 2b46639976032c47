"""Theorem 8.4: the ranks in a cyclical tree."""

from sympy import Eq

from symrank import Claim, notation
from symrank.pagerank import (
    all_in,
    back_links,
    depth,
    has_disjoint_cycles,
    is_cyclical_tree,
    member,
    path,
    paths,
    product_over,
    such_that,
)

from .._graph_notation import (
    TOUCHING,
    G,
    P,
    V,
    a,
    at_most_two_links,
    cycle_length,
    over_cycles,
    printed_root_formula,
    r,
    root_has,
    v,
    y,
)
from .._notation import alpha, damping
from ._paths import READING, by_paths

loops = notation("L(#1, #2)", over_cycles(a, 1 - alpha**cycle_length / 2), v, a)
through_a = such_that(y, back_links(G, r), member(a, path(G, y, r)))
root_loop = notation("R(#1)", product_over(y, through_a, 1 - alpha ** (depth(G, y) + 1)), a)
root_formula = Eq(P(r), printed_root_formula())
plain = Eq(P(a), by_paths(loops)) & root_formula
with_root_cycle = Eq(P(a), by_paths(loops * root_loop)) & root_formula

domain = [*damping, is_cyclical_tree(G), at_most_two_links, member(a, V)]
unique_paths = all_in(v, V, paths(G, v, a) <= 1)
reading = f"{READING} No vertex has two paths to a. Each arc from x to a descendant y closes one cycle."

printed_1 = Claim(
    "thm-8.4-1",
    plain,
    given=[*domain, root_has(0), unique_paths],
    title="The ranks in a cyclical tree whose root has no link out",
    source="Theorem 8.4 (1)",
    reading=reading,
)

corrected_1 = Claim(
    "thm-8.4-1-corrected",
    plain,
    given=[*domain, root_has(0), has_disjoint_cycles(G)],
    title="Theorem 8.4 (1) holds when no two cycles touch",
    source="Theorem 8.4 (1)",
    reading=reading,
    corrects=printed_1,
    kind="missing hypothesis",
    cause=TOUCHING,
)

printed_2 = Claim(
    "thm-8.4-2",
    with_root_cycle,
    given=[*domain, root_has(1), unique_paths],
    title="The ranks in a cyclical tree whose root has one link out",
    source="Theorem 8.4 (2)",
    reading=f"{reading} The theorem's two cases are one formula here: the root's cycle counts when a lies on it.",
)

corrected_2 = Claim(
    "thm-8.4-2-corrected",
    with_root_cycle,
    given=[*domain, root_has(1), has_disjoint_cycles(G)],
    title="Theorem 8.4 (2) holds when no two cycles touch",
    source="Theorem 8.4 (2)",
    reading=reading,
    corrects=printed_2,
    kind="missing hypothesis",
    cause=TOUCHING,
)
