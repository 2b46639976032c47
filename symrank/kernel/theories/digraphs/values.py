"""Digraphs as values, and PageRank by its definition."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from functools import cached_property

from flint import fmpq, fmpq_mat

from symrank.kernel.core.evaluate import Number
from symrank.kernel.core.tables import Unknown

MAX_PATHS = 200_000


@dataclass(frozen=True)
class Digraph:
    """The vertices are 0, …, order − 1, and the root is 0."""

    order: int
    arcs: tuple[tuple[int, int], ...]

    def ranks(self, alpha: Number) -> list[Number]:
        """The solution of equation (1): P(a) = (1 − α)/N + α·Σ P(b)/od(b), over the arcs b → a."""
        if not isinstance(alpha, fmpq):
            raise Unknown("the damping factor is not rational")
        system, out_degrees = fmpq_mat(self.order, self.order), Counter(tail for tail, _ in self.arcs)
        for vertex in range(self.order):
            system[vertex, vertex] = 1
        for tail, head in self.arcs:
            system[head, tail] -= alpha / out_degrees[tail]
        return list(system.solve(fmpq_mat(self.order, 1, [(1 - alpha) / self.order] * self.order)).entries())

    def root_rank(self, alpha: Number) -> Number:
        return self.ranks(alpha)[0]

    @property
    def level_sizes(self) -> tuple[int, ...]:
        """For a rooted tree, the number of vertices at each distance from the root."""
        sizes, level = [], {0}
        while level:
            sizes.append(len(level))
            level = {tail for tail, head in self.arcs if head in level}
        return tuple(sizes)

    @property
    def digraph(self) -> Digraph:
        """Each kind of graph value can list itself as a Digraph."""
        return self

    @cached_property
    def successors(self) -> list[frozenset[int]]:
        heads: list[list[int]] = [[] for _ in range(self.order)]
        for tail, head in self.arcs:
            heads[tail].append(head)
        return list(map(frozenset, heads))

    @cached_property
    def paths(self) -> dict[tuple[int, int], list[tuple[int, ...]]]:
        """The paths from one vertex to another, for each pair that has any. A vertex alone is a path."""
        found: dict[tuple[int, int], list[tuple[int, ...]]] = {}
        paths: list[tuple[int, ...]] = [(v,) for v in range(self.order)]
        for path in paths:
            found.setdefault((path[0], path[-1]), []).append(path)
            paths += [(*path, head) for head in self.successors[path[-1]] if head not in path]
            if len(paths) > MAX_PATHS:
                raise Unknown("the digraph has too many paths to list")
        return found

    @cached_property
    def ancestors(self) -> dict[int, tuple[int, ...]] | None:
        """Each vertex's ancestors, parent first, if this is a cyclical tree: a tree plus arcs to descendants.

        An arc to a descendant shortens no path to the root, so the tree can only be the one of shortest paths.
        """
        above: dict[int, tuple[int, ...]] = {0: ()}
        level = {0}
        while level:
            below = {tail: (head, *above[head]) for tail, head in self.arcs if head in level and tail not in above}
            above |= below
            level = set(below)
        spans = len(above) == self.order
        return above if spans and all(above[u][:1] == (v,) or u in above[v] for u, v in self.arcs) else None
