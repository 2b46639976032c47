"""Limits at a point, and O, o, Omega, Theta and ~. The verdicts are worked out by hand."""

import json
from itertools import count, product

import pytest
import sympy

from symrank import Claim, for_all, functions, integer, real
from symrank.kernel.core.goal import Goal
from symrank.kernel.core.judgement import Rejected
from symrank.kernel.core.verdicts.certificates import judge
from symrank.language.codec import decode
from symrank.language.desugar import desugar
from symrank.language.errors import InputError
from symrank.language.parser import parse_statement
from symrank.provers.decide import decide
from symrank.provers.limits.verdicts import false_limit
from symrank.provers.logic.connectives import by_evaluation
from symrank.provers.order import ORDER
from symrank.provers.search import OutOfTime, Search
from symrank.report.typeset import latex
from symrank.runner.second_opinion import disagreement

BOUNDED = ["big_o", "1", "n", ["oo"], "0"]


def read(text, *given):
    return parse_statement(text, given, ["n"])


def judged(text, *given):
    return judge(json.loads(json.dumps(decide(read(text, *given), seconds=60).certificate)))


@pytest.mark.parametrize(
    "text",
    [
        "n! == sqrt(2*pi*n)*(n/E)**n*(1 + 1/(12*n) + O(1/n**2))", "2 + sin(n) == exp(O(1))",
        "n*log(n) == n**(1 + o(1))",
        "2**(-n/2) == 2**(-Omega(n))", "binomial(2*n, n) == (4 + o(1))**n", "O(n)*o(n) == o(n**2)", "o(n) == O(n)",
        "(1 + O(1/n))**n == O(1)", "2*n**2 + Theta(n) == Theta(n**2)", "3*n + log(n) == O(n) + o(log(n))",
        "sin(x)**2 == O(sin(x), (x, oo))", "0 == o(0, (x, oo))", "1/(n + 1) == 1/(n + O(1))", "n - sqrt(n) <= n + O(1)",
        "sin(x) - x == Theta(x**3, (x, 0))", "exp(x) == o(x**(-3), (x, -oo))", "Sum(1/k, (k, 1, n)) ~ log(n)",
        "a*n + b == O(n)", "O(o + 1) == O*o + O", "limit(asin(x), x, 1, '-') == pi/2",
        "limit(sin(sqrt(x + 1)) - sin(sqrt(x)), x, oo) == 0", "not converges(limit(cos(x**2), x, oo))",
        "limit(limit(x**2/(x**2 + y**2), y, 0), x, 0) == 1", "limit(x + Max(sin(x), cos(x)), x, oo) == oo",
        "limit(Integral(n*x**n, (x, 0, 1)), n, oo) == 1",
    ],
)  # fmt: skip
def test_proved(text):
    assert judged(text).verdict == "proved"


@pytest.mark.parametrize(
    "text",
    [
        "n == exp(O(1))", "2**n == n**O(1)", "O(n) == o(n)", "O(n) - O(n) == O(1)", "exp(O(log(n))) == O(n)",
        "1 == O(sin(x), (x, oo))", "x*sin(x) == O(1)", "a*n + 1 == Theta(n)", "n + sqrt(n) <= n + O(1)",
        "exp(-1/x) == O(x, (x, 0))", "n == Omega(n**2)", "limit(x*log(x), x, 0) == 1", "limit(Abs(x)/x, x, 0) > -5",
        "limit(sin(log(x)), x, oo) == 0", "limit(Integral(n*x**n, (x, 0, 1)), n, oo) == 0",
    ],
)  # fmt: skip
def test_refuted(text):
    assert judged(text).verdict == "refuted"


def test_orders_of_growth_compare_as_their_exponents_do():
    exponents = [(1, 0), (1, 1), (2, -1)]
    for (f, g), (name, holds) in product(
        product(exponents, repeat=2), [("O", "__le__"), ("o", "__lt__"), ("Theta", "__eq__")]
    ):
        verdict = judged("-3*n**{}*log(n)**({}) + 1 == {}(n**{}*log(n)**({}))".format(*f, name, *g)).verdict
        assert verdict == ("proved" if getattr(f, holds)(g) else "refuted"), (f, name, g)


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("limit(x*log(x), x, 0) == 0", "Write '+'"), ("limit(asin(x), x, 1) == pi/2", "Write '-'"),
        ("sqrt(x) == o(1, (x, 0))", "Write '+'"), ("sin(x) ~ x", "near 0"), ("1 + (-1)**n == Omega(1)", "Hardy"),
        ("1/(-2 + O(1/n)) == O(1)", "read as positive"), ("-n**9 == (-n + O(1))**9", "read as positive"),
        ("n - log(n) == n + Theta(log(n))", "the sign of"), ("(-1)**n == (-1)**O(n)", "read as positive"),
        ("0 == 0**Theta(1, (n, oo))", "read as positive"), ("-1 == (2 + O(1, (n, oo)))**9", "read as positive"),
        ("0 == (1 + O(1, (n, oo)))**9", "read as positive"),
    ],
)  # fmt: skip
def test_what_is_true_by_some_convention_gets_advice_and_no_verdict(text, advice):
    search, statement = Search(ORDER, seconds=60), read(text)
    assert false_limit(search, statement) is None
    assert advice in " ".join(search.advice)


def test_a_point_that_fails_only_by_a_convention_does_not_hide_one_that_fails_by_every_reading():
    (value,) = judged("n == a**O(1, (n, oo))").witness.values()
    assert value.value > 0


