"""What is evident from the hypotheses: linear consequences, and the ranges of the operators.

Every answer is about the points where the hypotheses are true and the term asked about is defined.
"""

from __future__ import annotations

from contextlib import suppress
from functools import cached_property, lru_cache, reduce

from symrank.kernel.core.bounds.intervals import LINE, NONNEGATIVE, POSITIVE, Interval, Key, around, from_key, point
from symrank.kernel.core.bounds.linear import (
    Constraint,
    Form,
    Frozen,
    combine,
    frozen_form,
    linear_form,
    project,
    within,
)
from symrank.kernel.core.evaluate import Undefined, Unknown, evaluate
from symrank.kernel.core.tables import RANGES
from symrank.language.formulas import FALSE, TRUE, conjuncts, difference, negate
from symrank.language.signature import INTEGER
from symrank.language.terms import ONE, Term, apply, body_at, fresh

Signs = frozenset[int]
SIGNS: dict[str, Signs] = {
    "eq": frozenset({0}),
    "ne": frozenset({-1, 1}),
    "gt": frozenset({1}),
    "ge": frozenset({0, 1}),
}
_ALLOWED = {"eq": point(0), "gt": POSITIVE, "ge": NONNEGATIVE}
_BELOW_ONE = Interval(point(0).low, point(1).high._replace(nudge=-1))
_at = lru_cache(maxsize=4096)(lambda number: point(number.value))


@lru_cache(maxsize=4096)
def bounds_under(hypotheses: tuple[Term, ...]) -> Bounds:
    return Bounds(hypotheses)


@lru_cache(maxsize=4096)
def _rows_of(relation: Term) -> list[Constraint]:
    return within(linear_form(difference(relation)), _ALLOWED[relation.op])


@lru_cache(maxsize=1 << 14)
def _rows_within(term: Term, interval: Key) -> list[Constraint]:
    """The same objects each time, so that `project` knows a question that it has answered under other hypotheses."""
    return within(linear_form(term), from_key(interval))


