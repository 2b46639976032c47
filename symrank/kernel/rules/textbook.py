"""Textbook formulas, which are taken on trust. Each may be used at any values in its domain."""

from functools import cache

from symrank.kernel.goal import Goal
from symrank.kernel.rule import Step, rule
from symrank.kernel.rules.instances import instance
from symrank.kernel.trusted import trust
from symrank.language.parser import parse_statement
from symrank.language.statements import Statement

# name: (formula, domain…), with integers p and q.
FORMULAS = {
    "sine-of-sum": ("sin(x + y) == sin(x)*cos(y) + cos(x)*sin(y)",),
    "cosine-of-sum": ("cos(x + y) == cos(x)*cos(y) - sin(x)*sin(y)",),
    "sine-of-turns": ("sin(x + 2*pi*p) == sin(x)",),
    "cosine-of-turns": ("cos(x + 2*pi*p) == cos(x)",),
    "sine-of-30-degrees": ("sin(pi/6) == 1/2",),
    "cosine-of-30-degrees": ("cos(pi/6) == sqrt(3)/2",),
    "sine-of-45-degrees": ("sin(pi/4) == sqrt(2)/2",),
    "cosine-of-45-degrees": ("cos(pi/4) == sqrt(2)/2",),
    "exponential-series": ("Sum(x**k/k!, (k, 0, oo)) == exp(x)",),
    "sine-series": ("Sum((-1)**k*x**(2*k + 1)/(2*k + 1)!, (k, 0, oo)) == sin(x)",),
    "cosine-series": ("Sum((-1)**k*x**(2*k)/(2*k)!, (k, 0, oo)) == cos(x)",),
    "sinh-series": ("Sum(x**(2*k + 1)/(2*k + 1)!, (k, 0, oo)) == (exp(x) - exp(-x))/2",),
    "cosh-series": ("Sum(x**(2*k)/(2*k)!, (k, 0, oo)) == (exp(x) + exp(-x))/2",),
    "logarithm-series": ("Sum(x**k/k, (k, 1, oo)) == -log(1 - x)", "x >= -1", "x < 1"),
    "artanh-series": ("Sum(x**(2*k + 1)/(2*k + 1), (k, 0, oo)) == (log(1 + x) - log(1 - x))/2", "x > -1", "x < 1"),
    "central-binomial-series": ("Sum(binomial(2*k, k)*x**k, (k, 0, oo)) == 1/sqrt(1 - 4*x)", "4*x >= -1", "4*x < 1"),
    "zeta-2": ("Sum(1/k**2, (k, 1, oo)) == pi**2/6",),
    "zeta-4": ("Sum(1/k**4, (k, 1, oo)) == pi**4/90",),
    "zeta-6": ("Sum(1/k**6, (k, 1, oo)) == pi**6/945",),
    "odd-squares": ("Sum(1/(2*k + 1)**2, (k, 0, oo)) == pi**2/8",),
    "odd-fourth-powers": ("Sum(1/(2*k + 1)**4, (k, 0, oo)) == pi**4/96",),
    "alternating-squares": ("Sum((-1)**k/k**2, (k, 1, oo)) == -pi**2/12",),
    "alternating-odd-cubes": ("Sum((-1)**k/(2*k + 1)**3, (k, 0, oo)) == pi**3/32",),
    "coth-series": (
        "Sum(1/(k**2 + x**2), (k, 1, oo)) == (pi*x*(exp(2*pi*x) + 1)/(exp(2*pi*x) - 1) - 1)/(2*x**2)", "x > 0",
    ),
    "gauss-digamma": (
        "Sum(1/(k + p/q) - 1/(k + 1), (k, 0, oo)) == log(2*q) + pi/2*cos(pi*p/q)/sin(pi*p/q)"
        " - 2*Sum(cos(2*pi*j*p/q)*log(sin(pi*j/q)), (j, 1, floor((q - 1)/2)))",
        "p > 0", "q > p",
    ),
    "alternating-digamma": (
        "Sum((-1)**k/(k + p/q), (k, 0, oo)) == pi/(2*sin(pi*p/q))"
        " - 2*Sum(cos(pi*(2*j + 1)*p/q)*log(sin(pi*(2*j + 1)/(2*q))), (j, 0, floor(q/2) - 1))",
        "p > 0", "q > p",
    ),
}  # fmt: skip
for _name, (_formula, *_domain) in FORMULAS.items():
    trust(_name, _formula + (f" for {' and '.join(_domain)}." if _domain else "."))


@cache
def formula(name: str) -> Statement:
    conclusion, *given = FORMULAS[name]
    return parse_statement(conclusion, given, ("p", "q"))


@rule("textbook", "Use the textbook formula {name}.")
def textbook(goal: Goal, step: Step) -> list[Goal]:
    name = step.choice("name", FORMULAS)
    step.trusts(name)
    return instance(goal, step, formula(name))
