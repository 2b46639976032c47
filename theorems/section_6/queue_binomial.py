"""Section 6.2 and Lemma 6.4: the queue trees of binomial trees, whose ranks keep half a row of Pascal's triangle."""

from sympy import Eq, Sum, binomial

from symrank import Claim
from symrank.pagerank import binomial_tree, order, queue

from .._notation import Q, alpha, damping, k, p
from ..section_4.level_formula import level_formula


def row(h, first, last):
    """The weight of these levels of the binomial tree of height h."""
    return Sum(binomial(h, k) * alpha**k, (k, first, last))


def tail(length):
    """The weight of that many single vertices, from level p on."""
    return alpha**p * (alpha**length - 1) / (alpha - 1)


odd_weight = row(2 * p - 1, 0, p - 1) + tail(p)
even_weight = row(2 * p, 0, p - 1) + tail(p + 1)
odd_order = 2 ** (2 * p - 2) + p
even_order = 2 ** (2 * p - 1) - binomial(2 * p, p) / 2 + p + 1

binomial_odd = Claim(
    "sec-6.2-binomial-odd",
    Eq(order(queue(binomial_tree(2 * p - 1))), odd_order) & Eq(Q("b", 2 * p - 1), (1 - alpha) / odd_order * odd_weight),
    given=[*damping, p >= 1],
    title="The order and root rank of the binomial queue tree of odd height",
    source="Section 6.2",
    uses=level_formula,
)

binomial_even = Claim(
    "sec-6.2-binomial-even",
    Eq(order(queue(binomial_tree(2 * p))), even_order) & Eq(Q("b", 2 * p), (1 - alpha) / even_order * even_weight),
    given=[*damping, p >= 1],
    title="The order and root rank of the binomial queue tree of even height",
    source="Section 6.2",
    uses=level_formula,
)

far_half = row(2 * p - 1, p, 2 * p - 1)

half_row_bounds = Claim(
    "lem-6.4",
    ((1 + alpha) ** (2 * p - 2) <= odd_weight) & (odd_weight <= (1 + alpha) ** (2 * p - 1)),
    given=[*damping, p >= 1],
    title="The weight of the binomial queue tree lies between two powers of 1 + α",
    source="Lemma 6.4",
    reading="For every p ≥ 1. The printed argument takes a limit, and so covers only large p.",
    hints=[
        far_half >= Sum(alpha**k, (k, p, 2 * p - 1)),
        row(2 * p - 1, 0, p - 1) + far_half <= (1 + alpha) ** (2 * p - 1),
    ],
)

half_row_bounds_even = Claim(
    "lem-6.4-even",
    ((1 + alpha) ** (2 * p - 2) <= row(2 * p, 0, p - 1)) & (row(2 * p, 0, p - 1) <= (1 + alpha) ** (2 * p)),
    given=[*damping, p >= 1],
    title="At even height the weight of the near half lies between two powers of 1 + α too",
    source="Lemma 6.4",
    reading="The proof of Theorem 6.3 needs both parities, and the paper states the lemma for one.",
    beyond=True,
)
