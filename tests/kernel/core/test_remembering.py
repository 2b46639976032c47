"""An answer that the kernel remembers is given again only to the same question."""

import pytest

from symrank.kernel.core.goal import Goal
from symrank.kernel.core.judgement import Rejected
from symrank.kernel.core.rule import RULES, Record, Step
from symrank.kernel.theories.limits.scales import UNIT, N, Scale
from symrank.language.desugar import desugar
from symrank.language.errors import InputError
from symrank.language.formulas import TRUE
from symrank.language.parser import parse
from symrank.language.signature import INTEGER
from symrank.language.terms import apply, substitute, variable


def term(text):
    return desugar(parse(text))


def goal(conclusion, *hypotheses):
    return Goal(tuple(map(term, hypotheses)), term(conclusion))


def test_bounds_under_some_hypotheses_are_not_used_under_weaker_ones():
    either = "y > 0 or y < -1"
    assert goal("x**2 + y > 1", "x > 1", "y >= 0", either).evident
    assert not goal("x**2 + y > 1", "x >= 1", "y >= 0", either).evident
    assert not goal("x**2 + y > 1", "x > 1", either).evident


def test_hypotheses_that_compare_no_numbers_still_count_for_the_goal_that_has_them():
    either = "y > 0 or y < -1"
    assert goal(either, "x > 0", either).evident
    assert not goal(either, "x > 0").evident


def test_a_normal_form_that_needs_a_sign_is_not_used_without_it():
    root, x = term("sqrt(x**2)"), term("x")
    assert goal("x == x", "x > 0").algebra.equal(root, x)
    assert not goal("x == x").algebra.equal(root, x)


def test_a_term_known_to_be_defined_in_one_goal_is_not_in_the_next():
    assert goal("1/x > 0").defined(term("1/x")).conclusion is TRUE
    assert goal("x > 0").defined(term("1/x")).conclusion is term("x != 0")


def test_changing_a_list_of_factors_does_not_change_the_next():
    quotient = goal("x == x").algebra.quotient(term("x**2 - 1"))
    quotient.factors()[1].clear()
    assert len(quotient.factors()[1]) == 2


def test_variables_of_one_name_and_two_sorts_are_told_apart():
    real, whole = variable("x"), variable("x", INTEGER)
    assert [substitute(real + whole, {v: term("2")}) for v in (real, whole)] == [2 + whole, real + 2]
    assert apply("sum", whole, real, 0, whole).free == {real, whole}
    with pytest.raises(InputError, match="must be of sort integer"):
        apply("sum", whole, real, 0, real)


def test_the_signs_of_a_polynomial_on_one_box_are_not_used_on_another():
    rule, step = RULES["coefficients"], Step({}, Record())
    assert rule.premises(goal("x**3 > x", "x > 1"), step) == []
    with pytest.raises(Rejected):
        rule.premises(goal("x**3 > x", "x > 0"), step)


def test_the_range_of_a_power_is_not_used_where_its_base_may_be_zero():
    assert goal("x**2 > 0", "x != 0").evident
    assert not goal("x**2 > 0").evident


def test_an_error_that_absorbs_a_term_under_some_hypotheses_does_not_under_others():
    a, n = term("a"), variable("n")
    kept = {}
    for domain in ("a < 1", "a < 2"):
        scale = Scale(goal("a == a", domain), n, {})
        kept[domain] = len(scale.gather([(scale.times(UNIT, N, a), term("1"))], [N]).terms)
    assert kept == {"a < 1": 0, "a < 2": 1}
