"""How the stages of a search share its CPU time.

The stages take turns in order. One that looks for a counterexample gets a share of the time. One that looks for a
proof is never cut off: late in the time it is paused, the later stages take their turns, and it goes on from where it
was. Whatever time is then left goes to the stages that were short of it.
"""

import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import partial

from flint import ctx

from symrank.kernel.core.judgement import CHECKED, PROVED, REFUTED
from symrank.language.statements import Statement
from symrank.provers.loading import find
from symrank.provers.search import BUGS, SETBACKS, OutOfTime, Search
from symrank.provers.strategy import Evidence, Strategy

# As parts of the whole time: when a proof is paused, and when the first turns of the other searches are over.
_PAUSE, _HORIZON = 0.6, 0.8
_FAIR = 0.45
_DEEP_WORK, _USUAL_PRECISION = 3, 53


@dataclass(frozen=True)
class Finding:
    verdict: str
    evidence: Evidence
    cut_short: bool = False  # a finite scope that the time, and not the count of work, put an end to


class _Settled(BaseException):
    """Carries a proof or a refutation out, through any search that is paused."""


@contextmanager
def guarded(search: Search, name: str, share: float = 1.0) -> Iterator[None]:
    """Run a stage in a share of the time that is left. However it fails, the others still get their turn."""
    try:
        with suppress(*SETBACKS, OutOfTime, RecursionError), search.limited(share=share):
            yield
    except BUGS as bug:
        search.note_bug(name, bug)


class Schedule:
    def __init__(
        self, search: Search, statement: Statement, stages: Sequence[Strategy], on_checked: Callable[[Finding], None]
    ) -> None:
        self.search, self.statement, self._on_checked = search, statement, on_checked
        self._waiting = list(stages)
        self._rushed: list[tuple[Strategy, float]] = []  # with the time that was not enough
        self._checked: Finding | None = None
        self._horizon = self._moment(_HORIZON)

    def run(self) -> Finding | None:
        search = self.search
        try:
            while self._waiting:
                stage = self._waiting.pop(0)
                if stage.verdict == PROVED:
                    with search.paused_at(self._moment(_PAUSE), partial(self._meanwhile, stage)):
                        self._turn(stage, search, 1.0)
                    self._horizon = self._moment(_HORIZON)
                else:
                    self._short_turn(stage, search)
            for stage, spent in list(self._rushed):
                if search.seconds_left > 1.2 * spent:
                    search.forget_rushed()
                    self._turn(stage, search, 1.0)
        except _Settled as settled:
            return settled.args[0]
        return self._checked

    def _moment(self, part: float) -> float:
        """When that part of the whole time is gone; but what starts late still gets a fair part of the rest."""
        search = self.search
        return search.ends - min((1 - part) * search.seconds, (1 - _FAIR) * search.seconds_left)

    def _meanwhile(self, paused: Strategy) -> None:
        search, self._horizon = self.search.afresh(), self._moment(_HORIZON)
        with ctx.workprec(_USUAL_PRECISION):
            for stage in [stage for stage in self._waiting if stage.continues != paused.name]:
                self._waiting.remove(stage)
                self._short_turn(stage, search)

    def _short_turn(self, stage: Strategy, search: Search) -> None:
        if stage.verdict != CHECKED:
            ahead = max(self._horizon - time.process_time(), 0)
            self._turn(stage, search, stage.share * ahead / max(search.seconds_left, ahead, 1e-9))
        elif self._checked is None:
            counted = search.afresh(work=stage.share * (_DEEP_WORK if search.deep else 1))
            if evidence := self._evidence(stage, counted, 1.0):
                self._checked = Finding(CHECKED, evidence, counted.seconds_left <= 0)
                self._on_checked(self._checked)
            self.search.fault = self.search.fault or counted.fault

    def _turn(self, stage: Strategy, search: Search, share: float) -> None:
        began, cuts, stopped = time.process_time(), search.cuts, search.stuck_at
        if evidence := self._evidence(stage, search, share):
            raise _Settled(Finding(stage.verdict, evidence))
        if stage.verdict == REFUTED:  # where a disproof stopped says nothing to the reader
            search.stuck_at = stopped
        if search.cuts > cuts and stage.again:
            self._rushed.append((stage, time.process_time() - began))

    def _evidence(self, stage: Strategy, search: Search, share: float) -> Evidence | None:
        with guarded(search, stage.name, share):
            found = find(stage.path)(search, self.statement)
            if found is not None and stage.verdict == REFUTED:
                from symrank.provers.limits.verdicts import insist_on_fair_refutation

                insist_on_fair_refutation(search, self.statement, found)
            return found
        return None
