"""Typesetting is slow, and a report has its templates and nearly all its formulas in common with the one before."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from typing import TYPE_CHECKING, Any, TypeVar

if TYPE_CHECKING:
    from symrank.runner.cache import Cache

Value = TypeVar("Value")

_MOST = 100_000
_earlier: dict[tuple[str, str], Any] = {}
_used: dict[tuple[str, str], Any] = {}


def once(typeset: Callable[[str], Value]) -> Callable[[str], Value]:
    """For a function of a formula's LaTeX alone."""
    name = f"{typeset.__module__}.{typeset.__name__}"

    @wraps(typeset)
    def remembering(latex: str) -> Value:
        if (value := recalled(name, latex)) is None:
            keep(value := typeset(latex), name, latex)
        return value

    return remembering


def recalled(kind: str, source: str) -> Any:
    key = kind, source
    if key not in _used and key in _earlier:
        _used[key] = _earlier[key]
    return _used.get(key)


def keep(value: object, kind: str, source: str) -> None:
    if len(_used) > _MOST:
        _used.clear()
    _used[kind, source] = value


@contextmanager
def kept_in(cache: "Cache", report: str) -> Iterator[None]:
    _earlier.update(cache.get("formulas", report) or {})
    _used.clear()
    try:
        yield
        if _used.keys() - _earlier.keys():
            cache.put(_used, "formulas", report)
    finally:
        _earlier.clear()
