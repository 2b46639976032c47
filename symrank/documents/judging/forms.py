"""A form is a reading with some definitions put in, and a case is a form on a range."""

from dataclasses import dataclass, replace
from functools import cached_property

from symrank.documents.context.facts import Fact
from symrank.documents.judging.ranges import Assumption
from symrank.documents.judging.rules import Rule
from symrank.documents.judging.sampling import Seems, seems
from symrank.documents.judging.symbols import size
from symrank.language.errors import InputError
from symrank.language.growth import refuse_moving_constants
from symrank.language.latex import Reading, Unknown
from symrank.language.statements import Statement
from symrank.language.terms import Term

LEVELS = range(5)
_LONG = 16  # of a condition


@dataclass(frozen=True, eq=False)
class Form:
    """A reading, after some rules."""

    open: Term
    reading: Reading
    rules: tuple[Rule, ...] = ()

    def carried(self, term: Term) -> Term:
        for rule in self.rules:
            term = rule.applied(term)
        return term


@dataclass(frozen=True)
class Case:
    """A form on a range."""

    form: Form
    conclusion: Term
    printed: tuple[tuple[Term, Fact], ...]
    assumptions: tuple[Assumption, ...]
    guessed: tuple[str, ...]  # the letters that are only assumed to be integers
    unknowns: dict[str, Unknown]
    premises: int = 0  # how many equations from the lines before it may rest on
    point: tuple[Term, ...] = ()  # an equation for each letter, where only one point is asked about

    @property
    def given(self) -> tuple[Term, ...]:
        return tuple(dict.fromkeys([*(term for term, _ in self.printed), *(a.condition for a in self.assumptions)]))

    @cached_property
    def statement(self) -> Statement | None:
        try:
            refuse_moving_constants(self.conclusion, *self.given)
            return Statement(self.conclusion, (*self.given, *self.point))
        except InputError:
            return None

    @cached_property
    def seems(self) -> Seems:
        return seems(self.conclusion, self.given)

    def narrowed(self, *conditions: Term) -> "Case":
        return replace(self, assumptions=(*self.assumptions, *map(Assumption, conditions)))


@dataclass(frozen=True)
class Scope:
    """How much of what the text has said a case takes in."""

    conditions: bool = True
    premises: int = 0  # the most equations from the lines before
    is_local: bool = False  # only what certainly bears on the link
    is_lean: bool = False  # nothing that is long or brings in other letters, since that slows the search
    is_sparing: bool = True  # a term that seems defined is not assumed to be


USUAL = Scope()


def is_lean(condition: Term, conclusion: Term) -> bool:
    return condition.free <= conclusion.free and size(condition) < _LONG
