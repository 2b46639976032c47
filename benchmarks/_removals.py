"""Which rows of provers/order.py can be removed at no loss, on these statement files and theorem modules?

Each statement is decided once, noting the rows that had a part in its evidence. Then each row in turn is left out, and
those statements are decided again, cheapest first, until a verdict is lost. Times are CPU times.
"""

import argparse
import time
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from pkgutil import resolve_name
from typing import Any, NamedTuple

from symrank.language.errors import InputError
from symrank.language.statements import Statement
from symrank.language.terms import Term
from symrank.provers import loading
from symrank.provers.decide import decide
from symrank.provers.order import PHASES, STRATEGIES
from symrank.provers.proof import EVIDENT, Proof
from symrank.runner.collecting import collect, find_files
from symrank.runner.limits import OutOfTime, time_limit
from symrank.runner.options import MODULE_SECONDS
from symrank.runner.workers import Stopped, run_jobs

ROWS = [row.path for row in (*(method for phase in PHASES for method in phase.methods), *STRATEGIES)]


class Case(NamedTuple):
    id: str
    statement: Statement
    lemmas: Mapping[str, Statement]
    hints: Sequence[Term]
    seconds: float


class Outcome(NamedTuple):
    verdict: str | None = None
    rows: frozenset[str] = frozenset()
    seconds: float = 0.0


def read_cases(paths: Sequence[Path], seconds: float) -> list[Case]:
    """A claim may cite each that it uses: whether that one is proved is a case of its own."""
    contents = collect(find_files(paths), seconds=MODULE_SECONDS, jobs=1)
    known = {entry.claim.id: entry.claim.statement for entry in [*contents.entries, *contents.imported]}
    return [
        Case(c.id, c.statement, {id: known[id] for id in c.uses}, c.hints, seconds if entry.is_text else MODULE_SECONDS)
        for entry in contents.entries
        if (c := entry.claim).statement and not entry.fault
    ]


def decided(case: Case, without: Collection[str] = ()) -> Outcome:
    """In a process of its own, so that no cache is warm."""
    outcomes: dict[str, Outcome | Stopped] = {}
    run_jobs({"": ()}, lambda _: _watched(case, without), outcomes.__setitem__, seconds=lambda _: case.seconds, jobs=1)
    return outcomes[""] if isinstance(outcomes[""], Outcome) else Outcome()


def _watched(case: Case, without: Collection[str]) -> Outcome:
    makers, last = defaultdict(set), {}

    def watch(name: str) -> Callable[..., Any]:
        path, function = name.removeprefix("symrank.provers.").replace(":", "."), resolve_name(name)

        def row(*arguments: Any) -> Any:
            found = None if path in without else function(*arguments)
            if isinstance(found, Proof) and found is not EVIDENT:
                makers[found].add(path)
            elif isinstance(found, dict):
                last[path] = found
            return found

        return row

    loading.resolve_name = watch
    loading.find.cache_clear()
    start = time.process_time()
    with suppress(InputError, OutOfTime), time_limit(case.seconds * 1.05 + 0.2):
        attempt = decide(case.statement, lemmas=case.lemmas, hints=case.hints, seconds=case.seconds)
        if attempt.certificate:
            rows = {*last, *(path for proof in _proofs(last, set()) for path in makers[proof])}
            return Outcome(attempt.certificate["verdict"], frozenset(rows), time.process_time() - start)
    return Outcome()


def _proofs(data: Any, seen: set[Proof]) -> Iterator[Proof]:
    if isinstance(data, Proof) and data not in seen:
        seen.add(data)
        yield data
        yield from _proofs([data.parameters, data.premises], seen)
    elif isinstance(data, dict | list | tuple):
        for item in data.values() if isinstance(data, dict) else data:
            yield from _proofs(item, seen)


def loss(row: str, survey: Sequence[tuple[Case, Outcome]]) -> str:
    served = sorted((pair for pair in survey if row in pair[1].rows), key=lambda pair: pair[1].seconds)
    before = after = 0.0
    for case, outcome in served:
        again = decided(case._replace(seconds=min(case.seconds, 2 + 4 * outcome.seconds)), [row])
        if again.verdict != outcome.verdict:
            return f"needed by {case.id} (serves {len(served)})"
        before, after = before + outcome.seconds, after + again.seconds
    return f"no verdict lost (serves {len(served)}: {before:.1f} s with it, {after:.1f} s without)"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="+", type=Path)
    parser.add_argument("--timeout", type=float, default=2, help="seconds for a text statement")
    parser.add_argument("--rows", default="", help="try only the rows whose path holds this text")
    arguments = parser.parse_args()
    try:
        cases = read_cases(arguments.paths, arguments.timeout)
    except InputError as error:
        parser.error(str(error))
    survey = [(case, decided(case)) for case in cases]
    print(f"{sum(bool(outcome.verdict) for _, outcome in survey)} of {len(survey)} statements have a verdict")
    for row in ROWS:
        if arguments.rows in row:
            print(f"{row}: {loss(row, survey)}", flush=True)


if __name__ == "__main__":
    main()
