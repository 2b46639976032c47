"""Rewrite from left to right by the equations at hand: those that hold all over a set, and those of the claims used."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property, partial
from itertools import product
from typing import Any

from symrank.kernel.core.goal import Goal
from symrank.kernel.theories.digraphs.sorts import GRAPH, VERTEX
from symrank.kernel.theories.digraphs.vertex_facts import ROOT, member, same
from symrank.language.desugar import desugar
from symrank.language.formulas import RELATIONS, all_of, conjuncts, difference, negate
from symrank.language.statements import Statement
from symrank.language.terms import ZERO, Term, body_at, substitute, subterms
from symrank.provers.digraphs.vertices.logic import follows, is_logical, named_vertices, vertices_in
from symrank.provers.digraphs.vertices.rewriting import Rewrite, Rewriter, Undecided, open_test
from symrank.provers.matching import Binding, match
from symrank.provers.proof import Proof
from symrank.provers.search import Tactic
from symrank.provers.tactics import outer_parts

_REWRITTEN = ("rank", "walk_sum", "product_over")


@dataclass(frozen=True)
class Source:
    """A statement that holds, and the step that brings it in, with the ways to prove that step's own premises."""

    statement: Statement
    rule: str
    step: dict[str, Any]
    ways: dict[int, Tactic] = field(default_factory=dict)

    @cached_property
    def equations(self) -> list[Term]:
        parts = conjuncts(desugar(self.statement.conclusion))
        return [part for part in parts if part.op == "eq" and part.args[0].op in _REWRITTEN]

    @cached_property
    def given(self) -> list[Term]:
        return conjuncts(all_of(map(desugar, self.statement.given)))


def by_equation(rewriter: Rewriter, sources: Sequence[Source], goal: Goal, part: Term) -> Rewrite | None:
    """Raises Undecided if the only equations for the part need a case split."""
    if part.op not in _REWRITTEN:
        return None
    if found := _by_hypothesis(rewriter, goal, part):
        return found
    waiting: list[Term] = []
    for source, equation in ((each, equation) for each in sources for equation in each.equations):
        for values in _instances(rewriter, goal, source, _matched(goal, equation, part), waiting):
            if _ends(goal, part, new := substitute(equation.args[1], values)):
                return _cited(rewriter, source, values, part, new)
    if waiting:
        raise Undecided(waiting[0])
    return None


def _ends(goal: Goal, old: Term, new: Term) -> bool:
    """Whether rewriting comes to an end: it does not bring the old term back, nor climb beyond a variable's parent."""
    known = {*_vertices(old), *named_vertices(goal.hypotheses)}
    if any(v not in known and not _is_near(v) for v in _vertices(new)):
        return False
    renaming = {v: name for v in _vertices(new) for name in _vertices(old) if follows(goal, same(v, name))}
    return substitute(old, renaming) not in subterms(substitute(new, renaming))


def _is_near(vertex: Term) -> bool:
    return vertex.op != "parent" or vertex.args[1].op != "parent"


def _vertices(term: Term) -> list[Term]:
    return [part for part in subterms(term) if part.sort == VERTEX and part.free <= term.free]


def _matched(goal: Goal, equation: Term, part: Term) -> Binding | None:
    """Values that make the part the left side, and make the equation's other digraphs some of the goal's."""
    values = match(equation.args[0], part)
    for pattern in (term for term in outer_parts(equation) if term.sort == GRAPH):
        if values is not None and not pattern.free <= values.keys():
            graphs = (term for term in outer_parts(*goal.formulas) if term.sort == GRAPH)
            values = next(filter(None, [match(pattern, graph, values) for graph in graphs]), None)
    return values


