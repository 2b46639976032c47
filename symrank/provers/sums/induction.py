"""Induction that peels a sum, a product or a factorial out of an equation or an inequality.

If f = c·S + … and S(n + 1) = r·S(n) + t, then f(n + 1) − r·c(n + 1)/c(n)·f(n) no longer has S in it.
"""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

from symrank.kernel.core.goal import Goal
from symrank.language.formulas import all_of, difference, eq, ge, gt, ne
from symrank.language.terms import Term, add, multiply, substitute
from symrank.provers.proof import Proof
from symrank.provers.search import SETBACKS, Search, Stuck
from symrank.provers.sums.cases import (
    delay_for,
    first_proof,
    from_on,
    inductions,
    is_crowded,
    likely_delay,
    span_from,
    supposing,
)
from symrank.provers.sums.comparison import by_estimate
from symrank.provers.sums.hypergeometric import at, classes, factored, ratio_of
from symrank.provers.sums.recurrences import Recurrence, recurrence_from
from symrank.provers.sums.telescoping import divisors, relation
from symrank.provers.sums.totals import Polynomial, accumulations
from symrank.provers.tactics import have, outer_parts, restate

_MAX_ORDER = 3


def _peel(search: Search, goal: Goal, n: Term, start: Term, ratio: Term, steps: list[Recurrence], least: int) -> Proof:
    """Peel with this ratio, from where the step seems to hold. `steps` are the recurrences of the sums."""
    f, op = difference(goal.conclusion), goal.conclusion.op
    span = span_from(goal, n, start + least)
    following = substitute(at(f, n, n + 1), {at(step.total, n, n + 1): step.following for step in steps})
    rest = Polynomial(span, following - ratio * f).term
    needs = [need for step in steps for need in step.needs] + [ne(factor, 0) for factor in divisors(span, ratio)]
    delay = delay_for(search, goal, n, start + least, needs)
    if delay is not None:
        delay += least
        if op != "eq":
            delay = likely_delay(search, goal, n, start, all_of([ge(rest, 0), ge(ratio, 0)]), delay)
    if delay is None:
        raise Stuck

    def stepped(step_goal: Goal, done: int = 0) -> Proof:
        if done == len(steps):
            return restate(search, step_goal, rest)
        return steps[done].use(search, step_goal, lambda g: stepped(g, done + 1))

    def climb(later: Goal) -> Proof:
        first = goal.algebra.canonical(start + delay)
        signs: dict[str, Any] = {"ratio_sign": "any" if op == "eq" else ">=", "rest_sign": "==" if op == "eq" else ">="}
        if op == "gt":
            positive = search.attempt(span_from(later, n, first).asking(gt(ratio, 0)), search.simply)
            signs["ratio_sign" if positive else "rest_sign"] = ">"
        return search.apply(later, "peel", variable=n, start=first, ratio=ratio, then=stepped, **signs)

    steady = [need for need in needs if n not in need.free]
    return supposing(search, goal, steady, lambda g: from_on(search, g, n, start, delay, climb))


def _own_ratio(span: Goal, term: Term, n: Term) -> Term:
    return factored(span.algebra.quotient(at(term, n, n + 1) / term))


def _peel_sums(search: Search, goal: Goal, n: Term, start: Term) -> Proof:
    f = difference(goal.conclusion)
    found = {total: recurrence_from(search, goal, total, n, start) for total in accumulations(f) if n in total.free}
    least = max(delay for _, delay in found.values())
    span, steps = span_from(goal, n, start + least), [step for step, _ in found.values()]
    parts = [
        ({total: power for total, power in powers if total in found}, coefficient)
        for powers, coefficient in (Polynomial(span, f).coefficients() or {}).items()
    ]
    # The deepest first: its recurrence brings in only shallower ones.
    parts.sort(key=lambda part: sorted(((t.depth, power) for t, power in part[0].items()), reverse=True), reverse=True)
    for powers, coefficient in [part for part in parts if part[0]][: 1 if goal.conclusion.op == "eq" else 2]:
        ratio = multiply(
            [_own_ratio(span, coefficient, n), *(found[t][0].ratio ** power for t, power in powers.items())]
        )
        ratio = Polynomial(span, ratio).term
        if proof := search.attempt(
            goal, partial(_peel, search, n=n, start=start, ratio=ratio, steps=steps, least=least)
        ):
            return proof
    raise Stuck


