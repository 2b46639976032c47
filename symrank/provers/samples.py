"""Sample points of a domain. They steer the search away from false goals, and prove nothing."""

import random
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from itertools import islice
from typing import Any

from flint import ctx, fmpq

from symrank.kernel.core.bounds.evident import bounds_under
from symrank.kernel.core.bounds.intervals import Interval
from symrank.kernel.core.evaluate import Evaluator, Undefined, Unknown
from symrank.kernel.core.goal import Goal
from symrank.language.formulas import RELATIONS, all_of
from symrank.language.signature import INTEGER, NUMERIC, REAL
from symrank.language.terms import Term, number, substitute, subterms, variables_of
from symrank.provers.loading import find
from symrank.provers.sorts import SUPPLIES

Point = dict[Term, Term]
_COUNT = 14
_HAIR = fmpq(1, 1 << 24)
_FRACTIONS = [fmpq(*pair) for pair in ((1, 2), (1, 64), (63, 64), (1, 5), (4, 5), (1, 3), (2, 3), (9, 10), (1, 12))]
_STEPS = [fmpq(*pair) for pair in ((1, 1), (1, 32), (1, 3), (5, 2), (7, 1), (40, 1), (3, 4))]

# A subject's ways to find points where drawing finds none: (hypotheses, variables) -> points.
SOLVERS: list[Callable[[tuple[Term, ...], tuple[Term, ...]], list[Point]]] = []


class QuickEvaluator(Evaluator):
    """Gives up on long sums, which a sample is not worth."""

    def indices(self, first: int, last: int) -> range:
        if last - first > 400:
            raise Unknown("too long for a sample")
        return super().indices(first, last)


def in_time(term: Term, precision: int, check_time: Callable[[float], None]) -> Any:
    """The kernel's value of a constant core term, with a look at the clock in each long sum and quantifier."""

    class Timed(Evaluator):
        def with_value(self, bound: Term, value: Any) -> Evaluator:
            check_time(0)
            return super().with_value(bound, value)

    with ctx.workprec(precision):
        return Timed({}, precision)(term)


def value_at(term: Term, point: Point, precision: int = 128) -> Any:
    """The value of a core term, or None if it is undefined or unclear."""
    try:
        with ctx.workprec(precision):
            return _evaluator(tuple(point.items()), precision)(term)
    except (Undefined, Unknown):
        return None


def fails_at(formula: Term, point: Point, precision: int = 128) -> bool:
    """Whether it is seen to be false or undefined. What is unclear does not count."""
    try:
        with ctx.workprec(precision):
            return not _evaluator(tuple(point.items()), precision)(formula)
    except (Undefined, Unknown) as trouble:
        return isinstance(trouble, Undefined)


class _AtSample(QuickEvaluator):
    """Leaves a binder to the evaluator of just the variables in it, which other points share."""

    def __init__(self, point: tuple[tuple[Term, Term], ...], precision: int) -> None:
        constants = QuickEvaluator({}, precision)
        super().__init__({name: constants(value) for name, value in point}, precision)
        self._point = point

    def __call__(self, term: Term) -> Any:
        if (value := self.known.get(term)) is not None:
            return value
        if term.op == "num":
            return term.value
        if term.binds and len(own := tuple(pair for pair in self._point if pair[0] in term.free)) < len(self._point):
            return _evaluator(own, self.precision)(term)
        return Evaluator.__call__(self, term)

    def with_value(self, bound: Term, value: Any) -> Evaluator:
        inner = QuickEvaluator({bound: value}, self.precision)
        inner._outer = (self, bound)
        return inner


# Kept, since one goal after another asks for the same subterms at the same points.
_evaluator = lru_cache(maxsize=512)(_AtSample)


