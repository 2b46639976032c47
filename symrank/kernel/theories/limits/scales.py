"""Orders of growth as n → ∞, and sums of them with an error term.

These invariants make `dominance` sound. Every method here, in `expansions` and in a function's row must keep them.
Each is meant for fixed values of the other variables, under the goal's hypotheses and all of `Scale.needs`.

1. A monomial is exp(Σ cᵢ·gᵢ), so it is positive. Each cᵢ is constant. Each generator gᵢ tends to ∞: it is a number k,
   for the k-fold logarithm of n, or another monomial. The generator that outgrows all the others decides, by the sign
   of its cᵢ, whether the monomial tends to 0 or to ∞. If two generators grow alike, the comparison is rejected.
2. An expansion of f says: for all large n, f is defined and is Σ coefficient·monomial + O(Σ errors). With no errors
   it is exact. The constant of the O, and how large n must be, may depend on the other variables.
3. A coefficient is defined and bounded for all large n. It may move with n, as sin(n) does. So a term may always be
   dropped into an error that is at least its monomial, and nothing else may be dropped.
4. A coefficient is inverted, or put under a logarithm or a real power, only once `leading` has shown that it stays
   away from 0 and that its monomial outgrows every error. `sign` rejects a moving coefficient that may come near 0.
5. `taylor(u, …)` needs u → 0, which `leading` and `parts` provide, and a function whose derivatives near 0 are bounded
   uniformly in n. Its error is then O(u**order).
6. `guess` only steers. A sign that a result depends on is evident, or comes from `sign`, which adds it to `needs`.
   The needs become premises and never mention n. A failed attempt may leave some behind, which only asks for more.
7. VANISHING stands in errors alone. It is 1/ω for one ω → ∞, slow enough for each of the finitely many o(1) at hand.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cmp_to_key, lru_cache, partial
from math import prod
from typing import TypeAlias

from symrank.kernel.core.algebra.normal_form import Algebra
from symrank.kernel.core.bounds.linear import linear_form
from symrank.kernel.core.evaluate import evaluate
from symrank.kernel.core.goal import Goal
from symrank.kernel.core.judgement import Rejected
from symrank.kernel.core.rule import require
from symrank.kernel.core.signs import has_signs
from symrank.language.formulas import between, ge, ne
from symrank.language.printing import show
from symrank.language.terms import ONE, ZERO, Term, add, number, variable

Monomial: TypeAlias = tuple[tuple["int | Monomial", Term], ...]  # (generator, coefficient), in a fixed order
UNIT: Monomial = ()
N: Monomial = ((1, ONE),)
VANISHING: Monomial = ((10**6, -ONE),)  # ω is ordered as a logarithm deeper than any that a term can hold
_MAX_TERMS = 5000


class TooShort(Rejected):
    """Longer series may do."""


@dataclass(frozen=True)
class Expansion:
    """Σ coefficient·monomial + O(Σ errors), for all large n."""

    terms: Mapping[Monomial, Term]
    errors: tuple[Monomial, ...] = ()

    @property
    def monomials(self) -> tuple[Monomial, ...]:
        return (*self.terms, *self.errors)


def as_monomial(generator: int | Monomial) -> Monomial:
    return ((generator + 1, ONE),) if isinstance(generator, int) else generator


def as_generator(monomial: Monomial) -> int | Monomial:
    (first, power), *others = monomial
    return first - 1 if isinstance(first, int) and first > 0 and power is ONE and not others else monomial


class Scale:
    """Compares and combines expansions under a goal's hypotheses, which do not mention n.

    A sign that is not evident is guessed from the value at `point`. The results hold if all of `needs` do.
    """

    def __init__(self, goal: Goal, n: Term, point: Mapping[Term, Term]) -> None:
        self.n, self.algebra = n, goal.algebra.assuming(ge(n, 2))
        self.moving = {n}  # n, and the variables that stand for functions of it
        self.point = {name: evaluate(value, None, 512) for name, value in point.items()}
        self.needs: dict[Term, None] = {}
        self._guesses: dict[Term, int] = {}

    def tidy(self, term: Term) -> Term:
        return _tidied(self.algebra, term)

    def moves(self, term: Term) -> bool:
        return not self.moving.isdisjoint(term.free)

    def _variable(self) -> Term:
        name = variable(f"_theta{len(self.moving)}")
        require(name not in self.moving, f"the name {name} is kept for estimates")
        self.moving.add(name)
        return name

    def bounded_function(self, low: int, high: int) -> Term:
        theta = self._variable()
        self.algebra = self.algebra.assuming(between(low, theta, high))
        return theta

    def guess(self, constant: Term) -> int:
        if constant not in self._guesses:
            signs = self.algebra.bounds.signs(constant)
            value = min(signs) if len(signs) == 1 else evaluate(constant, self.point, 512)
            self._guesses[constant] = (value > 0) - (value < 0)
        return self._guesses[constant]

    def sign(self, coefficient: Term, *, only_if_zero: bool = False) -> int:
        """The sign of a constant, or of a coefficient that stays away from 0.

        With `only_if_zero`, the caller may rely only on whether the result is 0.
        """
        if self.moves(coefficient):
            scale, factors = self.algebra.quotient(coefficient).factors()
            return prod(self._steady_sign(f) ** abs(power) for f, power in [(number(scale), 1), *factors])
        sign = self.guess(coefficient)
        self.needs[ne(coefficient, 0) if sign and only_if_zero else has_signs(coefficient, frozenset({sign}))] = None
        return sign

    def _steady_sign(self, factor: Term) -> int:
        if not self.moves(factor):
            return self.sign(factor)
        low, high = self.algebra.bounds.of(factor)
        require(low.sign == high.sign != 0 and not (low.infinite or high.infinite), f"{factor} may come near 0")
        return low.sign

    def times(self, first: Monomial, second: Monomial, power: Term = ONE) -> Monomial:
        """first·second**power"""
        return _product(self.algebra, first, second, power)

    def compare(self, first: Monomial, second: Monomial = UNIT, sign: Callable[[Term], int] | None = None) -> int:
        """1 if first/second tends to ∞, -1 if it tends to 0, and 0 if it is 1."""
        return _compared(self.algebra, first, second, sign or self.sign)

    def gather(self, terms: Iterable[tuple[Monomial, Term]], errors: Iterable[Monomial] = ()) -> Expansion:
        kept: list[Monomial] = []
        for error in dict.fromkeys(errors):
            if not any(_absorbs(self.algebra, other, error) for other in kept):
                kept = [other for other in kept if not _absorbs(self.algebra, error, other)] + [error]
        groups: dict[Monomial, list[Term]] = {}
        for monomial, coefficient in terms:
            groups.setdefault(monomial, []).append(coefficient)
        wanted = (m for m in groups if not any(_absorbs(self.algebra, error, m) for error in kept))
        totals = {m: self.tidy(add(groups[m])) for m in wanted}
        return Expansion({m: c for m, c in totals.items() if c is not ZERO}, tuple(kept))

    def constant(self, coefficient: Term, monomial: Monomial = UNIT) -> Expansion:
        return self.gather([(monomial, coefficient)])

    def plus(self, *parts: Expansion) -> Expansion:
        return self.gather((t for p in parts for t in p.terms.items()), (e for p in parts for e in p.errors))

    def product(self, x: Expansion, y: Expansion) -> Expansion:
        require(len(x.monomials) * len(y.monomials) <= _MAX_TERMS, "an expansion is too long")
        return self.gather(
            ((self.times(m, k), c * d) for m, c in x.terms.items() for k, d in y.terms.items()),
            (self.times(e, m) for a, b in ((x, y), (y, x)) for e in a.errors for m in b.monomials),
        )

    def leading(self, x: Expansion) -> tuple[Term, Monomial, Expansion] | None:
        """c, m and u with x = c·m·(1 + u), where c stays away from 0 and u tends to 0. None if x is 0."""
        terms = dict(x.terms)
        while terms:
            top = max(terms, key=cmp_to_key(partial(self.compare, sign=self.guess)))
            orders = {m: self.compare(top, m) for m in terms}
            require(min(orders.values()) >= 0, "no term is the greatest")
            c = self.tidy(add([terms.pop(m) for m in orders if orders[m] == 0]))
            if self.sign(c, only_if_zero=True):
                if not all(self.compare(top, error) > 0 for error in x.errors):
                    break
                return c, top, self.product(Expansion(terms, x.errors), self.constant(c**-1, self.times((), top, -ONE)))
        if x.errors:
            raise TooShort("the error hides the leading term")
        return None

    def sign_of(self, x: Expansion) -> int:
        lead = self.leading(x)
        return self.sign(lead[0]) if lead else 0

    def parts(self, x: Expansion) -> tuple[dict[Monomial, Term], Term, Expansion]:
        """The terms that grow, the bounded part, and the part that tends to 0."""
        if not all(self.compare(error) < 0 for error in x.errors):
            raise TooShort("the error does not tend to 0")
        large, level, small = ({m: c for m, c in x.terms.items() if self.compare(m) == side} for side in (1, 0, -1))
        return large, self.tidy(add(level.values())), Expansion(small, x.errors)


@lru_cache(maxsize=1 << 14)
def _tidied(algebra: Algebra, term: Term) -> Term:
    form = linear_form(term)
    return number(form.get(ONE, 0)) if form.keys() <= {ONE} else algebra.quotient(term).term


@lru_cache(maxsize=1 << 14)
def _product(algebra: Algebra, first: Monomial, second: Monomial, power: Term) -> Monomial:
    total = dict(first)
    for generator, c in second:
        total[generator] = _tidied(algebra, total.get(generator, ZERO) + _tidied(algebra, power * c))
    return tuple(sorted((pair for pair in total.items() if pair[1] is not ZERO), key=_position))


def _compared(algebra: Algebra, first: Monomial, second: Monomial, sign: Callable[[Term], int]) -> int:
    def faster(g: int | Monomial, h: int | Monomial) -> int:
        if isinstance(g, int) and isinstance(h, int):
            return h - g
        order = _compared(algebra, as_monomial(g), as_monomial(h), sign)
        require(order, "two exponents grow alike")
        return order

    ratio = dict(_product(algebra, first, second, -ONE))
    signs = (sign(ratio[g]) for g in sorted(ratio, key=cmp_to_key(faster), reverse=True))
    return next(filter(None, signs), 0)


@lru_cache(maxsize=1 << 14)
def _absorbs(algebra: Algebra, error: Monomial, other: Monomial) -> bool:
    def evident_sign(constant: Term) -> int:
        signs = algebra.bounds.signs(constant)
        require(len(signs) == 1, "a sign is not evident")
        return min(signs)

    try:
        return _compared(algebra, error, other, evident_sign) >= 0
    except Rejected:
        return False


def _position(pair: tuple[int | Monomial, Term]) -> str:
    generator, coefficient = pair
    return f"{generator if isinstance(generator, int) else [*map(_position, generator)]} {show(coefficient)}"
