"""One link: two sides, and the sign between them."""

from dataclasses import replace

from symrank.language import growth, surface
from symrank.language.desugar import infinite_sign
from symrank.language.errors import InputError
from symrank.language.latex import imaginary, matrices
from symrank.language.latex.antiderivatives import differentiated
from symrank.language.latex.binders import limit_sort, read_approach
from symrank.language.latex.context import Unreadable
from symrank.language.latex.extents import is_sum, starts_factor
from symrank.language.latex.lists import values
from symrank.language.latex.membership import read_membership
from symrank.language.latex.nodes import (
    COMMAND,
    NUMBER,
    SIGN,
    Node,
    Row,
    has,
    unbraced,
)
from symrank.language.latex.notations import landau_term
from symrank.language.latex.spelling import spell
from symrank.language.latex.state import State
from symrank.language.latex.unknowns import is_placeholder
from symrank.language.latex.vocabulary import ARROWS, COMPARISONS, RELATIONS
from symrank.language.parser.tokens import exact_value
from symrank.language.terms import ONE, ZERO, Term, apply, number, substitute, subterms, variables_of

_GROWING = ("n", "N", "x", "X", "T", "R")


def without_modulus(state: State, row: Row) -> tuple[Row, Term | None]:
    def is_mod(node: Node) -> bool:
        return node.sign in (r"\mod", r"\bmod") or node.is_word("mod")

    last = row[-1]
    if last.sign == r"\pmod":
        return row[:-1], state.value(last.inside, last)
    if last.sign == "(" and last.inside and is_mod(last.inside[0]):
        return row[:-1], state.value(last.inside[1:], last)
    start = max((at for at, node in enumerate(row) if node.sign in RELATIONS), default=len(row))
    cut = next((at for at in range(start, len(row)) if is_mod(row[at])), None)
    if cut is None or any(map(is_mod, row[:start])):
        return row, None
    if row[start].text == "=" and row[cut].sign == r"\bmod" and state.strict:
        return row, None
    if row[start].text in ("=", r"\ne"):
        advice = r"write a \equiv b \pmod{m} or a = (b \bmod m)"
        if state.choose("a = b mod m", ("congruence", "remainder"), row[cut], advice) == "remainder":
            return [*row[:cut], replace(row[cut], kind=SIGN, text=r"\bmod"), *row[cut + 1 :]], None
    elif row[start].text not in (r"\equiv", r"\nequiv"):
        return row, None
    return row[:cut], state.value(row[cut + 1 :], row[cut])


def read_link(state: State, sign: Node, left: Row, right: Row, modulus: Term | None) -> Term:
    kind = sign.text
    if modulus:
        if kind not in ("=", r"\equiv", r"\ne", r"\nequiv"):
            raise Unreadable("only a congruence has a modulus", sign.start)
        gap = state.apply(sign, "sub", state.value(left, sign), state.value(right, sign))
        return state.apply(sign, "eq" if kind in ("=", r"\equiv") else "ne", state.apply(sign, "mod", gap, modulus), 0)
    if kind in (r"\in", r"\notin", r"\subset") and not any(map(_may_be_landau, right)):
        if kind == r"\subset":
            raise Unreadable("sets are not read", sign.start)
        member = read_membership(state, state.value(left, sign), right, sign)
        return member if kind == r"\in" else state.apply(sign, "not", member)
    if kind in ("=", r"\approx") and (
        found := _decimal(state, sign, left, right) or _decimal(state, sign, right, left)
    ):
        return found
    is_pair = [(node.sign, node.is_bare) for node in left] == [("(", True)] and has(left[0].inside, (",",))
    if is_pair and kind == "=" and spell(right) == "1":
        return state.apply(sign, "eq", state.apply(sign, "gcd", *values(state, left[0].inside, sign)), ONE)
    if kind in ARROWS:
        return _tends(state, sign, left, right)
    try:
        sides = state.value(left, sign), state.value(right, sign)
    except Unreadable:
        if kind != "=" or state.strict or not (found := matrices.read_equation(state, sign, left, right)):
            raise
        return found
    if kind == "=" and state.integrands and (found := differentiated(state, *sides)):
        return found
    return _compared(state, sign, *sides)


def _may_be_landau(node: Node) -> bool:
    return node.is_letter("O", "O_cal", "o", "Omega", "Theta")


def _compared(state: State, sign: Node, left: Term, right: Term) -> Term:
    kind = sign.text
    if kind in (r"\mid", r"\nmid"):
        return state.apply(sign, "eq" if kind == r"\mid" else "ne", state.apply(sign, "mod", right, left), 0)
    if kind == r"\sim" and not state.context.approach:
        return state.build(sign, lambda: growth.equivalent(left, right))
    if kind == r"\sim":
        name, point, _ = state.context.approach or ("", ZERO, "")
        if infinite_sign(point) > 0 and left.free | right.free == {state.variable(name)}:
            return state.build(sign, lambda: growth.equivalent(left, right))
        kind, right = "=", state.build(sign, lambda: right * (1 + landau_term(state, sign, "small_o", ONE)))
    elif kind in (r"\ll", r"\gg", r"\asymp") and not state.strict:
        left, right = (right, left) if kind == r"\gg" else (left, right)
        state.doubts.add("informal")
        kind, right = "=", landau_term(state, sign, "big_theta" if kind == r"\asymp" else "big_o", right)
    elif kind in (r"\in", r"\subset") and growth.landau_terms(right):
        kind = "="
    elif kind == r"\equiv" and not state.strict:
        state.doubts.add("informal")
        kind = "="
    if kind == r"\approx":
        raise Unreadable(r"one side of \approx must be a numeral, whose last digit gives the tolerance", sign.start)
    if kind not in COMPARISONS:
        raise Unreadable(f"{kind} has no one meaning here", sign.start)
    comparison = state.apply(sign, COMPARISONS[kind], left, right)
    if state.strict:
        return state.build(sign, lambda: growth.bound(comparison))
    return _with_imaginary_unit(state, comparison, sign) or state.build(sign, lambda: _bound(state, comparison, sign))


