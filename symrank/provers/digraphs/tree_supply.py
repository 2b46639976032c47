"""Rooted trees as sample points and as counterexamples."""

from collections.abc import Iterator
from itertools import count
from random import Random

from symrank.kernel.theories.digraphs.sorts import TREE
from symrank.language.terms import Term, apply
from symrank.provers.sorts import SUPPLIES, Supply


def _random(rng: Random, widths: tuple[int, ...], heights: int) -> Term:
    return apply("levels", 1, *(rng.choice(widths) for _ in range(rng.randrange(heights))))


def _compositions(total: int) -> Iterator[tuple[int, ...]]:
    if total == 0:
        yield ()
    for first in range(total, 0, -1):
        yield from ((first, *rest) for rest in _compositions(total - first))


def _by_order() -> Iterator[Term]:
    return (apply("levels", 1, *sizes) for order in count() for sizes in _compositions(order))


def _pruned(tree: Term) -> Iterator[Term]:
    sizes = [int(size.value) for size in tree.args]
    for k in range(1, len(sizes)):
        for smaller in ([], [1], [(sizes[k] + 1) // 2], [max(sizes[k] - 1, 1)]):
            yield apply("levels", *sizes[:k], *smaller, *sizes[k + 1 :])


TREES = SUPPLIES[TREE] = Supply(
    sample=lambda rng: _random(rng, (1, 1, 2, 3, 9), 7),
    at_scale=lambda rng, scale: _random(rng, (1, 1, 2, 3, 2**scale), 4 + 2 * scale),
    in_order=_by_order,
    complexity=lambda tree: (sum(size.value for size in tree.args), len(tree.args)),
    smaller=_pruned,
    measures=("height", "level"),
)
