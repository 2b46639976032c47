"""How a sum or product changes when an integer in it goes up by one."""

from collections.abc import Callable
from dataclasses import dataclass

from symrank.kernel.goal import Goal
from symrank.language.formulas import le
from symrank.language.terms import ONE, ZERO, Term, add, multiply
from symrank.provers.proof import Proof
from symrank.provers.search import Search
from symrank.provers.summation.hypergeometric import at
from symrank.provers.summation.telescoping import common_range, overhang, relation, trim
from symrank.provers.tactics import Way, by_identity, rewrite


@dataclass(frozen=True)
class Recurrence:
    """S(n + 1) = ratio·S(n) + rest, wherever the formulas in `needs` are true."""

    total: Term
    n: Term
    ratio: Term
    rest: Term
    needs: list[Term]
    prove: Callable[[Goal], Proof]

    @property
    def following(self) -> Term:
        return self.ratio * self.total + self.rest

    def use(self, search: Search, goal: Goal, then: Way = None) -> Proof:
        """Write S(n + 1) by S(n) in the goal."""
        return rewrite(search, goal, at(self.total, self.n, self.n + 1), self.following, by=self.prove, then=then)


def recurrence(search: Search, span: Goal, total: Term, n: Term) -> Recurrence | None:
    """A recurrence of the first order: by one more term, or by Zeilberger's algorithm if the terms depend on n."""
    later = at(total, n, n + 1)
    index, body, first, last = total.args
    if n is index or n not in body.free:
        if common_range(span, [total, later]) != (first, last):
            return None
        added = overhang(span, later, first, last)
        ratio, rest = (ONE, add(added)) if total.op == "sum" else (multiply(added), ZERO)

        def by_cutting(goal: Goal) -> Proof:
            return trim(search, goal, later, first, last, by_identity(search))

        return Recurrence(total, n, ratio, rest, [le(first, last + 1)], by_cutting)
    found = relation(search, span, [total, later]) if total.op == "sum" else None
    if found is None or len(found.factors) < 2:
        return None
    return Recurrence(total, n, -found.factors[0], found.value, found.needs, lambda g: found.prove(search, g))
