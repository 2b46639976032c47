import pytest

from tests.kernel.proofs import accepts, goal, rejects, term


def factors(*parts):
    return [{"term": term(text), "power": power, "sign": sign} for text, power, sign in parts]


def summands(*parts):
    return [{"term": term(text), "sign": sign} for text, sign in parts]


def test_an_identity_has_a_constant_difference_of_the_right_sign():
    assert accepts(goal("(x + 1)**2 == x**2 + 2*x + 1"), "identity")
    rejects("not a constant multiple", goal("(x + 1)**2 == x**2 + 1"), "identity")
    rejects("wrong sign", goal("(x + 1)**2 > x**2 + 2*x + 1"), "identity")


def test_a_multiple_of_a_hypothesis_keeps_its_strictness_and_direction():
    assert accepts(goal("2*x*y > 2", "x*y > 1"), "identity", hypothesis=0)
    rejects("wrong sign", goal("2*x*y > 2", "x*y >= 1"), "identity", hypothesis=0)
    rejects("wrong sign", goal("2*x*y < 2", "x*y > 1"), "identity", hypothesis=0)
    rejects("not a constant multiple", goal("x*(x*y - 1) > 0", "x*y > 1"), "identity", hypothesis=0)
    rejects("not a comparison", goal("2*x*y > 2", "x*y > 1 or x > 0"), "identity", hypothesis=0)


@pytest.mark.parametrize(
    ("statement", "needs"),
    [
        ("sqrt(x**2) == x", "x >= 0"),
        ("(x**2)**y == x**(2*y)", "x > 0"),
        ("log(x**2) == 2*log(Abs(x)) + 0*log(Abs(x)) + x - Abs(x)", "x > 0"),
        ("Abs(x**3) == x**3", "x > 0"),
        ("Max(x, 1) == x", "x >= 1"),
        ("floor(x) == 0", "0 <= x and x < 1"),
        ("binomial(n, k)*factorial(k)*factorial(n - k) == factorial(n)", "n >= 0"),
        ("Sum(k, (k, 1, n)) == 0", "n <= 0"),
    ],
)
def test_a_law_of_the_normal_form_is_used_only_where_it_holds(statement, needs):
    assert accepts(goal(statement, needs), "identity")
    assert not accepts(goal(statement), "identity")


def test_factors_multiply_to_the_difference_and_have_their_signs():
    both = factors(("x - 1", 1, ">"), ("x + 1", 1, ">"))
    assert accepts(goal("x**2 > 1", "x > 1"), "factors", factors=both)
    rejects("not equal", goal("x**2 > 2", "x > 1"), "factors", factors=both)
    rejects("x - 1 > 0", goal("x**2 > 1", "x >= 1"), "factors", factors=both)
    rejects("do not give", goal("x**2 == 1", "x > 1"), "factors", factors=both)


def test_a_square_may_be_zero():
    assert accepts(goal("x**2 >= 0"), "factors", factors=factors(("x", 2, "any")))
    rejects("do not give", goal("x**2 > 0"), "factors", factors=factors(("x", 2, "any")))


def test_a_denominator_may_not_vanish():
    rejects("may be zero", goal("x >= 0", "x >= 0"), "factors", factors=factors(("x**2", 1, ">="), ("x", -1, ">=")))
    rejects("x != 0", goal("x > 0", "x >= 0"), "factors", factors=factors(("1/x", -1, ">")))
    rejects("power 0", goal("1 <= 0"), "factors", factors=factors(("-1", 1, "<"), ("0", 0, "==")))


def test_summands_add_up_share_a_sign_and_are_defined():
    assert accepts(goal("x**2 + 1 > 0"), "summands", summands=summands(("x**2", ">="), ("1", ">")))
    rejects("not equal", goal("x**2 - 1 > 0"), "summands", summands=summands(("x**2", ">="), ("1", ">")))
    rejects("do not give", goal("x**2 + y**2 > 0"), "summands", summands=summands(("x**2", ">="), ("y**2", ">=")))
    rejects("do not give", goal("x**2 - 1 > 0"), "summands", summands=summands(("x**2", ">="), ("-1", "<")))
    rejects("x >= 0", goal("x >= 0"), "summands", summands=summands(("sqrt(x)**2", ">=")))


@pytest.mark.parametrize("rule", ["coefficients", "sturm"])
@pytest.mark.parametrize(
    ("statement", "domain", "true"),
    [
        ("x - x**2 > 0", "0 < x and x < 1", True),
        ("x - x**2 >= 0", "0 <= x and x <= 1", True),
        ("x - x**2 > 0", "0 <= x and x < 1", False),
        ("x - x**2 > 0", "0 < x and x <= 1", False),
        ("x - x**2 > 0", "0 < x", False),
        ("x**3 + 1 < 0", "x < -1", True),
        ("x**3 + 1 < 0", "x <= -1", False),
        ("x**4 + 1 > 0", "0 < 1", True),
        ("x**3 + 1 > 0", "0 < 1", False),
        ("x**4 + x**2 > 0", "0 < 1", False),
        ("1/(x - 1) > 0", "x > 1", True),
        ("1/(x - 1) > 0", "x > 0", False),
        ("(2*x - 1)**2 > 0", "0 < x and x < 1", False),
    ],
)
def test_signs_on_an_interval_mind_its_ends(rule, statement, domain, true):
    assert accepts(goal(statement, domain), rule) == true


def test_coefficients_mind_each_corner_of_a_box():
    assert accepts(goal("x + y > 0", "x >= 0", "y > 0"), "coefficients")
    rejects("do not show", goal("x + y > 0", "x >= 0", "y >= 0"), "coefficients")
    rejects("do not show", goal("x*y < 1", "0 <= x and x <= 1", "0 <= y and y <= 1"), "coefficients")


def test_root_counting_takes_one_quantity():
    rejects("one quantity", goal("x - y + 1 > 0", "x > 0"), "sturm")
