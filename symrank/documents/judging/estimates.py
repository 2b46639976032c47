"""Terms in floating point. It is quick, may be wrong, and only chooses what the kernel is asked."""

import math
import operator
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from itertools import pairwise
from typing import Any

from symrank.kernel.theories.sequences.definitions import MAPPING, definition_of
from symrank.language.desugar import COMPARISONS
from symrank.language.operators import OPERATORS
from symrank.language.signature import INTEGER, TRUTH
from symrank.language.terms import Term

Point = dict[Term, float]
Compiled = Callable[[Point], Any]
_WORK, _ALLOWANCE, _CLOSE = 5000, 100_000, 1e-9
_NODES = [(step / 12, math.pi / 2 * math.sinh(step / 12)) for step in range(-44, 45)]  # of the tanh-sinh rule


class Undefined(Exception):
    pass


class NoOpinion(Exception):
    pass


class _Meter:
    """Of one evaluation: the work left, the largest sum that cancellation may have spoilt, and the method's error."""

    work, size, error = 0, 0.0, 0.0
    allowance = math.inf  # the work left for all evaluations

    @classmethod
    def spend(cls, amount: int) -> None:
        if amount > min(cls.work, cls.allowance):
            raise NoOpinion
        cls.work, cls.allowance = cls.work - amount, cls.allowance - amount


@contextmanager
def rationed() -> Iterator[None]:
    """For one link, so that a series of integrals costs a second and not minutes. It counts work, and not time."""
    renew_allowance()
    try:
        yield
    finally:
        _Meter.allowance = math.inf


def renew_allowance() -> None:
    _Meter.allowance = _ALLOWANCE


def is_exhausted() -> bool:
    return _Meter.allowance < _WORK


def _whole(x: float) -> bool:
    return abs(x - round(x)) < 1e-11


def _sum(*parts: float) -> float:
    total = math.fsum(parts)
    size = max(map(abs, parts))
    if abs(total) < 1e-13 * size:
        if size > 1e9:
            raise NoOpinion
        return 0.0
    _Meter.error = max(_Meter.error, 1e-14 * size / abs(total)) if total else _Meter.error
    return total


def _power(base: float, exponent: float) -> float:
    if base < 0 and not _whole(exponent):
        raise Undefined
    return math.pow(base, round(exponent) if base < 0 else exponent)


def _binomial(n: float, k: float) -> float:
    if _whole(k) and abs(k) < 2000:
        return math.prod((n - i) / (i + 1) for i in range(round(k))) if k >= 0 else 0.0
    return math.gamma(n + 1) / math.gamma(k + 1) / math.gamma(n - k + 1)


def _floor(x: float) -> float:
    return float(round(x) if _whole(x) else math.floor(x))


def _on_integers(function: Callable[..., int]) -> Callable[..., float]:
    def applied(*args: float) -> float:
        if not all(_whole(x) and abs(x) < 1e15 for x in args):
            raise NoOpinion
        return float(function(*map(round, args)))

    return applied


def _special(name: str, *before: int) -> Callable[[float], float]:
    def applied(x: float) -> float:
        import mpmath

        _Meter.spend(20)
        if abs(x) > 1e6 or (name == "fib" and not _whole(x)):
            raise NoOpinion
        return float(getattr(mpmath, name)(*before, x))

    return applied


_IN_MATH = "sqrt exp log sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh erf erfc gamma"
_FUNCTIONS: dict[str, Callable[..., Any]] = {
    **{name: getattr(math, name) for name in _IN_MATH.split()},
    "add": _sum, "sub": lambda x, y: _sum(x, -y), "mul": lambda *xs: math.prod(xs), "div": operator.truediv,
    "neg": operator.neg, "abs": abs, "pow": _power, "min": lambda *xs: min(xs), "max": lambda *xs: max(xs),
    "log_base": math.log, "floor": _floor, "ceiling": lambda x: -_floor(-x), "factorial": lambda x: math.gamma(x + 1),
    "binomial": _binomial, "loggamma": math.lgamma, "mod": lambda a, m: a - m * _floor(a / m), "whole": _whole,
    "gcd": _on_integers(math.gcd), "lcm": _on_integers(math.lcm), "sign": lambda x: float((x > 0) - (x < 0)),
    "factorial2": _on_integers(lambda n: math.prod(range(min(n, 400), 0, -2))), "not": operator.not_,
    "convergent": math.isfinite,
    "zeta": _special("zeta"), "digamma": _special("digamma"), "trigamma": _special("psi", 1), "ei": _special("ei"),
    "harmonic": _special("harmonic"), "fibonacci": _special("fib"), "at": float, "up": lambda: math.inf,
    "down": lambda: -math.inf, "oo": lambda: math.inf, "pi": lambda: math.pi, "e": lambda: math.e,
    "euler_gamma": lambda: 0.5772156649015329, "catalan": lambda: 0.915965594177219,
    "golden_ratio": lambda: (1 + 5**0.5) / 2, "true": lambda: True, "false": lambda: False,
    "approx": lambda x, value, unit: abs(x - value) <= unit * (1 + 1e-9),
}  # fmt: skip


