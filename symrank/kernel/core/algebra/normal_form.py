"""The normal form: a term as a rational function of atoms such as α**h, 1/n! or log(2).

Terms with the same normal form are equal wherever the hypotheses are true and both are defined.
"""

from __future__ import annotations

from functools import lru_cache
from math import lcm

from flint import fmpq_mpoly

from symrank.kernel.core.algebra.quotients import Quotient, Ring
from symrank.kernel.core.bounds.evident import Bounds, bounds_under
from symrank.kernel.core.bounds.linear import linear_form
from symrank.kernel.core.tables import ALIGNMENTS, RELATIONS_OF_ATOMS, UNFOLDINGS
from symrank.language.signature import INTEGER, NUMERIC
from symrank.language.terms import ONE, Term, fresh, number, substitute, subterms


@lru_cache(maxsize=2048)
def algebra_under(hypotheses: tuple[Term, ...]) -> Algebra:
    return Algebra(bounds_under(hypotheses))


def _operands(term: Term) -> tuple[Term, ...]:
    """What a rational operation acts on; nothing for an atom."""
    if term.op == "pow" and term.args[1].op == "num" and term.args[1].sort == INTEGER:
        return term.args[:1]
    return term.args if term.op in ("add", "mul") else ()


class Algebra:
    def __init__(self, bounds: Bounds) -> None:
        self.bounds = bounds
        self._unfolded: dict[Term, Term] = {}

    def assuming(self, *formulas: Term) -> Algebra:
        return algebra_under(self.bounds.assuming(*formulas).hypotheses)

    def unfold(self, term: Term) -> Term:
        """An equal term whose atoms are in normal form."""
        if (result := self._unfolded.get(term)) is None:
            if term.op in ("num", "var"):
                return term
            if operands := _operands(term):
                result = term.with_args([*map(self.unfold, operands), *term.args[len(operands) :]])
            else:
                result = UNFOLDINGS[term.op](self, term) if term.op in UNFOLDINGS else self.atom(term)
            self._unfolded[term] = result
        return result

    def atom(self, term: Term) -> Term:
        """The term with its numeric arguments in normal form, and a standard name for its bound variable."""
        if not term.binds:
            return term.with_args(self.canonical(arg) if arg.sort in NUMERIC else arg for arg in term.args)
        bound, body, *rest = term.args
        standard = fresh("i", bound.sort, term)
        return term.with_args([standard, substitute(body, {bound: standard}), *rest])

    def canonical(self, term: Term) -> Term:
        if term.op in ("num", "var"):
            return term
        result = self.quotient(term).term
        return term if term.sort == "integer" and result.sort != "integer" else result

    def quotient(self, term: Term) -> Quotient:
        return _normal_forms((self.unfold(term),))[0]

    def equal(self, left: Term, right: Term) -> bool:
        return left is right or self.quotient(left - right).constant == 0

    def quotients(self, *terms: Term) -> list[Quotient]:
        """The normal forms, in one ring."""
        return list(_normal_forms(tuple(map(self.unfold, terms))))


@lru_cache(maxsize=1 << 14)
def _normal_forms(unfolded: tuple[Term, ...]) -> list[Quotient]:
    """What is left to do after unfolding needs no hypothesis."""
    atoms = [part for part in subterms(*unfolded, enter=_parts) if part.op != "num" and not _operands(part)]
    aligned = _align_roots(atoms)
    for op in dict.fromkeys(atom.op for atom in atoms if atom.op in ALIGNMENTS):
        aligned |= ALIGNMENTS[op]([atom for atom in atoms if atom.op == op])
    replacements = subterms(*aligned.values(), enter=_operands)
    atoms += [part for part in replacements if part.op != "num" and not _operands(part)]
    ring = Ring([atom for atom in dict.fromkeys(atoms) if atom not in aligned])
    done = dict(zip(ring.atoms, map(ring.generator, ring.atoms), strict=True))
    results = [_converted(term, ring, aligned, done) for term in unfolded]
    for atom in sorted(ring.atoms, key=lambda atom: -atom.depth):
        if relation := _relation(atom, ring):
            degree, value = relation[0], _converted(relation[1], ring, aligned, done)
            results = [
                _reduced(q.numerator, atom, degree, value) / _reduced(q.denominator, atom, degree, value)
                for q in results
            ]
    return results


def _converted(term: Term, ring: Ring, aligned: dict[Term, Term], done: dict[Term, Quotient]) -> Quotient:
    operands = [done.get(operand) or _converted(operand, ring, aligned, done) for operand in _operands(term)]
    if term.op == "num":
        value = ring.constant(term.value)
    elif not operands:
        value = _converted(aligned[term], ring, aligned, done) if term in aligned else ring.generator(term)
    elif term.op == "pow":
        value = operands[0] ** int(term.args[1].value)
    else:
        value = (ring.sum if term.op == "add" else ring.product)(operands)
    done[term] = value
    return value


def _parts(term: Term) -> tuple[Term, ...]:
    """The operands, and the arguments that a relation between atoms may bring in."""
    is_root = term.op == "pow" and term.args[1].op == "num"
    return term.args[:1] if is_root or term.op == "abs" or term.op in ALIGNMENTS else _operands(term)


def _align_roots(atoms: list[Term]) -> dict[Term, Term]:
    """b**(x/2) and b**(x/3) are powers of b**(x/6), which is defined wherever both are."""
    groups: dict[tuple[Term, Term], dict[Term, int]] = {}
    for atom in atoms:
        if atom.op == "pow" and len(form := linear_form(atom.args[1])) == 1:
            ((unit, coefficient),) = form.items()
            if coefficient.p == 1:
                groups.setdefault((atom.args[0], unit), {})[atom] = int(coefficient.q)
    aligned: dict[Term, Term] = {}
    for (base, unit), degrees in groups.items():
        common = lcm(*degrees.values())
        finest = next((atom for atom in degrees if degrees[atom] == common), None)
        finest = finest or base ** (number(1, common) if unit is ONE else number(1, common) * unit)
        aligned |= {atom: finest ** (common // degree) for atom, degree in degrees.items() if atom is not finest}
    return aligned


def _relation(atom: Term, ring: Ring) -> tuple[int, Term] | None:
    """A degree d and a term equal to atom**d."""
    if atom.op == "pow" and atom.args[0] is -ONE:
        return 2, ONE
    if atom.op == "pow" and atom.args[1].op == "num" and atom.args[1].value.p == 1:
        return int(atom.args[1].value.q), atom.args[0]
    return RELATIONS_OF_ATOMS[atom.op](atom, ring.atoms) if atom.op in RELATIONS_OF_ATOMS else None


def _reduced(polynomial: fmpq_mpoly, atom: Term, degree: int, value: Quotient) -> Quotient:
    """The polynomial with `value` in place of atom**degree."""
    ring = value.ring
    power, one = ring.generator(atom).numerator ** degree, ring.context.constant(1)
    total, scale = ring.constant(0), ring.constant(1)
    while not polynomial.is_zero():
        polynomial, remainder = divmod(polynomial, power)
        total += scale * Quotient(ring, remainder, one)
        scale *= value
    return total
