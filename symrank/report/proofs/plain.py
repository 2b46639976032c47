"""Core terms as a person writes them: a − b, a/b and x^(n + 1), under the names that the statement gives them.

The result equals the term wherever that is defined. Nothing is expanded or factored here.
"""

from collections.abc import Iterable
from functools import lru_cache
from itertools import combinations, product

from flint import fmpq

from symrank.language.desugar import desugar
from symrank.language.errors import InputError
from symrank.language.formulas import all_of, negate
from symrank.language.signature import INTEGER
from symrank.language.terms import ONE, ZERO, Term, add, apply, body_at, multiply, number, substitute, variable
from symrank.provers.matching import match
from symrank.report.glossary import shown_positions

_MIRRORED = {"gt": "lt", "ge": "le", "eq": "eq", "ne": "ne"}
_HALF = number(1, 2)
_A, _M = variable("a"), variable("m")
_REMAINDER = _A - _M * apply("floor", _A / _M)
_SMALL = 12  # the greatest power of a number that is worked out


@lru_cache(maxsize=1 << 16)
def size(term: Term) -> int:
    """Roughly how many symbols a reader sees."""
    if term.op == "num":
        return 1 + len(str(term.value)) // 4
    if term.op == "defined":
        return 0
    if term.op == "named":
        return 1 + sum(size(term.args[position]) for position in shown_positions(term))
    return 1 + sum(size(arg) for arg in term.args if arg is not -ONE)


class Plain:
    def __init__(self, notations: Iterable[Term] = ()) -> None:
        self._patterns: dict[tuple[str, int], list[tuple[Term, Term, dict[Term, Term]]]] = {}
        for name in dict.fromkeys(notations):
            if (meaning := desugar(name)).args:
                shown = frozenset().union(*(name.args[position].free for position in shown_positions(name)))
                fixed = {v: v for v in meaning.free - shown}
                self._patterns.setdefault((meaning.op, len(meaning.args)), []).append((meaning, name, fixed))
        self._done: dict[Term, Term] = {}

    def show_as(self, variable: Term, term: Term) -> None:
        self._done[variable] = self(term)

    def __call__(self, term: Term) -> Term:
        if (done := self._done.get(term)) is None:
            done = self._done[term] = self._rewritten(self._name_of(term) or _as_remainder(term) or term)
        return done

    def _name_of(self, term: Term) -> Term | None:
        """A notation stands for its meaning at any values of the variables that it shows."""
        names = []
        for meaning, name, fixed in self._patterns.get((term.op, len(term.args)), ()):
            values = match(meaning, term, fixed) if meaning.depth <= term.depth else None
            if values is not None:
                try:
                    names.append(substitute(name, values))
                except InputError:
                    continue
        return min(names, key=size, default=None)

    def _rewritten(self, term: Term) -> Term:
        if term.op == "named":
            return term.with_args([term.args[0], *map(self, term.args[1:])])
        if not term.args or term.op == "defined":
            return term
        if term.op in ("sum", "product"):
            term = _with_usual_index(term)
        args = [self(arg) for arg in term.args]
        match term.op, args:
            case "add", _:
                return _sum(args)
            case "mul", [sign, total] if (
                sign is -ONE and total.op == "add" and min(signed(t)[0] for t in total.args) < 0
            ):
                return _sum([_product([(sign, ONE), (part, ONE)]) for part in total.args])
            case "mul", _:
                return _product([(arg, ONE) for arg in args])
            case "div", [above, below]:
                return _product([(above, ONE), (below, -ONE)])
            case "pow", [base, exponent]:
                return _product([(base, exponent)])
            case "floor", [x] if x.free and signed(x)[0] < 0:
                return apply("mul", -1, apply("ceiling", _product([(-ONE, ONE), (x, ONE)])))
            case "inverse_factorial", [x]:
                return apply("div", 1, apply("factorial", x))
            case "if", [test, then, otherwise] if then is otherwise or test.op == "true":
                return then
            case "or", [*denied, _] if denied and all(part.op == "not" for part in term.args[:-1]):
                return self._implication(term)
            case (("forall" | "all_in"), [bound, body, *rest]) if body.op == "or":
                return term.with_args([bound, self._implication(term.args[1]), *rest])
            case op, [left, right] if op in _MIRRORED and not left.free and (right.free or left is ZERO):
                return apply(_MIRRORED[op], right, left)
        return term.with_args(args)

    def _implication(self, disjunction: Term) -> Term:
        *denied, last = disjunction.args
        return apply("implies", self(all_of(map(negate, denied))), self(last))


def _as_remainder(term: Term) -> Term | None:
    values = match(_REMAINDER, term) if term.op == "add" else None
    return apply("mod", values[_A], values[_M]) if values else None


def _with_usual_index(total: Term) -> Term:
    """Sums that differ only in the name of their index then look alike."""
    taken = {v.value for v in total.free}
    index = next((variable(name, INTEGER) for name in "kijl" if name not in taken), total.args[0])
    return total.with_args([index, body_at(total, index), *total.args[2:]])


