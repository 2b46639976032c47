"""Builders for surface terms that the text parser and the SymPy bridge share."""

from symrank.language.desugar import infinite_sign
from symrank.language.errors import InputError
from symrank.language.signature import INTEGER
from symrank.language.terms import ONE, Term, apply

_SHORT_CHAIN = 8


def chain(op: str, links: list[tuple[bool, Term]]) -> Term:
    """The sum ("add") or product ("mul") of the links, from the left; a flagged one subtracts or divides."""

    def invert(term: Term) -> Term:
        return apply("neg", term) if op == "add" else apply("div", ONE, term)

    def join(terms: list[Term]) -> Term:
        return terms[0] if len(terms) == 1 else apply(op, *terms)

    if len(links) > _SHORT_CHAIN:  # flat, because each binary step adds to the depth
        return join([invert(term) if inverted else term for inverted, term in links])
    run: list[Term] = []
    for inverted, term in links:
        if inverted and run:
            run = [apply("sub" if op == "add" else "div", join(run), term)]
        else:
            run.append(invert(term) if inverted else term)
    return join(run)


def over_range(op: str, index: Term, body: Term, first: Term, last: Term) -> Term:
    """The "sum" or "product" over the integers from `first` to `last`, which may be oo."""
    if infinite_sign(first) or infinite_sign(last) < 0:
        raise InputError(f"a {op} starts at a finite number, and ends at a finite number or oo")
    first = first if first.sort == INTEGER else apply("ceiling", first)
    if infinite_sign(last):
        return apply("series" if op == "sum" else "infinite_product", index, body, first)
    return apply(op, index, body, first, last if last.sort == INTEGER else apply("floor", last))