def _draw_number(interval: Interval, whole: bool, rng: random.Random, first: bool) -> fmpq:
    low, high = interval
    ends = [end.value for end in interval if end.closed]
    if ends and (first or rng.random() < 0.2):
        return ends[0] if first else rng.choice(ends)
    step = fmpq(rng.choice((1, 1, 2, 2, 3, 4, 5, 7, 10, 17, 30))) if whole else rng.choice(_STEPS)
    if low.infinite and high.infinite:
        return step * rng.choice((-1, 0, 1, 1))
    if low.infinite or high.infinite:
        return high.value - step if low.infinite else low.value + step
    if whole:
        return min(low.value + step, high.value) if rng.random() < 0.7 else high.value
    return low.value + (high.value - low.value) * rng.choice(_FRACTIONS)


def draw(hypotheses: tuple[Term, ...], variables: Iterable[Term], seed: int) -> Point | None:
    """A point that meets the linear hypotheses if it can: each variable is drawn from what those before leave it."""
    rng, point = random.Random(seed), {}
    for variable in sorted(variables, key=lambda v: (v.sort in NUMERIC, v.sort != INTEGER)):
        if variable.sort in NUMERIC:
            interval = bounds_under(hypotheses).of(variable)
            if interval.empty:
                return None
            point[variable] = number(_draw_number(interval, variable.sort == INTEGER, rng, seed == 0))
        elif variable.sort in SUPPLIES:
            point[variable] = SUPPLIES[variable.sort].sample(rng)
        else:
            return None
        if any(variable in h.free and len(h.free) > 1 for h in hypotheses):
            hypotheses = tuple(substitute(h, {variable: point[variable]}) for h in hypotheses)
    return point


_drawn = lru_cache(maxsize=1 << 14)(draw)


@lru_cache(maxsize=4096)
def _steering(hypotheses: tuple[Term, ...]) -> tuple[Term, ...]:
    """The hypotheses that are cheap enough to steer a draw. The others only filter the points drawn."""
    return tuple(h for h in hypotheses if h.op in RELATIONS and not any(part.binds for part in subterms(h)))


def stream(hypotheses: tuple[Term, ...], variables: Iterable[Term], tries: int) -> Iterator[Point]:
    """Distinct points at which the hypotheses are true."""
    variables, seen = tuple(variables), set()
    for seed in range(tries if variables else 1):
        point = _drawn(_steering(hypotheses), variables, seed)
        if point is not None and (key := tuple(point.values())) not in seen:
            seen.add(key)
            if value_at(all_of(hypotheses), point):
                yield dict(point)


@lru_cache(maxsize=4096)
def _samples(hypotheses: tuple[Term, ...], variables: tuple[Term, ...]) -> list[Point]:
    drawn = list(islice(stream(hypotheses, variables, 2 * _COUNT), _COUNT))
    if not drawn and any(h.op == "eq" for h in hypotheses):
        drawn = find("counterexamples.hunts.samples_on_equations")(hypotheses, variables)
    return drawn or [point for solve in SOLVERS for point in solve(hypotheses, variables)]


def samples(goal: Goal) -> list[Point]:
    return _samples(goal.hypotheses, tuple(variables_of(*goal.formulas)))


def looks_false(goal: Goal) -> bool:
    return any(value_at(goal.conclusion, point) is False for point in samples(goal))


def fails_near_an_end(goal: Goal) -> bool:
    """A bound that is only just too wide fails where no sample lies. So move one variable up to each of its ends."""
    for point in samples(goal)[:2]:
        for x in (x for x in point if x.sort == REAL and x in goal.conclusion.free):
            for end in (end for end in goal.bounds.of(x) if not end.infinite):
                moved = point | {x: number(end.value + end.nudge * _HAIR)}
                if value_at(goal.conclusion, moved) is False and value_at(all_of(goal.hypotheses), moved):
                    return True
    return False


def sampled_signs(term: Term, goal: Goal) -> frozenset[int]:
    values = [value for point in samples(goal) if (value := value_at(term, point)) is not None]
    return frozenset(1 if v > 0 else -1 if v < 0 else 0 for v in values)
