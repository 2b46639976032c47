"""Rows and terms back to LaTeX, in one spelling each, to tell unknown quantities apart and to show them."""

from collections.abc import Callable

from symrank.language.latex.nodes import COMMAND, GROUP, LETTER, NUMBER, WORD, Node, Row
from symrank.language.latex.vocabulary import LETTERS, MARKS, NAMED

_COMMANDS = {name: spelling for spelling, name in reversed(LETTERS.items()) if spelling[0] == "\\" and name[1:]}
_MARKS = {mark: command for command, mark in reversed(MARKS.items())}
_RAISED = {"prime": "'", "star": "^{*}", "dagger": r"^{\dagger}", "plus": "^{+}", "minus": "^{-}"}


def name_as_latex(name: str) -> str:
    base, *parts = name.split("_")
    if base in ("Delta", "delta") and parts and (parts[0] in _COMMANDS or (len(parts[0]) == 1 and parts[0].isalpha())):
        return _word(base) + name_as_latex("_".join(parts))
    text, scripts, raised = _word("1" if base == "one" else base), [], ""
    for part in filter(None, parts):
        if part in _MARKS:
            text = f"{_MARKS[part]}{{{text}}}"
        elif part in _RAISED:
            raised += _RAISED[part]
        else:
            scripts.append(_word(part))
    return text + (f"_{{{','.join(scripts)}}}" if scripts else "") + raised


def _word(text: str) -> str:
    if text in _COMMANDS or text in NAMED:
        return _COMMANDS.get(text, f"\\{text}") + " "
    return text if len(text) < 2 or text.isdigit() else rf"\mathrm{{{text}}}"


def spell(row: Row, letter: Callable[[Node], str] = lambda node: name_as_latex(node.text)) -> str:
    return "".join(_atom(node, letter) + _scripts(node, letter) for node in row)


def _atom(node: Node, letter: Callable[[Node], str]) -> str:
    if node.kind in (LETTER, WORD):
        return letter(node) if node.kind == LETTER else _word(node.text) + r"\," * (not node.is_operator)
    if node.kind == NUMBER and node.rows:
        return node.text + "." * ("." not in node.text) + rf"\overline{{{spell(node.inside)}}}"
    if node.kind == COMMAND:
        rows = [spell(row, letter) for row in node.rows]
        option = f"[{rows.pop()}]" if node.text == r"\sqrt" and len(rows) > 1 else ""
        return _ended(node.text) * (not rows) or node.text + option + "".join(f"{{{row}}}" for row in rows)
    if node.kind == GROUP and len(node.rows) > 1:
        return rf"\underbrace{{{spell(node.inside, letter)}}}_{{{spell(node.rows[1], letter)}}}"
    if node.kind == GROUP:
        return _ended(node.text) + spell(node.inside, letter) + _ended(node.closer)
    return _ended(r"\cdot" if node.text == "*" else node.text.replace("#", "＃"))


def _ended(sign: str) -> str:
    return sign + " " * sign[-1:].isalpha()


def _scripts(node: Node, letter: Callable[[Node], str]) -> str:
    scripts = (("_", node.below), ("^", node.above))
    return "'" * node.primes + "".join(f"{sign}{{{spell(row, letter)}}}" for sign, row in scripts if row)
