"""Sums and products of a few terms, and the piecewise linear functions."""

from functools import reduce
from operator import add, mul

from flint import arb, fmpq

from symrank.kernel.core.algebra.normal_form import Algebra
from symrank.kernel.core.algebra.quotients import monomial
from symrank.kernel.core.bounds.evident import Bounds
from symrank.kernel.core.bounds.intervals import Interval
from symrank.kernel.core.evaluate import Evaluator, Number
from symrank.kernel.core.functions import Function, declare
from symrank.kernel.core.tables import RANGES, RELATIONS_OF_ATOMS, UNFOLDINGS, VALUES, always_defined
from symrank.language import terms
from symrank.language.formulas import ge, ne
from symrank.language.terms import Term, apply, number

always_defined("pi", "e", "add", "mul", "floor", "min", "max")
VALUES.of("pi")(lambda at, term: arb.pi())
VALUES.of("e")(lambda at, term: arb.const_e())
VALUES.of("add")(lambda at, term: reduce(add, map(at, term.args)))
RANGES.of("mul")(lambda bounds, term: reduce(Interval.times, map(bounds.of, term.args)))


@VALUES.of("mul")
def product(at: Evaluator, term: Term) -> Number:
    value = reduce(mul, map(at, term.args))
    return fmpq(0) if type(value) is not fmpq and value == 0 else value


@VALUES.of("floor")
def floor(at: Evaluator, term: Term) -> Number:
    value = at(term.args[0]).floor()
    whole = value.unique_fmpz() if isinstance(value, arb) and abs(value) < 2**at.precision else value
    return value if whole is None or isinstance(whole, arb) else fmpq(whole)


@VALUES.of("min", "max")
def extreme(at: Evaluator, term: Term) -> Number:
    def better(a: Number, b: Number) -> Number:
        if a <= b or b <= a:
            return a if (a <= b) == (term.op == "min") else b
        return arb(a).min(arb(b)) if term.op == "min" else arb(a).max(arb(b))

    return reduce(better, map(at, term.args))


@RANGES.of("min", "max")
def range_of_extreme(bounds: Bounds, term: Term) -> Interval:
    pick = min if term.op == "min" else max
    intervals = [bounds.of(arg) for arg in term.args]
    return Interval(pick(each.low for each in intervals), pick(each.high for each in intervals))


def unfold_absolute(algebra: Algebra, term: Term) -> Term:
    inner = algebra.quotient(term.args[0])
    signs = algebra.bounds.signs(term.args[0]) & algebra.bounds.signs(inner.term)
    if -1 not in signs or 1 not in signs:
        return -inner.term if -1 in signs else inner.term
    scale = inner.numerator.leading_coefficient()
    return abs(scale) * apply("abs", (inner / inner.ring.constant(scale)).term)


@UNFOLDINGS.of("min", "max")
def unfold_extreme(algebra: Algebra, term: Term) -> Term:
    sign = 1 if term.op == "max" else -1
    for best in term.args:
        if all(algebra.bounds.shows(ge(sign * (best - other), 0)) for other in term.args):
            return algebra.unfold(best)
    return algebra.atom(term)


@UNFOLDINGS.of("floor")
def unfold_floor(algebra: Algebra, term: Term) -> Term:
    """floor(n + x) = n + floor(x) for an integer n."""
    inner = algebra.quotient(term.args[0])
    whole, rest = [], []
    if inner.denominator.is_one():
        for coefficient, powers in inner.ring.monomials(inner.numerator):
            moves = coefficient.q == 1 and all(map(algebra.bounds.is_integer, powers))
            part = fmpq(coefficient.floor() if moves or not powers else 0)
            whole += [monomial(powers, part)] if part != 0 else []
            rest += [monomial(powers, coefficient - part)] if part != coefficient else []
    fraction = apply("floor", terms.add(rest) if inner.denominator.is_one() else inner.term)
    low, high = algebra.bounds.of(fraction)
    return terms.add([*whole, number(low.value) if low == high else fraction])


declare("abs", Function(
    value=lambda at, x: abs(x),
    range=lambda bounds, x: bounds.of(x).absolute(),
    derivative=lambda x: apply("abs", x) / x,
    smooth=lambda x: ne(x, 0),
    series=lambda x: x if x[0] > 0 else -x,
    expansion=lambda expand, term: expand.absolute(expand(term.args[0])),
    normal_form=unfold_absolute,
    facts=(),
))  # fmt: skip
RELATIONS_OF_ATOMS.of("abs")(lambda atom, atoms: (2, atom.args[0] ** 2))
