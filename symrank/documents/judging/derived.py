"""Rules that the text implies without writing them."""

import re
from collections.abc import Iterator
from dataclasses import replace

from symrank.documents.context.facts import Fact
from symrank.documents.judging.reading import Reader
from symrank.documents.judging.rules import LONGEST_SIDE, Rule
from symrank.documents.judging.symbols import is_letter, is_symbol, unknowns
from symrank.language import surface
from symrank.language.signature import REAL
from symrank.language.terms import E, Term, add, apply, fresh, multiply, number, subterms, variable

_UNDONE_BY = {"log": "exp", "asin": "sin", "acos": "cos", "atan": "tan"}


def _isolated(symbol: Term, side: Term, other: Term) -> Term | None:
    """What `symbol` is, if side = other and it stands once in `side`, under operations that can be undone."""
    while side is not symbol:
        holding = [at for at, arg in enumerate(side.args) if symbol in set(subterms(arg))]
        if len(holding) != 1:
            return None
        (at,) = holding
        rest = [arg for index, arg in enumerate(side.args) if index != at]
        match side.op, at:
            case "add", _:
                other = apply("sub", other, add(rest))
            case "mul", _:
                other = apply("div", other, multiply(rest))
            case (("sub" | "div"), 0):
                other = apply("add" if side.op == "sub" else "mul", other, *rest)
            case (("sub" | "div"), 1):
                other = apply(side.op, *rest, other)
            case "neg", _:
                other = apply("neg", other)
            case (("exp" | "pow"), _) if rest in ([], [E]) and at == len(rest):
                other = apply("log", other)
            case op, _ if op in _UNDONE_BY:
                other = apply(_UNDONE_BY[op], other)
            case _:
                return None
        side = side.args[at]
    return other


def solved_for_unknown(fact: Fact, reader: Reader) -> Iterator[Rule]:
    """n! = (n/e)^n·e^α(n) is what defines α(n)."""
    for term in reader.terms(fact.chain.link(0))[:1] if len(fact.chain.text) < LONGEST_SIDE else ():
        found = [(part, each) for part, each in unknowns(term).items()]
        if term.op == "eq" and len(found) == 1 and found[0][1].head and not any(map(is_symbol, term.args)):
            symbol = found[0][0]
            side, other = sorted(term.args, key=lambda arg: symbol not in unknowns(arg))
            if symbol not in unknowns(other) and (body := _isolated(symbol, side, other)):
                yield Rule(symbol, body, f"{fact.chain.link(0)} (line {fact.place.line})", fact, is_firm=False)


def without_subscripts(rules: list[Rule], reader: Reader) -> list[Rule]:
    """Authors write f(x) for the f_2(x) that they are discussing."""
    found: dict[Term, Rule] = {}
    for rule in rules:
        short = re.fullmatch(r"(\\?[A-Za-z]+)_\{?\d\}?(\(\\?[a-z]+\))", rule.text.partition(" = ")[0])
        for symbol in reader.terms(short[1] + short[2])[:1] if short else ():
            if short and is_symbol(symbol):
                found.setdefault(
                    rule.symbol, replace(rule, symbol=symbol, text=f"{short[1]} is {rule.text}", is_firm=False)
                )
    return list(found.values())[:4]


def as_functions(rules: list[Rule], formula: str) -> Iterator[Rule]:
    """Of y = x² the text goes on to speak as y′, y″, dy/dx and y(0)."""
    for rule in rules:
        name, letters = rule.text.partition(" = ")[0], [v for v in rule.body.free if v.value in ("x", "t")]
        # Another letter in y = ux, such as u, may depend on x as well.
        is_explicit = not unknowns(rule.body) and not {v.value[0] for v in rule.body.free} & set("uvwyz")
        if not (is_letter(rule.symbol) and len(letters) == 1 and letters[0].sort == REAL and is_explicit):
            continue
        (x,) = letters
        spellings = [(1, f"{name}'"), (2, f"{name}''")] * ("'" in formula)
        spellings += [(1, rf"\dot {name}"), (2, rf"\ddot {name}")] * ("dot" in formula and x.value == "t")
        spellings += [(1, rf"\frac{{d{name}}}{{d{x}}}"), (2, rf"\frac{{d^2{name}}}{{d{x}^2}}")] * ("frac" in formula)
        spellings += [(0, f"{name}({x})")] * ("(" in formula)
        for order, latex in spellings if name in formula else ():
            for symbol in filter(is_symbol, Reader().terms(latex)[:1]):
                body = surface.derivative(x, rule.body, x, number(order)) if order else rule.body
                yield replace(rule, symbol=symbol, body=body, is_firm=False, order=order)


def as_letters(rules: list[Rule], formula: str) -> Iterator[Rule]:
    """Of y(x) = x² it goes on to speak as y."""
    for rule in rules:
        own = unknowns(rule.symbol).get(rule.symbol)
        if own and own.kind == "call" and own.head and not own.indices and not unknowns(rule.body):
            is_bare = re.search(rf"(?<![A-Za-z\\]){re.escape(own.head)}(?![A-Za-z_(]|'+\()", formula)
            if is_bare and [str(each) for each in own.arguments] in (["x"], ["t"]):
                text = f"{own.head} = {rule.text.partition(' = ')[2]}"
                yield replace(rule, symbol=variable(own.head), text=text, is_firm=False)


def inverses(rules: list[Rule], formula: str) -> Iterator[Rule]:
    """f⁻¹, where the x of f(x) can be isolated."""
    for rule in rules if "^{-1}" in formula else ():
        own = unknowns(rule.symbol).get(rule.symbol)
        if own and own.kind == "call" and [each.op for each in own.arguments] == ["var"]:
            (x,), y = own.arguments, fresh("y", REAL, rule.body)
            symbols = Reader().terms(f"{own.latex.partition('(')[0]}^{{-1}}({y})")[:1]
            if symbols and is_symbol(symbols[0]) and (body := _isolated(x, rule.body, y)):
                yield replace(rule, symbol=symbols[0], body=body, text=f"the inverse of {rule.text}")
