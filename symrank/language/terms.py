"""Terms and formulas: immutable, well sorted, and interned, so that equal terms are one object."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import lru_cache, partial
from itertools import chain, count
from operator import attrgetter
from typing import Any, ClassVar, TypeAlias
from weakref import ref

from flint import fmpq, fmpz

from symrank.language.errors import InputError
from symrank.language.operators import OPERATORS
from symrank.language.signature import ANY, INTEGER, REAL, VARIABLE_SORTS, Operator, fits

MAX_DEPTH = 200
_TEMPLATE = re.compile(r"(?:[^\W_]|#[1-9]|[(),;' +*−-]|[_^]\{(?:[^\W_]|#[1-9]|[,' +−-])+\})+")
_REMEMBERED = 1 << 16  # answers of each pure function below: a proof asks the same questions at every step
_interned: dict[tuple[Any, ...], ref[Term]] = {}  # a WeakValueDictionary takes three times as long

_NONE: frozenset[Term] = frozenset()
_ARGUMENTS, _FREE = attrgetter("args"), attrgetter("free")
Operand: TypeAlias = "Term | int | fmpz | fmpq"
Enter: TypeAlias = Callable[["Term"], Iterable["Term"]]


class Term:
    """A node of a formula. Build one with `number`, `variable` or `apply`.

    The arithmetic operators build core terms and never simplify.
    """

    __slots__ = ("__weakref__", "args", "binds", "depth", "free", "op", "sort", "value")
    op: str
    args: tuple[Term, ...]
    value: Any  # a number's fmpq, a variable's name, a notation's template, a quoted term
    sort: str
    free: frozenset[Term]
    depth: int
    binds: bool
    printer: ClassVar[Callable[[Term], str]]  # `language.printing` sets it

    def __reduce__(self) -> tuple[Any, ...]:
        return _intern, (self.op, self.args, self.value, self.sort)

    def __repr__(self) -> str:
        return Term.printer(self)

    def __add__(self, other: Operand) -> Term:
        return apply("add", self, other)

    def __radd__(self, other: Operand) -> Term:
        return apply("add", other, self)

    def __neg__(self) -> Term:
        return _negated(self) if self.op == "num" else apply("mul", -1, self)

    def __sub__(self, other: Operand) -> Term:
        return self + -as_term(other)

    def __rsub__(self, other: Operand) -> Term:
        return as_term(other) - self

    def __mul__(self, other: Operand) -> Term:
        return apply("mul", self, other)

    def __rmul__(self, other: Operand) -> Term:
        return apply("mul", as_term(other), self)  # an fmpq is slow to hash

    def __truediv__(self, other: Operand) -> Term:
        return self * as_term(other) ** -1

    def __rtruediv__(self, other: Operand) -> Term:
        return as_term(other) / self

    def __pow__(self, other: Operand) -> Term:
        return apply("pow", self, other)

    def with_args(self, args: Iterable[Term]) -> Term:
        args = tuple(args)
        if args == self.args:
            return self
        return apply(self.op, *args) if self.value is None else apply(self.op, *args, value=self.value)


def _intern(op: str, args: tuple[Term, ...], value: Any, sort: str) -> Term:
    key = (op, args, (int(value.p), int(value.q)) if op == "num" else value, sort if op == "var" else None)
    term = known() if (known := _interned.get(key)) else None
    if term is None:
        term = Term()
        term.op, term.args, term.value, term.sort = op, args, value, sort
        term.binds = bool(args) and OPERATORS[op].binds
        depth, free = 0, _NONE
        for arg in args:
            depth = arg.depth if arg.depth > depth else depth
            free = arg.free if free <= arg.free else free if arg.free <= free else free | arg.free
        if depth >= MAX_DEPTH:
            raise InputError(f"the expression is nested more than {MAX_DEPTH} deep")
        if term.binds:
            free = (args[1].free - {args[0]}).union(*(arg.free for arg in args[2:]))
        term.depth, term.free = depth + 1, frozenset([term]) if op == "var" else free
        _interned[key] = ref(term, partial(_forget, _interned, key))
    return term


def _forget(interned: dict[Any, ref[Term]], key: object, dead: ref[Term]) -> None:
    if interned.get(key) is dead:
        del interned[key]


@lru_cache(maxsize=_REMEMBERED)
def _fraction(numerator: int, denominator: int) -> Term:
    return _intern("num", (), fmpq(numerator, denominator), INTEGER if denominator == 1 else REAL)


_negated = lru_cache(maxsize=1024)(lambda term: number(-term.value))


def number(value: int | fmpz | fmpq, denominator: int | fmpz = 1) -> Term:
    if type(value) is int and denominator == 1:
        return _fraction(value, 1)
    exact: fmpq = value if type(value) is fmpq and denominator == 1 else fmpq(value) / denominator
    return _fraction(int(exact.p), int(exact.q))


@lru_cache(maxsize=1024)
def variable(name: str, sort: str = REAL) -> Term:
    if not name.isidentifier():
        raise InputError(f"{name!r} cannot name a variable: use letters, digits and underscores")
    if name in ("pi", "E", "oo"):
        raise InputError(f"{name} is a constant, and cannot name a variable")
    if VARIABLE_SORTS.find(sort) is None:
        raise InputError(f"{sort!r} is not a sort of variable")
    return _intern("var", (), name, sort)


def as_term(operand: Operand) -> Term:
    return operand if isinstance(operand, Term) else number(operand)


@lru_cache(maxsize=4096)
def _operator_for(op: str, sorts: tuple[str, ...]) -> Operator:
    operator = OPERATORS.find(op)
    if operator is None or operator.quotes:
        raise InputError(f"unknown operator {op!r}")
    takes = operator.takes + operator.takes[-1:] * (len(sorts) - len(operator.takes)) * operator.repeats
    if len(sorts) != len(takes):
        raise InputError(f"{op} takes {len(takes)} argument(s), not {len(sorts)}")
    for position, (sort, wanted) in enumerate(zip(sorts, takes, strict=True), 1):
        if not fits(sort, wanted):
            raise InputError(f"argument {position} of {op} must be of sort {wanted}, not {sort}")
    return operator


@lru_cache(maxsize=2 * _REMEMBERED)
def apply(op: str, *operands: Operand, value: str | None = None) -> Term:
    """The term op(operands), after checking their number and sorts."""
    args = tuple([operand if isinstance(operand, Term) else number(operand) for operand in operands])
    operator = _operator_for(op, sorts := tuple([arg.sort for arg in args]))
    if operator.binds and args[0].op != "var":
        raise InputError(f"{op} needs a variable to run over")
    if op == "named":
        if not value or not _TEMPLATE.fullmatch(value) or any(int(i) >= len(args) for i in re.findall(r"#(.)", value)):
            raise InputError(f"{value!r} is not a notation: write one like 'P_{{#1}}(#2)', with an argument per #")
    elif value is not None:
        raise InputError(f"{op} takes no notation")
    natural_power = op == "pow" and args[1].op == "num" and args[1].value >= 0
    is_integer = (operator.keeps_integers or natural_power) and REAL not in sorts
    return _intern(op, args, value, sorts[0] if operator.gives == ANY else INTEGER if is_integer else operator.gives)


def quote(op: str, term: Term) -> Term:
    """A leaf that holds the term, whose variables are its own. No walk over subterms enters it."""
    check = OPERATORS[op].quotes
    assert check
    check(term)
    return _intern(op, (), term, OPERATORS[op].gives)


def add(terms: Iterable[Term]) -> Term:
    parts = tuple(terms)
    return apply("add", *parts) if len(parts) > 1 else parts[0] if parts else ZERO


def multiply(terms: Iterable[Term]) -> Term:
    parts = tuple(terms)
    return apply("mul", *parts) if len(parts) > 1 else parts[0] if parts else ONE


def subterms(*terms: Term, enter: Enter | None = None) -> Iterator[Term]:
    """Each distinct subterm once, arguments first. `enter` picks the arguments to look into."""
    return iter(_walked(terms, enter, {}) if enter else parts_of(terms, _ARGUMENTS))


@lru_cache(maxsize=_REMEMBERED // 4)
def parts_of(terms: tuple[Term, ...], enter: Enter) -> tuple[Term, ...]:
    """Like `subterms`, but remembered. So `enter` must depend on its argument alone."""
    if len(terms) == 1:
        return tuple(_walked(terms, enter, {}))
    return tuple(dict.fromkeys(chain.from_iterable([parts_of((term,), enter) for term in terms])))


def _walked(nodes: Iterable[Term], enter: Enter, found: dict[Term, None]) -> dict[Term, None]:
    for node in nodes:
        if node not in found:
            if inner := enter(node):
                _walked(inner, enter, found)
            found[node] = None
    return found


def variables_of(*terms: Term) -> list[Term]:
    """The free variables, in a fixed order."""
    return list(_in_order(_NONE.union(*map(_FREE, terms))))


_in_order = lru_cache(maxsize=4096)(lambda variables: sorted(variables, key=attrgetter("value", "sort")))


def fresh(name: str, sort: str, *avoid: Term) -> Term:
    """A variable named after `name` that is free in none of `avoid`."""
    taken = {v.value for v in _NONE.union(*map(_FREE, avoid))}
    names = (f"{name}{index or ''}" for index in count())
    return variable(next(candidate for candidate in names if candidate not in taken), sort)


def substitute(term: Term, mapping: Mapping[Term, Term]) -> Term:
    """Replace, all at once, each free occurrence of a key by its value. No variable is ever captured."""
    return _substituted(term, tuple(mapping.items()))


_substituted = lru_cache(maxsize=_REMEMBERED // 2)(lambda term, pairs: _replaced(term, pairs, dict(pairs)))


def _replaced(node: Term, pairs: tuple[tuple[Term, Term], ...], done: dict[Term, Term]) -> Term:
    if node in done:
        return done[node]
    for old, _ in pairs:
        if old.free <= node.free:
            break
    else:  # no key can occur here
        return node
    args = [_replaced(arg, pairs, done) for arg in node.args[2 * node.binds :]]
    if node.binds:
        bound, body = node.args[:2]
        inner = {old: new for old, new in pairs if bound not in old.free and old.free <= body.free}
        if any(bound in new.free for new in inner.values()):
            inner[bound] = fresh(bound.value, bound.sort, body, *inner.values())
        args = [inner.get(bound, bound), substitute(body, inner), *args]
    done[node] = result = node.with_args(args)
    return result


def body_at(binder: Term, value: Operand) -> Term:
    """A binder's body with its variable set to `value`, which must be of the variable's sort."""
    bound, value = binder.args[0], as_term(value)
    if not fits(value.sort, bound.sort):
        raise InputError(f"{bound} is of sort {bound.sort}, and {value} is not")
    return substitute(binder.args[1], {bound: value})


ZERO, ONE = number(0), number(1)
E, PI = apply("e"), apply("pi")