def _by_long_recurrence(search: Search, goal: Goal, n: Term, start: Term) -> Proof:
    """If f satisfies a recurrence of order d, and is 0 at d successive integers, it stays 0."""
    f, span = difference(goal.conclusion), span_from(goal, n, start)
    total = max((total for total in accumulations(f) if n in total.free), key=lambda total: total.depth)
    linear = Polynomial(span, f).linear_in(total) if total.op == "sum" else None
    found = linear and relation(search, span, [at(total, n, n + j) if j else total for j in range(_MAX_ORDER + 1)])
    if not linear or not found or (order := len(found.factors) - 1) < 2:
        raise Stuck
    shifted = [f]
    while len(shifted) <= order:
        shifted.append(at(shifted[-1], n, n + 1))
    scales = [at(linear[0], n, n + order) / at(linear[0], n, n + j) * c for j, c in enumerate(found.factors[:-1])]
    scales = [factored(span.algebra.quotient(scale)) for scale in scales]
    needs = found.needs + [ne(factor, 0) for factor in divisors(span, *scales)]
    delay = delay_for(search, goal, n, start, needs)
    if delay is None:
        raise Stuck
    combined = add([shifted[-1], *(scale * each for scale, each in zip(scales, shifted, strict=False))])
    first = goal.algebra.canonical(start + delay)
    zeros = [eq(each, 0) for each in shifted[:-1]]

    def newest(step: Goal) -> Proof:
        known = [index for index, hypothesis in enumerate(step.hypotheses) if hypothesis not in zeros]
        parts = [combined, *(-scale * each for scale, each in zip(scales, shifted, strict=False))]
        alone = lambda g: search.apply(g, "keep", hypotheses=known)  # noqa: E731
        return search.apply(step, "summands", summands=[{"term": t, "sign": "=="} for t in parts], by={1: alone})

    def by_induction(claim: Goal) -> Proof:
        return search.apply(
            claim, "induction", variable=n, start=first, then=lambda g: search.apply(g, "split", then=newest)
        )

    def climb(later: Goal) -> Proof:
        return have(search, later, [all_of(zeros)], by=by_induction)

    steady = [need for need in needs if n not in need.free]
    return supposing(search, goal, steady, lambda g: from_on(search, g, n, start, delay, climb))


def _each_induction(search: Search, goal: Goal, way: Callable[..., Proof], *terms: Term) -> Proof | None:
    return first_proof(search, goal, (partial(way, search, n=n, start=start) for n, start in inductions(goal, *terms)))


def by_peeling_sums(search: Search, goal: Goal) -> Proof | None:
    if goal.conclusion.op not in ("eq", "gt", "ge"):
        return None
    # Peeling a sum off a long polynomial leaves a far longer one, and a bound on the sum does not.
    if accumulations(goal.conclusion) and is_crowded(goal):
        with suppress(*SETBACKS):
            if proof := by_estimate(search, goal):
                return proof
    return _each_induction(search, goal, _peel_sums, *accumulations(goal.conclusion))


def by_long_recurrence(search: Search, goal: Goal) -> Proof | None:
    if goal.conclusion.op != "eq":
        return None
    return _each_induction(search, goal, _by_long_recurrence, *accumulations(goal.conclusion))


def _ratio_test(search: Search, goal: Goal, n: Term, start: Term) -> Proof:
    bases = [part.args[0] for part in outer_parts(goal.conclusion) if part.op == "pow" and n in part.args[1].free]
    least = int(any(n in base.free and 0 in goal.bounds.signs(base) for base in bases))  # 0**0 has no ratio
    span = span_from(goal, n, start + least)
    kinds = classes(span.algebra.quotient(difference(goal.conclusion)), n)
    plain = [kind for kind in kinds if ratio_of(span.algebra, kind, n)]
    if len(kinds) != 2:
        raise Stuck
    ratios = [_own_ratio(span, kind * kinds[kind], n) for kind in plain or kinds]
    ways = (partial(_peel, search, n=n, start=start, ratio=ratio, steps=[], least=least) for ratio in ratios)
    if proof := first_proof(search, goal, ways):
        return proof
    raise Stuck


def _factorials(goal: Goal, term: Term) -> list[Term]:
    return [atom for atom in goal.algebra.quotient(term).atoms if atom.op == "inverse_factorial" and atom.free]


def by_ratio_test(search: Search, goal: Goal) -> Proof | None:
    """Compare two products with factorials by their first values and their ratios, even if they have n**n in them."""
    if goal.conclusion.op not in ("eq", "gt", "ge") or accumulations(goal.conclusion):
        return None
    return _each_induction(search, goal, _ratio_test, *_factorials(goal, difference(goal.conclusion)))
