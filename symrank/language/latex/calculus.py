"""Integrals, derivatives, and values between limits."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from symrank.language import surface
from symrank.language.desugar import infinite_sign
from symrank.language.latex.context import Unreadable
from symrank.language.latex.extents import is_round, is_sum, summands, term_end
from symrank.language.latex.letters import name_of_atom
from symrank.language.latex.lists import values
from symrank.language.latex.nodes import LETTER, SIGN, Node, Row, find, has, mentions, sign_at, unbraced
from symrank.language.latex.spelling import spell
from symrank.language.latex.state import State
from symrank.language.latex.vocabulary import ADDING, COORDINATES
from symrank.language.signature import REAL
from symrank.language.terms import ONE, Term, number, substitute, variables_of

_CONSTANTS = ("a", "b", "c", "k", "m", "n", "C", "K", "M", "epsilon", "lambda")
_USUAL_VARIABLES = ("x", "t", "u", "y", "s", "z", "theta", "r")


def _differentials(row: Row) -> Iterator[tuple[int, Node, Node] | None]:
    """In order: each dx, with the index of the atom that holds it; and None for each integral sign."""
    for at, node in enumerate(row):
        if node.sign == r"\int":
            yield None
        elif node.is_letter("d") and node.is_bare and at + 1 < len(row) and row[at + 1].kind == LETTER:
            is_factor = row[at + 1].is_letter("d") and sign_at(row, at + 2) == "" and at + 2 < len(row)
            if not is_factor and row[at + 1].above is None:
                yield at, node, row[at + 1]
        elif node.sign in (r"\frac", "{") and not (node.sign == r"\frac" and _is_d(node.rows[1])):
            yield from (found and (at, *found[1:]) for found in _differentials(node.inside))


def find_differential(state: State, row: Row) -> tuple[int, Node, Node] | None:
    """That of the integral whose sign stands just before the row."""
    waiting = 0
    candidates: list[tuple[int, Node, Node]] = []
    for found in _differentials(row):
        if found is None:
            if candidates:
                break
            waiting += 1
        elif waiting:
            waiting -= 1
        elif id(found[1]) not in state.differentials:
            candidates.append(found)
    upright = [found for found in candidates if found[1].is_upright]
    used = [found for found in candidates if mentions(row[: found[0]], found[2].text)]
    return next(iter(upright or (used if used and used[0][0] > candidates[0][0] > 0 else candidates)), None)


def read_integral(state: State, row: Row, at: int) -> tuple[Term, int]:
    node, found = row[at], find_differential(state, row[at + 1 :])
    if not found:
        end = term_end(row, at)
        return state.opaque(row[at:end], "other", "this integral has no dx"), end
    place = at + 1 + found[0]
    is_last = row[place] is found[1] and place > at + 1 and sign_at(row, place + 2) != "/"
    if (
        row[place] is found[1]
        and found[2].text not in COORDINATES
        and not state.strict
        and sign_at(row, place + 2) == "("
        and len(row[place + 2].inside) == 1
    ):
        return state.opaque(row[at : place + 3], "other", ""), place + 3  # as in dF(x)
    end = place + 2 if is_last else term_end(row, place)
    term = state.or_opaque(row[at:end], lambda: _integral(state, node, row[at + 1 : end], *found[1:]))
    if node.is_bare:
        with suppress(Unreadable):
            state.integrands[term] = _integrand(state, node, row[at + 1 : end], *found[1:])
    return term, end


def _integrand(state: State, node: Node, body: Row, d: Node, letter: Node) -> tuple[Term, Term]:
    """The variable, and the body without its dx."""
    name = name_of_atom(letter)
    if not name or name in state.context.functions:
        raise Unreadable("the variable of this integral is not plain", letter.start)
    taken = {id(d), id(letter)}
    state.differentials |= taken
    try:
        with state.binding(name, REAL) as x:
            term = state.value(body, node)
    finally:
        state.differentials -= taken
    _note_dependence(state, x, term, node)
    return x, term


def _integral(state: State, node: Node, body: Row, d: Node, letter: Node) -> Term:
    if spell(node.below or ()) == r"\mathbb{R}" and not node.above and not state.strict:
        infinity = Node(SIGN, r"\infty", node.start)
        node = replace(node, below=[Node(SIGN, "-", node.start), infinity], above=[infinity])
    if not node.below or not node.above:
        raise Unreadable("an integral needs both of its ends", node.start)
    x, term = _integrand(state, node, body, d, letter)
    low, high = (state.value(_after_equals(end), node) for end in (node.below, node.above))
    return state.build(node, lambda: surface.integral(x, term, low, high))


def _after_equals(row: Row) -> Row:
    return row[2:] if sign_at(row, 1) == "=" else row


def _note_dependence(state: State, x: Term, term: Term, node: Node) -> None:
    """In a paper, y in dy/dx or under an integral may be a function whose argument is left out."""
    if not state.strict and term.free - {x}:
        state.doubts.add("implicit")
        ends = [*(node.below or ()), *(node.above or ())]
        is_constant = node.sign == r"\int" and all(v.value in _CONSTANTS or mentions(ends, v.value) for v in term.free)
        if x not in term.free and not is_constant:
            raise Unreadable(f"how this varies with {x} is unknown", node.start)


def _is_d(row: Row) -> bool:
    row = unbraced(row)
    return bool(row) and (row[0].is_letter("d") or row[0].sign == r"\partial") and row[0].below is None


def is_derivative(node: Node) -> bool:
    return node.sign == r"\frac" and all(map(_is_d, node.rows))


def read_derivative(state: State, row: Row, at: int) -> tuple[Term, int] | None:
    node = row[at]
    if node.sign in (r"\partial", r"\nabla") and not state.strict and at + 1 < len(row):
        state.doubts |= {"vector"} if node.sign == r"\nabla" else set()
        end = at + 1
        while end + 1 < len(row) and row[end].sign in (r"\partial", r"\nabla", "*"):
            end += 1
        end += 1 + (sign_at(row, end + 1) == "(")
        return state.opaque(row[at:end], "call", ""), end
    is_quotient = (
        node.is_letter("d") and sign_at(row, at + 2) == "/" and _is_d(row[at + 3 : at + 5]) and not state.strict
    )
    if is_quotient and at + 4 < len(row) and id(node) not in state.differentials and row[at + 4].kind == LETTER:
        return state.opaque(row[at : at + 5], "call", ""), at + 5
    if not is_derivative(node):
        return None
    above, below = map(unbraced, node.rows)
    if len(below) < 2 or below[1].kind != LETTER or id(above[0]) in state.differentials:
        return None
    if (has(above, ("+", "-")) and above[1:] and above[1].sign in ("+", "-")) or has(below, ("+", "-")):
        return None
    if above[1:] and "d" in state.context.variables and not above[0].is_upright and state.strict:
        return None
    end = at + 1 if above[1:] else _operand_end(state, row, at)
    body = above[1:] or row[at + 1 : end]
    if len(above) == 2 and above[1].kind == LETTER and sign_at(row, end) == "(" and not state.strict:
        options = ("point",) if len(row[end].inside) == 1 or has(row[end].inside, (",",)) else ("factor", "point")
        if state.choose(spell(row[at : end + 1]), options, node) == "point":  # as in df/dx (a)
            return state.raised(state.opaque([node, replace(row[end], above=None)], "call", ""), row[end]), end + 1
    return state.or_opaque(row[at:end], lambda: _derivative(state, node, above[0], below, body), "call"), end


def _operand_end(state: State, row: Row, at: int) -> int:
    end = min(term_end(row, at + 1), find(row, ("|",), at))
    end = next((index for index in range(at + 1, end) if id(row[index]) in state.differentials), end)
    if end > at + 2 and is_round(row[at + 1]):
        options = ("bracket", "all")
        return at + 2 if state.choose(spell(row[at:end]), options, row[at + 2]) == "bracket" else end
    if state.strict or end == at + 1:
        return end
    # Without brackets it may end at a sign of multiplication, or take the summands that follow.
    ends = [end, min(find(row, ("*",), at + 2), end)]
    is_alone = not any(map(is_derivative, row[end:]))
    if at == 0 and is_alone and not is_round(row[at + 1]) and sign_at(row, end) in ADDING and not state.differentials:
        ends.append(len(row))
    shown = {spell(row[at:each]): each for each in ends}
    return shown[state.choose(spell(row[at : max(ends)]), list(shown), row[at])]


def _derivative(state: State, node: Node, d: Node, below: Row, body: Row) -> Term:
    name = name_of_atom(below[1])
    if len(below) != 2 or not name or spell(d.above or ()) != spell(below[1].above or ()) or not node.is_bare:
        raise Unreadable(r"write a derivative as \frac{d}{dx} or \frac{d^2}{dx^2}", node.start)
    order, point = state.value(d.above, d) if d.above else ONE, state.variable(name)
    with state.binding(name, REAL) as x:
        term = state.value(body, node)
    if state.strict and x not in term.free and term.op == "var" and len(unbraced(node.rows[0])) > 1:
        raise Unreadable(f"{term} is a variable, and no function of {name}", node.start)
    _note_dependence(state, x, term, node)
    return state.build(node, lambda: surface.derivative(x, term, point, order))


def _variable_of(state: State, term: Term, node: Node, *ends: Term) -> Term:
    """The one that a prime or a pair of limits speaks of."""
    inner = [v for v in variables_of(term) if v.sort == REAL and not any(v in end.free for end in ends)]
    usual = [v for name in _USUAL_VARIABLES for v in inner if v.value == name]
    options = {v.value: v for v in usual or inner}
    if not options:
        raise Unreadable("it is not plain which variable is meant", node.start)
    return options[state.choose("the variable", list(options), node, r"name it, as in |_{x=0}^{1} or \frac{d}{dx}")]


def read_primed(state: State, node: Node) -> Term:
    """(…)'"""
    term = state.value(node.inside, node)
    x = _variable_of(state, term, node)
    if not state.strict and x.value not in _USUAL_VARIABLES[:2]:
        raise Unreadable("it is not plain which variable is meant", node.start)
    _note_dependence(state, x, term, node)
    slope = state.build(node, lambda: surface.derivative(x, term, x, number(node.primes)))
    return state.raised(slope, replace(node, primes=0))


