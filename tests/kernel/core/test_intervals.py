from itertools import product

from flint import fmpq

from symrank.kernel.core.bounds.intervals import End, Interval, from_key

VALUES = [fmpq(-2), fmpq(-1, 3), fmpq(0), fmpq(1, 2), fmpq(3)]
LOWS = [End(-1), *(End(0, value, nudge) for value in VALUES for nudge in (0, 1))]
HIGHS = [End(1), *(End(0, value, nudge) for value in VALUES for nudge in (0, -1))]
INTERVALS = [Interval(low, high) for low in LOWS for high in HIGHS]  # the empty ones too
POINTS = [*VALUES, fmpq(-9), fmpq(-1), fmpq(-1, 9), fmpq(1, 9), fmpq(1), fmpq(9)]  # one in each gap


def holds(interval, x):
    return interval.low <= End(0, x) <= interval.high


def members(interval):
    return [x for x in POINTS if holds(interval, x)]


def test_the_signs_of_an_interval_are_those_of_its_members():
    for interval in INTERVALS:
        assert interval.signs == {(x > 0) - (x < 0) for x in members(interval)}, interval


def test_a_scaled_interval_has_just_the_scaled_members():
    for interval, factor in product(INTERVALS, [fmpq(1), fmpq(-1), fmpq(2, 3), fmpq(-5, 2)]):
        assert [x for x in POINTS if holds(interval.scaled(factor), x * factor)] == members(interval)


def test_sums_and_products_of_intervals_hold_those_of_their_members():
    for first, second in product(INTERVALS[::3], INTERVALS[::2]):
        total, times = first.plus(second), first.times(second)
        for x, y in product(members(first), members(second)):
            assert holds(total, x + y) and holds(times, x * y), (first, second, x, y)


def test_an_interval_comes_back_from_its_key():
    assert [from_key(interval.key) for interval in INTERVALS] == INTERVALS


def test_a_product_of_nonnegative_intervals_mirrors_that_with_one_of_them_negated():
    nonnegative = [interval for interval in INTERVALS if End(0) <= interval.low <= interval.high]
    for first, second in product(nonnegative, repeat=2):
        assert first.times(second) == first.negated().times(second).negated(), (first, second)
