"""The order of a digraph, the ranks of its vertices, and sums over its walks."""

from functools import lru_cache
from typing import Any

from flint import fmpq, fmpq_mat, fmpq_poly

from symrank.kernel.core.bounds.intervals import POSITIVE, closed
from symrank.kernel.core.evaluate import Evaluator, Number
from symrank.kernel.core.tables import CONDITIONS, RANGES, VALUES, Undefined, Unknown, always_defined
from symrank.kernel.core.trusted import trust
from symrank.kernel.theories.digraphs.meanings.graphs import graph_and_vertices, vertex_of
from symrank.kernel.theories.digraphs.values import Digraph
from symrank.language.formulas import all_of, gt, lt
from symrank.language.terms import Term

trust(
    "equation-1",
    "PageRank is the solution of equation (1), which for 0 < α < 1 is unique and positive.",
    *("root_rank", "rank"),
)
trust(
    "walk-series",
    "For an N × N matrix M ≥ 0 with row sums at most 1 and 0 < α < 1, Σ (αM)^l converges, and det(I − αM) times it is "
    "a polynomial in α of degree below N (Cayley–Hamilton).",
    "walk_sum",
)

always_defined("order")
VALUES.of("order")(lambda at, term: fmpq(at(term.args[0]).order))
RANGES.of("order")(lambda bounds, term: closed(1, None))
RANGES.of("root_rank", "rank")(lambda bounds, term: POSITIVE)


@CONDITIONS.of("root_rank", "rank", "walk_sum")
def damping_and_vertices(term: Term, inside: object) -> Term:
    graph, *vertices, alpha = term.args
    return all_of([*(vertex_of(graph, v) for v in vertices), gt(alpha, 0), lt(alpha, 1)])


def damping(at: Evaluator, term: Term) -> Number:
    alpha = at(term.args[-1])
    if alpha <= 0 or alpha >= 1:
        raise Undefined("the damping factor must lie strictly between 0 and 1")
    if not 0 < alpha < 1:
        raise Unknown("the damping factor may lie outside (0, 1)")
    return alpha


VALUES.of("root_rank")(lambda at, term: at(term.args[0]).root_rank(damping(at, term)))


@VALUES.of("rank")
def rank(at: Evaluator, term: Term) -> Number:
    graph, v = graph_and_vertices(at, term)
    return graph.ranks(damping(at, term))[v]


@VALUES.of("walk_sum")
def walk_sum(at: Evaluator, term: Term) -> Number:
    above, below = (polynomial_at(part, damping(at, term)) for part in walks(*graph_and_vertices(at, term)))
    return above / below


def polynomial_at(polynomial: fmpq_poly, point: Number) -> Any:
    return sum((c * point**k for k, c in enumerate(polynomial.coeffs())), fmpq(0))


@lru_cache(maxsize=1 << 12)
def walks(graph: Digraph, start: int, end: int) -> tuple[fmpq_poly, fmpq_poly]:
    """Σ α^length × branching factor over the walks from start to end, as numerator and denominator."""
    step = fmpq_mat(graph.order, graph.order)
    for tail, head in graph.arcs:
        step[tail, head] = fmpq(1, len(graph.successors[tail]))
    below = fmpq_poly(step.charpoly().coeffs()[::-1])
    first_terms = fmpq_poly([(step**length)[start, end] for length in range(graph.order)])
    return fmpq_poly((first_terms * below).coeffs()[: graph.order]), below
