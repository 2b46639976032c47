"""A proved statement, evaluated at seeded points by code that shares nothing with the kernel.

Values are exact fractions or mpmath intervals, so neither cancellation nor a near-tie can raise a false alarm.
"""

import math
import operator
from collections.abc import Callable, Iterator
from contextlib import suppress
from fractions import Fraction
from functools import reduce
from itertools import islice, pairwise
from random import Random
from types import ModuleType
from typing import Any

from symrank.language.signature import INTEGER, NUMERIC
from symrank.language.statements import Statement
from symrank.language.terms import Term, subterms
from symrank.runner.opinion_on_calls import NoOpinion, Periodic, Point, Undefined, function_value, holds_throughout

_TRIES, _POINTS, _MAX_TERMS, _MAX_BITS = 60, 8, 300, 20_000
_CELLS, _STEP = 128, Fraction(1, 2**60)
_ARITHMETIC = {"add": operator.add, "mul": operator.mul, "sub": operator.sub, "div": operator.truediv}
_CONTINUOUS = ("num", "var", "pi", "e", *_ARITHMETIC, "neg", "abs", "sqrt", "exp", "log", "sin", "cos", "atan")
_SIGNS = {"eq": {0}, "ne": {-1, 1}, "lt": {-1}, "le": {-1, 0}, "gt": {1}, "ge": {0, 1}}


def _mpmath() -> ModuleType:
    """Loaded on first use, since fractions are enough for many statements."""
    from symrank.runner import special_functions

    return special_functions


def disagreement(statement: Statement) -> str | None:
    """Where the statement certainly fails, as in "at x = 1/2", if a few points show that."""
    if any(v.sort not in (*NUMERIC, "sequence") for v in statement.variables):
        return None
    inside = (point for point in _points(statement) if all(_truth(given, point) for given in statement.given))
    for point in islice(inside, _POINTS):
        if _fails(statement.conclusion, point):
            return "at " + ", ".join(f"{v} = {x}" for v, x in point.items()) if point else "when evaluated"
    return None


def _points(statement: Statement) -> Iterator[Point]:
    random = Random(0)
    landmarks = [Fraction(0), *(_fraction(term) for term in subterms(*statement.given) if term.op == "num")]

    def draw(sort: str) -> Fraction | Periodic:
        if sort == "sequence":
            return Periodic.drawn(random)
        near = random.choice(landmarks) * random.choice([1, 1, 1, -1])
        if sort == INTEGER:
            return Fraction(round(near) + random.choice([0, 0, 1, 1, 2, 3, 5, 12, -1, -4]))
        return near + Fraction(random.choice([0, 1, 1, 1, -1]) * random.randint(1, 96), random.choice([97, 97, 13]))

    for _ in range(_TRIES if statement.variables else 1):
        yield {v: draw(v.sort) for v in statement.variables}


def _fails(formula: Term, point: Point) -> bool:
    if formula.op == "and":
        return any(_fails(part, point) for part in formula.args)
    if formula.op not in _SIGNS:
        return _truth(formula, point) is False
    try:
        return not _compare(formula, point)
    except NoOpinion as error:
        return isinstance(error, Undefined)


def _truth(formula: Term, point: Point) -> bool | None:
    """None for a formula that is undefined, too close to call or out of reach."""
    op = formula.op
    if op in _SIGNS:
        with suppress(NoOpinion):
            return _compare(formula, point)
    if op == "whole":
        with suppress(NoOpinion):
            return _exact(_value(formula.args[0], point)).denominator == 1
    if op == "approx":
        with suppress(NoOpinion):
            x, value, unit = (_value(arg, point) for arg in formula.args)
            return _sign(_combine(operator.sub, abs(_combine(operator.sub, x, value)), unit)) <= 0
    if op == "named":
        return _truth(formula.args[0], point)
    if op == "forall":
        return holds_throughout(formula, point, _truth)
    if op not in ("not", "and", "or", "implies", "iff"):
        return None
    parts = [_truth(part, point) for part in formula.args]
    if None in parts:
        return None
    first, last = parts[0], parts[-1]
    return {"not": not first, "and": all(parts), "or": any(parts), "implies": not first or last, "iff": first == last}[
        op
    ]


