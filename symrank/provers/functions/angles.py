"""Sines and cosines of sums, multiples and special angles, by the addition formulas."""

from functools import partial
from typing import Any

from flint import fmpq

from symrank.kernel.core.algebra.quotients import monomial
from symrank.kernel.core.bounds.linear import linear_form
from symrank.kernel.core.goal import Goal
from symrank.kernel.theories.calculus.textbook import formula
from symrank.language.desugar import desugar
from symrank.language.formulas import RELATIONS, between, ge, le
from symrank.language.signature import INTEGER, REAL
from symrank.language.terms import ONE, PI, ZERO, Term, add, apply, number, substitute, subterms, variable, variables_of
from symrank.provers.calculus.monotone import applying
from symrank.provers.functions.constants import ARCS
from symrank.provers.library.shelf import cite
from symrank.provers.proof import Proof
from symrank.provers.search import Search, Tactic
from symrank.provers.tactics import Way, by_identity, drop, have, outer_parts, proceed, rewrite

_NAMES = {"sin": "sine", "cos": "cosine"}
_MAX_MULTIPLE = 12


def _by_formula(search: Search, goal: Goal, wave: Term, name: str, then: Way = None, **values: Term) -> Proof:
    statement = formula(f"{_NAMES[wave.op]}-of-{name}")
    value = substitute(desugar(statement.conclusion).args[1], {v: values[v.value] for v in statement.variables})

    def equal(equation: Goal) -> Proof:
        if equation.algebra.equal(*equation.conclusion.args):
            return search.apply(equation, "identity")
        same = applying(search, "identity", hypothesis=len(equation.hypotheses))
        return search.apply(equation, "textbook", name=f"{_NAMES[wave.op]}-of-{name}", at=values, then=same)

    return rewrite(search, goal, wave, value, by=equal, then=then)


def _waves(goal: Goal) -> list[tuple[Term, dict[Term, fmpq]]]:
    relations = [f for f in goal.formulas if f.op in RELATIONS] if goal.conclusion.op in RELATIONS else []
    waves = [part for part in outer_parts(*relations) if part.op in _NAMES]
    return [(wave, _summands(goal, wave.args[0])) for wave in waves]


def _summands(goal: Goal, angle: Term) -> dict[Term, fmpq]:
    """With their coefficients. (a + b)/c has two."""
    quotient = goal.algebra.quotient(angle)
    if quotient.denominator.is_constant():
        return linear_form(goal.algebra.canonical(angle))
    below = add(monomial(powers, c) for c, powers in quotient.ring.monomials(quotient.denominator))
    return {monomial(powers, fmpq(1)) / below: c for c, powers in quotient.ring.monomials(quotient.numerator)}


def without_half_turns(search: Search, goal: Goal) -> Proof | None:
    """Take integer multiples of π out of an angle."""
    for wave, _ in _waves(goal):
        angle = goal.algebra.quotient(wave.args[0])
        turns = [
            monomial(powers | {PI: 0}, c)
            for c, powers in (angle.ring.monomials(angle.numerator) if angle.denominator.is_one() else ())
            if c.q == 1 and powers.get(PI) == 1 and len(powers) > 1
        ]
        if whole := [count for count in turns if count.sort == INTEGER]:
            rest = goal.algebra.canonical(wave.args[0] - PI * add(whole))
            return _by_formula(search, goal, wave, "half-turns", x=rest, p=add(whole))
    return None


def away_from_zeros(search: Search, goal: Goal) -> Proof | None:
    """A sine is 0 only at the multiples of π, where the hypotheses say that something is no integer."""
    claim = goal.conclusion
    if claim.op != "ne" or claim.args[0].op not in _NAMES or claim.args[1] is not ZERO:
        return None
    if not any(part.op in ("floor", "whole") for part in subterms(*goal.hypotheses)):
        return None
    wave = claim.args[0]
    turns = goal.algebra.canonical(wave.args[0] / PI + number(int(wave.op == "cos"), 2))
    own = partial(rewrite, search, old=wave, new=apply("sin", PI * turns), by=by_identity(search), everywhere=False)
    return cite(search, goal, "sine-zeros", {"x": turns}, then=own)


