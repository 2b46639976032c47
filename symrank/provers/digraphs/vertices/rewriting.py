"""Rewrite a term about a few vertices until it is a rational function of quantities that the tree leaves free."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from symrank.kernel.core.algebra.quotients import Quotient, monomial
from symrank.kernel.core.definedness import plain_arguments
from symrank.kernel.core.goal import Goal
from symrank.kernel.theories.digraphs.rules.vertex_sums import in_parts, term_at
from symrank.kernel.theories.digraphs.sorts import VERTEX
from symrank.kernel.theories.digraphs.vertex_facts import ROOT, below, definition, member, reaches, same
from symrank.language.formulas import RELATIONS, difference, ge, negate
from symrank.language.signature import INTEGER
from symrank.language.terms import (
    ONE,
    ZERO,
    Term,
    add,
    apply,
    fresh,
    number,
    parts_of,
    substitute,
    subterms,
    variables_of,
)
from symrank.provers.digraphs.laws import stated
from symrank.provers.digraphs.vertices.logic import among_cycles, by_logic, follows, named_vertices, tree_of
from symrank.provers.proof import Proof
from symrank.provers.search import Search, Stuck, Tactic
from symrank.provers.tactics import readable

OVER_SETS = ("sum_over", "product_over", "size")
NEIGHBOURS = ("successors", "back_links")
_MAX_STEPS = 200


class Undecided(Exception):
    """The rewriting can go on once this test is known to be true or false."""

    def __init__(self, test: Term) -> None:
        self.test = test


class Rewrite(NamedTuple):
    old: Term
    new: Term
    apply: Callable[[Goal, Tactic], Proof]  # the step on a goal's conclusion, given what to do next


def leaves(formula: Term, goal: Goal | None = None) -> Iterator[Term]:
    """The simplest formulas that this one is made of, without their `not`; as far as a goal's hypotheses tell."""
    if formula.op in ("and", "or", "not", "true", "false"):
        yield from (leaf for part in formula.args for leaf in leaves(part, goal))
    elif (meaning := definition(formula)) and not (goal and any(not follows(goal, c) for c in meaning[0])):
        yield from leaves(meaning[1], goal)
    else:
        yield formula


def evaluated_parts(term: Term) -> list[Term]:
    """The subterms that lie under no binder and in no branch, arguments first."""
    return list(parts_of((term,), plain_arguments))


def truth(goal: Goal, test: Term) -> bool | None:
    for value, formula in ((True, test), (False, negate(test))):
        if goal.bounds.shows(formula) if test.op in RELATIONS else follows(goal, formula):
            return value
    return None


def decided(goal: Goal, test: Term) -> bool:
    if (value := truth(goal, test)) is not None:
        return value
    raise Undecided(open_test(goal, test))


def open_test(goal: Goal, formula: Term) -> Term:
    """The first part of the formula that the logic leaves open."""
    parts = leaves(formula, goal if among_cycles(goal.hypotheses) else None)
    return next((leaf for leaf in parts if not follows(goal, leaf) and not follows(goal, negate(leaf))), formula)


