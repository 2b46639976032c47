"""Theorem 10.1: PR-digraph trees are cyclical trees, and what follows for their ranks."""

from sympy import Eq, Equivalent

from symrank import Claim
from symrank.pagerank import has_one_path_to, is_cyclical_tree, is_pr_digraph_tree, splits_as_pr_digraph_tree

from .._graph_notation import TOUCHING, G, P, at_most_two_links, formula_r, od, printed_root_formula, r
from .._notation import damping

is_cyclical = Claim(
    "thm-10.1",
    is_cyclical_tree(G),
    given=is_pr_digraph_tree(G),
    title="A PR-digraph tree is a cyclical tree",
    source="Theorem 10.1",
    reading="Every vertex has one path to the root, as the text before the displayed definition demands.",
)

printed_definition = Claim(
    "sec-10-definition",
    has_one_path_to(G, r),
    given=splits_as_pr_digraph_tree(G),
    title="The displayed definition gives every vertex one path to the root",
    source="Proof of Theorem 10.1",
    reading="The definition asks that the top component contain r, and not that r be a root of that component.",
)

corrected_definition = Claim(
    "sec-10-definition-corrected",
    Equivalent(is_cyclical_tree(G), has_one_path_to(G, r)),
    title="The cyclical trees are the digraphs in which every vertex has one path to the root",
    source="Theorem 10.1",
    corrects=printed_definition,
    kind="missing hypothesis",
    cause="The definition of a PR-digraph tree must demand one path from each vertex to the root",
)

printed_formula = Claim(
    "sec-10-formula",
    Eq(P(r), printed_root_formula()),
    given=[*damping, is_pr_digraph_tree(G), at_most_two_links, od(r) <= 1],
    title="The root formula of Theorem 8.4 serves PR-digraph trees",
    source="Section 10, after Theorem 10.1",
    reading="As in Theorem 8.4, no out-degree is above 2 and the root's is at most 1.",
)

corrected_formula = Claim(
    "sec-10-formula-corrected",
    Eq(P(r), formula_r()),
    given=[*damping, is_pr_digraph_tree(G)],
    title="Formula R gives the root's rank in a PR-digraph tree",
    source="Section 10, after Theorem 10.1",
    corrects=printed_formula,
    kind="wrong statement",
    cause=TOUCHING,
)
