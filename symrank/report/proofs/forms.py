"""Forms of a term that show its sign: factored, collected, or in powers of the distances to the ends of a range."""

from collections.abc import Callable
from contextlib import suppress

from flint import fmpq, fmpq_mpoly

from symrank.kernel.core.algebra.quotients import Quotient, Ring
from symrank.kernel.core.goal import Goal
from symrank.kernel.core.judgement import Rejected
from symrank.kernel.theories.polynomials.coefficients import signs_on_box
from symrank.language.signature import INTEGER
from symrank.language.terms import ONE, Term, add, multiply, number, subterms
from symrank.report.proofs.plain import size

# Beyond these nobody would read the result, and it could take long to find.
_MOST_TERMS, _HIGHEST_DEGREE, _LARGEST_TERM = 150, 60, 2500
_FEW_TERMS = 5


def is_modest(term: Term) -> bool:
    exponents = (part.args[1] for part in subterms(term) if part.op == "pow")
    numbers = (part for exponent in exponents for part in subterms(exponent) if part.op == "num")
    return size(term) <= _LARGEST_TERM and all(abs(each.value) <= _HIGHEST_DEGREE for each in numbers)


def normal_form(goal: Goal, term: Term) -> Quotient | None:
    """None if it is too large to show."""
    with suppress(Rejected):
        quotient = goal.algebra.quotient(term) if is_modest(term) else None
        if quotient and all(
            len(part) <= _MOST_TERMS and part.total_degree() <= _HIGHEST_DEGREE
            for part in (quotient.numerator, quotient.denominator)
        ):
            return quotient
    return None


def factors_of(goal: Goal, quotient: Quotient) -> tuple[fmpq, list[tuple[fmpq_mpoly, int]]]:
    """A constant, and irreducible factors with their powers. One of known sign is made positive."""
    constant, found = fmpq(1), []
    for part, side in ((quotient.numerator, 1), (quotient.denominator, -1)):
        scale, factors = part.factor()
        constant *= scale**side
        for factor, power in factors:
            if 1 not in signs_of(goal, quotient.ring, factor):
                factor, constant = -factor, constant * (-1) ** int(power)
            found.append((factor, side * int(power)))
    found.sort(key=lambda each: (len(each[0]), each[0].total_degree()))
    if constant < 0:  # the sign goes into a sum, if one can take it
        for position, (factor, power) in reversed(list(enumerate(found))):
            if power % 2 and len(factor) > 1 and -1 in signs_of(goal, quotient.ring, factor):
                found[position], constant = (-factor, power), -constant
                break
    return constant, found


def signs_of(goal: Goal, ring: Ring, polynomial: fmpq_mpoly) -> frozenset[int]:
    evident = goal.bounds.signs(ring.term(polynomial))
    return (
        evident if len(evident) == 1 or len(polynomial) == 1 else evident & signs_on_box(polynomial, ring, goal.bounds)
    )


def factored(goal: Goal, quotient: Quotient) -> Term:
    constant, factors = factors_of(goal, quotient)
    parts = [collected(goal, quotient.ring, factor) ** power for factor, power in factors]
    return multiply([number(constant), *parts])


def collected(goal: Goal, ring: Ring, polynomial: fmpq_mpoly) -> Term:
    """Gathered by its powers with a variable exponent, its sums and the like, each with a factored coefficient."""
    is_light = [atom.op == "var" for atom in ring.atoms] or [True]
    if len(polynomial) > _FEW_TERMS and all(atom.op == "var" for atom in ring.atoms_of(polynomial)):
        degrees = zip(ring.atoms, polynomial.degrees(), strict=True)
        is_light = [atom.sort != INTEGER or degree > 1 for atom, degree in degrees]  # counts that it is linear in
    groups: dict[tuple[int, ...], dict[tuple[int, ...], fmpq]] = {}
    for powers, coefficient in polynomial.terms():
        light, heavy = (tuple(p * (own == side) for p, own in zip(powers, is_light, strict=True)) for side in (1, 0))
        groups.setdefault(heavy, {})[light] = coefficient
    if len(groups) == 1:
        return ring.term(polynomial)
    one, terms = ring.context.constant(1), []
    for heavy, lights in groups.items():
        coefficient = factored(goal, Quotient(ring, ring.context.from_dict(lights), one))
        terms.append(coefficient * ring.term(ring.context.from_dict({heavy: 1})))
    return add(terms)


