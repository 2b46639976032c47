"""Superscripts in a paper that are no plain exponents."""

from dataclasses import replace

from symrank.language import surface
from symrank.language.latex.extents import is_round
from symrank.language.latex.letters import is_order
from symrank.language.latex.linear import collected
from symrank.language.latex.nodes import LETTER, Node, Row
from symrank.language.latex.spelling import spell
from symrank.language.latex.state import State
from symrank.language.latex.vocabulary import MARKS
from symrank.language.signature import INTEGER
from symrank.language.terms import PI, ZERO, E, Term, fresh


def read_other_power(state: State, base: Term, node: Node) -> Term | None:
    """None if it is read as an exponent after all, perhaps with a doubt."""
    above = spell(node.above or ())
    if is_round(node) and above == "+":
        return state.apply(node, "max", base, ZERO)
    if is_round(node) and is_order(node.above):  # it may count derivatives
        state.doubts.add("informal")
    if above == "o" and base.op == "num":  # for want of the sign of degrees
        return state.apply(node, "div", base * PI, 180)
    if above == "T" and any(letter.value[0].isupper() for letter in base.free):
        state.doubts.add("vector")
    return _factorial_power(state, base, node)


def _factorial_power(state: State, base: Term, node: Node) -> Term | None:
    """With its exponent underlined a power is falling, and with a bar over it it may be rising."""
    mark, *more = node.above or ()
    if mark.kind == LETTER and mark.text.endswith(("_under", "_bar")):
        name, _, kind = mark.text.rpartition("_")
        count: Row = [replace(mark, text=name)]
    elif mark.sign in (r"\underline", r"\overline") and mark.is_bare:
        kind, count = MARKS[mark.text], mark.inside
    else:
        return None
    if more or (kind == "bar" and (base is E or state.choose("x^n̄", ("rising", "power"), mark) == "power")):
        return None
    last = collected(state.value(count, mark) - 1)
    j = fresh("j", INTEGER, base, last)
    return surface.over_range("product", j, base + j if kind == "bar" else base - j, ZERO, last)
