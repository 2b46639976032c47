"""Proof of Theorem 6.3 (ii): a queue tree of odd height ranks above the next one, of even height."""

from sympy import Eq, Sum, binomial

from symrank import Claim
from symrank.pagerank import level, queue

from .._notation import Q, alpha, damping, family, k, m, p
from ..section_4.level_formula import level_formula
from .queue_binomial import row, tail


def same_but_last(name):
    """Level k is the same in the queue trees of heights 2p − 1 and 2p."""
    return Eq(level(queue(family(name, 2 * p - 1)), k), level(queue(family(name, 2 * p)), k))


def odd_wins(name):
    return Q(name, 2 * p - 1) > Q(name, 2 * p)


shared_levels = [p >= 1, k >= 0, k <= 2 * p - 1]

delete_level = Claim(
    "thm-6.3-delete-level",
    same_but_last("b"),
    given=shared_levels,
    title="The queue tree of height 2p − 1 is that of height 2p less its last level",
    source="Proof of Theorem 6.3 (ii)",
    reading="The paper says so of each type of tree; we state it for the binomial.",
)

# In the tree of odd height the near half has A vertices, c of them on its last level, and the weight S.
A, c, S = 4 ** (p - 1), binomial(2 * p - 1, p - 1), row(2 * p - 1, 0, p - 1)
gap, x = 1 - alpha, alpha**p
a, b = 1 + alpha**2 - p * gap**2, 2 * A + gap * p * c
near_half = (k, 0, p - 1)

half_row_above = Claim(
    "thm-6.3-half-row",
    x * b - a * S >= 0,
    given=[*damping, p >= 1],
    title="An upper bound on the weight of half a binomial row that is sharp as α tends to 1",
    source="Proof of Theorem 6.3 (ii)",
    beyond=True,
    # Bernoulli's inequality, level by level.
    hints=Sum(binomial(2 * p - 1, k) * alpha**k * (1 - gap * (p - k)), near_half)
    <= x * Sum(binomial(2 * p - 1, k), near_half),
)

# Cleared of denominators, the difference of the two ranks is x·R − L·S + spare.
M = p * A - p * c - A
L, R = c + p - 1 - gap * (A + p), A * (c + p - 1) - gap * p * M
spare = (A - c + 1) * (tail(p) - p * x**2) + x * M * (x - 1 + p * gap)
wallis = 13 * A**2 - 5 * (2 * p + 1) * c**2

odd_wins_when_tall = Claim(
    "thm-6.3-tall-binomial",
    odd_wins("b"),
    given=[*damping, p >= 12],
    title="From height 23 a binomial queue tree of odd height ranks above the next",
    source="Proof of Theorem 6.3 (ii)",
    beyond=True,
    uses=[level_formula, half_row_above],
    hints=[
        M > 0,
        R > 0,
        A - c + 1 > 0,
        tail(p) - p * x**2 >= 0,
        x - 1 + p * gap >= 0,
        spare >= 0,
        gap * wallis >= 0,
        a * R - b * L - gap * wallis / 10 > 0,
        x * b - a * S >= 0,
        R * (x * b - a * S) + S * (a * R - b * L) > 0,
        x * R - L * S > 0,
    ],
)

odd_wins_binomial = Claim(
    "thm-6.3-odd-binomial",
    odd_wins("b"),
    given=[*damping, p >= 1],
    title="Every binomial queue tree of odd height ranks above the next",
    source="Proof of Theorem 6.3 (ii)",
    beyond=True,
    uses=[level_formula, odd_wins_when_tall],
    hints=(p >= 12) | odd_wins("b"),
)

odd_wins_m_ary = Claim(
    "thm-6.3-odd-m-ary",
    odd_wins(m),
    given=[*damping, m >= 1, p >= 1],
    title="Every m-ary queue tree of odd height ranks above the next",
    source="Proof of Theorem 6.3 (ii)",
    beyond=True,
    uses=level_formula,
)

delete_level_corrected = Claim(
    "thm-6.3-delete-level-corrected",
    same_but_last(m) & odd_wins(m) & odd_wins("b"),
    given=[*damping, m >= 1, *shared_levels],
    title="That is true of m-ary trees; and the rank falls from height 2p − 1 to 2p for the binomial too",
    source="Proof of Theorem 6.3 (ii)",
    corrects=delete_level,
    kind="wrong statement",
    cause="The levels of a binomial tree change with its height",
    uses=[odd_wins_m_ary, odd_wins_binomial],
)
