"""The value of a term at a point: an exact rational where that is small enough, else a ball that contains it."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeAlias

from flint import arb, ctx, fmpq

from symrank.kernel.core.tables import VALUES, Undefined, Unknown
from symrank.kernel.core.trusted import BALLS
from symrank.language.desugar import desugar
from symrank.language.terms import Term

__all__ = ["PRECISIONS", "Evaluator", "Undefined", "Unknown", "evaluate", "settle"]

PRECISIONS = (64, 256, 2048, 1 << 15)
MAX_TERMS = 2_000_000
Number: TypeAlias = fmpq | arb


class Evaluator:
    """Evaluates core terms at one point. Given balls, it returns a value only if the term is defined all over them."""

    def __init__(self, point: Mapping[Term, Any], precision: int) -> None:
        self.known: dict[Term, Any] = dict(point)
        self.precision = precision
        self.exact_bits = 64 * precision
        self._outer: tuple[Evaluator, Term] | None = None

    def __call__(self, term: Term) -> Any:
        if (value := self.known.get(term)) is not None:
            return value
        if term.op == "num":
            return term.value
        if self._outer and self._outer[1] not in term.free:
            return self._outer[0](term)
        if term.op not in VALUES:
            raise Unknown(f"{term} cannot be evaluated")
        value = VALUES[term.op](self, term)
        if type(value) is arb or (type(value) is fmpq and value.height_bits() > self.exact_bits):
            value = self.checked(value)
        self.known[term] = value
        return value

    def checked(self, value: Any) -> Any:
        if type(value) is fmpq:
            return arb(value) if value.height_bits() > self.exact_bits else value
        if isinstance(value, arb) and not value.is_finite():
            raise Unknown("a ball is too wide")
        return value

    def with_value(self, bound: Term, value: Any) -> Evaluator:
        """The evaluator for the body of a binder."""
        inner = type(self)({bound: value}, self.precision)
        inner._outer = (self, bound)
        return inner

    def integer(self, term: Term) -> int:
        value = self(term)
        if not isinstance(value, fmpq) or value.q != 1:
            raise Unknown(f"{term} is not known exactly")
        return int(value.p)

    def indices(self, first: int, last: int) -> range:
        if last - first >= MAX_TERMS:
            raise Unknown(f"more than {MAX_TERMS} terms")
        return range(first, last + 1)


def evaluate(
    term: Term, point: Mapping[Term, Any] | None = None, precision: int = 64, facts: set[str] | None = None
) -> Any:
    """If the result rests on a ball, that goes into `facts`."""
    at = Evaluator(point or {}, precision)
    try:
        with ctx.workprec(precision):
            return at(desugar(term))
    finally:
        if facts is not None and any(isinstance(value, arb) for value in at.known.values()):
            facts.add(BALLS)


def settle(
    term: Term,
    point: Mapping[Term, Term] | None = None,
    precisions: tuple[int, ...] = PRECISIONS,
    facts: set[str] | None = None,
) -> Any:
    """Evaluate at a point given by constant terms, at rising precision. Raises Unknown if none is enough."""
    for precision in precisions:
        try:
            values = {name: evaluate(value, None, precision) for name, value in (point or {}).items()}
            return evaluate(term, values, precision, facts)
        except Unknown:
            if precision == precisions[-1]:
                raise


def exact(ball: arb) -> fmpq:
    """The midpoint of a ball, as a fraction."""
    mantissa, exponent = ball.mid().man_exp()
    if abs(exponent) > 1 << 22:
        raise Unknown("a number is too large or too small to write out")
    return fmpq(mantissa) * fmpq(2) ** int(exponent)
