"""SymPy objects as surface terms, arranged as a person would write them."""

from fractions import Fraction
from functools import lru_cache
from itertools import count, pairwise
from typing import Any

import sympy
from sympy.core.function import AppliedUndef
from sympy.logic.boolalg import ITE

from symrank.bridge.growth import Landau, of_order
from symrank.bridge.inert import Held, Inert, OpaqueVariable
from symrank.bridge.symbols import conditions_on, sort_of
from symrank.kernel.theories import load_all
from symrank.language import growth, surface
from symrank.language.defining.mentions import Equation, mention
from symrank.language.errors import InputError
from symrank.language.formulas import all_of
from symrank.language.operators import OPERATORS
from symrank.language.parser.tokens import NO_MATRICES, NO_PROBABILITY
from symrank.language.plain import shorten
from symrank.language.signature import INTEGER, REAL
from symrank.language.surface import chain, over_range
from symrank.language.terms import ONE, ZERO, E, Term, apply, number, variable

load_all()
_CONSTANTS = {
    sympy.pi: apply("pi"), sympy.E: E, sympy.oo: apply("oo"), -sympy.oo: apply("neg", apply("oo")),
    sympy.EulerGamma: apply("euler_gamma"), sympy.Catalan: apply("catalan"), sympy.GoldenRatio: apply("golden_ratio"),
    sympy.true: apply("true"), sympy.false: apply("false"),
}  # fmt: skip
_OPERATORS = {
    **{getattr(sympy, operator.sympy): op for op, operator in OPERATORS.items() if operator.sympy},
    **{getattr(sympy, op.capitalize()): op for op in ("eq", "ne", "lt", "le", "gt", "ge", "and", "or", "not")},
    sympy.Implies: "implies",
}  # fmt: skip
_PSI = {ZERO: "digamma", ONE: "trigamma"}
_DEFINED: dict[Any, Any] = {
    sympy.log: lambda *args: apply("log" if len(args) == 1 else "log_base", *args),
    sympy.polygamma: lambda order, x: apply(_PSI[order], x) if order in _PSI else apply("polygamma", order, x),
    sympy.Equivalent: lambda *sides: all_of(apply("iff", *pair) for pair in pairwise(sides)),
    ITE: lambda test, then, other: all_of([apply("implies", test, then), apply("or", test, other)]),
    sympy.UnevaluatedExpr: lambda x: x,
    Held: lambda x: x,
    # SymPy brings these in when it does not know that a variable is real: Abs(exp(x)) becomes exp(re(x)).
    sympy.re: lambda x: x,
    sympy.conjugate: lambda x: x,
    sympy.im: lambda x: ZERO * x,
}


def to_term(expression: Any) -> Term:
    """The term for a SymPy object or an exact number. Assumptions on free symbols are left out: see `Reader`."""
    return Reader().read(expression)


def as_sympy(value: Any) -> Any:
    if isinstance(value, bool):
        raise InputError(f"Python has already turned this into {value}: write Eq(a, b) for a == b, Ne(a, b) for a != b")
    try:
        return sympy.sympify(value, strict=True)
    except sympy.SympifyError:
        raise InputError(f"expected a formula or an exact number, not this {type(value).__name__}") from None


def _float_error(inexact: Any) -> InputError:
    value = float(inexact)
    spelling = f'Rational("{value!r}")'
    if len(repr(value)) > 12 and abs(value) < 1e15:
        fraction = Fraction(value).limit_denominator(10_000)
        if abs(fraction - value) <= 1e-14 * abs(value):
            spelling = f"Rational({fraction.numerator}, {fraction.denominator})"
    return InputError(
        f"{value!r} is a float, which is not exact (Python's / on two integers makes one too): write {spelling}"
    )


