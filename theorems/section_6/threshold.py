"""Theorem 6.2, case (c): which of an m-ary and a binomial tree of one order wins, and the threshold α₀ for m = 5."""

from sympy import And, Eq, Equivalent, Not, Rational, log

from symrank import Claim, exists, notation, real, root

from .._notation import alpha, m, n, p, useful_damping

x = real("x")
SOURCE = "Theorem 6.2, proof, case (c)"
DIGITS = "5701676859889247637231114088015797336285602401654279384396465719367307776148533113321736721885200485"


def binomial_growth(arity, damping_factor=alpha):
    """What the binomial tree's weight is multiplied by when its order is multiplied by the arity."""
    return (1 + damping_factor) ** (log(arity) / log(2))


alpha0 = notation("α_{0}", root(5 * x - binomial_growth(5, x), (x, Rational(1, 2), 1)))

small_arities = Claim(
    "thm-6.2-c-small",
    m * alpha < binomial_growth(m),
    given=[*useful_damping, m >= 2, m <= 4],
    title="The binomial tree outgrows the trees of arity 2, 3 and 4",
    source=SOURCE,
)

arity_five = Claim(
    "thm-6.2-c-five",
    And(
        Equivalent(5 * alpha < binomial_growth(5), alpha < alpha0),
        Equivalent(5 * alpha > binomial_growth(5), alpha > alpha0),
    ),
    given=useful_damping,
    title="For arity 5 the winner changes at α₀, and nowhere else",
    source=SOURCE,
)

large_arities = Claim(
    "thm-6.2-c-large",
    m * alpha > binomial_growth(m),
    given=[*useful_damping, m >= 6],
    title="From arity 6 on, the m-ary tree outgrows the binomial tree",
    source=SOURCE,
)

threshold = Claim(
    "alpha0",
    And(alpha0 > Rational(57016, 100000), alpha0 < Rational(57017, 100000)),
    title="The threshold α₀ is the only root in (1/2, 1), and starts 0.57016",
    source=SOURCE,
    reading="α = 1 solves the equation too, so we take the open interval. α₀ is defined only if the root is unique.",
    headline=True,
)

digits = Claim(
    "alpha0-digits",
    And(alpha0 > Rational(int(DIGITS), 10**100), alpha0 < Rational(int(DIGITS) + 1, 10**100)),
    title="The threshold α₀ to 100 digits",
    source=SOURCE,
    beyond=True,
)

irrational = Claim(
    "alpha0-irrational",
    Not(exists([n, p], Eq(n * alpha0, p), given=[n >= 1])),
    title="The threshold α₀ is irrational",
    source=SOURCE,
    open="The paper gives no proof, and we know none.",
)
