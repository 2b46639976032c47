"""Goals: what is left to prove."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from symrank.kernel.core.algebra.normal_form import Algebra, algebra_under
from symrank.kernel.core.bounds.evident import Bounds, bounds_under
from symrank.kernel.core.definedness import conditions, defined_parts, truth_of
from symrank.language.desugar import desugar
from symrank.language.formulas import all_of, conjuncts
from symrank.language.statements import Statement
from symrank.language.terms import Term, fresh

_known = lru_cache(maxsize=1024)(lambda formulas: frozenset(defined_parts(*formulas)))


class Goal(NamedTuple):
    """A goal is valid if it has no counterexample: no point where the hypotheses are true and the conclusion false.

    Being undefined is neither true nor false. So a rule may take the terms of its goal to be defined, and must ask
    for the definedness of each term that a certificate brings in. A rule is sound if from a counterexample to its
    goal one can make a counterexample to one of its premises.
    """

    hypotheses: tuple[Term, ...]
    conclusion: Term

    @staticmethod
    def of(statement: Statement) -> Goal:
        """The goal that is valid only if the statement holds."""
        domain = Goal((), all_of([])).assuming(*map(desugar, statement.given))
        return domain.asking(truth_of(desugar(statement.conclusion), domain.known))

    @property
    def formulas(self) -> tuple[Term, ...]:
        return (*self.hypotheses, self.conclusion)

    @property
    def bounds(self) -> Bounds:
        return bounds_under(self.hypotheses)

    @property
    def algebra(self) -> Algebra:
        return algebra_under(self.hypotheses)

    @property
    def known(self) -> frozenset[Term]:
        """Terms that are defined at every counterexample."""
        return _known(self.formulas)

    @property
    def evident(self) -> bool:
        bounds = bounds_under(self.hypotheses)
        return bounds.shows(self.conclusion) or bounds.contradictory

    def asking(self, conclusion: Term) -> Goal:
        return Goal(self.hypotheses, conclusion)

    def assuming(self, *formulas: Term) -> Goal:
        parts = [part for formula in formulas for part in conjuncts(formula)]
        return Goal(tuple(dict.fromkeys((*self.hypotheses, *parts))), self.conclusion)

    def without(self, variable: Term) -> Goal:
        """The goal less the hypotheses that mention the variable."""
        return Goal(tuple(h for h in self.hypotheses if variable not in h.free), self.conclusion)

    def defined(self, *terms: Term) -> Goal:
        """The premise that these terms are defined at every counterexample to this goal."""
        return self.asking(conditions(*terms, known=self.known))

    def true(self, formula: Term) -> Goal:
        """The premise that the formula is defined and true at every counterexample to this goal."""
        return self.asking(truth_of(formula, self.known))

    def known_without(self, variable: Term) -> frozenset[Term]:
        """Terms that stay defined when the variable moves away from a counterexample."""
        return frozenset(term for term in self.known if variable not in term.free)

    def fresh(self, name: str, sort: str, *avoid: Term) -> Term:
        return fresh(name, sort, *self.formulas, *avoid)

    def __str__(self) -> str:
        return f"{self.conclusion}" + (f" for {', '.join(map(str, self.hypotheses))}" if self.hypotheses else "")
