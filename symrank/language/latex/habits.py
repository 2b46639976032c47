"""What papers write loosely, regrouped as it is meant before it is read. A user's statement never comes here."""

from dataclasses import replace

from symrank.language.latex.calculus import find_differential
from symrank.language.latex.extents import ends_factor, is_round, is_sum, summands
from symrank.language.latex.nodes import (
    COMMAND,
    GROUP,
    LETTER,
    NUMBER,
    SIGN,
    Node,
    Row,
    has,
    sign_at,
)
from symrank.language.latex.spelling import name_as_latex, spell
from symrank.language.latex.state import State
from symrank.language.latex.tokens import SPACED, TOUCHING
from symrank.language.latex.vocabulary import ADDING, BRACKETING, CONNECTIVES, COORDINATES, RANDOM, RELATIONS

_BOUNDS = frozenset((*RELATIONS, *CONNECTIVES, ",", ":", "&", "\\\\", r"\lim"))
_COUNTS = (*"ijklmnpqrstKLMNT", "ell")
_MAX_STARTS = 4


def regrouped(state: State, row: Row, *, may_be_list: bool = False) -> Row:
    """The atoms that are given stay as they are, since each attempt starts from them."""
    done: list[Node] = []
    for at, given in enumerate(row):
        node = _with_parts_regrouped(state, given)
        after = row[at + 1] if at + 1 < len(row) else None
        if node.sign == "|" and node.below and done:
            _evaluate(state, done, node)
        elif node.kind == LETTER:
            node = _with_superscript_read(state, node, after)
            done.append(_increment(done.pop(), node) if _is_increment(state, done, node, after) else node)
        elif node.kind == NUMBER and not may_be_list and _has_decimal_comma(state, row, at):
            whole = done[-2]
            done[-2:] = [replace(node, text=f"{whole.text}.{node.text}", start=whole.start, gap=whole.gap)]
        elif node.sign == "!" and _is_of_both(state, done, node):
            done[-2:] = [Node(GROUP, "(", done[-2].start, done[-2].gap, [done[-2:]], ")"), node]
        elif node.sign == "{" and _is_as_printed(state, done, node, after):
            done += node.inside
        elif node.kind == COMMAND and node.text in BRACKETING:
            done += _bracket(state, node, after)
        else:
            done.append(node)
    return _with_operands(done)


def _with_parts_regrouped(state: State, node: Node) -> Node:
    if not (node.rows or node.below or node.above):
        return node
    rows = [regrouped(state, row, may_be_list=node.sign not in (r"\frac", r"\sqrt")) for row in node.rows]
    below, above = (row and regrouped(state, row, may_be_list=True) for row in (node.below, node.above))
    return replace(node, rows=rows, below=below, above=above)


def _group(opener: str, inside: Row, closer: str, like: Node) -> Node:
    return replace(like, kind=GROUP, text=opener, rows=[inside], closer=closer, is_unknown=False)


def _braced(inside: Row) -> Node:
    return Node(GROUP, "{", inside[0].start, rows=[inside], closer="}")


def _is_increment(state: State, done: Row, node: Node, after: Node | None) -> bool:
    """Δx is one quantity, and δx may be; less so if the Δ or the δ also stands on its own."""
    prefix = done[-1] if done else node
    if not done or not prefix.is_letter("Delta", "delta") or not prefix.is_bare or node.gap >= SPACED:
        return False
    is_other = (node.text == "e" and node.above) or (node.text == "d" and after and after.kind == LETTER)
    if is_other or prefix.text in state.context.variables:
        return False
    followers = state.followers(prefix.text)
    is_alone = any(not each or each.kind != LETTER for each in followers)
    may_move = has(state.rows[0][:20], (r"\lim",)) or any(each and each.is_letter(*COORDINATES) for each in followers)
    if prefix.text == "delta" and (is_alone or not may_move):
        return False
    options = ("product", "one") if is_alone else ("one",) if prefix.text == "Delta" else ("one", "product")
    return state.choose(f"{name_as_latex(prefix.text)}x", options, prefix) == "one"


def _increment(prefix: Node, node: Node) -> Node:
    return replace(node, text=f"{prefix.text}_{node.text}", start=prefix.start, gap=prefix.gap, is_upright=False)


def _with_superscript_read(state: State, node: Node, after: Node | None) -> Node:
    """That of x^{(k+1)} may count steps, and C_n^k may be a binomial coefficient."""
    above = node.above or ()
    is_called = bool(after and after.sign == "(")
    if len(above) == 1 and above[0].sign == "(" and len(inside := above[0].inside) > 1 and node.text not in ("e", "pi"):
        is_count = all(part.sign in "+-," and (part.kind != LETTER or part.text in _COUNTS) for part in inside)
        is_plain = is_called or node.text in ("f", "g") or has(inside, (",",)) or state.has_orders
        if is_count and (is_plain or state.choose("x^{(k+1)}", ("power", "order"), node) == "order"):
            return replace(node, above=[replace(above[0], rows=[[_braced(inside)]])])
    if node.text == "C" and above and node.below and not node.primes and not is_called:
        answer = state.choose("C_n^k", _ways_to_read_c(spell(node.below), spell(above)), node)
        if answer != "power":
            rows = [node.below, above] if answer == "n below" else [above, node.below]
            return Node(COMMAND, r"\binom", node.start, node.gap, rows)
    return node