class Reader:
    """Reads the parts of one statement, and gathers the assumptions on their free symbols."""

    def __init__(self, *, strict: bool = True, distinct: bool = True) -> None:
        self.strict = strict  # refuse undeclared symbols
        self.distinct = distinct  # refuse two variables of one name
        self.assumptions: list[Term] = []
        self._meanings: dict[str, Any] = {}
        self._bound: dict[Any, Term] = {}
        self._done: dict[Any, Term] = {}

    def read(self, value: Any) -> Term:
        if isinstance(value, Term):
            return value
        expression = as_sympy(value)
        if expression not in self._done:
            self._done[expression] = growth.bound(self._read(expression))
        return self._done[expression]

    def equation(self, value: Any) -> Equation:
        """A case of a definition: an Eq, alone or with its condition. Its arguments' assumptions join the condition."""
        equation, *conditions = value if isinstance(value, tuple) and value else [value]
        if not isinstance(equation, sympy.Eq):
            raise InputError("a definition is text, Eq(f(x), …), or a pair such as (Eq(T(n), …), n >= 2)")
        own = Reader(strict=self.strict)
        head, body, *given = map(own.read, (*equation.args, *conditions))
        given += [each for each in own.assumptions if each.free <= head.free]
        self.assumptions += [each for each in own.assumptions if each not in (*given, *self.assumptions)]
        return Equation(head, body, all_of(given) if given else None)

    def _read(self, node: Any) -> Term:
        kind = type(node)
        if isinstance(node, sympy.Symbol | OpaqueVariable):
            return self._bound.get(node) or self._free(node)
        if isinstance(node, sympy.Rational):
            return number(node.p, node.q)
        if isinstance(node, sympy.Float):
            raise _float_error(node)
        if node in _CONSTANTS:
            return _CONSTANTS[node]
        if kind is sympy.Mul and (real := _without_imaginary_parts(node)) is not node:
            return self.read(real)
        if isinstance(node, Inert):
            return self._inert(node)
        if isinstance(node, AppliedUndef):
            return mention(node.name, *map(self.read, node.args))
        if kind is sympy.Indexed:
            return mention(node.base.name, *map(self.read, node.indices))
        if kind in _OPERATORS:
            return apply(_OPERATORS[kind], *map(self.read, node.args))
        if kind in _DEFINED:
            return _DEFINED[kind](*map(self.read, node.args))
        if kind is sympy.Add:
            return self._sum(node)
        if kind is sympy.Mul or _is_reciprocal(node):
            return self._product(sympy.Mul.make_args(node))
        if kind is sympy.Pow:
            return self._power(node.base, node.exp)
        if kind in (sympy.Sum, sympy.Product):
            return self._over_range(node)
        if kind is sympy.Limit:
            body, symbol, point, side = node.args
            return surface.limit(*self._bind(symbol, body), self.read(point), str(side))
        if kind is sympy.Order:
            return self.read(of_order(node))
        if kind is Landau:
            op, side, _, *parts = node.args
            return growth.landau(op.name, *map(self.read, parts), side=side.name)
        if kind is sympy.Integral:
            return self._integral(node)
        if kind is sympy.Derivative:
            *inner, (symbol, order) = node.variable_count
            bound, body = self._bind(symbol, node.func(node.expr, *inner) if inner else node.expr, REAL)
            return surface.derivative(bound, body, self.read(symbol), self.read(order))
        if kind is sympy.Piecewise:
            return self._piecewise(node)
        if kind is sympy.Contains and node.args[1] is sympy.S.Integers:
            return apply("whole", self.read(node.args[0]))
        if node in (sympy.zoo, sympy.nan, sympy.I):
            raise InputError(f"SymPy has evaluated a part to {node}, which is no real number: give the claim as text")
        if node.is_Matrix:
            raise InputError(NO_MATRICES)
        if kind.__module__.startswith("sympy.stats"):
            raise InputError(NO_PROBABILITY)
        raise InputError(f"the statement language has no {kind.__name__}, as in {shorten(str(node), 60)}")

    def _sort(self, symbol: Any) -> str:
        sort, name = sort_of(symbol), symbol.name
        if sort is None and self.strict:
            raise InputError(f'{name} is not declared: write {name} = integer("{name}") or {name} = real("{name}")')
        return sort or REAL

    def _free(self, symbol: Any) -> Term:
        term = variable(symbol.name, self._sort(symbol))
        conditions = conditions_on(symbol, term)
        meaning = (term, conditions, getattr(symbol, "dummy_index", None))
        if self._meanings.setdefault(symbol.name, meaning) != meaning and self.distinct:
            raise InputError(f"two different variables are named {symbol.name}")
        self.assumptions += [condition for condition in conditions if condition not in self.assumptions]
        return term

    def _bind(self, symbol: Any, body: Any, sort: str | None = None) -> tuple[Term, Term]:
        if not isinstance(symbol, sympy.Symbol | OpaqueVariable):
            raise InputError(f"expected a variable to run over, not {shorten(str(symbol), 60)}")
        taken = {self._bound[s].value if s in self._bound else s.name for s in body.free_symbols - {symbol}}
        name = next(name for index in count() if (name := f"{symbol.name}{index or ''}") not in taken)
        bound = variable(name, sort or self._sort(symbol))
        outer = self._bound, self._done
        self._bound, self._done = {**self._bound, symbol: bound}, {}
        try:
            return bound, self.read(body)
        finally:
            self._bound, self._done = outer

    def _inert(self, node: Inert) -> Term:
        if not OPERATORS[node.op].binds:
            return apply(node.op, *map(self.read, node.operands), value=node.template)
        symbol, inner, *rest = node.operands
        bound, body = self._bind(symbol, inner)
        if node.op == "asymptotically" and body.op == node.op:
            return body
        if conditions := conditions_on(symbol, bound):
            if node.op not in ("forall", "exists", "eventually", "root"):
                raise InputError(f"{node.op} runs over {symbol.name}, which must carry no assumption but its sort")
            if node.op != "root":
                body = apply("and" if node.op == "exists" else "implies", all_of(conditions), body)
        return apply(node.op, bound, body, *map(self.read, rest))

    def _sum(self, node: Any) -> Term:
        parts = [(_is_negative(part), part) for part in _terms_in_order(node)]
        lead = next((index for index, (negative, _) in enumerate(parts) if not negative), 0)
        parts.insert(0, parts.pop(lead))  # 1 - x, not -x + 1
        rest = [(negative, self._magnitude(part) if negative else self.read(part)) for negative, part in parts[1:]]
        return chain("add", [(False, self.read(parts[0][1])), *rest])

    def _magnitude(self, negative: Any) -> Term:
        coefficient, *others = sympy.Mul.make_args(negative)
        return self._product((-coefficient, *others)) if others else self.read(-coefficient)

    def _product(self, factors: tuple[Any, ...]) -> Term:
        above, below, negative = [], [], False
        for factor in sorted(factors, key=_sort_key) if len(factors) > 1 else factors:
            if factor.is_Rational:
                negative ^= factor.p < 0
                above += [number(abs(factor.p))] * (abs(factor.p) != 1)
                below += [number(factor.q)] * (factor.q != 1)
            elif _is_reciprocal(factor):
                below.append(self._power(factor.base, -factor.exp))
            else:
                above.append(self.read(factor))
        above = above or [ONE]
        if negative:
            above[0] = apply("neg", above[0])
        top, *bottom = (chain("mul", [(False, factor) for factor in side]) for side in (above, below) if side)
        return apply("div", top, *bottom) if bottom else top

    def _power(self, base: Any, exponent: Any) -> Term:
        if exponent is sympy.S.One:
            return self.read(base)
        if exponent is sympy.S.Half:
            return apply("sqrt", self.read(base))
        return apply("pow", self.read(base), self.read(exponent))

    def _over_range(self, node: Any) -> Term:
        *inner, (symbol, first, last) = node.limits
        index, body = self._bind(symbol, node.func(node.function, *inner) if inner else node.function, INTEGER)
        return over_range(type(node).__name__.lower(), index, body, self.read(first), self.read(last))

    def _integral(self, node: Any) -> Term:
        *inner, (symbol, *ends) = node.limits
        if len(ends) != 2:
            raise InputError("an integral needs both its ends: write Integral(f, (x, a, b))")
        bound, body = self._bind(symbol, node.func(node.function, *inner) if inner else node.function, REAL)
        return surface.integral(bound, body, *map(self.read, ends))

    def _piecewise(self, node: Any) -> Term:
        *branches, (last, test) = node.args
        if test is not sympy.true:
            raise InputError("end a Piecewise with a branch (value, True), so that it has a value everywhere")
        term = self.read(last)
        for value, test in reversed(branches):
            term = apply("if", self.read(test), self.read(value), term)
        return term


