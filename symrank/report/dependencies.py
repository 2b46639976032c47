"""Which claims rest on which, drawn in columns from left to right."""

from collections.abc import Container, Hashable, Mapping, Sequence
from itertools import pairwise
from statistics import fmean
from typing import TYPE_CHECKING

from symrank.report.scene import SIGNS, Figure, Label, Line, Panel, Point, Scene, curve
from symrank.runner.cache import NO_CACHE, Cache
from symrank.runner.results import Result

if TYPE_CHECKING:
    from networkx import DiGraph

Arrow = tuple[str, str, tuple[int, ...]]  # from, to, and its dashes

_MOST_CLAIMS = 60
_LONGEST_ID = 34
_BOX, _ROW, _LANE, _GAP, _LETTER = 20, 27, 9, 60, 6.1


def dependency_figure(
    section: str, results: Sequence[Result], verdicts: Mapping[str, str], cache: Cache = NO_CACHE
) -> Figure | None:
    """The section's claims that use or correct another, or None if there are none."""
    arrows: list[Arrow] = []
    for result in results:
        claim = result.claim
        if claim.corrects and claim.corrects in verdicts and claim.corrects != claim.id:
            arrows.append((claim.corrects, claim.id, (3, 3)))
        used = result.judgement.uses if result.judgement else ()
        arrows += [(other, claim.id, ()) for other in used if other in verdicts]
    if all(dashes for _, _, dashes in arrows):
        return None
    shown = {id: verdicts[id] for arrow in arrows for id in arrow[:2]}
    subject = section, arrows, shown, [result.claim.id for result in results if result.claim.id in shown]
    return cache.remembered(lambda: [_figure(*subject)], "dependencies", subject)[0]


def _figure(section: str, arrows: list[Arrow], verdicts: Mapping[str, str], own: Container[str]) -> Figure | None:
    import networkx as nx  # slow to import, and most runs find their figures in the cache

    graph = nx.DiGraph((used, user, {"dashes": dashes}) for used, user, dashes in arrows)
    # A part in which no claim uses another would only repeat the errata.
    for part in list(nx.weakly_connected_components(graph)):
        if all(dashes for _, _, dashes in graph.edges(part, data="dashes")):
            graph.remove_nodes_from(part)
    if not graph or not nx.is_directed_acyclic_graph(graph):
        return None
    if len(graph) > _MOST_CLAIMS:
        return Figure(section, [], f"{len(graph)} claims are too many to draw. Each lists those it uses.")
    scene = Scene(0, 2)
    position = {claim: index for index, claim in enumerate(graph)}
    first_width = max(_box_width(claim) for claim in graph if not graph.pred[claim])
    for component in sorted(nx.weakly_connected_components(graph), key=len, reverse=True):
        members = sorted(component, key=position.__getitem__)
        _draw(scene, members, graph, own, verdicts, first_width)
    return Figure(section, [Panel(scene)])


def _draw(
    scene: Scene,
    members: list[str],
    graph: "DiGraph",
    own: Container[str],
    verdicts: Mapping[str, str],
    first_width: float,
) -> None:
    """Add one connected part below what the scene holds."""
    import networkx as nx

    depth: dict[Hashable, int] = {}
    ordered = list(nx.topological_sort(graph.subgraph(members)))
    for claim in ordered:
        depth[claim] = max((depth[used] + 1 for used in graph.pred[claim]), default=0)
    for claim in reversed(ordered):
        depth[claim] = min((depth[user] - 1 for user in graph.succ[claim]), default=depth[claim])
    depth = {claim: depth[claim] for claim in members}
    # An arrow that skips a column gets a lane of its own there, so that it never runs behind a box.
    routes = {
        (used, user): [used, *((used, column) for column in range(depth[used] + 1, depth[user])), user]
        for used, user in graph.edges(members)
    }
    depth |= {stop: stop[1] for route in routes.values() for stop in route[1:-1]}
    columns = [[stop for stop in depth if depth[stop] == column] for column in range(max(depth.values()) + 1)]
    y = _heights(columns, nx.DiGraph(step for route in routes.values() for step in pairwise(route)))

    texts = {claim: f"{SIGNS[verdicts[claim]]} {_shortened(claim)}" for claim in members}
    widths = [first_width, *(max(_box_width(s) for s in column if isinstance(s, str)) for column in columns[1:])]
    lefts = [2 + sum(widths[:column]) + _GAP * column for column in range(len(columns))]
    top = scene.height + _BOX / 2 - min(y.values())

    def ends(stop: Hashable) -> tuple[Point, Point]:
        left, middle = lefts[depth[stop]], top + y[stop]
        return (left, middle), (left + widths[depth[stop]], middle)

    for edge, route in routes.items():
        points: list[Point] = []
        for start, end in ((ends(a)[1], ends(b)[0]) for a, b in pairwise(route)):
            points += [*curve(start, (start[0] + 26, start[1]), (end[0] - 34, end[1]), (end[0] - 8, end[1]), 10), end]
        scene.arrow(points, "soft", 0.8, graph.edges[edge]["dashes"])
    for claim in members:
        (left, middle), (right, _) = ends(claim)
        upper, lower = middle - _BOX / 2, middle + _BOX / 2
        corners = [(left, upper), (right, upper), (right, lower), (left, lower)]
        verdict = verdicts[claim]
        scene.shapes += [
            Line(corners, verdict, 0.8, fill=verdict + "wash" if claim in own else "paper"),
            Label((left + 6, middle), texts[claim], "start", 11, verdict, claim),
        ]
    scene.width = max(scene.width, lefts[-1] + widths[-1] + 2)
    scene.height = top + max(y.values()) + _BOX / 2 + 9


def _heights(columns: list[list[Hashable]], steps: "DiGraph") -> dict[Hashable, float]:
    """Sweep to and fro, moving each stop toward the mean of its neighbours in the column before."""
    y: dict[Hashable, float] = {stop: index * _ROW for column in columns for index, stop in enumerate(column)}
    for sweep in range(5):
        neighbours = steps.succ if sweep % 2 else steps.pred
        for column in reversed(columns) if sweep % 2 else columns:
            wish = {stop: fmean([y[other] for other in neighbours[stop]] or [y[stop]]) for stop in column}
            column.sort(key=wish.__getitem__)
            y[column[0]] = wish[column[0]]
            for above, below in pairwise(column):
                room = fmean(_ROW if isinstance(stop, str) else _LANE for stop in (above, below))
                y[below] = max(wish[below], y[above] + room)
            drift = fmean(y[stop] - wish[stop] for stop in column)
            y |= {stop: y[stop] - drift for stop in column}
    return y


def _box_width(claim: str) -> float:
    return len(_shortened(claim)) * _LETTER + 28


def _shortened(claim: str) -> str:
    return claim if len(claim) <= _LONGEST_ID else f"{claim[: _LONGEST_ID - 11]}…{claim[-10:]}"
