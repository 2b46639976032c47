"""How far to the right an operator reaches, where no bracket says."""

from symrank.language.latex.nodes import COMMAND, GROUP, LETTER, NUMBER, WORD, Node, Row, has, mentions, sign_at
from symrank.language.latex.spelling import spell
from symrank.language.latex.state import State
from symrank.language.latex.vocabulary import ADDING, BIG_OPERATORS

_BEFORE_A_SIGN = ("*", "/", r"\bmod", *ADDING, *BIG_OPERATORS)


def term_end(row: Row, at: int) -> int:
    """The next plus or minus that adds, and is no sign of a factor."""
    for index in range(at + 1, len(row)):
        before = row[index - 1]
        if row[index].sign in ADDING and before.sign not in _BEFORE_A_SIGN and not before.is_operator:
            return index
    return len(row)


def summands(row: Row) -> list[tuple[str, Row]]:
    """Each with its sign, which is empty for a first one that has none."""
    found: list[tuple[str, Row]] = []
    at = 0
    while at < len(row):
        sign = row[at].sign if row[at].sign in ADDING else ""
        at += bool(sign)
        end = term_end(row, at) if at < len(row) else at
        found.append((sign, row[at:end]))
        at = end
    return found


def is_sum(row: Row) -> bool:
    return term_end(row, 0) < len(row)


def is_big(node: Node) -> bool:
    return node.sign in BIG_OPERATORS or (node.is_word("min", "max") and node.below is not None)


def starts_factor(node: Node) -> bool:
    return node.kind in (LETTER, NUMBER, WORD, GROUP, COMMAND) or is_big(node) or node.sign in (r"\infty", r"\#")


def ends_factor(node: Node) -> bool:
    return (starts_factor(node) and not is_big(node) and not node.is_operator) or node.sign == "!"


def is_round(node: Node) -> bool:
    """Whether it is a bracket that only groups."""
    return node.kind == GROUP and node.text + node.closer in ("()", "[]", r"\{\}")


def body_end(state: State, row: Row, at: int, index: str, *, is_linear: bool = True) -> int:
    """For the big operator at `at`: the product that follows it, and perhaps more summands that use its index."""
    end = term_end(row, at)
    for cut in range(at + 2, end):
        node = row[cut]
        binds_again = is_big(node) and node.below and node.below[0].is_letter(index) and not is_big(row[cut - 1])
        if binds_again:
            return cut - (row[cut - 1].sign in ("*", "/"))
        is_break = node.sign in ("*", "/") or (is_big(node) and not is_big(row[cut - 1]))
        may_end = (
            not is_linear and is_break and not mentions(row[cut:end], index) and mentions(row[at + 1 : cut], index)
        )
        if may_end and (is_big(node) or state.choose(spell(row[at:end]), ("outside", "inside"), node) == "outside"):
            return cut
    widest = last = end
    while sign_at(row, last) in ADDING:
        first, last = last, term_end(row, last + 1)
        if has(row[first:last], BIG_OPERATORS):
            break
        widest = last if mentions(row[first:last], index) else widest
    is_short = all(node.kind in (LETTER, NUMBER) for node in row[at + 1 : end]) and mentions(row[at + 1 : end], index)
    ends_in_number = end + 2 == len(row) and row[-1].kind == NUMBER and row[at].sign != r"\lim"
    if is_short and ends_in_number and not state.strict:  # the sum of 2k - 1
        return len(row) if state.choose(spell(row[at:]), ("first", "all"), row[end]) == "all" else end
    if widest > end and row[at].sign == r"\lim" and not state.strict:
        return widest  # its variable has no meaning outside it
    if widest > end and state.choose(spell(row[at:widest]), ("all", "first"), row[end]) == "all":
        return widest
    return end
