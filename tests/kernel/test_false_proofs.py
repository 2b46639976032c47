"""Proofs of false statements that the kernel once accepted."""

import pytest

from symrank import verify
from symrank.kernel.core.evaluate import evaluate
from symrank.kernel.core.goal import Goal
from symrank.language.codec import decode, encode
from symrank.language.desugar import desugar
from symrank.language.errors import InputError
from symrank.language.formulas import FALSE, TRUE, eq, ge, negate
from symrank.language.parser import parse_statement
from symrank.language.statements import Statement
from symrank.language.terms import ONE, ZERO, apply, quote, variable
from symrank.provers.order import ORDER
from symrank.provers.search import Search
from tests.kernel.proofs import accepts, goal, rejects, term

n, x = term("n"), term("x")


def expanding(over, order=3):
    return {"variable": over, "order": order, "point": [], "estimates": []}


def is_shown(claim):
    search = Search(ORDER, seconds=60)
    search.effort = 1
    return search.attempt(claim) is not None


def premises(claim, rule, **parameters):
    return Search(ORDER, seconds=60).premises(claim, rule, **parameters)


@pytest.mark.parametrize(("second", "accepted"), [("2", True), ("3", False)])
def test_zeta_changes_by_different_amounts_at_different_places(second, accepted):
    change = f"x*(zeta(2 + 1/x) - zeta(2) - zeta({second} + 1/x) + zeta({second}))"
    assert accepts(goal(f"limit({change}, x, oo) == 0"), "fastest_first", **expanding(x)) == accepted


@pytest.mark.parametrize(
    ("rule", "name", "body"), [("dominance", "_theta1", "zeta(x) + x"), ("fastest_first", "_theta2", "floor(x)")]
)
def test_the_moving_variable_cannot_take_the_name_of_a_bounded_one(rule, name, body):
    rejects("is kept for estimates", goal(apply("bounded", x, term(body))), rule, **expanding(variable(name)))


@pytest.mark.parametrize(("more", "accepted"), [("sqrt(n)", True), ("sqrt(-n)", False)])
def test_a_double_factorial_needs_an_argument_that_is_defined(more, accepted):
    claim = goal(f"limit(1/factorial2(2*n + {more} - {more}), n, oo) == 0")
    assert accepts(claim, "dominance", **expanding(n)) == accepted


@pytest.mark.parametrize("text", ["limit(1, x, {}) == 1", "limit(1, x, {}, '-') == 1", "1 == O(1, (x, {}))"])
@pytest.mark.parametrize(("point", "accepted"), [("1/pi", True), ("1/0", False), ("log(-1)", False)])
def test_a_limit_needs_its_point_even_if_the_term_does_not(text, point, accepted):
    assert is_shown(Goal.of(parse_statement(text.format(point)))) == accepted


def test_a_constant_has_no_derivative_at_an_undefined_point():
    slope = apply("derivative", x, ONE, term("1/0"))
    (after,) = premises(goal(FALSE), "difference_quotient", term=slope)
    exists = apply("differentiable", *slope.args)
    cases = next(h.args for h in after.hypotheses if exists in h.args)
    assert not all(is_shown(goal(negate(case))) for case in cases if case is not exists)


def test_a_formula_for_a_derivative_must_be_defined():
    # At a = 0 the sum is 0, but the rules make its derivative 0·0**-1.
    f = term("x + Sum(Derivative((a*x)**n, x), (k, 1, 1))")
    step = {"variable": x, "function": f, "low": ZERO, "high": ONE, "sign": "<"}
    assert not all(map(is_shown, premises(goal(FALSE, "a == 0", "n == 1"), "mean_value", **step)[:5]))


def test_a_lower_bound_is_not_captured_by_the_variable_of_a_limit():
    # The real n is renamed n1 in the limit, since the integer n is there too.
    step = {"variable": variable("n"), "low": {"least": term("1/n1")}}
    rejects("depends on", goal("Integral(1 + 0*n, (x, 0, 1)) == oo", "n1 > 0"), "power_test", **step)


@pytest.mark.parametrize(
    "growth",
    [
        "log(-n) == O(1)",
        "n == O(sqrt(-n))",
        "n ~ log(-n)",
        "1/(n - n) <= 1 + o(1)",
        "n == O(1, (n, oo))/0",
        "n == O(1, (n, oo))/a",
        "n == log(Theta(-1, (n, oo)))",
    ],
)
def test_a_comparison_of_growth_that_has_no_meaning_is_not_made_true_by_not(growth):
    assert verify(f"not ({growth})", timeout=2).verdict != "proved"
    assert verify(f"({growth}) implies 1 > 2", timeout=2).verdict != "proved"


def test_a_false_comparison_of_growth_is_made_true_by_not():
    assert verify("not (log(n) == O(1))")


@pytest.mark.parametrize(("growth", "holds"), [("log(-n) == O(1)", False), ("log(n) == O(1)", True)])
def test_a_comparison_of_growth_that_has_no_meaning_chooses_no_case(growth, holds):
    verdict = verify("f(1) == 1", define=[f"f(x) = 1 for not ({growth})"], timeout=2).verdict
    assert (verdict == "proved") == holds


