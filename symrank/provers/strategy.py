"""Strategies: the stages of deciding a whole statement."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from symrank.language.statements import Statement
from symrank.provers.loading import find
from symrank.provers.search import Search, Stuck

# The "proof" of a certificate. It may hold terms and proof trees.
Evidence = dict[str, Any]


@dataclass(frozen=True)
class Strategy:
    """A function of a search and a statement, which returns evidence of `verdict` or None."""

    name: str
    path: str
    verdict: str
    share: float = 1.0  # of the time for first turns that is left; for a finite scope, of the whole time, as work
    continues: str = ""  # a stage that this one is of no use beside, while that is only paused
    again: bool = True  # whether it gets a second turn, if it was short of time and time is left


@dataclass(frozen=True)
class Remark:
    """A function of a search, a statement and the evidence of `verdict`, which returns more evidence or None."""

    path: str
    verdict: str
    about: str = ""  # the one operator whose statements it has something to say of


def domain_point(search: Search, statement: Statement) -> Evidence:
    """{"point": {name: term}}, with "point_steps" if it needs them."""
    for path in search.order.point_finders:
        if found := find(path)(search, statement):
            return found
    search.tried["finding a point of the domain"] = None
    raise Stuck


def at(point: Iterable[tuple[Any, Any]]) -> Evidence:
    """The evidence that names a point, from pairs of a variable and its value."""
    return {"point": {variable.value: value for variable, value in point}}
