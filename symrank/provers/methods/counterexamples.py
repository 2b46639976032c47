"""The strategies that look for a counterexample, and for a point of an awkward domain."""

from symrank.kernel.judgement import REFUTED
from symrank.language.formulas import FALSE, all_of, eq
from symrank.language.signature import NUMERIC
from symrank.language.statements import Statement
from symrank.language.terms import Term, apply
from symrank.provers.counterexamples import stages
from symrank.provers.counterexamples.stages import hunt
from symrank.provers.search import Search
from symrank.provers.strategy import Evidence, point_finder, strategy


@strategy("small counterexamples", REFUTED, 10, share=0.3)
def small_counterexample(search: Search, statement: Statement) -> Evidence | None:
    return hunt(search, statement, stages.glance, *[stages.exact_cells] * (len(statement.variables) == 1))


@strategy("counterexamples at boundaries and near-ties", REFUTED, 30, share=0.4)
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