def _compare(relation: Term, point: Point) -> bool:
    return _sign(_combine(operator.sub, *(_value(side, point) for side in relation.args))) in _SIGNS[relation.op]


def _fraction(numeral: Term) -> Fraction:
    return Fraction(int(numeral.value.p), int(numeral.value.q))


def _interval(value: Any) -> Any:
    return _mpmath().iv.mpf(value.numerator) / value.denominator if isinstance(value, Fraction) else value


def _exact(value: Any) -> Fraction:
    if not isinstance(value, Fraction):
        raise NoOpinion
    return value


def _small(value: Any, bound: int = 10**6) -> Any:
    if not (abs(value) if isinstance(value, Fraction) else abs(_interval(value)).b) < bound:
        raise NoOpinion
    return value


def _sign(value: Any) -> int:
    if isinstance(value, Fraction):
        return (value > 0) - (value < 0)
    if value.a > 0 or value.b < 0:
        return 1 if value.a > 0 else -1
    raise NoOpinion


def _combine(operation: Callable[[Any, Any], Any], left: Any, right: Any) -> Any:
    if operation is operator.truediv and _sign(right) == 0:
        raise Undefined
    if all(isinstance(x, Fraction) and _bits(x) < _MAX_BITS for x in (left, right)):
        return operation(left, right)
    return operation(_interval(left), _interval(right))


def _bits(value: Fraction) -> int:
    return value.numerator.bit_length() + value.denominator.bit_length()


def _function(name: str, argument: Any) -> Any:
    if name == "log" and _sign(argument) <= 0:
        raise Undefined
    return getattr(_mpmath().iv, name)(_interval(argument if name == "log" else _small(argument))) * _mpmath().SLACK


def _special(name: str, argument: Any) -> Any:
    ends = _mpmath().ends_of_image(name, _interval(_small(argument, 1000)))
    if not ends:
        raise NoOpinion if ends is None else Undefined
    return _mpmath().iv.mpf(ends)


def _double_factorial(n: Fraction) -> Fraction:
    if n.denominator != 1 or (n < 0 and n % 2 == 0):
        raise Undefined
    return Fraction(math.prod(range(int(n), 0, -2)), math.prod(range(int(n) + 2, 0, 2)))


def _power(base: Any, exponent: Any) -> Any:
    if isinstance(exponent, Fraction) and exponent.denominator == 1:
        size = abs(int(_small(exponent)))
        power = base**size if isinstance(base, Fraction) and _bits(base) * size < _MAX_BITS else _interval(base) ** size
        return power if exponent >= 0 else _combine(operator.truediv, Fraction(1), power)
    if _sign(base) > 0:
        return _function("exp", _function("log", base) * _interval(exponent))
    if _sign(base) == 0 and _exact(exponent) > 0:
        return base
    _exact(exponent)  # an interval might hold an integer
    raise Undefined


def _value(term: Term, point: Point) -> Any:
    op = term.op
    if op in ("num", "var"):
        return point[term] if op == "var" else _fraction(term)
    if op == "named":
        return _value(term.args[0], point)
    if op == "defined":
        return function_value(term, point, _value, _truth)
    if op == "call":
        return _value(term.args[0], point)(*(_value(argument, point) for argument in term.args[1:]))
    if op == "if":
        test = _truth(term.args[0], point)
        if test is None:
            raise NoOpinion
        return _value(term.args[1 if test else 2], point)
    if op in ("sum", "product"):
        index, body, *ends = term.args
        first, last = (int(_exact(_value(end, point))) for end in ends)
        if last - first > _MAX_TERMS:
            raise NoOpinion
        values = (_value(body, point | {index: Fraction(k)}) for k in range(first, last + 1))
        operation = operator.add if op == "sum" else operator.mul
        return reduce(lambda x, y: _combine(operation, x, y), values, Fraction(op == "product"))
    if op in ("limit_at", "limit_above", "limit_below"):
        return _by_continuity(term, point)
    if op in ("integral", "derivative"):
        return (_integral if op == "integral" else _derivative)(term, point)
    if term.binds or any(arg.sort not in NUMERIC for arg in term.args):
        raise NoOpinion
    return _applied(op, [_value(arg, point) for arg in term.args])


