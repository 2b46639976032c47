"""Comparisons and connectives. A connective is undefined only when its defined parts do not settle it."""

from collections.abc import Callable, Iterable
from functools import partial
from operator import eq, ge, gt, le, lt, ne
from typing import Any

from flint import fmpq

from symrank.kernel.core.algebra.normal_form import Algebra
from symrank.kernel.core.bounds.evident import Bounds
from symrank.kernel.core.bounds.intervals import Interval
from symrank.kernel.core.evaluate import Evaluator
from symrank.kernel.core.tables import CONDITIONS, RANGES, UNFOLDINGS, VALUES, Undefined, Unknown, always_defined
from symrank.language.formulas import RELATIONS, all_of, conjuncts, forall, implies, negate
from symrank.language.signature import INTEGER
from symrank.language.terms import Term, apply

Inside = Callable[[Term], Term]
_NIL = fmpq(0)
_TESTS = {"eq": (eq, ne), "ne": (ne, eq), "gt": (gt, le), "ge": (ge, lt)}

always_defined(*RELATIONS, "whole", "not", "true", "false")
VALUES.of("true", "false")(lambda at, term: term.op == "true")
VALUES.of("not")(lambda at, term: not at(term.args[0]))


@VALUES.of(*RELATIONS)
def compare(at: Evaluator, term: Term) -> bool:
    left, right = at(term.args[0]), at(term.args[1])
    gap = _NIL if term.args[0] is term.args[1] else left - right
    if type(gap) is fmpq:
        return _TESTS[term.op][0](gap.p, 0)
    # A comparison of balls is True only when it is true of all their points.
    is_true, is_false = _TESTS[term.op]
    if is_true(gap, _NIL):
        return True
    if is_false(gap, _NIL):
        return False
    raise Unknown("the two sides are too close to tell apart")


@VALUES.of("whole")
def is_whole(at: Evaluator, term: Term) -> bool:
    value = at(term.args[0])
    if isinstance(value, fmpq):
        return bool(value.q == 1)
    if value.contains_integer():
        raise Unknown("a ball contains an integer")
    return False


def settled_by(decisive: bool, parts: Iterable[Callable[[], Any]]) -> bool:
    """`or` of the parts if `decisive` is True, `and` if it is False."""
    trouble: Exception | None = None
    for part in parts:
        try:
            if part() == decisive:
                return decisive
        except (Undefined, Unknown) as error:
            trouble = trouble if isinstance(trouble, Unknown) else error
    if trouble:
        raise trouble
    return not decisive


@VALUES.of("and", "or")
def connect(at: Evaluator, term: Term) -> bool:
    return settled_by(term.op == "or", (partial(at, arg) for arg in term.args))


@CONDITIONS.of("and", "or")
def parts_defined_until_settled(term: Term, inside: Inside) -> Term:
    unsettled = term.args if term.op == "and" else tuple(map(negate, term.args))
    return all_of(implies(all_of(unsettled[:index]), inside(arg)) for index, arg in enumerate(term.args))


@VALUES.of("forall", "exists")
def quantify(at: Evaluator, term: Term) -> bool:
    """Over the integers, when comparisons in the body settle it outside a finite range."""
    k, body = term.args
    universal, low, high = term.op == "forall", [], []
    guards = conjuncts(negate(body) if universal else body)
    for guard in (guard for guard in guards if guard.op in ("ge", "gt")):
        left, right = guard.args
        low += [right] if left is k and k not in right.free else []
        high += [left] if right is k and k not in left.free else []
    if k.sort != INTEGER or not low or not high:
        raise Unknown("a quantifier ranges over infinitely many values")
    try:
        values = at.indices(at.integer(apply("floor", low[0])), at.integer(apply("floor", high[0])))
    except Undefined:
        raise Unknown("a quantifier's range is undefined") from None
    return settled_by(not universal, (partial(at.with_value(k, fmpq(value)), body) for value in values))


@CONDITIONS.of("forall", "exists")
def every_instance_defined(term: Term, inside: Inside) -> Term:
    return forall(term.args[0], inside(term.args[1]))


@VALUES.of("if")
def choose(at: Evaluator, term: Term) -> Any:
    return at(term.args[1 if at(term.args[0]) else 2])


@CONDITIONS.of("if")
def chosen_branch_defined(term: Term, inside: Inside) -> Term:
    test, then, otherwise = term.args
    return all_of([implies(test, inside(then)), implies(negate(test), inside(otherwise))])


@RANGES.of("if")
def range_of_branches(bounds: Bounds, term: Term) -> Interval:
    test, then, otherwise = term.args
    return bounds.assuming(test).of(then).hull(bounds.assuming(negate(test)).of(otherwise))


@UNFOLDINGS.of("if")
def unfold_choice(algebra: Algebra, term: Term) -> Term:
    test, then, otherwise = term.args
    if algebra.bounds.shows(test):
        return algebra.unfold(then)
    return algebra.unfold(otherwise) if algebra.bounds.shows(negate(test)) else term
