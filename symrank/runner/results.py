"""The outcome of a run, as the reports and the command line see it."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from symrank.kernel.core.judgement import CHECKED, PROVED, REFUTED, Judgement
from symrank.language.claims import ClaimData
from symrank.runner.entries import Entry, located

UNDECIDED, ERROR = "undecided", "error"


@dataclass(frozen=True)
class Result:
    claim: ClaimData
    judgement: Judgement | None = None
    certificate: Mapping[str, Any] | None = None
    error: str | None = None  # the cause, with file and line
    reason: str | None = None  # undecided or checked: what was tried, and what might help
    seconds: float = 0.0

    @property
    def verdict(self) -> str:
        return ERROR if self.error else self.judgement.verdict if self.judgement else UNDECIDED

    @cached_property
    def notes(self) -> tuple[str, ...]:
        """Ways in which the statement may not mean what its author thinks."""
        from symrank.language.slips import notes_on  # `recheck` loads no more than it needs

        statement = self.claim.statement
        return (*self.claim.notes, *(notes_on(statement, proved=self.verdict == PROVED) if statement else ()))

    def worded(self) -> "Result":
        """Itself, with the texts that it keeps worked out: by a worker, since the main process has one core."""
        _ = str(self.claim.statement), self.notes
        return self


def error_in(claim: ClaimData, message: str) -> Result:
    return Result(claim, error=located(claim.place, message))


@dataclass(frozen=True)
class Source:
    """The paper under review."""

    title: str = ""
    authors: tuple[str, ...] = ()
    link: str = ""


@dataclass(frozen=True)
class Run:
    results: tuple[Result, ...]  # in reading order
    source: Source = Source()
    paths: tuple[str, ...] = ()  # as given to `symrank verify`
    pictures: tuple[Any, ...] = ()  # declared in theorem modules
    plan: tuple[Entry, ...] = ()  # every claim in those paths, whether or not it was picked
    unread: tuple[str, ...] = ()  # the paper's theorem modules that lie outside those paths

    @property
    def ids(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(each.claim.id for claims in (self.plan, self.results) for each in claims))

    @property
    def left_out(self) -> tuple[str, ...]:
        present = {result.claim.id for result in self.results}
        return tuple(id for id in self.ids if id not in present)

    @property
    def is_partial(self) -> bool:
        return bool(self.left_out or self.unread)

    @property
    def unsettled(self) -> tuple[Result, ...]:
        """The results that fail the run: all but the proved, the checked, the corrected and those declared open."""
        corrected = {result.claim.corrects for result in self.results if result.verdict in (PROVED, CHECKED)}
        return tuple(
            result
            for result in self.results
            if result.verdict not in (PROVED, CHECKED)
            and not (result.verdict == REFUTED and result.claim.id in corrected)
            and not (result.verdict != ERROR and result.claim.open)
        )
