"""Textbook facts and near misses. The truth values are model-labelled."""

import pytest

from symrank.language.parser import parse
from symrank.language.statements import Statement
from symrank.language.terms import apply
from tests.provers.deciding import judged

TRUE = """
limit((1 + x/n)**n, n, oo) == exp(x)
limit(n*((1 + 1/n)**n - E), n, oo) == -E/2
limit((a**n + b**n)**(1/n), n, oo) == Max(a, b); a > 0; b > 0
limit(x**n, n, oo) == 0; -1 < x < 1
limit(factorial(n + 1)**(1/(n + 1)) - factorial(n)**(1/n), n, oo) == 1/E
limit(x/sqrt(x**2 + 1), x, -oo) == -1
limit(exp(x)*(exp(1/x - exp(-x)) - exp(1/x)), x, oo) == -1
limit(x*(2 + sin(x)), x, oo) == oo
limit(floor(n/2)/n, n, oo) == 1/2
limit(Sum(1/k, (k, 1, n))/log(n), n, oo) == 1
limit(Sum(1/(n + k), (k, 1, n)), n, oo) == log(2)
limit(Product((k**3 - 1)/(k**3 + 1), (k, 2, x)), x, oo) == 2/3
limit(Sum(k**2, (k, 1, x))/x**3, x, oo) == 1/3
limit(Sum(1/k, (k, 1, n)) - log(n), n, oo) > 0.5772
Sum(x**k, (k, 0, oo)) == 1/(1 - x); -1 < x < 1
Sum(1/k**s, (k, 1, oo)) < oo; s > 1
Sum(1/(k*log(k)), (k, 2, oo)) == oo
Sum(k**2/factorial(k), (k, 0, oo)) == 2*E
Sum((-1)**k/(k*(k + 1)), (k, 1, oo)) == 1 - 2*log(2)
Sum((-1)**k*4**k/factorial(2*k), (k, 0, oo)) == cos(2)
Sum(1/k**3, (k, 1, oo)) < 1.2020569032
Sum(1/k**(3/2), (k, 1, oo)) < 2.62
Product(4*k**2/(4*k**2 - 1), (k, 1, oo)) == pi/2
limit(Sum(1/2**k, (k, 0, x)), x, oo) == 2
"""
FALSE = """
limit(x**n, n, oo) == 0; -1 < x <= 1
limit((-1)**n, n, oo) < oo
limit(cos(x), x, oo) == 0
limit(x*(1 + sin(x)), x, oo) == oo
limit(log(x), x, -oo) == oo
Sum((-1)**k, (k, 0, oo)) == 1/2
Sum(1/(k - 3)**2, (k, 1, oo)) < oo
Sum(1/k**s, (k, 1, oo)) < oo; s >= 1
Sum(1/k**3, (k, 1, oo)) == pi**3/25.79436
"""


@pytest.mark.parametrize("line", TRUE.strip().splitlines())
def test_a_textbook_fact_is_proved(line):
    assert judged(line).verdict == "proved"


@pytest.mark.parametrize("line", FALSE.strip().splitlines())
def test_a_near_miss_is_refuted(line):
    assert judged(line).verdict == "refuted"


def test_a_refuted_limit_shows_its_true_value():
    left, _ = judged("limit(sqrt(n**2 + n) - n, n, oo) == 0").sides
    assert left.exact == "1/2"


def test_an_eventual_claim_is_given_its_least_start():
    claim = apply("eventually", parse("n", ["n"]), parse("1.1**n > n**3", ["n"]))
    last_failure = max(n for n in range(1000) if 11**n <= n**3 * 10**n)
    assert judged(Statement(claim)).holds_from == last_failure + 1


@pytest.mark.parametrize(
    ("formula", "starts"),
    [
        ("Sum(k, (k, 1, 3*n)) > 100", [5]),
        ("1/(n - 7)**2 < 2", [8]),
        ("log(n) >= log(6)/2 + log(3/2)/2", [3, None]),
    ],
)
def test_a_value_that_no_sample_can_settle_does_not_cost_an_eventual_claim_its_proof(formula, starts):
    found = judged(Statement(apply("eventually", parse("n", ["n"]), parse(formula, ["n"]))))
    assert found.verdict == "proved" and found.holds_from in starts
