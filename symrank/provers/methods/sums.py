"""Put closed forms for sums and products, with a case for each place where a form does not hold."""

from symrank.kernel.goal import Goal
from symrank.language.formulas import difference, gt, lt, negate
from symrank.language.terms import Term
from symrank.provers.proof import Proof
from symrank.provers.samples import sampled_signs
from symrank.provers.search import Search, Stuck, Tactic, method
from symrank.provers.summation.closed_forms import accumulations, formula_for
from symrank.provers.tactics import by_identity, have, outer_parts, rewrite


def supposing(search: Search, goal: Goal, needs: list[Term], then: Tactic) -> Proof:
    """Go on where the formulas are true, and search anew where one of them is false."""
    if not needs:
        return then(goal)
    need, *others = needs

    def onward(rest: Goal) -> Proof:
        return supposing(search, rest, others, then)

    if goal.bounds.shows(need):
        return onward(goal)
    if proof := search.attempt(goal.asking(need), search.simply):
        return have(search, goal, [need], by=proof, then=onward)
    if goal.bounds.shows(negate(need)):
        raise Stuck
    if need.op != "ne" or goal.conclusion.op == "eq" or not sampled_signs(difference(need), goal) >= {-1, 1}:
        return search.apply(goal, "cases", test=need, by={1: onward})

    def nonzero(rest: Goal) -> Proof:
        """What is divided by needs a sign, in an inequality."""
        below = lambda g: have(search, g, [lt(*need.args)], then=onward)  # noqa: E731
        return search.apply(rest, "cases", test=gt(*need.args), by={1: onward, 2: below})

    return search.apply(goal, "cases", test=need, by={1: nonzero})


def _close(search: Search, goal: Goal, totals: list[Term]) -> Proof:
    present = outer_parts(*goal.formulas)
    for place, total in enumerate(totals):
        if total in present and (found := formula_for(search, goal, total)):
            break
    else:
        return search.prove(goal)

    def replaced(rest: Goal) -> Proof:
        return rewrite(
            search, rest, total, found.value, by=found.prove, then=lambda g: _close(search, g, totals[place + 1 :])
        )

    return supposing(search, goal, found.needs, replaced)


@method("closed forms", 34)
def by_closed_forms(search: Search, goal: Goal) -> Proof | None:
    totals = accumulations(*goal.formulas)
    for total in totals:
        if not accumulations(written_out := goal.algebra.canonical(total)):
            return rewrite(search, goal, total, written_out, by=by_identity(search))
    return _close(search, goal, totals) if any(formula_for(search, goal, total) for total in totals) else None
