"""The change of Theorems 9.1 and 9.2: the arc from v to its parent u, which is not the root, becomes bidirectional."""

from symrank import notation
from symrank.pagerank import arc, member, parent, same, with_arc

from .._graph_notation import G, V, r, v

READING = "Each rank is taken in the whole tree."

u = notation("u", parent(G, v))
changed = notation("G'", with_arc(G, u, v))
one_way_arc = [member(v, V), ~same(v, r), ~same(u, r), ~arc(G, u, v)]
