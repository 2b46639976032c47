"""Ask Z3 whether the domain has a point at which the statement is undefined or false.

Roots are new variables; sums, products, factorials and natural powers are recursive functions. Z3 has no logarithm,
exponential or limit, so a statement with one is undecided.
"""

import operator
from collections.abc import Callable
from functools import reduce
from importlib import import_module
from importlib.util import find_spec
from itertools import count
from typing import Any

from symrank.language.desugar import desugar
from symrank.language.formulas import all_of
from symrank.language.statements import Statement
from symrank.language.terms import Term, body_at

z3: Any = import_module("z3") if find_spec("z3") else None
_MAX_UNROLLED = 200
_RELATIONS = {"eq": operator.eq, "ne": operator.ne, "gt": operator.gt, "ge": operator.ge}


def available() -> bool:
    return z3 is not None


def version() -> str:
    return f"Z3 {z3.get_version_string()}"


def _real(value: Any) -> Any:
    return z3.ToReal(value) if value.is_int() else value


class Translation:
    def __init__(self) -> None:
        self.definitions: list[Any] = []  # of the new variables
        self.conditions: list[Any] = []  # under which all that was translated is defined
        self._names = count()
        self._done: dict[Term, Any] = {}

    def __call__(self, term: Term) -> Any:
        if term not in self._done:
            self._done[term] = self._translate(term)
        return self._done[term]

    def _translate(self, term: Term) -> Any:
        if term.op == "num":
            return (z3.IntVal if term.sort == "integer" else z3.RealVal)(str(term.value))
        if term.op == "var":
            return (z3.Int if term.sort == "integer" else z3.Real)(term.value)
        if term.op in ("sum", "product"):
            return self._accumulation(term)
        args = [self(arg) for arg in term.args]
        if term.op in _RELATIONS:
            return _RELATIONS[term.op](*args)
        match term.op, args:
            case (("add" | "mul"), _):
                return reduce(getattr(operator, term.op), args)
            case (("and" | "or"), _):
                return (z3.And if term.op == "and" else z3.Or)(*args)
            case "true", _:
                return z3.BoolVal(True)
            case "abs", [x]:
                return z3.If(x >= 0, x, -x)
            case (("min" | "max"), _):
                return reduce(lambda a, b: z3.If(a <= b if term.op == "min" else a >= b, a, b), args)
            case "floor", [x]:
                return z3.ToInt(_real(x))
            case "pow", [base, exponent]:
                return self._power(base, z3.simplify(exponent))
            case "factorial", [n] if n.is_int():
                self.conditions.append(n >= 0)
                return self._fold(True, z3.ToReal, z3.IntVal(1), n, [])
            case "binomial", [n, k] if k.is_int():
                falling = self._fold(True, lambda i, top: _real(top - i + 1) / z3.ToReal(i), z3.IntVal(1), k, [n])
                return z3.If(k < 0, 0, falling)
        raise NotImplementedError(term.op)

    def _power(self, base: Any, exponent: Any) -> Any:
        if z3.is_int_value(exponent) or z3.is_rational_value(exponent):
            p, q = (exponent.as_long(), 1) if exponent.is_int() else exponent.as_fraction().as_integer_ratio()
            if q > 1:
                base, under = z3.Real(f"root!{next(self._names)}"), base
                self.definitions.append(z3.Implies(under >= 0, z3.And(base >= 0, base**q == under)))
                self.conditions.append(under >= 0)
            self.conditions += [base != 0] * (p < 0)
            power = reduce(operator.mul, [base] * abs(p)) if 0 < abs(p) < 50 else _real(base) ** abs(p) if p else 1
            return 1 / _real(power) if p < 0 else power + z3.IntVal(0)
        if not exponent.is_int():
            raise NotImplementedError("a real exponent")
        self.conditions.append(z3.Or(exponent >= 0, base != 0))
        power = self._fold(True, lambda _, b: _real(b), z3.IntVal(1), z3.If(exponent < 0, -exponent, exponent), [base])
        return z3.If(exponent < 0, 1 / power, power)

    def _fold(self, multiplies: bool, body: Callable[..., Any], first: Any, last: Any, parameters: list[Any]) -> Any:
        name = f"fold!{next(self._names)}"
        start, k = z3.Ints(f"{name}a {name}b")
        formal = [z3.Const(f"{name}p{index}", p.sort()) for index, p in enumerate(parameters)]
        fold = z3.RecFunction(name, *(v.sort() for v in (start, k, *formal)), z3.RealSort())
        before, each = fold(start, k - 1, *formal), body(k, *formal)
        step = before * each if multiplies else before + each
        z3.RecAddDefinition(fold, [start, k, *formal], z3.If(k < start, z3.RealVal(int(multiplies)), step))
        return fold(first, last, *parameters)

    def _accumulation(self, term: Term) -> Any:
        index, body, first, last = term.args
        multiplies = term.op == "product"
        if first.op == last.op == "num" and last.value - first.value < _MAX_UNROLLED:
            parts = [self(body_at(term, k)) for k in range(int(first.value), int(last.value) + 1)]
            return reduce(operator.mul if multiplies else operator.add, parts, z3.IntVal(int(multiplies)))
        inner = Translation()
        inner._names = self._names
        each, own = _real(inner(body)), [self(v) for v in (index, *(body.free - {index}))]
        if inner.definitions:
            raise NotImplementedError("a root inside a sum")
        return self._fold(
            multiplies,
            lambda *formal: z3.substitute(each, *zip(own, formal, strict=True)),
            self(first),
            self(last),
            own[1:],
        )


def ask(statement: Statement) -> bool | None:
    translate, solver = Translation(), z3.Solver()
    solver.add(translate(all_of(map(desugar, statement.given))), *translate.conditions)
    claim = translate(desugar(statement.conclusion))
    solver.add(z3.Not(z3.And(claim, *translate.conditions)), *translate.definitions)
    return {"unsat": True, "sat": False}.get(str(solver.check()))
