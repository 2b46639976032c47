"""The scope "graphs": a statement is checked on every digraph of a class up to a size, and for every α in (0, 1).

A statement that names no vertex but the root has the same truth on isomorphic digraphs, so one of each is enough.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple

from flint import ctx

from symrank.kernel.core.judgement import Scope
from symrank.kernel.core.rule import Step, require
from symrank.kernel.core.tables import SCOPES, Undefined
from symrank.kernel.core.trusted import trust
from symrank.kernel.theories.digraphs.meanings.graphs import digraph
from symrank.kernel.theories.digraphs.scopes.damping import ALPHA, PRECISION, Cuts, Piece, Sample, SymbolicEvaluator
from symrank.kernel.theories.digraphs.scopes.enumeration import CLASSES, graphs_of
from symrank.kernel.theories.digraphs.sorts import FUNCTION, GRAPH, SET, TREE, VERTEX
from symrank.kernel.theories.digraphs.values import Digraph
from symrank.language.desugar import desugar
from symrank.language.formulas import all_of, conjuncts
from symrank.language.signature import REAL
from symrank.language.statements import Statement
from symrank.language.terms import Term, subterms

ROOTS = trust("root-isolation", "Descartes' rule of signs, and Arb's isolation of the roots of a polynomial.")
MAX_VERTEX_VARIABLES = 4
_CHANGES = ("with_arc", "with_arcs", "without_arc")


class Question(NamedTuple):
    graph: Term
    vertices: tuple[Term, ...]
    alpha: Term | None
    given: tuple[Term, ...]
    conclusion: Term


class Case(NamedTuple):
    """A point of the domain in one digraph. Its sample of α stands for a whole piece of (0, 1)."""

    vertices: tuple[int, ...]
    sample: Sample
    holds: bool


def question(statement: Statement) -> Question:
    graphs, vertices, reals = ([v for v in statement.variables if v.sort == sort] for sort in (GRAPH, VERTEX, REAL))
    require(len(graphs) == 1 and len(reals) <= 1, "there must be one graph variable, and at most one real one")
    require(len(graphs + vertices + reals) == len(statement.variables), "a variable is no graph, vertex or real number")
    require(len(vertices) <= MAX_VERTEX_VARIABLES, f"there are more than {MAX_VERTEX_VARIABLES} vertex variables")
    given, conclusion = conjuncts(all_of(map(desugar, statement.given))), desugar(statement.conclusion)
    for term in subterms(conclusion, *given):
        require(not _uses_numbering(term), f"{term} depends on how the vertices are numbered")
        # It could hide such a term, and a call gives the letters of its definition new values.
        require(term.op != "definition", "the statement has a recursive definition")
    return Question(graphs[0], tuple(vertices), reals[0] if reals else None, tuple(given), conclusion)


def _uses_numbering(term: Term) -> bool:
    """It names a vertex, or takes vertices from a graph that is not made from the variable, such as a listed one."""
    foreign = any(arg.sort == TREE or (arg.sort == GRAPH and arg.op not in ("var", *_CHANGES)) for arg in term.args)
    return term.op == "vertex" or (foreign and any(t.sort in (VERTEX, SET, FUNCTION) for t in (term, *term.args)))


def cases(asked: Question, graph: Digraph) -> Iterator[Case]:
    """Run this at `PRECISION`."""
    cuts = Cuts()
    graph = digraph(graph.order, frozenset(graph.arcs))  # a passing copy, so that its tables of paths do not pile up

    def choose(at: SymbolicEvaluator, chosen: tuple[int, ...], given: tuple[Term, ...]) -> Iterator[Case]:
        unchosen = asked.vertices[len(chosen) :]
        if not all(_true(at, formula) for formula in given if formula.free.isdisjoint(unchosen)):
            return
        if not unchosen:
            yield Case(chosen, at.piece.sample, _true(at, asked.conclusion))
            return
        later = tuple(formula for formula in given if not formula.free.isdisjoint(unchosen))
        for v in range(graph.order):
            yield from choose(at.with_value(unchosen[0], v), (*chosen, v), later)

    point: dict[Term, Any] = {asked.graph: graph} | ({asked.alpha: ALPHA} if asked.alpha else {})
    for sample in cuts.samples():
        yield from choose(SymbolicEvaluator.on(Piece(sample, cuts, point, asked.alpha)), (), asked.given)


def _true(at: SymbolicEvaluator, formula: Term) -> bool:
    try:
        return bool(at(formula))
    except Undefined:
        return False


@lru_cache(maxsize=1 << 17)
def count_cases(asked: Question, graph: Digraph) -> int | None:
    """How many choices of vertices meet the hypotheses for some α. None if the statement fails at one."""
    with ctx.workprec(PRECISION):
        found = list(cases(asked, graph))
    return len({case.vertices for case in found}) if all(case.holds for case in found) else None


@SCOPES.of("graphs")
def on_graphs(statement: Statement, proof: Step) -> Scope:
    asked, kind = question(statement), proof.choice("class", CLASSES)
    most, total = proof.integer("vertices", 1, CLASSES[kind].limit), 0
    for graph in (graph for order in range(1, most + 1) for graph in graphs_of(kind, order)):
        count = count_cases(asked, graph)
        require(count is not None, f"it fails on the digraph with {graph.order} vertices and the arcs {graph.arcs}")
        total += count or 0
    text = f"every {CLASSES[kind].name} {asked.graph} with at most {most} vertices, up to isomorphism"
    if asked.vertices:
        text += f", each of its vertices as {' and as '.join(map(str, asked.vertices))}"
    if asked.alpha:
        proof.trusts(ROOTS)
        text += f", and every {asked.alpha} in (0, 1)"
    return Scope(text, total)
