"""Rooted trees for use in claims. A tree is given by its level sizes, which determine its root's rank."""

from collections.abc import Callable
from typing import Any

from sympy import Dummy, Eq, Integer, binomial, cacheit, floor

from symrank.bridge import lift, lift_variable
from symrank.bridge.vocabulary import notation
from symrank.kernel.theories.digraphs.sorts import TREE

__all__ = [
    "binomial_tree", "chain", "height", "level", "levels", "m_ary", "order", "path_tree", "queue", "root_rank",
    "rooted_tree", "tree",
]  # fmt: skip


def rooted_tree(name: str) -> Any:
    """A variable that ranges over all rooted trees."""
    return lift_variable(name, TREE)


def root_rank(graph: Any, alpha: Any) -> Any:
    """The root's PageRank by equation (1), defined for 0 < alpha < 1."""
    return lift("root_rank", graph, alpha)


def order(graph: Any) -> Any:
    """The number of vertices."""
    return lift("order", graph)


def height(rooted: Any) -> Any:
    """The greatest distance of a vertex from the root."""
    return lift("height", rooted)


def level(rooted: Any, k: Any) -> Any:
    """The number of vertices at distance k from the root."""
    return lift("level", rooted, k)


def levels(*sizes: Any) -> Any:
    """The tree with these level sizes, the root's first: `levels(1, 3, n)`."""
    return lift("levels", *sizes)


def tree(size: Callable[[Any], Any], h: Any) -> Any:
    """The tree of height h with `size(k)` vertices on level k: `tree(lambda k: k + 1, h)`."""
    k = Dummy("k", integer=True)
    return lift("tree", k, size(k), h)


# A family is built once for each height: a new dummy would make SymPy work everything out again.
@cacheit
def chain(h: Any) -> Any:
    """The path of length h."""
    return notation("T_{1}(#1)", tree(lambda k: Integer(1), h), h)


@cacheit
def m_ary(m: Any, h: Any) -> Any:
    """The full tree of height h in which each inner vertex has m children."""
    return notation("T_{#1}(#2)", tree(lambda k: m**k, h), m, h)


@cacheit
def binomial_tree(h: Any) -> Any:
    return notation("T_{b}(#1)", tree(lambda k: binomial(h, k, evaluate=False), h), h)


@cacheit
def path_tree(h: Any) -> Any:
    """A root from which hang paths of 1, 2, …, h vertices."""
    return notation("T_{ρ}(#1)", tree(lambda k: lift("if", Eq(k, 0), 1, h + 1 - k), h), h)


@cacheit
def queue(rooted: Any) -> Any:
    """The tree of the same height with each level of its far half cut down to one vertex."""
    h = height(rooted)
    kept = tree(lambda k: lift("if", k <= floor((h - 1) / 2, evaluate=False), level(rooted, k), 1), h)
    return notation("queue(#1)", kept, rooted)
