"""Goal-directed proof search: try each method in order, within an allowance of effort and time."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any

from symrank.kernel.core.goal import Goal
from symrank.kernel.core.judgement import Rejected
from symrank.kernel.core.rule import RULES, Record, Step
from symrank.kernel.core.tables import Undefined, Unknown
from symrank.language.errors import InputError
from symrank.language.statements import Statement
from symrank.language.terms import Term
from symrank.provers.loading import find
from symrank.provers.proof import EVIDENT, Proof
from symrank.provers.samples import fails_near_an_end, looks_false

Tactic = Callable[[Goal], Proof]
_MAX_NESTING = 150
_STEPS_A_SECOND = 500  # the rate at which a limit in seconds is turned into one in work


class Stuck(Exception):
    """No proof was found. This says nothing about the goal."""


class OutOfTime(Exception):
    pass


# What a method may run into when it asks the kernel for something that does not apply.
SETBACKS = (Stuck, Rejected, Undefined, Unknown, InputError)
# A fault in one method cannot make a verdict wrong, so it is noted and the others still get their turn.
BUGS = (ArithmeticError, AssertionError, AttributeError, LookupError, StopIteration, TypeError, ValueError)


@dataclass(frozen=True)
class Method:
    """A function of a search and a goal. It returns a proof, returns None if it does not apply, or raises Stuck.

    It is tried only while the search has `cost` effort left, and its subgoals get that much less, so one that costs
    nothing must make its goals smaller. If it `commits`, its subgoals are as good as the goal, and no other method is
    tried once it is stuck.
    """

    name: str
    path: str
    cost: int = 0
    commits: bool = False


@dataclass(frozen=True)
class Phase:
    name: str
    methods: tuple[Method, ...]
    sampled: bool = True  # entered only if no sample point is a counterexample
    restates: bool = False  # its subgoals say the same as the goal, and are not sampled until they leave this phase
    dear: bool = False  # worth a closer look for a counterexample first


@dataclass(frozen=True)
class Order:
    phases: tuple[Phase, ...] = ()
    point_finders: tuple[str, ...] = ()

    def without(self, prefixes: tuple[str, ...]) -> Order:
        """Less the rows whose paths start so."""
        phases = (
            replace(p, methods=tuple(m for m in p.methods if not m.path.startswith(prefixes))) for p in self.phases
        )
        return Order(tuple(phases), tuple(path for path in self.point_finders if not path.startswith(prefixes)))


class Search:
    def __init__(
        self,
        order: Order,
        *,
        lemmas: Mapping[str, Statement] | None = None,
        hints: Sequence[Term] = (),
        seconds: float = 10.0,
        deep: bool = False,
    ) -> None:
        self.order = order
        self.lemmas, self.hints, self.deep = dict(lemmas or {}), tuple(hints), deep
        self.seconds, self.ends = seconds, time.process_time() + seconds
        self.deadline = self.ends  # of the present share, by `now`
        self.cuts = 0  # how often a share has run out
        self.effort = 0
        self.cited: frozenset[str] = frozenset()  # the claims brought in on the way to the present goal
        self.tried: dict[str, None] = {}
        self.advice: dict[str, None] = {}  # why a failure that was found is no verdict
        self.bugs: dict[str, None] = {}
        self.stuck_at: Goal | None = None
        self.observed: list[str] = []  # what the numbers suggest, for a statement that gets no verdict
        self.fault: str | None = None  # makes the claim an error, unless a later stage settles it
        self.wanted_more = False  # whether more effort could have changed a failure
        self._proved: dict[Goal, Proof] = {}
        self._failed: dict[Goal, float] = {}  # the effort that was not enough
        self._rushed: set[Goal] = set()  # those of them that more time might have proved
        self._open: set[Goal] = set()
        self._steps: float | None = None  # counted only in a search that is limited in work
        self._pause: tuple[float, Callable[[], None]] | None = None
        self._restating = False

    def note_bug(self, name: str, bug: Exception) -> None:
        self.bugs[f"{name} ({type(bug).__name__}: {bug})"] = None

    def afresh(self, *, work: float | None = None, share: float = 1.0) -> Search:
        """A search with this one's notes and a share of its remaining time, but with nothing proved or failed.

        With `work`, a part of the whole time limit, its clock counts steps instead. It then gets equally far on every
        machine, unless one is so slow that the time ends first.
        """
        other = Search(self.order, lemmas=self.lemmas, hints=self.hints, seconds=self.seconds, deep=self.deep)
        other.tried, other.advice, other.bugs = self.tried, self.advice, self.bugs
        other.observed = self.observed
        other.deadline = other.ends = self.ends - (1 - share) * max(self.seconds_left, 0)
        if work is not None:
            other._steps, other.deadline = 0, work * self.seconds
        return other

    @property
    def seconds_left(self) -> float:
        return self.ends - time.process_time()

    def now(self) -> float:
        if self._steps is None:
            return time.process_time()
        return self._steps / _STEPS_A_SECOND if self.seconds_left > 0 else sys.float_info.max

    def check_time(self, steps: float = 1) -> None:
        """`steps` is the work since the last call, where a rule of the kernel is about 1."""
        if self._steps is not None:
            self._steps += steps
        now = self.now()
        if self._pause and now > self._pause[0]:
            (_, meanwhile), self._pause = self._pause, None
            meanwhile()
        if now > self.deadline:
            raise OutOfTime

    @contextmanager
    def paused_at(self, moment: float, meanwhile: Callable[[], None]) -> Iterator[None]:
        """If the block is still running at that moment, call `meanwhile`, and then go on with it."""
        self._pause = moment, meanwhile
        try:
            yield
        finally:
            self._pause = None

    def forget_rushed(self) -> None:
        for goal in self._rushed:
            del self._failed[goal]
        self._rushed.clear()

    @contextmanager
    def limited(self, *, effort: int | None = None, share: float = 1.0) -> Iterator[None]:
        """Run with this effort and this share of the remaining time. Using up the share raises Stuck."""
        saved = self.effort, self.deadline
        now = min(self.now(), self.deadline)
        self.effort = self.effort if effort is None else effort
        self.deadline = min(self.deadline, now + share * (self.deadline - now))
        try:
            yield
        except OutOfTime:
            self.cuts += 1
            if self.now() > saved[1]:
                raise
            self.wanted_more = True
            raise Stuck from None
        finally:
            self.effort, self.deadline = saved

    def prove(self, goal: Goal) -> Proof:
        if goal in self._proved:
            return self._proved[goal]
        if goal in self._open or len(self._open) > _MAX_NESTING or self._failed.get(goal, -1) >= self.effort:
            self.wanted_more |= self._failed.get(goal) != float("inf")
            self.cuts += goal in self._rushed
            raise Stuck
        self.check_time()
        cuts, outer_wanted, self.wanted_more = self.cuts, self.wanted_more, False
        self._open.add(goal)
        try:
            proof = self._proved[goal] = EVIDENT if goal.evident else self._by_some_method(goal)
            self.wanted_more = False
            return proof
        except Stuck:
            self._failed[goal] = self.effort if self.wanted_more else float("inf")
            if self.cuts > cuts:
                self._rushed.add(goal)
            raise
        finally:
            self._open.discard(goal)
            self.wanted_more |= outer_wanted

    def _by_some_method(self, goal: Goal) -> Proof:
        sampled = False
        for phase in self.order.phases:
            if phase.sampled and not sampled and not (phase.restates and self._restating):
                sampled = True
                if looks_false(goal):
                    raise Stuck
            if phase.dear and self.effort and fails_near_an_end(goal):
                raise Stuck
            for each in phase.methods:
                if each.cost > self.effort:
                    self.wanted_more = True
                elif proof := self._by(each, phase, goal):
                    return proof
        if self.stuck_at is None:
            self.stuck_at = goal
        raise Stuck

    def _by(self, method: Method, phase: Phase, goal: Goal) -> Proof | None:
        restated, self._restating = self._restating, phase.restates
        self.effort -= method.cost
        try:
            return find(method.path)(self, goal)
        except SETBACKS as setback:
            self.tried[method.name] = None
            if method.commits and isinstance(setback, Stuck):
                raise
        except BUGS as bug:
            self.note_bug(method.name, bug)
        finally:
            self.effort += method.cost
            self._restating = restated
        return None

    def simply(self, goal: Goal) -> Proof:
        """Prove with the methods that cost nothing."""
        wanted = self.wanted_more
        try:
            with self.limited(effort=0):
                return self.prove(goal)
        finally:
            self.wanted_more = wanted

    def attempt(self, goal: Goal, tactic: Tactic | None = None) -> Proof | None:
        """A proof, or None."""
        try:
            return (tactic or self.prove)(goal)
        except SETBACKS:
            return None

    def attempt_rule(self, goal: Goal, rule: str, /, **parameters: Any) -> Proof | None:
        """Like `apply`, but None if it fails."""
        return self.attempt(goal, lambda g: self.apply(g, rule, **parameters))

    def premises(self, goal: Goal, rule: str, /, **parameters: Any) -> list[Goal]:
        return RULES[rule].premises(goal, Step(parameters, Record(self.lemmas)))

    def apply(
        self,
        goal: Goal,
        rule: str,
        /,
        *,
        by: Mapping[int, Proof | Tactic] | None = None,
        then: Proof | Tactic | None = None,
        **parameters: Any,
    ) -> Proof:
        """Apply a kernel rule and prove its premises: as `by` says, the last by `then`, and the others by search."""
        self.check_time()
        premises = self.premises(goal, rule, **parameters)
        ways = {index % len(premises): way for index, way in (by or {}).items()}
        ways |= {len(premises) - 1: then} if then else {}
        proofs = []
        for index, premise in enumerate(premises):
            way = ways.get(index, self.prove)
            proofs.append(way if isinstance(way, Proof) else way(premise))
        return Proof(rule, parameters, tuple(proofs))
