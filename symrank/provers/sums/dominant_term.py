"""Inequalities between hypergeometric terms, one of which outgrows the rest.

Leave out the other positive terms. Relative to the dominant one, each negative term shrinks from some point on; so
the inequality, once true there, stays true.
"""

from dataclasses import dataclass
from functools import partial

from flint import arb

from symrank.kernel.core.algebra.quotients import monomial
from symrank.kernel.core.bounds.evident import SIGNS
from symrank.kernel.core.goal import Goal
from symrank.language.formulas import all_of, difference, ge, gt
from symrank.language.terms import Term, add, apply, number
from symrank.provers.proof import Proof
from symrank.provers.samples import Point, value_at
from symrank.provers.search import Search, Stuck
from symrank.provers.sums.cases import (
    first_proof,
    from_on,
    inductions,
    is_crowded,
    likely_delay,
    parameter_samples,
    span_from,
)
from symrank.provers.sums.hypergeometric import at, classes, factored, ratio_of
from symrank.provers.sums.totals import accumulations
from symrank.provers.tactics import SPELT

_FAR = 4000
_MAX_PIECES = 60


def _far(term: Term, n: Term, point: Point) -> arb:
    value = value_at(term, point | {n: number(_FAR)})
    if value is None:
        raise Stuck
    return arb(value)


def _taken_apart(span: Goal, multiple: Term, n: Term) -> list[Term]:
    """The multiple as a sum, with each factor that mixes n and parameters split into its monomials."""
    factors = span.algebra.quotient(multiple).factors()[1]
    mixed = monomial({factor: power for factor, power in factors if power > 0 and factor.free > {n}})
    rest, polynomial = factored(span.algebra.quotient(multiple / mixed)), span.algebra.quotient(mixed)
    return [monomial(powers, c) * rest for c, powers in polynomial.ring.monomials(polynomial.numerator)]


@dataclass(frozen=True)
class _Plan:
    """The difference is `kept` plus the `dropped` terms, and kept(n + 1) is ratio·kept(n) plus the `steps`."""

    kept: Term
    dropped: list[Term]
    ratio: Term
    steps: list[Term]

    @staticmethod
    def of(span: Goal, dominant: Term, others: list[Term], n: Term, points: list[Point]) -> "_Plan":
        ratio = factored(span.algebra.quotient(at(dominant, n, n + 1) / dominant))
        negative = [term for term in others if any(_far(term, n, point) < 0 for point in points)]
        steps = [factored(span.algebra.quotient(at(term, n, n + 1) - ratio * term)) for term in negative]
        return _Plan(add([dominant, *negative]), [term for term in others if term not in negative], ratio, steps)

    def wants(self, op: str) -> Term:
        return all_of(
            [gt(self.ratio, 0), *(ge(term, 0) for term in self.dropped + self.steps), apply(op, self.kept, 0)]
        )

    def prove(self, search: Search, goal: Goal, n: Term, start: Term) -> Proof:
        def step(rest: Goal) -> Proof:
            return search.apply(rest, "summands", summands=[{"term": term, "sign": ">="} for term in self.steps])

        def peel(rest: Goal) -> Proof:
            return search.apply(
                rest, "peel", variable=n, start=start, ratio=self.ratio, ratio_sign=">", rest_sign=">=", then=step
            )

        summands = [{"term": term, "sign": ">="} for term in self.dropped]
        summands.append({"term": self.kept, "sign": SPELT[SIGNS[goal.conclusion.op]]})
        return search.apply(goal, "summands", summands=summands, then=peel)


def _dominate(search: Search, goal: Goal, n: Term, start: Term) -> Proof:
    span, points = span_from(goal, n, start), parameter_samples(goal, n)
    kinds = classes(span.algebra.quotient(difference(goal.conclusion)), n)
    if len(kinds) < 2 or not points or not all(ratio_of(span.algebra, kind, n) for kind in kinds):
        raise Stuck
    terms = {kind: factored(span.algebra.quotient(multiple)) * kind for kind, multiple in kinds.items()}
    top = max(terms, key=lambda kind: min(abs(_far(terms[kind], n, point)).mid() for point in points))
    whole = [term for kind, term in terms.items() if kind is not top]
    apart = [piece * kind for kind in kinds if kind is not top for piece in _taken_apart(span, kinds[kind], n)]
    plans = []
    for others in [whole, apart] if len(whole) < len(apart) <= _MAX_PIECES else [whole]:
        plan = _Plan.of(span, terms[top], others, n, points)
        if (delay := likely_delay(search, goal, n, start, plan.wants(goal.conclusion.op))) is not None:
            plans.append((delay, plan))
    if not plans:
        raise Stuck
    delay, plan = min(plans, key=lambda each: each[0])
    first = goal.algebra.canonical(start + delay)
    return from_on(search, goal, n, start, delay, lambda g: plan.prove(search, g, n, first))


def by_dominant_term(search: Search, goal: Goal) -> Proof | None:
    """For factorials, and for long polynomials with a parameter: with both, the polynomials of peeling grow fast."""
    if goal.conclusion.op not in ("gt", "ge") or accumulations(goal.conclusion):
        return None
    atoms = [atom for atom in goal.algebra.quotient(difference(goal.conclusion)).atoms if atom.op != "var"]
    if not is_crowded(goal) and not any(atom.op == "inverse_factorial" and atom.free for atom in atoms):
        return None
    return first_proof(search, goal, (partial(_dominate, search, n=n, start=s) for n, s in inductions(goal, *atoms)))
