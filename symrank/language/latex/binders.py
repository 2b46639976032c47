"""Sums, products and limits."""

from collections.abc import Sequence
from dataclasses import replace

from symrank.language import surface
from symrank.language.desugar import infinite_sign
from symrank.language.latex.context import Unreadable
from symrank.language.latex.extents import body_end, is_big
from symrank.language.latex.letters import name_of_atom
from symrank.language.latex.linear import as_integer, collected, may_descend
from symrank.language.latex.nodes import (
    LETTER,
    NUMBER,
    SIGN,
    WORD,
    Node,
    Row,
    find,
    has,
    mentions,
    rows_within,
    split,
    unbraced,
    words_of,
)
from symrank.language.latex.state import State
from symrank.language.latex.vocabulary import ARROWS, RELATIONS
from symrank.language.signature import INTEGER, REAL
from symrank.language.terms import ONE, ZERO, Term, apply, number, substitute

_UPWARD = ("<", r"\le")
_ONE, _AT_MOST, _FAR_DOWN = Node(NUMBER, "1", 0), Node(SIGN, r"\le", 0), [Node(SIGN, "-", 0), Node(SIGN, r"\infty", 0)]
_INFINITY = apply("oo")
_USUAL_INDICES, _MAX_INDICES = "nkijrmls", 4
# An index, its lower end and what to add to that, its upper end and what to take off.
Range = tuple[str, Row, int, Row | None, int]


def read_big_operator(state: State, row: Row, at: int) -> tuple[Term, int]:
    node = row[at]
    lines = _lines(node.below or ())
    index = _likely_index(lines[0], row[at + 1 :])
    end = body_end(state, row, at, index, is_linear=node.text == r"\sum" or node.text == r"\lim")
    body = row[at + 1 : end]
    if not body:
        raise Unreadable(f"nothing follows {node.text}", node.start)
    if node.text in (r"\sum", r"\prod") and not node.primes:
        return state.or_opaque(row[at:end], lambda: _over_ranges(state, node, lines, body)), end
    if node.text == r"\lim":
        return state.or_opaque(row[at:end], lambda: _limit(state, node, body)), end
    return state.opaque(row[at:end], "other", f"{node.text} over a range is not read"), end


def _lines(below: Row) -> list[Row]:
    if len(below) == 1 and below[0].sign in (r"\substack", r"\begin{subarray}"):
        below = below[0].inside
    return [unbraced(line) for line in split(below, ("\\\\", r"\atop"))[0] if line] or [()]


def _likely_index(line: Row, body: Row) -> str:
    parts, signs = split(line, RELATIONS)
    if len(parts) > 2 or (
        signs and signs[0].text in _UPWARD and not mentions(body, parts[0][0].text if parts[0] else "")
    ):
        line = parts[1]
    return next((node.text for node in line if node.kind == LETTER), "")


def _name(row: Row, owner: Node) -> str:
    name = name_of_atom(row[0]) if len(row) == 1 and row[0].above is None else None
    if not name:
        raise Unreadable(f"the variable of {owner.text} is not plain", owner.start)
    return name


def _over_ranges(state: State, node: Node, lines: list[Row], body: Row) -> Term:
    first, *others = lines
    head, *more = split(first, (",",))[0]
    if more and has(head, RELATIONS) and not has(first, (r"\dots",)):
        first, others = head, [*more, *others]
    if not has(first, (*RELATIONS, "|")) and node.above and not state.strict:  # the index is left out
        first = _with_index(state, node, first, body)
    if len(first) > 2 and first[1].sign in ("|", r"\mid") and not node.above:  # the divisors
        others, first = [first, *others], [_ONE, _AT_MOST, first[0], _AT_MOST, *first[2:]]
    return _nested(state, node, _ranges(state, first, node), others, body)


