"""Convergent series, compared term by term: scaled, added, renumbered, or with their first terms apart."""

from collections.abc import Iterator
from functools import partial
from itertools import product
from typing import Any

from symrank.kernel.core.goal import Goal
from symrank.language.formulas import difference, eq
from symrank.language.signature import INTEGER
from symrank.language.terms import ONE, ZERO, Term, apply, body_at, number, substitute
from symrank.provers.calculus.monotone import applying
from symrank.provers.limits.dominance import knowing
from symrank.provers.limits.expanding import about_limits, plainly, some_point
from symrank.provers.limits.partial_sums import following, peel_last, restated
from symrank.provers.proof import Proof
from symrank.provers.search import Search, Tactic
from symrank.provers.tactics import have, outer_parts

_SIGNS = {"eq": "==", "ge": ">=", "gt": ">="}
_SHIFTS, _MAX_SERIES = (0, 1, -1, 2, -2), 5


def _is_series(part: Term) -> bool:
    if part.op != "limit" or (total := part.args[1]).op != "sum":
        return False
    return total.args[3] is part.args[0] and part.args[0] not in total.with_args([*total.args[:3], ZERO]).free


def _ends(goal: Goal, series: list[Term], n: Term) -> Iterator[dict[Term, Term]]:
    """For each series, the last index of its partial sum. First so that all have as many terms."""
    firsts = [each.args[1].args[2] for each in series]
    yield {each: goal.algebra.canonical(n + first - firsts[0]) for each, first in zip(series, firsts, strict=True)}
    for shifts in product(_SHIFTS, repeat=len(series) - 1):
        yield {each: goal.algebra.canonical(n + shift) for each, shift in zip(series, (0, *shifts), strict=True)}


def _step(gap: Term, ends: dict[Term, Term]) -> Term:
    """By how much the gap between the partial sums grows, if it is linear in them."""
    terms = {each: body_at(each.args[1], end + 1) for each, end in ends.items()}
    return substitute(gap, terms) - substitute(gap, dict.fromkeys(ends, ZERO))


def _start(goal: Goal, ends: dict[Term, Term], n: Term) -> Term:
    """The least n at which no partial sum ends before it starts."""
    empty = [goal.algebra.canonical(each.args[1].args[2] - 1 - (end - n)) for each, end in ends.items()]
    leads = [goal.algebra.quotient(each - empty[0]).constant for each in empty]
    if None in leads:
        return next(each for each in empty if each.free)
    return goal.algebra.canonical(empty[0] + number(max(lead or 0 for lead in leads)))


def _by_partial_sums(search: Search, ends: dict[Term, Term], n: Term, goal: Goal) -> Proof:
    gap, sums = difference(goal.conclusion), {each: body_at(each, end) for each, end in ends.items()}
    step: Tactic = search.prove
    for total in sums.values():
        step = peel_last(search, following(total, n), step)
    point = [{"variable": x, "value": value} for x, value in some_point(goal).items() if value.op == "num"]
    estimates = [{"term": total, "near": each, "size": ONE} for each, total in sums.items()]
    tends = applying(search, "dominance", variable=n, order=1, point=point, estimates=estimates)
    parameters: dict[str, Any] = {
        "variable": n, "sequence": substitute(gap, sums), "start": _start(goal, ends, n), "limit": gap,
        "sign": _SIGNS[goal.conclusion.op],
    }  # fmt: skip
    first = substitute(parameters["sequence"], {n: parameters["start"]})
    at_start = eq(first, 0) if goal.conclusion.op == "eq" else apply(goal.conclusion.op, first, 0)
    finish = partial(have, search, formulas=[at_start], by=plainly(search), then=search.simply)
    ways = {1: plainly(search, restated(search, step)), 2: tends}
    onward: Tactic = applying(search, "monotone", by=ways, then=finish, **parameters)
    for each, end in ends.items():
        claim = apply("tends", *each.args, each)
        onward = applying(
            search, "subsequence", claim=claim, variable=n, value=end, by={1: plainly(search)}, then=onward
        )
    return knowing(search, [apply("converges", *each.args) for each in ends], goal, then=onward)


def by_terms_of_series(search: Search, goal: Goal) -> Proof | None:
    claim = goal.conclusion
    series = list(dict.fromkeys(filter(_is_series, outer_parts(claim)))) if claim.op in _SIGNS else []
    if not 1 < len(series) <= _MAX_SERIES or about_limits(substitute(claim, dict.fromkeys(series, ZERO))):
        return None
    n, choices = goal.fresh("n", INTEGER), []
    for ends in _ends(goal, series, n):
        search.check_time()
        if goal.algebra.equal(_step(difference(claim), ends), ZERO):
            return _by_partial_sums(search, ends, n, goal)
        choices.append(ends)
    attempts = (search.attempt(goal, partial(_by_partial_sums, search, ends, n)) for ends in choices[:2])
    return next(filter(None, attempts), None)
