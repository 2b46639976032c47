"""Evaluation with Python's fractions, sharing nothing with the kernel. Undefined is ZeroDivisionError."""

import operator
from fractions import Fraction
from functools import reduce
from itertools import product
from math import comb, factorial, floor, prod

RELATIONS = {name: getattr(operator, name) for name in ("eq", "ne", "lt", "le", "gt", "ge")}
REALS = [Fraction(n, d) for n, d in ((0, 1), (1, 1), (-1, 1), (1, 2), (2, 1), (-2, 1), (1, 50), (49, 50), (7, 2))]
INTEGERS = [Fraction(n) for n in (*range(-2, 7), 12)]


def _binomial(n, k):
    return Fraction(0 if k < 0 else comb(int(n), int(k)) if n >= 0 else (-1) ** int(k) * comb(int(k - n - 1), int(k)))


def _factorial(n):
    return Fraction(factorial(int(n))) if n >= 0 else 1 / 0


FUNCTIONS = {
    "add": lambda *args: sum(args), "mul": lambda *args: prod(args), "sub": operator.sub, "div": operator.truediv,
    "neg": operator.neg, "pow": lambda base, exponent: base ** int(exponent), "abs": abs, "min": min, "max": max,
    "floor": lambda x: Fraction(floor(x)), "binomial": _binomial, "factorial": _factorial,
    "and": lambda *args: all(args), **RELATIONS,
}  # fmt: skip


def value(term, point):
    if term.op == "num":
        return Fraction(int(term.value.p), int(term.value.q))
    if term.op == "var":
        return point[term]
    if term.op in ("sum", "product"):
        k, body, first, last = term.args
        span = range(int(value(first, point)), int(value(last, point)) + 1)
        terms = (value(body, point | {k: Fraction(index)}) for index in span)
        return reduce(operator.add if term.op == "sum" else operator.mul, terms, Fraction(term.op == "product"))
    return FUNCTIONS[term.op](*(value(arg, point) for arg in term.args))


def is_true(formula, point):
    try:
        return value(formula, point)
    except ZeroDivisionError:
        return False


def fails_at(statement, point):
    return all(is_true(formula, point) for formula in statement.given) and not is_true(statement.conclusion, point)


def counterexample(statement):
    variables = statement.variables
    grid = product(*(INTEGERS if v.sort == "integer" else REALS for v in variables))
    points = (dict(zip(variables, values, strict=True)) for values in grid)
    return next((point for point in points if fails_at(statement, point)), None)
