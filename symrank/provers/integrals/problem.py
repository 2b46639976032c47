"""One integral under some hypotheses, with sample points that steer the search for its value."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from flint import arb, fmpq

from symrank.kernel.core.goal import Goal
from symrank.kernel.core.signs import has_signs
from symrank.kernel.theories.functions.derivatives import continuous
from symrank.kernel.theories.integrals.operators import (
    DOWN,
    UP,
    finite,
    number_at,
    with_value,
)
from symrank.kernel.theories.limits.operators import approaching
from symrank.language.formulas import RELATIONS, TRUE, all_of, difference, eq, gt, lt, ne, negate
from symrank.language.signature import REAL
from symrank.language.terms import (
    ONE,
    ZERO,
    Term,
    add,
    apply,
    body_at,
    number,
    substitute,
    subterms,
    variables_of,
)
from symrank.provers.limits.dominance import behaviour
from symrank.provers.proof import Proof
from symrank.provers.samples import Point, looks_false, samples, value_at
from symrank.provers.search import SETBACKS, Search, Stuck
from symrank.provers.tactics import readable

SIDES = ("low", "high")
_PLACES = [fmpq(*pair) for pair in ((41, 97), (1, 53), (7, 29), (62, 89), (52, 53))]


class Found(NamedTuple):
    """A point of the extended line, and a proof that it is the integral's value."""

    value: Term
    proof: Proof


class Depends(Exception):
    """The value takes different forms where `test` is true and where it is false."""

    def __init__(self, test: Term) -> None:
        self.test = test


@lru_cache(maxsize=1024)
def about_integrals(term: Term) -> bool:
    return any(part.op in ("integral", "integrable", "integrates") for part in subterms(term))


def sign_of(value: Any) -> int | None:
    """A ball that is all but 0 counts as 0."""
    return None if value is None else 0 if abs(arb(value)) < 2.0**-90 and not value != 0 else (value > 0) - (value < 0)  # noqa: SIM202


@dataclass(frozen=True, eq=False)
class Problem:
    search: Search
    goal: Goal  # only its hypotheses matter
    whole: Term

    @cached_property
    def x(self) -> Term:
        bound = self.whole.args[0]
        return self.goal.asking(TRUE).fresh(bound.value, REAL, self.whole)

    @cached_property
    def f(self) -> Term:
        return body_at(self.whole, self.x)

    @property
    def ends(self) -> tuple[Term, ...]:
        return self.whole.args[2:]

    @cached_property
    def inside(self) -> Goal:
        a, b = map(number_at, self.ends)
        return self.goal.asking(TRUE).assuming(gt(self.x, a) if a else TRUE, gt(b, self.x) if b else TRUE)

    @cached_property
    def points(self) -> list[Point]:
        """Values of the parameters."""
        found = samples(self.goal.asking(all_of(eq(v, v) for v in variables_of(self.whole))))
        if not found:
            raise Stuck
        return found

    @cached_property
    def inner_points(self) -> list[Point]:
        """With the variable too, for a few values of the parameters."""
        a, b = map(number_at, self.ends)

        def place(t: fmpq) -> Term:
            if a and b:
                return a + (b - a) * t
            return a + number(t / (1 - t)) if a else b - number(t / (1 - t)) if b else number(8 * t - 4)

        return [point | {self.x: substitute(place(t), point)} for point in self.points[-3:] for t in _PLACES]

    def signs(self, term: Term) -> set[int | None]:
        """None stands for undefined."""
        return {sign_of(value_at(term, point)) for point in (self.inner_points if self.x in term.free else self.points)}

    def seems(self, formula: Term) -> bool:
        return all(value_at(formula, point) for point in (self.inner_points if self.x in formula.free else self.points))

    def tidy(self, term: Term) -> Term:
        return self.inside.algebra.canonical(term)

    def constant(self, term: Term) -> Term:
        """A term in the parameters, as a reader would like it."""
        if about_integrals(term):  # its normal form would rename their variables
            return term
        quotient = self.goal.algebra.quotient(term)
        return quotient.term if quotient.denominator.is_one() else readable(quotient)

    @property
    def middle(self) -> Term:
        a, b = map(number_at, self.ends)
        return self.constant((a + b) / 2 if a and b else a + 1 if a else b - 1 if b else ZERO)

    def other(self, f: Term | None = None, low: Term | None = None, high: Term | None = None) -> Problem:
        """As the kernel's rules spell it: a new integrand is in `x`, and the old one keeps its variable."""
        body = self.whole.args[:2] if f is None else (self.x, f)
        return replace(self, whole=self.whole.with_args([*body, low or self.ends[0], high or self.ends[1]]))

    def by(self, value: Term, rule: str, /, **parameters: Any) -> Found:
        return Found(value, self.search.apply(self.goal.asking(with_value(self.whole, value)), rule, **parameters))

    def require(self, formulas: Iterable[Term]) -> None:
        """Raises Depends unless each formula about the parameters holds all over the domain."""
        for need in formulas:
            wanted = self.goal.asking(need)
            if wanted.evident:
                continue
            roots = self._roots(need)
            crosses = need.op == "ne" and not roots and self.signs(difference(need)) >= {-1, 1}
            if (
                all(map(self._is_settled, roots))
                and not (crosses or looks_false(wanted))
                and self.search.attempt(wanted)
            ):
                continue
            if need.op not in RELATIONS or not need.free:
                raise Stuck
            for test in roots + ([gt(*need.args), lt(*need.args)] if need.op == "eq" else [need]):
                if not self._is_settled(test):
                    raise Depends(test)
            raise Stuck

    def _is_settled(self, test: Term) -> bool:
        return self.goal.bounds.shows(test) or self.goal.bounds.shows(negate(test))

    def _roots(self, need: Term) -> list[Term]:
        """Plainer tests for a `!=` in one variable: e**a != 1 is a != 0."""
        simple = (ZERO, ONE, -ONE) if need.op == "ne" and len(need.free) == 1 else ()
        values = ((c, value_at(difference(need), dict.fromkeys(need.free, c))) for c in simple)
        return [ne(variables_of(need)[0], c) for c, value in values if sign_of(value) == 0]

    def sign(self, constant: Term) -> int:
        """The one sign that it has all over the domain."""
        signs = self.signs(constant) - {None}
        if not signs:
            raise Stuck
        sign = max(signs, key=lambda each: (each != 0, each))
        assert sign is not None
        self.require([has_signs(constant, frozenset({sign}))])
        return sign

    def limit(self, term: Term, side: str) -> Term:
        end = self.ends[SIDES.index(side)]
        if end.op == "at":
            return approaching(self.x, term, end.args[0], 1 if side == "low" else -1)
        return apply("limit", self.x, term if end is UP else substitute(term, {self.x: -self.x}))

    def reaches(self, term: Term, side: str) -> bool:
        """Whether the term seems to be continuous up to that end."""
        end = number_at(self.ends[SIDES.index(side)])
        return end is not None and self.seems(substitute(continuous(term, self.x), {self.x: end}))

    def at_end(self, term: Term, side: str) -> tuple[Term, dict[str, Term]]:
        """The term's limit at an end, and what a rule must be told of it."""
        end = self.ends[SIDES.index(side)]
        if self.reaches(term, side):
            return finite(substitute(term, {self.x: end.args[0]})), {}
        return self.at_limit(term, side)

    def at_limit(self, term: Term, side: str) -> tuple[Term, dict[str, Term]]:
        limit = self.limit(term, side)
        found, needs = behaviour(self.search, self.goal.asking(eq(limit, limit)), limit)
        self.require(needs)
        value = finite(found.args[2]) if found.op == "tends" else UP if found.args[1] is limit.args[1] else DOWN
        return value, {side: value}


