"""A proof as plain text, for a terminal."""

import re
import textwrap
from collections.abc import Iterator
from functools import lru_cache

from symrank.language.operators import OPERATORS
from symrank.language.plain import printable
from symrank.language.printing import fill, show
from symrank.language.signature import TRUTH
from symrank.language.terms import ONE, Term, multiply, number
from symrank.report.notation import GREEK
from symrank.report.proofs.lines import Passage, Sign, Verbatim, Words, flat
from symrank.report.proofs.plain import signed
from symrank.report.prose import NewLine, Ref

_IFF, _OR, _AND, _RELATION, _SUM, _OPERATOR, _PRODUCT, _POWER, _ATOM = range(9)
_INFIX = {
    "iff": ("⇔", _IFF), "implies": ("⇒", _IFF), "or": ("or", _OR), "and": ("and", _AND), "eq": ("=", _RELATION),
    "ne": ("≠", _RELATION), "lt": ("<", _RELATION), "le": ("≤", _RELATION), "gt": (">", _RELATION),
    "ge": ("≥", _RELATION),
}  # fmt: skip
_TEMPLATES = {
    "sum": "Σ_{#1=#3..#4}", "product": "Π_{#1=#3..#4}", "series": "Σ_{#1=#3..∞}", "infinite_product": "Π_{#1=#3..∞}",
    "sum_over": "Σ_{#1 in #3}", "product_over": "Π_{#1 in #3}", "limit": "lim_{#1→∞}",
}  # fmt: skip
_BRACKETS = {"abs": "|#1|", "floor": "⌊#1⌋", "ceiling": "⌈#1⌉", "pi": "π", "e": "e", "oo": "∞"}
_NEGATED = {"same": "≠", "member": "not in"}
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_GLUE = "\N{NO-BREAK SPACE}"  # keeps a short formula on one line
_SHORT = 44


def spelt(term: Term) -> str:
    return _spell(term)[0]


def _within(term: Term, precedence: int) -> str:
    text, own = _spell(term)
    return text if own >= precedence else f"({text})"


@lru_cache(maxsize=1 << 14)
def _spell(term: Term) -> tuple[str, int]:
    op, args = term.op, term.args
    coefficient = signed(term)[0]
    if coefficient < 0:
        factors = [number(-coefficient)] * (coefficient != -1) + (list(args[1:]) if op == "mul" else [])
        return "−" + _within(multiply(factors), _OPERATOR), _SUM
    match op:
        case "var":
            return GREEK.get(term.value, term.value), _ATOM
        case "num":
            return str(term.value), _ATOM if term.value.q == 1 else _OPERATOR
        case "named":
            return _unbraced(fill(term.value, [spelt(arg) for arg in args[1:]])), _ATOM
        case "call" if args[1:] and ";" not in (head := show(term.with_args([args[0], *[ONE] * len(args[1:])]))):
            name = head.rpartition("(")[0]
            return f"{GREEK.get(name, name)}({', '.join(map(spelt, args[1:]))})", _ATOM
        case "add":
            links = (_link(arg, is_last=index == len(args)) for index, arg in enumerate(args[1:], 2))
            return _within(args[0], _PRODUCT if args[0].op in _TEMPLATES else _SUM) + "".join(links), _SUM
        case "sub":
            return f"{_within(args[0], _SUM)} − {_within(args[1], _OPERATOR)}", _SUM
        case "neg":
            return "−" + _within(args[0], _PRODUCT), _SUM
        case "mul":
            shown = [_within(arg, _POWER if arg.op == "div" else _PRODUCT) for arg in args]
            return "·".join(shown), _PRODUCT
        case "div":
            return f"{_within(args[0], _PRODUCT)}/{_within(args[1], _POWER)}", _PRODUCT
        case "pow":
            exponent = spelt(args[1]) if spelt(args[1]).isalnum() else f"({spelt(args[1])})"
            raised = exponent.translate(_RAISED) if exponent.isascii() and exponent.isdigit() else "^" + exponent
            return _within(args[0], _ATOM) + raised, _POWER
        case "sqrt":
            return "√" + _within(args[0], _ATOM), _POWER
        case "factorial":
            return _within(args[0], _ATOM) + "!", _POWER
        case "not" if args[0].op in _NEGATED:
            return f" {_NEGATED[args[0].op]} ".join(map(spelt, args[0].args)), _RELATION
        case "not":
            return "not " + _within(args[0], _SUM), _RELATION
    if op in _INFIX:
        sign, precedence = _INFIX[op]
        return f" {sign} ".join(_within(arg, max(precedence + 1, _RELATION)) for arg in args), precedence
    shown = list(map(spelt, args))
    if op in ("integral", "integrable", "integrates"):
        whole = f"∫[{shown[2]}, {shown[3]}] {_within(args[1], _OPERATOR)} d{shown[0]}"
        said = {"integrable": " converges", "integrates": f" = {shown[-1]}"}.get(op, "")
        return whole + said, _RELATION if said else _OPERATOR
    if op == "at":
        return _spell(args[0])
    if op in ("derivative", "nth_derivative"):
        where = f" at {shown[0]} = {shown[2]}" * (args[0] is not args[2])
        operator = f"(d/d{shown[0]})^{_within(args[3], _ATOM)}" if args[3:] else f"d/d{shown[0]}"
        return f"({operator} {_within(args[1], _OPERATOR)}{where})", _ATOM
    if op in _TEMPLATES:
        return f"{fill(_TEMPLATES[op], shown)} {_within(args[1], _OPERATOR)}", _OPERATOR
    symbol = OPERATORS[op].latex  # as the report writes it, if that is plain text
    if symbol and "\\" not in symbol and op != "vertex":
        return _unbraced(fill(symbol, shown)), _ATOM
    if template := _BRACKETS.get(op) or OPERATORS[op].text:
        if callable(template):
            return re.sub(r"\boo\b", "∞", show(term).replace("->", "→")), _ATOM
        text = fill(re.sub(r"\boo\b", "∞", template.replace("->", "→")), shown)
        if template[0] + template[-1] == "()" and term.sort == TRUTH:
            return text[1:-1], _IFF
        is_loose = not template.endswith((")", "}")) and " " in template
        return text, _RELATION if is_loose and OPERATORS[op].gives == TRUTH else _ATOM
    return f"{op}({', '.join(shown)})", _ATOM