class Bounds:
    def __init__(self, hypotheses: tuple[Term, ...]) -> None:
        self.hypotheses = hypotheses
        # Only these bear on the size of a term, so goals that agree in them share the work.
        on_numbers = tuple([h for h in hypotheses if h.op in SIGNS or h.op == "whole"])
        self._shared = bounds_under(on_numbers) if on_numbers != hypotheses else None
        if self._shared:
            return
        self._intervals: dict[Term, Interval] = {}
        self._signs: dict[Term, Signs] = {}
        self._projections: dict[object, Interval] = {}
        self._ranges: dict[Term, Interval] = {}
        self._nonzero = [linear_form(difference(h)) for h in hypotheses if h.op == "ne"]
        self._constraints = [row for h in hypotheses if h.op in _ALLOWED for row in _rows_of(h)]
        atoms = dict.fromkeys(atom for row in self._constraints for atom in row.form)
        # Without hypotheses, or the range of an atom would depend on itself.
        self._constraints += [row for atom in atoms for row in bounds_under(())._about(atom)]
        self._constrained = {atom for row in self._constraints for atom in row.form} - {ONE}

    def assuming(self, *formulas: Term) -> Bounds:
        parts = (part for formula in formulas for part in conjuncts(formula))
        return bounds_under(tuple(dict.fromkeys((*self.hypotheses, *parts))))

    def of(self, term: Term) -> Interval:
        if term.op == "num":
            return _at(term)
        if self._shared:
            return self._shared.of(term)
        if term not in self._intervals:
            self._intervals[term] = self._interval(term)
        return self._intervals[term]

    def _interval(self, term: Term) -> Interval:
        form = linear_form(term)
        # An atom that nothing ties to the others just adds its own range.
        tied = form if "floor" in [atom.op for atom in form] else self._constrained
        key = tuple([entry for entry in frozen_form(term) if entry[0] in tied])
        parts = [self._project(key)] if key else []
        parts += [point(c) if a is ONE else self._range(a).scaled(c) for a, c in form.items() if a not in tied]
        interval = reduce(Interval.plus, parts) if parts else point(0)
        for excluded in self._nonzero:
            interval = _without(interval.integers() if term.sort == INTEGER else interval, form, excluded)
        return interval.integers() if term.sort == INTEGER else interval

    def _project(self, form: Frozen) -> Interval:
        if form not in self._projections:
            atoms = [atom for atom, _, _ in form]
            rows = self._constraints + [row for atom in atoms for row in self._about(atom)]
            self._projections[form] = project(form, _connected(atoms, rows))
        return self._projections[form]

    def _range(self, atom: Term) -> Interval:
        if atom not in self._ranges:
            if not atom.free and self.hypotheses:
                return bounds_under(())._range(atom)
            interval = RANGES[atom.op](self, atom) if atom.op in RANGES else LINE
            if not atom.free:
                with suppress(Undefined, Unknown):
                    interval = interval.meet(around(evaluate(atom)))
            self._ranges[atom] = interval.integers() if atom.sort == INTEGER else interval
        return self._ranges[atom]

    @lru_cache(maxsize=1 << 13)  # noqa: B019
    def _about(self, atom: Term) -> list[Constraint]:
        if atom.op in ("num", "var"):
            return []
        rows = _rows_within(atom, self._range(atom).key)
        if atom.op == "floor":
            inner = [row for each in linear_form(atom.args[0]) for row in self._about(each)]
            return rows + _rows_within(atom.args[0] - atom, _BELOW_ONE.key) + inner
        return rows

    def signs(self, term: Term) -> Signs:
        if self._shared:
            return self._shared.signs(term)
        if term not in self._signs:
            signs = self.of(term).signs
            self._signs[term] = signs - {0} if 0 in signs and self._never_zero(term) else signs
        return self._signs[term]

    def _never_zero(self, term: Term) -> bool:
        form = linear_form(term)
        if any(_offset(form, excluded) == 0 for excluded in self._nonzero):
            return True
        factors = term.args if term.op == "mul" else term.args[:1] if term.op in ("pow", "abs") else ()
        return bool(factors) and all(0 not in self.signs(factor) for factor in factors)

    def is_integer(self, term: Term) -> bool:
        if term.sort == INTEGER or apply("whole", term) in self.hypotheses:
            return True
        if term.op == "pow":
            base, exponent = term.args
            return self.is_integer(base) and self.is_integer(exponent) and -1 not in self.signs(exponent)
        parts = term.args if term.op in ("add", "mul") else term.args[1:] if term.op == "if" else ()
        return bool(parts) and all(map(self.is_integer, parts))

    def shows(self, formula: Term) -> bool:
        """Whether the formula is evidently never false. False means only that this is not evident."""
        op, args = formula.op, formula.args
        if formula is TRUE or formula in self.hypotheses:
            return True
        if op in SIGNS:
            return self.signs(difference(formula)) <= SIGNS[op]
        if op == "whole":
            return self.is_integer(args[0])
        if op == "and":
            return all(map(self.shows, args))
        if op == "or":
            if any(map(self.shows, args)):
                return True
            others_false = self.assuming(*map(negate, args[:-1]))
            return others_false.shows(args[-1]) or others_false.contradictory
        if op == "forall":
            return self.shows(body_at(formula, fresh(args[0].value, args[0].sort, formula, *self.hypotheses)))
        return False

    @cached_property
    def contradictory(self) -> bool:
        return FALSE in self.hypotheses or any(
            self.signs(difference(h)).isdisjoint(SIGNS[h.op]) if h.op in SIGNS else negate(h) in self.hypotheses
            for h in self.hypotheses
        )


def _connected(asked: list[Term], rows: list[Constraint]) -> tuple[Constraint, ...]:
    """The rows that bear on these atoms: the rest cannot narrow them."""
    atoms, size = set(asked) - {ONE}, 0
    while size < len(atoms):
        size = len(atoms)
        atoms = atoms.union(*[row.form for row in rows if not atoms.isdisjoint(row.form)]) - {ONE}
    atoms.add(ONE)
    return tuple([row for row in rows if atoms.issuperset(row.form)])


def _offset(form: Form, other: Form) -> object:
    """The d with form = c·other + d for some c ≠ 0, or None."""
    shared = next((atom for atom in other if atom is not ONE and atom in form), None)
    if shared is None:
        return None
    rest = combine((1, form), (-form[shared] / other[shared], other))
    return rest.get(ONE, 0) if rest.keys() <= {ONE} else None


def _without(interval: Interval, form: Form, nonzero: Form) -> Interval:
    """Open an end that the form cannot reach, given that another form is not zero."""
    excluded = _offset(form, nonzero)
    low, high = interval
    return Interval(
        low._replace(nudge=1) if low.closed and low.value == excluded else low,
        high._replace(nudge=-1) if high.closed and high.value == excluded else high,
    )