def _by_continuity(limit: Term, point: Point) -> Any:
    """No finite number of values can contradict any other limit."""
    x, body, place = limit.args
    if all(t.op in _CONTINUOUS or (t.op == "pow" and t.args[1].op == "num") for t in subterms(body)):
        with suppress(Undefined):
            return _value(body, point | {x: _exact(_value(place, point))})
    raise NoOpinion


def _integral(term: Term, point: Point) -> Any:
    """By the integrand's range on each of many cells. That is coarse, but unlike quadrature it misses no peak."""
    x, body, *ends = term.args
    if any(end.op != "at" for end in ends):
        raise NoOpinion
    low, high = (_interval(_value(end.args[0], point)) for end in ends)
    cells = (low + (high - low) * _mpmath().iv.mpf([k, k + 1]) / _CELLS for k in range(_CELLS))
    try:
        return (high - low) / _CELLS * sum(_interval(_value(body, point | {x: cell})) for cell in cells)
    except Undefined:
        raise NoOpinion from None


def _derivative(term: Term, point: Point) -> Any:
    """By difference quotients on both sides, if they agree, with a wide margin."""
    x, body, place = term.args
    centre = _value(place, point)
    values = [_interval(_value(body, point | {x: _combine(operator.add, centre, k * _STEP)})) for k in (-1, 0, 1)]
    left, right = ((after - before) / _interval(_STEP) for before, after in pairwise(values))
    margin = (abs(left).b + 1) / 10**6
    if not abs(left - right).b < margin / 1000:
        raise NoOpinion
    return left + margin * _mpmath().iv.mpf([-1, 1])


def _applied(op: str, args: list[Any]) -> Any:
    match op, args:
        case (("pi" | "e"), []):
            return +getattr(_mpmath().iv, op)
        case (("add" | "mul" | "sub" | "div"), _):
            return reduce(lambda x, y: _combine(_ARITHMETIC[op], x, y), args)
        case (("neg" | "abs"), [x]):
            return -x if op == "neg" else abs(x)
        case (("exp" | "log" | "sin" | "cos"), [x]):
            return _function(op, x)
        case "log_base", [x, base]:
            return _combine(operator.truediv, _function("log", x), _function("log", base))
        case (("pow" | "sqrt"), [base, *exponent]):
            return _power(base, *exponent or [Fraction(1, 2)])
        case (("min" | "max"), _):
            wanted = -1 if op == "min" else 1
            return reduce(lambda x, y: x if _sign(_combine(operator.sub, x, y)) == wanted else y, args)
        case (("floor" | "ceiling"), [x]):
            return Fraction(math.floor(_exact(x)) if op == "floor" else math.ceil(_exact(x)))
        case "factorial", [x] if isinstance(x, Fraction) and x.denominator == 1 and x >= 0:
            return Fraction(math.factorial(int(_small(x, 2000))))
        case "binomial", [n, k] if _exact(n).denominator == _exact(k).denominator == 1 and n >= 0:
            return Fraction(math.comb(int(_small(n, 2000)), int(k)) if 0 <= k <= n else 0)
        case "factorial2", [n]:
            return _double_factorial(_small(_exact(n), 2000))
        case (("gcd" | "lcm"), _) if all(_exact(x).denominator == 1 for x in args):
            return Fraction(getattr(math, op)(*map(int, args)))
        case "mod", [a, m]:
            quotient = _combine(operator.truediv, a, m)
            return a - m * math.floor(_exact(quotient))
        case "sign", [x]:
            return Fraction(_sign(x))
        case _, [x] if op in _mpmath().FUNCTIONS:
            return _special(op, x)
        case _, [] if op in _mpmath().CONSTANTS:
            return _mpmath().iv.mpf(_mpmath().around(_mpmath().CONSTANTS[op]))
    raise NoOpinion
