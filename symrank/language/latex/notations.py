"""Letters that are no variables where they stand: the O of O(n), the d of dx, the E of E[X].

Each reader takes the letter and the atom after it. It gives a term and the number of atoms used, or None.
"""

from dataclasses import replace

from symrank.language.growth import landau
from symrank.language.latex.context import Unreadable
from symrank.language.latex.extents import is_round, is_sum
from symrank.language.latex.nodes import GROUP, LETTER, Node, has
from symrank.language.latex.spelling import name_as_latex
from symrank.language.latex.state import State
from symrank.language.latex.tokens import SPACED
from symrank.language.latex.vocabulary import COORDINATES, LANDAU_LETTERS, RANDOM, RELATIONS, SUBSCRIPTED_CONSTANTS
from symrank.language.terms import Term, apply

Found = tuple[Term, int] | None
_UNREAD = {"probability": "a probability", "expectation": "an expectation", "size": "the size of a set"}


def read_notation(state: State, node: Node, after: Node | None) -> Found:
    readers = (_constant, _differential, _random, _growth)
    return next(filter(None, (read(state, node, after) for read in readers)), None)


def _constant(state: State, node: Node, after: Node | None) -> Found:
    key = (node.text, *(part.text if part.is_upright else "" for part in node.below or ()))
    if key not in SUBSCRIPTED_CONSTANTS:
        return None
    return state.raised(apply(SUBSCRIPTED_CONSTANTS[key]), replace(node, below=None)), 1


def _is_prefix(state: State, node: Node, after: Node) -> bool:
    is_number = not node.is_upright and (node.text in state.bound or node.text in state.context.variables)
    return not state.strict and not is_number and node.is_bare and after.kind == LETTER and after.gap < SPACED


def _differential(state: State, node: Node, after: Node | None) -> Found:
    """As in du = 2x dx. In (ax + b)/(cx + dy), or where d stands elsewhere, it is a number."""
    if node.text != "d" or not after or not _is_prefix(state, node, after):
        return None
    is_usual = (after.text in COORDINATES or after.text.isupper()) and not after.above and not state.followers("c")
    if not node.is_upright and not (is_usual and all(each and each.kind == LETTER for each in state.followers("d"))):
        return None
    unknown = state.opaque([node, replace(after, above=None)], "other", "a differential is not a number")
    return state.raised(unknown, replace(after, below=None, primes=0)), 2


def _random(state: State, node: Node, after: Node | None) -> Found:
    if node.text == "one_bb" and node.below:
        return state.opaque([node], "probability", "an indicator is not read"), 1
    kind = "size" if node.text in (r"\#", "one_bb") else RANDOM.get(node.text)
    is_applied = after and is_round(after) and (after.text != "(" or has(after.inside, (*RELATIONS, "|")))
    if node.text in ("P", "E") and is_applied and not state.strict:
        kind = "probability" if node.text == "P" else "expectation"
    if not kind:
        return None
    if not after or after.kind not in (GROUP, LETTER):
        if node.text.endswith("_bold") and not state.strict:  # a field or a matrix
            return None
        raise Unreadable(f"{name_as_latex(node.text)} is applied to nothing that can be read", node.start)
    if after.above and is_round(after) and not state.strict:
        is_plain = after.text != "(" and not is_sum(after.inside)
        if is_plain or state.choose("E(X)^2", ("outside", "inside"), after) == "outside":
            unknown = state.opaque([node, replace(after, above=None)], kind, "")
            return state.raised(unknown, replace(after, below=None, primes=0)), 2
    return state.opaque([node, after], kind, f"{_UNREAD[kind]} is not read"), 2


def _growth(state: State, node: Node, after: Node | None) -> Found:
    name, context = node.text, state.context
    if name not in LANDAU_LETTERS or not after or after.sign != "(" or node.above or node.primes:
        return None
    is_taken = name in context.variables or (state.strict and (name in context.functions or state.stands_alone(name)))
    if (is_taken and not node.is_upright) or (node.below and name in ("Omega", "Theta")):
        return None
    if has(node.below or (), RELATIONS):
        raise Unreadable("an O with a stated constant is not read", node.start)
    return state.raised(landau_term(state, node, LANDAU_LETTERS[name], state.value(after.inside, node)), after), 2


def landau_term(state: State, node: Node, op: str, size: Term) -> Term:
    if not state.context.approach:
        return state.build(node, lambda: landau(op, size))
    name, point, side = state.context.approach
    return state.build(node, lambda: landau(op, size, state.variable(name), point, side=side))
