"""Guesses at the tail of a series: a T(n) that tends to 0, and falls at each step by about one term."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

from symrank.kernel.goal import Goal
from symrank.language.formulas import TRUE, ge
from symrank.language.terms import ONE, ZERO, Term, add, number
from symrank.provers.asymptotics.expanding import with_enough_terms
from symrank.provers.asymptotics.partial_sums import antidifference, envelope, following
from symrank.provers.samples import value_at
from symrank.provers.search import SETBACKS, Search
from symrank.provers.summation.hypergeometric import ratio_of

_NOTHING = Goal((), TRUE)
_SCALES = [number(*pair) for pair in ((1, 1), (101, 100), (99, 100), (11, 10), (9, 10), (2, 1), (10, 1), (1000, 1))]


@dataclass(frozen=True)
class Tail:
    """`bound` may lie above or below the sum of term(k) over k >= n. An `integral` is compared by its derivative."""

    bound: Term
    integral: bool = False


def _pair(terms: list[tuple[Term, Term]], factor: Term, margin: Term) -> list[Tail]:
    main, (c, h) = add(c * h for c, h in terms), terms[-1]
    return [Tail(-main * factor + side * c * h * margin) for side in (1, -1)]


def tails(search: Search, n: Term, term: Term) -> Iterator[list[Tail]]:
    """Families of guesses, those easiest to prove first."""

    def expanded(ask):  # type: ignore[no-untyped-def]
        return with_enough_terms(search, _NOTHING, n, [], ask)[0]

    if ratio := ratio_of(_NOTHING.assuming(ge(n, 20)).algebra, term, n):
        margin = term * (-ONE) ** n * n if value_at(ratio, {n: number(1000)}) < 0 else term
        for count in (3, 8):
            with suppress(*SETBACKS):
                yield _pair(
                    expanded(lambda expand, count=count: antidifference(expand, ONE, count, ratio)), term, margin
                )
    with suppress(*SETBACKS):
        h = expanded(lambda expand: envelope(expand, term))
        scaled = [sign * scale * at for scale in _SCALES for sign in (1, -1) for at in (h, following(h, n))]
        yield [Tail(ZERO), *(Tail(bound, integral=True) for bound in scaled)]
    with suppress(*SETBACKS):
        yield _pair(expanded(lambda expand: antidifference(expand, term, 3)), ONE, ONE)
    bases = (number(1, 10), number(1, 2), number(9, 10))
    yield [Tail(ZERO), *(Tail(sign * scale * base**n) for base in bases for scale in (1, 100) for sign in (1, -1))]