def _unbraced(text: str) -> str:
    return re.sub(r"\{([^\W_]+)\}", r"\1", text)


def _glued(text: str, space: str) -> str:
    """With `space` for the spaces of a short formula, or of the short brackets in a long one."""
    if len(text) <= _SHORT:
        return text.replace(" ", space)
    chars, opened = list(text), []
    for end, char in enumerate(text):
        if char in "({":
            opened.append(end)
        elif char in ")}" and opened and end - (start := opened.pop()) <= _SHORT:
            chars[start:end] = text[start:end].replace(" ", space)
    return "".join(chars)


def _link(term: Term, *, is_last: bool) -> str:
    """A later term of a sum, with its sign. A Σ that something follows is bracketed, to show where it ends."""
    coefficient, rest = signed(term)
    is_open = rest.op in _TEMPLATES and abs(coefficient) == ONE.value and not is_last
    text = (f"({spelt(rest)})" if is_open else spelt(term)[1:]) if coefficient < 0 or is_open else ""
    return f" {'−' if coefficient < 0 else '+'} {text or _within(term, _OPERATOR)}"


def sentence_of(words: Words, space: str = " ") -> str:
    """With a line break for each break in the words, and `space` inside short formulas."""

    def piece(part: Words) -> str:
        match part:
            case Term() | Verbatim():
                return _glued(spelt(part if isinstance(part, Term) else part.term), space)
            case Sign(sign):
                return f" {sign}{space}"
            case Ref(id):
                return id.replace("\n", " ")
        return "\n" if isinstance(part, NewLine) else str(part)

    return printable("".join(map(piece, flat(words))))


def text_lines(passages: list[Passage], width: int, indent: str = "") -> Iterator[str]:
    for passage in passages:
        text = f"{passage.label} " * bool(passage.label) + sentence_of(passage.words, _GLUE) + " […]" * passage.cut
        for index, line in enumerate(text.split("\n")):
            start = indent + "    " * bool(index)
            wrapped = textwrap.wrap(
                line.strip(" "),
                max(width, len(indent) + 60),
                initial_indent=start,
                subsequent_indent=indent + "      ",
                break_long_words=False,
                break_on_hyphens=False,
            )
            yield from (each.replace(_GLUE, " ") for each in wrapped)
        yield from text_lines(passage.below, width, indent + "  ")
