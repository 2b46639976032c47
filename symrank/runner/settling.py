"""One claim, in a worker: the search, replay by the kernel, and a second opinion."""

import json
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from symrank.kernel.core.judgement import PROVED, Rejected
from symrank.kernel.core.verdicts.certificates import judge
from symrank.language.errors import InputError
from symrank.provers.decide import Attempt, decide
from symrank.runner.limits import OutOfTime, time_limit
from symrank.runner.results import Result, error_in
from symrank.runner.reuse import Task
from symrank.runner.second_opinion import disagreement

_OPINION_SECONDS = 0.5
Maker = Callable[[], Attempt]


def from_stored(task: Task) -> Result | None:
    """None unless the kernel accepts the earlier certificate, with the lemmas as they are now."""
    if task.stored is None or task.stored.certificate is None:
        return None
    try:
        result = _judged(task, task.stored.certificate | {"id": task.claim.id})
    except (Exception, OutOfTime):
        return None
    return None if result.error else replace(result, seconds=task.stored.seconds)


def searched_for(task: Task) -> Result:
    claim, seconds = task.claim, task.seconds
    assert claim.statement is not None
    stage = "the search"
    earlier: list[Maker] = []
    try:
        lemmas = {id: lemma.statement for id, lemma in task.lemmas.items()}
        search = partial(decide, claim.statement, lemmas=lemmas, hints=claim.hints, deep=task.deep)
        attempt = _search(search, seconds, earlier)
        if attempt.certificate is None:
            return Result(claim, reason=attempt.reason)
        stage = "the kernel's replay of the certificate"
        return _first_accepted(task, attempt, earlier)
    except OutOfTime:
        return Result(claim, reason=f"{stage} did not end within {seconds:g} s: a longer --timeout might help")
    except (MemoryError, RecursionError):
        return Result(claim, reason=f"{stage} ran out of memory")
    except InputError as error:
        return error_in(claim, str(error))
    except Rejected as error:
        return Result(claim, reason=f"the kernel rejected the certificate that the search found: {error}")
    except Exception as error:
        return error_in(claim, f"{stage} crashed, which is a fault in symrank: {type(error).__name__}: {error}")


def _search(search: Callable[..., Attempt], seconds: float, found: list[Maker]) -> Attempt:
    """A step that overruns the limit does not cost what was found before it."""
    try:
        with time_limit(seconds * 1.05 + 0.2, fatal_after=max(seconds / 10, 0.3)):
            return search(seconds=seconds, so_far=found.append)
    except (OutOfTime, MemoryError):
        if not found:
            raise
    return found[-1]()


def _first_accepted(task: Task, attempt: Attempt, earlier: list[Maker]) -> Result:
    """A remark that the kernel rejects does not cost the verdict that was found before it."""
    assert attempt.certificate is not None
    try:
        # What is judged is exactly what will be stored.
        result = _judged(task, json.loads(json.dumps({"format": 1, "id": task.claim.id} | attempt.certificate)))
    except Rejected:
        before = earlier[-1]() if earlier else None
        if not (before and before.certificate and before.certificate["verdict"] == attempt.certificate["verdict"]):
            raise
        return _first_accepted(task, before, earlier[:-1])
    return result if result.error else replace(result, reason=attempt.reason)


def _judged(task: Task, certificate: dict[str, Any]) -> Result:
    claim = task.claim
    with time_limit(task.seconds + 2):
        judgement = judge(certificate, task.lemmas)
    if judgement.statement != claim.statement:
        return error_in(claim, "the certificate is for another statement, which is a fault in symrank")
    if judgement.verdict == PROVED:
        try:
            with time_limit(_OPINION_SECONDS, fatal_after=5):
                point = disagreement(judgement.statement)
        except (OutOfTime, ArithmeticError, RecursionError, MemoryError):
            point = None
        if point:
            return error_in(claim, f"the kernel accepted a proof, but mpmath finds that the statement fails {point}")
    return Result(claim, judgement, certificate | {"uses": list(judgement.uses)})