def test_a_refutation_shows_the_limits_that_tell_why():
    assert judged("limit(sin(x)/x, x, 0) == 0").sides[0].exact == "1"
    both = ["limit(1/x, x, 0, '+') == oo", "limit(1/x, x, 0, '-') == -oo"]
    assert list(map(str, judged("limit(1/x, x, 0) == oo").reasons)) == both
    assert list(map(str, judged("2*n == o(n)").reasons)) == ["limit(2*n/n, n, oo) == 2"]


def test_a_reason_that_is_shown_must_be_proved():
    certificate = json.loads(json.dumps(decide(read("2*n == o(n)")).certificate))
    certificate["proof"]["reasons"][0]["formula"][2] = "3"
    with pytest.raises(Rejected):
        judge(certificate)


@pytest.mark.parametrize(
    ("texts", "message"),
    [
        (["a*b == O(a + b)"], "which variable"), (["sin(x) == x + O(x**3)"], "say where x goes"),
        (["O(n) == n"], "left to right"), (["n < O(n)"], "compared by =="), (["n == sin(O(n))"], "no agreed meaning"),
        (["n == O(O(n))"], "within each other"), (["x == O(x, (x, 0)) + O(1, (x, oo))"], "same variable"),
        (["n == O(n, (n, 0))"], "is an integer"), (["x == O(1, (x, x))"], "fixed point"),
        (["k**2 == O(n)", "k <= n"], "stays fixed"), (["exp(o(1)) == 1 + o(1, (n, oo))"], "on the left"),
        (["n == " + "*".join(["(1 + O(n))"] * 30)], "more than 300"), (["n == O(n, n)"], "as in O"),
    ],
)  # fmt: skip
def test_what_has_no_plain_meaning_is_refused(texts, message):
    with pytest.raises(InputError, match=message):
        read(*texts)


@pytest.mark.parametrize(
    "text",
    ["n ~ n + 1", "a*n ~ a*n + 1", "not x == o(x, (x, 1, '-')) or n == 2**Omega(n)*3", "O*x == Theta(O, (x, -oo))"],
)
def test_it_prints_so_that_it_parses_back(text):
    assert read(str(read(text).conclusion)) == read(text)


def test_it_is_typeset_with_the_place_that_its_variable_tends_to():
    looks = [latex(read(f"x == {name}(x, (x, {place}))").conclusion)
             for name in ("O", "o", "Omega", "Theta") for place in ("0", "0, '+'", "0, '-'", "oo", "-oo")]  # fmt: skip
    assert len(set(looks)) == len(looks) and r"(x\to 0^{+})" in looks[1]


@pytest.mark.parametrize(
    ("powers", "quotient"),
    [
        (["mul", "1", ["pow", BOUNDED, "-2"]], ["div", "1", ["pow", BOUNDED, "2"]]),
        (["mul", ["pow", BOUNDED, "-1"], ["pow", "a", "-1"]], ["div", "1", ["mul", BOUNDED, "a"]]),
    ],
)
def test_a_power_whose_base_is_read_as_positive_is_not_typeset_like_a_quotient(powers, quotient):
    assert latex(decode(powers)) != latex(decode(quotient))


@pytest.mark.parametrize(
    "part", ["O(1, (n, oo))**9", "sqrt(O(1, (n, oo)))", "(1/O(1, (n, oo)))", "log(O(1, (n, oo)), 2)"]
)
def test_where_a_factor_is_zero_the_rest_is_read_at_a_member_that_is_defined(part):
    assert judged(f"0 == 0*{part}").verdict == "proved"


def test_brackets_that_do_not_print_do_not_change_the_member():
    factors = "log(2)*(1 - O(1, (n, oo)))**9"
    assert [judged(f"0 == {text}*0").verdict for text in (factors, f"({factors})")] == ["proved", "proved"]


def test_sympy_objects_say_the_same():
    n, x, f = integer("n"), real("x"), functions
    for built, text in [
        (f.Eq(sympy.sin(x), x + sympy.Order(x**3)), "sin(x) == x + O(x**3, (x, 0, '+'))"),
        (f.Eq(f.O(n) - f.O(n), f.o(n**2, (n, sympy.oo))), "O(n) - O(n) == o(n**2)"),
        (f.Eq(n, f.exp(f.Theta(f.log(n)))), "n == exp(Theta(log(n)))"),
        (f.equivalent(n + 1, n), "n + 1 == n*(1 + o(1))"),
    ]:
        assert Claim("a", built).data.statement == read(text)


def test_the_second_opinion_knows_the_limit_of_a_continuous_term():
    assert disagreement(read("limit(cos(x)/(1 + x), x, 0) == 2"))
    assert not disagreement(read("limit(sin(x)/x, x, 0) == 1 and limit(0**x, x, 0, '+') == 0"))


def test_a_long_quantifier_is_not_evaluated_past_the_deadline(monkeypatch):
    k = integer("k")
    long = for_all(k, functions.Ne(functions.sin(k), 2), given=[k >= 1, k <= 10**6])
    claim = desugar(Claim("a", long).data.statement.conclusion)
    clock = count()
    monkeypatch.setattr(Search, "now", lambda self: next(clock))
    search = Search(ORDER)
    search.deadline = 1000
    with pytest.raises(OutOfTime):
        by_evaluation(search, Goal((), claim))
