"""Terms as plain text, spelt as the statement language spells them."""

import re
from functools import lru_cache

from symrank.language.operators import OPERATORS
from symrank.language.terms import Term

_IFF, _OR, _AND, _NOT, _RELATION, _SUM, _PRODUCT, _SIGN, _POWER, _ATOM = range(10)
_INFIX = {
    "iff": (" iff ", _IFF), "implies": (" implies ", _IFF), "or": (" or ", _OR), "and": (" and ", _AND),
    "eq": (" == ", _RELATION), "ne": (" != ", _RELATION), "lt": (" < ", _RELATION), "le": (" <= ", _RELATION),
    "gt": (" > ", _RELATION), "ge": (" >= ", _RELATION),
    "add": (" + ", _SUM), "sub": (" - ", _SUM), "mul": ("*", _PRODUCT), "div": ("/", _PRODUCT),
}  # fmt: skip
_TEMPLATES = {
    "sum": "Sum(#2, (#1, #3, #4))",
    "product": "Product(#2, (#1, #3, #4))",
    "limit": "limit(#2, #1, oo)",
    "root": "root(#2, (#1, #3, #4))",
    "one_root": "(#2 has one zero for #3 < #1 < #4)",
    "forall": "(for all #1: #2)",
    "exists": "(for some #1: #2)",
    "eventually": "(for all large #1: #2)",
    "tends": "(#2 -> #3 as #1 -> oo)",
    "grows": "(#2 -> oo as #1 -> oo)",
    "converges": "(#2 converges as #1 -> oo)",
    "if": "(#2 if #1 else #3)",
}


def show(term: Term) -> str:
    return _spell(term)[0]


def fill(template: str, arguments: list[str]) -> str:
    """Put the arguments in place of #1, #2, …"""
    return re.sub(r"#([1-9])", lambda match: arguments[int(match[1]) - 1], template)


def _within(term: Term, precedence: int) -> str:
    text, own = _spell(term)
    return text if own >= precedence else f"({text})"


@lru_cache(maxsize=1 << 14)
def _spell(term: Term) -> tuple[str, int]:
    op, args = term.op, term.args
    if op == "var":
        return term.value, _ATOM
    if op == "num":
        return str(term.value), _PRODUCT if term.value.q != 1 else _SIGN if term.value < 0 else _ATOM
    if op == "named":
        return re.sub(r"\{([^\W_]+)\}", r"\1", fill(term.value, [show(arg) for arg in args[1:]])), _ATOM
    if op == "pow":
        return f"{_within(args[0], _ATOM)}**{_within(args[1], _ATOM)}", _POWER
    if op == "neg":
        return f"-{_within(args[0], _POWER)}", _SIGN
    if op == "not":
        return f"not {_within(args[0], _ATOM)}", _NOT
    if op in _INFIX:
        sign, precedence = _INFIX[op]
        first = _within(args[0], precedence if precedence >= _SUM else precedence + 1)
        return sign.join([first, *(_within(arg, precedence + 1) for arg in args[1:])]), precedence
    shown = [show(arg) for arg in args]
    template = _TEMPLATES.get(op) or OPERATORS[op].text
    if template:
        return fill(template, shown), _ATOM if term.sort != "truth" or template.endswith(")") else _RELATION
    return f"{op.capitalize() if op in ('min', 'max') else op}({', '.join(shown)})", _ATOM
