"""The strategies that look for a counterexample, and for a point of an awkward domain."""

from collections.abc import Iterable
from contextlib import suppress
from itertools import chain, islice

from symrank.language.formulas import FALSE, RELATIONS, all_of, eq
from symrank.language.signature import NUMERIC
from symrank.language.statements import Statement
from symrank.language.terms import Term, apply, subterms
from symrank.provers.counterexamples import stages
from symrank.provers.counterexamples.probe import Probe
from symrank.provers.counterexamples.space import random_points
from symrank.provers.counterexamples.stages import hunt
from symrank.provers.samples import Point
from symrank.provers.search import SETBACKS, Order, OutOfTime, Search
from symrank.provers.sorts import SUPPLIES, can_sample
from symrank.provers.strategy import Evidence

_QUICK_SECONDS = 0.5
_ALGEBRAIC = (*RELATIONS, "and", "or", "var", "num", "add", "mul", "pow", "abs")


def small_counterexample(search: Search, statement: Statement) -> Evidence | None:
    return hunt(search, statement, stages.glance, *[stages.exact_cells] * (len(statement.variables) == 1))


def hidden_counterexample(search: Search, statement: Statement) -> Evidence | None:
    return hunt(search, statement, stages.exact_cells, stages.near_lines)


def deep_counterexample(search: Search, statement: Statement) -> Evidence | None:
    return hunt(search, statement, stages.descents)


def far_counterexample(search: Search, statement: Statement) -> Evidence | None:
    return hunt(search, statement, stages.far_lines, stages.precisely)


def rare_counterexample(search: Search, statement: Statement) -> Evidence | None:
    return hunt(search, statement, stages.sweep)


def _never(given: tuple[Term, ...], variables: Iterable[Term]) -> Statement:
    """Every point of the domain is a counterexample to this."""
    values = [v if v.sort in NUMERIC else apply(SUPPLIES[v.sort].measures[0], v) for v in variables]
    return Statement(all_of([FALSE, *map(eq, values, values)]), given)


def point_of_thin_domain(search: Search, statement: Statement) -> Evidence | None:
    if not all(map(can_sample, statement.variables)):
        return None
    never = _never(statement.given, statement.variables)
    order = (stages.glance, stages.exact_cells, stages.precisely, stages.near_lines, stages.descents, stages.sweep)
    return hunt(search, never, *order)


def samples_on_equations(hypotheses: tuple[Term, ...], variables: tuple[Term, ...]) -> list[Point]:
    algebraic = all(
        part.op in _ALGEBRAIC and (part.op != "pow" or part.args[1].op == "num") for part in subterms(*hypotheses)
    )
    if not algebraic or any(v.sort not in NUMERIC for v in variables):
        return []
    found: list[Point] = []
    with suppress(*SETBACKS, OutOfTime):
        probe = Probe(Search(Order(), seconds=_QUICK_SECONDS), _never(hypotheses, variables))
        for point in chain(islice(probe.simple_points(8), 8), islice(random_points(probe), 10 * bool(probe.free))):
            found += [p for p in probe.completions(point) if probe.gauge.value(probe.domain, p, 256, snap=True)]
    return found[:12]
