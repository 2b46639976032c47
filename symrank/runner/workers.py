"""Jobs in worker processes, each under a time limit and a memory limit."""

import gc
import io
import os
import pickle
import resource
import signal
import sys
import time
from collections.abc import Callable, Collection, Hashable, Mapping
from contextlib import ExitStack, suppress
from dataclasses import dataclass, replace
from functools import partial
from graphlib import CycleError, TopologicalSorter
from heapq import heappop, heappush
from typing import Any, NamedTuple, TypeVar

from symrank.runner.limits import FATAL, INTERRUPT, TICK, OutOfTime, Watch, prepare_worker
from symrank.runner.pipes import wait
from symrank.runner.processes import Child, guarded_group

MEMORY = 3 << 29  # bytes that a job may add to what its process starts with
_retired = False

Key = TypeVar("Key", bound=Hashable)
Value = TypeVar("Value")


@dataclass(frozen=True)
class Stopped:
    """Stands for the result of a job whose process ended without one."""

    why: str
    seconds: float = 0.0
    hung: bool = False


@dataclass(frozen=True, eq=False)
class Sequel:
    """Work for the process that has just finished a job. If that cannot go on, the work is simply not done."""

    work: Callable[[], Any]  # it is pickled
    done: Callable[[Any], None]
    seconds: float


def retire() -> None:
    """In a worker: take no further job, since this one may have left traces."""
    global _retired
    _retired = True


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def cycles(needs: Mapping[Key, Collection[Key]]) -> dict[Key, list[Key]]:
    """For keys that together break every cycle, a cycle through each: [a, b, a]."""
    found: dict[Key, list[Key]] = {}
    while True:
        try:
            TopologicalSorter({key: before for key, before in needs.items() if key not in found}).prepare()
        except CycleError as error:
            found |= dict.fromkeys(error.args[1], error.args[1][::-1])
        else:
            return found


def run_jobs(
    needs: Mapping[Key, Collection[Key]],
    job: Callable[[Any], Value],
    done: Callable[[Key, Value | Stopped], object],
    *,
    seconds: Callable[[Key], float],
    jobs: int,
    brief: Callable[[Key], object] | None = None,
    known: Callable[[Key], Value | None] = lambda _: None,
    prepare: Callable[[], None] = lambda: None,
    meanwhile: Callable[[], None] = lambda: None,
) -> None:
    """Run `job` on each key after the keys it needs, and pass each result to `done`.

    A job's process is forked when it starts, so it sees all that `done` has stored. None outlives this call, or this
    process. A job sets its own `time_limit`, of about `seconds`; one that spends as long waiting is interrupted too.

    With `brief`, the job gets `brief(key)` in place of the key and must need nothing else. A process that finishes
    one in good health then goes on to the next, or first to the `Sequel` that `done` returns. A key whose result is
    `known` gets no job. `prepare` is called before the first fork, to load what all jobs need, and `meanwhile` after.
    """
    needs = {key: [other for other in before if other in needs] for key, before in needs.items()}
    order, urgency = TopologicalSorter(needs), _urgency(needs)
    order.prepare()
    ready: list[tuple[tuple[int, int], Key]] = []
    running: dict[Key | Sequel, _Worker] = {}
    idle: list[_Worker] = []
    chores = [meanwhile]
    with ExitStack() as stack:
        group = 0

        def start(key: Key) -> _Worker:
            nonlocal group
            if not group:
                prepare()
                group = stack.enter_context(guarded_group())
                stack.callback(lambda: [worker.stop() for worker in (*running.values(), *idle)])
            task = brief(key) if brief else key
            while idle:
                if idle[-1].takes_on(task, seconds(key)):
                    return idle.pop()
                idle.pop().stop()
            return _Worker(job, task, group, seconds(key), goes_on=brief is not None)

        while order.is_active() or running:
            while keys := order.get_ready():
                for key in keys:
                    if (value := known(key)) is None:
                        heappush(ready, (urgency[key], key))
                    else:
                        done(key, value)
                        order.done(key)
            while ready and len(running) < jobs:
                _, key = heappop(ready)
                running[key] = start(key)
            if running:
                while chores:
                    chores.pop()()
                wait([worker.pipe for worker in running.values()], TICK)
            for over, worker in [each for each in running.items() if each[1].is_over()]:
                sequel = None
                if isinstance(over, Sequel):
                    over.done(worker.outcome())
                else:
                    sequel = done(over, worker.outcome())
                    order.done(over)
                if isinstance(sequel, Sequel) and worker.takes_on(_Call(sequel.work), sequel.seconds):
                    running[sequel] = worker
                else:
                    idle.append(worker)
                del running[over]


def _urgency(needs: Mapping[Key, Collection[Key]]) -> dict[Key, tuple[int, int]]:
    """The start of the longest chain comes first, so that no core waits at the end. Otherwise the order stays."""
    chain = dict.fromkeys(needs, 0)
    for key in reversed(list(TopologicalSorter(needs).static_order())):
        for other in needs[key]:
            chain[other] = max(chain[other], chain[key] + 1)
    return {key: (-chain[key], position) for position, key in enumerate(needs)}


