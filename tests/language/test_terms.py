import gc
import pickle
import weakref

import pytest

from symrank.language.codec import decode, encode
from symrank.language.desugar import desugar
from symrank.language.errors import InputError
from symrank.language.formulas import negate
from symrank.language.parser import parse
from symrank.language.statements import Statement
from symrank.language.terms import apply, substitute, variable


def term(text):
    return parse(text, ["k", "n"])


@pytest.mark.parametrize("text", ["Sum(x**k/k!, (k, 0, oo)) == exp(x)", "-17/20 < Abs(n) or not x >= pi"])
def test_a_term_survives_json_and_pickling(text):
    assert decode(encode(term(text))) is term(text)
    assert pickle.loads(pickle.dumps(term(text))) is term(text)


def test_substitution_renames_a_bound_variable_rather_than_capture():
    assert str(substitute(term("Sum(x*k, (k, 1, n))"), {term("x"): term("k")})) == "Sum(k*k1, (k1, 1, n))"


def test_substitution_leaves_a_bound_variable_alone_but_not_the_range():
    assert str(substitute(term("Sum(k, (k, 1, k))"), {term("k"): term("5")})) == "Sum(k, (k, 1, 5))"


@pytest.mark.parametrize(
    ("text", "sort"), [("2*n + 1", "integer"), ("n**2", "integer"), ("2**n", "real"), ("n/1", "real")]
)
def test_a_term_is_of_integer_sort_only_if_all_its_values_are_integers(text, sort):
    assert term(text).sort == sort


@pytest.mark.parametrize("text", ["x - 2*y", "-x + 1", "x/(y + 1)", "sqrt(x) - 1/2", "(-x)**n", "1/(x*y)"])
def test_a_core_term_prints_as_it_was_written(text):
    assert str(desugar(term(text))) == text


def test_negation_turns_strict_into_weak():
    assert str(negate(desugar(term("x < 1 and y == 2")))) == "x >= 1 or y != 2"


@pytest.mark.parametrize("template", [r"\input{x}", "<b>", "P_{#1", "P(#2)", "$x$", ""])
def test_a_notation_is_plain_text_with_an_argument_for_each_mark(template):
    with pytest.raises(InputError, match="not a notation"):
        apply("named", 1, 2, value=template)


def test_two_variables_of_a_statement_cannot_share_a_name():
    with pytest.raises(InputError, match="two different variables are named n"):
        Statement(apply("gt", variable("n"), term("n")))


def test_a_statement_shows_that_its_limit_runs_through_the_integers():
    assert str(Statement(term("limit(sin(pi*n), n, oo) == 0"))) == "limit(sin(pi*n), n, oo) == 0  for integer n"


def test_a_term_that_nothing_uses_is_forgotten_and_one_in_use_stays_the_only_one():
    x = variable("x")
    kept, lost = apply("abs", x * 98765), weakref.ref(apply("abs", x * 98764))
    apply.cache_clear()
    gc.collect()
    assert lost() is None
    assert apply("abs", x * 98765) is kept


@pytest.mark.parametrize(
    "data",
    [
        [],
        [["x"]],
        [1, "x"],
        ["abs", 1],
        ["abs", None],
        {"abs": "x"},
        ["named"],
        ["named", ["pi"]],
        ["definition"],
        ["definition", "x", "y"],
    ],
)
def test_what_is_no_term_is_refused(data):
    with pytest.raises(InputError):
        decode(data)