@dataclass
class Rewriter:
    search: Search
    solve: Tactic  # proves side conditions
    special: Callable[[Goal, Term], Rewrite | None]  # further rewrites
    proofs: dict[Goal, Proof | None] = field(default_factory=dict)  # None while a goal is open, and once it has failed

    def once(self, goal: Goal, prove: Tactic) -> Proof:
        if goal not in self.proofs:
            self.proofs[goal] = None
            self.proofs[goal] = prove(goal)
        if (proof := self.proofs[goal]) is None:
            raise Stuck
        return proof

    def by(self, goal: Goal, rule: str, ways: dict[int, Any] | None = None, /, **parameters: Any) -> Proof:
        """Apply a kernel rule, and solve the premises that `ways` says nothing of."""
        self.search.check_time()
        premises = self.search.premises(goal, rule, **parameters)
        chosen = {index % len(premises): way for index, way in (ways or {}).items()}
        return Proof(rule, parameters, tuple(chosen.get(i, self.solve)(p) for i, p in enumerate(premises)))

    def having(self, goal: Goal, formula: Term, prove: Tactic, then: Tactic) -> Proof:
        return self.by(goal, "have", {1: prove, 2: then}, formula=formula)

    def last_option(self, formula: Term, then: Tactic) -> Tactic:
        """Go on with the last option of a hypothesis, as the logic rules out any others."""

        def choose(goal: Goal) -> Proof:
            ways = dict.fromkeys(range(len(formula.args) - 1), by_logic) | {-1: then}
            return self.by(goal, "either", ways, hypothesis=goal.hypotheses.index(formula))

        return choose if formula.op == "or" else then

    def back_to(self, goal: Goal, then: Tactic) -> Tactic:
        """Forget all hypotheses but those of an earlier goal."""
        return lambda g: self.by(g, "keep", {0: then}, hypotheses=[g.hypotheses.index(h) for h in goal.hypotheses])

    def plainly(self, goal: Goal) -> Proof:
        return by_logic(goal) if follows(goal, goal.conclusion) else self.solve(goal)

    def by_law(self, name: str, term: Term) -> Tactic:
        return lambda goal: self.by(goal, "law", {1: by_logic}, law=name, term=term)

    def vertexwise(self, sums: list[tuple[Term, Term]], points: list[tuple[Term, Term]] | None = None) -> Tactic:
        terms = [part for pair in sums + (points or []) for part in pair]
        parts = {
            "sums": [{"factor": factor, "sum": total} for factor, total in sums],
            "points": [{"value": value, "at": at} for value, at in points or []],
        }
        return lambda goal: self.by(goal, "vertexwise", vertex=goal.fresh("x", VERTEX, *terms), **parts)

    def equal(self, old: Term, new: Term, prove: Tactic) -> Rewrite:
        return Rewrite(old, new, lambda goal, then: self.by(goal, "replace", {1: prove, 2: then}, old=old, new=new))

    def normal(self, goal: Goal, term: Term) -> Term:
        """What `step` leads to. May raise Undecided."""
        for _ in range(_MAX_STEPS):
            if (step := self.step(goal, term)) is None:
                return term
            term = substitute(term, {step.old: step.new})
        raise Stuck

    def step(self, goal: Goal, term: Term) -> Rewrite | None:
        """One rewrite, or None if there is none left. Raises Undecided if the only ones left need a case split."""
        self.search.check_time()
        parts, waiting = evaluated_parts(term), []
        parts += [v for v in variables_of(term) if v not in parts and v.sort == VERTEX]
        for rewrite in (self._branch, self.renamed, self.special, self._pinned, self._by_definition, self._over_set):
            for part in parts:
                try:
                    if found := rewrite(goal, part):
                        return found
                except Undecided as undecided:
                    waiting.append(undecided.test)
        if waiting:  # a test on numbers last, as its sides may yet be rewritten
            raise Undecided(min(waiting, key=lambda test: test.op in RELATIONS))
        return None

    def _branch(self, goal: Goal, part: Term) -> Rewrite | None:
        if part.op != "if":
            return None
        value = decided(goal, part.args[0])
        test, identity = part.args[0] if value else negate(part.args[0]), lambda g: self.by(g, "identity")
        return self.equal(part, part.args[2 - value], lambda g: self.having(g, test, self.solve, identity))

    def renamed(self, goal: Goal, part: Term) -> Rewrite | None:
        """Call each vertex by its oldest name."""
        for name in named_vertices(goal.hypotheses) if part.sort == VERTEX else ():
            if name is part:
                break
            if part not in subterms(name) and follows(goal, same(part, name)):
                return Rewrite(part, name, lambda g, then: self.by(g, "same_vertex", {1: then}, old=part, new=name))  # noqa: B023
        return None

    def _pinned(self, goal: Goal, part: Term) -> Rewrite | None:
        """A size that the hypotheses fix, or an integer variable that an equation gives."""
        if part.op == "size" and (ends := goal.bounds.of(part)).low == ends.high:
            return self.equal(part, number(ends.low.value), self.solve)
        for index, hypothesis in enumerate(goal.hypotheses if part.op == "var" and part.sort == INTEGER else ()):
            if hypothesis.op == "eq" and (value := solved_for(goal, hypothesis, part)):
                return self.equal(part, value, self._by_equation(index))
        return None

    def _by_equation(self, index: int) -> Tactic:
        return lambda goal: self.by(goal, "identity", hypothesis=index)

    def _by_definition(self, goal: Goal, part: Term) -> Rewrite | None:
        if part.op == "out_degree" or (part.op == "order" and part.args[0].op in ("with_arc", "with_arcs")):
            name = "out-degree" if part.op == "out_degree" else "same vertices"
            return self.equal(part, stated(name, part).args[1], self.by_law(name, part))
        if part.op == "depth" and part.args[1] is ROOT:
            return self.equal(part, ZERO, self.by_law("depth", part))
        if part.op == "depth" and _climbs(goal, part.args[1], ROOT):
            higher = part.with_args([part.args[0], apply("parent", *part.args)])
            return self.equal(part, higher + 1, self.by_law("depth", part))
        if part.op == "walk_sum" and follows(goal, negate(reaches(*part.args[:3]))):
            return self.equal(part, ZERO, self.by_law("walks exist", part))
        return None

    def _over_set(self, goal: Goal, whole: Term) -> Rewrite | None:
        if whole.op not in OVER_SETS:
            return None
        if (parts := _parts(goal, whole.args[-1])) is not None:
            return self._cut(whole, parts)
        if found := self._over_one_link(goal, whole):
            return found
        if whole.op == "sum_over" and whole.args[2].op in NEIGHBOURS and (opened := self._opened(goal, whole)):
            return opened
        renamed = goal.algebra.atom(whole) if _source(whole.args[-1]).op != "vertices" else whole
        return None if renamed is whole else self.equal(whole, renamed, lambda g: self.by(g, "identity"))

    def _cut(self, whole: Term, parts: list[Term], only: Term | None = None) -> Rewrite:
        """No vertex other than `only` can be in the set."""

        def cut(goal: Goal, then: Tactic) -> Proof:
            z = goal.fresh("z", VERTEX)

            def at_only(g: Goal) -> Proof:
                return self.by(g, "same_vertex", {1: self.back_to(goal, self.solve)}, old=z, new=only)

            def exact(g: Goal) -> Proof:
                if only is None or (whole.args[-1].op != "such_that" and follows(g, g.conclusion)):
                    return self.solve(g)
                return self.by(g, "cases", {1: at_only, 2: self.plainly}, test=same(z, only))

            return self.by(goal, "partition", {1: exact, 2: then}, whole=whole, parts=parts, vertex=z)

        return Rewrite(whole, in_parts(whole, parts), cut)

    def _over_one_link(self, goal: Goal, whole: Term) -> Rewrite | None:
        """Name the back link of a vertex that has one at most, as each has among disjoint cycles."""
        members, links = whole.args[-1], _source(whole.args[-1])
        if links.op != "back_links" or links.args[1].op == "parent":
            return None
        apart = among_cycles(goal.hypotheses)
        counted = whole.op != "size" and goal.bounds.shows(ge(1, apply("size", links)))
        for y in named_vertices(goal.hypotheses) if apart or counted else ():
            if y.op == "var" and follows(goal, member(y, links)):
                return self._cut(whole, [y] * decided(goal, member(y, members)), y)
        if not apart:
            return None
        y = fresh("y", VERTEX, links)
        has_link = apply("some_in", y, apply("arc", *links.args, y), links)
        if negate(has_link) in goal.hypotheses or follows(goal, negate(member(goal.fresh("z", VERTEX), links))):
            return self._cut(whole, [])
        raise Undecided(has_link)

    def _opened(self, goal: Goal, whole: Term) -> Rewrite | None:
        """Rewrite the terms of a sum over neighbours, and take out what they have in common."""
        members, y = whole.args[2], goal.fresh("x", VERTEX, whole)
        count = apply("size", members)
        if goal.bounds.shows(ge(0, count)):
            return self.equal(whole, ZERO, self.vertexwise([(ONE, whole)]))
        try:
            value = goal.algebra.quotient(self.normal(goal.assuming(member(y, members)), term_at(whole, y)))
        except Undecided as undecided:
            if y in undecided.test.free:
                return None
            raise
        below_line = value.ring.term(value.denominator)
        if y in below_line.free:
            return None
        if count in subterms(below_line):
            decided(goal, ge(count, 1))
        sums = [(factor, over(goal, y, term, members)) for term, factor in _separated(value, y).items()]
        new = add(factor * total for factor, total in sums)
        if goal.algebra.equal(whole, new):
            return None
        return self.equal(whole, new, self.vertexwise([(ONE, whole), *((-factor, total) for factor, total in sums)]))


