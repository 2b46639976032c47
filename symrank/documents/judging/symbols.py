"""The shape of an open term, in which unknown quantities such as f(x) still show their arguments."""

from collections import Counter
from functools import lru_cache

from symrank.language.latex import Unknown, unknowns_in
from symrank.language.latex.linear import collected
from symrank.language.terms import Term, subterms

STRICT = {"le": "lt", "ge": "gt", "lt": "lt", "gt": "gt"}  # each inequality -> its strict form
_EVALUATED = ("sum", "product", "series", "infinite_product", "integral", "derivative", "limit", "limit_at",
              "limit_above", "limit_below", "limit_down")  # fmt: skip


@lru_cache(maxsize=1 << 12)
def unknowns(term: Term) -> dict[Term, Unknown]:
    return unknowns_in(term)


def is_symbol(term: Term) -> bool:
    """A letter, or one unknown quantity such as f(x) or x_{n+1}."""
    return term.op == "var" or (term.op == "named" and term in unknowns(term))


def is_letter(term: Term) -> bool:
    """x, or x_1."""
    return term.op == "var" or (is_symbol(term) and not term.free and unknowns(term)[term].kind == "term")


def is_constant(term: Term) -> bool:
    return not term.free and not unknowns(term)


def is_evaluation(term: Term) -> bool:
    """Whether it holds a sum, an integral, a derivative or a limit."""
    return any(part.op in _EVALUATED for part in subterms(term))


def is_polynomial(term: Term) -> bool:
    return all(part.op in ("eq", "var", "num", "add", "sub", "neg", "mul", "pow") for part in subterms(term))


def occurrences(term: Term) -> Counter[Term]:
    """How often each free variable is written."""
    counts: dict[Term, Counter[Term]] = {}
    for part in subterms(term):
        counts[part] = Counter([part]) if part.op == "var" else sum((counts[arg] for arg in part.args), Counter())
    return Counter({v: counts[term][v] for v in term.free})


def size(term: Term) -> int:
    parts = subterms(term, enter=lambda part: () if part.op == "named" else part.args)
    return 1 + sum(len(part.args) for part in parts if part.op != "named")


def unordered(term: Term) -> object:
    """The same for ab and ba, and for a sum up to r + 1 - 1 and one up to r."""
    if term.op in ("sum", "product", "series"):
        return term.op, *map(unordered, term.args[:2]), *map(collected, term.args[2:])
    if term.op not in ("add", "mul"):
        return term.op, term.value, *map(unordered, term.args)
    parts = subterms(*term.args, enter=lambda part: part.args if part.op == term.op else ())
    return term.op, frozenset(unordered(part) for part in parts if part.op != term.op)