def total(problem: Problem, values: Sequence[Term]) -> Term:
    """The sum of points of the extended line."""
    infinite = {value for value in values if value.op != "at"}
    if len(infinite) > 1:
        raise Stuck
    return infinite.pop() if infinite else finite(problem.constant(add(value.args[0] for value in values)))


def scaled(factor: Term, value: Term) -> Term:
    return value if factor is ONE or value.op != "at" else finite(factor * value.args[0])


def combined(problem: Problem, parts: Sequence[tuple[Term, Term]], evaluate: Evaluate) -> Found:
    """The integrand is the sum of these factors times these terms."""
    found = [evaluate(problem.other(term)) for _, term in parts]
    items = [{"factor": c, "term": term, "value": each.value} for (c, term), each in zip(parts, found, strict=True)]
    value = total(problem, [scaled(c, each.value) for (c, _), each in zip(parts, found, strict=True)])
    ways = {5 + index: each.proof for index, each in enumerate(found)}
    return problem.by(value, "linear_integral", variable=problem.x, parts=items, by=ways)


def joined(problem: Problem, cut: Term, evaluate: Evaluate) -> Found:
    low, high = evaluate(problem.other(high=finite(cut))), evaluate(problem.other(low=finite(cut)))
    value, ways = total(problem, [low.value, high.value]), {2: low.proof, 3: high.proof}
    return problem.by(value, "join_integrals", at=cut, low=low.value, high=high.value, by=ways)


def generic_value(problem: Problem, evaluate: Evaluate) -> Term:
    """The value away from special parameters. The search then proves it for those too."""
    for _ in range(3):
        try:
            value = evaluate(problem).value
        except Depends as special:
            problem = replace(problem, goal=problem.goal.assuming(special.test))
            continue
        if value.op == "at":
            return readable(problem.goal.algebra.quotient(value.args[0]))
    raise Stuck


def first_of(ways: Iterable[Callable[[], Found]]) -> Found:
    for way in ways:
        with suppress(*SETBACKS):
            return way()
    raise Stuck


Evaluate = Callable[[Problem], Found]
