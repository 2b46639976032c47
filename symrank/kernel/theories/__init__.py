"""One folder for each subject. Its `theory.toml` says what it declares, so that it is loaded only when needed."""

from collections.abc import Iterable
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

from symrank.language.registry import LOADERS


@cache
def catalogue() -> dict[str, dict[str, Any]]:
    import tomllib  # a small statement of the core is settled sooner than these are read

    files = sorted(Path(__file__).parent.glob("*/theory.toml"))
    return {file.parent.name: tomllib.loads(file.read_text(encoding="utf-8")) for file in files}


@cache
def _homes(kind: str) -> dict[str, str]:
    return {name: theory for theory, about in catalogue().items() for name in about.get(kind, "").split()}


def home_of(kind: str, name: str) -> str | None:
    """The theory to look in for an operator, spelling, sort, rule or scope that is not the core's."""
    return _homes(kind).get(name) or _homes(kind).get("*")


def with_foundations(theories: Iterable[str]) -> set[str]:
    return {each for name in theories for each in (name, *with_foundations(catalogue()[name]["stands_on"]))}


def load_all() -> None:
    for theory in catalogue():
        import_module(f"{__name__}.{theory}")


def _load(kind: str, name: str) -> None:
    if theory := home_of(kind, name):
        import_module(f"{__name__}.{theory}")


LOADERS.append(_load)
