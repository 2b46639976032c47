"""The sign of a polynomial on a box, from its coefficients.

Each x in an interval with ends a and b is (a·u + b·v)/(u + v) for some u, v >= 0, not both 0; u is 0 only at b, and
v only at a. (With b = ∞ take x = a + v/u.) Clearing the denominators makes a polynomial in the u's and v's. If its
coefficients have one sign, so has its value; and the value is not 0 if some monomial is not.
"""

from functools import lru_cache
from itertools import product

from flint import fmpq_mpoly

from symrank.kernel.core.algebra.quotients import MAX_SIZE, Quotient, Ring
from symrank.kernel.core.bounds.evident import Bounds, Signs
from symrank.kernel.core.goal import Goal
from symrank.kernel.core.rule import Step, require, rule
from symrank.kernel.core.signs import SPELLINGS, comparison, signs_of_product


def signs_on_box(polynomial: fmpq_mpoly, ring: Ring, bounds: Bounds) -> Signs:
    """The signs that the polynomial may take, each atom lying in its evident interval."""
    if polynomial.is_zero():
        return SPELLINGS["=="]
    gens, degrees = ring.context.gens(), [int(degree) for degree in polynomial.degrees()]
    faces: list[list[tuple[int, int]]] = []  # for each atom: (its index, the power of v that survives) at closed ends
    free = []
    for index, atom in enumerate(ring.atoms):
        if degrees[index] == 0:
            continue
        low, high = bounds.of(atom)
        x, degree = gens[index], degrees[index]
        require(len(polynomial) * degree < MAX_SIZE and degree < 5000, "the polynomial is too large")
        if low.infinite and high.infinite:
            free.append(index)
            faces.append([(index, 0)])
            continue
        start, direction = (high, -1) if low.infinite else (low, 1)
        bounded = not (low.infinite or high.infinite)
        step = high.value - low.value if bounded else direction
        if start.value != 0 or step != 1:
            polynomial = polynomial.compose(*gens[:index], start.value + step * x, *gens[index + 1 :])
        if bounded:  # x = v/(1 + v), by Horner's rule from the constant term up
            rest, polynomial = polynomial, ring.context.constant(0)
            for power in range(degree + 1):
                rest, coefficient = divmod(rest, x)
                polynomial = polynomial * (1 + x) + coefficient * x**power
        ends = [(index, 0)] * start.closed + [(index, degree)] * (bounded and high.closed)
        faces += [ends] if ends else []
    monomials = polynomial.monoms()
    if any(powers[index] % 2 for powers in monomials for index in free):
        return SPELLINGS["any"]
    signs = frozenset([1 if coefficient.p > 0 else -1 for coefficient in polynomial.coeffs()])
    strict = len(faces) < 16 and all(
        any(all(powers[index] == power for index, power in corner) for powers in monomials)
        for corner in product(*faces)
    )
    return signs if strict and len(signs) == 1 else signs | {0}


@lru_cache(maxsize=2048)
def signs_of_parts(quotient: Quotient, bounds: Bounds) -> list[Signs]:
    """Of the numerator, and of the denominator."""
    return [signs_on_box(part, quotient.ring, bounds) for part in (quotient.numerator, quotient.denominator)]


@rule("coefficients", "Map the domain onto the positive orthant, where all coefficients have one sign.")
def coefficients(goal: Goal, step: Step) -> list[Goal]:
    term, allowed = comparison(goal)
    above, below = signs_of_parts(goal.algebra.quotient(term), goal.bounds)
    require(signs_of_product(above, below - {0}) <= allowed, "the coefficients do not show the sign")
    return []
