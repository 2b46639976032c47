"""Results that need no new search: those in the cache, and certificates that the kernel can replay."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from symrank.kernel.core.judgement import PROVED, REFUTED, Judgement
from symrank.language.claims import ClaimData
from symrank.runner.cache import NO_CACHE, Cache, digest
from symrank.runner.certificates import Certificate
from symrank.runner.results import Result

_IN_THE_KEY: Any = None  # a record need not repeat the statement


@dataclass(frozen=True)
class Stored:
    """What a report's folder holds of a claim. None of it is believed."""

    certificate: dict[str, Any] | None
    reason: str | None  # with no certificate: why the claim is undecided, if that still stands
    seconds: float


@dataclass(frozen=True)
class Task:
    """All that a claim's result depends on, besides symrank itself."""

    claim: ClaimData
    lemmas: Mapping[str, Judgement]
    seconds: float
    deep: bool = False
    stored: Stored | None = None

    @cached_property
    def subject(self) -> str:
        """A digest of the statement and its lemmas."""
        lemmas = [(id, lemma.statement, lemma.facts, lemma.theories) for id, lemma in self.lemmas.items()]
        return digest(["result", self.claim.statement, lemmas])


@dataclass(frozen=True)
class Reuse:
    cache: Cache = NO_CACHE
    stored: Callable[[str], Stored | None] = lambda id: None

    def known(self, task: Task) -> Result | None:
        found = self.cache.get(task.subject) or self.cache.get(task.subject, *_effort_key(task))
        if found is None:
            return None
        id, judgement, certificate, reason, seconds = found
        judgement = judgement and replace(judgement, statement=task.claim.statement)
        if certificate and id != task.claim.id:
            certificate = Certificate.of({**certificate, "id": task.claim.id})
        return Result(task.claim, judgement, certificate, reason=reason, seconds=seconds)

    def remember(self, task: Task, result: Result) -> None:
        """A proof or a refutation stands whatever the time limit; anything less, only under the same one."""
        if not result.error:
            effort = () if result.verdict in (PROVED, REFUTED) else _effort_key(task)
            judgement = result.judgement and replace(result.judgement, statement=_IN_THE_KEY)
            record = task.claim.id, judgement, result.certificate, result.reason, result.seconds
            self.cache.put(record, task.subject, *effort)

    def with_stored(self, task: Task) -> Task:
        stored, statement = self.stored(task.claim.id), task.claim.statement
        if stored is None:
            return task
        certificate = stored.certificate or {}
        is_for_it = statement is not None and certificate.get("statement") == statement.to_json()
        return replace(task, stored=stored) if is_for_it and certificate.get("verdict") in (PROVED, REFUTED) else task


def _effort_key(task: Task) -> list[object]:
    return [task.claim.hints, float(task.seconds), task.deep]
