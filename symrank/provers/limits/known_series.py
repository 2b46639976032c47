"""Write a series by classical ones: the two differ by a sum that telescopes."""

from contextlib import suppress
from functools import cache, partial

from symrank.kernel.core.goal import Goal
from symrank.kernel.theories.calculus.textbook import FORMULAS, formula
from symrank.language.desugar import desugar
from symrank.language.formulas import all_of, conjuncts, ge, gt
from symrank.language.signature import INTEGER
from symrank.language.terms import ZERO, Term, apply, body_at, substitute
from symrank.provers.limits.candidates import choices, products
from symrank.provers.limits.expanding import plainly
from symrank.provers.loading import find
from symrank.provers.matching import Binding, match
from symrank.provers.proof import Proof
from symrank.provers.samples import value_at
from symrank.provers.search import SETBACKS, Search, Tactic
from symrank.provers.sums.hypergeometric import at
from symrank.provers.sums.telescoping import Relation, generic, relation
from symrank.provers.tactics import have, rewrite


@cache
def _series() -> dict[str, Term]:
    """That the partial sums tend to the value, for each classical formula that starts with a series or a product."""
    names = [
        name for name, (_, text, *_) in FORMULAS.items() if text.startswith(("Sum(", "Product(")) and ", oo))" in text
    ]
    sides = {name: map(desugar, formula(name).conclusion.args) for name in names}
    return {name: apply("tends", *limit.args, value) for name, (limit, value) in sides.items()}


def _binding(name: str, values: dict[str, Term]) -> Binding:
    return {v: values[v.value] for v in formula(name).variables}


def _domain(name: str, binding: Binding) -> Term:
    return all_of(substitute(desugar(given), binding) for given in formula(name).given)


def _cite(search: Search, name: str, binding: Binding, n: Term, goal: Goal) -> Proof:
    known = substitute(_series()[name], binding)

    def renamed(stated: Goal) -> Proof:
        if stated.evident:
            return search.prove(stated)
        return search.apply(stated, "subsequence", claim=known, variable=n, value=n, then=search.simply)

    def with_integral(equal: Goal) -> Proof:
        """The formula equates a limit and an integral. That the limit exists is shown apart."""
        limit, converges = apply("limit", *known.args[:2]), apply("converges", *known.args[:2])
        replaced = partial(rewrite, search, old=limit, new=known.args[2], then=renamed)
        by_size = plainly(search, partial(find("limits.convergence.by_size_of_terms"), search))
        return search.apply(equal, "one_limit", claim=converges, by={0: by_size}, then=replaced)

    then = with_integral if known.args[2].op == "integral" else renamed
    return search.apply(goal, "textbook", name=name, at={v.value: x for v, x in binding.items()}, then=then)


def textbook_entry(search: Search, goal: Goal, n: Term, total: Term) -> tuple[Term, Tactic, list[Term]] | None:
    """If these are the partial sums of a textbook series: its value, a proof of that, and its domain."""
    for name, claim in _series().items():
        binding = match(apply("limit", *claim.args[:2]), apply("limit", n, total))
        if binding is None or value_at(_domain(name, binding), {}) is False:
            continue
        known = substitute(claim, binding)
        if body_at(known, n) is not total:
            continue
        value, needs = known.args[2], conjuncts(_domain(name, binding))
        prove = partial(_cite, search, name, binding, n)
        if value.op != "integral":
            return value, prove, needs
        # By its path, since the methods for integrals stand on those for limits.
        if closed := find("integrals.for_series.closed_value")(search, goal.assuming(*needs), value):
            stated, onward = apply("tends", n, total, value), partial(rewrite, search, old=value, new=closed)
            return closed, partial(have, search, formulas=[stated], by=prove, then=onward), needs
    return None


def textbook_relation(search: Search, late: Goal, n: Term, total: Term) -> Relation | None:
    """A relation that gives the partial sums by those of textbook series."""
    if total.op != "sum" or n.sort != INTEGER or n in total.with_args([*total.args[:3], ZERO]).free:
        return None
    k = late.fresh("k", INTEGER, total)
    body = body_at(total, k)
    for choice in choices(generic(late, k, body).assuming(ge(k, 20)), k, body):
        totals = []
        for name, values in choice:
            binding = _binding(name, values)
            if value_at(_domain(name, binding), {}) is not False:
                totals.append(body_at(substitute(_series()[name], binding), n))
        with suppress(*SETBACKS):
            found = relation(search, late, [*totals, total]) if totals and total not in totals else None
            if found and found.totals[-1] is total:
                return found
    return None


def textbook_product(late: Goal, n: Term, total: Term) -> Term | None:
    """The same product as a classical one spells it."""
    k = late.fresh("k", INTEGER, total)
    for name, values in products(late.assuming(ge(k, 1)), k, body_at(total, k)) if total.op == "product" else ():
        known = body_at(substitute(_series()[name], _binding(name, values)), n)
        if known is not total and late.algebra.equal(known, total):
            return known
    return None


def by_digamma(late: Goal, n: Term, total: Term) -> Term | None:
    """A sum of c/(k + x) as a difference of values of ψ, whose expansion has the constant that Stolz–Cesàro lacks."""
    k, tidy = late.fresh("k", INTEGER, total), late.algebra.canonical
    if total.op != "sum" or n in total.with_args([*total.args[:3], ZERO]).free:
        return None
    with suppress(*SETBACKS):
        inverse = tidy(body_at(total, k) ** -1)
        slope = tidy(at(inverse, k, k + 1) - inverse)
        if not slope.free and slope is not ZERO:
            low, high = (tidy(at(inverse, k, end) / slope) for end in (total.args[2], total.args[3] + 1))
            if k not in low.free and late.bounds.shows(gt(low, 0)):
                return (apply("digamma", high) - apply("digamma", low)) / slope
    return None
