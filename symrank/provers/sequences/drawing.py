"""Sample sequences, and points of a domain that speaks of every term of one."""

from collections.abc import Iterator
from contextlib import suppress
from functools import cache, lru_cache
from itertools import islice, product
from random import Random

from symrank.kernel.core.evaluate import Undefined, Unknown, settle
from symrank.kernel.core.goal import Goal
from symrank.kernel.theories.sequences.definitions import SEQUENCE
from symrank.language.formulas import RELATIONS, TRUE, all_of, between, difference, implies
from symrank.language.signature import INTEGER, NUMERIC
from symrank.language.statements import Statement
from symrank.language.terms import Operand, Term, apply, as_term, number, substitute, variable, variables_of
from symrank.provers.limits.expanding import about_limits
from symrank.provers.proving import deepening
from symrank.provers.samples import SOLVERS, Point, draw, value_at
from symrank.provers.search import SETBACKS, Search
from symrank.provers.sequences.shapes import climbs_to, has_calls
from symrank.provers.strategy import Evidence, at

K = variable("k", INTEGER)
_WINDOW, _COUNT, _TRIES = (-2, 14), 10, 120


def by_formula(term: Operand) -> Term:
    return apply("by_formula", K, as_term(term))


@cache
def plain_sequences() -> list[Term]:
    """Simplest first: constant, rising and falling ones."""
    falling = apply("max", K, 1) ** -1
    formulas = [0, 1, number(1, 2), -1, 2, K, -K, falling, number(2) ** K, number(1, 2) ** K, K**2, number(-1) ** K]
    return [by_formula(formula) for formula in formulas]


def _random_sequence(rng: Random) -> Term:
    """Rough values of either sign, positive or between 0 and 1; or a rising or a falling one."""
    step, modulus = rng.randrange(2, 9), rng.choice((11, 13, 17))
    spread = step * K**2 + rng.randrange(9) * K + rng.randrange(9)
    rough = (spread - modulus * apply("floor", spread * number(1, modulus)) + 1) * number(1, modulus + 1)
    rising = 3 * apply("max", K + 3, 0) + 2 * rough
    return by_formula(
        rng.choice(
            [6 * rough - 3, 6 * rough - 3, 5 * rough, rough, rough, rising, apply("floor", 3 * rough), rising**-1]
        )
    )


@lru_cache(maxsize=4096)
def windowed(formula: Term) -> Term:
    """With each "for all" cut down to a few integers."""
    if formula.op == "forall" and formula.args[0].sort == INTEGER:
        k, body = formula.args
        return apply("forall", k, implies(between(_WINDOW[0], k, _WINDOW[1]), windowed(body)))
    return formula.with_args(map(windowed, formula.args)) if formula.op in ("and", "or") else formula


def _numbers(hypotheses: tuple[Term, ...], variables: tuple[Term, ...], seed: int) -> Point | None:
    steering = tuple(h for h in hypotheses if h.op in RELATIONS and not has_calls(h) and not about_limits(h))
    return draw(steering, [v for v in variables if v.sort in NUMERIC], seed)


def _seems_true(hypothesis: Term, point: Point) -> bool:
    """No ball can show an equation."""
    if (truth := value_at(hypothesis, point)) is not None:
        return bool(truth)
    return hypothesis.op == "eq" and value_at(difference(hypothesis), point) is not None


def samples_with_calls(hypotheses: tuple[Term, ...], variables: tuple[Term, ...]) -> list[Point]:
    sequences = [v for v in variables if v.sort == SEQUENCE]
    if not (sequences or any(map(has_calls, hypotheses))):
        return []
    found: list[Point] = []
    # An induction hypothesis is true, and dear to test.
    tested = [windowed(h) for h in hypotheses if not climbs_to(h)]
    for seed in range(_TRIES if sequences else 2 * _COUNT):
        if (point := _numbers(hypotheses, variables, seed // 3 if sequences else seed)) is None:
            continue
        if any(v.sort == INTEGER and abs(value.value) > _WINDOW[1] - 2 for v, value in point.items()) and sequences:
            continue
        rng = Random(seed)
        point |= {v: _random_sequence(rng) if seed % 4 != 3 else rng.choice(plain_sequences()) for v in sequences}
        point |= dict.fromkeys(sequences * (seed == 0), plain_sequences()[0])
        if point not in found and all(_seems_true(h, point) for h in tested):
            found.append(point)
        if len(found) == _COUNT:
            break
    return found


SOLVERS.append(samples_with_calls)


def in_domain(search: Search, statement: Statement, point: Point) -> Evidence | None:
    """Evidence that the point lies in the domain."""
    domain = all_of(Goal.of(statement).hypotheses)
    if not all(value_at(windowed(h), point) is not False for h in Goal.of(statement).hypotheses):
        return None
    try:
        return at(point.items()) if settle(domain, point, (64, 256)) else None
    except Undefined:
        return None
    except Unknown:
        nothing = Goal((), TRUE)
        parts = (nothing.defined(*point.values()), nothing.true(substitute(domain, point)))
        with suppress(*SETBACKS), search.limited(share=0.3):
            steps = deepening(search, nothing.asking(all_of(part.conclusion for part in parts)), range(2))
            return at(point.items()) | {"point_steps": steps}
    return None


def plain_points(statement: Statement) -> Iterator[Point]:
    hypotheses, variables = Goal.of(statement).hypotheses, tuple(statement.variables)
    sequences = [v for v in variables if v.sort == SEQUENCE]
    others = [by_formula(v) for v in variables_of(*hypotheses) if v.sort in NUMERIC]
    for seed in range(6):
        if (point := _numbers(hypotheses, variables, seed)) is not None:
            choices = [*plain_sequences(), *(substitute(each, point) for each in others), by_formula(number(1, 3))]
            for values in islice(product(choices, repeat=len(sequences)), 300):
                yield point | dict(zip(sequences, values, strict=True))


def point_with_sequences(search: Search, statement: Statement) -> Evidence | None:
    if all(v.sort != SEQUENCE for v in statement.variables):
        return None
    for point in plain_points(statement):
        search.check_time()
        if evidence := in_domain(search, statement, point):
            return evidence
    return None
