"""Builders for core formulas, which use only ==, !=, >, >= and keep `not` on predicates."""

from collections.abc import Iterable
from functools import lru_cache

from symrank.language.terms import ZERO, Operand, Term, apply

TRUE, FALSE = apply("true"), apply("false")
RELATIONS = ("eq", "ne", "gt", "ge")
_DUAL = {"and": "or", "or": "and", "forall": "exists", "exists": "forall", "true": "false", "false": "true"}


def eq(left: Operand, right: Operand) -> Term:
    return apply("eq", left, right)


def ne(left: Operand, right: Operand) -> Term:
    return apply("ne", left, right)


def gt(left: Operand, right: Operand) -> Term:
    return apply("gt", left, right)


def ge(left: Operand, right: Operand) -> Term:
    return apply("ge", left, right)


def lt(left: Operand, right: Operand) -> Term:
    return gt(right, left)


def le(left: Operand, right: Operand) -> Term:
    return ge(right, left)


@lru_cache(maxsize=1 << 14)
def difference(relation: Term) -> Term:
    """Left side minus right side."""
    left, right = relation.args
    return left if right is ZERO else -right if left is ZERO else left - right


def _join(op: str, unit: Term, formulas: Iterable[Term]) -> Term:
    flat = [part for formula in formulas for part in (formula.args if formula.op == op else (formula,))]
    parts = dict.fromkeys(flat)
    parts.pop(unit, None)
    return apply(op, *parts) if len(parts) > 1 else next(iter(parts), unit)


def all_of(formulas: Iterable[Term]) -> Term:
    return _join("and", TRUE, formulas)


def any_of(formulas: Iterable[Term]) -> Term:
    return _join("or", FALSE, formulas)


def conjuncts(formula: Term) -> list[Term]:
    if formula.op == "and":
        return [part for arg in formula.args for part in conjuncts(arg)]
    return [] if formula is TRUE else [formula]


def implies(premise: Term, conclusion: Term) -> Term:
    return TRUE if conclusion is TRUE else any_of([negate(premise), conclusion])


def forall(bound: Term, formula: Term) -> Term:
    return TRUE if formula is TRUE else apply("forall", bound, formula)


def between(low: Operand, middle: Operand, high: Operand) -> Term:
    return all_of([ge(middle, low), le(middle, high)])


@lru_cache(maxsize=1 << 14)
def negate(formula: Term) -> Term:
    """True where `formula` is false, false where it is true, and undefined where it is undefined."""
    op, args = formula.op, formula.args
    if op in ("eq", "ne"):
        return apply("ne" if op == "eq" else "eq", *args)
    if op in ("gt", "ge"):
        return apply("ge" if op == "gt" else "gt", args[1], args[0])
    if op in ("forall", "exists"):
        return apply(_DUAL[op], args[0], negate(args[1]))
    if op in _DUAL:
        return apply(_DUAL[op], *map(negate, args))
    return args[0] if op == "not" else apply("not", formula)
