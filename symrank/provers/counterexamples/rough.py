"""Evaluation that is quick rather than exact, to steer the search."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from functools import reduce
from operator import add, mul
from typing import Any

from flint import arb, ctx, fmpq

from symrank.kernel.core.bounds.linear import linear_form
from symrank.kernel.core.evaluate import Evaluator, Undefined, Unknown
from symrank.language.formulas import RELATIONS, difference
from symrank.language.terms import Term, variables_of

_SHORT = 24
_EXACT = 200  # terms of a sum that are worked out exactly
_ON_BALLS: dict[str, Callable[..., arb]] = {
    "add": add, "mul": mul, "pow": pow, "abs": abs, "log": arb.log, "sin": arb.sin, "cos": arb.cos,
    "factorial": lambda x: (x + 1).gamma(),
}  # fmt: skip


class Gauge:
    """Makes evaluators that share running sums and products, and give up on more than `longest` new terms."""

    def __init__(self, check_time: Callable[[], None]) -> None:
        self.check_time = check_time
        self.longest = 300
        self.work = 0  # operations so far: a measure of effort that does not depend on the machine
        self._totals: dict[tuple[Any, ...], list[Any]] = {}

    def read(self, how: Callable[[Rough], Any], point: Mapping[Term, Term], precision: int, snap: bool = False) -> Any:
        """What `how` makes of an evaluator at the point. Raises Undefined or Unknown."""
        self.check_time()
        with ctx.workprec(precision):
            at = Rough({}, precision)
            at.gauge, at.snap = self, snap
            at.known = {name: at(value) for name, value in point.items()}
            return how(at)

    def value(self, term: Term, point: Mapping[Term, Term], precision: int = 128, snap: bool = False) -> Any:
        try:
            return self.read(lambda at: at(term), point, precision, snap)
        except (Undefined, Unknown):
            return None

    def accumulate(self, at: Rough, term: Term) -> Any:
        index, body, first, last = term.args
        start, totals = at.integer(first), [fmpq(int(term.op == "product"))]
        count = max(at.integer(last) - start + 1, 0)
        parameters = [at(v) for v in variables_of(body) if v is not index] if count > _SHORT else []
        if count > _SHORT and not any(isinstance(value, arb) for value in parameters):
            if len(self._totals) > 64:
                self._totals.clear()
            totals = self._totals.setdefault((term.op, body, index, start, at.precision, at.snap, *parameters), totals)
        if count - len(totals) > self.longest or count > 4 * self.longest:
            raise Unknown("too many terms")
        quick = _compiled(at, body, index) if count > _EXACT and not at.snap else None
        gather = add if term.op == "sum" else mul
        for k in range(start + len(totals) - 1, start + count):
            if k % 64 == 0:
                self.check_time()
            if quick and len(totals) > _EXACT and (value := quick(arb(k))).is_finite():
                self.work += 1
                totals.append(gather(totals[-1], value))
            else:
                totals.append(at.checked(gather(totals[-1], at.with_value(index, fmpq(k))(body))))
        return totals[count]


def _compiled(at: Rough, term: Term, index: Term) -> Callable[[arb], arb] | None:
    """The term as a function on balls, ten times as fast as an evaluator. It is not finite where it is undefined."""
    if term is index:
        return lambda k: k
    if index not in term.free:
        try:
            constant = arb(at(term))
        except (Undefined, Unknown):
            return None
        return lambda k: constant
    if term.op not in _ON_BALLS:
        return None
    parts, function = [part for arg in term.args if (part := _compiled(at, arg, index))], _ON_BALLS[term.op]
    if len(parts) < len(term.args):
        return None
    if len(parts) == 1:
        return (lambda k: function(parts[0](k))) if term.op not in ("add", "mul") else parts[0]
    return reduce(lambda f, g: lambda k: function(f(k), g(k)), parts)


class Rough(Evaluator):
    """Turns to balls early. With `snap` it takes a narrow ball about an integer for that integer, and so sees ties."""

    gauge: Gauge
    snap: bool

    def __init__(self, point: Mapping[Term, Any], precision: int) -> None:
        super().__init__(point, precision)
        self.exact_bits = 16 * precision

    def __call__(self, term: Term) -> Any:
        self.gauge.work += 1
        if term.op == "num":
            return term.value
        if term.op in ("sum", "product") and term not in self.known:
            if self._outer and self._outer[1] not in term.free:
                return self._outer[0](term)
            self.known[term] = self.gauge.accumulate(self, term)
        elif self.snap and term.op in RELATIONS and self(difference(term)) == 0:
            return term.op in ("eq", "ge")
        return Evaluator.__call__(self, term)

    def checked(self, value: Any) -> Any:
        if self.snap and isinstance(value, arb) and abs(value) < 2**52 and value.rad() < 2.0 ** (-self.precision // 2):
            whole = round(float(value))
            value = fmpq(whole) if value.contains(whole) else value
        return super().checked(value)

    def with_value(self, bound: Term, value: Any) -> Evaluator:
        inner: Any = super().with_value(bound, value)
        inner.gauge, inner.snap = self.gauge, self.snap
        return inner

    def indices(self, first: int, last: int) -> range:
        if last - first > self.gauge.longest:
            raise Unknown("too many terms")
        if (last - first) % 64 == 63:  # a recursion asks once for each value
            self.gauge.check_time()
        return super().indices(first, last)

    def margin(self, formula: Term) -> float:
        """How far the formula is from false, from −1 to 1, and relative to the size of its terms."""
        if formula.op in ("and", "or"):
            return (min if formula.op == "and" else max)(map(self.margin, formula.args))
        if formula.op not in RELATIONS:
            return 1.0 if self(formula) else -1.0
        parts = [arb(c * self(atom)) for atom, c in linear_form(difference(formula)).items()]
        total, size = sum(parts, arb(0)), sum(map(abs, parts), arb(0))
        lesser = (size - abs(total)) / 2  # of the positive and the negative terms
        ratio = float((abs(total) / (lesser if lesser > 0 else 1)).mid().log1p())
        gap = math.copysign(ratio / (1 + ratio), -1 if total.mid() < 0 else 1) if math.isfinite(ratio) else 0.0
        return gap if formula.op in ("gt", "ge") else abs(gap) if formula.op == "ne" else -abs(gap)
