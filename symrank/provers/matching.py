"""First-order matching of terms, up to the names of bound variables."""

from symrank.language.signature import fits
from symrank.language.terms import Term

Binding = dict[Term, Term]


def match(pattern: Term, term: Term, binding: Binding | None = None) -> Binding | None:
    """Values for the pattern's free variables that turn it into the term, extending `binding`; or None."""
    found = dict(binding or {})

    def same(p: Term, t: Term, bound: Binding) -> bool:
        if p in bound:
            return bound[p] is t
        if p.op == "var":
            return fits(t.sort, p.sort) and t.free.isdisjoint(bound.values()) and found.setdefault(p, t) is t
        if (p.op, p.value, len(p.args)) != (t.op, t.value, len(t.args)):
            return False
        if not p.binds:
            return all(same(a, b, bound) for a, b in zip(p.args, t.args, strict=True))
        return (
            p.args[0].sort == t.args[0].sort
            and same(p.args[1], t.args[1], bound | {p.args[0]: t.args[0]})
            and all(same(a, b, bound) for a, b in zip(p.args[2:], t.args[2:], strict=True))
        )

    return found if same(pattern, term, {}) else None