def _range(op: str, f: Callable[[float], float], first: float, last: float) -> float:
    _Meter.spend(max(round(last - first), 0) + 1)
    values = [f(float(k)) for k in range(round(first), round(last) + 1)]
    return _sum(0.0, *values) if op == "sum" else math.prod(values)


def _extrapolated(values: list[float]) -> float:
    """The limit of values at h, h/2, h/4, …, if they are a power series in h."""
    best = values[-1], abs(values[-1] - values[-2])
    for order in range(1, len(values) - 1):
        values = [(2**order * b - a) / (2**order - 1) for a, b in pairwise(values)]
        best = min(best, (values[-1], abs(values[-1] - values[-2])), key=lambda pair: pair[1])
    value, error = best
    if not error < 1e-6 * max(abs(value), 0.01):
        raise NoOpinion
    _Meter.size = max(_Meter.size, 1e9 * max(30 * error, 1e-8 * abs(value)))
    return value


def _series(op: str, f: Callable[[float], float], first: float) -> float:
    total, partial, sizes = float(op != "series"), [], []
    for count in range(1, 257):
        _Meter.spend(1)
        term = f(first + count - 1)
        total = total + term if op == "series" else total * term
        sizes.append(abs(term - (op != "series")))
        if count >= 16 and max(sizes[-8:]) <= 1e-16 * max(sizes):
            _Meter.size = max(_Meter.size, 1e-4 * max(sizes))
            return total
        if count == 64 and max(sizes[-8:]) >= 0.999 * max(sizes[24:32]) > 0 and max(sizes[-8:]) >= max(sizes[:8]):
            # Under a factorial the terms may still turn.
            is_slowing = max(sizes[-8:]) * max(sizes[8:16]) < 1e-3 * max(sizes[32:40]) ** 2
            raise NoOpinion if is_slowing else Undefined
        partial += [total] * (count in (8, 16, 32, 64, 128, 256))
    return _extrapolated(partial)


def _integral(f: Callable[[float], float], low: float, high: float) -> float:
    if low >= high:
        return -_integral(f, high, low) if low > high else 0.0
    if math.isinf(low):
        return _integral(lambda x: f(-x), -min(high, 0), math.inf) + _integral(f, min(high, 0), high)
    if math.isinf(high):
        return _integral(lambda t: f(low + t / (1 - t)) / (1 - t) ** 2, 0, 1)
    _Meter.spend(len(_NODES))
    parts = []
    for t, u in _NODES:
        gap = (high - low) / (1 + math.exp(2 * abs(u)))
        x, weight = low + gap if u < 0 else high - gap, (high - low) * math.pi / 48 * math.cosh(t) / math.cosh(u) ** 2
        try:
            parts.append(f(x) * weight if low < x < high else 0.0)
        except (OverflowError, ZeroDivisionError, NoOpinion):
            if abs(t) < 1:
                raise NoOpinion from None
            parts.append(0.0)
    total, size = math.fsum(parts), math.fsum(map(abs, parts))
    error = abs(total - 2 * math.fsum(parts[::2]))
    if not error <= 1e-4 * size:
        raise NoOpinion
    _Meter.size = max(_Meter.size, 1e9 * error, 100 * size)
    return total


def _derivative(f: Callable[[float], float], x: float) -> float:
    _Meter.spend(8)
    step = min(max(abs(x), 0.1), 1) / 64
    steps = [step / 2**count for count in range(3)]
    a, b, c = ((f(x + h) - f(x - h)) / (2 * h) for h in steps)
    coarse, fine = (4 * b - a) / 3, (4 * c - b) / 3
    if abs(coarse - fine) > 1e-4 * max(abs(fine), 1e-3):
        raise NoOpinion
    _Meter.size = max(_Meter.size, 1e9 * abs(coarse - fine), 1e3 * abs(fine), 1.0)
    return (16 * fine - coarse) / 15


def _limit(op: str, f: Callable[[float], float], point: float = 0.0) -> float:
    _Meter.spend(12)
    sizes = [2.0**count for count in range(3, 9)]
    if op == "limit_at":
        sides = [_limit(side, f, point) for side in ("limit_above", "limit_below")]
        if abs(sides[0] - sides[1]) > 1e-4 * (1 + abs(sides[0])):
            raise NoOpinion
        return sides[0]
    sign = 1 if op in ("limit", "limit_above") else -1
    return _extrapolated([f(sign * size if op in ("limit", "limit_down") else point + sign / size) for size in sizes])


def _binder(term: Term) -> Compiled:
    op, bound = term.op, term.args[0]
    body, *ends = map(compiled, term.args[1:])

    def evaluate(point: Point) -> float:
        inner = dict(point)

        def f(x: float) -> float:
            inner[bound] = x
            return body(inner)

        values = [end(point) for end in ends]
        if op in ("sum", "product"):
            return _range(op, f, *values)
        if op in ("series", "infinite_product"):
            return _series(op, f, *values)
        before = _Meter.error  # cancellation at a node close to an end says nothing of the result
        try:
            if op == "integral":
                return _integral(f, *values)
            if op == "derivative":
                return _derivative(f, *values)
            if op.startswith("limit"):
                return _limit(op, f, *values)
        except (Undefined, ValueError, ZeroDivisionError):
            if op in ("integral", "derivative"):
                raise Undefined from None
        finally:
            _Meter.error = before
        raise NoOpinion

    return evaluate


