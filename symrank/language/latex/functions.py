"""Named functions, and how much of what follows is their argument."""

from dataclasses import replace

from symrank.language.latex.calculus import is_derivative
from symrank.language.latex.context import Unreadable
from symrank.language.latex.extents import is_big, is_round, is_sum, starts_factor
from symrank.language.latex.letters import is_inverse
from symrank.language.latex.linear import as_integer
from symrank.language.latex.lists import values
from symrank.language.latex.nodes import GROUP, LETTER, NUMBER, SIGN, WORD, Node, Row, has, sign_at
from symrank.language.latex.spelling import spell
from symrank.language.latex.state import State
from symrank.language.latex.symbols import read_letter
from symrank.language.latex.tokens import SPACED
from symrank.language.latex.vocabulary import FUNCTION_NAMES, INVERSES, PROSE, RANDOM
from symrank.language.operators import OPERATORS, SPELLINGS
from symrank.language.terms import ONE, PI, E, Term, apply, number

_LOGARITHMS = ("log", "ln", "lg")
_RECIPROCALS = {"sec": "acos", "csc": "asin"}
_MAX_NESTING = 12


def operator_of(node: Node) -> str | None:
    if node.kind != WORD:
        return None
    name = "log" if node.text == "lg" else FUNCTION_NAMES.get(node.text, node.text)
    op = SPELLINGS.find(name)
    return op if op and OPERATORS[op].takes and op != "convergent" else None


def read_word(state: State, row: Row, at: int) -> tuple[Term, int]:
    if row[at].is_word("arcsec", "arccsc") and row[at].is_bare and not state.strict:
        inverse = [Node(SIGN, "-", row[at].start), Node(NUMBER, "1", row[at].start)]
        row = [*row[:at], replace(row[at], text=row[at].text[3:], above=inverse), *row[at + 1 :]]
    node, op = row[at], operator_of(row[at])
    is_bracketed = at + 1 < len(row) and is_round(row[at + 1])
    if op and (is_bracketed or node.is_operator or (at + 1 < len(row) and starts_factor(row[at + 1]))):
        return _function(state, op, row, at)
    is_phrase = sum(part.kind == WORD and not part.is_operator for part in row[at : at + 2]) == 2
    if is_phrase or node.text.lower() in PROSE or not node.text.isidentifier():
        raise Unreadable(f"the formula holds prose, such as {node.text[:20]!r}", node.start)
    if node.text in RANDOM or not node.is_operator or (is_bracketed and not state.strict):
        return read_letter(state, [*row[:at], replace(node, kind=LETTER), *row[at + 1 : at + 2]], at)
    end = _run_ends(state, row, at + 1)[-1]
    return state.opaque(row[at:end], "other", f"there is no function {node.text[:20]}"), end


def _function(state: State, op: str, row: Row, at: int) -> tuple[Term, int]:
    node = row[at]
    if at + 1 == len(row):
        raise Unreadable(f"{node.text} lacks an argument", node.start)
    first, outer = row[at + 1], None
    if is_round(first) and not _goes_on(state, row, at):
        takes_many = OPERATORS[op].repeats or len(OPERATORS[op].takes) > 1
        end, outer = at + 2, first
        if has(first.inside, (r"\dots", ":", r"\mid", "|")) and takes_many:
            return state.opaque(row[at:end], "other", f"{node.text} of such a list is not read"), end
        arguments = values(state, first.inside, node, least=1 + takes_many, is_list=takes_many)
    else:
        end = _argument_end(state, row, at)
        arguments = [state.value(row[at + 1 : end], node)]
    above = node.above
    if above and is_inverse(above) and op in INVERSES:
        op, above = INVERSES[op], None
    elif is_inverse(above) and op in _RECIPROCALS and not state.strict:
        op, above, arguments = _RECIPROCALS[op], None, [state.apply(node, "div", ONE, *arguments)]
    elif above and (above[0].sign in ("(", "*") or (is_inverse(above) and (op != "log" or state.strict))):
        return state.opaque(row[at:end], "other", f"this superscript of {node.text} reads two ways"), end
    if node.text == "log" and len(arguments) == 2 and state.strict:
        op = "log_base"
    if op == "log" and len(arguments) == 1:
        term = _logarithm(state, node, arguments[0])
        node = replace(node, below=None)
    elif _may_be_in_degrees(state, op, arguments) and state.choose("angles", ("radians", "degrees"), node) == "degrees":
        term = (
            apply(op, apply("div", arguments[0] * PI, 180))
            if op in INVERSES
            else apply("div", apply(op, *arguments) * 180, PI)
        )
    else:
        term = state.apply(node, op, *arguments)
    term = state.raised(term, replace(node, above=above))
    return state.raised(term, outer) if outer else term, end


