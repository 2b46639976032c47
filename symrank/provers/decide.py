"""Decide a statement: run the strategies in order until one has evidence."""

import sys
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from symrank.kernel.core.judgement import CHECKED
from symrank.kernel.core.verdicts.certificates import FORMAT
from symrank.kernel.theories import catalogue
from symrank.language.desugar import desugar
from symrank.language.errors import InputError
from symrank.language.signature import NUMERIC, TRUTH
from symrank.language.statements import Statement
from symrank.language.terms import Term, subterms
from symrank.provers.loading import find
from symrank.provers.order import ORDER, REMARKS, STRATEGIES, SUBJECTS
from symrank.provers.proof import to_json
from symrank.provers.proving import domain_is_empty
from symrank.provers.schedule import Finding, Schedule, guarded
from symrank.provers.search import Order, Search
from symrank.provers.strategy import Strategy

_FRAMES = 10_000  # each step of a proof takes a few
# A remark's limit in work, as a part of the whole time; and the most that it may take of the time that is left.
_REMARK_WORK, _REMARK_SHARE = 0.2, 0.6


@dataclass(frozen=True)
class Attempt:
    """A certificate for the kernel to judge, if one was found; and unless it is a full verdict, what was tried."""

    certificate: dict[str, Any] | None
    reason: str | None = None
    bugs: tuple[str, ...] = ()


def decide(
    statement: Statement,
    *,
    lemmas: Mapping[str, Statement] | None = None,
    hints: Sequence[Term] = (),
    seconds: float = 10.0,
    deep: bool = False,
    so_far: Callable[[Callable[[], Attempt]], None] = lambda _: None,
) -> Attempt:
    """Raises InputError if the domain is empty. `so_far` gets a maker of each certificate that may yet be improved."""
    sys.setrecursionlimit(max(sys.getrecursionlimit(), _FRAMES))
    order, stages = _suited([statement, *(lemmas or {}).values()], hints)
    search = Search(order, lemmas=lemmas, hints=hints, seconds=seconds, deep=deep)
    empty = False
    with guarded(search, "looking for an empty domain", 0.2):
        empty = domain_is_empty(search, statement)
    if empty:
        raise InputError(f"the domain is empty: no point satisfies {', '.join(map(str, statement.given))}")
    search.tried.clear()
    found = Schedule(
        search, statement, stages, lambda checked: so_far(partial(_attempt, search, statement, checked))
    ).run()
    if found is None:
        if search.fault:
            raise InputError(search.fault)
        return Attempt(None, _reason(search), tuple(search.bugs))
    topics = ("", desugar(statement.conclusion).op)
    for remark in [remark for remark in REMARKS if remark.verdict == found.verdict and remark.about in topics]:
        so_far(partial(_attempt, search, statement, found))
        counted = search.afresh(work=_REMARK_WORK, share=_REMARK_SHARE)
        with guarded(counted, "remarks"):
            if more := find(remark.path)(counted, statement, found.evidence):
                found = replace(found, evidence=found.evidence | more)
    return _attempt(search, statement, found)


def _suited(statements: Sequence[Statement], hints: Sequence[Term]) -> tuple[Order, Sequence[Strategy]]:
    """The rows of the table that can apply."""
    formulas = [formula for each in statements for formula in (each.conclusion, *each.given)] + list(hints)
    sorts = {term.sort for term in subterms(*formulas)} - {*NUMERIC, TRUTH}
    present = [subject for subject in SUBJECTS if sorts and not sorts.isdisjoint(catalogue()[subject]["sorts"].split())]
    for subject in present:
        find(SUBJECTS[subject])
    absent = tuple(f"{subject}." for subject in SUBJECTS if subject not in present)
    return ORDER.without(absent), [stage for stage in STRATEGIES if not stage.path.startswith(absent)]


def _attempt(search: Search, statement: Statement, found: Finding) -> Attempt:
    proof, reason = to_json(found.evidence), None
    if found.verdict == CHECKED:
        reason = _reason(search) + " The time limit cut the finite scope short." * found.cut_short
    certificate = {"format": FORMAT, "statement": statement.to_json(), "verdict": found.verdict}
    return Attempt(certificate | {"uses": sorted(_cited(proof)), "proof": proof}, reason, tuple(search.bugs))


def _cited(data: Any) -> set[str]:
    if isinstance(data, list):
        return {name for item in data if isinstance(item, dict) for name in _cited(item)}
    if not isinstance(data, dict):
        return set()
    return {data["claim"]} if data.get("rule") == "cite" else {name for v in data.values() for name in _cited(v)}


def _reason(search: Search) -> str:
    from symrank.provers.observations import where_it_stopped

    if search.advice:
        return " ".join(search.advice)
    sentences = ["No counterexample was found, and no proof.", *search.observed]
    if search.tried:
        sentences.append(f"Tried: {', '.join(search.tried)}.")
    if search.stuck_at is not None and len(text := where_it_stopped(search.stuck_at)) <= 300:
        sentences.append(f"The search stopped at: {text}.")
    if search.bugs:
        sentences.append(f"A fault in symrank stopped: {'; '.join(search.bugs)}.")
    sentences.append("A hint may help: a stronger statement that induction can carry, or a step on the way.")
    return " ".join(sentences)