def over(goal: Goal, y: Term, term: Term, members: Term) -> Term:
    return apply("size", members) if term is ONE else goal.algebra.atom(apply("sum_over", y, term, members))


def _separated(value: Quotient, y: Term) -> dict[Term, Term]:
    """The value as a sum of monomials that depend on y, each with a factor that does not."""
    groups: dict[Term, Any] = {}
    for powers, coefficient in value.numerator.terms():
        moving = {a: int(p) for a, p in zip(value.ring.atoms, powers, strict=False) if y in a.free}
        fixed = [0 if a in moving else p for a, p in zip(value.ring.atoms, powers, strict=False)] or [0]
        key = monomial(moving)
        groups[key] = value.ring.context.from_dict({tuple(fixed): coefficient}) + groups.get(key, 0)
    return {term: readable(value.over(part, value.denominator)) for term, part in groups.items()}


def solved_for(goal: Goal, equation: Term, k: Term) -> Term | None:
    """The value that an equation gives an integer variable, in terms of vertices."""
    for sign in (1, -1) if k in equation.free else ():
        value = goal.algebra.canonical(k + sign * difference(equation))
        if value.sort == INTEGER and all(v.sort != INTEGER for v in value.free):
            return value
    return None


def _climbs(goal: Goal, x: Term, top: Term) -> bool:
    """Whether to go from x to its parent on the way to `top`. Only named vertices do, so that the climb ends."""
    tree = tree_of(goal.hypotheses)
    named = tree is not None and x in named_vertices(goal.hypotheses)
    return named and follows(goal, negate(same(x, top))) and follows(goal, below(tree, x, top))  # type: ignore[arg-type]


