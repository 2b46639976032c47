"""Powers and logarithms: their values, domains and ranges. 0**0 is 1; a negative base needs an integer exponent."""

from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache

from flint import arb, ctx, fmpq

from symrank.kernel.core.algebra.power_laws import unfold_logarithm
from symrank.kernel.core.bounds.evident import Bounds
from symrank.kernel.core.bounds.intervals import (
    EMPTY,
    LINE,
    NONNEGATIVE,
    POSITIVE,
    End,
    Interval,
    Key,
    around,
    closed,
    from_key,
    point,
)
from symrank.kernel.core.evaluate import Evaluator, Number
from symrank.kernel.core.functions import Function, declare
from symrank.kernel.core.tables import CONDITIONS, EXACTLY_DEFINED, RANGES, VALUES, Undefined, Unknown
from symrank.language.formulas import TRUE, all_of, any_of, eq, ge, gt, ne
from symrank.language.signature import INTEGER
from symrank.language.terms import E, Term, apply


@VALUES.of("pow")
def power(at: Evaluator, term: Term) -> Number:
    base, exponent = at(term.args[0]), at(term.args[1])
    whole = isinstance(exponent, fmpq) and exponent.q == 1
    if whole and isinstance(base, fmpq) and base and abs(n := int(exponent.p)) * base.height_bits() <= at.exact_bits:
        return base**n
    if exponent == 0 or base == 1:
        return fmpq(1)
    if base == 0 and exponent > 0:
        return fmpq(0)
    if base == 0 and exponent < 0:
        raise Undefined("division by zero")
    if base < 0 and not whole and (isinstance(exponent, fmpq) or not exponent.contains_integer()):
        raise Undefined("a negative base needs an integer exponent")
    if not (base > 0 or (whole and (exponent > 0 or base < 0))):
        raise Unknown("the sign of a base is not known")
    if base == -1:
        return fmpq(-1 if exponent.p % 2 else 1)
    if isinstance(base, fmpq) and isinstance(exponent, fmpq) and exponent.q < 1 << 16:
        root = base if whole else fmpq(base.p.root(int(exponent.q)), base.q.root(int(exponent.q)))
        if abs(exponent.p) * root.height_bits() <= at.exact_bits and root ** int(exponent.q) == base:
            return root ** int(exponent.p)
    if isinstance(base, arb) and base.contains(0):  # Arb has no power of a ball whose midpoint is 0
        return (base.lower() ** arb(exponent)).union(base.upper() ** arb(exponent)).union(arb(0))
    if term.args[0] is E:
        return arb(exponent).exp()
    if base < 0:
        return (-1 if exponent.p % 2 else 1) * arb(-base) ** arb(exponent)
    return arb(base) ** arb(exponent)


EXACTLY_DEFINED.add("pow")


@CONDITIONS.of("pow")
def power_defined(term: Term, inside: object) -> Term:
    """Exact: the power is undefined wherever this is false."""
    base, exponent = term.args
    if exponent.op == "num":
        if exponent.sort == INTEGER:
            return TRUE if exponent.value >= 0 else ne(base, 0)
        return ge(base, 0) if exponent.value > 0 else gt(base, 0)
    if exponent.sort == INTEGER:
        return any_of([ge(exponent, 0), ne(base, 0)])
    whole = all_of([apply("whole", exponent), any_of([ge(exponent, 0), ne(base, 0)])])
    return any_of([gt(base, 0), all_of([eq(base, 0), ge(exponent, 0)]), whole])


def image(interval: Interval, function: Callable[[arb], arb], exact_at: tuple[int, int], full: Interval) -> Interval:
    """The image of an interval under a strictly increasing function with range `full`."""
    ends = list(full)
    for side, end in enumerate(interval):
        if end.infinite or end.value.height_bits() > 4096:
            continue
        with suppress(Unknown), ctx.workprec(40):
            value = fmpq(exact_at[1]) if end.value == exact_at[0] else function(arb(end.value))
            if isinstance(value, fmpq) or (value.is_finite() and 2.0**-900 < abs(value) < 2.0**900):
                ends[side] = End(0, around(value)[side].value, end.nudge)
    return EMPTY if interval.empty else Interval(*ends).meet(full)


def _log_of(interval: Interval) -> Interval:
    return image(interval.meet(POSITIVE), arb.log, (1, 0), LINE)


def _logarithm(at: Evaluator, x: Number) -> Number:
    if x <= 0:
        raise Undefined("the logarithm of a number that is not positive")
    return fmpq(0) if x == 1 else arb(x).log()


declare("log", Function(
    domain=lambda x: gt(x, 0),
    value=_logarithm,
    range=lambda bounds, x: _log_of(bounds.of(x)),
    derivative=lambda x: x**-1,
    series=lambda x: x.log(),
    expansion=lambda expand, term: expand.log(expand(term.args[0])),
    normal_form=unfold_logarithm,
))  # fmt: skip


@RANGES.of("pow")
def range_of_power(bounds: Bounds, term: Term) -> Interval:
    base, exponent = map(bounds.of, term.args)
    result = _powers(base.key, exponent.key)
    is_even = exponent.low == exponent.high and exponent.low.value.q == 1 and exponent.low.value.p % 2 == 0
    return result.meet(POSITIVE) if is_even and 0 not in bounds.signs(term.args[0]) else result


@lru_cache(maxsize=4096)
def _powers(*keys: Key) -> Interval:
    base, exponent = map(from_key, keys)
    constant = exponent.low.value if exponent.low == exponent.high else None
    if constant is not None and constant.q == 1:
        return base.power(int(constant))
    signed = constant is None and -1 in base.signs
    size = base.absolute() if signed else base.meet(NONNEGATIVE)
    result = image(_log_of(size).times(exponent), arb.exp, (0, 1), POSITIVE)
    if exponent.low.sign > 0 and not size.empty:
        # Exact where the logarithms are not: b**e lies beyond b**k, as seen from 1, for 0 <= k <= e.
        nearest = size.power(int(exponent.low.value.floor()))
        result = result.meet(Interval(low=nearest.low) if size.low >= point(1).low else LINE)
        result = result.meet(Interval(high=nearest.high) if size.high <= point(1).high else LINE)
    if 0 in size.signs:
        result = result.hull(closed(0, int(0 in exponent.signs)))
    return result.hull(result.negated()) if signed else result
