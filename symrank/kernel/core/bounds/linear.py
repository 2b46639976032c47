"""Linear forms over opaque atoms, and Fourier–Motzkin elimination."""

from collections import Counter
from dataclasses import dataclass
from functools import lru_cache
from math import gcd, lcm
from typing import Any

from flint import fmpq

from symrank.kernel.core.bounds.intervals import EMPTY, LINE, End, Interval
from symrank.language.codec import sort_key
from symrank.language.signature import INTEGER
from symrank.language.terms import ONE, Term, apply, multiply

Form = dict[Term, fmpq]  # atom -> coefficient; the constant is the coefficient of ONE
Row = dict[Term, Any]  # the same with an int for each whole coefficient: an fmpq is slow to compare
Frozen = tuple[tuple[Term, int, int], ...]  # the same as a key: an fmpq is slow to hash
_TARGET = apply("oo")  # a name for the form being bounded; no core term contains it
_MAX_CONSTRAINTS = 100  # dropping a constraint only widens the answer


@dataclass(eq=False, slots=True)
class Constraint:
    """form > 0 if strict, else form >= 0."""

    form: Row
    strict: bool


def combine(*scaled: tuple[fmpq | int, Form]) -> Form:
    total: Form = {}
    for factor, form in scaled:
        for atom, coefficient in form.items():
            total[atom] = total[atom] + factor * coefficient if atom in total else factor * coefficient
    return {atom: coefficient for atom, coefficient in total.items() if coefficient}


@lru_cache(maxsize=1 << 16)
def frozen_form(term: Term) -> Frozen:
    return tuple([(atom, int(c.p), int(c.q)) for atom, c in linear_form(term).items()])


@lru_cache(maxsize=1 << 16)
def linear_form(term: Term) -> Form:
    if term.op == "num":
        return {ONE: term.value} if term.value else {}
    if term.op == "add":
        return combine(*((1, linear_form(arg)) for arg in term.args))
    if term.op == "pow" and term.args[0].op == "num" and term.args[0].value != 0 and term.args[1] is -ONE:
        return {ONE: 1 / term.args[0].value}
    if term.op != "mul":
        return {term: fmpq(1)}
    constant, factors = fmpq(1), []
    for arg in term.args:
        form = linear_form(arg)
        if len(form) > 1:
            factors.append(arg)
            continue
        atom, coefficient = next(iter(form.items()), (ONE, fmpq(0)))
        constant *= coefficient
        factors += atom.args if atom.op == "mul" else [] if atom is ONE else [atom]
    if len(factors) == 1:
        return combine((constant, linear_form(factors[0])))
    return combine((constant, {multiply(sorted(factors, key=sort_key)): fmpq(1)}))


def constraint(form: Row, strict: bool) -> Constraint:
    """The constraint with coprime integer coefficients, rounded if all its atoms are integers."""
    slopes = [c for atom, c in form.items() if atom is not ONE]
    if not slopes:
        return Constraint(form, strict)
    above, below = gcd(*[c.numerator for c in slopes]), lcm(*[c.denominator for c in slopes])
    scaled = form if above == below else combine((fmpq(below, above), form))
    form = {atom: int(c) if c.denominator == 1 else c for atom, c in scaled.items()}
    if any(atom.sort != INTEGER for atom in form):
        return Constraint(form, strict)
    constant = fmpq(form.pop(ONE, 0))
    return Constraint(form | {ONE: int(constant.ceil() - 1 if strict else constant.floor())}, False)


def within(form: Form, interval: Interval) -> list[Constraint]:
    """Constraints which say that the form lies in the interval."""
    if interval.empty:
        return [Constraint({}, True)]
    return [
        constraint(combine((sign, form), (-sign * end.value, {ONE: fmpq(1)})), not end.closed)
        for sign, end in ((1, interval.low), (-1, interval.high))
        if not end.infinite
    ]


def _tightest(rows: list[Constraint]) -> list[Constraint]:
    """Of rows that differ only in their constant, the one that implies the others."""
    best: dict[object, Constraint] = {}
    for row in sorted(rows, key=lambda row: (row.form.get(ONE, 0), not row.strict)):
        best.setdefault(frozenset((row.form | {ONE: 0}).items()), row)
    return sorted(best.values(), key=lambda row: len(row.form))[:_MAX_CONSTRAINTS]


@lru_cache(maxsize=1 << 15)
def project(form: Frozen, constraints: tuple[Constraint, ...]) -> Interval:
    """An interval that holds the form's value wherever the constraints hold."""
    gap: Row = {atom: p if q == 1 else fmpq(p, q) for atom, p, q in form} | {_TARGET: -1}
    rows = [Constraint(gap, False), Constraint(combine((-1, gap)), False), *constraints]
    while atoms := Counter([atom for row in rows for atom in row.form if atom is not ONE and atom is not _TARGET]):
        atom = min(atoms, key=atoms.__getitem__)
        above = [row for row in rows if row.form.get(atom, 0) > 0]
        below = [row for row in rows if row.form.get(atom, 0) < 0]
        rows = [row for row in rows if atom not in row.form] + [
            constraint(combine((-b.form[atom], a.form), (a.form[atom], b.form)), a.strict or b.strict)
            for a in above
            for b in below
        ]
        rows = _tightest(rows)
    result = LINE
    for row in rows:
        slope, constant, strict = row.form.get(_TARGET, 0), fmpq(row.form.get(ONE, 0)), row.strict
        if slope > 0:
            result = result.meet(Interval(low=End(0, -constant / slope, int(strict))))
        elif slope < 0:
            result = result.meet(Interval(high=End(0, -constant / slope, -int(strict))))
        elif constant < 0 or (strict and constant == 0):
            return EMPTY
    return result