def _may_be_in_degrees(state: State, op: str, arguments: list[Term]) -> bool:
    """In a school book, sin 30 is 1/2."""
    if state.strict or len(arguments) != 1 or arguments[0].free or state.followers("pi"):
        return False
    is_large = arguments[0].op == "num" and arguments[0].value > 7
    return op in ("asin", "acos", "atan") or (op in ("sin", "cos", "tan") and is_large)


def _logarithm(state: State, node: Node, argument: Term) -> Term:
    if node.below:
        return state.apply(node, "log_base", argument, state.value(node.below, node))
    bases = {"ln": (E,), "lg": (number(2), number(10))[: 1 + state.strict]}.get(node.text, state.context.log_bases)
    shown = {str(base): base for base in bases}
    base = shown[state.choose(node.text, list(shown), node, r"write \log_2 or \log_{10}")]
    return state.apply(node, "log", argument) if base is E else state.apply(node, "log_base", argument, base)


def _goes_on(state: State, row: Row, at: int) -> bool:
    r"""Whether the argument is more than its first bracket, as in \log(1+x)^n, \log(2n)! or \sin(n+1)x."""
    node, bracket = row[at : at + 2]
    after = row[at + 2] if at + 2 < len(row) else None
    is_log, is_wave = node.text in _LOGARITHMS, node.text in ("sin", "cos", "tan")
    if len(bracket.inside) == 1 and bracket.inside[0].kind in (LETTER, NUMBER) and not bracket.inside[0].above:
        return False
    question = spell(row[at : at + 2])
    if after and after.sign == "!" and is_log:
        return state.choose(f"{question}!", ("inside", "outside"), after) == "inside"
    if bracket.above and not bracket.is_braced and (is_log or (is_wave and not state.strict)):
        options = ("inside", "outside") if is_log else ("outside", "inside")
        return state.choose(question, options, bracket) == "inside"
    may_be_angle = is_wave and after and after.kind == LETTER and after.gap < SPACED and is_sum(bracket.inside)
    if after and may_be_angle and id(after) not in state.differentials and not bracket.is_braced and not after.above:
        return state.choose(spell(row[at : at + 3]), ("inside", "outside"), after) == "inside"
    return False


def _run_ends(state: State, row: Row, at: int) -> list[int]:
    """The index after each factor of the product without signs that starts here. A second function ends it."""
    start = at
    while at < len(row) and (row[at].is_operator or row[at].sign == "-") and at - start < _MAX_NESTING:
        at += 1
    if at == len(row) or not starts_factor(row[at]) or row[at].is_operator:
        raise Unreadable(f"{row[start - 1].text} lacks an argument", row[start - 1].start)
    first = start + (row[start].sign == "-")
    ends = [state.factor(row, first)[1] if row[first].kind == WORD or is_big(row[first]) else _simple_end(row, first)]
    while (at := ends[-1]) < len(row) and starts_factor(row[at]) and not row[first].is_operator:
        if row[at].kind == WORD or is_big(row[at]) or id(row[at]) in state.differentials:
            break
        if is_derivative(row[at]) and not state.strict:
            break
        ends.append(_simple_end(row, at))
    return ends


