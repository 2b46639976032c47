"""Inequalities with sums: term by term, or by putting a bound in the place of a sum."""

from functools import partial

from symrank.kernel.bounds import SIGNS
from symrank.kernel.goal import Goal
from symrank.kernel.signs import has_signs
from symrank.language.formulas import between, difference, ge, gt
from symrank.language.signature import INTEGER
from symrank.language.terms import ZERO, Term, add, body_at
from symrank.provers.proof import Proof
from symrank.provers.samples import looks_false, sampled_signs
from symrank.provers.search import Search, Stuck, method
from symrank.provers.summation.cases import from_on, inductions, likely_delay
from symrank.provers.summation.estimates import Estimate, estimates
from symrank.provers.summation.telescoping import common_range, overhang, trim
from symrank.provers.summation.totals import Polynomial, accumulations
from symrank.provers.tactics import SPELT, drop, have


def _termwise(search: Search, goal: Goal, sums: dict[Term, Term], rest: Term) -> Proof:
    """The terms and the rest each have the sign; or the terms do once the rest is shared out among them."""
    first, last = next(iter(sums)).args[2:]
    k, op = goal.fresh("k", INTEGER, *sums), goal.conclusion.op
    inside, sign = goal.assuming(between(first, k, last)), "==" if op == "eq" else ">="
    terms = add(factor * body_at(total, k) for total, factor in sums.items())
    given = {"index": k, "rest": rest, "sums": [{"factor": f, "sum": total} for total, f in sums.items()], "sign": sign}
    share = rest / (last - first + 1)
    for each, left, extra in ((terms, rest, {}), (terms + share, ZERO, {"antidifference": -share * k})):
        weak = SIGNS["eq" if op == "eq" else "ge"]
        if looks_false(inside.asking(has_signs(each, weak))) or looks_false(goal.asking(has_signs(left, weak))):
            continue
        ways: list[dict[str, object]] = [{"rest_sign": SPELT[SIGNS[op]]}]
        if op == "gt" and looks_false(goal.asking(gt(left, 0))):
            ways = [{"rest_sign": ">=", "strict_at": end} for end in (first, last)]
        for way in ways:
            if proof := search.attempt(goal, lambda g, more=way | extra: search.apply(g, "termwise", **given, **more)):  # type: ignore[misc]
                return proof
    raise Stuck


@method("comparing terms", 50, cost=1)
def by_terms(search: Search, goal: Goal) -> Proof | None:
    if goal.conclusion.op not in ("eq", "gt", "ge") or not accumulations(goal.conclusion):
        return None
    parts = Polynomial(goal, difference(goal.conclusion)).coefficients() or {}
    rest = parts.pop((), ZERO)
    if not parts or any(len(powers) > 1 or powers[0][1] > 1 or powers[0][0].op != "sum" for powers in parts):
        return None
    sums = {powers[0][0]: factor for powers, factor in parts.items()}
    ends = common_range(goal, list(sums))
    if ends is None:
        return None
    rest = add([rest, *(factor * edge for total, factor in sums.items() for edge in overhang(goal, total, *ends))])
    cores = {total.with_args([*total.args[:2], *ends]): factor for total, factor in sums.items()}

    def trimmed(cut: Goal, totals: list[Term]) -> Proof:
        if not totals:
            return _termwise(search, cut, cores, rest)
        return trim(search, cut, totals[0], *ends, lambda g: trimmed(g, totals[1:]))

    return trimmed(goal, list(sums))


def _eliminate(search: Search, goal: Goal, total: Term, known: Term) -> Proof:
    """Write the difference as a multiple of that of the hypothesis `known`, plus a rest without this sum."""
    own, other = (Polynomial(goal, difference(each)).linear_in(total) for each in (goal.conclusion, known))
    if own is None or other is None:
        raise Stuck
    factor = Polynomial(goal, own[0] / other[0]).term
    rest, op = Polynomial(goal, own[1] - factor * other[1]).term, goal.conclusion.op
    seen = sampled_signs(factor, goal)
    if known.op != "eq" and (op == "eq" or -1 in seen):
        raise Stuck
    strict = known.op == op == "gt" and 0 not in seen
    factor_sign, part_sign = ("any", "==") if known.op == "eq" else (">", ">") if strict else (">=", ">=")

    def without_it(premise: Goal) -> Proof:
        return drop(search, premise, lambda hypothesis: hypothesis is known)

    def multiple(premise: Goal) -> Proof:
        factors = [(factor, factor_sign), (difference(known), SPELT[SIGNS[known.op]])]
        parts = [{"term": term, "power": 1, "sign": sign} for term, sign in factors]
        return search.apply(premise, "factors", factors=parts, by={1: without_it})

    summands = [
        {"term": factor * difference(known), "sign": part_sign},
        {"term": rest, "sign": ">=" if strict else SPELT[SIGNS[op]]},
    ]
    if looks_false(goal.asking(ge(rest, 0))):
        raise Stuck
    return search.apply(goal, "summands", summands=summands, by={1: multiple}, then=without_it)


@method("bounds on sums", 39)
def by_known_bound(search: Search, goal: Goal) -> Proof | None:
    if goal.conclusion.op not in ("eq", "gt", "ge"):
        return None
    for total in accumulations(goal.conclusion):
        for known in (h for h in goal.hypotheses if h.op in ("eq", "gt", "ge") and total in accumulations(h)):
            if proof := search.attempt(goal, partial(_eliminate, search, total=total, known=known)):
                return proof
    return None


def _use(search: Search, goal: Goal, total: Term, n: Term, start: Term, estimate: Estimate, enough: Term) -> Proof:
    delay = likely_delay(search, goal, n, start, enough, estimate.delay)
    if delay is None:
        raise Stuck

    def bounded(later: Goal) -> Proof:
        known = estimate.formula
        return have(search, later, [known], by=estimate.prove, then=lambda g: _eliminate(search, g, total, known))

    return from_on(search, goal, n, start, delay, bounded)


@method("bounds on sums", 53, cost=1)
def by_estimate(search: Search, goal: Goal) -> Proof | None:
    """Bound a sum or product, use the bound from where it is good enough, and check the values before that."""
    if goal.conclusion.op not in ("gt", "ge") or not (totals := accumulations(goal.conclusion)):
        return None
    polynomial = Polynomial(goal, difference(goal.conclusion))
    for total in totals:
        if (linear := polynomial.linear_in(total)) is None:
            continue
        factor, rest = linear
        seen = sampled_signs(factor, goal) - {0}
        for n, start in inductions(goal, total) if len(seen) == 1 else ():
            for estimate in estimates(search, goal, total, n, start, upper=-1 in seen):
                enough = goal.conclusion.with_args([factor * estimate.value + rest, ZERO])
                if proof := search.attempt(
                    goal, partial(_use, search, total=total, n=n, start=start, estimate=estimate, enough=enough)
                ):
                    return proof
    raise Stuck
