"""Strategies: the stages of deciding a whole statement."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from symrank.language.statements import Statement
from symrank.provers.search import Search, Stuck

# The "proof" of a certificate. It may hold terms and proof trees.
Evidence = dict[str, Any]
Stage = Callable[[Search, Statement], Evidence | None]
Remark = Callable[[Search, Statement, Evidence], Evidence | None]


@dataclass(frozen=True)
class Strategy:
    name: str
    stage: Stage
    verdict: str
    order: int
    share: float


STRATEGIES: list[Strategy] = []
POINT_FINDERS: list[tuple[int, Stage]] = []
REMARKS: list[tuple[str, Remark]] = []


def strategy(name: str, verdict: str, order: int, *, share: float = 1.0) -> Callable[[Stage], Stage]:
    """Register a stage that looks for evidence of `verdict`, in at most `share` of the time that is left."""

    def register(stage: Stage) -> Stage:
        STRATEGIES.append(Strategy(name, stage, verdict, order, share))
        STRATEGIES.sort(key=lambda each: (each.order, each.name))
        return stage

    return register


def point_finder(order: int) -> Callable[[Stage], Stage]:
    """Register a way to find a point of the domain: {"point": {name: term}}, with "point_steps" if it needs them."""

    def register(stage: Stage) -> Stage:
        POINT_FINDERS.append((order, stage))
        POINT_FINDERS.sort(key=lambda each: each[0])
        return stage

    return register


def remark(verdict: str) -> Callable[[Remark], Remark]:
    """Register a search for optional evidence to add once the verdict is reached."""

    def register(function: Remark) -> Remark:
        REMARKS.append((verdict, function))
        return function

    return register


def domain_point(search: Search, statement: Statement) -> Evidence:
    for _, find in POINT_FINDERS:
        if found := find(search, statement):
            return found
    search.tried["finding a point of the domain"] = None
    raise Stuck


def at(point: Iterable[tuple[Any, Any]]) -> Evidence:
    """The evidence that names a point, from pairs of a variable and its value."""
    return {"point": {variable.value: value for variable, value in point}}