def shortest(goal: Goal, term: Term, shown: Callable[[Term], Term]) -> Term:
    """The term as it is, or factored if that is shown shorter."""
    quotient = normal_form(goal, term) if term.args else None
    return min(term, factored(goal, quotient), key=lambda form: size(shown(form))) if quotient else term


def distances(goal: Goal, atom: Term) -> list[Term]:
    """How far the atom is from each end of its range."""
    low, high = goal.bounds.of(atom)
    return [atom - low.value] * (not low.infinite) + [high.value - atom] * (not high.infinite)


def in_distances(goal: Goal, ring: Ring, polynomial: fmpq_mpoly) -> list[Term]:
    """The polynomial's terms in the basis (x − a)^i·(b − x)^(d − i) for each atom x from a to b, where d is its degree.

    These are the coefficients that the kernel's rule looks at.
    """
    gens, degrees = ring.context.gens(), [int(degree) for degree in polynomial.degrees()]
    ranges = [goal.bounds.of(atom) for atom in ring.atoms]
    for index, (low, high) in enumerate(ranges):
        x = gens[index]
        if degrees[index] == 0 or (low.infinite and high.infinite):
            continue
        width = -1 if low.infinite else 1 if high.infinite else high.value - low.value
        polynomial = polynomial.compose(
            *gens[:index], (high if low.infinite else low).value + width * x, *gens[index + 1 :]
        )
        if width == 0:  # the atom has one value
            degrees[index] = 0
        elif not (low.infinite or high.infinite):
            rest, polynomial = polynomial, ring.context.constant(0)
            for power in range(degrees[index] + 1):
                rest, coefficient = divmod(rest, x)
                polynomial = polynomial * (1 + x) + coefficient * x**power / width ** degrees[index]
    terms = []
    for powers, coefficient in polynomial.terms():
        factors = [number(coefficient)]
        for atom, power, degree in zip(ring.atoms, map(int, powers), degrees, strict=False):
            ends = distances(goal, atom) or [atom]
            factors += [end**times for end, times in zip(ends, (power, degree - power), strict=False) if times]
        terms.append(multiply(factors))
    return terms


def unobvious_factors(term: Term) -> list[Term]:
    """The factors of a plain term whose signs decide its sign. Numbers and squares speak for themselves."""
    if term.op in ("mul", "div"):
        return [factor for arg in term.args for factor in unobvious_factors(arg)]
    if term.op == "pow":
        exponent = term.args[1]
        is_even = exponent.op == "num" and exponent.sort == INTEGER and exponent.value.p % 2 == 0
        return [] if is_even or term.args[0].op == "e" else unobvious_factors(term.args[0])
    return [term] if term.free and term is not ONE and term.op not in ("sqrt", "abs", "factorial") else []


def distributed(fraction: Term) -> Term:
    """A plain (s + t)/d as s/d + t/d, if that cancels a factor in every term."""
    if fraction.op != "div" or fraction.args[0].op != "add":
        return fraction
    below, terms = _factors(fraction.args[1]), []
    for above in map(_factors, fraction.args[0].args):
        common = [factor for factor in above if factor in below and factor.free]
        if not common:
            return fraction
        top, bottom = (multiply(factor for factor in side if factor not in common) for side in (above, below))
        terms.append(top / bottom)
    return add(terms)


def _factors(term: Term) -> tuple[Term, ...]:
    return term.args if term.op == "mul" else (term,)
