"""Series by classical ones, convergence, and values of Γ, ψ and ζ. The values are from tables."""

import json

import pytest
import sympy

from symrank import Claim, integer
from symrank.kernel.core.verdicts.certificates import judge
from symrank.language.parser import parse_statement
from symrank.provers.decide import decide
from symrank.runner.classical import restated_theorem


def judged(text, *given, seconds=20):
    certificate = decide(parse_statement(text, given, ["n"]), seconds=seconds).certificate
    return certificate and judge(json.loads(json.dumps(certificate)))


VALUES = [
    ("gamma(-3/2) == 4*sqrt(pi)/3", "gamma-reflection"),
    ("gamma(1/6) == 2**(-1/3)*sqrt(3/pi)*gamma(1/3)**2", "gamma-duplication"),
    ("digamma(4/3) == 3 - EulerGamma - pi/(2*sqrt(3)) - 3*log(3)/2", "digamma-values"),
    ("harmonic(1/2) == 2 - 2*log(2)", "digamma-values"),
    ("zeta(6) == pi**6/945", "zeta-values"),
    ("Sum((-1)**k/(2*k + 1)**5, (k, 0, oo)) == 5*pi**5/1536", "euler-odd-series"),
    ("trigamma(1/2) == 3*trigamma(1)", "trigamma-values"),
    ("gamma(1/4)*gamma(3/4) == pi*sqrt(2)", "gamma-reflection"),
    ("zeta(-3) == 1/120", "zeta-values"),
    ("Sum((-1)**k/(2*k - 1), (k, 1, oo)) == -pi/4", "arc-series"),
    ("Sum(1/(k*(k + 1))**2, (k, 1, oo)) == pi**2/3 - 3", "dirichlet-series"),
    ("Sum(1/(k*(4*k + 1)), (k, 1, oo)) == 4 - pi/2 - 3*log(2)", "digamma-series"),
    ("Sum((-1)**k/(3*k + 1), (k, 0, oo)) == log(2)/3 + pi/(3*sqrt(3))", "digamma-series"),
    ("Sum(1/(k**2 + 1), (k, 0, oo)) == (1 + pi*coth(pi))/2", "hyperbolic-fractions"),
    ("Sum(1/(k*binomial(2*k, k)), (k, 1, oo)) == pi/(3*sqrt(3))", "arc-series"),
    ("Sum(1/(16**k*(4*k + 1)), (k, 0, oo)) == atan(1/2) + log(3)/2", "lerch-integral"),
    ("Sum(sin(k)/k, (k, 1, oo)) == (pi - 1)/2", "bernoulli-fourier-series"),
]


@pytest.mark.parametrize(("text", "fact"), VALUES)
def test_a_value_is_proved_and_its_theorem_named(text, fact):
    judgement = judged(text)
    assert judgement.verdict == "proved"
    assert fact in judgement.facts


@pytest.mark.parametrize("text", [text for text, _ in VALUES[::3]])
def test_a_value_that_is_moved_a_little_is_refuted(text):
    assert judged(f"{text} + 1e-40").verdict == "refuted"


@pytest.mark.parametrize(
    "case",
    [
        "gamma(n + 1/2) == (2*n)!*sqrt(pi)/(4**n*n!); n >= 0",
        "gamma(1/2 - n) == (-4)**n*n!*sqrt(pi)/(2*n)!; n >= 1",
        "gamma(1 + x)*gamma(1 - x) == pi*x/sin(pi*x); 0 < x < 1",
        "gamma(x)*gamma(x + 1/3)*gamma(x + 2/3) == 2*pi*3**(1/2 - 3*x)*gamma(3*x); x > 0",
        "zeta(-2*n) == 0; n >= 1",
        "digamma(x + 2) > digamma(x); x > 0",
        "Derivative(loggamma(x), (x, 2)) > 0; x > 0",
        "gamma(x) > 0.88; 1 <= x <= 2",
        "Sum(harmonic(k), (k, 1, n)) == (n + 1)*harmonic(n) - n; n >= 0",
        "limit(n*(harmonic(n) - log(n) - EulerGamma), n, oo) == 1/2",
        "Sum(binomial(2*k, k)*x**k/(k + 1), (k, 0, oo)) == (1 - sqrt(1 - 4*x))/(2*x); 0 < x < 1/4",
        "Sum(1/(k*(k + a)), (k, 1, oo)) == harmonic(a)/a; a > 0",
        "converges(Sum(k!/k**k, (k, 1, oo)))",
        "converges(Sum(x**k/k**2, (k, 1, oo))); -1 <= x <= 1",
        "not converges(Sum((-1)**k*k/(k + 1), (k, 1, oo)))",
        "not converges(Sum(x**k/k**2, (k, 1, oo))); Abs(x) > 1",
    ],
)
def test_a_true_statement_is_proved(case):
    assert judged(*case.split("; ")).verdict == "proved"


@pytest.mark.parametrize(
    "case",
    [
        "Sum((-1)**k*x**(2*k + 1)/(2*k + 1), (k, 0, oo)) == atan(x); 0 <= x <= 2",
        "Sum(x**(2*k + 1)/(2*k + 1), (k, 0, oo)) > 0; 0 < x <= 1",
        "converges(Sum(x**k/k, (k, 1, oo))); -1 <= x <= 1",
        "gamma(x)*gamma(1 - x)*sin(pi*x) == pi; 0 < x < 2",
        "harmonic(n) >= 0",
    ],
)
def test_a_formula_is_not_proved_outside_its_domain(case):
    judgement = judged(*case.split("; "), seconds=2)
    assert not judgement or judgement.verdict == "refuted"


def test_a_statement_that_merely_is_a_classical_theorem_says_so():
    assert "arctan" in restated_theorem(
        judged("atan(t) == Sum((-1)**n*t**(2*n + 1)/(2*n + 1), (n, 0, oo))", "0 < t < 1")
    )
    assert restated_theorem(judged("Sum(1/k**2, (k, 1, oo)) == pi**2/6")) is None


def test_sympys_harmonic_number_is_read():
    n = integer("n")
    assert Claim("a", sympy.harmonic(n) > 0).data.statement == parse_statement("harmonic(n) > 0", [], ["n"])


@pytest.mark.parametrize(
    ("first", "second", "claim", "verdict"),
    [
        ("c_k*x^k, (k, 0, oo)", "c_(k-1)*x^k, (k, 1, oo)", "x*A == B", "proved"),
        ("c_k*x^k, (k, 0, oo)", "c_k*x^k, (k, 2, oo)", "A == c_0 + c_1*x + B", "proved"),
        ("k*(k-1)*c_k*x^k, (k, 2, oo)", "(k+2)*(k+1)*c_(k+2)*x^k, (k, 0, oo)", "A == x^2*B", "proved"),
        ("c_k^2, (k, n, oo)", "c_k^2 + c_(k+1)^2, (k, n, oo)", "A <= B", "proved"),
        ("c_k*x^k, (k, 0, oo)", "c_k*x^k, (k, 1, oo)", "A == B", "not proved"),
    ],
)
def test_convergent_series_are_compared_term_by_term(first, second, claim, verdict):
    series = [f"Sum({each})" for each in (first, second)]
    text = claim.replace("A", series[0]).replace("B", series[1])
    statement = parse_statement(text, [f"converges({each})" for each in series], ["n"], sequence=["c"])
    certificate = decide(statement, seconds=20 if verdict == "proved" else 1).certificate
    assert (bool(certificate) and judge(certificate).verdict == "proved") == (verdict == "proved")
