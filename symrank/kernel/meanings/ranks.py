"""The order of a digraph and the rank of its root."""

from flint import fmpq

from symrank.kernel.evaluate import Evaluator, Number
from symrank.kernel.intervals import POSITIVE, closed
from symrank.kernel.meaning import CONDITIONS, RANGES, VALUES, Undefined, Unknown, always_defined
from symrank.kernel.trusted import trust
from symrank.language.formulas import all_of, gt, lt
from symrank.language.terms import Term

trust(
    "equation-1", "PageRank is the solution of equation (1), which for 0 < α < 1 is unique and positive.", "root_rank"
)

always_defined("order")
VALUES.of("order")(lambda at, term: fmpq(at(term.args[0]).order))
RANGES.of("order")(lambda bounds, term: closed(1, None))
CONDITIONS.of("root_rank")(lambda term, inside: all_of([gt(term.args[1], 0), lt(term.args[1], 1)]))
RANGES.of("root_rank")(lambda bounds, term: POSITIVE)


@VALUES.of("root_rank")
def root_rank(at: Evaluator, term: Term) -> Number:
    graph, alpha = map(at, term.args)
    if alpha <= 0 or alpha >= 1:
        raise Undefined("the damping factor must lie strictly between 0 and 1")
    if not 0 < alpha < 1:
        raise Unknown("the damping factor may lie outside (0, 1)")
    return graph.root_rank(alpha)
