"""Take a goal about digraphs apart, down to questions of logic and of arithmetic at a few vertices."""

from collections.abc import Sequence
from functools import partial
from itertools import product

from symrank.kernel.core.goal import Goal
from symrank.kernel.theories.digraphs.rules.recursion import unfolded
from symrank.kernel.theories.digraphs.rules.vertex_quantifiers import universal
from symrank.kernel.theories.digraphs.sorts import VERTEX
from symrank.kernel.theories.digraphs.vertex_facts import ROOT, member, reaches, same
from symrank.language.formulas import FALSE, RELATIONS, all_of, difference, eq, ge, negate
from symrank.language.terms import Term, apply, subterms
from symrank.provers.digraphs.laws import stated
from symrank.provers.digraphs.vertices.changes import as_lemma
from symrank.provers.digraphs.vertices.double_sums import by_exchange
from symrank.provers.digraphs.vertices.equations import Source, by_equation
from symrank.provers.digraphs.vertices.facts import Fact, instances, new_facts, quantities
from symrank.provers.digraphs.vertices.logic import among_cycles, by_logic, follows, is_logical, tree_of
from symrank.provers.digraphs.vertices.new_arcs import after_new_arcs
from symrank.provers.digraphs.vertices.products import by_factors, by_signs
from symrank.provers.digraphs.vertices.rewriting import (
    Rewrite,
    Rewriter,
    Undecided,
    decided,
    evaluated_parts,
)
from symrank.provers.digraphs.vertices.signs import by_arithmetic, directly
from symrank.provers.digraphs.vertices.stating import going_down, most_links, quantifier_step, unstated
from symrank.provers.digraphs.vertices.totals import by_weights, is_sum_of_totals, regrouped, summed, totals
from symrank.provers.proof import EVIDENT, Proof
from symrank.provers.search import Search, Stuck, Tactic
from symrank.provers.tactics import outer_parts

_MAX_HYPOTHESES = 40


