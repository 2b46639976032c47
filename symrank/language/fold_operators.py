"""The operators that build trees from smaller trees, and digraphs in which a vertex has many copies."""

from symrank.language.signature import GRAPH, INTEGER, TREE, Operator

PART = "part"  # the sort of an entry in the description of a digraph

FOLD_OPERATORS = {
    # The two trees, with an arc from the root of the second to the root of the first.
    "graft": Operator((TREE, TREE), TREE),
    # (T, step, start, n): the tree made from `start` by putting `step` for T, n times.
    "iterate": Operator((TREE, TREE, TREE, INTEGER), TREE, binds=True, text="iterate(#1 -> #2, #3, #4)",
                        latex=r"\left(#1 \mapsto #2\right)^{#4}\left(#3\right)"),
    # (root, parts…). Each number in the parts names one vertex, or as many as `copies` says; a link joins all copies.
    "linked": Operator((INTEGER, PART), GRAPH, repeats=True),
    "link": Operator((INTEGER, INTEGER), PART, text="#1->#2", latex=r"#1{\to}#2"),
    "copies": Operator((INTEGER, INTEGER), PART, text="#2 copies of #1", latex=r"#2 \text{ copies of } #1"),
}  # fmt: skip
