"""The strategies that look for a counterexample, and for a point of an awkward domain."""

import time

from symrank.kernel.judgement import PROVED, REFUTED
from symrank.language.formulas import FALSE, all_of, eq
from symrank.language.signature import NUMERIC
from symrank.language.statements import Statement
from symrank.language.terms import Term, apply
from symrank.provers.counterexamples import stages
from symrank.provers.counterexamples.stages import hunt
from symrank.provers.methods.proving import short_proof
from symrank.provers.search import Search
from symrank.provers.strategy import Evidence, point_finder, strategy

_QUICK_SECONDS = 0.5


@strategy("small counterexamples", REFUTED, 10, share=0.3)
def small_counterexample(search: Search, statement: Statement) -> Evidence | None:
    return hunt(search, statement, stages.glance, *[stages.exact_cells] * (len(statement.variables) == 1))


@strategy("a quick proof", PROVED, 15)
def quick_proof(search: Search, statement: Statement) -> Evidence | None:
    """Most true statements need no more, and a barely false one should not wait for a long proof to fail."""
    left = search.deadline - time.monotonic()
    with search.limited(share=min(_QUICK_SECONDS / max(left, _QUICK_SECONDS), 0.45)):
        return short_proof(search, statement)


@strategy("counterexamples at boundaries and near-ties", REFUTED, 18, share=0.4)
def hidden_counterexample(search: Search, statement: Statement) -> Evidence | None:
    return hunt(search, statement, stages.exact_cells, stages.near_lines, stages.descents)


@strategy("counterexamples far out", REFUTED, 50, share=0.5)
def far_counterexample(search: Search, statement: Statement) -> Evidence | None:
    return hunt(search, statement, stages.far_lines, stages.precisely)


@strategy("counterexamples one by one", REFUTED, 80, share=0.5)
def rare_counterexample(search: Search, statement: Statement) -> Evidence | None:
    return hunt(search, statement, stages.sweep)


def _mention(v: Term) -> Term:
    value = v if v.sort in NUMERIC else apply("order", v)
    return eq(value, value)


@point_finder(60)
def point_of_thin_domain(search: Search, statement: Statement) -> Evidence | None:
    """A point of the domain is a counterexample to `false`."""
    if any(v.sort not in stages.SORTS for v in statement.variables):
        return None
    never = Statement(all_of([FALSE, *map(_mention, statement.variables)]), statement.given)
    return hunt(search, never, stages.glance, stages.exact_cells, stages.near_lines, stages.descents, stages.sweep)