class Solver:
    def __init__(self, search: Search, sources: Sequence[Source] = ()) -> None:
        self.search, self._stating = search, False
        self.rewriter: Rewriter = Rewriter(search, self.solve, self._by_equation)
        self.by, self.having = self.rewriter.by, self.rewriter.having
        self.sources = [*sources, as_lemma(self.rewriter)]

    def _by_equation(self, goal: Goal, part: Term) -> Rewrite | None:
        return by_equation(self.rewriter, self.sources, goal, part)

    def solve(self, goal: Goal) -> Proof:
        return self.rewriter.once(goal, self._solve)

    def _solve(self, goal: Goal) -> Proof:
        if goal.evident:
            return EVIDENT
        if len(goal.hypotheses) > _MAX_HYPOTHESES:
            raise Stuck
        claim = goal.conclusion
        if claim.op not in ("and", "all_in") and is_logical(claim) and follows(goal, claim):
            return by_logic(goal)
        inequality = claim.op == "ne" or (claim.op in ("gt", "ge") and among_cycles(goal.hypotheses))
        if inequality and (proof := self.search.attempt(goal, partial(by_signs, self.rewriter))):
            return proof
        if self._stating or claim.op in ("and", "all_in"):
            return self._take_apart(goal)
        if fact := unstated(goal):
            return self.by(goal, "have", {0: self._as_it_is, 1: self._plainly}, formula=fact)
        if step := quantifier_step(goal):
            return self.by(goal, step[0], {0: self._as_it_is, -1: self.solve}, **step[1])
        if paths := going_down(goal):
            found = self.rewriter.last_option(stated("way down", paths), self.solve)
            return self.by(goal, "law", {0: self._as_it_is, 1: found}, law="way down", term=paths)
        return self._take_apart(goal)

    def _as_it_is(self, goal: Goal) -> Proof:
        """Solve without stating more, since this is a side condition of doing so."""
        self._stating = True
        try:
            return self.solve(goal)
        finally:
            self._stating = False

    def _plainly(self, goal: Goal) -> Proof:
        return EVIDENT if goal.evident else by_logic(goal)

    def _take_apart(self, goal: Goal) -> Proof:
        claim = goal.conclusion
        if claim.op == "and":
            return self.by(goal, "split")
        if claim.op in RELATIONS and (proof := self.search.attempt(goal, partial(directly, self.search))):
            return proof
        if claim.op in ("ne", "all_in") and (proof := self.search.attempt(goal, self._with_less)):
            return proof
        if follows(goal, FALSE if claim.op in RELATIONS else claim):
            return by_logic(goal)
        if claim.op in ("all_in", "forall"):
            bound = claim.args[0]
            new = goal.fresh("x" if bound.sort == VERTEX else bound.value, bound.sort)
            return (
                self.by(goal, "fix_vertex", vertex=new) if claim.op == "all_in" else self.by(goal, "fix", variable=new)
            )
        if claim.op == "or":
            picks = (partial(self._pick, part=part) for part in reversed(range(len(claim.args))))
            return self._first(goal, *picks)
        if claim.op == "has_value":
            known = [prove for fact, prove in instances(self.rewriter, goal, claim.args[1:]) if fact is claim]
            return known[0](goal) if known else self.by(goal, "recursion", value=apply("value_at", *claim.args))
        try:
            return self._compare(goal) if claim.op in RELATIONS else self._by_denial(goal)
        except Undecided as undecided:
            return self.by(goal, "cases", test=undecided.test)

    def _by_denial(self, goal: Goal) -> Proof:
        """Prove a formula that compares no numbers, from the facts or by supposing that it fails."""
        denies = any(h.op == "not" and universal(h) for h in goal.assuming(negate(goal.conclusion)).hypotheses)
        if denies and goal.conclusion is not FALSE:
            return self.by(goal, "suppose_not")
        return self._with_facts(goal) or self._stuck(goal)

    def _with_less(self, goal: Goal) -> Proof:
        """Side conditions come up again at each vertex. Without the hypotheses on that vertex they share one proof."""
        idle = {v for h in goal.hypotheses for v in h.free - goal.conclusion.free if v.sort == VERTEX}
        links = [h for h in goal.hypotheses if not idle.isdisjoint(h.free)]
        if not links or any(h.op == "all_in" or any(v.sort == VERTEX for v in h.free - idle) for h in links):
            raise Stuck
        kept = [index for index, hypothesis in enumerate(goal.hypotheses) if hypothesis not in links]
        stuck_at = self.search.stuck_at
        try:
            return self.by(goal, "keep", hypotheses=kept)
        finally:
            self.search.stuck_at = stuck_at

    def _pick(self, goal: Goal, part: int) -> Proof:
        return self.by(goal, "pick", part=part)

    def _first(self, goal: Goal, *ways: Tactic) -> Proof:
        for way in ways:
            if proof := self.search.attempt(goal, way):
                return proof
        raise Stuck

    def _stuck(self, goal: Goal) -> Proof:
        self.search.stuck_at = self.search.stuck_at or goal
        raise Stuck

    def _compare(self, goal: Goal) -> Proof:
        search, claim = self.search, goal.conclusion
        parts = evaluated_parts(claim)
        if proof := by_exchange(self.rewriter, goal) or after_new_arcs(self.rewriter, goal):
            return proof
        if whole := next(filter(is_sum_of_totals, parts), None):
            return self._by_vertices(goal, whole)
        if totals(claim):
            step = next(filter(None, (self._by_equation(goal, part) for part in parts)), None)
            return step.apply(goal, self.solve) if step else by_weights(self.rewriter, goal)
        if step := self.rewriter.step(goal, claim):
            return step.apply(goal, self.solve)
        if proof := search.attempt(goal, lambda g: by_arithmetic(search, g, self.solve)):
            return proof
        value = next((part for part in parts if part.op == "value_at"), None)
        if claim.op == "eq" and not value and (proof := search.attempt(goal, partial(by_factors, self.rewriter))):
            return proof
        if not (value and claim.op == "eq") and (proof := self._with_facts(goal)):
            return proof
        if value:
            rewrite = self.rewriter.equal(value, unfolded(value), self.solve)
            return self.by(goal, "recursion", {2: lambda g: rewrite.apply(g, self.solve)}, value=value)
        for part in quantities(claim):
            if part.op == "size" and goal.bounds.shows(ge(1, part)):
                raise Undecided(ge(part, 1))
        for part in outer_parts(claim, *(h for h in goal.hypotheses if h.op == "eq")):
            if part.op == "walk_sum" and among_cycles(goal.hypotheses) and not follows(goal, reaches(*part.args[:3])):
                decided(goal, reaches(*part.args[:3]))
        return self._stuck(goal)

    def _with_facts(self, goal: Goal) -> Proof | None:
        starts = [part.args[1] for part in quantities(goal.conclusion) if part.op == "walk_sum"]
        for hypothesis, x in product(goal.hypotheses, starts):  # the first step of a walk depends on the links there
            if hypothesis.op == "all_in" and x.op == "var" and most_links(hypothesis.args[1]):
                decided(goal, member(x, hypothesis.args[2]))
        found, waiting = new_facts(self.rewriter, goal)
        facts = list(found.items())
        if enough := next((fact for fact in facts if self._settles(goal, fact[0])), None):
            facts = [enough]
        elif waiting:
            raise Undecided(waiting[0])

        def add(g: Goal, rest: list[tuple[Term, Fact]]) -> Proof:
            if not rest or g.evident:
                return self.solve(g)
            return self.having(g, rest[0][0], partial(self._restate, *rest[0][1]), partial(add, rest=rest[1:]))

        return add(goal, facts) if facts else None

    def _settles(self, goal: Goal, fact: Term) -> bool:
        known = goal.assuming(fact)
        if known.evident or not goal.conclusion.op == fact.op == "eq":
            return known.evident
        return self.search.attempt(known, lambda g: by_arithmetic(self.search, g, self.solve)) is not None

    def _restate(self, fact: Term, prove: Tactic, goal: Goal) -> Proof:
        """Prove the normal form of a fact."""
        if fact is goal.conclusion:
            return prove(goal)
        equal = eq(difference(fact), difference(goal.conclusion))
        return self.having(goal, fact, prove, lambda g: self.having(g, equal, self.solve, self.solve))

    def _by_vertices(self, goal: Goal, whole: Term) -> Proof:
        """Turn sums over levels into one over vertices, after showing that they miss no vertex."""
        x = goal.fresh("x", VERTEX)
        found, then = summed(goal, whole, x), partial(regrouped, self.rewriter, whole=whole, then=self.solve)
        reached = apply("all_in", x, all_of(found.ranges), found.total(x).args[2])
        inner = any(v.sort == "integer" for v in reached.free)
        return then(goal) if inner else self.with_invariant(goal, reached, then)

    def with_invariant(self, goal: Goal, claim: Term, then: Tactic) -> Proof:
        """Prove a formula about all members of a set by structural induction, and go on with it as a hypothesis."""
        tree = tree_of(goal.hypotheses)
        if tree is None or claim.op != "all_in":
            return self.having(goal, claim, self.solve, then)
        bound, body, members = claim.args
        values = [apply("has_value", *part.args) for part in outer_parts(body) if part.op == "value_at"]
        claim, x = claim.with_args([bound, all_of([*values, body]), members]), goal.fresh("x", VERTEX, claim)
        along_paths = any(part.op in ("path", "depth", "walk_sum") for part in outer_parts(body))
        start = "root" if along_paths and not any(part.op == "from_leaves" for part in subterms(body)) else "leaves"
        top = members.args[1] if members.op == "subtree" else ROOT
        ways = {3: lambda g: self.by(g, "cases", test=same(x, top)), 4: then}
        return self.by(goal, "vertex_induction", ways, formula=claim, graph=tree, vertex=x, start=start)
