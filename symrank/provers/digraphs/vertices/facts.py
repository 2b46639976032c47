"""Comparisons that may help with a goal: from laws, from what holds at every vertex, and bounds on sums."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial

from symrank.kernel.core.goal import Goal
from symrank.kernel.theories.digraphs.meanings.vertex_laws import is_fraction
from symrank.kernel.theories.digraphs.rules.vertex_sums import term_at
from symrank.kernel.theories.digraphs.sorts import VERTEX
from symrank.kernel.theories.digraphs.vertex_facts import member, reaches, same
from symrank.language.formulas import RELATIONS, difference, ge, gt, negate
from symrank.language.signature import NUMERIC
from symrank.language.terms import ONE, ZERO, Term, apply, body_at, substitute, subterms
from symrank.provers.digraphs.laws import stated
from symrank.provers.digraphs.vertices.logic import by_logic, follows, named_vertices, vertices_in
from symrank.provers.digraphs.vertices.rewriting import NEIGHBOURS, Rewriter, Undecided, evaluated_parts, leaves
from symrank.provers.digraphs.vertices.totals import is_total
from symrank.provers.proof import EVIDENT, Proof
from symrank.provers.search import Tactic
from symrank.provers.tactics import readable

Fact = tuple[Term, Tactic]
_QUANTITIES = ("sum_over", "product_over", "size", "depth", "greatest_depth", "rank", "walk_sum", "value_at")


def quantities(term: Term) -> list[Term]:
    return [part for part in evaluated_parts(term) if part.op in _QUANTITIES]


def is_local(formula: Term) -> bool:
    """Whether the formula speaks of a digraph, and has no sum over all its vertices."""
    return any(v.sort not in NUMERIC for v in formula.free) and not any(map(is_total, subterms(formula)))


def instances(rewriter: Rewriter, goal: Goal, vertices: tuple[Term, ...]) -> Iterator[Fact]:
    """What the hypotheses about all members of a set say of these vertices."""
    for hypothesis in goal.hypotheses:
        if hypothesis.op == "all_in":
            yield from _instances_of(rewriter, goal, hypothesis, vertices)


def _instances_of(rewriter: Rewriter, goal: Goal, claim: Term, vertices: tuple[Term, ...]) -> Iterator[Fact]:
    for x in (x for x in vertices if follows(goal, member(x, claim.args[2]))):

        def prove(g: Goal, x: Term = x) -> Proof:
            return rewriter.by(g, "at_vertex", {1: by_logic}, hypothesis=g.hypotheses.index(claim), vertex=x)

        body = body_at(claim, x)
        for leaf in leaves(body):
            if leaf.op not in (*RELATIONS, "has_value", "all_in") or not _gives(goal, body, leaf):
                continue
            if leaf.op != "all_in":
                yield leaf, prove
                continue
            for fact, then in _instances_of(rewriter, goal, leaf, named_vertices(goal.hypotheses)):
                yield fact, partial(rewriter.having, formula=leaf, prove=prove, then=then)


def _gives(goal: Goal, formula: Term, part: Term) -> bool:
    """Whether the part follows from the formula, as every other way for the formula to be true is ruled out."""
    if formula.op == "and":
        return any(_gives(goal, arg, part) for arg in formula.args)
    if formula.op != "or":
        return formula is part
    return all(_gives(goal, arg, part) or follows(goal, negate(arg)) for arg in formula.args)


def _by_laws(rewriter: Rewriter, goal: Goal, part: Term, *, asked: bool) -> Iterator[Fact]:
    if part.op == "walk_sum":
        yield (gt if follows(goal, reaches(*part.args[:3])) else ge)(part, 0), rewriter.by_law("walks exist", part)
        if asked and part.args[1] in named_vertices(goal.hypotheses):
            yield stated("first step", part), rewriter.by_law("first step", part)
    elif part.op == "greatest_depth":
        for x in named_vertices(goal.hypotheses)[1:]:
            depth = apply("depth", part.args[0], x)
            yield stated("greatest depth", depth), rewriter.by_law("greatest depth", depth)
    elif part.op == "size":
        (members,) = part.args
        if members.op == "back_links" and apply("disjoint_cycles", members.args[0]) in goal.hypotheses:
            yield ge(1, part), rewriter.by_law("one cycle", members)
        distinct: list[Term] = []
        for x in named_vertices(goal.hypotheses)[1:] if members.op in NEIGHBOURS else ():
            if follows(goal, member(x, members)) and all(follows(goal, negate(same(x, y))) for y in distinct):
                distinct.append(x)
        if distinct:
            yield ge(part, len(distinct)), rewriter.vertexwise([(ONE, part)], [(-ONE, x) for x in distinct])
    elif part.op == "sum_over" and part.args[2].op in NEIGHBOURS:
        yield from _bounds_on_sum(rewriter, goal, part)
    elif part.op == "product_over":
        y = goal.fresh("x", VERTEX)
        inner = goal.assuming(member(y, part.args[2]))
        known = inner.assuming(*(fact for fact, _ in instances(rewriter, inner, (y,))))
        if known.bounds.shows(is_fraction(term_at(part, y))):
            each = part.args[0], is_fraction(part.args[1]), part.args[2]
            by_law = rewriter.by_law("product of fractions", part)
            prove = partial(rewriter.having, formula=apply("all_in", *each), prove=rewriter.solve, then=by_law)
            yield from ((bound, prove) for bound in is_fraction(part).args)


def _bounds_on_sum(rewriter: Rewriter, goal: Goal, total: Term) -> Iterator[Fact]:
    """A bound on each term, added up."""
    y, count = goal.fresh("x", VERTEX), apply("size", total.args[2])
    inner, each = goal.assuming(member(y, total.args[2])), term_at(total, y)
    by_laws = (fact for part in quantities(each) for fact in _by_laws(rewriter, inner, part, asked=False))
    known = [fact for fact, _ in (*instances(rewriter, inner, (y,)), *by_laws)]
    low, high = inner.assuming(*known).bounds.of(each)
    constant = [ge(each, low.value)] * (not low.infinite) + [ge(high.value, each)] * (not high.infinite)
    for fact in constant + known:
        with suppress(Undecided):
            gap = rewriter.normal(inner, difference(fact)) if fact.op in ("gt", "ge") else ZERO
            rest = readable(goal.algebra.quotient(substitute(gap, {each: ZERO})))
            slope = goal.algebra.quotient((gap - rest) / each)
            if y not in rest.free | slope.term.free and slope.constant != 0:
                sums = [(readable(slope), total), (rest, count)]
                yield ge(readable(slope) * total + rest * count, 0), rewriter.vertexwise(sums)


def new_facts(rewriter: Rewriter, goal: Goal) -> tuple[dict[Term, Fact], list[Term]]:
    """Comparisons in normal form that are not yet evident, each with the fact that it restates; and the case splits
    that others wait for.
    """
    found: dict[Term, Fact] = {}
    waiting: list[Term] = []
    asked = quantities(goal.conclusion)
    relevant = list(asked)

    def consider(fact: Fact, *, always: bool) -> None:
        normal = fact[0].with_args([rewriter.normal(goal, difference(fact[0])), ZERO])
        if always or not quantities(normal) or not set(relevant).isdisjoint(quantities(normal)):
            relevant.extend(part for part in quantities(normal) if part not in relevant)
            if not goal.bounds.shows(normal):
                found.setdefault(normal, fact)

    for hypothesis in goal.hypotheses:
        if hypothesis.op in RELATIONS and is_local(hypothesis):
            relevant += [part for part in quantities(hypothesis) if part.op == "size" and part not in relevant]
            with suppress(Undecided):
                consider((hypothesis, lambda g: EVIDENT), always=True)
    for fact in instances(rewriter, goal, tuple(dict.fromkeys(v for q in relevant for v in vertices_in(q)))):
        with suppress(Undecided):
            if fact[0].op in RELATIONS:
                consider(fact, always=False)
    for part in relevant:
        for fact in _by_laws(rewriter, goal, part, asked=part in asked):
            try:
                consider(fact, always=True)
            except Undecided as undecided:
                waiting.append(undecided.test)
    return found, waiting
