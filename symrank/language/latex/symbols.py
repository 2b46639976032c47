"""Letters, with their subscripts, primes and arguments."""

from dataclasses import replace

from symrank.language import surface
from symrank.language.defining.mentions import mention
from symrank.language.latex.calls import is_call
from symrank.language.latex.context import Unreadable
from symrank.language.latex.extents import ends_factor, is_round, is_sum, starts_factor, term_end
from symrank.language.latex.letters import is_inverse, is_order, name_of_atom, with_label
from symrank.language.latex.linear import as_integer, collected
from symrank.language.latex.lists import listed, values
from symrank.language.latex.nodes import COMMAND, LETTER, NUMBER, WORD, Node, Row, has, sign_at, split
from symrank.language.latex.notations import read_notation
from symrank.language.latex.spelling import name_as_latex, spell
from symrank.language.latex.state import State
from symrank.language.latex.unknowns import placeholder
from symrank.language.latex.vocabulary import GREEK_FUNCTIONS
from symrank.language.signature import REAL
from symrank.language.terms import PI, E, Term, apply, fresh, number

_OF_VECTORS = ("_bold", "_vec", "_transposed", "_dagger")


def read_letter(state: State, row: Row, at: int) -> tuple[Term, int]:
    after = row[at + 1] if at + 1 < len(row) else None
    if found := read_notation(state, row[at], after):
        return found[0], at + found[1]
    node = with_label(row[at], state.bound)
    above = node.above or ()
    if not state.strict and len(above) == 1 and above[0].kind == WORD and above[0].text.isalnum():  # a^{\rm lin}
        node, above = replace(node, text=f"{node.text}_{above[0].text}", above=None), ()
    is_called = after is not None and after.sign == "(" and len(after.inside) == 1
    if not state.strict and [part.text for part in above] in (["0"], ["1"]) and (node.below or is_called):
        node, above = replace(node, text=f"{node.text}_sup{above[0].text}", above=None), ()  # nobody means a power
    is_transposed = after and starts_factor(after) and len(above) == 1 and above[0].is_letter("T", "T_sf")
    if is_transposed or any(mark in node.text for mark in _OF_VECTORS):
        state.doubts.add("vector")
    if after and is_call(state, node, row, at + 1):
        call = state.or_opaque([node, replace(after, above=None)], lambda: _call(state, node, after), "call")
        return state.raised(call, after), at + 2
    if node.is_upright and at and row[at - 1].kind in (NUMBER, COMMAND) and node.text not in ("e", "i", "pi"):
        state.doubts.add("informal")  # it may be a unit
    if is_order(above) or (not state.strict and any(part.kind == WORD and not part.is_operator for part in above)):
        return state.opaque([node], "other", "this superscript is no power"), at + 1
    return state.raised(_symbol(state, node), replace(node, below=None, primes=0)), at + 1


def read_unknown_command(state: State, row: Row, at: int) -> tuple[Term, int]:
    """A macro whose definition is not at hand is an unknown quantity, along with all that it may apply to."""
    node, end = row[at], at + 1
    if end < len(row) and starts_factor(row[end]):
        if at and ends_factor(row[at - 1]) and row[at - 1].kind != NUMBER and not node.rows:  # it may join the two
            raise Unreadable(f"the symbol {node.text[:30]} is not known", node.start)
        end = end + 1 if is_round(row[end]) else term_end(row, at)
        end = next((index for index in range(at + 1, end) if id(row[index]) in state.differentials), end)
    state.doubts.add("informal")
    is_raised = end == at + 1 and not node.rows
    unknown = state.opaque([replace(node, above=None)] if is_raised else row[at:end], "other", "")
    return state.raised(unknown, replace(node, below=None, primes=0)) if is_raised else unknown, end


def read_combination(state: State, row: Row, at: int) -> tuple[Term, int] | None:
    """(f + g)(x) is no product."""
    node = row[at]
    if sign_at(row, at + 1) != "(" or not is_round(node) or has(node.inside, ("(",)):
        return None
    if not any(part.is_letter("f", "g", *state.context.functions) for part in node.inside):
        return None
    if is_sum(row[at + 1].inside) and state.choose(spell(row[at : at + 2]), ("product", "call"), node) == "product":
        return None
    return state.opaque(row[at : at + 2], "call", ""), at + 2