def _instances(
    rewriter: Rewriter, goal: Goal, source: Source, values: Binding | None, waiting: list[Term]
) -> Iterator[Binding]:
    """The points of the source's domain that extend the values, by guessing the vertices that are left.

    A case split that could give one is added to `waiting`. A guess is worth one only on two variables being equal.
    """
    left = [v for v in source.statement.variables if v not in (values or ())]
    if values is None or any(v.sort != VERTEX for v in left):
        return
    fixed = [substitute(formula, values) for formula in source.given if formula.free.isdisjoint(left)]
    tests = _tests(goal, fixed, lambda c: rewriter.search.attempt(goal.asking(c), rewriter.solve), len(fixed))
    if tests != []:
        waiting += tests[:1] if tests and all(map(_is_near, _vertices(tests[0]))) else []
        return
    names = [v for v in named_vertices(goal.hypotheses) if v is ROOT or v.op == "var"]
    for choice in product(names, repeat=len(left)):
        guess = values | dict(zip(left, choice, strict=True))
        others = [substitute(formula, guess) for formula in source.given if not formula.free.isdisjoint(left)]
        tests = _tests(goal, others, partial(_plainly_true, rewriter, goal), 1)
        if tests == []:
            yield guess
        elif tests and tests[0].op == "same" and ROOT not in tests[0].args:
            waiting.append(tests[0])


def _tests(goal: Goal, conditions: list[Term], holds: Callable[[Term], object], most: int) -> list[Term] | None:
    """What must be decided for the conditions to hold, or None if they do not or there is too much.

    Those on numbers are left to `holds`.
    """
    tests: list[Term] = []
    numeric: list[Term] = []
    for condition in (c for c in conditions if not goal.bounds.shows(c)):
        if not is_logical(condition) or any(side.op == "out_degree" for side in condition.args):
            numeric.append(condition)
        elif not follows(goal, condition):
            if len(tests) == most or follows(goal, negate(condition)):
                return None
            tests.append(open_test(goal, condition))
    return tests if all(map(holds, numeric)) else None


def _plainly_true(rewriter: Rewriter, goal: Goal, formula: Term) -> bool:
    """Whether rewriting shows it, with no case split."""
    if formula.op == "all_in":
        x = goal.fresh("x", VERTEX, formula)
        return _plainly_true(rewriter, goal.assuming(member(x, formula.args[2])), body_at(formula, x))
    with suppress(Undecided):
        if formula.op in RELATIONS:
            return goal.bounds.shows(formula.with_args([rewriter.normal(goal, difference(formula)), ZERO]))
    return follows(goal, formula)


def _replacing(rewriter: Rewriter, goal: Goal, old: Term, new: Term, then: Tactic) -> Tactic:
    """With the equation among the hypotheses, use it and go back to those of the goal."""
    return lambda g: rewriter.by(g, "replace", {2: rewriter.back_to(goal, then)}, old=old, new=new)


def _cited(rewriter: Rewriter, source: Source, values: Binding, old: Term, new: Term) -> Rewrite:
    def cite(goal: Goal, then: Tactic) -> Proof:
        at = {v.value: values[v] for v in source.statement.variables}
        ways = source.ways | {-1: _replacing(rewriter, goal, old, new, then)}
        return rewriter.by(goal, source.rule, ways, at=at, **source.step)

    return Rewrite(old, new, cite)


def _by_hypothesis(rewriter: Rewriter, goal: Goal, old: Term) -> Rewrite | None:
    for claim, x in product([h for h in goal.hypotheses if h.op == "all_in"], vertices_in(old)):
        body = body_at(claim, x)
        *others, last = body.args if body.op == "or" else [body]
        new = next((part.args[1] for part in conjuncts(last) if part.op == "eq" and part.args[0] is old), None)
        needs = [member(x, claim.args[2]), *map(negate, others)]
        if new is not None and all(follows(goal, formula) for formula in needs) and _ends(goal, old, new):
            break
    else:
        return None

    def at_vertex(goal: Goal, then: Tactic) -> Proof:
        use = rewriter.last_option(body, _replacing(rewriter, goal, old, new, then))
        return rewriter.by(goal, "at_vertex", {1: use}, hypothesis=goal.hypotheses.index(claim), vertex=x)

    return Rewrite(old, new, at_vertex)
