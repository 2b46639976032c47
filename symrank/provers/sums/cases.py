"""Case splits that a formula for a sum calls for: on its parameters, and on the first few values of an integer."""

from collections.abc import Iterable, Iterator

from symrank.kernel.core.goal import Goal
from symrank.language.formulas import all_of, difference, ge, gt, lt, ne, negate
from symrank.language.signature import INTEGER
from symrank.language.terms import Term, number, substitute, variables_of
from symrank.provers.proof import Proof
from symrank.provers.samples import Point, sampled_signs, samples, value_at
from symrank.provers.search import Search, Stuck, Tactic
from symrank.provers.tactics import have, keeping_bounds, lower_bounds

DELAYS = (0, 1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 100, 150, 250)
_MAX_SYMBOLIC_DELAY = 3
_MANY_TERMS = 14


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


def span_from(goal: Goal, n: Term, start: Term) -> Goal:
    """The goal where n is any integer from the start on."""
    return goal.without(n).assuming(ge(n, goal.algebra.canonical(start)))


def inductions(goal: Goal, *terms: Term) -> Iterator[tuple[Term, Term]]:
    """Each integer of these terms, with each start that an induction on it may have."""
    for n in variables_of(*terms):
        yield from ((n, start) for start in (lower_bounds(goal, n) if n.sort == INTEGER else ()))


def is_crowded(goal: Goal) -> bool:
    """Whether the conclusion is an inequality with a parameter, whose normal form has many terms."""
    claim = goal.conclusion
    has_parameter = claim.op in ("gt", "ge") and len(claim.free) > 1
    return has_parameter and len(goal.algebra.quotient(difference(claim)).numerator) >= _MANY_TERMS


def from_on(search: Search, goal: Goal, n: Term, start: Term, delay: int, then: Tactic) -> Proof:
    """Go on from start + delay, and search anew for each value before that."""

    def later(rest: Goal) -> Proof:
        return keeping_bounds(search, rest, n, then)

    def one_by_one(rest: Goal) -> Proof:
        return search.apply(rest, "values", variable=n, first=int(start.value), last=int(start.value) + delay - 1)

    def past(rest: Goal, done: int) -> Proof:
        first = goal.algebra.canonical(start + done)
        if done == delay:
            return have(search, rest, [ge(n, first)], then=later)
        return search.apply(rest, "cases", test=ne(n, first), by={1: lambda g: past(g, done + 1)})

    if goal.bounds.shows(ge(n, start + delay)):
        return later(goal)
    if start.free:
        return past(goal, 0)
    return search.apply(goal, "cases", test=ge(n, number(start.value + delay)), by={1: later, 2: one_by_one})


def parameter_samples(goal: Goal, n: Term) -> list[Point]:
    """Sample values of the variables other than n."""
    others = dict.fromkeys(tuple((v, x) for v, x in point.items() if v is not n) for point in samples(goal))
    return [dict(point) for point in others][:6]


def likely_delay(search: Search, goal: Goal, n: Term, start: Term, formula: Term, least: int = 0) -> int | None:
    """The first delay from which no sample shows the formula false; None if it seems false far out."""
    points, found = parameter_samples(goal, n), None
    for delay in reversed([least, *(d for d in DELAYS if d > least)]):
        search.check_time()
        if any(value_at(formula, p | {n: substitute(start, p) + delay}) is False for p in points):
            break
        found = delay
    return None if found is None or found == DELAYS[-1] or (start.free and found > _MAX_SYMBOLIC_DELAY) else found


def delay_for(search: Search, goal: Goal, n: Term, start: Term, needs: list[Term]) -> int | None:
    """How long after the start the formulas are true for good, given those that are free of n."""
    steady = [need for need in needs if n not in need.free]
    spans = (span_from(goal, n, start + delay).assuming(*steady) for delay in range(_MAX_SYMBOLIC_DELAY))
    return next((d for d, span in enumerate(spans) if search.attempt(span.asking(all_of(needs)), search.simply)), None)


def first_proof(search: Search, goal: Goal, tactics: Iterable[Tactic]) -> Proof | None:
    """The proof by the first tactic that works; None if there is no tactic. Raises Stuck if all fail."""
    tried = False
    for tactic in tactics:
        if proof := search.attempt(goal, tactic):
            return proof
        tried = True
    if tried:
        raise Stuck
    return None