def _expand(search: Search, goal: Goal, then: Way = None) -> Proof | None:
    waves = _waves(goal)
    for wave, form in waves:
        atom, multiple = next(((a, c) for a, c in form.items() if a.free or a.op in ARCS), (None, fmpq(0)))
        if atom is None:
            continue
        unit = multiple.gcd(1) if atom.op in ARCS else multiple  # the sine of an arc itself is algebraic
        for _, other in waves:
            unit = unit.gcd(other.get(atom, unit))
        if len(form) == 1 and not 1 < abs(multiple / unit) <= _MAX_MULTIPLE:
            continue
        first = multiple if len(form) > 1 else unit * (multiple / unit / 2).floor()
        rest = [number(c - first * (a is atom)) * a for a, c in form.items() if c != first * (a is atom)]
        return _by_formula(search, goal, wave, "sum", then, x=number(first) * atom, y=add(rest))
    return None


def expanded(search: Search, goal: Goal, then: Way = None) -> Proof:
    """Use the addition formulas as far as they go."""
    return _expand(search, goal, partial(expanded, search, then=then)) or proceed(search, goal, then)


def expand_in_equations(search: Search, goal: Goal) -> Proof | None:
    told = goal.conclusion.op == "ne" and any(h.op == "ne" and _waves(Goal((), h)) for h in goal.hypotheses)
    return _expand(search, goal) if goal.conclusion.op == "eq" or told else None


def expand_in_inequalities(search: Search, goal: Goal) -> Proof | None:
    with search.limited(effort=search.effort + 1):  # the angles get simpler, so this ends
        return _expand(search, goal) if goal.conclusion.op != "eq" else None


def by_nearness(search: Search, goal: Goal) -> Proof | None:
    """Two sines, or two cosines, differ by no more than their angles do."""
    waves = [wave for wave, _ in _waves(goal) if wave in subterms(goal.conclusion)]
    if goal.conclusion.op not in ("gt", "ge") or len(waves) != 2 or waves[0].op != waves[1].op:
        return None
    high, low = waves if goal.bounds.shows(ge(waves[0].args[0], waves[1].args[0])) else waves[::-1]
    x, y = variable("x"), variable("y")
    change = apply(high.op, x) - apply(high.op, y)
    lemma: dict[str, Any] = {"formula": between(y - x, change, x - y), "given": [ge(x, y)]}
    if not goal.bounds.shows(ge(high.args[0], low.args[0])) or not any(h.args[0].op != "var" for h in waves):
        return None
    with search.limited(effort=search.effort + 1):
        return search.apply(goal, "lemma", at={"x": high.args[0], "y": low.args[0]}, then=search.simply, **lemma)


def over_one_period(search: Search, goal: Goal) -> Proof | None:
    """An unbounded variable that occurs only in angles, times integers, may be taken within one turn."""
    claim = goal.conclusion
    for x in variables_of(claim) if claim.op in ("gt", "ge", "ne") else ():
        linear = [(wave, form) for wave, form in _waves(Goal((), claim)) if x in form and form[x].q == 1]
        waves = {wave: form[x] for wave, form in linear if all(a is x or x not in a.free for a in form)}
        if (
            any(end.infinite for end in goal.bounds.of(x))
            and x not in substitute(claim, dict.fromkeys(waves, ONE)).free
        ):
            with search.limited(effort=search.effort + 1):  # the variable is then bounded
                return _within_one_turn(search, goal, x, waves)
    return None


def _within_one_turn(search: Search, goal: Goal, x: Term, waves: dict[Term, fmpq]) -> Proof:
    turns, u = apply("floor", x / (2 * PI)), goal.fresh("u", REAL)
    fraction = x / (2 * PI) - turns
    forget = partial(drop, search, unwanted=lambda h: x in h.free or (u in h.free and h.op == "eq"))

    def named(bounded: Goal) -> Proof:
        return search.apply(bounded, "name", variable=u, value=fraction, then=replaced)

    def replaced(linked: Goal) -> Proof:
        return rewrite(search, linked, fraction, u, then=forget)

    onward: Tactic = partial(have, search, formulas=[ge(fraction, 0), le(fraction, 1)], then=named)
    for wave, multiple in waves.items():
        angle = substitute(wave.args[0], {x: 2 * PI * fraction})
        onward = partial(_by_formula, search, wave=wave, name="turns", then=onward, x=angle, p=number(multiple) * turns)
    return onward(goal)
