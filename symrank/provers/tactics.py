"""Moves that many methods share. Each takes what to do next as `then`; by default that is to search."""

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache

from symrank.kernel.core.algebra.quotients import Quotient, monomial
from symrank.kernel.core.bounds.evident import Signs
from symrank.kernel.core.bounds.linear import linear_form
from symrank.kernel.core.goal import Goal
from symrank.kernel.core.signs import SPELLINGS, comparison
from symrank.language.formulas import difference, ge, gt, le, lt
from symrank.language.signature import INTEGER
from symrank.language.terms import ONE, Term, number, parts_of, variables_of
from symrank.provers.proof import Proof
from symrank.provers.search import Search, Tactic

Way = Proof | Tactic | None
SPELT: dict[Signs, str] = {signs: spelling for spelling, signs in SPELLINGS.items()}


def proceed(search: Search, goal: Goal, then: Way) -> Proof:
    return then if isinstance(then, Proof) else (then or search.prove)(goal)


def _unbound(term: Term) -> tuple[Term, ...]:
    return term.args[2:] if term.binds else term.args


def outer_parts(*terms: Term) -> list[Term]:
    """The subterms that lie under no binder, arguments first."""
    return list(parts_of(terms, _unbound))


def first_part(terms: Iterable[Term], test: Callable[[Term], object]) -> Term | None:
    return next((part for part in outer_parts(*terms) if test(part)), None)


def have(search: Search, goal: Goal, formulas: Sequence[Term], *, by: Way = None, then: Way = None) -> Proof:
    """Prove each formula, and go on with them as hypotheses."""
    if not formulas:
        return proceed(search, goal, then)
    first, *rest = formulas
    return search.apply(
        goal, "have", formula=first, by={1: by} if by else None, then=lambda g: have(search, g, rest, by=by, then=then)
    )


def drop(search: Search, goal: Goal, unwanted: Callable[[Term], object], then: Way = None) -> Proof:
    kept = [index for index, hypothesis in enumerate(goal.hypotheses) if not unwanted(hypothesis)]
    if len(kept) == len(goal.hypotheses):
        return proceed(search, goal, then)
    return search.apply(goal, "keep", hypotheses=kept, then=then)


def from_fewer(earlier: Goal, proof: Proof) -> Proof:
    """A proof that needs only the hypotheses of an earlier goal, for use after more have been added."""
    return Proof("keep", {"hypotheses": list(range(len(earlier.hypotheses)))}, (proof,))


def rewrite(
    search: Search, goal: Goal, old: Term, new: Term, *, by: Way = None, then: Way = None, everywhere: bool = True
) -> Proof:
    """Put `new` for `old`; `by` proves them equal."""
    ways = {1: by} if by else None
    return search.apply(goal, "replace", old=old, new=new, everywhere=everywhere or None, by=ways, then=then)


def by_identity(search: Search) -> Tactic:
    return lambda goal: search.apply(goal, "identity")


def change_variable(
    search: Search, goal: Goal, old: Term, new: Term, value: Term, inverse: Term, then: Way = None
) -> Proof:
    """Name `value` by the variable `new`, put `inverse` for `old`, and forget how the two were related."""

    def substituted(named: Goal) -> Proof:
        link = len(named.hypotheses) - 1

        def forget(replaced: Goal) -> Proof:
            return drop(
                search, replaced, lambda h: h is replaced.hypotheses[-1] and len(replaced.hypotheses) > link, then
            )

        return rewrite(search, named, old, inverse, then=forget)

    return search.apply(goal, "name", variable=new, value=value, then=substituted)


@lru_cache(maxsize=1024)
def readable(quotient: Quotient) -> Term:
    """The quotient with its denominator in factors, each of which is more evidently not zero than their product."""
    ring = quotient.ring
    scale, factors = quotient.denominator.factor()
    numerator = ring.term(quotient.numerator / scale)
    return numerator * monomial({ring.term(f): -int(power) for f, power in factors}) if factors else numerator


def restate(search: Search, goal: Goal, term: Term, then: Way = None) -> Proof:
    """Go on with `term`, which has the same normal form, in place of the conclusion's difference."""
    return search.apply(goal, "summands", summands=[{"term": term, "sign": SPELT[comparison(goal)[1]]}], then=then)


def keeping_bounds(search: Search, goal: Goal, lost: Term, then: Way = None) -> Proof:
    """State the bounds on other variables that would be lost with the hypotheses on the variable `lost`."""
    stated = []
    for variable in variables_of(*goal.formulas):
        if variable is not lost and variable.sort in ("real", INTEGER):
            (low, high), after = goal.bounds.of(variable), goal.without(lost).bounds.of(variable)
            stated += [(ge if low.closed else gt)(variable, low.value)] if low > after.low and not low.infinite else []
            stated += (
                [(le if high.closed else lt)(variable, high.value)] if high < after.high and not high.infinite else []
            )
    return have(search, goal, stated, then=then)


def lower_bounds(goal: Goal, n: Term) -> list[Term]:
    """Integer terms free of the integer n that bound it below: those in other variables first, then a number."""
    found = []
    for hypothesis in goal.hypotheses:
        if hypothesis.op in ("ge", "gt") and linear_form(difference(hypothesis)).get(n) == 1:
            bound = goal.algebra.canonical(n - difference(hypothesis) + int(hypothesis.op == "gt") * ONE)
            found += [bound] if bound.free and n not in bound.free and bound.sort == INTEGER else []
    others = [v for v in variables_of(goal.conclusion) if v.sort == INTEGER and v is not n and v not in found]
    found += [v for v in others if goal.bounds.shows(ge(n, v))]
    low = goal.bounds.of(n).low
    return found + ([] if low.infinite else [number(low.value)])
