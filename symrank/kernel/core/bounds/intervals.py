"""Exact intervals with rational or infinite ends, each open or closed."""

from __future__ import annotations

from typing import NamedTuple

from flint import arb, fmpq

from symrank.kernel.core.evaluate import exact

_NIL = fmpq(0)
_MAX_BITS = 4096
_SIGNS_FROM = {(least, most): frozenset(range(least, most + 1)) for least in (-1, 0, 1) for most in (-1, 0, 1)}
Key = tuple[tuple[int, int, int, int], ...]


class End(NamedTuple):
    """A point of the extended line. Tuples order as the points do; `nudge` moves an open end inward."""

    infinite: int
    value: fmpq = _NIL
    nudge: int = 0

    @property
    def sign(self) -> int:
        return self.infinite or (0 if not self.value else 1 if self.value.p > 0 else -1)

    @property
    def closed(self) -> bool:
        return not (self.infinite or self.nudge)


_ZERO = End(0)


class Interval(NamedTuple):
    low: End = End(-1)
    high: End = End(1)

    @property
    def empty(self) -> bool:
        return self.low > self.high

    @property
    def signs(self) -> frozenset[int]:
        low, high = self
        least, most = low.sign or low.nudge, high.sign or high.nudge  # the sides of 0 on which the ends lie
        return frozenset() if least >= most and low > high else _SIGNS_FROM[least, most]

    @property
    def key(self) -> Key:
        """The same in integers: an fmpq is slow to hash."""
        return tuple([(infinite, int(value.p), int(value.q), nudge) for infinite, value, nudge in self])

    def meet(self, other: Interval) -> Interval:
        return Interval(max(self.low, other.low), min(self.high, other.high))

    def hull(self, other: Interval) -> Interval:
        if self.empty or other.empty:
            return other if self.empty else self
        return Interval(min(self.low, other.low), max(self.high, other.high))

    def integers(self) -> Interval:
        """The least interval with the same integers."""
        low, high = self
        if not low.infinite:
            low = End(0, fmpq(low.value.floor() + 1 if low.nudge else low.value.ceil()))
        if not high.infinite:
            high = End(0, fmpq(high.value.ceil() - 1 if high.nudge else high.value.floor()))
        return Interval(low, high)

    def negated(self) -> Interval:
        return Interval(*(End(-end.infinite, -end.value, -end.nudge) for end in (self.high, self.low)))

    def absolute(self) -> Interval:
        return self.meet(NONNEGATIVE).hull(self.negated().meet(NONNEGATIVE))

    def plus(self, other: Interval) -> Interval:
        if self.empty or other.empty:
            return EMPTY
        return Interval(_sum(self.low, other.low), _sum(self.high, other.high))

    def scaled(self, factor: fmpq) -> Interval:
        """For a factor that is not 0."""
        if factor == 1:
            return self
        side = 1 if factor.p > 0 else -1
        return Interval(
            *[End(side * infinite, value * factor, side * nudge) for infinite, value, nudge in self[::side]]
        )

    def times(self, other: Interval) -> Interval:
        if self.empty or other.empty:
            return EMPTY
        if self.low >= _ZERO and other.low >= _ZERO and not (self.low.infinite or other.low.infinite):
            (_, low, has_low), (inf, high, has_high) = map(_product, self, other)  # it grows with each factor
            return Interval(End(0, low, int(not has_low)), End(inf, high, -int(not has_high and not inf)))
        corners = [_product(a, b) for a in self for b in other]
        return Interval(
            min(End(inf, value, int(not closed and not inf)) for inf, value, closed in corners),
            max(End(inf, value, -int(not closed and not inf)) for inf, value, closed in corners),
        )

    def power(self, exponent: int) -> Interval:
        """Holds x**exponent for each x in the interval at which that is defined."""
        if exponent == 0:
            return point(1)
        above, below = (side.meet(NONNEGATIVE)._power_of_nonnegative(exponent) for side in (self, self.negated()))
        return above.hull(below.negated() if exponent % 2 else below)

    def _power_of_nonnegative(self, exponent: int) -> Interval:
        low, high = base = self.meet(POSITIVE) if exponent < 0 else self
        if base.empty:
            return EMPTY
        if abs(exponent) * max(low.value.height_bits(), high.value.height_bits()) > _MAX_BITS:
            return NONNEGATIVE if 0 in base.signs else POSITIVE
        if exponent > 0:
            return Interval(*(End(end.infinite, end.value**exponent, end.nudge) for end in base))
        return Interval(
            POSITIVE.low if high.infinite else End(0, high.value**exponent, -high.nudge),
            End(1) if low.value == 0 else End(0, low.value**exponent, -low.nudge),
        )


def _sum(a: End, b: End) -> End:
    return End(a.infinite or b.infinite) if a.infinite or b.infinite else End(0, a.value + b.value, a.nudge or b.nudge)


def _product(a: End, b: End) -> tuple[int, fmpq, bool]:
    if a == _ZERO or b == _ZERO:
        return 0, _NIL, True
    if a.infinite or b.infinite:
        return a.sign * b.sign, _NIL, False
    return 0, a.value * b.value, a.closed and b.closed


def closed(low: int | fmpq | None, high: int | fmpq | None) -> Interval:
    return Interval(End(-1) if low is None else End(0, fmpq(low)), End(1) if high is None else End(0, fmpq(high)))


def point(value: int | fmpq) -> Interval:
    return Interval(end := End(0, fmpq(value)), end)


def from_key(key: Key) -> Interval:
    return Interval(*(End(infinite, fmpq(p, q), nudge) for infinite, p, q, nudge in key))


def around(value: fmpq | arb) -> Interval:
    if isinstance(value, fmpq):
        return point(value)
    middle, radius = exact(value), exact(value.rad())
    return closed(middle - radius, middle + radius)


LINE, EMPTY = Interval(), Interval(End(1), End(-1))
NONNEGATIVE, POSITIVE = closed(0, None), Interval(End(0, _NIL, 1))
