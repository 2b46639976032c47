"""The figures of a report, drawn on every core unless the cache has them."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from symrank.report.scene import Figure
from symrank.runner.cache import Cache
from symrank.runner.workers import Stopped, run_jobs

_SECONDS = 60


class Order(NamedTuple):
    name: str
    draw: Callable[[Any], Figure | None]
    subject: object


def draw_all(orders: Sequence[Order], warnings: list[str], cache: Cache, jobs: int) -> list[Figure | None]:
    """Whatever is wrong with a figure, the verdicts still have to reach the reader: it is named in `warnings`."""
    drawn = {index: cache.get("figure", order.subject) for index, order in enumerate(orders)}

    def draw(index: int) -> list[Figure | None] | Stopped:
        try:
            return [orders[index].draw(orders[index].subject)]
        except Exception as error:
            return Stopped(str(error) or type(error).__name__)

    def store(index: int, outcome: list[Figure | None] | Stopped) -> None:
        drawn[index] = outcome
        if not isinstance(outcome, Stopped):
            cache.put(outcome, "figure", orders[index].subject)

    missing = {index: () for index, found in drawn.items() if found is None}
    run_jobs(missing, draw, store, seconds=lambda _: _SECONDS, jobs=jobs, brief=int)
    warnings += [f"{orders[i].name} was left out: {each.why}" for i, each in drawn.items() if isinstance(each, Stopped)]
    return [None if isinstance(each, Stopped) else each[0] for each in drawn.values()]
