"""Look for a counterexample among the smallest integers, the simplest fractions and the smallest trees."""

from collections.abc import Iterator
from itertools import count, islice

from flint import fmpq

from symrank.kernel.evaluate import Undefined, Unknown, settle
from symrank.kernel.goal import Goal
from symrank.kernel.intervals import Interval, point
from symrank.kernel.judgement import REFUTED
from symrank.language.formulas import all_of
from symrank.language.signature import INTEGER, NUMERIC, TREE
from symrank.language.statements import Statement
from symrank.language.terms import Term, apply, number
from symrank.provers.samples import Point, samples
from symrank.provers.search import Search
from symrank.provers.strategy import Evidence, at, strategy


def _numbers(interval: Interval, whole: bool) -> Iterator[fmpq]:
    low, high = interval
    if whole:
        centre = min(max(0, low.value) if not low.infinite else 0, high.value if not high.infinite else 10**30)
        candidates = (fmpq(centre + sign * step) for step in range(200) for sign in (1, -1)[: 1 + bool(step)])
    else:
        pairs = ((p, size - p) for size in range(1, 60) for p in range(size))
        candidates = (sign * fmpq(p, q) for p, q in pairs if fmpq(p, q).q == q for sign in (1, -1)[: 1 + bool(p)])
    return (value for value in candidates if not interval.meet(point(value)).empty)


def _level_lists(order: int) -> Iterator[tuple[int, ...]]:
    if order == 0:
        yield ()
    for first in range(1, order + 1):
        yield from ((first, *rest) for rest in _level_lists(order - first))


def _values(goal: Goal, variable: Term) -> list[Term]:
    if variable.sort == TREE:
        trees = (apply("levels", 1, *sizes) for order in count() for sizes in _level_lists(order))
        return list(islice(trees, 128))
    return [number(v) for v in islice(_numbers(goal.bounds.of(variable), variable.sort == INTEGER), 64)]


def _grid(columns: list[list[Term]], total: int) -> Iterator[tuple[Term, ...]]:
    if not columns:
        yield from [()] * (total == 0)
        return
    for index, value in enumerate(columns[0][: total + 1]):
        yield from ((value, *rest) for rest in _grid(columns[1:], total - index))


def fails_at(statement: Statement, where: Point) -> bool:
    try:
        if not settle(all_of(statement.given), where, (64, 256)):
            return False
    except (Undefined, Unknown):
        return False
    try:
        return not settle(statement.conclusion, where, (64, 256))
    except Undefined:
        return True
    except Unknown:
        return False


@strategy("small counterexamples", REFUTED, 10, share=0.15)
def small_counterexample(search: Search, statement: Statement) -> Evidence | None:
    goal, variables = Goal.of(statement), statement.variables
    if any(v.sort not in (*NUMERIC, TREE) for v in variables):
        return None
    columns = [_values(goal, v) for v in variables]
    grid = (dict(zip(variables, values, strict=True)) for total in range(130) for values in _grid(columns, total))
    for where in [*islice(grid, 60), *samples(goal)]:
        search.check_time()
        if fails_at(statement, where):
            return at(where.items())
    return None
