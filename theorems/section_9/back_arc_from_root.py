"""Theorem 9.3: the root links back to one of its children."""

from sympy import Eq, Equivalent

from symrank import Claim, notation
from symrank.pagerank import arc, is_bidirectional_tree, member, with_arc, without

from .._graph_notation import TOUCHING, G, P, V, od, r, root_has, v, w
from .._notation import alpha, damping
from .any_new_arc import new_arc

changed = notation("G'", with_arc(G, r, v))
domain = [*damping, is_bidirectional_tree(G), root_has(0), arc(G, v, r)]


def item(number, statement, title, *given):
    """One item as printed, and with the hypothesis that keeps the new cycle apart from the others."""
    source = f"Theorem 9.3 ({number})"
    printed = Claim(f"thm-9.3-{number}", statement, given=[*domain, *given], title=title, source=source)
    corrected = Claim(
        f"thm-9.3-{number}-corrected",
        statement,
        given=[*domain, *given, Eq(od(v), 1)],
        title=f"{source} holds when the child links only to the root",
        source=source,
        corrects=printed,
        kind="missing hypothesis",
        cause=TOUCHING,
        uses=new_arc,
    )
    return printed, corrected


printed_1, corrected_1 = item(
    1,
    Eq(P(r, changed), P(r) / (1 - alpha**2)),
    "A link back to a child gains the root the factor 1/(1 − α²)",
)

printed_2, corrected_2 = item(
    2,
    Eq(P(v, changed), P(v) + alpha * P(r) / (1 - alpha**2)),
    "The new rank of the child that the root links back to",
)

printed_3, corrected_3 = item(
    3,
    Equivalent(P(r, changed) >= P(v, changed), P(r) >= (1 + alpha) * P(v)),
    "When the root stays above that child",
)

printed_4, corrected_4 = item(
    4,
    Eq(P(w, changed), P(w)),
    "A link from the root to a child changes no other rank",
    member(w, without(without(V, r), v)),
)

factor = Claim(
    "sec-9-factor",
    "3.55 <= 1/(1 - 0.85**2) < 3.65",
    title="At α = 0.85 the root's factor rounds to 3.6",
    source="Theorem 9.3 (1)",
)
