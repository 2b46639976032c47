"""Values given by cases, and the one matrix that is a number."""

from symrank.language.latex.context import Unreadable
from symrank.language.latex.nodes import WORD, Node, Row, split, words_of
from symrank.language.latex.state import State
from symrank.language.terms import ONE, ZERO, Term

_OPENINGS = ("if", "for", "when", "whenever", "where")
_OTHERWISE = ("otherwise", "else", "elsewhere")


def _trimmed(row: Row) -> Row:
    while row and (row[-1].sign in (",", ".", ";") or row[-1].is_word("and", "or")):
        row = row[:-1]
    while row and (row[0].sign in (",", ":") or row[0].is_word(*_OPENINGS)):
        row = row[1:]
    return row


def read_cases(state: State, node: Node) -> Term:
    """Where no case applies it is undefined. Where several do, the first holds."""
    table = node.inside[0] if node.text == r"\{" else node
    if table is node and "cases" not in node.text:
        raise Unreadable("a matrix or a table is not a number", node.start)
    lines = [split(line, ("&",))[0] for line in split(table.inside, ("\\\\",))[0] if line]
    term = state.apply(node, "div", ONE, ZERO)
    for value, *cells in reversed(lines):
        if not cells:
            cuts = (
                at for at, part in enumerate(value) if (part.kind == WORD and not part.is_operator) or part.sign == ","
            )
            cut = next(cuts, len(value))
            value, cells = value[:cut], [value[cut:]]
        condition = _trimmed([part for cell in cells for part in cell])
        if not condition:
            raise Unreadable("a case has no condition", node.start)
        result = state.value(_trimmed(value), node)
        if words_of(condition) in _OTHERWISE:
            term = result
        else:
            term = state.apply(node, "if", state.formula(condition, node), result, term)
    if not lines:
        raise Unreadable("there are no cases", node.start)
    return term
