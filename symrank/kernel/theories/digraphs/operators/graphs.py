"""The operators on digraphs.

A digraph's vertices are 0, …, N − 1, and its root is 0. It has no loop and no repeated arc. A set is a set of vertices.
"""

from dataclasses import replace

from symrank.kernel.theories.digraphs.sorts import FUNCTION, GRAPH, SET, VERTEX
from symrank.language.operators import OPERATORS
from symrank.language.signature import INTEGER, REAL, TRUTH, Operator
from symrank.language.terms import Term


def _class(name: str) -> Operator:
    return Operator((GRAPH,), TRUTH, text=f"#1 {name}", latex=rf"#1 \text{{ {name}}}")


def _at_vertex(gives: str, symbol: str) -> Operator:
    return Operator((GRAPH, VERTEX), gives, latex=rf"{symbol}_{{#1}}(#2)")


def _over_set(body: str, gives: str, text: str, latex: str) -> Operator:
    return Operator((VERTEX, body, SET), gives, binds=True, keeps_integers=body == REAL, text=text, latex=latex)


def _numbered(vertex: Term) -> str:
    """By its number, unless that is spelt like the root."""
    return "vertex(r)" if str(vertex.args[0]) == "r" else str(vertex.args[0])


def _listed(graph: Term) -> str:
    order, *ends = (f"({arg})" if arg.args else str(arg) for arg in graph.args)
    if len(ends) % 2:
        return f"digraph({', '.join([order, *ends])})"
    arcs = ", ".join(f"{tail}->{head}" for tail, head in zip(ends[::2], ends[1::2], strict=True))
    return f"digraph({order}; {arcs})" if arcs else f"digraph({order})"


_SIGNATURES = {
    # Digraphs and vertices.
    "digraph": Operator((INTEGER,), GRAPH, repeats=True, text=_listed),  # (N, tail, head, tail, head, …)
    "with_arc": Operator((GRAPH, VERTEX, VERTEX), GRAPH, latex=r"#1 + (#2 \to #3)"),
    "without_arc": Operator((GRAPH, VERTEX, VERTEX), GRAPH, latex=r"#1 - (#2 \to #3)"),
    "with_arcs": Operator((GRAPH, VERTEX, SET), GRAPH, latex=r"#1 + (#2 \to #3)"),
    "vertex": Operator((INTEGER,), VERTEX, text=_numbered, latex="#1"),
    "root_vertex": Operator((), VERTEX, text="r", latex="r"),
    # Any digraph.
    "order": Operator((GRAPH,), INTEGER, latex=r"N(#1)"),
    "vertices": Operator((GRAPH,), SET, text="V(#1)", latex=r"V(#1)"),
    "arc": Operator((GRAPH, VERTEX, VERTEX), TRUTH, latex=r"(#2 \to #3) \in #1"),
    "out_degree": _at_vertex(INTEGER, r"\mathrm{od}"),
    "successors": _at_vertex(SET, r"\mathrm{out}"),
    "predecessors": _at_vertex(SET, r"\mathrm{in}"),
    "paths": Operator((GRAPH, VERTEX, VERTEX), INTEGER, latex=r"\mathrm{paths}_{#1}(#2, #3)"),
    "path": Operator((GRAPH, VERTEX, VERTEX), SET, latex=r"\rho_{#1}(#2, #3)"),
    "avoids": Operator((GRAPH, VERTEX, VERTEX, VERTEX), TRUTH, text="a path from #2 to #3 in #1 avoids #4",
                       latex=r"\left( \text{a path from } #2 \text{ to } #3 \text{ in } #1 \text{ avoids } #4 \right)"),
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
    "subtree": _at_vertex(SET, r"\mathrm{subtree}"),
    "back_links": _at_vertex(SET, r"\mathrm{back}"),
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

_MEANINGS = {
    "digraph": "the digraph with these arcs on #1 vertices, numbered from the root 0",
    "with_arc": "#1 with the arc from #2 to #3",
    "without_arc": "#1 without the arc from #2 to #3",
    "with_arcs": "#1 with an arc from #2 to each vertex in #3",
    "root_vertex": "the root",
    "order": "the number of vertices of #1",
    "vertices": "the set of the vertices of #1",
    "arc": "#1 has the arc from #2 to #3",
    "out_degree": "the number of arcs of #1 that leave #2",
    "successors": "the vertices that #2 links to in #1",
    "predecessors": "the vertices that link to #2 in #1",
    "paths": "the number of paths from #2 to #3 in #1; a vertex alone is a path",
    "path": "the vertices on the paths from #2 to #3 in #1, ends included",
    "root_rank": "the rank of the root of #1 at damping factor #2, by equation (1)",
    "rank": "the rank of #2 in #1 at damping factor #3, by equation (1)",
    "walk_sum": "the sum, over the walks from #2 to #3 in #1, of #4 to the walk's length times its branching factor",
    "rooted_tree": "#1 is a tree whose arcs all point to the root",
    "bidirectional_tree": "#1 is a rooted tree plus arcs from vertices to their children",
    "cyclical_tree": "#1 is a rooted tree plus arcs from vertices to their descendants",
    "pr_digraph_tree": "#1 is a tree of PR-digraphs joined by single arcs, with the root in the top one, "
    "plus arcs whose head has a path to their tail in that tree",
    "disjoint_cycles": "no vertex of #1 lies on two cycles",
    "parent": "the vertex after #2 on its path to the root of #1",
    "children": "the vertices of #1 whose parent is #2",
    "subtree": "#2 and its descendants in #1",
    "back_links": "the descendants that #2 links to in #1",
    "depth": "the length of the path from #2 to the root of #1",
    "greatest_depth": "the height of #1",
    "from_leaves": "the function #1 on the vertices of #3 whose value at each is found from its values further down",
}

OPERATORS.declare({op: replace(operator, means=_MEANINGS.get(op, "")) for op, operator in _SIGNATURES.items()})