def _with_index(state: State, node: Node, below: Row, body: Row) -> Row:
    """For a sum from 1 to n, any letter of the body may be the index. For one over i up to n, the start is unsaid."""
    equals = Node(SIGN, "=", node.start)
    if len(below) == 1 and below[0].kind == LETTER and mentions(body, below[0].text):
        state.doubts.add("informal")
        return [*below, equals, Node(NUMBER, state.choose("a sum's unwritten start", ("1", "0"), node), node.start)]
    letters = dict.fromkeys(part.text for row in rows_within(body) for part in row if part.kind == LETTER)
    ends = [*below, *(node.above or ())]
    names = [name for name in letters if name not in (*state.bound, "e", "pi") and not mentions(ends, name)]
    names.sort(key=lambda name: [*_USUAL_INDICES, name].index(name))
    if not names or not below:
        return below
    return [Node(LETTER, state.choose("the index", names[:_MAX_INDICES], node), node.start), equals, *below]


def _ranges(state: State, line: Row, node: Node) -> list[Range]:
    """The outermost first."""
    parts, signs = split(line, RELATIONS)
    kinds = [sign.text for sign in signs]
    if kinds and set(kinds) <= {">", r"\ge"} and len(kinds) > 1:
        parts, kinds = parts[::-1], ["<" if kind == ">" else r"\le" for kind in kinds[::-1]]
    if kinds == [r"\in"] and len(parts[1]) == 1 and parts[1][0].is_bare and not node.above:
        (within,) = parts[1]
        if within.sign == r"\{":
            parts, kinds = [parts[0], within.inside], ["="]
        elif within.sign == "[" and not has(within.inside, (",",)):
            parts, kinds = [[_ONE], parts[0], within.inside], [r"\le"] * 2
        elif within.is_letter("Z_bb"):
            return [(_name(parts[0], node), _FAR_DOWN, 0, None, 0)]
    if kinds in ([r"\le"], ["<"]) and not node.above and not state.strict and len(parts[0]) == 1:
        state.doubts.add("informal")
        least = state.choose("a sum's unwritten start", ("1", "0"), node)
        parts, kinds = [[Node(NUMBER, least, node.start)], *parts], [r"\le", *kinds]
        if any(mentions(parts[2], name) and name not in state.bound for name in ("j", "l", "ell")):
            raise Unreadable("both sides of this range may run", node.start)
    if kinds == ["="] and has(parts[1], (r"\dots",)):
        items = split(parts[1], (",",))[0]
        if len(items) == 3 and may_descend(*(state.value(item, node) for item in items[::2])):
            raise Unreadable("these dots may run downwards: write the least index first", node.start)
        if len(items) == 3 or (len(items) == 4 and items[0] and items[1] and _follow(items[0], items[1])):
            return [(_name(parts[0], node), items[0], 0, items[-1], 0)]
    elif kinds in (["="], [r"\ge"], [">"]) and (node.above or kinds != ["="]):
        return [(_name(name, node), parts[1], kinds == [">"], node.above, 0) for name in split(parts[0], (",",))[0]]
    elif len(kinds) > 1 and set(kinds) <= set(_UPWARD) and not node.above:
        if len(kinds) == 2:
            names = split(parts[1], (",",))[0]
            return [(_name(name, node), parts[0], kinds[0] == "<", parts[2], kinds[1] == "<") for name in names]
        inward = range(len(parts) - 2, 0, -1)
        return [(_name(parts[i], node), parts[0], kinds[:i].count("<"), parts[i + 1], kinds[i] == "<") for i in inward]
    raise Unreadable(f"the range of this {node.text} is not a run of integers with both ends given", node.start)


def _follow(first: Row, second: Row) -> bool:
    numerals = [row[0].text for row in (first, second) if len(row) == 1 and row[0].text.isdigit()]
    return len(numerals) == 2 and len(numerals[1]) < 9 and numerals[0] == str(int(numerals[1]) - 1)


