"""The operators on digraphs. `symrank.kernel.meanings` says what each means.

A digraph's vertices are 0, …, N − 1, and its root is 0. It has no loop and no repeated arc. A set is a set of vertices.
"""

from symrank.language.signature import FUNCTION, GRAPH, INTEGER, REAL, SET, TRUTH, VERTEX, Operator


def _class(name: str) -> Operator:
    return Operator((GRAPH,), TRUTH, text=f"#1 {name}", latex=rf"#1 \text{{ {name}}}")


def _at_vertex(gives: str, symbol: str) -> Operator:
    return Operator((GRAPH, VERTEX), gives, latex=rf"{symbol}_{{#1}}(#2)")


def _over_set(body: str, gives: str, text: str, latex: str) -> Operator:
    return Operator((VERTEX, body, SET), gives, binds=True, keeps_integers=body == REAL, text=text, latex=latex)


GRAPH_OPERATORS = {
    # Digraphs and vertices.
    "digraph": Operator((INTEGER,), GRAPH, repeats=True),  # (N, tail, head, tail, head, …)
    "with_arc": Operator((GRAPH, VERTEX, VERTEX), GRAPH, latex=r"#1 + (#2 \to #3)"),
    "without_arc": Operator((GRAPH, VERTEX, VERTEX), GRAPH, latex=r"#1 - (#2 \to #3)"),
    "with_arcs": Operator((GRAPH, VERTEX, SET), GRAPH, latex=r"#1 + (#2 \to #3)"),  # to each vertex of the set
    "vertex": Operator((INTEGER,), VERTEX, text="#1", latex="#1"),
    "root_vertex": Operator((), VERTEX, text="r", latex="r"),
    # Any digraph.
    "order": Operator((GRAPH,), INTEGER, latex=r"N(#1)"),
    "vertices": Operator((GRAPH,), SET, text="V(#1)", latex=r"V(#1)"),
    "arc": Operator((GRAPH, VERTEX, VERTEX), TRUTH, latex=r"(#2 \to #3) \in #1"),
    "out_degree": _at_vertex(INTEGER, r"\mathrm{od}"),
    "successors": _at_vertex(SET, r"\mathrm{out}"),
    "predecessors": _at_vertex(SET, r"\mathrm{in}"),
    # How many paths lead from one vertex to another, and the vertices on them, ends included. No path repeats a vertex.
    "paths": Operator((GRAPH, VERTEX, VERTEX), INTEGER, latex=r"\mathrm{paths}_{#1}(#2, #3)"),
    "path": Operator((GRAPH, VERTEX, VERTEX), SET, latex=r"\rho_{#1}(#2, #3)"),
    # PageRank, and the sum of α^length times the branching factor over the walks from one vertex to another.
    "root_rank": Operator((GRAPH, REAL), REAL, latex=r"\mathcal{P}(#1; #2)"),
    "rank": Operator((GRAPH, VERTEX, REAL), REAL, latex=r"\mathcal{P}_{#2}(#1; #3)"),
    "walk_sum": Operator((GRAPH, VERTEX, VERTEX, REAL), REAL,
                         latex=r"\sum_{\rho : #2 \to #3 \text{ in } #1} {#4}^{l(\rho)} D(\rho)"),
    # Classes.
    "rooted_tree": _class("is a rooted tree"),
    "bidirectional_tree": _class("is a bidirectional tree"),
    "cyclical_tree": _class("is a cyclical tree"),
    "pr_digraph_tree": _class("splits as a PR-digraph tree"),
    "disjoint_cycles": _class("has disjoint cycles"),
    # The underlying tree of a cyclical tree. These are undefined on other digraphs.
    "parent": _at_vertex(VERTEX, r"\mathrm{parent}"),
    "children": _at_vertex(SET, r"\mathrm{children}"),
    "subtree": _at_vertex(SET, r"\mathrm{subtree}"),  # with the vertex itself
    "back_links": _at_vertex(SET, r"\mathrm{back}"),  # its successors, the parent aside
    "depth": _at_vertex(INTEGER, r"\mathrm{depth}"),
    "greatest_depth": Operator((GRAPH,), INTEGER, latex=r"h(#1)"),
    # Sets. A binder is (x, body, set).
    "same": Operator((VERTEX, VERTEX), TRUTH, text="#1 is #2", latex="#1 = #2"),
    "member": Operator((VERTEX, SET), TRUTH, text="#1 in #2", latex=r"#1 \in #2"),
    "size": Operator((SET,), INTEGER, latex=r"\left| #1 \right|"),
    "without": Operator((SET, VERTEX), SET, latex=r"#1 \setminus \{#2\}"),
    "such_that": _over_set(TRUTH, SET, "{#1 in #3: #2}", r"\left\{ #1 \in #3 : #2 \right\}"),
    "sum_over": _over_set(REAL, REAL, "Sum(#2, #1 in #3)", r"\sum_{#1 \in #3} \left( #2 \right)"),
    "product_over": _over_set(REAL, REAL, "Product(#2, #1 in #3)", r"\prod_{#1 \in #3} \left( #2 \right)"),
    "all_in": _over_set(TRUTH, TRUTH, "(for all #1 in #3: #2)", r"\left( \forall #1 \in #3 : #2 \right)"),
    "some_in": _over_set(TRUTH, TRUTH, "(for some #1 in #3: #2)", r"\left( \exists #1 \in #3 : #2 \right)"),
    # Functions on vertices. (F, x ↦ body, G) is the F with F(x) = body, where the body may use F strictly below x.
    "vertex_function": Operator((VERTEX, REAL), FUNCTION, binds=True, text="#1 -> #2", latex=r"#1 \mapsto #2"),
    "from_leaves": Operator((FUNCTION, FUNCTION, GRAPH), FUNCTION, binds=True,
                            text="(#1: #2, from the leaves of #3 up)",
                            latex=r"\left( #1 : #2, \text{ from the leaves of } #3 \text{ up} \right)"),
    "value_at": Operator((FUNCTION, VERTEX), REAL, text="#1(#2)", latex="#1(#2)"),
    "has_value": Operator((FUNCTION, VERTEX), TRUTH, text="#1(#2) is defined", latex=r"#1(#2) \text{ is defined}"),
}  # fmt: skip