@lru_cache(maxsize=1 << 15)
def signed(term: Term) -> tuple[fmpq, Term]:
    """A plain term's numerical factor, and the rest."""
    if term.op == "num":
        return term.value, ONE
    if term.op == "mul" and term.args[0].op == "num":
        return term.args[0].value, multiply(term.args[1:])
    return fmpq(1), term


def _sum(parts: Iterable[Term]) -> Term:
    return _gathered_sum(tuple(parts))


def _product(powers: Iterable[tuple[Term, Term]]) -> Term:
    """The product of plain terms, each to its exponent, as at most one fraction."""
    return _gathered_product(tuple(powers))


@lru_cache(maxsize=1 << 15)
def _gathered_sum(parts: tuple[Term, ...]) -> Term:
    totals: dict[Term, fmpq] = {}
    pending = [(part, fmpq(1)) for part in reversed(parts)]
    while pending:
        part, times = pending.pop()
        coefficient, rest = signed(part)
        is_count = coefficient == -1 and rest.sort == INTEGER and all(size(arg) <= 3 for arg in rest.args)
        if rest.op == "add" and (coefficient == 1 or is_count):
            pending += [(inner, times * coefficient) for inner in reversed(rest.args)]
        else:
            totals[rest] = totals.get(rest, 0) + times * coefficient
    terms = [_product([(number(c), ONE), (rest, ONE)]) for rest, c in totals.items() if c != 0]
    lead = next((term for term in terms if signed(term)[0] > 0), None)
    return add(sorted(terms, key=lambda term: term is not lead))


@lru_cache(maxsize=1 << 16)
def _gathered_product(powers: tuple[tuple[Term, Term], ...]) -> Term:
    scale = fmpq(1)
    sides: tuple[dict[Term, list[Term]], ...] = ({}, {})  # the exponents of each base, above and below the line
    pending = list(reversed(powers))
    while pending:
        base, exponent = pending.pop()
        if base is ONE or exponent is ZERO:
            continue
        n = int(exponent.value) if exponent.op == "num" and exponent.sort == INTEGER else 0
        if n and base.op == "num" and abs(n) <= _SMALL and (base is not ZERO or n > 0):
            scale *= base.value**n
        elif n and base.op in ("mul", "div") and (abs(n) == 1 or base.args[0] is ONE):
            parts = enumerate(base.args)
            pending += reversed([(part, -exponent if base.op == "div" and at else exponent) for at, part in parts])
        elif n and base.op == "pow" and (abs(n) == 1 or base.args[1].sort == INTEGER):
            times = base.args[1] if abs(n) == 1 else _product([(number(abs(n)), ONE), (base.args[1], ONE)])
            sides[n < 0].setdefault(base.args[0], []).append(times)
        elif exponent.op == "num" and exponent.value < 0:
            sides[1].setdefault(base, []).append(-exponent)
        else:
            sides[0].setdefault(base, []).append(exponent)
    if scale == 0:
        return ZERO
    if len(sides[1]) > 1:
        _gather_binomials(*sides)
    for base, exponents in sides[0].items():
        if base.op == "num" and base.value > 1 and exponents[0].free:  # 4·2^n is 2^(n + 2)
            for power in (power for power in range(1, 4) if abs(scale) == base.value**power):
                scale /= abs(scale)
                exponents.append(number(power))
    above, below = ([_power(base, exponents) for base, exponents in side.items()] for side in sides)
    if not below and (not above or scale.q == 1 or (abs(scale.p) > 1 and scale.q > _SMALL)):
        return multiply([number(scale)] * (scale != 1) + above)
    above, below = ([number(n)] * (n != 1) + side for n, side in ((abs(scale.p), above), (scale.q, below)))
    fraction = apply("div", multiply(above), multiply(below))
    return fraction if scale > 0 else apply("mul", -1, fraction)


def _power(base: Term, exponents: list[Term]) -> Term:
    exponent = _sum(sorted(exponents, key=lambda each: each.op == "num")) if len(exponents) > 1 else exponents[0]
    return base if exponent is ONE else apply("sqrt", base) if exponent is _HALF else base**exponent


def _gather_binomials(above: dict[Term, list[Term]], below: dict[Term, list[Term]]) -> None:
    """n!/(k!·(n − k)!) becomes a binomial."""
    tops, bottoms = ([f for f in side if f.op == "factorial" and side[f] == [ONE]] for side in (above, below))
    for top, (first, second) in product(tops, combinations(bottoms, 2)):
        is_left = top in above and first in below and second in below
        if is_left and _sum([first.args[0], second.args[0], _product([(-ONE, ONE), (top.args[0], ONE)])]) is ZERO:
            del above[top], below[first], below[second]
            lower = min(first.args[0], second.args[0], key=size)
            above.setdefault(apply("binomial", top.args[0], lower), []).append(ONE)