@pytest.mark.parametrize(
    ("definitions", "message"),
    [
        ("f(0) = sin(x); f(n) = Derivative(f(n - 1), x)", "make it an argument"),  # f(1) was 0
        ("f(0) = x; f(n) = Integral(f(n - 1), (x, 0, x))", "make it an argument"),  # f(1) was x**2
        ("f(0) = x; f(n) = limit(f(n - 1), x, 0)", "make it an argument"),
        ("f(0) = 1; f(n) = Derivative(g(n - 1), x); g(n) = x*f(n) for n >= 0", "make it an argument"),
        ("f(x) = x*log(x); f(0) = 0", r"overlap at f\(0\)"),  # f(0) was undefined
        ("f(x) = 1 for 1/x > 1; f(0) = 5", "may be undefined where"),
        ("f(x) = 1 for log(x) > 1; f(x) = 0 for x <= 0", "may be undefined where"),
        ("f(0) = 0; f(n + 1) = f(n) + c_n", "as if it were a sequence"),  # f(2) was 2*f(1)
        ("f(x) = 1 for x >= c; f(c) = 2 otherwise", "write out the condition"),  # it was not (c >= c)
        ("f(x) = 1 for x > 2; f(x) = 0 otherwise; f(x) = 0 otherwise", "write out the condition"),
        ("f(1/0) = 1 for 1 > 2; f(x) = 1", "not evidently defined"),
    ],
)
def test_a_definition_that_would_not_mean_what_it_shows_is_refused(definitions, message):
    with pytest.raises(InputError, match=message):
        parse_statement("f(1) == 0", define=definitions.split("; "))


@pytest.mark.parametrize(
    ("claim", "definitions"),
    [
        ("f(0) == 0", "f(0) = 0; f(x) = x*log(x)"),
        ("f(0) == 0", "f(x) = 1 for x > 0 and log(x) > 1; f(x) = 0 for x <= 0"),
        ("f(1) == 0", "f(x) = 1 for log(x) > 1; f(x) = 0 otherwise"),
        ("f(1) == 2", "g(n) = x^n; f(x) = Derivative(g(2), x)"),
    ],
)
def test_its_clear_neighbour_is_accepted(claim, definitions):
    assert verify(claim, define=definitions.split("; "))


F, G = variable("f", "mapping"), variable("g", "mapping")


def case(function, argument, value, condition=TRUE):
    return apply("case", apply("call", function, argument), value, condition)


def defined(function, cases, *letters):
    return apply("defined", quote("definition", apply("system", function, apply("cases", *cases))), *letters)


def test_a_letter_cannot_share_its_name_with_an_argument():
    # It was shown as f(n) = n + n, with f(1) == 1 + n.
    with pytest.raises(InputError, match="n names two different things"):
        defined(F, [case(F, n, n + variable("n"))], variable("n"))


def test_an_argument_cannot_capture_the_letter_of_another_function():
    inner = defined(G, [case(G, n, n * x)], x)
    with pytest.raises(InputError, match="reads two ways"):
        defined(F, [case(F, x, apply("call", inner, 1))])


def test_a_function_that_only_another_calls_has_a_name_of_its_own():
    f = defined(F, [case(F, n, apply("call", G, n)), case(G, n, ZERO, ge(n, 0))])
    for g in (variable("g", "sequence"), defined(G, [case(G, n, ONE, ge(-1, n))])):
        with pytest.raises(InputError, match="g names two different things"):
            Statement(eq(apply("call", f, 1), apply("call", g, 1)))


def test_a_bound_variable_is_not_shown_like_a_defined_constant():
    name = variable("n", "mapping")
    constant = apply("call", defined(name, [apply("case", apply("call", name), 5, TRUE)]))
    assert str(Statement(eq(apply("sum", n, constant, 1, 3), 15))).startswith("Sum(n, (n1, 1, 3))")


@pytest.mark.parametrize("rounded", [r"\left[\frac{n}{2}\right]", "[n/2]", "[x]", r"[\sqrt{n}]"])
def test_a_square_bracket_that_may_be_a_floor_is_not_dropped(rounded):
    with pytest.raises(InputError, match="reads two ways"):
        parse_statement(rf"{rounded} \ge 0")


@pytest.mark.parametrize(("point", "accepted"), [("1", True), ("1/0", False)])
def test_a_derivative_of_order_zero_needs_its_point(point, accepted):
    parts = (x, ONE, term(point), ZERO)
    for claim in (apply("is_defined", apply("nth_derivative", *parts)), apply("n_times_differentiable", *parts)):
        assert accepts(goal(claim), "evaluate", precision=64) == accepted


@pytest.mark.parametrize(
    ("text", "define", "said"),
    [
        ("T(1) == 2*k1 + 2*k_", ["T(0) = k1", "T(n) = Sum(T(n-1) + k_, (k, 1, 2))"], "reads two ways"),
        ("x(0) == 3", ["x(0) = x_0", "x_0 = 3"], "initial value"),
    ],
)
def test_a_letter_with_two_meanings_in_a_definition_is_refused(text, define, said):
    with pytest.raises(InputError, match=said):
        parse_statement(text, define=define)


