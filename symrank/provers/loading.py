"""Provers are named by their paths and loaded on first use, so a statement that ends early loads little."""

from functools import cache
from pkgutil import resolve_name
from typing import Any

from symrank.kernel.theories import load_all

_ON_THE_CORE = ("logic.", "polynomials.", "counterexamples.", "proving.", "shortening.")


@cache
def find(path: str) -> Any:
    """What has this dotted path below `symrank.provers`."""
    if not path.startswith(_ON_THE_CORE):
        load_all()
    return resolve_name(f"symrank.provers.{':'.join(path.rsplit('.', 1))}")
