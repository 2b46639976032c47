"""Go through the small digraphs of a statement's class: for a point of its domain, a counterexample, or "checked"."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import groupby, islice, product

from flint import ctx, fmpq

from symrank.kernel.core.bounds.evident import bounds_under
from symrank.kernel.core.evaluate import PRECISIONS, Undefined, Unknown, settle
from symrank.kernel.core.judgement import Rejected
from symrank.kernel.theories.digraphs.scopes.damping import PRECISION
from symrank.kernel.theories.digraphs.scopes.enumeration import CLASSES, graphs_of
from symrank.kernel.theories.digraphs.scopes.small_graphs import Case, Question, cases, count_cases, question
from symrank.kernel.theories.digraphs.sorts import GRAPH, VERTEX
from symrank.kernel.theories.digraphs.values import Digraph
from symrank.language.desugar import desugar
from symrank.language.formulas import FALSE, all_of, conjuncts, gt
from symrank.language.signature import NUMERIC
from symrank.language.statements import Statement
from symrank.language.terms import Term, apply, number
from symrank.provers.counterexamples.simple import complexity, grid, simplest_values
from symrank.provers.samples import Point
from symrank.provers.search import OutOfTime, Search, Stuck
from symrank.provers.strategy import Evidence, at

# The most vertices: before a proof is tried, by default, and in a deep run.
_SIZES = {"rooted_tree": (6, 8, 10), "bidirectional_tree": (4, 7, 9), "cyclical_tree": (4, 5, 6), "digraph": (3, 4, 5)}
_SIMPLE = [fmpq(p, q) for q in range(2, 41) for p in range(1, q) if fmpq(p, q).q == q]
_SAMPLES = 12
_STEPS_A_TERM = 0.005


class Sweep:
    """The digraphs of the narrowest class that a hypothesis names, and the points in each that may fail."""

    def __init__(self, search: Search, statement: Statement) -> None:
        self.search, self.statement = search, statement
        self.vertices = [v for v in statement.variables if v.sort == VERTEX]
        self.numbers = [v for v in statement.variables if v.sort in NUMERIC]
        others = [v for v in statement.variables if v not in self.vertices + self.numbers]
        if [v.sort for v in others] != [GRAPH]:
            raise Stuck
        self.graph, self.given = others[0], conjuncts(all_of(map(desugar, statement.given)))
        self.kind = next(kind for kind in CLASSES if kind == "digraph" or apply(kind, self.graph) in self.given)
        self.first, self.most = _SIZES[self.kind][0], _SIZES[self.kind][1 + search.deep]
        bounds = bounds_under(tuple(formula for formula in self.given if formula.free <= set(self.numbers)))
        self.samples = list(
            islice(grid([simplest_values(v.sort, bounds.of(v), _SAMPLES) for v in self.numbers]), _SAMPLES)
        )
        self.beyond_unit_interval = not all(bounds.shows(gt(v, 0)) and bounds.shows(gt(1, v)) for v in self.numbers)
        self.asked: Question | None = None
        try:
            self.asked = question(statement)
        except Rejected as why:
            search.tried[f"checking every small digraph, which cannot be done here ({why})"] = None

    def graphs(self, first: int, last: int) -> Iterator[Digraph]:
        for order in range(first, last + 1):
            for graph in graphs_of(self.kind, order):
                self.search.check_time()
                yield graph

    def least_failure(self, most: int, conclusion: Term) -> Evidence | None:
        """The point where `conclusion` fails with fewest vertices, then fewest arcs, then the simplest numbers."""
        for _, graphs in groupby(self.graphs(1, most), lambda graph: (graph.order, len(graph.arcs))):
            failures = (self._failure(graph, conclusion) for graph in graphs)
            if found := [point for point in failures if point]:
                return at(min(found, key=lambda point: [complexity(point[v]) for v in self.numbers]).items())
        return None

    def _failure(self, graph: Digraph, conclusion: Term) -> Point | None:
        for vertices, numbers in self._suspects(graph, conclusion):
            self.search.check_time()
            point = {self.graph: apply("digraph", graph.order, *(end for arc in graph.arcs for end in arc))}
            point |= {name: apply("vertex", v) for name, v in zip(self.vertices, vertices, strict=True)}
            point |= zip(self.numbers, numbers, strict=True)
            if _truth(all_of(self.given), point) and _truth(conclusion, point) is False:
                return point
        return None

    def _suspects(self, graph: Digraph, conclusion: Term) -> Iterator[tuple[tuple[int, ...], tuple[Term, ...]]]:
        """Values of the vertex variables and the numbers: samples only where the symbolic evaluation does not reach."""
        failing = self._failing_cases(graph, conclusion)
        if failing:
            own = [case.sample.value for case in failing if isinstance(case.sample.value, fmpq)]
            choices = dict.fromkeys(case.vertices for case in failing)
            values = [(number(alpha),) for alpha in _SIMPLE + own] if self.numbers else [()]
            yield from ((vertices, numbers) for numbers in values for vertices in choices)
        if failing is None or self.beyond_unit_interval:
            for numbers in self.samples:
                yield from ((vertices, numbers) for vertices in product(range(graph.order), repeat=len(self.vertices)))

    def _failing_cases(self, graph: Digraph, conclusion: Term) -> list[Case] | None:
        if self.asked:
            asked = self.asked._replace(conclusion=conclusion)
            with suppress(Unknown), ctx.workprec(PRECISION):
                holds = count_cases(asked, graph) is not None
                return [] if holds else [case for case in cases(asked, graph) if not case.holds]
        return None


def _truth(formula: Term, point: Point) -> bool | None:
    try:
        return bool(settle(formula, point, PRECISIONS[:2]))
    except Undefined:
        return False
    except Unknown:
        return None


def among_smallest(search: Search, statement: Statement) -> Evidence | None:
    """The look before the proof is shorter if the author has laid out that proof, or if many vertices make it dear."""
    sweep = Sweep(search, statement)
    is_brief = bool(search.hints or search.lemmas) or len(sweep.vertices) > 2
    return sweep.least_failure(sweep.first - is_brief, desugar(statement.conclusion))


def among_small(search: Search, statement: Statement) -> Evidence | None:
    sweep = Sweep(search, statement)
    search.tried["small digraphs"] = None
    return sweep.least_failure(sweep.most, desugar(statement.conclusion))


def on_small_graphs(search: Search, statement: Statement) -> Evidence | None:
    """The kernel remembers what the search for a counterexample asked of it, so no case is worked out twice."""
    sweep, total, done = Sweep(search, statement), 0, 0
    if sweep.asked is None:
        return None
    try:
        with suppress(OutOfTime):  # when the work allowed is done, stop at the last size that was finished
            for order in range(1, sweep.most + 1):
                for graph in sweep.graphs(order, order):
                    search.check_time(order ** (1 + len(sweep.vertices)) * _STEPS_A_TERM)
                    if (count := count_cases(sweep.asked, graph)) is None:
                        search.tried[f"checking small digraphs: it fails on {graph.arcs}, at no simple fraction"] = None
                        return None
                    total += count
                done = order if total else 0
            if not total and not sweep.beyond_unit_interval:
                name = CLASSES[sweep.kind].name
                search.fault = f"no {name} with at most {sweep.most} vertices meets the hypotheses"
    except Unknown as why:
        search.tried[f"checking every small digraph, which cannot be done here ({why})"] = None
        return None
    return {"scope": "graphs", "class": sweep.kind, "vertices": done} if done else None


def smallest_point(search: Search, statement: Statement) -> Evidence | None:
    """A point of the domain is a counterexample to `false`."""
    with suppress(Stuck):
        sweep = Sweep(search, statement)
        return sweep.least_failure(sweep.most, FALSE)
    return None