def test_an_index_is_shown_apart_from_a_constant_that_a_function_uses():
    assert "(c, 1, 2)" not in str(parse_statement("c + Sum(f(1), (c, 1, 2)) == 6", define=["c = 3", "f(x) = c"]))


@pytest.mark.parametrize(
    "power", ["0**Theta(1, (n, oo))", "(-1)**O(1, (n, oo))", "O(1, (n, oo))**9", "1/O(1, (n, oo))"]
)
def test_a_base_that_is_read_as_positive_cannot_be_negated(power):
    with pytest.raises(InputError, match="cannot be negated"):
        parse_statement(f"not (-1 == {power})")


@pytest.mark.parametrize(
    "logarithm",
    [
        "log(O(1, (n, oo)))",
        "log(2 - Theta(1, (n, oo)))",
        "log(o(1, (n, oo)))",
        "log(0 + o(-1, (n, oo)))",
        "log(1 + o(-n**2))",
    ],
)
def test_a_logarithm_of_what_may_be_negative_cannot_be_negated(logarithm):
    with pytest.raises(InputError, match="cannot be negated"):
        parse_statement(f"not (0 == 0*{logarithm})")


def test_a_base_that_is_read_as_positive_cannot_be_tested_inside_a_definition():
    signed = encode(parse_statement("-1 == O(1, (n, oo))**9").conclusion)
    case = ["case", ["call", "c:mapping"], ["if", ["eventually", "j", signed], "1", "0"], ["true"]]
    call = ["call", ["defined", ["definition", ["system", "c:mapping", ["cases", case]]]]]
    with pytest.raises(InputError, match="cannot be negated"):
        Statement(decode(["eq", call, "0"]))


def test_a_base_that_is_read_as_positive_cannot_be_supposed():
    signed = parse_statement("a == O(1, (n, oo))**9").conclusion
    with pytest.raises(InputError, match="cannot be negated"):
        Statement(term("a > 0"), (signed,))
    with pytest.raises(InputError, match="cannot be negated"):
        Statement(apply("not", apply("eventually", variable("m"), signed)))


def test_omega_cannot_hide_in_a_sum_of_one_term():
    moving, comparison = parse_statement("-n == Omega(n, (n, oo))").conclusion.args
    wrapped = comparison.with_args([comparison.args[0], apply("add", comparison.args[1])])
    with pytest.raises(InputError, match="one term"):
        Statement(apply("asymptotically", moving, wrapped))


@pytest.mark.parametrize(
    ("latex", "truth"),
    [
        (r"\sum_{k=1, k \text{ odd}, k \ne 3}^{5} k = 6", True),
        (r"2^4 = 19 \equiv 1 \pmod 3", False),
        (r"2^4 = 16 \equiv 1 \pmod 3", True),
        (r"\pi = 3.15\ldots", False),
        (r"-\pi = -3.1415\ldots", True),
    ],
)
def test_latex_is_read_as_it_is_written(latex, truth):
    assert evaluate(desugar(parse_statement(latex).conclusion), {}, 64) is truth


@pytest.mark.parametrize(
    "latex",
    [
        r"\sum_{k=5,\dots,1} k = 0",
        r"\sum_{k=n,\dots,1} k = 0",
        r"\sum_{k=2n,\dots,n} k = 0",
        r"\sum_{k=2^n,\dots,n} k = 0",
        r"\sum_{k=3!,\dots,1} k = 0",
        r"2 \notin \{n, \dots, 1\}",
        r"\begin{equation}[c](x+1) = x+1\end{equation}",
        r"\genfrac{(}{)}{0.4pt}{}{4}{2} = 6",
    ],
)
def test_latex_that_would_be_misread_is_refused(latex):
    with pytest.raises(InputError):
        parse_statement(latex)


def test_a_lone_theta_has_no_sign_on_either_side():
    signed, plain = (parse_statement(f"{left} == Theta(-n)").conclusion for left in ("Theta(n)", "n"))
    assert desugar(signed) is desugar(plain)


@pytest.mark.parametrize("text", ["-Theta(n) == Theta(n)", "2*Theta(n) == Omega(-n)"])
def test_what_fails_only_by_the_sign_of_theta_cannot_be_negated(text):
    with pytest.raises(InputError, match="cannot be negated"):
        parse_statement(f"not ({text})")


@pytest.mark.parametrize("op", ["add", "mul"])
def test_a_sum_or_product_of_one_term_cannot_hide_around_omega(op):
    omega = ["big_omega", "n", "n", ["oo"], "0"]
    assert Statement(decode(["asymptotically", "n", ["eq", ["neg", "n"], omega]]))
    with pytest.raises(InputError, match="of one term"):
        Statement(decode(["asymptotically", "n", ["eq", ["neg", "n"], [op, omega]]]))
