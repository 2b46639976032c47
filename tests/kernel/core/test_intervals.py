from itertools import product

from flint import fmpq

from symrank.kernel.core.bounds.intervals import End, Interval


def test_a_product_of_nonnegative_intervals_mirrors_that_with_one_of_them_negated():
    values = [fmpq(0), fmpq(1, 2), fmpq(3)]
    lows = [End(0, value, nudge) for value in values for nudge in (0, 1)]
    highs = [End(1), *(End(0, value, nudge) for value in values for nudge in (0, -1))]
    intervals = [Interval(low, high) for low in lows for high in highs if low <= high]
    for first, second in product(intervals, repeat=2):
        assert first.times(second) == first.negated().times(second).negated(), (first, second)
