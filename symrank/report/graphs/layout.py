"""A digraph drawn with its root on top and each vertex one row below the next on its way to the root."""

import math
from collections import deque
from collections.abc import Collection, Sequence

from symrank.report.scene import Disc, Label, Point, Scene, curve

Arc = tuple[int, int]
MOST_VERTICES = 60


def draw_digraph(
    names: Sequence[str],
    arcs: Collection[Arc],
    ranks: Sequence[float] | None = None,
    new: Collection[Arc] = (),
    *,
    sideways: bool = False,
) -> Scene:
    """Vertex 0 is the root, which is on the left if `sideways`. The `new` arcs stand out."""
    radius = 22 if ranks or max(map(len, names)) > 3 else 13
    centres = {v: (x * (radius + 42), y * (radius + 44)) for v, (x, y) in _grid(len(names), arcs).items()}
    if sideways:
        centres = {vertex: (1.15 * y, 0.85 * x) for vertex, (x, y) in centres.items()}
    routes: dict[Arc, list[Point]] = {}
    for arc in sorted(arcs, key=lambda arc: (math.dist(centres[arc[0]], centres[arc[1]]), arc)):
        routes[arc] = _route(arc, arcs, centres, radius, [point for route in routes.values() for point in route])
    extent = [(x + d, y + d) for x, y in centres.values() for d in (-radius, radius)]
    xs, ys = zip(*extent, *(point for route in routes.values() for point in route), strict=True)
    scene = Scene(max(xs) - min(xs) + 8, max(ys) - min(ys) + 8)
    left, top = min(xs) - 4, min(ys) - 4
    for arc, route in routes.items():
        scene.arrow([(x - left, y - top) for x, y in route], *(("curve1", 2.2) if arc in new else ("soft", 1)))
    for vertex, (x, y) in centres.items():
        x, y = x - left, y - top
        scene.shapes.append(Disc((x, y), radius, "ink", "wash", 2 if vertex == 0 else 0.8))
        if ranks:
            scene.shapes.append(Label((x, y - 9), names[vertex], size=10, colour="soft"))
            scene.shapes.append(Label((x, y + 4), f"{ranks[vertex]:.4f}", size=10.5))
        else:
            scene.shapes.append(Label((x, y), names[vertex]))
    return scene


def _grid(order: int, arcs: Collection[Arc]) -> dict[int, Point]:
    """Lay out a spanning forest: leaves side by side, and each parent above the middle of its children."""
    children: dict[int, list[int]] = {}
    grid: dict[int, Point] = {}
    leaves = 0

    def grow(start: int) -> None:
        queue = deque([start])
        children[start] = []
        while queue:
            parent = queue.popleft()
            for child in sorted(u for u, v in arcs if v == parent and u not in children):
                children[parent].append(child)
                children[child] = []
                queue.append(child)

    def place(vertex: int, row: int) -> float:
        nonlocal leaves
        below = [place(child, row + 1) for child in children[vertex]]
        grid[vertex] = ((below[0] + below[-1]) / 2 if below else leaves, row)
        leaves += not below
        return grid[vertex][0]

    roots: list[int] = []
    while unplaced := [vertex for vertex in range(order) if vertex not in children]:
        # A vertex with no way to the root hangs from one that links to it, if there is one.
        parent, start = min(((u, v) for u, v in arcs if u in children and v in unplaced), default=(None, unplaced[0]))
        (roots if parent is None else children[parent]).append(start)
        grow(start)
    for root in roots:
        place(root, 0)
    return grid


def _route(
    arc: Arc, arcs: Collection[Arc], centres: dict[int, Point], radius: float, taken: list[Point]
) -> list[Point]:
    """The least bent curve that clears the other vertices, and if it can, the points `taken` by other arcs."""
    start, end = centres[arc[0]], centres[arc[1]]
    if start == end:
        reach = 2.6 * radius
        points = curve(start, (end[0] + reach, end[1] - 0.7 * reach), (end[0] + reach, end[1] + 0.7 * reach), end, 60)
    else:
        others = [centre for vertex, centre in centres.items() if vertex not in arc]
        bends = [14, 30, 46, 62, 80, 100] if arc[::-1] in arcs else [0, 30, -30, 46, -46, 62, -62, 80, -80, 100]

        def merit(path: list[Point]) -> tuple[float, int]:
            clearance = min([radius + 7, *(math.dist(point, centre) for point in path[::3] for centre in others)])
            return clearance, -sum(any(math.dist(point, other) < 4 for other in taken) for point in path[::2])

        straight = _bent(start, end, bends[0] * radius / 20)
        bent = (_bent(start, end, bend * radius / 20) for bend in bends[1:])
        points = straight if merit(straight)[0] == radius + 7 else max(straight, *bent, key=merit)
    outside = [point for point in points if min(math.dist(point, start), math.dist(point, end)) > radius + 1.5]
    return [*outside[:-1:3], outside[-1]]


def _bent(start: Point, end: Point, bend: float) -> list[Point]:
    length = math.dist(start, end)
    dx, dy = end[0] - start[0], end[1] - start[1]
    first, second = (
        (start[0] + t * dx + bend * dy / length, start[1] + t * dy - bend * dx / length) for t in (0.25, 0.75)
    )
    return curve(start, first, second, end, max(60, int(length)))
