"""Whole statements about limits: refute one with the true value, and find where an "eventually" starts."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice, product

from flint import fmpq

from symrank.kernel.core.definedness import defined_parts
from symrank.kernel.core.goal import Goal
from symrank.kernel.core.tables import CONDITIONS
from symrank.language import surface
from symrank.language.desugar import COMPARISONS, desugar, infinite_sign
from symrank.language.formulas import all_of, ge, negate
from symrank.language.growth import approach_of, landau_terms
from symrank.language.signature import INTEGER, NUMERIC
from symrank.language.statements import Statement
from symrank.language.terms import Term, add, apply, body_at, number, substitute, subterms
from symrank.provers.limits.dominance import behaviour
from symrank.provers.limits.expanding import about_limits
from symrank.provers.limits.readings import advice_at_edges, other_readings
from symrank.provers.proof import Proof
from symrank.provers.proving import deepening
from symrank.provers.samples import Point, fails_at, samples, value_at
from symrank.provers.search import SETBACKS, Search, Stuck
from symrank.provers.strategy import Evidence, at

_SIMPLE = [number(fmpq(*pair)) for pair in ((0, 1), (1, 1), (-1, 1), (2, 1), (1, 2), (-2, 1), (3, 1), (-1, 2))]
_SCANNED, _NEAR, _STRIDE = 300, 40, 13


def _points(statement: Statement) -> Iterator[Point]:
    goal, variables = Goal.of(statement), statement.variables
    columns = [[value for value in _SIMPLE if v.sort != INTEGER or value.sort == INTEGER] for v in variables]
    grid = (dict(zip(variables, values, strict=True)) for values in islice(product(*columns), 600))
    simple = list(islice((point for point in grid if value_at(all_of(goal.hypotheses), point)), 12))
    yield from simple
    yield from (point for point in samples(goal) if point not in simple)


def _proof_of(search: Search, formula: Term) -> Proof:
    return deepening(search, Goal.of(Statement(formula)), range(1, 3))


def _at_witness(term: Term, statement: Statement, evidence: Evidence) -> Term:
    return substitute(term, {v: evidence["point"][v.value] for v in statement.variables})


def insist_on_fair_refutation(search: Search, statement: Statement, evidence: Evidence) -> None:
    """Raises Stuck unless every other reading fails at the same point."""
    if about_limits(desugar(statement.conclusion)):
        for advice, other in other_readings(_at_witness(statement.conclusion, statement, evidence)):
            search.advice[advice] = None  # now, since the time may end
            if _failure(search, desugar(other), 1) is None:
                raise Stuck
            del search.advice[advice]


def _failure(search: Search, claim: Term, share: float) -> Evidence | None:
    """That a claim without variables is false, or needs a limit that does not exist."""
    with suppress(*SETBACKS), search.limited(share=share):
        return {"steps": _proof_of(search, negate(claim))}
    for limit in (part for part in defined_parts(claim) if part.op in ("limit", "common")):
        with suppress(*SETBACKS), search.limited(share=0.3):
            return {"undefined": limit, "steps": _proof_of(search, negate(CONDITIONS[limit.op](limit, None)))}
    return None


def false_limit(search: Search, statement: Statement) -> Evidence | None:
    claim = desugar(statement.conclusion)
    if not about_limits(claim) or any(v.sort not in NUMERIC for v in statement.variables):
        return None
    for point in _points(statement):
        search.advice.update(dict.fromkeys(advice_at_edges(substitute(statement.conclusion, point))))
        if failure := _failure(search, substitute(claim, point), 0.4 if point else 1):
            with suppress(Stuck):  # another point may fail by every reading
                insist_on_fair_refutation(search, statement, found := at(point.items()) | failure)
                return found
    return None


def _value_of(search: Search, written: Term) -> tuple[Term, Proof] | None:
    """The value of a limit, perhaps ±oo, and a proof of that."""
    core = desugar(written)
    limit = core.args[0] if core.op == "common" else core
    with suppress(*SETBACKS):
        if limit.op == "limit":
            found, _ = behaviour(search, Goal((), all_of([])), limit)
            infinite = apply("oo") if found.args[1] is limit.args[1] else apply("neg", apply("oo"))
            value = found.args[2] if found.op == "tends" else infinite
            if not about_limits(value):
                return value, _proof_of(search, apply("eq", written, value))
    return None


def _telling_limits(part: Term) -> list[Term]:
    """The limits that show why this part fails: those from each side, or that of a ratio."""
    if part.op == "limit_at":
        return [apply(op, *part.args) for op in ("limit_above", "limit_below")]
    x, comparison = part.args
    (left, right), (point, side), terms = comparison.args, approach_of(comparison), landau_terms(comparison)
    if comparison.op == "equivalent":
        return [apply("limit", x, apply("div", left, right))]
    if right.op == "add" and terms == [right.args[-1]]:
        left, right = apply("sub", left, add(right.args[:-1])), terms[0]
    if terms != [right] or landau_terms(left):
        return []
    return [surface.limit(x, apply("div", left, right.args[0]), point, "-" if side < 0 else "+")]


def true_limits(search: Search, statement: Statement, evidence: Evidence) -> Evidence | None:
    if not about_limits(desugar(statement.conclusion)):
        return None
    claim, sides, reasons = _at_witness(statement.conclusion, statement, evidence), [], []
    parts = [part for part in subterms(claim) if part.op in ("limit_at", "asymptotically") and not part.free]
    for index, side in enumerate(claim.args if claim.op in COMPARISONS else ()):
        if not infinite_sign(side) and (found := _value_of(search, side)):
            sides.append({"side": index, "value": found[0], "steps": found[1]})
            parts = [part for part in parts if part is not side]
    for limit in _telling_limits(parts[0]) if len(parts) == 1 else ():
        if all(part.op != "named" for part in subterms(limit)) and (found := _value_of(search, limit)):
            reasons.append({"formula": apply("eq", limit, found[0]), "steps": found[1]})
    return {key: items for key, items in (("sides", sides), ("reasons", reasons)) if items} or None


def _last_failure(claim: Term, point: Point) -> int | None:
    """The greatest integer at which the formula is seen not to hold."""

    def fails(value: int) -> bool:
        return fails_at(body_at(claim, value), point, 256)

    def is_false(value: int) -> bool:
        return value_at(body_at(claim, value), point, 256) is False

    far = [int(_SCANNED * 1.3**step) for step in range(60)]
    low = next((value for value in reversed(far) if is_false(value)), None)
    if low is None:
        # A sum or a tree costs as much as it is long, so far out only some values are tried at first.
        stride = _STRIDE if any(part.binds for part in subterms(claim.args[1])) else 1
        top = next((value + stride - 1 for value in range(_SCANNED, _NEAR, -stride) if fails(value)), _NEAR + stride)
        return next((value for value in range(top, -_SCANNED, -1) if fails(value)), None)
    high = int(low * 1.3) + 2
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if is_false(middle) else (low, middle)
    return low


def least_start(search: Search, statement: Statement, evidence: Evidence) -> Evidence | None:
    claim = desugar(statement.conclusion)
    if claim.op != "eventually" or claim.free or claim.args[0].sort != INTEGER:
        return None
    last = _last_failure(claim, {})
    if last is None or last >= 10**9:
        return None
    n, formula = claim.args
    steps = deepening(search, Goal.of(Statement(formula, (ge(n, last + 1),))))
    return {"holds_from": {"start": last + 1, "steps": steps}}


def from_a_fixed_start(search: Search, goal: Goal) -> Proof | None:
    """An "eventually" that seems to hold from one place on, whatever the parameters."""
    claim = goal.conclusion
    if claim.op != "eventually":
        return None
    tried = (0, 1, 2, 3, 4, 6, 9, 14, 20, 30, 45, 70)
    failures = [v for v in tried for point in samples(goal) if value_at(body_at(claim, v), point) is not True]
    if tried[-1] in failures:
        raise Stuck
    start = next(v for v in tried if v > max(failures, default=0))
    n = goal.fresh(claim.args[0].value, claim.args[0].sort)
    with search.limited(effort=search.effort + 1):
        return search.apply(goal, "from_start", variable=n, start=number(start))
