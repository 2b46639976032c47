"""The normal form, the bounds and the conditions of definedness, each held against evaluation at points."""

import os
import random
from contextlib import suppress

import pytest
from flint import arb, fmpq

from symrank.kernel.core.bounds.intervals import around
from symrank.kernel.core.definedness import conditions
from symrank.kernel.core.evaluate import Undefined, Unknown, evaluate
from symrank.kernel.core.judgement import Rejected
from symrank.language.formulas import all_of
from symrank.language.terms import subterms
from tests.kernel.proofs import goal, term

ROUNDS = int(os.environ.get("SYMRANK_FUZZ", "1"))
HYPOTHESES = [
    "x > 0", "x >= 0", "x < 0", "x <= 0", "x != 0", "x < 1", "x >= 1", "y > 0", "y >= x", "y != 1", "x*y > 1", "y < -1",
    "n >= 0", "n >= 1", "n <= 0", "n <= 2", "m >= 0", "m > n", "m != 0", "n == 1", "2*n > m", "x > n",
]  # fmt: skip
WHOLE = ["n", "m", "n + 1", "n - 1", "2*n", "n - m", "n*m", "-n", "2", "3", "0", "-1", "n + m", "2*n + 1", "floor(x)"]
LEAVES = ["x", "y", "x", "n", "m", "0", "1", "2", "-1", "1/2", "4", "E", "pi", "(1 - x)", "(x*y)", "(x**2)", "(-2)"]
SHAPES = [
    "({} + {})", "({} - {})", "({} * {})", "({} * {})", "({} / {})", "({})**({})", "({})**(#)", "({})**(#)", "sqrt({})",
    "({})**(1/3)", "({})**(-3/2)", "({})**(#/2)", "({})**2", "log({})", "exp({})", "Abs({})", "floor({})",
    "Min({}, {})", "sin({})", "cos({} + #*pi/2)", "factorial(#)", "factorial({})", "binomial(#, #)", "binomial({}, #)",
    "binomial({}, {})", "Sum({}, (n, #, #))", "Sum({}*i, (i, #, #))", "Product({}, (m, #, #))", "ceiling(#/2)",
    "Max({}, {})",
]  # fmt: skip
REALS = [fmpq(*pair) for pair in ((0, 1), (1, 1), (-1, 1), (1, 2), (-1, 2), (2, 1), (-2, 1), (9, 4), (1, 9), (-3, 1))]


def expression(rng, depth):
    if depth == 0 or rng.random() < 0.15:
        return rng.choice(LEAVES)
    shape = rng.choice(SHAPES)
    while "#" in shape:
        shape = shape.replace("#", f"({rng.choice(WHOLE)})", 1)
    return shape.format(*(expression(rng, depth - 1) for _ in range(shape.count("{}"))))


def cases(seed):
    """A term, a goal's hypotheses, and points at which these are true."""
    rng = random.Random(seed)
    for _ in range(60):
        domain = goal("1 > 0", *rng.sample(HYPOTHESES, rng.randrange(4)))
        values = [[*rng.choices(REALS, k=2), *(fmpq(rng.randrange(-3, 5)) for _ in "nm")] for _ in range(25)]
        points = [dict(zip(map(term, "xynm"), each, strict=True)) for each in values]
        yield (
            term(expression(rng, rng.choice((1, 2, 2, 3)))),
            domain,
            [p for p in points if evaluate(all_of(domain.hypotheses), p)],
        )


def values_of(subject, points):
    for point in points:
        with suppress(Undefined, Unknown):
            value = evaluate(subject, point, 200)
            if abs(value) < 10**40:
                yield point, value


@pytest.mark.parametrize("seed", range(8 * ROUNDS))
def test_the_normal_form_is_defined_and_equal_wherever_the_term_is_defined(seed):
    compared = 0
    for subject, domain, points in cases(seed):
        defined = list(values_of(subject, points))
        try:
            normal = domain.algebra.quotient(subject).term
        except Rejected as error:  # or a denominator is zero, which the body of an empty sum may afford
            assert "large" in str(error) or not defined or any(part.binds for part in subterms(subject)), (
                subject,
                domain,
            )
            continue
        for point, value in defined:
            try:
                assert not arb(evaluate(normal, point, 200)) != arb(value), (subject, normal, domain, point)  # noqa: SIM202
                compared += 1
            except Undefined:
                pytest.fail(f"{normal} is undefined but {subject} is not, for {domain} at {point}")
            except Unknown:
                continue
    assert compared > 100


@pytest.mark.parametrize("seed", range(4 * ROUNDS))
def test_a_normal_form_is_in_lowest_terms_and_its_denominator_leads_with_1(seed):
    fractions = 0
    for subject, domain, _ in cases(seed):
        with suppress(Rejected):
            quotient = domain.algebra.quotient((subject + term("y/(2*x - 4)")) ** 2 / term("-3*x"))
            assert quotient.numerator.gcd(quotient.denominator).is_one(), subject
            assert quotient.denominator.leading_coefficient() == 1, subject
            fractions += not quotient.denominator.is_one()
    assert fractions > 30


@pytest.mark.parametrize("seed", range(8 * ROUNDS))
def test_the_bounds_hold_the_value(seed):
    for subject, domain, points in cases(seed):
        for point, value in values_of(subject, points):
            with suppress(Unknown):
                ball = around(value)
                assert not domain.bounds.of(subject).meet(ball).empty, (subject, domain, point)
                assert domain.bounds.signs(subject) & ball.signs, (subject, domain, point)
            if domain.bounds.is_integer(subject):
                assert arb(value).contains_integer(), (subject, domain, point)


@pytest.mark.parametrize("seed", range(8 * ROUNDS))
def test_where_a_term_is_undefined_its_conditions_are_false(seed):
    for subject, domain, points in cases(seed):
        for point in points:
            try:
                evaluate(subject, point)
            except Undefined:
                assert not domain.asking(conditions(subject)).evident, (subject, domain, point)
                with suppress(Unknown):
                    assert evaluate(conditions(subject), point) is False, (subject, point)
            except Unknown:
                continue
