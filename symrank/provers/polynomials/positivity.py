"""Signs of rational functions: by normal form, by coefficients, by factors, by counting roots, by subdivision."""

from itertools import cycle, product

from flint import fmpq

from symrank.kernel.core.algebra.quotients import Quotient
from symrank.kernel.core.bounds.evident import SIGNS, Signs
from symrank.kernel.core.bounds.intervals import LINE, Interval
from symrank.kernel.core.bounds.linear import linear_form
from symrank.kernel.core.goal import Goal
from symrank.kernel.core.signs import SPELLINGS, comparison, has_signs
from symrank.language.formulas import RELATIONS, difference, gt, le
from symrank.language.signature import INTEGER
from symrank.language.terms import ONE, Term, number, variables_of
from symrank.provers.proof import Proof
from symrank.provers.samples import looks_false, sampled_signs
from symrank.provers.search import Search, Stuck
from symrank.provers.tactics import SPELT, have

_MAX_SUBDIVISIONS = 200
_EARLY = (4, 16)
_CORNERS, _FAR = ((0, 1), (1, 0), (1,)), fmpq(64)


def by_identity(search: Search, goal: Goal) -> Proof | None:
    if goal.conclusion.op not in RELATIONS:
        return None
    quotient = goal.algebra.quotient(difference(goal.conclusion))
    if quotient.constant is not None:
        return search.apply(goal, "identity")
    needed = set(variables_of(*quotient.atoms))
    for index, hypothesis in enumerate(goal.hypotheses):
        related = hypothesis.op in RELATIONS and hypothesis.free >= needed
        if related and (proof := search.attempt_rule(goal, "identity", hypothesis=index)):
            return proof
    return None


def by_coefficients(search: Search, goal: Goal) -> Proof | None:
    if goal.conclusion.op not in ("gt", "ge", "ne"):
        return None
    quotient = goal.algebra.quotient(difference(goal.conclusion))
    size = 1
    for atom, degree in zip(quotient.ring.atoms, quotient.numerator.degrees(), strict=False):
        if atom.op == "pow" and degree > 100:  # as exp(0.318·x) gives; its bounds are long fractions
            return None
        size *= int(degree) + 1
    return search.attempt_rule(goal, "coefficients") if size < 200_000 and may_keep_sign(goal, quotient) else None


def may_keep_sign(goal: Goal, quotient: Quotient) -> bool:
    """False if the conclusion fails near a corner of the box of its atoms: then no coefficients can show it."""
    ring, allowed = quotient.ring, SIGNS[goal.conclusion.op]
    used = set(quotient.atoms)
    boxes = [goal.bounds.of(atom) if atom in used else LINE for atom in ring.atoms]
    for pattern in _CORNERS if boxes and not any(box.empty for box in boxes) else ():
        point = [_inside(box, far) for box, far in zip(boxes, cycle(pattern))]
        value = quotient.numerator(*point) * quotient.denominator(*point)
        if value and (1 if value > 0 else -1) not in allowed:
            return False
    return True


def _inside(box: Interval, far: int) -> fmpq:
    """A point near the upper end if `far`, and otherwise near the lower."""
    low, high = box
    if low.infinite and high.infinite:
        return _FAR if far else -_FAR
    if low.infinite or high.infinite:
        step = _FAR if far == high.infinite else 1 / _FAR
        return high.value - step if low.infinite else low.value + step
    step = (high.value - low.value) / _FAR
    return high.value - step if far else low.value + step


def by_sturm(search: Search, goal: Goal) -> Proof | None:
    if goal.conclusion.op not in ("gt", "ge", "ne"):
        return None
    quotient = goal.algebra.quotient(difference(goal.conclusion))
    return search.apply(goal, "sturm") if len(quotient.atoms) == 1 and quotient.numerator.total_degree() < 150 else None


def _wanted_signs(goal: Goal, factor: Term, power: int, allowed: Signs) -> list[Signs]:
    """What to ask of a factor, the likeliest first."""
    nonzero = power < 0 or 0 not in allowed
    if power % 2 == 0 or allowed == SIGNS["ne"]:
        return [SPELLINGS["!=" if nonzero else "any"]]
    seen = sampled_signs(factor, goal) - {0} or goal.bounds.signs(factor) - {0}
    if len(seen) == 2 and sampled_signs(factor, goal):
        return []
    return [frozenset({sign} if nonzero else {sign, 0}) for sign in sorted(seen or {1}, reverse=True)]


