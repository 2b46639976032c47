"""Section 10: the digraphs of Figures 5 to 7, and the two examples in the text."""

from symrank import Claim, notation
from symrank.pagerank import (
    ROOT,
    all_in,
    digraph,
    has_one_path_to,
    is_cyclical_tree,
    is_pr_digraph,
    is_pr_digraph_tree,
    splits_as_pr_digraph_tree,
    vertex,
    vertices,
)

from .._graph_notation import x

# The names of the vertices, root first, and the arcs.
FIGURE_5 = ("123", "31 23 12 21")
FIGURE_6 = ("rabcudwxyz", "ab ac bu cu cr ua uc xy yd dr dw zw wy xz zx")
FIGURE_7 = ("rtuvw", "vt vw tu wu wr uv ru")


def numbered(symbol, names, arcs):
    return notation(symbol, digraph([(names.index(tail), names.index(head)) for tail, head in arcs.split()]))


def numbering(names):
    return f"The vertices {', '.join(names)} are numbered from 0 in that order."


five, six, seven = numbered("D_{5}", *FIGURE_5), numbered("D_{6}", *FIGURE_6), numbered("D_{7}", *FIGURE_7)
complete, line = numbered("K", "123", "12 21 13 31 23 32"), numbered("L", "123", "12 21 23 32")

figure_5 = Claim(
    "fig-5",
    ~is_pr_digraph(five, vertex(0)) & is_pr_digraph(five, vertex(1)) & is_pr_digraph(five, vertex(2)),
    title="Figure 5 is a PR-digraph with root 2 or 3, but not with root 1",
    source="Figure 5",
    reading=numbering(FIGURE_5[0]),
)

examples = Claim(
    "sec-10-examples",
    all_in(x, vertices(complete), ~is_pr_digraph(complete, x)) & all_in(x, vertices(line), is_pr_digraph(line, x)),
    title="The complete digraph on three vertices has no root, and the two-way path has three",
    source="Section 10",
    reading=numbering("123"),
)

figure_6 = Claim(
    "fig-6",
    ~splits_as_pr_digraph_tree(six) & ~has_one_path_to(six, ROOT),
    title="Figure 6 is no PR-digraph tree",
    source="Figure 6",
    reading=f"It fails both the displayed definition and the demand for one path. {numbering(FIGURE_6[0])}",
)

figure_7 = Claim(
    "fig-7",
    is_pr_digraph_tree(seven) & is_cyclical_tree(seven),
    title="Figure 7 is a PR-digraph tree and a cyclical tree",
    source="Figure 7",
    reading=numbering(FIGURE_7[0]),
)
