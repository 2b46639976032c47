"""Sums and products of factors. Nothing is simplified."""

from symrank.language.latex import calculus, dots
from symrank.language.latex.context import Unreadable
from symrank.language.latex.extents import is_big, is_sum, term_end
from symrank.language.latex.nodes import LETTER, NUMBER, Node, Row, find, has, sign_at
from symrank.language.latex.spelling import spell
from symrank.language.latex.state import State
from symrank.language.latex.tokens import SPACED
from symrank.language.latex.vocabulary import ADDING
from symrank.language.surface import chain
from symrank.language.terms import ONE, Term

Links = list[tuple[bool, Term | None]]  # a flagged one subtracts or divides, and None stands for dots
_MAX_SIGNS = 8


def _joined(state: State, op: str, links: Links, row: Row) -> Term:
    if any(term is None for _, term in links):
        return state.or_opaque(row, lambda: dots.filled(state, op, links, row[find(row, (r"\dots",))]))
    return state.build(row[0], lambda: chain(op, [(flag, term) for flag, term in links if term]) if links else ONE)


def _is_negative(state: State, sign: Node | None) -> bool:
    if sign and sign.text in (r"\pm", r"\mp"):
        state.doubts.add("plus-minus")
        return (state.choose("±", ("+", "-"), sign, "state each sign on its own") == "-") == (sign.text == r"\pm")
    return bool(sign and sign.text == "-")


def read_sum(state: State, row: Row) -> Term:
    if not state.strict and (found := _remainder_of_sum(state, row)):
        return found
    links: Links = []
    at = 0
    while at < len(row):
        sign = row[at] if row[at].sign in ADDING else None
        if sign and not sign.is_bare:
            raise Unreadable("a script stands on a sign", sign.start)
        at += bool(sign)
        if links and sign_at(row, at) == r"\dots":
            links.append((False, None))
            at += 1
        else:
            is_negative = _is_negative(state, sign)
            term, at = _product(state, row, at, sign or row[0], may_trail=len(links) > 1)
            links.append((is_negative, term))
    return _joined(state, "add", links, row)


def _is_mod(node: Node) -> bool:
    return node.sign in (r"\bmod", r"\mod") or node.is_word("mod")


def _remainder_of_sum(state: State, row: Row) -> Term | None:
    """a + b mod m may be (a + b) mod m, and a mod p - 1 may be a mod (p - 1)."""
    places = [at for at, node in enumerate(row) if _is_mod(node)]
    if len(places) != 1 or not 0 < (at := places[0]) < len(row) - 1:
        return None
    is_loose = is_sum(row[:at]) or row[0].sign == "-" or is_sum(row[at + 1 :])
    if not is_loose or state.choose(spell(row), ("all", "nearest"), row[at]) == "nearest":
        return None
    return state.apply(row[at], "mod", state.value(row[:at], row[at]), state.value(row[at + 1 :], row[at]))


def _product(state: State, row: Row, at: int, owner: Node, *, may_trail: bool) -> tuple[Term, int]:
    """Up to the next plus or minus. With `may_trail`, dots at its end are the sum's, which lack their plus."""
    start, links, is_divisor = at, Links(), False
    while at == start or (at < len(row) and row[at].sign not in ADDING):
        sign = row[at] if links and sign_at(row, at) in ("*", "/") else None
        at += bool(sign)
        if at == len(row):
            raise Unreadable("a number or a letter is missing after this", (sign or owner).start)
        node = row[at]
        if id(node) in state.differentials:
            at += 1
            links += [(False, ONE)] * (not links and sign_at(row, at) == "/")
        elif node.sign == r"\dots" and links:
            if may_trail and not sign and (at + 1 == len(row) or row[at + 1].sign in ADDING):
                break
            links, at = [*links, (False, None)], at + 1
        elif node.sign == "|" and node.below and links:
            links, at = [(False, calculus.read_evaluated(state, row[start:at], node))], at + 1
        elif _is_mod(node) and links:
            return _remainder(state, _joined(state, "mul", links, row[start:at]), row, start, at)
        else:
            term, after = _signed_factor(state, row, at)
            if op := not sign and links and _bond(state, row, at, is_divisor):
                links[-1] = (links[-1][0], state.apply(node, op, links[-1][1] or ONE, term))
            else:
                is_divisor = bool(sign and sign.text == "/")
                links.append((is_divisor, term))
            at = after
    return _joined(state, "mul", links, row[start:at]), at


def _bond(state: State, row: Row, at: int, is_after_divisor: bool) -> str | None:
    """The operator, if a factor with no sign before it is part of the one before: 1/2n, 2½, or 2·4 ⋯ 2n."""
    node, before = row[at], row[at - 1]
    if node.kind == NUMBER and before.kind == NUMBER and before.is_bare:
        raise Unreadable("two numbers stand side by side", node.start)
    if is_after_divisor and before.sign != r"\dots":
        options = ("(a/b)c", "a/(bc)") if node.gap >= SPACED or is_big(node) else ("a/(bc)", "(a/b)c")
        question = "a/bc" if state.strict else spell(row[max(at - 3, 0) : at + 1])
        return (
            "mul" if state.choose(question, options, node, r"write \frac{a}{bc} or \frac{a}{b}c") == "a/(bc)" else None
        )
    if before.kind == NUMBER and node.kind == LETTER:
        goes_down = sign_at(row, at + 1) == "(" and spell(row[at + 1].inside[:2]) == spell([before, node])
        if r"\dots" in (sign_at(row, at - 2), sign_at(row, at - 3)) or (
            goes_down and has(row[at : at + 6], (r"\dots",))
        ):
            return "mul"
        if before.text in ("0", "1") and before.is_bare and not state.strict and has(row[at : at + 5], (r"\dots",)):
            raise Unreadable("these dots may stand among digits", node.start)
    parts = [before, *(part for inner in node.rows for part in inner)]
    is_mixed = node.sign == r"\frac" and node.is_bare and len(parts) == 3
    if is_mixed and all(part.kind == NUMBER and part.is_bare and part.text.isdigit() for part in parts):
        advice = r"write + or \cdot before the fraction"
        return "add" if state.choose(spell([before, node]), ("product", "sum"), node, advice) == "sum" else None
    return None


def _remainder(state: State, dividend: Term, row: Row, start: int, at: int) -> tuple[Term, int]:
    node = row[at]
    if at + 1 == len(row):
        raise Unreadable("the modulus is missing", node.start)
    modulus, end = state.factor(row, at + 1)
    if not state.strict and end < len(row) and row[end].sign not in ADDING and row[at + 1].kind == NUMBER:
        end = term_end(row, at + 1)  # mod 2n
        modulus = state.value(row[at + 1 : end], node)
    if (start > 0 and state.strict) or (end < len(row) and row[end].sign not in ADDING):
        raise Unreadable(r"this \bmod reads two ways: add brackets", node.start)
    return state.apply(node, "mod", dividend, modulus), end


def _signed_factor(state: State, row: Row, at: int) -> tuple[Term, int]:
    first = at
    while row[at].sign in ADDING and at + 1 < len(row) and at - first < _MAX_SIGNS:
        at += 1
    term, end = state.factor(row, at)
    for sign in row[first:at]:
        term = state.apply(sign, "neg", term) if _is_negative(state, sign) else term
    return term, end
