"""Digraphs as values, and PageRank by its definition."""

from __future__ import annotations

from dataclasses import dataclass

from flint import fmpq, fmpq_mat

from symrank.kernel.evaluate import Number
from symrank.kernel.meaning import Unknown


@dataclass(frozen=True)
class Digraph:
    """The vertices are 0, …, order − 1, and the root is 0."""

    order: int
    arcs: tuple[tuple[int, int], ...]

    def ranks(self, alpha: Number) -> list[Number]:
        """The solution of equation (1): P(a) = (1 − α)/N + α·Σ P(b)/od(b), over the arcs b → a."""
        if not isinstance(alpha, fmpq):
            raise Unknown("the damping factor is not rational")
        system = fmpq_mat(self.order, self.order, [int(a == b) for a in range(self.order) for b in range(self.order)])
        tails = [tail for tail, _ in self.arcs]
        for tail, head in self.arcs:
            system[head, tail] -= alpha / tails.count(tail)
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
