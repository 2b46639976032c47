"""Theorem modules that need not be run again, since all that they can depend on is their own unchanged source.

A module is plain if it, and each of the user's modules that it imports, imports only mathematics and opens no file.
Any other may read a file, the clock or the environment, and is run every time.
"""

import ast
import os
import sys
import time
from collections.abc import Collection
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from symrank.runner.cache import Cache, digest
from symrank.runner.entries import Contents
from symrank.runner.papers import section_of

_PURE = {
    *("symrank", "sympy", "mpmath", "flint", "math", "fractions", "decimal", "itertools", "functools", "operator"),
    *("collections", "dataclasses", "enum", "typing", "textwrap", "re", "__future__"),
}
_IMPURE = {"open", "input", "print", "eval", "exec", "compile", "__import__", "__builtins__", "__file__"}
_READERS = {"read_links"}  # of those libraries
_CLOCK_TICK = 50_000_000  # nanoseconds by which a file's time may lag


class Sources:
    """In a worker: notes which of the user's files a module runs."""

    def __init__(self) -> None:
        self._before, self._began = set(sys.modules), time.time_ns()

    def if_plain(self) -> dict[str, str] | None:
        """The digest of each file, by its path."""
        new = {name: module for name, module in sys.modules.items() if name not in self._before}
        files = {name: getattr(module, "__file__", None) for name, module in new.items()}
        own = {name: file for name, file in files.items() if file and _top(name) not in _PURE | sys.stdlib_module_names}
        found, names = {}, frozenset(map(_top, own))
        for file in own.values():
            source = Path(file).read_bytes()
            # One that was saved meanwhile may not be what ran.
            if os.stat(file).st_ctime_ns > self._began - _CLOCK_TICK or not _is_plain(source, names):
                return None
            found[file] = digest(source)
        return found


def remember(cache: Cache, file: Path, contents: Contents) -> None:
    if contents.sources and not any(entry.fault for entry in (*contents.entries, *contents.imported)):
        cache.put((contents, _surroundings(contents.sources)), *_key(file))


def unchanged(cache: Cache, file: Path) -> Contents | None:
    with suppress(OSError):
        if found := cache.get(*_key(file)):
            contents, surroundings = found
            is_same = all(digest(Path(path).read_bytes()) == was for path, was in contents.sources.items())
            return contents if is_same and _surroundings(contents.sources) == surroundings else None
    return None


def _key(file: Path) -> tuple[str, ...]:
    return "module", str(file), os.getcwd()  # places are shown from the current folder


def _surroundings(sources: Collection[str]) -> list[object]:
    """Each file's section, and whether a package of its name would now be imported in its place."""
    return [(section_of(path), path.with_suffix("").is_dir()) for path in map(Path, sources)]


@lru_cache(maxsize=256)
def _is_plain(source: bytes, own: frozenset[str]) -> bool:
    for node in ast.walk(ast.parse(source)):
        match node:
            case ast.Name(id=name) if name in _IMPURE | _READERS:
                return False
            case ast.Attribute(attr=name) | ast.alias(name=name) if name in _READERS:
                return False
            case ast.Try(handlers=[_, *_]):  # it may be asking whether a module exists
                return False
            case ast.Import(names=names) if not {_top(each.name) for each in names} <= _PURE | own:
                return False
            case ast.ImportFrom(module=str(module), level=0) if _top(module) not in _PURE | own:
                return False
    return True


def _top(name: str) -> str:
    return name.partition(".")[0]
