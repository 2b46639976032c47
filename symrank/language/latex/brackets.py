"""What each kind of bracket makes of what it holds."""

from dataclasses import replace

from symrank.language.latex import calculus, dots
from symrank.language.latex.cases import read_cases
from symrank.language.latex.context import Unreadable
from symrank.language.latex.extents import is_round, is_sum, starts_factor
from symrank.language.latex.nodes import GROUP, LETTER, NUMBER, Node, has, sign_at, split
from symrank.language.latex.spelling import spell
from symrank.language.latex.state import State
from symrank.language.latex.vocabulary import RELATIONS
from symrank.language.terms import ONE, ZERO, Term

_BESIDE_SYMBOLS, _MAX_SYMBOLS = ("=", "-", "+", r"\cdot ", "1", "(-1)"), 20
_ROUNDING = {r"\lfloor": "floor", r"\lceil": "ceiling"}


def read_group(state: State, node: Node, *, alone: bool) -> Term:
    """With its scripts. `alone` says that nothing stands beside it."""
    powered = replace(node, below=None)
    if is_round(node) and [part.sign for part in node.below or ()] == ["+"]:
        return state.raised(state.apply(node, "max", state.value(node.inside, node), ZERO), powered)
    if node.below and (is_round(node) or node.text == r"\left."):
        return state.or_opaque([node], lambda: calculus.read_evaluated(state, node.inside, node))
    if node.primes and is_round(node):
        return state.or_opaque([node], lambda: calculus.read_primed(state, node))
    if _is_norm(state, node):
        return state.raised(state.opaque([replace(node, above=None)], "size", "a norm is not read"), powered)
    if node.text == r"\langle":
        return state.opaque([node], "other", "an inner product is not read")
    if node.text == r"\{" and alone and node.is_bare and len(node.inside) > 1:  # it may be a fractional part
        state.doubts.add("informal")
    if node.text == "{" and not (alone and node.is_bare) and _spills(node):
        if state.strict:
            raise Unreadable("braces do not print, so this reads two ways: write round brackets", node.start)
        state.doubts.add("braces")
    return state.raised(_enclosed(state, replace(node, above=None), has_power=node.above is not None), node)


def _is_norm(state: State, node: Node) -> bool:
    is_doubled = [(part.sign, part.is_bare) for part in node.inside] == [(r"\lvert", True)]
    return node.text == r"\lVert" or (node.text == r"\lvert" and not state.strict and (is_doubled or bool(node.below)))


def _spills(node: Node) -> bool:
    """Whether it prints otherwise than it is grouped, as {a+b}c and {ab}^2 do, and {f(x)}^2 does not."""
    has_factors = any(starts_factor(part) and part.kind != GROUP for part in node.inside[1:])
    return len(node.rows) == 1 and (is_sum(node.inside) or (node.above is not None and has_factors))


def _enclosed(state: State, node: Node, *, has_power: bool) -> Term:
    inside, opener = node.inside, node.text
    if not state.strict and (found := _stacked(state, node)):
        return found
    if opener.startswith(r"\begin") or (opener == r"\{" and sign_at(inside, 0).startswith(r"\begin")):
        return read_cases(state, node)
    if opener == r"\lvert":
        return state.or_opaque([node], lambda: state.apply(node, "abs", state.value(inside, node)), "size")
    if opener in _ROUNDING:
        return state.apply(node, _ROUNDING[opener], state.value(inside, node))
    if len(node.rows) > 1:
        return state.or_opaque([node], lambda: dots.counted(state, node))
    if len(inside) > 6 and inside[0].is_word("the") and inside[1].is_word("zero"):
        return calculus.read_zero(state, inside)
    if has(inside, (",", ":", r"\mid", "|")) or not (is_round(node) or opener == "{"):
        kind = "a set" if opener == r"\{" else "a pair, a list or an interval"
        raise Unreadable(f"{kind} is not a number", node.start)
    if opener == r"\{" and not is_sum(inside):
        return state.opaque([node], "other", r"\{x\} may be a set or a fractional part")
    if not state.strict and (found := _of_papers(state, node, has_power)):
        return found
    value = state.value(inside, node)
    may_round = opener == "[" and not has_power and (len(inside) == 1 or (has(inside, ("/",)) and not is_sum(inside)))
    if state.strict:  # d/dx [x/2] is too common to refuse
        is_count = bool(value.free) and {v.value for v in value.free} <= set("ijkmnpN")
        may_round = may_round and (value.op == "var" or is_count)
    if may_round and state.choose("[x]", ("bracket", "floor"), node, r"write (x) or \lfloor x \rfloor") == "floor":
        return state.apply(node, "floor", value)  # as older books write it
    return value


def _stacked(state: State, node: Node) -> Term | None:
    """A column of two counts in round brackets is a binomial coefficient."""
    table = node.inside[0] if node.text == "(" and len(node.inside) == 1 else node
    if table.sign not in ((r"\begin{pmatrix}",) if table is node else (r"\begin{array}", r"\begin{matrix}")):
        return None
    lines = [line for line in split(table.inside, ("\\\\",))[0] if line]
    letters = {part.text for part in table.inside if part.kind == LETTER}
    if (
        len(lines) != 2
        or has(table.inside, ("&",))
        or not letters <= set("ijkmnrN")
        or not (letters or table is not node)
    ):
        return None
    state.doubts.add("informal")
    return state.apply(node, "binomial", *(state.value(line, node) for line in lines))


def _of_papers(state: State, node: Node, has_power: bool) -> Term | None:
    """[x > 0] is 1 or 0, and (a/p) may be a Legendre symbol."""
    inside = node.inside
    if node.text == "[" and has(inside, RELATIONS):
        return state.apply(node, "if", state.formula(inside, node), ONE, ZERO)
    may_be_symbol = _is_bracketed_fraction(node) and (spell(inside[0].rows[1]) in ("p", "q") or _has_only_such(state))
    if not has_power and (may_be_symbol or _may_be_class(node)):
        state.doubts.add("informal")
    return None


def _may_be_class(node: Node) -> bool:
    """[a] may be a class of residues, and [z^n] may pick a coefficient."""
    if node.text != "[" or len(node.inside) != 1 or node.inside[0].kind not in (LETTER, NUMBER):
        return False
    (atom,) = node.inside
    return not atom.above or (atom.is_letter("x", "z", "t") and any(part.kind == LETTER for part in atom.above))


def _is_bracketed_fraction(node: Node) -> bool:
    return node.text == "(" and node.is_bare and len(node.inside) == 1 and node.inside[0].sign == r"\frac"


def _has_only_such(state: State) -> bool:
    """Whether the formula is made of such fractions, and of 1 and -1 with their powers."""
    atoms = state.rows[0][:_MAX_SYMBOLS]
    return all(_is_bracketed_fraction(n) or spell([replace(n, above=None)]) in _BESIDE_SYMBOLS for n in atoms)
