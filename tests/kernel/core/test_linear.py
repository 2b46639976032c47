"""Elimination against a linear program, on random systems."""

import random

import pytest
from flint import fmpq
from scipy.optimize import linprog

from symrank.kernel.core.bounds.evident import bounds_under
from symrank.language.formulas import ge
from symrank.language.terms import add, number, variable

VARIABLES = [variable(name) for name in "xyz"]


def row(rng):
    return [fmpq(rng.randrange(-4, 5), rng.choice([1, 1, 2, 3])) for _ in range(4)]


def linear(row):
    return add([*(number(c) * v for c, v in zip(row, VARIABLES, strict=False)), number(row[3])])


def least(objective, rows, side):
    slopes, room = [[-float(c) for c in each[:3]] for each in rows], [float(each[3]) for each in rows]
    costs = [side * float(c) for c in objective[:3]]
    return linprog(costs, A_ub=slopes, b_ub=room, bounds=(None, None), options={"presolve": False})


@pytest.mark.parametrize("seed", range(4))
def test_the_range_of_a_linear_form_is_that_of_the_linear_program(seed):
    rng, compared = random.Random(seed), 0
    for _ in range(40):
        rows, objective = [row(rng) for _ in range(6)], row(rng)
        interval = bounds_under(tuple(ge(linear(each), 0) for each in rows)).of(linear(objective))
        for side, end in zip((1, -1), interval, strict=True):
            found = least(objective, rows, side)
            if found.status == 3:
                assert end.infinite == -side
            elif found.status == 0:
                assert end.closed and float(end.value - objective[3]) == pytest.approx(side * found.fun, abs=1e-7)
                compared += 1
    assert compared > 10
