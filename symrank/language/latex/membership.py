"""That a number lies in an interval, a listed set or one of the usual sets of numbers."""

from itertools import pairwise

from symrank.language.desugar import infinite_sign
from symrank.language.formulas import TRUE, all_of, any_of
from symrank.language.latex.context import Unreadable
from symrank.language.latex.linear import as_integer, may_descend, minus
from symrank.language.latex.lists import listed
from symrank.language.latex.nodes import GROUP, Node, Row, split, unbraced
from symrank.language.latex.spelling import spell
from symrank.language.latex.state import State
from symrank.language.signature import INTEGER
from symrank.language.terms import ONE, Term, apply

_SIGNS = {"+": "gt", ">0": "gt", r"\ge 0": "ge", "0": "ge", "-": "lt", "<0": "lt", r"\cdot ": "ne", r"\ge 1": "gt"}


def whole(term: Term) -> Term:
    return apply("whole", term)


def _whole_if_real(term: Term) -> Term:
    return TRUE if term.sort == INTEGER else whole(term)


def read_membership(state: State, term: Term, row: Row, sign: Node) -> Term:
    (first, *removed), _ = split(unbraced(row), (r"\setminus", r"\backslash"))
    if removed:
        others = [apply("not", read_membership(state, term, part, sign)) for part in removed]
        return all_of([read_membership(state, term, first, sign), *others])
    if len(parts := split(first, (r"\cup",))[0]) > 1:
        return any_of(read_membership(state, term, part, sign) for part in parts)
    if len(first) == 1 and first[0].kind == GROUP and first[0].is_bare:
        return _bracketed(state, term, first[0])
    if len(first) == 1 and first[0].is_letter(*(f"{letter}_{font}" for letter in "NZR" for font in ("bb", "bold"))):
        return _number_set(state, term, first[0])
    raise Unreadable("this set is no interval, list or usual set of numbers", sign.start)


def _number_set(state: State, term: Term, node: Node) -> Term:
    letter, scripts = node.text[0], [spell(script) for script in (node.below, node.above) if script]
    if len(scripts) > 1 or not set(scripts) <= set(_SIGNS):
        raise Unreadable("this set is no interval, list or usual set of numbers", node.start)
    parts = [] if letter == "R" else [_whole_if_real(term)]
    if scripts:
        op = _SIGNS[scripts[0]]
        parts.append(apply("gt" if letter == "N" and op == "ne" else op, term, 0))
    elif letter == "N":  # a paper's claim is read on the smaller set, which can accuse nobody wrongly
        if state.strict:
            raise Unreadable(r"\mathbb{N} reads two ways: write \mathbb{N}_0 or \mathbb{N}^+", node.start)
        parts.append(apply("ge", term, 1))
    return all_of(parts) if all_of(parts) is not TRUE else whole(term) if parts else apply("eq", term, term)


def _bracketed(state: State, term: Term, node: Node) -> Term:
    items = listed(state, node.inside, least=2 if node.text == "(" else 1)
    if node.text == r"\{":
        return among(state, term, items, node)
    if node.text + node.closer == "[]" and len(items) == 1 and not state.strict:
        return _steps(term, ONE, ONE, state.value(items[0], node))
    if node.text not in ("(", "[") or len(items) != 2:
        raise Unreadable("an interval has two ends", node.start)
    low, high = (state.value(item, node) for item in items)
    parts = [] if infinite_sign(low) < 0 else [apply("lt" if node.text == "(" else "le", low, term)]
    parts += [] if infinite_sign(high) > 0 else [apply("lt" if node.closer == ")" else "le", term, high)]
    return all_of(parts) if parts else apply("eq", term, term)


def among(state: State, term: Term, items: list[Row], node: Node) -> Term:
    r"""It is one of the items, which may go on with dots, as in 1, 3, \dots, n."""
    gaps = [at for at, item in enumerate(items) if [part.sign for part in item] == [r"\dots"]]
    if not gaps:
        return any_of(state.apply(node, "eq", term, state.value(item, node)) for item in items)
    if len(gaps) > 1 or not gaps[0]:
        raise Unreadable("these dots follow no plain pattern", node.start)
    leading, trailing = ([state.value(i, node) for i in part] for part in (items[: gaps[0]], items[gaps[0] + 1 :]))
    steps = {minus(b, a) for part in (leading, trailing) for a, b in pairwise(part)}
    if not steps and trailing and may_descend(leading[0], trailing[0]):
        raise Unreadable("these dots may run downwards: write the least member first", node.start)
    steps = steps or {ONE}
    if len(steps) > 1 or not as_integer(step := steps.pop()):
        raise Unreadable("these dots follow no plain pattern", node.start)
    return _steps(term, leading[0], step, trailing[-1] if trailing else None)


def _steps(term: Term, first: Term, step: Term, last: Term | None) -> Term:
    op, size = "le" if step.value > 0 else "ge", abs(int(step.value))
    if size == 1:
        on_grid = _whole_if_real(term if first.sort == INTEGER else apply("sub", term, first))
    else:
        on_grid = apply("eq", apply("mod", minus(term, first), size), 0)
    return all_of([on_grid, apply(op, first, term), apply(op, term, last) if last else TRUE])
