"""Figures 3 and 4: in a bidirectional tree, removing a leaf of the last level can raise the root or lower it."""

from sympy import And, Eq, Equivalent, Implies, Rational, sqrt

from symrank import Claim, notation, real, root
from symrank.pagerank import graph_with_copies, root_rank

from .._notation import alpha, damping, m, n, usual

LINKS = {
    3: "2>1 3>1 4>2 5<>2 7>4 8<>4 6<>3 9>6 10>9 near>7 last>10",
    4: "2>1 3<>1 4<>2 5>3 6>5 near>4 last>6",
}
THRESHOLDS = {
    3: (4 + 8 * alpha + 9 * alpha**2 + 11 * alpha**3 + 12 * alpha**4 - 9 * alpha**5 - 10 * alpha**6)
    / (alpha**4 * (alpha**2 + alpha - 1)),
    4: (2 + 5 * alpha + 7 * alpha**2 + 8 * alpha**3 - 5 * alpha**4 - 6 * alpha**5)
    / (alpha**3 * (alpha**2 + alpha - 1)),
}
AT_USUAL = "The passage names no damping factor; we take 0.85."
x = real("x")
golden = notation("φ", root(x**2 + x - 1, (x, 0, 1)))


def gain(figure, leaves, damping_factor):
    """What the root gains when one of the m leaves on the last level goes."""
    fewer, before = (
        root_rank(graph_with_copies(LINKS[figure], root=1, copies={"near": leaves, "last": last}), damping_factor)
        for last in (m - 1, m)
    )
    return notation(f"Δ_{{{figure}}}(#1, #2; #3)", fewer - before, leaves, m, damping_factor)


def claims(figure, cutoff, at_usual, lowest, highest):
    """`lowest` and `highest` are the ends of the range of α that gives this cutoff, rounded down to 7 places."""
    source = f"Section 9, Figure {figure}"
    Claim(
        f"fig-{figure}-increase",
        gain(figure, n, usual) > 0,
        given=[n >= 1, n <= cutoff, m >= 1],
        title=f"In Figure {figure}, removing a leaf of the last level raises the root for n ≤ {cutoff} and every m",
        source=source,
        reading=AT_USUAL,
        headline=True,
    )
    Claim(
        f"fig-{figure}-decrease",
        gain(figure, n, usual) < 0,
        given=[n >= cutoff + 1, m >= 1],
        title=f"In Figure {figure}, removing a leaf of the last level lowers the root for n > {cutoff} and every m",
        source=source,
        reading=AT_USUAL,
    )

    change = gain(figure, n, alpha)
    bound = notation(f"c_{{{figure}}}(#1)", THRESHOLDS[figure], alpha)
    Claim(
        f"fig-{figure}-threshold",
        And(
            Implies(alpha > golden, Equivalent(change > 0, n < bound) & Equivalent(change < 0, n > bound)),
            Implies(alpha <= golden, change > 0),
            Eq(golden, (sqrt(5) - 1) / 2),
            Implies(Eq(alpha, usual), Eq(bound, at_usual)),
        ),
        given=[*damping, n >= 1, m >= 1],
        title=f"The cutoff of Figure {figure} as a function of α, whatever m; there is none for α ≤ (√5 − 1)/2",
        source=source,
        beyond=True,
        hints=[Equivalent(alpha > golden, alpha**2 + alpha > 1)],
    )

    low, high, unit = Rational(lowest), Rational(highest), Rational(1, 10**7)
    turns_here = (gain(figure, cutoff, alpha) > 0) & (gain(figure, cutoff + 1, alpha) < 0)
    as_printed = Implies(n <= cutoff, change > 0) & Implies(n > cutoff, change < 0)
    Claim(
        f"fig-{figure}-alpha-range",
        And(
            Implies((alpha >= low + unit) & (alpha <= high), as_printed),
            Implies(turns_here, (alpha > low) & (alpha < high + unit)),
        ),
        given=[*damping, n >= 1, m >= 1],
        title=f"The cutoff of Figure {figure} is {cutoff} only for α from {lowest}… to {highest}…",
        source=source,
        beyond=True,
    )


claims(figure=3, cutoff=75, at_usual=Rational(1443654850, 19126309), lowest="0.8491683", highest="0.8507743")
claims(figure=4, cutoff=31, at_usual=Rational(35034358, 1125077), lowest="0.8464602", highest="0.8505858")