def _simple_end(row: Row, at: int) -> int:
    """A letter takes with it a bracket that holds one atom, or a list."""
    inside = row[at + 1].inside if sign_at(row, at + 1) == "(" else ()
    at += 1 + (row[at].kind == LETTER and (len(inside) == 1 or has(inside, (",",))))
    while sign_at(row, at) == "!":
        at += 1
    return at


def _argument_end(state: State, row: Row, at: int) -> int:
    node, ends = row[at], _run_ends(state, row, at + 1)
    starts = [row[index] for index in ends[:-1]]  # of each factor but the first
    breaks = [
        end
        for end, factor in zip(ends, starts, strict=False)
        if _may_stand_apart(factor) or _may_follow(state, row, end)
    ]
    first = row[at + 1]
    if starts and (first.is_braced or (first.kind == GROUP and not is_round(first))):
        options = [ends[0], ends[-1]]
    elif breaks:
        is_call = row[breaks[0] - 1].kind == LETTER and row[breaks[0]].sign == "(" and row[breaks[0]].gap < SPACED
        options = [ends[-1], breaks[0]] if is_call or first.kind == NUMBER else [breaks[0], ends[-1]]
    else:
        is_loose = not state.strict and starts and (node.text in _LOGARITHMS or first.sign == r"\frac")
        options = [ends[-1], ends[0]] if is_loose else [ends[-1]]
    last = ends[-1]
    is_divided = (
        sign_at(row, last) == "/" and last + 1 < len(row) and starts_factor(row[last + 1]) and first.sign != "{"
    )
    if is_divided and row[last + 1].kind != WORD and not is_big(row[last + 1]) and not first.is_operator:
        beyond = _run_ends(state, row, last + 1)
        options += dict.fromkeys([beyond[-1], beyond[0]])
    further = last
    while (
        not state.strict
        and sign_at(row, further) == "*"
        and [n.kind for n in row[further - 1 : further + 2 : 2]] == [NUMBER] * 2
    ):
        further += 2  # \log 4 \times 5
    options += [further] * (further > last)
    if not state.strict and sign_at(row, last) in ("*", r"\dots") and has(row[last : last + 4], (r"\dots",)):
        raise Unreadable(f"how far {node.text} reaches among the dots is not plain", node.start)
    shown = {spell(row[at + 1 : end]): end for end in options}
    question = spell(row[at : max(options)])
    return shown[state.choose(question, list(shown), row[min(options)] if len(shown) > 1 else node)]


def _may_follow(state: State, row: Row, at: int) -> bool:
    """Whether a paper may mean this letter to stand after the function, as in sin x f(x) and cos θ r."""
    if state.strict or row[at].kind != LETTER:
        return False
    is_called = sign_at(row, at + 1) == "(" and (len(row[at + 1].inside) == 1 or row[at].is_letter("f", "g"))
    return is_called or row[at - 1].is_letter("x", "t", "theta", "phi", "varphi")


def _may_stand_apart(factor: Node) -> bool:
    is_exponential = factor.is_letter("e") and factor.above is not None
    return factor.gap >= SPACED or is_exponential or factor.kind not in (LETTER, NUMBER)


def root(state: State, node: Node, radicand: Term, degree: Term) -> Term:
    """An odd root of a negative number is real, while such a power is undefined. A paper means the usual case."""
    power = state.apply(node, "div", ONE, degree)
    is_natural = (radicand.op == "num" and radicand.value >= 0) or bool(radicand.free and not state.strict)
    if (as_integer(degree) or 0) % 2 == 0 or is_natural or radicand.op == "abs":
        return state.apply(node, "pow", radicand, power)
    if radicand.op == "neg" and radicand.args[0].op == "num":
        return state.apply(node, "neg", state.apply(node, "pow", radicand.args[0], power))
    size = state.apply(node, "pow", state.apply(node, "abs", radicand), power)
    return state.apply(node, "mul", state.apply(node, "sign", radicand), size)
