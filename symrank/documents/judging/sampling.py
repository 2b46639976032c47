"""Points of a statement's domain, and whether it seems to hold at them."""

from collections.abc import Iterator, Sequence
from enum import Enum
from fractions import Fraction
from functools import lru_cache
from itertools import islice, pairwise
from random import Random

from symrank.documents.judging.estimates import Point, Undefined, value
from symrank.language.formulas import conjuncts
from symrank.language.signature import INTEGER, NUMERIC
from symrank.language.terms import Term, apply, number, subterms, variables_of

_WHOLE = (3, 5, 2, 4, 7, 1, 6, 0, 9, 12, -1, 8, -2, 21, -3, 40)
_REAL = (0.37, 1.7, 0.81, 2.6, -0.43, 0.13, 5.3, 0, 0.58, -1.9, 1, 1.21, 13.7, 0.03, -7.7, 3.9, 61.3)
_FAR_WHOLE, _FAR_SMALL = (150.0, 1e4, 1e9), (3e-3, 1e-4)
_TRIES, _POINTS = 240, 24


class Seems(Enum):
    TRUE = "true"
    UNCLEAR = "unclear"  # false nowhere, and out of reach somewhere
    FALSE = "false"  # or undefined
    EMPTY = "empty"


@lru_cache(maxsize=1 << 12)
def _candidates(v: Term, *own: Term) -> list[float]:
    """The values that meet the conditions on v alone."""
    sides = (side for part in subterms(*own) if part.sort == "truth" for side in part.args)
    found = (value(side, {}) for side in sides if not side.free and side.sort in NUMERIC)
    marks = sorted({mark for mark in found if isinstance(mark, float) and abs(mark) < 1e30})[:6]
    near = [x for mark in marks for x in (mark, mark + 1, mark + 2, mark - 1, 1.3 * mark, 4.1 * mark, 0.6 * mark)]
    near += [a + (b - a) * part for a, b in pairwise(marks) for part in (0.31, 0.77, 0.06, 0.95)]
    values = [*_WHOLE, *map(round, near)] if v.sort == INTEGER else [*_REAL, *near]
    checked = [condition for condition in own if condition.op != "eq" or v.sort == INTEGER]
    return [x for x in dict.fromkeys(map(float, values)) if all(value(each, {v: x}) is True for each in checked)]


def _solve(equation: Term, v: Term, point: Point) -> None:
    """Move v to a solution, by secants."""
    gap = equation.args[0] - equation.args[1]
    x, y = point[v], point[v] + (1 if v.sort == INTEGER else 0.1)
    at_x = value(gap, point)
    for _ in range(25):
        at_y = value(gap, point | {v: y})
        if not (isinstance(at_x, float) and isinstance(at_y, float)) or at_x == at_y or not abs(y) < 1e12:
            break
        x, y, at_x = y, y - at_y * (y - x) / (at_y - at_x), at_y
    if abs(y) < 1e12:
        point[v] = float(round(y)) if v.sort == INTEGER else y


def points(given: Sequence[Term], *terms: Term) -> Iterator[Point]:
    """Seeded, with ordinary values first and the ends of ranges later."""
    given = [part for condition in given for part in conjuncts(condition)]
    given = [part for part in given if part.op not in ("forall", "convergent")]  # as is so of every sampled sequence
    variables = variables_of(*terms, *given)
    pools = {v: _candidates(v, *(each for each in given if each.free == {v})) for v in variables}
    if not all(pools.values()):
        return
    equations = [each for each in given if each.op == "eq" and each.free and each.args[0].op != "mod"]
    joint = [each for each in given if len(each.free) != 1 or each.op == "eq"]
    random, seen = Random(0), set()
    tries = len(pools[variables[0]]) if len(variables) == 1 else 1 if not variables else 40 if equations else _TRIES
    for attempt in range(tries):
        point = {
            v: pool[(attempt + at) % len(pool)] if attempt < 2 or len(variables) == 1 else random.choice(pool)
            for at, (v, pool) in enumerate(pools.items())
        }
        solved: set[Term] = set()
        for equation in equations:
            if free := [v for v in variables_of(equation) if v not in solved]:
                _solve(equation, random.choice([v for v in free if v.sort != INTEGER] or free), point)
                solved |= equation.free
        key = tuple(round(x, 9) for x in point.values())
        if key not in seen and all(value(each, point) is True for each in (given if equations else joint)):
            seen.add(key)
            yield point
        elif attempt > 80 and not seen:
            return


def outcomes(conclusion: Term, given: Sequence[Term], count: int = _POINTS) -> Iterator[object]:
    return (value(conclusion, point) for point in islice(points(given, conclusion), count))


def seems(conclusion: Term, given: Sequence[Term], count: int = _POINTS) -> Seems:
    true = unclear = 0
    for outcome in outcomes(conclusion, given, count):
        if outcome is False or outcome is Undefined:
            return Seems.FALSE
        true, unclear = true + (outcome is True), unclear + (outcome is None)
        if unclear >= 4 and not true:
            break
    return Seems.EMPTY if not true + unclear else Seems.TRUE if true > 2 * unclear else Seems.UNCLEAR


def share_false(conclusion: Term, given: Sequence[Term]) -> float:
    found = [each for each in outcomes(conclusion, given) if each in (True, False)]
    return found.count(False) / len(found) if len(found) >= 4 else 0.0


def far_outcomes(conclusion: Term, given: Sequence[Term]) -> Iterator[object]:
    """Where one letter is very small or very large, as the letters of an estimate often are."""
    for point in islice(points(given, conclusion), 3):
        for v in point:
            for x in _FAR_WHOLE if v.sort == INTEGER else (*_FAR_WHOLE, *_FAR_SMALL):
                moved = point | {v: x}
                if all(value(each, moved) is not False for each in given):
                    yield value(conclusion, moved)


def plain_failure(conclusion: Term, given: Sequence[Term]) -> tuple[Term, ...]:
    """A failing point in short fractions, as equations."""
    if any(v.sort not in NUMERIC for v in conclusion.free):
        return ()
    for point in islice(points(given, conclusion), _POINTS):
        exact = {v: Fraction(x).limit_denominator(3) for v, x in point.items()}
        rounded = {v: float(x) for v, x in exact.items()}
        if value(conclusion, rounded) is False and all(value(each, rounded) is True for each in given):
            return tuple(apply("eq", v, number(x.numerator, x.denominator)) for v, x in exact.items())
    return ()
