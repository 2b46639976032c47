"""A drawing as lines and labels, so that the web page and the PDF show the same picture.

Lengths are in pixels, with y running down. A colour is a key of `COLOURS`.
"""

import math
from dataclasses import dataclass, field

from symrank.report.prose import Prose

Point = tuple[float, float]

# Each colour on a light page and on a dark one.
COLOURS = {
    "paper": ("ffffff", "15181d"),
    "wash": ("f4f5f7", "1e232a"),
    "rule": ("d9dde3", "363d48"),
    "ink": ("1b1f24", "e4e7eb"),
    "soft": ("56606c", "a3adba"),
    "link": ("1a56a8", "8ab8f8"),
    "proved": ("176b3a", "74d09a"),
    "provedwash": ("e3f4e9", "173324"),
    "refuted": ("a82a20", "f79c93"),
    "refutedwash": ("fbe9e7", "41201d"),
    "checked": ("1a56a8", "8ab8f8"),
    "checkedwash": ("e5eefb", "1a2c47"),
    "undecided": ("7a5500", "e8c266"),
    "undecidedwash": ("fbf1d5", "392f14"),
    "error": ("7a2a96", "d9a6ee"),
    "errorwash": ("f4e8f9", "351f40"),
    "curve0": ("0067a5", "56b4e9"),
    "curve1": ("c85200", "f59a52"),
    "curve2": ("00805c", "4fcfa4"),
    "curve3": ("a8468a", "e39bcb"),
    "curve4": ("8a6d00", "e3cf57"),
    "curve5": ("4d4d4d", "c2c2c2"),
}
# A verdict is never shown by colour alone.
SIGNS = {"proved": "✓", "checked": "○", "refuted": "✗", "undecided": "?", "error": "!"}


@dataclass(frozen=True)
class Line:
    points: list[Point]
    colour: str = "ink"
    thickness: float = 1
    dashes: tuple[float, ...] = ()
    fill: str = ""  # a line with a fill is closed


@dataclass(frozen=True)
class Disc:
    centre: Point
    radius: float
    colour: str = "ink"
    fill: str = "paper"
    thickness: float = 1


@dataclass(frozen=True)
class Label:
    at: Point  # on the middle of the text's height
    text: str
    anchor: str = "middle"  # or "start" or "end"
    size: float = 12
    colour: str = "ink"
    claim: str | None = None  # the id that it links to


@dataclass
class Scene:
    width: float
    height: float
    shapes: list[Line | Disc | Label] = field(default_factory=list)

    def arrow(self, points: list[Point], colour: str, thickness: float = 1, dashes: tuple[float, ...] = ()) -> None:
        tip = points[-1]
        shaft = [point for point in points if math.dist(point, tip) > 7] or points[:1]
        angle = math.atan2(shaft[-1][1] - tip[1], shaft[-1][0] - tip[0])
        left, back, right = (
            (tip[0] + length * math.cos(angle + turn), tip[1] + length * math.sin(angle + turn))
            for turn, length in [(-0.38, 7.5), (0, 6), (0.38, 7.5)]
        )
        self.shapes += [Line([*shaft, back], colour, thickness, dashes), Line([left, tip, right], colour, fill=colour)]


@dataclass(frozen=True)
class Panel:
    scene: Scene
    caption: Prose = ""


@dataclass(frozen=True)
class Figure:
    title: str
    panels: list[Panel]
    note: Prose = ""
    legend: list[Panel] = field(default_factory=list)  # each a sample of a line, and what it stands for
    claims: tuple[str, ...] = ()


def curve(start: Point, first: Point, second: Point, end: Point, steps: int = 16) -> list[Point]:
    """Points along a cubic Bézier curve."""
    points = []
    for step in range(steps + 1):
        t = step / steps
        x, y = (
            (1 - t) ** 3 * a + 3 * t * (1 - t) ** 2 * b + 3 * t * t * (1 - t) * c + t**3 * d
            for a, b, c, d in zip(start, first, second, end, strict=True)
        )
        points.append((x, y))
    return points