def _comparison(term: Term) -> Compiled:
    left, right = map(compiled, term.args)
    outcomes, is_whole = COMPARISONS[term.op], all(side.sort == INTEGER for side in term.args)

    def evaluate(point: Point) -> bool:
        x, y = left(point), right(point)
        size = max(abs(x), abs(y))
        if not math.isfinite(size):
            if math.isnan(x - y) or not any(side.op in ("oo", "neg") for side in term.args):
                raise NoOpinion
        elif abs(x - y) <= max(_CLOSE * max(size, _Meter.size), _Meter.error * size, 1e-13):
            # Elsewhere a strict inequality may hold by less than floating point can show.
            is_small = all(abs(each) <= 3 and _whole(each) for each in point.values() if not callable(each))
            is_tie = is_small or x == y == 0 or (is_whole and size < 1e9)
            if _Meter.error > 1e-4 or ("=" not in outcomes and not is_tie):
                raise NoOpinion
            return "=" in outcomes
        return ("<" if x < y else ">") in outcomes

    return evaluate


def _defined_call(call: Term) -> Compiled:
    """Within its own definition, a point holds the function itself."""
    function, arguments = call.args[0], [compiled(arg) for arg in call.args[1:]]
    if function.op == "var":
        return lambda point: point[function](*(arg(point) for arg in arguments))  # type: ignore[operator]
    letters = [compiled(arg) for arg in function.args[1:]]
    return lambda point: _defined(function, *(each(point) for each in letters))(*(arg(point) for arg in arguments))


@lru_cache(maxsize=64)
def _defined(function: Term, *letters: float) -> Callable[..., float]:
    definition = definition_of(function)
    outside: dict[Term, Any] = dict(zip(definition.letters, letters, strict=True))

    @lru_cache(maxsize=1024)
    def f(*values: float) -> float:
        _Meter.spend(10)
        for case in definition.cases:
            inner = dict(outside)
            for pattern, x in zip(case.patterns, values, strict=True):
                root = (x - compiled(pattern.offset)(inner)) / (pattern.step or 1)
                if not (_whole(root) if pattern.variable else root == 0):
                    break
                inner |= {pattern.variable: root} if pattern.variable else {}
            else:
                if compiled(case.condition)(inner):
                    return compiled(case.value)(inner)
        raise Undefined

    outside[definition.function] = f
    return f


def _term_of(seed: float, *indices: float) -> float:
    """Of an arbitrary sequence, for which a point has a number. It all but ends, so that its series converge."""
    rough = 1.3 + math.sin(seed * 12.9 + sum((7.3 + at) * k + k * k for at, k in enumerate(indices)))
    return rough if max(map(abs, indices)) < 45 else rough * 1e-150


def _no_opinion(_: Point) -> float:
    raise NoOpinion


@lru_cache(maxsize=1 << 14)
def compiled(term: Term) -> Compiled:
    op = term.op
    if op == "num":
        is_small = term.value.p.bit_length() < 1000 and term.value.q.bit_length() < 1000
        constant = int(term.value.p) / int(term.value.q) if is_small else 0.0
        return (lambda _: constant) if is_small else _no_opinion
    if op == "var":
        return operator.itemgetter(term)
    if op in COMPARISONS:
        return _comparison(term)
    if term.binds:
        return _binder(term) if term.sort != TRUTH else _no_opinion
    if op == "call" and term.args[0].sort == MAPPING:
        return _defined_call(term)
    if op == "call" and term.args[0].op == "var":
        seed, *indices = map(compiled, term.args)
        return lambda point: _term_of(seed(point), *(index(point) for index in indices))
    if op not in _FUNCTIONS and (meaning := OPERATORS[op].defined_as):
        return compiled(meaning(*term.args))
    args = [compiled(arg) for arg in term.args]
    if op == "if":
        return lambda point: args[1 if args[0](point) else 2](point)
    if op in ("and", "or"):
        return lambda point: (all if op == "and" else any)(arg(point) for arg in args)
    function = _FUNCTIONS.get(op)
    if function is None:
        return args[0] if op == "named" else _no_opinion
    if len(args) == 1:
        (only,) = args
        return lambda point: function(only(point))
    if len(args) == 2:
        first, second = args
        return lambda point: function(first(point), second(point))
    return lambda point: function(*[arg(point) for arg in args])


def value(term: Term, point: Point) -> Any:
    """A number or a truth; `Undefined`, the class; or None for no opinion."""
    _Meter.work, _Meter.size, _Meter.error = _WORK, 0.0, 0.0
    try:
        found = compiled(term)(point)
    except (Undefined, ValueError, ZeroDivisionError):
        return Undefined
    except (NoOpinion, OverflowError, RecursionError, TypeError, KeyError):
        return None
    return found if term.sort != INTEGER or math.isfinite(found) else None
