"""Estimates for the parts of a term that have no expansion: sums, products, and what a cited claim bounds."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from symrank.kernel.core.algebra.quotients import monomial
from symrank.kernel.core.bounds.linear import linear_form
from symrank.kernel.core.functions import FUNCTIONS
from symrank.kernel.core.goal import Goal
from symrank.kernel.core.rule import Record, Step
from symrank.kernel.core.tables import EXPANSIONS
from symrank.kernel.theories.functions.derivatives import derivative
from symrank.kernel.theories.functions.local_forms import LOCAL_FORMS
from symrank.kernel.theories.limits.dominance import justification
from symrank.language.desugar import desugar
from symrank.language.formulas import TRUE, conjuncts, difference, ge
from symrank.language.signature import INTEGER, NUMERIC
from symrank.language.terms import ONE, ZERO, Term, add, apply, number, substitute, subterms
from symrank.provers.calculus.monotone import applying
from symrank.provers.limits.expanding import plain, plainly
from symrank.provers.limits.integrals import between_integrals
from symrank.provers.limits.known_series import by_digamma, textbook_entry, textbook_product, textbook_relation
from symrank.provers.limits.partial_sums import Summation, restated, summation
from symrank.provers.loading import find
from symrank.provers.logic.citing import at
from symrank.provers.matching import match
from symrank.provers.proving import deepening
from symrank.provers.search import SETBACKS, Search, Stuck, Tactic
from symrank.provers.sums.closed_forms import formula_for
from symrank.provers.tactics import Way

_STRUCTURAL = ("var", "add", "mul", "pow", "min", "max", "floor", "if", "eq", "ne", "gt", "ge", "and", "or")
_EXPANDABLE = (*_STRUCTURAL, *EXPANSIONS, *LOCAL_FORMS, *(op for op, row in FUNCTIONS.items() if row.derivative))
_START = 4


@dataclass(frozen=True)
class Estimate:
    """The kernel's parameters, a tactic for their premise, and the formulas free of n that it needs."""

    data: dict[str, Any]
    prove: Tactic
    needs: list[Term] = field(default_factory=list)
    summation: Summation | None = None  # to be assumed first


def opaque_parts(term: Term, n: Term) -> list[Term]:
    parts = subterms(term, enter=lambda part: part.args if part.op in _EXPANDABLE and n in part.free else ())
    return [part for part in parts if n in part.free and part.op not in _EXPANDABLE]


def estimates_for(search: Search, goal: Goal, n: Term, term: Term, depth: int = 0) -> list[Estimate]:
    """One for each opaque part, inner ones first. Raises Stuck if some part has none."""
    found: dict[Term, Estimate] = {}
    for known in (h for h in goal.hypotheses if h.op == "tends" and h.args[0] is n):
        if opaque_parts(part := known.args[1], n) and part in subterms(term):
            found[part] = Estimate({"term": part, "near": known.args[2], "size": ONE}, search.prove)
            term = substitute(term, {part: ZERO})
    for part in opaque_parts(term, n):
        for each in _with_inner_ones(search, goal, n, part, depth):
            found.setdefault(each.data["term"], each)
    return list(found.values())


def _with_inner_ones(search: Search, goal: Goal, n: Term, part: Term, depth: int) -> list[Estimate]:
    for each in _estimates(search, goal, n, part) if part.sort in NUMERIC and depth < 4 else ():
        with suppress(*SETBACKS):
            return [*estimates_for(search, goal, n, each.data["near"], depth + 1), each]
    raise Stuck