def _ways_to_read_c(below: str, above: str) -> tuple[str, ...]:
    if not above.isdigit():
        return "power", "n below", "n above"
    if not below.isdigit():
        return "power", "n below"
    if (len(below), below) > (len(above), above):
        return "n below", "power"
    return ("power",) if above == "2" else ("power", "n above")


def _has_decimal_comma(state: State, row: Row, at: int) -> bool:
    """Whether this numeral is the 5 of 1,5."""
    if at < 2 or row[at - 1].sign != "," or "," in (sign_at(row, at - 3), sign_at(row, at + 1)):
        return False
    whole, comma, part = row[at - 2 : at + 1]
    if not (whole.kind == NUMBER and whole.is_bare and (whole.text + part.text).isdigit()):
        return False
    if max(comma.gap, part.gap) > TOUCHING:
        return False
    is_value = at == len(row) - 1 == 4 and row[0].kind == LETTER  # n = 1,2
    options = ("list", "decimal") if is_value and part.text[0] != "0" else ("decimal",)
    return state.choose("1,5", options, comma) == "decimal"


def _is_of_both(state: State, done: Row, sign: Node) -> bool:
    """Many write 2n! for (2n)!."""
    if [(node.kind, node.is_bare) for node in done[-2:]] != [(NUMBER, True), (LETTER, True)] or done[-1].gap >= SPACED:
        return False
    return state.choose("2n!", ("letter", "both"), sign) == "both"


def _is_as_printed(state: State, done: Row, node: Node, after: Node | None) -> bool:
    """Braces do not print: 2{a+b} shows as 2a+b, whatever its author thought. Those after a function are its own."""
    inside, before = node.inside, done[-1] if done else None
    if (
        len(node.rows) > 1
        or not node.is_bare
        or not inside
        or (before and not (ends_factor(before) or before.sign in "+-*/"))
    ):
        return False
    if before and (before.is_operator or before.text in RANDOM):
        return False
    if before and ends_factor(before) and inside[0].sign in (*ADDING, "*", "/"):
        return True
    is_held = (before and before.sign != "+") or (after and after.sign not in (*ADDING, *_BOUNDS))
    return bool(is_held) and is_sum(inside) and state.choose("{a+b}c", ("grouped", "printed"), node) == "printed"


def _bracket(state: State, node: Node, after: Node | None) -> Row:
    r"""\paren{a+b} or \br[a+b], whose definition is not at hand. \pr(…) may well be a probability."""
    inside = node.inside if node.rows else after.inside if after and is_round(after) else ()
    is_event = any(part.kind == LETTER and part.text[0].isupper() for part in inside) or len(inside) < 2
    if (
        not inside
        or has(inside, (*RELATIONS, ",", "|"))
        or (node.text == r"\pr" and is_event and inside[0].kind != COMMAND)
    ):
        return (
            [replace(node, kind=LETTER, text="Pr", rows=[], is_unknown=False), *map(_braced, filter(None, node.rows))]
            if node.text == r"\pr"
            else [node]
        )
    state.doubts.add("informal")
    return [_group("(", inside, ")", node)] if node.rows else []


def _with_operands(row: list[Node]) -> Row:
    """The E of E XY takes both letters."""
    done: list[Node] = []
    at = 0
    while at < len(row):
        done.append(row[at])
        at = end = at + 1
        if done[-1].text in RANDOM and at < len(row) and row[at].kind == LETTER:
            while end < len(row) and (
                row[end].kind == GROUP or (row[end].kind == LETTER and row[end].text not in RANDOM)
            ):
                end += 1
        if end > at + 1:
            done.append(_braced(row[at:end]))
            at = end
    return done


def _evaluate(state: State, done: list[Node], bar: Node) -> None:
    r"""Group what stands before F\Big|_a^b. It may be several summands, but reaches over no limit or integral."""
    first = len(done)
    while first and done[first - 1].sign not in (*_BOUNDS, r"\left.", r"\int"):
        first -= 1
    follows = sign_at(done, first - 1) == r"\left."
    if sign_at(done, first - 1) == r"\int" and (found := find_differential(state, done[first:])):
        first, follows = min(first + found[0] + 1 + (done[first + found[0]] is found[1]), len(done)), True
    starts, at = [], first
    for sign, summand in summands(done[first:]):
        starts += [at] * bool(summand and (sign or not follows or at + len(summand) == len(done)))
        at += bool(sign) + len(summand)
    if not starts:
        done.append(bar)
        return
    shown = {spell(done[start:]): start for start in (starts[0], *starts[:0:-1])[:_MAX_STARTS]}
    start = shown[state.choose(spell([*done[first:], bar]), list(shown), bar)]
    is_signed = done[start].sign in ADDING and (start > first or follows)
    group = _group(r"\left.", done[start:], r"\rvert", bar)
    done[start:] = [Node(SIGN, "+", bar.start), group] if is_signed else [group]
