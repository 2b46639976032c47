"""The words for claims about digraphs. docs/graphs.md says what each means."""

from collections.abc import Callable
from typing import Any

from sympy import And, Eq, Ge

from symrank.bridge import lift, lift_variable
from symrank.language.errors import InputError
from symrank.language.signature import FUNCTION, GRAPH, VERTEX

__all__ = [
    "ROOT", "all_in", "arc", "back_links", "children", "depth", "digraph", "from_leaves", "graph", "greatest_depth",
    "has_disjoint_cycles", "has_one_path_to", "is_bidirectional_tree", "is_cyclical_tree", "is_pr_digraph",
    "is_pr_digraph_tree", "is_rooted_tree", "member", "out_degree", "parent", "path", "paths", "predecessors",
    "product_over", "rank", "same", "size", "some_in", "splits_as_pr_digraph_tree", "subtree", "successors",
    "such_that", "sum_over", "value_at", "vertex", "vertices", "walk_sum", "with_arc", "with_arcs", "without",
    "without_arc",
]  # fmt: skip

ROOT = lift("root_vertex")


def _operator(op: str, meaning: str) -> Callable[..., Any]:
    def build(*arguments: Any) -> Any:
        return lift(op, *arguments)

    build.__doc__ = meaning
    return build


def _over_set(op: str, meaning: str) -> Callable[[Any, Any, Any], Any]:
    def build(variable: Any, members: Any, body: Any) -> Any:
        return lift(op, variable, body, members)

    build.__doc__ = meaning
    return build


def _declare(names: str, sort: str) -> Any:
    variables = tuple(lift_variable(name, sort) for name in names.replace(",", " ").split() or [names])
    return variables if len(variables) > 1 else variables[0]


def graph(names: str) -> Any:
    """A variable for a digraph with a root: `G = graph("G")`."""
    return _declare(names, GRAPH)


def vertex(names: str | int) -> Any:
    """Vertex variables, `u, v = vertex("u v")`, or the vertex with a number, `vertex(2)`."""
    return _declare(names, VERTEX) if isinstance(names, str) else lift("vertex", names)


def digraph(arcs: Any, order: int | None = None) -> Any:
    """The digraph on 0, 1, … with root 0: `digraph([(1, 0), (2, 1)])`, or for short `digraph("10 21")`."""
    try:
        pairs = [(int(str(tail)), int(str(head))) for tail, head in (arcs.split() if isinstance(arcs, str) else arcs)]
    except (TypeError, ValueError):
        raise InputError('write the arcs as pairs of vertex numbers: [(1, 0), (2, 1)], or "10 21"') from None
    ends = [end for pair in sorted(set(pairs)) for end in pair]
    order = max(ends, default=0) + 1 if order is None else order
    if order < 1:
        raise InputError("a digraph has at least one vertex, its root")
    for tail, head in pairs:
        if tail == head or not (0 <= tail < order and 0 <= head < order):
            raise InputError(f"the arc {tail} → {head} must join two different vertices from 0 to {order - 1}")
    return lift("digraph", order, *ends)


with_arc = _operator("with_arc", "`with_arc(G, u, v)`: G with the arc u → v.")
with_arcs = _operator("with_arcs", "`with_arcs(G, u, S)`: G with an arc from u to each vertex of S.")
without_arc = _operator("without_arc", "`without_arc(G, u, v)`: G without the arc u → v.")
vertices = _operator("vertices", "`vertices(G)`: the set of all vertices.")
arc = _operator("arc", "`arc(G, u, v)`: G has the arc u → v.")
out_degree = _operator("out_degree", "`out_degree(G, v)`: the number of arcs that leave v.")
successors = _operator("successors", "`successors(G, v)`: the vertices that v links to.")
predecessors = _operator("predecessors", "`predecessors(G, v)`: the vertices that link to v.")
paths = _operator("paths", "`paths(G, u, v)`: the number of paths from u to v. It is 1 when u is v.")
path = _operator("path", "`path(G, u, v)`: the vertices on the paths from u to v, ends included.")
rank = _operator("rank", "`rank(G, v, alpha)`: the PageRank of v, by equation (1).")
walk_sum = _operator("walk_sum", "`walk_sum(G, u, v, alpha)`: Σ alpha^length · branching factor over walks u to v.")