def by_signs_of(
    search: Search, goal: Goal, constant: fmpq, factors: list[tuple[Term, int]], known: list[dict]
) -> Proof:
    """Prove a sign for each factor. `known` are further factors, with their signs."""
    allowed = comparison(goal)[1]
    options = [_wanted_signs(goal, factor, power, allowed) for factor, power in factors]
    scale = [{"term": number(constant), "power": 1, "sign": ">" if constant > 0 else "<"}] * (constant != 1)
    for _, choice in zip(range(8), product(*options), strict=False):
        parts = [{"term": f, "power": p, "sign": SPELT[s]} for (f, p), s in zip(factors, choice, strict=True)]
        if proof := search.attempt_rule(goal, "factors", factors=scale + known + parts):
            return proof
    raise Stuck


def by_factors(search: Search, goal: Goal) -> Proof | None:
    if goal.conclusion.op not in ("gt", "ge", "ne"):
        return None
    constant, factors = goal.algebra.quotient(difference(goal.conclusion)).factors()
    if not factors or (len(factors) == 1 and factors[0][1] == 1):
        return None
    # Factors that change sign can only be dealt with together.
    mixed = [(f, power) for f, power in factors if power % 2 and sampled_signs(f, goal) >= {-1, 1}]
    if mixed and goal.conclusion.op != "ne":
        if len(mixed) == len(factors):
            return None
        lump = ONE
        for factor, power in mixed:
            lump = lump * factor**power
        factors = [each for each in factors if each not in mixed] + [(lump, 1)]
    return by_signs_of(search, goal, constant, factors, [])


def from_hypothesis(search: Search, goal: Goal) -> Proof | None:
    """The difference is that of a hypothesis, times factors of known sign."""
    if goal.conclusion.op not in RELATIONS:
        return None
    for hypothesis in goal.hypotheses:
        if hypothesis.op not in RELATIONS or all(a.op in ("var", "num") for a in linear_form(difference(hypothesis))):
            continue
        own, other = goal.algebra.quotients(difference(goal.conclusion), difference(hypothesis))
        if other.numerator.is_zero() or own.numerator.gcd(other.numerator).is_constant():
            continue
        constant, factors = (own / other).factors()
        known = [{"term": difference(hypothesis), "power": 1, "sign": SPELT[SIGNS[hypothesis.op]]}]
        try:
            if hypothesis.op != "eq":
                with search.limited(effort=0):
                    return by_signs_of(search, goal, constant, factors, known)
            known += [{"term": f, "power": p, "sign": "any" if p > 0 else "!="} for f, p in factors]
            return search.apply(
                goal, "factors", factors=[{"term": number(constant), "power": 1, "sign": "any"}, *known]
            )
        except Stuck:
            continue
    return None


def nonzero_by_sign(search: Search, goal: Goal) -> Proof | None:
    if goal.conclusion.op != "ne":
        return None
    term = difference(goal.conclusion)
    seen = sampled_signs(term, goal)
    if seen in ({1}, {-1}):
        return have(search, goal, [has_signs(term, seen)])
    # A sequence may pass 0 between two early terms, and then keep its sign.
    for n in (n for n in term.free if len(term.free) == 1 and n.sort == INTEGER):
        low, high = goal.bounds.of(n)
        for test in (gt(n, low.value + early) for early in _EARLY if high.infinite and not low.infinite):
            if sampled_signs(term, goal.assuming(test)) in ({1}, {-1}):
                return search.apply(goal, "cases", test=test)
    return None


def by_subdivision(search: Search, goal: Goal) -> Proof | None:
    """Halve the range of one variable after another, until the coefficients show the sign on each piece."""
    if goal.conclusion.op not in ("gt", "ge"):
        return None
    variables = goal.algebra.quotient(difference(goal.conclusion)).atoms
    if not 0 < len(variables) <= 3 or any(atom.op != "var" for atom in variables):
        return None
    budget = iter(range(_MAX_SUBDIVISIONS))

    def halve(piece: Goal, depth: int) -> Proof:
        if proof := search.attempt(piece, search.simply):
            return proof
        if depth > 12 * len(variables) or next(budget, None) is None or looks_false(piece):
            raise Stuck
        variable = variables[depth % len(variables)]
        test = le(variable, middle(piece, variable))
        deeper = lambda g: halve(g, depth + 1)  # noqa: E731
        return search.apply(piece, "cases", test=test, by={1: deeper, 2: deeper})

    return halve(goal, 0)


def middle(goal: Goal, variable: Term) -> Term:
    low, high = goal.bounds.of(variable)
    if low.infinite and high.infinite:
        return number(0)
    if low.infinite or high.infinite:
        end = high.value if low.infinite else low.value
        value = end + (abs(end) + 1) * (-1 if low.infinite else 1)
    else:
        value = (low.value + high.value) / 2
    return number(value.floor() if variable.sort == INTEGER else value)
