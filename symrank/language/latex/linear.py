"""Sums of multiples of terms, in one spelling, so that (n + 1) - 1 and n are one index."""

from flint import fmpq

from symrank.language.latex.fingerprints import fingerprint
from symrank.language.surface import chain
from symrank.language.terms import ONE, ZERO, Term, apply, number


def _multiples(term: Term) -> dict[Term, fmpq]:
    op, args = term.op, term.args
    if op == "num":
        return {ONE: term.value}
    if op in ("add", "sub", "neg"):
        total: dict[Term, fmpq] = {}
        for index, arg in enumerate(args):
            sign = -1 if op == "neg" or (op == "sub" and index) else 1
            for part, count in _multiples(arg).items():
                total[part] = total.get(part, 0) + sign * count
        return total
    if op == "mul" and len(args) == 2 and args[0].op == "num":
        return {part: count * args[0].value for part, count in _multiples(args[1]).items()}
    if op == "div" and args[1].op == "num" and args[1] is not ZERO:
        return {part: count / args[1].value for part, count in _multiples(args[0]).items()}
    return {term: fmpq(1)}


def collected(term: Term) -> Term:
    """The same value, wherever the term is defined."""
    parts = [(part, count) for part, count in _multiples(term).items() if count]
    if not parts or (len(parts) == 1 and parts[0][0] is ONE):
        return number(parts[0][1]) if parts else ZERO
    parts.sort(key=lambda pair: (pair[1] < 0, pair[0] is ONE, str(pair[0])))
    return chain("add", [(count < 0, _times(abs(count), part)) for part, count in parts])


def _times(count: fmpq, part: Term) -> Term:
    if part is ONE:
        return number(count)
    whole = part if count.p == 1 else apply("mul", count.p, part)
    return whole if count.q == 1 else apply("div", whole, count.q)


def is_linear(term: Term) -> bool:
    return all(part is ONE or part.op == "var" for part in _multiples(term))


def minus(left: Term, right: Term) -> Term:
    return collected(apply("sub", left, right))


def as_integer(term: Term) -> int | None:
    """Of a numeral, with any signs."""
    term = collected(term)
    return int(term.value) if term.op == "num" and term.value.q == 1 else None


def may_descend(first: Term, last: Term) -> bool:
    """As 5, …, 1 does, and n, …, 1."""
    counts = [count for part, count in _multiples(minus(last, first)).items() if part is not ONE]
    far = fingerprint(minus(last, first), dict.fromkeys(first.free, 20)) if last.free <= first.free else None
    if (counts and max(counts) < 0) or (far or 0) < 0:
        return True
    gap = as_integer(minus(last, first))
    return gap < 0 if gap is not None else as_integer(last) is not None and first.op in ("var", "add", "sub", "mul")
