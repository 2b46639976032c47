"""Go through the small digraphs of a statement's class: for a point of its domain, a counterexample, or "checked"."""

from collections.abc import Iterator
from contextlib import suppress

from flint import arb, ctx, fmpq

from symrank.kernel.damping import PRECISION
from symrank.kernel.digraphs import Digraph
from symrank.kernel.enumeration import CLASSES, graphs_of
from symrank.kernel.evaluate import PRECISIONS, Undefined, Unknown, settle
from symrank.kernel.judgement import CHECKED, REFUTED
from symrank.kernel.meanings.graph_scopes import Case, Question, cases, count_cases, question
from symrank.language.formulas import all_of
from symrank.language.signature import GRAPH
from symrank.language.statements import Statement
from symrank.language.terms import Term, apply, number
from symrank.provers.samples import Point
from symrank.provers.search import Search, Stuck
from symrank.provers.strategy import Evidence, at, point_finder, strategy

# The most vertices: before a proof is tried, by default, and in a deep run.
_SIZES = {"rooted_tree": (6, 8, 10), "bidirectional_tree": (4, 7, 9), "cyclical_tree": (4, 5, 6), "digraph": (3, 4, 5)}
_SIMPLE = [fmpq(p, q) for q in range(2, 41) for p in range(1, q) if fmpq(p, q).q == q]


def _question(statement: Statement) -> Question:
    if all(v.sort != GRAPH for v in statement.variables):
        raise Stuck
    return question(statement)


def _class_of(asked: Question) -> str:
    """The narrowest class that a hypothesis puts the graph in."""
    return next(kind for kind in CLASSES if kind == "digraph" or apply(kind, asked.graph) in asked.given)


def _most(search: Search, asked: Question) -> int:
    return _SIZES[_class_of(asked)][1 + search.deep]


def _graphs(search: Search, asked: Question, most: int) -> Iterator[Digraph]:
    for order in range(1, most + 1):
        for graph in graphs_of(_class_of(asked), order):
            search.check_time()
            yield graph


def _cases(asked: Question, graph: Digraph) -> list[Case]:
    """With α symbolic if that can be done. Otherwise there are none."""
    with suppress(Unknown), ctx.workprec(PRECISION):
        return list(cases(asked, graph))
    return []


def _point(asked: Question, graph: Digraph, vertices: tuple[int, ...], alpha: fmpq) -> Point:
    point = {asked.graph: apply("digraph", graph.order, *(end for arc in graph.arcs for end in arc))}
    point |= {name: apply("vertex", v) for name, v in zip(asked.vertices, vertices, strict=True)}
    return point | ({asked.alpha: number(alpha)} if asked.alpha else {})


def _points(asked: Question, graph: Digraph, found: list[Case]) -> Iterator[Point]:
    """The cases at simple values of α, then at their own samples."""
    choices = list(dict.fromkeys(case.vertices for case in found))
    own = [case.sample.value for case in found if not isinstance(case.sample.value, arb)]
    for alpha in _SIMPLE[: None if asked.alpha else 1] + own:
        yield from (_point(asked, graph, vertices, alpha) for vertices in choices)


def _truth(formula: Term, point: Point) -> bool | None:
    try:
        return bool(settle(formula, point, PRECISIONS[:2]))
    except Undefined:
        return False
    except Unknown:
        return None


def fails_at(statement: Statement, point: Point) -> bool:
    return bool(_truth(all_of(statement.given), point)) and _truth(statement.conclusion, point) is False


def _counterexample(search: Search, statement: Statement, asked: Question, most: int) -> Evidence | None:
    best: Point | None = None
    size = None
    for graph in _graphs(search, asked, most):
        if best and (size != (graph.order, len(graph.arcs)) or _complexity(asked, best) <= 2):
            break
        if count_cases(asked, graph) is not None:
            continue
        failing = [case for case in _cases(asked, graph) if not case.holds]
        point = next((p for p in _points(asked, graph, failing) if fails_at(statement, p)), None)
        if point and not (best and _complexity(asked, best) <= _complexity(asked, point)):
            best, size = point, (graph.order, len(graph.arcs))
    return at(best.items()) if best else None


def _complexity(asked: Question, point: Point) -> int:
    return int(point[asked.alpha].value.q) if asked.alpha else 0


@strategy("counterexamples among the smallest digraphs", REFUTED, 12, share=0.3)
def among_smallest(search: Search, statement: Statement) -> Evidence | None:
    asked = _question(statement)
    return _counterexample(search, statement, asked, _SIZES[_class_of(asked)][0])


@strategy("counterexamples among small digraphs", REFUTED, 50, share=0.8)
def among_small(search: Search, statement: Statement) -> Evidence | None:
    asked = _question(statement)
    search.tried["small digraphs"] = None
    return _counterexample(search, statement, asked, _most(search, asked))


@strategy("every small digraph", CHECKED, 90)
def on_small_graphs(search: Search, statement: Statement) -> Evidence | None:
    """The kernel remembers what the search for a counterexample asked of it, so no case is worked out twice."""
    asked, total, done = _question(statement), 0, 0
    kind = _class_of(asked)
    with suppress(Stuck), search.limited(share=0.5):  # short of time, stop at the last size that was finished
        for order in range(1, _most(search, asked) + 1):
            for graph in graphs_of(kind, order):
                search.check_time()
                if (count := count_cases(asked, graph)) is None:
                    return None
                total += count
            done = order if total else 0
    if not done:
        return None
    return {"scope": "graphs", "class": kind, "vertices": done}


@point_finder(20)
def smallest_point(search: Search, statement: Statement) -> Evidence | None:
    if all(v.sort != GRAPH for v in statement.variables):
        return None
    asked = question(statement)._replace(conclusion=all_of([]))
    for graph in _graphs(search, asked, _most(search, asked)):
        found = _cases(asked, graph)
        for point in _points(asked, graph, found) if found else ():
            with suppress(Undefined, Unknown):
                if settle(all_of(asked.given), point):
                    return at(point.items())
    return None