def _bound(state: State, comparison: Term, sign: Node) -> Term:
    """In a paper, the letter that grows under an O is the likeliest one, and the others are constants."""
    terms = growth.landau_terms(comparison)
    try:
        return growth.bound(comparison)
    except InputError:
        letters = variables_of(*(term.args[0] for term in terms)) or variables_of(comparison)
        growing = [v for name in _GROWING for v in letters if v.value == name]
        if len(letters) < 2 or not growing or any(term.args[1] is not ZERO for term in terms):
            raise Unreadable("it is not plain which variable moves, or where to", sign.start) from None
    state.doubts.add("informal")
    return growth.bound(substitute(comparison, {t: growth.landau(t.op, t.args[0], growing[0]) for t in terms}))


def _with_imaginary_unit(state: State, comparison: Term, sign: Node) -> Term | None:
    """Unless a side is a name, or some other part may be complex."""
    if "complex" not in state.doubts or imaginary.UNIT not in comparison.free or state.bound:
        return None
    parts = list(subterms(comparison))
    may_be_complex = any(is_placeholder(part) or (part.op == "var" and part.value[0] in "zwZ") for part in parts)
    if may_be_complex or any(side.op == "var" for side in comparison.args):
        return None
    split_up = state.build(sign, lambda: imaginary.split_equation(comparison) or comparison)
    is_plain = imaginary.is_in_exponent(comparison) and any(part.op in ("sin", "cos", "pi") for part in parts)
    if split_up is comparison or (not is_plain and state.choose("i", ("imaginary", "real"), sign) == "real"):
        return None
    if sum(node.sign in RELATIONS for node in state.rows[0]) == 1:
        state.doubts.discard("complex")
    return split_up


def _decimal(state: State, sign: Node, other: Row, numeral: Row) -> Term | None:
    r"""x \approx 3.14, x = 3.14\ldots, and x \approx 6.02 \times 10^{23}."""
    row = list(unbraced(numeral))
    is_negative = bool(row) and row[0].sign == "-"
    row = row[bool(row) and row[0].sign in ("+", "-") :]
    has_dots = len(row) > 1 and row[1].sign == r"\dots"
    if len(row) == 1 and spell(row[0].above or ()) == r"\circ " and sign.text != "=" and not state.strict:
        degree = [Node(NUMBER, "1", sign.start, above=row[0].above)]
        other, row = [Node(COMMAND, r"\frac", sign.start, rows=[other, degree])], [replace(row[0], above=None)]
    if not row or row[0].kind != NUMBER or row[0].rows or not row[0].is_bare:
        return None
    digits, rest, scale = row[0].text.replace(",", ""), row[1 + has_dots :], 0
    if [node.text for node in rest] == ["*", "10"] and rest[1].above:
        power = spell(rest[1].above)
        if not power.lstrip("+-").isdigit() or len(power) > 5:
            return None
        scale = int(power)
    elif [node.sign for node in rest] == [r"\%"] and not state.strict:
        scale = -2
    elif rest:
        is_factor = not state.strict and sign.text != "=" and "." in digits and not is_sum(rest)
        rest = rest[rest[0].sign == "*" :]
        if not (is_factor and rest and starts_factor(rest[0])):
            return None
        other = [Node(COMMAND, r"\frac", sign.start, rows=[other, rest])]  # a ≈ 0.693 b speaks of a/b
    is_equation = sign.text == "=" and not has_dots
    if is_equation and (
        state.strict or "." not in digits or state.choose(digits, ("exact", "rounded"), sign) == "exact"
    ):
        return None
    places = len(digits.partition(".")[2])
    if not state.strict:
        state.doubts.add("rounded")
        places = places or len(digits.rstrip("0") or "0") - len(digits)
    value = state.numeral(row[0]).value * exact_value(f"1e{scale}") * (-1 if is_negative else 1)
    unit = state.build(sign, lambda: number(exact_value(f"1e{scale - places}")))
    near = state.apply(sign, "approx", state.value(other, sign), number(value), unit)
    if state.strict and sign.text == "=" and value:  # digits before dots are cut off, or at worst rounded
        least = number(value + unit.value / (2 if is_negative else -2))
        return state.apply(sign, "and", near, apply("le" if is_negative else "ge", near.args[0], least))
    return near


def _tends(state: State, sign: Node, left: Row, right: Row) -> Term:
    term, target = state.value(left, sign), state.value(right, sign)
    said = sign.below or sign.above
    approach = read_approach(state, said, sign) if said and has(said, ARROWS) else state.context.approach
    moving = [v for v in variables_of(term) if v not in target.free]
    moving = [v for v in moving if v.value == "n"] or moving
    if not approach and not state.strict and len(moving) == 1 and term.op != "var":
        state.doubts.add("informal")
        approach = (moving[0].value, apply("oo"), "+-")
    if not approach or (not state.strict and (term.op == "var" or state.variable(approach[0]) not in term.free)):
        raise Unreadable(r"the arrow does not say what moves: write \lim", sign.start)
    name, point, side = approach
    x = state.variable(name, limit_sort(state, name, point))
    limit = state.build(sign, lambda: surface.limit(x, substitute(term, {state.variable(name): x}), point, side))
    return state.apply(sign, "eq", limit, target)
