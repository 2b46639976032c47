"""Prove a comparison from what can be said of its calls, with no induction."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

from symrank.kernel.core.goal import Goal
from symrank.language.formulas import RELATIONS, eq, ge, gt
from symrank.language.terms import Term, subterms
from symrank.provers.loading import find
from symrank.provers.proof import Proof
from symrank.provers.samples import looks_false, sampled_signs
from symrank.provers.search import SETBACKS, Search, Stuck, Tactic
from symrank.provers.sequences import classics
from symrank.provers.sequences.elimination import as_numbers
from symrank.provers.sequences.facts import knowledge_of, with_facts
from symrank.provers.sequences.instances import with_instances
from symrank.provers.sequences.shapes import calls_in, functions_in, has_calls, is_recursive, opaque_parts, totals_in
from symrank.provers.sequences.totals import Step, cuts, exchanges, having, normalised
from symrank.provers.sequences.unfolding import few_values, one_by_one, split_on, unfolding, with_cases

_MAX_SPLITS = 4


@dataclass(frozen=True)
class Plan:
    """What to say of the calls before they are taken for plain numbers."""

    facts: tuple[str, ...] = ()  # kinds, as in `facts`
    spread: bool = False  # use the linearity of sums
    signs: bool = False  # of sums and products
    classic: bool = False  # Cauchy–Schwarz and its like


def first_of(search: Search, goal: Goal, tactics: Sequence[Tactic]) -> Proof:
    """No one of them may take all the time."""
    for index, tactic in enumerate(tactics, 1):
        with suppress(*SETBACKS), search.limited(share=1 if index == len(tactics) else 0.6):
            return tactic(goal)
    raise Stuck


def _ordered(search: Search, plan: Plan, goal: Goal, totals: list[Term], splits: int = 0) -> Proof:
    """With the sums cut into common pieces."""
    steps = cuts(search, goal, totals, calls_in(goal.conclusion) if plan.signs else ())
    if not isinstance(steps, Term):
        return having(search, goal, steps, partial(_described, search, plan))
    if splits == _MAX_SPLITS:
        raise Stuck

    def again(part: Goal) -> Proof:
        return one_by_one(search, part) if few_values(part) else _ordered(search, plan, part, totals, splits + 1)

    return split_on(search, goal, steps, again)


def _signs_of_products(search: Search, goal: Goal, totals: Sequence[Term]) -> list[Step]:
    steps: list[Step] = []
    by_induction = partial(find("sequences.induction.plain_induction"), search)
    for total in (total for total in totals if total.op == "product" and not goal.bounds.shows(ge(total, 0))):
        seen = sampled_signs(total, goal.asking(eq(total, total)))
        for formula in [] if -1 in seen else [gt(total, 0)] * (0 not in seen) + [ge(total, 0)]:
            if search.attempt(goal.asking(formula), by_induction):
                steps.append((formula, by_induction))
                break
    return steps


def _described(search: Search, plan: Plan, goal: Goal) -> Proof:
    def with_signs(known: Goal) -> Proof:
        cut_up = {h.args[0] for h in known.hypotheses if h.op == "eq" and not plan.spread}
        totals = [total for total in totals_in(*known.formulas) if total not in cut_up] if plan.signs else []
        steps = classics.signs_of_sums(search, known, totals) + _signs_of_products(search, known, totals)
        return having(search, known, steps, partial(_finished, search, plan))

    def with_own_facts(known: Goal) -> Proof:
        return with_facts(search, known, plan.facts, with_signs)

    return with_instances(search, goal, calls_in(*goal.formulas), with_own_facts)


def _finished(search: Search, plan: Plan, goal: Goal) -> Proof:
    numbers = partial(as_numbers, search)
    if not plan.classic:
        return numbers(goal)
    totals = totals_in(*goal.formulas)
    ways = (classics.cauchy_schwarz, classics.means, classics.tangents)
    options = [steps for way in ways for steps in way(search, goal, totals)]
    return first_of(search, goal, [partial(having, search, steps=steps, then=numbers) for steps in options[:6]])


def close(search: Search, plan: Plan, goal: Goal) -> Proof:
    if plan.spread:
        return normalised(search, goal, partial(_ordered, search, plan))
    return _ordered(search, plan, goal, totals_in(*goal.formulas))


def plans_for(goal: Goal, *, thorough: bool) -> Iterator[Plan]:
    """From the plainest on."""
    claim, base = goal.conclusion, Plan()
    if functions_in(claim) and any(p.op in ("floor", "gcd", "whole") and has_calls(p) for p in subterms(claim)):
        base = Plan(facts=("whole",))
    yield base
    if totals_in(*goal.formulas):
        yield from [replace(base, signs=True)] * (
            claim.op != "eq" or thorough or any(t.op == "product" for t in totals_in(claim))
        )
        yield replace(base, spread=True, signs=claim.op != "eq")
    if functions_in(*goal.formulas):
        yield replace(base, facts=(*base.facts, "domain", "signs"))
        yield from [replace(base, facts=(*base.facts, "domain", "signs", "bounds"))] * thorough


def _unfolded(search: Search, pick: slice, then: Tactic, goal: Goal, splits: int = 0) -> Proof:
    """With the definition put in for some calls of the conclusion, counted from the highest."""
    if splits and few_values(goal):
        return one_by_one(search, goal)
    if splits > 3 * _MAX_SPLITS:
        raise Stuck
    calls = list(filter(is_recursive, calls_in(goal.conclusion)))
    calls.sort(key=lambda a: sum(goal.bounds.shows(gt(b.args[1], a.args[1])) for b in calls_in(goal.conclusion)))
    again = partial(_unfolded, search, pick, then, splits=splits + 1)
    return with_cases(search, goal, calls[pick], lambda g, cases: unfolding(search, g, cases, then), again)


def _applies(goal: Goal) -> bool:
    return goal.conclusion.op in (*RELATIONS, "whole", "false") and bool(
        any(map(has_calls, goal.formulas)) and opaque_parts(*goal.formulas)
    )


def _tactics(search: Search, goal: Goal, plans: Sequence[Plan]) -> Iterator[Tactic]:
    count = sum(map(is_recursive, calls_in(goal.conclusion)))
    for plan in plans:
        closing = partial(close, search, plan)
        yield closing
        yield from (partial(_unfolded, search, slice(stop), closing) for stop in dict.fromkeys([1, count]) if count > 0)


def by_plain_facts(search: Search, goal: Goal) -> Proof | None:
    """From the hypotheses at the indices in the goal, one use of a definition, and the laws of sums."""
    if not _applies(goal):
        return None
    if looks_false(goal):
        raise Stuck
    if few_values(goal) and functions_in(goal.conclusion):
        return one_by_one(search, goal)
    tactics: list[Tactic] = [
        partial(classics.term_by_term, search),
        *_tactics(search, goal, list(plans_for(goal, thorough=False))),
    ]
    if any((known := knowledge_of(search, goal, f)) and known.has("closed") for f in functions_in(goal.conclusion)):
        tactics.append(partial(close, search, Plan(facts=("closed",))))
    spread = partial(close, search, Plan(spread=True))
    tactics += [partial(having, search, steps=steps, then=spread) for steps in exchanges(search, goal)]
    with search.limited(effort=max(search.effort - 1, 0)):
        return first_of(search, goal, tactics)


def by_classic_inequalities(search: Search, goal: Goal) -> Proof | None:
    if not has_calls(goal.conclusion) or goal.conclusion.op not in ("ge", "gt") or not totals_in(*goal.formulas):
        return None
    plans = [Plan(signs=True, classic=True), Plan(spread=True, signs=True, classic=True)]
    return first_of(search, goal, [partial(close, search, plan) for plan in plans])


def by_invariants(search: Search, goal: Goal) -> Proof | None:
    """From bounds that a recurrence keeps, or from its closed form."""
    if not _applies(goal) or not functions_in(*goal.formulas):
        return None
    plans = [Plan(facts=("domain", "signs", "bounds")), Plan(facts=("closed",))]
    return first_of(search, goal, [*list(_tactics(search, goal, plans[:1])), partial(close, search, plans[1])])
