"""A statement with its domain."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

from symrank.language.codec import decode, encode
from symrank.language.desugar import desugar
from symrank.language.errors import InputError
from symrank.language.formulas import conjuncts
from symrank.language.naming import bound_apart, sort_is_unwritten
from symrank.language.printing import show
from symrank.language.signature import REAL, TRUTH
from symrank.language.terms import Term, apply, subterms, variables_of


def definitions_in(*terms: Term) -> list[Term]:
    """With those that they use, which come first."""
    parts = subterms(*terms, enter=lambda term: [term.value] if term.op == "definition" else term.args)
    return [part for part in parts if part.op == "definition"]


def cases_in(*terms: Term) -> list[Term]:
    """The cases of those definitions, to be shown."""
    systems = dict.fromkeys(definition.value.args[1] for definition in definitions_in(*terms))
    return [case for system in systems for case in system.args]


@dataclass(frozen=True)
class Statement:
    """It holds when `conclusion` is defined and true wherever all of `given` are defined and true."""

    conclusion: Term
    given: tuple[Term, ...] = ()

    def __post_init__(self) -> None:
        for formula in (self.conclusion, *self.given):
            if formula.sort != TRUTH:
                raise InputError(f"{show(formula)} is not a statement: it compares nothing")
            desugar(formula)
        quoted = (each.value for each in self.definitions)
        for part in subterms(*self.given, *quoted, *(arg for each in conjuncts(self.conclusion) for arg in each.args)):
            if part.binds and part.sort == TRUTH:  # an f == O(g) here may be supposed, so it must bear negating
                desugar(apply("not", part))
        names = [v.value for v in self.variables]
        if twice := next((name for name in names if names.count(name) > 1), None):
            raise InputError(f"two different variables are named {twice}")
        systems = dict.fromkeys(each.value.args[1] for each in self.definitions)
        for name in (f.value for cases in systems for f in variables_of(*(c.args[0].args[0] for c in cases.args))):
            if name in names:
                raise InputError(f"{name} names two different things")
            names.append(name)

    @property
    def variables(self) -> list[Term]:
        return variables_of(self.conclusion, *self.given)

    @cached_property
    def shown(self) -> Statement:
        """The same statement for a reader, who can tell its bound variables from all others."""
        sorts = {v.value: v.sort for v in self.variables}
        conclusion, *given = (bound_apart(formula, sorts) for formula in (self.conclusion, *self.given))
        return self if (conclusion, *given) == (self.conclusion, *self.given) else Statement(conclusion, tuple(given))

    @property
    def limit_variables(self) -> list[Term]:
        """The bound variables whose sort a reader must be told."""
        binders = (part for part in subterms(self.conclusion, *self.given) if part.binds and sort_is_unwritten(part))
        return list(dict.fromkeys(binder.args[0] for binder in binders))

    @property
    def notations(self) -> list[Term]:
        """The `named` terms in use. Each is shown by its name, so a reader must be shown its meaning too."""
        parts = subterms(self.shown.conclusion, *self.shown.given, *(each.value for each in self.definitions))
        return [term for term in parts if term.op == "named"]

    @cached_property
    def definitions(self) -> list[Term]:
        """The functions that it defines, each after those that it uses. A call holds its definition."""
        return definitions_in(self.conclusion, *self.given)

    @lru_cache(maxsize=4096)  # noqa: B019
    def __str__(self) -> str:
        shown = self.shown
        declared = dict.fromkeys(f"{v.sort} {v}" for v in (*shown.variables, *shown.limit_variables) if v.sort != REAL)
        domain = [*declared, *map(show, shown.given)]
        text = show(shown.conclusion) + (f"  for {', '.join(domain)}" if domain else "")
        cases = "; ".join(map(show, cases_in(self.conclusion, *self.given)))
        return text + (f"  where {cases}" if cases else "")

    def to_json(self) -> dict[str, Any]:
        return {"conclusion": encode(self.conclusion), "given": [encode(formula) for formula in self.given]}

    @staticmethod
    def from_json(data: Any) -> Statement:
        match data:
            case {"conclusion": conclusion, "given": list(given)}:
                return Statement(decode(conclusion), tuple(map(decode, given)))
        raise InputError("a statement is an object with a conclusion and a list 'given'")
