"""First-order matching of terms, up to the names of bound variables."""

from symrank.language.signature import fits
from symrank.language.terms import Term

Binding = dict[Term, Term]


def match(pattern: Term, term: Term, binding: Binding | None = None) -> Binding | None:
    """Values for the pattern's free variables that turn it into the term, extending `binding`; or None."""
    found = dict(binding or {})
    return found if _same(pattern, term, {}, found) else None


def _same(p: Term, t: Term, bound: Binding, found: Binding) -> bool:
    if p in bound:
        return bound[p] is t
    if p.op == "var":
        return fits(t.sort, p.sort) and t.free.isdisjoint(bound.values()) and found.setdefault(p, t) is t
    if p.op != t.op or len(p.args) != len(t.args) or p.value != t.value:
        return False
    if not p.binds:
        return all(_same(a, b, bound, found) for a, b in zip(p.args, t.args, strict=True))
    return (
        p.args[0].sort == t.args[0].sort
        and _same(p.args[1], t.args[1], bound | {p.args[0]: t.args[0]}, found)
        and all(_same(a, b, bound, found) for a, b in zip(p.args[2:], t.args[2:], strict=True))
    )