def _symbol(state: State, node: Node) -> Term:
    """A letter that is not called, without its power."""
    name, whole = node.text + "_prime" * node.primes, name_of_atom(node)
    if whole in state.bound:
        return state.bound[whole]
    if node.below:
        return state.or_opaque([replace(node, above=None)], lambda: _indexed(state, name, _indices(state, node)))
    is_declared = name in state.context.variables or name in state.context.integers
    if name in ("e", "pi") and (node.is_upright or not is_declared):
        return E if name == "e" else PI
    if name == "i" and not is_declared:
        state.doubts.add("complex")
    return state.build(node, lambda: state.variable(name))


def _indices(state: State, node: Node) -> tuple[Term, ...]:
    """a_{ij}, a_{1j} and a_{i2} have two each, and a_{2j} has one."""
    below = node.below or ()
    is_run = len(below) > 1 and all(part.kind in (LETTER, NUMBER) and part.is_bare for part in below)
    if is_run and (below[0].kind == LETTER or below[0].text in ("0", "1")):
        return tuple(state.value([part], node) for part in below)
    return tuple(collected(state.value(item, node)) for item in split(below, (",",))[0]) if below else ()


def _indexed(state: State, head: str, indices: tuple[Term, ...]) -> Term:
    template = f"{name_as_latex(head)}_{{{_slots(0, len(indices))}}}"
    return _declared(state, head, indices) or placeholder("term", template, indices, head, len(indices))


def _slots(first: int, count: int) -> str:
    return ",".join(f"#{first + index + 1}" for index in range(count))


def _declared(state: State, head: str, arguments: tuple[Term, ...]) -> Term | None:
    """A call of what the user has defined, or has declared a sequence."""
    return mention(head, *arguments) if state.strict and head in state.context.functions else None


def _call(state: State, node: Node, bracket: Node) -> Term:
    if bracket.text == r"\{":
        raise Unreadable("a transform is not read", node.start)
    several = len(listed(state, bracket.inside, is_list=False)) > 1
    arguments = tuple(values(state, bracket.inside, node, is_list=several))
    order, above = node.primes, node.above
    if above and is_order(above):
        counted = as_integer(state.value(above, node))
        if counted is None or not 0 <= counted <= surface.MAX_ORDER:
            raise Unreadable("the order of this derivative is no small number", node.start)
        order, above = order + counted, None
    if is_inverse(above):
        node, above = replace(node, text=f"{node.text}_inverse"), None
    if above and not state.strict:  # f^2(x) may be f(f(x))
        state.doubts |= {"informal"} if node.text in ("f", "g", "h", "T") else set()
    term = state.build(node, lambda: _applied(state, replace(node, primes=0), order, arguments))
    return state.raised(term, replace(node, above=above, below=None, primes=0))


def _applied(state: State, node: Node, order: int, arguments: tuple[Term, ...]) -> Term:
    """The function's derivative of that order, at the arguments."""
    head, indices = node.text, _indices(state, node)

    def at(*points: Term) -> Term | None:
        found = _declared(state, head, (*indices, *points)) or _declared(state, name_of_atom(node) or head, points)
        is_classical = head in GREEK_FUNCTIONS and (state.strict or head != "psi") and not indices and len(points) == 1
        return found or (apply(GREEK_FUNCTIONS[head], *points) if is_classical else None)

    if (known := at(*arguments)) and not order:
        return known
    if known and len(arguments) == 1:
        (point,) = arguments
        is_plain = point.op == "var" and point.sort == REAL and not any(point in index.free for index in indices)
        x = point if is_plain else fresh("t", REAL, known)
        return surface.derivative(x, at(x) or known, point, number(order))
    if state.strict:
        raise Unreadable(rf"there is no function {head}: define it, or for a product write \cdot", node.start)
    script = f"_{{{_slots(0, len(indices))}}}" if indices else ""
    template = name_as_latex(head) + script + "'" * order + f"({_slots(len(indices), len(arguments))})"
    return placeholder("call", template, (*indices, *arguments), head + "_prime" * order, len(indices))
