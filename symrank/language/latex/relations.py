"""Chains of comparisons, and the words, signs and commas that join them."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from symrank.language.latex.binders import read_approach
from symrank.language.latex.context import Unreadable
from symrank.language.latex.letters import name_of_atom
from symrank.language.latex.links import read_link, without_modulus
from symrank.language.latex.membership import among, whole
from symrank.language.latex.nodes import (
    LETTER,
    SIGN,
    WORD,
    Node,
    Row,
    find,
    has,
    sign_at,
    split,
    unbraced,
    words_of,
)
from symrank.language.latex.state import State
from symrank.language.latex.tokens import SPACED
from symrank.language.latex.vocabulary import ARROWS, CONNECTIVES, RELATIONS
from symrank.language.parser.tokens import MAX_IFFS
from symrank.language.signature import INTEGER
from symrank.language.terms import ZERO, Term

_WORDS = {"and": r"\land", "or": r"\lor", "implies": r"\implies", "iff": r"\iff", "not": r"\neg"}
_JOINS = (((r"\iff", r"\implies"), ""), ((r"\lor",), "or"), ((r"\land",), "and"))
_PREDICATES = ("odd", "even", "converges", "integer", "positive", "negative", "nonnegative")
_ORDERS = ("<", r"\le", ">", r"\ge")


def is_formula(row: Row) -> bool:
    row = unbraced(row)
    if has(row, (*RELATIONS, *CONNECTIVES, r"\neg")) or any(node.is_word(*_PREDICATES, *_WORDS) for node in row):
        return True
    return len(row) == 1 and row[0].sign == "(" and row[0].is_bare and is_formula(row[0].inside)


def _joined(state: State, op: str, parts: Sequence[Term], node: Node) -> Term:
    return parts[0] if len(parts) == 1 else state.apply(node, op, *parts)


def read_formula(state: State, row: Row, owner: Node) -> Term:
    row = [replace(n, kind=SIGN, text=_WORDS[n.text]) if n.is_word(*_WORDS) else n for n in unbraced(row)]
    while row and row[-1].sign == ",":
        row.pop()
    if not row:
        raise Unreadable("a comparison is missing here", owner.start)
    if (
        words_of(row[:3]) in ("for every integer", "for all integers")
        and sign_at(row, 4) == ":"
        and (name := name_of_atom(row[3]))
    ):
        with state.binding(name, INTEGER) as k:
            return state.apply(row[0], "forall", k, read_formula(state, row[5:], row[4]))
    for signs, op in _JOINS:
        parts, between = split(row, signs)
        if between:
            return _connected(state, op, parts, between)
    if row[0].sign == r"\neg" and (len(row) == 1 or row[1].sign != r"\neg"):
        return state.apply(row[0], "not", read_formula(state, row[1:], row[0]))
    if len(row) == 1 and row[0].sign == "(" and row[0].is_bare:
        return read_formula(state, row[0].inside, row[0])
    if found := _with_approach(state, row):
        return found
    return _list(state, row) if has(row, (",",)) else _chain(state, row)


def _connected(state: State, op: str, parts: list[Row], between: list[Node]) -> Term:
    if not op and len(between) > 1:
        raise Unreadable("put brackets around one side of this", between[1].start)
    state.iffs += between[0].text == r"\iff"
    if state.iffs > MAX_IFFS:
        raise Unreadable(f"a formula may have at most {MAX_IFFS} of 'iff'", between[0].start)
    formulas = [read_formula(state, part, between[0]) for part in parts]
    return state.apply(between[0], op or between[0].text[1:], *formulas)


def _with_approach(state: State, row: Row) -> Term | None:
    r"""A formula that ends in (x \to 0), or in "as x \to 0"."""
    cut = next((at for at, node in enumerate(row) if node.is_word("as")), len(row) - 1)
    last = row[cut]
    said = row[cut + 1 :] if last.kind == WORD else last.inside if last.sign == "(" else ()
    if not has(said, ARROWS):
        return None
    outer = state.context
    state.context = replace(outer, approach=read_approach(state, said, last))
    try:
        return read_formula(state, row[:cut], last)
    finally:
        state.context = outer


def _list(state: State, row: Row) -> Term:
    r"""a, b > 0;  k = 1, \dots, n;  a > 0, b < 1"""
    if unknown := next((node for node in row if node.is_unknown), None):  # it may be a bracket around the comma
        raise Unreadable(f"the symbol {unknown.text[:30]} is not known", unknown.start)
    items, formulas = split(row, (",",))[0], []
    waiting: list[Row] = []
    at = 0
    while at < len(items):
        item, at = items[at], at + 1
        if not is_formula(item):
            waiting.append(item)
            continue
        sides, signs = split(item, RELATIONS)
        rest = next((index for index in range(at, len(items)) if is_formula(items[index])), len(items))
        if [sign.text for sign in signs] == ["="] and at < rest == len(items):
            members = [state.value(subject, row[0]) for subject in (*waiting, sides[0])]
            formulas += [among(state, member, [sides[1], *items[at:]], signs[0]) for member in members]
            at, waiting = rest, []
        elif signs and rest < len(items) and not waiting and _is_shared_range(state, item, items[at : rest + 1]):
            (last, *upper), start = items[rest], len(item) - len(sides[-1])
            formulas += [_chain(state, [*item[:start], *each, *upper]) for each in (sides[-1], *items[at:rest], [last])]
            at = rest + 1
        elif signs and at < rest == len(items) and not waiting:
            start = len(item) - len(sides[-1])
            formulas += [_chain(state, [*item[:start], *each]) for each in (sides[-1], *items[at:])]
            at = rest
        else:
            start = len(sides[0]) if signs else next((i for i, node in enumerate(item) if node.kind == WORD), 0)
            subjects = [*waiting, item[:start]]
            if waiting and signs and signs[0].text == "=":  # in "1, 1 + 1 = 2, …" it speaks of the last item alone
                state.doubts.add("informal")
            if any(sign_at(subject, 0) == r"\dots" for subject in subjects):
                formulas.append(_each_term(state, subjects, item[start:]))
            else:
                formulas += [_chain(state, [*subject, *item[start:]]) for subject in subjects]
            waiting = []
    if waiting:
        raise Unreadable("a list is compared with nothing", row[find(row, (",",))].start)
    return _joined(state, "and", formulas, row[0])


def _each_term(state: State, subjects: list[Row], said: Row) -> Term:
    r"""a_1, \dots, a_n > 0"""
    if len(subjects) < 3 or any(len(subject) != 1 for subject in subjects):
        raise Unreadable("these dots follow no plain pattern", said[0].start if said else 0)
    *leading, gap, last = (subject[0] for subject in subjects)
    terms = [*leading, last]
    if gap.sign != r"\dots" or not all(each.is_letter(last.text) and each.below and not each.above for each in terms):
        raise Unreadable("these dots follow no plain pattern", gap.start)
    name = next((name for name in "kjil" if not state.followers(name)), "k_")
    with state.binding(name, INTEGER) as k:
        indices = [each.below or () for each in terms]
        within = among(state, k, [*indices[:-1], [gap], indices[-1]], gap)
        formula = _chain(state, [replace(last, below=[Node(LETTER, name, last.start)]), *said])
    return state.apply(gap, "forall", k, state.apply(gap, "implies", within, formula))


def _is_shared_range(state: State, first: Row, others: list[Row]) -> bool:
    """0 < a, b < 1"""
    (before, signs), (after, later) = split(first, RELATIONS), split(others[-1], RELATIONS)
    letters = [before[-1], *others[:-1], after[0]]
    if len(signs) != 1 or len(later) != 1 or not all(len(each) == 1 and each[0].kind == LETTER for each in letters):
        return False
    if not any({signs[0].text, later[0].text} <= set(way) for way in (_ORDERS[:2], _ORDERS[2:])):
        return False
    if before[-1][0].text == after[0][0].text or letters[1][0].gap >= SPACED:
        return False
    return state.choose("0 < a, b < 1", ("each", "apart"), letters[1][0], r"join the parts with \text{ and }") == "each"


def _chain(state: State, row: Row) -> Term:
    if not row:
        raise Unreadable("a comparison is missing")
    if len(row) == 1 and row[0].sign == "(" and row[0].is_bare:
        return read_formula(state, row[0].inside, row[0])
    if found := _predicate(state, row):
        return found
    first, last = row[0], row[-1]
    row, modulus = without_modulus(state, row)
    if not has(row, RELATIONS) and len(split(row, ("|",))[1]) == 1:
        row = [replace(node, text=r"\mid") if node.sign == "|" and node.is_bare else node for node in row]
    for mark, sign in pairwise(row):
        if state.strict and (mark.sign, sign.sign, sign.start) == ("!", "=", mark.start + 1) and mark.gap:
            raise Unreadable(r"!= reads two ways: write \ne, or put a space after the factorial", mark.start)
    sides, signs = split(row, RELATIONS)
    if not signs:
        state.value(row, first)
        raise Unreadable(r"this compares nothing: a statement needs one of = \ne < \le > \ge", last.start)
    has_own_sign = any(sign.text in (r"\equiv", r"\nequiv") for sign in signs)  # and then = is exact
    moduli = [None if has_own_sign and sign.text == "=" else modulus for sign in signs]
    links = [read_link(state, sign, sides[i], sides[i + 1], moduli[i]) for i, sign in enumerate(signs)]
    return _joined(state, "and", links, signs[0])


def _predicate(state: State, row: Row) -> Term | None:
    """n is odd, or a series converges."""
    node = row[-1] if row[-1].kind == WORD else row[0]
    if not node.is_word(*_PREDICATES):
        return None
    word, rest = node.text, list(row[:-1] if node is row[-1] else row[1:])
    while rest and rest[-1].is_word("is", "are", "an"):
        rest.pop()
    subject = state.value(rest, node)
    if word in ("odd", "even"):
        return state.apply(node, "eq", state.apply(node, "mod", subject, 2), int(word == "odd"))
    if word in ("converges", "integer"):
        return state.apply(node, "convergent", subject) if word == "converges" else whole(subject)
    return state.apply(node, {"positive": "gt", "negative": "lt", "nonnegative": "ge"}[word], subject, ZERO)