def _source(members: Term) -> Term:
    """The set from which these are chosen."""
    return _source(members.args[2]) if members.op == "such_that" else members


def _next_stop(goal: Goal, graph: Term, x: Term, end: Term) -> Term | None:
    """The vertex after x on its path to `end`."""
    if _climbs(goal, x, end):
        return apply("parent", graph, x)
    if not among_cycles(goal.hypotheses) or x.op == "parent" or not follows(goal, negate(same(x, end))):
        return None
    for y in named_vertices(goal.hypotheses):
        onward = apply("arc", graph, x, y), reaches(graph, y, end), negate(member(x, apply("path", graph, y, end)))
        if all(follows(goal, formula) for formula in onward):
            return y
    return None


def _parts(goal: Goal, members: Term) -> list[Term] | None:
    """Simpler sets and vertices that make up the set."""
    walk = members.args[0] if members.op == "without" else members
    if walk.op == "path" and (walk is members or members.args[1] is walk.args[2]):
        graph, x, top = walk.args
        if x is top:
            return [x] if walk is members else []

        def from_(start: Term) -> Term:
            rest = apply("path", graph, start, top)
            return rest if walk is members else apply("without", rest, top)

        if after := _next_stop(goal, graph, x, top):
            return [x, from_(after)]
        for stop in named_vertices(goal.hypotheses)[1:] if x not in named_vertices(goal.hypotheses) else ():
            if follows(goal, below(graph, x, stop)) and _climbs(goal, stop, top):
                return [apply("without", apply("path", graph, x, stop), stop), from_(stop)]
        return None
    if members.op not in NEIGHBOURS:
        return None
    graph, x = members.args
    if graph.op == "with_arc" and members.op == "successors":
        before, u, v = graph.args
        is_new = decided(goal, same(x, u)) and not decided(goal, apply("arc", before, u, v))
        return [apply("successors", before, x), *[v] * is_new]
    if graph.op == "with_arcs" and members.op == "successors":
        return None if decided(goal, same(x, graph.args[1])) else [apply("successors", graph.args[0], x)]
    if members.op == "successors" and graph is tree_of(goal.hypotheses):
        return [apply("back_links", graph, x), *[apply("parent", graph, x)] * (not decided(goal, same(x, ROOT)))]
    return [] if follows(goal, negate(member(goal.fresh("z", VERTEX, members), members))) else None
