"""Theorem 8.1: the rank of any vertex of a bidirectional tree."""

from sympy import Eq, Implies

from symrank import Claim, notation
from symrank.pagerank import (
    arc,
    has_disjoint_cycles,
    is_bidirectional_tree,
    member,
    same,
    size,
    sum_over,
)

from .._graph_notation import TOUCHING, G, P, V, a, at_most_two_links, cycles_met, r, root_has, v, x
from .._notation import alpha, damping
from ._paths import READING, by_paths

q = notation("q(#1, #2)", sum_over(x, V, size(cycles_met(x, a))), v, a)
loop = 1 - alpha**2 / 2
plain = Eq(P(a), by_paths(loop**q))
on_root_cycle = same(a, r) | arc(G, r, a)
with_root_cycle = Implies(~on_root_cycle, plain) & Implies(
    on_root_cycle, Eq(P(a), by_paths(loop ** (q - 1) * (1 - alpha**2)))
)
domain = [*damping, is_bidirectional_tree(G), at_most_two_links, member(a, V)]

printed_1 = Claim(
    "thm-8.1-1",
    plain,
    given=[*domain, root_has(0)],
    title="The rank of any vertex of a bidirectional tree whose root has no link out",
    source="Theorem 8.1 (1)",
    reading=READING,
)

corrected_1 = Claim(
    "thm-8.1-1-corrected",
    plain,
    given=[*domain, root_has(0), has_disjoint_cycles(G)],
    title="Theorem 8.1 (1) holds when no two cycles touch",
    source="Theorem 8.1 (1)",
    reading=READING,
    corrects=printed_1,
    kind="missing hypothesis",
    cause=TOUCHING,
)

printed_2 = Claim(
    "thm-8.1-2",
    with_root_cycle,
    given=[*domain, root_has(1)],
    title="The rank of any vertex of a bidirectional tree whose root has one link out",
    source="Theorem 8.1 (2)",
    reading=READING,
)

corrected_2 = Claim(
    "thm-8.1-2-corrected",
    with_root_cycle,
    given=[*domain, root_has(1), has_disjoint_cycles(G)],
    title="Theorem 8.1 (2) holds when no two cycles touch",
    source="Theorem 8.1 (2)",
    reading=READING,
    corrects=printed_2,
    kind="missing hypothesis",
    cause=TOUCHING,
)
