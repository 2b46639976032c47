"""Statements about every digraph of a class. A hint about all vertices of a set is an invariant, proved first."""

from contextlib import suppress

from symrank.kernel.core.goal import Goal
from symrank.kernel.theories.digraphs.sorts import GRAPH, VERTEX
from symrank.language.desugar import desugar
from symrank.language.statements import Statement
from symrank.language.terms import Term, apply, subterms
from symrank.provers.digraphs.vertices.citing import with_used_claims
from symrank.provers.digraphs.vertices.equations import Source
from symrank.provers.digraphs.vertices.first_order import FirstOrder
from symrank.provers.digraphs.vertices.logic import forget_conflicts, tree_of
from symrank.provers.digraphs.vertices.solver import Solver
from symrank.provers.proof import Proof
from symrank.provers.search import SETBACKS, Search
from symrank.provers.strategy import Evidence, domain_point


def at_few_vertices(search: Search, statement: Statement) -> Evidence | None:
    if all(v.sort != GRAPH for v in statement.variables):
        return None
    search.tried["weights in equation (1) and induction over the vertices"] = None
    forget_conflicts()
    goal = Goal.of(statement)
    hints = [desugar(hint) for hint in search.hints if hint.free <= set(statement.variables)]
    used = [Source(lemma, "cite", {"claim": name}) for name, lemma in search.lemmas.items()]
    proof = None
    if any(source.equations for source in used):  # they may also lead away from a proof
        with suppress(*SETBACKS), search.limited(share=0.8):
            proof = _prove(Solver(search, used), goal, hints)
    return {"steps": proof or _prove(Solver(search), goal, hints)} | domain_point(search, statement)


def _prove(solver: Solver, whole: Goal, hints: list[Term]) -> Proof:
    def hinted(goal: Goal, rest: list[Term]) -> Proof:
        tree, mentioned = tree_of(goal.hypotheses), {part.op for part in subterms(*goal.formulas)}
        if tree and apply("cyclical_tree", tree) not in goal.hypotheses and {"disjoint_cycles", "paths"} <= mentioned:
            # Paths may go round cycles, and the solver follows them only in what it knows as a cyclical tree.
            return solver.having(goal, apply("cyclical_tree", tree), solver.solve, lambda g: hinted(g, rest))
        return solver.with_invariant(goal, rest[0], lambda g: hinted(g, rest[1:])) if rest else solver.solve(goal)

    return with_used_claims(solver.rewriter, whole, lambda goal: hinted(goal, hints))


def about_paths(search: Search, statement: Statement) -> Evidence | None:
    sorts = {v.sort for v in statement.variables}
    if GRAPH not in sorts or not sorts <= {GRAPH, VERTEX}:
        return None
    search.tried["the definitions of a path and of a cyclical tree"] = None
    forget_conflicts()
    return {"steps": FirstOrder(search).prove(Goal.of(statement))} | domain_point(search, statement)
