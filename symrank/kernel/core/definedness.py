"""Conditions under which a term is defined."""

from collections.abc import Collection
from functools import lru_cache

from symrank.kernel.core.judgement import Rejected
from symrank.kernel.core.tables import CONDITIONS
from symrank.language.formulas import RELATIONS, TRUE, all_of
from symrank.language.operators import OPERATORS
from symrank.language.terms import Term, fresh, parts_of, substitute, subterms

_STRICT = (*RELATIONS, "whole")
_GUARDED = {"and": 0, "or": 0, "if": 1}  # how many leading arguments are always evaluated


def plain_arguments(term: Term) -> tuple[Term, ...]:
    """The arguments that must be defined for the term to be."""
    if term.args and OPERATORS[term.op].total:
        return ()
    return term.args[2:] if term.binds else term.args[: _GUARDED.get(term.op)]


def defined_parts(*formulas: Term) -> list[Term]:
    """Terms that are defined wherever these formulas are."""
    return list(parts_of(tuple(f for f in formulas if f.op in _STRICT), plain_arguments))


def conditions(*terms: Term, known: Collection[Term] = ()) -> Term:
    """A formula that, where it is not false and the `known` terms are defined, makes all the terms defined.

    The conjuncts come arguments first, so each is itself defined once those before it are true.
    """
    return _conditions(terms, frozenset(known))


@lru_cache(maxsize=1 << 11)
def _conditions(terms: tuple[Term, ...], known: frozenset[Term]) -> Term:
    def inside(term: Term) -> Term:
        return _conditions((term,), known)

    def own(term: Term) -> Term:
        if term.op in ("num", "var") or term in known:
            return TRUE
        if term.op not in CONDITIONS:
            raise Rejected(f"nothing says where {term} is defined")
        if term.binds and any(term.args[0] in other.free for other in (term, *known)):
            # Renamed, so that the bound variable is not mistaken for a free one.
            bound, body, *rest = term.args
            renamed = fresh(bound.value, bound.sort, bound, body, *rest, *known)
            term = term.with_args([renamed, substitute(body, {bound: renamed}), *rest])
        return CONDITIONS[term.op](term, inside)

    return all_of(map(own, subterms(*terms, enter=lambda term: () if term in known else plain_arguments(term))))


def truth_of(formula: Term, known: Collection[Term] = ()) -> Term:
    """A formula that is false somewhere unless `formula` is defined and true everywhere."""
    return all_of([conditions(formula, known=known), formula])