Inert.spell = lambda node: str(Reader(strict=False).read(node))


# A formula is read again with each larger one that it becomes a part of, and SymPy is slow to order its parts.
_sort_key = lru_cache(maxsize=1 << 14)(sympy.default_sort_key)


@lru_cache(maxsize=1 << 14)
def _terms_in_order(total: Any) -> tuple[Any, ...]:
    return tuple(sorted(total.as_ordered_terms(), key=lambda part: part.has(Landau)))


def _without_imaginary_parts(product: Any) -> Any:
    """Less each factor like exp(-pi*im(n)), which is 1."""
    ones = [f for f in product.args if f.func is sympy.exp and any(_is_imaginary_part(g) for g in _factors(f.args[0]))]
    return sympy.Mul(*(f for f in product.args if f not in ones), evaluate=False) if ones else product


def _factors(node: Any) -> tuple[Any, ...]:
    return tuple(sympy.Mul.make_args(node))


def _is_imaginary_part(node: Any) -> bool:
    return node.func is sympy.im and bool(node.args[0].is_Symbol)


def _is_reciprocal(node: Any) -> bool:
    return bool(node.is_Pow and node.exp.is_Rational and node.exp.p < 0)


def _is_negative(node: Any) -> bool:
    coefficient = sympy.Mul.make_args(node)[0]
    return bool(coefficient.is_Rational and coefficient.p < 0)
