"""Terms with the same normal form are equal. So a difference whose normal form is a constant, or a constant times the
difference in a hypothesis, has the sign that this gives it."""

from symrank.kernel.core.bounds.evident import SIGNS
from symrank.kernel.core.goal import Goal
from symrank.kernel.core.judgement import Rejected
from symrank.kernel.core.rule import Step, require, rule
from symrank.kernel.core.signs import comparison, signs_of_product
from symrank.language.formulas import difference, gt
from symrank.language.terms import ONE


@rule("identity", "The rest is an identity of rational functions.")
def identity(goal: Goal, step: Step) -> list[Goal]:
    term, allowed = comparison(goal)
    known = step.hypothesis(goal) if "hypothesis" in step else gt(ONE, 0)
    require(known.op in SIGNS, "the hypothesis is not a comparison")
    if "hypothesis" in step:
        own, other = goal.algebra.quotients(term, difference(known))
    ratio = (own / other if "hypothesis" in step else goal.algebra.quotient(term)).constant
    if ratio is None:
        raise Rejected(f"the difference is not a constant multiple of {difference(known)}")
    sign = frozenset({(ratio > 0) - (ratio < 0)})
    require(signs_of_product(sign, SIGNS[known.op]) <= allowed, "the difference has the wrong sign")
    return []
