"""Earlier results for the claims that a run left out. The kernel must have accepted each for the claim as it is now."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from itertools import count

from symrank.kernel.core.verdicts.certificates import judge
from symrank.runner.certificates import Certificate
from symrank.runner.limits import time_limit
from symrank.runner.options import DEEP_FACTOR, MODULE_SECONDS
from symrank.runner.proving import in_order, lemmas_for
from symrank.runner.results import Result, Run
from symrank.runner.reuse import Reuse, Stored, Task
from symrank.runner.workers import Stopped, run_jobs

# Not the run's own timeout: a short one must not cost the results of a deep run.
_SECONDS = MODULE_SECONDS * DEEP_FACTOR


def with_kept(
    run: Run, stored: Mapping[str, Stored], reuse: Reuse, jobs: int, progress: Callable[[int, int], None]
) -> Run:
    entries = [entry for entry in run.plan if entry.claim.id in stored]
    claims = {entry.claim.id: entry.claim for entry in entries if not entry.fault}
    results = {result.claim.id: result for result in reversed(run.results)}
    done = count(1)

    def task(id: str) -> Task:
        return Task(claims[id], lemmas_for(claims[id], results), _SECONDS, stored=stored[id])

    def known(id: str) -> Result | None:
        result = reuse.known(task(id))
        return result if result and result.certificate and result.certificate == stored[id].certificate else None

    def store(id: str, result: Result | Stopped | None) -> None:
        if isinstance(result, Result):
            results[id] = result
        progress(next(done), len(claims))

    needs = {id: claim.uses for id, claim in claims.items()}
    run_jobs(needs, _replayed, store, seconds=lambda _: _SECONDS, jobs=jobs, brief=task, known=known)
    kept = in_order([entry for entry in entries if entry.fault or entry.claim.id in results], results)
    position = {(entry.claim.id, entry.claim.place): index for index, entry in enumerate(run.plan)}
    merged = sorted([*run.results, *kept], key=lambda result: position[result.claim.id, result.claim.place])
    return replace(run, results=tuple(merged))


def _replayed(task: Task) -> Result | None:
    claim, earlier = task.claim, task.stored
    assert earlier is not None
    if earlier.certificate is None:
        return Result(claim, reason=earlier.reason, seconds=earlier.seconds) if earlier.reason else None
    with time_limit(_SECONDS):
        judgement = judge(earlier.certificate, task.lemmas)
    if judgement.statement != claim.statement:
        return None
    certificate = Certificate.of(earlier.certificate)
    return Result(claim, judgement, certificate, reason=earlier.reason, seconds=earlier.seconds)
