"""SymPy objects that stand for terms, and that SymPy can substitute into but cannot rewrite."""

from __future__ import annotations

from collections.abc import Callable
from itertools import count
from typing import Any, ClassVar

from sympy import Atom, Basic, Expr, Symbol, UnevaluatedExpr, cacheit
from sympy.core.symbol import Str
from sympy.logic.boolalg import Boolean

from symrank.language.operators import OPERATORS
from symrank.language.signature import INTEGER, NUMERIC, REAL, TRUTH
from symrank.language.terms import variable


# These symbols carry no SymPy assumption. Told that x is real, SymPy would turn x**2 >= 0 into True.
class RealVariable(Symbol):
    sort = REAL


class IntegerVariable(Symbol):
    sort = INTEGER


class OpaqueVariable(Atom):
    """A variable for something other than a number, such as a graph."""

    is_symbol = True
    name: str
    sort: str

    def __new__(cls, name: str, sort: str) -> OpaqueVariable:
        self = super().__new__(cls)
        self.name, self.sort = name, sort
        return self

    def __getnewargs__(self) -> tuple[str, str]:
        return self.name, self.sort

    def _hashable_content(self) -> tuple[str, str]:
        return self.name, self.sort

    def _sympystr(self, printer: Any) -> str:
        return self.name

    @property
    def free_symbols(self) -> set[Basic]:
        return {self}


def lift_variable(name: str, sort: str) -> Any:
    variable(name, sort)  # refuses a bad name or sort
    if sort in NUMERIC:
        return (IntegerVariable if sort == INTEGER else RealVariable)(name)
    return OpaqueVariable(name, sort)


class Inert(Basic):
    """An operator of the language. Its arguments are the operator's name, its template, then the operands."""

    is_number = False
    spell: ClassVar[Callable[[Inert], str]]  # `bridge.reading` sets it

    @property
    def op(self) -> str:
        return self.args[0].name

    @property
    def template(self) -> str | None:
        return self.args[1].name or None

    @property
    def operands(self) -> tuple[Any, ...]:
        return self.args[2:]

    @property
    def free_symbols(self) -> set[Basic]:
        return set(self._free_symbols())

    @cacheit
    def _free_symbols(self) -> set[Basic]:
        free = [operand.free_symbols for operand in self.operands]
        if OPERATORS[self.op].binds:
            free[:2] = [free[1] - free[0]]
        return set().union(*free)

    def _eval_subs(self, old: Basic, new: Basic) -> Basic | None:
        if not OPERATORS[self.op].binds:
            return None
        bound, body, *rest = self.operands
        if bound not in old.free_symbols:
            if bound in new.free_symbols:
                taken = {symbol.name for symbol in body.free_symbols | new.free_symbols | old.free_symbols}
                name = next(name for index in count(1) if (name := f"{bound.name}{index}") not in taken)
                renamed = _renamed(bound, name)
                bound, body = renamed, body.xreplace({bound: renamed})
            body = body._subs(old, new)
        return self.func(*self.args[:2], bound, body, *(operand._subs(old, new) for operand in rest))

    def _sympystr(self, printer: Any) -> str:
        return Inert.spell(self)


def _renamed(symbol: Any, name: str) -> Any:
    if isinstance(symbol, OpaqueVariable):
        return OpaqueVariable(name, symbol.sort)
    return type(symbol)(name, **symbol._assumptions_orig)


class InertNumber(Inert, Expr):
    is_commutative = True


class InertFormula(Inert, Boolean):
    def __bool__(self) -> bool:
        raise TypeError("cannot determine truth value of a formula")


class Held(UnevaluatedExpr):
    """A SymPy expression, such as a Sum, that SymPy must not estimate or compare."""

    is_commutative, is_number = True, False


def inert(op: str, operands: list[Any], template: str | None, sort: str) -> Any:
    kind = InertNumber if sort in NUMERIC else InertFormula if sort == TRUTH else Inert
    return kind(Str(op), Str(template or ""), *operands)
