"""symrank beside SymPy, Z3 and Maxima, on files of statements whose truth is given. See docs/benchmarks.md."""

import argparse
import json
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, suppress
from functools import partial
from pathlib import Path
from statistics import median
from types import ModuleType
from typing import NamedTuple

from peers import with_maxima, with_sympy, with_z3

from symrank.language.errors import InputError
from symrank.language.statements import Statement
from symrank.runner.options import Options
from symrank.runner.pipes import wait
from symrank.runner.processes import Child, guarded_group
from symrank.runner.runs import run_paths
from symrank.runner.statement_files import read_statements, read_text

PEERS = {"SymPy": with_sympy, "Z3": with_z3, "Maxima": with_maxima}
DEFAULT = Path(__file__).with_name("statements.jsonl")


class Answer(NamedTuple):
    says: bool | None
    seconds: float


class Case(NamedTuple):
    id: str
    statement: Statement
    truth: bool


def read_cases(path: Path) -> list[Case]:
    cases, lines = [], [line for line in read_text(path).splitlines() if line.strip()]
    for entry, line in zip(read_statements(path), lines, strict=True):
        if entry.claim.statement is None:
            raise InputError(f"{path}: {entry.claim.id}: {entry.fault}")
        if not isinstance(truth := json.loads(line).get("truth"), bool):
            raise InputError(f'{path}: {entry.claim.id} needs "truth": true or false')
        cases.append(Case(entry.claim.id, entry.claim.statement, truth))
    return cases


def ask_symrank(path: Path, cases: list[Case], seconds: float, jobs: int) -> list[Answer]:
    """As `symrank verify` would. An answer that comes after the limit does not count."""
    results = {result.claim.id: result for result in run_paths([path], Options(seconds, jobs)).results}
    says = {"proved": True, "refuted": False}
    own = [results[case.id] for case in cases]
    return [Answer(says.get(each.verdict) if each.seconds <= seconds else None, each.seconds) for each in own]


def _answer(peer: ModuleType, statement: Statement) -> bytes:
    start, says = time.perf_counter(), None
    with suppress(Exception):
        says = peer.ask(statement)
    return json.dumps([says, time.perf_counter() - start]).encode()


def ask_peer(peer: ModuleType, cases: list[Case], seconds: float, jobs: int) -> Iterator[tuple[Case, Answer]]:
    """Each statement in a process of its own, forked after the imports. At the limit it is killed, with any program
    that the peer started; so it is when the benchmark ends, however that happens."""
    waiting, running = cases[::-1], {}

    def stop(child: Child) -> Case:
        case, group = running.pop(child)
        child.stop()
        group.close()
        return case

    try:
        while waiting or running:
            while waiting and len(running) < jobs:
                case, group = waiting.pop(), ExitStack()
                child = Child(partial(_answer, peer, case.statement), group.enter_context(guarded_group()))
                running[child] = case, group
            wait([child.pipe for child in running], min(child.began for child in running) + seconds - time.monotonic())
            for child in [each for each in running if each.pipe.poll() or each.began + seconds <= time.monotonic()]:
                answer = child.answer()
                yield stop(child), Answer(*json.loads(answer)) if answer else Answer(None, seconds)
    finally:
        for child in list(running):
            stop(child)


def cached_answers(peer: ModuleType, cases: list[Case], arguments: argparse.Namespace) -> list[Answer]:
    """The cache has a line for each peer's version, time limit and statement."""
    path, heading = arguments.cache, f"{peer.version()}, {arguments.seconds:g} s: "
    lines = path.read_text(encoding="utf-8").splitlines() if path and path.exists() else []
    known = {key: Answer(*answer) for key, *answer in map(json.loads, lines)}
    missing = [case for case in cases if heading + str(case.statement) not in known]
    for case, answer in ask_peer(peer, missing, arguments.seconds, arguments.jobs):
        known[key := heading + str(case.statement)] = answer
        if path:
            with path.open("a", encoding="utf-8") as file:
                print(json.dumps([key, *answer]), file=file)
    return [known[heading + str(case.statement)] for case in cases]


