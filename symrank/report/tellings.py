"""The proofs of a report, typeset. Each is told once: in a worker, and not at all if the cache has it."""

from collections.abc import Collection, Sequence
from functools import partial
from importlib import import_module

from symrank.runner.cache import NO_CACHE, Cache
from symrank.runner.results import Result
from symrank.runner.workers import Sequel, Stopped, run_jobs

_SECONDS = 60
Typeset = dict[str, str]  # by format
Task = tuple[Result, list[Result], list[str]]  # a result, those that it cites, and the formats that are missing


class Tellings:
    """`formats` are some of "html" and "latex". A proof that cannot be told is left out, with the reason."""

    def __init__(self, formats: Collection[str] = ("html", "latex"), cache: Cache = NO_CACHE) -> None:
        self._formats, self._cache = formats, cache
        self._judged: dict[str, Result] = {}
        self._typeset: dict[str, Typeset] = {}
        self.faults: dict[str, str] = {}

    def next_to(self, result: Result) -> Sequel | None:
        """A job for the worker that has just replayed the proof, and so has much of it worked out already."""
        if task := self._task(result):
            return Sequel(partial(_told, task), partial(self._store, task), _SECONDS)
        return None

    def complete(self, results: Sequence[Result], jobs: int) -> None:
        """Tell those that are still missing."""
        self._judged |= {result.claim.id: result for result in results if result.judgement and not result.error}
        tasks = {result.claim.id: task for result in results if (task := self._task(result))}

        def store(id: str, told: Typeset | str | Stopped) -> None:
            self._store(tasks[id], told)
            if not isinstance(told, dict):
                self.faults[id] = told.why if isinstance(told, Stopped) else told

        run_jobs(
            dict.fromkeys(tasks, ()), _told, store, seconds=lambda _: _SECONDS, jobs=jobs, brief=tasks.__getitem__,
            prepare=self.load_typesetters,
        )  # fmt: skip

    def load_typesetters(self) -> None:
        """Once here, instead of once in each worker."""
        for name in ("proofs.markup", "document", *self._formats) if self._formats else ():
            import_module(f"symrank.report.{name}")

    def of(self, result: Result, format: str) -> str:
        return "" if result.error else self._typeset.get(result.claim.id, {}).get(format, "")

    def _task(self, result: Result) -> Task | None:
        if result.error or result.judgement is None or result.certificate is None:
            return None
        self._judged[result.claim.id] = result
        used = (self._judged[id] for id in result.judgement.uses if id in self._judged)
        cited = [Result(lemma.claim, lemma.judgement) for lemma in used]
        if result.claim.id not in self._typeset and self._formats:
            self._typeset[result.claim.id] = self._cache.get(*_key(result, cited)) or {}
        missing = [format for format in self._formats if format not in self._typeset[result.claim.id]]
        return (result, cited, missing) if missing else None

    def _store(self, task: Task, told: Typeset | str | Stopped) -> None:
        result, cited, _ = task
        if isinstance(told, dict):
            self._typeset[result.claim.id] |= told
            self._cache.put(self._typeset[result.claim.id], *_key(result, cited))


def _key(result: Result, cited: list[Result]) -> tuple[object, ...]:
    return "proof", result.certificate, [(lemma.claim.id, lemma.claim.statement) for lemma in cited]


def _told(task: Task) -> Typeset | str:
    from symrank.report.proofs import Explanation

    result, cited, formats = task
    try:
        explanation, ids = Explanation.of(result, cited), {lemma.claim.id for lemma in cited}
        return {format: import_module(f"symrank.report.{format}").proof(explanation, ids) for format in formats}
    except Exception as error:
        return f"{type(error).__name__}: {error}"