class _Call(NamedTuple):
    work: Callable[[], object]


def _asked_for(job: Callable[[Any], object], request: bytes) -> object:
    task = pickle.loads(request)
    return task.work() if isinstance(task, _Call) else job(task)


class _Worker(Child):
    def __init__(self, job: Callable[[Any], object], task: object, group: int, seconds: float, goes_on: bool) -> None:
        more = (lambda request: _answer(partial(_asked_for, job, request))) if goes_on else None
        super().__init__(partial(_first_answer, partial(job, task)), group, more)
        self._begin(seconds, 0.0)

    def _begin(self, seconds: float, worked: float) -> None:
        self._watch, self._seconds, self._hung = Watch(self.pid, worked), max(seconds, 1), False
        self._most_work = worked + 3 * self._seconds + 15
        self._idle_after: float | None = None  # its CPU time, once it is fit for another job

    def takes_on(self, task: object, seconds: float) -> bool:
        if self._idle_after is None or self.has_ended():
            return False
        try:
            request = pickle.dumps(task)
        except RecursionError:  # a new process inherits it instead
            return False
        self._begin(seconds, self._idle_after)
        self.ask(request)
        return True

    def is_over(self) -> bool:
        if self.pipe.poll() or self.has_ended():
            return True
        self._watch.look()
        if self._watch.waited > self._seconds:
            os.kill(self.pid, INTERRUPT)  # so that the job itself can say where it was
        # The second is for a job that has put its own timers out of action.
        self._hung = self._watch.waited > self._seconds + 2 or self._watch.worked > self._most_work
        return self._hung

    def outcome(self) -> Any:
        answer = self.answer()
        try:
            outcome, self._idle_after = (self._stopped(), None) if answer is None else pickle.loads(answer)
        except Exception as error:
            outcome = _crash(error)
        if self._idle_after is None or self._more is None:
            self.stop()
        return replace(outcome, seconds=time.monotonic() - self.began) if type(outcome) is Stopped else outcome

    def _stopped(self) -> Stopped:
        status = self.stop()
        if self._hung or status == -FATAL:
            return Stopped("it hung, and was stopped at the time limit", hung=True)
        if status == -signal.SIGABRT:
            return Stopped("its process aborted, as it does when exact arithmetic runs out of memory")
        return Stopped(f"its process crashed (exit status {status})")


def _crash(error: BaseException) -> Stopped:
    if isinstance(error, MemoryError):
        return Stopped("it ran out of memory")
    return Stopped(f"it crashed with {type(error).__name__}: {error}")


def _first_answer(work: Callable[[], object]) -> bytes:
    prepare_worker()
    gc.set_threshold(1_000_000, 50, 50)  # terms have no cycles, and a search makes millions of them
    sys.set_int_max_str_digits(0)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # each thread takes address space, and the cores are in use
    # Stdout is for results, and FLINT and theorem modules write to it.
    nowhere = os.open(os.devnull, os.O_RDWR)
    os.dup2(nowhere, 0)
    os.dup2(nowhere, 1)
    sys.stdin, sys.stdout = io.StringIO(), sys.stderr
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    if size := _size():
        soft, hard = resource.getrlimit(resource.RLIMIT_AS)
        if soft == resource.RLIM_INFINITY or size + MEMORY < soft:
            resource.setrlimit(resource.RLIMIT_AS, (size + MEMORY, hard))
    return _answer(work)


def _answer(work: Callable[[], object]) -> bytes:
    """The outcome; and the CPU time so far if the process is fit for more, with most of its memory still free."""
    # A collection would copy the pages shared with the parent, and walk through all that earlier jobs have cached.
    # The little garbage that they left goes when the process does.
    gc.freeze()
    try:
        outcome = _on_roomy_stack(work)
        limit = resource.getrlimit(resource.RLIMIT_AS)[0]
        has_room = limit == resource.RLIM_INFINITY or limit - _size() > MEMORY * 2 // 3
        is_fit = has_room and not (OutOfTime.has_struck or _retired)
        return pickle.dumps((outcome, time.process_time() if is_fit else None))
    except BaseException as error:
        return pickle.dumps((_crash(error), None))


def _size() -> int:
    """In bytes of address space. Only Linux tells it, and enforces a limit on it."""
    with suppress(OSError, ValueError), open("/proc/self/statm", "rb", buffering=0) as file:
        return int(file.read(100).split()[0]) * resource.getpagesize()
    return 0


def _on_roomy_stack(work: Callable[[], object]) -> object:
    return work()


# CPython maps and unmaps a chunk of its frame stack whenever a recursion crosses a 16 KiB boundary, and a search does
# so all the time. One frame of just over 1 MiB gets a chunk of 2 MiB, in which the later frames fit.
_on_roomy_stack.__code__ = _on_roomy_stack.__code__.replace(co_stacksize=1 << 17)