def read_zero(state: State, row: Row) -> Term:
    r"""\text{the zero } x \in (a, b) \text{ of } f"""
    node, name = row[0], name_of_atom(row[2])
    if not name or [row[3].sign, row[4].sign + row[4].closer] != [r"\in", "()"] or not row[5].is_word("of"):
        raise Unreadable(r"write \text{the zero } x \in (a, b) \text{ of } f", node.start)
    ends = values(state, row[4].inside, node, least=2)
    with state.binding(name, REAL) as x:
        return state.apply(node, "root", x, state.value(row[6:], node), *ends)


def read_evaluated_sum(state: State, row: Row) -> Term:
    """A bar at the end of a sum may take all of it, or its last summand."""
    bar, before = row[-1], row[:-1]
    last = summands(before)[-1][1] if before else ()
    if is_sum(before) and state.choose(spell(row), ("all", "last"), bar) == "last":
        inner = replace(bar, kind="group", text=r"\left.", rows=[last], closer="|")
        return state.value([*before[: len(before) - len(last)], inner], bar)
    return state.or_opaque(row, lambda: read_evaluated(state, before, bar))


def read_evaluated(state: State, body: Row, bar: Node) -> Term:
    r"""F(x)\Big|_a^b, or F(x)\Big|_{x=a}. At an infinite end the value is a limit."""
    below = bar.below or ()
    name = name_of_atom(below[0]) if sign_at(below, 1) == "=" else None
    if not name and not bar.above:
        raise Unreadable("this subscript names no value of a variable", bar.start)
    ends = [state.value(_after_equals(end), bar) for end in (bar.above, below) if end]
    if name:
        with state.binding(name, REAL) as x:
            term = state.value(body, bar)
    else:
        term = state.value(body, bar)
        x = _variable_of(state, term, bar, *ends)
    _note_dependence(state, x, term, bar)

    def at(end: Term) -> Term:
        return surface.limit(x, term, end) if infinite_sign(end) else substitute(term, {x: end})

    return state.build(bar, lambda: state.apply(bar, "sub", *map(at, ends)) if len(ends) == 2 else at(ends[0]))