def _estimates(search: Search, goal: Goal, n: Term, part: Term) -> Iterator[Estimate]:
    first = part.args[2] if part.op in ("sum", "product") and n not in part.args[2].free else ZERO
    start = number(max(first.value, 0) + _START) if first.op == "num" else apply("max", first, 0) + _START
    late = plain(goal).assuming(ge(n, start)).asking(TRUE)

    def from_start(then: Way) -> Tactic:
        return plainly(search, lambda g: search.apply(g, "from_start", variable=n, start=start, then=then))

    for data, needs, tactic in _cited(search, late, n, part):
        yield Estimate({"term": part, **data}, from_start(tactic), needs)
    if any(inner.op == "defined" for inner in subterms(part)):
        yield from find("sequences.limits.estimates")(search, goal, n, part)
    if part.op not in ("sum", "product"):
        with suppress(*SETBACKS):
            yield Estimate({"term": part, "near": _value(search, late, part), "size": ZERO}, from_start(None))
        # Found by name, since the provers of integrals in turn take limits.
        for bounds in find("integrals.estimates.squeezed")(search, late, part) if part.op == "integral" else ():
            yield Estimate({"term": part, **bounds}, from_start(partial(deepening, search, efforts=[1, 2])))
        return
    if n.sort == INTEGER:
        yield from _accumulated(search, goal, late, n, part, start, from_start)
    else:
        yield from _through_floor(search, goal, n, part)
    if part.op == "sum":
        low, size, tactic = between_integrals(search, late, part)
        yield Estimate({"term": part, "near": low, "size": size, "low": 0, "high": 1}, from_start(tactic))


def _value(search: Search, late: Goal, part: Term) -> Term:
    """Of an inner limit, integral or derivative, or of what the normal form can write out."""
    if part.op in ("limit", "common"):  # found by name, since those modules build on this one
        found, _ = find("limits.dominance.behaviour")(search, late, part if part.op == "limit" else part.args[0])
        value = found.args[2] if found.op == "tends" else part
    elif part.op == "integral":
        value = find("integrals.methods.finite_value")(search, late, part)
    elif part.op == "derivative":
        x, body, point = part.args
        value = substitute(derivative(body, x), {x: point})
    else:
        value = late.algebra.canonical(part)
    if any(inner.op == part.op for inner in subterms(value)):
        raise Stuck
    return value


def _through_floor(search: Search, goal: Goal, n: Term, part: Term) -> Iterator[Estimate]:
    """What depends on a real n only through one floor is estimated at the integers."""
    whole, m = part.args[3], goal.fresh("m", INTEGER, part, n)
    at_integer = substitute(part, {whole: m})
    for each in _estimates(search, goal, m, at_integer) if n not in at_integer.free else ():
        data = {key: substitute(v, {m: whole}) if isinstance(v, Term) else v for key, v in each.data.items()}
        claim, ways = justification(m, Step(each.data, Record())), {0: each.prove, 1: plainly(search)}
        prove = applying(search, "subsequence", claim=claim, variable=n, value=whole, by=ways)
        yield replace(each, data=data, prove=prove)


def _accumulated(
    search: Search, goal: Goal, late: Goal, n: Term, part: Term, start: Term, from_start: Callable[[Way], Tactic]
) -> Iterator[Estimate]:
    written_out = late.algebra.canonical(part)
    if not opaque_parts(written_out, n):
        yield Estimate({"term": part, "near": written_out, "size": ZERO}, from_start(None))
    if part.op == "product" and part.free != {n}:  # its closed form in Γ would need cases on the parameter
        if entry := textbook_entry(search, goal, n, part):
            yield Estimate({"term": part, "near": entry[0], "size": ONE}, *entry[1:])
        if near := textbook_product(late, n, part):
            yield Estimate({"term": part, "near": near, "size": ZERO}, from_start(None))
    if formula := formula_for(search, late, part):
        needs = [need for need in formula.needs if n not in need.free]
        yield Estimate({"term": part, "near": formula.value, "size": ZERO}, from_start(None), needs)
    if part.op == "sum" and late.assuming(ge(part.args[0], start)).algebra.equal(part.args[1], ZERO):
        head = part.with_args([*part.args[:3], start])
        cut = applying(search, "cut", whole=part, after=start)
        yield Estimate({"term": part, "near": head, "size": ZERO}, from_start(restated(search, cut)))
    if entry := textbook_entry(search, goal, n, part):
        yield Estimate({"term": part, "near": entry[0], "size": ONE}, *entry[1:])
    if related := textbook_relation(search, late, n, part):
        needs = [need for need in related.needs if n not in need.free]
        near = related.value - add(c * other for c, other in zip(related.factors[:-1], related.totals, strict=False))
        by_relation = restated(search, partial(related.prove, search))
        yield Estimate({"term": part, "near": near, "size": ZERO}, from_start(by_relation), needs)
    if digamma := by_digamma(late, n, part):
        yield Estimate({"term": part, "near": digamma, "size": ZERO}, from_start(None))
    for count in (3, 1, 0):
        with suppress(Stuck):
            yield _by_differences(search, summation(search, goal, n, part, count))


