"""Curves on a pair of axes."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise

from symrank.report.scene import Disc, Label, Line, Point, Scene, curve

_WIDTH, _HEIGHT = 430, 290
_LEFT, _RIGHT, _TOP, _BOTTOM = 50, 418, 26, 248
_DASHES = [(), (7, 3), (2, 2), (8, 3, 2, 3), (4, 4), (12, 3)]
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


@dataclass(frozen=True)
class Axis:
    name: str
    low: float
    high: float
    log: bool = False
    whole: bool = False

    @staticmethod
    def spanning(name: str, values: Sequence[float], log: bool, whole: bool = False, margin: float = 0) -> "Axis":
        low, high = (math.log10(end) if log else end for end in (min(values), max(values)))
        room = (high - low) * margin if high > low else abs(high) / 10 or 1
        low, high = (10**end if log else end for end in (low - room, high + room))
        return Axis(name, low, high, log, whole)

    def share(self, value: float) -> float:
        """0 at the low end and 1 at the high end."""
        if self.log:
            return math.log(value / self.low) / math.log(self.high / self.low)
        return (value - self.low) / (self.high - self.low)

    def ticks(self) -> dict[float, str]:
        if self.log and self.high / self.low > 8:
            first, last = math.floor(math.log10(self.low)), math.ceil(math.log10(self.high))
            leads = (1, 2, 5) if self.high / self.low < 300 else (1,)
            powers = range(first, last + 1, math.ceil((last - first) / 8))
            plain = first >= -4 and last <= 5
            ticks = {
                lead * 10.0**power: f"{lead * 10.0**power:g}"
                if plain
                else f"{lead}·10".removeprefix("1·") + str(power).translate(_RAISED)
                for power in powers
                for lead in leads
            }
        else:
            rough = (self.high - self.low) / 7
            unit = 10.0 ** math.floor(math.log10(rough))
            step = max(next(lead * unit for lead in (1, 2, 5, 10) if lead * unit >= rough), self.whole)
            indices = range(math.floor(self.low / step), math.ceil(self.high / step) + 1)
            ticks = {index * step: f"{index * step:.7g}".replace("-", "−") for index in indices}
        return {
            at: text for at, text in ticks.items() if (at > 0 or not self.log) and -1e-9 <= self.share(at) <= 1 + 1e-9
        }


def sample(index: int) -> Scene:
    """How the curve with this index looks, for a legend."""
    return Scene(30, 8, [_stroke(index, [(0, 4), (30, 4)])])


def _stroke(index: int, points: list[Point]) -> Line:
    return Line(points, f"curve{index % 6}", 1.6, _DASHES[(index + index // 6) % 6])


def draw_plot(
    x: Axis, y: Axis, curves: Sequence[Sequence[Point | None]], marks: Mapping[str, Point], dotted: bool
) -> Scene:
    """None is a gap in a curve. With `dotted`, each point of a curve is drawn too."""

    def place(point: Point) -> Point:
        return _LEFT + x.share(point[0]) * (_RIGHT - _LEFT), _BOTTOM - y.share(point[1]) * (_BOTTOM - _TOP)

    scene = Scene(_WIDTH, _HEIGHT)
    for value, text in x.ticks().items():
        at = place((value, y.low))[0]
        scene.shapes += [
            Line([(at, _TOP), (at, _BOTTOM)], "rule", 0.5),
            Label((at, _BOTTOM + 12), text, size=11, colour="soft"),
        ]
    for value, text in y.ticks().items():
        at = place((x.low, value))[1]
        scene.shapes += [
            Line([(_LEFT, at), (_RIGHT, at)], "rule", 0.5),
            Label((_LEFT - 6, at), text, "end", 11, "soft"),
        ]
    scene.shapes += [
        Line([(_LEFT, _TOP), (_LEFT, _BOTTOM), (_RIGHT, _BOTTOM)], "soft", 0.8),
        Label(((_LEFT + _RIGHT) / 2, _BOTTOM + 31), x.name),
        Label((4, 9), y.name, "start"),
    ]
    for index, points in enumerate(curves):
        for _, stretch in groupby(points, key=bool):
            placed = [place(point) for point in stretch if point]
            line = _stroke(index, placed)
            scene.shapes += [line] if len(placed) > 1 else []
            scene.shapes += [Disc(point, 1.6, line.colour, line.colour) for point in placed if dotted]
    drawn = [place(point) for points in curves for point in points if point]
    for start, end in (map(place, (a, b)) for points in curves for a, b in pairwise(points) if a and b):
        drawn += curve(start, start, end, end, 1 + int(math.dist(start, end) / 5))
    for text, point in marks.items():
        _mark(scene, text, place(point), drawn)
    return scene


def _mark(scene: Scene, text: str, at: Point, drawn: list[Point]) -> None:
    """Ring the point, and write beside it on the side that is farthest from all that is drawn."""
    half = 3.3 * len(text)

    def along(centre: Point) -> list[Point]:
        return [(centre[0] + half * step / 4, centre[1]) for step in range(-4, 5)]

    def clearance(centre: Point) -> float:
        if not (_LEFT + half < centre[0] < _WIDTH - half and _TOP < centre[1] < _BOTTOM - 8):
            return -1
        return min(math.dist(own, other) for own in along(centre) for other in drawn)

    best = max(((at[0] + dx * (half + 7), at[1] + dy * 14) for dx in (1, -1) for dy in (-1, 1)), key=clearance)
    drawn += along(best)
    scene.shapes += [
        Line([(at[0], _BOTTOM), at], "soft", 0.8, (2, 3)),
        Disc(at, 4.5, "ink", "", 1.4),
        Label(best, text),
    ]
