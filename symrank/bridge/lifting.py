"""Terms and operators as SymPy objects."""

from collections.abc import Callable
from functools import partial
from typing import Any

import sympy

from symrank.bridge.inert import inert, lift_variable
from symrank.bridge.reading import Reader, as_sympy
from symrank.language.operators import OPERATORS
from symrank.language.signature import INTEGER, NUMERIC, REAL
from symrank.language.terms import Term, apply, subterms

_NATIVE: dict[str, Callable[..., Any]] = {
    "pi": lambda: sympy.pi, "e": lambda: sympy.E, "oo": lambda: sympy.oo,
    "euler_gamma": lambda: sympy.EulerGamma, "catalan": lambda: sympy.Catalan,
    "true": lambda: sympy.true, "false": lambda: sympy.false,
    "add": sympy.Add, "mul": sympy.Mul, "pow": sympy.Pow,
    "neg": lambda x: -x, "sub": lambda x, y: x - y, "div": lambda x, y: x / y,
    "sqrt": sympy.sqrt, "log": sympy.log, "log_base": sympy.log, "inverse_factorial": lambda x: 1 / sympy.factorial(x),
    "if": lambda test, then, otherwise: sympy.Piecewise((then, test), (otherwise, True)),
    "sum": lambda k, body, first, last: sympy.Sum(body, (k, first, last)),
    "product": lambda k, body, first, last: sympy.Product(body, (k, first, last)),
    "series": lambda k, body, first: sympy.Sum(body, (k, first, sympy.oo)),
    "infinite_product": lambda k, body, first: sympy.Product(body, (k, first, sympy.oo)),
    "at": lambda x: x, "up": lambda: sympy.oo, "down": lambda: -sympy.oo,
    "integral": lambda x, body, low, high: sympy.Integral(body, (x, low, high)),
    "limit": lambda n, body: sympy.Limit(body, n, sympy.oo),
    "limit_down": lambda n, body: sympy.Limit(body, n, -sympy.oo),
    **{op: partial(getattr(sympy, op.capitalize()), evaluate=False) for op in ("eq", "ne", "lt", "le", "gt", "ge")},
    "and": sympy.And, "or": sympy.Or, "not": sympy.Not, "implies": sympy.Implies, "iff": sympy.Equivalent,
}  # fmt: skip


@sympy.cacheit
def lift(op: str, *args: Any, value: str | None = None) -> Any:
    """The operator `op` as an inert SymPy object. Arguments are SymPy objects, exact numbers or terms.

    For a binder's variable, a `sympy.Dummy("k", integer=True)` cannot capture a user's k.
    """
    operands = [_convert(arg, evaluate=False) if isinstance(arg, Term) else as_sympy(arg) for arg in args]
    operator = OPERATORS.find(op)
    # A dummy that is yet to be bound may share its name with a free variable; the claim is read again as a whole.
    read = Reader(distinct=False).read
    if operator and operator.binds:
        sort = read(inert(op, operands, value, operator.gives)).sort
    else:
        sort = apply(op, *map(read, operands), value=value).sort
    return inert(op, operands, value, sort)


def to_sympy(term: Term) -> Any:
    """The term for SymPy to compute with: its own functions where it has them, and real or integer symbols.

    SymPy evaluates as it builds, so the result may be defined where the term is not. It serves a search only.
    """
    return _convert(term, evaluate=True)


def _convert(term: Term, *, evaluate: bool) -> Any:
    done: dict[Term, Any] = {}
    for node in subterms(term):
        operands = [done[arg] for arg in node.args]
        if node.op == "num":
            done[node] = sympy.Rational(int(node.value.p), int(node.value.q))
        elif node.op == "var" and evaluate and node.sort in NUMERIC:
            done[node] = sympy.Symbol(node.value, **{INTEGER if node.sort == INTEGER else REAL: True})
        elif node.op == "var":
            done[node] = lift_variable(node.value, node.sort)
        elif evaluate and node.op in _NATIVE:
            done[node] = _NATIVE[node.op](*operands)
        elif evaluate and OPERATORS[node.op].sympy:
            done[node] = getattr(sympy, OPERATORS[node.op].sympy)(*operands)
        else:
            done[node] = inert(node.op, operands, node.value, node.sort)
    return done[term]