def _nested(state: State, node: Node, ranges: Sequence[Range], filters: list[Row], body: Row) -> Term:
    (name, low, raised, high, lowered), *inner = ranges
    if name == "p" and not state.strict and not node.above:
        raise Unreadable("p may run over primes", node.start)
    first, last = state.value(low, node), state.value(high, node) if high else _INFINITY
    if raised:
        first = collected(state.apply(node, "add", _rounded(first, "floor"), int(raised)))
    if lowered and not infinite_sign(last):
        last = collected(state.apply(node, "sub", _rounded(last, "ceiling"), 1))
    op = "sum" if node.text == r"\sum" else "product"
    with state.binding(name, INTEGER) as index:
        term = _nested(state, node, inner, filters, body) if inner else state.value(body, node)
        start, own = as_integer(first), [] if inner else filters
        # The index is renumbered for one parity, after all else has been said of it.
        halving = next((line for line in own if _parity(line, name) is not None and start is not None), None)
        for line in (line for line in own if line is not halving):
            term = state.apply(node, "if", state.formula(line, node), term, ZERO if op == "sum" else ONE)
        if halving and start is not None:
            term, first, last = _every_other(index, term, start, last, _parity(halving, name) or 0)
    return state.build(node, lambda: _both_ways(op, index, term, first, last))


def _rounded(term: Term, op: str) -> Term:
    return term if term.sort == INTEGER else apply(op, term)


def _parity(line: Row, name: str) -> int | None:
    others = [node for node in line if node.kind != WORD]
    if len(others) == 1 and others[0].is_letter(name) and others[0].is_bare:
        return {"odd": 1, "even": 0}.get(words_of(line).replace("#", "").replace("is ", "").strip())
    return None


def _every_other(index: Term, term: Term, first: int, last: Term, parity: int) -> tuple[Term, Term, Term]:
    end = last if infinite_sign(last) else apply("floor", apply("div", collected(last - parity), 2))
    return substitute(term, {index: collected(2 * index + parity)}), number((first - parity + 1) // 2), end


def _both_ways(op: str, index: Term, term: Term, first: Term, last: Term) -> Term:
    if infinite_sign(first) >= 0 or infinite_sign(last) <= 0:
        return surface.over_range(op, index, term, first, last)
    mirrored = substitute(term, {index: apply("neg", index)})
    halves = surface.over_range(op, index, mirrored, ONE, last), surface.over_range(op, index, term, ZERO, last)
    return apply("add" if op == "sum" else "mul", *halves)


def read_approach(state: State, row: Row, owner: Node) -> tuple[str, Term, str]:
    r"""x \to 0^+ as the variable's name, the point and the side."""
    at = find(row, ARROWS)
    if at >= len(row) - 1:
        raise Unreadable(r"a limit needs its variable and its point, as in x \to 0", owner.start)
    point, side = list(row[at + 1 :]), {r"\downarrow": "+", r"\uparrow": "-"}.get(row[at].text, "+-")
    if [part.sign for part in point[-1].above or ()] in (["+"], ["-"]):
        side, point[-1] = (point[-1].above or ())[0].text, replace(point[-1], above=None)
    elif [part.sign for part in point[-1].below or ()] in (["+"], ["-"]):
        side, point[-1] = (point[-1].below or ())[0].text, replace(point[-1], below=None)
    elif len(point) > 1 and point[-1].sign in ("+", "-"):
        side = point.pop().text
    elif len(point) > 2 and point[-1].text == "0" and point[-2].sign in ("+", "-"):
        side, point = point[-2].text, point[:-2]
    return _name(row[:at], owner), state.value(point, owner), side


def limit_sort(state: State, name: str, point: Term) -> str:
    return state.declared_sort(name) if infinite_sign(point) else REAL


def _limit(state: State, node: Node, body: Row) -> Term:
    below = node.below or ()
    if not below and not state.strict and mentions(body, "n") and "n" not in state.bound and not is_big(body[0]):
        state.doubts.add("informal")
        below = [Node(LETTER, "n", node.start)]
    if len(below) == 1 and below[0].is_letter(*"nkmN") and not state.strict:
        below = [*below, Node(SIGN, r"\to", node.start), Node(SIGN, r"\infty", node.start)]
    name, point, side = read_approach(state, below, node)
    is_index = infinite_sign(point) and any(
        mentions(n.below or (), name) and n.kind == LETTER for row in rows_within(body) for n in row
    )
    with state.binding(name, INTEGER if is_index else limit_sort(state, name, point)) as x:
        term = state.value(body, node)
    if not state.strict and x not in term.free and term.free:
        raise Unreadable(f"how this varies with {name} is unknown", node.start)
    return state.build(node, lambda: surface.limit(x, term, point, side))
