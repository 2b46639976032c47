"""A whole run: from paths to results."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from importlib import import_module
from pathlib import Path

from symrank.language.errors import InputError
from symrank.runner.cache import NO_CACHE
from symrank.runner.collecting import collect, find_files, unread_modules
from symrank.runner.options import Options
from symrank.runner.papers import read_paper
from symrank.runner.planning import plan
from symrank.runner.proving import prove_all
from symrank.runner.results import Result, Run, Source
from symrank.runner.reuse import Reuse

_LEAST_IMPORT_SECONDS = 5


def run_paths(
    paths: Sequence[Path],
    options: Options,
    *,
    only: Sequence[str] = (),
    picture_class: type | tuple[()] = (),
    reuse: Reuse | None = None,
    progress: Callable[[int, int], None] = lambda done, total: None,
    before_proving: Callable[[Run, list[str]], None] = lambda empty, picked: None,
    on_result: Callable[[Result], object] = lambda _: None,
    meanwhile: Callable[[], None] = lambda: None,
) -> Run:
    """`before_proving` gets the run with no results yet, and the ids that will be proved. It may raise.

    `on_result` is as for `prove_all`. `meanwhile` is called while theorem modules run, if any do.
    """
    files = find_files(paths)
    sources = [read_paper(folder)[0] for folder in dict.fromkeys(file.parent for file in files if file.suffix == ".py")]
    seconds = max(options.seconds(is_text=False), _LEAST_IMPORT_SECONDS)
    cache = reuse.cache if reuse else NO_CACHE

    def load() -> None:
        import_module("symrank.runner.settling")
        meanwhile()

    contents = collect(
        files, seconds=seconds, jobs=options.workers, picture_class=picture_class, cache=cache, meanwhile=load
    )
    if not contents.entries:
        raise InputError(f"there is no claim in {', '.join(map(str, paths))}")
    entries = plan(contents.entries, contents.imported, only)
    source = sources[0] if len(set(sources)) == 1 else Source()
    whole = plan(contents.entries, contents.imported) if only else entries
    pictures, unread = tuple(contents.pictures.values()), tuple(unread_modules(files))
    empty = Run((), source, tuple(map(str, paths)), pictures, tuple(whole), unread)
    before_proving(empty, [entry.claim.id for entry in entries if not entry.fault])
    finished: list[Result] = []
    total = sum(not entry.fault for entry in entries)

    def count(result: Result) -> object:
        finished.append(result)
        progress(len(finished), total)
        return on_result(result)

    progress(0, total)
    return replace(empty, results=tuple(prove_all(entries, options, count, reuse)))
