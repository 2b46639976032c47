"""Goals with a derivative: by the rules where the function is smooth, and by its definition elsewhere."""

from __future__ import annotations

from contextlib import suppress
from functools import partial

from symrank.kernel.core.definedness import conditions
from symrank.kernel.core.goal import Goal
from symrank.kernel.core.judgement import Rejected
from symrank.kernel.theories.calculus.slopes import by_the_rules, is_smooth, slope_from
from symrank.language.formulas import (
    RELATIONS,
    TRUE,
    conjuncts,
    eq,
    negate,
)
from symrank.language.terms import (
    Term,
    apply,
    subterms,
)
from symrank.provers.calculus.monotone import applying
from symrank.provers.proof import Proof
from symrank.provers.search import Search, Tactic
from symrank.provers.tactics import (
    drop,
    first_part,
    have,
    readable,
    rewrite,
)


def _knowing(search: Search, goal: Goal, slope: Term, then: Tactic) -> Proof | None:
    """Go on knowing that it exists, and its value; or split the domain where the rules stop."""
    with suppress(Rejected):
        needs = conjuncts(is_smooth(slope))
        doubtful = [need for need in needs if not goal.bounds.shows(need) and _may_fail(search, goal, need)]
        if not doubtful:
            raw = by_the_rules(slope)
            value = readable(goal.algebra.quotient(raw))
            # The normal form writes 1 − sin² for cos², and then it is no longer plain that this is not 0.
            shows = goal.assuming(*needs).bounds.shows
            value = raw if shows(conditions(raw)) and not shows(conditions(value)) else value
            return search.apply(goal, "differentiate", term=slope, value=value, then=then)
        test = doubtful[0]
        if test.op in RELATIONS and test.free and not goal.bounds.shows(negate(test)):
            return search.apply(goal, "cases", test=test)
    return None


def _may_fail(search: Search, goal: Goal, need: Term) -> bool:
    return search.attempt(Goal(_plain(goal), TRUE).true(need)) is None


def _about_slopes(formula: Term) -> bool:
    return any(part.op in ("derivative", "differentiable", "limit", "converges") for part in subterms(formula))


def _plain(goal: Goal) -> tuple[Term, ...]:
    return tuple(h for h in goal.hypotheses if not _about_slopes(h))


def _by_definition(search: Search, goal: Goal, slope: Term, *, exists: bool) -> Proof:
    """The conclusion says that it exists, or is the limit from above; or that it does not exist."""
    agree = conditions(apply("common", slope_from(slope, 1), slope_from(slope, -1)))
    plainly = partial(drop, search, unwanted=_about_slopes)

    def settled(last: Goal) -> Proof:
        choice = next((index for index, h in enumerate(last.hypotheses) if h.op == "or" and _about_slopes(h)), None)
        if last.evident or choice is None:
            return search.simply(last)
        count = len(last.hypotheses[choice].args)
        return search.apply(last, "either", hypothesis=choice, by=dict.fromkeys(range(count), settled))

    onward = applying(search, "difference_quotient", term=slope, then=settled)
    return have(search, goal, [agree if exists else negate(agree)], by=plainly, then=onward)


def value_of_derivative(search: Search, goal: Goal) -> Proof | None:
    claim = goal.conclusion
    if (denied := negate(claim)).op == "differentiable":
        return _by_definition(search, goal, apply("derivative", *denied.args), exists=False)
    if claim.op == "differentiable":
        slope = apply("derivative", *claim.args)
        return _knowing(search, goal, slope, search.simply) or _by_definition(search, goal, slope, exists=True)
    found = first_part([f for f in reversed(goal.formulas) if f.op in RELATIONS], lambda part: part.op == "derivative")
    if found is None or (claim.op not in RELATIONS and _about_slopes(claim)):
        return None

    def put(known: Goal) -> Proof:
        facts = set(known.hypotheses) - set(goal.hypotheses)
        value = next(h.args[1] for h in reversed(known.hypotheses) if h.op == "eq" and h.args[0] is found)
        forget = partial(
            drop, search, unwanted=lambda h: h.op == "differentiable" or h is eq(value, value) or h in facts
        )
        return rewrite(search, known, found, value, then=forget)

    if proof := _knowing(search, goal, found, put):
        return proof
    return rewrite(
        search, goal, found, slope_from(found, 1), by=partial(_by_definition, search, slope=found, exists=True)
    )