def together(cases: list[Case], answers: list[list[Answer]]) -> list[Answer]:
    """The most favourable reading: the quickest right answer if any peer has one, else a wrong one."""
    return [
        min(own, key=lambda each: (each.says != case.truth, each.says is None, each.seconds))
        for case, *own in zip(cases, *answers, strict=True)
    ]


def right(cases: list[Case], answers: list[Answer]) -> dict[int, float]:
    """The time of each right answer, by its place."""
    return {index: each.seconds for index, each in enumerate(answers) if each.says == cases[index].truth}


def table(cases: list[Case], rows: dict[str, list[Answer]]) -> Iterator[str]:
    yield f"| of {len(cases)} | decided rightly | wrong | median time when right |\n| --- | ---: | ---: | ---: |"
    for name, answers in rows.items():
        times = right(cases, answers).values()
        wrong = sum(each.says == (not case.truth) for case, each in zip(cases, answers, strict=True))
        yield f"| {name} | {len(times)} | {wrong} | {f'{1000 * median(times):.0f} ms' if times else '–'} |"


def report(paths: list[Path], arguments: argparse.Namespace) -> Iterator[str]:
    files = {path: read_cases(path) for path in paths}
    cases = [case for own in files.values() for case in own]
    peers = {name: peer for name, peer in PEERS.items() if peer.available()}
    theirs = {name: cached_answers(peer, cases, arguments) for name, peer in peers.items()}
    quick, full = (
        [answer for path, own in files.items() for answer in ask_symrank(path, own, seconds, arguments.jobs)]
        for seconds in (arguments.quick, arguments.seconds)
    )
    limit, union = f"{arguments.seconds:g} s", together(cases, list(theirs.values()))
    rows = {f"symrank, {arguments.quick:g} s": quick, f"symrank, {limit}": full}
    rows |= {f"{peers[name].version()}, {limit}": answers for name, answers in theirs.items()}
    rows[f"the peers together, {limit}"] = union
    yield from table(cases, rows)
    ours, others = len(right(cases, quick)), len(right(cases, union))
    yield f"\n- Decided: {ours} at {arguments.quick:g} s, against {others} by the peers together at {limit}."
    ours_times, sympy_times = right(cases, full), right(cases, theirs["SymPy"])
    if both := ours_times.keys() & sympy_times.keys():
        a, b = (1000 * median(times[index] for index in both) for times in (ours_times, sympy_times))
        yield f"- On the {len(both)} that SymPy also decides: a median of {a:.0f} ms against {b:.0f} ms ({a / b:.2f}×)."
    yield from (f"- {name} is not installed, and was skipped." for name in PEERS if name not in peers)
    for index, case in enumerate(cases if arguments.each else ()):
        marks = (
            "?" if a[index].says is None else "right" if a[index].says == case.truth else "WRONG" for a in rows.values()
        )
        yield f"    {case.id}: {' '.join(marks)}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, default=[DEFAULT], help="statement files, taken together")
    parser.add_argument("--seconds", type=float, default=10, help="the limit for a statement (default: 10)")
    parser.add_argument("--quick", type=float, default=1, help="symrank's shorter limit (default: 1)")
    parser.add_argument("--jobs", type=int, default=1, help="statements at a time (default: 1)")
    parser.add_argument("--cache", type=Path, help="a file that keeps the peers' answers between runs")
    parser.add_argument("--each", action="store_true", help="list each statement's answers, in the table's order")
    arguments = parser.parse_args()
    try:
        Options(arguments.seconds, arguments.jobs), Options(arguments.quick)
        print(*report(arguments.files, arguments), sep="\n")
    except InputError as error:
        print(f"error: {error}", file=sys.stderr)
        sys.exit(2)


if __name__ == "__main__":
    main()