is_rooted_tree = _operator("rooted_tree", "G is a tree whose arcs all point to the root.")
is_bidirectional_tree = _operator("bidirectional_tree", "G is a rooted tree plus arcs from vertices to children.")
is_cyclical_tree = _operator("cyclical_tree", "G is a rooted tree plus arcs from vertices to descendants.")
has_disjoint_cycles = _operator("disjoint_cycles", "No vertex of G lies on two cycles.")
splits_as_pr_digraph_tree = _operator("pr_digraph_tree", "G is a tree of PR-digraphs plus arcs that close cycles.")

parent = _operator("parent", "`parent(G, v)`: the vertex after v on the way to the root of a cyclical tree.")
children = _operator("children", "`children(G, v)`: the vertices whose parent is v.")
subtree = _operator("subtree", "`subtree(G, v)`: v and its descendants.")
back_links = _operator("back_links", "`back_links(G, v)`: the descendants that v links to.")
depth = _operator("depth", "`depth(G, v)`: the level of v in a cyclical tree. The root's is 0.")
greatest_depth = _operator("greatest_depth", "`greatest_depth(G)`: the height of a cyclical tree.")

same = _operator("same", "`same(u, v)`: u and v are one vertex.")
member = _operator("member", "`member(v, S)`: v is in the set S.")
size = _operator("size", "`size(S)`: the number of vertices in S.")
without = _operator("without", "`without(S, v)`: the set S less v.")
value_at = _operator("value_at", "`value_at(F, v)`: the value at v of a function made by `from_leaves`.")
such_that = _over_set("such_that", "`such_that(x, S, formula)`: the x in S for which the formula is true.")
sum_over = _over_set("sum_over", "`sum_over(x, S, term)`: the sum of the term over the x in S.")
product_over = _over_set("product_over", "`product_over(x, S, term)`: the product of the term over the x in S.")
all_in = _over_set("all_in", "`all_in(x, S, formula)`: the formula is true for every x in S.")
some_in = _over_set("some_in", "`some_in(x, S, formula)`: the formula is true for some x in S.")


def from_leaves(name: str, tree: Any, variable: Any, value: Callable[[Any], Any]) -> Any:
    """The function F on a cyclical tree with F(variable) = value(F), where the value uses F at descendants only."""
    function = lift_variable(name, FUNCTION)
    return lift("from_leaves", function, lift("vertex_function", variable, value(function)), tree)


def _unused_vertex(*expressions: Any) -> Any:
    taken = {symbol.name for expression in expressions for symbol in expression.free_symbols}
    return vertex(next(name for count in range(len(taken) + 1) if (name := f"x{count or ''}") not in taken))


def has_one_path_to(digraph: Any, root: Any) -> Any:
    """Every vertex has exactly one path to this one."""
    x = _unused_vertex(digraph, root)
    return all_in(x, vertices(digraph), Eq(paths(digraph, x, root), 1))


def is_pr_digraph(digraph: Any, root: Any = ROOT) -> Any:
    """The digraph is strongly connected, and every vertex has exactly one path to the root."""
    x = _unused_vertex(digraph, root)
    meaning = all_in(x, vertices(digraph), And(Eq(paths(digraph, x, root), 1), Ge(paths(digraph, root, x), 1)))
    return lift("named", meaning, digraph, root, value="PRdigraph(#1, #2)")


def is_pr_digraph_tree(digraph: Any) -> Any:
    """The digraph splits as a PR-digraph tree, and every vertex has exactly one path to the root."""
    return lift("and", has_one_path_to(digraph, ROOT), splits_as_pr_digraph_tree(digraph))
