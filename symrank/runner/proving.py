"""From planned claims to results, each after those that it uses."""

import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import cache
from importlib import import_module

from symrank.kernel.core.judgement import PROVED, Judgement
from symrank.language.claims import ClaimData
from symrank.language.desugar import desugar
from symrank.language.operators import CORE_OPERATORS
from symrank.language.signature import NUMERIC, TRUTH
from symrank.language.terms import subterms
from symrank.runner.certificates import Certificate
from symrank.runner.entries import Entry
from symrank.runner.options import Options
from symrank.runner.results import Result, error_in
from symrank.runner.reuse import Reuse, Task
from symrank.runner.workers import Stopped, run_jobs

_AMPLE_SECONDS = 5  # beside which the imports of a search do not matter


def prove_all(
    entries: Sequence[Entry],
    options: Options,
    on_result: Callable[[Result], object] = lambda _: None,
    reuse: Reuse | None = None,
) -> list[Result]:
    """One result for each entry of a plan, in its order. `on_result` may return a `Sequel` for the worker."""
    runnable = {entry.claim.id: entry for entry in entries if not entry.fault}
    results: dict[str, Result] = {}
    searched: dict[str, Task] = {}

    def seconds(id: str) -> float:
        return options.seconds(is_text=runnable[id].is_text)

    @cache
    def task(id: str) -> Task:
        claim = runnable[id].claim
        return Task(claim, lemmas_for(claim, results), seconds(id), options.deep)

    def brief(id: str) -> Task:
        searched[id] = reuse.with_stored(task(id)) if reuse else task(id)
        return searched[id]

    def prepare() -> None:
        """Once here, instead of once in each worker."""
        from symrank.provers import order

        import_module("symrank.runner.settling")
        (id, entry), *others = runnable.items()
        if others or seconds(id) < _AMPLE_SECONDS or not _is_of_the_core(entry.claim):
            order.load()
            import_module("symrank.runner.special_functions")

    def store(id: str, outcome: Result | Stopped) -> object:
        result = results[id] = _unfinished(runnable[id], outcome) if isinstance(outcome, Stopped) else outcome
        if reuse and id in searched and (isinstance(outcome, Result) or outcome.hung):
            reuse.remember(searched[id], result)
        return on_result(result)

    run_jobs(
        {id: entry.claim.uses for id, entry in runnable.items()},
        _settled,
        store,
        seconds=seconds,
        jobs=options.workers,
        brief=brief,
        known=lambda id: reuse.known(task(id)) if reuse else None,
        prepare=prepare,
    )
    return in_order(entries, results)


def _is_of_the_core(claim: ClaimData) -> bool:
    """Such a claim often ends in the first rows of the search, and then needs few of the provers."""
    formulas = (claim.statement.conclusion, *claim.statement.given) if claim.statement else ()
    core = (*CORE_OPERATORS, "num", "var")
    return all(term.op in core and term.sort in (*NUMERIC, TRUTH) for term in subterms(*map(desugar, formulas)))


def _settled(task: Task) -> Result:
    from symrank.runner.settling import from_stored, searched_for

    start = time.monotonic()
    result = from_stored(task) or replace(searched_for(task), seconds=time.monotonic() - start)
    return replace(result, certificate=result.certificate and Certificate.of(result.certificate)).worded()


def _unfinished(entry: Entry, stopped: Stopped) -> Result:
    """A text statement cannot be at fault for this: it is only too hard."""
    why = f"the search did not end: {stopped.why}"
    return replace(
        Result(entry.claim, reason=why) if entry.is_text else error_in(entry.claim, why), seconds=stopped.seconds
    )


def lemmas_for(claim: ClaimData, results: Mapping[str, Result]) -> dict[str, Judgement]:
    used = {other: results[other].judgement for other in claim.uses if other in results}
    return {other: found for other, found in used.items() if found and found.verdict == PROVED}


def in_order(entries: Sequence[Entry], results: Mapping[str, Result]) -> list[Result]:
    """Each entry's result, or the error that takes its place."""
    return [
        error_in(entry.claim, entry.fault) if entry.fault else _held_to_correction(results[entry.claim.id], results)
        for entry in entries
    ]


def _held_to_correction(result: Result, results: Mapping[str, Result]) -> Result:
    corrected = results.get(result.claim.corrects or "")
    if corrected is None or corrected.verdict != PROVED or result.error:
        return result
    return error_in(result.claim, f"it corrects {corrected.claim.id}, which is proved and needs no correction")