def factored_estimate(search: Search, goal: Goal, n: Term, term: Term) -> Estimate:
    """The term as a product, which lets a factor cancel where two expansions would agree to all orders."""
    start = number(_START**2)
    ratio = term.args[2] if term.op == "if" and term.args[1] is ZERO else term
    scale, factors = plain(goal).assuming(ge(n, start)).algebra.quotient(ratio).factors()
    prove = plainly(search, lambda g: search.apply(g, "from_start", variable=n, start=start))
    if ratio is not term:  # it is read as 0 where its denominator is
        size = apply("abs", monomial(dict(factors), scale))
        return Estimate({"term": term, "near": ZERO, "size": size, "low": -1, "high": 1}, prove)
    return Estimate({"term": term, "near": monomial(dict(factors), scale), "size": ZERO}, prove)


def _by_differences(search: Search, found: Summation) -> Estimate:
    near = found.main if found.grows else found.main + apply("limit", found.n, found.sequence)
    return Estimate({"term": found.total, "near": near, "size": found.scale}, search.prove, found.needs, found)


def _cited(search: Search, late: Goal, n: Term, part: Term) -> Iterator[tuple[dict[str, Any], list[Term], Tactic]]:
    """From the claims in use: an equation for the part, or bounds on both sides of it that grow alike."""
    for name, statement in search.lemmas.items():
        claim = desugar(statement.conclusion)
        patterns = (p for p in subterms(claim) if p.op == part.op)
        binding = next((b for p in patterns if (b := match(p, part)) is not None), None)
        if binding is None:
            continue
        binding = {v: v for v in statement.variables} | binding
        domain = [c for g in statement.given for c in conjuncts(substitute(desugar(g), binding))]
        fixed = [c for c in domain if n not in c.free]
        if any(late.assuming(c).bounds.contradictory for c in domain):
            continue

        cite = applying(search, "cite", claim=name, at=at(statement, binding))
        sides: dict[str, list[Term]] = {"==": [], ">=": [], "<=": []}
        for relation in conjuncts(substitute(claim, binding)):
            same = next((p for p in subterms(relation) if p.op == part.op and match(p, part) == _identity(p)), part)
            slope = linear_form(difference(relation)).get(same) if relation.op in ("eq", "gt", "ge") else None
            if slope:
                other = substitute(difference(relation), {same: ZERO}) * (-1 / slope)
                sides["==" if relation.op == "eq" else ">=" if slope > 0 else "<="].append(other)
        for value in sorted(sides["=="], key=lambda value: len(opaque_parts(value, n)))[:1]:
            if all(inner.op != part.op for inner in opaque_parts(value, n)):
                yield {"near": value, "size": ZERO}, fixed, cite
        for low, high in zip(sides[">="], sides["<="], strict=False):
            yield {"near": low, "size": high - low, "low": 0, "high": 1}, fixed, cite


def _identity(term: Term) -> dict[Term, Term]:
    return {variable: variable for variable in term.free}
