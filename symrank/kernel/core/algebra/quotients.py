"""Rational functions of atoms."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import lru_cache

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from symrank.kernel.core.judgement import Rejected
from symrank.language.codec import sort_key
from symrank.language.terms import Term, add, multiply, number

MAX_SIZE = 4_000_000
_MAX_FACTORED_DEGREE = 2000
_FEW_TERMS = 30  # a longer product is cancelled after each factor, so that it does not swell
_context = lru_cache(lambda size: fmpq_mpoly_ctx.get(("x", size), "lex"))


class Ring:
    """Polynomials over the rationals in some atoms, which are taken in alphabetical order."""

    def __init__(self, atoms: list[Term]) -> None:
        self.atoms = sorted(atoms, key=sort_key)
        self.context = _context(max(len(atoms), 1))
        self.one = self.context.constant(1)

    def constant(self, value: fmpq | int) -> Quotient:
        return Quotient(self, self.context.constant(value), self.one)

    def generator(self, atom: Term) -> Quotient:
        return Quotient(self, self.context.gen(self.atoms.index(atom)), self.one)

    def sum(self, parts: list[Quotient]) -> Quotient:
        """Over the least common denominator."""
        top, bottom = parts[0].numerator, parts[0].denominator
        for part in parts[1:]:
            if part.denominator == bottom:
                top = top + part.numerator
            else:
                common = bottom.gcd(part.denominator)
                scale = part.denominator / common
                top, bottom = top * scale + part.numerator * (bottom / common), bottom * scale
        return parts[0].over(top, bottom)

    def product(self, parts: list[Quotient]) -> Quotient:
        top, bottom = parts[0].numerator, parts[0].denominator
        for part in parts[1:]:
            if len(top) * len(part.numerator) > 25 * MAX_SIZE:
                raise Rejected("a product is too large to expand")
            top = top * part.numerator
            if not part.denominator.is_one():
                bottom = bottom * part.denominator
            if len(top) > _FEW_TERMS:
                cancelled = part.over(top, bottom)
                top, bottom = cancelled.numerator, cancelled.denominator
        return parts[0].over(top, bottom)

    def monomials(self, polynomial: fmpq_mpoly) -> list[tuple[fmpq, dict[Term, int]]]:
        """Each coefficient, with the atoms of its monomial and their powers."""
        return [
            (coefficient, {atom: int(power) for atom, power in zip(self.atoms, powers, strict=False) if power})
            for powers, coefficient in polynomial.terms()
        ]

    def atoms_of(self, polynomial: fmpq_mpoly) -> list[Term]:
        return [atom for atom, degree in zip(self.atoms, polynomial.degrees(), strict=False) if degree > 0]

    def term(self, polynomial: fmpq_mpoly) -> Term:
        return add(monomial(powers, coefficient) for coefficient, powers in self.monomials(polynomial))


def monomial(powers: dict[Term, int], coefficient: fmpq | int = 1) -> Term:
    factors = [atom if power == 1 else atom**power for atom, power in powers.items() if power]
    return multiply(factors if coefficient == 1 else [number(coefficient), *factors])


@dataclass(eq=False, slots=True)
class Quotient:
    """A term as numerator/denominator. Wherever the term is defined, so are the atoms, and the denominator is not 0.

    Sums, products and cancelling a common factor all keep that; so does inverting a value that is not 0.
    """

    ring: Ring
    numerator: fmpq_mpoly
    denominator: fmpq_mpoly
    _term: Term | None = field(default=None, init=False, repr=False)

    def over(self, numerator: fmpq_mpoly, denominator: fmpq_mpoly) -> Quotient:
        if denominator.is_zero():
            raise Rejected("a denominator is zero")
        if not denominator.is_one():
            if not (common := numerator.gcd(denominator)).is_one():
                numerator, denominator = numerator / common, denominator / common
            if (lead := denominator.leading_coefficient()) != 1:
                numerator, denominator = numerator / lead, denominator / lead
        return Quotient(self.ring, numerator, denominator)

    def __add__(self, other: Quotient) -> Quotient:
        return self.ring.sum([self, other])

    def __neg__(self) -> Quotient:
        return Quotient(self.ring, -self.numerator, self.denominator)

    def __sub__(self, other: Quotient) -> Quotient:
        return self + -other

    def __mul__(self, other: Quotient) -> Quotient:
        return self.ring.product([self, other])

    def __truediv__(self, other: Quotient) -> Quotient:
        return self * other**-1

    def __pow__(self, exponent: int) -> Quotient:
        size = abs(exponent)
        for part in (self.numerator, self.denominator) if size > 1 else ():
            if len(part) == 1 and part.leading_coefficient() == 1 and size < 1000:
                continue
            bits = max((c.height_bits() for c in part.coeffs()), default=1) + len(part)
            terms = (size * part.total_degree() + 1) ** min(max(len(part) - 1, 0), len(self.ring.atoms_of(part)))
            if size * bits > MAX_SIZE or (size > 4 and min(terms, len(part) ** min(size, 64)) > MAX_SIZE):
                raise Rejected("a power is too large to expand")
        top, bottom = (self.numerator, self.denominator)[:: -1 if exponent < 0 else 1]
        if exponent > 0:  # powers of coprime polynomials are coprime
            return Quotient(self.ring, top**size, bottom if bottom.is_one() else bottom**size)
        return self.over(top**size, bottom**size)

    @property
    def constant(self) -> fmpq | None:
        if self.numerator.is_constant() and self.denominator.is_one():
            return fmpq(0) if self.numerator.is_zero() else self.numerator.leading_coefficient()
        return None

    @property
    def atoms(self) -> list[Term]:
        return list(dict.fromkeys(self.ring.atoms_of(self.numerator) + self.ring.atoms_of(self.denominator)))

    @property
    def term(self) -> Term:
        if self._term is None:
            numerator = self.ring.term(self.numerator)
            self._term = numerator if self.denominator.is_one() else numerator / self.ring.term(self.denominator)
        return self._term

    def factors(self) -> tuple[fmpq, list[tuple[Term, int]]]:
        """A constant and irreducible polynomials with their powers, negative for the denominator's."""
        constant, factors = self._factored()
        return constant, list(factors)

    @lru_cache(maxsize=2048)  # noqa: B019
    def _factored(self) -> tuple[fmpq, list[tuple[Term, int]]]:
        if max(self.numerator.total_degree(), self.denominator.total_degree()) > _MAX_FACTORED_DEGREE:
            raise Rejected("the degree is too large to factor")
        top, above = self.numerator.factor()
        bottom, below = self.denominator.factor()
        factors = [(f, int(power)) for f, power in above] + [(f, -int(power)) for f, power in below]
        return top / bottom, [(self.ring.term(f), power) for f, power in factors]
