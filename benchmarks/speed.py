"""The time of whole commands, as ratios against the first release in one run. See docs/benchmarks.md."""

import argparse
import io
import json
import os
import shutil
import statistics
import subprocess
import sys
import tarfile
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

ROOT, RELEASE = Path(__file__).resolve().parents[1], "ddb713e"
SMALL_CLAIM = 'from symrank import Claim\n\nClaim("added", "x^2 + 1 >= 2*x")\n'
EDIT = "theorems/section_4/binomial_levels.py", "given=[h >= 0,", "given=[h >= 1,"


class Cost(NamedTuple):
    wall: float
    cpu: float


class Version:
    """A checkout's commands, run in an empty folder with a copy of the theorem modules and an empty cache."""

    def __init__(self, checkout: Path, theorems: Path, folder: Path) -> None:
        self.folder = folder
        shutil.copytree(theorems, folder / "theorems")
        self.environment = os.environ | {
            "PYTHONPATH": str(checkout),
            "SYMRANK_CACHE": str(folder / "cache"),
            "PYTHONDONTWRITEBYTECODE": "",  # byte code is kept, as for an installed package
            "PYTHONPYCACHEPREFIX": str(folder / "byte-code"),
        }
        for package in (checkout / "symrank", folder / "theorems"):
            self.python("-m", "compileall", "-q", str(package))
        self.python("-c", "import sympy, jinja2, latex2mathml.converter, scipy.optimize, networkx, filelock, psutil")
        self.symrank("check", "x > x - 1")

    def python(self, *arguments: str) -> Cost:
        began, before = time.perf_counter(), sum(os.times()[2:4])
        done = subprocess.run([sys.executable, *arguments], cwd=self.folder, env=self.environment, capture_output=True)
        if done.returncode:
            sys.exit(f"python {' '.join(arguments)} failed:\n{(done.stderr or done.stdout).decode()[-2000:]}")
        return Cost(time.perf_counter() - began, sum(os.times()[2:4]) - before)

    def symrank(self, *arguments: str) -> Cost:
        return self.python("-m", "symrank", *arguments)

    def edit(self, name: str, old: str, new: str) -> None:
        text = (self.folder / name).read_text(encoding="utf-8")
        if old not in text:
            sys.exit(f"{name} no longer has {old}: choose another EDIT")
        (self.folder / name).write_text(text.replace(old, new, 1), encoding="utf-8")


Timing = tuple[str, Cost, Cost]  # a task, its cost now, and the cost that it is compared with


def row(task: str, rounds: list[tuple[Cost, Cost]]) -> str:
    ratios = sorted(before.wall / now.wall for now, before in rounds)
    by_cpu = statistics.median(before.cpu / now.cpu for now, before in rounds)
    times = " | ".join(f"{statistics.median(cost.wall for cost in side):.2f} s" for side in zip(*rounds, strict=True))
    return (
        f"| {task} | {times} | {statistics.median(ratios):.1f} | {ratios[0]:.1f} to {ratios[-1]:.1f} | {by_cpu:.1f} |"
    )


def timings(now: Version, on_old_modules: Version, release: Version, statements: int) -> Iterator[Timing]:
    """The release runs between the two that are compared with it, since a machine's speed drifts."""
    own, first, mixed = (version.symrank("verify") for version in (now, release, on_old_modules))
    yield "`verify`, first run", own, first
    yield "`verify`, first run on the release's modules", mixed, first
    yield "`verify`, nothing changed", now.symrank("verify"), first  # the release does all of it every time
    own, replay, mixed = (version.symrank("recheck", "reports") for version in (now, release, on_old_modules))
    yield "`recheck`", own, replay
    yield "`recheck` of the report on the release's modules", mixed, replay
    (now.folder / "theorems/added.py").write_text(SMALL_CLAIM)
    yield "`verify`, one small claim added", now.symrank("verify"), first
    now.edit(*EDIT)
    yield "`verify`, one claim edited", now.symrank("verify"), first
    lines = "".join(json.dumps({"statement": f"x^2 + {n} >= {n}"}) + "\n" for n in range(statements))
    for version in (now, release):
        (version.folder / "small.jsonl").write_text(lines)
    own, old = (each.symrank("verify", "small.jsonl", "--format", "json", "--out", "small") for each in (now, release))
    yield f"{statements:,} small statements, to JSON", own, old
    pairs = [(now.symrank("check", "x^2 >= 0"), now.python("-c", "import sympy")) for _ in range(9)]
    own, sympy = map(min, zip(*pairs, strict=True))
    yield "`check`, against `import sympy`", own, sympy


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--statements", type=int, default=2000, help="how many small ones (default: 2000)")
    parser.add_argument("--rounds", type=int, default=3, help="how often to run it all (default: 3)")
    arguments = parser.parse_args()
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True)
    if archive.returncode:
        sys.exit(f"this needs a clone that has the commit {RELEASE}")
    with tempfile.TemporaryDirectory() as name, tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        folder = Path(name)
        files.extractall(folder / "checkout", filter="data")
        old = folder / "checkout"
        rounds: dict[str, list[tuple[Cost, Cost]]] = {}
        for index in range(arguments.rounds):
            now = Version(ROOT, ROOT / "theorems", folder / f"now-{index}")
            on_old_modules = Version(ROOT, old / "theorems", folder / f"mixed-{index}")
            release = Version(old, old / "theorems", folder / f"release-{index}")
            for task, cost, before in timings(now, on_old_modules, release, arguments.statements):
                rounds.setdefault(task, []).append((cost, before))
            print(f"round {index + 1} of {arguments.rounds} is done", file=sys.stderr)
    print("| | now | compared with | times as fast | range | by CPU time |\n| --- |" + " ---: |" * 5)
    print(*(row(task, costs) for task, costs in rounds.items()), sep="\n")


if __name__ == "__main__":
    main()
