"""Terms as JSON: "17/20" is a number, "x" a real variable, "h:integer" another, ["pow", "x", "2"] the rest."""

import re
from functools import lru_cache
from typing import Any

from flint import fmpq, fmpz

from symrank.language.errors import InputError
from symrank.language.signature import REAL
from symrank.language.terms import MAX_DEPTH, Term, apply, number, quote, variable

_NUMBER = re.compile(r"(-?[0-9]+)(?:/([1-9][0-9]*))?")
_digits = lru_cache(maxsize=4096)(lambda number: str(number.value))


def encode(term: Term) -> Any:
    if term.op == "num":
        return _digits(term)
    if term.op == "var":
        return term.value if term.sort == REAL else f"{term.value}:{term.sort}"
    if isinstance(term.value, Term):
        return [term.op, encode(term.value)]
    return [term.op, *([term.value] if term.op == "named" else []), *map(encode, term.args)]


@lru_cache(maxsize=1 << 16)
def sort_key(term: Term) -> str:
    """Puts terms in a fixed order. Normal forms follow it, and so stored certificates depend on it."""
    if term.op in ("num", "var"):
        return encode(term)
    if term.op == "pow":  # next to its base
        return f"{sort_key(term.args[0])}^({sort_key(term.args[1])})"
    return f"{term.op}({','.join(map(sort_key, [term.value] if isinstance(term.value, Term) else term.args))})"


@lru_cache(maxsize=1 << 14)
def _leaf(text: str) -> Term:
    if found := _NUMBER.fullmatch(text):
        return number(fmpq(fmpz(found[1]), fmpz(found[2] or "1")))
    name, _, sort = text.partition(":")
    return variable(name, sort or REAL)


def decode(data: Any, depth: int = 0) -> Term:
    if depth > MAX_DEPTH:
        raise InputError(f"a term is nested more than {MAX_DEPTH} deep")
    if isinstance(data, str):
        return _leaf(data)
    if not isinstance(data, (list, tuple)) or not data or not isinstance(op := data[0], str):
        raise InputError(f"a term is a string, or a list that starts with an operator, not this {type(data).__name__}")
    if op == "named" and data[1:] and isinstance(data[1], str):
        return apply(op, *(decode(arg, depth + 1) for arg in data[2:]), value=data[1])
    if op == "definition" and len(data) == 2:
        return quote(op, decode(data[1], depth + 1))
    return apply(op, *[_leaf(arg) if type(arg) is str else decode(arg, depth + 1) for arg in data[1:]])
